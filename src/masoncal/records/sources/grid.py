"""Rows of cells of any width, held in flat arrays so that millions of rows stay cheap."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, time
from functools import cached_property

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from masoncal.numerics.arrays import Floats, Indices, Mask

EMPTY, VALUE, WORD = 0, 1, 2
MISSING = frozenset(
    ["", "nan", "-nan", "na", "n/a", "#n/a", "#n/d", "#nv", "n/d", "null", "none", "-", "--", "---", "–", "—"]
)
_EXACT_INTEGERS = 2**53
_ASCII_PADDING = " \t\n\"'"
PADDING = _ASCII_PADDING + "\xa0\u202f"


class Percent(float):
    """A spreadsheet's number that is shown as a percentage: 0.0025 for 0.25%."""


@dataclass(frozen=True)
class Clock:
    """When a channel's readings were taken, in seconds. `step` is NaN if the file does not say."""

    start: float
    step: float
    count: int


@dataclass(frozen=True)
class Cells:
    """Part of one column. `exact` holds the numbers a binary file stored, and NaN where it stored text."""

    text: pa.Array
    exact: Floats | None
    lines: Indices

    def as_text(self) -> pa.Array:
        """Stored numbers too, for a column of names or codes."""
        if self.exact is None:
            return self.text
        is_whole = (self.exact == np.rint(self.exact)) & (np.abs(self.exact) < _EXACT_INTEGERS)
        whole = pa.array(np.where(is_whole, self.exact, 0).astype(np.int64), mask=~is_whole)
        others = pa.array(self.exact, from_pandas=True)
        return pc.coalesce(self.text, whole.cast(self.text.type), others.cast(self.text.type))

    def with_exact(self, parsed: Floats) -> Floats:
        """The numbers that were parsed from the text, with the stored ones in their places."""
        return parsed if self.exact is None else np.where(np.isnan(self.exact), parsed, self.exact)

    def take(self, rows: Indices | slice) -> "Cells":
        text = self.text[rows] if isinstance(rows, slice) else self.text.take(rows)
        return Cells(text, None if self.exact is None else self.exact[rows], self.lines[rows])

    def without_percent_signs(self) -> "Cells":
        return replace(self, text=pc.utf8_rtrim(self.text, "%" + PADDING))


