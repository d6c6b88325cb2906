"""A material's values, each with how it was found."""

import math
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from masoncal.compression.statistics import LEAST_SPECIMENS
from masoncal.notes import Note
from masoncal.numerics.arrays import Floats

STATED = "stated in the config"


@dataclass(frozen=True)
class Value:
    """`specimens` gave it their `quantity`. `uses` names the material's other values that it rests on.

    `log_deviation` is the standard deviation of its logarithm for a new specimen, where tests give one.
    """

    value: float
    method: str
    clause: str = ""
    is_assumed: bool = False
    uses: tuple[str, ...] = ()
    specimens: pd.DataFrame | None = None
    quantity: str = "strength_mpa"
    log_deviation: float = math.nan

    @property
    def variation(self) -> float:
        return math.sqrt(math.expm1(self.log_deviation**2))


# The parts of a material that each kind of case rests on.
PARTS_IN_USE = {"walls": ("compression", "shear"), "collapse": ("compression", "flexure")}


@dataclass(frozen=True)
class Part:
    """What a material does in compression, in shear or in flexure.

    `log_covariance` is that of ln f_m, ln E_m and ln(n − 1) for a new specimen, where tests give one.
    """

    values: dict[str, Value]
    notes: list[Note] = field(default_factory=list)
    log_covariance: Floats | None = None

    def __getitem__(self, name: str) -> float:
        return self.values[name].value


def assumed(value: float, method: str, clause: str = "", uses: tuple[str, ...] = ()) -> Value:
    return Value(value, method, clause, True, uses)


def mean_of(specimens: pd.DataFrame, quantity: str, noun: str, clause: str) -> Value:
    """Of those that have the quantity. The scatter is widened for the error of their mean."""
    specimens = specimens[specimens[quantity].notna()]
    count, values = len(specimens), specimens[quantity].to_numpy()
    deviation = np.log(values).std(ddof=1) * (1 + 1 / count) ** 0.5 if count >= LEAST_SPECIMENS else math.nan
    method = f"the mean of {count} {noun}"
    return Value(float(values.mean()), method, clause, False, (), specimens, quantity, float(deviation))
