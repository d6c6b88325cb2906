"""Matching a text against templates whose placeholders hold numbers, names, or other templates."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from operator import itemgetter

_PLACEHOLDER = re.compile(r"<([a-z_]+)>")
UNTOUCHED = {
    "n": re.compile(r"[-+]?(\d+(,\d{3})*(\.\d+)?(e[-+]\d+)?|nan|inf)%?"),
    "word": re.compile(r"[^\s;=]+"),
    "x": re.compile(r".*", re.DOTALL),
}
# A search gives up past either limit, so that odd text costs little. The longest notes need about a hundred tries,
# and lists nest one level for each item, of which a note shows ten or so.
_MOST_TRIES = 2_000
_DEEPEST = 40


@dataclass(frozen=True)
class Template:
    """`fixed` is the English around the `placeholders`, so it has one item more."""

    english: str
    spanish: str
    fixed: tuple[str, ...]
    placeholders: tuple[str, ...]

    @classmethod
    def of(cls, english: str, spanish: str) -> "Template":
        parts = _PLACEHOLDER.split(english)
        if sorted(parts[1::2]) != sorted(_PLACEHOLDER.findall(spanish)):
            raise ValueError(f"the placeholders of '{english}' differ from those of '{spanish}'")
        return cls(english, spanish, tuple(parts[::2]), tuple(parts[1::2]))

    def filled(self, values: Sequence[str]) -> str:
        """The Spanish, given a value for each placeholder in the English order."""
        waiting: dict[str, list[str]] = {}
        for name, value in zip(self.placeholders, values, strict=True):
            waiting.setdefault(name, []).append(value)
        return _PLACEHOLDER.sub(lambda found: waiting[found[1]].pop(0), self.spanish)


Catalogue = Mapping[str, Sequence[Template]]


def arranged(groups: Catalogue) -> Catalogue:
    """In the order to try them, so that an `<x>` does not swallow what another template can translate: lists first,
    and then by the length of the fixed text. A template that is only a group's name gives way to that group's."""

    def ranked(group: str) -> Iterator[tuple[tuple[bool, int], Template]]:
        for template in groups[group]:
            if template.fixed == ("", "") and template.placeholders[0] in groups:
                yield from ranked(template.placeholders[0])
            else:
                is_list = group in template.placeholders
                yield (not is_list, -sum(map(len, template.fixed))), template

    return {group: [template for _, template in sorted(ranked(group), key=itemgetter(0))] for group in groups}


def translate(text: str, group: str, catalogue: Catalogue) -> str | None:
    """By the first template of the group that matches the whole text."""
    return _Search(catalogue).translated(text, group, _DEEPEST)


class _Search:
    def __init__(self, catalogue: Catalogue) -> None:
        self._catalogue = catalogue
        self._tries_left = _MOST_TRIES

    def translated(self, text: str, group: str, depth: int) -> str | None:
        if group in UNTOUCHED:
            return text if UNTOUCHED[group].fullmatch(text) else None
        for template in self._catalogue[group] if depth else ():
            if not (text.startswith(template.fixed[0]) and text.endswith(template.fixed[-1])):
                continue
            if not all(fixed in text for fixed in template.fixed[1:-1]):
                continue
            if (values := self._values(template, 0, text[len(template.fixed[0]) :], depth - 1)) is not None:
                return template.filled(values)
        return None

    def _values(self, template: Template, index: int, rest: str, depth: int) -> list[str] | None:
        """The translations of the placeholders from this one on, which must take up all the rest of the text."""
        if index == len(template.placeholders):
            return None if rest else []
        is_last = index == len(template.placeholders) - 1
        for head, tail in _splits(rest, template.fixed[index + 1], is_last):
            if self._tries_left <= 0:
                break
            self._tries_left -= 1
            value = self.translated(head, template.placeholders[index], depth)
            if value is not None and (others := self._values(template, index + 1, tail, depth)) is not None:
                return [value, *others]
        return None


def _splits(text: str, separator: str, at_end: bool) -> Iterator[tuple[str, str]]:
    """What comes before and after the separator, at each place where it stands."""
    place = text.find(separator, max(len(text) - len(separator), 0) if at_end else 0)
    while place >= 0:
        yield text[:place], text[place + len(separator) :]
        place = text.find(separator, place + 1)
