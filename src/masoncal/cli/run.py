"""`masoncal run`: bring a study up to date."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from masoncal.cli import check
from masoncal.cli.arguments import study_argument

if TYPE_CHECKING:
    from masoncal.study.runner import Run

_FIRST_STEPS = """This study has no batch and no case yet. Add a folder of exports, and run again:
    masoncal add FOLDER "{study}"
To describe a wall, edit config/config.yaml. To see a whole study first: masoncal init DIR --example"""


class _PassesArguments(click.Command):
    """Everything after `--` goes to Snakemake, whether or not a folder stands before it."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        split = args.index("--") if "--" in args else len(args)
        ctx.meta["snakemake"] = args[split + 1 :]
        return super().parse_args(ctx, args[:split])

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return [*super().collect_usage_pieces(ctx), "[-- SNAKEMAKE ARGS]"]


@click.command("run", cls=_PassesArguments)
@study_argument
@click.option("--no-report", is_flag=True, help="Stop at the tables.")
@click.pass_context
def command(ctx: click.Context, study: Path, no_report: bool) -> None:
    """Bring the study up to date."""
    from masoncal.study.plan import draft_plan
    from masoncal.study.runner import run_study

    plan, arguments = draft_plan(study), ctx.meta["snakemake"]
    if plan.problems:
        ctx.invoke(check.command, study=study)
    for warning in plan.warnings:
        click.echo(f"warning: {warning}", err=True)
    run = run_study(plan, not no_report, arguments)
    if arguments and run.succession is None and not run.interruptions:
        ctx.exit(run.status)  # Snakemake only looked, had nothing to do, or refused; and has said so
    ctx.exit(_conclude(run, not no_report))


def _conclude(run: "Run", report: bool) -> int:
    """Print the current results, what became of the earlier ones, and why the run failed if it did."""
    from masoncal.provenance.record import PROCESSED
    from masoncal.report.summary import summarise
    from masoncal.study.changes import describe_succession
    from masoncal.study.failures import explain_failure
    from masoncal.study.layout import REPORT

    survey = run.succession.survey if run.succession else run.survey
    plan = survey.plan
    failure = explain_failure(run, report)
    if run.succession or not failure:
        click.echo("\n".join(["" if run.succession else "Nothing to do.\n", *summarise(plan, survey.stale)]))
    if changes := list(describe_succession(run.succession)):
        click.echo("\n".join(["", *changes]))
    if failure:
        click.echo(f"\n{failure}", err=True)
        return 1
    if not plan.wanted(report=False):
        click.echo(_FIRST_STEPS.format(study=plan.root))
    elif report and "report" not in survey.stale:
        click.echo(f"\nReport: {plan.root / REPORT}")
    else:
        click.echo(f"\nTables: {plan.root / PROCESSED}")
    return 0
