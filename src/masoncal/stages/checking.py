"""`masoncal check`: take a study through its stages in memory, and gather every problem."""

from dataclasses import dataclass
from pathlib import Path

from masoncal.problems import Problem, collected
from masoncal.stages.context import Context
from masoncal.stages.execution import run_stage
from masoncal.study import layout
from masoncal.study.plan import draft_plan
from masoncal.tables import from_csv

_SUFFIXES_OF_RECORDS = (".csv", ".tsv", ".txt", ".dat", ".asc", ".xlsx", ".xls", ".ods", ".tdms")


@dataclass(frozen=True)
class Findings:
    problems: list[Problem]
    warnings: list[str]
    checked: list[str]
    unchecked: list[str]


def check_study(root: Path) -> Findings:
    plan = draft_plan(root)
    found = Findings(list(plan.problems), [], [], [])
    memory: dict[str, bytes] = {}
    for job in plan.wanted(report=False):
        if not set(job.upstream).issubset(found.checked) and job.stage != "reproduction":
            found.unchecked.append(job.id)
            continue
        with collected(found.problems):
            context = Context(plan, job, None, memory=memory)
            run_stage(context)
            found.checked.append(job.id)
            if job.stage in layout.SHEETS:
                found.warnings.extend(_warnings(context))
    return found


def _warnings(context: Context) -> list[str]:
    notes = from_csv(context.memory[f"{context.folder}/notes.csv"])
    flagged = [(next(iter(note.values())), note) for note in notes if note["kind"] == "flag"]
    warnings = [f"{context.job.id}, {name}: {note['code']}: {note['detail']}" for name, note in flagged if name]
    folder = f"{layout.RAW}/{context.job.id}"
    sheet = from_csv(context.memory[f"{context.folder}/{layout.SHEETS[context.job.stage]}.csv"])
    named = {*context.record.inputs, *(f"{folder}/{row['file']}" for row in sheet)}
    files = [
        f"{folder}/{f.name}" for f in layout.visible(context.root / folder) if f.suffix.lower() in _SUFFIXES_OF_RECORDS
    ]
    return warnings + [f"{path}: the sheet does not name this file" for path in files if path not in named]
