"""`masoncal trace`: where an output comes from."""

import sys
from pathlib import Path

import click

from masoncal.cli.arguments import FILE
from masoncal.problems import InputError, Problem


@click.command("trace")
@click.argument("path", type=FILE)
@click.argument("name", required=False, metavar="[PARAMETER]")
@click.option("--parameter", "-p", help="Follow this one parameter or column, such as E_m, back to its lines.")
@click.option("--row", "-r", help="Follow only this specimen, wall or station, and quote its lines.")
def command(path: Path, name: str | None, parameter: str | None, row: str | None) -> None:
    """Show an output's lineage, down to the raw files. Fails if any link of it no longer matches."""
    from masoncal.provenance.digests import Hasher
    from masoncal.provenance.paths import composed
    from masoncal.study.layout import enclosing_study
    from masoncal.study.lineage import Lineage
    from masoncal.study.plan import draft_plan
    from masoncal.study.staleness import Survey

    path = path.absolute() if ".." not in path.parts else path.resolve()
    if (study := enclosing_study(path)) is None:
        raise InputError(Problem("this file is in no study", "give a file under data/processed or results", str(path)))
    lineage = Lineage(Survey(draft_plan(study), Hasher(study)), row)
    relative, wanted = composed(path.relative_to(study).as_posix()), parameter or name
    click.echo("\n".join(lineage.of_parameter(relative, wanted) if wanted else lineage.of_file(relative)))
    differences = lineage.differences(relative)
    if any(difference.kind in ("code", "package") for difference in differences):
        click.echo("note: the software has changed since; `masoncal verify` says how", err=True)
    if broken := [difference for difference in differences if difference.kind in ("study", "unmade")]:
        click.echo("\n".join(["This chain no longer matches its record:", *(f"  {each}" for each in broken)]), err=True)
        sys.exit(1)
