"""Where things are in a study, and in the installed package."""

import difflib
from pathlib import Path

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import PACKAGE, Hasher
from masoncal.settings.config import NAME_RULE, is_safe_name

RAW = "data/raw"
PUBLISHED = "data/published"
CONFIG = "config/config.yaml"
REPORT = "results/report.html"
OWN_RULES = "rules.smk"
OWN_RESULTS = "results/own"
STATE = ".snakemake/masoncal"  # disposable: locks, caches and counters
SHEETS = {"compression": "specimens", "cyclic": "walls", "wind": "stations"}
LITTER = (".", "__MACOSX", "~$")  # how the names start that operating systems and editors leave behind
_SHEET_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def bundle() -> Path:
    """The folder with the Snakefile and the example: inside a wheel, or the checkout itself."""
    return PACKAGE / "bundle" if (PACKAGE / "bundle").is_dir() else PACKAGE.parent.parent


def require_study(root: Path) -> None:
    if not (root / RAW).is_dir() and not (root / CONFIG).is_file():
        raise InputError(Problem(f"this is not a study: it has no {RAW}", "make one with `masoncal init`", str(root)))


def enclosing_study(path: Path) -> Path | None:
    return next((folder for folder in path.parents if (folder / RAW).is_dir() or (folder / CONFIG).is_file()), None)


def refuse_among_inputs(root: Path, target: Path) -> None:
    if any(target.resolve().is_relative_to((root / folder).resolve()) for folder in ("data", RAW, "config")):
        raise InputError(Problem("this would be written among the study's data", "choose another place", str(target)))


def quick_hasher(root: Path) -> Hasher:
    return Hasher(root, root / STATE / "digests.json")


def revision_path(root: Path, job: str) -> Path:
    return root / STATE / "revisions" / f"{job}.txt"


def visible(folder: Path) -> list[Path]:
    """A folder's entries, without the litter."""
    entries = folder.iterdir() if folder.is_dir() else ()
    return sorted((e for e in entries if not e.name.startswith(LITTER)), key=lambda entry: entry.name)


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
    batches = {}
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
                batches[f"{kind}/{entry.name}"] = [
                    f"{where}/{f.name}" for f in files if is_sheet(f, kind) or is_batch_settings(f)
                ]
    return batches
