"""Write docs/columns.md from the models of the stored tables."""

from collections.abc import Iterator
from pathlib import Path

import pandera.pandas as pa

from masoncal.tables.catalogue import MODELS
from masoncal.tables.model import Notes, Table

PAGE = Path(__file__).resolve().parent.parent / "docs/columns.md"
INTRODUCTION = """\
# Columns

Every table under `data/processed/`, by the name that [`open_study`](python-api.md#a-studys-tables) takes. A table is
checked against these types and ranges as it is written. A cell may be empty unless it is marked *filled*.
Every table ends with `origin`: the origins of all the data behind the row, joined by semicolons.

`make columns` writes this page from the models in `src/masoncal/tables/`.
"""
_TYPES = {"str": "text", "float": "number", "int": "integer", "bool": "true or false"}
_SIGNS = {"greater_than": ">", "greater_than_or_equal_to": "≥", "less_than": "<", "less_than_or_equal_to": "≤"}


def values(column: pa.Column) -> str:
    """The type and the range."""
    parts = [next(word for start, word in _TYPES.items() if str(column.dtype).lower().startswith(start))]
    for check in column.checks:
        (limit,) = check.statistics.values()
        if check.name == "isin":
            parts = [f"`{option}`" for option in limit if option]
        else:
            parts.append(f"{_SIGNS[check.name]} {limit}")
    if column.unique:
        parts.append("unique")
    if not column.nullable:
        parts.append("filled")
    return ", ".join(parts)


def section(model: type[Table], heading: str, lead: str) -> Iterator[str]:
    yield from ("", f"## {heading}", "", lead, "", "| Column | Unit | Values | Meaning |", "|---|---|---|---|")
    for name, column in model.columns().items():
        if name != "origin":
            yield f"| `{name}` | {column.metadata['unit']} | {values(column)} | {column.description} |"


def reference() -> str:
    names: dict[type[Table], list[str]] = {}
    for kind, models in MODELS.items():
        for stem, model in models.items():
            names.setdefault(model, []).append(f"{kind}/NAME/{stem}" if kind else stem)
    lines, keys = [], []
    for model, tables in names.items():
        if issubclass(model, Notes):
            keys += [f"`{next(iter(model.columns()))}` in `{table.partition('/')[0]}`" for table in tables]
        else:
            lines += section(model, ", ".join(tables), model.__doc__ or "")
    lines += section(Notes, "KIND/NAME/notes", f"{Notes.__doc__}\nThe name comes first: {', '.join(keys)}.")
    return INTRODUCTION + "\n".join(lines) + "\n"


if __name__ == "__main__":
    PAGE.write_text(reference(), encoding="utf-8")
