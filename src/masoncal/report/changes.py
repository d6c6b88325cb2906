"""What moved since the last kept run, in words, with the verdicts first."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from masoncal.provenance.moves import Move
from masoncal.report.answers import apart, margin
from masoncal.report.terms import Language
from masoncal.tables.compression import Specimens

# The columns of the paper's models, which decide nothing.
_OF_MODELS = ("top_deflection_mm", "governing_ratio", "fails")
_NAMED_BY_ROW = ("value", "mean", "gust_ms")
_TRIBUTARY = re.compile(r"tributary_width_(.*)_m", re.DOTALL)  # with the user's name of a column


@dataclass(frozen=True)
class Change:
    """`name` is the user's, for a group, a site or a batch. The rest is ours."""

    job: str
    name: str
    what: str
    before: str = ""
    after: str = ""
    size: str = ""
    is_verdict: bool = False


def changes_of(moves: Sequence[Move], t: Language) -> list[Change]:
    """Verdicts that changed, then those that came or went, other values that did, and the greatest moves."""
    moves = [move for move in moves if move.before or move.after]  # an empty cell that came or went is no news
    verdicts = [move for move in moves if _decides(move)]
    changed = [move for move in moves if move.is_change and not _decides(move)]
    verdicts.sort(key=lambda move: (not move.is_change, move.column != "verdict"))
    changed.sort(key=lambda move: (move.column in _OF_MODELS, -_share(move)))
    one_sided = Counter((move.job, move.before is None) for move in moves if not move.is_change and not _decides(move))
    words = {True: t("values added", "valores añadidos"), False: t("values removed", "valores retirados")}
    counts = [Change(job, "", f"{words[is_new]}: {count}") for (job, is_new), count in one_sided.items()]
    return [*(_change(move, t) for move in verdicts), *counts, *(_change(move, t) for move in changed)]


def _decides(move: Move) -> bool:
    """A group that has no specified strength has no verdict, and a pool's is its overall one."""
    is_judged = {move.before, move.after} != {None, "not_specified"}
    is_overall = not move.job.startswith("pools/") or move.row[-1:] == ("overall",)
    return move.is_verdict and move.column not in _OF_MODELS and is_judged and is_overall


def _numbers(move: Move) -> tuple[float, float] | None:
    try:
        return float(move.before or "nan"), float(move.after or "nan")
    except ValueError:
        return None


def _share(move: Move) -> float:
    """A value that leaves zero, or is lost, has moved the most."""
    before, after = _numbers(move) or (1.0, 1.0)
    return abs(after / before - 1) if before and math.isfinite(before + after) else math.inf


def _change(move: Move, t: Language) -> Change:
    name, what = _label(move, t)
    numbers = _numbers(move)
    if move.is_verdict or numbers is None:
        before, after = (_word(move, cell, t) for cell in (move.before, move.after))
        return Change(move.job, name, what, before, after, is_verdict=_decides(move))
    before, after = apart(*numbers)
    return Change(move.job, name, what, before, after, margin(numbers[1], numbers[0]))


def _label(move: Move, t: Language) -> tuple[str, str]:
    """A row's keys end with ours. Only its first, and what follows a space in its last, can be the user's."""
    row = list(move.row)
    ends_with_kind = move.column == "mean" and row[-1] not in Specimens.columns()
    count = 2 if ends_with_kind or move.column in (*_OF_MODELS, "failure_probability") else 1
    names, keys = row[:-count], row[-count:]
    if keys:
        keys[-1], _, group = keys[-1].partition(" ")
        names += [group] if group else []
    if move.column == "value" and (found := _TRIBUTARY.fullmatch(row[0])):
        names, keys = [found[1]], ["tributary_width_m"]
    if move.column == "value" and keys == ["strength_mpa"]:
        keys = ["specified_strength_mpa"]
    column = {"fails_at_design": "meets_code", "fails": "fails_in_model"}.get(move.column, move.column)
    if move.column == "gust_ms" or move.column not in _NAMED_BY_ROW:
        keys.insert(0, column)
    return ", ".join(names), ", ".join(map(t.term, keys))


def _word(move: Move, cell: str | None, t: Language) -> str:
    if not cell:
        return "–"
    if move.column == "fails_at_design":
        return t.term(str(cell != "True"))
    if move.job.startswith("compression/") and cell == "fails":
        return t.term("falls_short")
    return t.term("may_fall" if cell == "mixed" else cell).lower()
