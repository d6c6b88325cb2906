"""`masoncal history`: list the entries, and give up those that are no longer wanted."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from masoncal.problems import InputError, refusal
from masoncal.provenance.digests import Hasher
from masoncal.study import layout
from masoncal.study.history.entries import Entry, entry_file, kept_files, read_entry, run_files
from masoncal.study.history.journal import read_journal
from masoncal.study.history.store import Store
from masoncal.study.locking import study_lock
from masoncal.study.notices import digest_as_written
from masoncal.study.result_files import result_files


def megabytes(size: int) -> str:
    return f"{size / 1e6:,.1f} MB"


def list_history(root: Path) -> Iterator[str]:
    store = Store(layout.quick_hasher(root))
    sizes, present = store.sizes(), {path: digest_as_written(store.hasher, path) for path in result_files(root)}
    groups = {"Kept": kept_files(root), "Runs": run_files(root)}
    width = max((len(name) for files in groups.values() for name in files), default=0)
    for title, files in groups.items():
        rows = []
        for name, file in files.items():
            try:
                entry = read_entry(file)
            except InputError as error:
                rows.append(("", f"  {name:{width}}  {error.problems[0].cause}"))
                continue
            about = [
                f"{entry.local_time:%Y-%m-%d %H:%M}",
                f"{len(entry.files):,} files",
                *_states(entry, sizes, present),
            ]
            rows.append((entry.time if entry.is_kept else "", f"  {name:{width}}  {', '.join(about)}"))
        yield f"{title}:" if rows else f"{title}: none"
        yield from (text for _, text in sorted(rows, key=lambda row: row[0]))
    if sizes:
        yield f"The history takes {megabytes(sum(sizes.values()))}. `--prune N` keeps only the latest N runs."


def _states(entry: Entry, sizes: dict[str, int], present: dict[str, str | None]) -> Iterator[str]:
    yield "the results now in the study" if entry.results == present else "superseded"
    if not entry.whole:
        yield "with results that were edited or out of date"
    absent = [path for path, sha256 in entry.files.items() if sha256 not in sizes]
    if any(entry.is_kept or path in entry.results for path in absent):
        yield f"DAMAGED: {len(absent):,} files are missing from the history"
    elif absent:
        yield f"without copies of {len(absent):,} inputs"


def give_up(root: Path, names: Sequence[str], latest_runs: int | None) -> tuple[list[str], int]:
    """Delete these entries, and all runs but so many of the latest. Returns their names, and the bytes freed."""
    with study_lock(root):
        runs, journal = run_files(root), read_journal(root)
        doomed = {file.stem: file for file in (entry_file(root, name) for name in names)}
        if latest_runs:
            doomed |= {name: runs[name] for name in list(runs)[:-latest_runs]}
        if journal and journal.entry in doomed:
            raise refusal(
                f"{journal.entry} holds the results from before an unfinished run", "run `masoncal run` first"
            )
        staying = [read_entry(file) for file in (kept_files(root) | runs).values() if file not in doomed.values()]
        used = {sha256 for entry in staying for sha256 in entry.files.values()}
        if journal:
            used.update(sha256 for files in (journal.own, *journal.held.values()) for sha256 in files.values())
        for file in doomed.values():
            file.unlink()
        return list(doomed), Store(Hasher(root)).keep_only(used)
