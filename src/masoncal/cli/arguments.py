"""The arguments that commands share."""

from pathlib import Path

import click

FOLDER = click.Path(exists=True, file_okay=False, path_type=Path, resolve_path=True)
FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
study_argument = click.argument("study", type=FOLDER, default=".", metavar="[DIR]")
study_option = click.option(
    "--study",
    type=FOLDER,
    default=".",
    metavar="DIR",
    help="The study whose history is meant; by default, this folder.",
)
