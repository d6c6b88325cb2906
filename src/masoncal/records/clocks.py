"""Bring channels that were sampled at different times onto the load's clock."""

from collections.abc import Callable

import numpy as np

from masoncal.notes import Note, correction, flag
from masoncal.numerics.arrays import Floats
from masoncal.records.channels import Channel
from masoncal.records.sources.grid import Clock

UNEQUAL = 0.02  # of the longest channel; loggers stop their channels a few readings apart


def from_properties(channels: list[Channel], clocks: tuple[Clock, ...], notes: list[Note]) -> dict[int, Floats]:
    """Each channel's times, as a binary file states them; none if they do not differ or are not stated."""
    own = {channel.index: clocks[channel.index] for channel in channels}
    if all(clock.step > 0 and np.isfinite([clock.start, clock.step]).all() for clock in own.values()):
        differ = len({(clock.start, clock.step) for clock in own.values()}) > 1
        return {i: clock.start + clock.step * np.arange(clock.count) for i, clock in own.items()} if differ else {}
    counts = [clock.count for clock in own.values()]
    if min(counts) < (1 - UNEQUAL) * max(counts):
        detail = f"the channels hold {min(counts):,} to {max(counts):,} readings, at no stated rate"
        notes.append(flag("unequal_channels", detail))
    return {}


def from_columns(channels: list[Channel], columns: list[int], read: Callable[[int], Floats]) -> dict[int, Floats]:
    """Each channel's times, from the nearest time column on its left; none unless those differ in length."""
    own = {channel.index: max((i for i in columns if i < channel.index), default=-1) for channel in channels}
    if len(set(own.values())) < 2 or -1 in own.values():
        return {}
    written = {column: read(column) for column in set(own.values())}
    times = {column: values[np.isfinite(values)] for column, values in written.items()}
    all_rise = all(len(each) > 1 and (np.diff(each) > 0).all() for each in times.values())
    if not all_rise or len(set(map(len, times.values()))) < 2:
        return {}
    return {index: times[column] for index, column in own.items()}


def align(numbers: dict[int, Floats], times: dict[int, Floats], main: int, notes: list[Note]) -> dict[int, Floats]:
    """The columns at the main channel's times. Beyond its own last reading a channel has no value."""
    at = times[main]
    aligned = {}
    for index, values in numbers.items():
        if index == main or index not in times:
            aligned[index] = values[: len(at)]
            continue
        own = times[index]
        step = float(own[-1] - own[0]) / max(len(own) - 1, 1)
        within = (at >= own[0] - step) & (at <= own[-1] + step)
        aligned[index] = np.where(within, np.interp(at, own, values[: len(own)]), np.nan)
    notes.append(correction("aligned", "the channels have their own clocks, and were interpolated at the load's times"))
    return aligned
