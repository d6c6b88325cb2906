"""`masoncal export`: pack a study that verifies."""

from pathlib import Path

from masoncal.exports.crate import write_crate
from masoncal.problems import Problem, raise_any
from masoncal.provenance.record import load_records
from masoncal.study import layout
from masoncal.study.audit import verify_study
from masoncal.study.plan import make_plan


def export_crate(root: Path, target: Path, licence: str) -> None:
    layout.refuse_among_inputs(root, target)
    raise_any(Problem(failure, "run `masoncal run` before exporting") for failure in verify_study(root).failures[:20])
    # The records of excluded specimens are no job's input, but an auditor will want to see them.
    raw = (root / layout.RAW).resolve()
    files = [path for path in (root / layout.RAW).rglob("*") if path.is_file() and path.resolve().is_relative_to(raw)]
    extra = [path.relative_to(root).as_posix() for path in files if not path.name.startswith((".", "~$"))]
    extra += [layout.CONFIG] * (root / layout.CONFIG).is_file()
    write_crate(root, load_records(root), extra, make_plan(root).config.report.title or root.name, licence, target)
