"""The last words of a run that did not succeed. They always name a cause."""

from pathlib import Path

from masoncal.study import layout
from masoncal.study.runner import Run
from masoncal.study.staleness import Survey

_AGAIN = "Run again to finish."


def explain_failure(run: Run, report: bool) -> str:
    """Empty if the run succeeded."""
    if run.interruptions:
        return f"Interrupted by {run.interruptions[0]}. No result was lost. {_AGAIN}"
    has_own_rules = (run.survey.plan.root / layout.OWN_RULES).is_file()
    if run.succession is None:
        if run.status == 0:
            skipped = [job.id for job in run.survey.plan.wanted(report) if job.id in run.survey.stale]
            return f"Snakemake passed over {', '.join(skipped)}. Delete .snakemake/, and run again." * bool(skipped)
        where = f"The cause is above; look for it first in {layout.OWN_RULES}." if has_own_rules else ""
        return "\n".join([*run.errors, f"No job ran, and no result changed. {where}".strip()])
    survey = run.succession.survey
    if survey.plan.problems:
        return "\n".join(["The study was edited during the run:", *map(str, survey.plan.problems)])
    undone = [job.id for job in survey.plan.wanted(report) if job.id in survey.stale]
    if run.status == 0 and (run.is_narrowed or not undone):
        return ""
    if not undone and has_own_rules:
        return f"Failed: a rule of {layout.OWN_RULES}. The cause is above."
    first = [job for job in undone if set(undone).isdisjoint(survey.plan.jobs[job].upstream)]
    failed = [job for job in first if _has_said_why(survey.plan.root, job)]
    lines = [f"Failed: {', '.join(failed)}. The causes are above, and in logs/."] * bool(failed)
    overtaken = [job for job in first if job not in failed and _is_overtaken(run, survey, job)]
    lines += [f"The study was edited during the run; {survey.cause(job)}. {_AGAIN}" for job in overtaken]
    if silent := [job for job in first if job not in (*failed, *overtaken)]:
        lines += [*run.errors, f"Failed: {', '.join(silent)}. The cause is above."]
    elif not first:
        lines += [*run.errors, "Snakemake failed. The cause is above."]
    waiting = len(undone) - len(first)
    return "\n".join(lines) + f" {waiting} later jobs did not run." * bool(waiting and not overtaken)


def _has_said_why(root: Path, job: str) -> bool:
    """Snakemake deletes a job's log before it starts the job."""
    log = root / "logs" / f"{job}.log"
    return log.is_file() and log.read_bytes().startswith(f"{job} failed".encode())


def _is_overtaken(run: Run, survey: Survey, job: str) -> bool:
    """Whether the job was current as the run started, or was made in it; and yet is stale."""
    return job in survey.records and (job not in run.survey.stale or survey.records[job] != run.survey.records.get(job))
