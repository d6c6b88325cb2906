"""Each wind station's position, from the sheet or from its file, and the positions that cannot be right."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from masoncal.notes import correction, flag
from masoncal.problems import Problem
from masoncal.records.weather.places import Place
from masoncal.settings.batch import WindSettings
from masoncal.study.batches import Batch, Entry
from masoncal.study.context import Context
from masoncal.wind.geography import Network
from masoncal.wind.network import Notes, position_conflict

_POSITION = ["latitude", "longitude"]


def place_stations(
    batch: Batch[WindSettings], entries: list[Entry], places: Mapping[str, Place], stations: pd.DataFrame, notes: Notes
) -> None:
    """What the sheet states stands, and the file fills in the rest."""
    for entry in entries:
        name, place = entry.name, places.get(entry.name, Place())
        stated = entry.row["latitude"], entry.row["longitude"]
        if entry.row["elevation_m"] is None:
            stations.loc[name, "elevation_m"] = place.elevation
        if stated == (None, None) and not np.isnan(place.latitude):
            stations.loc[name, _POSITION] = place.latitude, place.longitude
            detail = f"the position ({place.latitude:g}, {place.longitude:g}) is the file's"
            notes[name].append(correction("position", detail))
        elif None in stated and (name in places or not entry.path):
            cause = "the station has no position"
            if stated == (None, None) and entry.path:
                cause += ", and its file gives none"
            column = "latitude" if stated[0] is None else "longitude"
            batch.complain(entry, column, cause, "give its `latitude` and `longitude`")
        elif not np.isnan(place.latitude):
            notes[name].extend(position_conflict(stated, place.latitude, place.longitude))


def check_places(
    context: Context, batch: Batch[WindSettings], entries: list[Entry], stations: pd.DataFrame, notes: Notes
) -> None:
    by_name = {entry.name: entry for entry in entries}
    points = stations.loc[list(by_name), _POSITION].dropna()
    if points.empty:
        return
    network = Network.of(*points.to_numpy().T)
    for name, *point in points.itertuples():
        if fault := network.fault(*point):
            batch.complain(by_name[name], "latitude", *fault)
        elif network.is_far(*point):
            detail = f"it is {network.distance_km(*point):,.0f} km from the network's middle"
            notes[name].append(flag("far_from_others", detail))
    for name, site in batch.settings.sites.items():
        if fault := network.fault(site.latitude, site.longitude):
            file = next(path for path in context.job.declared if path != batch.sheet)
            batch.problems.append(Problem(*fault, file, column=f"sites.{name}"))
