"""numpy's median and quantile, to the last bit.

numpy's own spend several times as long on their options as on sorting a few hundred readings.
"""

import math

import numpy as np

from masoncal.numerics.arrays import Floats, Indices


def median(values: Floats) -> float:
    ordered, middle = _ordered(values), len(values) // 2
    return float(ordered[middle] if len(values) % 2 else (ordered[middle - 1] + ordered[middle]) / 2)


def quantile(values: Floats | Indices, share: float) -> float:
    """Interpolated from the nearer of the two values around it."""
    ordered = _ordered(values)
    below, past = divmod((len(values) - 1) * share, 1)
    low, high = ordered[int(below)], ordered[min(int(below) + 1, len(values) - 1)]
    return float(low + (high - low) * past if past < 0.5 else high - (high - low) * (1 - past))


def _ordered(values: Floats | Indices) -> Floats:
    """All NaN if any is."""
    ordered = np.sort(np.asarray(values, dtype=float))
    return np.full_like(ordered, np.nan) if math.isnan(ordered[-1]) else ordered
