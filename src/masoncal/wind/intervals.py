"""A 90% interval for an interpolated gust, from the errors made on the stations themselves."""

import numpy as np

from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import t_quantile

LEVEL = 0.9
MEASURING_ERROR = 0.05  # of a gust: all that is left at a station
_ASSUMED_ERROR = 0.3  # of ln(gust), as in Medellín. It counts as one more station, so a few cannot agree by luck.
_LEAST_FREEDOM = 3  # degrees; with fewer, Student's tails make the interval too wide to say anything
_LEAST_GUST_MS = 0.5  # keeps the logarithm finite


def interval(
    gusts: Floats, spread: Floats, values: Floats, held_out: Floats, held_out_spread: Floats
) -> tuple[Floats, Floats]:
    """Student's interval on the logarithm. A `spread` is the error expected at a place, on any one scale."""
    errors = np.log(values.clip(min=_LEAST_GUST_MS) / held_out.clip(min=_LEAST_GUST_MS)) / held_out_spread
    scores = np.append(errors[~np.isnan(held_out)], _ASSUMED_ERROR)
    deviation = np.hypot(np.sqrt(np.mean(scores**2)) * spread, MEASURING_ERROR)
    factor = np.exp(t_quantile(max(len(scores), _LEAST_FREEDOM), (1 + LEVEL) / 2) * deviation)
    return gusts / factor, gusts * factor
