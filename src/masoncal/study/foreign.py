"""Files that masoncal did not write. It neither overwrites nor deletes them."""

from collections.abc import Collection, Iterable
from contextlib import suppress

from masoncal.problems import InputError, Problem, raise_any
from masoncal.provenance.paths import composed
from masoncal.provenance.record import RESULTS, is_inside
from masoncal.study.history.entries import latest_run
from masoncal.study.history.journal import read_journal
from masoncal.study.history.store import Store
from masoncal.study.staleness import Survey

_MACROS, _MACROS_START = f"{RESULTS}/macros.tex", rb"% \masoncal{KEY}"


def foreign_files(survey: Survey) -> list[str]:
    """Those under results/. If data/processed was deleted, the history tells which files there were ours."""
    root = survey.plan.root
    unrecorded = [path for path in survey.unrecorded() if is_inside(path, RESULTS)]
    if not unrecorded:
        return []
    ours: set[tuple[str, str | None]] = set()
    if latest := latest_run(root):
        with suppress(InputError):
            records = latest.records(Store(survey.hasher)).values()
            ours = {output for record in records for output in record.outputs.items()}
    if journal := read_journal(root):
        ours.update((composed(path), sha256) for files in journal.held.values() for path, sha256 in files.items())
    found = [composed(path) for path in unrecorded if (composed(path), survey.digest(path)) not in ours]
    if _MACROS in found and (root / _MACROS).read_bytes().startswith(_MACROS_START):
        return []  # a report whose records are lost, from before the history; the run enters it there first
    return found


def refuse_overwriting(outputs: Iterable[str], foreign: Collection[str]) -> None:
    cause = "masoncal did not write this file, and would now overwrite it"
    raise_any(Problem(cause, "move or rename it", path) for path in outputs if path in foreign)
