"""`masoncal verify`: read every file afresh, and compare the study with its records."""

from dataclasses import dataclass
from pathlib import Path

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import Hasher
from masoncal.provenance.record import PROCESSED
from masoncal.study.plan import draft_plan
from masoncal.study.staleness import Survey


@dataclass(frozen=True)
class Audit:
    failures: list[str]
    remarks: list[str]
    files: int


def verify_study(root: Path) -> Audit:
    plan = draft_plan(root)
    survey = Survey(plan, Hasher(root))
    if not survey.records and not (root / PROCESSED).is_dir():
        raise InputError(Problem("the study has no results", "run `masoncal run` first", str(root)))
    failures, remarks = list(map(str, plan.problems)), []
    unrecorded = survey.unrecorded()
    # A run with --no-report leaves no report and no record of one. That is no alteration.
    tables_only = not any(path.startswith("results/report") for path in unrecorded)
    for job, differences in survey.differences.items():
        unmade = job.split("/")[0] in ("publish", "report") and tables_only
        for difference in differences:
            if unmade and difference.what.startswith("missing:"):
                remarks.append("the report or some figures have not been made")
            else:
                (remarks if difference.is_package else failures).append(str(difference))
    for path in unrecorded:
        (failures if path.startswith(PROCESSED) else remarks).append(f"{path}: no job wrote this file")
    files = {path for record in survey.records.values() for path in (*record.inputs, *record.outputs)}
    return Audit(list(dict.fromkeys(failures)), list(dict.fromkeys(remarks)), len(files))
