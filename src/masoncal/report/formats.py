"""Numbers for people to read."""

import math
from typing import Any

from masoncal.tables.cells import number


def rounded(value: Any, digits: int = 4) -> str:
    """Significant digits, with whole numbers kept whole and a dash for no value."""
    figure = number(value)
    if not math.isfinite(figure):
        return "–"
    if figure.is_integer() or abs(figure) >= 10 ** (digits - 1):
        return f"{figure:.0f}"
    return f"{figure:#.{digits}g}"


def percent(probability: Any) -> str:
    """Sampling cannot show certainty, so neither does this."""
    value = number(probability)
    if math.isnan(value):
        return "–"
    if not 0.001 <= value <= 0.999:
        return "> 99.9%" if value > 0.5 else "< 0.1%"
    return f"{value:.0%}" if 0.05 <= value <= 0.95 else f"{value:.1%}"


def counted(count: int, one: str, several: str) -> str:
    return f"{count} {one if count == 1 else several}"
