"""One workbook of all the stored tables.

A sheet holds one table of every batch or case of a kind. So no user's name has to fit in a sheet's, and a study
of a thousand batches has no more sheets than a study of ten.
"""

import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Any

import xlsxwriter

from masoncal.exports.stored import Column, StoredTable, unit_of_row
from masoncal.tables.cells import Row

# Excel's limits.
SHEET_ROWS = 1_048_576
CELL_CHARACTERS = 32_767
_NAME_CHARACTERS = 31
# A sheet of raw readings is left out past this many rows: a large batch has millions, which take minutes to write.
READINGS = 100_000
_CREATED = datetime(2000, 1, 1)  # fixed, so that every run gives the same bytes
_WIDTHS = (11, 60)  # the least and greatest of a column, in characters
_SAMPLED_ROWS = 200  # that set a column's width
_OWNERS = {"materials": "material_name", "pools": "pool", "walls": "case_name", "collapse": "case_name"}

Cell = str | float | bool | None


@dataclass(frozen=True)
class Wording:
    """`either` picks the English or the Spanish text; `prose` translates a stored sentence; `term` names a key."""

    either: Callable[[str, str], str]
    prose: Callable[[str], str]
    term: Callable[[str], str]


class _Book:
    def __init__(self, target: io.BytesIO, title: str) -> None:
        self.book = xlsxwriter.Workbook(target, {"constant_memory": True, "use_zip64": True})
        self.book.set_properties({"title": title, "created": _CREATED})
        self.heading = self.book.add_format({"bold": True, "bg_color": "#E4E9F0", "bottom": 1})
        self.bold = self.book.add_format({"bold": True})
        self.text = self.book.add_format({"num_format": "@"})  # so that editing `007` does not make it 7
        self.cut = 0

    def put(self, sheet: Any, row: int, cells: Iterable[Cell], style: Any = None) -> None:
        """Text is never taken for a formula, a link or a number."""
        for column, cell in enumerate(cells):
            if isinstance(cell, bool):
                sheet.write_boolean(row, column, cell)
            elif isinstance(cell, int | float):
                sheet.write_number(row, column, cell)
            elif cell:
                if len(cell) > CELL_CHARACTERS:
                    cell, self.cut = cell[: CELL_CHARACTERS - 1] + "…", self.cut + 1
                if cell.startswith("<r>") and cell.endswith("</r>"):  # XlsxWriter would pass it on as XML
                    sheet.write_rich_string(row, column, cell[:1], self.text, cell[1:], style or self.text)
                else:
                    sheet.write_string(row, column, cell, style or self.text)

    def fill(self, sheet: Any, heading: Sequence[str], rows: Sequence[Sequence[Cell]], top: int = 0) -> None:
        for column, name in enumerate(heading):
            texts = [cell for row in rows[:_SAMPLED_ROWS] if isinstance(cell := row[column], str)]
            width = max([_WIDTHS[0], len(name) + 2, *map(len, texts)])
            sheet.set_column(column, column, min(width, _WIDTHS[1]) + 2)
        self.put(sheet, top, heading, self.heading)
        for number, row in enumerate(rows, start=top + 1):
            self.put(sheet, number, row)
        if not top:
            sheet.freeze_panes(1, 0)
            sheet.autofilter(0, 0, len(rows), len(heading) - 1)


def workbook(
    title: str, tables: Iterable[StoredTable], records: Sequence[Mapping[str, Any]], wording: Wording
) -> bytes:
    """`records` are the provenance records of the jobs that wrote the tables."""
    t, target = wording.either, io.BytesIO()
    book = _Book(target, title)
    names = (t("Contents", "Contenido"), t("Columns", "Columnas"), t("Files", "Archivos"), t("Sources", "Fuentes"))
    contents, glossary, files, sources = map(book.book.add_worksheet, names)
    alike: dict[str, list[StoredTable]] = {}
    for table in tables:
        alike.setdefault(f"{table.kind} {table.stem}".strip(), []).append(table)
    listed, columns, written = [], [], []
    for name, group in alike.items():
        parts = _add_table(book, name, group, wording)
        meaning = wording.prose(" ".join((group[0].model.__doc__ or "").split()))
        listed += [(*part, meaning) for part in parts]
        columns += [(parts[0][0], *described) for described in _described(group[0], wording)]
        written += [(parts[0][0], table.owner, table.count, table.file, table.digest) for table in group]
    sheet, rows, meaning = t("Sheet", "Hoja"), t("Rows", "Filas"), t("Description", "Descripción")
    owner = t("Batch or case", "Lote o caso")
    book.fill(glossary, (sheet, t("Column", "Columna"), t("Unit", "Unidad"), t("Name", "Nombre"), meaning), columns)
    book.fill(files, (sheet, owner, rows, t("File", "Archivo"), "SHA-256"), written)
    heading = (owner, t("Data", "Datos"), t("Source", "Fuente"), t("Inferred input", "Dato inferido"))
    book.fill(sources, (*heading, t("Evidence", "Evidencia")), _sources(records, wording))
    remarks = [title, *_remarks(records, book.cut, t)]
    for row, remark in enumerate(remarks):
        book.put(contents, row, [remark], book.bold)
    book.fill(contents, (sheet, rows, t("Remark", "Observación"), meaning), listed, top=len(remarks) + 1)
    book.book.close()
    return target.getvalue()


