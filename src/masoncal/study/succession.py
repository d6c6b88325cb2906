"""How new results succeed the old ones. None is lost, and none that is out of date passes as current.

Snakemake deletes a job's outputs before it runs the job. So as a run starts, the results are entered in the history
and the stale ones are taken out of the study. As it ends, each that has no successor is put back, under a notice.
"""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from masoncal.problems import InputError
from masoncal.provenance.paths import as_on_disk, composed
from masoncal.provenance.placing import copy_whole
from masoncal.provenance.record import RESULTS, is_inside
from masoncal.study import layout, notices
from masoncal.study.foreign import sort_unrecorded
from masoncal.study.history.archive import archive_results
from masoncal.study.history.entries import Entry, entry_file, read_entry
from masoncal.study.history.journal import JOURNAL, Journal, read_journal
from masoncal.study.history.store import Store
from masoncal.study.own_rules import OwnRules
from masoncal.study.plan import draft_plan
from masoncal.study.result_files import remove_result
from masoncal.study.staleness import Survey

_UNFINISHED = "A run is in progress, or was killed. The results that it is to replace are in the history, as {}."
_HEADING = "These results no longer match the study. They stay until `masoncal run` has made their successors."


@dataclass(frozen=True)
class Succession:
    """What became of the results from `before`. `survey` is that of the study as the run left it.

    `replaced`, `retired` and `outdated` name jobs, with the study's own rules as one; the outdated are still in the
    study. `edited` names the outputs that had been changed by hand, and `swept` those whose records had been deleted.
    """

    survey: Survey
    before: Entry | None
    after: Entry | None
    replaced: list[str]
    retired: list[str]
    outdated: list[str]
    edited: list[str]
    swept: list[str]


def is_unsettled(root: Path) -> bool:
    """Whether the last run was killed, or left results out of date."""
    return (root / JOURNAL).exists() or notices.has_notices(root)


def secure(survey: Survey) -> None:
    """Enter the results in the history, and note how to put them back. If this fails, none has been touched."""
    root = survey.plan.root
    journal = read_journal(root) or Journal()
    journal.own_is_outdated |= notices.name_own_rules(root)
    with notices.set_aside(root):
        entry = archive_results(survey, is_start=True)
        stored = entry.results if entry else {}
        journal.entry = journal.entry or (entry.name if entry else "")
        journal.foreign = sort_unrecorded(survey).foreign
        for job in survey.differences:
            files = _present(root, [as_on_disk(root, path) for path in survey.files_of(job)], stored)
            if files and (job not in journal.held or _is_complete(survey, job)):
                journal.held[job] = files
        if (root / layout.OWN_RULES).is_file():
            theirs = (p for p in stored if is_inside(p, layout.OWN_RESULTS) or composed(p) in journal.foreign)
            journal.own |= _present(root, [path for path in theirs if is_inside(path, RESULTS)], stored)
        journal.write(root)


def _present(root: Path, paths: Sequence[str], stored: Mapping[str, str]) -> dict[str, str]:
    return {path: stored[path] for path in paths if path in stored and (root / path).is_file()}


def _is_complete(survey: Survey, job: str) -> bool:
    return job in survey.records and survey.records[job].complete


def withdraw(survey: Survey) -> None:
    """Take the stale results out, so that a run that is killed cannot leave them looking current."""
    root, journal = survey.plan.root, read_journal(survey.plan.root) or Journal()
    for job in reversed([job for job in survey.differences if job in survey.stale]):
        for path in journal.held.get(job, ()):
            remove_result(root, path)
    if journal.entry and survey.stale:
        notices.post_notices(root, [_UNFINISHED.format(journal.entry)])
    survey.hasher.save()


def finish(at_start: Survey, is_whole: bool) -> Succession:
    """`is_whole` if the run succeeded, and was asked for every table. Only then do results go without a successor.

    The study is read again, because it may have been edited during the run.
    """
    root = at_start.plan.root
    journal = read_journal(root) or Journal()
    survey = Survey(draft_plan(root), layout.quick_hasher(root))
    store = Store(survey.hasher)
    for job in (job for job in survey.records if not _is_complete(survey, job)):
        for path in survey.files_of(job):
            remove_result(root, path)
    unmade = [job for job in journal.held if not _is_complete(survey, job)]
    replaced = [job for job, files in journal.held.items() if job not in unmade and _changed(survey, files)]
    is_whole &= not survey.plan.problems and survey.stale.isdisjoint(job.id for job in survey.plan.wanted(False))
    if unmade and not is_whole:
        for job in unmade:
            _put_back(store, journal.held[job])
        survey = Survey(survey.plan, survey.hasher)
    own_outdated = [] if is_whole else _settle_own(store, journal, is_overtaken=bool(replaced or unmade))
    left_over = sort_unrecorded(survey).left_over
    for path in left_over if is_whole else ():
        remove_result(root, path)
    notices.remove_notices(root)
    try:
        after = archive_results(survey)
    finally:
        _post_notices(survey, own_outdated, [] if is_whole else left_over)
    (root / JOURNAL).unlink(missing_ok=True)
    survey.hasher.save()
    retired = unmade if is_whole else []
    differences = (each for job in (*replaced, *retired) for each in at_start.differences.get(job, ()))
    return Succession(
        survey,
        _entry(root, journal.entry),
        after,
        replaced + [layout.OWN_RULES] * bool(_changed(survey, journal.own)),
        retired,
        [job for job in survey.records if job in survey.stale] + [layout.OWN_RULES] * bool(own_outdated),
        [difference.file for difference in differences if difference.what == "output changed"],
        left_over if is_whole else [],
    )


def _settle_own(store: Store, journal: Journal, is_overtaken: bool) -> list[str]:
    """Put back what Snakemake deleted for a rule of the study's own. Returns the files that may be out of date.

    No record says what those rules read. So each file that was not made again is in doubt once any table is.
    """
    lost = {path: sha256 for path, sha256 in journal.own.items() if not (store.root / path).exists()}
    _put_back(store, lost)
    for path in (path for path in lost if (store.root / path).exists()):
        os.utime(store.root / path, (0, 0))  # older than any input, so that Snakemake makes it again
        OwnRules(store.root).mark_unbuilt()
    if not (is_overtaken or journal.own_is_outdated):
        return list(lost)
    kept = [path for path, sha256 in journal.own.items() if store.hasher(path) == sha256]
    return [path for path in kept if path in lost or is_inside(path, layout.OWN_RESULTS)]


def _changed(survey: Survey, files: Mapping[str, str]) -> list[str]:
    return [path for path, sha256 in files.items() if survey.hasher(path) != sha256]


def _entry(root: Path, name: str) -> Entry | None:
    with suppress(InputError):
        return read_entry(entry_file(root, name))
    return None


def _put_back(store: Store, files: Mapping[str, str]) -> None:
    """The record is listed last, and so comes back last."""
    for path, sha256 in files.items():
        if store.hasher(path) != sha256 and store.holds(sha256):
            copy_whole(store.path(sha256), store.root / path)


def _post_notices(survey: Survey, own: Sequence[str], left_over: Sequence[str]) -> None:
    stale = [job for job in survey.records if job in survey.stale]
    groups = {f"{job}, because of {survey.cause(job)}": list(survey.records[job].outputs) for job in stale}
    groups |= {notices.OWN_HEADING: list(own), "Outputs whose records were deleted": list(left_over)}
    lines = [line for title, paths in groups.items() if paths for line in ("", title, *(f"    {p}" for p in paths))]
    if lines:
        notices.post_notices(survey.plan.root, [_HEADING, *lines], "report" in stale or layout.REPORT in left_over)
