"""A TDMS file's groups as grids, with the clock of each channel that has one."""

import io
from dataclasses import replace
from typing import Any

import numpy as np

from masoncal.problems import InputError, refusal
from masoncal.records import limits
from masoncal.records.sources.grid import Clock, Grid, from_matrix, from_rows
from masoncal.settings.instrument import Instrument

_EPOCH, _SECOND = np.datetime64(0, "s"), np.timedelta64(1, "s")
_LABVIEW_EPOCH = np.datetime64("1904-01-02")  # a start before this was never set


def read_groups(raw: bytes, instrument: Instrument) -> tuple[list[Grid], list[Grid]]:
    """A grid for each group. Also, if no two channels share a name, one of them all: a logger may keep a group
    for each sampling rate."""
    from nptdms import TdmsFile

    try:
        file = TdmsFile.read(io.BytesIO(raw))
        if file.file_status.incomplete_final_segment:
            raise refusal("the TDMS file is cut short", "copy it again from the machine")
        groups = {g.name: [c for c in g.channels() if len(c) and c.dtype.kind in "iufM"] for g in file.groups()}
        grids = [_grid(channels, name, instrument) for name, channels in groups.items() if channels]
        every = [channel for channels in groups.values() for channel in channels]
        is_one_test = len(grids) > 1 and len({channel.name for channel in every}) == len(every)
        fits = is_one_test and max(map(len, every)) * len(every) <= limits.WORKBOOK_CELLS
        return grids, [_grid(every, "", instrument)] if fits else []
    except InputError:
        raise
    except Exception as error:  # npTDMS has no error class of its own
        raise refusal(f"the TDMS file cannot be read ({error})", "copy it again from the machine") from None


def read_properties(raw: bytes) -> dict[str, Grid]:
    """A row of name and value for each property of each group, and under "" of the file. It must be a sound file."""
    from nptdms import TdmsFile

    file = TdmsFile.read_metadata(io.BytesIO(raw))
    owners = {group.name: group.properties for group in file.groups()} | {"": file.properties}
    return {name: from_rows(list(map(list, own.items())), name) for name, own in owners.items()}


def _grid(channels: list[Any], name: str, instrument: Instrument) -> Grid:
    rows = max(map(len, channels))
    limits.enforce(rows, limits.RECORD_ROWS, "rows")
    limits.enforce(rows * len(channels), limits.RECORD_CELLS, "cells")
    matrix = np.full((rows, len(channels)), np.nan)
    units = []
    for index, channel in enumerate(channels):
        values = channel[:]
        unit = next((channel.properties[key] for key in instrument.unit_properties if channel.properties.get(key)), "")
        if values.dtype.kind == "M":
            values, unit = (values - _EPOCH) / _SECOND, "unix"
        matrix[: len(values), index] = values
        units.append(str(unit))
    return replace(from_matrix([[c.name for c in channels], units], matrix, name), clocks=_clocks(channels))


def _clocks(channels: list[Any]) -> tuple[Clock, ...]:
    began = [channel.properties.get("wf_start_time") for channel in channels]
    dated = [time for time in began if isinstance(time, np.datetime64) and time > _LABVIEW_EPOCH]
    clocks = []
    for channel, time in zip(channels, began, strict=True):
        start = float(channel.properties.get("wf_start_offset", 0.0))
        if time in dated:
            start += float((time - min(dated)) / _SECOND)
        clocks.append(Clock(start, float(channel.properties.get("wf_increment", np.nan)), len(channel)))
    return tuple(clocks)
