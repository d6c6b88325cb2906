"""How new results succeed the old ones. None is lost, and none that is out of date passes as current.

Snakemake deletes a job's outputs before it runs the job. So as a run starts, the results are entered in the history
and the stale ones are taken out of the study. As it ends, each that has no successor is put back, under a notice.
"""

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from masoncal.problems import InputError
from masoncal.provenance.paths import as_on_disk, on_disk
from masoncal.provenance.placing import copy_whole
from masoncal.provenance.record import PROCESSED, RESULTS, is_inside
from masoncal.study import layout, notices
from masoncal.study.foreign import foreign_files
from masoncal.study.history.archive import archive_results
from masoncal.study.history.entries import Entry, entry_file, read_entry
from masoncal.study.history.journal import JOURNAL, Journal, read_journal
from masoncal.study.history.store import Store
from masoncal.study.own_rules import OwnRules
from masoncal.study.plan import draft_plan
from masoncal.study.staleness import Survey

_OWN = layout.OWN_RULES  # stands for a job in the journal
_UNFINISHED = "A run is in progress, or was killed. The results that it is to replace are in the history, as {}."
_HEADING = "These results no longer match the study. They stay until `masoncal run` has made their successors."


@dataclass
class Succession:
    """What became of the results from `before`. `survey` is that of the study as the run left it.

    `replaced` and `retired` name jobs; `edited`, the outputs that had been changed by hand.
    """

    survey: Survey
    before: Entry | None = None
    after: Entry | None = None
    replaced: list[str] = field(default_factory=list)
    retired: list[str] = field(default_factory=list)
    edited: list[str] = field(default_factory=list)

    @property
    def outdated(self) -> list[str]:
        """The jobs whose earlier results are still in the study."""
        return [job for job in self.survey.records if job in self.survey.stale]


def is_unsettled(root: Path) -> bool:
    """Whether the last run was killed, or left results out of date."""
    return (root / JOURNAL).exists() or notices.has_notices(root)


def secure(survey: Survey) -> None:
    """Enter the results in the history, and note how to put them back. If this fails, none has been touched."""
    root = survey.plan.root
    had_notices = notices.has_notices(root)
    notices.remove_notices(root)
    try:
        entry = archive_results(survey, is_start=True)
        journal = read_journal(root) or Journal()
        journal.entry = journal.entry or (entry.name if entry else "")
        journal.foreign = foreign_files(survey)
        for job, paths in _present_files(survey, entry).items():
            if job not in journal.held or job == _OWN or _is_complete(survey, job):
                journal.held[job] = paths
        journal.write(root)
    except BaseException:
        if had_notices:
            with suppress(OSError):
                _post_notices(survey)
        raise


def withdraw(survey: Survey) -> None:
    """Take the stale results out, so that a run that is killed cannot leave them looking current."""
    root = survey.plan.root
    for job in reversed([job for job in survey.differences if job in survey.stale]):
        _remove(root, survey.files_of(job))
    if (journal := read_journal(root)) and journal.entry and survey.stale:
        notices.post_notices(root, [_UNFINISHED.format(journal.entry)])
    survey.hasher.save()


def _present_files(survey: Survey, entry: Entry | None) -> dict[str, dict[str, str]]:
    """Each job's files that are in the study, with their digests."""
    root, stored = survey.plan.root, entry.results if entry else {}
    listed = {job: [as_on_disk(root, path) for path in survey.files_of(job)] for job in survey.differences}
    listed[_OWN] = [path for path in stored if is_inside(path, layout.OWN_RESULTS)]
    present = {
        job: {path: stored[path] for path in paths if path in stored and (root / path).is_file()}
        for job, paths in listed.items()
    }
    return {job: files for job, files in present.items() if files}


def _is_complete(survey: Survey, job: str) -> bool:
    return job in survey.records and survey.records[job].complete


def finish(at_start: Survey, succeeded: bool) -> Succession:
    """The study is read again, because it may have been edited during the run."""
    root = at_start.plan.root
    journal = read_journal(root) or Journal()
    survey = Survey(draft_plan(root), layout.quick_hasher(root))
    for job in (job for job in survey.records if not _is_complete(survey, job)):
        _remove(root, survey.files_of(job))
    held = {job: files for job, files in journal.held.items() if job != _OWN}
    unmade = [job for job in held if not _is_complete(survey, job)]
    replaced = [job for job, files in held.items() if job not in unmade and _differ(survey, files)]
    has_tables = not survey.plan.problems and survey.stale.isdisjoint(job.id for job in survey.plan.wanted(False))
    retired = unmade if succeeded and has_tables else []
    if unmade and not retired:
        for job in unmade:
            _put_back(Store(survey.hasher), held[job])
        survey = Survey(survey.plan, survey.hasher)
    own_files = [] if succeeded else _put_back_own(Store(survey.hasher), journal.held.get(_OWN, {}))
    notices.remove_notices(root)
    try:
        after = archive_results(survey)
    finally:
        _post_notices(survey, own_files)
    (root / JOURNAL).unlink(missing_ok=True)
    survey.hasher.save()
    differences = (each for job in (*replaced, *retired) for each in at_start.differences.get(job, ()))
    edited = [difference.file for difference in differences if difference.what == "output changed"]
    return Succession(survey, _entry(root, journal.entry), after, replaced, retired, edited)


def _put_back_own(store: Store, files: dict[str, str]) -> list[str]:
    """Those that Snakemake deleted for a rule of the study's own, which then failed."""
    lost = {path: sha256 for path, sha256 in files.items() if not (store.root / path).exists() and store.holds(sha256)}
    _put_back(store, lost)
    for path in lost:
        os.utime(store.root / path, (0, 0))  # older than any input, so that Snakemake makes it again
        OwnRules(store.root).mark_unbuilt()
    return list(lost)


def _differ(survey: Survey, files: dict[str, str]) -> bool:
    return any(survey.hasher(path) != sha256 for path, sha256 in files.items())


def _entry(root: Path, name: str) -> Entry | None:
    try:
        return read_entry(entry_file(root, name))
    except InputError:
        return None


def _put_back(store: Store, files: dict[str, str]) -> None:
    """The record is listed last, and so comes back last."""
    for path, sha256 in files.items():
        if store.hasher(path) != sha256 and store.holds(sha256):
            copy_whole(store.path(sha256), store.root / path)


def _post_notices(survey: Survey, own_files: Iterable[str] = ()) -> None:
    lines = []
    for job in (job for job in survey.records if job in survey.stale):
        lines += ["", f"{job}, because of {survey.cause(job)}", *(f"    {p}" for p in survey.records[job].outputs)]
    if own := [f"    {path}" for path in own_files]:
        lines += ["", f"{layout.OWN_RULES}, because a rule failed", *own]
    if lines and (survey.plan.root / layout.OWN_RESULTS).is_dir():
        lines += ["", f"So is whatever {layout.OWN_RESULTS} made from them."]
    if lines:
        notices.post_notices(survey.plan.root, [_HEADING, *lines], "report" in survey.stale)


def _remove(root: Path, paths: Iterable[str]) -> None:
    """Remove the files, and the folders that this empties. A link that leads elsewhere is not followed."""
    for path in paths:
        file = on_disk(root, path)
        top = root / (RESULTS if is_inside(path, RESULTS) else PROCESSED)
        if not file.parent.resolve().is_relative_to(top.resolve()):
            continue
        file.unlink(missing_ok=True)
        with suppress(OSError):
            for folder in file.parents[: len(file.relative_to(top).parts) - 1]:
                folder.rmdir()
