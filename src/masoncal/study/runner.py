"""`masoncal run`: bring a study up to date under Snakemake."""

import os
import runpy
import shutil
import sys
import threading
from collections.abc import Sequence
from contextlib import chdir, nullcontext
from dataclasses import dataclass, field

import yaml

from masoncal.study import job_server, layout
from masoncal.study.locking import lock_study, unlock_study
from masoncal.study.plan import Plan
from masoncal.study.staleness import Survey, unfinished
from masoncal.study.workflow import Workflow

# Snakemake's options that only look, that compute afresh, or that leave rules out.
_LOOKING = {
    "-n",
    "--dry-run",
    "--dryrun",
    "--lint",
    "--dag",
    "--rulegraph",
    "--filegraph",
    "--summary",
    "-S",
    "--report",
}
_LOOKING |= {"--list", "-l", "--list-rules", "--help", "-h", "--version", "--detailed-summary", "-D", "--unlock"}
_FORCING = {"-F", "--forceall", "-f", "--force", "-R", "--forcerun"}
_NARROWING = {"-U", "--until", "-O", "--omit-from", "--allowed-rules"}


@dataclass(frozen=True)
class Run:
    """`status` is Snakemake's. `failed` jobs could have run but have no results; `waiting` ones follow them.

    A run has not `started` if there was nothing to do, or if Snakemake could not plan it.
    """

    status: int
    started: bool = False
    failed: list[str] = field(default_factory=list)
    waiting: list[str] = field(default_factory=list)
    only_looked: bool = False


def run_study(plan: Plan, report: bool, arguments: Sequence[str]) -> Run:
    root = plan.root
    options = _option_names(arguments)
    if options & _LOOKING:
        return Run(_snakemake(Workflow(plan), report, arguments), only_looked=True)
    lock_study(root)
    try:
        survey = Survey(plan, layout.quick_hasher(root))
        survey.withdraw_stale()
        survey.hasher.save()
        workflow = Workflow(plan, survey)
        is_stale = any(job.id in survey.stale for job in plan.wanted(report))
        if not (arguments or is_stale or workflow.own_rules.exists):
            return Run(0)
        if options & _FORCING:
            shutil.rmtree(root / layout.STATE / "cache", ignore_errors=True)
        builds_everything = not _names_target(arguments) and not options & (_FORCING | _NARROWING)
        forced = workflow.own_rules.names() if builds_everything and workflow.own_rules.is_edited() else []
        has_jobs = is_stale or bool(options & _FORCING)
        with job_server.running(report) if has_jobs and _can_fork_jobs(options) else nullcontext():
            status = _snakemake(workflow, report, arguments, forced)
        if forced and status == 0:
            workflow.own_rules.mark_built()
        undone = unfinished(plan, report)
        failed = [job for job in undone if set(undone).isdisjoint(plan.jobs[job].upstream)]
        waiting = [job for job in undone if job not in failed]
        return Run(status, workflow.has_started, failed, waiting)
    finally:
        unlock_study(root)


def _can_fork_jobs(options: set[str]) -> bool:
    """Only on Linux is it safe to fork the libraries. A cluster's job must stay where its scheduler puts it."""
    chooses_executor = any(name.startswith(("-e", "--exec", "--prof")) for name in options)
    return sys.platform == "linux" and not chooses_executor and "SNAKEMAKE_PROFILE" not in os.environ


def _names_target(arguments: Sequence[str]) -> bool:
    return bool(arguments) and not arguments[0].startswith("-")


def _option_names(arguments: Sequence[str]) -> set[str]:
    names = {argument.partition("=")[0] for argument in arguments}
    joined = [name[1:] for name in names if name[:1] == "-" and set(name[1:]) <= set("npFfkqr")]
    return names | {f"-{letter}" for letters in joined for letter in letters}


def _snakemake(workflow: Workflow, report: bool, arguments: Sequence[str], forced: Sequence[str] = ()) -> int:
    """Run it in this process, so that it holds this process's lock and ends when this process does."""
    bundle, options = layout.bundle(), _option_names(arguments)
    # The profiles that ship with masoncal can be named without their path.
    profiles = {path.name: str(path) for path in (bundle / "workflow/profiles").iterdir()}
    passed = [
        profiles.get(a, a) if before == "--profile" else a
        for before, a in zip(["", *arguments], arguments, strict=False)
    ]
    command = [] if report or _names_target(arguments) else ["tables"]
    command += [*passed, "--snakefile", str(bundle / "Snakefile"), "--workflow-profile", "none"]
    # As flags, the default profile is applied without Snakemake announcing it.
    for key, value in yaml.safe_load((bundle / "profiles/default/config.yaml").read_bytes()).items():
        command += [f"--{key}" if value is True else f"--{key}={value}"] * (f"--{key}" not in options)
    if not any(name in ("--cores", "--jobs", "--profile") or name[:2] in ("-c", "-j") for name in options):
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        command += ["--cores", str(cores or 1)]
    if forced:
        command += ["--forcerun", *forced]
    if not arguments:
        # Our jobs report their own errors. Only Snakemake can report those of the study's rules.
        command += ["--quiet", *(("rules", "progress", "host") if workflow.own_rules.exists else ("all",))]
    saved, sys.argv = sys.argv, ["snakemake", *command]
    try:
        with chdir(workflow.root), workflow.lent():
            runpy.run_module("snakemake", run_name="__main__")
    except SystemExit as end:
        if isinstance(end.code, str):
            print(end.code, file=sys.stderr)
        return end.code if isinstance(end.code, int) else int(end.code is not None)
    finally:
        sys.argv = saved
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()  # Snakemake's scheduler leaves one, for which the process would wait a second
    return 0
