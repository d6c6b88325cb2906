"""Masonry and its scatter, from the specimens that `select_specimens` gives."""

from collections.abc import Callable
from dataclasses import astuple, replace

import numpy as np
import pandas as pd

from masoncal.codes import nsr10_masonry
from masoncal.compression.calibration import calibrate
from masoncal.compression.masonry import Masonry, peak_strain_for_chord
from masoncal.compression.statistics import LEAST_SPECIMENS
from masoncal.masonry.courses import Tested, masonry_from_units, rescaled
from masoncal.masonry.specimens import are_prisms, counted
from masoncal.masonry.stated import ASSUMED_N, Properties, completed
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats
from masoncal.problems import refusal
from masoncal.settings.config import Material

Conversion = Callable[[Tested], Masonry]
_LEAST_N_EXCESS = 0.01  # of n over 1, so that its logarithm is finite


def from_specimens(specimens: pd.DataFrame, material: Material) -> Properties:
    """From their means or, for a stated `unit_strength_mpa`, from the relations that they calibrate."""
    convert = _as_tested if are_prisms(specimens) else _with_mortar(material, specimens["height_mm"])
    values = counted(specimens)
    notes: list[Note] = []
    if material.unit_strength_mpa:
        tested, expected = _from_relations(specimens, material.unit_strength_mpa, notes)
    else:
        expected = values.mean().to_numpy()
        tested = Tested(*expected.tolist())
    assumed = {}
    if np.isnan(tested.n_b):
        assumed["n"] = f"no specimen gives a whole curve to failure; {ASSUMED_N:g} assumed"
        peak_strain = peak_strain_for_chord(tested.strength_mpa, tested.modulus_mpa, ASSUMED_N)
        tested = replace(tested, n_b=ASSUMED_N, eps_b=peak_strain)
    found = completed(convert(tested), material, assumed)
    scatter = _log_covariance(tested, values.to_numpy() / expected, convert)
    return replace(found, notes=notes + found.notes, log_covariance=scatter)


def _as_tested(prism: Tested) -> Masonry:
    return rescaled(prism, prism.strength_mpa, prism.modulus_mpa)


def _with_mortar(material: Material, heights_mm: pd.Series) -> Conversion:
    mortar = material.mortar
    if mortar is None:
        remedy = "add `mortar`, or mark the specimens `prism` under `kind`"
        raise refusal("a unit is not masonry: its mortar is needed", remedy)
    absorption = material.absorption_factor or nsr10_masonry.ABSORPTION_FACTORS.get(material.unit_material or "")
    if absorption is None:
        raise refusal("NSR-10 D.3.7 needs to know the units", "add `unit_material: concrete` or `clay`")
    height = material.unit_height_mm or float(heights_mm.mean())
    if np.isnan(height):
        raise refusal("the units' height is not known", "add `unit_height_mm`, or `height_mm` in the sheet")
    course = (height, mortar.strength_mpa, mortar.modulus_mpa, mortar.joint_mm, absorption)
    return lambda unit: masonry_from_units(unit, *course)


def _from_relations(specimens: pd.DataFrame, strength: float, notes: list[Note]) -> tuple[Tested, Floats]:
    """The unit at that strength, and what each specimen would give were it without scatter."""
    calibration = calibrate(specimens)
    names = ("modulus_power", "n_b", "eps_b")
    if refused := [calibration.refused[name].detail for name in names if name in calibration.refused]:
        remedy = "remove `unit_strength_mpa` to use the means"
        raise refusal(f"the relations could not be calibrated ({refused[0]})", remedy)
    relations = [calibration.relations[name] for name in names]
    tested = Tested(strength, *(float(relation.predict(strength)[0]) for relation in relations))
    if not all(relation.covers(strength) for relation in relations):
        span = calibration.relations["n_b"].strength
        detail = f"units of {strength:g} MPa are extrapolated from tests at {span.min():.3g} to {span.max():.3g} MPa"
        notes.append(flag("outside_calibrated_range", detail))
    if tested.eps_b <= 0:
        raise refusal(f"the line gives no positive ε_b at {strength:g} MPa", "stay within the tested strengths")
    typical = specimens.groupby("group")["strength_mpa"].transform("mean").fillna(strength).to_numpy()
    return tested, np.column_stack([typical, *(relation.predict(typical) for relation in relations)])


def _log_covariance(tested: Tested, ratios: Floats, convert: Conversion) -> Floats | None:
    """`ratios` holds each specimen's four quantities over those expected of it."""
    count = len(ratios)
    if count < LEAST_SPECIMENS:
        return None
    # A value that is missing counts as the mean. The others are spread by as much, so that the scatter stays theirs.
    known = np.isfinite(ratios).sum(axis=0)
    ratios = np.nan_to_num(ratios, nan=1.0) ** np.sqrt((count - 1) / (known - 1).clip(min=1))
    each = [convert(Tested(*values)) for values in ratios * astuple(tested)]
    logs = np.log([[m.strength_mpa, m.modulus_mpa, max(m.n - 1, _LEAST_N_EXCESS)] for m in each])
    return np.cov(logs.T) * (1 + 1 / count)
