"""python -m benchmarks [NAME ...]"""

import os
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

from benchmarks import coverage, example, pipeline, solvers


def intervals(folder: Path) -> Iterator[str]:
    for groups in ({10.0: 60, 30.0: 30}, {10.0: 8, 30.0: 6}):
        yield f"Coverage over 500 batches of {sum(groups.values())} specimens"
        yield from (f"  {name}: {share:.1%}" for name, share in coverage.measure_coverage(500, groups).items())


ALL = (
    pipeline.batch,
    example.example,
    pipeline.idle,
    pipeline.scaling,
    pipeline.wind,
    solvers.popovics,
    solvers.walls,
    solvers.plate,
    intervals,
)
BY_NAME = {benchmark.__name__: benchmark for benchmark in ALL}

if unknown := set(sys.argv[1:]) - set(BY_NAME):
    sys.exit(f"unknown benchmark {unknown.pop()}; choose from {', '.join(BY_NAME)}")
for name in sys.argv[1:] or BY_NAME:
    with tempfile.TemporaryDirectory() as scratch:
        for result in BY_NAME[name](Path(scratch)):
            print(result, flush=True)
