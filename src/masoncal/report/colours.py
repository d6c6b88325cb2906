"""Okabe and Ito's colours, which readers with any common colour blindness can tell apart.

A colour never stands alone: what it marks has its own marker, dash or label too.
"""

BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"
SERIES = (BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, "#000000")
BAND = "#dcedf8"
# ColorBrewer's scales, which darken steadily and so also read in grey.
WIND_SCALE, STRESS_SCALE = "YlGnBu", "YlOrBr"


def of_series(index: int) -> str:
    return SERIES[index % len(SERIES)]
