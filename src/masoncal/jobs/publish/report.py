"""Put the sections together into one page, and the headline numbers into one file of macros."""

import base64
import json

from masoncal.jobs.publish.section import section_path
from masoncal.provenance.record import RESULTS, record_path
from masoncal.report.document import render_report
from masoncal.report.latex import macros_file
from masoncal.study.baseline import since_last_kept
from masoncal.study.context import Context
from masoncal.study.layout import REPORT


def run(context: Context) -> None:
    published = [job.removeprefix("publish/") for job in context.job.upstream if job.startswith("publish/")]
    sections = [json.loads(context.read(section_path(job))) for job in published]
    records = [
        json.loads(context.read(record_path(job))) for job in context.job.upstream if not job.startswith("publish/")
    ]
    context.origins.update(origin for section in sections for origin in section["origin"])

    def embed(path: str) -> str:
        kind = "svg+xml" if path.endswith(".svg") else "png"
        return f"data:image/{kind};base64,{base64.b64encode(context.read(path)).decode()}"

    context.write(
        REPORT, render_report(context.plan.config.report, sections, records, since_last_kept(context), embed).encode()
    )
    context.write(f"{RESULTS}/macros.tex", macros_file(sections).encode())
