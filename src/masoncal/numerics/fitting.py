"""Least squares with lmfit, and intervals that resample whole specimens or whole walls."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.special import stdtrit

from masoncal.numerics.arrays import Floats, Indices

CONFIDENCE = 0.95
_GREATEST_TRIALS = 400  # a law's fit needs a few dozen
_TOLERANCES = {"xtol": 1e-8, "ftol": 1e-10}
_CONVERGED = (1, 2, 3, 4)  # MINPACK's statuses
_NEAR_BOUND = 1e-3  # as a share of the bound
_EXACT_RESIDUAL = 1e-9  # a fit this close has no scatter to give a covariance
Bounded = tuple[float, float, float]  # start, least, greatest
Solution = tuple[list[float], Floats | None, bool]  # values, covariance, whether it converged


@dataclass(frozen=True)
class Estimate:
    """A value with its 95% interval. What could not be computed is NaN."""

    value: float
    ci_low: float = np.nan
    ci_high: float = np.nan
    standard_error: float = np.nan


@dataclass(frozen=True)
class Fit:
    values: dict[str, float]
    residuals: Floats
    on_bound: list[str]
    has_covariance: bool
    converged: bool


class _StillMoving(Exception):
    """A fit has used up its trials."""


def least_squares(residuals: Callable[..., Floats], parameters: Mapping[str, Bounded]) -> Fit:
    """Minimise the residuals, which take the parameters in order.

    lmfit reports success on a bound and without a covariance, so both are looked for here.
    """
    with np.errstate(all="ignore"):
        found, covariance, converged = _by_minpack(residuals, parameters) or _by_lmfit(residuals, parameters)
    values = dict(zip(parameters, found, strict=True))
    on_bound = [
        name
        for name, (_, *bounds) in parameters.items()
        if any(math.isfinite(bound) and abs(values[name] - bound) <= _NEAR_BOUND * abs(bound) for bound in bounds)
    ]
    final = residuals(*values.values())
    exact = bool(np.abs(final).max() < _EXACT_RESIDUAL)
    has_covariance = exact or (covariance is not None and bool(np.isfinite(covariance).all()))
    return Fit(values, final, on_bound, has_covariance, converged or exact)


def _by_lmfit(residuals: Callable[..., Floats], parameters: Mapping[str, Bounded]) -> Solution:
    import lmfit  # it takes over half a second, which the jobs that fit nothing are spared

    # A list, because each Parameters object builds an expression interpreter, which costs as much as a small fit.
    start = [lmfit.Parameter(name, value, min=low, max=high) for name, (value, low, high) in parameters.items()]
    trials: list[list[float]] = []

    def objective(current: Any) -> Floats:
        if len(trials) == _GREATEST_TRIALS:
            raise _StillMoving  # at its own limit, lmfit takes its parameters from memory that MINPACK has freed
        trials.append([parameter.value for parameter in current.values()])
        return residuals(*trials[-1])

    try:
        result = lmfit.minimize(objective, start, **_TOLERANCES)
    except _StillMoving:
        return list(map(float, trials[-1])), None, False
    return [float(result.params[name].value) for name in parameters], result.covar, bool(result.success)


def _by_minpack(residuals: Callable[..., Floats], parameters: Mapping[str, Bounded]) -> Solution | None:
    """The steps that lmfit takes, without its bookkeeping, which is three quarters of the time of a small fit.

    Each parameter is the sine of an angle, stretched between its bounds. None leaves the fit to lmfit:
    one with a parameter that does not start between two bounds, or one that does not converge readily.
    """
    from scipy.optimize import leastsq

    bounded = list(parameters.values())
    if not all(-math.inf < low < value < high < math.inf for value, low, high in bounded):
        return None

    def values_at(angles: Floats) -> list[float]:
        sines = zip(np.sin(angles).tolist(), bounded, strict=True)
        return [min(low + (sine + 1) * (high - low) / 2, high) for sine, (_, low, high) in sines]

    start = np.arcsin([2 * (value - low) / (high - low) - 1 for value, low, high in bounded])
    options = {"full_output": True, "epsfcn": 1e-10, "maxfev": _GREATEST_TRIALS // 2, **_TOLERANCES}
    angles, covariance, details, _, status = leastsq(lambda angles: residuals(*values_at(angles)), start, **options)
    if status in _CONVERGED and np.isfinite(details["fvec"]).all():
        return values_at(angles), covariance, True
    return None


def t_quantile(degrees_of_freedom: float, probability: float = (1 + CONFIDENCE) / 2) -> float:
    return float(stdtrit(degrees_of_freedom, probability)) if degrees_of_freedom >= 1 else np.nan


def with_interval(value: float, standard_error: float, degrees_of_freedom: float) -> Estimate:
    half = t_quantile(degrees_of_freedom) * standard_error
    return Estimate(value, value - half, value + half, standard_error)


def mean_estimate(values: Floats) -> Estimate:
    if len(values) < 2:
        return Estimate(float(values[0]) if len(values) else np.nan)
    return with_interval(float(values.mean()), float(values.std(ddof=1)) / len(values) ** 0.5, len(values) - 1)


@dataclass(frozen=True)
class LinearFit:
    """Coefficients of a model that is linear in them, with their jackknife covariance."""

    coefficients: Floats
    covariance: Floats
    residuals: Floats
    degrees_of_freedom: int

    def estimate(self, index: int) -> Estimate:
        error = float(np.sqrt(self.covariance[index, index]))
        return with_interval(float(self.coefficients[index]), error, self.degrees_of_freedom)

    @property
    def rmse(self) -> float:
        return float(np.sqrt(np.mean(self.residuals**2)))


def fit_linear(design: Floats, observed: Floats, clusters: Indices | None = None) -> LinearFit:
    """Fit with lmfit, then leave out one cluster (by default, one row) at a time for the covariance.

    Readings of one specimen or wall are correlated, so the fit's own standard error would be too small.
    """
    scales = np.abs(design).max(axis=0)
    size = float(np.abs(observed).max()) or 1.0
    scaled = design / scales
    free = {f"c{index}": (1.0, -np.inf, np.inf) for index in range(design.shape[1])}
    fit = least_squares(lambda *c: scaled @ np.array(c) - observed / size, free)
    coefficients = np.array(list(fit.values.values())) * size / scales
    residuals = observed - design @ coefficients

    labels = np.arange(len(observed)) if clusters is None else np.unique(clusters, return_inverse=True)[1]
    count, width = int(labels.max()) + 1, design.shape[1]
    information = np.zeros((count, width, width))
    scores = np.zeros((count, width))
    np.add.at(information, labels, scaled[:, :, None] * scaled[:, None, :])
    np.add.at(scores, labels, scaled * residuals[:, None])
    without = information.sum(axis=0) - information
    degrees_of_freedom = count - (width if clusters is None else 1)
    if degrees_of_freedom < 1 or (np.linalg.matrix_rank(without) < width).any():
        return LinearFit(coefficients, np.full((width, width), np.nan), residuals, 0)
    shifts = np.linalg.solve(without, scores[:, :, None])[:, :, 0] / scales
    return LinearFit(coefficients, (count - 1) / count * shifts.T @ shifts, residuals, degrees_of_freedom)
