"""A file to one table for each station that it holds."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from masoncal.notes import Note, skipped
from masoncal.numerics.arrays import Indices
from masoncal.problems import InputError, refusal
from masoncal.records import limits
from masoncal.records.blocks import Block
from masoncal.records.labels import Label, squeeze
from masoncal.records.sources.grid import Cells, Grid
from masoncal.records.sources.opening import Source, open_source
from masoncal.records.table import under_heading
from masoncal.records.tables import HELPER_SHARE, is_summary_table, no_table
from masoncal.records.weather import layout
from masoncal.records.weather.columns import Columns, choose_columns
from masoncal.records.weather.picks import Pick, distinct, unpacked
from masoncal.records.weather.regular import Body, read_body
from masoncal.settings.batch import WindSettings
from masoncal.settings.station_format import StationFormat

HEAD_BYTES = 100_000  # holds any preamble, and enough readings to tell the columns by
_ROWS_A_STATION = 3
_SHARED_TIMES = 0.2  # of the rows
_SHOWN = 10


@dataclass(frozen=True)
class Part:
    cells: Grid | Body
    rows: Indices

    def column(self, index: int, most: int | None, coded: bool) -> Cells:
        if isinstance(self.cells, Body):
            return self.cells.column(index, self.rows[:most], coded)
        return self.cells.column(index, self.rows[:most])


@dataclass(frozen=True)
class StationTable:
    """One station's rows, from the parts of a file that have the same heading. `names` are what the file calls it."""

    parts: list[Part]
    labels: list[Label]
    columns: Columns
    known: StationFormat
    names: tuple[str, ...]
    preamble: list[str]
    detected: dict[str, Any]
    notes: list[Note]

    @cached_property
    def lines(self) -> Indices:
        return np.concatenate([part.rows for part in self.parts]) + 1

    def cells(self, index: int, most: int | None = None, coded: bool = False) -> Cells:
        """With `coded`, the text may be a dictionary array."""
        parts = [part.column(index, most, coded and len(self.parts) == 1) for part in self.parts]
        if len(parts) == 1:
            return parts[0]
        exact = None if parts[0].exact is None else np.concatenate([np.asarray(part.exact) for part in parts])
        return Cells(pa.concat_arrays([p.text for p in parts]), exact, np.concatenate([p.lines for p in parts]))

    def values(self, pick: Pick, coded: bool = False) -> Cells:
        return unpacked(self.cells(pick.index, coded=coded and not pick.column.pattern), pick.column)["value"]


def read_stations(raw: bytes, settings: WindSettings, member: str = "") -> list[StationTable]:
    source = open_source(raw, settings, member, None if settings.last_data_row else HEAD_BYTES)
    if source.whole is None:
        return _read_grids(source, settings)
    return _read_regular(source, source.whole, settings) or _read_grids(open_source(raw, settings, member), settings)


def _read_regular(source: Source, whole: bytes, settings: WindSettings) -> list[StationTable] | None:
    """Anything unusual, a fault included, is left to the reading of the whole file."""
    with suppress(InputError):
        blocks = layout.find_tables(source.grids[0], source.instrument, settings)
        if len(blocks) == 1 and blocks[0].heading.complete and (table := _table_of(blocks[0], 0, source, settings)):
            head, columns = replace(blocks[0], rows=table.parts[0].rows), table.columns
            body = read_body(whole, head, columns.times.date[0].index, settings.missing)
            if body:
                return _by_station(replace(table, parts=[Part(body, body.first_row + np.arange(len(body)))]))
    return None


def _read_grids(source: Source, settings: WindSettings) -> list[StationTable]:
    blocks = [block for grid in source.grids for block in layout.find_tables(grid, source.instrument, settings)]
    if not any(block.heading.complete for block in blocks):
        blocks += [block for grid in source.together for block in layout.find_tables(grid, source.instrument, settings)]
    blocks = [block for block in blocks if block.heading.complete] or blocks
    main = max(blocks, key=lambda block: len(block.rows), default=None)
    tables: dict[Any, StationTable] = {}
    notes = []
    for before, block in zip([None, *blocks], blocks, strict=False):
        if main and _is_aside(block, main):
            where = f"'{block.grid.name}'" if block.grid.name else f"line {block.heading.row + 1}"
            notes.append(skipped("summary_table", f"{where}: a short table under other headings"))
            continue
        after = before.heading.data_row if before and before.grid is block.grid else 0
        whole = _table_of(block, after, source, settings)
        for table in _by_station(whole) if whole else ():
            key = (() if settings.blocks == "join" else table.names[:1], tuple(table.labels))
            first = tables.setdefault(key, table)
            if first is not table:
                tables[key] = replace(first, parts=first.parts + table.parts, notes=first.notes + table.notes)
    if not tables:
        raise no_table("wind", settings)
    about = source.unused_parts({part.cells.name for table in tables.values() for part in table.parts})
    return [
        replace(t, notes=list(dict.fromkeys(t.notes + notes)), detected=t.detected | about) for t in tables.values()
    ]


