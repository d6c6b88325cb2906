"""One station's readings to its greatest sound gust in a window, and the higher ones that were set aside."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from masoncal.codes.gust_duration import CODE_GUST_S, to_code_gust
from masoncal.numerics.arrays import Floats, Indices
from masoncal.numerics.readings import Readings
from masoncal.settings.batch import Screening
from masoncal.wind import faults, storms, window
from masoncal.wind.columns import USUAL_MEAN_S, Column, Gust, judge_all, row_means, take
from masoncal.wind.faults import REASONS
from masoncal.wind.window import Window

_MARGIN_S = 2 * 86400.0  # around the window: neighbours, and the daily readings that reach into it
_NEARBY_S = 6 * 3600.0  # a mistaken clock or window is usually off by less
_LEAST_FOR_LEVEL = 6  # readings
_BINS_A_DEGREE = 100
_LEVEL_SAMPLE = 5000


@dataclass(frozen=True)
class Screened:
    """`row` points into the readings, here and in `rejected`, whose other columns are `column`, `gust_ms`, `reason`.

    `level_ms` is the usual gust of a reading that covers `interval_s`, in and around the window.
    """

    best: Gust | None
    aside: list[Gust]
    nearby: Gust | None  # a higher one just outside the window
    rejected: pd.DataFrame
    strong: storms.StrongGusts
    accepted: int
    outside: int
    repeated_times: int
    coverage: float
    gap_at_peak: bool
    mean_speed_ms: float
    mean_direction_deg: float
    level_ms: float
    interval_s: float


def screen(readings: Readings, span: Window | None, rules: Screening) -> Screened:
    """Without a window, the whole record counts."""
    rows = _rows_near(readings.time_s, span, max(_MARGIN_S, faults.CALM_PATIENCE * 60 * rules.stuck_minutes))
    near = take(readings, rows)
    near = replace(near, series=[take(series, rows) for series in readings.series])
    mean_ms = row_means(near, rules)
    columns = judge_all(near, np.arange(len(readings.time_s))[rows], mean_ms, span, rules)
    checked = [column for column in columns if not column.series.unchecked]
    gusts = [column for column in checked if not column.series.is_mean and column.sound.any()]
    best = _best(near, checked)
    floor = best.ms if best else 0.0
    aside = [gust for column in columns for gust in _set_aside(near, column, floor)]
    aside += _implied_gusts(near, checked, gusts, floor)

    main = (gusts or checked)[0]
    touching = np.logical_or.reduce([column.placed.touches for column in checked])
    is_sparse = all(column.series.only_notable for column in gusts)
    counted = checked if is_sparse else gusts
    accepted = np.logical_or.reduce([column.sound & column.placed.touches for column in counted])
    coverage, gap_at_peak = _coverage(near, counted, span, best)
    speeds = np.where(np.isnan(mean_ms), main.series.ms, mean_ms)
    known_means = mean_ms[accepted & (mean_ms <= floor)]
    return Screened(
        best,
        sorted(aside, key=lambda gust: -gust.ms),
        _nearby(near, gusts, span, floor),
        _rejected(columns, floor),
        _strong(near, checked),
        int(accepted.sum()),
        len(readings.time_s) - int(touching.sum()),
        int(np.count_nonzero(np.diff(near.time_s[main.sound & main.placed.touches]) == 0)),
        coverage,
        gap_at_peak,
        float(known_means.mean()) if len(known_means) else np.nan,
        mean_direction(near.direction_deg[accepted], speeds[accepted]),
        *_level(main),
    )


def mean_direction(degrees: Floats, speeds: Floats) -> float:
    """The direction of the mean wind vector, so that 350° and 10° give 0°; NaN if the vectors cancel."""
    known = (degrees >= 0) & (degrees <= 360) & (speeds >= 0)
    if not known.all():
        degrees, speeds = degrees[known], speeds[known]
    binned = np.bincount((degrees * _BINS_A_DEGREE + 0.5).astype(np.intp), speeds)
    filled = np.flatnonzero(binned)
    angles, weights = np.radians(filled / _BINS_A_DEGREE), binned[filled]
    east, north = float(weights @ np.sin(angles)), float(weights @ np.cos(angles))
    if np.hypot(east, north) <= 1e-9 * weights.sum():
        return np.nan
    return round(float(np.degrees(np.arctan2(east, north))), 6) % 360


def _rows_near(time: Floats, span: Window | None, margin: float) -> Indices | slice:
    """In order of time; a slice where that will do, since it copies nothing."""
    start, end = (span[0] - margin, span[1] + margin) if span else (-np.inf, np.inf)
    if (time[1:] >= time[:-1]).all():
        return slice(int(np.searchsorted(time, start)), int(np.searchsorted(time, end, side="right")))
    rows = np.flatnonzero((time >= start) & (time <= end))
    return rows[np.argsort(time[rows], kind="stable")]


def _best(near: Readings, columns: list[Column]) -> Gust | None:
    """A record that is coarser than the window has no reading inside it, and gives those that touch it."""
    for reach in ("inside", "touches"):
        found = [g for c in columns for g in c.gusts(near, c.sound & getattr(c.placed, reach), count=1)]
        if found:
            return max(found, key=lambda gust: (gust.ms, not gust.column.is_mean, gust.start_s - gust.end_s))
    return None


def _set_aside(near: Readings, column: Column, floor: float) -> list[Gust]:
    higher = (column.series.ms * column.to_gust > floor) & column.placed.touches & ~column.series.at_most
    reason = "unchecked" if column.series.unchecked else "window_edge"
    rejected = column.gusts(near, higher & column.judged.may_be_real)
    return rejected + column.gusts(near, higher & column.sound, reason, count=1)


def _nearby(near: Readings, columns: list[Column], span: Window | None, floor: float) -> Gust | None:
    if span is None:
        return None
    (start, end), found = span, []
    for column in columns:
        series = column.series
        close = (near.time_s + series.to_s >= start - _NEARBY_S) & (near.time_s + series.from_s <= end + _NEARBY_S)
        higher = column.sound & ~series.at_most & (series.ms * column.to_gust > floor)
        found += column.gusts(near, close & higher & ~column.placed.touches, count=1)
    return max(found, key=lambda gust: gust.ms, default=None)


def _implied_gusts(near: Readings, columns: list[Column], gusts: list[Column], floor: float) -> list[Gust]:
    """Where a row has a mean speed and no gust, the gust that such a mean usually brings."""
    has_gust = np.zeros(len(near.time_s), dtype=bool)
    for column in gusts:
        has_gust |= column.sound | column.series.only_notable
    found = []
    for column in (column for column in columns if column.series.is_mean and not column.series.averaging_s):
        for mean in column.gusts(near, column.sound & column.placed.inside & ~has_gust, "implied", count=1):
            averaging_s = min(max(mean.interval_s or USUAL_MEAN_S, CODE_GUST_S), USUAL_MEAN_S)
            found.append(replace(mean, ms=mean.ms * to_code_gust(averaging_s)))
    return [gust for gust in found if gust.ms > floor]


def _coverage(near: Readings, columns: list[Column], span: Window | None, best: Gust | None) -> tuple[float, bool]:
    """The share of the window in which the wind is known not to have passed the peak, and whether a gap borders it."""
    if best is None:
        return 0.0, False
    starts, ends = [], []
    is_alone = len(columns) == 1
    for column in columns:
        series = column.series
        start, end = window.covered(near.time_s, series)
        known = column.sound & (series.ms <= best.ms / column.to_gust * (1 + 1e-9))
        if series.only_notable and is_alone:
            known |= np.isnan(series.ms) & ~series.doubtful
        starts.append(start[known])
        ends.append(end[known])
        span = span or (start[0], end[-1])
    if not span or span[1] <= span[0] or not best.interval_s:
        return 1.0, False
    gap_starts, gap_ends = window.gaps(np.concatenate(starts), np.concatenate(ends), span)
    share = 1 - float((gap_ends - gap_starts).sum()) / (span[1] - span[0])
    return share, window.borders_gap(best.covered, gap_starts, gap_ends)


def _rejected(columns: list[Column], floor: float) -> pd.DataFrame:
    """Every rejected reading of the first column, and those of the others that would have been the peak."""
    parts = []
    for column in columns:
        series, reasons = column.series, column.judged.reasons
        listed = (reasons > 0) & column.placed.touches
        if column is not columns[0]:
            listed &= series.ms * column.to_gust > floor
        elif series.only_notable:
            listed &= ~np.isnan(series.ms)
        at = np.flatnonzero(listed)
        is_mark = reasons[at] == REASONS.index("sentinel")
        values = np.where(is_mark, series.ms[at] / series.factor, series.ms[at])
        part = {"row": column.rows[at], "column": series.heading, "gust_ms": values}
        parts.append(pd.DataFrame(part | {"reason": np.array(REASONS)[reasons[at]]}))
    return pd.concat(parts, ignore_index=True)


def _strong(near: Readings, columns: list[Column]) -> storms.StrongGusts:
    parts = []
    for column in columns:
        series = column.series
        at = np.flatnonzero((series.ms >= storms.STRONG_MS) & (column.sound | column.judged.may_be_real))
        at = at[~series.at_most[at]]
        start, end = near.time_s[at] + series.gust_from_s[at], near.time_s[at] + series.gust_to_s[at]
        parts.append((start, end, series.ms[at] * column.to_gust, column.judged.reasons[at] == 0))
    return storms.StrongGusts(*map(np.concatenate, zip(*parts, strict=True)))


def _level(column: Column) -> tuple[float, float]:
    series, step = column.series, len(column.rows) // _LEVEL_SAMPLE + 1
    sound = column.sound[::step]
    if sound.sum() < _LEAST_FOR_LEVEL or series.only_notable or series.is_mean:
        return np.nan, np.nan
    return float(np.median(series.ms[::step][sound])) * column.to_gust, float(np.median(series.interval_s[::step]))
