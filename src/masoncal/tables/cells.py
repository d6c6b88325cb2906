"""The stored formats: CSV for tables and JSON for parameter sets. The same content gives the same bytes."""

import csv
import io
import json
import math
import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

FORMAT = 1
Row = dict[str, str]
# A spreadsheet would run such a cell as a formula. One apostrophe is put before it, and taken off on reading.
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
_PLAIN_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?([eE][-+]?\d+)?")


def format_cell(value: Any) -> str:
    """Eight significant digits; an empty cell for None and NaN."""
    if isinstance(value, float):
        return f"{value + 0.0:.8g}" if math.isfinite(value) else ""
    if isinstance(value, str):
        return f"'{value}" if _FORMULA.match(value) and not _PLAIN_NUMBER.fullmatch(value) else value
    return "" if value is None else str(value)


def to_csv(columns: Sequence[str], rows: Iterable[Mapping[str, Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(map(format_cell, columns))
    known = set(columns)
    for row in rows:
        if not known.issuperset(row):
            raise KeyError(f"the table has no column for {sorted(set(row) - known)}")
        writer.writerow([format_cell(row.get(column)) for column in columns])
    return text.getvalue().encode()


def from_csv(data: bytes) -> list[Row]:
    rows = csv.DictReader(io.StringIO(data.decode(), newline=""), restval="")
    return [{k: v[1:] if v[:1] == "'" and _FORMULA.match(v) else v for k, v in row.items() if k} for row in rows]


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
