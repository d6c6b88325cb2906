"""One station's readings to its greatest sound gust in a window, and the higher ones that were set aside."""

from collections.abc import Iterator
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
from masoncal.wind.outline import outline
from masoncal.wind.window import Window

_MARGIN_S = 2 * 86400.0  # around the window: neighbours, and the daily readings that reach into it
_NEARBY_S = 6 * 3600.0  # a mistaken clock or window is usually off by less
_LEAST_FOR_LEVEL = 6  # readings; the median of fewer may be the storm's
_LEVEL_SAMPLE = 5000  # readings, which give the median of a longer record well enough
_BINS_A_DEGREE = 100  # finer than any vane, and spares a sine for every reading


@dataclass(frozen=True)
class Screened:
    """`row` points into the readings, here and in `rejected`, whose other columns are `column`, `gust_ms`, `reason`.

    `level_ms` is the usual gust of a reading that covers `interval_s`, in and around the window.
    `outline` holds enough of the sound gusts to draw them, from the column that has the best.
    """

    best: Gust | None
    aside: list[Gust]
    nearby: Gust | None  # a higher one just outside the window
    rejected: pd.DataFrame
    outline: pd.DataFrame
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
    best = _best(checked)
    floor = best.ms if best else 0.0
    aside = [*_set_aside(columns, floor), *_implied_gusts(checked, gusts, floor)]

    main = (gusts or checked)[0]
    touching = np.logical_or.reduce([column.placed.touches for column in checked])
    is_sparse = all(column.series.only_notable for column in gusts)
    counted = checked if is_sparse else gusts
    accepted = np.logical_or.reduce([column.sound & column.placed.touches for column in counted])
    coverage, gap_at_peak = _coverage(near.time_s, counted, span, best)
    speeds = np.where(np.isnan(mean_ms), main.series.ms, mean_ms)
    known_means = mean_ms[accepted & (mean_ms <= floor)]
    level_ms, interval_s = _level(main)
    return Screened(
        best=best,
        aside=sorted(aside, key=lambda gust: -gust.ms),
        nearby=_nearby(near.time_s, gusts, span, floor) if span else None,
        rejected=_rejected(columns, floor),
        outline=outline(next((each for each in gusts if best and each.series.heading == best.column.heading), main)),
        strong=_strong(near.time_s, checked),
        accepted=int(accepted.sum()),
        outside=len(readings.time_s) - int(touching.sum()),
        repeated_times=int(np.count_nonzero(np.diff(near.time_s[main.sound & main.placed.touches]) == 0)),
        coverage=coverage,
        gap_at_peak=gap_at_peak,
        mean_speed_ms=float(known_means.mean()) if len(known_means) else np.nan,
        mean_direction_deg=mean_direction(near.direction_deg[accepted], speeds[accepted]),
        level_ms=level_ms,
        interval_s=interval_s,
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
    if np.hypot(east, north) <= faults.ROUNDING * weights.sum():
        return np.nan
    return round(float(np.degrees(np.arctan2(east, north))), 6) % 360


def _rows_near(time: Floats, span: Window | None, margin: float) -> Indices | slice:
    """In order of time; a slice where that will do, since it copies nothing."""
    start, end = (span[0] - margin, span[1] + margin) if span else (-np.inf, np.inf)
    if (time[1:] >= time[:-1]).all():
        return slice(int(np.searchsorted(time, start)), int(np.searchsorted(time, end, side="right")))
    rows = np.flatnonzero((time >= start) & (time <= end))
    return rows[np.argsort(time[rows], kind="stable")]


def _best(columns: list[Column]) -> Gust | None:
    """A record that is coarser than the window has no reading inside it, and gives those that touch it."""
    has_inside = any((column.sound & column.placed.inside).any() for column in columns)
    found = []
    for column in columns:
        found += column.gusts(column.sound & (column.placed.inside if has_inside else column.placed.touches), count=1)
    return max(found, key=lambda gust: (gust.ms, not gust.column.is_mean, gust.start_s - gust.end_s), default=None)


def _set_aside(columns: list[Column], floor: float) -> Iterator[Gust]:
    for column in columns:
        higher = column.exceeds(floor) & column.placed.touches & ~column.series.at_most
        yield from column.gusts(higher & column.judged.may_be_real)
        yield from column.gusts(higher & column.sound, "unchecked" if column.series.unchecked else "window_edge", 1)


def _nearby(time: Floats, columns: list[Column], span: Window, floor: float) -> Gust | None:
    found = []
    for column in columns:
        series = column.series
        close = (time + series.to_s >= span[0] - _NEARBY_S) & (time + series.from_s <= span[1] + _NEARBY_S)
        higher = column.sound & column.exceeds(floor) & ~series.at_most
        found += column.gusts(close & higher & ~column.placed.touches, count=1)
    return max(found, key=lambda gust: gust.ms, default=None)


def _implied_gusts(columns: list[Column], gusts: list[Column], floor: float) -> Iterator[Gust]:
    """Where a row has a mean speed and no gust, the gust that such a mean usually brings."""
    has_gust = np.logical_or.reduce([column.sound | column.series.only_notable for column in gusts])
    for column in (column for column in columns if column.series.is_mean and not column.series.averaging_s):
        for mean in column.gusts(column.sound & column.placed.inside & ~has_gust, "implied", count=1):
            averaging_s = min(max(mean.interval_s or USUAL_MEAN_S, CODE_GUST_S), USUAL_MEAN_S)
            if (implied_ms := mean.ms * to_code_gust(averaging_s)) > floor:
                yield replace(mean, ms=implied_ms)


def _coverage(time: Floats, columns: list[Column], span: Window | None, best: Gust | None) -> tuple[float, bool]:
    """The share of the window in which the wind is known not to have passed the peak, and whether a gap borders it."""
    if best is None:
        return 0.0, False
    starts, ends = [], []
    for column in columns:
        series = column.series
        start, end = window.covered(time, series)
        known = column.sound & (series.ms <= best.ms / column.to_gust * (1 + faults.ROUNDING))
        if series.only_notable and len(columns) == 1:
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
            listed &= column.exceeds(floor)
        elif series.only_notable:
            listed &= ~np.isnan(series.ms)
        at = np.flatnonzero(listed)
        is_mark = reasons[at] == REASONS.index("sentinel")
        values = np.where(is_mark, series.ms[at] / series.factor, series.ms[at])
        part = {"row": column.rows[at], "column": series.heading, "gust_ms": values}
        parts.append(pd.DataFrame(part | {"reason": np.array(REASONS)[reasons[at]]}))
    return pd.concat(parts, ignore_index=True)


def _strong(time: Floats, columns: list[Column]) -> storms.StrongGusts:
    parts = []
    for column in columns:
        series = column.series
        at = np.flatnonzero((series.ms >= storms.STRONG_MS) & (column.sound | column.judged.may_be_real))
        at = at[~series.at_most[at]]
        start, end = time[at] + series.gust_from_s[at], time[at] + series.gust_to_s[at]
        parts.append((start, end, series.ms[at] * column.to_gust, column.sound[at]))
    return storms.StrongGusts(*map(np.concatenate, zip(*parts, strict=True)))


def _level(column: Column) -> tuple[float, float]:
    series, step = column.series, len(column.rows) // _LEVEL_SAMPLE + 1
    sound = column.sound[::step]
    if sound.sum() < _LEAST_FOR_LEVEL or series.only_notable or series.is_mean:
        return np.nan, np.nan
    return float(np.median(series.ms[::step][sound])) * column.to_gust, float(np.median(series.interval_s[::step]))
