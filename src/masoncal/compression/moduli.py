"""Slopes of a rising stress–strain curve."""

from dataclasses import dataclass

import numpy as np

from masoncal.numerics.arrays import Floats, Indices
from masoncal.numerics.signals import line_through, noise_level

_READING_BAND = 0.025  # of the strength, on each side of a level
_TANGENT_BAND = 0.10
_BAND_STEP = 0.01
_HIGHEST_BAND = 0.7  # above it the curve bends too much to show its origin
_LEAST_TOE = 0.005
_TOE_CLEARANCE = 0.04
_LEAST_READINGS = 3  # for a line that is more than a join of two
_N_BOUNDS = (1.01, 10.0)
_GREATEST_STEEPENING = 1.08


def readings_behind(stress: Floats, low: float, high: float, strength: float) -> tuple[int, int]:
    """The first and the last of the readings that `strain_at` may use for any level from low to high."""
    band = _READING_BAND * strength
    near = np.flatnonzero((stress >= low - band) & (stress <= high + band))
    before, after = np.argmax(stress >= low) - 1, np.argmax(stress >= high)
    return max(int(near.min(initial=before)), 0), int(near.max(initial=after))


def strain_at(stress: Floats, strain: Floats, level: float, strength: float) -> float:
    """The strain where the stress first reaches the level.

    It is read from a line through the nearby readings, so that one noisy reading does not decide it.
    """
    near = np.flatnonzero(np.abs(stress - level) <= _READING_BAND * strength)
    if len(near) >= _LEAST_READINGS and np.ptp(stress[near]) > _READING_BAND * strength / 2:
        slope, intercept = line_through(stress[near], strain[near])
        return slope * level + intercept
    reached = np.flatnonzero(stress >= level)
    after = min(max(reached[0], 1), len(stress) - 1) if len(reached) else len(stress) - 1
    before = after - 1
    if stress[after] == stress[before]:
        return float(strain[after])
    share = (level - stress[before]) / (stress[after] - stress[before])
    return float(strain[before] + share * (strain[after] - strain[before]))


@dataclass(frozen=True)
class Tangent:
    """A slope taken between the stresses `start` and `end`."""

    modulus: float
    origin: float  # the strain where it meets zero stress
    start: float
    end: float


def steepest_part(stress: Floats, strain: Floats, strength: float) -> Tangent | None:
    """The lowest stress band that is as steep as any, within the noise. Below it lies the toe.

    The very steepest of many noisy bands would be too steep, and would shift every curve.
    """
    order = np.argsort(stress, kind="stable")
    mean_strain = strain.mean()
    s, e = stress[order], strain[order] - mean_strain
    starts = max(s[0], 0) + np.arange(0, _HIGHEST_BAND, _BAND_STEP) * strength
    first = np.searchsorted(s, starts - 1e-9 * strength)
    last = np.maximum(np.searchsorted(s, starts + (_TANGENT_BAND + 1e-9) * strength), first + _LEAST_READINGS)
    first, last = first[last <= len(s)], last[last <= len(s)]
    count = last - first
    sum_s, sum_e, sum_ss, sum_se = (_sums_between(values, first, last) for values in (s, e, s * s, s * e))
    spread = sum_ss - sum_s**2 / count
    usable = spread > 1e-6 * strength**2
    spread[~usable] = 1
    compliance = (sum_se - sum_s * sum_e / count) / spread
    usable &= compliance > 0
    if not usable.any():
        return None
    least = compliance[usable].min()
    noise = np.hypot(noise_level(strain), least * noise_level(stress))
    error = noise / np.sqrt(spread)
    best = int(np.argmax(usable & (compliance <= np.min((compliance + 2 * error)[usable]))))
    origin = (sum_e[best] - compliance[best] * sum_s[best]) / count[best] + mean_strain
    return Tangent(1 / float(compliance[best]), float(origin), float(s[first[best]]), float(s[last[best] - 1]))


def _sums_between(values: Floats, first: Indices, last: Indices) -> Floats:
    running = np.concatenate([[0.0], values[: last.max(initial=0)].cumsum()])
    return running[last] - running[first]


def extend_to_origin(stress: Floats, strain: Floats, strength: float, steepest: Tangent) -> Tangent:
    """Carry the curve above the toe back to zero stress, for the strain's origin and the initial tangent.

    A straight line would miss both, because the curve is already bending there. So the extension bends as
    a Popovics curve with the specimen's own ratio of moduli. It keeps clear of the toe's fading end.
    Past a long toe it would grow far steeper than anything measured, and the straight line is used instead.
    """
    has_toe = steepest.start > max(stress.min(), 0) + _LEAST_TOE * strength
    start = steepest.start + has_toe * _TOE_CLEARANCE * strength
    end = steepest.end + has_toe * 2 * _TOE_CLEARANCE * strength
    band = (stress >= start) & (stress <= end)
    distinct, readings = np.unique(stress[band], return_inverse=True)
    if end > _HIGHEST_BAND * strength or len(distinct) < _LEAST_READINGS:
        return steepest
    levels, tangent = distinct / strength, steepest
    for _ in range(3):
        n = min(max(float(tangent.modulus * (strain[-1] - tangent.origin) / strength), _N_BOUNDS[0]), _N_BOUNDS[1])
        ratios = levels / n
        for _ in range(6):
            ratios = levels * (1 + (n - 1) * ratios ** (n / (n - 1))) / n
        slope, origin = line_through((n * ratios * strength)[readings], strain[band])
        if not slope * steepest.modulus * _GREATEST_STEEPENING > 1:
            return steepest
        tangent = Tangent(1 / slope, origin, start, end)
    return tangent
