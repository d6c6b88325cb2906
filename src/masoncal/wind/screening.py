"""One station's readings to its peak gust, with a reason for every reading that is rejected."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from masoncal.arrays import Floats, Indices, Mask
from masoncal.notes import Note, flag, skipped
from masoncal.settings.batch import Screening

REASONS = ("", "missing", "sentinel", "quality_flag", "impossible", "repeated", "gust_below_mean", "spike", "stuck")
_NEIGHBOUR_S = 600.0  # a gust says little about readings further away than this
_STUCK_READINGS = 10
_CALM_PATIENCE = 12  # a real calm may last this many times longer than any other steady reading


@dataclass(frozen=True)
class Readings:
    """Times in seconds on any one clock, in any order. NaN marks what was not measured."""

    time_s: Floats
    gust_ms: Floats
    speed_ms: Floats
    direction_deg: Floats
    sentinel: Mask
    doubtful: Mask


@dataclass(frozen=True)
class Peak:
    """`index` and `rejected` point into the readings; `reasons` point into REASONS."""

    rejected: Indices
    reasons: NDArray[np.int8]
    accepted: int = 0
    coverage: float = 0.0
    index: int | None = None
    gust_ms: float = np.nan
    mean_speed_ms: float = np.nan
    mean_direction_deg: float = np.nan
    notes: list[Note] = field(default_factory=list)


def find_peak(readings: Readings, window_s: tuple[float, float] | None, rules: Screening) -> Peak:
    """The greatest sound gust in the window, both ends included. Without a window, in the whole record."""
    time = readings.time_s
    start, end = window_s or (float(time.min()), float(time.max()))
    margin = _CALM_PATIENCE * 60 * rules.stuck_minutes
    rows = np.flatnonzero((time >= start - margin) & (time <= end + margin))
    rows = rows[np.argsort(time[rows], kind="stable")]
    t, gust, speed = time[rows], readings.gust_ms[rows], readings.speed_ms[rows]
    reasons = np.zeros(len(rows), dtype=np.int8)

    def reject(reason: str, bad: Mask) -> None:
        reasons[bad & (reasons == 0)] = REASONS.index(reason)

    reject("missing", np.isnan(gust))
    reject("sentinel", readings.sentinel[rows])
    reject("quality_flag", readings.doubtful[rows])
    reject("impossible", (gust < 0) | (gust > rules.greatest_ms))
    reject("repeated", _among_sound(reasons, _repeats(t[reasons == 0], gust[reasons == 0])))
    reject("gust_below_mean", gust < speed * (1 - 1e-9))
    sound = reasons == 0
    spikes, isolated = _spikes(t[sound], gust[sound], speed[sound], rules)
    isolated = _among_sound(reasons, isolated)
    reject("spike", _among_sound(reasons, spikes))
    sound = reasons == 0
    reject("stuck", _among_sound(reasons, _stuck(t[sound], gust[sound], rules)))

    inside = (t >= start) & (t <= end)
    bad, good = inside & (reasons > 0), np.flatnonzero(inside & (reasons == 0))
    notes = _rejection_notes(reasons[bad], gust[bad], float(gust[good].max(initial=0.0)))
    if outside := len(time) - int(inside.sum()):
        notes.append(skipped("outside_window", f"{outside} readings lie outside the window"))
    if not len(good):
        notes.append(flag("no_readings", "no sound reading lies in the window, so the station is not used"))
        return Peak(rows[bad], reasons[bad], notes=notes)
    steps = np.diff(t)
    step = float(np.median(steps[steps > 0][:10_000])) if (steps > 0).any() else 0.0
    distinct = 1 + np.count_nonzero(np.diff(t[good]))
    coverage = min(distinct * step / (end - start), 1.0) if end > start else 1.0
    top = good[np.argmax(gust[good])]
    if distinct < len(good):
        notes.append(
            flag("conflicting_timestamps", f"{len(good) - distinct} times repeat with another gust; all were kept")
        )
    if coverage < rules.least_coverage:
        notes.append(
            flag("low_coverage", f"sound readings cover {coverage:.0%} of the window; a higher gust may be missing")
        )
    if isolated[top]:
        notes.append(flag("isolated_peak", "the peak stands far above its neighbours, but could be real, and was kept"))
    speeds = speed[good][speed[good] <= rules.greatest_ms]
    mean = float(speeds.mean()) if len(speeds) else np.nan
    direction = mean_direction(readings.direction_deg[rows[good]], np.where(np.isnan(speed), gust, speed)[good])
    return Peak(rows[bad], reasons[bad], len(good), coverage, int(rows[top]), float(gust[top]), mean, direction, notes)


def mean_direction(degrees: Floats, speeds: Floats) -> float:
    """The direction of the mean wind vector, so that 350° and 10° give 0°; NaN if the vectors cancel."""
    known = (degrees >= 0) & (degrees <= 360)
    angles, weights = np.radians(degrees[known]), speeds[known]
    east, north = float(weights @ np.sin(angles)), float(weights @ np.cos(angles))
    if np.hypot(east, north) <= 1e-9 * weights.sum():
        return np.nan
    return round(float(np.degrees(np.arctan2(east, north))), 6) % 360


def _among_sound(reasons: NDArray[np.int8], found: Mask) -> Mask:
    spread = np.zeros(len(reasons), dtype=bool)
    spread[reasons == 0] = found
    return spread


def _repeats(time: Floats, gust: Floats) -> Mask:
    repeats = np.zeros(len(time), dtype=bool)
    if (np.diff(time) == 0).any():
        order = np.lexsort((gust, time))
        repeats[order[1:]] = (np.diff(time[order]) == 0) & (np.diff(gust[order]) == 0)
    return repeats


def _spikes(time: Floats, gust: Floats, speed: Floats, rules: Screening) -> tuple[Mask, Mask]:
    """The spikes, and every reading that stands apart from its neighbours, spike or not.

    A real gust lifts its own mean speed, or the readings next to it. The more the record
    supports a reading, the higher it may stand before it counts as a spike.
    """
    spikes, isolated = np.zeros((2, len(gust)), dtype=bool)
    padded = np.concatenate([[np.nan], gust, [np.nan]])
    gaps = np.concatenate([[np.inf], np.diff(time), [np.inf]])
    for length in (1, 2):
        lowest = gust if length == 1 else np.minimum(gust[:-1], gust[1:])
        around = np.fmax(padded[: -length - 1], padded[length + 1 :])
        for first in np.flatnonzero((lowest > rules.spike_ratio * around) & (lowest > around + rules.spike_excess_ms)):
            run = slice(first, first + length)
            close = min(gaps[first], gaps[first + length]) <= _NEIGHBOUR_S
            unsupported = (gust[run] > rules.gust_factor * speed[run]).all()
            if not close:
                allowance = 2.0 if unsupported else 5.0
            elif unsupported:
                allowance = 1.0
            else:
                allowance = 1.25 if length == 1 and np.isnan(speed[first]) else 2.0
            isolated[run] = True
            spikes[run] |= lowest[first] > allowance * rules.spike_ratio * around[first]
    return spikes, isolated


def _stuck(time: Floats, gust: Floats, rules: Screening) -> Mask:
    if not len(time):
        return np.zeros(0, dtype=bool)
    starts = np.flatnonzero(np.diff(gust, prepend=np.nan) != 0)
    counts = np.diff(starts, append=len(gust))
    minutes = (time[starts + counts - 1] - time[starts]) / 60
    patience = rules.stuck_minutes * np.where(gust[starts] == 0, _CALM_PATIENCE, 1)
    return np.repeat((counts >= _STUCK_READINGS) & (minutes >= patience), counts)


def _rejection_notes(reasons: NDArray[np.int8], gusts: Floats, peak: float) -> list[Note]:
    notes = []
    for code in np.unique(reasons).tolist():
        reason, values = REASONS[code], gusts[reasons == code]
        notes.append(skipped(reason, f"{len(values)} readings rejected; rejected.csv lists them"))
        if reason in ("spike", "stuck", "impossible"):
            notes.append(flag(f"{reason}_readings", f"{len(values)} readings, of up to {values.max():.4g} m/s"))
        elif reason == "quality_flag" and values.max() > peak:
            notes.append(
                flag("higher_gust_doubted", f"the file's quality flag rejects a gust of {values.max():.4g} m/s")
            )
    return notes
