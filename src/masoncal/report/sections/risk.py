"""How likely a wall's failure is, and what that rests on."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from masoncal.report import figures
from masoncal.report.formats import percent, rounded
from masoncal.report.page import Page

_LEAST_SHOWN_SHARE = 0.005


def _under_uniform(page: Page, table: str) -> pd.DataFrame:
    frame = page.frame(table)
    return frame[frame["distribution"] == "uniform"]


def _chances(page: Page, rows: pd.DataFrame, column: str) -> str:
    return "; ".join(f"{page.t.term(model)} {percent(chance)}" for model, chance in rows[["model", column]].to_numpy())


def _spread(entry: Mapping[str, Any]) -> str:
    if "low" in entry:
        return f"{entry['low']:g} – {entry['high']:g}"
    return f"σ = {rounded(entry['sd'], 2)}" if "sd" in entry else f"σ/μ = {entry['cov']:.0%}"


def add_statement(page: Page, uncertainty: Mapping[str, Any]) -> None:
    t = page.t
    uniform = _under_uniform(page, "probability")
    if uniform.empty:
        page.text(
            "No probability is given: the case declares no uncertain input, or no model was sampled.",
            "No se da una probabilidad: el caso no declara datos inciertos o no se muestreó ningún modelo.",
        )
        return
    chances = _chances(page, uniform, "failure_probability")
    page.text(
        f"Probability of failure under uniform pressure: {chances}.",
        f"Probabilidad de falla con presión uniforme: {chances}.",
    )
    if chances := _chances(page, uniform.dropna(subset="doubted_failure_probability"), "doubted_failure_probability"):
        page.text(f"With the doubted gust: {chances}.", f"Con la ráfaga en duda: {chances}.")
    inputs = "; ".join(
        f"{t.term(name)}, {_spread(e)} ({t.term(e['basis'])})" for name, e in uncertainty["inputs"].items()
    )
    unsampled = t.terms(";".join(uncertainty["not_sampled"])) or t("none", "ninguno")
    source = f" {uncertainty['source']}" if uncertainty["source"] else ""
    page.add(
        "text",
        text=t(
            f"That rests on these inputs alone: {inputs}.{source} The error of the models themselves is left out, "
            f"and so is any doubt about the geometry. Models not sampled: {unsampled}.",
            f"Eso se apoya solo en estos datos: {inputs}.{source} No se incluyen el error de los propios modelos "
            f"ni las dudas sobre la geometría. Modelos no muestreados: {unsampled}.",
        ),
    )


def add_details(page: Page, uncertainty: Mapping[str, Any], gust_ms: float) -> None:
    t, job = page.t, f"probability/{page.name}"
    probabilities = page.frame("probability")
    curves = _under_uniform(page, "fragility")
    if not curves.empty:
        with page.figure("fragility", t("Fragility under uniform pressure", "Fragilidad con presión uniforme")) as axes:
            figures.dashed(axes, curves, "model", "gust_ms", "failure_probability", t.term)
            axes.axvline(gust_ms, color="0.6", label=t("gust of the case", "ráfaga del caso"))
            figures.label(axes, t.term("gust_ms"), t.term("failure_probability") + " (–)")
            figures.legend(axes)
    caption = t("Probability of failure", "Probabilidad de falla") + f" (n = {uncertainty['samples']})"
    columns = "model:t distribution:t failure_probability:% standard_error:1 median_failure_gust_ms:3 flags:s"
    page.table("probability", caption, columns, probabilities, job=job)
    shares = _under_uniform(page, "sensitivity")
    caption = t("The inputs that matter, under uniform pressure", "Los datos que importan, con presión uniforme")
    page.table(
        "sensitivity", caption, "model:t input:t share:%", shares[shares["share"] >= _LEAST_SHOWN_SHARE], job=job
    )
    inputs = pd.DataFrame({"input": name, "spread": _spread(e), **e} for name, e in uncertainty["inputs"].items())
    caption = t("Uncertain inputs", "Datos inciertos")
    page.table("uncertain_inputs", caption, "input:t distribution:t spread:s basis:t", inputs, folded=True, job=job)
    for row in probabilities.itertuples():
        page.headlines({f"{row.model}/{row.distribution}/failure_probability": row.failure_probability})
