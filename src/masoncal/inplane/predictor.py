"""Predict stiffness from geometry, materials, axial load and forces, and test predictors on unseen walls.

The regression is a ridge fit of ln(K_d / K_0) to the features below. Its penalty is chosen by leaving
out one wall at a time, and that choice is made again inside each fold of the cross-validation.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from masoncal.inplane.model import History, Wall
from masoncal.inplane.modifier import TestedWall, calibrate_m, stiffness_with
from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import t_quantile

LEAST_WALLS = 5  # the nested folds leave out two, and three must remain
_GREATEST_LOG_ERROR = 50  # keeps the exponential of a wild fold finite
_ROUNDING = 1e-10  # of a feature's mean square; a smaller variance is none
PENALTIES = (0.003, 0.01, 0.03, 0.1, 0.3, 1.0)
FEATURES = ("half_cycle", "shear_ratio", "cracking_ratio", "axial_ratio", "aspect_ratio", "model_softening")


def features(wall: Wall, forces_kn: Floats, history: History) -> dict[str, Floats]:
    """`cracking_ratio` is the greatest shear stress so far over Turnšek and Čačovič's f_t √(1 + σ/f_t)."""
    area, masonry = wall.length_mm * wall.thickness_mm / 1000, wall.masonry
    shear = np.maximum.accumulate(np.abs(forces_kn)) / area / masonry.tensile_strength_mpa
    axial = np.full(len(forces_kn), wall.axial_load_kn / area)
    values = [
        np.arange(1.0, len(forces_kn) + 1),
        shear,
        shear / np.sqrt(1 + axial / masonry.tensile_strength_mpa),
        axial / masonry.strength_mpa,
        np.full(len(forces_kn), wall.height_mm / wall.length_mm),
        np.log(history.stiffness / history.initial_stiffness),
    ]
    return dict(zip(FEATURES, values, strict=True))


def descriptors(wall: Wall, forces_kn: Floats, history: History) -> dict[str, Floats]:
    """What a wall must have in common with the tested ones, for their calibration to hold."""
    found = features(wall, forces_kn, history)
    compared = {name: found[name] for name in ("half_cycle", "shear_ratio", "axial_ratio", "aspect_ratio")}
    confined = float(bool(wall.confinement and wall.confinement.tie_width_mm))
    return compared | {"confined": np.array([confined]), "modulus_mpa": np.array([wall.masonry.modulus_mpa])}


@dataclass(frozen=True)
class Regression:
    """`coefficients` has the key `intercept`, then the features. `band` is the half-width, in the
    logarithm, of the 95% prediction band, from the errors on walls that were left out."""

    coefficients: dict[str, float]
    penalty: float
    band: float

    def stiffness(self, values: dict[str, Floats], initial_stiffness: float) -> Floats:
        terms = {"intercept": np.ones(len(values["half_cycle"])), **values}
        return initial_stiffness * np.exp(np.sum([c * terms[name] for name, c in self.coefficients.items()], axis=0))


def fit_regression(walls: Sequence[TestedWall]) -> Regression:
    values = [features(w.wall, w.forces_kn, w.history) for w in walls]
    designs = [np.column_stack([np.ones_like(each["half_cycle"]), *each.values()]) for each in values]
    observed = [np.log(w.stiffness / w.history.initial_stiffness) for w in walls]
    # Each wall weighs the same, however many half cycles it has.
    normal = np.array([x.T @ x / len(x) for x in designs])
    right = np.array([x.T @ y / len(x) for x, y in zip(designs, observed, strict=True)])
    others = [(total.sum(axis=0) - total) / (len(walls) - 1) for total in (normal, right)]
    errors, scores = {}, {}
    for penalty in PENALTIES:
        errors[penalty] = [x @ _ridge(a, b, penalty) - y for x, y, a, b in zip(designs, observed, *others, strict=True)]
        scores[penalty] = sum(np.abs(np.expm1(each.clip(max=_GREATEST_LOG_ERROR))).mean() for each in errors[penalty])
    penalty = min(scores, key=lambda each: scores[each])
    coefficients = _ridge(normal.mean(axis=0), right.mean(axis=0), penalty).tolist()
    return Regression(dict(zip(("intercept", *FEATURES), coefficients, strict=True)), penalty, _band(errors[penalty]))


def _ridge(normal: Floats, right: Floats, penalty: float) -> Floats:
    """From the mean products of [1, features]. The features are standardised; one that never varies gets zero."""
    means = normal[0, 1:]
    covariance = normal[1:, 1:] - np.outer(means, means)
    varies = np.diag(covariance) > _ROUNDING * np.diag(normal)[1:]
    system = (covariance + penalty * np.diag(np.diag(covariance)))[np.ix_(varies, varies)]
    slopes = np.zeros(len(means))
    slopes[varies] = np.linalg.solve(system, (right[1:] - means * right[0])[varies])
    return np.append(right[0] - means @ slopes, slopes)


def _band(log_errors: Sequence[Floats]) -> float:
    return t_quantile(len(log_errors) - 1) * float(np.mean([np.mean(errors**2) for errors in log_errors])) ** 0.5


@dataclass(frozen=True)
class HeldOut:
    """One wall's stiffnesses, predicted by a predictor that was calibrated without it."""

    stiffness: Floats
    band: float
    form: str


def held_out_constant_m(walls: Sequence[TestedWall]) -> list[HeldOut]:
    found = []
    for index, wall in enumerate(walls):
        m = calibrate_m([*walls[:index], *walls[index + 1 :]]).value
        found.append(HeldOut(stiffness_with(wall.history, m), np.nan, f"m = {m:.4f}"))
    return found


def held_out_regression(walls: Sequence[TestedWall]) -> list[HeldOut]:
    found = []
    for index, wall in enumerate(walls):
        fitted = fit_regression([*walls[:index], *walls[index + 1 :]])
        stiffness = fitted.stiffness(features(wall.wall, wall.forces_kn, wall.history), wall.history.initial_stiffness)
        found.append(HeldOut(stiffness, fitted.band, f"penalty = {fitted.penalty:g}"))
    return found


def prediction_band(walls: Sequence[TestedWall], predictions: Sequence[HeldOut]) -> float:
    """The half-width, in the logarithm, of a 95% band about a new wall's predicted stiffness."""
    return _band([np.log(p.stiffness / w.stiffness) for w, p in zip(walls, predictions, strict=True)])
