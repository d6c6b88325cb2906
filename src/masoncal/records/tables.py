"""The general reader: any supported file to one table of named channels for each record that it holds."""

from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import Any

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from masoncal import units
from masoncal.arrays import Floats, Indices
from masoncal.notes import Note, flag, skipped
from masoncal.problems import InputError, refusal
from masoncal.records import roles
from masoncal.records.blocks import SUMMARY_ROWS, Block, describe_lines, find_blocks
from masoncal.records.grid import Cells
from masoncal.records.headings import find_headings
from masoncal.records.labels import Label
from masoncal.records.numbers import parse_columns
from masoncal.records.roles import Channel
from masoncal.records.sources import open_source
from masoncal.settings.batch import ReadingSettings


@dataclass(frozen=True)
class Table:
    """One record. `numbers` (in the file's units) and `texts` are keyed by column index."""

    labels: list[Label]
    channels: list[Channel]
    lines: Indices
    numbers: dict[int, Floats]
    texts: dict[int, Cells]
    detected: dict[str, Any]
    notes: list[Note] = field(default_factory=list)
    name: str = ""

    def with_role(self, *names: str) -> list[Channel]:
        return [channel for channel in self.channels if channel.role in names]

    def describe(self) -> dict[str, Any]:
        """What was understood, for `masoncal inspect` and for the stored results."""
        columns = [{"role": c.role, "heading": c.label.text, "unit": c.unit} for c in self.channels]
        used = {channel.index for channel in self.channels}
        return {
            **self.detected,
            "first_line": int(self.lines[0]),
            "last_line": int(self.lines[-1]),
            "rows": len(self.lines),
            "columns": columns,
            "unused_columns": [c.text for i, c in enumerate(self.labels) if i not in used and c.text],
        }


def read_tables(raw: bytes, kind: str, settings: ReadingSettings) -> list[Table]:
    source = open_source(raw, settings)
    found = [(grid, find_headings(grid, kind, settings)) for grid in source.grids]
    found = [(grid, headings) for grid, headings in found if headings]
    # Where some worksheets hold readings, the others hold notes.
    found = [(grid, headings) for grid, headings in found if headings[0].complete] or found
    blocks = [block for grid, headings in found for block in find_blocks(grid, headings)]
    if not blocks:
        raise refusal(
            "no table of readings was found",
            "the file needs a heading row, such as `load_kn,deformation_mm`, above rows of numbers",
        )
    main = max(blocks, key=lambda block: len(block.rows))
    tables, notes = [], []
    for block in blocks:
        other = block.heading.labels != main.heading.labels
        if other and (len(block.rows) <= SUMMARY_ROWS < len(main.rows) or not block.heading.complete):
            notes.append(skipped("summary_table", f"{describe_lines(block.rows + 1)}: a summary table"))
            continue
        for part in _side_by_side(block, kind, settings):
            tables += _split(_read_block(block, part, kind, settings, source.detected), kind)
    tables = _join(tables, kind, settings)
    return [replace(table, notes=[*table.notes, *notes]) for table in tables]


def choose(tables: list[Table], record: int | None, name: str) -> Table:
    """The record that a sheet's row means: by its `record` number, or by its name in the file."""
    if record is None and len(tables) > 1:
        named = [table for table in tables if table.name == name]
        if len(named) == 1:
            return named[0]
        starts = ", ".join(table.name or f"line {table.lines[0]}" for table in tables[:10])
        raise refusal(
            f"the file holds {len(tables)} records ({starts}), and the sheet does not say which is '{name}'",
            f"give the sheet a `record` column, from 1 to {len(tables)}; "
            "if they are parts of one test, add `blocks: join` to batch.yaml",
        )
    if (record or 1) > len(tables):
        raise refusal(
            f"the sheet asks for record {record}, but the file holds {len(tables)}",
            "correct `record` in the sheet, or add `blocks: separate` to batch.yaml if tables were joined",
        )
    return tables[(record or 1) - 1]


def _side_by_side(block: Block, kind: str, settings: ReadingSettings) -> list[list[Label]]:
    """Where one group of headings repeats across the row, each copy with the other copies blanked."""
    labels = block.heading.labels
    by_position = any(name.startswith("#") for names in settings.columns.by_role().values() for name in names)
    starts = [index for index, label in enumerate(labels) if label == labels[0]]
    groups = [[c for c in labels[a:b] if c.text] for a, b in pairwise([*starts, len(labels)])]
    if kind == "wind" or by_position or len(groups[0]) < 2 or any(group != groups[0] for group in groups):
        return [labels]
    blank = Label("", "", frozenset(), None)
    return [[blank] * a + labels[a:b] for a, b in pairwise([*starts, len(labels)])]


