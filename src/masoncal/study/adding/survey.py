"""The batches that a folder would become. Nothing is written here."""

import os
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path

from masoncal.problems import InputError, Problem, located
from masoncal.provenance.digests import digest
from masoncal.provenance.paths import composed
from masoncal.records.sheets.sheet import read_sheet
from masoncal.settings.batch import WindSettings
from masoncal.settings.config import NAME_RULE, is_safe_name
from masoncal.study import layout
from masoncal.study.adding.contents import Contents, examine
from masoncal.study.adding.draft import Draft, Options
from masoncal.study.adding.folder import Listing, list_folder, names_in_batch, safe_name, same_everywhere
from masoncal.study.adding.laboratory import laboratory_rows
from masoncal.study.adding.recognition import SUMMARY
from masoncal.study.adding.sheet import complete_sheet, draft_settings
from masoncal.study.adding.stations import station_rows
from masoncal.study.batches import read_bounded
from masoncal.study.names import RESERVED_RULE, is_litter, is_reserved

_SHOWN = 10


@dataclass(frozen=True)
class Survey:
    """`left` says why each file that is not copied is not."""

    drafts: list[Draft]
    left: dict[str, str]


def survey(folder: Path, root: Path, options: Options) -> Survey:
    layout.require_study(root)
    name = _batch_name(folder, options.name)
    listing = list_folder(folder, root)
    contents = examine(listing, options)
    by_kind = _by_kind(contents, listing)
    if not by_kind:
        raise _no_records(folder, contents, listing)
    if contents.settings_file and (len(by_kind) > 1 or not by_kind.keys() <= contents.settings.keys()):
        cause = f"the records are of the kind {' and '.join(by_kind)}, and these settings are not for all of them"
        raise InputError(Problem(cause, "state the one kind with --kind", str(contents.settings_file)))
    drafts = [Draft(kind, name) for kind in by_kind]
    for draft in drafts:
        refuse_existing(root, draft)
    for draft in drafts:
        paths = by_kind[draft.kind]
        draft.evidence = list(dict.fromkeys(contents.records[inside].why for inside in paths))
        if contents.sheet:
            _keep_sheet(draft, contents.sheet, paths, listing, contents)
        else:
            _draft_sheet(draft, paths, listing, contents, options, folder.name)
        if contents.settings_file:
            _copy(draft, "batch.yaml", contents.settings_file)
            draft.remarks.append(f"batch.yaml is the folder's own {contents.settings_file.name}, unchanged")
        else:
            draft_settings(draft)
        _remark_on_files(draft, paths, listing, contents)
    return Survey(drafts, listing.left)


def _batch_name(folder: Path, stated: str | None) -> str:
    name = safe_name(folder.name) if stated is None else composed(stated)
    if not is_safe_name(name) or is_reserved(name) or is_litter(name):
        remedy = RESERVED_RULE if is_reserved(name) else "choose another" if is_safe_name(name) else NAME_RULE
        raise InputError(Problem(f"a batch cannot be called '{name}'", remedy))
    return name


def refuse_existing(root: Path, draft: Draft) -> None:
    for entry in layout.visible(root / layout.RAW / draft.kind):
        if same_everywhere(entry.name) == same_everywhere(draft.name):
            remedy = "choose another name with --name; nothing is overwritten or merged"
            raise InputError(Problem("the study has this batch already", remedy, str(entry)))


def _by_kind(contents: Contents, listing: Listing) -> dict[str, list[str]]:
    """A wall that was pushed one way looks like a compression test, but for the headings that it shares with others."""
    records = contents.records
    swinging = {found.headings for found in records.values() if found.kind == "cyclic"}
    kinds = {inside: found.kind for inside, found in records.items()}
    for inside, found in records.items():
        if found.kind == "compression" and found.headings in swinging and not contents.kind:
            kinds[inside], records[inside] = "cyclic", replace(found, why="the same headings as those")
    counts = Counter(filter(None, kinds.values()))
    only = contents.kind or (next(iter(contents.settings)) if len(contents.settings) == 1 else None)
    usual = only or next((kind for kind, _ in counts.most_common(1)), None)
    by_kind: dict[str, list[str]] = {only: []} if only and contents.sheet else {}
    for inside, kind in kinds.items():
        if only and kind and (kind == "wind") != (only == "wind"):
            listing.left[inside] = f"a {kind} record, and the batch is {only}"
        elif taken := only or kind or usual:
            by_kind.setdefault(taken, []).append(inside)
    return by_kind


