"""The study's manuscript to results/paper.pdf."""

import sys

from masoncal.jobs.publish.results import Results
from masoncal.problems import Problem, raise_any
from masoncal.provenance.digests import version_of
from masoncal.provenance.record import RESULTS
from masoncal.report.manuscript.compiling import compile_manuscript
from masoncal.report.manuscript.keys import Keys
from masoncal.report.manuscript.shelves import Shelves
from masoncal.report.terms import Language
from masoncal.report.typeset import open_press
from masoncal.study.context import Context
from masoncal.study.presenting import PAPER


def run(context: Context) -> None:
    settings, folder = context.plan.config.report, (context.root / PAPER).resolve()
    context.record.packages["typst"] = version_of("typst")
    raise_any(
        Problem(f"this link leads out of {PAPER}/", "put a copy of the file in its place", path)
        for path in context.job.declared
        if not (context.root / path).resolve().is_relative_to(folder)
    )
    files = {path.removeprefix(f"{PAPER}/"): context.read(path) for path in context.job.declared}
    results = Results(context)
    with open_press() as press:
        keys = Keys(results.tables, results.sections)
        shelves = Shelves(keys, results.section_files, context.read, Language(settings.language), press)
        pdf, warnings = compile_manuscript(files, settings.title, shelves, press)
        press.warn_of_lacking(context.job.id)
    for warning in warnings:
        print(f"{context.job.id}: warning: {warning}", file=sys.stderr)
    context.origins |= shelves.origins
    context.write(f"{RESULTS}/paper.pdf", pdf)
