"""The rows of a batch's parameters.csv."""

from collections.abc import Sequence
from typing import Any

from masoncal.notes import Note, doubt_codes, flag_codes
from masoncal.numerics.fitting import Estimate

PARAMETER_COLUMNS = "parameter value ci_low ci_high standard_error count flags doubts"


def parameter_row(
    name: str, estimate: Estimate | float, count: int | None = None, notes: Sequence[Note] = ()
) -> dict[str, Any]:
    values = vars(estimate) if isinstance(estimate, Estimate) else {"value": estimate}
    return {"parameter": name, **values, "count": count, "flags": flag_codes(notes), "doubts": doubt_codes(notes)}
