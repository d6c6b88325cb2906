"""Compile a manuscript, hand it the results that it asks for, and turn Typst's errors into problems."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from typst import TypstError, TypstWarning

from masoncal.problems import InputError, Problem, raise_any
from masoncal.report.manuscript.keys import KEYS
from masoncal.report.manuscript.shelves import Shelves
from masoncal.report.typeset import OURS, PACKAGES, Press
from masoncal.study.presenting import MANUSCRIPT, PAPER

RESOURCES = sorted(Path(__file__).resolve().parent.glob("*.typ"))
LIBRARY = "masoncal.typ"
_EXPORTED = "value, using, has, jobs, rows, tables, figures, data-table, report-table, report-figure, study"
_SIGNAL = re.compile(r"panicked with: masoncal (needs|lacks) (\[.*\])$")
_PLACE = re.compile(r"(?m)^ *┌─ (.+):(\d+):\d+$")
_PACKAGE = re.compile(r'"@preview(?:/([\w-]+):([\d.]+)")?')
_COMMENT = re.compile(r"(?s)/\*.*?\*/|(?<![:\"])//[^\n]*")
_NOUNS = {"value": "value", "data": "stored table", "table": "table", "figure": "figure", "job": "batch or case"}


def compile_manuscript(
    files: Mapping[str, bytes], title: str, shelves: Shelves, press: Press
) -> tuple[bytes, list[str]]:
    """The PDF and Typst's warnings. `files` are the manuscript's, by their paths within its folder."""
    raise_any(_refusals(files))
    for path, data in files.items():
        press.put(path, data)
    for resource in RESOURCES:
        press.put(f"{OURS}/{resource.name}", resource.read_bytes())
    press.put(LIBRARY, f'#import "{OURS}/library.typ": {_EXPORTED}\n'.encode())
    press.put_json("index", shelves.index() | {"study": {"title": title, "language": shelves.t.code}})
    while True:
        try:
            pdf, warnings = press.compile("paper")
        except TypstError as error:
            diagnostics = re.split(r"(?m)^error: ", error.diagnostic or error.message)[bool(error.diagnostic) :]
            signals = [_SIGNAL.match(each.partition("\n")[0]) for each in diagnostics]
            supplied = [shelves.supply(*json.loads(found[2])) for found in signals if found and found[1] == "needs"]
            if not any(supplied):
                raise InputError(*(_problem(each, files, shelves, press) for each in diagnostics)) from None
        else:
            return pdf, [*(_warning(warning, files) for warning in warnings), *_uses_of_today(files)]


def _code(files: Mapping[str, bytes]) -> Iterator[tuple[str, int, str]]:
    """The path, number and text of each line of Typst, without its comments."""
    for path, data in files.items():
        if path.lower().endswith(".typ"):
            text = _COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), data.decode(errors="replace"))
            yield from ((f"{PAPER}/{path}", number, line) for number, line in enumerate(text.split("\n"), start=1))


def _uses_of_today(files: Mapping[str, bytes]) -> Iterator[str]:
    for path, number, line in _code(files):
        if "datetime.today" in line:
            yield f"{path}, line {number}: today is 1970-01-01, so that the PDF never changes; write the date out"


def _warning(warning: TypstWarning, files: Mapping[str, bytes]) -> str:
    path, line = _place(warning.diagnostic, files)
    return f"{path}, line {line}: {warning.message}" if line else f"{path}: {warning.message}"


def _refusals(files: Mapping[str, bytes]) -> Iterator[Problem]:
    """Typst has no switch against downloads, so a package that it would fetch is refused before it starts."""
    for path in (path for path in files if path.casefold() == LIBRARY):
        yield Problem("this name is taken by the library that cites results", "rename the file", f"{PAPER}/{path}")
    for path, number, line in _code(files):
        for found in _PACKAGE.finditer(line):
            folder = f"{PACKAGES}/preview/{found[1] or 'NAME'}/{found[2] or 'VERSION'}"
            if f"{folder}/typst.toml" not in files:
                remedy = f"copy the package into {PAPER}/{folder}, and write its name in full"
                yield Problem("no package is fetched from the network", remedy, path, number)


def _place(diagnostic: str, files: Mapping[str, bytes]) -> tuple[str, int | None]:
    """The innermost place that is in the manuscript. Typst gives paths from the working folder, or absolute ones."""
    for shown, line in _PLACE.findall(diagnostic):
        written = "/" + shown.replace("\\", "/")
        matches = [path for path in files if written.endswith(f"/{path}")]
        if matches and f"/{OURS}/" not in written:
            return f"{PAPER}/{max(matches, key=len)}", int(line)
    return MANUSCRIPT, None


def _problem(diagnostic: str, files: Mapping[str, bytes], shelves: Shelves, press: Press) -> Problem:
    message = diagnostic.partition("\n")[0].replace(str(press.folder), PAPER)
    hints = re.findall(r"(?m)^ *= hint: (.*)$", diagnostic)
    remedy = "; ".join(hints) or "correct the manuscript there"
    if found := _SIGNAL.match(message):
        kind, key = json.loads(found[2])
        message = f"there is no {_NOUNS[kind]} '{key}'"
        remedy = f"{shelves.keys.advice(kind, key)} ({KEYS} lists the keys)"
    elif message.startswith(("file not found", "package not found")) or "escape the project root" in message:
        remedy = f"copy it into {PAPER}/. Nothing outside is read, nor hidden files, nor links to folders."
    return Problem(message.removeprefix("panicked with: "), remedy, *_place(diagnostic, files))
