"""What was noticed about a record or a result, and what was done about it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

NoteKind = Literal["flag", "correction", "skipped", "exclusion"]


@dataclass(frozen=True)
class Note:
    """A flag warns, a correction changed the data, and skipped or excluded data was left out.

    `code` is stable and meant for programs; `detail` is a sentence for people.
    """

    kind: NoteKind
    code: str
    detail: str


def flag(code: str, detail: str) -> Note:
    return Note("flag", code, detail)


def correction(code: str, detail: str) -> Note:
    return Note("correction", code, detail)


def skipped(code: str, detail: str) -> Note:
    return Note("skipped", code, detail)


def exclusion(reason: str) -> Note:
    return Note("exclusion", "excluded", reason)


def flag_codes(notes: Iterable[Note]) -> str:
    """The `flags` column of a table: distinct codes, joined by semicolons."""
    return ";".join(dict.fromkeys(note.code for note in notes if note.kind == "flag"))


def status(notes: Iterable[Note]) -> str:
    """The `status` column of a table."""
    kinds = {note.kind for note in notes}
    return "excluded" if "exclusion" in kinds else "warning" if "flag" in kinds else "ok"
