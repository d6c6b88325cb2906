"""The stored formats: CSV for tables and JSON for parameter sets. The same content gives the same bytes."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

FORMAT = 1
STORED_DIGITS = 8
_FLOAT = f".{STORED_DIGITS}g"
Row = dict[str, str]
# A spreadsheet would run such a cell as a formula. One apostrophe is put before it, and taken off on reading.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_PLAIN_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?([eE][-+]?\d+)?")


def format_cell(value: Any) -> str:
    """Eight significant digits; an empty cell for None and NaN."""
    if isinstance(value, float):
        return f"{value + 0.0:{_FLOAT}}" if math.isfinite(value) else ""
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) and not _PLAIN_NUMBER.fullmatch(value) else value
    return "" if value is None else str(value)


def to_csv(heading: Sequence[str], rows: Iterable[Sequence[Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(format_cell, heading))
    writer.writerows(map(format_cell, row) for row in rows)
    return text.getvalue().encode()


def split_csv(data: bytes) -> list[list[str]]:
    """The heading, then the rows."""
    return [list(map(_unguarded, row)) for row in csv.reader(io.StringIO(data.decode(), newline=""))]


def _unguarded(cell: str) -> str:
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell


def from_csv(data: bytes) -> list[Row]:
    """Rows of text, for the commands that quote a few cells and must start without pandas."""
    heading, *rows = split_csv(data)
    return [dict(zip(heading, row, strict=True)) for row in rows]


def number(cell: Any) -> float:
    """A stored value as a float; NaN if it is empty."""
    return math.nan if cell is None or cell == "" else float(cell)


def plain(value: Any) -> Any:
    """Built-in types only, with None for NaN."""
    value = value.tolist() if hasattr(value, "tolist") else value
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item) for item in value]
    return None if isinstance(value, float) and not math.isfinite(value) else value


def to_json(content: Mapping[str, Any]) -> bytes:
    return (json.dumps({"format": FORMAT, **plain(content)}, indent=1, ensure_ascii=False) + "\n").encode()
