"""A job's only way to read and write, so that its provenance record misses nothing."""

import json
import sys
import time
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

import masoncal
from masoncal.notes import Note
from masoncal.provenance.digests import digest
from masoncal.provenance.record import PROCESSED, JobRecord
from masoncal.study.job import Job
from masoncal.study.plan import Plan
from masoncal.tables import cells, files

Item = TypeVar("Item")
_PROGRESS_S = 5.0


class Context:
    """Outputs go under `scratch`. A trial, as `masoncal check` makes, has none and keeps them in `memory`.

    Reading another job's summary takes on its origins, so read before writing.
    """

    def __init__(
        self, plan: Plan, job: Job, scratch: Path | None, threads: int = 1, memory: dict[str, bytes] | None = None
    ) -> None:
        self.plan, self.job, self.scratch, self.threads = plan, job, scratch, threads
        self.root = plan.root
        self.memory = {} if memory is None else memory
        self.outputs: list[str] = []
        self.origins: set[str] = set()
        self.record = JobRecord(
            job.id, masoncal=masoncal.__version__, declared=job.declared, upstream=job.upstream, settings=job.settings
        )

    @property
    def is_trial(self) -> bool:
        return self.scratch is None

    @property
    def folder(self) -> str:
        stage = "collapse" if self.job.stage in ("probability", "alternatives") else self.job.stage
        return f"{PROCESSED}/{stage}/{self.job.name}" if self.job.name else PROCESSED

    def describe(self, settings: Any) -> None:
        """Take on the origin, the source and the inferred inputs that a batch or a config entry declares."""
        self.origins |= settings.origins
        self.record.source = settings.source
        self.record.inferred |= settings.inferred

    def read(self, path: str) -> bytes:
        data = self.memory[path] if path in self.memory else (self.root / path).read_bytes()
        self.record.inputs[path] = digest(data)
        return data

    def read_table(self, job: str, name: str) -> pd.DataFrame:
        return files.read_table(f"{job}/{name}.csv", self.read(f"{PROCESSED}/{job}/{name}.csv"))

    def read_summary(self, job: str, name: str = "summary.json") -> dict[str, Any]:
        summary = json.loads(self.read(f"{PROCESSED}/{job}/{name}"))
        self.origins.update(summary["origin"])
        return summary

    def reserve(self, path: str) -> Path | None:
        """Where to write an output that is streamed; None in a trial."""
        if path in self.outputs:
            raise ValueError(f"{path} is written twice")
        self.outputs.append(path)
        if self.scratch is None:
            return None
        (self.scratch / path).parent.mkdir(parents=True, exist_ok=True)
        return self.scratch / path

    def write(self, path: str, data: bytes) -> None:
        if target := self.reserve(path):
            target.write_bytes(data)
        else:
            self.memory[path] = data

    def write_table(self, name: str, rows: object, own_origins: Iterable[str] = ()) -> None:
        """`rows` is a frame, or what one is made from. It is checked against the model of the table of this name."""
        path, origin = f"{self.folder}/{name}.csv", ";".join(sorted(self.origins.union(own_origins)))
        self.write(path, files.write_table(path.removeprefix(f"{PROCESSED}/"), rows, origin))

    def write_summary(self, content: Mapping[str, Any], name: str = "summary.json") -> None:
        about = {"origin": sorted(self.origins), "source": self.record.source, "inferred": self.record.inferred}
        self.write(f"{self.folder}/{name}", cells.to_json({**about, **content}))

    def write_notes(self, key: str, notes: Mapping[str, Sequence[Note]]) -> None:
        """notes.csv: every flag, correction, skipped row and exclusion, with its reason. "" is the job itself."""
        rows = []
        for name, each in notes.items():
            for note in dict.fromkeys(each):
                rows.append({key: name, **vars(note), "severity": note.severity})
                if note.kind == "exclusion":
                    self.record.exclusions[name] = note.detail
                elif note.kind == "correction":
                    self.record.corrections.setdefault(name, []).append(note.detail)
        self.write_table("notes", rows)

    def derive(
        self, name: str, value: float | None, method: str, *uses: tuple[Any, ...], without: Iterable[str] | None = None
    ) -> None:
        """Record where a parameter comes from: other parameters, as (job, name) or (job, name, members),
        or this job's members, `without` those that gave it nothing."""
        used = [dict(zip(("job", "parameter", "members"), use, strict=False)) for use in uses]
        members = {} if without is None else {"without": list(without)}
        self.record.derivations[name] = {"value": value, "method": method, "uses": used, **members}

    def progress(self, items: Iterable[Item], total: int, what: str) -> Iterator[Item]:
        """Jobs share a terminal, so progress is a line now and then, not a bar."""
        shown = time.monotonic()
        for count, item in enumerate(items, start=1):
            yield item
            if time.monotonic() - shown > _PROGRESS_S:
                print(f"{self.job.id}: {count:,} of {total:,} {what}", file=sys.stderr)
                shown = time.monotonic()
