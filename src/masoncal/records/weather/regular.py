"""The quick way through a long file whose every line below the heading is a reading.

Its first lines are read as any file is. The rest is only cut, and a column is looked at when it is asked for.
"""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from masoncal.numerics.arrays import Indices
from masoncal.records import limits
from masoncal.records.blocks import Block
from masoncal.records.sources import delimited
from masoncal.records.sources.grid import MISSING, PADDING, Cells

_WORD = 8  # bytes: a cell no longer than this is compared as one integer
_FEW_VALUES = 1024
_CHUNK = 2**18  # bytes, which stay in the processor's cache
Positions = NDArray[np.int32]


@dataclass(frozen=True)
class Body:
    """Gives columns as a grid does. Column c lies between the bytes `cuts[c]` and `cuts[c + 1]` of each line."""

    data: bytes
    cuts: Positions
    first_row: int
    delimiter: str
    marks: list[str]
    name: str = ""

    def __len__(self) -> int:
        return self.cuts.shape[1]

    def column(self, column: int, rows: Indices, coded: bool = False) -> Cells:
        """With `coded`, the text may come as a dictionary of its different values."""
        if column + 1 >= len(self.cuts):
            return Cells(pa.nulls(len(rows), pa.large_string()), None, rows + 1)
        before, ends = self.cuts[column : column + 2, slice(None) if len(rows) == len(self) else rows - self.first_row]
        lengths = ends - before - 1
        if lengths.max() <= _WORD:
            text = self._short(ends, lengths)
            return Cells(text if coded else text.dictionary_decode(), None, rows + 1)
        return Cells(self._long(before + 1, lengths), None, rows + 1)

    def _windows(self, kind: str) -> NDArray[np.generic]:
        """The bytes from each position on, as one value of that type."""
        return np.ndarray(len(self.data) - np.dtype(kind).itemsize + 1, kind, self.data, strides=1)

    def _short(self, ends: Positions, lengths: Positions) -> pa.DictionaryArray:
        words = self._windows(f"V{_WORD}")[ends - _WORD].view("<u8")
        words >>= 8 * (_WORD - lengths.astype(np.uint8))
        codes, distinct = pd.factorize(words, size_hint=_FEW_VALUES)
        texts = pa.array(distinct.view("S8").tolist(), pa.large_binary()).cast(pa.large_string())
        return pa.DictionaryArray.from_arrays(codes, self._cleaned(texts), safe=False)

    def _long(self, starts: Positions, lengths: Positions) -> pa.Array:
        count, width = len(starts), int(lengths[0])
        if (lengths == width).all():
            packed = self._windows(f"V{width}")[starts].view(np.uint8)
            offsets = np.arange(0, (count + 1) * width, width)
            texts = pa.LargeStringArray.from_buffers(count, pa.py_buffer(offsets), pa.py_buffer(packed))
            is_bare = _are_digits(packed[::width]) and _are_digits(packed[width - 1 :: width])
            return texts if is_bare and not self.marks else self._cleaned(texts)
        offsets = np.column_stack([starts, starts + lengths]).ravel().astype(np.int64)
        spans = pa.LargeStringArray.from_buffers(2 * count - 1, pa.py_buffer(offsets), pa.py_buffer(self.data))
        return self._cleaned(spans.take(np.arange(0, 2 * count, 2)))

    def _cleaned(self, texts: pa.Array) -> pa.Array:
        texts = pc.utf8_trim(texts, PADDING)
        marks = pa.array(sorted({*MISSING, *map(str.lower, self.marks)}), texts.type)
        return pc.if_else(pc.is_in(pc.utf8_lower(texts), marks), pa.scalar(None, texts.type), texts)


def read_body(data: bytes, head: Block, date: int, marks: list[str]) -> Body | None:
    """None unless every line from the first reading on has the same fields, and a digit at the start of its date."""
    grid, first = head.grid, int(head.rows[0])
    width, start = int(grid.widths[first]), 0
    for _ in range(first):
        start = data.index(b"\n", start) + 1
    if head.rows[-1] != len(grid) - 1 or start < _WORD or date >= width or len(data) > np.iinfo(np.int32).max:
        return None
    if not data.endswith(b"\n") or data.endswith(b"\n\n"):
        data = data.rstrip(b"\n") + b"\n"
    if (cuts := _cuts(data, start, width, grid.delimiter)) is None:
        return None
    raw, starts = np.frombuffer(data, np.uint8), cuts[date] + 1
    is_dated = _are_digits(raw[starts]) or _are_digits(raw[starts + np.isin(raw[starts], list(b' "'))])
    return Body(data, cuts, first, grid.delimiter, marks) if is_dated else None


def _cuts(data: bytes, start: int, width: int, delimiter: str) -> Positions | None:
    parts, rows = [], 0
    while start < len(data):
        end = data.find(b"\n", start + _CHUNK) + 1 or len(data)
        chunk = data[start:end]
        ends = delimited.cell_ends(chunk, delimiter)
        is_line_end = np.frombuffer(chunk, np.uint8)[ends] == ord("\n")
        count = int(np.count_nonzero(is_line_end))
        if len(ends) != count * width or not is_line_end[width - 1 :: width].all():
            return None
        rows += count
        limits.enforce(rows, limits.RECORD_ROWS, "lines")
        limits.enforce(rows * width, limits.RECORD_CELLS, "cells")
        cuts = np.empty((width + 1, count), dtype=np.int32)
        cuts[1:] = ends.reshape(count, width).T
        cuts[0, 0], cuts[0, 1:] = -1, cuts[-1, :-1]
        parts.append(cuts + start)
        start = end
    return np.concatenate(parts, axis=1)


def _are_digits(codes: NDArray[np.uint8]) -> bool:
    return bool((codes - np.uint8(ord("0"))).max() <= 9)
