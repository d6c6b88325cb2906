"""A wind event."""

from contextlib import suppress

import numpy as np
import pandas as pd
from matplotlib.tri import Triangulation

from masoncal.report import figures
from masoncal.report.page import Page

_LABELLED_STATIONS = 60
_SITE_MARKERS = "*^sDv"


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Wind', 'Viento')}: {page.name}"
    stations, sites = page.frame("stations"), page.frame("sites")
    page.part = "parameters"
    columns = (
        "site:s method:t gust_ms low_ms:3 high_ms:3 doubted_gust_ms:3 standard_error_ms:2 cv_rmse_ms:2 rank flags:s"
    )
    page.table("sites", t("Gust at each site", "Ráfaga en cada sitio"), columns, sites)
    page.sources(summary)
    page.notes(page.frame("notes"), "station")
    page.headlines({f"{row.site}/{row.method}": row.gust_ms for row in sites.itertuples()})

    page.part = "details"
    placed = stations.dropna(subset="easting_m")
    if not placed.empty:
        _add_map(page, placed, sites.drop_duplicates("site"))
    columns = (
        "station:s name:s latitude:6 longitude:6 status:t peak_gust_ms:3 peak_time:s doubted_gust_ms:3 coverage:2 "
        "rejected flags:s"
    )
    page.table("stations", t("Stations", "Estaciones"), columns, stations, folded=len(stations) > 20)


def _add_map(page: Page, stations: pd.DataFrame, sites: pd.DataFrame) -> None:
    t = page.t
    east, north = stations["easting_m"] / 1000, stations["northing_m"] / 1000
    caption = t(
        "Stations, their peak gusts in m/s, and the Delaunay triangles",
        "Estaciones, sus ráfagas máximas en m/s y los triángulos de Delaunay",
    )
    with page.figure("map", caption, height=3.8) as axes:
        with suppress(ValueError, RuntimeError):  # fewer than three places, or all in a line
            axes.triplot(Triangulation(*np.unique([east, north], axis=1)), color="0.8", lw=0.5)
        axes.plot(east, north, "o", label=t("station", "estación"), ms=2.5)
        if len(stations) <= _LABELLED_STATIONS:
            for gust, x, y in zip(stations["peak_gust_ms"], east, north, strict=True):
                axes.annotate(f"{gust:.1f}", (x, y), (2.5, 1), textcoords="offset points", fontsize=6)
        for index, site in enumerate(sites.itertuples()):
            marker = _SITE_MARKERS[index % len(_SITE_MARKERS)]
            shown = f" {site.site}" if index < len(_SITE_MARKERS) else None
            axes.plot(site.easting_m / 1000, site.northing_m / 1000, marker, ms=8, mfc="w", label=shown)
        axes.set_aspect("equal", "datalim")
        axes.margins(0.08)
        figures.label(axes, t("Easting (km)", "Este (km)"), t("Northing (km)", "Norte (km)"))
        figures.legend(axes)
