"""Small calculations on a paper's own printed numbers, which show where one of them is misprinted."""

import math
from collections.abc import Callable


def _misprinted_peak_strain(strength_mpa: float, coefficient_mpa: float) -> float:
    """Where García et al.'s equation 7 peaks if its exponent is n, as printed, and not n / (n − 1)."""
    n = coefficient_mpa / strength_mpa + 1
    return (n - 1) ** (-2 / n)


def _misprinted_peak_stress(strength_mpa: float, coefficient_mpa: float) -> float:
    n, x = coefficient_mpa / strength_mpa + 1, _misprinted_peak_strain(strength_mpa, coefficient_mpa)
    return n / (n - 1) * x / (1 / (n - 1) + x**n)


def _product(*factors: float) -> float:
    return math.prod(factors)


CALCULATIONS: dict[str, Callable[..., float]] = {
    "product": _product,
    "quotient": lambda divisor, *factors: _product(*factors) / divisor,
    "inverse_root": lambda value: value**-0.5,
    "exceeds": lambda demand, capacity: demand > capacity,
    "missing_from_mean": lambda mean, *others: mean * (len(others) + 1) - sum(others),
    "misprinted_peak_strain": _misprinted_peak_strain,
    "misprinted_peak_stress": _misprinted_peak_stress,
}
