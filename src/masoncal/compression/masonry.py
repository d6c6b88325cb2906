"""The properties of masonry, as stated or as derived from tests of its units or prisms."""

from dataclasses import dataclass

from masoncal.codes import nsr10_masonry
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


@dataclass(frozen=True)
class Tested:
    """What compression tests give for a unit or a prism."""

    strength_mpa: float
    modulus_mpa: float
    n_b: float
    eps_b: float


def series_modulus(unit_height_mm: float, unit_modulus: float, joint_mm: float, mortar_modulus: float) -> float:
    """The modulus of one course: a unit and a joint under the same stress."""
    return (unit_height_mm + joint_mm) / (unit_height_mm / unit_modulus + joint_mm / mortar_modulus)


def masonry_from_units(
    unit: Tested,
    unit_height_mm: float,
    mortar_strength_mpa: float,
    mortar_modulus_mpa: float,
    joint_mm: float,
    absorption_factor: float,
) -> Masonry:
    """f'm from NSR-10 D.3.7, and E_m from the unit and its joint in series."""
    strength = nsr10_masonry.masonry_strength(unit_height_mm, unit.strength_mpa, mortar_strength_mpa, absorption_factor)
    return rescaled(unit, strength, series_modulus(unit_height_mm, unit.modulus_mpa, joint_mm, mortar_modulus_mpa))


def rescaled(tested: Tested, strength_mpa: float, modulus_mpa: float) -> Masonry:
    """The tested curve's shape, stretched to this strength and this chord."""
    stretch = (strength_mpa / tested.strength_mpa) * (tested.modulus_mpa / modulus_mpa)
    return Masonry(strength_mpa, modulus_mpa, tested.n_b, tested.eps_b * stretch)
