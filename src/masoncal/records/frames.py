"""A table to the validated frame of its kind, indexed by line, in kN, mm and MPa."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa

from masoncal.notes import Note, correction, flag, skipped
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.numerics.signals import runs
from masoncal.problems import refusal
from masoncal.records.blocks import describe_lines
from masoncal.records.channels import QUANTITIES, Channel
from masoncal.records.table import Table
from masoncal.records.validation import validate

_LEAST_EMPTY_TAIL = 3  # rows; fewer are a logger's last, unfinished lines
_LONG_GAP = 0.1  # of the rows
_LOST_PEAK = 1.01
_SUFFIXES = {"force": "_kn", "stress": "_mpa", "length": "_mm", "strain": "", "drift": ""}
_OVERLOAD = 1e9  # instruments write such marks as 9.9e37


def _schema(least_rows: int, *checks: pa.Check) -> pa.DataFrameSchema:
    error = f"the record has fewer than {least_rows} complete readings | export it again, or exclude it"
    return pa.DataFrameSchema(checks=[pa.Check(lambda frame: len(frame) >= least_rows, error=error), *checks])


def _all_in_range(frame: pd.DataFrame) -> bool | pd.DataFrame:
    """Cell by cell only if something is wrong: pandera takes ten times as long over that."""
    return bool((np.abs(frame.to_numpy()) < _OVERLOAD).all()) or frame.abs() < _OVERLOAD


_IN_RANGE = pa.Check(_all_in_range, error="is no reading, but an overload or an error | correct it, or empty the cell")
_SCHEMAS = {
    "compression": _schema(5, _IN_RANGE),
    "cyclic": _schema(2, _IN_RANGE),
}


@dataclass(frozen=True)
class Record:
    """`headings` gives the file's own name for each column of `frame`."""

    frame: pd.DataFrame
    headings: dict[str, str]
    notes: list[Note]
    detected: dict[str, Any]


def mechanical_record(table: Table, kind: str) -> Record:
    """Columns `load_kn` or `stress_mpa`, with `deformation_mm:1`, … or `strain:1`, … or `stroke_mm:1`;
    or, for a cyclic test, `force_kn` with `displacement_mm` or `drift`."""
    loads = table.with_role("load", "stress", "force")
    others = [channel for channel in table.channels if channel.role in QUANTITIES and channel not in loads]
    notes = list(table.notes)
    main = _name(loads[0])
    columns = {main: _total(table, loads, notes)}
    headings = {main: " + ".join(channel.label.text for channel in loads)}
    for number, channel in enumerate(others, start=1):
        values = _converted(table, channel)
        if kind == "compression":
            values = _held_after_its_end(values, columns[main], channel, notes)
        if np.isnan(values).sum() > len(values) / 2 and len(columns) + len(others) - number > 1:
            notes.append(flag("dead_transducer", f"'{channel.label.text}' is mostly empty, and was left out"))
            continue
        name = _name(channel) + f":{number}" * (kind == "compression")
        columns[name], headings[name] = values, channel.label.text
    if empty := [headings[name] for name, values in columns.items() if np.isnan(values).all()]:
        raise refusal("the column holds no readings", "name another under `columns` in batch.yaml", column=empty[0])
    missing = np.array([np.isnan(values) for values in columns.values()])
    complete = ~missing.any(axis=0)
    if not complete.all():
        notes += _gaps(table.lines, columns[main], missing)
    frame = pd.DataFrame({name: values[complete] for name, values in columns.items()}, index=table.lines[complete])
    validate(_SCHEMAS[kind], frame, headings)
    return Record(frame, headings, notes, table.describe())


def _name(channel: Channel) -> str:
    return channel.role + _SUFFIXES[QUANTITIES[channel.role]]


def _converted(table: Table, channel: Channel) -> Floats:
    with np.errstate(over="ignore"):  # an overload mark, which is refused later
        return table.numbers[channel.index] * channel.factor


def _total(table: Table, cells: list[Channel], notes: list[Note]) -> Floats:
    """The sum of the load cells. One that is wired the other way round is turned."""
    total = _converted(table, cells[0])
    for cell in cells[1:]:
        values = _converted(table, cell)
        usable = (np.abs(total) < _OVERLOAD) & (np.abs(values) < _OVERLOAD)
        if usable.any() and (total[usable] - total[usable].mean()) @ values[usable] < 0:
            values = -values
            notes.append(correction("sign", f"'{cell.label.text}' was turned to match the other load cells"))
        total = total + values.clip(-_OVERLOAD * len(cells), _OVERLOAD * len(cells))
    if len(cells) > 1:
        notes.append(flag("summed_load", f"the load is the sum of {', '.join(repr(c.label.text) for c in cells)}"))
    return total


def _held_after_its_end(values: Floats, load: Floats, channel: Channel, notes: list[Note]) -> Floats:
    """A gauge that gives no more readings has stopped, as if frozen. Leaving out those rows would lose the peak."""
    known = np.flatnonzero(~np.isnan(values))
    if len(known) < 2 or np.isfinite(load[known[-1] + 1 :]).sum() < max(_LEAST_EMPTY_TAIL, np.diff(known).max()):
        return values
    notes.append(correction("gauge_ends", f"'{channel.label.text}' ends at reading {known[-1] + 1}; the load was kept"))
    return np.append(values[: known[-1]], np.full(len(values) - known[-1], values[known[-1]]))


def _gaps(lines: Indices, load: Floats, missing: Mask) -> list[Note]:
    lacking = np.logical_or.reduce(missing)
    notes = [
        skipped("incomplete_rows", f"{describe_lines(lines[lacking])}: a value is missing"),
        flag("incomplete_rows", f"{lacking.sum()} of {len(lines)} rows lack a value"),
    ]
    size = np.nan_to_num(np.abs(load))
    longest = max((end - start for start, end in runs(lacking & ~missing.all(axis=0))), default=0)
    if size[lacking].max() / _LOST_PEAK > size[~lacking].max(initial=0):
        notes.append(flag("gaps_in_record", "the greatest load is in a row that lacks a value, and was left out"))
    elif longest > max(_LONG_GAP * len(lines), _LEAST_EMPTY_TAIL):
        notes.append(flag("gaps_in_record", f"{longest} rows on end lack a value"))
    return notes
