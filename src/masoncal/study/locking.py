"""One run at a time. The operating system frees these locks when a process dies, so none needs undoing."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from masoncal.problems import InputError, Problem
from masoncal.study.layout import STATE

_held: dict[Path, Any] = {}


def lock_study(root: Path) -> None:
    """Hold the study until `unlock_study`, or until this process ends."""
    from filelock import FileLock, Timeout

    root = root.resolve()
    if root not in _held:
        (root / STATE).mkdir(parents=True, exist_ok=True)
        lock = FileLock(root / STATE / "study.lock", thread_local=False)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            raise InputError(
                Problem("another run is in progress in this study", "wait for it to end", str(root))
            ) from None
        _held[root] = lock


def unlock_study(root: Path) -> None:
    if lock := _held.pop(root.resolve(), None):
        lock.release()


@contextmanager
def study_lock(root: Path) -> Iterator[None]:
    lock_study(root)
    try:
        yield
    finally:
        unlock_study(root)


def job_lock(root: Path, job: str) -> Any:
    """A job can outlive a killed run. The next run's job waits for it here."""
    from filelock import FileLock

    path = root / STATE / "locks" / f"{job}.lock"
    path.parent.mkdir(parents=True, exist_ok=True)
    return FileLock(path)
