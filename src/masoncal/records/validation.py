"""Run a pandera schema, and turn every failure into a problem with its line.

Frames arrive here already parsed, so that nothing is coerced: pandera would turn 1.9 into the integer 1.
A frame's index holds line numbers, and a check's `error` reads "cause | remedy".
"""

import threading
from collections.abc import Mapping

import numpy as np
import pandas as pd
import pandera.pandas as pa

from masoncal.problems import Problem, raise_any

_SHOWN = 20
_ONE_AT_A_TIME = threading.Lock()  # pandera changes its schema and its global settings while it validates


def between(least: float, greatest: float, unit: str = "") -> pa.Check:
    """A range wide enough for any real test, which also shuts out infinity."""
    span = f"{least:,.10g} to {greatest:,.10g} {unit}".strip()
    return pa.Check.in_range(least, greatest, error=f"is outside {span} | check the value and its unit")


def validate(schema: pa.DataFrameSchema, frame: pd.DataFrame, headings: Mapping[str, str] | None = None) -> None:
    try:
        with _ONE_AT_A_TIME:
            schema.validate(frame, lazy=True, inplace=True)
    except pa.errors.SchemaErrors as errors:
        problems = []
        for (column, check), cases in errors.failure_cases.groupby(["column", "check"], dropna=False):
            for count, case in enumerate(cases.head(_SHOWN).itertuples(), start=1):
                # A check of the whole frame gives each row's bad cells by column.
                cells = case.failure_case if isinstance(case.failure_case, dict) else {column: case.failure_case}
                name, value = next(iter(cells.items()))
                cause, remedy = _explain(str(check), value)
                if count == _SHOWN < len(cases):
                    cause += f", like {len(cases) - _SHOWN} later rows"
                line = None if pd.isna(case.index) else int(case.index)
                name = None if pd.isna(name) else (headings or {}).get(name, name)
                problems.append(Problem(cause, remedy, line=line, column=name))
        raise_any(sorted(problems, key=lambda problem: problem.line or 0))


def _explain(check: str, value: object) -> tuple[str, str]:
    shown = f"{value:.10g}" if isinstance(value, float) else f"'{value}'"
    if check == "not_nullable":
        return "the cell is empty", "fill it in, or give the row a reason under `exclude`"
    if check == "field_uniqueness":
        return f"{shown} is used more than once", "give each row its own name"
    cause, _, remedy = check.partition(" | ")
    return cause if isinstance(value, bool | np.bool_) else f"{shown} {cause}", remedy
