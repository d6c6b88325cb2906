"""`masoncal run`: bring a study up to date under Snakemake."""

import runpy
import shutil
import sys
import threading
from collections.abc import Sequence
from contextlib import chdir, nullcontext
from dataclasses import dataclass, field
from functools import partial

from masoncal.problems import refusal
from masoncal.provenance.paths import composed
from masoncal.study import job_server, layout
from masoncal.study.history.archive import archive_results
from masoncal.study.interruptions import noting_errors, noting_signals, uninterrupted
from masoncal.study.locking import lock_study, unlock_study
from masoncal.study.notices import remove_notices
from masoncal.study.options import Options, parse_options
from masoncal.study.plan import Plan
from masoncal.study.staleness import Survey
from masoncal.study.succession import Succession
from masoncal.study.workflow import Workflow


@dataclass
class Run:
    """`status` is Snakemake's. There is a `succession` only if jobs were started; otherwise no result changed.

    `errors` are Snakemake's own messages, where it was told to keep quiet.
    """

    survey: Survey
    status: int = 0
    succession: Succession | None = None
    interruptions: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    is_narrowed: bool = False


def run_study(plan: Plan, report: bool, arguments: Sequence[str]) -> Run:
    options = parse_options(plan.root, arguments) if arguments else None
    try:
        if options is None:
            lock_study(plan.root)  # with options it may only look, and takes the lock if jobs start
        run = Run(Survey(plan, layout.quick_hasher(plan.root)))
        workflow = Workflow(plan, run.survey)
        if options is None and not (workflow.has_work(report) or workflow.own_rules.exists):
            run.survey.hasher.save()
            return run
        if options is None:
            workflow.remove_marks()
        else:
            _prepare(options, run.survey)
        with noting_signals(run.interruptions) as renew_handlers:
            workflow.at_start.append(renew_handlers)
            try:
                _build(run, workflow, report, options or parse_options(plan.root, []))
            finally:
                with uninterrupted():
                    workflow.finish(succeeded=run.status == 0 and not (run.interruptions or run.is_narrowed))
        run.succession = workflow.succession
        return run
    finally:
        unlock_study(plan.root)


def _prepare(options: Options, survey: Survey) -> None:
    """For the options with which Snakemake changes results and runs no job."""
    if options.parsed.dryrun:
        return
    if options.parsed.touch and not survey.stale.isdisjoint(survey.records):
        raise refusal("--touch cannot make results current: their content decides, not their time", "leave it out")
    if options.parsed.delete_all_output:
        lock_study(survey.plan.root)
        remove_notices(survey.plan.root)
        if entry := archive_results(survey):
            print(f"The results are in the history, as {entry.name}.", file=sys.stderr)


def _build(run: Run, workflow: Workflow, report: bool, options: Options) -> None:
    run.status, run.is_narrowed = 1, options.narrows
    own_rules = workflow.own_rules
    forced = own_rules.names() if own_rules.is_edited() and not (options.forces or options.narrows) else []
    targets = _marks_for(workflow, options.parsed.targets) if options.parsed.targets else ["tables"] * (not report)
    command = options.command(targets, forced)
    if options.forces:
        workflow.at_start.append(partial(shutil.rmtree, workflow.root / layout.STATE / "cache", ignore_errors=True))
    is_silent = not options.arguments and not own_rules.exists
    if not options.arguments:
        # Our jobs report their own errors. Only Snakemake can report those of the study's rules.
        command += ["--quiet", *(("all",) if is_silent else ("rules", "progress", "host"))]
    # Only on Linux is it safe to fork the libraries. A cluster's job must stay where its scheduler puts it.
    can_fork = sys.platform == "linux" and not options.chooses_executor and not options.parsed.dryrun
    has_jobs = options.forces or any(job.id in run.survey.stale for job in workflow.plan.wanted(report))
    try:
        with (
            job_server.running(report) if can_fork and has_jobs else nullcontext(),
            noting_errors(run.errors if is_silent else []),
        ):
            run.status = _snakemake(workflow, command)
    except KeyboardInterrupt:
        return
    if forced and run.status == 0 and workflow.has_started:
        own_rules.mark_built()


def _marks_for(workflow: Workflow, targets: Sequence[str]) -> list[str]:
    """Those of the stale jobs behind these files, which Snakemake without its metadata would take as done."""
    survey, named = workflow.survey, {composed(target).replace("\\", "/").removeprefix("./") for target in targets}
    makers = [job for job in workflow.plan.jobs if named.intersection(survey.files_of(job))]
    return [workflow.mark(job) for job in survey.chain(makers) if job in survey.stale and job in workflow.plan.jobs]


def _snakemake(workflow: Workflow, command: Sequence[str]) -> int:
    """Run it in this process, so that it holds this process's lock and ends when this process does."""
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
