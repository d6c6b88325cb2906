"""Each wind station's position, from the sheet or from its file, and the positions that cannot be right."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from masoncal.notes import Note, correction, flag
from masoncal.problems import Problem
from masoncal.records.weather.places import Place
from masoncal.settings.batch import WindSettings
from masoncal.study.batches import Batch, Entry
from masoncal.study.context import Context
from masoncal.wind.geography import SAME_STATION_KM, Network, distances_km


def place_stations(
    batch: Batch[WindSettings],
    entries: list[Entry],
    places: Mapping[str, Place],
    rows: Mapping[str, dict[str, Any]],
    notes: Mapping[str, list[Note]],
) -> None:
    """What the sheet states stands, and the file fills in the rest."""
    for entry in entries:
        row, place = rows[entry.name], places.get(entry.name, Place())
        stated, in_file = (row["latitude"], row["longitude"]), f"({place.latitude:g}, {place.longitude:g})"
        if row["elevation_m"] is None and not np.isnan(place.elevation):
            row["elevation_m"] = place.elevation
        if stated == (None, None) and not np.isnan(place.latitude):
            row |= {"latitude": place.latitude, "longitude": place.longitude}
            notes[entry.name].append(correction("position", f"the position {in_file} is the file's"))
        elif None in stated and (entry.name in places or not entry.path):
            cause = "the station has no position" + ", and its file gives none" * (
                stated == (None, None) and bool(entry.path)
            )
            column = "latitude" if stated[0] is None else "longitude"
            batch.complain(entry, column, cause, "give its `latitude` and `longitude`")
        elif not np.isnan(place.latitude):
            (km,) = distances_km(np.array([place.latitude]), np.array([place.longitude]), stated)
            if km > SAME_STATION_KM:
                detail = f"the file puts the station at {in_file}, {km:,.0f} km away; the sheet's position was used"
                notes[entry.name].append(flag("position_conflict", detail))


def check_places(
    context: Context,
    batch: Batch[WindSettings],
    entries: list[Entry],
    rows: Mapping[str, dict[str, Any]],
    notes: Mapping[str, list[Note]],
) -> None:
    points = [(entry, (rows[entry.name]["latitude"], rows[entry.name]["longitude"])) for entry in entries]
    if not (points := [(entry, point) for entry, point in points if None not in point]):
        return
    network = Network.of(*np.array([point for _, point in points]).T)
    for entry, point in points:
        if fault := network.fault(*point):
            batch.complain(entry, "latitude", *fault)
        elif network.is_far(*point):
            detail = f"it is {network.distance_km(*point):,.0f} km from the network's middle"
            notes[entry.name].append(flag("far_from_others", detail))
    for name, site in batch.settings.sites.items():
        if fault := network.fault(site.latitude, site.longitude):
            file = next(path for path in context.job.declared if path != batch.sheet)
            batch.problems.append(Problem(*fault, file, column=f"sites.{name}"))
