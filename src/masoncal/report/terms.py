"""The names of columns, parameters, models and flags, in English and Spanish."""

from functools import cache
from pathlib import Path

import yaml

from masoncal.report.spanish import in_spanish

RESOURCES = [Path(__file__).resolve().with_name(name) for name in ("terms.yaml", "comparison_terms.yaml")]


@cache
def _terms() -> dict[str, dict[str, list[str]]]:
    general, of_comparison = (
        yaml.load(path.read_bytes(), getattr(yaml, "CBaseLoader", yaml.BaseLoader)) for path in RESOURCES
    )
    return general | {"terms": of_comparison["terms"] | general["terms"]}


class Language:
    """Call it with an English and a Spanish text to get the right one."""

    def __init__(self, code: str) -> None:
        self.code = code

    def __call__(self, english: str, spanish: str) -> str:
        return spanish if self.code == "es" else english

    def term(self, key: str) -> str:
        """A key without an entry stands for itself."""
        return self(*_terms()["terms"].get(key, (key, key)))

    def terms(self, keys: str) -> str:
        return ", ".join(self.term(key) for key in keys.split(";") if key)

    def prose(self, english: str) -> str:
        """A sentence that a job stored, such as a note's detail, in this language. Any other text is kept."""
        spanish = in_spanish(english) if self.code == "es" else None
        return spanish or english

    def quoted(self, text: str) -> str:
        """A user's own words, as they are. Only those that come with the example study have a translation."""
        spanish = in_spanish(text, "example") if self.code == "es" else None
        return spanish or text

    def flag(self, code: str) -> str:
        """A doubt that the report itself raises is among the terms."""
        return self(*_terms()["flags"][code]) if code in _terms()["flags"] else self.term(code)
