"""A batch of cyclic wall tests."""

from collections.abc import Mapping

import numpy as np

from masoncal.report import figures
from masoncal.report.diagnostics import read_curves
from masoncal.report.page import Page, Rows
from masoncal.tables.cells import number

_WALLS_IN_FIGURE = 12


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Cyclic walls', 'Muros con carga cíclica')}: {page.name}"
    walls, half_cycles = page.rows("walls.csv"), page.rows("half_cycles.csv")
    parameters = [row for row in page.rows("parameters.csv") if row["value"]]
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
    page.notes(page.rows("notes.csv"), "wall")
    for row in parameters:
        page.headline(row["parameter"], row["value"])

    page.part = "details"
    matched = [row for row in half_cycles if row["m"]]
    predictions = page.rows("predictions.csv")
    if matched:
        _add_damage(page, matched, summary["parameters"])
        _add_predictions(page, predictions)
    _add_loops(page, [row for row in walls if row["status"] != "excluded"])
    columns = "wall:s point force_kn displacement_mm:3 stiffness_kn_per_mm m:3 damage_index:3 damping_ratio:2"
    page.table("half_cycles", t("Half cycles", "Semiciclos"), columns, half_cycles, folded=True)
    caption = t("Errors on each wall when it is left out", "Errores en cada muro al excluirlo")
    page.table(
        "cross_validation",
        caption,
        "predictor:t wall:s stiffness_error_pct:3",
        page.rows("cross_validation.csv"),
        folded=True,
    )
    columns = "predictor:t wall:s point stiffness_error_pct:3 displacement_error_pct:3 damage_error_pct:3"
    page.table("errors", t("Errors in each half cycle", "Errores en cada semiciclo"), columns, predictions, folded=True)


def _add_damage(page: Page, rows: Rows, parameters: Mapping[str, float | None]) -> None:
    t = page.t
    walls = figures.grouped([{**row, "size": abs(number(row["displacement_mm"]))} for row in rows], "wall")
    with page.figure(
        "damage", t("Damage index against displacement", "Índice de daño frente al desplazamiento")
    ) as axes:
        figures.scatter(axes, walls, "size", "damage_index")
        slope, intercept = parameters["damage_slope_per_mm"], parameters["damage_intercept"]
        if slope is not None and intercept is not None:
            x = np.array([0, np.abs(figures.values(rows, "displacement_mm")).max()])
            axes.plot(x, intercept + slope * x, label=f"{slope:.2g} Δ {intercept:+.2g}")
        figures.label(axes, t.term("displacement_mm"), t.term("damage_index") + " (–)")
        figures.legend(axes, ncols=2, loc="lower right")
    with page.figure("m", t("The modifier m in each half cycle", "El modificador m en cada semiciclo")) as axes:
        figures.scatter(axes, walls, "point", "m")
        axes.axhline(parameters["m"])
        axes.set_title(f"{t('Line: constant m', 'Línea: m constante')} = {parameters['m']:.3f}")
        figures.label(axes, t.term("point"), "$m$ (–)")


def _add_predictions(page: Page, rows: Rows) -> None:
    t = page.t
    held_out = {
        t.term(k): v for k, v in figures.grouped(rows, "predictor").items() if k in ("constant_m", "regression")
    }
    if held_out:
        with page.figure(
            "predictions", t("Stiffness of each wall, predicted without it", "Rigidez de cada muro, predicha sin él")
        ) as axes:
            figures.scatter(axes, held_out, "measured_kn_per_mm", "stiffness_kn_per_mm")
            axes.lines[-1].set(mfc="0.25", ms=2.5)
            axes.axline((0, 0), slope=1, lw=0.6)
            figures.label(
                axes,
                t("Measured stiffness (kN/mm)", "Rigidez medida (kN/mm)"),
                t("Predicted (kN/mm)", "Predicha (kN/mm)"),
            )
            figures.legend(axes)


def _add_loops(page: Page, walls: Rows) -> None:
    t = page.t
    loops = read_curves(page.raw("loops.parquet"), "wall", [row["wall"] for row in walls])
    envelopes = figures.grouped(page.rows("envelopes.csv"), "wall")
    caption = t(
        "Readings (grey), envelopes (solid) and equal-energy bilinears (dashed)",
        "Lecturas (gris), envolventes (continua) y bilineales de igual energía (trazos)",
    )
    for first in range(0, len(walls), _WALLS_IN_FIGURE):
        shown = walls[first : first + _WALLS_IN_FIGURE]
        rows = -(-len(shown) // 3)
        with page.figure(
            f"loops-{first // _WALLS_IN_FIGURE + 1}", caption, rows, 3, wide=True, height=1.7 * rows + 0.4
        ) as panels:
            for axes, wall in zip(panels, shown, strict=False):
                loop = loops[wall["wall"]]
                axes.plot(loop["displacement_mm"], loop["force_kn"], color="0.65", lw=0.5)
                for side, points in figures.grouped(envelopes[wall["wall"]], "direction").items():
                    axes.plot(figures.values(points, "displacement_mm"), figures.values(points, "force_kn"))
                    ultimate = number(wall[f"ultimate_drift_{side}_pct"]) * number(wall["height_mm"]) / 100
                    x = np.array([0, number(wall[f"yield_displacement_{side}_mm"]), ultimate])
                    sign = 1 if side == "pos" else -1
                    axes.plot(
                        sign * x, sign * number(wall[f"yield_force_{side}_kn"]) * np.array([0, 1, 1]), "--", lw=0.7
                    )
                axes.set_title(wall["wall"][:40])
                figures.label(axes, t.term("displacement_mm"), t.term("force_kn"))
            for axes in panels[len(shown) :]:
                axes.set_visible(False)
