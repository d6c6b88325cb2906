"""The axes of the small plots that are written as plain SVG.

A batch needs a hundred of them, and matplotlib takes a tenth of a second for each.
"""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from matplotlib.ticker import MaxNLocator

from masoncal.numerics.arrays import Floats
from masoncal.provenance.digests import digest

LEFT, RIGHT, TOP = 46, 392, 40
DOT, CROSS, TICK = "h0", "m-2-2l4 4m0-4l-4 4", "v-7"  # each is drawn from its point
_NOT_IN_XML = re.compile(r"[\x00-\x1f\ufffe\uffff]")
Ticks = list[tuple[str, str]]


def file_name(name: str) -> str:
    """What every file system takes of the name, and a digest that keeps `a`, `A` and `á` apart."""
    safe = re.sub(r"[^A-Za-z0-9_-]", "_", name)[:60]
    return f"{safe}-{digest(name.encode())[:6]}.svg"


def printable(text: str) -> str:
    return _NOT_IN_XML.sub(" ", text)


@dataclass(frozen=True)
class Axes:
    x_limits: tuple[float, float]
    y_limits: tuple[float, float]
    bottom: int

    def across(self, values: Any) -> Floats:
        return LEFT + (np.asarray(values) - self.x_limits[0]) / np.ptp(self.x_limits) * (RIGHT - LEFT)

    def up(self, values: Any) -> Floats:
        return self.bottom - (np.asarray(values) - self.y_limits[0]) / np.ptp(self.y_limits) * (self.bottom - TOP)

    def line(self, x: Any, y: Any) -> str:
        return "M" + "L".join(f"{a:.1f} {b:.1f}" for a, b in zip(self.across(x), self.up(y), strict=True))

    def marks(self, x: Any, y: Any, mark: str = DOT) -> str:
        """Marks that fall on one point are drawn once."""
        return "".join(
            dict.fromkeys(f"M{a:.0f} {b:.0f}{mark}" for a, b in zip(self.across(x), self.up(y), strict=True))
        )

    def x_ticks(self, labelled: Iterable[tuple[float, str]] | None = None) -> Ticks:
        return [(f"{self.across(at):.1f}", text) for at, text in labelled or _round_numbers(*self.x_limits)]

    def y_ticks(self) -> Ticks:
        return [(f"{self.up(at):.1f}", text) for at, text in _round_numbers(*self.y_limits)]


def _round_numbers(low: float, high: float) -> list[tuple[float, str]]:
    return [(tick, f"{tick + 0.0:.4g}") for tick in MaxNLocator(6).tick_values(low, high) if low <= tick <= high]
