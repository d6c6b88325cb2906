"""The papers' printed results beside ours."""

import pandas as pd

from masoncal.report.formats import rounded
from masoncal.report.page import Page

_STATUSES = ("reproduced", "differs", "used_to_infer", "cannot_be_checked")
_COLUMNS = "table:s quantity:s published:s computed:s difference_pct:2 tolerance:2 status:t note:s"


def build(page: Page) -> None:
    t = page.t
    page.title = t("Beside the published values", "Junto a los valores publicados")
    rows = _translated(page, page.frame("reproduction"))
    page.part = "parameters"
    caption = t("Headline results", "Resultados principales")
    columns = "paper:s quantity:s published:s computed:s status:t note:s"
    page.table("headlines", caption, columns, rows[rows["headline"]])

    page.part = "details"
    page.text(
        "A value that was used to infer one of our inputs is no evidence, however well it matches.",
        "Un valor usado para inferir uno de nuestros datos no es evidencia, por bien que coincida.",
    )
    papers = rows.groupby("paper", sort=False)
    counts = pd.crosstab(rows["paper"], rows["status"]).reindex(rows["paper"].unique(), columns=_STATUSES, fill_value=0)
    caption = t("Printed results", "Resultados impresos")
    page.table("counts", caption, f"paper:s {' '.join(_STATUSES)}", counts.reset_index(names="paper"))
    for number, (paper, own) in enumerate(papers, start=1):
        page.table(f"paper-{number}", paper, _COLUMNS, own, folded=True)


def _translated(page: Page, rows: pd.DataFrame) -> pd.DataFrame:
    t = page.t
    texts = {key: rows[t(key, f"{key}_es")] for key in ("table", "quantity", "note")}
    computed = [t.term(value) if value in ("True", "False") else rounded(value) for value in rows["computed"]]
    return rows.assign(**texts, computed=computed, published=rows["published"].map(t.term))
