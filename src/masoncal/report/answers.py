"""What a section gives the report's first screen: its verdicts with their margins, and what it calibrated."""

import math
from dataclasses import dataclass
from typing import Literal

from masoncal.report.formats import rounded
from masoncal.report.terms import Language
from masoncal.tables.cells import STORED_DIGITS

Tone = Literal["bad", "warn", "good", "none"]
TONES: tuple[Tone, ...] = ("bad", "warn", "none", "good")  # the gravest first
_AS_FACTOR = 2.0  # from this ratio on, a factor reads better than a percentage
_LEAST_DIGITS = 3


@dataclass(frozen=True)
class Answer:
    """One cell. `figures` gives a value against its limit, and `margin` how far it is above or below that."""

    word: str = ""
    tone: Tone = "none"
    margin: str = ""
    figures: str = ""


@dataclass(frozen=True)
class Verdict:
    """One row. `name` is the user's, for one of several verdicts of a batch; `kind` is ours."""

    answers: list[Answer]
    doubts: str = ""
    name: str = ""
    kind: str = ""


@dataclass(frozen=True)
class Finding:
    """A calibrated value or relation in our words, under the user's `name` for its group or site, if it has one."""

    text: str
    name: str = ""
    doubts: str = ""


def margin(value: float, limit: float) -> str:
    """How far the value lies above or below its limit."""
    if not (math.isfinite(value) and limit > 0):
        return ""
    ratio = value / limit
    if ratio >= _AS_FACTOR:
        return f"×{rounded(ratio, 3)}"
    if value == limit:
        return "0%"
    return f"{'+' if ratio > 1 else '−'}{rounded(100 * abs(ratio - 1), 2)}%"


def apart(value: float, *others: float, least_digits: int = _LEAST_DIGITS) -> list[str]:
    """All of them, with digits enough that the value does not read the same as one that it differs from."""
    for digits in range(least_digits, STORED_DIGITS + 1):
        shown = [rounded(each, digits) for each in (value, *others)]
        read = [float(text) if text != "–" else math.nan for text in shown]
        if not any(other != value and figure == read[0] for other, figure in zip(others, read[1:], strict=True)):
            break
    return shown


def against(t: Language, value: float, *limits: float, unit: str = "") -> str:
    """Two limits are a range."""
    shown, *ends = apart(value, *limits)
    return f"{shown} {t('against', 'frente a')} {'–'.join(ends)} {unit}".strip()
