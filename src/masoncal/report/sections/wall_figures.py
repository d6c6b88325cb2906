"""An in-plane wall's capacity curve under its demand, and its stiffness."""

from typing import Any

import numpy as np
import pandas as pd

from masoncal.inplane.backbone import Backbone
from masoncal.inplane.damage import under_displacements
from masoncal.report import colours, figures
from masoncal.report.formats import rounded
from masoncal.report.page import Page

_HEADROOM = 1.25  # the band of the curve's end may be four times as long as the curve
_STYLES = {
    "capacity": {"color": colours.BLUE, "ls": "-", "marker": "o"},
    "regression": {"color": colours.GREEN, "ls": "--", "marker": "s"},
    "constant_m": {"color": colours.PURPLE, "ls": ":", "marker": "^"},
}


def add_capacity_curve(page: Page, capacity: pd.DataFrame, predictions: pd.DataFrame, damage_limit: float) -> None:
    t, bands, curves = page.t, capacity.set_index("quantity"), page.frame("curves")
    ends = ["calibrated_low", "calibrated_high"]
    caption = t(
        "The capacity curve, and the extremes that the wall is taken to. It fails at the cross.",
        "La curva de capacidad y los extremos a los que se lleva el muro. Falla en la cruz.",
    )
    with page.figure("capacity", caption, height=3.1) as axes:
        for name, points in curves.groupby("predictor", sort=False):
            style = _STYLES[name] | {"marker": "", "lw": 1.6 if name == "capacity" else 0.9}
            axes.plot(points["displacement_mm"], points["force_kn"], label=t.term(name).lower(), **style)
        own = curves[curves["predictor"] == "capacity"]
        backbone = Backbone(own["displacement_mm"].to_numpy(), own["force_kn"].to_numpy())
        band = t("peak, 90%", "pico, 90 %")
        axes.axhspan(*bands.loc["peak_force_kn", ends], color=colours.BAND, lw=0, label=band)
        reach = bands.loc["ultimate_drift_pct", ends] * page.settings["height_mm"] / 100
        ends_mm = "–".join(rounded(end, 2) for end in reach)
        last, band = backbone.forces_kn[-1], t("its end, 90%: {} mm", "su final, 90 %: {} mm")
        axes.plot(reach, [last, last], "|-", color="0.3", lw=0.6, ms=5, label=band.format(ends_mm))
        axes.plot(backbone.ultimate_mm, last, "x", ms=6, mew=1.3)
        damage = under_displacements(backbone, backbone.displacements_mm)["damage_index"]
        limit = np.interp(damage_limit, damage, backbone.displacements_mm)
        axes.axvline(limit, color=colours.ORANGE, ls="-.", label=t("limit of damage", "límite de daño"))
        response = predictions[predictions["predictor"] == "capacity"]
        _add_demand(page, axes, response)
        farthest = np.nanmax([backbone.ultimate_mm, *response["displacement_mm"].abs()])
        axes.set(xlim=(0, _HEADROOM * farthest), ylim=(0, None))
        figures.label(axes, t.term("displacement_mm"), t.term("force_kn"))
        axes.figure.legend(loc="outside upper center", ncols=2)


def _add_demand(page: Page, axes: Any, response: pd.DataFrame) -> None:
    style = {"color": colours.VERMILION, "mew": 1.1, "clip_on": False}
    reach, force = response["displacement_mm"].abs(), response["force_kn"].abs()
    axes.plot(reach, force, "o", mfc="w", ms=4.5, label=page.t("demand", "demanda"), **style)
    if reach.isna().any():
        axes.axhline(force.max(), ls=":", lw=1.4, label=page.t("force not carried", "fuerza no resistida"), **style)


def add_stiffness(page: Page, predictions: pd.DataFrame) -> None:
    t = page.t
    caption = t(
        "Predicted stiffness, with its bands. The capacity curve gives the verdict. The paper's m counts half cycles.",
        "Rigidez y sus bandas. El veredicto es de la curva de capacidad. El m del artículo cuenta semiciclos.",
    )
    with page.figure("stiffness", caption) as axes:
        for index, (name, rows) in enumerate(predictions.groupby("predictor", sort=False)):
            point = rows["point"].astype(float) + 0.12 * index
            value, low, high = (rows[f"stiffness{end}_kn_per_mm"] for end in ("", "_low", "_high"))
            label = t.term(name).lower()
            axes.errorbar(point, value, [value - low, high - value], elinewidth=0.6, label=label, **_STYLES[name])
        axes.set_ylim(bottom=0)
        axes.locator_params(axis="x", integer=True)
        figures.label(axes, t.term("point"), t.term("stiffness_kn_per_mm"))
        figures.legend(axes)
