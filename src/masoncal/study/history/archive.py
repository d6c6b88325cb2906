"""Enter the study's results in the history, as a run starts and as it ends."""

import os
from collections.abc import Iterator
from pathlib import Path

from masoncal.provenance.paths import as_on_disk
from masoncal.provenance.record import FOLDER, PROCESSED, RESULTS, is_inside
from masoncal.study import layout
from masoncal.study.history.entries import Entry, latest_run, next_run_name, utc_time
from masoncal.study.history.store import Store
from masoncal.study.result_files import result_files
from masoncal.study.staleness import Survey

# A run copies the raw records only if they come to less. Above it, only `keep` may double a study's size.
COPIED_RECORDS_BYTES = 100 * 2**20


def archive_results(survey: Survey, is_start: bool = False) -> Entry | None:
    """The entry that holds the results now in the study, made if need be. None if the study has none.

    At the start of a run, an entry that also holds results that have since been deleted will do.
    """
    root, store = survey.plan.root, Store(survey.hasher)
    results = {path: sha256 for path in result_files(root) if (sha256 := survey.hasher(path))}
    if not results:
        return None
    for path, sha256 in results.items():
        store.add(path, sha256)
    latest = latest_run(root)
    if latest and (results.items() <= latest.results.items() if is_start else results == latest.results):
        return latest
    files = results | dict(_store_inputs(survey, store)) | dict(_store_settings(survey, store, latest))
    written = [(root / path).stat().st_mtime for path in results if is_inside(path, FOLDER)]
    time = utc_time(max(written, default=(root / next(iter(results))).stat().st_mtime))
    entry = Entry(next_run_name(root), time, dict(sorted(files.items())), _is_whole(survey))
    entry.write(root)
    return entry


def _store_inputs(survey: Survey, store: Store) -> Iterator[tuple[str, str]]:
    """Each is listed as it was when the results were made. It is copied if it still is so."""
    root, records = survey.plan.root, survey.records.values()
    every = {path: sha256 for record in records for path, sha256 in record.inputs.items()}
    inputs = {path: sha256 for path, sha256 in every.items() if not is_inside(path, PROCESSED, RESULTS)}
    present = [path for path, sha256 in inputs.items() if survey.hasher(path) == sha256]
    if sum(_size(root, path) for path in present) > COPIED_RECORDS_BYTES:
        declared = {path for record in records for path in record.declared}
        present = [path for path in present if path in declared]
    for path in present:
        store.add(path, inputs[path])
    return ((as_on_disk(root, path), sha256) for path, sha256 in inputs.items())


def _size(root: Path, path: str) -> int:
    return os.path.getsize(f"{root}/{as_on_disk(root, path)}")  # noqa: PTH202 - thousands of calls


def _store_settings(survey: Survey, store: Store, latest: Entry | None) -> Iterator[tuple[str, str]]:
    """A config.yaml that has been edited since is not the one behind the results; that of the last entry may be."""
    differences = (difference for each in survey.differences.values() for difference in each)
    is_edited = any(difference.file == layout.CONFIG for difference in differences)
    if is_edited and latest and layout.CONFIG in latest.files:
        yield layout.CONFIG, latest.files[layout.CONFIG]
    for path in (layout.OWN_RULES,) if is_edited else (layout.OWN_RULES, layout.CONFIG):
        if sha256 := survey.hasher(path):
            store.add(path, sha256)
            yield path, sha256


def _is_whole(survey: Survey) -> bool:
    """Whether the results agree with their records and with each other. An input edited since does not count."""
    records = survey.records
    made = {path: sha256 for record in records.values() for path, sha256 in record.outputs.items()}
    if any(not record.complete or not set(record.upstream) <= set(records) for record in records.values()):
        return False
    if any(made.get(path, sha256) != sha256 for record in records.values() for path, sha256 in record.inputs.items()):
        return False
    return bool(records) and all(survey.digest(path) == sha256 for path, sha256 in made.items())
