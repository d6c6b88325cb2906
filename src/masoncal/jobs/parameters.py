"""The rows of a parameters.csv."""

from collections.abc import Mapping, Sequence
from typing import Any

import pandas as pd

from masoncal.notes import Note, doubt_codes, flag_codes
from masoncal.numerics.fitting import Estimate


def parameter_row(name: str, estimate: Estimate | float, count: int, notes: Sequence[Note] = ()) -> dict[str, Any]:
    values = vars(estimate) if isinstance(estimate, Estimate) else {"value": estimate}
    return {"parameter": name, **values, "count": count, "flags": flag_codes(notes), "doubts": doubt_codes(notes)}


def value_rows(values: Mapping[str, float]) -> pd.DataFrame:
    return pd.DataFrame(values.items(), columns=["parameter", "value"])
