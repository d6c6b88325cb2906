"""The wind field by each method of interpolation, with the stations and the sites."""

import math
from typing import Any

import numpy as np
import pandas as pd
from matplotlib import colormaps, patheffects
from matplotlib.colors import ListedColormap
from matplotlib.ticker import MaxNLocator

from masoncal.numerics.arrays import Floats
from masoncal.report import colours, figures
from masoncal.report.page import Page
from masoncal.wind.geography import Network
from masoncal.wind.interpolation import gusts_at

_GRID = 120  # points along each side: finer than a station's marker
_MOST_PAIRS = 4_000_000  # of a station and a point of the grid, which bounds the memory
_MARGIN, _LEAST_MARGIN_KM = 0.12, 1.0
_LEAST_BREADTH = 0.7  # of the map's longer side, so that stations along a valley still get a map
_LARGE_INCHES = 3.5
_LEVELS = 10
_EVEN_MS = 0.05  # a field that varies by less is even, to the digit that the map shows
# The light part of the scale, on which black labels stay legible.
_SCALE = ListedColormap(colormaps[colours.WIND_SCALE](np.linspace(0, 0.72, 256)))
_LABELLED = 60  # stations or sites; the labels of more would cover the field
_NAME_LENGTH = 16
_HALO = {
    "in_layout": False,
    "path_effects": [patheffects.withStroke(linewidth=1.6, foreground="w")],
    "textcoords": "offset points",
}


def add_map(page: Page, stations: pd.DataFrame, sites: pd.DataFrame) -> None:
    t, used = page.t, stations[stations["used"]]
    if used.empty:
        return
    places = used.groupby(["easting_m", "northing_m"], as_index=False)["peak_gust_ms"].mean()
    points = places[["easting_m", "northing_m"]].to_numpy()
    side = min(_GRID, math.isqrt(_MOST_PAIRS // len(points)))
    east, north = _grid_km(np.vstack([points, sites[["easting_m", "northing_m"]].to_numpy()]) / 1000, side)
    targets = 1000 * np.column_stack([east.ravel(), north.ravel()])
    fields = gusts_at(points, places["peak_gust_ms"].to_numpy(), targets, page.settings["idw_power"])
    levels = _levels(np.concatenate([places["peak_gust_ms"], *fields.values()]))
    unused = _unused_km(stations, used)
    ranks = sites.groupby("method")["rank"].first().reindex(list(fields))
    methods = ranks.sort_values(kind="stable").index.tolist()
    caption = t(
        "The wind field by each method, in their order of rank, with the gusts of the stations and the sites in m/s. "
        "The linear field ends with the Delaunay triangles.",
        "El campo de viento según cada método, en el orden de su puesto, con las ráfagas de las estaciones y los "
        "sitios en m/s. El campo lineal termina con los triángulos de Delaunay.",
    )
    height = min(_LARGE_INCHES * np.ptp(north) / np.ptp(east), _LARGE_INCHES) + 1.2
    with page.figure("map", caption, wide=True, height=height) as blank:
        figure = blank.figure
        panels = _panels(figure, methods)
        for method, axes in panels.items():
            is_large = method == methods[0]
            filled = axes.contourf(east, north, fields[method].reshape(east.shape), levels, cmap=_SCALE)
            if method == "linear":
                axes.triplot(*points.T / 1000, color="0.35", lw=0.3)
            _add_stations(page, axes, places, unused, is_large)
            if not sites.empty:
                _add_sites(page, axes, sites[sites["method"] == method], is_large)
            axes.set(aspect="equal", xlim=(east.min(), east.max()), ylim=(north.min(), north.max()))
            axes.set_title(t.term(method))
        large = panels[methods[0]]
        figures.label(large, t("Easting (km)", "Este (km)"), t("Northing (km)", "Norte (km)"))
        figure.colorbar(filled, ax=list(panels.values()), label=t.term("gust_ms"), shrink=0.7, pad=0.02)
        figure.legend(*large.get_legend_handles_labels(), loc="outside upper center", ncols=3)


def _panels(figure: Any, methods: list[str]) -> dict[str, Any]:
    """A large one for the first method, and the others one above another at its side."""
    figure.clear()
    first, *others = methods
    return figure.subplot_mosaic([[first, first, other] for other in others] or [[first]])


def _grid_km(points_km: Floats, side: int) -> list[Floats]:
    low, high = points_km.min(axis=0), points_km.max(axis=0)
    longer = (high - low).max()
    reach = np.maximum(high - low, _LEAST_BREADTH * longer) / 2 + max(_MARGIN * longer, _LEAST_MARGIN_KM)
    return list(np.meshgrid(*np.linspace((low + high) / 2 - reach, (low + high) / 2 + reach, side).T))


def _levels(gusts_ms: Floats) -> Floats:
    """An even field gets one band, so that it shows no pattern of rounding."""
    low, high = np.nanmin(gusts_ms), np.nanmax(gusts_ms)
    if high - low < _EVEN_MS:
        return np.array([low - _EVEN_MS, high + _EVEN_MS])
    return np.asarray(MaxNLocator(_LEVELS, steps=[1, 2, 5, 10]).tick_values(low, high))


def _unused_km(stations: pd.DataFrame, used: pd.DataFrame) -> Floats:
    """Those that were read but gave the sites no gust, in the projection of the others."""
    unused = stations[~stations["used"] & (stations["status"] != "excluded")]
    if unused.empty:
        return np.empty((0, 2))
    network = Network.of(used["latitude"].to_numpy(), used["longitude"].to_numpy())
    return network.project(unused["latitude"].to_numpy(), unused["longitude"].to_numpy()) / 1000


def _add_stations(page: Page, axes: Any, places: pd.DataFrame, unused: Floats, is_large: bool) -> None:
    east, north, is_few = places["easting_m"] / 1000, places["northing_m"] / 1000, is_large and len(places) <= _LABELLED
    size = 2.2 if len(places) <= _LABELLED or is_large else 0.8
    style = {"mfc": "k", "mec": "w", "mew": 0.5 if is_few else 0.2, "ms": 3.8 if is_few else size}
    axes.plot(east, north, "o", label=page.t("station", "estación"), **style)
    if len(unused):
        axes.plot(*unused.T, "X", mfc=colours.VERMILION, mec="w", ms=6, label=page.t("not used", "sin usar"))
    if is_few:
        for gust, x, y in zip(places["peak_gust_ms"], east, north, strict=True):
            axes.annotate(f"{gust:.1f}", (x, y), (2.5, 1), fontsize=6.5, **_HALO)


def _add_sites(page: Page, axes: Any, sites: pd.DataFrame, is_large: bool) -> None:
    east, north = sites["easting_m"] / 1000, sites["northing_m"] / 1000
    axes.plot(east, north, "*", ms=10, mfc=colours.ORANGE, mec="k", zorder=4, label=page.t("site", "sitio"))
    if len(sites) <= _LABELLED:
        for name, gust, x, y in zip(sites["site"], sites["gust_ms"], east, north, strict=True):
            text = name[:_NAME_LENGTH] * is_large + (f" {gust:.1f}" if pd.notna(gust) else "")
            axes.annotate(text, (x, y), (4, -8), fontsize=6.5, weight="bold", **_HALO)
