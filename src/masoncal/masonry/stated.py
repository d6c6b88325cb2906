"""What a material's settings state, and what is assumed where they are silent."""

from dataclasses import dataclass, field, replace

from masoncal.codes import nsr10_masonry
from masoncal.compression.masonry import Masonry, peak_strain_for_chord
from masoncal.masonry import plausibility
from masoncal.notes import Note
from masoncal.numerics.arrays import Floats
from masoncal.numerics.ranges import is_outside
from masoncal.problems import refusal
from masoncal.settings.config import Material

ASSUMED_N = 2.0
ASSUMED_POISSON = 0.25
ASSUMED_TENSILE_SHARE = 0.1  # as in Cruz and Lafuente (1995), table 1
POSSIBLE_MODULUS_RATIO = (50.0, 5000.0)  # to the strength; beyond, one of the two is not in MPa


@dataclass(frozen=True)
class Properties:
    """`assumed` says why, for each property that is assumed.

    `log_covariance` is that of ln f'm, ln E_m and ln(n − 1) for a new specimen, where tests give one.
    """

    masonry: Masonry
    tensile_strength_mpa: float
    assumed: dict[str, str]
    notes: list[Note] = field(default_factory=list)
    log_covariance: Floats | None = None


def from_stated(material: Material) -> Properties:
    strength, n = material.strength_mpa or 0.0, material.n or ASSUMED_N
    modulus = material.modulus_mpa or nsr10_masonry.masonry_modulus(strength, material.unit_material or "")
    if is_outside(modulus / strength, POSSIBLE_MODULUS_RATIO):
        raise refusal(f"the modulus is {modulus / strength:,.3g} times the strength", "give both in MPa")
    assumed = {} if material.n else {"n": f"not stated; {ASSUMED_N:g} assumed"}
    return completed(Masonry(strength, modulus, n, peak_strain_for_chord(strength, modulus, n)), material, assumed)


def completed(masonry: Masonry, material: Material, assumed: dict[str, str]) -> Properties:
    """With what no compression test gives, and with the flags for values that no real masonry has."""
    assumed = dict(assumed)
    poisson, tensile = material.poisson, material.tensile_strength_mpa
    if poisson is None:
        poisson = ASSUMED_POISSON
        assumed["poisson"] = f"not stated; {ASSUMED_POISSON} assumed"
    if tensile is None:
        tensile = ASSUMED_TENSILE_SHARE * masonry.strength_mpa
        assumed["tensile_strength_mpa"] = f"not stated; {ASSUMED_TENSILE_SHARE} f'm assumed"
    notes = plausibility.of_material("masonry", masonry.strength_mpa, masonry.modulus_mpa, tensile)
    notes += plausibility.of_courses(material)
    return Properties(
        replace(masonry, poisson=poisson, net_area_ratio=material.net_area_ratio or 1.0), tensile, assumed, notes
    )
