"""A compression batch."""

import math
import shlex
from collections.abc import Mapping
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection

from masoncal.compression.kinds import with_curves
from masoncal.compression.laws import LAWS, SHAPED, popovics
from masoncal.provenance.record import RESULTS
from masoncal.report import colours, figures
from masoncal.report.diagnostics import read_curves, specimen_plot
from masoncal.report.page import Page
from masoncal.report.sections.acceptance import add_acceptance
from masoncal.report.sections.calibration import add_parameters, add_relations
from masoncal.report.sections.compression_findings import add_extent, are_corrected
from masoncal.report.svg import file_name

PLOTTED_SPECIMENS = 120
_PANELS = 4
_LAW_DASHES = ("-.", ":", "--", "-", *figures.DASHES[4:])


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Compression', 'Compresión')}: {page.name}"
    specimens = page.frame("specimens").sort_values("status", key=lambda status: status == "ok", kind="stable")
    used = specimens[specimens["status"] != "excluded"]
    notes = page.frame("notes")
    add_extent(page, used)
    add_acceptance(page, used)
    page.part = "parameters"
    page.sources(summary)
    add_parameters(page)
    page.table(
        "laws", t("The laws, ranked", "Las leyes, por orden"), "rank law:t mean_rmse:2 best_for", page.frame("laws")
    )
    page.notes(notes, "specimen")

    page.part = "details"
    recorded, gauged = used[used["file"] != ""], with_curves(used)
    plotted = recorded.head(PLOTTED_SPECIMENS)
    # The figures of curves take an even sample, so that they do not show the flagged specimens alone.
    step = max(math.ceil(len(gauged) / PLOTTED_SPECIMENS), 1)
    drawn = gauged.sort_values("group", kind="stable").iloc[::step]
    curves = read_curves(page.raw("curves.parquet"), "specimen", [*plotted["specimen"], *drawn["specimen"]])
    if not drawn.empty:
        _add_curves(page, drawn, curves, len(gauged))
        _add_normalised(page, drawn.dropna(subset="n_b"), curves, summary["parameters"]["n_b_coefficient_mpa"])
    add_relations(page, gauged, "group")
    columns = (
        "specimen:s group:s kind:t status:t peak_load_kn strength_mpa shape_factor:3 corrected_strength_mpa "
        "tensile_strength_mpa:3 shear_modulus_mpa peak_strain:3 modulus_mpa secant_45_mpa initial_tangent_mpa "
        "peak_secant_mpa n_b:3 eps_b:3 best_law:t flags:s"
    )
    if not are_corrected(specimens):
        specimens = specimens.assign(shape_factor=np.nan, corrected_strength_mpa=np.nan)
    caption = t("Specimens, flagged ones first", "Probetas, primero las señaladas")
    page.table("specimens", caption, columns, specimens, folded=len(specimens) > 15)
    _add_diagnostics(page, plotted, curves, notes)
    if len(recorded) > len(plotted):
        command = f"masoncal plot {shlex.quote(page.name)}"
        page.text(f"Plot any other specimen with: {command} SPECIMEN", f"Para graficar otra probeta: {command} PROBETA")


def _kept(curve: Mapping[str, Any]) -> Any:
    kept = curve["role"] != "left_out"
    return np.column_stack([curve["strain"][kept], curve["stress_mpa"][kept]]).astype(float)


def _add_curves(page: Page, rows: pd.DataFrame, curves: Mapping[str, Any], total: int) -> None:
    t = page.t
    caption = t("Stress–strain curves", "Curvas esfuerzo–deformación") + f" ({len(rows)} / {total})"
    with page.figure("curves", caption) as axes:
        groups = rows.groupby("group", sort=False)["specimen"]
        for index, (name, members) in enumerate(groups):
            lines = [_kept(curves[specimen]) * [1000, 1] for specimen in members]
            shown = f" {name}" if name and len(groups) <= 6 else None
            dash = figures.DASHES[index % len(figures.DASHES)]
            style = {"colors": colours.of_series(index), "linestyles": dash, "linewidths": 0.5}
            axes.add_collection(LineCollection(lines, label=shown, **style))
        axes.autoscale()
        figures.label(axes, t("Strain (mm/m)", "Deformación (mm/m)"), t("Stress (MPa)", "Esfuerzo (MPa)"))
        figures.legend(axes)


def _add_normalised(page: Page, rows: pd.DataFrame, curves: Mapping[str, Any], coefficient: float | None) -> None:
    t, fits = page.t, page.frame("fits").set_index(["law", "specimen"])
    x = np.linspace(0, 1.25, 100)
    caption = t("Normalised curves and the fitted laws", "Curvas normalizadas y leyes ajustadas")
    for panel, (name, members) in zip(range(1, _PANELS + 1), rows.groupby("group", sort=False), strict=False):
        with page.figure(f"laws-{panel}", caption, subject=name) as axes:
            lines = [_kept(curves[row.specimen]) / [row.eps_b, row.strength_mpa] for row in members.itertuples()]
            axes.add_collection(LineCollection(lines, colors="0.78", linewidths=0.5, label=t("tests", "ensayos")))
            for index, (dash, law) in enumerate(zip(cycle(_LAW_DASHES), LAWS)):
                fitted = fits.loc[law].loc[members["specimen"]]
                stretch = np.mean(fitted["eps_b"].to_numpy() / members["eps_b"].to_numpy())
                shape = [fitted["n"].mean()] if law in SHAPED else []
                axes.plot(x, LAWS[law](x / stretch, *shape), ls=dash, color=colours.of_series(index), label=t.term(law))
            if coefficient:
                n = 1 + coefficient / members["strength_mpa"].mean()
                axes.plot(
                    x[::8], popovics(x[::8], n), "o", mfc="w", label=t("calibrated relation", "relación calibrada")
                )
            axes.set(xlim=(0, 1.25), ylim=(0, 1.05))
            figures.label(axes, r"$\varepsilon$ / ε_b (–)", "$f$ / f'b (–)")
            figures.legend(axes, loc="lower right")


def _add_diagnostics(page: Page, rows: pd.DataFrame, curves: Mapping[str, Any], notes: pd.DataFrame) -> None:
    captions = {
        "warning": page.t("Diagnostic plots of flagged specimens", "Gráficas de diagnóstico de las probetas señaladas"),
        "ok": page.t("Diagnostic plots", "Gráficas de diagnóstico"),
    }
    for status, members in rows.groupby("status", sort=False):
        plots = []
        for _, row in members.iterrows():
            name = row["specimen"]
            path = f"{RESULTS}/specimens/{page.name}/{file_name(name)}"
            page.write(path, specimen_plot(row, curves[name], notes, page.t).encode())
            plots.append((name, path))
        page.add("plots", caption=captions[status], plots=plots, folded=status == "ok" or len(plots) > 12)
