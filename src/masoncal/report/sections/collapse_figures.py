"""A wall's elevation, its deflected shapes, and maps of its ratios."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.collections import PolyCollection
from matplotlib.patches import Rectangle

from masoncal.exports.vtk import Mesh, from_vtk
from masoncal.report import figures
from masoncal.report.page import Page
from masoncal.settings.collapse import FreeWall

_MAPPED = ("masonry_vertical_tension", "masonry_horizontal_tension")
_GREATEST_MAPPED_RATIO = 2.0


def add_all(page: Page, summary: Mapping[str, Any], results: pd.DataFrame) -> None:
    wall = FreeWall.model_validate(summary["case"]["wall"])
    meshes = {name: from_vtk(page.raw(f"fields/{name}.vtk")) for name in summary["fields"] if "-uniform" in name}
    panel = float(np.clip(6.2 * wall.height_m / wall.length_m, 1.0, 3.0))
    _add_elevation(page, wall, panel)
    if plates := {name.rpartition("-")[2]: mesh for name, mesh in meshes.items() if name.startswith("plate")}:
        _add_maps(page, wall, plates, panel / 2.2)
    if meshes:
        _add_shapes(page, meshes)
    curves = page.frame("curves")
    if not curves.empty:
        _add_cracked(page, curves, results)


def _frame(axes: Any, wall: FreeWall, width: float) -> None:
    for column in wall.columns:
        axes.plot([column.x_m] * 2, [0, wall.height_m], lw=width, solid_capstyle="butt", clip_on=False)
    for beam in wall.beams:
        axes.plot([0, wall.length_m], [beam.z_m] * 2, lw=width, solid_capstyle="butt", clip_on=False)
    axes.set_aspect("equal")


def _add_elevation(page: Page, wall: FreeWall, panel: float) -> None:
    caption = page.t(
        "Elevation. Triangles mark pinned ends.", "Elevación. Los triángulos señalan extremos articulados."
    )
    with page.figure("elevation", caption, wide=True, height=panel + 0.8) as axes:
        axes.add_patch(Rectangle((0, 0), wall.length_m, wall.height_m, fc="0.88", ec="0.4", lw=0.5))
        for hole in wall.openings:
            axes.add_patch(Rectangle((hole.x_m, hole.z_m), hole.width_m, hole.height_m, fc="w", ec="0.4", lw=0.5))
        _frame(axes, wall, 3)
        for name, column in zip(wall.column_names, wall.columns, strict=True):
            axes.annotate(name[:12], (column.x_m, wall.height_m), (0, 3), textcoords="offset points", ha="center")
        heights = [beam.z_m for beam in wall.beams] or [wall.height_m / 2]
        for support, x, marker in ((wall.supports.left, 0, 5), (wall.supports.right, wall.length_m, 4)):
            if support == "pinned":
                axes.plot([x] * len(heights), heights, marker=marker, ls="none", ms=8, color="0.4")
        axes.set(xlim=(-0.03 * wall.length_m, 1.03 * wall.length_m), ylim=(0, 1.13 * wall.height_m))
        figures.label(axes, "$x$ (m)", "$z$ (m)")


def _add_maps(page: Page, wall: FreeWall, plates: Mapping[str, Mesh], panel: float) -> None:
    t = page.t
    caption = t(
        "The plate under uniform pressure: deflection, and demand/capacity of the masonry",
        "La placa con presión uniforme: deflexión y demanda/capacidad de la mampostería",
    )
    height = 4 * (panel * (3 - len(plates)) ** 0.5 + 0.42) + 0.3
    with page.figure("maps", caption, 4, len(plates), wide=True, height=height) as panels:
        rows = np.reshape(panels, (4, -1))
        greatest = max(np.abs(mesh.deflection_mm).max() for mesh in plates.values())
        ratio = min(max(r.max() for mesh in plates.values() for r in mesh.ratios.values()), _GREATEST_MAPPED_RATIO)
        titles = [t("deflection", "deflexión"), *map(t.term, _MAPPED), t("greatest ratio", "razón máxima")]
        for index, (row, title) in enumerate(zip(rows, titles, strict=True)):
            for axes, (edges, mesh) in zip(row, plates.items(), strict=True):
                fields = [mesh.deflection_mm[mesh.cells].mean(axis=1), *(mesh.ratios[mode] for mode in _MAPPED)]
                values = [*fields, np.max(list(mesh.ratios.values()), axis=0)][index]
                cells = PolyCollection(
                    list(mesh.points[mesh.cells]), array=values, cmap="Greys", antialiased=False, lw=0, rasterized=True
                )
                cells.set_clim(0, ratio if index else greatest)
                axes.add_collection(cells)
                _frame(axes, wall, 0.6)
                top = np.abs(values if index else mesh.deflection_mm).max()
                axes.set_title(f"{title}, {t('edges', 'bordes')} {t.term(edges)}: max {top:.3g}", fontsize=7)
                axes.set(xlim=(0, wall.length_m), ylim=(0, wall.height_m))
                figures.label(axes, "$x$ (m)" * (index == 3), "$z$ (m)")
            row[0].figure.colorbar(
                cells,
                ax=list(row),
                label="(–)" if index else "mm",
                extend="max" if index else "neither",
                aspect=8,
                pad=0.015,
            )


def _add_shapes(page: Page, meshes: Mapping[str, Mesh]) -> None:
    t = page.t
    caption = t(
        "Deflected shape under uniform pressure, where each model moves most",
        "Deformada con presión uniforme, donde más se mueve cada modelo",
    )
    with page.figure("shapes", caption) as axes:
        for dash, (name, mesh) in zip(figures.DASHES, meshes.items(), strict=False):
            line = mesh.points[:, 0] == mesh.points[np.argmax(mesh.deflection_mm), 0]
            model, _, *edges = name.split("-")
            axes.plot(
                mesh.deflection_mm[line],
                mesh.points[line, 1],
                ls=dash,
                lw=0.8,
                label=", ".join(map(t.term, [model, *edges])),
            )
        figures.label(axes, t("Deflection (mm)", "Deflexión (mm)"), "$z$ (m)")
        figures.legend(axes, loc="lower right", handlelength=3.5)


def _add_cracked(page: Page, curves: pd.DataFrame, results: pd.DataFrame) -> None:
    t = page.t
    caption = t(
        "Pressure–deflection curve of the cracked masonry", "Curva presión–deflexión de la mampostería fisurada"
    )
    with page.figure("cracked", caption) as axes:
        figures.dashed(axes, curves, "distribution", "top_deflection_mm", "pressure_pa", t.term)
        for pressure in results.query("model == 'rigid' and distribution == 'uniform'")["failure_pressure_pa"]:
            axes.axhline(pressure, color="0.6", label=f"{t.term('rigid')}, {t.term('uniform')}")
        figures.label(axes, t.term("top_deflection_mm"), t.term("pressure_pa"))
        figures.legend(axes)
