"""Signs that a gust which stands alone in its record was a storm's: the weather, and other stations."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from masoncal.numerics.arrays import Floats, Mask
from masoncal.numerics.readings import Readings
from masoncal.wind.faults import BRIEF_S

WITNESS_KM = 100.0  # a squall line reaches this far within the time below
_WITNESS_S = 1800.0  # a storm's front crosses a network in about this time
_WITNESS_SHARE = 0.6  # of the gust, that another station must have read
_LEAST_DOUBTED_WITNESSES = 2  # one glitch can coincide with another by chance
STRONG_MS = 8.0  # nothing weaker is kept as a witness
_WEATHER_S = 900.0  # a storm's rain and cold air arrive within this time of its gust
_SHOWER_MM = 0.5  # more than the one or two tips of a gauge that dew can give
_COLD_OUTFLOW_C, _GREATEST_DROP_C = 3.0, 25.0  # less is the day's own cooling, and more is a faulty thermometer


@dataclass(frozen=True)
class StrongGusts:
    """When a station's strong readings blew. Those that are not `sound` were set aside, but may be real."""

    start_s: Floats
    end_s: Floats
    ms: Floats
    sound: Mask


def weather_signs(readings: Readings, row: int, interval_s: float) -> list[str]:
    """The rows are in order of time. Rain is judged by its change, since some stations give a running total."""
    time, reach = readings.time_s, max(interval_s, _WEATHER_S)
    first, last = np.searchsorted(time, time[row] - reach), np.searchsorted(time, time[row] + reach, side="right")
    signs = []
    rain = readings.rain_mm[first:last]
    # Raindrops cause spikes in sonic anemometers, so they do not vouch for a brief one.
    if interval_s > BRIEF_S and np.fmax.reduce(rain) - np.fmin.reduce(rain) >= _SHOWER_MM:
        signs.append("rain fell")
    temperature = readings.temperature_c[first:last]
    drop = np.fmax.reduce(np.fmax.accumulate(temperature) - temperature)
    if _COLD_OUTFLOW_C <= drop <= _GREATEST_DROP_C:
        signs.append(f"the air cooled by {drop:.1f} degrees")
    return signs


def witnesses(ms: float, start_s: float, end_s: float, neighbours: Mapping[str, StrongGusts]) -> list[str]:
    """The stations that read a like gust at about that time. A copy of the very same reading is no witness."""
    sound, doubted = [], []
    for name, other in neighbours.items():
        then = (other.start_s <= end_s + _WITNESS_S) & (other.end_s >= start_s - _WITNESS_S)
        is_copy = (other.ms == ms) & (other.start_s == start_s) & ~other.sound
        alike = then & (other.ms >= _WITNESS_SHARE * ms) & ~is_copy
        if (alike & other.sound).any():
            sound.append(name)
        elif alike.any():
            doubted.append(name)
    return sound + doubted if sound or len(doubted) >= _LEAST_DOUBTED_WITNESSES else []
