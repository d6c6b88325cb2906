"""`masoncal export`: pack a study that verifies."""

from pathlib import Path

import click

from masoncal.cli.arguments import study_argument
from masoncal.cli.targets import check_target, force_option, free_name_beside


@click.command("export")
@study_argument
@click.option("--crate", required=True, type=click.Path(dir_okay=False, path_type=Path), metavar="OUT.zip")
@click.option("--license", "licence", default="No licence is granted.", help="The data's licence, as a name or a URL.")
@force_option
def command(study: Path, crate: Path, licence: str, force: bool) -> None:
    """Pack the study as an RO-Crate. An earlier crate of that name is renamed, not overwritten."""
    from masoncal.exports.crate import is_crate, write_crate
    from masoncal.provenance.placing import replacing
    from masoncal.study import layout
    from masoncal.study.audit import verified
    from masoncal.study.history.keeping import study_files

    layout.refuse_among_inputs(study, crate)
    with verified(study, "exporting") as audit:
        check_target(study, crate, force, is_crate)
        # An auditor will also want the photographs and notes that no job read.
        remarks: list[str] = []
        extra = list(study_files(study, f"{layout.RAW}/", remarks)) if (study / layout.RAW).is_dir() else []
        extra += [path for path in (layout.CONFIG, ".gitattributes") if (study / path).is_file()]
        title = audit.survey.plan.config.report.title or study.name
        with replacing(crate) as partial:
            write_crate(study, audit.survey.records, extra, title, licence, partial)
            if crate.exists() and not force:
                remarks.append(f"the earlier crate is now {crate.rename(free_name_beside(crate))}")
    for remark in remarks:
        click.echo(f"note: {remark}")
    click.echo(f"Wrote {crate}")
