"""Run one job of the study in the current folder: `python -m masoncal.jobs JOB`."""

import gc
import os
import sys

from masoncal.study import job_server

# Before numpy loads. One thread gives the same sums on any number of cores, and oversubscribes nothing.
for _variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ[_variable] = "1"


def _do_job(arguments: list[str]) -> int:
    from masoncal.jobs.execution import main

    status = main(arguments)
    sys.stdout.flush()
    sys.stderr.flush()
    return status


def _main(arguments: list[str]) -> int:
    gc.set_threshold(50_000)  # importing the libraries makes many objects and no garbage
    if arguments[:1] == ["--serve"]:
        job_server.serve(int(arguments[1]), arguments[2:], _do_job)
        return 0
    try:
        status = job_server.delegate(arguments)
    except KeyboardInterrupt:
        return 130
    return _do_job(arguments) if status is None else status


if __name__ == "__main__":
    # Everything is on disk; taking the libraries apart would add a fifth to a small job.
    os._exit(_main(sys.argv[1:]))
