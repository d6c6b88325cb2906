"""A compression batch."""

import shlex
from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection

from masoncal.compression.laws import LAWS, SHAPED, popovics
from masoncal.provenance.record import RESULTS
from masoncal.report import figures
from masoncal.report.diagnostics import file_name, read_curves, specimen_plot
from masoncal.report.page import Page, Rows
from masoncal.report.sections.calibration import add_parameters, add_relations
from masoncal.tables.cells import number

PLOTTED_SPECIMENS = 120
_PANELS = 4


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Compression', 'Compresión')}: {page.name}"
    specimens = sorted(page.rows("specimens.csv"), key=lambda row: row["status"] == "ok")
    used = [row for row in specimens if row["status"] != "excluded"]
    notes = page.rows("notes.csv")
    page.part = "parameters"
    page.sources(summary)
    add_parameters(page)
    page.table("laws", t("The four laws", "Las cuatro leyes"), "rank law:t mean_rmse:2 best_for", page.rows("laws.csv"))
    page.notes(notes, "specimen")

    page.part = "details"
    plotted = used[:PLOTTED_SPECIMENS]
    # The figures of curves take an even sample, so that they do not show the flagged specimens alone.
    drawn = sorted(used, key=lambda row: row["group"])[:: -(-len(used) // PLOTTED_SPECIMENS) or 1]
    curves = read_curves(page.raw("curves.parquet"), "specimen", [row["specimen"] for row in (*plotted, *drawn)])
    if drawn:
        _add_curves(page, drawn, curves, len(used))
        _add_normalised(
            page, [row for row in drawn if row["n_b"]], curves, summary["parameters"]["n_b_coefficient_mpa"]
        )
    add_relations(page, used, "group")
    columns = (
        "specimen:s group:s status:t strength_mpa peak_strain:3 modulus_mpa secant_45_mpa initial_tangent_mpa "
        "peak_secant_mpa n_b:3 eps_b:3 best_law:t flags:s"
    )
    page.table(
        "specimens",
        t("Specimens, flagged ones first", "Probetas, primero las señaladas"),
        columns,
        specimens,
        folded=len(specimens) > 15,
    )
    _add_diagnostics(page, plotted, curves, figures.grouped(notes, "specimen"))
    if len(used) > len(plotted):
        command = f"masoncal plot {shlex.quote(page.name)} SPECIMEN"
        page.text(f"Plot any other specimen with: {command}", f"Para graficar cualquier otra probeta: {command}")


def _kept(curve: Mapping[str, Any]) -> Any:
    kept = curve["role"] != "left_out"
    return np.column_stack([curve["strain"][kept], curve["stress_mpa"][kept]]).astype(float)


def _add_curves(page: Page, rows: Rows, curves: Mapping[str, Any], total: int) -> None:
    t = page.t
    caption = t("Stress–strain curves", "Curvas esfuerzo–deformación") + f" ({len(rows)} / {total})"
    with page.figure("curves", caption) as axes:
        groups = figures.grouped(rows, "group")
        for index, (name, members) in enumerate(groups.items()):
            lines = [_kept(curves[row["specimen"]]) * [1000, 1] for row in members]
            shown = f" {name}" if name and len(groups) <= 6 else None
            style = {
                "colors": ("0.1", "0.55")[index % 2],
                "linestyles": figures.DASHES[index // 2 % 3],
                "linewidths": 0.4,
            }
            axes.add_collection(LineCollection(lines, label=shown, **style))
        axes.autoscale()
        figures.label(axes, t("Strain (mm/m)", "Deformación (mm/m)"), t("Stress (MPa)", "Esfuerzo (MPa)"))
        figures.legend(axes)


def _add_normalised(page: Page, rows: Rows, curves: Mapping[str, Any], coefficient: float | None) -> None:
    t, fits = page.t, figures.grouped(page.rows("fits.csv"), "specimen")
    x = np.linspace(0, 1.25, 100)
    for number_, (name, members) in enumerate(list(figures.grouped(rows, "group").items())[:_PANELS], start=1):
        own = [fit for row in members for fit in fits[row["specimen"]]]
        caption = t(
            "Normalised curves and the fitted laws", "Curvas normalizadas y leyes ajustadas"
        ) + f": {name}" * bool(name)
        with page.figure(f"laws-{number_}", caption) as axes:
            lines = [
                _kept(curves[row["specimen"]]) / [number(row["eps_b"]), number(row["strength_mpa"])] for row in members
            ]
            axes.add_collection(LineCollection(lines, colors="0.78", linewidths=0.5, label=t("tests", "ensayos")))
            for dash, (law, fitted) in zip(
                figures.DASHES[::-1][2:],
                figures.grouped(sorted(own, key=lambda f: list(LAWS).index(f["law"])), "law").items(),
                strict=True,
            ):
                stretch = np.mean(figures.values(fitted, "eps_b") / figures.values(members, "eps_b"))
                shape = [figures.values(fitted, "n").mean()] * (law in SHAPED)
                axes.plot(x, LAWS[law](x / stretch, *shape), ls=dash, label=t.term(law))
            if coefficient:
                n = 1 + coefficient / figures.values(members, "strength_mpa").mean()
                axes.plot(
                    x[::8], popovics(x[::8], n), "o", mfc="w", label=t("calibrated relation", "relación calibrada")
                )
            axes.set(xlim=(0, 1.25), ylim=(0, 1.05))
            figures.label(axes, r"$\varepsilon / \varepsilon_b$ (–)", "$f / f'_b$ (–)")
            figures.legend(axes, loc="lower right")


def _add_diagnostics(page: Page, rows: Rows, curves: Mapping[str, Any], notes: Mapping[str, Rows]) -> None:
    captions = {
        "warning": page.t("Diagnostic plots of flagged specimens", "Gráficas de diagnóstico de las probetas señaladas"),
        "ok": page.t("Diagnostic plots", "Gráficas de diagnóstico"),
    }
    for status, members in figures.grouped(rows, "status").items():
        plots = []
        for row in members:
            name = row["specimen"]
            plots.append((name, f"{RESULTS}/specimens/{page.name}/{file_name(name)}"))
            page.write(plots[-1][1], specimen_plot(row, curves[name], notes.get(name, []), page.t).encode())
        page.add("plots", caption=captions[status], plots=plots, folded=status == "ok" or len(plots) > 12)
