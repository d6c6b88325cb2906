"""Whether a wall falls, whether it cracks, and whether it meets the code."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from masoncal.report.answers import Answer, Tone, Verdict, against, margin
from masoncal.report.formats import percent, rounded
from masoncal.report.page import Page
from masoncal.report.sections.collapse_figures import add_mechanisms
from masoncal.report.sections.collapse_range import add_range
from masoncal.report.sections.risk import fall_probability
from masoncal.settings.collapse import FreeWall

_CITED = (
    "collapse_low_pa",
    "collapse_high_pa",
    "collapse_low_gust_ms",
    "collapse_high_gust_ms",
    "cracking_pressure_pa",
    "design_ratio",
)
_TONES: dict[str, Tone] = {
    "stands": "good",
    "stands_below_code": "warn",
    "may_fall": "warn",
    "turns_on_doubt": "warn",
    "fails": "bad",
}


def add_statements(page: Page, summary: Mapping[str, Any]) -> None:
    verdict = page.frame("verdict").iloc[0]
    headline = _headline(verdict)
    page.add("verdict", verdict=headline, text=_falls(page, verdict, summary["wind"]), tone=_TONES[headline])
    page.add("text", text=_cracks(page, verdict))
    page.add("text", text=_meets_code(page, verdict))
    answers = [_short_falls(page, verdict), _short_cracks(page, verdict), _short_code(page, verdict)]
    page.verdicts.append(Verdict(answers, verdict["doubts"]))
    page.macros["verdict"] = page.t.term(headline)
    page.headlines(verdict[list(_CITED)])


def _headline(verdict: pd.Series) -> str:
    if verdict["reason"]:
        return "turns_on_doubt"
    if verdict["verdict"] == "stands" and pd.notna(verdict["fails_at_design"]) and verdict["fails_at_design"]:
        return "stands_below_code"
    return "may_fall" if verdict["verdict"] == "mixed" else verdict["verdict"]


def _falls(page: Page, verdict: pd.Series, wind: Mapping[str, Any]) -> str:
    t = page.t
    pressure, gust, low, high, slow, fast = (
        rounded(verdict[key], 3) for key in ("pressure_pa", "gust_ms", *_CITED[:4])
    )
    method = f" ({t.term(wind['method'])})" if "method" in wind else ""
    text = t(
        f"It falls at {low} to {high} Pa, in a gust of {slow} to {fast} m/s. "
        f"It had {pressure} Pa, from {gust} m/s{method}.",
        f"Cae entre {low} y {high} Pa, con una ráfaga de {slow} a {fast} m/s. "
        f"Recibió {pressure} Pa, por {gust} m/s{method}.",
    )
    if pd.notna(verdict["doubted_gust_ms"]):
        doubted = rounded(verdict["doubted_gust_ms"], 3)
        other = t.term(verdict["doubted_verdict"].replace("mixed", "may_fall")).lower()
        text += t(
            f" The gust may have been {doubted} m/s, and then the verdict is: {other}.",
            f" La ráfaga pudo ser de {doubted} m/s, y entonces el veredicto es: {other}.",
        )
    return text


def _cracks(page: Page, verdict: pd.Series) -> str:
    t, pressure = page.t, rounded(verdict["cracking_pressure_pa"], 3)
    if pd.isna(verdict["cracks"]):
        return t("Does it crack? The elastic plate gave no answer.", "¿Se fisura? La placa elástica no dio respuesta.")
    if verdict["cracks"]:
        return t(f"Does it crack? Yes, from {pressure} Pa.", f"¿Se fisura? Sí, desde {pressure} Pa.")
    return t(f"Does it crack? No, not below {pressure} Pa.", f"¿Se fisura? No, por debajo de {pressure} Pa.")


def _meets_code(page: Page, verdict: pd.Series) -> str:
    t = page.t
    question = t("Does it meet NSR-10?", "¿Cumple la NSR-10?")
    if pd.isna(verdict["fails_at_design"]):
        reply = t("Not checked: the case has no design speed.", "Sin verificar: el caso no tiene velocidad de diseño.")
        return f"{question} {reply}"
    reply = (
        "No." if verdict["fails_at_design"] else t("Yes, in the clauses checked.", "Sí, en las cláusulas verificadas.")
    )
    governing = f"{t.term(verdict['design_check'])} ({verdict['design_clause']})"
    if pd.notna(verdict["design_ratio"]):
        governing += f", {t('at', 'con')} {verdict['design_ratio']:.2f} {t('times its limit', 'veces su límite')}"
    return f"{question} {reply} {t('What governs is', 'Rige')}: {governing}."


def _short_falls(page: Page, verdict: pd.Series) -> Answer:
    """The margin is to the nearer end of the range, and there is none within it."""
    t = page.t
    pressure, low, high = verdict[["pressure_pa", "collapse_low_pa", "collapse_high_pa"]]
    figures = against(t, pressure, low, high, unit="Pa")
    chance = f"(P {percent(fall_probability(page)['failure_probability'])})"
    if verdict["reason"]:
        other = f"{t('or', 'o')} {rounded(verdict['doubted_pressure_pa'], 3)}"
        return Answer(t("In doubt", "En duda"), "warn", figures=figures.replace(" ", f" {other} ", 1))
    if verdict["verdict"] == "mixed":
        return Answer(t("It may", "Puede caer"), "warn", chance, figures)
    if verdict["verdict"] == "fails":
        return Answer(t("Yes", "Sí"), "bad", f"{margin(pressure, high)} {chance}", figures)
    return Answer("No", "good", f"{margin(pressure, low)} {chance}", figures)


def _short_cracks(page: Page, verdict: pd.Series) -> Answer:
    t, compared = page.t, (verdict["pressure_pa"], verdict["cracking_pressure_pa"])
    if pd.isna(verdict["cracks"]):
        return Answer(t("No answer", "Sin respuesta"))
    details = margin(*compared), against(t, *compared, unit="Pa")
    return Answer(t("Yes", "Sí"), "warn", *details) if verdict["cracks"] else Answer("No", "good", *details)


def _short_code(page: Page, verdict: pd.Series) -> Answer:
    t = page.t
    if pd.isna(verdict["fails_at_design"]):
        return Answer(t("Not checked", "Sin verificar"), figures=t("no design speed", "sin velocidad de diseño"))
    details = margin(verdict["design_ratio"], 1), t.term(verdict["design_check"])
    return Answer("No", "bad", *details) if verdict["fails_at_design"] else Answer(t("Yes", "Sí"), "good", *details)


def add_details(page: Page, summary: Mapping[str, Any]) -> None:
    t = page.t
    verdict = page.frame("verdict").iloc[0]
    add_range(page, verdict, summary["wind"])
    add_mechanisms(page, FreeWall.model_validate(summary["case"]["wall"]), verdict)
    checks = page.frame("code_check").rename(columns={"unit": "in_unit"})
    governing = checks.sort_values("ratio", ascending=False, kind="stable").drop_duplicates("check").sort_index()
    columns = "clause:s check:t combination:s wind:t pressure_pa:3 demand:3 capacity:3 in_unit:s ratio:3 passes:t"
    caption = t("NSR-10: each check in its worst combination", "NSR-10: cada verificación en su peor combinación")
    page.table("code_check", caption, columns, governing)
