"""Put drafts into the study, all of them or none."""

import shutil
from pathlib import Path

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import digest
from masoncal.study.adding.draft import Draft
from masoncal.study.adding.survey import refuse_existing
from masoncal.study.locking import study_lock

_STAGING = ".adding"  # hidden, so that what a killed process leaves is no batch


def write_batches(root: Path, drafts: list[Draft]) -> None:
    with study_lock(root):
        _write_all(root, drafts)


def _write_all(root: Path, drafts: list[Draft]) -> None:
    """Each batch is made beside its place, and then renamed."""
    stages = {root / draft.folder: (root / draft.folder).with_name(_STAGING) for draft in drafts}
    moving = []
    try:
        for draft, stage in zip(drafts, stages.values(), strict=True):
            shutil.rmtree(stage, ignore_errors=True)
            stage.mkdir(parents=True)
            _fill(stage, draft)
        for draft, (target, stage) in zip(drafts, stages.items(), strict=True):
            refuse_existing(root, draft)
            moving.append(target)
            stage.rename(target)
    except BaseException:
        for target in (target for target in moving if not stages[target].exists()):
            target.rename(stages[target])
        raise
    finally:
        for stage in stages.values():
            shutil.rmtree(stage, ignore_errors=True)


def _fill(stage: Path, draft: Draft) -> None:
    for name, (original, sha256) in draft.copies.items():
        content = original.read_bytes()
        if digest(content) != sha256:
            remedy = "wait until the machine has finished writing it, and add the folder again"
            raise InputError(Problem("the file changed while it was read", remedy, str(original)))
        _write(stage / name, content)
    for name, content in draft.written.items():
        _write(stage / name, content)


def _write(path: Path, content: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("xb") as file:
        file.write(content)
