"""The evidence that a reading is no wind. A high reading is real until there is some."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from masoncal import units
from masoncal.codes.gust_duration import CODE_GUST_S
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.numerics.readings import Series
from masoncal.settings.batch import Screening

REASONS = ("", "missing", "sentinel", "quality_flag", "impossible", "repeated", "gust_below_mean", "spike", "stuck")
EXTREME_MS = 50.0  # few stations ever see this, and none without other signs of it
BRIEF_S = 120.0  # a real storm gust fills much of an interval this short, and reaches the next
COARSE_S = 1200.0  # an interval longer than this can hold a whole storm, so its neighbours say nothing
_STORM_GUST_S = 30.0  # the least time for which a real gust stays near its height
_CLOSE_INTERVALS = 3  # a reading further away than this is no neighbour
_BRIEF_WITHOUT_MEAN = 1.25  # times `spike_ratio`, where there is no mean speed to consult
_NEAR_MARK = 0.75  # neighbours that reach this share of a default mark show that it is wind
_LEAST_MEAN_SHARE = 0.5  # and so does a mean speed of this share
_ROUND_MARK_MS = 60.0  # a whole-numbered default mark below this, as 99 knots is, may also be a gust
_STUCK_READINGS = 10  # fewer can be equal by chance, in a coarse unit
_PLATEAU_READINGS = 3  # fewer are judged as spikes
ROUNDING = 1e-9  # of a speed, from converting its unit or its averaging time
CALM_PATIENCE = 12  # a real calm may last this many times longer than any other steady reading


@dataclass(frozen=True)
class Judgement:
    """`reasons` point into REASONS, and are 0 for a sound reading.

    An `isolated` reading stands far above its neighbours, and is `vouched` for if its own mean speed rose with it.
    One that is `unjudged` has no mean speed, and covers too long a time for its neighbours to tell.
    """

    reasons: NDArray[np.int8]
    may_be_real: Mask
    isolated: Mask
    vouched: Mask
    unjudged: Mask

    def reject(self, reason: str, rows: Mask | Indices, may_be_real: Mask | bool = False) -> None:
        """The first reason found for a reading stands."""
        found = np.flatnonzero(rows) if rows.dtype == bool else rows
        new = self.reasons[found] == 0
        self.reasons[found[new]] = REASONS.index(reason)
        self.may_be_real[found[new]] = np.broadcast_to(may_be_real, found.shape)[new]


def is_mark(speed_ms: float, rules: Screening) -> bool:
    """Whether a speed is one of the marks for no reading, in any unit."""
    factors = list(units.FACTORS["speed"].values())
    return speed_ms > EXTREME_MS and bool(np.isclose(speed_ms, np.outer(rules.sentinels, factors)).any())


def certain_marks(series: Series, rules: Screening) -> Mask:
    """Negative numbers, and the marks that the settings state."""
    stated = rules.sentinels if "sentinels" in rules.model_fields_set else []
    return (series.ms < 0) | np.isin(series.ms, np.multiply(stated, series.factor))


def judge(time_s: Floats, series: Series, partner_ms: Floats, rules: Screening) -> Judgement:
    """The rows are in order of time. `partner_ms` is each row's mean speed or, for a series of means, its gust."""
    ms = series.ms
    found = Judgement(np.zeros(len(ms), dtype=np.int8), *np.zeros((4, len(ms)), dtype=bool))
    mean = np.full(len(ms), np.nan) if series.is_mean else partner_ms
    found.reject("missing", np.isnan(ms))
    found.reject("sentinel", certain_marks(series, rules))
    _reject_default_marks(found, series, partner_ms, mean, rules)
    found.reject("impossible", ms > rules.greatest_ms)
    doubted = np.flatnonzero(series.doubtful)
    is_credible = (ms[doubted] <= EXTREME_MS) | (ms[doubted] <= rules.gust_factor * partner_ms[doubted])
    found.reject("quality_flag", doubted, is_credible)
    _reject_repeats(found, time_s, ms)
    found.reject("gust_below_mean", (ms < mean * (1 - ROUNDING)) & ~series.at_most)
    _reject_steady_runs(found, time_s, series, partner_ms, rules)
    _reject_spikes(found, time_s, series, mean, rules)
    return found


def _stands_apart(ms: Floats, around: Floats, rules: Screening) -> Mask:
    return (ms > rules.spike_ratio * around) & (ms > around + rules.spike_excess_ms)


def _reject_default_marks(found: Judgement, series: Series, partner: Floats, mean: Floats, rules: Screening) -> None:
    """99.9 marks no reading in m/s, but in km/h it is an ordinary gale, and in knots a hurricane's gust."""
    usual = np.multiply(rules.sentinels, series.factor)
    marked = (series.ms >= usual.min(initial=np.inf)) & (found.reasons == 0)
    marked[marked] = np.isin(series.ms[marked], usual)
    if not marked.any():
        return
    rows, others = np.flatnonzero(marked), np.flatnonzero(~marked & (found.reasons == 0))
    ms, padded, before = series.ms[rows], np.pad(series.ms[others], 1), np.searchsorted(others, rows)
    reached = np.maximum(padded[before], padded[before + 1]) >= _NEAR_MARK * ms
    is_wind = reached | ((mean[rows] >= _LEAST_MEAN_SHARE * ms) & (mean[rows] < ms))
    is_suspect = (ms > EXTREME_MS) | (partner[rows] == ms)
    marks = (is_suspect & ~is_wind) | (ms > rules.greatest_ms)
    number = ms / series.factor
    may_be_real = (ms < _ROUND_MARK_MS) & np.isclose(number, number.round()) & (mean[rows] < ms)
    found.reject("sentinel", rows[marks], may_be_real[marks])


