"""One state of a study: history/kept/NAME.json, or history/runs/run-N.json. It lists each file's digest."""

import difflib
import json
import re
from dataclasses import dataclass, field, fields
from datetime import UTC, datetime
from pathlib import Path

import masoncal
from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import content_digest
from masoncal.provenance.paths import composed
from masoncal.provenance.placing import write_whole
from masoncal.provenance.record import FOLDER, PROCESSED, RESULTS, AlteredRecord, JobRecord, is_inside, parse_record
from masoncal.study import layout
from masoncal.study.history.store import DIGEST, Store
from masoncal.tables.cells import FORMAT

RUN_NAME = re.compile(r"run-(\d+)", re.IGNORECASE)
DAMAGE_REMEDY = "put history/ back from a backup, or give the entry up with `masoncal history --forget NAME`"
_KEPT, _RUNS = f"{layout.HISTORY}/kept", f"{layout.HISTORY}/runs"


@dataclass(frozen=True)
class Entry:
    """`time` is in UTC. `whole` is false if some results were missing or out of date."""

    name: str
    time: str
    files: dict[str, str]
    whole: bool = True
    executable: list[str] = field(default_factory=list)
    masoncal: str = masoncal.__version__

    @property
    def is_kept(self) -> bool:
        return not RUN_NAME.fullmatch(self.name)

    @property
    def path(self) -> str:
        return f"{_KEPT if self.is_kept else _RUNS}/{self.name}.json"

    @property
    def results(self) -> dict[str, str]:
        return {path: sha256 for path, sha256 in self.files.items() if is_inside(path, PROCESSED, RESULTS)}

    @property
    def local_time(self) -> datetime:
        return datetime.fromisoformat(self.time).astimezone()

    def write(self, root: Path) -> None:
        content = {"format": FORMAT, **vars(self)}
        text = json.dumps(content | {"sha256": content_digest(content)}, indent=0, ensure_ascii=False)
        write_whole(root / self.path, text.encode(errors="backslashreplace") + b"\n")

    def read(self, store: Store, path: str, sha256: str) -> bytes:
        if (data := store.read(path, sha256)) is None:
            raise InputError(Problem(f"its copy of {path} is missing or damaged", DAMAGE_REMEDY, self.path))
        return data

    def records(self, store: Store) -> dict[str, JobRecord]:
        """The complete ones."""
        records = {}
        for path, sha256 in self.files.items():
            if not (is_inside(path, FOLDER) and path.endswith(".json")):
                continue
            data = self.read(store, path, sha256)
            try:
                record = parse_record(data, composed(path[len(FOLDER) + 1 :].removesuffix(".json")))
            except AlteredRecord:
                continue
            if record.complete:
                records[record.job] = record
        return records


def utc_time(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).isoformat(timespec="microseconds")


def kept_files(root: Path) -> dict[str, Path]:
    return {composed(file.stem): file for file in layout.visible(root / _KEPT) if file.suffix == ".json"}


def run_files(root: Path) -> dict[str, Path]:
    """The oldest first."""
    files = [file for file in layout.visible(root / _RUNS) if file.suffix == ".json" and RUN_NAME.fullmatch(file.stem)]
    return {file.stem: file for file in sorted(files, key=lambda file: _number(file.stem))}


def next_run_name(root: Path) -> str:
    return f"run-{max(map(_number, run_files(root)), default=0) + 1}"


def _number(name: str) -> int:
    return int(name.partition("-")[2])


def has_entry(root: Path, name: str) -> bool:
    return composed(name) in kept_files(root) or name in run_files(root)


def entry_file(root: Path, name: str) -> Path:
    files = kept_files(root) | run_files(root)
    if composed(name) not in files:
        close = difflib.get_close_matches(name, files, n=1)
        remedy = f"did you mean '{close[0]}'? " if close else ""
        cause = f"the history has no '{name}'"
        raise InputError(Problem(cause, f"{remedy}`masoncal history` lists the names", str(root)))
    return files[composed(name)]


def read_entry(file: Path) -> Entry:
    damaged = InputError(Problem("this entry of the history is damaged", DAMAGE_REMEDY, str(file)))
    try:
        content = json.loads(file.read_bytes())
        if content.pop("sha256") != content_digest(content):
            raise damaged
        version = int(content["format"])
        entry = Entry(**{each.name: content[each.name] for each in fields(Entry)}) if version <= FORMAT else None
    except (ValueError, KeyError, AttributeError, TypeError):
        raise damaged from None
    if entry is None:
        cause = f"this entry was written in format {version}, by a later masoncal"
        raise InputError(Problem(cause, "upgrade masoncal", str(file)))
    # Restoring writes these paths, so an entry from someone else must not be able to name others.
    is_sound = all(is_inside(path) and DIGEST.fullmatch(sha256) for path, sha256 in entry.files.items())
    if not is_sound or entry.name != composed(file.stem):
        raise damaged
    return entry


def latest_run(root: Path) -> Entry | None:
    """None also if it is damaged: a run must not stop for that."""
    try:
        return next((read_entry(file) for file in reversed(run_files(root).values())), None)
    except InputError:
        return None
