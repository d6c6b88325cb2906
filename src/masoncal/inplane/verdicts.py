"""Whether a wall loaded in its plane can be repaired, and whether the model holds for it."""

from collections.abc import Mapping

import pandas as pd

from masoncal.inplane.model import Wall
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats

GREATEST_CRACKING_RATIO = 1.5  # the nine walls of Cruz and Lafuente reach 1.2
LATITUDE = 1.02  # about a calibrated range, for rounded inputs
MODULUS_LATITUDE = 1.5  # a batch has one modulus, so its range is a point
_START_FROM_NOTHING = ("half_cycle", "shear_ratio")  # every test passed through the lower values


def damage_verdict(predictions: pd.DataFrame, damage_limit: float) -> str:
    """`irreparable` if every predictor reaches the limit, `repairable` if none does, and else `mixed`."""
    reached = predictions.groupby("predictor")["damage_index"].max() >= damage_limit
    if reached.all():
        return "irreparable"
    return "mixed" if reached.any() else "repairable"


def outside_calibration(own: Mapping[str, Floats], ranges: Mapping[str, list[float]]) -> list[Note]:
    """`own` holds the wall's descriptors, and `ranges` the least and the greatest of the tested walls'."""
    notes = []
    for name, (least, greatest) in ranges.items():
        latitude = MODULUS_LATITUDE if name == "modulus_mpa" else LATITUDE
        value = float(own[name].max())
        is_below = value < least / latitude and name not in _START_FROM_NOTHING
        if is_below or value > greatest * latitude:
            detail = f"{name} is {value:.4g}; the tested walls had {least:.4g} to {greatest:.4g}"
            notes.append(flag("outside_calibrated_range", detail))
    return notes


def beyond_model(wall: Wall, cracking_ratio: float) -> list[Note]:
    """The model has no strength, so it gives numbers for loads that no wall carries."""
    notes = []
    if wall.axial_load_kn * 1000 >= wall.masonry.strength_mpa * wall.length_mm * wall.thickness_mm:
        notes.append(flag("overloaded", "the axial stress exceeds the masonry's strength; the model has no crushing"))
    if cracking_ratio > GREATEST_CRACKING_RATIO:
        detail = f"the shear stress is {cracking_ratio:.2g} times that of diagonal cracking"
        notes.append(flag("beyond_strength", f"{detail}; the model has no strength limit"))
    return notes
