"""Compare a study with its provenance records. This decides what `run` redoes and what `verify` reports.

Only content counts. Timestamps do not, so a touched, copied or moved study stays current.
"""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from masoncal.provenance.digests import PACKAGE, Hasher, version_of
from masoncal.provenance.record import (
    PROCESSED,
    RESULTS,
    AlteredRecord,
    JobRecord,
    is_inside,
    load_record,
    record_path,
    recorded_jobs,
)
from masoncal.study import layout
from masoncal.study.job import Job
from masoncal.study.plan import Plan


@dataclass(frozen=True)
class Difference:
    """A package's version makes a job stale, but fails no verification: the study itself is unaltered."""

    file: str
    what: str
    is_package: bool = False

    def __str__(self) -> str:
        return f"{self.file}: {self.what}"


class Survey:
    def __init__(self, plan: Plan, hasher: Hasher) -> None:
        self.plan, self.hasher = plan, hasher
        self._code = Hasher(PACKAGE)
        self.records: dict[str, JobRecord] = {}
        self.differences: dict[str, list[Difference]] = {}
        self.stale: set[str] = set()
        self.orphans = [job for job in recorded_jobs(plan.root) if job not in plan.jobs]
        for name in [*plan.jobs, *self.orphans]:
            self.differences[name] = self._examine(name)
            upstream = plan.jobs[name].upstream if name in plan.jobs else []
            if self.differences[name] or self.stale.intersection(upstream):
                self.stale.add(name)

    def _examine(self, name: str) -> list[Difference]:
        try:
            record = load_record(self.plan.root, name)
        except AlteredRecord:
            return [Difference(record_path(name), "the record was altered")]
        if record is None:
            return [Difference(record_path(name), f"missing: {name} has not been run")]
        self.records[name] = record
        if not record.complete:
            return [Difference(record_path(name), f"{name} was interrupted")]
        found = [
            Difference(path, f"{role} {'changed' if now else 'is missing'}")
            for role, files in (("input", record.inputs), ("output", record.outputs))
            for path, recorded in files.items()
            if (now := self.hasher(path)) != recorded
        ]
        if name not in self.plan.jobs:
            return [*found, Difference(record_path(name), f"{name} has results, but is no longer in the study")]
        return found + self._compare(self.plan.jobs[name], record)

    def _compare(self, job: Job, record: JobRecord) -> list[Difference]:
        found = [Difference(path, "input is new") for path in job.declared if path not in record.declared]
        if job.settings != record.settings:
            found.append(Difference(layout.CONFIG, f"the settings of {job.id} changed"))
        if changed := sorted(set(job.upstream) ^ set(record.upstream)):
            found.append(Difference(next(iter(record.outputs)), f"made before a change to {', '.join(changed)}"))
        found += [
            Difference(f"masoncal/{path}", "code changed")
            for path, was in record.code.items()
            if self._code(path) != was
        ]
        for package, version in record.packages.items():
            if version_of(package) != version:
                found.append(Difference(package, f"recorded with {version}; {version_of(package)} is installed", True))
        return found

    def withdraw_stale(self) -> None:
        """Delete the results that no longer hold, so that a failed run cannot leave them looking current."""
        root = self.plan.root
        for name in reversed([name for name in self.differences if name in self.stale]):
            outputs = self.records[name].outputs if name in self.records else {}
            for path in (*outputs, record_path(name)):
                remove_output(root, path)

    def unrecorded(self) -> list[str]:
        """Files among the outputs that no job wrote, apart from those of the study's own rules."""
        root = self.plan.root
        known = set(map(record_path, self.differences))
        known.update(path for record in self.records.values() for path in record.outputs)
        found = []
        for file in (*(root / PROCESSED).rglob("*"), *(root / RESULTS).rglob("*")):
            path = file.relative_to(root).as_posix()
            if file.is_file() and path not in known and "/." not in path and not is_inside(path, layout.OWN_RESULTS):
                found.append(path)
        return sorted(found)


def unfinished(plan: Plan, report: bool) -> list[str]:
    """The jobs that have no complete record, and those that follow them.

    Once the stale results are withdrawn, a record can only be a current one. So this needs no second survey.
    """
    found: dict[str, None] = {}
    for job in plan.wanted(report):
        record = None
        with suppress(AlteredRecord):
            record = load_record(plan.root, job.id)
        if record is None or not record.complete or any(earlier in found for earlier in job.upstream):
            found[job.id] = None
    return list(found)


def remove_output(root: Path, path: str) -> None:
    """Remove the file, and the folders that this empties. A link that leads elsewhere is not followed."""
    file = root / path
    top = root / (RESULTS if path.startswith(f"{RESULTS}/") else PROCESSED)
    if not file.parent.resolve().is_relative_to(top.resolve()):
        return
    file.unlink(missing_ok=True)
    with suppress(OSError):
        for folder in file.parents[: len(file.relative_to(top).parts) - 1]:
            folder.rmdir()
