"""The rows of one file of wind stations."""

import math

from masoncal.problems import Problem, collected
from masoncal.records.weather.places import Place, place_of
from masoncal.records.weather.record import station_record
from masoncal.records.weather.station_file import StationTable, read_stations
from masoncal.settings.batch import WindSettings
from masoncal.study.adding.draft import UNSETTLED, Row

_POSITION = ("latitude", "longitude")


def station_rows(raw: bytes, file: str, settings: WindSettings) -> tuple[list[Row], list[Problem]]:
    problems: list[Problem] = []
    tables: list[StationTable] = []
    with collected(problems):
        tables = read_stations(raw, settings)
    if not tables:
        return [Row(file)], problems
    by_station = {table.names: table for table in tables}
    rows, places = [], []
    for number, table in enumerate(by_station.values(), start=1):
        row = Row(file, number if len(by_station) > 1 else None)
        if table.names[0] and (row.record or table.columns.station_is_certain):
            row.name, row.sources["station"] = table.names[0], "the station's name in the file"
        days = ["00000000", "99999999"]
        with collected(problems):
            stamps = station_record(table, settings).stamps
            days = [f"{stamps.min():%Y%m%d}", f"{stamps.max():%Y%m%d}"]
        places.append((place_of(table, 0, days[0]), place_of(table, len(table.lines), days[1])))
        rows.append(row)
    for row, table, (first, last) in zip(rows, by_station.values(), places, strict=True):
        in_columns = bool(table.columns.others["latitude"])
        is_shared = not in_columns and sum(_position(other) == _position(last) for _, other in places) > 1
        _fill_place(row, first, last, "its columns" if in_columns else "the lines above its readings", is_shared)
    return rows, problems


def _position(place: Place) -> tuple[float, float]:
    return place.latitude, place.longitude


def _fill_place(row: Row, first: Place, last: Place, source: str, is_shared: bool) -> None:
    if math.isnan(last.latitude):
        row.left |= dict.fromkeys(_POSITION, "the file gives no position in decimal degrees")
    elif is_shared:
        row.cells |= dict.fromkeys(_POSITION, UNSETTLED)
        row.left |= dict.fromkeys(_POSITION, "the file gives one position for several stations")
    elif _position(first) != _position(last):
        row.withheld |= dict.fromkeys(_POSITION, "the station moved, so a run takes the position on the event's day")
    else:
        row.fill("latitude", last.latitude, source)
        row.fill("longitude", last.longitude, source)
        if first.elevation == last.elevation:
            row.fill("elevation_m", last.elevation, source)
