"""The report: one page that needs no other file and runs no script. Its first screen answers, and the rest folds."""

import json
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from masoncal.provenance.digests import digest
from masoncal.report import overview
from masoncal.report.basis import Section, basis_of, drawn_on
from masoncal.report.changes import changes_of
from masoncal.report.page import SHOWN_ROWS
from masoncal.report.templating import template
from masoncal.report.terms import Language
from masoncal.settings.config import ReportSettings
from masoncal.study.baseline import Baseline

_UNIT = re.compile(r" \([^()]*\)$")


def render_report(
    settings: ReportSettings,
    sections: Sequence[Section],
    records: Sequence[Mapping[str, Any]],
    baseline: Baseline | None,
    embed: Callable[[str], str],
) -> str:
    t = Language(settings.language)
    chapters = [
        ("cases", t("Cases", "Casos"), ("collapse", "walls")),
        ("tests", t("Tests and wind", "Ensayos y viento"), ("compression", "pools", "cyclic", "wind")),
        ("materials", t("Materials", "Materiales"), ("materials",)),
        ("papers", t("The papers", "Los artículos"), ("reproduction",)),
    ]
    by_job = {section["job"]: section for section in sections}
    upstream = {record["job"]: drawn_on(record) for record in records}
    groups = overview.verdict_groups(sections, t)
    return template("report.html").render(
        t=t,
        title=t.quoted(settings.title) or t("Masonry study", "Estudio de mampostería"),
        chapters=[(key, title, found) for key, title, of in chapters if (found := overview.of_stages(sections, of))],
        sections=by_job,
        bases={job: basis_of(job, by_job, upstream) for job in by_job},
        # A badge on every result would tell none from another, so then the page says it once.
        all_synthetic=all("synthetic" in section["origin"] for section in sections),
        overview=overview,
        groups=groups,
        calibrated=overview.of_stages(sections, overview.CALIBRATING),
        doubts=overview.doubts_that_matter(sections, "verdicts" if groups else "findings"),
        baseline=baseline,
        changes=changes_of(baseline.moves, t) if baseline else [],
        shown_rows=SHOWN_ROWS,
        records=records,
        embed=embed,
        anchor=lambda kind, job: f"{kind}-{digest(job.encode())[:10]}",
        input_name=lambda key: _in_a_list(t.term(key)),
        dump=lambda content: json.dumps(content, ensure_ascii=False),
    )


def _in_a_list(term: str) -> str:
    """Without its unit, and in lower case unless it starts with a name or a symbol."""
    term = _UNIT.sub("", term)
    return term if term.startswith(("Poisson", "Popovics")) or not term[:2].isalpha() else term[0].lower() + term[1:]
