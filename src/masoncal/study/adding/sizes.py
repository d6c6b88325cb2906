"""A preamble's statements to sizes. One that could be read in two ways, or that another contradicts, is withheld."""

import math
from dataclasses import dataclass, field

from masoncal import units
from masoncal.records.numbers import readings_of
from masoncal.records.preambles.keys import AREA, GROSS_AREA, MASS, TEXTS
from masoncal.records.preambles.statements import Statement

_AREAS = ("net_area_mm2", AREA, GROSS_AREA)
_KILOGRAMS = {"kg": 1.0, "g": 1e-3, "lb": 0.45359237}
_SAME = 0.002  # what rounding leaves between two statements of one size
# What a laboratory tests, in mm, mm², kN and kg. Machines' defaults of 0, 1 or 10 mm and 100 mm² lie outside.
_OF_SPECIMENS = {"inner_span_mm": (0, 5000), MASS: (0.01, 5000)} | dict.fromkeys(_AREAS, (150, 3e6))
_OF_WALLS = {"height_mm": (200, 20_000), "length_mm": (200, 20_000), "thickness_mm": (40, 2000)}
_OF_WALLS |= {"axial_load_kn": (0, 20_000)}
_OTHER_LENGTHS = (12, 5000)


@dataclass
class Sizes:
    """`doubts` say why a size that the file speaks of has no value."""

    values: dict[str, float] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    without_unit: set[str] = field(default_factory=set)

    def withhold(self, doubt: str, *names: str) -> None:
        for name in names:
            if self.values.pop(name, None) is not None:
                self.doubts[name] = doubt

    def rename(self, old: str, new: str, why: str) -> None:
        self.values[new], self.sources[new] = self.values.pop(old), f"{self.sources[old]}, {why}"

    def quote(self, *names: str) -> str:
        return " and ".join(self.sources[name] for name in names)


class _UnclearError(Exception):
    """Its text follows the statement in a sentence."""


def read_sizes(statements: list[Statement], kind: str, decimal: str, length_unit: str | None) -> Sizes:
    """`decimal` is the mark of the record's own numbers. `length_unit` is the user's, for sizes that have none."""
    sizes = Sizes()
    for name in dict.fromkeys(each.meaning for each in statements if each.meaning not in TEXTS):
        own = [each for each in statements if each.meaning == name]
        limits = (_OF_WALLS if kind == "cyclic" else _OF_SPECIMENS).get(name, _OTHER_LENGTHS)
        if not (plain := [each for each in own if each.plain]):
            sizes.doubts[name] = f"{own[0]} may not be the specimen's own, as measured before the test"
            continue
        values: list[float] = []
        try:
            for statement in plain:
                values.append(_value(statement, limits, decimal, length_unit))
                if not math.isclose(values[0], values[-1], rel_tol=_SAME):
                    raise _UnclearError(f"differs from {plain[0]}")
        except _UnclearError as error:
            sizes.doubts[name] = f"{statement} {error}"
            sizes.without_unit |= set() if statement.unit or length_unit else {name}
        else:
            sizes.values[name] = values[0]
            sizes.sources[name] = str(plain[0]) + f", in {length_unit} by --length-unit" * (not plain[0].unit)
    return sizes


def _value(statement: Statement, limits: tuple[float, float], decimal: str, length_unit: str | None) -> float:
    if statement.doubt:
        raise _UnclearError(statement.doubt)
    factor = _factor(statement, length_unit)
    readings = {mark: number * factor for mark, number in readings_of(statement.value).items()}
    possible = {value for value in readings.values() if limits[0] <= value <= limits[1]}
    if not possible:
        raise _UnclearError("is no size of a real specimen, and may be the machine's default")
    # A person may have typed 32.800 for 32800 above numbers with decimal points, so the file's mark alone is no proof.
    if len(set(readings.values())) > 1 and possible != {readings.get(decimal)}:
        raise _UnclearError("has a separator that may mark decimals or thousands")
    return possible.pop()


def _factor(statement: Statement, length_unit: str | None) -> float:
    name, unit = statement.meaning, statement.unit
    quantity = "area" if name in _AREAS else "force" if name.endswith("_kn") else "length"
    if not unit and (name == MASS or quantity == "force"):
        raise _UnclearError("has no unit")
    if not unit and not length_unit:
        raise _UnclearError("has no unit; --length-unit states one")
    unit = unit or f"{length_unit}{'2' * (quantity == 'area')}"
    factor = _KILOGRAMS.get(unit.lower()) if name == MASS else units.factor(unit, quantity)
    if factor is None:
        raise _UnclearError(f"is not in {units.EXAMPLES[quantity]}")
    return factor
