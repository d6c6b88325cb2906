"""A reduced compression test."""

from dataclasses import dataclass, field

import numpy as np

from masoncal.notes import Note
from masoncal.numerics.arrays import Floats, Indices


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
