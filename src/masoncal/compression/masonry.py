"""Masonry's properties in compression, and the Popovics law that they shape."""

from dataclasses import dataclass

from masoncal.compression.laws import popovics, popovics_chord_ratio
from masoncal.numerics.arrays import Floats


@dataclass(frozen=True)
class Masonry:
    """Stresses and moduli are on the net area, in MPa. `n` and `peak_strain` shape its Popovics law."""

    strength_mpa: float
    modulus_mpa: float
    n: float
    peak_strain: float
    poisson: float = 0.25
    net_area_ratio: float = 1.0

    def stress(self, strain: Floats) -> Floats:
        """Compression is positive, and there is no tension."""
        return self.strength_mpa * popovics(strain.clip(min=0) / self.peak_strain, self.n)


def peak_strain_for_chord(strength_mpa: float, modulus_mpa: float, n: float) -> float:
    """The strain at peak of the Popovics law whose MSJC chord is this modulus."""
    return popovics_chord_ratio(n) * strength_mpa / modulus_mpa
