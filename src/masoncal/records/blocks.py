"""Separate the rows of data under each heading from everything else, with a reason for each row left out."""

import re
from dataclasses import dataclass

import numpy as np

from masoncal.notes import Note, flag, skipped
from masoncal.numerics.arrays import Indices, Mask
from masoncal.problems import refusal
from masoncal.records.headings import Heading
from masoncal.records.labels import parse_label, words
from masoncal.records.sources.grid import EMPTY, VALUE, WORD, Grid

SUMMARY_ROWS = 10
COMMENT = re.compile(r"//|#(?![¡¿]?[A-Z/0]+[!?]$)")  # but not a spreadsheet's #DIV/0!
_SAMPLE_ROWS = 64
_SUMMARY = words(
    "max maximum maxima maximo min minimum minima minimo mean average avg total totals totales sum suma soma "
    "summe gesamt peak pico promedio media mittel mittelwert std summary resumen resumo zusammenfassung "
    "result results resultado resultados ergebnis ergebnisse end fin fim ende count"
)


@dataclass(frozen=True)
class Block:
    """The rows of data under one heading."""

    grid: Grid
    heading: Heading
    rows: Indices
    notes: list[Note]


def find_blocks(grid: Grid, headings: list[Heading], last_row: int | None = None) -> list[Block]:
    preamble = _numeric_rows_above(grid, headings[0].row)
    blocks = []
    for heading, following in zip(headings, [*headings[1:], None], strict=True):
        end, notes = following.row if following else len(grid), []
        if heading.numbering is not None:
            notes += skipped_rows("channel_numbers", np.array([heading.numbering]), "the channels' numbers")
        if heading.row < 0:
            notes += skipped_rows("preamble", np.arange(heading.data_row), "above the first reading")
        if following and preamble:
            # Each table repeats the first one's preamble, whose last rows can look just like data.
            repeated = min(preamble, _numeric_rows_above(grid, end))
            if end - repeated <= heading.data_row or grid.row(end - repeated - 1):
                repeated = _same_width_rows(grid, headings[0].row, end, preamble)
            notes += skipped_rows("preamble", np.arange(end - repeated, end), "the next table's preamble")
            end -= repeated
        if following and (start := _start_of_text(grid, heading.data_row, end)) < end:
            notes += skipped_rows("preamble", np.arange(start, end), "the next table's preamble")
            end = start
        rows = _data_rows(grid, heading, rows_under(heading, end, last_row, notes), notes)
        if len(rows):
            blocks.append(Block(grid, heading, rows, notes))
    return blocks


def rows_under(heading: Heading, end: int, last_row: int | None, notes: list[Note]) -> Indices:
    """Up to `end`, or to the `last_data_row` that batch.yaml states."""
    rows = np.arange(heading.data_row, end)
    if last_row is None:
        return rows
    notes += skipped_rows("trailing_rows", rows[rows >= last_row], "below `last_data_row`")
    return rows[rows < last_row]


def describe_lines(lines: Indices) -> str:
    """Line numbers as ranges, such as `lines 4-7, 12`."""
    runs = np.split(lines, np.flatnonzero(np.diff(lines) != 1) + 1)
    shown = [f"{run[0]}" if len(run) == 1 else f"{run[0]}-{run[-1]}" for run in runs[:50]]
    more = f" and {len(runs) - 50} more runs" if len(runs) > 50 else ""
    return f"line{'s' * (len(lines) > 1)} {', '.join(shown)}{more}"


def skipped_rows(code: str, rows: Indices, what: str) -> list[Note]:
    return [skipped(code, f"{describe_lines(rows + 1)}: {what}")] if len(rows) else []


def _start_of_text(grid: Grid, first: int, end: int) -> int:
    """Where the rows that open with a word begin, at the end of a table whose readings do not open so."""
    if first >= end or grid.kinds[grid.starts[first]] == WORD:
        return end
    opening = grid.kinds[grid.starts[first:end]]
    readings = np.flatnonzero((opening != WORD) & (grid.values_per_row[first:end] > 0))
    start = first + int(readings[-1]) + 1 if len(readings) else end
    return start if (opening[start - first :] == WORD).any() else end


def _numeric_rows_above(grid: Grid, row: int) -> int:
    count = 0
    while count < min(row, SUMMARY_ROWS) and grid.values_per_row[row - count - 1] >= 2:
        count += 1
    return count


def _same_width_rows(grid: Grid, first: int, later: int, most: int) -> int:
    """How many rows above the later heading are shaped like those above the first one, blank line or not."""
    count = 0
    while count < most and len(grid.row(first - count - 1)) == len(grid.row(later - count - 1)):
        count += 1
    return count


