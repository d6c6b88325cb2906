"""The papers' printed results beside ours."""

from collections.abc import Mapping, Sequence

import pandas as pd

from masoncal.numerics.verdicts import STATUSES
from masoncal.report.comparison import Finding, findings_by_paper
from masoncal.report.formats import rounded
from masoncal.report.page import Page
from masoncal.tables.cells import from_csv

_COLUMNS = "table:s quantity:m published:s computed:s difference_pct:2 tolerance:2 constant:3 status:t note:m"
_BASELINE = "compared_values our_matches constant_matches our_difference_pct:2 constant_difference_pct:2"


def build(page: Page) -> None:
    t = page.t
    page.title = t("Beside the published values", "Junto a los valores publicados")
    rows = _translated(page, page.frame("reproduction"))
    page.part = "verdicts"
    findings = findings_by_paper(from_csv(page.raw("reproduction.csv")), t)
    findings = {t.quoted(paper): found for paper, found in findings.items()}
    for number, (paper, found) in enumerate(findings.items(), start=1):
        page.table(f"findings-{number}", paper, "table:s finding:s grounds:m", pd.DataFrame(map(_worded, found)))

    page.part = "details"
    _against_constants(page, findings)
    caption = t("Headline results", "Resultados principales")
    columns = "paper:s quantity:m published:s computed:s status:t note:m"
    page.table("headlines", caption, columns, rows[rows["headline"]])
    _every_value(page, rows)


def _worded(finding: Finding) -> dict[str, str]:
    grounds = finding.grounds or finding.detail
    if grounds[:2].isalpha():  # a word, and not a symbol
        grounds = grounds[0].upper() + grounds[1:]
    return {"table": finding.where, "finding": finding.outcome, "grounds": grounds}


def _against_constants(page: Page, findings: Mapping[str, Sequence[Finding]]) -> None:
    t = page.t
    placed = [({"paper": paper, "table": each.where}, each) for paper, found in findings.items() for each in found]
    if baselines := [place | finding.baseline for place, finding in placed if finding.baseline]:
        caption = t("Our models against a constant", "Nuestros modelos frente a una constante")
        page.table("baselines", caption, f"paper:s table:s {_BASELINE}", pd.DataFrame(baselines))
        page.text(
            "The constant is the median of a table's printed values of one quantity. It needs no model, and is held "
            "to the same tolerance as we are.",
            "La constante es la mediana de los valores impresos de una misma magnitud en una tabla. No requiere "
            "modelo, y se le exige la misma tolerancia que a nosotros.",
        )
    misses = [place | {"furthest": each.detail} for place, each in placed if each.grounds and each.detail]
    caption = t("The worst miss in each table", "La mayor discrepancia de cada tabla")
    page.table("furthest", caption, "paper:s table:s furthest:m", pd.DataFrame(misses), folded=True)


def _every_value(page: Page, rows: pd.DataFrame) -> None:
    page.text(
        "A value is reproduced only if it is within its tolerance and passes or fails as printed. Counted apart are "
        "those that set or rest on a fitted input, that sum up others, that a constant matches as well, or that "
        "match where most of their kind do not.",
        "Un valor solo se reproduce si está dentro de su tolerancia y cumple o falla igual que el impreso. Se cuentan "
        "aparte los que fijan un dato ajustado o se apoyan en él, los que resumen otros, los que una constante iguala "
        "y los que coinciden donde la mayoría de su clase no lo hace.",
    )
    counts = pd.crosstab(rows["paper"], rows["status"]).reindex(rows["paper"].unique(), columns=STATUSES, fill_value=0)
    caption = page.t("Printed results", "Resultados impresos")
    page.table("counts", caption, f"paper:s {' '.join(STATUSES)}", counts.reset_index(names="paper"), folded=True)
    for number, (paper, own) in enumerate(rows.groupby("paper", sort=False), start=1):
        page.table(f"paper-{number}", paper, _COLUMNS, own, folded=True)


def _translated(page: Page, rows: pd.DataFrame) -> pd.DataFrame:
    t = page.t
    texts = {key: rows[t(key, f"{key}_es")] for key in ("table", "quantity", "note")}
    computed = [t.term(value) if value in ("True", "False") else rounded(value) for value in rows["computed"]]
    published = [t.term(value) if value in ("True", "False") else t.quoted(value) for value in rows["published"]]
    return rows.assign(**texts, paper=rows["paper"].map(t.quoted), computed=computed, published=published)
