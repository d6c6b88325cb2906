"""A compression batch's groups under its standard."""

from typing import Any

import numpy as np
import pandas as pd

from masoncal.compression.kinds import broken, kinds_of
from masoncal.report import colours, figures
from masoncal.report.answers import Answer, Tone, Verdict, against, apart, margin
from masoncal.report.page import Page
from masoncal.report.sections.compression_findings import add_strengths_found

_DRAWN_GROUPS = 12
_NAME_LENGTH = 24
_SPREAD = 0.22  # of the distance between groups, on each side, so that equal strengths show
_HEADLINES = {"meets": "meets", "fails": "falls_short", "undecided": "undecided"}
_TONES: dict[str, Tone] = {"meets": "good", "fails": "bad", "undecided": "warn"}
_LINES = {
    "result_mpa": ("k", "-"),
    "specified_mpa": (colours.VERMILION, "--"),
    "least_allowed_mpa": (colours.ORANGE, ":"),
}


def add_acceptance(page: Page, specimens: pd.DataFrame) -> None:
    t, groups = page.t, page.frame("acceptance")
    page.part = "verdicts"
    for row in groups[groups["verdict"] != "not_specified"].itertuples():
        page.add("verdict", verdict=_HEADLINES[row.verdict], text=_statement(page, row), tone=_TONES[row.verdict])
        page.verdicts.append(_answers(page, row))
        page.macros[f"{row.group or row.kind}/acceptance"] = t.term(_HEADLINES[row.verdict])
    add_strengths_found(page, groups, specimens)
    page.part = "parameters"
    columns = (
        "group:s kind:t count mean_mpa least_mpa result_mpa specified_mpa least_allowed_mpa verdict:t clause:p flags:s"
    )
    caption = t("Strengths under the standard", "Resistencias según la norma")
    shown = groups.replace({"verdict": {"not_specified": ""}})
    page.table("acceptance", caption, columns, shown, names={"fails": _HEADLINES["fails"]})
    page.part = "details"
    _add_strengths(page, broken(specimens), groups[groups["mean_mpa"].notna()])


def _answers(page: Page, row: Any) -> Verdict:
    t = page.t
    word = {"meets": t("Yes", "Sí"), "fails": "No", "undecided": t("Undecided", "Sin decidir")}[row.verdict]
    answers = [Answer(word, _TONES[row.verdict])]
    for value, limit in ((row.result_mpa, row.specified_mpa), (row.least_mpa, row.least_allowed_mpa)):
        is_known = pd.notna(value) and pd.notna(limit)
        compared = Answer(margin=margin(value, limit), figures=against(t, value, limit, unit="MPa"))
        answers.append(compared if is_known else Answer())
    return Verdict(answers, row.doubts, row.group, t.term(row.kind))


def _statement(page: Page, row: Any) -> str:
    t = page.t
    name = f"{row.group} ({t.term(row.kind)})" if row.group else t.term(row.kind).capitalize()
    result, specified = apart(row.result_mpa, row.specified_mpa, least_digits=4)
    least, allowed = apart(row.least_mpa, row.least_allowed_mpa, least_digits=4)
    if row.verdict == "undecided":
        text = t(
            f"{name}: no result to set against {specified} MPa.",
            f"{name}: sin resultado que comparar con {specified} MPa.",
        )
    else:
        text = t(
            f"{name}: {result} MPa from {row.count} specimens, against {specified} MPa specified.",
            f"{name}: {result} MPa en {row.count} probetas, frente a {specified} MPa especificados.",
        )
    if pd.notna(row.least_allowed_mpa):
        text += t(
            f" The weakest has {least} MPa, and needs {allowed}.", f" La más débil da {least} MPa y necesita {allowed}."
        )
    if row.clause:
        text += f" {t.prose(row.clause)}."
    return text


def _add_strengths(page: Page, specimens: pd.DataFrame, groups: pd.DataFrame) -> None:
    """One figure for each kind, since their strengths differ by orders of magnitude."""
    t = page.t
    for kind, rows in groups.groupby("kind", sort=False):
        rows, of_kind = rows.head(_DRAWN_GROUPS), specimens[kinds_of(specimens) == kind]
        caption = f"{t('Strength of each specimen', 'Resistencia de cada probeta')}: {t.term(kind)}"
        with page.figure(f"strengths-{kind}", caption, height=1.4 + 0.3 * len(rows)) as axes:
            for place, row in enumerate(rows.itertuples()):
                strengths = of_kind.loc[of_kind["group"] == row.group, "corrected_strength_mpa"]
                across = place + np.linspace(-_SPREAD, _SPREAD, len(strengths) + 2)[1:-1]
                axes.plot(strengths, across, "o", mfc="none", color=colours.BLUE)
            places = np.arange(len(rows))
            for column, (colour, dash) in _LINES.items():
                if rows[column].notna().any():
                    label = t.term(column).removesuffix(" (MPa)").lower()
                    axes.vlines(rows[column], places - 0.4, places + 0.4, colour, dash, lw=1.4, label=label)
            axes.set_yticks(places, [name[:_NAME_LENGTH] for name in rows["group"]])
            axes.set(xlim=(0, 1.05 * axes.get_xlim()[1]), ylim=(len(rows) - 0.5, -0.5))
            figures.label(axes, t.term("corrected_strength_mpa"), "")
            if axes.get_legend_handles_labels()[0]:
                axes.figure.legend(loc="outside upper center", ncols=3, columnspacing=1)
