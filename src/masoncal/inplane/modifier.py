"""The modifier m, which scales the model's moduli in each half cycle to match a test, or to predict one."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from masoncal.inplane.model import History, Wall, analyse_history
from masoncal.numerics.arrays import Floats, Indices
from masoncal.numerics.fitting import Estimate, LinearFit, fit_linear

_LEAST_POINTS = 3  # a line through two has no error
_LEAST_RANGE = 0.2  # of the greatest displacement; a narrower one is a single level, which gives no slope


def secant_stiffness(forces_kn: Floats, displacements_mm: Floats) -> Floats:
    """K_d between successive extremes, and from the origin for the first."""
    return np.diff(forces_kn, prepend=0.0) / np.diff(displacements_mm, prepend=0.0)


def damage_index(stiffness: Floats, initial_stiffness: float) -> Floats:
    """(K_0 − K_d) / K_0. It is negative for a wall that is stiffer than its model."""
    return 1 - stiffness / initial_stiffness


@dataclass(frozen=True)
class TestedWall:
    """A wall, the extremes of its half cycles, and its model's response to the same forces."""

    __test__ = False

    wall: Wall
    forces_kn: Floats
    displacements_mm: Floats
    history: History

    @cached_property
    def stiffness(self) -> Floats:
        return secant_stiffness(self.forces_kn, self.displacements_mm)

    @property
    def m(self) -> Floats:
        """K_d / K_da, where K_da already holds every earlier m."""
        carried = self.stiffness / self.history.stiffness
        return carried / np.append(1.0, carried[:-1])

    @property
    def damage_index(self) -> Floats:
        return damage_index(self.stiffness, self.history.initial_stiffness)

    def stiffness_error_pct(self, predicted: Floats) -> float:
        return float(100 * np.mean(np.abs(predicted / self.stiffness - 1)))


def match_wall(wall: Wall, forces_kn: ArrayLike, displacements_mm: ArrayLike) -> TestedWall:
    """Find m and the damage index at each extreme of a test."""
    forces, displacements = np.asarray(forces_kn, dtype=float), np.asarray(displacements_mm, dtype=float)
    if not (np.diff(forces, prepend=0.0) * np.diff(displacements, prepend=0.0) > 0).all():
        raise ValueError("the force and the displacement must move the same way in every half cycle")
    return TestedWall(wall, forces, displacements, analyse_history(wall, forces))


def stiffness_with(history: History, m: float) -> Floats:
    return history.stiffness * m ** np.arange(1, len(history.stiffness) + 1)


def wall_labels(walls: Sequence[TestedWall]) -> Indices:
    return np.repeat(np.arange(len(walls)), [len(wall.forces_kn) for wall in walls])


def calibrate_m(walls: Sequence[TestedWall]) -> Estimate:
    """The one m that best predicts every stiffness, by least squares on ln(K_predicted / K_d).

    Each wall weighs the same, however many half cycles it has. The interval leaves out one wall at a time.
    """
    weights = np.concatenate([np.full(len(wall.forces_kn), len(wall.forces_kn) ** -0.5) for wall in walls])
    numbers = np.concatenate([np.arange(1.0, len(wall.forces_kn) + 1) for wall in walls])
    logs = np.concatenate([np.log(wall.stiffness / wall.history.stiffness) for wall in walls])
    log_m = fit_linear((weights * numbers)[:, None], weights * logs, wall_labels(walls)).estimate(0)
    value, low, high = np.exp([log_m.value, log_m.ci_low, log_m.ci_high]).tolist()
    return Estimate(value, low, high, value * log_m.standard_error)


def fit_damage_line(walls: Sequence[TestedWall]) -> LinearFit | None:
    """The intercept and the slope of the damage index against |displacement|; None without two levels."""
    displacement = np.abs(np.concatenate([wall.displacements_mm for wall in walls]))
    if len(displacement) < _LEAST_POINTS or np.ptp(displacement) < _LEAST_RANGE * displacement.max():
        return None
    damage = np.concatenate([wall.damage_index for wall in walls])
    return fit_linear(np.column_stack([np.ones_like(displacement), displacement]), damage, wall_labels(walls))


@dataclass(frozen=True)
class Prediction:
    forces_kn: Floats
    stiffness: Floats
    initial_stiffness: float

    @property
    def displacements_mm(self) -> Floats:
        return np.cumsum(np.diff(self.forces_kn, prepend=0.0) / self.stiffness)

    @property
    def damage_index(self) -> Floats:
        return damage_index(self.stiffness, self.initial_stiffness)


def predict_wall(wall: Wall, forces_kn: ArrayLike, m: float) -> Prediction:
    """The paper's method for an untested wall: one m in every half cycle. Stiffnesses are in kN/mm."""
    forces = np.asarray(forces_kn, dtype=float)
    history = analyse_history(wall, forces)
    return Prediction(forces, stiffness_with(history, m), history.initial_stiffness)
