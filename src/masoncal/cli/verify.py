"""`masoncal verify`: compare a study with its records."""

import sys
from pathlib import Path

import click

from masoncal.cli.arguments import study_argument

_MODULES_NAMED = 5


@click.command("verify")
@study_argument
@click.option("--strict", is_flag=True, help="Also fail if masoncal's code is not that which made the results.")
def command(study: Path, strict: bool) -> None:
    """Check that no input, output or setting differs from the record, and say whether the code does."""
    from masoncal.study.audit import damage_to_kept, verify_study

    audit = verify_study(study)
    for failure in audit.failures:
        click.echo(f"{failure.file}: {failure.cause}" if failure.file else failure.cause)
    for remedy in dict.fromkeys(failure.remedy for failure in audit.failures):
        click.echo(f"    Remedy: {remedy}")
    for remark in audit.remarks:
        click.echo(f"note: {remark}")
    for module in audit.changed_code[: None if strict else _MODULES_NAMED]:
        click.echo(f"{'' if strict else 'note: '}{module}: code changed")
    for damage in damage_to_kept(study):
        click.echo(f"warning: {damage}")
    if audit.failures:
        click.echo(f"Verification failed: {len(audit.failures)} differences from the record.")
        sys.exit(1)
    if not audit.changed_code:
        click.echo(f"Verified: {audit.files} files, the settings and the code match the record.")
        return
    intact = f"the files are intact: {audit.files} files and the settings match the record."
    click.echo(f"Verification failed, although {intact}" if strict else f"Verified: {intact}")
    click.echo(f"The code has changed since, in {len(audit.changed_code)} modules. A new run may give other numbers.")
    sys.exit(int(strict))
