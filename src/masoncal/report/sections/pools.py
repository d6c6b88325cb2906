"""A pool of compression batches."""

import pandas as pd

from masoncal.compression.verdicts import SIGNIFICANCE
from masoncal.notes import merged
from masoncal.report.answers import Answer, Tone, Verdict, against, margin
from masoncal.report.page import Page
from masoncal.report.sections.calibration import add_parameters, add_relations
from masoncal.report.sections.compression_findings import add_extent

_TONES: dict[str, Tone] = {"agrees": "good", "differs": "bad", "too_few_specimens": "warn"}


def build(page: Page) -> None:
    t = page.t
    page.title = f"{t('Pooled batches', 'Lotes combinados')}: {page.name}"
    page.summary()
    agreement, specimens = page.frame("agreement"), page.frame("specimens")
    add_extent(page, specimens)
    named = [each.partition(" ") for each in agreement["quantity"]]  # a quantity, then the user's name of a group
    agreement = agreement.assign(quantity=[each[0] for each in named], group=[each[2] for each in named])
    page.part = "verdicts"
    batches = page.settings["batches"]
    for row in agreement[agreement["quantity"] == "overall"].itertuples():
        text = t(f"Batch {row.batch}, against those before it.", f"Lote {row.batch}, frente a los anteriores.")
        page.add("verdict", verdict=row.verdict, text=text, tone=_TONES[row.verdict])
        answers = _answers(page, row.verdict, agreement[agreement["batch"] == row.batch])
        compared = specimens[specimens["batch"].isin(batches[: batches.index(row.batch) + 1])]
        page.verdicts.append(Verdict(answers, merged(compared["doubts"]), row.batch))
    page.part = "parameters"
    add_parameters(page)
    columns = "batch:s quantity:t group:s earlier_mean mean difference_pct:2 p_value:2 verdict:t"
    caption = t("Agreement with the earlier batches", "Concordancia con los lotes anteriores")
    page.table("agreement", caption, columns, agreement)
    page.notes(page.frame("notes"), "specimen")
    page.part = "details"
    add_relations(page, specimens.dropna(subset=["modulus_mpa", "eps_b"], how="all"), "batch")


def _answers(page: Page, verdict: str, quantities: pd.DataFrame) -> list[Answer]:
    """With the quantity that agrees least."""
    t = page.t
    word = {"agrees": t("Yes", "Sí"), "differs": "No", "too_few_specimens": t("Undecided", "Sin decidir")}[verdict]
    answers = [Answer(word, _TONES[verdict]), Answer(), Answer()]
    for row in quantities.dropna(subset="p_value").nsmallest(1, "p_value").itertuples():
        answers[1] = Answer(margin=margin(row.mean, row.earlier_mean), figures=t.term(row.quantity))
        answers[2] = Answer(figures=against(t, row.p_value, SIGNIFICANCE))
    return answers