def _add_table(book: _Book, name: str, group: Sequence[StoredTable], wording: Wording) -> list[tuple[str, int, str]]:
    """The name, the number of rows and a remark of each sheet that the table takes."""
    t, first, count = wording.either, group[0], sum(table.count for table in group)
    if first.holds_readings and count > READINGS:
        english = f"Left out: over {READINGS:,} readings. See the Parquet files."
        return [(name, count, t(english, f"Omitida: más de {READINGS} lecturas. Véanse los archivos Parquet."))]
    columns = list(first.columns.values())
    owner = [_OWNERS.get(first.kind, "batch")] if first.owner else []
    has_row_units = _has_row_units(first)
    heading = [*owner, *(f"{c.name} ({c.unit})" if c.unit else c.name for c in columns), *["unit"] * has_row_units]
    rows = [
        [*[table.owner] * len(owner), *(_cell(row, c) for c in columns), *([unit_of_row(row)] if has_row_units else [])]
        for table in group
        for row in table.rows()
    ]
    parts, room = [], SHEET_ROWS - 1
    for number, start in enumerate(range(0, max(count, 1), room), start=1):
        ending = f" ({number})" if number > 1 else ""
        sheet = book.book.add_worksheet(name[: _NAME_CHARACTERS - len(ending)] + ending)
        book.fill(sheet, heading, rows[start : start + room])
        split = t("Too long for one sheet: part", "Demasiado larga para una hoja: parte") + f" {number}"
        parts.append((sheet.name, min(room, count - start), split if count > room else ""))
    return parts


def _has_row_units(table: StoredTable) -> bool:
    names_quantity = not table.columns.keys().isdisjoint(("parameter", "quantity", "relation"))
    return names_quantity and any(column.takes_unit_of_row for column in table.columns.values())


def _cell(row: Row, column: Column) -> Cell:
    text = row.get(column.name, "")
    if column.name == "computed" and text not in ("", "True", "False"):
        return float(text)  # stored as text only because some comparisons are of truths
    if not text or column.kind == "text":
        return text
    return text == "True" if column.kind == "truth" else float(text)


def _described(table: StoredTable, wording: Wording) -> list[tuple[str, ...]]:
    by_row = wording.either("see `unit`", "véase `unit`") if _has_row_units(table) or "unit" in table.columns else ""
    return [
        (c.name, by_row if c.takes_unit_of_row else c.unit, wording.term(c.name), wording.prose(c.description))
        for c in table.columns.values()
    ]


def _sources(records: Sequence[Mapping[str, Any]], wording: Wording) -> list[tuple[str, ...]]:
    return [
        (record["job"], ", ".join(map(wording.term, record["origin"])), record["source"], *inferred)
        for record in records
        for inferred in record["inferred"].items() or [("", "")]
    ]


def _remarks(records: Sequence[Mapping[str, Any]], cut: int, t: Callable[[str, str], str]) -> list[str]:
    remarks = [
        t(
            "An empty cell has no value. Read each row with its flags, doubts and origin.",
            "Una celda vacía no tiene valor. Lea cada fila con sus avisos (flags), dudas (doubts) y origen (origin).",
        )
    ]
    if any("synthetic" in record["origin"] for record in records):
        remarks.append(
            t(
                "SOME DATA ARE SYNTHETIC. A row whose origin says so is no test result.",
                "HAY DATOS SINTÉTICOS. Una fila cuyo origen dice «synthetic» no es resultado de un ensayo.",
            )
        )
    if cut:
        remarks.append(
            t(
                f"Texts cut at Excel's {CELL_CHARACTERS:,} characters, and ended with …: {cut}",
                f"Textos cortados a los {CELL_CHARACTERS} caracteres de Excel, y terminados en …: {cut}",
            )
        )
    return remarks
