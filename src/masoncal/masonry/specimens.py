"""Which specimens a material rests on, and what each counts for. The frames have the columns of specimens.csv."""

import numpy as np
import pandas as pd

from masoncal.codes import nsr10_masonry
from masoncal.compression.calibration import doubts_about
from masoncal.compression.groups import QUANTITIES
from masoncal.compression.statistics import LEAST_SPECIMENS
from masoncal.notes import Note, flag
from masoncal.problems import refusal
from masoncal.settings.config import Material

_SEE_FLAGS = "see their flags in the batch's notes.csv"


def select_specimens(in_use: pd.DataFrame, material: Material) -> tuple[pd.DataFrame, list[Note]]:
    """The material's units or prisms, the second corrected for their shape, and the doubts about them."""
    specimens = _of_groups(in_use, material)
    notes = doubts_about(specimens)
    if specimens["strength_mpa"].isna().all():
        specimens = _halted(specimens)
        notes.append(flag("strength_lower_bound", "no specimen failed; f'm rests on what they carried, and is too low"))
    if are_prisms(specimens):
        specimens = _corrected_prisms(specimens, material)
    if specimens["modulus_mpa"].isna().all():
        raise refusal("none of its specimens has a modulus", _SEE_FLAGS)
    counts = counted(specimens).count()
    if few := ", ".join(f"{name} on {count}" for name, count in counts.items() if 0 < count < LEAST_SPECIMENS):
        notes.append(flag("too_few_specimens", f"the scatter is unknown where so few specimens count: {few}"))
    return specimens, notes


def are_prisms(specimens: pd.DataFrame) -> bool:
    return bool((specimens["kind"] == "prism").all())


def counted(specimens: pd.DataFrame) -> pd.DataFrame:
    """The four quantities. ε_b does not count without n_b: only as a pair do they give back the chord."""
    return specimens[list(QUANTITIES)].assign(eps_b=specimens["eps_b"].where(specimens["n_b"].notna()))


def _of_groups(specimens: pd.DataFrame, material: Material) -> pd.DataFrame:
    groups = sorted(set(specimens["group"]))
    if absent := [group for group in material.group if group not in groups]:
        raise refusal(f"no specimen in use is in the group '{absent[0]}'", f"name one of {groups}")
    if material.group:
        specimens = specimens[specimens["group"].isin(material.group)]
    elif len(groups) > 1 and not material.unit_strength_mpa:
        remedy = "choose with `group`, or give `unit_strength_mpa`"
        raise refusal(f"its specimens are in several groups: {groups}", remedy)
    kinds = sorted({kind or "unit" for kind in specimens["kind"]})
    if kinds not in (["unit"], ["prism"]):
        cause = f"its specimens are of the kinds {kinds}" if kinds else "all its specimens are excluded"
        raise refusal(cause, "a material needs either units or prisms; see `kind` and `exclude` in the sheet")
    return specimens


def _halted(specimens: pd.DataFrame) -> pd.DataFrame:
    """If every test was halted, what the specimens carried is a lower bound of their strength."""
    flags = specimens["flags"].str
    halted = specimens[flags.contains("test_halted") & ~flags.contains("impossible_strength")]
    if halted.empty:
        raise refusal("none of its specimens has a strength", _SEE_FLAGS)
    return halted.assign(strength_mpa=halted["greatest_stress_mpa"])


def _corrected_prisms(prisms: pd.DataFrame, material: Material) -> pd.DataFrame:
    if material.mortar or material.unit_strength_mpa:
        raise refusal("prisms already hold their mortar and their units", "remove `mortar` and `unit_strength_mpa`")
    factors: float | list[float] | None = material.prism_factor
    if factors is None:
        factors = list(map(_prism_factor, prisms["specimen"], prisms["height_mm"], prisms["thickness_mm"]))
    # The chord stays as measured, so the strains follow the strength.
    return prisms.assign(strength_mpa=prisms["strength_mpa"] * factors, eps_b=prisms["eps_b"] * factors)


def _prism_factor(name: str, height_mm: float, thickness_mm: float) -> float:
    if np.isnan(height_mm) or np.isnan(thickness_mm):
        raise refusal(f"the prism {name} has no slenderness", "give `height_mm` and `thickness_mm` in its sheet")
    try:
        return nsr10_masonry.prism_factor(height_mm, thickness_mm)
    except ValueError as error:
        raise refusal(f"{name}: {error}", "state `prism_factor`") from None
