"""One batch's or one case's figures, paper tables and part of the report."""

import importlib

from masoncal.provenance.record import PROCESSED
from masoncal.report.page import Page
from masoncal.study.context import Context
from masoncal.tables.cells import to_json


def section_path(job: str) -> str:
    return f"{PROCESSED}/sections/{job}.json"


def run(context: Context) -> None:
    job = context.job.name
    page = Page(job, context.plan.config.report.language, context.job.upstream, context.read, context.write)
    importlib.import_module(f"masoncal.report.sections.{job.partition('/')[0]}").build(page)
    context.origins |= page.origins
    context.write(section_path(job), to_json(page.content()))