def _reject_repeats(found: Judgement, time: Floats, ms: Floats) -> None:
    same = np.flatnonzero(time[1:] == time[:-1])
    rows = np.union1d(same, same + 1)
    rows = rows[found.reasons[rows] == 0]
    rows = rows[np.lexsort((ms[rows], time[rows]))]
    found.reject("repeated", rows[1:][(np.diff(time[rows]) == 0) & (np.diff(ms[rows]) == 0)])


def _reject_steady_runs(found: Judgement, time: Floats, series: Series, partner: Floats, rules: Screening) -> None:
    """Equal readings for a long time, or a plateau that rises out of nothing.

    A gust that holds while its mean speed moves is no fault: the logger keeps a running maximum.
    """
    rows = np.flatnonzero((found.reasons == 0) & ~series.at_most)
    ms = series.ms[rows]
    # Only the runs of equal readings, and the extreme single ones, are listed.
    same = np.pad(ms[1:] == ms[:-1], 1)
    is_listed = same[1:] | same[:-1] | (ms > EXTREME_MS)
    starts, lasts = np.flatnonzero(is_listed & ~same[:-1]), np.flatnonzero(is_listed & ~same[1:])
    padded = np.pad(ms, 1, constant_values=np.nan)
    apart = _stands_apart(ms[starts], np.fmax(padded[starts], padded[lasts + 2]), rules)
    suspect = apart | (lasts - starts + 1 >= _STUCK_READINGS)
    for start, last, is_apart in zip(starts[suspect], lasts[suspect], apart[suspect], strict=True):
        own, value = rows[start : last + 1], ms[start]
        partners = partner[own][~np.isnan(partner[own])]
        if len(np.unique(partners[1:])) > 1:
            continue
        patience = 60 * rules.stuck_minutes * (CALM_PATIENCE if value == 0 else 1)
        is_long = len(own) >= _STUCK_READINGS and time[own[-1]] - time[own[0]] >= patience
        is_flat = len(partners) > 0 and partners[-1] == value  # no wind has a gust equal to its mean
        is_plateau = is_apart and (is_flat or (value > EXTREME_MS and len(own) >= _PLATEAU_READINGS))
        if is_long or is_plateau:
            found.reject("stuck", own, may_be_real=bool(value <= EXTREME_MS or not is_plateau))


def _apart_runs(ms: Floats, rules: Screening) -> Iterator[tuple[Indices, int, Floats]]:
    """Single readings that stand apart, and then pairs: where they begin, their length, and their higher neighbour."""
    padded = np.pad(ms, 1, constant_values=np.nan)
    rises = np.flatnonzero(~(ms <= padded[:-2] + rules.spike_excess_ms))
    for length in (1, 2):
        first = rises[rises + length <= len(ms)]
        around = np.fmax(padded[first], padded[first + length + 1])
        apart = _stands_apart(np.minimum(ms[first], ms[first + length - 1]), around, rules)
        yield first[apart], length, around[apart]


def _reject_spikes(found: Judgement, time: Floats, series: Series, mean: Floats, rules: Screening) -> None:
    """One or two readings that stand apart, in a record fine enough for that to tell, and that their mean belies."""
    rows = np.flatnonzero(found.reasons == 0)
    for first, length, around in _apart_runs(series.ms[rows], rules):
        before = rows[np.where(first > 0, first - 1, first + length)]
        after = rows[np.where(first + length < len(rows), first + length, first - 1)]
        members = rows[first + np.arange(length)[:, None]]
        gust, own_mean, interval = series.ms[members], mean[members], series.interval_s[members[0]]
        gap = np.minimum(np.abs(time[members[0]] - time[before]), np.abs(time[after] - time[members[-1]]))
        is_fine = (interval <= COARSE_S) & (gap <= _CLOSE_INTERVALS * interval) & (not series.only_notable)
        is_brief = is_fine & (interval <= BRIEF_S)
        lift = own_mean - (mean[before] + mean[after]) / 2
        lifted = lift * interval >= (gust - around) * _STORM_GUST_S
        belied = ((gust > rules.gust_factor * own_mean) & ~lifted).all(axis=0)
        vouched = ~belied & ~np.isnan(own_mean)
        alone = np.isnan(own_mean[0]) & (gust.min(axis=0) > _BRIEF_WITHOUT_MEAN * rules.spike_ratio * around)
        is_extreme = gust.min(axis=0) > EXTREME_MS
        spikes = (is_fine & (belied | is_extreme)) | (is_brief & alone) | (is_extreme & belied)
        # The gust alone would have made the interval's mean greater than it was.
        cannot_fit = own_mean * interval < gust * CODE_GUST_S
        may_be_real = ~(is_brief & (cannot_fit | ((gust > EXTREME_MS) & ~vouched)))
        found.isolated[members] = True
        found.vouched[members] = vouched
        found.unjudged[members] = ~is_fine & np.isnan(own_mean)
        found.reject("spike", members[:, spikes].ravel(), may_be_real[:, spikes].ravel())
