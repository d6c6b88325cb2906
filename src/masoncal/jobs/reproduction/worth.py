"""What each comparison with a paper is worth, which depends on the others beside it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from masoncal.numerics import verdicts
from masoncal.problems import refusal
from masoncal.settings.published import Result, Translated

_RATIOS = ("ratio", "governing_ratio", "design_ratio")  # of demand to capacity, so their limit is 1
_NAMING_COLUMNS = ("parameter", "quantity", "mode")  # in a long table, these say what a row's value is
_INFERRED = Translated(en="inferred inputs", es="datos inferidos")


@dataclass(frozen=True)
class Compared:
    """One printed value and ours. `measures` gathers its cells of reproduction.csv."""

    result: Result
    where: dict[str, list[str]]
    printed: str
    computed: float | bool | None
    origins: set[str]
    measures: dict[str, Any]

    @property
    def is_checked(self) -> bool:
        return self.computed is not None and "synthetic" not in self.origins

    @property
    def is_number(self) -> bool:
        return self.computed is not None and not isinstance(self.computed, bool)

    @property
    def agrees(self) -> bool:
        return bool(self.measures["within_tolerance"]) and not self.measures.get("flips")

    @property
    def fitted_input(self) -> Translated:
        is_inferred = "inferred" in self.origins and not self.result.independent
        return _INFERRED if is_inferred and not self.result.rests_on.en else self.result.rests_on

    @property
    def series(self) -> str:
        named = [self.where[column][0] for column in _NAMING_COLUMNS if len(self.where.get(column, ())) == 1]
        return named[0] if named else self.result.column


def weigh(values: Sequence[Compared]) -> None:
    """Give each of one paper's values its role, its baseline and its status."""
    results = list({id(value.result): value.result for value in values}.values())
    series: dict[tuple[Any, ...], list[Compared]] = {}
    for value in values:
        result, role = value.result, _role(value, results)
        value.measures.update(role=role, status="cannot_be_checked")
        if not value.is_checked:
            continue
        value.measures.update(flips=_flips(value, values), series=value.series if result.file else "")
        alike = (result.table.en, result.file, result.column, result.scale, role, value.series)
        series.setdefault(alike if value.is_number and result.file else (id(value),), []).append(value)
    for members in series.values():
        _against_constant(members)
        matches = sum(value.agrees for value in members)
        for value in members:
            discounts = list(_discounts(value, verdicts.mostly_missed(matches, len(members))))
            value.measures["status"] = verdicts.reproduction_status(value.agrees, value.result.used_to_infer, discounts)


def _role(value: Compared, results: Sequence[Result]) -> str:
    result = value.result
    if result.used_to_infer:
        return "input"
    if result.calculation:
        return "arithmetic"
    others = [other for other in results if other is not result and other.file]
    if isinstance(value.computed, bool):
        sums_up = any(other.table == result.table and other.column != result.column for other in others)
    else:
        alike = [other for other in others if (other.file, other.column) == (result.file, result.column)]
        listed = [other for other in alike if other.reduce == "only" and not other.reduction_from]
        is_reduced = result.reduce != "only" and any(set(result.by) < set(other.by) for other in listed)
        sums_up = is_reduced or bool(result.reduction_from and listed)
    return "summary" if sums_up else "result"


def _flips(value: Compared, values: Sequence[Compared]) -> bool | None:
    """None for a value that neither passes nor fails."""
    if isinstance(value.computed, bool):
        return None if value.result.calculation else not value.measures["within_tolerance"]
    limits = _limits(value.result, values)
    if limits is None or value.computed is None:
        return None
    return verdicts.flips(float(value.printed), limits[0], value.computed, limits[1])


def _limits(result: Result, values: Sequence[Compared]) -> tuple[float, float] | None:
    """The paper's and ours."""
    if result.limit is None:
        is_ratio = result.column in _RATIOS and not result.reduction_from
        return (result.scale, result.scale) if is_ratio else None
    if _is_finite(result.limit):
        return float(result.limit), float(result.limit)
    named = [each for each in values if (each.result.table, each.result.quantity.en) == (result.table, result.limit)]
    if len(named) != 1 or not _is_finite(named[0].printed):
        remedy = "give a number, or the `quantity` of a result in the same table that has one value"
        raise refusal(f"the limit of '{result.quantity.en}' names no one printed number", remedy)
    published, computed = float(named[0].printed), named[0].computed
    return published, published if computed is None else computed


def _is_finite(text: str) -> bool:
    try:
        return math.isfinite(float(text))
    except ValueError:
        return False


def _against_constant(members: Sequence[Compared]) -> None:
    numbers = [value for value in members if value.is_number]
    published, tolerances = [float(v.printed) for v in numbers], [v.measures["tolerance"] for v in numbers]
    if baseline := verdicts.constant_baseline(published, tolerances):
        constant, matches = baseline
        is_as_good = verdicts.constant_as_good(sum(matches), sum(value.agrees for value in numbers))
        for value, agrees in zip(numbers, matches, strict=True):
            value.measures.update(constant=constant, constant_agrees=agrees, constant_as_good=is_as_good)


def _discounts(value: Compared, series_is_missed: bool) -> Iterator[str]:
    reasons = {
        "paper_arithmetic": value.measures["role"] == "arithmetic",
        "repeats_others": value.measures["role"] == "summary",
        "rests_on_fit": value.fitted_input.en,
        "constant_as_good": value.measures.get("constant_as_good"),
        "isolated_match": series_is_missed,
    }
    return (discount for discount, applies in reasons.items() if applies)
