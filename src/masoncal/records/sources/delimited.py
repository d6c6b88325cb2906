"""Delimited text to a grid: find the delimiter, then cut the bytes where it stands outside quotes."""

import csv
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
from numpy.typing import NDArray

from masoncal.numerics.arrays import Indices
from masoncal.records import limits
from masoncal.records.labels import squeeze
from masoncal.records.sources.grid import EMPTY, MISSING, VALUE, WORD, Grid
from masoncal.records.vocabulary import QUANTITY_NOUNS

DELIMITERS = {"tab": "\t", "semicolon": ";", "pipe": "|", "comma": ",", "spaces": " "}
_DATE = r"\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}"
_CLOCK = r"\d{1,2}:\d\d[\d:.]*(?:,\d+)?(?: ?[AaPp](?:\.? ?[Mm]\.?)?)?(?: ?(?:Z|UTC|[-+]\d\d:?\d\d))?"
_NUMBER = (
    r"[-+−–]?(?:\d{1,3}(?:[ \xa0\u202f'.]\d{3})+(?:,\d+)?|\d{1,3}(?:[ \xa0\u202f',]\d{3})+(?:\.\d+)?"
    r"|\d+[.,]?\d*|[.,]\d+)(?:[eE][-+]?\d+)?"
)
NUMBER = re.compile(_NUMBER)
NUMBER_OR_TIME = re.compile(rf"{_NUMBER}|{_DATE}(?:[ T]+{_CLOCK})?|{_CLOCK}")
_SPACED_CELL = re.compile(rf'"[^"]*"|{_DATE} {_CLOCK}(?!\S)|\S+')
_BELONGS_TO_PREVIOUS = re.compile(r"[(\[].*|\d{1,2}")
_BEFORE_HALF = re.compile(rb"(:\d\d) (?=[AaPp][Mm]?\b)")
_CLOCK_THEN_DELIMITER = re.compile(r"\d\d?:\d\d[^,;|]*[,;|]")
_SAMPLE_LINES = 12
_NEARLY_BEST = 0.9  # of the best score; an earlier delimiter that reaches it is preferred
_MISSING = pa.array(sorted(MISSING), pa.large_string())
_PADDING, _WIDE = 3, 4  # kinds of first byte that settle nothing; a wide one starts a character of several bytes


def find_delimiter(data: bytes) -> str:
    """The name of the delimiter that cuts sample lines into the most numbers and dates."""
    lines = _sample(data)
    text = "".join(lines)
    present = [name for name, delimiter in DELIMITERS.items() if delimiter in text]
    if len(present) < 2:
        return present[0] if present else "comma"
    scores = {name: sum(_share_of_values(line, DELIMITERS[name]) for line in lines) for name in present}
    return next(name for name in present if scores[name] >= _NEARLY_BEST * max(scores.values()))


def _share_of_values(line: str, delimiter: str) -> float:
    cells = [cell.strip() for cell in split(line, delimiter) if cell.strip()]
    # Cut at its spaces, `2020-01-05 10:00,M,M` would seem to be half dates.
    if len(cells) < 2 or (delimiter == " " and any(map(_is_uncut, cells))):
        return 0.0
    return sum(bool(NUMBER_OR_TIME.fullmatch(cell)) for cell in cells) / len(cells)


def _is_uncut(cell: str) -> bool:
    return bool(_CLOCK_THEN_DELIMITER.match(cell)) and not NUMBER_OR_TIME.fullmatch(cell)


def split(line: str, delimiter: str) -> list[str]:
    if delimiter == " ":
        return [cell.strip('"') for cell in _SPACED_CELL.findall(line)]
    if '"' not in line:
        return line.split(delimiter)
    return next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))


def cell_ends(data: bytes, delimiter: str) -> Indices:
    """The position of the delimiter or the line end after each cell."""
    raw = np.frombuffer(data, np.uint8)
    ends = np.flatnonzero((raw == ord(delimiter)) | (raw == ord("\n")))
    return _outside_quotes(raw, ends) if b'"' in data else ends


def to_grid(data: bytes, delimiter_name: str) -> Grid:
    if len(data) > limits.RECORD_ROWS:
        limits.enforce(data.count(b"\n"), limits.RECORD_ROWS, "lines")
    delimiter = DELIMITERS[delimiter_name]
    if delimiter == " ":
        data, delimiter = _spaces_to_tabs(data), "\t"
    if len(data) > limits.RECORD_CELLS:
        limits.enforce(data.count(delimiter.encode()), limits.RECORD_CELLS, "cells")
    if not data.endswith(b"\n"):
        data += b"\n"
    raw, ends = np.frombuffer(data, np.uint8), cell_ends(data, delimiter)
    offsets = np.concatenate([[0], ends + 1])
    cells = pa.LargeStringArray.from_buffers(len(ends), pa.py_buffer(offsets), pa.py_buffer(data))
    starts = np.concatenate([[0], np.flatnonzero(raw.take(ends) == ord("\n")) + 1])
    first_bytes = raw.take(offsets[:-1])
    kinds = _kinds_of_bytes(delimiter).take(first_bytes)
    _look_past_padding(kinds, raw, offsets, delimiter)
    grid = Grid(cells, kinds, starts, None, delimiter, "", data.isascii(), delimiter_name == "spaces")
    is_dash = (first_bytes == ord("-")) & (ends - offsets[:-1] <= len("--"))
    doubtful = np.flatnonzero((kinds == WORD) | is_dash)
    missing = pc.is_in(pc.utf8_lower(grid.text(doubtful)), _MISSING)
    kinds[doubtful[missing.to_numpy(zero_copy_only=False)]] = EMPTY
    return grid


