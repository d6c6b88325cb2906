"""`masoncal plot`: one specimen's diagnostic plot, from the stored results."""

import difflib
from pathlib import Path

import click

from masoncal.cli.arguments import study_argument
from masoncal.cli.targets import check_target, force_option
from masoncal.problems import refusal

_PLOT_START = b'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 400 '


@click.command("plot")
@click.argument("batch")
@click.argument("specimen")
@study_argument
@click.option(
    "--output", "-o", type=click.Path(dir_okay=False, path_type=Path), help="By default, in the current folder."
)
@force_option
def command(batch: str, specimen: str, study: Path, output: Path | None, force: bool) -> None:
    """Draw the diagnostic plot of any specimen, as SVG."""
    from masoncal.provenance.paths import composed
    from masoncal.provenance.placing import write_whole
    from masoncal.provenance.record import PROCESSED
    from masoncal.report.diagnostics import file_name, read_curves, specimen_plot
    from masoncal.report.terms import Language
    from masoncal.study import layout
    from masoncal.study.plan import make_plan
    from masoncal.study.staleness import Survey
    from masoncal.tables.files import read_table

    batch, specimen = composed(batch), composed(specimen)
    plan, job = make_plan(study), f"compression/{batch}"
    if job not in plan.jobs:
        raise refusal(f"there is no batch '{batch}'", f"name a folder of {layout.RAW}/compression")
    if job in Survey(plan, layout.quick_hasher(study)).stale:
        raise refusal(f"the results of '{batch}' are not current", "run `masoncal run` first")
    folder = study / PROCESSED / job
    specimens = read_table(f"{job}/specimens.csv", (folder / "specimens.csv").read_bytes())
    used = specimens[specimens["status"] != "excluded"].set_index("specimen", drop=False)
    if specimen not in used.index:
        close = difflib.get_close_matches(specimen, used.index, n=1)
        raise refusal(
            f"'{batch}' has no specimen '{specimen}' in use",
            f"did you mean '{close[0]}'?" if close else "see its sheet",
        )
    if not used.loc[specimen, "file"]:
        raise refusal(
            f"'{specimen}' has only a peak load, and no record to draw", f"see {PROCESSED}/{job}/specimens.csv"
        )
    curve = read_curves((folder / "curves.parquet").read_bytes(), "specimen", [specimen])[specimen]
    notes = read_table(f"{job}/notes.csv", (folder / "notes.csv").read_bytes())
    output = output or Path(file_name(specimen))
    check_target(study, output, force, _is_plot)
    plot = specimen_plot(used.loc[specimen], curve, notes, Language(plan.config.report.language))
    write_whole(output, plot.encode())
    click.echo(output)


def _is_plot(file: Path) -> bool:
    """One that a drawing program has saved again starts otherwise, and is the user's."""
    with file.open("rb") as opened:
        return opened.read(len(_PLOT_START)) == _PLOT_START
