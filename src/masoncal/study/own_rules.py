"""The Snakemake rules that a study adds in its rules.smk. Snakemake judges what is stale among them."""

import sys
import tokenize
from itertools import pairwise
from pathlib import Path
from typing import Any

from masoncal.problems import InputError, Problem
from masoncal.provenance.digests import file_digest
from masoncal.provenance.record import is_inside
from masoncal.study import layout

_PREFIX = "own_"  # as the Snakefile renames them


class OwnRules:
    def __init__(self, root: Path) -> None:
        self.path = root / layout.OWN_RULES
        self._digest = file_digest(self.path)
        self._built_from = root / layout.STATE / "own-rules.txt"
        self.exists = self._digest is not None

    def names(self) -> list[str]:
        """Those of the rules that are not indented. They are needed before Snakemake has read the file."""
        if not self.exists:
            return []
        try:
            with tokenize.open(self.path) as file:
                tokens = list(tokenize.generate_tokens(file.readline))
        except (SyntaxError, UnicodeError, tokenize.TokenError) as error:
            remedy = "check its brackets, quotes and indentation, and save it as UTF-8"
            raise InputError(Problem(f"the file cannot be read: {error}", remedy, layout.OWN_RULES)) from None
        names = []
        for keyword, name in pairwise(tokens):
            if keyword.string in ("rule", "checkpoint") and keyword.start[1] == 0 and name.type == tokenize.NAME:
                names.append(_PREFIX + name.string)
        return names

    def targets(self, rules: Any) -> list[Any]:
        """The outputs of each rule without wildcards, or its inputs if it has none. `rules` is Snakemake's."""
        targets = []
        for name in self.names():
            rule = getattr(rules, name)
            for path in rule.output:
                if is_inside(path, "data", "config", layout.HISTORY):
                    cause = f"rule {name.removeprefix(_PREFIX)} would write {path} among the study's data"
                    sys.exit(str(Problem(cause, f"write under {layout.OWN_RESULTS}", layout.OWN_RULES)))
            if not any("{" in path for path in rule.output):
                targets += list(rule.output or rule.input)
        return targets

    def is_edited(self) -> bool:
        """Since the rules were last built. Snakemake alone misses an edit to a constant or a function."""
        return self.exists and not (self._built_from.is_file() and self._built_from.read_text() == self._digest)

    def mark_started(self) -> None:
        """An edited file may build some outputs and then be restored. That too must count as an edit."""
        if self.is_edited():
            self.mark_unbuilt()

    def mark_unbuilt(self) -> None:
        self._built_from.unlink(missing_ok=True)

    def mark_built(self) -> None:
        self._built_from.write_text(self._digest or "")
