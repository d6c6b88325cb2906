"""The provenance record of one job: data/processed/provenance/<job>.json. Every path in it is relative."""

import json
from dataclasses import dataclass, field, fields
from pathlib import Path, PurePosixPath
from typing import Any

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import content_digest
from masoncal.provenance.paths import composed, on_disk
from masoncal.tables.cells import FORMAT, plain

PROCESSED = "data/processed"
RESULTS = "results"
FOLDER = f"{PROCESSED}/provenance"
_HEAD_BYTES = 1024  # which hold the job's name


@dataclass
class JobRecord:
    """`settings` come from config.yaml; `settings_used` from batch.yaml, with the defaults filled in.

    `members` gives the file of each specimen, wall or station. `derivations` says, for each parameter,
    its value and method, the `members` behind it, and the parameters of other jobs that it `uses`.
    `absent` lists the files that excluded rows name, and that were not there. Release c11a3f8 recorded
    nothing of those files, and so has no `hashes_excluded`.
    """

    job: str
    complete: bool = True
    masoncal: str = ""
    origin: list[str] = field(default_factory=list)
    source: str = ""
    inferred: dict[str, str] = field(default_factory=dict)
    declared: list[str] = field(default_factory=list)
    upstream: list[str] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    settings_used: dict[str, Any] = field(default_factory=dict)
    seeds: dict[str, int] = field(default_factory=dict)
    inputs: dict[str, str] = field(default_factory=dict)
    absent: list[str] = field(default_factory=list)
    hashes_excluded: bool = False
    outputs: dict[str, str] = field(default_factory=dict)
    code_digest: str = ""
    code: dict[str, str | None] = field(default_factory=dict)
    packages: dict[str, str | None] = field(default_factory=dict)
    members: dict[str, str] = field(default_factory=dict)
    exclusions: dict[str, str] = field(default_factory=dict)
    corrections: dict[str, list[str]] = field(default_factory=dict)
    derivations: dict[str, dict[str, Any]] = field(default_factory=dict)

    def to_bytes(self) -> bytes:
        content = {"format": FORMAT, **vars(self), "derivations": plain(self.derivations)}
        return (json.dumps(content | {"sha256": content_digest(content)}, indent=1, ensure_ascii=False) + "\n").encode()


class AlteredRecord(Exception):
    """The record cannot be read, or no longer matches its own digest."""


def record_path(job: str) -> str:
    return f"{FOLDER}/{job}.json"


def recorded_jobs(root: Path) -> list[str]:
    """A file in the folder that does not name its own job, such as a note or a renamed copy, is no record."""
    jobs = set()
    for file in (root / FOLDER).rglob("*.json"):
        job = composed(file.relative_to(root / FOLDER).as_posix().removesuffix(".json"))
        if file.is_file():
            with file.open("rb") as opened:
                head = composed(opened.read(_HEAD_BYTES).decode(errors="replace"))
            if f'"job": {json.dumps(job, ensure_ascii=False)}' in head:
                jobs.add(job)
    return sorted(jobs)


def is_inside(path: str, *folders: str) -> bool:
    """Whether a recorded path stays in the study and, if any are given, in one of these folders."""
    parts = PurePosixPath(path.replace("\\", "/")).parts
    safe = bool(parts) and ".." not in parts and parts[0] != "/" and ":" not in parts[0]
    return safe and (not folders or path.startswith(tuple(f"{folder}/" for folder in folders)))


def load_record(root: Path, job: str) -> JobRecord | None:
    """None if the job has no record."""
    try:
        return parse_record(on_disk(root, record_path(job)).read_bytes(), job)
    except FileNotFoundError:
        return None


def parse_record(data: bytes, job: str) -> JobRecord:
    """With every accent composed."""
    try:
        content = json.loads(data)
        stated, version = content.pop("sha256"), int(content["format"])
    except (ValueError, KeyError, AttributeError, TypeError):
        raise AlteredRecord(job) from None
    if stated != content_digest(content):
        raise AlteredRecord(job)
    if version > FORMAT:
        cause = f"this study was written in format {version}, by a later masoncal"
        raise InputError(Problem(cause, "upgrade masoncal", record_path(job)))
    if not data.isascii():
        content = json.loads(composed(json.dumps(content, ensure_ascii=False)))
    record = JobRecord(**{f.name: content[f.name] for f in fields(JobRecord) if f.name in content})
    # Stale outputs get moved away, so a record from someone else must not be able to name other files.
    sound = all(is_inside(path, PROCESSED, RESULTS) for path in record.outputs)
    if record.job != job or not sound or not all(map(is_inside, (*record.inputs, *record.absent, *record.code))):
        raise AlteredRecord(job)
    return record


def load_records(root: Path) -> dict[str, JobRecord]:
    """Every complete record of a study that has been run."""
    records = {}
    for job in recorded_jobs(root):
        try:
            record = load_record(root, job)
        except AlteredRecord:
            raise InputError(Problem("the record was altered", "run `masoncal run`", record_path(job))) from None
        if record and record.complete:
            records[job] = record
    if not records:
        raise InputError(Problem("the study has no results", "run `masoncal run` first", str(root)))
    return records
