"""The command line of a job, and how its outputs are put in place."""

import argparse
import shutil
import sys
import traceback
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from masoncal.jobs.stages import run_stage
from masoncal.problems import InputError, of_system, refusal
from masoncal.provenance.digests import content_digest, file_digest, loaded_code, package_versions
from masoncal.provenance.placing import flush, move_whole
from masoncal.provenance.record import PROCESSED, record_path
from masoncal.study import layout
from masoncal.study.context import Context
from masoncal.study.foreign import refuse_overwriting
from masoncal.study.history.journal import read_journal
from masoncal.study.job_server import SHARED_PACKAGES
from masoncal.study.locking import job_lock
from masoncal.study.plan import Plan, make_plan


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="python -m masoncal.jobs")
    parser.add_argument("job", help="such as compression/NAME")
    parser.add_argument("--revision", type=int, default=0)
    parser.add_argument("--threads", type=int, default=1)
    parser.add_argument("--part", help="I-of-N: only reduce that share of a batch's specimens, for its job to use")
    parser.add_argument("--log", type=Path)
    options = parser.parse_args(arguments)
    message, status = f"{options.job}: done", 0
    try:
        plan = make_plan(Path.cwd())
        if options.job not in plan.jobs:
            raise refusal("it is no longer in the study, which was edited during the run", "run again")
        if options.part:
            from masoncal.jobs.compression.batch import run_part

            part, count = map(int, options.part.split("-of-"))
            run_part(Context(plan, plan.jobs[options.job], plan.root, options.threads), part, count)
            message = f"{options.job}: part {part + 1} of {count} done"
        else:
            execute(plan, options.job, options.threads, options.revision)
    except InputError as error:
        message, status = f"{options.job} failed:\n{error}", 1
    except OSError as error:
        message, status = f"{options.job} failed:\n{of_system(error)}", 1
    except KeyboardInterrupt:
        return 130
    except Exception:
        message, status = f"{options.job} failed through a fault in masoncal:\n{traceback.format_exc()}", 1
    if status or not options.job.startswith("publish/"):
        print(message, file=sys.stderr)
    if options.log:
        with suppress(OSError):
            options.log.write_text(message + "\n", encoding="utf-8")
    return status


def execute(plan: Plan, job: str, threads: int = 1, revision: int = 0) -> None:
    """Run the job in a scratch folder, then move its files into place. The complete record comes last."""
    scratch = plan.root / PROCESSED / ".partial" / content_digest(job)[:16]
    with job_lock(plan.root, job):
        shutil.rmtree(scratch, ignore_errors=True)
        try:
            context = Context(plan, plan.jobs[job], scratch, threads)
            run_stage(context)
            _commit(context, scratch)
            counter = layout.revision_path(plan.root, job)
            counter.parent.mkdir(parents=True, exist_ok=True)
            counter.write_text(str(revision))
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


def _commit(context: Context, scratch: Path) -> None:
    record = context.record
    if journal := read_journal(context.root):
        refuse_overwriting(context.outputs, journal.foreign)
    record.origin = sorted(context.origins)
    record.outputs = {path: file_digest(scratch / path) or "" for path in context.outputs}
    record.code, record.packages = loaded_code(), record.packages | package_versions(SHARED_PACKAGES)
    record.code_digest = content_digest(record.code)
    (scratch / "pending").write_bytes(replace(record, complete=False).to_bytes())
    (scratch / "complete").write_bytes(record.to_bytes())
    moves = [
        ("pending", record_path(record.job)),
        *((p, p) for p in record.outputs),
        ("complete", record_path(record.job)),
    ]
    for source, _ in moves:
        flush(scratch / source)
    for source, target in moves:
        move_whole(scratch / source, context.root / target)
