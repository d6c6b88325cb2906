"""Find the heading rows of a grid, among preambles, unit rows and summaries."""

import math
import re
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from masoncal import units
from masoncal.records import limits, roles
from masoncal.records.chooser import stated_names
from masoncal.records.factors import split_factor
from masoncal.records.instruments import fits
from masoncal.records.labels import Label, parse_label
from masoncal.records.numbers import numbers_among
from masoncal.records.sources.delimited import NUMBER, NUMBER_OR_TIME
from masoncal.records.sources.grid import WORD, Grid
from masoncal.settings.batch import ReadingSettings
from masoncal.settings.instrument import Instrument

_ROWS_BEFORE_DATA = 100
DISTINCT_WORDS = 20_000
_READINGS_COMPARED = 6
_LEAP = 5.0  # times the greatest step among the first readings, by which a channel's number stands off them
_STATISTICS = {"", "smp", "avg", "max", "min", "std", "wvc", "tot", "tmx"}


@dataclass(frozen=True)
class Heading:
    """The names above a table. It is `complete` if it names both of the columns that a record needs.

    `row` is -1 where there are no names. `numbering` is a row of channel numbers between it and the data.
    """

    row: int
    data_row: int
    labels: list[Label]
    score: int
    complete: bool
    numbering: int | None = None


def find_headings(grid: Grid, kind: str, settings: ReadingSettings, instrument: Instrument) -> list[Heading]:
    """The complete headings in order or, failing that, the most promising other one."""
    stated = stated_names(settings)
    rows = _rows_starting(grid, instrument.heading_starts) or _candidate_rows(grid, kind, stated)
    limits.enforce(len(rows), limits.TABLES_IN_FILE, "heading rows")
    candidates = set(rows)
    best: dict[int, Heading] = {}
    for row in rows:
        heading = _read_heading(grid, row, kind, stated, candidates, instrument)
        if heading and (heading.data_row not in best or heading.score > best[heading.data_row].score):
            best[heading.data_row] = heading
    complete = [heading for heading in best.values() if heading.complete]
    if complete:
        return sorted(complete, key=lambda heading: heading.row)
    last = _heading_above_data(grid)
    if last is not None and (heading := _read_heading(grid, last, kind, stated, set(), instrument)):
        return [heading]
    return sorted(best.values(), key=lambda heading: -heading.score)[:1]


def _rows_starting(grid: Grid, first_cell: str | None) -> list[int]:
    if first_cell is None:
        return []
    rows = np.flatnonzero(grid.kinds[grid.starts[:-1]] == WORD)
    text = pc.utf8_lower(grid.text(grid.starts[rows]))
    return rows[pc.equal(text, first_cell.lower()).to_numpy(zero_copy_only=False)].tolist()


def _candidate_rows(grid: Grid, kind: str, stated: list[str]) -> list[int]:
    coded = pc.dictionary_encode(grid.text(grid.word_cells))
    texts = coded.dictionary[:DISTINCT_WORDS].to_pylist()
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
    return sorted(set(rows.tolist()))


def _heading_above_data(grid: Grid) -> int | None:
    """The row of words that stands above the longest run of numbers, whatever it says."""
    is_data = np.concatenate([[0], grid.values_per_row >= 2, [0]])
    edges = np.flatnonzero(np.diff(is_data)).reshape(-1, 2)
    if not len(edges):
        return None
    start = int(edges[np.argmax(edges[:, 1] - edges[:, 0]), 0])
    above = [row for row in range(max(start - 3, 0), start) if len(grid.row(row)) >= 2]
    above = [row for row in above if not is_unit_row(grid.row(row))]
    if above:
        return above[-1]
    return start if start in grid.word_rows else None


def is_unit_row(row: list[str]) -> bool:
    cells = [cell for cell in row if cell]
    if any(map(NUMBER.fullmatch, cells)):
        return False
    known = sum(units.is_unit(split_factor(cell[:40])[0]) and not cell.isdigit() for cell in cells)
    return known > 0 and known >= len(cells) / 3


def numbered_labels(width: int, unit_row: list[str]) -> list[Label]:
    """For columns without names."""
    cells = (unit_row + [""] * width)[:width]
    return [replace(parse_label("", cell), text=f"#{index}", name=f"#{index}") for index, cell in enumerate(cells, 1)]


def joined_names(rows: list[list[str]]) -> list[str]:
    """Names that run over several rows. A name over several others holds for each, as a merged cell did."""
    width = max(map(len, rows), default=0)
    rows = [row + [""] * (width - len(row)) for row in rows]
    for upper, lower in pairwise(rows):
        for index in range(1, width):
            if not upper[index] and lower[index] and lower[index - 1]:
                upper[index] = upper[index - 1]
    return [" ".join(dict.fromkeys(filter(None, cells))) for cells in zip(*rows, strict=True)]


