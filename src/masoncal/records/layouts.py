"""The heading of a file whose layout batch.yaml spells out, or that has no heading at all."""

from dataclasses import replace

import numpy as np

from masoncal.numerics.arrays import Indices
from masoncal.problems import refusal
from masoncal.records import limits
from masoncal.records.chooser import stated_names
from masoncal.records.headings import Heading, find_headings, is_unit_row, joined_names, numbered_labels
from masoncal.records.labels import parse_label
from masoncal.records.sources.grid import Grid
from masoncal.settings.batch import ReadingSettings
from masoncal.settings.instrument import Instrument


def locate_headings(grid: Grid, kind: str, settings: ReadingSettings, instrument: Instrument) -> list[Heading]:
    first = None if settings.first_data_row is None else settings.first_data_row - 1
    if max([first or 0, *(row - 1 for row in settings.heading_rows or ())]) >= len(grid):
        return []
    if settings.heading_rows is not None:
        return _stated(grid, [row - 1 for row in settings.heading_rows], first)
    headings = find_headings(grid, kind, settings, instrument)
    if first is not None:
        above = [heading for heading in headings if heading.row < first]
        headings = [replace(above[-1], data_row=first), *headings[len(above) :]] if above else []
    names = stated_names(settings)
    by_position = len(names) >= 2 and all(name.startswith("#") for name in names)
    if by_position and not any(h.complete or len(h.labels) >= _data_width(grid, h.data_row) for h in headings):
        return _stated(grid, [], first)
    return headings


def _rows_of_numbers(grid: Grid, start: int) -> Indices:
    return start + np.flatnonzero(grid.values_per_row[start:] >= 2)


def _data_width(grid: Grid, start: int) -> int:
    rows = _rows_of_numbers(grid, start)
    return int(np.bincount(grid.widths[rows]).argmax()) if len(rows) else 0


def _stated(grid: Grid, rows: list[int], first: int | None) -> list[Heading]:
    below = max(rows, default=-1) + 1
    width = _data_width(grid, below if first is None else first)
    if not width:
        return []
    limits.enforce(width, limits.COLUMNS, "columns")
    if first is None:
        numeric = _rows_of_numbers(grid, below)
        usual = np.bincount(grid.values_per_row[numeric]).argmax()
        first = below if rows else int(numeric[np.argmax(grid.values_per_row[numeric] == usual)])
    if first < below:
        raise refusal("`first_data_row` is not below `heading_rows`", "correct them in batch.yaml; lines count from 1")
    cells = [grid.row(row) for row in rows]
    unit_row = next((row for row in reversed(cells) if is_unit_row(row)), [])
    names = joined_names([row for row in cells if row is not unit_row])
    blanks = [""] * width
    labels = list(map(parse_label, (names + blanks)[: max(width, len(names))], unit_row + blanks + [""] * len(names)))
    if not names:
        labels = numbered_labels(width, unit_row)
    return [Heading(rows[0] if rows else -1, first, labels, 0, True)]
