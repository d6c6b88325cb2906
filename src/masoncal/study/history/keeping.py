"""`masoncal keep` and `masoncal restore`: freeze a study under a name, and write it out again."""

import os
import shutil
import stat
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from masoncal.problems import InputError, Problem, refusal
from masoncal.provenance.digests import Hasher, file_digest
from masoncal.provenance.paths import as_on_disk, composed
from masoncal.provenance.placing import partial_beside
from masoncal.provenance.record import PROCESSED, RESULTS, is_inside
from masoncal.settings.config import NAME_RULE, is_safe_name
from masoncal.study import layout
from masoncal.study.audit import verified
from masoncal.study.history.entries import DAMAGE_REMEDY, RUN_NAME, Entry, entry_file, kept_files, read_entry, utc_time
from masoncal.study.history.store import Store
from masoncal.study.names import RESERVED_RULE, is_litter, is_reserved
from masoncal.study.result_files import is_written_to, leads_back

_NOT_KEPT = (layout.HISTORY, "logs")
_HIDDEN_BUT_KEPT = (".gitattributes", ".gitignore")
_EXECUTABLE = stat.S_IXUSR | stat.S_IXGRP | stat.S_IXOTH


@dataclass(frozen=True)
class Kept:
    entry: Entry
    added_bytes: int
    remarks: list[str]


def keep_study(root: Path, name: str) -> Kept:
    name = composed(name)
    _check_name(root, name)
    with verified(root, "keeping") as audit:
        store, remarks = Store(audit.survey.hasher), list(audit.remarks)
        before = store.sizes()
        recorded = (path for record in audit.survey.records.values() for path in (*record.inputs, *record.outputs))
        files = {}
        for path in sorted({*study_files(root, "", remarks), *(as_on_disk(root, path) for path in recorded)}):
            if not is_inside(path):
                raise InputError(Problem("a file of this name could not be restored", "rename it", path))
            files[path] = store.hasher(path) or ""
            store.add(path, files[path])
        executable = [path for path in files if os.name == "posix" and (root / path).stat().st_mode & stat.S_IXUSR]
        entry = Entry(name, utc_time(time.time()), files, executable=executable)
        entry.write(root)
    return Kept(entry, sum(size for sha256, size in store.sizes().items() if sha256 not in before), remarks)


def _check_name(root: Path, name: str) -> None:
    if not is_safe_name(name) or is_litter(name):
        raise refusal(f"'{name}' cannot be used as a name", NAME_RULE)
    if is_reserved(name):
        raise refusal(f"'{name}' cannot be used as a name", RESERVED_RULE)
    if RUN_NAME.fullmatch(name):
        raise refusal(f"names like '{name}' are those of the runs in the history", "choose another")
    if twin := next((other for other in kept_files(root) if other.casefold() == name.casefold()), None):
        raise refusal(f"'{twin}' has been kept already, and is never replaced", "choose another name")


def study_files(root: Path, folder: str, remarks: list[str]) -> Iterator[str]:
    """Every file but the litter, the logs and the history. What else is left out is added to the remarks."""
    for entry in sorted((root / folder).iterdir()):
        path = f"{folder}{entry.name}"
        if path in _NOT_KEPT or (is_litter(entry.name) and path not in _HIDDEN_BUT_KEPT):
            continue
        if why := _why_left_out(root, path):
            remarks.append(f"{path} was left out: {why}")
        elif entry.is_dir():
            yield from study_files(root, f"{path}/", remarks)
        else:
            yield path


def _why_left_out(root: Path, path: str) -> str:
    entry = root / path
    if not (entry.is_file() or entry.is_dir()):
        return "it is a link that leads nowhere, or no ordinary file"
    if entry.is_symlink() and path not in ("data", "config", layout.RAW, layout.PUBLISHED, PROCESSED, RESULTS):
        is_within = any(entry.resolve().is_relative_to(top.resolve()) for top in (root, root / layout.RAW))
        if not (is_within or is_written_to(path)):
            return "it is a link that leads out of the study"
        if leads_back(root, path):
            return "it is a link to a folder that holds it"
    if (entry / "pyvenv.cfg").is_file() or (entry / "conda-meta").is_dir():
        return "it is a Python environment"
    return "it is another study" if "/" not in path and (entry / layout.RAW).is_dir() else ""


def restore_study(root: Path, name: str, target: Path) -> tuple[Entry, list[str]]:
    """Returns the entry, and its files that neither the history nor the study has. A kept study never lacks any."""
    entry, store = read_entry(entry_file(root, name)), Store(Hasher(root))
    if os.path.lexists(target) and (not target.is_dir() or any(target.iterdir())):
        raise InputError(Problem("this is not an empty folder", "name a new one; nothing is overwritten", str(target)))
    layout.refuse_among_inputs(root, target)
    target = target.resolve()
    partial = partial_beside(target)
    try:
        lacking = [path for path in entry.files if not _write_file(store, entry, path, partial)]
        if lost := [path for path in lacking if entry.is_kept or path in entry.results]:
            cause = f"its copy of {lost[0]} is missing or damaged" + f", with {len(lost) - 1} more" * (len(lost) > 1)
            raise InputError(Problem(cause, DAMAGE_REMEDY, entry.path))
        for kind in layout.SHEETS:
            (partial / layout.RAW / kind).mkdir(parents=True, exist_ok=True)
        if target.is_dir():  # it may be someone's current folder, so it stays
            for child in list(partial.iterdir()):
                shutil.move(child, target)
        else:
            partial.rename(target)
    finally:
        shutil.rmtree(partial, ignore_errors=True)
    return entry, lacking


def _write_file(store: Store, entry: Entry, path: str, folder: Path) -> bool:
    if (source := store.find(path, entry.files[path])) is None:
        return False
    file = folder / path
    file.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, file)
    if path in entry.executable:
        file.chmod(file.stat().st_mode | _EXECUTABLE)
    return file_digest(file) == entry.files[path]
