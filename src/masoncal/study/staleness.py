"""Compare a study with its provenance records. This decides what `run` redoes and what `verify` reports.

Only content counts. Timestamps do not, so a touched, copied or moved study stays current.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from masoncal.provenance.digests import PACKAGE, Hasher, version_of
from masoncal.provenance.paths import composed
from masoncal.provenance.record import (
    AlteredRecord,
    JobRecord,
    is_inside,
    load_record,
    record_path,
    recorded_jobs,
)
from masoncal.study import layout
from masoncal.study.job import Job
from masoncal.study.notices import digest_as_written
from masoncal.study.plan import Plan
from masoncal.study.result_files import result_files
from masoncal.study.upgrades import are_the_same

Kind = Literal["study", "unmade", "code", "package", "form"]


@dataclass(frozen=True)
class Difference:
    """Every kind makes a job stale. Only `study` means that the files or settings are not those of the record."""

    file: str
    what: str
    kind: Kind = "study"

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

    def digest(self, path: str) -> str | None:
        return digest_as_written(self.hasher, path)

    def _examine(self, name: str) -> list[Difference]:
        try:
            record = load_record(self.plan.root, name)
        except AlteredRecord:
            return [Difference(record_path(name), "the record was altered")]
        if record is None:
            return [Difference(record_path(name), f"missing: {name} has not been run", "unmade")]
        self.records[name] = record
        if not record.complete:
            return [Difference(record_path(name), f"{name} was interrupted")]
        found = [
            Difference(path, f"{role} {'changed' if now else 'is missing'}")
            for role, files in (("input", record.inputs), ("output", record.outputs))
            for path, recorded in files.items()
            if (now := self.digest(path)) != recorded
        ]
        if name not in self.plan.jobs:
            return [*found, Difference(record_path(name), f"{name} has results, but is no longer in the study")]
        if not (self.plan.root / record_path(name)).exists():
            found.append(Difference(record_path(name), "the accents of its name are stored in two parts", "form"))
        software = list(self._software(record))
        return [*found, *self._compare(self.plan.jobs[name], record, is_upgraded=bool(software)), *software]

    def _compare(self, job: Job, record: JobRecord, is_upgraded: bool) -> Iterator[Difference]:
        new = [path for path in map(composed, job.declared) if path not in record.declared]
        new += [path for path in record.absent if self.hasher(path)]
        yield from (Difference(path, "input is new") for path in new)
        is_same = job.settings == record.settings
        if not (is_same or (is_upgraded and are_the_same(job.settings, record.settings, self.plan.config))):
            yield Difference(layout.CONFIG, f"the settings of {job.id} changed")
        if changed := sorted(set(job.upstream) ^ set(record.upstream)):
            yield Difference(next(iter(record.outputs)), f"made before a change to {', '.join(changed)}")

    def _software(self, record: JobRecord) -> Iterator[Difference]:
        for path, recorded in record.code.items():
            if self._code(path) != recorded:
                yield Difference(f"masoncal/{path}", "code changed", "code")
        for package, version in record.packages.items():
            if (now := version_of(package)) != version:
                yield Difference(package, f"recorded with {version}; {now or 'none'} is installed", "package")

    def chain(self, jobs: Iterable[str]) -> list[str]:
        """These jobs, and all that they were made from or would now be made from."""
        found = list(jobs)
        for name in found:
            for holder in (self.records.get(name), self.plan.jobs.get(name)):
                found += [job for job in (holder.upstream if holder else ()) if job not in found]
        return found

    def cause(self, job: str) -> Difference:
        """Why a stale job is so: the first change in it or upstream of it, one to the study before any other."""
        differences = [difference for name in self.chain([job]) for difference in self.differences.get(name, ())]
        return min(differences, key=lambda difference: difference.kind != "study")

    def files_of(self, job: str) -> list[str]:
        """Its record, and the outputs that the record lists."""
        return [*(self.records[job].outputs if job in self.records else ()), record_path(job)]

    def unrecorded(self) -> list[str]:
        """Files among the outputs that no job wrote, apart from those of the study's own rules."""
        known = {path for job in self.differences for path in self.files_of(job)}
        found = (path for path in result_files(self.plan.root) if composed(path) not in known)
        return [path for path in found if not is_inside(path, layout.OWN_RESULTS)]
