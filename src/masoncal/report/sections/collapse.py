"""A free-standing wall under wind."""

import pandas as pd

from masoncal.report.page import Page
from masoncal.report.sections import collapse_answers, collapse_figures, risk

_CONCRETE = ["column_axial", "column_bending", "column_shear", "beam_tension", "beam_bending", "beam_shear"]
_MASONRY = [
    *("masonry_axial", "masonry_vertical_flexure", "masonry_combined"),
    *("masonry_vertical_tension", "masonry_vertical_shear"),
    *("masonry_horizontal_flexure", "masonry_horizontal_tension", "masonry_horizontal_shear"),
]
_CITED_PARAMETERS = ("pressure_pa", "gust_ms", "modulus_mpa", "strength_mpa")
_CITED_RESULTS = ("top_deflection_mm", "governing_ratio", "failure_pressure_pa", "failure_gust_ms")


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Collapse under wind', 'Colapso por viento')}: {page.name}"
    uncertainty = page.summary("uncertainty.json")
    results, notes = page.frame("results"), page.frame("notes")
    results["place"] = list(map(_place, results["governing_x_m"], results["governing_z_m"]))
    page.part = "verdicts"
    collapse_answers.add_statements(page, summary)
    page.notes(notes[notes["model"] == ""], "model")
    risk.add_statement(page, uncertainty)

    page.part = "details"
    collapse_answers.add_details(page, summary)
    page.sources(summary)
    page.add(
        "fold", caption=t("Other models, probabilities and layouts", "Otros modelos, probabilidades y disposiciones")
    )
    page.text(
        "The six models of Aviram et al. (2018) follow, for comparison. They decide no verdict: some ignore the frame, "
        "and some fail at an allowable stress.",
        "Siguen, como comparación, los seis modelos de Aviram et al. (2018). No deciden el veredicto: unos ignoran el "
        "pórtico y otros fallan en un esfuerzo admisible.",
    )
    _add_comparison(page, results)
    columns = (
        "model:t distribution:t top_deflection_mm:3 allowable_deflection_mm:3 governing_ratio:3 "
        "governing_mode:t place:s "
        "fails:t failure_pressure_pa:3 failure_gust_ms:3 stable_height_m:3 design_ratio:3"
    )
    caption = t(
        "The models side by side; the ratio under NSR-10 is the wall's, and no model's",
        "Los modelos, lado a lado; la relación según la NSR-10 es la del muro, no la de un modelo",
    )
    page.table("models", caption, columns, results)
    page.notes(notes[notes["model"] != ""], "model")
    collapse_figures.add_all(page, summary, results)
    risk.add_details(page, uncertainty, summary["wind"]["gust_ms"])
    checks = page.frame("checks")
    for name, caption, modes in [
        ("concrete", t("Demand/capacity of the concrete", "Demanda/capacidad del concreto"), _CONCRETE),
        ("masonry", t("Demand/capacity of the masonry", "Demanda/capacidad de la mampostería"), _MASONRY),
    ]:
        columns = "model:t distribution:t " + " ".join(f"{mode}:2" for mode in modes)
        page.table(name, caption, columns, _greatest_ratios(checks, modes))
    caption = t("Top deflection of each column line", "Deflexión superior de cada línea de columnas")
    columns = "model:t distribution:t edges:t line:s top_deflection_mm:3"
    page.table("deflections", caption, columns, page.frame("deflections"), folded=True)
    parameters = page.frame("parameters")
    parameters = parameters[~parameters["parameter"].str.startswith("tributary")]
    caption = t("Wind, capacities and allowable stresses", "Viento, capacidades y esfuerzos admisibles")
    page.table(
        "parameters",
        caption,
        "parameter:t value",
        parameters,
        folded=True,
        names={"strength_mpa": "specified_strength_mpa"},
    )
    if f"alternatives/{page.name}" in page.upstream:
        _add_alternatives(page)
    page.headlines({name: summary["parameters"][name] for name in _CITED_PARAMETERS})
    for _, row in results.iterrows():
        page.headlines({f"{row['model']}/{row['distribution']}/{name}": row[name] for name in _CITED_RESULTS})


def _place(x_m: float, z_m: float) -> str:
    if pd.isna(x_m) and pd.isna(z_m):
        return ""
    return ", ".join("–" if pd.isna(value) else f"{value:.1f}" for value in (x_m, z_m))


def _add_alternatives(page: Page) -> None:
    t, job = page.t, f"alternatives/{page.name}"
    shown = {name: t.quoted(name) for name in page.frame("ranges")["alternative"]}
    unnamed = {"alternative": shown | {"": t("as declared", "la declarada")}}
    caption = t("The range of collapse of each layout", "El intervalo de colapso de cada disposición")
    columns = "alternative:s collapse_low_pa:3 collapse_high_pa:3 verdict:t"
    page.table("ranges", caption, columns, page.frame("ranges").replace(unnamed), job=job, names={"mixed": "may_fall"})
    rows = page.frame("alternatives").replace(unnamed)
    if rows.empty:
        return
    rows = rows.assign(is_later=rows["distribution"] != "uniform").sort_values(["model", "is_later"])
    columns = (
        "model:t distribution:t alternative:s top_deflection_mm:3 column_bending:3 beam_tension:2 "
        "masonry_vertical_tension:3 masonry_horizontal_tension:3 fails:t"
    )
    caption = t("How other layouts move the results", "Cómo cambian los resultados con otras disposiciones")
    page.table("alternatives", caption, columns, rows, job=job)


def _add_comparison(page: Page, results: pd.DataFrame) -> None:
    t = page.t

    def cell(row: pd.Series) -> str:
        if pd.isna(row["governing_ratio"]):
            return t.term(row["status"])
        outcome = {True: t("fails", "falla"), False: t("stands", "resiste")}.get(row["fails"], "")
        return f"{row['governing_ratio']:.2f} {outcome}"

    cells = results.assign(cell=results.apply(cell, axis=1)).pivot(index="model", columns="distribution", values="cell")
    rows = results.drop_duplicates("model")[["model", "governing_mode", "failure_gust_ms"]]
    rows = rows.join(cells.reindex(columns=["uniform", "triangular", "profile"]), on="model")
    caption = t(
        "Demand/capacity; the mode and the gust are for uniform pressure",
        "Demanda/capacidad; el modo y la ráfaga son con presión uniforme",
    )
    page.table("verdicts", caption, "model:t uniform:s triangular:s profile:s governing_mode:t failure_gust_ms:3", rows)


def _greatest_ratios(checks: pd.DataFrame, modes: list[str]) -> pd.DataFrame:
    """One row for each analysis, and one column for each of these modes."""
    own, analysis = checks[checks["mode"].isin(modes)], ["model", "distribution"]
    greatest = own.groupby([*analysis, "mode"])["ratio"].max().clip(lower=0).unstack().reindex(columns=modes)
    return own[analysis].drop_duplicates().join(greatest, on=analysis)
