"""Recorded paths, and the files that they name on this disk."""

import os
import unicodedata
from pathlib import Path, PurePosixPath


def composed(text: str) -> str:
    """An accent is one character on Windows and Linux, and often two on macOS. Names are compared with one."""
    return unicodedata.normalize("NFC", text)


def on_disk(root: Path, path: str) -> Path:
    """The file of this path, with the accents of each part in whichever form the disk has them."""
    if path.isascii() or os.path.lexists(root / path):
        return root / path
    found = root
    for part in PurePosixPath(path).parts:
        forms = (part, composed(part), unicodedata.normalize("NFD", part))
        found /= next((form for form in forms if os.path.lexists(found / form)), part)
    return found


def as_on_disk(root: Path, path: str) -> str:
    return on_disk(root, path).relative_to(root).as_posix()
