"""What the paper, the certificates and the workbook read of the jobs that they follow."""

import json

from masoncal.exports.stored import stored_tables
from masoncal.jobs.publish.section import section_path
from masoncal.provenance.record import record_path
from masoncal.study.context import Context

_PUBLISH = "publish/"


class Results:
    """The computing jobs' `records` and `tables`, and the report's `sections` by the job that each presents."""

    def __init__(self, context: Context) -> None:
        upstream = context.job.upstream
        self.records = [json.loads(context.read(record_path(job))) for job in upstream if not job.startswith(_PUBLISH)]
        self.tables = stored_tables(self.records, context.read)
        published = [job.removeprefix(_PUBLISH) for job in upstream if job.startswith(_PUBLISH)]
        self.section_files = {job: section_path(job) for job in published}
        self.sections = {job: json.loads(context.read(file)) for job, file in self.section_files.items()}
