"""Speeds over different averaging times, in open terrain at 10 m. The relation does not hold in thunderstorms."""

import math

CODE_GUST_S = 3.0  # of the basic speed in NSR-10 B.6 and ASCE 7


def over_hourly_mean(seconds: float) -> float:
    """The greatest speed over 1 to 3,600 s, over the hourly mean. A fit within 2% of Durst's curve (1960)."""
    return 1.277 + 0.296 * math.tanh(0.9 * math.log10(45 / seconds))


def to_code_gust(seconds: float) -> float:
    """The ratio that turns a speed averaged over that many seconds into the 3 s gust of NSR-10 B.6."""
    return over_hourly_mean(CODE_GUST_S) / over_hourly_mean(seconds)
