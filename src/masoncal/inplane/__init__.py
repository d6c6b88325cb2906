"""Walls loaded in their plane: cyclic tests, the modifier m, and predictions."""

from masoncal.inplane.envelopes import find_envelope
from masoncal.inplane.loops import reduce_loops
from masoncal.inplane.model import Wall
from masoncal.inplane.modifier import calibrate_m, match_wall, predict_wall
from masoncal.settings.inplane import Confinement, Mesh, PlaneMaterial

__all__ = [
    "Confinement",
    "Mesh",
    "PlaneMaterial",
    "Wall",
    "calibrate_m",
    "find_envelope",
    "match_wall",
    "predict_wall",
    "reduce_loops",
]
