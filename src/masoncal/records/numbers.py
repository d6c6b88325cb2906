"""Text to numbers, with the decimal mark taken from the file's own evidence."""

import re
from collections.abc import Iterable, Mapping

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from masoncal.numerics.arrays import Floats, Mask
from masoncal.problems import Problem, raise_any, refusal
from masoncal.records.sources.grid import Cells

_EXPONENT = r"(?:[eE][-+]?\d+)?"
_GROUP = "[ \xa0\u202f'’]"


def _pattern(mark: str, thousands: str) -> str:
    whole = rf"(?:\d+|[1-9]\d{{0,2}}(?:{re.escape(thousands)}\d{{3}})+|[1-9]\d{{0,2}}(?:{_GROUP}\d{{3}})+)"
    return rf"^[-+−–]?(?:{whole}(?:{re.escape(mark)}\d*)?|{re.escape(mark)}\d+){_EXPONENT}$"


_PATTERNS = {".": _pattern(".", ","), ",": _pattern(",", ".")}
_SHOWN = 5


def parse_columns(
    columns: Mapping[str, Cells], stated: str | None, delimiter: str, others: list[Cells] | None = None
) -> tuple[dict[str, Floats], str]:
    """Each column as floats, with NaN for missing cells, and the decimal mark that was used.

    `1,234` alone reads either way. It is settled by the rest of its column, then by the other columns,
    and last by the stated mark, so that one batch can hold files of both kinds.
    """
    if plain := _plain(columns, certain=delimiter == ","):
        return plain, "."
    fits = {name: _fitting_marks(cells) for name, cells in columns.items()}
    own = {name: _marks_shown(fit) for name, fit in fits.items()}
    shown = set().union(*own.values())
    if not shown:
        shown = shown.union(*(_marks_shown(_fitting_marks(cells)) for cells in others or []))
    values, problems, used = {}, [], set()
    for name, cells in columns.items():
        marks = own[name] or shown
        if stated and len(marks) != 1 and not own[name]:
            marks = {stated}
        if len(marks) != 1:
            marks = {_settle(name, cells, fits[name], own[name], delimiter if not shown else "")}
        (mark,) = marks
        problems += _not_numbers(name, cells, ~fits[name][mark])
        if not problems:
            values[name] = _convert(cells, mark)
            used |= own[name]
    raise_any(problems)
    return values, " and ".join(sorted(used or shown)) or stated or "."


def as_number(text: str) -> float | None:
    """One cell, with either decimal mark; None if it is no number."""
    try:
        return float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        return None


def readings_of(text: str) -> dict[str, float]:
    """One number's value under each decimal mark that it fits."""
    readings = {}
    for mark, thousands in (".,", ",."):
        if re.match(_PATTERNS[mark], text, re.ASCII):
            plain = re.sub(_GROUP, "", text).replace(thousands, "").replace(mark, ".")
            readings[mark] = float(re.sub("[−–]", "-", plain))
    return readings


def numbers_among(texts: Iterable[str]) -> list[float]:
    return [number for number in map(as_number, texts) if number is not None]


def _plain(columns: Mapping[str, Cells], certain: bool) -> dict[str, Floats] | None:
    """The quick way, for columns that are plainly written with a decimal point."""
    try:
        values = {name: _with_exact(cells, cells.text) for name, cells in columns.items()}
    except pa.ArrowInvalid:
        return None
    for cells in columns.values():
        certain = certain or "." in _marks_shown(_fitting_marks(Cells(cells.text[:64], None, cells.lines)))
    return values if certain else None


def _fitting_marks(cells: Cells) -> dict[str, Mask]:
    return {
        mark: pc.match_substring_regex(cells.text, pattern).fill_null(True).to_numpy(zero_copy_only=False)
        for mark, pattern in _PATTERNS.items()
    }


def _marks_shown(fits: dict[str, Mask]) -> set[str]:
    """The marks for which some cell fits that mark alone."""
    return {mark for mark, other in (".,", ",.") if (fits[mark] & ~fits[other]).any()}


def _settle(name: str, cells: Cells, fits: dict[str, Mask], own: set[str], delimiter: str) -> str:
    if own:
        rare, usual = sorted(fits, key=lambda mark: fits[mark].sum())
        index = int(np.argmax(fits[rare] & ~fits[usual]))
        raise refusal(
            f"'{cells.text[index].as_py()}' has the decimal mark '{rare}', but the column also uses '{usual}'",
            "write the whole column with one decimal mark",
            int(cells.lines[index]),
            name,
        )
    pattern = "," if delimiter == "," else "[.,]"
    marked = pc.match_substring_regex(cells.text, pattern).fill_null(False).to_numpy(zero_copy_only=False)
    if (either := marked & fits["."]).any():
        index = int(np.argmax(either))
        raise refusal(
            f"'{cells.text[index].as_py()}' is ambiguous: its separator may mark decimals or thousands",
            'add `decimal: "."` or `decimal: ","` to batch.yaml',
            int(cells.lines[index]),
            name,
        )
    return "."


def _not_numbers(name: str, cells: Cells, bad: Mask) -> list[Problem]:
    indices = np.flatnonzero(bad)
    more = f" (nor are {len(indices) - _SHOWN} later cells)" if len(indices) > _SHOWN else ""
    return [
        Problem(
            f"'{cells.text[int(index)].as_py()[:60]}' is not a number{more if count == _SHOWN else ''}",
            "write the number alone, or leave the cell empty if there is no value; "
            "a record's own mark for no value can be listed under `missing` in batch.yaml",
            line=int(cells.lines[index]),
            column=name,
        )
        for count, index in enumerate(indices[:_SHOWN], start=1)
    ]


def _convert(cells: Cells, mark: str) -> Floats:
    thousands = "," if mark == "." else "."
    text = pc.replace_substring(cells.text, thousands, "")
    text = pc.replace_substring(text, mark, ".")
    try:
        return _with_exact(cells, text)
    except pa.ArrowInvalid:
        text = pc.replace_substring_regex(pc.replace_substring_regex(text, _GROUP, ""), "[−–]", "-")
        return _with_exact(cells, text)


def _with_exact(cells: Cells, text: pa.Array) -> Floats:
    return cells.with_exact(text.cast(pa.float64()).to_numpy(zero_copy_only=False))
