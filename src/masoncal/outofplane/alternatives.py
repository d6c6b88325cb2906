"""What the framed models of a wall give under one pressure, so that its layouts can be compared."""

from typing import Any

import pandas as pd

from masoncal.outofplane.assessment import WallModels
from masoncal.outofplane.checks import Response
from masoncal.outofplane.structure import NoSolution

_MODELS = ("frame", "frame_masonry", "plate")  # the others ignore where the columns stand
_DISTRIBUTIONS = ("uniform", "triangular")
_MODES = ("column_bending", "beam_bending", "beam_tension", "masonry_vertical_tension", "masonry_horizontal_tension")


def compare_layout(models: WallModels, pressure_pa: float) -> pd.DataFrame:
    rows = []
    for model in _MODELS:
        if models.why_not(model) or model not in (models.analysis.models or _MODELS):
            continue
        try:
            factory = models.factory(model)
            found = [_ratios(factory(models.shape(each)).respond(pressure_pa)) for each in _DISTRIBUTIONS]
        except NoSolution as error:
            fails = None if error.name == "no_convergence" else True
            found = [{"governing_mode": error.name, "fails": fails}] * len(_DISTRIBUTIONS)
        rows += [{"model": model, "distribution": each, **row} for each, row in zip(_DISTRIBUTIONS, found, strict=True)]
    return pd.DataFrame(rows)


def _ratios(response: Response) -> dict[str, Any]:
    ascending = sorted(response.checks, key=lambda check: check.ratio)
    greatest = {check.mode: check.ratio for check in ascending if check.mode in _MODES}
    governing = response.governing
    outcome = {"governing_ratio": governing.ratio, "governing_mode": governing.mode, "fails": governing.fails}
    return {"top_deflection_mm": response.top_deflection_mm, **greatest, **outcome}
