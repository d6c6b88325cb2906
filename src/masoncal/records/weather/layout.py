"""Where the readings stand in a station's file."""

from dataclasses import replace

import numpy as np
import pyarrow.compute as pc

from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Indices
from masoncal.problems import refusal
from masoncal.records import limits
from masoncal.records.blocks import COMMENT, Block, is_summary, rows_under, skipped_rows, too_wide, wrong_width
from masoncal.records.headings import DISTINCT_WORDS, Heading
from masoncal.records.instruments import is_among
from masoncal.records.labels import parse_label
from masoncal.records.layouts import locate_headings
from masoncal.records.sources.delimited import NUMBER, NUMBER_OR_TIME
from masoncal.records.sources.grid import EMPTY, VALUE, Grid
from masoncal.records.weather.columns import Columns
from masoncal.records.weather.picks import matches
from masoncal.records.weather.speed_columns import spelt_out
from masoncal.settings.batch import WindSettings
from masoncal.settings.instrument import Instrument
from masoncal.settings.station_format import StationFormat

_PREAMBLE_ROWS = 2000
_LONGEST_NAME = 200
_LEAST_HEADINGS = 3  # a preamble's line on one column names it too
_WIDTHS_SAMPLED = 200
_STARTS_AS_DATE = r"^(\d|\pL{3,9}\.? \d\d?,? \d{4})"


def find_tables(grid: Grid, instrument: Instrument, settings: WindSettings) -> list[Block]:
    """Every row under each heading that holds a value. Which of them are readings depends on their columns."""
    headings = _of_format(grid, instrument.weather) if instrument.weather and settings.heading_rows is None else []
    if headings and settings.first_data_row:
        first = settings.first_data_row - 1
        headings = [replace(heading, data_row=max(heading.data_row, first)) for heading in headings]
    headings = headings or _of_any_file(grid, instrument, settings)
    blocks = []
    for heading, following in zip(headings, [*headings[1:], None], strict=False):
        notes: list[Note] = []
        rows = rows_under(heading, following.row if following else len(grid), settings.last_data_row, notes)
        has_value = grid.values_per_row[rows] > 0
        text = np.intersect1d(rows[~has_value], grid.word_rows) if not has_value.all() else rows[:0]
        notes += skipped_rows("text_rows", text, "text among the data")
        if has_value.any():
            blocks.append(Block(grid, heading, rows[has_value], notes))
    return blocks


def preamble(block: Block, after: int = 0) -> list[str]:
    """The lines above the heading, from that row on. A row of names over a row of values gives a line for each."""
    first = max(after, block.heading.row - _PREAMBLE_ROWS)
    rows = [cells for row in range(first, block.heading.row) if (cells := block.grid.row(row))]
    if len(rows) == 2 and len(rows[0]) == len(rows[1]) >= _LEAST_HEADINGS and not any(map(NUMBER.fullmatch, rows[0])):
        rows = [list(pair) for pair in zip(*rows, strict=True)]
    return [" ".join(filter(None, cells))[: limits.HEADING_LENGTH] for cells in rows]


