"""The gust at each of an event's sites by each method, with and without the doubted readings."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from masoncal.notes import Note, flag, flag_codes
from masoncal.numerics.arrays import Floats
from masoncal.numerics.frames import stacked
from masoncal.settings.batch import Site, WindSettings
from masoncal.wind.agreement import elevation_notes
from masoncal.wind.geography import distances_km
from masoncal.wind.interpolation import LEAST_STATIONS, WindField, interpolate_gusts
from masoncal.wind.network import Notes, as_arrays


def field_of(stations: pd.DataFrame, settings: WindSettings) -> WindField:
    sites = [(site.latitude, site.longitude) for site in settings.sites.values()]
    return interpolate_gusts(stations[["latitude", "longitude"]], stations["peak_gust_ms"], sites, settings.idw_power)


def without_gusts(sites: Mapping[str, Site]) -> pd.DataFrame:
    rows = []
    for name, site in sites.items():
        rows += [{"site": name, **site.model_dump(), "method": method} for method in LEAST_STATIONS]
    return pd.DataFrame(rows).assign(flags="too_few_stations")


def site_gusts(used: pd.DataFrame, field: WindField, sites: Mapping[str, Site], notes: list[Note]) -> pd.DataFrame:
    rows, network = [], as_arrays(used, {})
    for index, (name, site) in enumerate(sites.items()):
        of_height = elevation_notes(network, site)
        for kind, method in field.methods.items():
            own = [*method.notes[index], *of_height]
            notes += [flag(note.code, f"{name}: {note.detail}") for note in own]
            values = {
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
            rows.append({"site": name, **site.model_dump(), "method": kind} | values | _metres(field.targets[index]))
    return pd.DataFrame(rows)


def with_doubted_gusts(gusts: pd.DataFrame, doubted: WindField) -> pd.DataFrame:
    """`gusts` has a row for each site and, within it, for each method."""
    methods = doubted.methods.values()
    by_site = np.column_stack([method.gust for method in methods])
    return gusts.assign(
        doubted_gust_ms=by_site.ravel(), doubted_rank=[method.rank for method in methods] * len(by_site)
    )


def projected(used: pd.DataFrame, field: WindField, notes: Notes) -> pd.DataFrame:
    """Each station's easting and northing. Those that share a place are flagged."""
    for name, place in zip(used.index, field.place, strict=True):
        together = used.index[field.place == place]
        if len(together) > 1:
            once = f"count once with their mean, {field.values[place]:.4g} m/s"
            notes[name].append(flag("colocated", f"{', '.join(together)} stand in one place, and {once}"))
    return pd.DataFrame([_metres(field.points[place]) for place in field.place], used.index)


def held_out(used: pd.DataFrame, field: WindField) -> pd.DataFrame:
    measured = pd.DataFrame({"station": used.index, "gust_ms": field.values[field.place]})
    each = [
        measured.assign(method=name, predicted_ms=method.held_out[field.place])
        for name, method in field.methods.items()
    ]
    return stacked(each).dropna(subset="predicted_ms")


def distances(used: pd.DataFrame, sites: Mapping[str, Site]) -> pd.DataFrame:
    frames = []
    for name, site in sites.items():
        km = distances_km(used["latitude"].to_numpy(), used["longitude"].to_numpy(), (site.latitude, site.longitude))
        frames.append(pd.DataFrame({"site": name, "station": used.index, "distance_km": km}))
    return stacked(frames)


def _metres(point: Floats) -> dict[str, float]:
    return {"easting_m": round(float(point[0]), 1), "northing_m": round(float(point[1]), 1)}
