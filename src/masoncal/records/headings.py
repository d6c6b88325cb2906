"""Find the heading rows of a grid, among preambles, unit rows and summaries."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from masoncal import units
from masoncal.records import limits, roles
from masoncal.records.delimited import NUMBER, NUMBER_OR_TIME
from masoncal.records.grid import WORD, Grid
from masoncal.records.labels import Label, parse_label
from masoncal.settings.batch import ReadingSettings

_ROWS_BEFORE_DATA = 100
_DISTINCT_WORDS = 20_000
_STATISTICS = {"", "smp", "avg", "max", "min", "std", "wvc", "tot", "tmx"}


@dataclass(frozen=True)
class Heading:
    """The names above a table. It is `complete` if it names both of the columns that a record needs."""

    row: int
    data_row: int
    labels: list[Label]
    score: int
    complete: bool


def find_headings(grid: Grid, kind: str, settings: ReadingSettings) -> list[Heading]:
    """The complete headings in order or, failing that, the most promising other one."""
    stated = [name for names in settings.columns.by_role().values() for name in names]
    rows = _candidate_rows(grid, kind, stated)
    limits.enforce(len(rows), limits.TABLES_IN_FILE, "heading rows")
    candidates = set(rows)
    best: dict[int, Heading] = {}
    for row in rows:
        heading = _read_heading(grid, row, kind, stated, candidates)
        if heading and (heading.data_row not in best or heading.score > best[heading.data_row].score):
            best[heading.data_row] = heading
    complete = [heading for heading in best.values() if heading.complete]
    if complete:
        return sorted(complete, key=lambda heading: heading.row)
    last = _heading_above_data(grid)
    if last is not None and (heading := _read_heading(grid, last, kind, stated, set())):
        return [heading]
    return sorted(best.values(), key=lambda heading: -heading.score)[:1]


def _candidate_rows(grid: Grid, kind: str, stated: list[str]) -> list[int]:
    coded = pc.dictionary_encode(grid.text(grid.word_cells))
    texts = coded.dictionary[:_DISTINCT_WORDS].to_pylist()
    is_unit = np.zeros(len(coded.dictionary), dtype=bool)
    is_main = is_unit.copy()
    for index, text in enumerate(texts):
        if len(text) <= 200:
            label = parse_label(text)
            is_unit[index] = roles.names_main_column(parse_label("", text), kind)
            is_main[index] = roles.names_main_column(label, kind) or any(map(label.is_called, stated))
    codes = coded.indices.to_numpy()
    matched = (is_main | is_unit)[codes]
    rows, columns = grid.word_rows[matched], (grid.word_cells - grid.starts[grid.word_rows])[matched]
    # A word that runs down a column of the data, such as the phase "load", heads nothing.
    in_data = np.zeros(len(rows), dtype=bool)
    for near in (np.maximum(rows - 1, 0), np.minimum(rows + 1, len(grid) - 1)):
        in_data |= (near != rows) & (grid.values_per_row[near] >= 2) & (grid.kinds_in(columns, near) == WORD)
    keep = ~(in_data & (grid.values_per_row[rows] >= 2))
    rows = np.maximum(rows - is_unit[codes][matched], 0)[keep]
    if numeric := [name for name in stated if name[0].isdigit()]:
        head = np.arange(grid.starts[min(len(grid), 10 * _ROWS_BEFORE_DATA)])
        found = pc.is_in(grid.text(head), pa.array(numeric, pa.large_string()))
        cells = head[found.to_numpy(zero_copy_only=False)][:1]
        rows = np.append(rows, np.searchsorted(grid.starts, cells, side="right") - 1)
    return np.unique(rows).tolist()


def _heading_above_data(grid: Grid) -> int | None:
    """The row of words that stands above the longest run of numbers, whatever it says."""
    is_data = np.concatenate([[0], grid.values_per_row >= 2, [0]])
    edges = np.flatnonzero(np.diff(is_data)).reshape(-1, 2)
    if not len(edges):
        return None
    start = int(edges[np.argmax(edges[:, 1] - edges[:, 0]), 0])
    above = [row for row in range(max(start - 3, 0), start) if len(grid.row(row)) >= 2]
    above = [row for row in above if not _is_unit_row(grid.row(row))]
    return above[-1] if above else start if (grid.word_rows == start).any() else None


def _is_unit_row(row: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    known = sum(units.is_unit(cell) and not cell.isdigit() for cell in cells)
    return known > 0 and known >= len(cells) / 3 and not any(map(NUMBER.fullmatch, cells))


def _read_heading(grid: Grid, row: int, kind: str, stated: list[str], others: set[int]) -> Heading | None:
    names = grid.row(row)
    limits.enforce(len(names), limits.COLUMNS, "columns")
    if not names:
        return None
    unit_row: list[str] = []
    statistics: list[str] = []
    reading = NUMBER_OR_TIME if kind == "wind" else NUMBER
    for below in range(row + 1, min(row + _ROWS_BEFORE_DATA, len(grid))):
        cells = grid.row(below)
        if not unit_row and below <= row + 3 and _is_unit_row(cells):
            unit_row = cells
        elif unit_row and cells and {cell.lower() for cell in cells} <= _STATISTICS:
            statistics = cells
        elif below not in others and any(reading.fullmatch(cell.strip("()")) for cell in cells):
            channel_numbers = below == row + 1 < len(grid) - 1 and _is_unit_row(grid.row(below + 1))
            if not channel_numbers:
                break
    else:
        below = len(grid) if row + _ROWS_BEFORE_DATA >= len(grid) else row + 1
    blanks = [""] * len(names)
    labels = list(map(parse_label, names, unit_row + blanks, statistics + blanks))
    named = {i for i, label in enumerate(labels) if any(map(label.is_called, stated))}
    main = {i for i, label in enumerate(labels) if roles.names_main_column(label, kind)} | named
    other = {i for i, label in enumerate(labels) if roles.names_other_column(label, kind)} | named
    complete = bool(main and other) and len(main | other) >= 2
    return Heading(row, below, labels, len(main) + len(other) + 1000 * complete, complete)
