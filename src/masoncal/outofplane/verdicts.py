"""Whether a free-standing wall stands, from the outcomes of its analyses."""

from collections.abc import Sequence
from dataclasses import replace

from masoncal.outofplane.assessment import Outcome


def verdict(outcomes: Sequence[Outcome]) -> str:
    """`fails` if every model fails under uniform pressure, `stands` if none fails at all, and else `mixed`."""
    judged = [outcome for outcome in outcomes if outcome.status != "not_applicable"]
    if all(outcome.fails for outcome in judged if outcome.distribution == "uniform"):
        return "fails"
    return "stands" if all(outcome.fails is False for outcome in judged) else "mixed"


def verdict_at(outcomes: Sequence[Outcome], pressure_pa: float) -> str:
    """The verdict that those analyses would give under another pressure."""
    judged = [o if o.fails is None else replace(o, fails=bool(pressure_pa > o.failure_pressure_pa)) for o in outcomes]
    return verdict(judged)
