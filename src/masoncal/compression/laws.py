"""Four stress–strain laws, as stress over strength against strain over the strain at peak.

`n` is the ratio of the initial tangent to the peak secant, as in García, Bonett and Ledezma (2013).
The exponent that OpenSees and most texts call n is n / (n − 1).
"""

from collections.abc import Callable

import numpy as np

from masoncal.codes import tms402
from masoncal.numerics.arrays import Floats


def hognestad(x: Floats) -> Floats:
    return 2 * x - x**2


def smith_young(x: Floats) -> Floats:
    return x * np.exp(1 - x)


def sargin(x: Floats, n: float) -> Floats:
    # For n < 2 the denominator vanishes past the point where the stress has returned to zero.
    return np.where(x < n, (n * x - x**2) / np.maximum(1 + (n - 2) * x, 1e-12), 0.0)


def popovics(x: Floats, n: float) -> Floats:
    """A slightly negative strain continues the initial tangent, instead of giving NaN."""
    power = np.exp(np.minimum(n / (n - 1) * np.log(np.maximum(x, 1e-300)), 700))
    return n * x / (1 + (n - 1) * power)


LAWS: dict[str, Callable[..., Floats]] = {
    "hognestad": hognestad,
    "smith_young": smith_young,
    "sargin": sargin,
    "popovics": popovics,
}
SHAPED = ("sargin", "popovics")


def popovics_strain(level: float, n: float) -> float:
    """The strain ratio at which the rising branch reaches this share of the strength."""
    x = level / n  # the curve is concave, so Newton's method climbs to the root from here
    for _ in range(100):
        power = x ** (n / (n - 1))
        below = 1 + (n - 1) * power
        step = (level - n * x / below) * below**2 / (n * (1 - power))
        x += step
        if abs(step) < 1e-15:
            break
    return float(x)


def popovics_chord_ratio(n: float) -> float:
    """The MSJC chord of the Popovics law, divided by its peak secant."""
    low, high = tms402.CHORD_WINDOW
    return tms402.chord_modulus((low, high), (popovics_strain(low, n), popovics_strain(high, n)))
