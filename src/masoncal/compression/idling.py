"""Where a gauge stands still while the load rises.

A specimen softens as it is loaded, and cannot suddenly become several times stiffer. A gauge that says it did
was removed, ran out of travel, or stuck.
"""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from masoncal.numerics.arrays import Floats, Indices
from masoncal.numerics.quantiles import median, quantile
from masoncal.numerics.signals import noise_level, resolution, runs

LEVELS = 200  # equal steps of load, at which the gauges are compared
IDLE_SHARE = 0.25  # of its elastic rate, under which a gauge stands still
CLEAR = 3.0  # times its noise band, by which a working gauge must move for standing still to show
TOE_LEVELS = 10  # seating makes any gauge fast below 5% of the load
_WINDOWS = (6, 12, 24, 48)  # in levels; a noisy gauge needs a longer one
_LOOK_BACK = 16  # levels before a stop, in which taking a gauge off may have disturbed it
_JERK = 0.4  # of a retreat, made in one level
_ENVELOPE = 0.01  # of the range, under the greatest load so far
_LEAST_RESTS = 3  # repeated readings, of a gauge that is coarse
_LONG_REST = 0.95  # as a quantile of them all


class Ladder:
    """The readings at which the load is first reached, sorted into equal steps up to the peak."""

    def __init__(self, stress: Floats) -> None:
        loading = stress[: int(np.argmax(stress)) + 1]
        reached = np.maximum.accumulate(loading)
        span = reached[-1] - reached[0]
        self.noise = noise_level(loading) / span * LEVELS
        self.rows: Indices = np.flatnonzero(reached - loading <= max(_ENVELOPE, 3 * self.noise / LEVELS) * span)
        self.levels: Floats = (reached[self.rows] - reached[0]) / span * LEVELS
        self._bins = np.rint(self.levels).astype(np.intp)
        counts = np.bincount(self._bins)
        self._filled = np.flatnonzero(counts)
        self._counts = counts[self._filled]
        self._centres = self._means(self.levels)

    def _means(self, values: Floats) -> Floats:
        return np.bincount(self._bins, values)[self._filled] / self._counts

    def profile(self, values: Floats) -> Floats:
        """A channel's value at each level."""
        return np.interp(np.arange(LEVELS + 1), self._centres, self._means(values[self.rows]))

    def row_at(self, level: float) -> int:
        """The first reading at or above the level."""
        return int(self.rows[min(int(np.searchsorted(self.levels, level)), len(self.rows) - 1)])


@dataclass(frozen=True)
class Idling:
    """Between two levels. A gauge that is `stuck` moves on afterwards; the other kinds last until the peak."""

    kind: Literal["stuck", "stopped", "turns_back"]
    low: int
    high: int


def find_idling(values: Floats, ladder: Ladder) -> list[Idling]:
    """From the lowest load up. Nothing is found where the gauge is too noisy to tell."""
    profile = ladder.profile(values)
    band, longest_rest = _noise_band(values, ladder)
    for window in _WINDOWS:
        moves = profile[window:] - profile[:-window]
        elastic = _elastic_move(moves[TOE_LEVELS:], band)
        if abs(elastic) > CLEAR * band:
            break
    else:
        return []
    rates, profile = moves / elastic, profile * np.sign(elastic)
    idle = np.convolve(rates < IDLE_SHARE, np.ones(window + 1)) > 0
    found: list[Idling] = []
    for low, end in runs(idle):
        own = rates[low : end - window]
        if len(own) < 3:
            continue
        if end > LEVELS - 2:
            kind: Literal["stopped", "turns_back"] = "turns_back" if _turns_back(profile[low:], band) else "stopped"
            return [*found, Idling(kind, _undisturbed(profile, low, band), LEVELS)]
        if abs(median(own)) < IDLE_SHARE:
            found.append(Idling("stuck", low, end - 1))
    late = _flat_top(profile, ladder, band, longest_rest)
    return found if late is None else [*found, Idling("stopped", _undisturbed(profile, late, band), LEVELS)]


def _noise_band(values: Floats, ladder: Ladder) -> tuple[float, int]:
    """How far a resting gauge may seem to move, and for how many readings a working one may repeat itself."""
    loading = values[ladder.rows]
    noise = 4 * noise_level(loading[ladder.levels < LEVELS / 3])
    steps = np.abs(np.diff(loading))
    moves = np.flatnonzero(steps > 0)
    rests = np.diff(moves)
    if np.count_nonzero(rests > 1) < _LEAST_RESTS:
        return noise + resolution(loading), 1
    # The gauge is coarse, or is read less often than the load.
    return noise + median(steps[moves]), int(quantile(rests, _LONG_REST))


def _elastic_move(moves: Floats, band: float) -> float:
    """The signed move in one window at the gauge's slower working rate; zero if it does not work."""
    sizes = np.sort(np.abs(moves))
    working = moves[np.abs(moves) > max(band, 0.1 * sizes[int(0.9 * len(sizes))])]
    if len(working) < 3:
        return 0.0
    direction = np.sign(np.sign(working[: len(working) // 2 + 1]).sum())
    forward = np.sort(direction * working[direction * working > 0])
    return float(direction * forward[len(forward) // 4]) if len(forward) else 0.0


def _turns_back(profile: Floats, band: float) -> bool:
    """A retreat by degrees, unlike the jerk of a gauge that is taken off."""
    retreat = profile.max() - profile[-1]
    return bool(retreat > CLEAR * band and np.abs(np.diff(profile)).max() < _JERK * retreat)


def _flat_top(profile: Floats, ladder: Ladder, band: float, longest_rest: int) -> int | None:
    """Where a gauge stops in the last few percent of the load, in which it should be at its fastest."""
    moved = np.flatnonzero(np.abs(profile - profile[-1]) > band + 1e-9 * np.ptp(profile))
    low = int(moved[-1]) + 1 if len(moved) else 0
    length = LEVELS - low
    readings = int((ladder.levels >= low).sum())
    if length < max(2, 4 * ladder.noise) or length > low or readings <= 2 * longest_rest:
        return None
    return low if abs(profile[low] - profile[low - length]) > CLEAR * band else None


def _undisturbed(profile: Floats, low: int, band: float) -> int:
    """The last level before a stop at which the gauge still follows its own trend."""
    start = max(low - _LOOK_BACK, low // 2)
    base = max(start - _LOOK_BACK, start // 2)
    if base == start:
        return low
    expected = (profile[start] - profile[base]) / (start - base) * np.arange(low - start + 1)
    allowed = band + np.abs(expected).clip(min=expected[1])
    departs = np.abs(profile[start : low + 1] - profile[start] - expected) > allowed
    return start + int(np.argmax(np.append(departs, True))) - 2
