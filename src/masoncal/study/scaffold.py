"""`masoncal init`: a new study, with commented templates or with the example."""

import shutil
from pathlib import Path

from masoncal.problems import InputError, Problem
from masoncal.study import layout

_TEMPLATE = Path(__file__).parent / "template"
_OF_TEMPLATE = ("config", "templates", "paper")
_OF_EXAMPLE = ("config", layout.RAW, layout.PUBLISHED, "paper")
# For each file, a comment and its rules.
_FOR_GIT = {
    ".gitattributes": ("The records hold each file's SHA-256, so git must not convert line ends.", ["* -text"]),
    ".gitignore": (
        "Locks, caches, logs, and what Windows, macOS and Office leave behind.",
        [".snakemake/", "/logs/", "*.partial", ".DS_Store", "desktop.ini", "Thumbs.db", "~$*", ".~lock.*"],
    ),
}


def create_study(root: Path, example: bool) -> list[str]:
    """Returns what the user should know."""
    if root.exists() and (not root.is_dir() or layout.visible(root)):
        raise InputError(Problem("this is not an empty folder", "name a new one; nothing is overwritten", str(root)))
    source = layout.bundle() if example else _TEMPLATE
    for folder in _OF_EXAMPLE if example else _OF_TEMPLATE:
        for file in (path for path in (source / folder).rglob("*") if path.is_file()):
            target = root / file.relative_to(source)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)
    for kind in layout.SHEETS:
        (root / layout.RAW / kind).mkdir(parents=True, exist_ok=True)
    return _write_for_git(root)


def _write_for_git(root: Path) -> list[str]:
    remarks = []
    for name, (comment, rules) in _FOR_GIT.items():
        if not (root / name).exists():
            (root / name).write_bytes("\n".join([f"# {comment}", *rules, ""]).encode())
        elif rules[0].encode() not in (root / name).read_bytes():
            remarks.append(f"{name} is yours, and was left as it is. Add these lines to it: {', '.join(rules)}")
    return remarks
