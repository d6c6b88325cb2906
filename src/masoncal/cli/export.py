"""`masoncal export`: pack a study that verifies."""

from pathlib import Path

import click

from masoncal.cli.arguments import study_argument
from masoncal.problems import Problem, raise_any


@click.command("export")
@study_argument
@click.option("--crate", required=True, type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.zip")
@click.option("--license", "licence", default="No licence is granted.", help="The data's licence, as a name or a URL.")
def command(study: Path, crate: Path, licence: str) -> None:
    """Pack the study as an RO-Crate."""
    from masoncal.exports.crate import write_crate
    from masoncal.provenance.record import load_records
    from masoncal.study import layout
    from masoncal.study.audit import verify_study
    from masoncal.study.plan import make_plan

    layout.refuse_among_inputs(study, crate)
    raise_any(Problem(failure, "run `masoncal run` before exporting") for failure in verify_study(study).failures[:20])
    # The records of excluded specimens are no job's input, but an auditor will want to see them.
    raw = (study / layout.RAW).resolve()
    files = [path for path in (study / layout.RAW).rglob("*") if path.is_file() and path.resolve().is_relative_to(raw)]
    extra = [path.relative_to(study).as_posix() for path in files if not path.name.startswith((".", "~$"))]
    extra += [layout.CONFIG] * (study / layout.CONFIG).is_file()
    write_crate(study, load_records(study), extra, make_plan(study).config.report.title or study.name, licence, crate)
    click.echo(f"Wrote {crate}")