def _is_aside(block: Block, main: Block) -> bool:
    """A short table under other headings. In the main table's own file or worksheet, it must be a summary too."""
    is_short = block.heading.labels != main.heading.labels and len(block.rows) <= HELPER_SHARE * len(main.rows)
    return is_short and (block.grid is not main.grid or is_summary_table(block, main))


def choose_station(tables: list[StationTable], names: list[str]) -> StationTable:
    """The table that a sheet's row means: the only one, or the one that the file calls by one of those names."""
    if len(tables) == 1:
        return tables[0]
    wanted = set(map(comparable, names))
    found = [table for table in tables if wanted.intersection(map(comparable, table.names))]
    if len(found) == 1:
        return found[0]
    called = list(dict.fromkeys(" ".join(table.names) for table in tables))
    if len(called) == 1 or found:
        lines = ", ".join(str(table.lines[0]) for table in (found or tables)[:_SHOWN])
        cause = f"the station's readings are in tables with different headings, from the lines {lines}"
        raise refusal(cause, "save each in its own file, or choose one with `first_data_row` and `last_data_row`")
    remedy = "write the one that is meant as its `station` or `name` in the sheet"
    if tables[0].parts[0].cells is not tables[-1].parts[0].cells:
        remedy += "; if the worksheets are parts of one record, add `blocks: join` to batch.yaml"
    raise refusal(
        f"the file holds {len(called)} stations ({', '.join(called[:_SHOWN])}), and none is '{names[0]}'", remedy
    )


def comparable(name: str) -> str:
    """Without case, accents or a full stop, nor the leading zeros that a spreadsheet drops."""
    return squeeze(name).removesuffix(".0").rstrip(".").lstrip("0")


def _table_of(block: Block, after: int, source: Source, settings: WindSettings) -> StationTable | None:
    known, line = source.instrument.weather or StationFormat(), block.heading.row + 1
    with under_heading(block.heading.labels, line):
        columns = choose_columns(block, source.instrument, settings)
    block = layout.readings_of(block, columns, bool(known.gust or known.speed))
    if not len(block.rows):
        return None
    lines = [*layout.preamble(block, after), *source.beside.splitlines()]
    detected = {**source.detected, "heading_line": line} | ({"part": block.grid.name} if block.grid.name else {})
    notes = [*block.notes, *columns.notes]
    parts = [Part(block.grid, block.rows)]
    return StationTable(parts, block.heading.labels, columns, known, (block.grid.name,), lines, detected, notes)


def _by_station(table: StationTable) -> list[StationTable]:
    (part,), picks = table.parts, table.columns.others["station"]
    if not picks:
        return [table]
    texts = [pc.fill_null_forward(table.values(pick).as_text()).fill_null("") for pick in picks]
    written, codes = distinct(texts[0])
    by_name, names = pd.factorize(pd.Series(map(comparable, written.to_pylist())))
    codes = by_name[codes]
    if len(names) > 1 and not table.columns.station_is_certain and not _are_stations(table, len(names)):
        return [table]
    limits.enforce(len(names), limits.TABLES_IN_FILE, "stations")
    order = np.argsort(codes, kind="stable")
    tables = []
    for own in np.split(order, np.cumsum(np.bincount(codes))[:-1]):
        called = tuple(dict.fromkeys(text[int(own[0])].as_py() for text in texts))
        tables.append(replace(table, parts=[replace(part, rows=part.rows[own])], names=called))
    return tables


def _are_stations(table: StationTable, count: int) -> bool:
    """Whether a column such as `id` or `code` tells stations apart: each has several rows, and they share times."""
    picks = [*table.columns.times.date, *table.columns.times.time]
    stamps = pd.DataFrame({pick.index: table.values(pick).as_text().to_pandas() for pick in picks})
    return count <= len(stamps) / _ROWS_A_STATION and bool(stamps.duplicated().mean() > _SHARED_TIMES)
