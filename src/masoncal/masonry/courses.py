"""From what tests give for a unit or a prism to the masonry."""

from dataclasses import dataclass

from masoncal.codes import nsr10_masonry
from masoncal.compression.masonry import Masonry


@dataclass(frozen=True)
class Tested:
    """What compression tests give for a unit or a prism."""

    __test__ = False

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
