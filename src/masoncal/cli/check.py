"""`masoncal check`: try a study's inputs."""

import sys
from pathlib import Path

import click

from masoncal.cli.arguments import study_argument
from masoncal.problems import InputError


@click.command("check")
@study_argument
def command(study: Path) -> None:
    """Validate all inputs, list every problem and all that is ignored, and write nothing."""
    from masoncal.jobs.trial import check_study

    found = check_study(study)
    for label, lines in (("ignored", found.ignored), ("note", found.notes), ("warning", found.warnings)):
        for line in lines:
            click.echo(f"{label}: {line}")
    if found.problems:
        click.echo(InputError(*found.problems), err=True)
        later = f" Not checked until then: {', '.join(found.unchecked)}." * bool(found.unchecked)
        count = len(set(found.problems))
        click.echo(f"\n{count} problem{'s' * (count != 1)} to mend.{later}", err=True)
        sys.exit(1)
    click.echo(f"No problems; {len(found.warnings)} warnings.")
