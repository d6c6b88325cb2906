"""What each file of a folder is: its own sheet or settings, a record of some kind, or neither."""

from dataclasses import dataclass, field
from pathlib import Path

from masoncal.problems import InputError, Problem, located, raise_any
from masoncal.provenance.digests import digest
from masoncal.records import limits
from masoncal.records.sheets.sheet import read_sheet
from masoncal.settings.batch import BATCH_MODELS, BatchSettings, ReadingSettings
from masoncal.settings.loading import Document
from masoncal.study import layout
from masoncal.study.adding.draft import Options
from masoncal.study.adding.folder import Listing
from masoncal.study.adding.recognition import Recognition, recognise
from masoncal.study.batches import read_bounded

_NO_RECORDS = {
    "a picture or a video": ".jpg .jpeg .png .tif .tiff .bmp .gif .heic .svg .webp .mp4 .mov .avi .mkv",
    "a document": ".pdf .doc .docx .odt .rtf .ppt .pptx .htm .html .md",
    "a temporary file, a backup or a shortcut": ".tmp .bak .lnk",
}


@dataclass
class Contents:
    """`settings` are the folder's own, under each kind for which they are valid; or else each kind's defaults."""

    settings: dict[str, BatchSettings]
    settings_file: Path | None = None
    sheet: Path | None = None
    kind: str | None = None
    records: dict[str, Recognition] = field(default_factory=dict)
    digests: dict[str, str] = field(default_factory=dict)


def examine(listing: Listing, options: Options) -> Contents:
    """Adds the files that are no records to those that the listing leaves."""
    contents = _with_settings(listing, options)
    reading = next(iter(contents.settings.values()))
    sheets: dict[Path, str] = {}
    for inside, path in listing.files.items():
        if path == contents.settings_file or (options.sheet and path.samefile(options.sheet)):
            continue
        found = _recognised(path, reading, contents.digests, inside)
        sheet_of = next((kind for kind in layout.SHEETS if layout.is_sheet(path, kind)), None)
        if found.has_readings and not (sheet_of and _has_own_names(path, sheet_of, reading)):
            contents.records[inside] = found
        elif sheet_of and not options.sheet and "/" in inside:
            raise _batch_of_its_own(path)
        elif sheet_of and not options.sheet and options.batch_kind in (None, sheet_of):
            sheets[path] = sheet_of
        else:
            listing.left[inside] = "a sheet, but not the one that is taken" if sheet_of else found.why
    if options.sheet:
        sheets = {options.sheet: options.batch_kind or _kind_of_sheet(options.sheet, contents.settings)}
    if len(sheets) > 1:
        cause = f"the folder has the sheets {' and '.join(path.name for path in sheets)}"
        raise InputError(Problem(cause, "name one with --sheet", str(next(iter(sheets)).parent)))
    contents.sheet, contents.kind = next(iter(sheets.items()), (None, options.batch_kind))
    return contents


def _has_own_names(path: Path, kind: str, settings: ReadingSettings) -> bool:
    """A record of several specimens may be called specimens.csv too, but it repeats their names."""
    try:
        names = read_sheet(read_bounded(path), kind, settings).frame.iloc[:, 0]
    except InputError:
        return False
    return bool(names.nunique() > len(names) / 2)


def _recognised(path: Path, settings: ReadingSettings, digests: dict[str, str], inside: str) -> Recognition:
    for what, suffixes in _NO_RECORDS.items():
        if path.suffix.lower() in suffixes.split():
            return Recognition(None, what, False)
    if path.stat().st_size > limits.RECORD_BYTES:
        return Recognition(None, "larger than any record that can be read", False)
    with located(str(path)):
        raw = read_bounded(path)
    digests[inside] = digest(raw)
    try:
        return recognise(raw, settings)
    except InputError as error:
        return Recognition(None, f"cannot be read: {error.problems[0].cause}", False)


def _with_settings(listing: Listing, options: Options) -> Contents:
    files = {inside: path for inside, path in listing.files.items() if layout.is_batch_settings(path)}
    for path in (path for inside, path in files.items() if "/" in inside):
        raise _batch_of_its_own(path)
    if not files:
        return Contents({kind: model() for kind, model in BATCH_MODELS.items()})
    path, *others = files.values()
    raise_any(Problem(f"the folder has {path.name} too", "keep one", str(other)) for other in others)
    valid, errors = {}, []
    for kind in [options.batch_kind] if options.batch_kind else BATCH_MODELS:
        try:
            with located(str(path)):
                valid[kind] = Document(read_bounded(path)).validate(BATCH_MODELS[kind])
        except InputError as error:
            errors.append(error)
    if not valid:
        raise min(errors, key=lambda error: len(error.problems))
    return Contents(valid, path)


def _batch_of_its_own(path: Path) -> InputError:
    cause = f"this subfolder has its own {path.name}, so it is a batch by itself"
    return InputError(Problem(cause, "add each such folder separately", str(path.parent)))


def _kind_of_sheet(path: Path, settings: dict[str, BatchSettings]) -> str:
    with located(str(path)):
        raw = read_bounded(path)
    for kind, own in settings.items():
        try:
            read_sheet(raw, kind, own)
        except InputError:
            continue
        return kind
    remedy = "head its first column `specimen`, `wall` or `station`; with --kind, its faults are listed"
    raise InputError(Problem("this cannot be read as a sheet of any kind", remedy, str(path)))
