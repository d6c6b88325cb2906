"""Reduced specimens, kept by the digest of all that they depend on, so that one new specimen costs one."""

import json
from contextlib import suppress
from pathlib import Path

import numpy as np

from masoncal.jobs.compression.specimens import CURVE_COLUMNS, Reduced
from masoncal.notes import Note
from masoncal.provenance.digests import digest


class SpecimenCache:
    """An entry is a checksum, a line of JSON, and the curve. One that is damaged or unfinished counts as absent."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def keys(self) -> set[str]:
        return {entry.name for entry in self.folder.iterdir()}

    def load(self, key: str) -> Reduced | None:
        try:
            checksum, _, body = (self.folder / key).read_bytes().partition(b"\n")
        except OSError:
            return None
        if checksum != digest(key.encode() + body).encode():
            return None
        text, _, curve = body.partition(b"\n")
        content = json.loads(text)
        content["notes"] = [Note(**note) for note in content["notes"]]
        return Reduced(**content, curve=np.frombuffer(curve, np.float32).reshape(len(CURVE_COLUMNS), -1))

    def store(self, key: str, reduced: Reduced) -> None:
        content = vars(reduced) | {"notes": [vars(note) for note in reduced.notes]}
        del content["curve"]
        body = json.dumps(content).encode() + b"\n" + reduced.curve.tobytes()
        (self.folder / key).write_bytes(digest(key.encode() + body).encode() + b"\n" + body)

    def keep_only(self, keys: set[str]) -> None:
        for name in self.keys() - keys:
            with suppress(OSError):
                (self.folder / name).unlink()
