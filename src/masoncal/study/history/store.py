"""The history's files. Each is stored once, unchanged, under its SHA-256."""

import re
import shutil
from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import Hasher, digest, file_digest
from masoncal.provenance.paths import on_disk
from masoncal.provenance.placing import replacing, write_whole
from masoncal.study.layout import HISTORY

DIGEST = re.compile(r"[0-9a-f]{64}")
_FOLDER = f"{HISTORY}/files"


class Store:
    def __init__(self, hasher: Hasher) -> None:
        self.root, self.hasher = hasher.root, hasher

    def path(self, sha256: str) -> Path:
        return self.root / _FOLDER / sha256[:2] / sha256

    def holds(self, sha256: str) -> bool:
        """Whether the stored copy is there, and undamaged."""
        return self.hasher(f"{_FOLDER}/{sha256[:2]}/{sha256}") == sha256

    def add(self, path: str, sha256: str) -> None:
        """Store this file of the study. A damaged copy is mended."""
        if self.holds(sha256):
            return
        attributes = self.root / _FOLDER / ".gitattributes"
        if not attributes.exists():  # a study from before `init` wrote one has none of its own
            write_whole(attributes, b"* -text\n")
        with replacing(self.path(sha256)) as partial:
            shutil.copyfile(on_disk(self.root, path), partial)
            if file_digest(partial) != sha256:
                raise InputError(Problem("the file changed while it was being stored", "try again", path))

    def find(self, path: str, sha256: str) -> Path | None:
        """A file with this content: the study's own at this path, or the stored copy."""
        if self.hasher(path) == sha256:
            return on_disk(self.root, path)
        return self.path(sha256) if self.holds(sha256) else None

    def read(self, path: str, sha256: str) -> bytes | None:
        file = self.find(path, sha256)
        data = file.read_bytes() if file else b""
        return data if digest(data) == sha256 else None

    def sizes(self) -> dict[str, int]:
        """In bytes, by digest."""
        files = (file for file in (self.root / _FOLDER).glob("*/*") if DIGEST.fullmatch(file.name))
        return {file.name: file.stat().st_size for file in files if file == self.path(file.name)}

    def keep_only(self, digests: Collection[str]) -> int:
        """Returns the bytes freed."""
        unused = {sha256: size for sha256, size in self.sizes().items() if sha256 not in digests}
        for sha256 in unused:
            self.path(sha256).unlink()
            with suppress(OSError):
                self.path(sha256).parent.rmdir()
        return sum(unused.values())
