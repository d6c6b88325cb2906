"""A batch's sheet, in any format, to a validated frame with one row for each specimen, wall or station."""

import csv
import io
import re
import unicodedata
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa

from masoncal import units
from masoncal.notes import Note, flag, skipped
from masoncal.problems import InputError, Problem, collected, refusal
from masoncal.records import limits
from masoncal.records.labels import Label, parse_label, words
from masoncal.records.numbers import as_number, parse_columns
from masoncal.records.sheets.columns import CAPACITY_FIELDS, FIELDS, Field, kind_named, required_by_rows, schema
from masoncal.records.sheets.headings import field_of, match_headings
from masoncal.records.sheets.rows import is_remark, is_total, rest_on_advisory_fields, summing_up, without_a_load
from masoncal.records.sources import decoding, delimited, workbooks
from masoncal.records.sources.grid import Cells, cell_text, from_rows
from masoncal.records.validation import validate
from masoncal.settings.batch import ReadingSettings
from masoncal.settings.inplane import category_named

Row = tuple[int, list[object]]
_NO_REASON = words("0 1 no si yes y n x true false falso verdadero ja nein sim nao wahr falsch - na n/a nan")
_BARE_NUMBER = re.compile(r"[-+−]?[\d.,][\d.,' ]*([eE][-+]?\d+)? ?%?")
_LINES_SHOWN = 10
_CATEGORIES = ("unit_type", "bed_joint", "head_joint")
_NAMES = pa.DataFrameSchema({"name": pa.Column(str, unique=True)})


@dataclass(frozen=True)
class Sheet:
    """`frame` is indexed by line. `problems` are those of single rows, whose lines they name."""

    frame: pd.DataFrame
    problems: list[Problem]
    notes: list[Note]
    detected: dict[str, Any]

    def sound_rows(self) -> list[tuple[int, dict[str, Any]]]:
        """The line and the values of each row that has no problem. Empty cells are None."""
        faulty = {problem.line for problem in self.problems}
        if any("ambiguous" in problem.cause for problem in self.problems):
            return []  # a whole column is unread
        names, rows = list(self.frame.columns), self.frame.to_numpy(dtype=object, na_value=None).tolist()
        numbered = zip(self.frame.index.tolist(), rows, strict=True)
        return [(line, dict(zip(names, row, strict=True))) for line, row in numbered if line not in faulty]


def read_sheet(raw: bytes, kind: str, settings: ReadingSettings) -> Sheet:
    limits.enforce(len(raw), limits.SHEET_BYTES, "bytes")
    return _read_walls(raw, settings) if kind == "cyclic" else _read(raw, kind, FIELDS[kind], settings)


def _read_walls(raw: bytes, settings: ReadingSettings) -> Sheet:
    """Where every wall has a record, a fault in the columns of its capacity stops only the capacity."""
    faults: list[Problem] = []
    sheet = None
    with collected(faults):
        sheet = _read(raw, "cyclic", FIELDS["cyclic"], settings)
        faults += sheet.problems
    if faults:
        with suppress(InputError):
            plain = _read(raw, "cyclic", [each for each in FIELDS["cyclic"] if each not in CAPACITY_FIELDS], settings)
            if not plain.problems and plain.frame[["file", "exclude"]].notna().any(axis=1).all():
                causes = [f"line {each.line}, {each.column}: {each.cause}; {each.remedy}" for each in faults]
                plain.notes.append(flag("unread_capacity_columns", ". ".join(causes[:_LINES_SHOWN])))
                return plain
    if sheet is None:
        raise InputError(*faults)
    return sheet


