"""A free-standing wall under wind."""

from collections.abc import Mapping
from typing import Any

from masoncal.report import figures
from masoncal.report.formats import rounded
from masoncal.report.page import Page, Rows
from masoncal.report.sections import collapse_figures, risk
from masoncal.tables.cells import number

_CONCRETE = "column_axial column_bending column_shear beam_tension beam_bending beam_shear"
_MASONRY = (
    "masonry_axial masonry_vertical_flexure masonry_combined masonry_vertical_tension masonry_vertical_shear "
    "masonry_horizontal_flexure masonry_horizontal_tension masonry_horizontal_shear"
)


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Collapse under wind', 'Colapso por viento')}: {page.name}"
    uncertainty = page.summary("uncertainty.json")
    results = [row | {"place": _place(row)} for row in page.rows("results.csv")]
    page.part = "verdicts"
    _add_verdict(page, results, summary)
    risk.add_statement(page, uncertainty)

    page.part = "details"
    columns = (
        "model:t distribution:t top_deflection_mm:3 allowable_deflection_mm:3 governing_ratio:3 "
        "governing_mode:t place:s "
        "fails:t failure_pressure_pa:3 failure_gust_ms:3 stable_height_m:3 design_ratio:2"
    )
    page.table("models", t("The models side by side", "Los modelos, lado a lado"), columns, results)
    page.notes([note for note in page.rows("notes.csv") if note["model"]], "model")
    page.sources(summary)
    collapse_figures.add_all(page, summary, results)
    risk.add_details(page, uncertainty, summary["wind"]["gust_ms"])
    checks = page.rows("checks.csv")
    for name, caption, modes in [
        ("concrete", t("Demand/capacity of the concrete", "Demanda/capacidad del concreto"), _CONCRETE),
        ("masonry", t("Demand/capacity of the masonry", "Demanda/capacidad de la mampostería"), _MASONRY),
    ]:
        columns = "model:t distribution:t " + " ".join(f"{mode}:2" for mode in modes.split())
        page.table(name, caption, columns, _greatest_ratios(checks, modes.split()))
    caption = t("Top deflection of each column line", "Deflexión superior de cada línea de columnas")
    page.table(
        "deflections",
        caption,
        "model:t distribution:t edges:t line:s top_deflection_mm:3",
        page.rows("deflections.csv"),
        folded=True,
    )
    parameters = [row for row in page.rows("parameters.csv") if not row["parameter"].startswith("tributary")]
    page.table(
        "parameters",
        t("Wind, capacities and allowable stresses", "Viento, capacidades y esfuerzos admisibles"),
        "parameter:t value",
        parameters,
        folded=True,
    )
    if (job := f"alternatives/{page.name}") in page.upstream:
        rows = [
            row | {"alternative": row["alternative"] or t("as declared", "la declarada")}
            for row in page.rows("alternatives.csv")
        ]
        columns = (
            "model:t distribution:t alternative:s top_deflection_mm:3 column_bending:3 beam_tension:2 "
            "masonry_vertical_tension:3 masonry_horizontal_tension:3 fails:t"
        )
        rows.sort(key=lambda row: (row["model"], row["distribution"] != "uniform"))
        page.table(
            "alternatives",
            t("How other layouts move the results", "Cómo cambian los resultados con otras disposiciones"),
            columns,
            rows,
            job=job,
        )
    for name in ("pressure_pa", "gust_ms", "modulus_mpa", "strength_mpa"):
        page.headline(name, summary["parameters"][name])
    for row in results:
        for name in ("top_deflection_mm", "governing_ratio", "failure_pressure_pa", "failure_gust_ms"):
            page.headline(f"{row['model']}/{row['distribution']}/{name}", row[name])


def _place(row: Mapping[str, str]) -> str:
    place = [row[key] for key in ("governing_x_m", "governing_z_m")]
    return ", ".join(f"{number(value):.1f}" if value else "–" for value in place) if any(place) else ""


def _add_verdict(page: Page, results: Rows, summary: Mapping[str, Any]) -> None:
    t, (verdict,) = page.t, page.rows("verdict.csv")
    pressure, gust = rounded(verdict["pressure_pa"], 3), rounded(verdict["gust_ms"], 3)
    method = f" ({t.term(summary['wind']['method'])})" if "method" in summary["wind"] else ""
    text = t(
        f"Under {pressure} Pa, from a gust of {gust} m/s{method}, it fails in {verdict['failing']} "
        f"of {verdict['analyses']} analyses.",
        f"Con {pressure} Pa, por una ráfaga de {gust} m/s{method}, falla en {verdict['failing']} de "
        f"{verdict['analyses']} análisis.",
    )
    if verdict.get("doubted_gust_ms"):
        doubted, other = rounded(verdict["doubted_gust_ms"], 3), t.term(verdict["doubted_verdict"]).lower()
        text += t(
            f" The gust may have been {doubted} m/s, and then the verdict is: {other}.",
            f" La ráfaga pudo ser de {doubted} m/s, y entonces el veredicto es: {other}.",
        )
    if designed := [row["fails_at_design"] for row in results if row["fails_at_design"]]:
        design, failing = rounded(summary["wind"]["design_pressure_pa"], 3), designed.count("True")
        text += t(
            f" At the design wind, {design} Pa, it fails in {failing}.",
            f" Con el viento de diseño, {design} Pa, falla en {failing}.",
        )
    headline = "turns_on_doubt" if verdict.get("reason") else verdict["verdict"]
    page.add("verdict", verdict=headline, text=text)

    def cell(row: Mapping[str, str]) -> str:
        outcome = {"True": t("fails", "falla"), "False": t("stands", "resiste")}.get(row["fails"], "")
        return f"{number(row['governing_ratio']):.2f} {outcome}" if row["governing_ratio"] else t.term(row["status"])

    rows = [
        {"model": model, "governing_mode": own[0]["governing_mode"], "failure_gust_ms": own[0]["failure_gust_ms"]}
        | {row["distribution"]: cell(row) for row in own}
        for model, own in figures.grouped(results, "model").items()
    ]
    caption = t(
        "Demand/capacity; the mode and the gust are for uniform pressure",
        "Demanda/capacidad; el modo y la ráfaga son con presión uniforme",
    )
    page.table("verdicts", caption, "model:t uniform:s triangular:s profile:s governing_mode:t failure_gust_ms:3", rows)
    page.notes([note for note in page.rows("notes.csv") if not note["model"]], "model")
    page.macros["verdict"] = t.term(headline)


def _greatest_ratios(checks: Rows, modes: list[str]) -> list[dict[str, Any]]:
    rows: dict[tuple[str, str], dict[str, Any]] = {}
    for check in (check for check in checks if check["mode"] in modes):
        row = rows.setdefault(
            (check["model"], check["distribution"]), {key: check[key] for key in ("model", "distribution")}
        )
        row[check["mode"]] = max(row.get(check["mode"], 0.0), number(check["ratio"]))
    return list(rows.values())
