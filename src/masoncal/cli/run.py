"""`masoncal run`: bring a study up to date."""

from pathlib import Path

import click

from masoncal.cli import check
from masoncal.cli.arguments import study_argument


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
    from masoncal.report.summary import summarise
    from masoncal.study.layout import OWN_RULES, REPORT
    from masoncal.study.plan import draft_plan
    from masoncal.study.runner import run_study

    plan, arguments = draft_plan(study), ctx.meta["snakemake"]
    if plan.problems:
        ctx.invoke(check.command, study=study)
    for warning in plan.warnings:
        click.echo(f"warning: {warning}", err=True)
    result = run_study(plan, not no_report, arguments)
    if result.only_looked or result.status == 2:
        ctx.exit(result.status)
    has_own_rules = (study / OWN_RULES).is_file()
    if result.status and not result.started and has_own_rules:
        click.echo(f"\nNo job ran. The cause is above; look for it first in {OWN_RULES}.", err=True)
        ctx.exit(1)
    undone = {*result.failed, *result.waiting}
    click.echo("\n".join(["" if result.started or undone else "Nothing to do.\n", *summarise(plan, undone)]))
    if result.status and not undone and has_own_rules:
        click.echo(f"\nFailed: a rule of {OWN_RULES}. The cause is above.", err=True)
        ctx.exit(1)
    if result.status or (undone and not arguments):
        failed = "Snakemake failed."
        if result.failed:
            failed = f"Failed: {', '.join(result.failed)}. The causes are above, and in logs/."
        click.echo(f"\n{failed} {len(result.waiting)} later jobs did not run.", err=True)
        ctx.exit(1)
    click.echo(f"\nTables: {study / 'data/processed'}" if no_report or undone else f"\nReport: {study / REPORT}")