def _is_second_row(names: list[str], cells: list[str]) -> bool:
    """Whether the row tells apart the columns of a name that spans several, as `Axial` and `Lateral` do `Strain`."""
    padded = names + [""] * (len(cells) - len(names))
    spanned = [i for i in range(1, len(cells)) if padded[i] in ("", padded[i - 1]) and cells[i] and cells[i - 1]]
    repeats = any(name == cell for name, cell in zip(names, cells, strict=False) if name)
    is_text = not any(map(NUMBER_OR_TIME.fullmatch, cells))
    return bool(spanned) and cells != names and (repeats or is_text) and not is_unit_row(cells)


def _is_numbering(grid: Grid, row: int) -> bool:
    """Whether the row holds the channels' numbers: distinct whole numbers that the readings below do not continue."""
    cells = {index: int(cell) for index, cell in enumerate(grid.row(row)) if re.fullmatch(r"\d{1,9}", cell)}
    if len(cells) < 2 or len(cells) < grid.values_per_row[row] or len(set(cells.values())) < len(cells):
        return False
    below = [grid.row(each) for each in range(row + 1, min(row + 1 + _READINGS_COMPARED, len(grid)))]
    leaps = 0
    for index, number in cells.items():
        readings = numbers_among(each[index] for each in below if index < len(each))
        if len(readings) == _READINGS_COMPARED and all(map(math.isfinite, readings)):
            leaps += abs(number - readings[0]) > _LEAP * max(abs(b - a) for a, b in pairwise(readings))
    consecutive = all(b - a == 1 for a, b in pairwise(cells.values()))
    return leaps >= (1 if consecutive else len(cells))


def _units_above(grid: Grid, row: int, first_cell: str | None) -> list[str]:
    for above in range(row - 1, max(row - _ROWS_BEFORE_DATA, -1), -1) if first_cell else ():
        cells = grid.row(above)
        if cells and fits(cells[0], first_cell or ""):
            return ["", *cells[1:]]
    return []


def _label(name: str, unit: str, statistic: str, instrument: Instrument) -> Label:
    suffix = re.escape(instrument.heading_suffix or "").replace(r"\*", r"\S*")
    bare = re.sub(f"{suffix}$", "", name[: limits.HEADING_LENGTH]) if suffix else name
    label = parse_label(bare, unit, statistic)
    return label if bare == name else replace(label, text=name)


def _read_heading(
    grid: Grid, row: int, kind: str, stated: list[str], others: set[int], instrument: Instrument
) -> Heading | None:
    names = grid.row(row)
    limits.enforce(len(names), limits.COLUMNS, "columns")
    if not names:
        return None
    unit_row = _units_above(grid, row, instrument.unit_row)
    statistics: list[str] = []
    numbering = None
    reading = NUMBER_OR_TIME if kind == "wind" else NUMBER
    for below in range(row + 1, min(row + _ROWS_BEFORE_DATA, len(grid))):
        cells = grid.row(below)
        if below == row + 1 and kind != "wind" and _is_second_row(names, cells) and len(set(names) - {""}) > 1:
            names = joined_names([names, cells])
        elif not unit_row and below <= row + 3 and is_unit_row(cells) and not any(map(reading.fullmatch, cells)):
            unit_row = cells
        elif unit_row and cells and {cell.lower() for cell in cells} <= _STATISTICS:
            statistics = cells
        elif below not in others and any(reading.fullmatch(cell.strip("()%")) for cell in cells):
            above_units = below == row + 1 < len(grid) - 1 and is_unit_row(grid.row(below + 1))
            if not above_units and (kind == "wind" or numbering or not _is_numbering(grid, below)):
                break
            numbering = below
    else:
        below = len(grid) if row + _ROWS_BEFORE_DATA >= len(grid) else row + 1
    # Empty cells at the end of the heading's own line head columns too, such as one that was added by hand.
    blanks = [""] * min(int(grid.widths[row]), limits.COLUMNS)
    columns = zip_longest(names + blanks[len(names) :], unit_row[: len(names)], statistics[: len(names)], fillvalue="")
    labels = [_label(name, unit, statistic, instrument) for name, unit, statistic in columns]
    if below < len(grid) and len(unit_row) == grid.widths[below] < len(names) and grid.was_spaced:
        labels = numbered_labels(len(unit_row), unit_row)  # names of several words, which cannot be told apart
    named = {i for i, label in enumerate(labels) if any(map(label.is_called, stated))}
    main = {i for i, label in enumerate(labels) if label.text and roles.names_main_column(label, kind)} | named
    other = {i for i, label in enumerate(labels) if label.text and roles.names_other_column(label, kind)} | named
    complete = bool(main and other) and len(main | other) >= 2
    return Heading(row, below, labels, len(main) + len(other) + 1000 * complete, complete, numbering)
