"""Where a station's file says that it stands."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from masoncal import units
from masoncal.records.numbers import as_number
from masoncal.records.weather.picks import groups, lenient_numbers
from masoncal.records.weather.station_file import StationTable, comparable

_NUMBER = r"[-+]?\d+(?:[.,]\d+)?"
_LATITUDE = r"lat(?:itude?)?|breitengrad|geo\w*\.? breite"
_LONGITUDE = r"lon(?:g|gitude?)?|längengrad|geo\w*\.? länge"
# Decimal degrees that end their line: 45 30 N would otherwise be read as 45.
_PLAIN_LINES = [
    rf"(?i)^\W*(?:{_LATITUDE})[\s:=]+(?P<latitude>{_NUMBER}) ?°? ?(?:N|(?P<south>S))?\s*$",
    rf"(?i)^\W*(?:{_LONGITUDE})[\s:=]+(?P<longitude>{_NUMBER}) ?°? ?(?:E|(?P<west>W))?\s*$",
    rf"(?i)^\W*(?:elevation|altitude?|elevaci[oó]n|stationshöhe)(?: \(m\))?[\s:=]+(?P<elevation>{_NUMBER}) ?m?\s*$",
]
_LIMITS = {"latitude": (-90, 90), "longitude": (-180, 180), "elevation": (-500, 9000)}


@dataclass(frozen=True)
class Place:
    """NaN where the file does not say."""

    latitude: float = np.nan
    longitude: float = np.nan
    elevation: float = np.nan


def place_of(table: StationTable, row: int, day: str) -> Place:
    """The position nearest to that row or, failing that, the one that the preamble gives for that YYYYMMDD."""
    found = _from_lines(table, day)
    for role in _LIMITS:
        for pick in table.columns.others[role]:
            unit = units.factor(pick.label.unit or "", "length") if role == "elevation" else None
            values = lenient_numbers(table.values(pick, coded=True)) * pick.column.factor * (unit / 1000 if unit else 1)
            if len(known := np.flatnonzero((values >= _LIMITS[role][0]) & (values <= _LIMITS[role][1]))):
                found[role] = values[known[np.abs(known - row).argmin()]]
    valid = {role: value for role, value in found.items() if _LIMITS[role][0] <= value <= _LIMITS[role][1]}
    has_both = "latitude" in valid and "longitude" in valid and (valid["latitude"] or valid["longitude"])
    return Place(**valid) if has_both else Place(elevation=valid.get("elevation", np.nan))


def _from_lines(table: StationTable, day: str) -> dict[str, float]:
    """A line counts if it names this station or none, and its position holds since that day or before."""
    names, lines = set(map(comparable, table.names)), pa.array(table.preamble, pa.large_string())
    found: dict[str, float] = {}
    for pattern in table.known.places or _PLAIN_LINES:
        columns = {name: part.to_pylist() for name, part in groups(lines, pattern).items()}
        for values in zip(*columns.values(), strict=True):
            match = {name: value for name, value in zip(columns, values, strict=True) if value}
            is_other = "station" in match and comparable(match["station"]) not in names
            if is_other or (found and match.get("since", "") > day):
                continue
            for role in _LIMITS.keys() & match.keys():
                number = as_number(match[role])
                if number is not None:
                    found[role] = -abs(number) if "south" in match or "west" in match else number
    return found