def to_lines(data: bytes) -> Grid:
    """Each line as one cell."""
    return to_grid(data.replace(b"\t", b" ").replace(b'"', b"'"), "tab")


def to_words(data: bytes) -> Grid:
    """Cut at every run of spaces, but for the one before a.m. or p.m."""
    lines = _BEFORE_HALF.sub(rb"\1", data).split(b"\n")
    return replace(to_grid(b"\n".join(b"\t".join(line.split()) for line in lines), "tab"), was_spaced=True)


def _sample(data: bytes) -> list[str]:
    """Lines from the start, the middle and the end."""
    lines = data[:16384].split(b"\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
    for share in (0.3, 0.6, 0.9):
        middle = int(len(data) * share)
        lines += data[middle : middle + 16384].split(b"\n", _SAMPLE_LINES // 2)[1:-1]
    return [line[:2000].decode(errors="replace").strip(" ") for line in lines if line.strip()]


def _outside_quotes(raw: NDArray[np.uint8], ends: Indices) -> Indices:
    """Drop delimiters inside quotes. A line with an odd number of quotes, such as 6", has no quoting."""
    quotes_before = np.searchsorted(np.flatnonzero(raw == ord('"')), ends)
    is_line_end = raw[ends] == ord("\n")
    line = np.cumsum(is_line_end) - is_line_end
    at_line_start = np.concatenate([[0], quotes_before[is_line_end]])
    balanced = np.diff(at_line_start) % 2 == 0
    return ends[~(balanced[line] & ((quotes_before - at_line_start[line]) % 2 == 1))]


@cache
def _kinds_of_bytes(delimiter: str) -> NDArray[np.int8]:
    table = np.full(256, WORD, dtype=np.int8)
    table[list(b"0123456789+-.,")] = VALUE
    table[list(b" \t\"'")] = _PADDING
    table[[0xC2, 0xE2]] = _WIDE
    table[[ord(delimiter), ord("\n")]] = EMPTY
    return table


def _look_past_padding(kinds: NDArray[np.int8], raw: NDArray[np.uint8], starts: Indices, delimiter: str) -> None:
    table = _kinds_of_bytes(delimiter)
    pending = np.flatnonzero(kinds >= _PADDING)
    position = starts[pending]
    for _ in range(256):
        if not len(pending):
            break
        lead, second = raw[position], raw[position + 1]
        no_break_space = (lead == 0xC2) & (second == 0xA0)
        dash = (lead == 0xE2) & ((second == 0x88) | (second == 0x80))
        settled = (kinds[pending] == _WIDE) & ~no_break_space
        position = position + 1 + no_break_space
        kinds[pending] = np.where(settled, np.where(dash, VALUE, WORD), table[raw[position]])
        again = kinds[pending] >= _PADDING
        pending, position = pending[again], position[again]
    kinds[pending] = WORD


def split_spaced_heading(line: str, width: int) -> list[str]:
    """Cut a heading whose names may hold spaces, such as `Load (kN)  LVDT 1 (mm)`, to the data's width."""
    cells = split(line, " ")
    if len(cells) <= width or len(cells) > limits.COLUMNS:
        return cells
    merged: list[str] = []
    for cell in cells:
        date_and_time = merged and f"{merged[-1]} {cell}".lower() in ("date time", "fecha hora", "datum zeit")
        if merged and (_BELONGS_TO_PREVIOUS.fullmatch(cell) or date_and_time):
            merged[-1] += f" {cell}"
        else:
            merged.append(cell)
    options = [cells, re.split(r"\s{2,}|\t", line.strip()), merged, *_cut_at_nouns(merged)]
    return next((option for option in options if len(option) == width), cells)


def _cut_at_nouns(parts: list[str]) -> list[list[str]]:
    """Names that each end with a quantity, as `Ch 1 Force` does; and names that each start with one."""
    nouns = [index for index, part in enumerate(parts) if squeeze(part[:40]).partition(" ")[0] in QUANTITY_NOUNS]
    options = []
    if nouns and nouns[-1] == len(parts) - 1:
        options.append([0, *(index + 1 for index in nouns)])
    if nouns and nouns[0] == 0:
        options.append([*nouns, len(parts)])
    return [[" ".join(parts[a:b]) for a, b in pairwise(bounds)] for bounds in options]


def _spaces_to_tabs(data: bytes) -> bytes:
    width = Counter(len(split(line, " ")) for line in _sample(data)).most_common(1)
    plain = re.compile(r"[-+.,\deE \t]*").fullmatch
    lines = (
        line.split() if plain(line) else split_spaced_heading(line, width[0][0] if width else 0)
        for line in data.decode().split("\n")
    )
    return "\n".join(map("\t".join, lines)).encode()
