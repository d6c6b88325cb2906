"""Open a batch: its settings, its sheet, and the files that the sheet names."""

import difflib
import json
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from pathlib import Path
from typing import Any, Generic, TypeVar

import pandas as pd

from masoncal.notes import Note, doubt_codes, exclusion, flag_codes, status
from masoncal.problems import InputError, Problem, collected, located, raise_any, refusal
from masoncal.provenance.digests import digest, file_digest
from masoncal.provenance.paths import as_on_disk
from masoncal.provenance.record import PROCESSED, RESULTS, is_inside
from masoncal.records import limits
from masoncal.records.sheets.columns import RECORD_KINDS
from masoncal.records.sheets.sheet import read_sheet
from masoncal.records.sources import archives
from masoncal.records.table import Table
from masoncal.records.tables import choose, read_tables
from masoncal.settings.batch import BATCH_MODELS, BatchSettings, ReadingSettings
from masoncal.settings.loading import Document
from masoncal.study import layout
from masoncal.study.context import Context
from masoncal.tables.cells import FORMAT

Model = TypeVar("Model", bound=BatchSettings)


@dataclass(frozen=True)
class Entry:
    """One row of a sheet. `path` is its record, relative to the study."""

    name: str
    line: int
    row: dict[str, Any]
    path: str | None


@dataclass(frozen=True)
class Batch(Generic[Model]):
    """`entries` are the sound rows. The stage goes on with them, so that it finds their problems too."""

    settings: Model
    sheet: str
    entries: list[Entry]
    problems: list[Problem]
    notes: list[Note]
    detected: dict[str, Any]

    def frame(self, columns: Sequence[str]) -> pd.DataFrame:
        """These columns of the sheet, indexed by the entries' names."""
        return pd.DataFrame([entry.row for entry in self.entries], [entry.name for entry in self.entries], columns)

    def first_notes(self) -> dict[str, list[Note]]:
        """The notes on the batch itself, under "", and on each entry."""
        each = {e.name: [exclusion(e.row["exclude"])] if e.row["exclude"] else [] for e in self.entries}
        return {"": list(self.notes), **each}

    def write_reading(self, context: Context, records: Mapping[str, Any]) -> None:
        """One line for each record: indenting thousands of them takes longer than reading a new one."""
        self._refuse_idle_factors(context, records)
        dump = partial(json.dumps, ensure_ascii=False)
        lines = ",\n".join(f" {dump(name)}: {dump(detected)}" for name, detected in records.items())
        sheet = self.detected | {"lines": {entry.name: entry.line for entry in self.entries}}
        text = f'{{"format": {FORMAT}, "sheet": {dump(sheet)}, "records": {{\n{lines}\n}}}}\n'
        context.write(f"{context.folder}/reading.json", text.encode())

    def _refuse_idle_factors(self, context: Context, records: Mapping[str, Any]) -> None:
        """A factor that reaches no column would leave the numbers silently wrong."""
        used = {key for detected in records.values() for key in detected.get("factors_used", ())}
        for key in (key for key in self.settings.factors if records and key not in used):
            file = next(path for path in context.job.declared if path != self.sheet)
            remedy = "name a column in use or its role; `masoncal inspect FILE` shows them"
            self.problems.append(Problem("no record has such a column", remedy, file, column=f"factors.{key}"))
        self.stop_on_problems()

    def complain(self, entry: Entry, column: str, cause: str, remedy: str) -> None:
        self.problems.append(Problem(cause, remedy, self.sheet, entry.line, column))

    def stop_on_problems(self) -> None:
        raise_any(
            sorted(self.problems, key=lambda problem: (problem.file != self.sheet, problem.file, problem.line or 0))
        )


def with_status(frame: pd.DataFrame, notes: Mapping[str, list[Note]]) -> pd.DataFrame:
    """The frame is indexed by the names that the notes are under."""
    own = [notes[name] for name in frame.index]
    return frame.assign(
        status=list(map(status, own)), flags=list(map(flag_codes, own)), doubts=list(map(doubt_codes, own))
    )


def open_batch(context: Context, model: type[Model]) -> Batch[Model]:
    kind, folder = context.job.stage, layout.batch_folder(context.root, context.job.id)
    sheets = [path for path in context.job.declared if layout.is_sheet(Path(path), kind)]
    yamls = [path for path in context.job.declared if path not in sheets]
    problems = [
        Problem(f"the batch has both {' and '.join(Path(p).name for p in paths)}", "keep one", folder)
        for paths in (sheets, yamls)
        if len(paths) > 1
    ]
    if not sheets:
        problems.append(
            Problem("the batch has no sheet", f"add {layout.SHEETS[kind]}.csv, or move the folder away", folder)
        )
    settings = model()
    for path in yamls:
        with collected(problems), located(path):
            settings = Document(context.read(path)).validate(model)
    spoiled = bool(problems)
    for path in sheets[:1]:
        with collected(problems), located(path):
            limits.enforce((context.root / path).stat().st_size, limits.SHEET_BYTES, "bytes")
            sheet = read_sheet(context.read(path), kind, settings)
            problems += [replace(problem, file=path) for problem in sheet.problems]
            entries = []
            for line, row in sheet.sound_rows():
                try:
                    file = None if row["exclude"] or not row["file"] else _locate(context.root, folder, row["file"])
                    entries.append(Entry(row[next(iter(row))], line, row, file))
                except InputError as error:
                    problems += [replace(p, file=path, line=line, column="file") for p in error.problems]
            if not spoiled:
                context.describe(settings)
                context.record.settings_used = settings.model_dump(mode="json")
                context.record.members = {entry.name: entry.path or path for entry in entries}
                _record_excluded(context, folder, entries)
                return Batch(settings, path, entries, problems, sheet.notes, sheet.detected)
    raise InputError(*problems)


