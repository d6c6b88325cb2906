"""A frame as the cells that people read, by a layout such as `wall:s status:t peak_force_kn:3`.

After each column's colon comes its format: significant digits, `%`, or one of `TEXT_FORMATS`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from masoncal.report.formats import percent, rounded
from masoncal.report.manuscript.standing import ruled_out, telling_digits
from masoncal.report.terms import Language

TEXT_FORMATS = {
    "s": "users' text, shown as it is",
    "t": "keys of terms.yaml",
    "p": "a sentence that a job stored, which is translated",
    "m": "text in the report's language, whose symbols are set",
}


@dataclass(frozen=True)
class Grid:
    """`stored` holds the values unrounded. `own` says of each cell whether we wrote it, so may set its symbols."""

    stored: pd.DataFrame
    headings: list[str]
    numeric: list[bool]
    cells: list[list[str]]
    own: list[list[bool]]


def grid_of(frame: pd.DataFrame, layout: str, names: Mapping[str, str], t: Language) -> Grid | None:
    """Columns that are all empty are dropped, and without any there is no grid. A row `by_user` is all theirs.

    A value that its row's flag rules out is stored, as evidence, but not shown.
    """
    frame = frame.astype(object).where(frame.notna(), "")
    formats = {}
    for key, _, spec in (column.partition(":") for column in layout.split()):
        if not frame.empty and frame[key].ne("").any():
            formats[key] = spec or "4"
    if not formats:
        return None
    cells, own = [], []
    by_user = frame.get("by_user", [False] * len(frame))
    for row, is_users in zip(frame.to_dict("records"), by_user, strict=True):
        specs = ["s"] * len(formats) if is_users else _telling(formats, row)
        invalid = ruled_out(row)
        shown = [
            (t.term("severity_invalid"), False) if key in invalid else _cell(key, row[key], spec, names, t)
            for key, spec in zip(formats, specs, strict=True)
        ]
        cells.append([text for text, _ in shown])
        own.append([is_own for _, is_own in shown])
    headings = [_heading(t.term(key)) for key in formats]
    numeric = [spec not in TEXT_FORMATS for spec in formats.values()]
    return Grid(frame[[*formats, "origin"]], headings, numeric, cells, own)


def _telling(formats: Mapping[str, str], row: Mapping[str, Any]) -> list[str]:
    """The formats, with more digits where a value would print as the limit that it misses."""
    digits = telling_digits({key: row[key] for key, spec in formats.items() if spec.isdecimal()})
    return [str(max(int(spec), digits[key])) if key in digits else spec for key, spec in formats.items()]


def _heading(term: str) -> str:
    """A word is capitalised, and a symbol is not."""
    return term.capitalize() if term[:2].isalpha() and len(term) > 1 and term.islower() else term


def _cell(key: str, value: Any, spec: str, names: Mapping[str, str], t: Language) -> tuple[str, bool]:
    if key == "flags":
        return value.replace(";", ", "), False
    if spec == "t":
        return t.terms(names.get(str(value), str(value))), True
    if spec == "p":
        return t.prose(value), True
    if spec in TEXT_FORMATS:
        return str(value), spec == "m"
    return percent(value) if spec == "%" else rounded(value, int(spec)), False
