"""Flag rows of a sheet whose readings are the same, whether they name one file or copies of it."""

from collections.abc import Mapping

from masoncal.notes import Note, flag


def flag_duplicates(fingerprints: Mapping[str, str], notes: Mapping[str, list[Note]]) -> None:
    owners: dict[str, list[str]] = {}
    for name, fingerprint in fingerprints.items():
        owners.setdefault(fingerprint, []).append(name)
    for names in (names for names in owners.values() if len(names) > 1):
        for name in names:
            others = ", ".join([other for other in names[:6] if other != name][:5])
            notes[name].append(flag("duplicate_record", f"its readings are the same as those of {others}"))
