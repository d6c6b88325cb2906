"""The files of a folder of exports, and the names that they take in a batch."""

import os
import re
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from masoncal.problems import InputError, Problem
from masoncal.provenance.paths import composed
from masoncal.provenance.record import PROCESSED, RESULTS
from masoncal.study import layout
from masoncal.study.names import is_litter, is_reserved

_OF_THE_STUDY = (layout.RAW, PROCESSED, RESULTS, layout.HISTORY)
_UNSAFE = re.compile(r'[/\\{}:*?"<>|\x00-\x1f\ud800-\udfff]')
_LONGEST_NAME = 90  # characters, which leaves room for a number that tells it from another
_LONGEST_SUFFIX = 10


@dataclass
class Listing:
    """Both are by the path inside the folder. `left` says why something is not copied."""

    files: dict[str, Path] = field(default_factory=dict)
    left: dict[str, str] = field(default_factory=dict)
    links: list[str] = field(default_factory=list)


def list_folder(folder: Path, root: Path) -> Listing:
    if folder == root:
        remedy = "put the exports in a folder of their own, and add that"
        raise InputError(Problem("this is the study itself", remedy, str(folder)))
    for own in _OF_THE_STUDY:
        if folder.is_relative_to((root / own).resolve()):
            remedy = f"move it out of {own}, and add it from there"
            raise InputError(Problem(f"this folder is already in the study's {own}", remedy, str(folder)))
    listing = Listing()
    own_folders = {root, *((root / own).resolve() for own in _OF_THE_STUDY)}
    _list(folder, "", own_folders, listing)
    return listing


def _list(folder: Path, prefix: str, own_folders: set[Path], listing: Listing) -> None:
    with os.scandir(folder) as entries:
        names = sorted((entry.name for entry in entries), key=_in_counting_order)
    for name in names:
        path, inside = folder / name, prefix + name
        if is_litter(name):
            listing.left[inside] = "hidden, or litter of a system or an editor"
        elif path.is_dir() and path.is_symlink():
            listing.left[inside] = "a link to a folder, which is not followed"
        elif path in own_folders or (path / layout.RAW).is_dir():
            listing.left[inside] = "a study, or a part of one"
        elif path.is_dir():
            _list(path, f"{inside}/", own_folders, listing)
        elif path.is_file():
            listing.files[inside] = path
            listing.links += [inside] * path.is_symlink()
        else:
            listing.left[inside] = "a link that leads nowhere" if path.is_symlink() else "not an ordinary file"


def _in_counting_order(name: str) -> tuple[list[tuple[str, int]], str]:
    """B2 before B10."""
    parts = re.findall(r"([^0-9]*)([0-9]*)", same_everywhere(name))
    return [(text, int(digits or -1)) for text, digits in parts], name


def same_everywhere(name: str) -> str:
    """Names with the same result are one name on Windows or macOS."""
    return composed(name).casefold()


def safe_name(name: str) -> str:
    """The nearest name that every system can store."""
    name = _UNSAFE.sub("_", composed(name)).strip(" .") or "_"
    suffix = PurePosixPath(name).suffix
    suffix = suffix if len(suffix) <= _LONGEST_SUFFIX else ""  # the dot of "Mix 1.5 from the plant" starts none
    stem = name.removesuffix(suffix)[: _LONGEST_NAME - len(suffix)]
    while len(stem.encode()) > 2 * _LONGEST_NAME:  # file systems count bytes
        stem = stem[:-1]
    name = name if stem + suffix == name else stem.rstrip(" .") + suffix
    return f"_{name}" if is_reserved(name) or is_litter(name) else name


def names_in_batch(paths: list[str], kind: str) -> dict[str, str]:
    """No two differ only in case or in Unicode form, and none passes for the sheet or the settings."""
    given: dict[PurePosixPath, PurePosixPath] = {PurePosixPath(): PurePosixPath()}
    taken: set[str] = set()
    # A name that needs no change keeps it.
    for path in map(PurePosixPath, sorted(paths, key=lambda path: any(safe_name(p) != p for p in path.split("/")))):
        for part in (each for each in (*reversed(path.parents), path) if each not in given):
            wanted = new = given[part.parent] / safe_name(part.name)
            number = 1
            while same_everywhere(str(new)) in taken or _is_own(new, kind):
                number += 1
                new = wanted.with_stem(f"{wanted.stem} ({number})")
            given[part] = new
            taken.add(same_everywhere(str(new)))
    return {path: str(given[PurePosixPath(path)]) for path in paths}


def _is_own(path: PurePosixPath, kind: str) -> bool:
    return len(path.parts) == 1 and (layout.is_sheet(Path(path), kind) or layout.is_batch_settings(Path(path)))
