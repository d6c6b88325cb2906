"""What a sample of specimens says about its population, and whether two samples agree."""

from dataclasses import dataclass
from warnings import catch_warnings

import numpy as np

from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import CONFIDENCE, Estimate, mean_estimate, t_quantile

LEAST_SPECIMENS = 3
LEAST_PAIRS = 5  # for a correlation
CHARACTERISTIC_SHARE = 0.95  # of new specimens exceed the characteristic value
_NO_SCATTER = 1e-9  # of the mean: a standard error below this is rounding, and the test would divide by it
_SAME_MEAN = 1e-6  # what two such samples may then differ by


@dataclass(frozen=True)
class Population:
    """The prediction interval (95%) and the characteristic value (5% fractile) take it as lognormal."""

    count: int
    mean: Estimate
    variation: float = np.nan
    prediction_low: float = np.nan
    prediction_high: float = np.nan
    characteristic: float = np.nan


def describe(values: Floats) -> Population:
    """The characteristic value is a one-sided prediction bound: exp(m − t s √(1 + 1/n)) of the logarithms."""
    values = values[np.isfinite(values)]
    count = len(values)
    if count < LEAST_SPECIMENS:
        return Population(count, Estimate(float(values.mean()) if count else np.nan))
    logs = np.log(values)
    spread = logs.std(ddof=1) * (1 + 1 / count) ** 0.5
    factors = np.array([-t_quantile(count - 1), t_quantile(count - 1), -t_quantile(count - 1, CHARACTERISTIC_SHARE)])
    bounds = np.exp(logs.mean() + spread * factors).tolist()
    return Population(count, mean_estimate(values), float(values.std(ddof=1) / values.mean()), *bounds)


def correlation(first: Floats, second: Floats) -> Estimate:
    """Pearson's coefficient, with Fisher's interval."""
    from scipy import stats  # it takes half a second, which a batch's specimens need not wait for

    known = np.isfinite(first) & np.isfinite(second)
    if known.sum() < LEAST_PAIRS or np.ptp(first[known]) == 0 or np.ptp(second[known]) == 0:
        return Estimate(np.nan)
    with catch_warnings(action="ignore", category=stats.NearConstantInputWarning):
        found = stats.pearsonr(first[known], second[known])
    return Estimate(float(found.statistic), *map(float, found.confidence_interval(CONFIDENCE)))


def welch_p_value(first: Floats, second: Floats) -> float:
    """The chance of so large a difference between the means, were they equal; NaN with too few specimens."""
    from scipy import stats

    if min(len(first), len(second)) < LEAST_SPECIMENS:
        return np.nan
    summaries = [(values.mean(), values.std(ddof=1), len(values)) for values in (first, second)]
    if np.hypot(*(deviation / count**0.5 for _, deviation, count in summaries)) <= _NO_SCATTER * abs(first.mean()):
        return float(np.isclose(second.mean(), first.mean(), rtol=_SAME_MEAN, atol=0))
    return float(stats.ttest_ind_from_stats(*summaries[0], *summaries[1], equal_var=False).pvalue)


def holm(p_values: Floats) -> Floats:
    """Holm's adjustment, so that testing several quantities does not raise the rate of false alarms."""
    order = np.argsort(p_values)[: np.isfinite(p_values).sum()]
    adjusted = np.full(len(p_values), np.nan)
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1)).clip(max=1)
    return adjusted
