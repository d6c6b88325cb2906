"""What was edited in one of the user's files: the cells of a sheet, or the lines of any other text."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path
from typing import Any

from masoncal.problems import InputError
from masoncal.provenance.record import JobRecord
from masoncal.settings.batch import ReadingSettings
from masoncal.study import layout
from masoncal.study.job import Job
from masoncal.study.quoting import shortened, text_lines

_OF_SHEET = ("encoding", "decimal", "ignore")  # the keys of batch.yaml that bear on a sheet
_SHOWN_CELLS = 200
_SHOWN_LINES = 5
_SHOWN_MEMBERS = 5


@dataclass(frozen=True)
class Version:
    """A copy of the file, if there is one, and the record of a job that read it."""

    file: Path | None
    record: JobRecord


def describe_edit(path: str, before: Version, after: Version) -> Iterator[str]:
    kind = Job(after.record.job).stage
    is_sheet = kind in layout.SHEETS and path in after.record.declared and layout.is_sheet(Path(path), kind)
    if not is_sheet and (members := [name for name, own in after.record.members.items() if own == path]):
        yield f"the record of {', '.join(members[:_SHOWN_MEMBERS])}" + ", and others" * (len(members) > _SHOWN_MEMBERS)
    if before.file is None or after.file is None:
        yield "neither study nor its history has a copy of both versions, so the edit cannot be shown"
        return
    old, new = before.file.read_bytes(), after.file.read_bytes()
    cells = _changed_cells(kind, (old, before.record), (new, after.record)) if is_sheet else []
    yield from cells[:_SHOWN_CELLS] if cells else _changed_lines(old, new)
    if len(cells) > _SHOWN_CELLS:
        yield f"and {len(cells) - _SHOWN_CELLS} more cells"


def _changed_cells(kind: str, *versions: tuple[bytes, JobRecord]) -> list[str]:
    """In the columns' own names and units, whatever the sheet's. None if either version cannot be read."""
    try:
        before, after = (_rows(kind, *version) for version in versions)
    except InputError:
        return []
    found = []
    for name in {**before, **after}:
        if name not in before or name not in after:
            row = before.get(name) or after[name]
            cells = ", ".join(
                f"{column} {_text(value)}" for column, value in list(row.items())[1:] if value is not None
            )
            found.append(f"{'added' if name in after else 'removed'} the row of {name}: {cells}")
            continue
        for column in {**before[name], **after[name]}:
            old, new = _text(before[name].get(column)), _text(after[name].get(column))
            if old != new:
                found.append(f"{name}, {column}: {old} -> {new}")
    return found


def _rows(kind: str, raw: bytes, record: JobRecord) -> dict[str, dict[str, Any]]:
    from masoncal.records.sheets.sheet import read_sheet  # here, so that a diff with no edited sheet needs no pandas

    stated = {key: value for key, value in record.settings_used.items() if key in _OF_SHEET and value}
    sheet = read_sheet(raw, kind, ReadingSettings(**stated))
    if sheet.problems:
        raise InputError(*sheet.problems)
    return {next(iter(row.values())): row for _, row in sheet.sound_rows()}


def _text(value: Any) -> str:
    if value is None:
        return "empty"
    return f"{value:.12g}" if isinstance(value, float) else str(value)


def _changed_lines(old: bytes, new: bytes) -> Iterator[str]:
    """Between the start and the end that the two versions share."""
    before, after = text_lines(old), text_lines(new)
    if before is None or after is None:
        yield "it is not text, so its lines cannot be shown"
        return
    if before == after:
        yield "only its line ends or its encoding differ"
        return
    start = _shared(before, after)
    end = _shared(before[start:][::-1], after[start:][::-1])
    pairs = zip_longest(before[start : len(before) - end], after[start : len(after) - end])
    changed = ((number, pair) for number, pair in enumerate(pairs, start + 1) if pair[0] != pair[1])
    for number, pair in islice(changed, _SHOWN_LINES):
        yield f"line {number}: " + " -> ".join("nothing" if line is None else shortened(line) for line in pair)
    if more := sum(1 for _ in changed):
        yield f"and {more:,} more lines"


def _shared(first: list[str], second: list[str]) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((index for index, (one, other) in pairs if one != other), min(len(first), len(second)))
