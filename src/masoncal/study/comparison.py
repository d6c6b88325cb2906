"""`masoncal diff`: what changed between two runs, and what a study has changed since its own."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import Hasher
from masoncal.provenance.moves import Cells, change_text, followed_cells, moves_between
from masoncal.provenance.paths import on_disk
from masoncal.provenance.record import PROCESSED, RESULTS, JobRecord, is_inside, load_records
from masoncal.study import layout
from masoncal.study.edits import Version, describe_edit
from masoncal.study.history.entries import Entry, entry_file, read_entry
from masoncal.study.history.store import Store
from masoncal.study.job import Job
from masoncal.study.plan import draft_plan
from masoncal.study.staleness import Difference, Survey

_SHOWN = 40  # files or modules
Change = list[str]  # a line, and its details


@dataclass(frozen=True)
class Side:
    """A study as it is, which has a `survey`; or an `entry` of its history."""

    label: str
    store: Store
    records: Mapping[str, JobRecord]
    survey: Survey | None = None
    entry: Entry | None = None

    def read_result(self, path: str, sha256: str) -> bytes:
        if self.entry:
            return self.entry.read(self.store, path, sha256)
        file = on_disk(self.store.root, path)
        if self.store.hasher(path) != sha256:
            raise InputError(Problem("it differs from its record", "run `masoncal run` there", str(file)))
        return file.read_bytes()

    def cells(self) -> Cells:
        return followed_cells(self.records.values(), self.read_result)

    def readers(self) -> dict[str, JobRecord]:
        """Each of the user's files, and a job that read it."""
        every = {path: record for record in self.records.values() for path in record.inputs}
        return {path: record for path, record in every.items() if not is_inside(path, PROCESSED, RESULTS)}


def study_side(root: Path) -> Side:
    survey = Survey(draft_plan(root), Hasher(root))
    return Side(str(root), Store(survey.hasher), load_records(root), survey=survey)


def entry_side(root: Path, name: str) -> Side:
    entry, store = read_entry(entry_file(root, name)), Store(Hasher(root))
    return Side(name, store, entry.records(store), entry=entry)


def compare_runs(first: Side, second: Side) -> Iterator[str]:
    sides = (first, second)
    moves = moves_between(first.cells(), second.cells())
    unrun = {side.label: list(_unrun(side.survey, sides)) for side in sides if side.survey}
    for label, changes in unrun.items():
        yield from _section(f"NOT YET RUN in {label}", changes) if changes else ()
    for side in (side for side in sides if side.entry and not side.entry.whole):
        yield f"{side.label} holds results that were edited or out of date."
    yield from _section("Inputs", list(_inputs(first, second)), _SHOWN)
    yield from _section("Settings", _differences(*(_settings(side.records) for side in sides)))
    yield from _section("Software", _differences(*(_software(side.records) for side in sides)), _SHOWN)
    yield from _section("Parameters", [[str(move)] for move in moves if not move.is_verdict])
    yield from _section("Verdicts", [[str(move)] for move in moves if move.is_verdict])
    flips = sum(move.is_verdict and move.is_change for move in moves)
    yield f"{flips} verdict{'s' * (flips != 1)} flipped." if flips else "No verdict flipped."
    for label in (label for label, changes in unrun.items() if changes):
        yield f"These are the results of the last run: {label} has changed since, and is out of date."


def _section(title: str, changes: Sequence[Change], shown: int | None = None) -> Iterator[str]:
    yield f"{title}: {len(changes) or 'no'} change{'s' * (len(changes) != 1)}"
    for line, *details in changes[:shown]:
        yield f"  {line}"
        yield from (f"      {detail}" for detail in details)
    if shown and len(changes) > shown:
        yield f"  and {len(changes) - shown} more"


def _version(record: JobRecord, path: str, sides: Sequence[Side]) -> Version:
    """The file as that job read it. Either study or its history may have a copy."""
    copies = (side.store.find(path, record.inputs[path]) for side in sides)
    return Version(next(filter(None, copies), None), record)


def _inputs(first: Side, second: Side) -> Iterator[Change]:
    """The changed files first: a new batch must not push an edited sheet out of sight."""
    before, after = first.readers(), second.readers()
    changed = [path for path in before if path in after and before[path].inputs[path] != after[path].inputs[path]]
    for count, path in enumerate(sorted(changed, key=lambda path: (path not in after[path].declared, path))):
        versions = (_version(readers[path], path, (first, second)) for readers in (before, after))
        yield [f"changed {path}", *(describe_edit(path, *versions) if count < _SHOWN else ())]
    for path in sorted(set(before) ^ set(after)):
        yield [f"{'added' if path in after else 'removed'} {path}"]


def _unrun(survey: Survey, sides: Sequence[Side]) -> Iterator[Change]:
    yield from ([str(problem).partition("\n")[0]] for problem in survey.plan.problems)
    seen: set[Difference] = set()
    for job, differences in survey.differences.items():
        for difference in (each for each in differences if each not in seen):
            seen.add(difference)
            if difference.kind == "study" or (difference.kind == "unmade" and not Job(job).presents):
                details = _details(survey, job, difference, sides) if len(seen) <= _SHOWN else []
                yield [str(difference), *details]


def _details(survey: Survey, job: str, difference: Difference, sides: Sequence[Side]) -> list[str]:
    path, record = difference.file, survey.records.get(job)
    if record and path == layout.CONFIG:
        before, after = (dict(_flatten("", each)) for each in (record.settings, survey.plan.jobs[job].settings))
        return [line for (line,) in _differences(before, after)]
    if record and difference.what == "input changed" and not is_inside(path, PROCESSED, RESULTS):
        return list(
            describe_edit(path, _version(record, path, sides), Version(on_disk(survey.plan.root, path), record))
        )
    return []


def _differences(before: Mapping[str, str], after: Mapping[str, str]) -> list[Change]:
    keys = sorted(key for key in {*before, *after} if before.get(key) != after.get(key))
    return [[change_text(key, before.get(key), after.get(key))] for key in keys]


def _flatten(prefix: str, value: Any) -> Iterator[tuple[str, str]]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _flatten(f"{prefix}{key}.", item)
    elif value not in (None, [], ""):
        yield prefix[:-1], str(value)


def _settings(records: Mapping[str, JobRecord]) -> dict[str, str]:
    found: dict[str, str] = {}
    for job, record in records.items():
        found |= _flatten("config.yaml: ", record.settings)
        found |= _flatten(f"{job}: ", record.settings_used | {"excluded": record.exclusions})
    return found


def _software(records: Mapping[str, JobRecord]) -> dict[str, str]:
    found: dict[str, str] = {}
    for record in records.values():
        found |= {"masoncal": record.masoncal} | {name: str(version) for name, version in record.packages.items()}
        found |= {f"masoncal/{path}": (digest or "")[:12] for path, digest in record.code.items()}
    return found
