"""A reduced compression test."""

from dataclasses import dataclass, field

import numpy as np

from masoncal.notes import Note
from masoncal.numerics.arrays import Floats, Indices, Mask

ROLES = ("left_out", "toe", "rising", "softening")


@dataclass
class Curve:
    """Stresses in MPa, compression positive. What is invalid or could not be computed is NaN, and a flag says why.

    `strain` has the toe correction; `recorded_strain` and `transducers` have not.
    `rising`, `softening` and `ramp` are indices of readings; the chord is taken on `ramp`.
    """

    stress: Floats
    recorded_strain: Floats
    transducers: dict[str, Floats]
    rising: Indices
    softening: Indices
    ramp: Indices
    strength: float
    greatest_stress: float
    toe_strain: float = 0.0
    toe_stress: float = 0.0
    peak_strain: float = np.nan
    modulus: float = np.nan
    secant_45: float = np.nan
    initial_tangent: float = np.nan
    peak_secant: float = np.nan
    chord: tuple[tuple[float, float], ...] = ()  # its ends, as recorded strain and stress
    notes: list[Note] = field(default_factory=list)
    spalled: bool = False  # the curve is broken: its strain at peak stands, but no law describes it

    @property
    def strain(self) -> Floats:
        return self.recorded_strain - self.toe_strain

    @property
    def corrected_chord(self) -> list[tuple[float, float]]:
        """The chord's ends, as strain with the toe correction and stress."""
        return [(strain - self.toe_strain, stress) for strain, stress in self.chord]

    def roles(self) -> Indices:
        """The part that each reading plays, as its place in ROLES."""
        roles = np.full(len(self.stress), ROLES.index("left_out"))
        in_toe = self.stress[self.rising] < self.toe_stress
        roles[self.rising] = np.where(in_toe, ROLES.index("toe"), ROLES.index("rising"))
        roles[self.softening] = ROLES.index("softening")
        return roles

    def in_chord(self) -> Mask:
        """The readings of the ramp between the chord's two stresses."""
        inside = np.zeros(len(self.stress), dtype=bool)
        if self.chord:
            (_, low), (_, high) = self.chord
            on_ramp = self.stress[self.ramp]
            inside[self.ramp] = (on_ramp >= low) & (on_ramp <= high)
        return inside

    def spaced_rows(self, most: int) -> Indices:
        """So many readings at even steps, and the peak."""
        count = len(self.stress)
        chosen = np.zeros(count, dtype=bool)
        chosen[np.linspace(0, count - 1, min(count, most)).round().astype(np.intp)] = True
        chosen[self.rising[-1:]] = True
        return np.flatnonzero(chosen)

    def strain_range(self, rows: Indices) -> tuple[Floats, Floats]:
        """The least and the greatest of the transducers in those readings, corrected as their mean was."""
        each = np.array([values[rows] for values in self.transducers.values()])
        each += self.strain[rows] - each.mean(axis=0)
        return each.min(axis=0), each.max(axis=0)