def _no_records(folder: Path, contents: Contents, listing: Listing) -> InputError:
    if contents.records and not listing.left.keys() >= contents.records.keys():
        cause = f"no heading in {', '.join(list(contents.records)[:_SHOWN])} tells the kind of test"
        return InputError(Problem(cause, "state it with --kind", str(folder)))
    lines = [f"\n    {inside}: {why}" for inside, why in listing.left.items()]
    more = f"\n    and {len(lines) - _SHOWN} more" * (len(lines) > _SHOWN)
    cause = f"the folder holds no record{''.join(lines[:_SHOWN])}{more}" if lines else "the folder is empty"
    remedy = "name the folder of the machine's exports, as text, workbooks or TDMS"
    if SUMMARY in listing.left.values():
        remedy = "to take a table of results as the batch's sheet, name it with --sheet"
    return InputError(Problem(cause, remedy, str(folder)))


def _copy(draft: Draft, name: str, path: Path, sha256: str | None = None) -> None:
    with located(str(path)):
        draft.copies[name] = path, sha256 or digest(read_bounded(path))


def _draft_sheet(
    draft: Draft, paths: list[str], listing: Listing, contents: Contents, options: Options, folder_name: str
) -> None:
    settings = contents.settings[draft.kind]
    for inside, name in names_in_batch(paths, draft.kind).items():
        path = listing.files[inside]
        _copy(draft, name, path, contents.digests[inside])
        if name != composed(inside):
            draft.remarks.append(f"{inside} is copied as {name}, a name that is safe and its own on every system")
        with located(str(path)):
            raw = read_bounded(path)
            if isinstance(settings, WindSettings):
                rows, problems = station_rows(raw, name, settings)
            else:
                rows, problems = laboratory_rows(raw, name, draft.kind, settings, options, folder_name)
        draft.rows += rows
        draft.problems += [replace(problem, file=f"{draft.folder}/{name}") for problem in problems]
    complete_sheet(draft)
    if draft.problems and draft.kind != "cyclic":
        draft.remarks.append("a file that cannot be read yet may need more cells; `masoncal check` will name them")


def _keep_sheet(draft: Draft, sheet: Path, paths: list[str], listing: Listing, contents: Contents) -> None:
    """The files keep their names, by which the sheet knows them. It may name one that was not taken for a record."""
    name = f"{layout.SHEETS[draft.kind]}{sheet.suffix.lower()}"
    _copy(draft, name if layout.is_sheet(Path(name), draft.kind) else draft.sheet, sheet)
    draft.remarks.append(f"the sheet is {sheet.name}, unchanged; nothing was drafted")
    named = None
    with suppress(InputError):  # its faults are listed when the batch is tried
        files = read_sheet(read_bounded(sheet), draft.kind, contents.settings[draft.kind]).frame["file"].dropna()
        named = {Path(os.path.normpath(file.replace("\\", "/"))).as_posix() for file in files}
    taken = {same_everywhere(name) for name in draft.copies}
    for inside, path in listing.files.items():
        name = composed(inside)
        if inside not in paths and name not in (named or ()):
            continue
        if same_everywhere(name) in taken or (name == path.name and layout.is_sheet(path, draft.kind)):
            cause = "this name and another are one on Windows or macOS, or it is a sheet's"
            raise InputError(Problem(cause, "rename the file, and correct the sheet", str(path)))
        taken.add(same_everywhere(name))
        _copy(draft, name, path, contents.digests.get(inside))
        listing.left.pop(inside, None)
        if named is not None and name not in named:
            draft.remarks.append(f"{name} is copied, but the sheet does not name it")
        if any(safe_name(part) != part for part in name.split("/")):
            draft.remarks.append(f"{name} keeps its name for the sheet's sake, though some systems cannot store it")


def _remark_on_files(draft: Draft, paths: list[str], listing: Listing, contents: Contents) -> None:
    first: dict[str, str] = {}
    for inside in paths:
        found = contents.records[inside]
        if (twin := first.setdefault(contents.digests[inside], inside)) != inside:
            draft.remarks.append(f"{inside} has the same bytes as {twin}: exclude one, if they are one test")
        if inside in listing.links:
            draft.remarks.append(f"{inside} is a link; the file that it leads to is copied")
        if found.kind == "cyclic" != draft.kind:
            draft.remarks.append(f"{inside} has {found.why}, like a cyclic record")
