"""Whether a specimen gave way, at the end of its test or on the way up, or the machine merely let go of it.

Both lose load. A specimen that is unloaded springs back, and one that relaxes in a pause hardly moves.
One that gives way goes on shortening.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from masoncal.compression.moduli import strain_at
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.numerics.signals import noise_level, runs

# Shares of the greatest load.
TOP = 0.01
LEAST_DROP = 0.02
SUDDEN_FAILURE = 0.08  # lost between two readings
GREATEST_RELAXATION = 0.15
NEAR_PEAK = 0.97  # above it a small dip is the roughness of the top, and no event
RELEASED = 0.7
APPROACH = 0.85
ELASTIC = (0.2, 0.6)  # above the toe, and below the softening
BAND, BAND_DEPTHS = 0.05, (0.11, 0.06)  # two bands under the top, which show how the curve bends into it

FRAME_REBOUND = 2.5  # times the specimen's elastic strain; the spring of a frame adds less as the load relaxes
SLIGHT_REBOUND = 0.2  # of its elastic strain; a specimen that springs back no more was not unloaded
FLAT_TOP = 0.035  # of the strain, taken by the last 1% of the load; a straight line takes 1%
PLAINLY_FLAT_TOP = 0.12
TOP_BEND = 1.5  # the last 1% against the 5% below it, in compliance; a parabola has 3.4 and a line 1
# Those 5% against the 5% below them; a parabola has 1.67.
ROUNDED = 1.35
STRAIGHT = 1.12
STALLED = 1.5  # times as many readings in the last 1% as in each of the 5% below it
HOLD_READINGS = 5
_APPROACH_TO_HOLD = 15  # at most, in readings; a shorter stay at the top is no hold
HOLD_RATE = 0.5  # of the strain's earlier rate; at a true peak it never slows
SPALL_STRAIN = 0.04  # of the strain at peak; a smaller event moves n_b and ε_b by less than that
GROUP_SHORTFALL = 0.85  # of the strength of those that failed

Ending = Literal["failed", "halted", "unknown"]


@dataclass(frozen=True)
class Drop:
    """A loss of load before the peak, under which the specimen shortened. `strain` was gained until it recovered."""

    stress: float
    lost: float
    strain: float


def how_it_ends(stress: Floats, strain: Floats, rising: Indices, load_noise: float) -> Ending:
    """`halted` if the load was held or let down slowly. A record that just stops could be a brittle failure.

    `load_noise` is that of the load as recorded.
    """
    peak = int(rising[-1])
    rise = stress[peak] - stress[rising[0]]
    compliance = _elastic_compliance(stress[rising], strain[rising])
    noise = load_noise, noise_level(strain[rising])
    if _gives_way(stress[peak:], strain[peak:], compliance, SUDDEN_FAILURE * rise, noise):
        return "failed"
    # Noise decides which reading of a flat top is the greatest, so take the whole top.
    level = stress[peak] - TOP * rise - 2 * noise_level(stress[rising])
    end = peak + int(np.argmax(np.append(stress[peak:] < level - load_noise, True)))
    rows = np.append(rising, np.arange(peak + 1, end))
    arrival = int(np.argmax(stress[rows] >= level))
    hold = _hold_start(stress[rows], strain[rows], arrival)
    if _has_flat_top(stress, strain, rows[: hold + 1], compliance):
        return "failed"
    is_held = hold < len(rows) - 1
    return "halted" if is_held or (stress[end:] > RELEASED * stress[peak]).sum() >= HOLD_READINGS else "unknown"


def stopped_short(greatest: Floats, strengths: Floats) -> Mask:
    """Which of a group's tests without a peak stop well under the strengths of those that failed."""
    return greatest < GROUP_SHORTFALL * np.median(strengths) if len(strengths) else np.zeros(len(greatest), dtype=bool)


