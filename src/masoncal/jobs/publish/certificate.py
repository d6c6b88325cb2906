"""One batch to its certificate, and to the list of its data's digests."""

from pathlib import PurePosixPath

from typst import TypstError

from masoncal.jobs.publish.results import Results
from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import version_of
from masoncal.provenance.record import RESULTS
from masoncal.report.certificate.form import Form
from masoncal.report.certificate.issuing import digest_list, issue
from masoncal.report.terms import Language
from masoncal.report.typeset import open_press
from masoncal.settings.config import Certificate
from masoncal.study.context import Context


def run(context: Context) -> None:
    config, results, stem = context.plan.config, Results(context), f"{RESULTS}/{context.job.id}"
    (record,) = results.records
    context.record.packages["typst"] = version_of("typst")
    context.origins.update(record["origin"])
    particulars = Certificate(**context.job.settings["certificates"][record["job"]])
    form = Form(record, results.tables, results.sections[record["job"]], context.read, Language(config.report.language))
    form.images |= {PurePosixPath(logo).name: context.read(logo) for logo in context.job.declared}
    with open_press() as press:
        try:
            pdf = issue(form, config.laboratory, particulars, f"{stem}.sha256", press)
        except TypstError as error:
            if "laboratory.logo" not in error.diagnostic:  # which quotes the line of the layout that failed
                raise
            remedy = "save the image again, in the format that its name says"
            raise InputError(Problem(error.message, remedy, context.job.declared[0])) from None
        press.warn_of_lacking(context.job.id)
    context.write(f"{stem}.pdf", pdf)
    context.write(f"{stem}.sha256", digest_list(record["inputs"]))
