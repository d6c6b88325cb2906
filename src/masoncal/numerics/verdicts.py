"""Whether a computed value agrees with a printed one."""

import math
from decimal import Decimal

_FLOAT_SLACK = 1 + 1e-9  # a difference of just half a unit must not be lost to binary rounding


def against_printed(printed: str, computed: float, absolute: float = 0.0, relative: float = 0.0) -> dict[str, float]:
    """The tolerance is half a unit of the last printed digit, or the stated one where that is wider."""
    published = float(printed)
    rounding = 0.5 * 10.0 ** int(Decimal(printed).as_tuple().exponent)
    allowed = max(rounding, absolute, relative * abs(published))
    return {
        "difference": computed - published,
        "difference_pct": 100 * (computed / published - 1) if published else math.nan,
        "tolerance": allowed,
        "within_tolerance": abs(computed - published) <= allowed * _FLOAT_SLACK,
    }


def reproduction_status(agrees: bool, used_to_infer: bool) -> str:
    """A value that one of our inputs was inferred from is no evidence, however well it matches."""
    if used_to_infer:
        return "used_to_infer"
    return "reproduced" if agrees else "differs"
