"""`masoncal run`: bring a study up to date under Snakemake."""

import os
import runpy
import shutil
import sys
from collections.abc import Sequence
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path

import yaml

from masoncal.study import layout
from masoncal.study.locking import lock_study, unlock_study
from masoncal.study.plan import Plan
from masoncal.study.staleness import Survey

# Snakemake's options that only look, or that compute afresh.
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


@dataclass(frozen=True)
class Run:
    """`status` is Snakemake's. `failed` jobs could have run but have no results; `waiting` ones follow them."""

    status: int
    ran: int
    failed: list[str]
    waiting: list[str]
    only_looked: bool = False


def run_study(plan: Plan, report: bool, arguments: Sequence[str]) -> Run:
    root = plan.root
    options = _option_names(arguments)
    if options & _LOOKING:
        return Run(_snakemake(root, report, arguments), 0, [], [], only_looked=True)
    lock_study(root)
    try:
        hasher = layout.quick_hasher(root)
        before = Survey(plan, hasher)
        wanted = [job.id for job in plan.wanted(report)]
        before.withdraw_stale()
        hasher.save()
        if not arguments and not before.stale.intersection(wanted):
            return Run(0, 0, [], [])
        if options & _FORCING:
            shutil.rmtree(root / layout.STATE / "cache", ignore_errors=True)
        status = _snakemake(root, report, arguments)
        hasher = layout.quick_hasher(root)
        after = Survey(plan, hasher)
        hasher.save()
        undone = [job for job in wanted if job in after.stale]
        failed = [job for job in undone if not after.stale.intersection(plan.jobs[job].upstream)]
        ran = len(before.stale.intersection(wanted) - after.stale)
        return Run(status, ran, failed, [job for job in undone if job not in failed])
    finally:
        unlock_study(root)


def _option_names(arguments: Sequence[str]) -> set[str]:
    names = {argument.partition("=")[0] for argument in arguments}
    joined = [name[1:] for name in names if name[:1] == "-" and set(name[1:]) <= set("npFfkqr")]
    return names | {f"-{letter}" for letters in joined for letter in letters}


def _snakemake(root: Path, report: bool, arguments: Sequence[str]) -> int:
    """Run it in this process, so that it holds this process's lock and ends when this process does."""
    bundle, options = layout.bundle(), _option_names(arguments)
    # The profiles that ship with masoncal can be named without their path.
    profiles = {path.name: str(path) for path in (bundle / "workflow/profiles").iterdir()}
    passed = [
        profiles.get(a, a) if before == "--profile" else a
        for before, a in zip(["", *arguments], arguments, strict=False)
    ]
    names_target = bool(passed) and not passed[0].startswith("-")
    command = [] if report or names_target else ["tables"]
    command += [*passed, "--snakefile", str(bundle / "Snakefile"), "--workflow-profile", "none"]
    # As flags, the default profile is applied without Snakemake announcing it.
    for key, value in yaml.safe_load((bundle / "profiles/default/config.yaml").read_bytes()).items():
        command += [f"--{key}" if value is True else f"--{key}={value}"] * (f"--{key}" not in options)
    if not any(name in ("--cores", "--jobs", "--profile") or name[:2] in ("-c", "-j") for name in options):
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        command += ["--cores", str(cores or 1)]
    if not arguments:
        command += ["--quiet", "all"]
    saved, sys.argv = sys.argv, ["snakemake", *command]
    try:
        with chdir(root):
            runpy.run_module("snakemake", run_name="__main__")
    except SystemExit as end:
        if isinstance(end.code, str):
            print(end.code, file=sys.stderr)
        return end.code if isinstance(end.code, int) else int(end.code is not None)
    finally:
        sys.argv = saved
    return 0
