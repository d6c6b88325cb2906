"""A spreadsheet's cells as its user sees them: merged cells filled, and percentages known for what they are."""

import io
import re
import zipfile
from collections.abc import Iterable
from typing import Any

from masoncal.problems import InputError, refusal
from masoncal.records import limits
from masoncal.records.sources import cell_formats
from masoncal.records.sources.grid import Percent, is_number

ZIP, OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_SMALL_EXTENT = 1_000_000  # cells, which cost little however empty they are
_SPARSEST = 50  # cells laid out for each one that is filled
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c\b[^<>]*?\br="([A-Z]{1,3})(\d{1,7})"[^<>]*(?<!/)>(?!</)')
Rows = list[list[object]]


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((ZIP, OLE))


def worksheets(raw: bytes, wanted: str | None = None) -> list[tuple[str, Rows]]:
    """The name and the rows, from row 1, of each worksheet or of the wanted one."""
    from python_calamine import CalamineWorkbook

    try:
        if raw.startswith(ZIP):
            _check_unpacked_size(raw)
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        sheets = [book.get_sheet_by_name(name) for name in _names(book.sheet_names, wanted)]
        sheets = [sheet for sheet in sheets if sheet.end]
        limits.enforce(sum(_extent(sheet) for sheet in sheets), limits.WORKBOOK_CELLS, "cells")
        found: dict[str, Rows] = {
            sheet.name: [list(row) for row in sheet.to_python(skip_empty_area=False)] for sheet in sheets
        }
        formats = cell_formats.read(raw, {name: len(rows) for name, rows in found.items()})
        for sheet in sheets:
            _mark_percentages(found[sheet.name], formats.percentages.get(sheet.name, ()))
            _fill_merged(found[sheet.name], sheet.merged_cell_ranges or formats.merged.get(sheet.name, ()))
        return list(found.items())
    except (InputError, KeyboardInterrupt, MemoryError):
        raise
    except BaseException as error:  # four libraries' errors, and calamine's panics, which are no Exception
        raise refusal(
            f"the spreadsheet cannot be opened ({error})", "save it again, without a password, as xlsx or CSV"
        ) from None


def _extent(sheet: Any) -> int:
    return (sheet.end[0] + 1) * (sheet.end[1] + 1)


def _names(names: list[str], wanted: str | None) -> list[str]:
    if wanted is None:
        return names
    found = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    found = found or [name for number, name in enumerate(names, start=1) if str(number) == wanted]
    if not found:
        raise refusal(f"there is no worksheet '{wanted}'", f"under `worksheet` in batch.yaml, name one of {names}")
    return found


def _check_unpacked_size(raw: bytes) -> None:
    """The spreadsheet library lays out every cell up to the last filled one, so find that one first."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        limits.enforce(sum(m.file_size for m in archive.infolist()), limits.WORKBOOK_BYTES, "bytes unpacked")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                _check_extent(archive.read(name))


def _check_extent(xml: bytes) -> None:
    count, lowest, widest = 0, (0, b""), (0, b"", b"")
    for match in _FILLED_CELL.finditer(xml):
        letters, row = match.groups()
        count += 1
        lowest, widest = max(lowest, (int(row), letters)), max(widest, (len(letters), letters, row))
    columns = sum((letter - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(widest[1])))
    if (extent := columns * lowest[0]) > max(_SMALL_EXTENT, _SPARSEST * count):
        far = " and ".join(dict.fromkeys([f"{lowest[1].decode()}{lowest[0]}", (widest[1] + widest[2]).decode()]))
        raise refusal(
            f"a worksheet's {count:,} filled cells reach to {far}, and so span {extent:,} cells; "
            f"the limit is {_SPARSEST} times the filled ones",
            "delete the stray cell that lies far from the table",
        )
    limits.enforce(extent, limits.WORKBOOK_CELLS, "cells")


def _mark_percentages(rows: Rows, places: Iterable[cell_formats.Place]) -> None:
    for row, column in places:
        if row < len(rows) and column < len(rows[row]) and is_number(value := rows[row][column]):
            rows[row][column] = Percent(value)  # type: ignore[arg-type]


def _fill_merged(rows: Rows, ranges: Iterable[tuple[cell_formats.Place, cell_formats.Place]]) -> None:
    """A merged cell holds for all that it covers. A title or a remark, alone in its row, is not spread across it."""
    for (top, left), (bottom, right) in ranges:
        if top >= len(rows) or left >= len(rows[top]) or (value := rows[top][left]) == "":
            continue
        is_title = all(cell == "" for index, cell in enumerate(rows[top]) if index != left)
        width = 1 if is_title else min(right + 1, len(rows[top])) - left
        for row in rows[top : bottom + 1]:
            row[left : left + width] = [value] * width
