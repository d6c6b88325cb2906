"""The files among the outputs that no record lists. masoncal neither overwrites nor deletes those it did not write."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from dataclasses import dataclass

from masoncal.problems import InputError, Problem, raise_any
from masoncal.provenance.paths import composed
from masoncal.provenance.record import PROCESSED, RESULTS, is_inside
from masoncal.study.history.entries import read_entry, run_files
from masoncal.study.history.journal import read_journal
from masoncal.study.history.store import Store
from masoncal.study.staleness import Survey

_MACROS, _MACROS_START = f"{RESULTS}/macros.tex", rb"% \masoncal{KEY}"


@dataclass(frozen=True)
class Unrecorded:
    """`left_over` are ours, as the history shows, but their records were deleted.

    Where records were deleted and there is no history to tell, files may be in neither list. A run may then overwrite
    them, once it has entered them in the history.
    """

    foreign: list[str]
    left_over: list[str]


def sort_unrecorded(survey: Survey) -> Unrecorded:
    digests = {composed(path): survey.digest(path) for path in survey.unrecorded()}
    left_over = _written_by_jobs(survey, digests) if digests else set()
    others = [path for path in digests if path not in left_over]
    unknown = []
    if _MACROS in others and (survey.plan.root / _MACROS).read_bytes().startswith(_MACROS_START):
        unknown.append(RESULTS)
    if any(is_inside(path, PROCESSED) and path.endswith("/summary.json") for path in others):
        unknown.append(PROCESSED)
    return Unrecorded([path for path in others if not (unknown and is_inside(path, *unknown))], sorted(left_over))


def _written_by_jobs(survey: Survey, digests: dict[str, str | None]) -> set[str]:
    """The first run that has a file tells whether one of its jobs wrote it."""
    journal, undecided = read_journal(survey.plan.root), dict(digests)
    written = {
        (composed(p), sha256) for files in (journal.held if journal else {}).values() for p, sha256 in files.items()
    }
    for file in run_files(survey.plan.root).values():
        with suppress(InputError):
            entry = read_entry(file)
            if met := [
                composed(path) for path, sha256 in entry.results.items() if undecided.get(composed(path)) == sha256
            ]:
                records = entry.records(Store(survey.hasher)).values()
                written.update(output for record in records for output in record.outputs.items())
                undecided = {path: sha256 for path, sha256 in undecided.items() if path not in met}
        if not undecided:
            break
    return {path for path, sha256 in digests.items() if (path, sha256) in written}


def refuse_overwriting(outputs: Iterable[str], foreign: Collection[str]) -> None:
    cause = "masoncal did not write this file, and would now overwrite it"
    raise_any(Problem(cause, "move or rename it", path) for path in outputs if path in foreign)
