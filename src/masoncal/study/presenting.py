"""The jobs that present a study's results."""

import difflib
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath

from masoncal.problems import Problem
from masoncal.settings.config import Certificate, Config
from masoncal.study import layout
from masoncal.study.job import Job

PUBLISHED_STAGES = ("compression", "cyclic", "wind", "pools", "materials", "walls", "collapse", "reproduction")
PAPER = "paper"
MANUSCRIPT = f"{PAPER}/main.typ"
_LOGO_SUFFIXES = (".png", ".jpg", ".jpeg", ".svg", ".pdf")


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
    results = [*computing, *jobs]
    jobs["report"] = Job("report", upstream=results, settings=settings)
    if (root / MANUSCRIPT).is_file():
        jobs["paper"] = Job("paper", list(_files_under(root, PAPER)), results, settings)
    batches = [job for job in computing.values() if job.stage in layout.SHEETS]
    jobs |= _certificates(root, config, batches, problems)
    jobs["workbook"] = Job("workbook", upstream=results, settings=settings)
    return jobs


def _files_under(root: Path, folder: str) -> Iterator[str]:
    """A link to a folder is not followed."""
    for entry in layout.visible(root / folder):
        if entry.is_file():
            yield f"{folder}/{entry.name}"
        elif not entry.is_symlink():
            yield from _files_under(root, f"{folder}/{entry.name}")


def _certificates(root: Path, config: Config, batches: list[Job], problems: list[Problem]) -> dict[str, Job]:
    """Each is named for its batch. Batches that share a name, in any case, go in a folder for each kind."""
    problems += _misplaced_particulars(config, batches)
    logo = _logo(root, config, problems)
    namesakes = Counter(batch.name.casefold() for batch in batches)
    jobs = {}
    for batch in batches:
        particulars = config.certificates.get(batch.id) or config.certificates.get(batch.name) or Certificate()
        settings = {
            "report": {"language": config.report.language},
            "laboratory": config.laboratory.model_dump(mode="json"),
            "certificates": {batch.id: particulars.model_dump(mode="json")},
        }
        name = f"certificates/{batch.name if namesakes[batch.name.casefold()] == 1 else batch.id}"
        jobs[name] = Job(name, logo, [batch.id, f"publish/{batch.id}"], settings)
    return jobs


def _misplaced_particulars(config: Config, batches: list[Job]) -> Iterator[Problem]:
    for key in config.certificates:
        meant = [batch.id for batch in batches if key in (batch.id, batch.name)]
        if not meant:
            close = difflib.get_close_matches(key, [batch.name for batch in batches], n=1)
            cause, remedy = "there is no such batch", f"did you mean '{close[0]}'?" if close else "remove the entry"
        elif len(meant) > 1:
            cause, remedy = "several batches have this name", f"write {' or '.join(meant)}"
        elif key != meant[0] and meant[0] in config.certificates:
            cause, remedy = f"the batch is also listed as {meant[0]}", "keep one entry"
        else:
            continue
        yield Problem(cause, remedy, layout.CONFIG, column=f"certificates.{key}")


def _logo(root: Path, config: Config, problems: list[Problem]) -> list[str]:
    if config.laboratory.logo is None:
        return []
    path = PurePosixPath(layout.CONFIG).with_name(config.laboratory.logo)
    if path.suffix.lower() in _LOGO_SUFFIXES and (root / path).is_file():
        return [str(path)]
    remedy = f"put it in {path.parent}, as one of {', '.join(_LOGO_SUFFIXES)}"
    problems.append(Problem(f"there is no image {path}", remedy, layout.CONFIG, column="laboratory.logo"))
    return []
