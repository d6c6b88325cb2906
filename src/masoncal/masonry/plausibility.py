"""Properties that no real material has. They are usually a slip of a unit or of a decimal mark."""

from masoncal.compression.plausibility import MODULUS_RATIO, SOLID_SHARE
from masoncal.notes import Note
from masoncal.numerics.ranges import in_range
from masoncal.settings.config import Material

TENSILE_RATIO = (0.0, 0.5)  # to the compressive strength
MORTAR_STRENGTH_MPA = (0.2, 80.0)
JOINT_MM = (1.0, 50.0)
UNIT_HEIGHT_MM = (30.0, 700.0)


def of_material(
    name: str, strength_mpa: float, modulus_mpa: float | None, tensile_mpa: float | None = None
) -> list[Note]:
    notes = []
    if modulus_mpa:
        notes += in_range(
            f"the {name}'s modulus over its strength", modulus_mpa / strength_mpa, MODULUS_RATIO, "implausible_modulus"
        )
    if tensile_mpa:
        notes += in_range(
            f"the {name}'s tensile over its compressive strength", tensile_mpa / strength_mpa, TENSILE_RATIO
        )
    return notes


def of_courses(material: Material) -> list[Note]:
    """The units' height and the mortar, where they are stated."""
    notes = []
    if material.unit_height_mm:
        notes += in_range("the units' height in mm", material.unit_height_mm, UNIT_HEIGHT_MM)
    if material.net_area_ratio:
        notes += in_range("the net area over the gross", material.net_area_ratio, SOLID_SHARE)
    if mortar := material.mortar:
        notes += of_material("mortar", mortar.strength_mpa, mortar.modulus_mpa)
        notes += in_range("the mortar's strength in MPa", mortar.strength_mpa, MORTAR_STRENGTH_MPA)
        notes += in_range("the joint in mm", mortar.joint_mm, JOINT_MM)
    return notes
