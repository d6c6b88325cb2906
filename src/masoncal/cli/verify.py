"""`masoncal verify`: compare a study with its records."""

import sys
from pathlib import Path

import click

from masoncal.cli.arguments import study_argument


@click.command("verify")
@study_argument
def command(study: Path) -> None:
    """Check that no input, output, setting or code differs from the record."""
    from masoncal.study.audit import verify_study

    audit = verify_study(study)
    for line in [*audit.failures, *(f"note: {remark}" for remark in audit.remarks)]:
        click.echo(line)
    if audit.failures:
        click.echo(f"Verification failed: {len(audit.failures)} differences from the record.")
        sys.exit(1)
    click.echo(f"Verified: {audit.files} files, the settings and the code match the record.")
