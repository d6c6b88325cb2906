"""A wind event."""

from contextlib import suppress

import numpy as np
from matplotlib.tri import Triangulation

from masoncal.report import figures
from masoncal.report.page import Page, Rows
from masoncal.tables.cells import number

_LABELLED_STATIONS = 60


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Wind', 'Viento')}: {page.name}"
    stations, sites = page.rows("stations.csv"), page.rows("sites.csv")
    page.part = "parameters"
    columns = (
        "site:s method:t gust_ms low_ms:3 high_ms:3 doubted_gust_ms:3 standard_error_ms:2 cv_rmse_ms:2 rank flags:s"
    )
    page.table("sites", t("Gust at each site", "Ráfaga en cada sitio"), columns, sites)
    page.sources(summary)
    page.notes(page.rows("notes.csv"), "station")
    for row in sites:
        page.headline(f"{row['site']}/{row['method']}", row["gust_ms"])

    page.part = "details"
    if placed := [row for row in stations if row["easting_m"]]:
        _add_map(page, placed, [rows[0] for rows in figures.grouped(sites, "site").values()])
    columns = (
        "station:s name:s latitude:6 longitude:6 status:t peak_gust_ms:3 peak_time:s doubted_gust_ms:3 coverage:2 "
        "rejected flags:s"
    )
    page.table("stations", t("Stations", "Estaciones"), columns, stations, folded=len(stations) > 20)


def _add_map(page: Page, stations: Rows, sites: Rows) -> None:
    t = page.t
    east, north = (figures.values(stations, key) / 1000 for key in ("easting_m", "northing_m"))
    caption = t(
        "Stations, their peak gusts in m/s, and the Delaunay triangles",
        "Estaciones, sus ráfagas máximas en m/s y los triángulos de Delaunay",
    )
    with page.figure("map", caption, height=3.8) as axes:
        with suppress(ValueError, RuntimeError):  # fewer than three places, or all in a line
            axes.triplot(Triangulation(*np.unique([east, north], axis=1)), color="0.8", lw=0.5)
        axes.plot(east, north, "o", label=t("station", "estación"), ms=2.5)
        for row, x, y in zip(
            stations[: _LABELLED_STATIONS * (len(stations) <= _LABELLED_STATIONS)], east, north, strict=False
        ):
            axes.annotate(
                f"{number(row['peak_gust_ms']):.1f}", (x, y), (2.5, 1), textcoords="offset points", fontsize=6
            )
        for index, site in enumerate(sites):
            place = number(site["easting_m"]) / 1000, number(site["northing_m"]) / 1000
            axes.plot(*place, "*^sDv"[index % 5], ms=8, mfc="w", label=f" {site['site']}" if index < 5 else None)
        axes.set_aspect("equal", "datalim")
        axes.margins(0.08)
        figures.label(axes, t("Easting (km)", "Este (km)"), t("Northing (km)", "Norte (km)"))
        figures.legend(axes)
