"""Run one job of the study in the current folder: `python -m masoncal.jobs JOB`."""

import os
import sys

# Before numpy loads. One thread gives the same sums on any number of cores, and oversubscribes nothing.
for _variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"):
    os.environ[_variable] = "1"

if __name__ == "__main__":
    import gc

    from masoncal.jobs.execution import main

    gc.set_threshold(50_000)  # importing the libraries makes many objects and no garbage
    status = main(sys.argv[1:])
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)  # everything is on disk; taking the libraries apart would add a fifth to a small job
