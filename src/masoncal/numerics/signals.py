"""Turning points, noise and glitches of a series of readings."""

import numpy as np

from masoncal.notes import Note, correction, flag
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.numerics.quantiles import median, quantile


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
    step = max((len(values) - 2) // 500, 1)
    before, middle, after = values[:-2:step], values[1:-1:step], values[2::step]
    return median(np.abs((after - middle) - (middle - before))) / (0.6745 * 6**0.5)


def resolution(values: Floats) -> float:
    """The step in which a coarse instrument reads; next to nothing for a fine one."""
    steps = np.abs(np.diff(values))
    gaps = np.diff(np.sort(np.append(steps, 0)))
    gaps = gaps[gaps > 1e-6 * steps.max(initial=0)]
    return float(gaps.min()) if len(gaps) > 1 or (len(gaps) and not steps.all()) else 0.0


def without_glitches(values: Floats, name: str, notes: list[Note]) -> Floats:
    """Replace each single reading that leaps away from both its neighbours, which agree, by their mean."""
    if len(values) < 30:
        return values
    steps = np.diff(values)
    leaps = np.minimum(np.abs(steps[:-1]), np.abs(steps[1:])) * (steps[:-1] * steps[1:] < 0)
    sample = values[:: len(values) // 500 + 1]
    low, high = quantile(sample, 0.05), quantile(sample, 0.95)
    found = np.flatnonzero((leaps > 0.05 * (high - low)) & (leaps > 5 * np.abs(values[2:] - values[:-2])))
    if not len(found):
        return values
    # A sharp turn in a coarse record also has equal neighbours, but its other steps are as long.
    around = np.abs(np.pad(steps, 1)).clip(min=noise_level(values))
    found = found[leaps[found] > 10 * np.maximum(around[found], around[found + 3])]
    if not len(found):
        return values
    mended = values.copy()
    mended[found + 1] = (values[found] + values[found + 2]) / 2
    readings = ", ".join(str(index + 2) for index in found[:10])
    notes.append(correction("glitch", f"the {name} of reading {readings} was replaced by its neighbours' mean"))
    notes.append(flag("glitch", f"{len(found)} single readings of the {name} leap away from their neighbours"))
    return mended


def line_through(x: Floats, y: Floats) -> tuple[float, float]:
    """The slope and the intercept of the least-squares line; NaN if x does not vary."""
    middle = x.sum() / len(x)
    centred = x - middle
    spread = float(centred @ centred)
    slope = float(centred @ y) / spread if spread > 0 else np.nan
    return slope, float(y.sum() / len(y) - slope * middle)


def runs(mask: Mask) -> list[tuple[int, int]]:
    """The first index of each run of True, and one past its last."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], mask, [False]])))
    return list(zip(edges[::2].tolist(), edges[1::2].tolist(), strict=True))