def _record_excluded(context: Context, folder: str, entries: list[Entry]) -> None:
    """An excluded row's file is not read, but an auditor will ask about it. It need not exist."""
    context.record.hashes_excluded = True
    for entry in (entry for entry in entries if entry.row["exclude"] and entry.row["file"]):
        try:
            path = _locate(context.root, folder, entry.row["file"])
        except InputError:
            if _is_input(context.root, path := _joined(folder, entry.row["file"])):
                context.record.absent.append(path)
        else:
            context.record.members[entry.name] = path
            if path not in context.record.inputs:
                context.record.inputs[path] = file_digest(context.root / path) or ""


def _joined(folder: str, written: str) -> str:
    name = written.replace("\\", "/")
    return Path(os.path.normpath(f"{folder}/{name}")).as_posix()


def _is_input(root: Path, path: str) -> bool:
    is_generated = is_inside(path, PROCESSED, RESULTS, ".snakemake", layout.HISTORY)
    return "\0" not in path and is_inside(path) and not is_generated and _is_within(root, path)


def _locate(root: Path, folder: str, written: str) -> str:
    """The record's path in the study. Neither `..` nor a link may lead out of the study."""
    outside = refusal(f"'{written}' leads outside the study's inputs", "copy the record into the batch's folder")
    name = written.replace("\\", "/")
    if name.startswith("/") or name[1:2] == ":" or "\0" in name:
        raise outside
    direct = f"{root}/{folder}/{name}"
    if "/" not in name and not os.path.islink(direct) and os.path.isfile(direct) and _is_within(root, folder):  # noqa: PTH113, PTH114
        return f"{folder}/{name}"  # the usual case, which a large batch meets thousands of times
    path = _joined(folder, written)
    if not _is_input(root, path) or not _is_within(root, path := as_on_disk(root, path)):
        raise outside
    if os.path.isfile(root / path):  # noqa: PTH113 - unlike Path.is_file, it takes a name that is too long
        return path
    parent = (root / path).parent
    close = difflib.get_close_matches(Path(path).name, _names_in(parent), n=1, cutoff=0.8)
    raise refusal(f"there is no file '{written}'", f"did you mean '{close[0]}'?" if close else f"put it in {folder}")


@lru_cache
def _is_within(root: Path, path: str) -> bool:
    """With links followed. data/raw may itself be a link to another disk."""
    roots = tuple(os.path.realpath(folder) + os.sep for folder in (root, root / layout.RAW))
    return os.path.realpath(root / path).startswith(roots)


def _names_in(folder: Path) -> list[str]:
    try:
        return [entry.name for entry in folder.iterdir()][:500]
    except OSError:
        return []


class RecordReader:
    """Reads the record that an entry names. Rows that share a file, one after another, parse it once."""

    def __init__(self, root: Path, kind: str, settings: ReadingSettings) -> None:
        self.root, self.kind, self.settings = root, kind, settings
        self._last: tuple[str, str, str, list[Table]] | None = (
            None  # no path for a zip, which may hold other rows' files
        )

    def kind_for(self, entry: Entry) -> str:
        return RECORD_KINDS.get(entry.row.get("kind") or "", self.kind)

    def read(self, entry: Entry) -> tuple[Table, str]:
        """The table, and the SHA-256 of the very bytes that it was read from."""
        path, kind = entry.path or "", self.kind_for(entry)
        with located(path):
            if self._last is None or self._last[:2] != (path, kind):
                self._last = None
                raw = read_bounded(self.root / path)
                member = archives.member_for(raw, entry.name)
                self._last = ("" if member else path, kind, digest(raw), read_tables(raw, kind, self.settings, member))
            record = entry.row.get("record")
            return choose(self._last[3], int(record) if record else None, entry.name), self._last[2]


def read_bounded(path: Path) -> bytes:
    try:
        limits.enforce(path.stat().st_size, limits.RECORD_BYTES, "bytes")
        return path.read_bytes()
    except OSError as error:
        raise refusal(f"the file cannot be read: {error.strerror}", "check its permissions") from None


def settings_beside(file: Path, kind: str) -> BatchSettings:
    """The settings of the batch that a record lies in, if it lies in one."""
    for folder in file.resolve().parents[:3]:
        if (folder / "batch.yaml").is_file():
            with located(str(folder / "batch.yaml")):
                return Document((folder / "batch.yaml").read_bytes()).validate(BATCH_MODELS[kind])
    return BATCH_MODELS[kind]()
