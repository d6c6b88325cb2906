"""`masoncal check`: take a study through its stages in memory, and gather every problem, flag and thing ignored."""

import json
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from masoncal.jobs.stages import run_stage
from masoncal.problems import Problem, collected
from masoncal.study import layout
from masoncal.study.context import Context
from masoncal.study.plan import Plan, draft_plan
from masoncal.tables.cells import from_csv

_SUFFIXES_OF_RECORDS = (".csv", ".tsv", ".txt", ".dat", ".asc", ".lvm", ".xlsx", ".xls", ".ods", ".tdms", ".zip", ".gz")
_NO_RELATION = ("too_few_specimens", "narrow_strength_range", "no_curves")
_NAMES_SHOWN = 5


@dataclass
class Findings:
    """`warnings` may make a result wrong; `notes` were handled."""

    problems: list[Problem]
    warnings: list[str]
    notes: list[str] = field(default_factory=list)
    ignored: list[str] = field(default_factory=list)
    checked: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)


def check_study(root: Path) -> Findings:
    plan = draft_plan(root)
    found = Findings(list(plan.problems), list(plan.warnings))
    memory: dict[str, bytes] = {}
    for job in plan.wanted(report=False):
        if not set(job.upstream).issubset(found.checked) and job.stage != "reproduction":
            found.unchecked.append(job.id)
            continue
        with collected(found.problems):
            context = Context(plan, job, None, memory=memory)
            run_stage(context)
            found.checked.append(job.id)
            _add_flags(context, found)
            if job.stage in layout.SHEETS:
                found.ignored += _ignored_columns(context)
                _add_unnamed_files(context, found)
    found.ignored += _outside_batches(plan)
    return found


def _add_flags(context: Context, found: Findings) -> None:
    """Without those that repeat others, or only say that a batch is too small for a relation."""
    path = f"{context.folder}/notes.csv"
    for note in from_csv(context.memory[path]) if path in context.outputs else ():
        name = next(iter(note.values()))
        is_relation = context.job.stage != "materials" and note["code"] in _NO_RELATION
        if note["kind"] == "flag" and not is_relation and not note["causes"]:
            line = f"{context.job.id}{f', {name}' * bool(name)}: {note['code']}: {note['detail']}"
            (found.notes if note["severity"] == "note" else found.warnings).append(line)


def _ignored_columns(context: Context) -> Iterator[str]:
    reading = json.loads(context.memory[f"{context.folder}/reading.json"])
    owners: dict[tuple[str, str], list[str]] = {}
    for name, detected in [("the sheet", reading["sheet"]), *reading["records"].items()]:
        for key, what in (("unused_columns", "columns"), ("unused_parts", "worksheets or groups")):
            if detected.get(key):
                owners.setdefault((what, ", ".join(map(repr, detected[key]))), []).append(name)
    for (what, listed), names in owners.items():
        more = f" and {len(names) - _NAMES_SHOWN} more" * (len(names) > _NAMES_SHOWN)
        yield f"{context.job.id}, {', '.join(names[:_NAMES_SHOWN])}{more}: the {what} {listed}"


def _add_unnamed_files(context: Context, found: Findings) -> None:
    folder = layout.batch_folder(context.root, context.job.id)
    members, exclusions = context.record.members, context.record.exclusions
    in_use = {*context.job.declared, *(path for name, path in members.items() if name not in exclusions)}
    excluded = set(members.values()) - in_use
    for path in _files_under(context.root, folder):
        if path in excluded:
            found.ignored.append(f"{path}: its row is excluded")
        elif path not in context.record.inputs:
            is_record = path.lower().endswith(_SUFFIXES_OF_RECORDS)
            (found.warnings if is_record else found.ignored).append(f"{path}: the sheet does not name this file")


def _outside_batches(plan: Plan) -> Iterator[str]:
    batches = tuple(
        f"{layout.batch_folder(plan.root, job.id)}/" for job in plan.jobs.values() if job.stage in layout.SHEETS
    )
    read = {layout.CONFIG, *(path for job in plan.jobs.values() for path in job.declared)}
    for folder, why in ((layout.RAW, "it is in no batch"), ("config", f"only {layout.CONFIG} is read")):
        for path in _files_under(plan.root, folder):
            if path not in read and not path.startswith(batches):
                yield f"{path}: {why}"


def _files_under(root: Path, folder: str) -> Iterator[str]:
    """A link to a folder is listed, and not followed."""
    for entry in layout.visible(root / folder):
        path = f"{folder}/{entry.name}"
        is_batch_level = path.count("/") <= layout.RAW.count("/") + 2
        if entry.is_dir() and (is_batch_level or not entry.is_symlink()):
            yield from _files_under(root, path)
        else:
            yield path
