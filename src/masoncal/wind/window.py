"""Which readings belong to a window of time, and how much of it they cover."""

from dataclasses import dataclass

import numpy as np

from masoncal.numerics.arrays import Floats, Mask
from masoncal.numerics.readings import Series

Window = tuple[float, float]
_SLACK_S = 600.0  # nobody knows a storm's start or end, or a gap in it, more finely than this
_SLACK_SHARE = 0.1  # of a reading's interval; a gust seldom blew in so small a part of it


@dataclass(frozen=True)
class Placing:
    """A reading that is `inside` has at least half of its time in the window. One that `touches` it has any."""

    inside: Mask
    touches: Mask


def place(time_s: Floats, series: Series, window: Window | None) -> Placing:
    if window is None:
        return Placing(*np.ones((2, len(time_s)), dtype=bool))
    start, end = time_s + series.gust_from_s, time_s + series.gust_to_s
    overlap = np.minimum(end, window[1]) - np.maximum(start, window[0])
    # Where it is not known which side of its stamp a reading covers, the stamp decides.
    two_sided = (series.gust_from_s < 0) & (series.gust_to_s == -series.gust_from_s)
    stamped = (time_s >= window[0]) & (time_s <= window[1])
    inside = np.where(two_sided, stamped, overlap >= (end - start) / 2)
    return Placing(inside, inside | (overlap > 0) | (stamped & (series.gust_to_s == 0)))


def reaches_outside(start_s: float, end_s: float, window: Window) -> bool:
    """Whether a gust that blew between those times may well have blown outside the window."""
    outside = max(window[0] - start_s, 0) + max(end_s - window[1], 0)
    return outside > max(_SLACK_S, _SLACK_SHARE * (end_s - start_s))


def covered(time_s: Floats, series: Series, rows: slice = slice(None)) -> tuple[Floats, Floats]:
    """The start and the end of the time that each of those readings stands for."""
    start = time_s[rows] + (series.from_s[rows] + series.to_s[rows] - series.interval_s[rows]) / 2
    return start, start + series.interval_s[rows]


def gaps(starts: Floats, ends: Floats, window: Window) -> tuple[Floats, Floats]:
    """The start and the end of each part of the window that none of these spans covers."""
    if (starts[1:] < starts[:-1]).any():
        order = np.argsort(starts, kind="stable")
        starts, ends = starts[order], ends[order]
    reached = ends if (ends[1:] >= ends[:-1]).all() else np.maximum.accumulate(ends)
    breaks = np.flatnonzero(starts[1:] > reached[:-1])
    gap_starts = np.concatenate([[window[0]], reached[breaks], reached[-1:]]).clip(*window)
    gap_ends = np.concatenate([starts[:1], starts[breaks + 1], [window[1]]]).clip(*window)
    is_gap = gap_ends > gap_starts
    return gap_starts[is_gap], gap_ends[is_gap]


def borders_gap(span: Window, gap_starts: Floats, gap_ends: Floats) -> bool:
    """Whether the record breaks off, or resumes, right beside that span."""
    is_long = gap_ends - gap_starts > max(_SLACK_S, (span[1] - span[0]) / 2)
    return bool((is_long & (gap_starts <= span[1] + _SLACK_S) & (gap_ends >= span[0] - _SLACK_S)).any())