def _read_block(
    block: Block, labels: list[Label], kind: str, settings: ReadingSettings, detected: dict[str, str]
) -> Table:
    grid, line = block.grid, block.heading.row + 1
    try:
        channels = roles.assign(labels, kind, settings)
    except InputError as error:
        raise InputError(*(replace(problem, line=line) for problem in error.problems)) from None
    cells = {channel.index: grid.column(channel.index, block.rows) for channel in channels}
    numeric = [c for c in channels if c.role in roles.QUANTITIES or c.role == "direction"]
    texts = [label.text for label in labels]
    names = {c.index: c.label.text if texts.count(c.label.text) == 1 else f"#{c.index + 1}" for c in numeric}
    compass = [c for c in numeric if c.role == "direction" and _is_compass(cells[c.index])]
    wanted = {names[c.index]: cells[c.index] for c in numeric if c not in compass}
    try:
        values, decimal = parse_columns(wanted, None, grid.delimiter)
    except InputError:
        others = [grid.column(index, block.rows[:1000]) for index in range(len(labels))]
        values, decimal = parse_columns(wanted, settings.decimal, grid.delimiter, others)
    numbers = {c.index: values[names[c.index]] for c in numeric if c not in compass}
    for clock in (c for c in channels if c.role == "time" and kind != "wind"):
        try:
            mark = decimal if len(decimal) == 1 else None
            numbers[clock.index] = parse_columns({"": cells[clock.index]}, mark, grid.delimiter)[0][""]
        except InputError:
            channels = [c for c in channels if c != clock]  # a clock time: it only orders the records
    found = {**detected, "decimal": decimal, "heading_line": line} | ({"part": grid.name} if grid.name else {})
    notes = [*block.notes, *_unit_conflicts(channels, settings)]
    others_text = {c.index: cells[c.index] for c in channels if c.index not in numbers}
    return Table(labels, channels, block.rows + 1, numbers, others_text, found, notes, grid.name)


def _is_compass(cells: Cells) -> bool:
    return bool(pc.any(pc.match_substring_regex(cells.text[:100], "^[NSEWO]{1,3}$")).as_py())


def _unit_conflicts(channels: list[Channel], settings: ReadingSettings) -> list[Note]:
    return [
        flag("unit_conflict", f"'{c.label.text}' is in {c.unit}, which was used; batch.yaml says {stated}")
        for c in channels
        if c.role in roles.QUANTITIES and (stated := roles.stated_unit(c.role, settings))
        if units.factor(stated, roles.QUANTITIES[c.role]) != c.factor
    ]


def _slice(table: Table, rows: Indices, name: str) -> Table:
    texts = {
        index: Cells(cells.text.take(rows), None if cells.exact is None else cells.exact[rows], cells.lines[rows])
        for index, cells in table.texts.items()
    }
    numbers = {index: values[rows] for index, values in table.numbers.items()}
    return replace(table, lines=table.lines[rows], numbers=numbers, texts=texts, name=name)


def _split(table: Table, kind: str) -> list[Table]:
    """Cut a table where its specimen column changes, or where its clock starts again."""
    for channel in table.with_role("specimen"):
        text = table.texts[channel.index].as_text()
        coded = pc.dictionary_encode(pc.fill_null_forward(text).fill_null(""))
        codes = coded.indices.to_numpy()
        if len(coded.dictionary) < len(codes) / 3:  # otherwise it counts the samples of one record
            names = coded.dictionary.to_pylist()
            return [_slice(table, np.flatnonzero(codes == code), name) for code, name in enumerate(names)]
    for channel in table.with_role("time") if kind != "wind" else []:
        time = np.where(np.isfinite(table.numbers[channel.index]), table.numbers[channel.index], np.nan)
        steps = np.diff(time)
        restarts = np.flatnonzero((steps < 0) & (time[1:] - time[0] <= 0.02 * -steps)) + 1
        if 0 < len(restarts) < len(time) / SUMMARY_ROWS:
            return [_slice(table, rows, table.name) for rows in np.split(np.arange(len(time)), restarts)]
    return [table]


def _continues(before: Table, after: Table) -> bool:
    """Whether the clock runs on without a pause, or the load picks up where it stopped."""
    main = before.with_role("load", "stress", "force")[0].index
    first, second = (np.nan_to_num(table.numbers[main]) for table in (before, after))
    span = max(np.ptp(first), np.ptp(second))
    step = max(np.abs(np.diff(part)).max(initial=0.0) for part in (first[-20:], second[:20]))
    loaded = min(abs(first[-1]), abs(second[0])) > 0.1 * span
    if loaded and abs(second[0] - first[-1]) <= max(2 * step, 0.01 * span):
        return True
    for clock in before.with_role("time"):
        time = before.numbers[clock.index]
        usual = np.abs(np.diff(time[-50:])).max(initial=0.0)
        return bool(0 < after.numbers[clock.index][0] - time[-1] <= 5 * usual)
    return False


def _join(tables: list[Table], kind: str, settings: ReadingSettings) -> list[Table]:
    groups = [[tables[0]]]
    for before, after in pairwise(tables):
        alike = before.channels == after.channels and settings.blocks != "separate"
        one_place = before.name == after.name
        if alike and (settings.blocks == "join" or (one_place and (kind == "wind" or _continues(before, after)))):
            groups[-1].append(after)
        else:
            groups.append([after])
    return [group[0] if len(group) == 1 else _concatenate(group) for group in groups]


def _concatenate(parts: list[Table]) -> Table:
    first = parts[0]
    lines = np.concatenate([part.lines for part in parts])
    texts = {
        index: Cells(
            pa.concat_arrays([part.texts[index].text for part in parts]),
            None if cells.exact is None else np.concatenate([np.asarray(p.texts[index].exact) for p in parts]),
            lines,
        )
        for index, cells in first.texts.items()
    }
    return replace(
        first,
        lines=lines,
        numbers={index: np.concatenate([part.numbers[index] for part in parts]) for index in first.numbers},
        texts=texts,
        detected={**first.detected, "joined_blocks": len(parts)},
        notes=list(dict.fromkeys(note for part in parts for note in part.notes)),
    )
