"""Turning points of a noisy series."""

import numpy as np

from masoncal.arrays import Floats, Indices


def reversals(values: Floats, dead_band: float) -> Indices:
    """The extremes from which the series retreats by more than the dead band. Its two ends are not listed."""
    steps = np.diff(values)
    moving = np.flatnonzero(steps)
    if not len(moving):
        return np.array([], dtype=np.intp)
    turns = moving[1:][np.sign(steps[moving[1:]]) != np.sign(steps[moving[:-1]])]
    candidates = np.append(turns, len(values) - 1)
    found = []
    direction = 0
    extreme, extreme_value = 0, float(values[0])
    for index, value in zip(candidates.tolist(), values[candidates].tolist(), strict=True):
        change = value - extreme_value
        if change * direction > 0:
            extreme, extreme_value = index, value
        elif abs(change) > dead_band:
            if direction:
                found.append(extreme)
            direction = 1 if change > 0 else -1
            extreme, extreme_value = index, value
    return np.array(found, dtype=np.intp)


def noise_level(values: Floats) -> float:
    """The standard deviation of white noise on a smooth series, from its second differences."""
    if len(values) < 5:
        return 0.0
    sample = np.abs(np.diff(values, 2))
    return float(np.median(sample[:: max(len(sample) // 500, 1)])) / (0.6745 * 6**0.5)


def line_through(x: Floats, y: Floats) -> tuple[float, float]:
    """The slope and the intercept of the least-squares line; NaN if x does not vary."""
    centred = x - x.mean()
    spread = float(centred @ centred)
    slope = float(centred @ y) / spread if spread > 0 else np.nan
    return slope, float(y.mean() - slope * x.mean())
