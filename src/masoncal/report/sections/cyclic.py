"""A batch of cyclic wall tests."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from masoncal.inplane.backbone import capacity_backbone
from masoncal.notes import merged
from masoncal.report import colours, figures
from masoncal.report.answers import Finding
from masoncal.report.diagnostics import read_curves
from masoncal.report.formats import counted, rounded
from masoncal.report.page import Page
from masoncal.report.sections.capacity import add_capacities
from masoncal.tables.cyclic import QUANTITIES

_WALLS_IN_FIGURE = 12


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Cyclic walls', 'Muros con carga cíclica')}: {page.name}"
    walls, half_cycles = page.frame("walls"), page.frame("half_cycles")
    parameters = page.frame("parameters").dropna(subset="value")
    _add_findings(page, walls[walls["status"] != "excluded"], parameters)
    page.part = "parameters"
    page.sources(summary)
    page.table(
        "parameters", t("Calibration", "Calibración"), "parameter:t value:3 ci_low:3 ci_high:3 flags:s", parameters
    )
    columns = (
        "wall:s status:t peak_force_pos_kn:3 peak_force_neg_kn:3 keff_pos_kn_per_mm:3 keff_neg_kn_per_mm:3 "
        "ultimate_drift_pos_pct:2 ultimate_drift_neg_pct:2 k0_kn_per_mm:3 mean_m:3"
    )
    page.table("walls", t("Walls", "Muros"), columns, walls)
    page.notes(page.frame("notes"), "wall")
    page.headlines(parameters.set_index("parameter")["value"])

    page.part = "details"
    add_capacities(page)
    matched = half_cycles.dropna(subset="m")
    predictions = page.frame("predictions")
    if not matched.empty:
        _add_damage(page, matched, summary["parameters"])
        _add_predictions(page, predictions)
    _add_loops(page, walls.dropna(subset="half_cycles"))
    columns = "wall:s point force_kn displacement_mm:3 stiffness_kn_per_mm m:3 damage_index:3 damping_ratio:2"
    page.table("half_cycles", t("Half cycles", "Semiciclos"), columns, half_cycles, folded=True)
    caption = t("Errors on each wall when it is left out", "Errores en cada muro al excluirlo")
    errors = page.frame("cross_validation")
    page.table("cross_validation", caption, "predictor:t wall:s stiffness_error_pct:3", errors, folded=True)
    columns = "predictor:t wall:s point stiffness_error_pct:3 displacement_error_pct:3 damage_error_pct:3"
    page.table("errors", t("Errors in each half cycle", "Errores en cada semiciclo"), columns, predictions, folded=True)


def _add_findings(page: Page, walls: pd.DataFrame, parameters: pd.DataFrame) -> None:
    t, scores = page.t, page.frame("capacity_scores")
    page.extent = counted(len(walls), t("wall", "muro"), t("walls", "muros"))
    for row in parameters[parameters["parameter"] == "m"].itertuples():
        page.findings.append(Finding(f"m = {rounded(row.value, 3)}", doubts=row.doubts))
    for error in scores.loc[scores["quantity"] == "peak_force_kn", "calibrated_error_pct"].dropna():
        text = t("median error of the peak", "error mediano del pico")
        page.findings.append(Finding(f"{text} {rounded(error, 2)}%", doubts=merged(page.frame("capacity")["doubts"])))
    if not page.findings and not walls.empty:
        page.findings.append(Finding(t("nothing calibrated", "sin calibración"), doubts=merged(walls["doubts"])))


def _add_damage(page: Page, rows: pd.DataFrame, parameters: Mapping[str, float | None]) -> None:
    t = page.t
    rows = rows.assign(reach=rows["displacement_mm"].abs())
    caption = t("Damage index against displacement", "Índice de daño frente al desplazamiento")
    with page.figure("damage", caption) as axes:
        figures.scatter(axes, rows, "wall", "reach", "damage_index")
        slope, intercept = parameters["damage_slope_per_mm"], parameters["damage_intercept"]
        if slope is not None and intercept is not None:
            x = np.array([0, rows["reach"].max()])
            axes.plot(x, intercept + slope * x, label=f"{slope:.2g} Δ {intercept:+.2g}")
        figures.label(axes, t.term("displacement_mm"), t.term("damage_index") + " (–)")
        figures.legend(axes, ncols=2, loc="lower right")
    with page.figure("m", t("The modifier m in each half cycle", "El modificador m en cada semiciclo")) as axes:
        figures.scatter(axes, rows, "wall", "point", "m")
        axes.axhline(parameters["m"])
        axes.set_title(f"{t('Line: constant m', 'Línea: m constante')} = {parameters['m']:.3f}")
        figures.label(axes, t.term("point"), "$m$ (–)")


def _add_predictions(page: Page, rows: pd.DataFrame) -> None:
    t = page.t
    held_out = rows[rows["predictor"].isin(["constant_m", "regression"])]
    if held_out.empty:
        return
    caption = t("Stiffness of each wall, predicted without it", "Rigidez de cada muro, predicha sin él")
    with page.figure("predictions", caption) as axes:
        named = held_out.assign(predictor=held_out["predictor"].map(t.term))
        figures.scatter(axes, named, "predictor", "measured_kn_per_mm", "stiffness_kn_per_mm")
        axes.lines[-1].set(mfc=axes.lines[-1].get_color(), ms=2.5)
        axes.axline((0, 0), slope=1, lw=0.6)
        measured = t("Measured stiffness (kN/mm)", "Rigidez medida (kN/mm)")
        figures.label(axes, measured, t("Predicted (kN/mm)", "Predicha (kN/mm)"))
        figures.legend(axes)


def _add_loops(page: Page, walls: pd.DataFrame) -> None:
    t = page.t
    loops = read_curves(page.raw("loops.parquet"), "wall", list(walls["wall"]))
    envelopes = page.frame("envelopes")
    caption = t(
        "Each wall's test, and its capacity curve as predicted without its own result",
        "El ensayo de cada muro y su curva de capacidad, predicha sin su propio resultado",
    )
    capacities = page.frame("capacity").dropna(subset="calibrated")
    for first in range(0, len(walls), _WALLS_IN_FIGURE):
        shown = walls.iloc[first : first + _WALLS_IN_FIGURE]
        name, rows = f"loops-{first // _WALLS_IN_FIGURE + 1}", math.ceil(len(shown) / 3)
        with page.figure(name, caption, rows, 3, wide=True, height=1.7 * rows + 0.6) as panels:
            for axes, (_, wall) in zip(panels, shown.iterrows(), strict=False):
                _draw_wall(page, axes, wall, loops[wall["wall"]], envelopes[envelopes["wall"] == wall["wall"]])
                _draw_capacity(page, axes, wall, capacities[capacities["wall"] == wall["wall"]])
                figures.label(axes, t.term("displacement_mm"), t.term("force_kn"))
            for axes in panels[len(shown) :]:
                axes.set_visible(False)
            named = {line.get_label(): line for axes in panels for line in axes.lines}
            panels[0].figure.legend(named.values(), named, loc="outside upper center", ncols=len(named))


def _draw_wall(page: Page, axes: Any, wall: pd.Series, loop: Mapping[str, Any], envelopes: pd.DataFrame) -> None:
    t = page.t
    axes.plot(loop["displacement_mm"], loop["force_kn"], color="0.7", lw=0.5, label=t("readings", "lecturas"))
    for side, points in envelopes.groupby("direction", sort=False):
        axes.plot(points["displacement_mm"], points["force_kn"], color=colours.BLUE, label=t("envelope", "envolvente"))
        ultimate = wall[f"ultimate_drift_{side}_pct"] * wall["height_mm"] / 100
        displacements = np.array([0, wall[f"yield_displacement_{side}_mm"], ultimate])
        forces = wall[f"yield_force_{side}_kn"] * np.array([0, 1, 1])
        sign = 1 if side == "pos" else -1
        axes.plot(
            sign * displacements,
            sign * forces,
            "--",
            lw=0.7,
            label=t("equal-energy bilinear", "bilineal de igual energía"),
        )
    axes.set_title(wall["wall"][:40])


def _draw_capacity(page: Page, axes: Any, wall: pd.Series, capacity: pd.DataFrame) -> None:
    if capacity.empty:
        return
    peak, stiffness, drift_pct = capacity.set_index("quantity").loc[list(QUANTITIES), "calibrated"]
    curve = capacity_backbone(peak, stiffness, drift_pct * wall["height_mm"] / 100)
    both_ways = (np.append(-values[::-1], values) for values in (curve.displacements_mm, curve.forces_kn))
    label = page.t("capacity curve", "curva de capacidad")
    axes.plot(*both_ways, ":", color=colours.VERMILION, lw=1.3, label=label)
