"""The tables of a wind event's sites: the gust at each, with and without the doubted readings."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from masoncal.notes import Note, flag, flag_codes
from masoncal.settings.batch import WindSettings
from masoncal.study.context import Context
from masoncal.wind import agreement
from masoncal.wind.geography import distances_km
from masoncal.wind.interpolation import LEAST_STATIONS, WindField, interpolate_gusts

_COLUMNS = (
    "site method gust_ms cv_rmse_ms rank standard_error_ms cv_stations cv_rmse_all_ms flags "
    "latitude longitude easting_m northing_m low_ms high_ms doubted_gust_ms doubted_rank elevation_m"
)
Row = dict[str, Any]


def write_sites(
    context: Context,
    used: list[Row],
    with_doubted: list[Row],
    network: agreement.Stations,
    settings: WindSettings,
    notes: Mapping[str, list[Note]],
) -> list[Row]:
    """`with_doubted` are the stations as they would be if every doubted gust were real. `network` is those in use."""
    places = [{"site": name, **site.model_dump()} for name, site in settings.sites.items()]
    held_out: list[Row] = []
    if used:
        field = _interpolate(used, settings)
        _note_places(used, field, notes)
        sites = list(_site_rows(places, field, network, settings, notes[""]))
        held_out = list(_held_out_rows(used, field))
    else:
        notes[""].append(flag("too_few_stations", "no station has a peak gust"))
        sites = [place | {"method": name, "flags": "too_few_stations"} for place in places for name in LEAST_STATIONS]
    if with_doubted:
        methods = _interpolate(with_doubted, settings).methods
        for row in sites:
            method = methods[row["method"]]
            row["doubted_gust_ms"] = method.gust[list(settings.sites).index(row["site"])]
            row["doubted_rank"] = method.rank
    context.write_table("sites.csv", _COLUMNS, sites)
    context.write_table("cross_validation.csv", "station method gust_ms predicted_ms", held_out)
    context.write_table("distances.csv", "site station distance_km", _distance_rows(used, network, settings))
    return sites


def _interpolate(stations: list[Row], settings: WindSettings) -> WindField:
    return interpolate_gusts(
        [(row["latitude"], row["longitude"]) for row in stations],
        [row["peak_gust_ms"] for row in stations],
        [(site.latitude, site.longitude) for site in settings.sites.values()],
        settings.idw_power,
    )


def _site_rows(
    places: list[Row], field: WindField, network: agreement.Stations, settings: WindSettings, notes: list[Note]
) -> Iterator[Row]:
    for index, (place, site) in enumerate(zip(places, settings.sites.values(), strict=True)):
        of_height = agreement.elevation_notes(network, site)
        for name, method in field.methods.items():
            own = [*method.notes[index], *of_height]
            notes += [flag(note.code, f"{place['site']}: {note.detail}") for note in own]
            values = {
                "method": name,
                "gust_ms": method.gust[index],
                "low_ms": method.low[index],
                "high_ms": method.high[index],
                "cv_rmse_ms": method.cv_rmse,
                "rank": method.rank,
                "standard_error_ms": method.standard_error[index],
                "cv_stations": method.cv_stations,
                "cv_rmse_all_ms": method.cv_rmse_all,
                "flags": flag_codes(own),
            }
            yield place | values | _metres(field.targets[index])


def _held_out_rows(used: list[Row], field: WindField) -> Iterator[Row]:
    for name, method in field.methods.items():
        for row, at in zip(used, field.place, strict=True):
            if not np.isnan(predicted := method.held_out[at]):
                yield {
                    "station": row["station"],
                    "method": name,
                    "gust_ms": field.values[at],
                    "predicted_ms": predicted,
                }


def _distance_rows(used: list[Row], network: agreement.Stations, settings: WindSettings) -> Iterator[Row]:
    for name, site in settings.sites.items():
        distances = distances_km(network.latitude, network.longitude, (site.latitude, site.longitude))
        for row, distance in zip(used, distances, strict=True):
            yield {"site": name, "station": row["station"], "distance_km": distance}


def _metres(point: Any) -> dict[str, float]:
    return {"easting_m": round(float(point[0]), 1), "northing_m": round(float(point[1]), 1)}


def _note_places(used: list[Row], field: WindField, notes: Mapping[str, list[Note]]) -> None:
    for row, at in zip(used, field.place, strict=True):
        row |= _metres(field.points[at])
        if len(together := np.flatnonzero(field.place == at)) > 1:
            names = ", ".join(used[index]["station"] for index in together)
            detail = f"{names} stand in one place, and count once with their mean, {field.values[at]:.4g} m/s"
            notes[row["station"]].append(flag("colocated", detail))