def _data_rows(grid: Grid, heading: Heading, rows: Indices, notes: list[Note]) -> Indices:
    if not len(rows):
        return rows
    numeric = _numeric_columns(grid, heading, rows)
    has_word = _has_word(grid, rows, numeric)
    has_value = grid.values_per_row[rows] > 0
    short = grid.widths[rows] <= max(numeric, default=0)
    wide = too_wide(grid, rows, heading)
    regular = has_value & ~has_word & ~short & ~wide
    if regular.all():
        return rows
    end = _end_of_data(grid, rows, regular, has_word)

    detached = _detached_tail(has_value[:end])
    if detached < end and any((grid.kinds_in(c, rows[detached:end]) == EMPTY).all() for c in numeric):
        end = detached - 1
    elif detached < end:
        lines = describe_lines(rows[detached:end] + 1)
        notes.append(flag("detached_rows", f"{lines}, after a blank line, may be a summary; they were read as data"))

    keep = regular.copy()
    keep[end:] = False
    text_rows = []
    for index in np.flatnonzero(~regular[:end] & (has_value | has_word)[:end]):
        row = int(rows[index])
        cells = grid.row(row)
        if (
            COMMENT.match(cells[0])
            or _is_unit_row(cells, heading)
            or (has_word[index] and len(cells) <= max(numeric, default=0))
            or (has_word[index] and wide[index] and (grid.kinds_in(np.array(numeric), rows[index]) != VALUE).all())
        ):
            text_rows.append(row)
        elif has_word[index] and not wide[index]:
            keep[index] = True  # refused later, by column, if the word stands in a column that is used
        else:
            raise wrong_width(grid, row, _named_width(heading))
    notes += skipped_rows("text_rows", np.array(text_rows, dtype=np.intp), "text among the data")
    tail = rows[end:][(has_value | has_word)[end:]]
    if len(tail) and not is_summary(grid, int(tail[0])) and _has_digits(grid, int(tail[0])):
        if grid.values_per_row[tail[0]] > len(heading.labels) or too_wide(grid, tail[:1], heading)[0]:
            raise wrong_width(grid, int(tail[0]), _named_width(heading))
        if tail[0] == rows[end]:
            notes.append(flag("incomplete_rows", f"line {tail[0] + 1}, at the end, is not a full reading"))
    notes += skipped_rows("trailing_rows", tail, "text or a summary after the data")
    return rows[keep]


def _numeric_columns(grid: Grid, heading: Heading, rows: Indices) -> list[int]:
    """The named columns in which most of a sample of the readings have a number."""
    readings = rows[grid.values_per_row[rows] >= 2]
    sample = (readings if len(readings) else rows)[:: max(len(rows) // _SAMPLE_ROWS, 1)]
    kinds = grid.kinds_in(np.arange(_named_width(heading))[:, None], sample)
    return np.flatnonzero((kinds == VALUE).sum(axis=1) > len(sample) / 2).tolist()


def _has_word(grid: Grid, rows: Indices, columns: list[int]) -> Mask:
    """Which of these consecutive rows have a word in one of the columns."""
    has_word = np.zeros(len(rows), dtype=bool)
    inside = (grid.word_rows >= rows[0]) & (grid.word_rows <= rows[-1])
    if inside.any():
        word_rows = grid.word_rows[inside]
        in_columns = np.isin(grid.word_cells[inside] - grid.starts[word_rows], columns)
        has_word[word_rows[in_columns] - rows[0]] = True
    return has_word


def _detached_tail(has_value: Mask) -> int:
    """Where the last few rows of a long table start, if its only gap stands before them."""
    gaps = np.flatnonzero(~has_value)
    is_tail = len(gaps) and gaps[0] >= max(len(has_value) - SUMMARY_ROWS // 2, 3 * SUMMARY_ROWS)
    return int(gaps[-1]) + 1 if is_tail else len(has_value)


def _named_width(heading: Heading) -> int:
    return max((index + 1 for index, label in enumerate(heading.labels) if label.text), default=0)


def too_wide(grid: Grid, rows: Indices, heading: Heading) -> Mask:
    """Rows with more fields than the heading's own line, and a value beyond its last name."""
    width = _named_width(heading)
    wide = np.zeros(len(rows), dtype=bool)
    for column in range(width, min(int(grid.widths[rows].max()), width + 16)):
        wide |= grid.kinds_in(column, rows) == VALUE
    return wide & (grid.widths[rows] > len(heading.labels))


def _is_unit_row(cells: list[str], heading: Heading) -> bool:
    return all(cell.strip("[]() ") in ("", label.unit) for cell, label in zip(cells, heading.labels, strict=False))


def _has_digits(grid: Grid, row: int) -> bool:
    """Whether a cell is a number, or a mangled one such as (12.5)."""
    return any(re.match(r"\W*\d", cell) for cell in grid.row(row))


def is_summary(grid: Grid, row: int) -> bool:
    label = next((cell for cell in grid.row(row) if cell), "")
    first = grid.kinds[grid.starts[row] : grid.starts[row + 1]]
    first = first[first != EMPTY]
    return bool(len(first)) and first[0] == WORD and parse_label(label[:200]).has(_SUMMARY)


def _end_of_data(grid: Grid, rows: Indices, regular: Mask, has_word: Mask) -> int:
    """One past the last reading. A few numbers under a closing line of text are a summary, not readings."""
    readings = np.flatnonzero(regular)
    if not len(readings):
        return len(rows)
    end = int(readings[-1]) + 1
    tail_start = int(readings[max(len(readings) - SUMMARY_ROWS - 1, 0)])
    for index in tail_start + np.flatnonzero(has_word[tail_start:end]):
        long_record = len(readings) > 3 * SUMMARY_ROWS and not _has_digits(grid, int(rows[index]))
        comment = COMMENT.match(grid.row(int(rows[index]))[0])
        if is_summary(grid, int(rows[index])) or (long_record and not comment):
            return int(readings[readings < index][-1]) + 1
    return end


def wrong_width(grid: Grid, row: int, width: int) -> Exception:
    return refusal(
        f"the row has {len(grid.row(row))} fields, but the heading has {width}",
        "mend the row; if the numbers have decimal commas, save the file with semicolons between fields. "
        "If the table was misplaced, give `heading_rows`, `first_data_row` or `last_data_row` in batch.yaml",
        line=row + 1,
    )
