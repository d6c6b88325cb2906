"""`masoncal add`: a folder of exports to a batch."""

from pathlib import Path
from typing import Any

import click

from masoncal.cli.arguments import FILE, FOLDER, study_argument
from masoncal.problems import Problem, collected

_BATCH_KINDS = ("compression", "cyclic", "wind")
_SPECIMEN_KINDS = ("unit", "prism", "cube", "cylinder", "core", "mortar", "diagonal", "flexure_bed", "flexure_head")
_SHOWN = 8  # entries of each list


@click.command("add")
@click.argument("folder", type=FOLDER)
@study_argument
@click.option("--name", help="The batch's name. By default, the folder's.")
@click.option(
    "--kind",
    type=click.Choice([*_BATCH_KINDS, *_SPECIMEN_KINDS]),
    metavar="KIND",
    help=f"{', '.join(_BATCH_KINDS)}; or a specimen's: {', '.join(_SPECIMEN_KINDS)}. By default, the files tell.",
)
@click.option("--length-unit", type=click.Choice(["mm", "cm", "m", "in"]), help="The unit of sizes that state none.")
@click.option("--area-is-net", is_flag=True, help="An area that is not called net or gross is the net one.")
@click.option("--sheet", type=FILE, help="Take this file as the sheet, and draft none.")
@click.option("--dry-run", is_flag=True, help="Show the whole draft, and write nothing.")
def command(folder: Path, study: Path, dry_run: bool, **options: Any) -> None:
    """Copy a folder of exports in as a batch, draft its sheet, and list what is left to fill."""
    from masoncal.study.adding.account import ACCOUNT, account, left_to_settle
    from masoncal.study.adding.copying import write_batches
    from masoncal.study.adding.draft import Options
    from masoncal.study.adding.survey import survey

    found = survey(folder, study, Options(**options))
    if not dry_run:
        for draft in found.drafts:
            text = "".join(f"{line}\n" for line in account(draft, found.left))
            draft.written[ACCOUNT] = text.encode(errors="backslashreplace")
        write_batches(study, found.drafts)
    for draft in found.drafts:
        click.echo("\n".join(account(draft, found.left, None if dry_run else _SHOWN)) + "\n")
    if dry_run:
        click.echo("Nothing was written.")
        return
    click.echo(f"Added {' and '.join(draft.id for draft in found.drafts)}; {ACCOUNT} there has these lists in full.")
    problems = _problems_of_a_run(study, [draft.id for draft in found.drafts if draft.is_complete])
    if problems:
        click.echo("\n".join(left_to_settle(problems, _SHOWN)) + "\n")
    if problems or not all(draft.is_complete for draft in found.drafts):
        click.echo(f'See to what is left, or give those rows a reason under `exclude`. Then: masoncal check "{study}"')
    else:
        click.echo(f'Nothing is left to fill. Next: masoncal run "{study}"')


def _problems_of_a_run(study: Path, batches: list[str]) -> list[Problem]:
    """The batches are reduced in memory."""
    from masoncal.jobs.stages import run_stage
    from masoncal.study.context import Context
    from masoncal.study.plan import draft_plan

    plan = draft_plan(study)
    problems = list(plan.problems)
    for batch in (batch for batch in batches if batch in plan.jobs):
        with collected(problems):
            run_stage(Context(plan, plan.jobs[batch], None, memory={}))
    return problems
