"""Compare the printed results of papers with this study's. No other stage reads data/published."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache
from statistics import fmean
from typing import Any

import pandas as pd

from masoncal.masonry.misprints import CALCULATIONS
from masoncal.numerics.verdicts import against_printed, reproduction_status
from masoncal.problems import Problem, collected, located, raise_any, refusal
from masoncal.provenance.record import PROCESSED, is_inside
from masoncal.settings.loading import Document
from masoncal.settings.published import Paper, Result, Translated
from masoncal.study.context import Context
from masoncal.tables.cells import format_cell
from masoncal.tables.files import read_text

_REDUCERS: dict[str, Callable[[list[float]], float]] = {"mean": fmean, "min": min, "max": max, "only": max}
_ABSENT = Translated(en="This study has no such result.", es="Este estudio no tiene ese resultado.")
_UNEXPLAINED = Translated(en="The cause is not known.", es="Se desconoce la causa.")
Reader = Callable[[str], pd.DataFrame]


def run(context: Context) -> None:
    @cache
    def read(file: str) -> pd.DataFrame:
        """As text: a paper's `where` names cells as they are written."""
        path = f"{PROCESSED}/{file}"
        stored = path in context.memory or (not context.is_trial and (context.root / path).is_file())
        return read_text(context.read(path)) if is_inside(file) and stored else pd.DataFrame()

    rows: list[dict[str, Any]] = []
    problems: list[Problem] = []
    for path in context.job.declared:
        with collected(problems), located(path):
            paper = Document(context.read(path)).validate(Paper)
            for result in paper.results:
                for keys, text in _printed(result.values):
                    rows.append({"paper": paper.paper, **_compare(result, keys, text, read)})
    raise_any(problems)
    context.origins.update(origin for row in rows for origin in row["origin"].split(";"))
    context.write_table("reproduction", rows)


def _printed(values: Any, keys: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    if isinstance(values, str):
        yield keys, values
    elif values:
        for key, value in values.items() if isinstance(values, dict) else enumerate(values, start=1):
            yield from _printed(value, (*keys, str(key)))


def _compare(result: Result, keys: tuple[str, ...], printed: str, read: Reader) -> dict[str, Any]:
    if len(keys) != len(result.by):
        raise refusal(f"the values of '{result.quantity.en}' are not nested as `by` says", "correct `by`")
    computed, origins = _ours(result, result.where | {k: [v] for k, v in zip(result.by, keys, strict=True)}, read)
    row: dict[str, Any] = {"published": printed, "computed": format_cell(computed)}
    row |= {"headline": result.headline, "file": result.file}
    texts = [result.note]
    if computed is None:
        row["status"] = "cannot_be_checked"
        texts += [_ABSENT] * bool(result.file)
    else:
        row |= _difference(result, printed, computed)
        row["status"] = reproduction_status(row["within_tolerance"], result.used_to_infer)
        if not row["within_tolerance"]:
            texts.append(result.cause if result.cause.en or result.note.en else _UNEXPLAINED)
    label = f" [{', '.join(keys).replace('_', ' ')}]" if keys else ""
    for suffix, pick in (("", lambda text: text.en), ("_es", lambda text: text.es or text.en)):
        row |= {f"table{suffix}": pick(result.table), f"quantity{suffix}": pick(result.quantity) + label}
        row[f"note{suffix}"] = " ".join(filter(None, map(pick, texts)))
    return row | {"origin": ";".join(sorted(origins or {"published"}))}


def _ours(result: Result, where: Mapping[str, list[str]], read: Reader) -> tuple[float | bool | None, set[str]]:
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
        before, _ = _ours(result.model_copy(update={"reduction_from": {}}), {**where, **result.reduction_from}, read)
        return (100 * (1 - value / before) if before else None), origins
    return value, origins


def _difference(result: Result, printed: str, computed: float | bool) -> dict[str, Any]:
    if isinstance(computed, bool):
        return {"within_tolerance": str(computed).lower() == printed.lower()}
    try:
        return against_printed(printed, computed, result.tolerance.absolute, result.tolerance.relative)
    except ValueError:
        raise refusal(f"'{printed}' is not a number", "write it as printed, with a decimal point") from None
