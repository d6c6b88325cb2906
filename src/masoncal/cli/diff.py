"""`masoncal diff`: compare two runs."""

from pathlib import Path

import click

from masoncal.cli.arguments import FOLDER


@click.command("diff")
@click.argument("first", type=FOLDER, metavar="DIR_A")
@click.argument("second", type=FOLDER, metavar="DIR_B")
def command(first: Path, second: Path) -> None:
    """Show what changed between two runs: inputs, settings, parameters and verdicts."""
    from masoncal.provenance.comparison import compare_runs

    click.echo("\n".join(compare_runs(first, second)))
