"""A few of a station's readings that draw as the whole record does, so that a thousand records fit in memory."""

from itertools import pairwise

import numpy as np
import pandas as pd

from masoncal.numerics.arrays import Floats, Indices
from masoncal.wind.columns import Column

BINS = 100  # of equal time: about one for every three points across a small plot
_GAP_INTERVALS = 2.5  # one lost reading does not break the line


def extremes(time_s: Floats, values: Floats) -> Indices:
    """The least and the greatest value of each bin, with the first and the last. The times are in order."""
    if len(values) <= 2 * BINS:
        return np.arange(len(values))
    starts = np.searchsorted(time_s, np.linspace(time_s[0], time_s[-1], BINS, endpoint=False))
    kept = [0, len(values) - 1]
    for start, end in pairwise(np.unique([*starts, len(values)])):
        kept += [start + values[start:end].argmin(), start + values[start:end].argmax()]
    return np.unique(kept)


def outline(column: Column) -> pd.DataFrame:
    """Of the column's sound readings in the window. `stretch` counts up at each gap that is wide enough to see."""
    at = np.flatnonzero(column.sound & column.placed.touches)
    time_s, speeds = column.near.time_s[at], column.series.ms[at]
    visible_s = np.ptp(time_s) / BINS if len(at) else 0.0
    wide = np.flatnonzero(np.diff(time_s) > visible_s)
    gaps = wide[time_s[wide + 1] - time_s[wide] > _GAP_INTERVALS * column.series.interval_s[at[wide]]]
    kept = np.unique(np.concatenate([extremes(time_s, speeds), gaps, gaps + 1]))
    values = {"gust_ms": speeds[kept], "stretch": 1 + np.searchsorted(gaps, kept)}
    return pd.DataFrame({"row": column.rows[at[kept]], "column": column.series.heading, **values})
