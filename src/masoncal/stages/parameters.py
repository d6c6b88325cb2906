"""The rows of a batch's parameters.csv."""

from typing import Any

from masoncal.fitting import Estimate

PARAMETER_COLUMNS = "parameter value ci_low ci_high standard_error count flags"


def parameter_row(name: str, estimate: Estimate | float, count: int | None = None, flags: str = "") -> dict[str, Any]:
    values = vars(estimate) if isinstance(estimate, Estimate) else {"value": estimate}
    return {"parameter": name, **values, "count": count, "flags": flags}
