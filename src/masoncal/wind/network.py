"""An event's stations together: which of them give their gust to the sites, and which may.

The frames here are indexed by the stations' names, and have the columns of stations.csv.
"""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from masoncal.notes import Note, correction, flag
from masoncal.settings.batch import GustReference, Site
from masoncal.wind import agreement
from masoncal.wind.geography import SAME_STATION_KM, distances_km
from masoncal.wind.pressure import speed_ratio
from masoncal.wind.screening import Screened
from masoncal.wind.storms import WITNESS_KM

Notes = Mapping[str, list[Note]]


def position_conflict(stated: tuple[float, float], latitude: float, longitude: float) -> list[Note]:
    """Whether a station's file puts it somewhere else than its sheet does."""
    (km,) = distances_km(np.array([latitude]), np.array([longitude]), stated)
    if km > SAME_STATION_KM:
        where = f"the file puts the station at ({latitude:g}, {longitude:g}), {km:,.0f} km away"
        return [flag("position_conflict", f"{where}; the sheet's position was used")]
    return []


def witnesses(stations: pd.DataFrame, name: str) -> list[str]:
    """The others that stand near enough to have felt the same storm."""
    point = stations.at[name, "latitude"], stations.at[name, "longitude"]
    distances = distances_km(stations["latitude"].to_numpy(), stations["longitude"].to_numpy(), point)
    return [other for other in stations.index[distances <= WITNESS_KM] if other != name]


def level(stations: pd.DataFrame, anemometers: Mapping[str, GustReference], to: GustReference, notes: Notes) -> None:
    """Bring each station's gusts to one height and exposure."""
    for name, own in anemometers.items():
        ratio = speed_ratio(own, to)
        stations.loc[name, ["peak_gust_ms", "doubted_gust_ms"]] *= ratio
        notes[name].append(correction("height_and_exposure", f"the gust was multiplied by {ratio:.4f}"))


def as_arrays(stations: pd.DataFrame, records: Mapping[str, Screened]) -> agreement.Stations:
    """A record's usual gust is scaled as its peak was."""
    levels, intervals = np.full((2, len(stations)), np.nan)
    for index, station in enumerate(stations.itertuples()):
        record = records.get(station.Index)
        if record and record.best and record.best.ms:
            is_its_peak = station.recorded_gust_ms == record.best.recorded_ms
            scale = station.peak_gust_ms / record.best.ms if is_its_peak else 1.0
            levels[index], intervals[index] = record.level_ms * scale, record.interval_s
    columns = stations[["latitude", "longitude", "elevation_m", "peak_gust_ms"]].to_numpy().T
    return agreement.Stations(columns[0], columns[1], columns[2], columns[3], levels, intervals)


def choose_stations(
    stations: pd.DataFrame, records: Mapping[str, Screened], sites: Sequence[Site], notes: Notes
) -> dict[str, float]:
    """Marks each station as `used` or not. Returns the gust that each would give if all it set aside were real."""
    measured = stations.dropna(subset="peak_gust_ms")
    doubted: dict[str, float] = stations["doubted_gust_ms"].dropna().to_dict()
    stations["used"] = False
    standings = agreement.compare(as_arrays(measured, records), sites)
    for (name, peak), standing in zip(measured["peak_gust_ms"].items(), standings, strict=True):
        stations.loc[name, "used"] = standing.used
        notes[name].extend(standing.notes)
        if not standing.may_count:
            doubted.pop(name, None)
        elif not standing.used:
            doubted.setdefault(name, peak)
        if standing.is_doubted:
            stations.loc[name, ["peak_gust_ms", "doubted_gust_ms"]] = np.nan, doubted[name]
    return doubted


def if_doubted_are_real(stations: pd.DataFrame, doubted: Mapping[str, float]) -> pd.DataFrame:
    """The stations that would then be in use, with their gusts."""
    unchanged = stations[stations["used"] & ~stations.index.isin(doubted)]
    return pd.concat([unchanged, stations.loc[list(doubted)].assign(peak_gust_ms=list(doubted.values()))])
