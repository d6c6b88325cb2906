"""Whether a computed value agrees with a printed one, and what that agreement is worth."""

import math
from collections.abc import Sequence
from decimal import Decimal
from statistics import median

_FLOAT_SLACK = 1 + 1e-9  # a difference of just half a unit must not be lost to binary rounding
_LEAST_IN_SERIES = 3  # the median of fewer values says nothing
_AS_GOOD = 0.9  # of our matches; a model that adds under a tenth to a constant's has shown little
_MOSTLY = 0.85  # of a table's values
# Why a value that agrees is still no evidence, in the order in which they apply.
DISCOUNTS = ("paper_arithmetic", "repeats_others", "rests_on_fit", "constant_as_good", "isolated_match")
STATUSES = ["reproduced", *DISCOUNTS, "differs", "used_to_infer", "cannot_be_checked"]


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


def flips(published: float, published_limit: float, computed: float, computed_limit: float) -> bool:
    """A value fails when it exceeds its limit."""
    return (published > published_limit) != (computed > computed_limit)


def constant_baseline(published: Sequence[float], tolerances: Sequence[float]) -> tuple[float, list[bool]] | None:
    """What needs no model: the median of the printed values, and which of them it matches."""
    if len(published) < _LEAST_IN_SERIES:
        return None
    constant = median(published)
    pairs = zip(published, tolerances, strict=True)
    return constant, [abs(constant - value) <= allowed * _FLOAT_SLACK for value, allowed in pairs]


def constant_as_good(constant_matches: int, our_matches: int) -> bool:
    return constant_matches > 0 and constant_matches >= _AS_GOOD * our_matches


def mostly_missed(matches: int, count: int) -> bool:
    """Where most values miss, those that match may do so by chance."""
    return 2 * matches < count


def reproduction_status(agrees: bool, used_to_infer: bool, discounts: Sequence[str] = ()) -> str:
    """A value that one of our inputs was inferred from is no evidence, however well it matches."""
    if used_to_infer:
        return "used_to_infer"
    if not agrees:
        return "differs"
    return next((discount for discount in DISCOUNTS if discount in discounts), "reproduced")


def table_outcome(statuses: Sequence[str], has_gaps: bool, is_matched_by_constant: bool) -> str:
    """From the statuses of the values that a table is judged by. If none is evidence, the commonest reason why not.

    It `has_gaps` if a pass or fail flips anywhere in it, or if some of it could not be checked.
    """
    matched = [status for status in statuses if status != "differs"]
    reproduced = statuses.count("reproduced")
    if mostly_missed(len(matched), len(statuses)):
        return "not_reproduced"
    if is_matched_by_constant:
        return "constant_as_good"
    if not reproduced:
        reason = max(DISCOUNTS, key=matched.count)
        is_partial = has_gaps or len(matched) < len(statuses)
        return "partly_on_fit" if reason == "rests_on_fit" and is_partial else reason
    if has_gaps or reproduced < _MOSTLY * len(statuses):
        return "partly_reproduced"
    return "reproduced" if reproduced == len(statuses) else "mostly_reproduced"
