"""`masoncal init`: make a study."""

from pathlib import Path

import click


@click.command("init")
@click.argument("study", type=click.Path(path_type=Path), metavar="DIR")
@click.option("--example", is_flag=True, help="Copy the example study instead of the templates.")
def command(study: Path, example: bool) -> None:
    """Make a new study."""
    from masoncal.study.scaffold import create_study

    for remark in create_study(study, example):
        click.echo(remark)
    step = "Run it with: masoncal run" if example else "Add a folder of exports with: masoncal add FOLDER"
    click.echo(f'Created {study}. {step} "{study}"')
