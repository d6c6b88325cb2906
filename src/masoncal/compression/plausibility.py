"""Sizes that no real specimen has. They are usually a slip of a unit or of a decimal mark."""

import math

from masoncal.notes import Note
from masoncal.numerics.ranges import in_range

# Least and greatest. Each range holds everything from adobe and aerated blocks to dense stone, with a margin.
MODULUS_RATIO = (100.0, 3000.0)  # to the strength
GAUGE_TO_HEIGHT = (0.15, 1.15)  # above 1, for gauges between the platens of a capped specimen
SOLID_SHARE = (0.2, 1.03)  # net over gross area
FULL_SHARE = (0.8, 1.2)  # the same, for a cube whose side is only roughly stated
LENGTH_TO_THICKNESS = 0.2  # the least, for the length that a net area implies: a hollow square unit
GREATEST_LENGTH_MM = {"unit": 700.0, "prism": 1500.0}
SIDE_TO_HEIGHT = (0.1, 8.0)  # the side of a square of the net area


def of_gauge_length(gauge_mm: float, height_mm: float) -> list[Note]:
    return in_range(
        "the gauge length over the height", gauge_mm / height_mm, GAUGE_TO_HEIGHT, "implausible_gauge_length"
    )


def of_net_area(
    area_mm2: float,
    kind: str,
    height_mm: float | None,
    thickness_mm: float | None,
    length_mm: float | None,
    diameter_mm: float | None,
) -> list[Note]:
    """Against the best evidence that the sheet has of the specimen's size."""
    what, code = "the net area over the gross", "implausible_size"
    if diameter_mm:
        return in_range(what, area_mm2 / (math.pi * diameter_mm**2 / 4), SOLID_SHARE, code)
    if thickness_mm and length_mm and kind not in ("cylinder", "core"):
        return in_range(what, area_mm2 / (thickness_mm * length_mm), SOLID_SHARE, code)
    if kind == "cube" and (side := thickness_mm or height_mm):
        return in_range(what, area_mm2 / side**2, FULL_SHARE, code)
    if thickness_mm:
        lengths = (LENGTH_TO_THICKNESS * thickness_mm, GREATEST_LENGTH_MM.get(kind, GREATEST_LENGTH_MM["unit"]))
        return in_range("the net area over the thickness, in mm,", area_mm2 / thickness_mm, lengths, code)
    if height_mm:
        return in_range("the root of the net area over the height", area_mm2**0.5 / height_mm, SIDE_TO_HEIGHT, code)
    return []
