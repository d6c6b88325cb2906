"""Settings files whose names are nearly right. Passing one over would run the study on the defaults."""

import os
import re
from collections.abc import Collection, Iterable
from pathlib import Path

from masoncal.problems import Problem
from masoncal.records.sheets.spelling import is_near
from masoncal.settings.batch import BATCH_MODELS
from masoncal.settings.config import Config
from masoncal.study import layout
from masoncal.study.names import is_litter

_HEAD_BYTES = 16_384
_RECORD_SUFFIXES = (".csv", ".dat", ".xlsx", ".tdms")
_TEXT_SUFFIXES = ("", ".txt", ".rtf", ".json", ".bak")


def misnamed_config(root: Path) -> list[Path]:
    """Files in the study's own folder, or in one named like config/, that look meant for config/config.yaml."""
    folders = [entry for entry in layout.visible(root) if entry.is_dir() and is_near(entry.name.lower(), "config")]
    files = [file for folder in (root, *folders) for file in layout.visible(folder)]
    # On a file system that ignores case, Config.yaml is the very file.
    own = root / layout.CONFIG
    files = [file for file in files if not (own.is_file() and file.is_file() and file.samefile(own))]
    return _meant_as("config", files, set(Config.model_fields) - {"format"})


def misnamed_batch_settings(folder: Path, kind: str) -> list[Path]:
    # A batch may hold thousands of records, and every command looks here.
    names = [name for name in os.listdir(folder) if not name.lower().endswith(_RECORD_SUFFIXES)]  # noqa: PTH208
    files = [folder / name for name in sorted(names) if not is_litter(name)]
    return _meant_as("batch", [f for f in files if not layout.is_batch_settings(f)], BATCH_MODELS[kind].model_fields)


def problems(root: Path, files: Iterable[Path], name: str) -> list[Problem]:
    remedy = f"rename it {name}; if it holds no settings of this study, move it away"
    return [Problem("this file would not be read", remedy, file.relative_to(root).as_posix()) for file in files]


def _meant_as(stem: str, files: Iterable[Path], keys: Collection[str]) -> list[Path]:
    """Any two of these are enough: a name like the stem, an ending like YAML's, and keys of these settings."""
    found = []
    for file in files:
        name = file.name.lower()
        is_yaml = any(part in ("yml", "yam") or is_near(part, "yaml") for part in re.split(r"[._ -]", name)[1:])
        if not is_yaml and file.suffix.lower() not in _TEXT_SUFFIXES:
            continue
        words = re.findall(r"[^\W\d_]+", name)
        is_named = any(word.startswith(stem) or is_near(word, stem) for word in words)
        if (is_named or is_yaml) and file.is_file() and ((is_named and is_yaml) or _has_keys(file, keys)):
            found.append(file)
    return found


def _has_keys(file: Path, keys: Collection[str]) -> bool:
    try:
        with file.open("rb") as opened:
            head = opened.read(_HEAD_BYTES).replace(b"\0", b"").decode("ascii", errors="ignore")
    except OSError:
        return False
    return any(key in keys for key in re.findall(r"(?m)^(\w+):", head))
