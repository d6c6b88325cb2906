"""`masoncal diff`: compare two runs."""

from pathlib import Path

import click

from masoncal.cli.arguments import FOLDER
from masoncal.problems import refusal


@click.command("diff")
@click.argument("first", metavar="A")
@click.argument("second", metavar="B")
@click.option("--study", type=FOLDER, metavar="DIR", help="Take A or B as a name in this study's history.")
def command(first: str, second: str, study: Path | None) -> None:
    """Show what changed between two runs: inputs, settings, parameters and verdicts.

    A and B are each a study's folder, or a name that `masoncal history` lists.
    """
    from masoncal.study.comparison import compare_runs, entry_side, study_side
    from masoncal.study.history.entries import has_entry
    from masoncal.study.layout import is_study

    folders = {
        text: Path(text).resolve()
        for text in (first, second)
        if is_study(Path(text)) and not (study and has_entry(study, text))
    }
    homes = [study] if study else [*folders.values(), *[Path.cwd()] * is_study(Path.cwd())]
    sides = []
    for text in (first, second):
        if text in folders:
            if "/" not in text and any(has_entry(home, text) for home in homes):
                remedy = f"write ./{text} for the folder, or add --study DIR for the name"
                raise refusal(f"'{text}' is both a folder and a name in the history", remedy)
            sides.append(study_side(folders[text]))
        elif homes and (home := next((each for each in homes if has_entry(each, text)), None)):
            sides.append(entry_side(home, text))
        elif Path(text).is_dir():
            sides.append(study_side(Path(text).resolve()))  # which says that it is no study
        else:
            raise click.UsageError(f"'{text}' is neither a study's folder nor a name that `masoncal history` lists.")
    click.echo("\n".join(compare_runs(*sides)))
