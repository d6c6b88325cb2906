"""Compare the printed results of papers with this study's. No other stage reads data/published."""

from collections.abc import Iterator
from functools import cache
from typing import Any

import pandas as pd

from masoncal.jobs.reproduction.ours import Reader, our_value
from masoncal.jobs.reproduction.worth import Compared, weigh
from masoncal.numerics.verdicts import against_printed
from masoncal.problems import Problem, collected, located, raise_any, refusal
from masoncal.provenance.record import PROCESSED, is_inside
from masoncal.report.terms import Language
from masoncal.settings.loading import Document
from masoncal.settings.published import Paper, Result, Translated
from masoncal.study.context import Context
from masoncal.tables.cells import format_cell
from masoncal.tables.files import read_text

_ABSENT = Translated(en="This study has no such result.", es="Este estudio no tiene ese resultado.")
_SYNTHETIC = Translated(
    en="Ours rests on synthetic data, so it is no check.",
    es="El nuestro se apoya en datos sintéticos, así que no lo verifica.",
)
_UNEXPLAINED = Translated(en="The cause is not known.", es="Se desconoce la causa.")
_FLIPS = Translated(en="One passes and the other fails.", es="Uno cumple y el otro falla.")
_OUR_NAMES = ("mode", "model", "distribution", "method", "predictor", "parameter", "quantity")  # no user names these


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
            values = [
                _compare(result, *printed, read) for result in paper.results for printed in _printed(result.values)
            ]
            weigh(values)
            rows += [{"paper": paper.paper, **_row(value)} for value in values]
    raise_any(problems)
    context.origins.update(origin for row in rows for origin in row["origin"].split(";"))
    context.write_table("reproduction", rows)


def _printed(values: Any, keys: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    if isinstance(values, str):
        yield keys, values
    elif values:
        for key, value in values.items() if isinstance(values, dict) else enumerate(values, start=1):
            yield from _printed(value, (*keys, str(key)))


def _compare(result: Result, keys: tuple[str, ...], printed: str, read: Reader) -> Compared:
    if len(keys) != len(result.by):
        raise refusal(f"the values of '{result.quantity.en}' are not nested as `by` says", "correct `by`")
    where = result.where | {column: [key] for column, key in zip(result.by, keys, strict=True)}
    computed, origins = our_value(result, where, read)
    measures = {} if computed is None else _difference(result, printed, computed)
    return Compared(result, where, printed, computed, origins, measures)


def _difference(result: Result, printed: str, computed: float | bool) -> dict[str, Any]:
    if isinstance(computed, bool):
        return {"within_tolerance": str(computed).lower() == printed.lower()}
    try:
        return against_printed(printed, computed, result.tolerance.absolute, result.tolerance.relative)
    except ValueError:
        raise refusal(f"'{printed}' is not a number", "write it as printed, with a decimal point") from None


def _row(value: Compared) -> dict[str, Any]:
    result = value.result
    row = {"published": value.printed, "computed": format_cell(value.computed), **value.measures}
    row |= {"headline": result.headline, "file": result.file}
    for suffix, t in (("", Language("en")), ("_es", Language("es"))):
        notes = [_said(note, t) for note in _notes(value)]
        row[f"table{suffix}"] = _said(result.table, t)
        row[f"quantity{suffix}"] = _said(result.quantity, t) + _label(value, t)
        row[f"note{suffix}"] = " ".join(filter(None, notes))
        row[f"rests_on{suffix}"] = _said(value.fitted_input, t)
    return row | {"origin": ";".join(sorted(value.origins or {"published"}))}


def _said(text: Translated, t: Language) -> str:
    return t(text.en, text.es or text.en)


def _notes(value: Compared) -> Iterator[Translated]:
    result = value.result
    yield result.note
    if value.computed is None:
        yield from [_ABSENT] * bool(result.file)
    elif not value.is_checked:
        yield _SYNTHETIC
    elif not value.agrees:
        yield from [_FLIPS] * bool(value.is_number and value.measures.get("flips"))
        yield result.cause if result.cause.en or result.note.en else _UNEXPLAINED


def _label(value: Compared, t: Language) -> str:
    """Which of a result's several values it is. In English that is our own key, by which others may look it up."""
    keys = []
    for column in value.result.by:
        (key,) = value.where[column]
        plain = key.replace("_", " ")
        keys.append(t(plain, t.term(key) if column in _OUR_NAMES else plain))
    return f" [{', '.join(keys)}]" if keys else ""
