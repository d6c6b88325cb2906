"""The English that the source can store, found in its syntax trees."""

import ast
import re
from dataclasses import dataclass

from support import ROOT

PACKAGE = ROOT / "src/masoncal"
_SCIENCE = ("compression", "masonry", "inplane", "outofplane", "wind", "numerics")
_MAKERS = {"flag", "correction", "skipped", "skipped_rows", "derive", "Note"}
_PIECES = ("jobs/wind/stations.py",)  # they make no note, but give part of one
_PROSE = re.compile(r"[a-z]{2}[,;:']? | [a-z]{2}")
_HOLE = "\0"

# Text that is never stored: refusals, which stop a job, and patterns and lists of words, which are for reading files.
_UNSTORED_CALLS = {"refusal", "Problem", "problem", "complain", "enforce", "ambiguous", "words", "compile", "Check"}
_UNSTORED_CALLS |= {"removeprefix"}
_UNSTORED_NAMES = {"cause", "remedy"}
_UNSTORED_PLACES = {
    "compression/sections.py": {"_NO_AREA", "_doubt_about_sides"},
    "inplane/capacity_scores.py": {"family"},
    "inplane/coefficients.py": {"source"},
    "inplane/pier.py": {"least"},
    "masonry/specimens.py": {"_SEE_FLAGS", "_require_one_group"},
    "notes.py": {"_CODES"},
    "records/channels.py": {"_factor_line"},
    "records/chooser.py": {"choice"},
    "records/frames.py": {"_validate"},
    "records/loads.py": {"_remedy"},
    "records/shortening.py": {"_remedy"},
    "records/tables.py": {"other"},
    "records/weather/clock.py": {"_PHRASES"},
    "records/weather/record.py": {"_FAHRENHEIT"},
    "wind/geography.py": {"fault"},
}


@dataclass(frozen=True)
class Text:
    """A string, in which each of an f-string's values is a hole. `is_note` if it is the whole of a note's detail."""

    place: str
    skeleton: str
    is_note: bool

    @property
    def pattern(self):
        return re.compile(".*".join(map(re.escape, self.skeleton.split(_HOLE))))

    def filled(self, first):
        """With that in its first hole, and a number in the others."""
        return self.skeleton.replace(_HOLE, first, 1).replace(_HOLE, "1")

    def __str__(self):
        return f"{self.place}: {self.skeleton.replace(_HOLE, '{}')}"


def _name(node):
    return getattr(node, "id", None) or getattr(node, "attr", None)


def _names(node):
    """What a call calls, or what a statement or a keyword names."""
    if isinstance(node, ast.Assign):
        return {_name(target) for target in node.targets}
    if isinstance(node, ast.AugAssign | ast.AnnAssign):
        return {_name(node.target)}
    if isinstance(node, ast.Call):
        return {_name(node.func)}
    return {node.name} if isinstance(node, ast.FunctionDef) else {node.arg} if isinstance(node, ast.keyword) else set()


def texts_in(source, file, unstored=frozenset()):
    """Every string but docstrings, those that are raised, and those under the `unstored` names."""

    def walk(node, parent):
        is_docstring = isinstance(node, ast.Constant) and isinstance(parent, ast.Expr)
        if is_docstring or _names(node) & unstored or (unstored and isinstance(node, ast.Raise)):
            return
        children = list(ast.iter_child_nodes(node))
        is_note = bool(_names(parent) & {"flag", "correction", "skipped", "detail"})
        if isinstance(node, ast.JoinedStr):
            skeleton = "".join(part.value if isinstance(part, ast.Constant) else _HOLE for part in node.values)
            yield Text(f"{file}:{node.lineno}", skeleton, is_note)
            children = [part.value for part in node.values if isinstance(part, ast.FormattedValue)]
        elif isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield Text(f"{file}:{node.lineno}", re.sub(r"\{\w+:[.\w]+\}", _HOLE, node.value), is_note)
        for child in children:
            yield from walk(child, node)

    return list(walk(ast.parse(source), None))


def stored_prose(source, file):
    unstored = _UNSTORED_CALLS | _UNSTORED_NAMES | _UNSTORED_PLACES.get(file, set())
    return [text for text in texts_in(source, file, unstored) if _PROSE.search(text.skeleton)]


def sources():
    """Each module below the report's layer and each job, by its path in the package."""
    paths = (path.relative_to(PACKAGE) for path in sorted(PACKAGE.rglob("*.py")))
    kept = (path for path in paths if path.parts[0] not in ("cli", "report", "exports", "provenance"))
    return {path.as_posix(): (PACKAGE / path).read_text(encoding="utf-8") for path in kept}


def stores_prose(source, file):
    calls = {_name(node.func) for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)}
    return file.partition("/")[0] in _SCIENCE or file in _PIECES or bool(calls & _MAKERS)
