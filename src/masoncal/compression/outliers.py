"""Specimens that stand apart from their group."""

import numpy as np

from masoncal.numerics.arrays import Floats, Mask
from masoncal.numerics.fitting import t_quantile

SIGNIFICANCE = 0.01
LEAST_DEPARTURE = 0.15  # in the logarithm; less is ordinary scatter, however alike the others are
SMALL_GROUP_DEPARTURE = 0.4
_LEAST_GROUP = 3
_LEAST_FOR_TEST = 5  # with fewer, the test has no power
_GREATEST_SHARE, _GREATEST_COUNT = 5, 50  # at most one specimen in five is an outlier, and fifty in all


def find_outliers(values: Floats) -> Mask:
    """Rosner's generalised ESD test on the logarithms. It finds up to a fifth of the group.

    With three or four specimens the test has no power, so a large departure from the median counts too.
    """
    found = np.zeros(len(values), dtype=bool)
    known = np.flatnonzero(values > 0)
    if len(known) < _LEAST_GROUP:
        return found
    logs = np.log(values[known])
    departure = np.abs(logs - np.median(logs))
    remaining, removed = np.arange(len(logs)), []
    for _ in range(min(max(len(logs) // _GREATEST_SHARE, 1), _GREATEST_COUNT)):
        count, spread = len(remaining), logs[remaining].std(ddof=1)
        if spread == 0:
            break
        distances = np.abs(logs[remaining] - logs[remaining].mean()) / spread
        t = t_quantile(count - 2, 1 - SIGNIFICANCE / (2 * count))
        removed.append(remaining[np.argmax(distances)])
        if distances.max() > (count - 1) * t / np.sqrt((count - 2 + t**2) * count):
            found[known[removed]] = True
        remaining = np.delete(remaining, np.argmax(distances))
    if len(known) < _LEAST_FOR_TEST:
        found[known] |= departure > SMALL_GROUP_DEPARTURE
    found[known] &= departure > LEAST_DEPARTURE
    return found
