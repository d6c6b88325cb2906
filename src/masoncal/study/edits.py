"""What was edited in one of the user's files: the cells of a sheet, or the lines of any other text."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice, zip_longest
from pathlib import Path

from masoncal.problems import InputError
from masoncal.provenance.record import JobRecord
from masoncal.settings.batch import ReadingSettings
from masoncal.study import layout
from masoncal.study.job import Job
from masoncal.study.quoting import printable, shortened, text_lines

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
    """Empty if either version cannot be read."""
    try:
        before, after = (_rows(kind, *version) for version in versions)
    except InputError:
        return []
    found = []
    for name in {**before, **after}:
        if name in before and name in after:
            old, new = before[name], after[name]
            changed = (column for column in {**old, **new} if old.get(column) != new.get(column))
            found += [f"{name}, {c}: {old.get(c, 'empty')} -> {new.get(c, 'empty')}" for c in changed]
        else:
            cells = ", ".join(f"{column} {text}" for column, text in (before | after)[name].items())
            found.append(f"{'added' if name in after else 'removed'} the row of {name}: {cells}")
    return list(map(printable, found))


def _rows(kind: str, raw: bytes, record: JobRecord) -> dict[str, dict[str, str]]:
    from masoncal.records.sheets.cells import typed_cells  # here, so that a diff with no edited sheet needs no pandas

    return typed_cells(
        raw, kind, ReadingSettings().model_copy(update={"encoding": record.settings_used.get("encoding")})
    )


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
