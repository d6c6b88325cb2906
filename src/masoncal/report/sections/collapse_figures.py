"""A wall's mechanisms on its elevation, its deflected shapes, and maps of its ratios."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.patches import Rectangle

from masoncal.exports.vtk import Mesh, from_vtk
from masoncal.report import colours, figures
from masoncal.report.formats import rounded
from masoncal.report.page import Page
from masoncal.settings.collapse import FreeWall

_MAPPED = ("masonry_vertical_tension", "masonry_horizontal_tension")
_GREATEST_MAPPED_RATIO = 2.0
_LEAST_DRAWN_ROTATION = 0.01  # of the greatest
_UNCLIPPED = {"clip_on": False, "in_layout": False}
_SIDE_BY_SIDE = 2.0  # length over height, up to which two elevations fit beside each other
_SUPPORT_BAND = 0.012  # of the drawing's width


def add_all(page: Page, summary: Mapping[str, Any], results: pd.DataFrame) -> None:
    wall = FreeWall.model_validate(summary["case"]["wall"])
    meshes = {name: from_vtk(page.raw(f"fields/{name}.vtk")) for name in summary["fields"] if "-uniform" in name}
    if plates := {name.rpartition("-")[2]: mesh for name, mesh in meshes.items() if name.startswith("plate")}:
        _add_maps(page, wall, plates, _panel_inches(wall) / 2.2)
    if meshes:
        _add_shapes(page, meshes)
    curves = page.frame("curves")
    if not curves.empty:
        _add_cracked(page, curves, results)


def _frame(axes: Any, wall: FreeWall, width: float, grey: str = "0") -> None:
    for column in wall.columns:
        axes.plot([column.x_m] * 2, [0, wall.height_m], color=grey, lw=width, solid_capstyle="butt", **_UNCLIPPED)
    for beam in wall.beams:
        axes.plot([0, wall.length_m], [beam.z_m] * 2, color=grey, lw=width, solid_capstyle="butt", **_UNCLIPPED)
    axes.set_aspect("equal")


def add_mechanisms(page: Page, wall: FreeWall, verdict: pd.Series) -> None:
    t, mechanism = page.t, page.frame("mechanism")
    caption = t(
        "How it falls. Solid lines open the leeward face, and dashed ones the windward; wider ones turn more. Circles "
        "are hinges in the frame, crosses its shear, and the star the first crack. Held edges are hatched.",
        "Cómo cae. Las líneas continuas abren la cara de sotavento y las discontinuas la de barlovento; las más anchas "
        "giran más. Los círculos son rótulas del pórtico, las cruces su cortante y la estrella la primera fisura. Los "
        "bordes apoyados van rayados.",
    )
    titles = {
        "low": t("Bed joints cracked", "Juntas horizontales fisuradas"),
        "high": t("Bond intact", "Adherencia intacta"),
    }
    is_long = wall.length_m > _SIDE_BY_SIDE * wall.height_m
    height = 2 * _panel_inches(wall) + 1.3 if is_long else _panel_inches(wall) / 2 + 1.5
    with page.figure("elevation", caption, *((2, 1) if is_long else (1, 2)), wide=True, height=height) as panels:
        conditions = wall.supports.edge_conditions
        for axes, (end, title), edges in zip(panels, titles.items(), (conditions[0], conditions[-1]), strict=True):
            _elevation(axes, wall, edges)
            _mechanism(axes, mechanism[mechanism["end"] == end])
            axes.plot(verdict["crack_x_m"], verdict["crack_z_m"], "*", ms=8, mfc=colours.ORANGE, **_UNCLIPPED, zorder=6)
            pressure, gust = (rounded(verdict[f"collapse_{end}_{unit}"], 3) for unit in ("pa", "gust_ms"))
            axes.set_title(f"{title}: {pressure} Pa, {gust} m/s", pad=10)


def _panel_inches(wall: FreeWall) -> float:
    return float(np.clip(6.2 * wall.height_m / wall.length_m, 1.0, 3.0))


def _elevation(axes: Any, wall: FreeWall, masonry_edges: str) -> None:
    length, height, supports = wall.length_m, wall.height_m, wall.supports
    band = _SUPPORT_BAND * max(length, 2 * height)
    axes.add_patch(Rectangle((0, 0), length, height, fc="0.92", ec="0.6", lw=0.5))
    for hole in wall.openings:
        axes.add_patch(Rectangle((hole.x_m, hole.z_m), hole.width_m, hole.height_m, fc="w", ec="0.6", lw=0.5, zorder=3))
    edges = [(supports.masonry_base, (0.0, -band), length, band), (supports.top, (0.0, height), length, band)]
    held = [(beam.z_m - band, 2 * band) for beam in wall.beams] if masonry_edges == "free" else [(0.0, height)]
    for z, up in held:
        edges += [(supports.left, (-band, z), band, up), (supports.right, (length, z), band, up)]
    for support, corner, across, up in edges:
        if support != "free":
            axes.add_patch(
                Rectangle(
                    corner, across, up, fill=False, hatch="xxxxxx" if support == "fixed" else "////", ec="0.5", lw=0
                )
            )
    _frame(axes, wall, 4, "0.68")
    for name, column in zip(wall.column_names, wall.columns, strict=True):
        axes.annotate(name[:12], (column.x_m, height + band), (0, 1), textcoords="offset points", ha="center")
    axes.set(xlim=(-2 * band, length + 2 * band), ylim=(-band, height + 2 * band))
    figures.label(axes, "$x$ (m)", "$z$ (m)")


def _mechanism(axes: Any, rows: pd.DataFrame) -> None:
    rows = rows[rows["rotation"].abs() >= _LEAST_DRAWN_ROTATION]
    lines = rows[rows["kind"] == "line"]
    ends = lines[["x1_m", "z1_m", "x2_m", "z2_m"]].to_numpy().reshape(-1, 2, 2)
    dashes = ["-" if rotation > 0 else (0, (2, 1)) for rotation in lines["rotation"]]
    inks = [colours.VERMILION if rotation > 0 else colours.BLUE for rotation in lines["rotation"]]
    widths = 0.3 + 1.4 * lines["rotation"].abs().to_numpy() ** 0.5
    if len(lines):
        axes.add_collection(LineCollection(list(ends), colors=inks, linewidths=widths, linestyles=dashes, zorder=2.5))
    for kind, marker in (("hinge", "o"), ("shear", "x")):
        own = rows[rows["kind"] == kind]
        axes.plot(own["x1_m"], (own["z1_m"] + own["z2_m"]) / 2, marker, mfc="w", ms=4.5, **_UNCLIPPED, zorder=5)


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
                    list(mesh.points[mesh.cells]),
                    array=values,
                    cmap=colours.STRESS_SCALE,
                    antialiased=False,
                    lw=0,
                    rasterized=True,
                )
                cells.set_clim(0, ratio if index else greatest)
                axes.add_collection(cells)
                _frame(axes, wall, 0.6)
                top = np.abs(values if index else mesh.deflection_mm).max()
                axes.set_title(
                    f"{title}, {t('edges', 'bordes')} {t.term(edges)}: {t('max', 'máx.')} {top:.3g}", fontsize=7
                )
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
        for index, (dash, (name, mesh)) in enumerate(zip(figures.DASHES, meshes.items(), strict=False)):
            line = mesh.points[:, 0] == mesh.points[np.argmax(mesh.deflection_mm), 0]
            model, _, *edges = name.split("-")
            axes.plot(
                mesh.deflection_mm[line],
                mesh.points[line, 1],
                ls=dash,
                color=colours.of_series(index),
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
