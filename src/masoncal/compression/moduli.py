"""Slopes of a rising stress–strain curve."""

from dataclasses import dataclass

import numpy as np

from masoncal.numerics.arrays import Floats
from masoncal.numerics.signals import line_through, noise_level

_READING_BAND = 0.025  # of the strength, on each side of a level
_TANGENT_BAND = 0.10
_TOE_CLEARANCE = 0.04
_GREATEST_STEEPENING = 1.08


def strain_at(stress: Floats, strain: Floats, level: float, strength: float) -> float:
    """The strain where the stress first reaches the level.

    It is read from a line through the nearby readings, so that one noisy reading does not decide it.
    """
    near = np.abs(stress - level) <= _READING_BAND * strength
    if near.sum() >= 3 and np.ptp(stress[near]) > _READING_BAND * strength / 2:
        slope, intercept = line_through(stress[near], strain[near])
        return slope * level + intercept
    after = min(max(int(np.argmax(stress >= level)), 1), len(stress) - 1) if stress.max() >= level else len(stress) - 1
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
    s, e = stress[order], strain[order] - strain.mean()
    starts = max(s[0], 0) + np.arange(0, 0.7, 0.01) * strength
    first = np.searchsorted(s, starts - 1e-9 * strength)
    last = np.maximum(np.searchsorted(s, starts + (_TANGENT_BAND + 1e-9) * strength), first + 3)
    first, last = first[last <= len(s)], last[last <= len(s)]
    sums = np.cumsum(np.pad([np.ones(len(s)), s, e, s * s, s * e], ((0, 0), (1, 0))), axis=1)
    count, sum_s, sum_e, sum_ss, sum_se = sums[:, last] - sums[:, first]
    spread = sum_ss - sum_s**2 / count
    usable = spread > 1e-6 * strength**2
    compliance = np.where(usable, (sum_se - sum_s * sum_e / count) / np.where(usable, spread, 1), -1)
    if not (usable := compliance > 0).any():
        return None
    least = compliance[usable].min()
    noise = np.hypot(noise_level(strain), least * noise_level(stress))
    error = noise / np.sqrt(np.where(usable, spread, 1))
    best = int(np.argmax(usable & (compliance <= np.min((compliance + 2 * error)[usable]))))
    origin = (sum_e[best] - compliance[best] * sum_s[best]) / count[best] + strain.mean()
    return Tangent(1 / float(compliance[best]), float(origin), float(s[first[best]]), float(s[last[best] - 1]))


def extend_to_origin(stress: Floats, strain: Floats, strength: float, steepest: Tangent) -> Tangent:
    """Carry the curve above the toe back to zero stress, for the strain's origin and the initial tangent.

    A straight line would miss both, because the curve is already bending there. So the extension bends as
    a Popovics curve with the specimen's own ratio of moduli. It keeps clear of the toe's fading end.
    Past a long toe it would grow far steeper than anything measured, and the straight line is used instead.
    """
    has_toe = steepest.start > max(stress.min(), 0) + 0.005 * strength
    start = steepest.start + has_toe * _TOE_CLEARANCE * strength
    end = steepest.end + has_toe * 2 * _TOE_CLEARANCE * strength
    band = (stress >= start) & (stress <= end)
    if end > 0.7 * strength or len(np.unique(stress[band])) < 3:
        return steepest
    levels, tangent = stress[band] / strength, steepest
    for _ in range(3):
        n = float(np.clip(tangent.modulus * (strain[-1] - tangent.origin) / strength, 1.01, 10))
        ratios = levels / n
        for _ in range(6):
            ratios = levels * (1 + (n - 1) * ratios ** (n / (n - 1))) / n
        slope, origin = line_through(n * ratios * strength, strain[band])
        if not slope * steepest.modulus * _GREATEST_STEEPENING > 1:
            return steepest
        tangent = Tangent(1 / slope, origin, start, end)
    return tangent
