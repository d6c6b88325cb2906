"""The files among a study's outputs, whoever wrote them."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from masoncal.provenance.paths import on_disk
from masoncal.provenance.record import PROCESSED, RESULTS, is_inside
from masoncal.study import layout
from masoncal.study.notices import NOTICES

_OF_RESULTS = ("figures", "colour", "tables", "specimens", "certificates", "own")
_WRITTEN_TO = (PROCESSED, *(f"{RESULTS}/{name}" for name in _OF_RESULTS))


def result_files(root: Path) -> list[str]:
    """As the disk spells them, without the litter and the notices."""
    return sorted(path for top in (PROCESSED, RESULTS) for path in _files_under(root, top) if path not in NOTICES)


def _files_under(root: Path, folder: str) -> Iterator[str]:
    for entry in layout.visible(root / folder):
        path = f"{folder}/{entry.name}"
        if not entry.is_dir():
            yield path
        elif not entry.is_symlink() or (is_written_to(path) and not leads_back(root, path)):
            yield from _files_under(root, path)


def is_written_to(folder: str) -> bool:
    """Whether a run may write in it. If it is a link, it is then followed, so that nothing is overwritten unseen."""
    return is_inside(f"{folder}/.", *_WRITTEN_TO)


def leads_back(root: Path, link: str) -> bool:
    """Whether it leads to a folder that holds it."""
    target = (root / link).resolve()
    return any(above.resolve().is_relative_to(target) for above in (root / link).parents[: link.count("/") + 1])


def remove_result(root: Path, path: str) -> None:
    """Remove the file, and the folders that this empties. No link can lead it to the study's inputs."""
    file = on_disk(root, path)
    top = root / (RESULTS if is_inside(path, RESULTS) else PROCESSED)
    if any(file.parent.resolve().is_relative_to((root / folder).resolve()) for folder in (layout.RAW, "config")):
        return
    file.unlink(missing_ok=True)
    with suppress(OSError):
        for folder in file.parents[: len(file.relative_to(top).parts) - 1]:
            folder.rmdir()
