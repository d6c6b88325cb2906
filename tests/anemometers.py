"""Readings and stations built in memory, for the tests of the wind."""

from string import ascii_lowercase

import numpy as np
import pandas as pd

from masoncal.numerics.readings import Readings, Series
from masoncal.wind.storms import StrongGusts

STAMPS = {"end": (-1, 0), "start": (0, 1), "unknown": (-1, 1)}


def column(ms, step=60.0, stamp="end", heading="gust", **changes):
    """Readings that each cover `step` seconds. The masks among the changes are given as lists of rows."""
    count = len(ms)
    before, after = (np.full(count, side * float(step)) for side in STAMPS[stamp])
    fields = {"is_mean": False, "factor": 1.0, "interval_s": np.full(count, float(step))}
    fields |= {"from_s": before, "to_s": after, "gust_from_s": before, "gust_to_s": after}
    for name in ("doubtful", "estimated", "at_most"):
        fields[name] = np.isin(np.arange(count), changes.pop(name, []))
    return Series(heading=heading, ms=np.array(ms, dtype=float), **fields | changes)


def means(ms, step=60.0, heading="mean", **changes):
    return column(ms, step, heading=heading, is_mean=True, **changes)


def record(*series, time_s=None, **weather):
    """The first row is stamped at one step, so that with end stamps the record starts at 0 s."""
    count = len(series[0].ms)
    time_s = series[0].interval_s.cumsum() if time_s is None else np.array(time_s, dtype=float)
    names = ("direction_deg", "rain_mm", "temperature_c")
    return Readings(time_s, list(series), *(np.array(weather.get(name, [np.nan] * count), float) for name in names))


def strong(ms, start_s, sound=True):
    """Another station's one strong reading, which lasts a minute."""
    return StrongGusts(np.array([start_s]), np.array([start_s + 60]), np.array([ms]), np.array([sound]))


def codes(notes):
    return [note.code for note in notes]


def degrees(places_km):
    """Latitudes and longitudes of places given in km east and north of where the equator meets the first meridian."""
    return np.array(places_km, dtype=float)[:, ::-1] / [110.5743, 111.3195]


def stations(places_km, peaks, **columns):
    """The rows of stations.csv, named a, b, c and so on."""
    latitude, longitude = degrees(places_km).T
    values = {"latitude": latitude, "longitude": longitude, "peak_gust_ms": peaks, "recorded_gust_ms": peaks}
    values |= {"elevation_m": np.nan, "doubted_gust_ms": np.nan} | columns
    return pd.DataFrame(values, list(ascii_lowercase[: len(latitude)]), dtype=float)
