"""What a sample of specimens says about its population, and whether two samples agree."""

from dataclasses import dataclass

import numpy as np
from scipy.special import ndtri, stdtr

from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import CONFIDENCE, Estimate, mean_estimate, t_quantile

LEAST_SPECIMENS = 3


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
    factors = np.array([-t_quantile(count - 1), t_quantile(count - 1), -t_quantile(count - 1, 0.95)])
    bounds = np.exp(logs.mean() + spread * factors).tolist()
    return Population(count, mean_estimate(values), float(values.std(ddof=1) / values.mean()), *bounds)


def correlation(first: Floats, second: Floats) -> Estimate:
    """Pearson's coefficient, with Fisher's interval."""
    known = np.isfinite(first) & np.isfinite(second)
    count = int(known.sum())
    if count < 5 or np.ptp(first[known]) == 0 or np.ptp(second[known]) == 0:
        return Estimate(np.nan)
    value = float(np.corrcoef(first[known], second[known])[0, 1])
    half = ndtri((1 + CONFIDENCE) / 2) / (count - 3) ** 0.5
    centre = np.arctanh(np.clip(value, -1 + 1e-15, 1 - 1e-15))
    return Estimate(value, float(np.tanh(centre - half)), float(np.tanh(centre + half)))


def welch_p_value(first: Floats, second: Floats) -> float:
    """The chance of so large a difference between the means, were they equal; NaN with too few specimens."""
    if min(len(first), len(second)) < LEAST_SPECIMENS:
        return np.nan
    a, b = first.var(ddof=1) / len(first), second.var(ddof=1) / len(second)
    difference = abs(first.mean() - second.mean())
    if a + b <= (1e-9 * first.mean()) ** 2:
        return float(difference <= 1e-6 * abs(first.mean()))
    freedom = (a + b) ** 2 / (a**2 / (len(first) - 1) + b**2 / (len(second) - 1))
    return float(2 * stdtr(freedom, -difference / (a + b) ** 0.5))


def holm(p_values: Floats) -> Floats:
    """Holm's adjustment, so that testing several quantities does not raise the rate of false alarms."""
    order = np.argsort(p_values)[: np.isfinite(p_values).sum()]
    adjusted = np.full(len(p_values), np.nan)
    adjusted[order] = np.maximum.accumulate(p_values[order] * np.arange(len(order), 0, -1)).clip(max=1)
    return adjusted
