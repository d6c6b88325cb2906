"""The papers' printed results beside ours."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from masoncal.report.formats import rounded
from masoncal.report.page import Page

_STATUSES = ("reproduced", "differs", "used_to_infer", "cannot_be_checked")
_COLUMNS = "table:s quantity:s published:s computed:s difference_pct:2 tolerance:2 status:t note:s"


def build(page: Page) -> None:
    t = page.t
    page.title = t("Beside the published values", "Junto a los valores publicados")
    rows = [_shown(page, row) for row in page.rows("reproduction.csv")]
    page.part = "parameters"
    caption = t("Headline results", "Resultados principales")
    columns = "paper:s quantity:s published:s computed:s status:t note:s"
    page.table("headlines", caption, columns, [row for row in rows if row["headline"] == "True"])

    page.part = "details"
    page.text(
        "A value that was used to infer one of our inputs is no evidence, however well it matches.",
        "Un valor usado para inferir uno de nuestros datos no es evidencia, por bien que coincida.",
    )
    papers = {
        paper: [row for row in rows if row["paper"] == paper] for paper in dict.fromkeys(row["paper"] for row in rows)
    }
    counts = [
        {"paper": paper, **dict.fromkeys(_STATUSES, 0), **Counter(r["status"] for r in own)}
        for paper, own in papers.items()
    ]
    page.table("counts", t("Printed results", "Resultados impresos"), f"paper:s {' '.join(_STATUSES)}", counts)
    for number, (paper, own) in enumerate(papers.items(), start=1):
        page.table(f"paper-{number}", paper, _COLUMNS, own, folded=True)


def _shown(page: Page, row: Mapping[str, str]) -> dict[str, Any]:
    t = page.t
    texts = {key: t(row[key], row[f"{key}_es"]) for key in ("table", "quantity", "note")}
    is_verdict = row["computed"] in ("True", "False")
    computed = t.term(row["computed"]) if is_verdict else rounded(row["computed"])
    return {**row, **texts, "computed": computed, "published": t.term(row["published"])}
