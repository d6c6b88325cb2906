"""What the Snakefile asks of a study. Nothing is written while the Snakefile is parsed.

Snakemake alone misses an edited module, an input restored with an old timestamp and an edited output.
So the provenance records decide what is stale, and Snakemake learns of it through one parameter:
a job's revision, which is one higher than that of its last run exactly when the job is stale.
"""

import os
import sys
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any

from masoncal.problems import InputError, Problem
from masoncal.provenance.record import record_path
from masoncal.study import layout
from masoncal.study.locking import lock_study
from masoncal.study.plan import make_plan
from masoncal.study.staleness import Survey

_MANY_FILES, _MANY_BYTES, _GREATEST_THREADS = 150, 50 * 2**20, 8


def revision_path(root: Path, job: str) -> Path:
    return root / layout.STATE / "revisions" / f"{job}.txt"


class Workflow:
    def __init__(self, config: Mapping[str, Any]) -> None:
        """`config` is Snakemake's. Its one key, `specimens_per_job`, splits large batches and changes no result."""
        self.root = Path.cwd()
        os.environ["MASONCAL_PYTHON"] = sys.executable  # as a parameter, another path to it would rerun every job
        try:
            if unknown := sorted(set(config) - {"specimens_per_job"}):
                remedy = f"write it in {layout.CONFIG}, where it is validated and recorded"
                raise InputError(Problem(f"'{unknown[0]}' cannot be set with --config or --configfile", remedy))
            self.plan = make_plan(self.root)
            self.survey = Survey(self.plan, layout.quick_hasher(self.root))
        except InputError as error:
            sys.exit(str(error))
        self._per_job = int(config.get("specimens_per_job", 0))
        self._file_sizes: dict[str, list[int]] = {}

    def records(self, report: bool) -> list[str]:
        return [record_path(job.id) for job in self.plan.wanted(report)]

    def is_stale(self, job: str) -> bool:
        return job in self.survey.stale

    def inputs(self, job: str) -> list[str]:
        if job not in self.plan.jobs:
            raise ValueError(f"the study has no {job}")
        planned = self.plan.jobs[job]
        parts = [
            f"{layout.STATE}/parts/{planned.name}/{part}-of-{count}"
            for count in [self.parts(job)]
            for part in range(count)
        ]
        return [*planned.declared, *map(record_path, planned.upstream), *parts]

    def parts(self, job: str) -> int:
        """Into how many jobs a compression batch is split; zero if it is not."""
        if not self._per_job or not job.startswith("compression/"):
            return 0
        count = -(-len(self._sizes(job)) // self._per_job)
        return min(count, 1000) if count > 1 else 0

    def threads(self, job: str) -> int:
        """One, unless the batch has enough work to share and is not already split. Snakemake caps it at the cores."""
        is_large = not job.startswith("cyclic/") and not self.parts(job) and job in self.survey.stale
        is_large = is_large and (len(self._sizes(job)) > _MANY_FILES or sum(self._sizes(job)) > _MANY_BYTES)
        return _GREATEST_THREADS if is_large else 1

    def memory_mb(self, job: str, threads: int) -> int:
        """Reading takes up to a dozen times a file's size."""
        largest = max(self._sizes(job), default=0) if job in self.survey.stale else 0
        return 500 + threads * (300 + 12 * largest // 2**20)

    def _sizes(self, job: str) -> list[int]:
        if job not in self._file_sizes:
            files = (path for path in (self.root / layout.RAW / job).rglob("*") if path.is_file())
            self._file_sizes[job] = [path.stat().st_size for path in files]
        return self._file_sizes[job]

    def may_skip_stale(self, report: bool) -> bool:
        """Whether a stale job still has its record, which Snakemake without its metadata would take as done."""
        return any(
            job.id in self.survey.stale and (self.root / record_path(job.id)).exists()
            for job in self.plan.wanted(report)
        )

    def revision(self, job: str) -> int:
        last = 0
        with suppress(OSError, ValueError):
            last = int(revision_path(self.root, job).read_text())
        return last + (job in self.survey.stale)

    def start(self) -> None:
        try:
            lock_study(self.root)
        except InputError as error:
            sys.exit(str(error))
        self.survey.withdraw_stale()
        self.survey.hasher.save()
