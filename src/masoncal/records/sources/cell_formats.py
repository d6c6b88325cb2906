"""What the spreadsheet library does not tell: which cells are shown as percentages, and an ods file's merges."""

import io
import re
import warnings
import zipfile
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product
from xml.etree import ElementTree

from masoncal.records import limits

Place = tuple[int, int]  # row and column, from 0
_LITERAL = re.compile(r'"[^"]*"|\\.|[_*].')  # in a number format, these show a sign and do not scale
_XLSX_PERCENT = re.compile(rb'numFmtId="(?:9|10)"|formatCode="[^"]*%')
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_VALUE_TYPE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}value-type"


@dataclass(frozen=True)
class Formats:
    """By worksheet."""

    percentages: dict[str, list[Place]] = field(default_factory=dict)
    merged: dict[str, list[tuple[Place, Place]]] = field(default_factory=dict)


def read(raw: bytes, heights: Mapping[str, int]) -> Formats:
    """Of these worksheets, down to these heights. A second pass over the cells is made only where it is needed."""
    if not zipfile.is_zipfile(io.BytesIO(raw)) or not raw.startswith(b"PK"):
        return _xls(raw, heights)
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        names = archive.namelist()
        if "xl/styles.xml" in names and _XLSX_PERCENT.search(archive.read("xl/styles.xml")):
            return _xlsx(raw, heights)
        content = archive.read("content.xml") if "content.xml" in names else b""
    return _ods(content, heights) if b'"percentage"' in content or b"-spanned" in content else Formats()


def _is_percent(number_format: str | None) -> bool:
    return "%" in _LITERAL.sub("", number_format or "")


def _xlsx(raw: bytes, heights: Mapping[str, int]) -> Formats:
    import openpyxl

    found = Formats()
    with warnings.catch_warnings(action="ignore"):  # about features that it would lose on saving
        book = openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=True)
        for name, height in heights.items():
            book[name].reset_dimensions()
            found.percentages[name] = [
                (row, column)
                for row, cells in enumerate(book[name].iter_rows(min_row=1, min_col=1, max_row=height))
                for column, cell in enumerate(cells)
                if cell.value is not None and _is_percent(cell.number_format)
            ]
    return found


def _xls(raw: bytes, heights: Mapping[str, int]) -> Formats:
    import xlrd

    found = Formats()
    book = xlrd.open_workbook(file_contents=raw, formatting_info=True, on_demand=True, logfile=io.StringIO())
    styles = {
        style.xf_index
        for style in book.xf_list
        if style.format_key in book.format_map and _is_percent(book.format_map[style.format_key].format_str)
    }
    for name in heights if styles else ():
        sheet = book.sheet_by_name(name)
        places = product(range(min(sheet.nrows, heights[name])), range(sheet.ncols))
        found.percentages[name] = [place for place in places if sheet.cell_xf_index(*place) in styles]
    return found


def _ods(content: bytes, heights: Mapping[str, int]) -> Formats:
    found = Formats()
    for table in ElementTree.fromstring(content).iter(f"{_TABLE}table"):
        name, row = table.get(f"{_TABLE}name", ""), 0
        percentages, merged = found.percentages.setdefault(name, []), found.merged.setdefault(name, [])
        for line in table.iter(f"{_TABLE}table-row"):
            rows, column = range(row, row + _count(line, "rows-repeated")), 0
            for cell in line:
                columns = range(column, column + _count(cell, "columns-repeated"))
                if cell.get(_VALUE_TYPE) == "percentage":
                    percentages += product(rows[: heights.get(name, 0)], columns[: limits.COLUMNS])
                last = row + _count(cell, "rows-spanned") - 1, column + _count(cell, "columns-spanned") - 1
                if last != (row, column):
                    merged.append(((row, column), last))
                column = columns.stop
            row = rows.stop
    return found


def _count(element: ElementTree.Element, what: str) -> int:
    return int(element.get(f"{_TABLE}number-{what}", 1))
