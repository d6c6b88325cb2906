"""A column heading as words and a unit."""

import re
from dataclasses import dataclass
from functools import lru_cache

from masoncal import units

_BRACKETED = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_SUFFIX_START = re.compile(r"(?:\s+(?:in|en|em)\s+|[\s_/,]+)(?=\S)")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


@dataclass(frozen=True)
class Label:
    """`unit` is as written. `name` is the heading without it."""

    text: str
    name: str
    words: frozenset[str]
    unit: str | None

    def has(self, words: frozenset[str]) -> bool:
        return not self.words.isdisjoint(words)

    def measures(self, quantity: str) -> bool:
        return self.unit is not None and units.factor(self.unit, quantity) is not None

    def is_called(self, name: str) -> bool:
        return squeeze(name) in (squeeze(self.text), squeeze(self.name))


def words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def squeeze(text: str) -> str:
    return " ".join(units.fold(text).replace("_", " ").split())


@lru_cache(maxsize=8192)
def parse_label(text: str, unit_cell: str = "", statistic: str = "") -> Label:
    """Read `Load (kN)`, `load_kn`, `Kraft / kN` or `Carga en kN`. A unit row's cell outranks a suffix."""
    name, unit = _split_unit(text.lstrip("#% ").strip())
    if stated := unit_cell.strip("[]() "):
        unit = stated
    found = re.findall(r"[^\W\d_]+", units.fold(f"{_CAMEL.sub(' ', name)} {statistic}"))
    return Label(text, name, frozenset(found), unit)


def _split_unit(text: str) -> tuple[str, str | None]:
    brackets = [match for match in _BRACKETED.finditer(text) if not match[1].strip().isdigit()]
    for match in reversed(brackets):
        if units.is_unit(match[1]):
            return (text[: match.start()] + text[match.end() :]).strip(" _"), match[1].strip()
    for start in _SUFFIX_START.finditer(text):
        suffix = text[start.end() :]
        if start.start() and not suffix.isdigit() and units.is_unit(suffix):
            return text[: start.start()], suffix
    return text, (brackets[-1][1].strip() or None) if brackets else None
