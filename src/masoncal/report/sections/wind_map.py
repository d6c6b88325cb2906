"""The wind field by each method of interpolation, with the stations and the sites."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib import patheffects
from matplotlib.ticker import MaxNLocator

from masoncal.numerics.arrays import Floats
from masoncal.report import colours, figures
from masoncal.report.page import Page
from masoncal.wind.geography import Network
from masoncal.wind.interpolation import gusts_at

_GRID = 90  # points along each side; with a thousand stations, kriging them takes about a second
_MARGIN, _LEAST_MARGIN_KM = 0.12, 1.0
_LEAST_BREADTH = 0.7  # of the map's longer side, so that stations along a valley still get a map
_LEVELS = 8
_LABELLED = 30  # stations or sites; the labels of more would cover the field
_NAME_LENGTH = 16
_HALO = {"path_effects": [patheffects.withStroke(linewidth=1.6, foreground="w")], "textcoords": "offset points"}


def add_map(page: Page, stations: pd.DataFrame, sites: pd.DataFrame) -> None:
    t, used = page.t, stations[stations["used"]]
    if used.empty:
        return
    places = used.groupby(["easting_m", "northing_m"], as_index=False)["peak_gust_ms"].mean()
    points = places[["easting_m", "northing_m"]].to_numpy()
    east, north = _grid_km(np.vstack([points, sites[["easting_m", "northing_m"]].to_numpy()]) / 1000)
    targets = 1000 * np.column_stack([east.ravel(), north.ravel()])
    fields = gusts_at(points, places["peak_gust_ms"].to_numpy(), targets, page.settings["idw_power"])
    levels = _levels(np.concatenate([places["peak_gust_ms"], *fields.values()]))
    unused = _unused_km(stations, used)
    caption = t(
        "The wind field by each method, with each station's peak gust and each site's gust, in m/s. The linear field "
        "ends with the Delaunay triangles.",
        "El campo de viento según cada método, con la ráfaga máxima de cada estación y la de cada sitio, en m/s. El "
        "campo lineal termina con los triángulos de Delaunay.",
    )
    count = len(fields)
    height = min(6.0 / count, 2.6) * np.ptp(north) / np.ptp(east) + 1.05
    with page.figure("map", caption, 1, count, wide=count > 1, height=height) as drawn:
        panels = drawn if count > 1 else [drawn]
        for axes, (method, field) in zip(panels, fields.items(), strict=True):
            filled = axes.contourf(east, north, field.reshape(east.shape), levels, cmap=colours.WIND_SCALE)
            _add_stations(page, axes, places, unused)
            _add_sites(page, axes, sites[sites["method"] == method])
            axes.set(aspect="equal", xlim=(east.min(), east.max()), ylim=(north.min(), north.max()))
            northing = t("Northing (km)", "Norte (km)") if axes is panels[0] else ""
            figures.label(axes, t("Easting (km)", "Este (km)"), northing, t.term(method))
        figure = panels[0].figure
        figure.colorbar(filled, ax=panels, label=t.term("gust_ms"), shrink=0.8, pad=0.02)
        figure.legend(*panels[0].get_legend_handles_labels(), loc="outside upper center", ncols=3)


def _grid_km(points_km: Floats) -> list[Floats]:
    low, high = points_km.min(axis=0), points_km.max(axis=0)
    longer = (high - low).max()
    reach = np.maximum(high - low, _LEAST_BREADTH * longer) / 2 + max(_MARGIN * longer, _LEAST_MARGIN_KM)
    return list(np.meshgrid(*np.linspace((low + high) / 2 - reach, (low + high) / 2 + reach, _GRID).T))


def _levels(gusts_ms: Floats) -> Floats:
    """At least 1 m/s from end to end, so that an even field shows no pattern of rounding."""
    low, high = np.nanmin(gusts_ms), np.nanmax(gusts_ms)
    if high - low < 1:
        return np.floor(low) + np.array([-0.5, 0.5, 1.5, 2.5]) + (0.25 if low % 1 == 0.5 else 0)
    return np.asarray(MaxNLocator(_LEVELS, steps=[1, 2, 5, 10]).tick_values(low, high))


def _unused_km(stations: pd.DataFrame, used: pd.DataFrame) -> Floats:
    """Those that were read but gave the sites no gust, in the projection of the others."""
    unused = stations[~stations["used"] & (stations["status"] != "excluded")]
    if unused.empty:
        return np.empty((0, 2))
    network = Network.of(used["latitude"].to_numpy(), used["longitude"].to_numpy())
    return network.project(unused["latitude"].to_numpy(), unused["longitude"].to_numpy()) / 1000


def _add_stations(page: Page, axes: Any, places: pd.DataFrame, unused: Floats) -> None:
    east, north, is_few = places["easting_m"] / 1000, places["northing_m"] / 1000, len(places) <= _LABELLED
    style = {"mfc": "k", "mec": "w", "mew": 0.5 if is_few else 0.2, "ms": 3.8 if is_few else 1.5}
    axes.plot(east, north, "o", label=page.t("station", "estación"), **style)
    if len(unused):
        axes.plot(*unused.T, "X", mfc=colours.VERMILION, mec="w", ms=6, label=page.t("not used", "sin usar"))
    if is_few:
        for gust, x, y in zip(places["peak_gust_ms"], east, north, strict=True):
            axes.annotate(f"{gust:.1f}", (x, y), (2.5, 1), fontsize=6, **_HALO)


def _add_sites(page: Page, axes: Any, sites: pd.DataFrame) -> None:
    east, north = sites["easting_m"] / 1000, sites["northing_m"] / 1000
    axes.plot(east, north, "*", ms=10, mfc=colours.ORANGE, mec="k", zorder=4, label=page.t("site", "sitio"))
    if len(sites) <= _LABELLED:
        for name, gust, x, y in zip(sites["site"], sites["gust_ms"], east, north, strict=True):
            text = name[:_NAME_LENGTH] + (f" {gust:.1f}" if pd.notna(gust) else "")
            axes.annotate(text, (x, y), (4, -8), fontsize=6.5, weight="bold", **_HALO)
