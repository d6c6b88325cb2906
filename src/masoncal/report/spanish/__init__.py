"""The Spanish of the sentences that jobs store in English.

Each YAML file here maps English templates to Spanish ones, in named groups that run on from file to file. A stored
text is matched against the group `sentence`. In a template, `<n>` is a number, `<word>` is one word, and `<x>` is any
text, such as a user's name for something; these are carried over untouched. `<GROUP>` is any template of that group,
translated in its turn. Placeholders of one name keep their order.
"""

from functools import cache, lru_cache
from pathlib import Path

import yaml

from masoncal.report.spanish.templates import Catalogue, Template, arranged, translate

RESOURCES = sorted(Path(__file__).resolve().parent.glob("*.yaml"))
_REMEMBERED_TEXTS = 4096  # a batch's notes repeat from specimen to specimen


@cache
def catalogue() -> Catalogue:
    groups: dict[str, list[Template]] = {}
    for path in RESOURCES:
        for group, pairs in yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader)).items():
            groups.setdefault(group, []).extend(Template.of(*pair) for pair in pairs.items())
    return arranged(groups)


@lru_cache(maxsize=_REMEMBERED_TEXTS)
def in_spanish(english: str, group: str = "sentence") -> str | None:
    """None if no template matches the whole text."""
    return translate(english, group, catalogue())
