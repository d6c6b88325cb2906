"""Each column of a station's record, judged and placed in time, and the single gusts that it offers."""

from dataclasses import dataclass, fields, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from masoncal.codes.gust_duration import to_code_gust
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.numerics.readings import Readings, Series
from masoncal.settings.batch import Screening
from masoncal.wind import faults, storms, window
from masoncal.wind.faults import REASONS, Judgement
from masoncal.wind.window import Placing, Window

USUAL_MEAN_S = 600.0  # the longest averaging time that is assumed of a mean speed
_KEPT_ASIDE = 200  # of a column's highest readings, so that a faulty year does not fill the memory
_Rows = TypeVar("_Rows", Readings, Series)


@dataclass(frozen=True)
class Origin:
    """What is kept of a reading's series."""

    heading: str
    is_mean: bool
    averaging_s: float | None


@dataclass(frozen=True)
class Gust:
    """One reading, which blew between `start_s` and `end_s`. `ms` is its `recorded_ms` as the code's 3 s gust.

    `reason` says why it was set aside: a rejection's reason, `window_edge`, `unchecked` or `implied`.
    """

    row: int
    column: Origin
    recorded_ms: float
    ms: float
    stamp_s: float
    start_s: float
    end_s: float
    covered: Window
    reason: str
    is_estimate: bool
    is_bound: bool
    isolated: bool
    unjudged: bool
    signs: list[str]  # of a storm, in the station's own record

    @property
    def interval_s(self) -> float:
        return self.covered[1] - self.covered[0]

    @property
    def shown_s(self) -> float:
        """The time of the gust where that is known more finely than its interval, and otherwise its stamp or day."""
        if self.end_s - self.start_s < self.interval_s:
            return self.end_s
        is_days_summary = self.end_s - self.start_s == self.interval_s and self.start_s < self.stamp_s < self.end_s
        return self.start_s if is_days_summary else self.stamp_s


@dataclass(frozen=True)
class Column:
    """One series of the readings `near` the window, in order of time. `rows` leads back to the record's own order."""

    near: Readings
    series: Series
    rows: Indices
    judged: Judgement
    placed: Placing
    to_gust: float

    @cached_property
    def sound(self) -> Mask:
        return self.judged.reasons == 0

    def exceeds(self, gust_ms: float) -> Mask:
        return self.series.ms * self.to_gust > gust_ms

    def gusts(self, among: Mask, reason: str | None = None, count: int = _KEPT_ASIDE) -> list[Gust]:
        """The highest of those readings, the earliest first among equals."""
        found, ms = np.flatnonzero(among), self.series.ms
        if count == 1 and len(found):
            return [self._gust(found[np.argmax(ms[found])], reason)]
        return [self._gust(at, reason) for at in found[np.argsort(-ms[found], kind="stable")][:count]]

    def _gust(self, at: int, reason: str | None) -> Gust:
        series, judged, stamp = self.series, self.judged, self.near.time_s[at]
        signs = ["its mean speed rose with it"] if judged.vouched[at] else []
        if judged.isolated[at]:
            signs += storms.weather_signs(self.near, at, series.interval_s[at])
        start, end = window.covered(self.near.time_s, series, slice(at, at + 1))
        return Gust(
            row=int(self.rows[at]),
            column=Origin(series.heading, series.is_mean, series.averaging_s),
            recorded_ms=float(series.ms[at]),
            ms=float(series.ms[at]) * self.to_gust,
            stamp_s=float(stamp),
            start_s=float(stamp + series.gust_from_s[at]),
            end_s=float(stamp + series.gust_to_s[at]),
            covered=(start.item(), end.item()),
            reason=reason or REASONS[judged.reasons[at]],
            is_estimate=bool(series.estimated[at]),
            is_bound=bool(series.at_most[at]),
            isolated=bool(judged.isolated[at]),
            unjudged=bool(judged.unjudged[at]),
            signs=signs,
        )


def take(whole: _Rows, rows: Indices | slice) -> _Rows:
    values = {field.name: getattr(whole, field.name) for field in fields(whole)}
    arrays: dict[str, Any] = {name: value[rows] for name, value in values.items() if isinstance(value, np.ndarray)}
    return replace(whole, **arrays)


def row_means(near: Readings, rules: Screening) -> Floats:
    """The first mean speed that each row gives, so that a gust is held against the mean of its own interval."""
    found = np.full(len(near.time_s), np.nan)
    for series in reversed([series for series in near.series if series.is_mean]):
        usable = (series.ms <= rules.greatest_ms) & ~faults.certain_marks(series, rules) & ~series.doubtful
        found = np.where(usable, series.ms, found)
    return found


def judge_all(near: Readings, rows: Indices, mean_ms: Floats, span: Window | None, rules: Screening) -> list[Column]:
    """The gusts, and then the mean speeds that could have a say."""

    def judged(series: Series, partner: Floats) -> Column:
        judgement = faults.judge(near.time_s, series, partner, rules)
        to_gust = to_code_gust(series.averaging_s) if series.averaging_s else 1.0
        return Column(near, series, rows, judgement, window.place(near.time_s, series, span), to_gust)

    means = [series for series in near.series if series.is_mean]
    # A mark among the means must not condemn the gust beside it, unless that is the same mark.
    is_mark = mean_ms > faults.EXTREME_MS
    is_mark[is_mark] = np.isin(mean_ms[is_mark], np.outer(rules.sentinels, [series.factor for series in means]))

    def means_beside(series: Series) -> Floats:
        return np.where(is_mark & (mean_ms > series.ms), np.nan, mean_ms) if is_mark.any() else mean_ms

    gusts = [judged(series, means_beside(series)) for series in near.series if not series.is_mean]
    if not gusts:
        return [judged(series, np.full(len(rows), np.nan)) for series in means]
    first = gusts[0]
    floor = first.series.ms.max(where=first.sound & first.placed.inside, initial=0) * min(first.to_gust, 1)

    def has_a_say(series: Series) -> bool:
        implied = series.ms[~first.sound] * to_code_gust(USUAL_MEAN_S)
        return first.series.only_notable or not floor or bool((series.ms > floor).any() or (implied > floor).any())

    return gusts + [judged(series, first.series.ms) for series in means if has_a_say(series)]
