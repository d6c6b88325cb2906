"""Take spikes and noise out of a load, which would otherwise pass for strength and for unload–reload loops."""

from collections.abc import Mapping

import numpy as np
from scipy.ndimage import median_filter

from masoncal.notes import Note, correction, flag
from masoncal.numerics.arrays import Floats
from masoncal.numerics.signals import noise_level, resolution, runs

LEAST_READINGS = 60  # in fewer, a spike cannot be told from a turn
# These are shares of the load's range.
LEAST_SPIKE = 0.01
SMOOTHED_NOISE = 0.0035  # the greatest of many readings then lies about 1% too high
DOUBTED_NOISE = 0.007  # even smoothed, n_b can then be 5% off

DOUBTED_SPIKES = 3
ROUNDING = 0.75  # of a coarse load cell's step, which passes for noise
_LEAST_WINDOW, _GREATEST_WINDOW = 11, 31  # of the running median; it removes spikes up to half as long
_LEAP = 2.5  # times the usual step on that side
_ECHO = 0.3  # of a dip's share of the load, by which a gauge must answer it
_RAMP_ENDS = 0.1  # of the range, left out at each end when the ramp's readings are counted
_WINDOWS_IN_RAMP = 8
_LEAST_WIDTH, _WIDEST = 5, 1001
_AGREEMENT = 4.0  # standard errors
_PARABOLA_VARIANCE = 2.25  # of a fitted parabola's middle, over that of a mean


def steadied(stress: Floats, channels: Mapping[str, Floats], notes: list[Note]) -> Floats:
    """The load, in either sign, without spikes and, if it is noisy, smoothed."""
    if len(stress) < LEAST_READINGS:
        return stress
    window = min(max(len(stress) // 100, _LEAST_WINDOW), _GREATEST_WINDOW) | 1
    trend = median_filter(stress, window, mode="nearest")
    sign = 1.0 if trend.max() >= -trend.min() else -1.0
    load, trend = sign * stress, sign * trend
    span = float(np.ptp(trend))
    if span == 0:
        return stress
    spikes = _spikes(load, trend, window, channels)
    for start, end in spikes:
        load[start:end] = trend[start:end]
    margin = _RAMP_ENDS * span
    ramp = int(np.argmax(trend >= trend.max() - margin) - np.argmax(trend >= trend.min() + margin))
    # Noise that lasts several readings shows only between readings further apart.
    lag, white = max(ramp // 100, 1), noise_level(load)
    noise = max(white, noise_level(load[::lag]))
    if spikes:
        notes.append(correction("spikes", f"{len(spikes)} spikes of the load were replaced by its running median"))
    is_rough, is_noisy = noise > SMOOTHED_NOISE * span, len(spikes) >= DOUBTED_SPIKES
    if is_rough and noise - ROUNDING * resolution(stress) > DOUBTED_NOISE * span:
        is_noisy = True
    width = min(ramp // _WINDOWS_IN_RAMP, _WIDEST) | 1
    if (is_rough or is_noisy) and width >= _LEAST_WIDTH:
        load = _smoothed(load, width, noise, lag if noise > 2 * white else 1)
        notes.append(correction("smoothed", f"the load was smoothed over up to {width} readings"))
    if is_noisy:
        detail = f"the load has {len(spikes)} spikes, and a noise of {noise / span:.1%} of its range"
        notes.append(flag("noisy_load", detail))
    elif spikes:
        notes.append(flag("glitch", f"the load leaps away and back at reading {spikes[0][0] + 1}"))
    return sign * load


def _spikes(load: Floats, trend: Floats, window: int, channels: Mapping[str, Floats]) -> list[tuple[int, int]]:
    """Runs of readings that leap from the trend and back. A corner is reached by ordinary steps, and is none."""
    span = np.ptp(trend)
    excess = load - trend
    if np.abs(excess).max() <= LEAST_SPIKE * span:
        return []
    least = max(LEAST_SPIKE * span, 4 * noise_level(load), _LEAP * resolution(load))
    found = []
    for first, last in sorted([*runs(excess > least), *runs(excess < -least)]):
        # A spike also shifts the median a little around it. That is no part of it.
        size = np.abs(excess[first:last])
        own = first + np.flatnonzero(size > size.max() / 3)
        start, end, tip = int(own[0]), int(own[-1]) + 1, first + int(np.argmax(size))
        if start == 0 or end == len(load):
            continue
        into = np.abs(np.diff(load[max(start - window, 0) : start + 1]))
        out_of = np.abs(np.diff(load[end - 1 : end + window]))
        leaps = [(into[-1], np.median(into)), (out_of[0], np.median(out_of))]
        if any(leap <= max(_LEAP * usual, abs(excess[tip]) / 4) for leap, usual in leaps):
            continue
        share = -excess[tip] / span
        if share < 0 or not any(_answers(values, start, end, share, trend) for values in channels.values()):
            found.append((start, end))
    return found


def _answers(values: Floats, start: int, end: int, share: float, trend: Floats) -> bool:
    """Whether a gauge moves with a dip of the load, as it does when the specimen really is unloaded."""
    loading = values[: int(np.argmax(trend)) + 1]
    straight = np.linspace(values[start - 1], values[end], end - start + 2)[1:-1]
    least = max(_ECHO * share * np.ptp(loading), 6 * noise_level(loading))
    return bool(np.abs(values[start:end] - straight).max() > least)


def _smoothed(load: Floats, widest: int, noise: float, lasting: int) -> Floats:
    """At each reading, the widest local parabola that agrees with all narrower ones, so that corners stay sharp.

    The noise lasts for `lasting` readings.
    """
    from scipy.signal import savgol_filter  # slow to import, and seldom needed

    result, low, high = load, load - _AGREEMENT * noise, load + _AGREEMENT * noise
    agrees = np.ones(len(load), dtype=bool)
    for width in np.geomspace(_LEAST_WIDTH, widest, int(np.log2(widest))).astype(int) | 1:
        fitted = savgol_filter(load, width, 2)
        agrees &= (fitted >= low) & (fitted <= high)
        result = np.where(agrees, fitted, result)
        margin = _AGREEMENT * noise * min(1, (_PARABOLA_VARIANCE * lasting / width) ** 0.5)
        low, high = np.maximum(low, fitted - margin), np.minimum(high, fitted + margin)
    return result