def _read(raw: bytes, kind: str, fields: list[Field], settings: ReadingSettings) -> Sheet:
    rows, detected = rows_from_heading(raw, fields, settings)
    limits.enforce(len(rows), limits.SHEET_ROWS, "rows")
    (heading_line, heading), *body = rows
    names = [cell_text(cell) for cell in heading]
    unit_row = [""] * len(names)
    if body and _is_unit_row(body[0][1]):
        unit_row = [cell_text(cell) for cell in body.pop(0)[1]] + unit_row
    labels = list(map(parse_label, names, unit_row))
    limits.enforce(len(labels), limits.COLUMNS, "columns")
    texts = [list(map(cell_text, cells)) for _, cells in body]
    filled = [[row[i] for row in texts if row[i : i + 1] not in ([], [""], [name])] for i, name in enumerate(names)]
    found = match_headings(labels, filled, fields, settings.ignore, heading_line)
    if kind == "compression" and rest_on_advisory_fields(texts, found, names):
        fields = list(map(required_by_rows, fields))
        found = match_headings(labels, filled, fields, settings.ignore, heading_line)
        if "file" not in found and "peak_load_kn" not in found:
            cause = f"the sheet has no column `file` and no column `peak_load_kn` among {', '.join(map(repr, names))}"
            raise refusal(cause, f"name one so; a load may state its own unit: {units.EXAMPLES['force']}", heading_line)
    problems: list[Problem] = []
    notes: list[Note] = []
    body = _entries(body, labels, found, fields, problems, notes)
    if not body and not problems:
        raise refusal("the sheet has no rows under its heading", f"add a row for each {fields[0].name}")

    frame = pd.DataFrame(index=[line for line, _ in body])
    for field in (field for field in fields if not field.is_number):
        own = [_text(cells, found.get(field.name), field) for _, cells in body]
        frame[field.name] = pd.Series(own, index=frame.index, dtype="str")
    kept = frame["exclude"].isna().to_numpy()
    delimiter = delimited.DELIMITERS.get(detected.get("delimiter", ""), "")
    for name, values in _numbers(body, kept, labels, found, fields, settings, delimiter, problems).items():
        frame[name] = values
    headings = {name: labels[index].text for name, index in found.items()}
    unreadable = {(problem.line, problem.column) for problem in problems}
    failures: list[Problem] = []
    with collected(failures):
        validate(_NAMES, frame[[fields[0].name]].set_axis(["name"], axis=1), {"name": headings[fields[0].name]})
    with collected(failures):
        validate(schema(fields), frame[kept], headings)
    unsettled = {problem.column for problem in problems if "ambiguous" in problem.cause}
    problems += [
        p for p in dict.fromkeys(failures) if (p.line, p.column) not in unreadable and p.column not in unsettled
    ]
    problems += _exclusions_without_reason(frame)
    if kind == "compression":
        problems += without_a_load(frame[kept], [p for p in problems if p.column == headings.get("peak_load_kn", "")])
        notes += _unread_peak_loads(frame[kept], dict(body), labels, settings)
    if kind == "cyclic":
        problems += summing_up(frame[kept].dropna(subset="wall").query("file.isna()")["wall"])
    unused = [label.text for index, label in enumerate(labels) if label.text and index not in found.values()]
    detected |= {"heading_line": heading_line, "columns": headings, "unused_columns": unused}
    return Sheet(frame, problems, notes, detected)


def rows_from_heading(raw: bytes, fields: list[Field], settings: ReadingSettings) -> tuple[list[Row], dict[str, Any]]:
    options: list[tuple[list[Row], dict[str, Any]]] = []
    if workbooks.is_workbook(raw):
        for name, cells in workbooks.worksheets(raw):
            options.append((list(enumerate(cells, start=1)), {"format": "spreadsheet", "part": name}))
    else:
        data, encoding = decoding.to_utf8(raw, settings.encoding)
        text = data.decode()
        decoding.check_code_page(text, encoding, settings.encoding)
        for name, delimiter in delimited.DELIMITERS.items():
            if delimiter in text and not (options and name == "spaces"):
                rows = _from_heading(_split(text, delimiter), fields)
                options += [(rows, {"format": "text", "encoding": encoding, "delimiter": name})] if rows else []
    tables = [(rows, detected) for every, detected in options if (rows := _from_heading(every, fields))]
    if not tables:
        required = ", ".join(field.name for field in fields if field.required)
        raise refusal("no heading row was found", f"start the sheet with a row that names at least {required}")
    if len(tables) > 1 and "part" in tables[0][1]:
        parts = ", ".join(detected["part"] for _, detected in tables)
        raise refusal(f"several worksheets could be the sheet: {parts}", "keep one of them in this file")
    rows, detected = tables[0]
    unread = [other["part"] for _, other in options if other.get("part") != detected.get("part")]
    return rows, detected | ({"unused_parts": unread} if unread else {})


def _split(text: str, delimiter: str) -> list[Row]:
    if delimiter == " ":
        return [(n, list(delimited.split(line, " "))) for n, line in enumerate(text.split("\n"), start=1)]
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    line = 1
    try:
        for cells in reader:
            rows.append((line, list(cells)))
            line = reader.line_num + 1
    except csv.Error:
        raise refusal("a quotation mark is never closed", "close or remove it", line) from None
    return rows


def _from_heading(rows: list[Row], fields: list[Field]) -> list[Row]:
    for index, (_, cells) in enumerate(rows[:200]):
        named = [field for cell in cells[:200] if (field := field_of(parse_label(cell_text(cell)[:200]), fields))]
        if len(named) >= 2 and (fields[0] in named or len(named) >= 3):
            return [row for row in rows[index:] if any(map(cell_text, row[1]))]
    return []


def _is_unit_row(cells: list[object]) -> bool:
    texts = [text for text in map(cell_text, cells) if text not in ("", "-")]
    return bool(texts) and all(units.is_unit(text) and not text.isdigit() for text in texts)


