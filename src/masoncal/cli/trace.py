"""`masoncal trace`: where an output comes from."""

import sys
from pathlib import Path

import click

from masoncal.cli.arguments import FILE
from masoncal.problems import InputError, Problem


@click.command("trace")
@click.argument("path", type=FILE)
@click.argument("name", required=False, metavar="[PARAMETER]")
@click.option("--parameter", "-p", help="Follow this one parameter, such as E_m, back to its specimens.")
def command(path: Path, name: str | None, parameter: str | None) -> None:
    """Show an output's lineage, down to the raw files."""
    from masoncal.provenance.digests import Hasher
    from masoncal.provenance.lineage import Lineage
    from masoncal.provenance.record import load_records
    from masoncal.study.layout import enclosing_study

    path = path.absolute() if ".." not in path.parts else path.resolve()
    if (study := enclosing_study(path)) is None:
        raise InputError(Problem("this file is in no study", "give a file under data/processed or results", str(path)))
    lineage, relative = Lineage(load_records(study), Hasher(study)), path.relative_to(study).as_posix()
    wanted = parameter or name
    click.echo("\n".join(lineage.of_parameter(relative, wanted) if wanted else lineage.of_file(relative)))
    if lineage.changed:
        click.echo(f"{len(lineage.changed)} of these files changed after the run.", err=True)
        sys.exit(1)
