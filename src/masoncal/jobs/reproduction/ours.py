"""Finding our own value for one that a paper prints."""

from collections.abc import Callable, Mapping
from statistics import fmean

import pandas as pd

from masoncal.masonry.misprints import CALCULATIONS
from masoncal.problems import refusal
from masoncal.settings.published import Result

_REDUCERS: dict[str, Callable[[list[float]], float]] = {"mean": fmean, "min": min, "max": max, "only": max}
Reader = Callable[[str], pd.DataFrame]


def our_value(result: Result, where: Mapping[str, list[str]], read: Reader) -> tuple[float | bool | None, set[str]]:
    """With the origins of the rows that give it. None if the study has no such result."""
    if result.calculation:
        try:
            return CALCULATIONS[result.calculation](*result.arguments), set()
        except (KeyError, TypeError, ZeroDivisionError):
            cause = f"the calculation '{result.calculation}' is unknown, or has the wrong arguments"
            raise refusal(cause, f"use one of {', '.join(CALCULATIONS)}") from None
    table = read(result.file) if result.file else pd.DataFrame()
    if table.empty:
        return None, set()
    if absent := [name for name in (result.column, *where) if name not in table]:
        raise refusal(f"{result.file} has no column '{absent[0]}'", f"use one of {', '.join(table)}")
    rows = table[table[result.column] != ""]
    for name, wanted in where.items():
        rows = rows[rows[name].isin(wanted)]
    cells = rows[result.column].tolist()
    if not cells:
        return None, set()
    if result.reduce == "only" and len(set(cells)) > 1:
        raise refusal(
            f"{len(cells)} rows of {result.file} match '{result.quantity.en}'", "narrow `where`, or give `reduce`"
        )
    origins = set(";".join(rows["origin"]).split(";"))
    if cells[0] in ("True", "False"):
        return "True" in cells, origins
    try:
        value = result.scale * _REDUCERS[result.reduce](list(map(float, cells)))
    except ValueError:
        raise refusal(f"'{result.column}' of {result.file} holds no numbers", "name another `column`") from None
    if result.reduction_from:
        before, _ = our_value(
            result.model_copy(update={"reduction_from": {}}), {**where, **result.reduction_from}, read
        )
        return (100 * (1 - value / before) if before else None), origins
    return value, origins
