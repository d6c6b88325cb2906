"""`masoncal verify`: read every file afresh, and compare the study with its records."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from masoncal.problems import InputError, Problem, raise_any
from masoncal.provenance.digests import Hasher, digest
from masoncal.provenance.paths import on_disk
from masoncal.provenance.record import PROCESSED, JobRecord, is_inside
from masoncal.study import layout, notices
from masoncal.study.history.entries import kept_files, read_entry
from masoncal.study.history.journal import read_journal
from masoncal.study.history.store import Store
from masoncal.study.job import Job
from masoncal.study.locking import study_lock
from masoncal.study.plan import draft_plan
from masoncal.study.staleness import Difference, Survey

Item = TypeVar("Item")
_RUN = "run `masoncal run` first, or undo the change"
_LINE_ENDS = "only its line ends differ, as when git converts them"
_LINE_ENDS_REMEDY = "put the line `* -text` in the study's .gitattributes, commit it, and clone the study again"
_LARGEST_TEXT_BYTES = 2**28
_REFUSALS_SHOWN = 20


@dataclass
class Audit:
    """`failures` say that the files are not intact. `changed_code` names the modules that are not those recorded."""

    survey: Survey
    failures: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    changed_code: list[str] = field(default_factory=list)

    @property
    def files(self) -> int:
        return len({path for record in self.survey.records.values() for path in (*record.inputs, *record.outputs)})


def verify_study(root: Path) -> Audit:
    survey = Survey(draft_plan(root), Hasher(root))
    audit = Audit(survey, list(survey.plan.problems))
    if (journal := read_journal(root)) and journal.entry:
        cause = f"a run is in progress or was killed; the results from before it are in the history, as {journal.entry}"
        audit.failures.append(Problem(cause, "run `masoncal run`"))
    if notices.name_own_rules(root):
        cause = f"outputs of its rules are out of date; {notices.NOTICES[1]} lists them"
        audit.failures.append(Problem(cause, _RUN, layout.OWN_RULES))
    has_tables = any(not Job(job).presents for job in survey.records)
    unrecorded = survey.unrecorded()
    if not has_tables and not unrecorded and not any(map(_is_altered, survey.differences.values())):
        raise InputError(*audit.failures, Problem("the study has no results", "run `masoncal run` first", str(root)))
    for job, differences in survey.differences.items():
        for difference in differences:
            _judge(audit, job, difference)
    for path in unrecorded:
        if is_inside(path, PROCESSED):
            audit.failures.append(Problem("no job wrote this file", "move or delete it", path))
        else:
            audit.remarks.append(f"{path}: no job wrote this file")
    if not has_tables and not audit.failures:
        audit.failures.append(Problem("the study has no results", "add a batch, and run `masoncal run`", str(root)))
    audit.remarks += [remark for record in survey.records.values() for remark in _unhashed(survey, record)]
    return Audit(survey, _once(audit.failures), _once(audit.remarks), _once(audit.changed_code))


def _once(items: list[Item]) -> list[Item]:
    return list(dict.fromkeys(items))


def _is_altered(differences: list[Difference]) -> bool:
    return any(difference.kind == "study" for difference in differences)


def _judge(audit: Audit, job: str, difference: Difference) -> None:
    survey = audit.survey
    if difference.kind == "code":
        audit.changed_code.append(difference.file)
    elif difference.kind == "package":
        audit.remarks.append(str(difference))
    elif difference.kind == "unmade" and Job(job).presents and not _is_missed(survey, job):
        audit.remarks.append("the report, or some figures or documents, have not been made")
    elif job in survey.records and _differs_in_line_ends(survey, survey.records[job], difference.file):
        audit.failures.append(Problem(f"{difference.what}: {_LINE_ENDS}", _LINE_ENDS_REMEDY, difference.file))
    elif difference.kind != "form":
        audit.failures.append(Problem(difference.what, _RUN, difference.file))


def _is_missed(survey: Survey, job: str) -> bool:
    """A run with --no-report, or by an earlier release, leaves no document and no record of one. That is no fault."""
    if any(job in record.upstream for record in survey.records.values()):
        return True
    return job == "report" and (survey.plan.root / layout.REPORT).exists()


def _differs_in_line_ends(survey: Survey, record: JobRecord, path: str) -> bool:
    recorded, file = record.inputs.get(path) or record.outputs.get(path), on_disk(survey.plan.root, path)
    if not recorded or not file.is_file() or file.stat().st_size > _LARGEST_TEXT_BYTES:
        return False
    unix = file.read_bytes().replace(b"\r\n", b"\n")
    return survey.digest(path) != recorded and recorded in (digest(unix), digest(unix.replace(b"\n", b"\r\n")))


def _unhashed(survey: Survey, record: JobRecord) -> Iterator[str]:
    if record.exclusions and not record.hashes_excluded:
        yield f"{record.job}: the release that ran it did not hash the files of excluded rows; a new run will"


def damage_to_kept(root: Path) -> Iterator[str]:
    """The kept studies that could no longer be restored."""
    store = Store(Hasher(root))
    for name, file in kept_files(root).items():
        try:
            lost = [path for path, sha256 in read_entry(file).files.items() if not store.holds(sha256)]
        except InputError as error:
            yield f"the kept study '{name}': {error.problems[0].cause}"
        else:
            if lost:
                yield f"the kept study '{name}' is damaged: the history lacks {len(lost)} files, such as {lost[0]}"


@contextmanager
def verified(root: Path, doing: str) -> Iterator[Audit]:
    """Hold a study whose files are intact, for copying it."""
    layout.require_study(root)
    with study_lock(root) if os.access(root, os.W_OK) else nullcontext():  # nothing runs in a read-only study
        audit = verify_study(root)
        if audit.failures:
            refusal = Problem(f"the study does not verify, so it is not fit for {doing}", "mend what is listed above")
            raise_any([*audit.failures[:_REFUSALS_SHOWN], refusal])
        notices.remove_notices(root)  # whatever made the results out of date has been undone
        yield audit
