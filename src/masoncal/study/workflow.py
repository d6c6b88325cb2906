"""What the Snakefile asks of a study. Nothing is written while the Snakefile is parsed.

Snakemake alone misses an edited module, an input restored with an old timestamp and an edited output.
So the provenance records decide what is stale, and Snakemake learns of it through one parameter:
a job's revision, which is one higher than that of its last run exactly when the job is stale.
Only `start` changes the study, and Snakemake calls it only when it is about to run jobs.
"""

import atexit
import os
import shutil
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from fnmatch import fnmatchcase
from functools import cached_property
from pathlib import Path
from typing import Any

from masoncal.problems import InputError, Problem, of_system
from masoncal.provenance.paths import on_disk
from masoncal.provenance.record import PROCESSED, RESULTS, is_inside, record_path
from masoncal.study import layout, succession
from masoncal.study.changes import describe_succession
from masoncal.study.foreign import refuse_overwriting, sort_unrecorded
from masoncal.study.job import Job
from masoncal.study.locking import lock_study
from masoncal.study.own_rules import OwnRules
from masoncal.study.plan import Plan, make_plan
from masoncal.study.staleness import Survey

_MANY_FILES, _MANY_BYTES, _GREATEST_THREADS = 150, 50 * 2**20, 8
_GREATEST_PARTS = 1000
_MARKS = f"{layout.STATE}/made"
_TIDYING = "tidying"

_lent: list["Workflow"] = []


def open_workflow(config: Mapping[str, Any]) -> "Workflow":
    """`config` is Snakemake's. Its one key, `specimens_per_job`, splits large batches and changes no result."""
    os.environ["MASONCAL_PYTHON"] = sys.executable  # for a study's own rules
    with _exit_on_problems():
        if unknown := sorted(set(config) - {"specimens_per_job"}):
            remedy = f"write it in {layout.CONFIG}, where it is validated and recorded"
            raise InputError(Problem(f"'{unknown[0]}' cannot be set with --config or --configfile", remedy))
        workflow = _lent[-1] if _lent else Workflow(make_plan(Path.cwd()))
    workflow.specimens_per_job = int(config.get("specimens_per_job", 0))
    return workflow


@contextmanager
def _exit_on_problems() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        sys.exit(str(error))
    except OSError as error:
        sys.exit(str(of_system(error)))


