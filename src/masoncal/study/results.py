"""A study's stored tables, as typed frames."""

import difflib
import warnings
from os import PathLike
from pathlib import Path, PurePosixPath

import pandas as pd

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import digest
from masoncal.provenance.paths import composed, on_disk
from masoncal.provenance.record import PROCESSED, JobRecord, load_records
from masoncal.study import layout
from masoncal.study.plan import draft_plan
from masoncal.study.staleness import Survey
from masoncal.tables.files import read_table

_TABLE_SUFFIXES = (".csv", ".parquet")


class Study:
    """It writes nothing and keeps nothing, so each call sees the results of the latest run."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self.root = Path(path).expanduser().resolve()
        layout.require_study(self.root)

    def __repr__(self) -> str:
        return f"masoncal.open_study({str(self.root)!r})"

    def tables(self) -> list[str]:
        """The names that `table` takes, such as `compression/b/specimens`."""
        return sorted(self._stored())

    def table(self, name: str) -> pd.DataFrame:
        """Refuses a table that was altered after its run, and warns of one that a run would make again."""
        stored = self._stored()
        name = composed(name).removesuffix(".csv").removesuffix(".parquet")
        if name not in stored:
            close = difflib.get_close_matches(name, stored, n=1)
            remedy = f"did you mean '{close[0]}'? `tables()` lists them" if close else "`tables()` lists them"
            raise InputError(Problem(f"there is no table '{name}'", remedy, str(self.root)))
        path, record = stored[name]
        file = on_disk(self.root, path)
        data = file.read_bytes() if file.is_file() else b""
        if digest(data) != record.outputs[path]:
            raise InputError(Problem("the table was altered or deleted after its run", "run `masoncal run`", path))
        if cause := self._why_out_of_date(record.job):
            warnings.warn(f"'{name}' is out of date ({cause}). Run `masoncal run`.", stacklevel=2)
        return read_table(path.removeprefix(f"{PROCESSED}/"), data)

    def _stored(self) -> dict[str, tuple[str, JobRecord]]:
        """Each table's file, and the record of the job that wrote it."""
        found = {}
        for record in load_records(self.root).values():
            for path in map(PurePosixPath, record.outputs):
                if path.is_relative_to(PROCESSED) and path.suffix in _TABLE_SUFFIXES:
                    found[str(path.relative_to(PROCESSED).with_suffix(""))] = str(path), record
        return found

    def _why_out_of_date(self, job: str) -> str:
        """The first change in the job or upstream of it; empty if there is none."""
        survey = Survey(draft_plan(self.root), layout.quick_hasher(self.root))
        return str(survey.cause(job)) if job in survey.stale else ""
