"""How likely a wall's failure is, and what that rests on."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from masoncal.outofplane.fall_probability import MODEL
from masoncal.report import figures
from masoncal.report.formats import percent, rounded
from masoncal.report.page import Page

_LEAST_SHOWN_SHARE = 0.005


def _under_uniform(page: Page, table: str) -> pd.DataFrame:
    """The limit analysis has one distribution, whichever it is."""
    frame = page.frame(table)
    return frame[(frame["distribution"] == "uniform") | (frame["model"] == MODEL)]


def _spread(entry: Mapping[str, Any]) -> str:
    if "low" in entry:
        return f"{entry['low']:g} – {entry['high']:g}"
    return f"σ = {rounded(entry['sd'], 2)}" if "sd" in entry else f"σ/μ = {entry['cov']:.0%}"


def fall_probability(page: Page) -> pd.Series:
    rows = page.frame("probability")
    return rows[rows["model"] == MODEL].iloc[0]


def add_statement(page: Page, uncertainty: Mapping[str, Any]) -> None:
    t, fall = page.t, fall_probability(page)
    chance, doubted = percent(fall["failure_probability"]), percent(fall["doubted_failure_probability"])
    text = t(f"The probability that it falls is {chance}.", f"La probabilidad de que caiga es {chance}.")
    if pd.notna(fall["doubted_failure_probability"]):
        text += t(f" With the doubted gust it is {doubted}.", f" Con la ráfaga en duda es {doubted}.")
    inputs = "; ".join(
        f"{t.term(name)}, {_spread(e)} ({t.term(e['basis'])})" for name, e in uncertainty["inputs"].items()
    )
    source = f" {t.quoted(uncertainty['source'])}" if uncertainty["source"] else ""
    text += t(
        " It rests on the range of collapse, taken as the model's error",
        " Se apoya en el intervalo de colapso, tomado como error del modelo",
    )
    text += t(f", and on these inputs: {inputs}.", f", y en estos datos: {inputs}.") if inputs else "."
    if "gust_ms" not in uncertainty["inputs"]:
        text += t(" It takes the gust as exact.", " Toma la ráfaga como exacta.")
    text += source + t(" Any doubt about the geometry is left out.", " No se incluyen las dudas sobre la geometría.")
    page.add("text", text=text)


def add_details(page: Page, uncertainty: Mapping[str, Any], gust_ms: float) -> None:
    t, job = page.t, f"probability/{page.name}"
    probabilities = page.frame("probability")
    curves = _under_uniform(page, "fragility")
    if not curves.empty:
        with page.figure("fragility", t("Fragility", "Fragilidad")) as axes:
            figures.dashed(axes, curves, "model", "gust_ms", "failure_probability", t.term)
            axes.axvline(gust_ms, color="0.6", label=t("gust of the case", "ráfaga del caso"))
            figures.label(axes, t.term("gust_ms"), t.term("failure_probability") + " (–)")
            figures.legend(axes)
    caption = t("Probability of failure", "Probabilidad de falla") + f" (n = {uncertainty['samples']})"
    columns = "model:t distribution:t failure_probability:% standard_error:1 median_failure_gust_ms:3 flags:s"
    page.table("probability", caption, columns, probabilities, job=job)
    shares = _under_uniform(page, "sensitivity")
    caption = t("The inputs that matter", "Los datos que importan")
    page.table(
        "sensitivity", caption, "model:t input:t share:%", shares[shares["share"] >= _LEAST_SHOWN_SHARE], job=job
    )
    inputs = pd.DataFrame({"input": name, "spread": _spread(e), **e} for name, e in uncertainty["inputs"].items())
    caption = t("Uncertain inputs", "Datos inciertos")
    page.table("uncertain_inputs", caption, "input:t distribution:t spread:s basis:t", inputs, folded=True, job=job)
    for row in probabilities.itertuples():
        page.headlines({f"{row.model}/{row.distribution}/failure_probability": row.failure_probability})
