"""Time a function or a whole process."""

import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def best_of(repeats: int, work: Callable[[], object]) -> float:
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return min(seconds)


def python(*arguments: object, cwd: Path | None = None, memory: bool = False) -> Cost:
    """The wall time and, if asked, the greatest memory of the process and its children together (shared pages once).

    Watching the memory takes a twelfth of a core, which slows only work that uses every core.
    """
    start, peak, ended = time.perf_counter(), [0], threading.Event()
    process = subprocess.Popen(
        [sys.executable, *map(str, arguments)], cwd=cwd, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )

    def watch() -> None:
        while not ended.wait(0.25):
            with suppress(psutil.Error):
                family = [parent := psutil.Process(process.pid), *parent.children(recursive=True)]
                peak.append(sum(getattr(info := each.memory_full_info(), "pss", info.rss) for each in family))

    if memory:
        threading.Thread(target=watch, daemon=True).start()
    printed = process.communicate()[0]
    seconds = time.perf_counter() - start
    ended.set()
    if process.returncode:
        raise RuntimeError(printed.decode())
    return Cost(seconds, max(peak) / 1e6)


def run_study(study: Path, report: bool = False, memory: bool = False) -> Cost:
    return python("-m", "masoncal", "run", study, *["--no-report"] * (not report), memory=memory)


def line(work: str, ours: float, peer: float, note: str = "") -> str:
    ratios = f"ours/theirs {ours / peer:.3g}, theirs/ours {peer / ours:.3g}"
    return f"{work}: {ours:.3g} s against {peer:.3g} s; {ratios}. {note}"
