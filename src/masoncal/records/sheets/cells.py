"""A sheet's cells as they were typed, for comparing two versions of it."""

from collections import Counter
from collections.abc import Iterable

from masoncal.records.labels import parse_label
from masoncal.records.sheets.columns import FIELDS
from masoncal.records.sheets.headings import field_of
from masoncal.records.sheets.sheet import rows_from_heading
from masoncal.records.sources.grid import cell_text
from masoncal.settings.batch import ReadingSettings


def typed_cells(raw: bytes, kind: str, settings: ReadingSettings) -> dict[str, dict[str, str]]:
    """Each row's name, and its filled cells by their headings. Rows and columns that are not read are included."""
    fields = FIELDS[kind]
    heading, *rows = (list(map(cell_text, cells)) for _, cells in rows_from_heading(raw, fields, settings)[0])
    width = max(map(len, (heading, *rows)))
    heading, *rows = (cells + [""] * (width - len(cells)) for cells in (heading, *rows))
    key = next((index for index, text in enumerate(heading) if field_of(parse_label(text), fields) == fields[0]), 0)
    columns = _told_apart(text or f"column {number}" for number, text in enumerate(heading, 1))
    names = _told_apart(row[key] or "a row with no name" for row in rows)
    return {
        name: {columns[index]: text for index, text in enumerate(row) if text and index != key}
        for name, row in zip(names, rows, strict=True)
    }


def _told_apart(names: Iterable[str]) -> list[str]:
    seen: Counter[str] = Counter()
    found = []
    for name in names:
        seen[name] += 1
        found.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return found
