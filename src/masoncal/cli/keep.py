"""`masoncal keep`: freeze a study under a name."""

from pathlib import Path

import click

from masoncal.cli.arguments import study_argument


@click.command("keep")
@click.argument("name")
@study_argument
def command(name: str, study: Path) -> None:
    """Freeze the study's inputs, settings and results under this name."""
    from masoncal.study.history.keeping import keep_study
    from masoncal.study.history.upkeep import megabytes

    kept = keep_study(study, name)
    for remark in kept.remarks:
        click.echo(f"note: {remark}")
    files = len(kept.entry.files)
    click.echo(f"Kept '{kept.entry.name}': {files:,} files, which add {megabytes(kept.added_bytes)} to the history.")
