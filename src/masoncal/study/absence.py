"""Raw data that are away. A run would take their batches as removed from the study."""

import os
from collections.abc import Collection, Iterator
from pathlib import Path

from masoncal.problems import Problem
from masoncal.provenance.record import PROCESSED, RESULTS, recorded_jobs
from masoncal.study import layout
from masoncal.study.history.journal import Journal, read_journal

_RECONNECT = "connect its disk, or mend the link"
_PUT_BACK = f"put the raw data back, or connect their disk; to start afresh, move {PROCESSED} and {RESULTS} away"


def absent_inputs(root: Path, batches: Collection[str]) -> list[Problem]:
    """`batches` are those that were found."""
    if dead := list(_dead_links(root)):
        return [Problem(f"this is a link to {(root / p).readlink()}, which is not there", _RECONNECT, p) for p in dead]
    journal = read_journal(root) or Journal()  # which has the records that a killed run took out
    known = dict.fromkeys([*recorded_jobs(root), *journal.held])
    gone = [job for job in known if job.partition("/")[0] in layout.SHEETS and job not in batches]
    emptied = [folder for job in gone if (root / (folder := layout.batch_folder(root, job))).is_dir()]
    if emptied:
        remedy = "put its files back; to remove the batch from the study, delete the folder itself"
        return [Problem("the batch has results, but its folder is empty", remedy, folder) for folder in emptied]
    elsewhere = [f"{layout.RAW}/{kind}" for kind in layout.SHEETS if _is_emptied_disk(root / layout.RAW / kind)]
    for folder in elsewhere if batches else [layout.RAW]:
        if own := [job for job in gone if f"{layout.RAW}/{job}".startswith(f"{folder}/")]:
            state = "holds no batch" if (root / folder).is_dir() else "is missing"
            return [Problem(f"this folder {state}, but {', '.join(own)} had results", _PUT_BACK, folder)]
    return []


def _is_emptied_disk(folder: Path) -> bool:
    return (folder.is_symlink() or os.path.ismount(folder)) and not layout.visible(folder)


def _dead_links(root: Path) -> Iterator[str]:
    kinds = [f"{layout.RAW}/{kind}" for kind in layout.SHEETS]
    batches = [f"{kind}/{entry.name}" for kind in kinds for entry in layout.visible(root / kind)]
    settings = ("config", layout.CONFIG, layout.PUBLISHED, "paper")
    for path in ("data", layout.RAW, *kinds, *batches, *settings, PROCESSED, RESULTS, layout.HISTORY):
        if os.path.lexists(root / path) and not (root / path).exists():
            yield path
