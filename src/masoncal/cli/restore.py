"""`masoncal restore`: write a kept study or an earlier run to a new folder."""

from pathlib import Path

import click

from masoncal.cli.arguments import study_option


@click.command("restore")
@click.argument("name")
@click.argument("out", type=click.Path(path_type=Path))
@study_option
def command(name: str, out: Path, study: Path) -> None:
    """Write what the history holds under NAME to the new folder OUT."""
    from masoncal.study.history.keeping import restore_study
    from masoncal.study.layout import require_study

    require_study(study)
    entry, lacking = restore_study(study, name, out)
    for path in lacking:
        click.echo(f"warning: {path} is left out: it has changed since, and the history has no copy", err=True)
    if not entry.whole:
        click.echo("warning: some of these results were edited or out of date; `masoncal verify` names them", err=True)
    click.echo(f"Restored '{entry.name}' to {out}: {len(entry.files) - len(lacking):,} files.")
