"""`masoncal init`: a new study, with commented templates or with the example."""

import shutil
from pathlib import Path

from masoncal.problems import InputError, Problem
from masoncal.study import layout

_TEMPLATE = Path(__file__).parent / "template"


def create_study(root: Path, example: bool) -> None:
    if root.exists() and (not root.is_dir() or layout.visible(root)):
        raise InputError(Problem("this is not an empty folder", "name a new one; nothing is overwritten", str(root)))
    source = layout.bundle() if example else _TEMPLATE
    for folder in ("config", layout.RAW, layout.PUBLISHED) if example else ("config", "templates"):
        for file in (path for path in (source / folder).rglob("*") if path.is_file()):
            target = root / file.relative_to(source)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, target)
    for kind in layout.SHEETS:
        (root / layout.RAW / kind).mkdir(parents=True, exist_ok=True)