def find_drops(stress: Floats, strain: Floats, rising: Indices, load_noise: float) -> list[Drop]:
    """Each time that the specimen gives way and then recovers, as when a face shell spalls."""
    first, peak = int(rising[0]), int(rising[-1])
    s, e = stress[first : peak + 1], strain[first : peak + 1]
    reached = np.maximum.accumulate(s)
    band = max(LEAST_DROP * s[-1], 8 * load_noise)
    if s[-1] <= 0 or not (reached - s > band).any():
        return []
    compliance = _elastic_compliance(stress[rising], strain[rising])
    drops = []
    for start, end in runs(s < reached):
        top, lost = s[start - 1], s[start - 1] - s[start:end].min()
        if min(top, lost) <= band or (top > NEAR_PEAK * s[-1] and lost < (1 - NEAR_PEAK) * s[-1]):
            continue
        down = slice(start - 1, start + int(np.argmin(s[start:end])) + 1)
        shortens = e[down][-1] - np.median(e[down][s[down] >= top - TOP * s[-1]][-3:]) > compliance * lost
        if shortens or _gives_way(s[down], e[down], compliance, band, (load_noise, noise_level(e))):
            drops.append(Drop(float(top), float(lost), float(e[min(end, len(e) - 1)] - e[start - 1])))
    return drops


def _elastic_compliance(stress: Floats, strain: Floats) -> float:
    rise = stress[-1] - stress[0]
    low, middle = (strain_at(stress, strain, stress[0] + share * rise, stress[-1]) for share in ELASTIC)
    return float((middle - low) / ((ELASTIC[1] - ELASTIC[0]) * rise)) if rise > 0 else 0.0


def _gives_way(stress: Floats, strain: Floats, compliance: float, sudden: float, noise: tuple[float, float]) -> bool:
    """Of the readings from a top of the load on."""
    top = stress[0]
    # Creep while the load is held is no loss of strength, so measure from where the load starts to fall.
    falling = stress < top - max(LEAST_DROP * top, 6 * noise[0])
    if not falling.any():
        return False
    held = np.flatnonzero(stress[: int(np.argmax(falling))] >= top - max(TOP / 2 * top, 3 * noise[0]))
    stress, strain, falling = (values[held[-1] :] for values in (stress, strain, falling))
    lost, gained = stress[0] - stress, strain - strain[0]
    if (falling & (gained > FRAME_REBOUND * compliance * lost + 5 * noise[1])).any():
        return True
    steps, rebound = -np.diff(stress), -SLIGHT_REBOUND * compliance
    stays_short = (np.diff(strain) > rebound * steps) & (gained[1:] > rebound * lost[1:])
    if (stays_short & (steps > sudden)).any():
        return True
    sprung_back = np.maximum.accumulate(strain) - strain > max(TOP * top * compliance, 6 * noise[1])
    return bool((lost[: int(np.argmax(np.append(sprung_back, True)))] > GREATEST_RELAXATION * top).any())


def _hold_start(stress: Floats, strain: Floats, arrival: int) -> int:
    """The reading at the top from which the strain only creeps; the last if there is none."""
    last, start = len(stress) - 1, int(np.argmax(stress > APPROACH * stress.max()))
    if start >= arrival or last - arrival < HOLD_READINGS:
        return last
    stride = max((arrival - start) // 4, 1)
    rate = np.median(np.diff(strain[start : arrival + 1 : stride])) / stride
    knee = arrival + int(np.argmax(strain[arrival:] - HOLD_RATE * rate * np.arange(last + 1 - arrival)))
    return knee if last - knee >= max(HOLD_READINGS, (arrival - start) / _APPROACH_TO_HOLD) else last


def _has_flat_top(stress: Floats, strain: Floats, rows: Indices, compliance: float) -> bool:
    """Whether the curve bends over by degrees. Creep under a held load also flattens it, but with a kink."""
    # Sorted apart, the two keep their shape and lose most of their noise.
    s, e = np.sort(stress[rows]), np.sort(strain[rows])
    rise, highest = s[-1] - s[0], s[-1] - noise_level(stress[rows])
    levels = highest - rise * np.array([1 - ELASTIC[0], *BAND_DEPTHS, TOP])
    low, *bands = np.interp(levels, s, e)
    below, near, top = np.diff([*bands, e[-1]]) / [BAND, BAND, TOP]
    travel = max(e[-1] - low + ELASTIC[0] * rise * compliance, 0)
    if top * TOP <= FLAT_TOP * travel:
        return False
    climbing, at_top = np.diff([*np.searchsorted(s, levels[2:]), len(s)])
    is_broken = (np.diff(rows[np.maximum.accumulate(stress[rows]) > levels[1]]) > 1).any()  # by a loop or a spall
    if is_broken or climbing < HOLD_READINGS:
        return True  # its shape does not show
    has_stalled = at_top > STALLED * climbing / (BAND / TOP)
    if near < (ROUNDED if has_stalled else STRAIGHT) * below:
        return False
    return bool(top > TOP_BEND * near or top * TOP > PLAINLY_FLAT_TOP * travel)