def _unread_peak_loads(
    specimens: pd.DataFrame, cells: dict[int, list[object]], labels: list[Label], settings: ReadingSettings
) -> list[Note]:
    """Where every row has a record, such a cell does not stop the run."""
    notes = []
    for index, label in enumerate(labels):
        field = field_of(label, FIELDS["compression"])
        if field and field.name == "peak_load_kn" and not any(map(label.is_called, settings.ignore)):
            unread = [str(n) for n in specimens.index[specimens[field.name].isna()] if cell_text(cells[n][index])]
            if unread:
                detail = f"'{label.text}' has no number, or no known unit, on line {', '.join(unread[:_LINES_SHOWN])}"
                notes.append(flag("unread_peak_load", detail))
    return notes


def _entries(
    body: list[Row],
    labels: list[Label],
    found: dict[str, int],
    fields: list[Field],
    problems: list[Problem],
    notes: list[Note],
) -> list[Row]:
    """The rows that describe something, padded to the heading's width."""
    width = max(index for index, label in enumerate(labels) if label.text) + 1
    entries = []
    sums_up = False
    for line, cells in body:
        texts = [cell_text(cell) for cell in cells] + [""] * width
        filled = [text for text in texts if text]
        no_file = "file" not in found or not texts[found["file"]]
        name = texts[found[fields[0].name]] or filled[0]
        sums_up = no_file and is_total(name, under_a_total=sums_up)
        if texts[:width] == [label.text for label in labels[:width]]:
            notes.append(skipped("text_rows", f"line {line}: the heading again"))
        elif is_remark(texts) or sums_up:
            notes.append(skipped("text_rows", f"line {line}: a remark or a total, '{filled[0][:60]}'"))
        elif any("\n" in texts[found[f.name]] for f in fields[:2] if f.name in found):
            problems.append(Problem("a name runs over several lines", "close its quotation mark", line=line))
        elif any(texts[width:]):
            cause = f"the row has {len(cells)} fields, but the heading has {width}"
            problems.append(Problem(cause, "put quotes around text or numbers that hold the delimiter", line=line))
        else:
            entries.append((line, cells + [""] * (width - len(cells))))
    return entries


def _text(cells: list[object], index: int | None, field: Field) -> str | None:
    text = "" if index is None else unicodedata.normalize("NFC", cell_text(cells[index]))
    if field.name == "kind":
        text = kind_named(text) or units.fold(text)
    if field.name in _CATEGORIES:
        text = category_named(text)
    return (text.upper() if field.name == "exposure" else text) or None


def _numbers(
    body: list[Row],
    kept: Any,
    labels: list[Label],
    found: dict[str, int],
    fields: list[Field],
    settings: ReadingSettings,
    delimiter: str,
    problems: list[Problem],
) -> dict[str, Any]:
    """Each numeric field in its own unit. Excluded rows are not read, and unreadable cells become NaN."""
    numeric = [field for field in fields if field.is_number]
    present = [field for field in numeric if field.name in found]
    lines = np.array([line for line, _ in body], dtype=np.intp)
    table = [[row[found[f.name]] if keep else "" for f in present] for (_, row), keep in zip(body, kept, strict=True)]

    def column(position: int) -> Cells:
        cells = from_rows([[row[position]] for row in table]).column(0, np.arange(len(table)))
        return Cells(cells.text, cells.exact, lines)

    columns = [column(position) for position in range(len(present))]
    values = {field.name: np.full(len(body), np.nan) for field in numeric}
    for position, field in enumerate(present):
        label = labels[found[field.name]]
        for row in table if field.advisory else ():
            if not (as_number(cell_text(row[position])) or 0) > 0:
                row[position] = ""
        while True:
            faults: list[Problem] = []
            with collected(faults):
                parsed, _ = parse_columns({label.text: column(position)}, settings.decimal, delimiter, columns)
            if not faults:
                break
            problems += [] if field.advisory else faults
            many = len(problems) > 100 or "ambiguous" in faults[0].cause
            for row, line in zip(table, lines, strict=True):
                if many or any(fault.line == line for fault in faults):
                    row[position] = ""
        scale = 1.0
        if field.quantity:
            written = units.factor(label.unit or "", field.quantity) or 1
            wanted = units.factor(field.name.rpartition("_")[2], field.quantity) or 1
            scale = written / wanted
        values[field.name] = parsed[label.text] * scale
    return values


def _exclusions_without_reason(frame: pd.DataFrame) -> list[Problem]:
    return [
        Problem(
            f"'{reason}' is not a reason",
            "say why the row is excluded, or leave the cell empty to keep it; "
            "a stray number may be the decimals of a cell before it, cut off by a comma",
            line=line,
            column="exclude",
        )
        for line, reason in frame["exclude"].dropna().items()
        if units.fold(reason) in _NO_REASON or _BARE_NUMBER.fullmatch(reason)
    ]
