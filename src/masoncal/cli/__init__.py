"""The command line. Each command imports what it needs, so that `--help` loads no scientific library."""

import io
import sys
from pathlib import Path
from typing import Any

import click

import masoncal
from masoncal.problems import InputError, Problem

_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path, resolve_path=True)
_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_study = click.argument("study", type=_FOLDER, default=".", metavar="[DIR]")


class _Commands(click.Group):
    """Bad input ends with its message and status 1, and no traceback."""

    def invoke(self, ctx: click.Context) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(error, err=True)
        except BrokenPipeError:
            raise
        except OSError as error:
            click.echo(f"{error}\n    Remedy: check the path, its permissions and the free space", err=True)
        raise click.exceptions.Exit(1)


class _PassesArguments(click.Command):
    """Everything after `--` goes to Snakemake, whether or not a folder stands before it."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        split = args.index("--") if "--" in args else len(args)
        ctx.meta["snakemake"] = args[split + 1 :]
        return super().parse_args(ctx, args[:split])

    def collect_usage_pieces(self, ctx: click.Context) -> list[str]:
        return [*super().collect_usage_pieces(ctx), "[-- SNAKEMAKE ARGS]"]


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(masoncal.__version__, prog_name="masoncal")
def main() -> None:
    """From masonry test records and wind readings to calibrated parameters and wall verdicts.

    Exit status: 0 done, 1 bad data or failed verification, 2 bad usage.
    """


@main.command()
@click.argument("study", type=click.Path(path_type=Path), metavar="DIR")
@click.option("--example", is_flag=True, help="Copy the example study instead of the templates.")
def init(study: Path, example: bool) -> None:
    """Make a new study."""
    from masoncal.study.scaffold import create_study

    create_study(study, example)
    step = "Run it with" if example else "Copy a folder from templates/ to data/raw/<kind>/<name>, fill it in, and run"
    click.echo(f'Created {study}. {step}: masoncal run "{study}"')


@main.command(cls=_PassesArguments)
@_study
@click.option("--no-report", is_flag=True, help="Stop at the tables.")
@click.pass_context
def run(ctx: click.Context, study: Path, no_report: bool) -> None:
    """Bring the study up to date."""
    from masoncal.report.summary import summarise
    from masoncal.study.layout import REPORT
    from masoncal.study.plan import draft_plan
    from masoncal.study.runner import run_study

    plan, arguments = draft_plan(study), ctx.meta["snakemake"]
    if plan.problems:
        ctx.invoke(check, study=study)
    for warning in plan.warnings:
        click.echo(f"warning: {warning}", err=True)
    result = run_study(plan, not no_report, arguments)
    if result.only_looked or result.status == 2:
        ctx.exit(result.status)
    undone = {*result.failed, *result.waiting}
    click.echo("\n".join(["" if result.ran or undone else "Nothing to do.\n", *summarise(plan, undone)]))
    if result.status or (undone and not arguments):
        failed = (
            f"Failed: {', '.join(result.failed)}. The causes are above, and in logs/."
            if result.failed
            else "Snakemake failed."
        )
        click.echo(f"\n{failed} {len(result.waiting)} later jobs did not run.", err=True)
        ctx.exit(1)
    click.echo(f"\nTables: {study / 'data/processed'}" if no_report or undone else f"\nReport: {study / REPORT}")


@main.command()
@_study
def check(study: Path) -> None:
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


@main.command()
@click.argument("file", type=_FILE)
@click.option("--kind", type=click.Choice(["compression", "cyclic", "wind"]), help="By default, judged from the file.")
def inspect(file: Path, kind: str | None) -> None:
    """Show how a record is read, and propose its batch.yaml."""
    from masoncal.cli.inspect import inspect_file

    for line in inspect_file(file, kind):
        click.echo(line)


@main.command()
@click.argument("batch")
@click.argument("specimen")
@_study
@click.option(
    "--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="By default, in the current folder."
)
def plot(batch: str, specimen: str, study: Path, output: Path | None) -> None:
    """Draw the diagnostic plot of any specimen, as SVG."""
    from masoncal.cli.plot import plot_specimen

    click.echo(plot_specimen(study, batch, specimen, output))


@main.command()
@_study
def verify(study: Path) -> None:
    """Check that no input, output, setting or code differs from the record."""
    from masoncal.study.audit import verify_study

    audit = verify_study(study)
    for line in [*audit.failures, *(f"note: {remark}" for remark in audit.remarks)]:
        click.echo(line)
    if audit.failures:
        click.echo(f"Verification failed: {len(audit.failures)} differences from the record.")
        sys.exit(1)
    click.echo(f"Verified: {audit.files} files, the settings and the code match the record.")


@main.command()
@click.argument("path", type=_FILE)
@click.argument("name", required=False, metavar="[PARAMETER]")
@click.option("--parameter", "-p", help="Follow this one parameter, such as E_m, back to its specimens.")
def trace(path: Path, name: str | None, parameter: str | None) -> None:
    """Show an output's lineage, down to the raw files."""
    from masoncal.provenance.digests import Hasher
    from masoncal.provenance.lineage import Lineage
    from masoncal.provenance.record import load_records
    from masoncal.study.layout import enclosing_study

    path = path.absolute() if ".." not in path.parts else path.resolve()
    if (study := enclosing_study(path)) is None:
        raise InputError(Problem("this file is in no study", "give a file under data/processed or results", str(path)))
    lineage, relative = Lineage(load_records(study), Hasher(study)), path.relative_to(study).as_posix()
    wanted = parameter or name
    click.echo("\n".join(lineage.of_parameter(relative, wanted) if wanted else lineage.of_file(relative)))
    if lineage.changed:
        click.echo(f"{len(lineage.changed)} of these files changed after the run.", err=True)
        sys.exit(1)


@main.command()
@click.argument("first", type=_FOLDER, metavar="DIR_A")
@click.argument("second", type=_FOLDER, metavar="DIR_B")
def diff(first: Path, second: Path) -> None:
    """Show what changed between two runs: inputs, settings, parameters and verdicts."""
    from masoncal.provenance.comparison import compare_runs

    click.echo("\n".join(compare_runs(first, second)))


@main.command()
@_study
@click.option("--crate", required=True, type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.zip")
@click.option("--license", "licence", default="No licence is granted.", help="The data's licence, as a name or a URL.")
def export(study: Path, crate: Path, licence: str) -> None:
    """Pack the study as an RO-Crate."""
    from masoncal.cli.export import export_crate

    export_crate(study, crate, licence)
    click.echo(f"Wrote {crate}")
