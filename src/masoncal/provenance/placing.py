"""Put a file in place whole, or not at all."""

import errno
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


def partial_beside(target: Path) -> Path:
    """A hidden name on the target's disk, and of this process alone."""
    return target.with_name(f".masoncal-{os.getpid()}.partial")


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """Gives a hidden path beside the target to write to. It takes the target's place if no error comes."""
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = partial_beside(target)
    try:
        yield partial
        flush(partial)
        partial.replace(target)
    except OSError as error:
        if error.filename in (None, str(partial)):
            error.filename = str(target)
        raise
    finally:
        partial.unlink(missing_ok=True)


def flush(file: Path) -> None:
    """A full disk may show only now."""
    with file.open("r+b") as opened:
        os.fsync(opened.fileno())


def write_whole(target: Path, data: bytes) -> None:
    with replacing(target) as partial:
        partial.write_bytes(data)


def copy_whole(source: Path, target: Path) -> None:
    with replacing(target) as partial:
        shutil.copyfile(source, partial)


def move_whole(source: Path, target: Path) -> None:
    """Also to another disk, where the source stays."""
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        source.replace(target)
    except OSError as error:
        if error.errno != errno.EXDEV:
            raise
        copy_whole(source, target)
