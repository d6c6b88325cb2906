"""An untested wall loaded in its plane."""

import pandas as pd

from masoncal.report.answers import Answer, Tone, Verdict, against, apart, margin
from masoncal.report.formats import rounded
from masoncal.report.page import Page
from masoncal.report.sections.capacity import COLUMNS
from masoncal.report.sections.wall_figures import add_capacity_curve, add_stiffness

_TONES: dict[str, Tone] = {"repairable": "good", "irreparable": "bad", "fails": "bad"}


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('In-plane wall', 'Muro en su plano')}: {page.name}"
    verdict, predictions = page.frame("verdict").iloc[0], page.frame("predictions")
    capacity = page.frame("capacity")
    page.part = "verdicts"
    text = _in_words(page, verdict, capacity, predictions)
    page.add("verdict", verdict=verdict["verdict"], text=text, tone=_TONES[verdict["verdict"]])
    page.verdicts.append(_answers(page, verdict, predictions[predictions["predictor"] == "capacity"]))
    page.notes(page.frame("notes"), "case")
    page.headlines({**summary["parameters"], "damage_index": verdict["damage_index"]})

    page.part = "details"
    if not capacity.empty:
        add_capacity_curve(page, capacity, predictions, verdict["damage_limit"])
    add_stiffness(page, predictions)
    walls = len(summary["pooled_with"])
    caption = t(
        f"Capacity, with 90% bands. Tested walls that calibrate it: {walls}.",
        f"Capacidad, con bandas del 90 %. Muros ensayados que la calibran: {walls}.",
    )
    page.table("capacity", caption, f"quantity:t {COLUMNS}", capacity)
    page.sources(summary)
    columns = (
        "predictor:t decides:t point force_kn:3 stiffness_kn_per_mm:3 displacement_mm:3 "
        "displacement_low_mm:3 displacement_high_mm:3 damage_index:2"
    )
    page.table("predictions", t("Predictions", "Predicciones"), columns, predictions, folded=True)


def _in_words(page: Page, verdict: pd.Series, capacity: pd.DataFrame, predictions: pd.DataFrame) -> str:
    t = page.t
    if capacity.empty:
        return t("Its axial load alone crushes it.", "Su carga axial basta para aplastarlo.")
    band = capacity.set_index("quantity").loc["peak_force_kn"]
    peak, low, high = (rounded(band[f"calibrated{end}"], 3) for end in ("", "_low", "_high"))
    mode, ultimate = t.term(verdict["mode"]), rounded(verdict["ultimate_drift_pct"], 2)
    strength = t(
        f"Its peak is {peak} kN ({low} to {high}), in {mode}, and it fails at a drift of {ultimate}%.",
        f"Su pico es de {peak} kN ({low} a {high}), por {mode}, y falla con una deriva del {ultimate} %.",
    )
    if pd.isna(verdict["drift_pct"]):
        force = rounded(predictions["force_kn"].abs().max(), 3)
        return f"{strength} " + t(f"It cannot carry {force} kN.", f"No resiste {force} kN.")
    damage, limit = apart(verdict["damage_index"], verdict["damage_limit"], least_digits=2)
    reach, drift = (rounded(verdict[key], 2) for key in ("displacement_mm", "drift_pct"))
    state = t.term(verdict["drift_state"]).lower()
    return f"{strength} " + t(
        f"The damage index reaches {damage}, against a limit of {limit}, at {reach} mm. That is a drift of {drift}%: "
        f"{state}, by the limits of Cruz and Lafuente's confined walls.",
        f"El índice de daño llega a {damage}, con un límite de {limit}, a {reach} mm. Es una deriva del {drift} %: "
        f"{state}, según los límites de los muros confinados de Cruz y Lafuente.",
    )


def _answers(page: Page, verdict: pd.Series, response: pd.DataFrame) -> Verdict:
    """The demand is set against the capacity in the terms in which the case gives it."""
    t, damage = page.t, (verdict["damage_index"], verdict["damage_limit"])
    if page.settings["forces_kn"]:
        demand, capacity, unit = response["force_kn"].abs().max(), verdict["peak_force_kn"], "kN"
    else:
        demand, capacity, unit = verdict["drift_pct"], verdict["ultimate_drift_pct"], t("% drift", "% de deriva")
    strength = Answer(margin=margin(demand, capacity), figures=against(t, demand, capacity, unit=unit))
    if verdict["mode"] == "crushing":
        strength = Answer(figures=t("crushed by its axial load", "aplastado por su carga axial"))
    outcome = Answer(t.term(verdict["verdict"]), _TONES[verdict["verdict"]])
    return Verdict([outcome, strength, Answer(margin=margin(*damage), figures=against(t, *damage))], verdict["doubts"])
