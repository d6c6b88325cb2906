"""All the stored tables to one workbook, and the list of keys by which a manuscript cites them."""

from masoncal.exports.workbook import Wording, workbook
from masoncal.jobs.publish.results import Results
from masoncal.provenance.digests import version_of
from masoncal.provenance.record import RESULTS
from masoncal.report.manuscript.keys import KEYS, Keys
from masoncal.report.terms import Language
from masoncal.study.context import Context
from masoncal.tables.cells import to_csv


def run(context: Context) -> None:
    settings, results = context.plan.config.report, Results(context)
    context.record.packages["XlsxWriter"] = version_of("XlsxWriter")
    context.origins.update(origin for record in results.records for origin in record["origin"])
    t = Language(settings.language)
    title = settings.title or t("Masonry study", "Estudio de mampostería")
    data = workbook(title, results.tables.values(), results.records, Wording(t, t.prose, t.term))
    context.write(f"{RESULTS}/results.xlsx", data)
    context.write(
        KEYS, to_csv(("function", "key", "unit", "meaning"), Keys(results.tables, results.sections).listing())
    )