@dataclass(frozen=True)
class Grid:
    """One text file, worksheet or TDMS group.

    `kinds` says of each cell whether it is EMPTY (or a missing mark), starts like a VALUE, or is a WORD.
    """

    cells: pa.Array
    kinds: NDArray[np.int8]
    starts: Indices  # each row's first cell, and one past the last cell
    exact: Floats | None = None
    delimiter: str = ""
    name: str = ""
    is_ascii: bool = False
    was_spaced: bool = False  # delimited by spaces
    clocks: tuple[Clock, ...] = ()  # by column

    def __len__(self) -> int:
        return len(self.starts) - 1

    @cached_property
    def widths(self) -> Indices:
        return np.diff(self.starts)

    @cached_property
    def values_per_row(self) -> Indices:
        return np.add.reduceat(self.kinds == VALUE, self.starts[:-1], dtype=np.intp)

    @cached_property
    def word_cells(self) -> Indices:
        return np.flatnonzero(self.kinds == WORD)

    @cached_property
    def word_rows(self) -> Indices:
        """The row of each of `word_cells`."""
        return np.searchsorted(self.starts, self.word_cells, side="right") - 1

    def text(self, cells: Indices) -> pa.Array:
        if self.is_ascii:
            return pc.ascii_trim(self.cells.take(cells), _ASCII_PADDING + self.delimiter)
        return pc.utf8_trim(self.cells.take(cells), PADDING + self.delimiter)

    def row(self, index: int) -> list[str]:
        """A row's text, without its trailing empty cells."""
        first, last = int(self.starts[index]), int(self.starts[index + 1])
        row = [cell.strip(PADDING + self.delimiter) for cell in self.cells[first:last].to_pylist()]
        if self.exact is not None:
            numbers = self.exact[first:last]
            row = [text if np.isnan(x) else f"{x:.15g}" for text, x in zip(row, numbers, strict=True)]
        while row and not row[-1]:
            row.pop()
        return row

    def kinds_in(self, column: int | Indices, rows: Indices) -> NDArray[np.int8]:
        kinds = self.kinds.take(self.starts[rows] + column, mode="clip")
        return kinds * (self.widths[rows] > column)  # EMPTY is zero

    def percentages(self, column: int, rows: Indices) -> Mask:
        """Which of the column's cells are shown with a percent sign."""
        filled = self.kinds_in(column, rows) == VALUE
        text = self.text(np.where(filled, self.starts[rows] + column, 0))
        return filled & pc.ends_with(text, "%").to_numpy(zero_copy_only=False)

    def without(self, marks: Sequence[str]) -> "Grid":
        """With the cells that hold one of these marks for no value taken as empty."""
        text = pc.utf8_lower(self.text(np.arange(len(self.kinds))))
        marked = pc.is_in(text, pa.array([mark.lower() for mark in marks], text.type)).to_numpy(zero_copy_only=False)
        return replace(self, kinds=np.where(marked, np.int8(EMPTY), self.kinds))

    def column(self, column: int, rows: Indices) -> Cells:
        """The column's cells in those rows. Missing cells are null."""
        absent = self.kinds_in(column, rows) == EMPTY
        cells = self.starts[rows] + column
        if self.exact is None and not absent.any():
            return Cells(self.text(cells), None, rows + 1)
        cells[absent] = 0
        exact = None if self.exact is None else np.where(absent, np.nan, self.exact[cells])
        if exact is not None:
            absent |= ~np.isnan(exact)
        return Cells(self.text(pa.array(cells, mask=absent)), exact, rows + 1)


def cell_text(cell: object) -> str:
    """A spreadsheet cell as text: whole numbers have no decimals, and dates are ISO."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, float):
        return f"{cell:.15g}"
    return cell.isoformat() if isinstance(cell, date | time) else str(cell).strip()


def is_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, bool)


def kind_of(text: str) -> int:
    bare = text.strip(PADDING)
    if bare.lower() in MISSING:
        return EMPTY
    return VALUE if bare[0] in "0123456789+-.,−–" else WORD


def from_rows(rows: Sequence[Sequence[object]], name: str = "") -> Grid:
    """A grid of a worksheet's cells."""
    filled = [row or [""] for row in rows] or [[""]]
    flat = [cell for row in filled for cell in row]
    exact = np.array([cell if is_number(cell) else np.nan for cell in flat], dtype=float)
    text = ["%" * isinstance(cell, Percent) if is_number(cell) else cell_text(cell) for cell in flat]
    kinds = np.array([kind_of(cell) if cell else EMPTY for cell in text], dtype=np.int8)
    kinds[~np.isnan(exact)] = VALUE
    starts = np.cumsum([0, *map(len, filled)])
    return Grid(pa.array(text, pa.large_string()), kinds, starts, exact, name=name)


def from_matrix(headings: Sequence[Sequence[str]], matrix: Floats, name: str) -> Grid:
    """A grid of numbers under rows of headings."""
    head = from_rows(headings)
    blanks = pa.repeat(pa.scalar("", pa.large_string()), matrix.size)
    flat = matrix.ravel()
    return Grid(
        pa.concat_arrays([head.cells, blanks]),
        np.concatenate([head.kinds, (~np.isnan(flat)).astype(np.int8)]),
        np.concatenate([head.starts, head.starts[-1] + matrix.shape[1] * np.arange(1, len(matrix) + 1)]),
        np.concatenate([np.full(len(head.kinds), np.nan), flat]),
        name=name,
    )
