"""Whether a wall falls, whether it cracks, and whether it meets the code."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

from masoncal.notes import merged
from masoncal.outofplane import verdicts
from masoncal.report.answers import Answer, Tone, Verdict, against, apart, margin
from masoncal.report.formats import percent, rounded
from masoncal.report.page import Page
from masoncal.report.sections.collapse_figures import add_mechanisms
from masoncal.report.sections.collapse_range import add_range, interval_pa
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
    answers = [_short_falls(page, verdict, summary["wind"]), _short_cracks(page, verdict), _short_code(page, verdict)]
    doubts = [verdict["doubts"]]
    if _crack_turns(verdict):
        doubts.append("verdict_turns_on_doubt")
    if _interval_turns(verdict, summary["wind"]):
        doubts.append("verdict_turns_in_interval")
    page.verdicts.append(Verdict(answers, merged(doubts)))
    page.macros["verdict"] = page.t.term(headline)
    page.headlines(verdict[list(_CITED)])


def _headline(verdict: pd.Series) -> str:
    if verdict["reason"]:
        return "turns_on_doubt"
    if verdict["verdict"] == "stands" and pd.notna(verdict["fails_at_design"]) and verdict["fails_at_design"]:
        return "stands_below_code"
    return "may_fall" if verdict["verdict"] == "mixed" else verdict["verdict"]


def _crack_turns(verdict: pd.Series) -> bool:
    """Whether the doubted gust lies on the other side of the first crack."""
    if pd.isna(verdict["cracks"]) or pd.isna(verdict["doubted_pressure_pa"]):
        return False
    return bool((verdict["doubted_pressure_pa"] > verdict["cracking_pressure_pa"]) != verdict["cracks"])


def _interval_turns(verdict: pd.Series, wind: Mapping[str, Any]) -> bool:
    """Whether a plain yes or no fails to hold over the gust's interval."""
    ends = verdict["collapse_low_pa"], verdict["collapse_high_pa"]
    within = {verdicts.verdict(pressure, *ends) for pressure in interval_pa(verdict, wind)}
    return verdict["verdict"] != "mixed" and len(within) > 1


def _falls(page: Page, verdict: pd.Series, wind: Mapping[str, Any]) -> str:
    t = page.t
    pressure, low, high = apart(*verdict[["pressure_pa", *_CITED[:2]]])
    gust, slow, fast = apart(*verdict[["gust_ms", *_CITED[2:4]]])
    method = f" ({t.term(wind['method'])})" if "method" in wind else ""
    text = t(
        f"It falls at {low} to {high} Pa, in a gust of {slow} to {fast} m/s. "
        f"It had {pressure} Pa, from {gust} m/s{method}.",
        f"Cae entre {low} y {high} Pa, con una ráfaga de {slow} a {fast} m/s. "
        f"Recibió {pressure} Pa, por {gust} m/s{method}.",
    )
    if _interval_turns(verdict, wind):
        least, greatest = rounded(wind["low_ms"], 3), rounded(wind["high_ms"], 3)
        text += t(
            f" The gust's 90% interval, {least} to {greatest} m/s, reaches that range.",
            f" El intervalo del 90 % de la ráfaga, de {least} a {greatest} m/s, alcanza el de colapso.",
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
    t, (pressure, _) = page.t, apart(verdict["cracking_pressure_pa"], verdict["pressure_pa"])
    if pd.isna(verdict["cracks"]):
        return t("Does it crack? The elastic plate gave no answer.", "¿Se fisura? La placa elástica no dio respuesta.")
    if _crack_turns(verdict):
        return t(
            f"Does it crack? That turns on the doubted gust: it cracks from {pressure} Pa.",
            f"¿Se fisura? Depende de la ráfaga en duda: se fisura desde {pressure} Pa.",
        )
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
        ratio, _ = apart(verdict["design_ratio"], 1)
        governing += f", {t('at', 'con')} {ratio} {t('times its limit', 'veces su límite')}"
    return f"{question} {reply} {t('What governs is', 'Rige')}: {governing}."


def _short_falls(page: Page, verdict: pd.Series, wind: Mapping[str, Any]) -> Answer:
    """The margin is to the nearer end of the range, and there is none within it."""
    t = page.t
    pressure, low, high = verdict[["pressure_pa", "collapse_low_pa", "collapse_high_pa"]]
    figures = against(t, pressure, low, high, unit="Pa")
    chance = f"(P {percent(fall_probability(page)['failure_probability'])})"
    if interval_pa(verdict, wind) and "gust_ms" not in page.summary("uncertainty.json")["inputs"]:
        chance = ""  # it takes as exact a gust that too few stations leave least certain
    if verdict["reason"]:
        return _in_doubt(page, verdict, low, high)
    if verdict["verdict"] == "mixed":
        return Answer(t("It may", "Puede caer"), "warn", chance, figures)
    if verdict["verdict"] == "fails":
        return Answer(t("Yes", "Sí"), "bad", f"{margin(pressure, high)} {chance}".strip(), figures)
    return Answer("No", "good", f"{margin(pressure, low)} {chance}".strip(), figures)


def _in_doubt(page: Page, verdict: pd.Series, *limits: float) -> Answer:
    t = page.t
    pressure, *_ = apart(verdict["pressure_pa"], *limits)
    doubted = against(t, verdict["doubted_pressure_pa"], *limits, unit="Pa")
    return Answer(t("In doubt", "En duda"), "warn", figures=f"{pressure} {t('or', 'o')} {doubted}")


def _short_cracks(page: Page, verdict: pd.Series) -> Answer:
    t, compared = page.t, (verdict["pressure_pa"], verdict["cracking_pressure_pa"])
    if pd.isna(verdict["cracks"]):
        return Answer(t("No answer", "Sin respuesta"))
    if _crack_turns(verdict):
        return _in_doubt(page, verdict, verdict["cracking_pressure_pa"])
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
