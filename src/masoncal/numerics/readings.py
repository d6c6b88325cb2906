"""A weather station's readings, as its file gives them to the screening."""

from dataclasses import dataclass

from masoncal.numerics.arrays import Floats, Mask


@dataclass(frozen=True)
class Series:
    """One column of gusts or of mean speeds, with a value or NaN for every row of the record.

    A reading covers `from_s` to `to_s`, counted from its row's stamp. Where it is not known which side of the stamp
    that is, they reach an interval to each side. `gust_from_s` and `gust_to_s` are narrower if the file times the gust.
    """

    heading: str
    is_mean: bool
    ms: Floats
    factor: float  # from the file's numbers to m/s
    interval_s: Floats
    from_s: Floats
    to_s: Floats
    gust_from_s: Floats
    gust_to_s: Floats
    doubtful: Mask  # by the file's own quality marks
    estimated: Mask  # or written as ">89"
    at_most: Mask  # written as "<31"
    averaging_s: float | None = None
    only_notable: bool = False  # an empty cell means that no gust stood out
    unchecked: bool = False  # can raise a doubt, but is never the peak


@dataclass(frozen=True)
class Readings:
    """Stamps in seconds on any one clock, in any order. NaN marks what was not measured."""

    time_s: Floats
    series: list[Series]
    direction_deg: Floats
    rain_mm: Floats
    temperature_c: Floats
