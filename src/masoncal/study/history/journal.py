"""What a run needs to put the earlier results back: history/running.json. It outlives a killed run."""

import json
from dataclasses import dataclass, field, fields
from pathlib import Path

from masoncal.provenance.placing import write_whole
from masoncal.provenance.record import PROCESSED, RESULTS, is_inside
from masoncal.study import layout
from masoncal.study.history.store import DIGEST
from masoncal.tables.cells import to_json

JOURNAL = f"{layout.HISTORY}/running.json"


@dataclass
class Journal:
    """`entry` names the results from before the run, and `held` gives each job's files in it, with their digests.

    `foreign` lists the files among the outputs that masoncal did not write, and so must not overwrite. `own` gives
    those that the study's own rules may have written.
    """

    entry: str = ""
    held: dict[str, dict[str, str]] = field(default_factory=dict)
    foreign: list[str] = field(default_factory=list)
    own: dict[str, str] = field(default_factory=dict)
    own_is_outdated: bool = False

    def write(self, root: Path) -> None:
        write_whole(root / JOURNAL, to_json(vars(self)))


def read_journal(root: Path) -> Journal | None:
    """None if no run is unfinished. One that cannot be read holds nothing; the history still has the files."""
    try:
        content = json.loads((root / JOURNAL).read_bytes())
        journal = Journal(**{each.name: content[each.name] for each in fields(Journal)})
        files = [item for files in (journal.own, *journal.held.values()) for item in files.items()]
        is_sound = all(is_inside(path, PROCESSED, RESULTS) and DIGEST.fullmatch(sha256) for path, sha256 in files)
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (ValueError, KeyError, AttributeError, TypeError):
        return Journal()
    return journal if is_sound else Journal()
