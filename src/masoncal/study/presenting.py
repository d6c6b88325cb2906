"""The jobs that present a study's results."""

from collections.abc import Mapping
from pathlib import Path

from masoncal.problems import Problem
from masoncal.settings.config import Config
from masoncal.study.job import Job

PUBLISHED_STAGES = ("compression", "cyclic", "wind", "pools", "materials", "walls", "collapse", "reproduction")


def presenting_jobs(
    root: Path, config: Config, computing: Mapping[str, Job], problems: list[Problem]
) -> dict[str, Job]:
    """Each after those that it follows."""
    jobs = {}
    language = {"report": {"language": config.report.language}}
    for job in (job for job in computing.values() if job.stage in PUBLISHED_STAGES):
        beside = [f"{stage}/{job.name}" for stage in ("probability", "alternatives") if job.stage == "collapse"]
        sources = [job.id, *(other for other in beside if other in computing)]
        jobs[f"publish/{job.id}"] = Job(f"publish/{job.id}", upstream=sources, settings=language)
    settings = {"report": config.report.model_dump(mode="json")}
    jobs["report"] = Job("report", upstream=[*computing, *jobs], settings=settings)
    return jobs
