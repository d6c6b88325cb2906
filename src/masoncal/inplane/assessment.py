"""An untested wall: its stiffness, displacement and damage in each half cycle, by each predictor."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from masoncal.inplane.model import History, Wall
from masoncal.inplane.modifier import Prediction, stiffness_with
from masoncal.inplane.predictor import Regression, features
from masoncal.numerics.arrays import Floats
from masoncal.settings.inplane import PlaneMaterial


def on_gross_area(net: Mapping[str, float]) -> PlaneMaterial:
    """A material's properties are on its net area, and the model's wall is solid."""
    gross = {key: net[key] * net["net_area_ratio"] for key in ("modulus_mpa", "strength_mpa", "tensile_strength_mpa")}
    return PlaneMaterial(poisson=net["poisson"], **gross)


def predict_with_bands(
    wall: Wall, forces_kn: Floats, history: History, m: float, regression: Regression | None, bands: Mapping[str, float]
) -> pd.DataFrame:
    """`bands` holds the half-width, in the logarithm, of the 95% band of each predictor that has one."""
    initial = history.initial_stiffness
    stiffnesses = {"constant_m": stiffness_with(history, m)}
    if regression:
        stiffnesses["regression"] = regression.stiffness(features(wall, forces_kn, history), initial)
    frames = []
    for name, stiffness in stiffnesses.items():
        band = bands.get(name, np.nan)
        central = Prediction(forces_kn, stiffness, initial)
        soft = Prediction(forces_kn, stiffness * np.exp(-band), initial)
        stiff = Prediction(forces_kn, stiffness * np.exp(band), initial)
        columns = {
            "predictor": name,
            "point": np.arange(len(forces_kn)) + 1,
            "force_kn": forces_kn,
            "stiffness_kn_per_mm": central.stiffness,
            "displacement_mm": central.displacements_mm,
            "damage_index": central.damage_index,
            "stiffness_low_kn_per_mm": soft.stiffness,
            "stiffness_high_kn_per_mm": stiff.stiffness,
            "displacement_low_mm": np.minimum(soft.displacements_mm, stiff.displacements_mm),
            "displacement_high_mm": np.maximum(soft.displacements_mm, stiff.displacements_mm),
            "damage_index_low": stiff.damage_index,
            "damage_index_high": soft.damage_index,
        }
        frames.append(pd.DataFrame(columns))
    return pd.concat(frames, ignore_index=True)
