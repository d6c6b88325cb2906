"""Cut a table that holds several records, and join the tables of one."""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from masoncal.numerics.arrays import Indices
from masoncal.records.blocks import SUMMARY_ROWS
from masoncal.records.sources.grid import Cells
from masoncal.records.table import Table
from masoncal.settings.batch import ReadingSettings

_ROWS_A_SPECIMEN = 3  # with fewer, the column counts the samples of one record
_RESTART = 0.02  # of the clock's step back, within which it returns to its first time
_LOADED = 0.1  # of the load's range; below it a test may as well have ended
_SAME_LOAD = 0.01  # of that range
_PAUSE = 5  # times the clock's longest recent step


def _slice(table: Table, rows: Indices, name: str) -> Table:
    texts = {index: cells.take(rows) for index, cells in table.texts.items()}
    numbers = {index: values[rows] for index, values in table.numbers.items()}
    return replace(table, lines=table.lines[rows], numbers=numbers, texts=texts, name=name)


def split(table: Table) -> list[Table]:
    """Cut a table where its specimen column changes, or where its clock starts again."""
    for channel in table.with_role("specimen"):
        text = table.texts[channel.index].as_text()
        coded = pc.dictionary_encode(pc.fill_null_forward(text).fill_null(""))
        codes = coded.indices.to_numpy()
        if len(coded.dictionary) < len(codes) / _ROWS_A_SPECIMEN:
            names = coded.dictionary.to_pylist()
            return [_slice(table, np.flatnonzero(codes == code), name) for code, name in enumerate(names)]
    for channel in table.with_role("time"):
        time = np.where(np.isfinite(table.numbers[channel.index]), table.numbers[channel.index], np.nan)
        steps = np.diff(time)
        restarts = np.flatnonzero((steps < 0) & (time[1:] - time[0] <= _RESTART * -steps)) + 1
        if 0 < len(restarts) < len(time) / SUMMARY_ROWS:
            return [_slice(table, rows, table.name) for rows in np.split(np.arange(len(time)), restarts)]
    return [table]


def _continues(before: Table, after: Table) -> bool:
    """Whether the clock runs on without a pause, or the load picks up where it stopped."""
    main = before.with_role("load", "stress", "force")[0].index
    first, second = (np.nan_to_num(table.numbers[main]) for table in (before, after))
    span = max(np.ptp(first), np.ptp(second))
    step = max(np.abs(np.diff(part)).max(initial=0.0) for part in (first[-20:], second[:20]))
    loaded = min(abs(first[-1]), abs(second[0])) > _LOADED * span
    if loaded and abs(second[0] - first[-1]) <= max(2 * step, _SAME_LOAD * span):
        return True
    for clock in before.with_role("time"):
        time = before.numbers[clock.index]
        usual = np.abs(np.diff(time[-50:])).max(initial=0.0)
        return bool(0 < after.numbers[clock.index][0] - time[-1] <= _PAUSE * usual)
    return False


def join(tables: list[Table], settings: ReadingSettings) -> list[Table]:
    groups = [[tables[0]]]
    for before, after in pairwise(tables):
        alike = before.channels == after.channels and settings.blocks != "separate"
        one_place = before.name == after.name
        if alike and (settings.blocks == "join" or (one_place and _continues(before, after))):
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
