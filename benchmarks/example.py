"""The example from nothing, against an earlier release on the same libraries. It needs the git history."""

import io
import os
import statistics
import subprocess
import sys
import tarfile
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import line

RELEASE = "c11a3f8"
ROUNDS = 3
CHECKOUT = Path(__file__).resolve().parent.parent


def example(folder: Path) -> Iterator[str]:
    archive = subprocess.run(["git", "archive", RELEASE], cwd=CHECKOUT, stdout=subprocess.PIPE, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder / "release", filter="data")
    ours, theirs = [], []
    for index in range(ROUNDS):  # in turn, so that a change in the machine's load reaches both
        ours.append(_from_nothing(CHECKOUT, folder / f"ours-{index}"))
        theirs.append(_from_nothing(folder / "release", folder / f"theirs-{index}"))
    for clock in ("wall", "CPU"):
        now, then = (statistics.median(run[clock] for run in runs) for runs in (ours, theirs))
        yield line(f"The example from nothing, against {RELEASE}, in {clock} time", now, then, f"Median of {ROUNDS}.")


def _from_nothing(tree: Path, study: Path) -> dict[str, float]:
    """The seconds that the code in this tree takes over its own example."""
    environment = os.environ | {"PYTHONPATH": str(tree / "src")}

    def python(*arguments: str | Path) -> None:
        done = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True, text=True)
        if done.returncode:
            raise RuntimeError(done.stdout + done.stderr)

    python("-m", "compileall", tree / "src")
    python("-m", "masoncal", "init", study, "--example")
    start = os.times()
    python("-m", "masoncal", "run", study)
    end = os.times()
    cpu = end.children_user + end.children_system - start.children_user - start.children_system
    return {"wall": end.elapsed - start.elapsed, "CPU": cpu}
