"""Where things are in a study, and in the installed package."""

import difflib
import os
from pathlib import Path

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import PACKAGE, Hasher
from masoncal.provenance.paths import as_on_disk, composed
from masoncal.provenance.record import FOLDER, PROCESSED
from masoncal.settings.config import NAME_RULE, is_safe_name
from masoncal.study.names import is_litter

RAW = "data/raw"
PUBLISHED = "data/published"
CONFIG = "config/config.yaml"
REPORT = "results/report.html"
OWN_RULES = "rules.smk"
OWN_RESULTS = "results/own"
HISTORY = "history"
STATE = ".snakemake/masoncal"  # disposable: locks, caches and counters
SHEETS = {"compression": "specimens", "cyclic": "walls", "wind": "stations"}
_SHEET_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def bundle() -> Path:
    """The folder with the Snakefile and the example: inside a wheel, or the checkout itself."""
    return PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parent.parent


def is_study(root: Path) -> bool:
    """Also one whose raw data are away."""
    return os.path.lexists(root / RAW) or (root / CONFIG).is_file() or (root / FOLDER).is_dir() or has_history(root)


def has_history(root: Path) -> bool:
    return (root / HISTORY / "files").is_dir() and any((root / HISTORY / part).is_dir() for part in ("kept", "runs"))


def require_study(root: Path) -> None:
    if not is_study(root):
        raise InputError(Problem(f"this is not a study: it has no {RAW}", "make one with `masoncal init`", str(root)))


def enclosing_study(path: Path) -> Path | None:
    return next((folder for folder in path.parents if is_study(folder)), None)


def refuse_among_inputs(root: Path, target: Path) -> None:
    folders = ("data", RAW, PROCESSED, "config", HISTORY)
    if any(target.resolve().is_relative_to((root / folder).resolve()) for folder in folders):
        raise InputError(Problem("this would be written among the study's data", "choose another place", str(target)))


def batch_folder(root: Path, job: str) -> str:
    """As the disk spells it."""
    return as_on_disk(root, f"{RAW}/{job}")


def quick_hasher(root: Path) -> Hasher:
    return Hasher(root, root / STATE / "digests.json")


def revision_path(root: Path, job: str) -> Path:
    return root / STATE / "revisions" / f"{job}.txt"


def visible(folder: Path) -> list[Path]:
    """A folder's entries, without the litter."""
    entries = folder.iterdir() if folder.is_dir() else ()
    return sorted((e for e in entries if not is_litter(e.name)), key=lambda entry: entry.name)


def is_sheet(path: Path, kind: str) -> bool:
    return path.stem.lower() == SHEETS[kind] and path.suffix.lower() in _SHEET_SUFFIXES


def is_batch_settings(path: Path) -> bool:
    return path.name.lower() in ("batch.yaml", "batch.yml", "batch.yaml.txt")


def find_batches(root: Path, problems: list[Problem]) -> dict[str, list[str]]:
    """For each batch, as `kind/name`, its sheet and its batch.yaml: whichever it has, and however many."""
    for entry in visible(root / RAW):
        close = difflib.get_close_matches(entry.name.lower(), SHEETS, n=1, cutoff=0.75)
        if entry.is_dir() and entry.name not in SHEETS and close:
            problems.append(
                Problem("nothing in this folder would be read", f"rename it {close[0]}", f"{RAW}/{entry.name}")
            )
    batches: dict[str, list[str]] = {}
    for kind in SHEETS:
        for entry in visible(root / RAW / kind):
            where = f"{RAW}/{kind}/{entry.name}"
            if is_sheet(entry, kind):
                problems.append(
                    Problem("the sheet is in no batch", f"move it and its records to {RAW}/{kind}/NAME/", where)
                )
            elif entry.is_dir() and not is_safe_name(entry.name):
                problems.append(Problem("a batch cannot have this name", NAME_RULE, where))
            elif entry.is_dir() and (files := visible(entry)):
                job = f"{kind}/{composed(entry.name)}"
                if job in batches:
                    cause = "two folders have this name, which differ only in how its accents are stored"
                    problems.append(Problem(cause, "rename one", where))
                batches[job] = [f"{where}/{f.name}" for f in files if is_sheet(f, kind) or is_batch_settings(f)]
    return batches
