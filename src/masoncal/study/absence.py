"""Raw data that are away. A run would take their batches as removed from the study."""

import os
from collections.abc import Collection, Iterator
from pathlib import Path

from masoncal.problems import Problem
from masoncal.provenance.record import PROCESSED, RESULTS, recorded_jobs
from masoncal.study import layout

_RECONNECT = "connect its disk, or mend the link"


def absent_inputs(root: Path, batches: Collection[str]) -> list[Problem]:
    """`batches` are those that were found."""
    if dead := list(_dead_links(root)):
        return [Problem(f"this is a link to {(root / p).readlink()}, which is not there", _RECONNECT, p) for p in dead]
    gone = [job for job in recorded_jobs(root) if job.partition("/")[0] in layout.SHEETS and job not in batches]
    emptied = [folder for job in gone if (root / (folder := layout.batch_folder(root, job))).is_dir()]
    if emptied:
        remedy = "put its files back; to remove the batch from the study, delete the folder itself"
        return [Problem("the batch has results, but its folder is empty", remedy, folder) for folder in emptied]
    if gone and not batches:
        state = "holds no batch" if (root / layout.RAW).is_dir() else "is missing"
        remedy = f"put the raw data back, or connect their disk; to start afresh, move {PROCESSED} and {RESULTS} away"
        return [Problem(f"this folder {state}, but {', '.join(gone)} had results", remedy, layout.RAW)]
    return []


def _dead_links(root: Path) -> Iterator[str]:
    kinds = [f"{layout.RAW}/{kind}" for kind in layout.SHEETS]
    batches = [f"{kind}/{entry.name}" for kind in kinds for entry in layout.visible(root / kind)]
    settings = ("config", layout.CONFIG, layout.PUBLISHED, "paper")
    for path in ("data", layout.RAW, *kinds, *batches, *settings, PROCESSED, RESULTS, layout.HISTORY):
        if os.path.lexists(root / path) and not (root / path).exists():
            yield path
