"""The files that a command is asked to write. None takes the place of another without a word."""

import os
from collections.abc import Callable
from pathlib import Path

import click

from masoncal.problems import InputError, Problem

force_option = click.option("--force", is_flag=True, help="Overwrite the file, whatever it holds.")


def check_target(study: Path, target: Path, force: bool, is_ours: Callable[[Path], bool]) -> None:
    """`is_ours` tells a file that this same command wrote earlier."""
    from masoncal.provenance.record import load_records
    from masoncal.study import layout

    layout.refuse_among_inputs(study, target)
    if not target.parent.is_dir():
        raise InputError(Problem("there is no such folder", "make it first", str(target.parent)))
    if not os.path.lexists(target):
        return
    recorded = (study / path for record in load_records(study).values() for path in (*record.inputs, *record.outputs))
    if target.exists() and any(file.exists() and file.samefile(target) for file in recorded):
        raise InputError(Problem("this is one of the study's own files", "choose another name", str(target)))
    if not force and not (target.is_file() and is_ours(target)):
        raise InputError(Problem("this file exists", "choose another name, or add --force", str(target)))


def free_name_beside(file: Path) -> Path:
    number = 1
    while os.path.lexists(name := file.with_name(f"{file.stem}.{number}{file.suffix}")):
        number += 1
    return name
