"""The jobs that a study needs: what each reads, the settings that are its own, and the jobs it follows."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from masoncal.problems import Problem, collected, located, raise_any
from masoncal.provenance.record import record_path
from masoncal.settings.config import Config
from masoncal.settings.loading import Document, Keys, Settings
from masoncal.study import layout, misnamed
from masoncal.study.absence import absent_inputs
from masoncal.study.job import Job
from masoncal.study.names import RESERVED_RULE, is_reserved
from masoncal.study.presenting import presenting_jobs

_BESIDE_COLLAPSE = ("probability", "alternatives")


@dataclass(frozen=True)
class Plan:
    """`jobs` lists every job after those it follows. A plan with `problems` lacks the jobs they spoil.

    `warnings` name what does not stop a run, such as a file that looks like settings but is not read.
    """

    root: Path
    config: Config
    jobs: dict[str, Job]
    problems: list[Problem]
    warnings: list[str] = field(default_factory=list)

    def wanted(self, report: bool = True) -> list[Job]:
        return [job for job in self.jobs.values() if report or not job.presents]


def make_plan(root: Path) -> Plan:
    plan = draft_plan(root)
    raise_any(plan.problems)
    return plan


def draft_plan(root: Path) -> Plan:
    layout.require_study(root)
    problems: list[Problem] = []
    jobs = {name: Job(name, declared) for name, declared in layout.find_batches(root, problems).items()}
    problems += absent_inputs(root, jobs)
    warnings: list[str] = []

    def settle(strays: list[Path], name: str, is_present: bool) -> None:
        if is_present:
            warnings.extend(f"{stray.relative_to(root)}: this file is not read; {name} is" for stray in strays)
        else:
            problems.extend(misnamed.problems(root, strays, name))

    for job in jobs.values():
        strays = misnamed.misnamed_batch_settings(root / layout.batch_folder(root, job.id), job.stage)
        settle(strays, "batch.yaml", any(layout.is_batch_settings(Path(path)) for path in job.declared))
    settle(misnamed.misnamed_config(root), layout.CONFIG, (root / layout.CONFIG).is_file())
    config = Config()
    if (root / layout.CONFIG).is_file():
        with collected(problems), located(layout.CONFIG):
            document = Document((root / layout.CONFIG).read_bytes())
            config = document.validate(Config)
            raise_any(_add_cases(jobs, config, document))
    if papers := [path.name for path in layout.visible(root / layout.PUBLISHED) if path.suffix == ".yaml"]:
        jobs["reproduction"] = Job("reproduction", [f"{layout.PUBLISHED}/{name}" for name in papers], list(jobs))
    for job in (job for job in jobs.values() if is_reserved(job.name) and job.stage not in _BESIDE_COLLAPSE):
        problem = Problem("Windows cannot store a folder of this name", RESERVED_RULE, job.id)
        if (root / record_path(job.id)).exists():  # an earlier release ran it, so it still opens
            warnings.append(f"{job.id}: {problem.cause}; {problem.remedy}")
        else:
            problems.append(problem)
    jobs |= presenting_jobs(root, config, jobs, problems)
    return Plan(root, config, jobs, problems, warnings)


def _dump(settings: Settings, *left_out: str) -> dict[str, Any]:
    return settings.model_dump(mode="json", exclude=set(left_out))


def _add_cases(jobs: dict[str, Job], config: Config, document: Document) -> list[Problem]:
    problems = []
    spoiled = set()

    def add(stage: str, keys: Keys, settings: dict[str, Any], needs: Iterable[tuple[Keys, str, str | None]]) -> None:
        name, upstream = f"{stage}/{keys[-1]}", []
        for where, kind, target in ((w, k, t) for w, k, t in needs if t is not None):
            upstream.append(f"{kind}/{target}")
            if upstream[-1] not in jobs and upstream[-1] not in spoiled:
                known = [job.name for job in jobs.values() if job.stage == kind]
                close = difflib.get_close_matches(target, known, n=1)
                place = f"under `{kind}`" if kind == "materials" else f"in {layout.RAW}/{kind}"
                remedy = f"did you mean '{close[0]}'?" if close else f"add it, or name one of {known}"
                problems.append(document.problem((*keys, *where), f"there is no '{target}' {place}", remedy))
        if twin := next((other for other in jobs if other.casefold() == name.casefold()), None):
            problems.append(document.problem(keys, f"its folder could not be told from that of {twin}", "rename one"))
        if all(other in jobs for other in upstream):
            jobs[name] = Job(name, upstream=upstream, settings={keys[0]: {keys[1]: settings}})  # type: ignore[dict-item]
        else:
            spoiled.add(name)

    for name, pool in config.pools.items():
        add("pools", ("pools", name), _dump(pool), [(("batches",), "compression", batch) for batch in pool.batches])
    for name, material in config.materials.items():
        places = {batch: keys for keys, batch in material.batches()}
        add("materials", ("materials", name), _dump(material), [(at, "compression", b) for b, at in places.items()])
    for name, wall in config.walls.items():
        of_batch = ("batch",) if wall.batch else ("m", "batch")
        needs = [(("material",), "materials", wall.material), (of_batch, "cyclic", wall.tested_batch)]
        add("walls", ("walls", name), _dump(wall), needs)
    for name, case in config.collapse.items():
        keys = ("collapse", name)
        needs = [(("material",), "materials", case.material), (("wind", "event"), "wind", case.wind.event)]
        add("collapse", keys, _dump(case, "uncertainty", "alternatives"), needs)
        unclear = [remark for place, remark in document.unclear.items() if place[:3] == (*keys, "wall")]
        if unclear and f"collapse/{name}" in jobs:
            jobs[f"collapse/{name}"].settings["unclear"] = unclear
        add("probability", keys, {"uncertainty": _dump(case.uncertainty)}, [((), "collapse", name)])
        if case.alternatives:
            alternatives = {key: _dump(value) for key, value in case.alternatives.items()}
            add("alternatives", keys, {"alternatives": alternatives}, [((), "collapse", name)])
    return problems
