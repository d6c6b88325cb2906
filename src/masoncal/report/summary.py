"""The few lines that `masoncal run` ends with."""

from collections import Counter
from collections.abc import Iterator
from functools import partial

from masoncal.notes import merged
from masoncal.provenance.record import PROCESSED
from masoncal.report.answers import apart
from masoncal.report.comparison import findings_by_paper
from masoncal.report.formats import percent, rounded
from masoncal.report.terms import Language
from masoncal.study.job import Job
from masoncal.study.layout import SHEETS
from masoncal.study.plan import Plan
from masoncal.tables.cells import Row, from_csv, number

_HEADLINES = {
    "n_b_coefficient_mpa": "a",
    "modulus_ratio": "E_b/f'b",
    "m": "m",
    "strength_mpa": "f'm",
    "modulus_mpa": "E_m",
    "mean_strength_mpa": "mean",
}
_TOLD = ("mortar_assumed", "setting_not_used", "tests_not_used")  # notes on a material
_SHOWN_JOBS = 40


def summarise(plan: Plan, undone: set[str]) -> Iterator[str]:
    jobs = [
        job
        for job in plan.wanted(report=False)
        if job.id not in undone and job.stage not in ("probability", "alternatives")
    ]
    for job in jobs[-_SHOWN_JOBS:]:
        text, rows = _describe(plan, job, undone)
        origins = {origin for row in rows for origin in row["origin"].split(";")}
        marks = [origin for origin in ("synthetic", "inferred") if origin in origins]
        yield f"{job.id}: {text}" + f" [{', '.join(marks)}]" * bool(marks)
        yield from (f"    {row['reason']}" for row in rows if row.get("reason"))
        yield from (f"    {line}" for line in _remarks(plan, job))
        if doubts := merged(row.get("doubts", "") for row in rows):
            yield f"    in doubt: {doubts.replace(';', ', ')}"
    if len(jobs) > _SHOWN_JOBS:
        yield f"and {len(jobs) - _SHOWN_JOBS} more"


def _read(plan: Plan, job: Job, name: str) -> list[Row]:
    return from_csv((plan.root / PROCESSED / (job.id if job.name else "") / name).read_bytes())


def _remarks(plan: Plan, job: Job) -> Iterator[str]:
    """Each group that was judged against a strength, what a material assumed or passed over, and papers' tables."""
    if job.stage == "compression":
        yield from (_acceptance(row) for row in _read(plan, job, "acceptance.csv") if row["specified_mpa"])
    if job.stage == "materials":
        yield from (row["detail"] for row in _read(plan, job, "notes.csv") if row["code"] in _TOLD)
    if job.stage == "reproduction":
        for paper, found in findings_by_paper(_read(plan, job, "reproduction.csv"), Language("en")).items():
            yield paper
            yield from (f"    {finding.where}: {finding.lead}" for finding in found)


def _acceptance(row: Row) -> str:
    result, specified = apart(number(row["result_mpa"]), number(row["specified_mpa"]), least_digits=4)
    least, allowed = apart(number(row["least_mpa"]), number(row["least_allowed_mpa"]), least_digits=4)
    text = f"{row['group'] or row['kind']}: {row['verdict'].upper()} at {specified} MPa specified"
    if row["result_mpa"]:
        text += f"; result {result}, weakest {least}"
    if row["least_allowed_mpa"]:
        text += f" of {allowed} needed"
    return text + f"; in doubt: {row['flags'].replace(';', ', ')}" * bool(row["flags"])


def _answers(verdict: Row) -> Iterator[str]:
    pressure, low, high = apart(
        *(number(verdict[f"{key}_pa"]) for key in ("pressure", "collapse_low", "collapse_high"))
    )
    yield f"{pressure} Pa, and it falls at {low} to {high}"
    cracking = rounded(verdict["cracking_pressure_pa"], 3)
    yield f"CRACKS from {cracking}" if verdict["cracks"] == "True" else f"no crack below {cracking}"
    if verdict["fails_at_design"]:
        outcome = "DOES NOT MEET" if verdict["fails_at_design"] == "True" else "meets"
        ratio, _ = apart(number(verdict["design_ratio"]), 1)
        yield f"{outcome} NSR-10 ({verdict['design_clause']} at {ratio})"


def _site(row: Row) -> str:
    interval = f", {rounded(row['low_ms'], 2)} to {rounded(row['high_ms'], 2)}" if row.get("low_ms") else ""
    return f"{row['site']} {rounded(row['gust_ms'])} m/s ({row['method']}{interval})"


def _describe(plan: Plan, job: Job, undone: set[str]) -> tuple[str, list[Row]]:
    read = partial(_read, plan, job)

    def counted(rows: list[Row], key: str) -> str:
        return ", ".join(
            f"{count} {value.replace('_', ' ')}" for value, count in Counter(row[key] for row in rows).items()
        )

    parts = []
    rows: list[Row] = []
    if job.stage in SHEETS:
        rows = read(f"{SHEETS[job.stage]}.csv")
        parts.append(f"{len(rows)} {SHEETS[job.stage]} ({counted(rows, 'status')})")
    if job.stage in ("compression", "cyclic", "pools", "materials"):
        known = [row for row in read("parameters.csv") if row["value"]]
        rows = [*rows, *known] or read("specimens.csv")
        shown = [(_HEADLINES[r["parameter"]], r) for r in known if r["parameter"] in _HEADLINES]
        parts += [f"{name} = {rounded(r['value'])}" + " MPa" * r["parameter"].endswith("mpa") for name, r in shown]
    if job.stage == "pools":
        parts += [f"{r['batch']} {r['verdict']}" for r in read("agreement.csv") if r["quantity"] == "overall"]
    if job.stage == "wind":
        parts += [_site(row) for row in read("sites.csv")[:6] if row["gust_ms"]]
    if job.stage in ("walls", "collapse"):
        (verdict,) = rows = read("verdict.csv")
        parts.append(verdict["verdict"].upper())
        if job.stage == "walls":
            parts.append(f"damage index {rounded(verdict['damage_index'], 2)}")
            parts.append(f"peak {rounded(verdict['peak_force_kn'], 3)} kN ({verdict['mode']})")
        else:
            parts += _answers(verdict)
        if job.stage == "collapse" and f"probability/{job.name}" not in undone:
            fall = read("probability.csv")[0]
            other = fall["doubted_failure_probability"]
            doubted = f" ({percent(other)} with the doubted gust)" if other else ""
            parts.append(f"P(falls) {percent(fall['failure_probability'])}{doubted}")
    if job.stage == "reproduction":
        rows = read("reproduction.csv")
        parts.append("beside the printed values")
    return "; ".join(parts), rows
