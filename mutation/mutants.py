"""The mutants of a module, made by mutmut's operators.

mutmut's own walk passes over module-level constants and decorated classes, so the walk is ours. It leaves out
docstrings, annotations, decorators, `__all__`, and the wording of any string of three words or more.
"""

import ast
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from types import CodeType

import libcst as cst
import libcst.matchers as matchers
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

# Names of columns, flags and verdicts have one or two words; anything longer is a sentence for a reader.
WORDS_IN_A_MESSAGE = 3
_EXPORTS = matchers.Assign(targets=[matchers.AssignTarget(matchers.Name("__all__"))])


@dataclass(frozen=True, eq=False)
class Mutant:
    path: Path
    line: int
    change: str
    key: str  # Names the mutant from one run to the next, though lines move.
    statements: list[ast.stmt]  # Those that hold it, outermost first.
    module: cst.Module
    old: cst.CSTNode
    new: cst.CSTNode

    @property
    def function(self) -> ast.FunctionDef | None:
        """The outermost function whose body holds the mutant, or None if it takes effect on import."""
        return next((each for each in self.statements[:-1] if isinstance(each, ast.FunctionDef)), None)

    def compiled(self) -> CodeType:
        changed = cst.ensure_type(self.module.deep_replace(self.old, self.new), cst.Module)
        return compile(changed.code, self.path.resolve(), "exec")


def mutants_of(path: Path) -> Iterator[Mutant]:
    source = path.read_text(encoding="utf-8")
    wrapper = MetadataWrapper(cst.parse_module(source))
    module, positions = wrapper.module, wrapper.resolve(PositionProvider)
    statements = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.stmt)]
    lines = source.splitlines()
    seen: Counter[str] = Counter()
    for node in _nodes(module):
        for new in _replacements(node):
            line = positions[node].start.line
            change = _difference(module.code_for_node(node), module.code_for_node(new))
            name = f"{path} | {lines[line - 1].strip()} | {change}"
            seen[name] += 1
            around = [each for each in statements if each.lineno <= line <= (each.end_lineno or line)]
            yield Mutant(path, line, change, f"{name} | {seen[name]}", around, module, node, new)


def _nodes(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    if isinstance(node, cst.Annotation | cst.Decorator) or matchers.matches(node, _EXPORTS):
        return
    if isinstance(node, cst.SimpleString) and len(node.raw_value.split()) >= WORDS_IN_A_MESSAGE:
        return
    yield node
    for child in node.children:
        yield from _nodes(child)


def _replacements(node: cst.CSTNode) -> Iterator[cst.CSTNode]:
    for kind, _, operator in mutation_operators:
        if isinstance(node, kind):
            yield from operator(node)


def _difference(old: str, new: str) -> str:
    """The words that differ, with two on either side."""
    before, after = old.split(), new.split()
    while len(before) > 3 and len(after) > 3 and before[:3] == after[:3]:
        del before[0], after[0]
    while len(before) > 3 and len(after) > 3 and before[-3:] == after[-3:]:
        del before[-1], after[-1]
    return f"{' '.join(before)}  ->  {' '.join(after)}"