class Workflow:
    def __init__(self, plan: Plan, survey: Survey | None = None) -> None:
        self.plan, self.root, self._survey = plan, plan.root, survey
        self.own_rules = OwnRules(self.root)
        self.specimens_per_job = 0
        self.at_start: list[Callable[[], object]] = []
        self.has_started = False
        self._wants_every_table = False
        self.succession: succession.Succession | None = None
        self._file_sizes: dict[str, list[int]] = {}

    @contextmanager
    def lent(self) -> Iterator[None]:
        """A Snakefile that this process reads meanwhile gets this workflow, and so needs no plan or survey."""
        _lent.append(self)
        try:
            yield
        finally:
            _lent.pop()

    @property
    def survey(self) -> Survey:
        if self._survey is None:
            with _exit_on_problems():
                self._survey = Survey(self.plan, layout.quick_hasher(self.root))
        return self._survey

    def is_stale(self, job: str) -> bool:
        if self._survey is None and not self._has_record(job):
            return True  # each job on a cluster reads the Snakefile again, and is so spared the survey
        return job in self.survey.stale

    def _has_record(self, job: str) -> bool:
        return on_disk(self.root, record_path(job)).exists()

    def mark(self, job: str) -> str:
        return f"{_MARKS}/{job}.mark"

    def remove_marks(self) -> None:
        """Snakemake keeps them, because they are targets. If a killed run leaves one, the revision still tells."""
        shutil.rmtree(self.root / _MARKS, ignore_errors=True)

    def targets(self, scope: str) -> list[str]:
        self._wants_every_table = True
        jobs = [job.id for job in self.plan.wanted(report=scope == "all")]
        marks = [self.mark(job) for job in jobs if self.is_stale(job)]
        return [*map(record_path, jobs), *marks, *[self.mark(_TIDYING)] * (not marks and self._needs_tidying())]

    def _needs_tidying(self) -> bool:
        """Whether a run has work to do apart from its jobs. Snakemake starts none unless some rule is due."""
        return not self.survey.stale.isdisjoint(self.survey.records) or succession.is_unsettled(self.root)

    def has_work(self, report: bool) -> bool:
        return any(self.is_stale(job.id) for job in self.plan.wanted(report)) or self._needs_tidying()

    def check_way(self, outputs: Iterable[str]) -> None:
        """Snakemake would delete a file that is in the way of a job's output, so the run stops before that."""
        if present := [path for path in outputs if is_inside(path, PROCESSED, RESULTS) and (self.root / path).exists()]:
            with _exit_on_problems():
                refuse_overwriting(present, self._foreign)

    @cached_property
    def _foreign(self) -> list[str]:
        return sort_unrecorded(self.survey).foreign

    def _planned(self, job: str) -> Job:
        if job not in self.plan.jobs:
            raise ValueError(f"the study has no {job}")
        return self.plan.jobs[job]

    def given(self, job: str, pattern: str) -> list[str]:
        name = Path(pattern).name
        return [path for path in self._planned(job).declared if fnmatchcase(Path(path).name.lower(), name)]

    def made_for(self, job: str, pattern: str) -> list[str]:
        files = []
        for earlier in map(self._planned, self._planned(job).upstream):
            if "{job}" in pattern or f"{{{earlier.stage}}}" in pattern:
                files.append(pattern.format_map({"job": earlier.id, earlier.stage: earlier.name}))
        return files

    def parts(self, job: str) -> list[str]:
        """The marks left by the jobs into which a compression batch is split; none if it is not."""
        if not self.specimens_per_job or not job.startswith("compression/"):
            return []
        count = min(-(-len(self._sizes(job)) // self.specimens_per_job), _GREATEST_PARTS)
        if count == 1:
            return []
        return [f"{layout.STATE}/parts/{self._planned(job).name}/{part}-of-{count}" for part in range(count)]

    def threads(self, job: str) -> int:
        """One, unless the batch has enough work to share and is not already split. Snakemake caps it at the cores."""
        is_large = not job.startswith("cyclic/") and not self.parts(job) and self.is_stale(job)
        is_large = is_large and (len(self._sizes(job)) > _MANY_FILES or sum(self._sizes(job)) > _MANY_BYTES)
        return _GREATEST_THREADS if is_large else 1

    def memory_mb(self, job: str, threads: int) -> int:
        """Reading takes up to a dozen times a file's size."""
        largest = max(self._sizes(job), default=0) if self.is_stale(job) else 0
        return 500 + threads * (300 + 12 * largest // 2**20)

    def _sizes(self, job: str) -> list[int]:
        if job not in self._file_sizes:
            files = (path for path in (self.root / layout.batch_folder(self.root, job)).rglob("*") if path.is_file())
            self._file_sizes[job] = [path.stat().st_size for path in files]
        return self._file_sizes[job]

    def revision(self, job: str) -> int:
        last = 0
        with suppress(OSError, ValueError):
            last = int(layout.revision_path(self.root, job).read_text())
        return last + self.is_stale(job)

    def start(self) -> None:
        with _exit_on_problems():
            lock_study(self.root)
            for action in self.at_start:
                action()
            succession.secure(self.survey)
            self.has_started = True
            if not _lent:
                atexit.register(self.on_end, succeeded=False)  # for an end at which Snakemake calls no handler
            self.own_rules.mark_started()
            succession.withdraw(self.survey)

    def on_end(self, succeeded: bool) -> None:
        """`masoncal run` finishes for itself, once its jobs' processes have ended."""
        if not _lent and self.succession is None:
            self.finish(succeeded)
            for line in describe_succession(self.succession):
                print(line, file=sys.stderr)

    def finish(self, succeeded: bool) -> None:
        if self.has_started and self.succession is None:
            self.remove_marks()
            with _exit_on_problems():
                self.succession = succession.finish(self.survey, succeeded and self._wants_every_table)
