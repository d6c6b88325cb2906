"""`masoncal history`: the kept and the superseded results."""

from pathlib import Path

import click

from masoncal.cli.arguments import study_argument


@click.command("history")
@study_argument
@click.option(
    "--prune", type=click.IntRange(min=1), metavar="N", help="Delete all runs but the latest N. Kept studies stay."
)
@click.option("--forget", multiple=True, metavar="NAME", help="Delete this run or kept study for good.")
def command(study: Path, prune: int | None, forget: tuple[str, ...]) -> None:
    """List the kept studies and the results of earlier runs."""
    from masoncal.study.history.upkeep import give_up, list_history, megabytes
    from masoncal.study.layout import require_study

    require_study(study)
    if prune or forget:
        names, freed = give_up(study, forget, prune)
        click.echo(f"Deleted {', '.join(names) or 'no entry'}, which freed {megabytes(freed)}.")
    click.echo("\n".join(list_history(study)))