def readings_of(block: Block, columns: Columns, is_known_format: bool) -> Block:
    """The rows that have a date. Any other is refused if it could hold a gust, and is otherwise listed as skipped."""
    grid, rows, notes = block.grid, block.rows, list(block.notes)
    date, speeds = columns.times.date[0], np.array([pick.index for pick in (*columns.gusts, *columns.means)])
    usual = int(np.bincount(grid.widths[rows[:: len(rows) // _WIDTHS_SAMPLED + 1]]).argmax())
    is_plain = (grid.kinds_in(date.index, rows) == VALUE) & (grid.widths[rows] == usual)
    is_plain &= grid.values_per_row[rows] >= min(usual, 2)
    odd = np.flatnonzero(~is_plain)
    is_dated = is_plain.copy()
    is_dated[odd] = matches(grid.column(date.index, rows[odd]).as_text(), _STARTS_AS_DATE)
    for row in rows[~is_dated].tolist():
        has_speed = grid.widths[row] >= usual and (grid.kinds_in(speeds, np.array(row)) == VALUE).any()
        if has_speed and not is_summary(grid, row) and not COMMENT.match(grid.row(row)[0]):
            is_empty = grid.kinds_in(date.index, np.array(row)) == EMPTY
            cause = "the time is missing" if is_empty else "the row has no date and time"
            raise refusal(cause, "write it as 2017-02-21 15:15:00", row + 1, date.label.text)
    notes += skipped_rows("text_rows", rows[~is_dated], "no readings")
    dated = _without_ragged_rows(replace(block, rows=rows[is_dated]), int(speeds.max()), is_known_format, notes)
    return replace(block, rows=dated, notes=notes)


def _without_ragged_rows(block: Block, last_speed: int, is_known_format: bool, notes: list[Note]) -> Indices:
    """A field too many or too few shifts the columns. Only the last row, cut short, is let go."""
    grid, rows = block.grid, block.rows
    if not len(rows):
        return rows
    width = len(block.heading.labels)
    ragged = too_wide(grid, rows, block.heading)
    if not is_known_format:
        ragged |= grid.widths[rows] <= (width - 1 if grid.was_spaced else last_speed)
    if len(rows) > 1 and grid.widths[rows[-1]] < min(grid.widths[rows[-2]], width) and (ragged[-1] or is_known_format):
        notes.append(flag("incomplete_rows", f"line {rows[-1] + 1}, at the end, is not a full reading"))
        if grid.widths[rows[-1]] <= last_speed + 1:
            rows = rows[:-1]
        ragged = ragged[:-1]
    if ragged.any():
        raise wrong_width(grid, int(rows[np.argmax(ragged)]), width)
    return rows


def _of_format(grid: Grid, known: StationFormat) -> list[Heading]:
    if known.headings:
        return [Heading(-1, 0, [parse_label(name) for name in known.headings], 0, True)]
    patterns = [pattern for column in (*known.gust, *known.speed) for pattern in column.heading]
    coded = pc.dictionary_encode(grid.text(grid.word_cells))
    is_speed = np.zeros(len(coded.dictionary), dtype=bool)
    short = np.flatnonzero(pc.utf8_length(coded.dictionary).to_numpy() <= _LONGEST_NAME)[:DISTINCT_WORDS]
    is_speed[short] = [is_among(parse_label(text), patterns) for text in coded.dictionary.take(short).to_pylist()]
    rows = np.unique(grid.word_rows[is_speed[coded.indices.to_numpy()]])
    rows = rows[(grid.values_per_row[rows] == 0) | (grid.widths[rows] > 4 * grid.values_per_row[rows])]
    limits.enforce(len(rows), limits.TABLES_IN_FILE, "heading rows")
    dates = [pattern for column in known.date for pattern in column.heading]
    headings = []
    for row in rows.tolist():
        limits.enforce(grid.widths[row], limits.COLUMNS, "columns")
        names = grid.row(row)
        labels = list(map(parse_label, names + [""] * (grid.widths[row] - len(names))))
        is_dated = any(is_among(label, dates) for label in labels) if dates else len(names) >= _LEAST_HEADINGS
        if is_dated:
            headings.append(Heading(row, row + 1, labels, 0, True))
    return headings


def _of_any_file(grid: Grid, instrument: Instrument, settings: WindSettings) -> list[Heading]:
    headings = (_with_upper_row(grid, heading) for heading in locate_headings(grid, "wind", settings, instrument))
    return [replace(heading, labels=list(map(spelt_out, heading.labels))) for heading in headings]


def _with_upper_row(grid: Grid, heading: Heading) -> Heading:
    """Names that repeat, such as Speed and Speed, are told apart by a row above them, such as Wind and Hi."""
    names = [label.text for label in heading.labels if label.text]
    upper = grid.row(heading.row - 1) if heading.row > 0 and len(set(names)) < len(names) else []
    is_aligned = 2 <= len(upper) <= len(heading.labels) and (not grid.was_spaced or len(upper) == len(heading.labels))
    if not is_aligned or any(map(NUMBER_OR_TIME.fullmatch, upper)):
        return heading
    pairs = zip(upper + [""] * len(heading.labels), heading.labels, strict=False)
    labels = [parse_label(f"{top} {label.text}".strip(), label.unit or "") for top, label in pairs]
    return replace(heading, labels=labels)
