"""A wind event."""

import pandas as pd

from masoncal.notes import SEVERITIES, Note, doubt_codes, merged
from masoncal.provenance.record import RESULTS
from masoncal.report.answers import Finding
from masoncal.report.formats import counted, rounded
from masoncal.report.page import Page
from masoncal.report.sections.wind_map import add_map
from masoncal.report.station_plot import station_plot
from masoncal.report.svg import file_name

_UNFOLDED_ROWS, _UNFOLDED_PLOTS = 20, 12


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('Wind', 'Viento')}: {page.name}"
    stations, sites = page.frame("stations"), page.frame("sites")
    page.extent = counted(stations["used"].sum(), t("station", "estación"), t("stations", "estaciones"))
    _add_findings(page, stations, sites, doubt_codes(Note(**note) for note in summary["notes"]))
    page.part = "parameters"
    columns = (
        "site:s method:t gust_ms low_ms:3 high_ms:3 doubted_gust_ms:3 standard_error_ms:2 cv_rmse_ms:2 rank flags:s"
    )
    page.table("sites", t("Gust at each site", "Ráfaga en cada sitio"), columns, sites)
    add_map(page, stations, sites)
    page.sources(summary)
    page.notes(page.frame("notes"), "station")
    page.headlines({f"{row.site}/{row.method}": row.gust_ms for row in sites.itertuples()})

    page.part = "details"
    columns = (
        "station:s name:s latitude:6 longitude:6 status:t peak_gust_ms:3 peak_time:s doubted_gust_ms:3 coverage:2 "
        "rejected flags:s"
    )
    page.table("stations", t("Stations", "Estaciones"), columns, stations, folded=len(stations) > _UNFOLDED_ROWS)
    _add_series(page, stations[stations["status"] != "excluded"])


def _add_findings(page: Page, stations: pd.DataFrame, sites: pd.DataFrame, doubts: str) -> None:
    """A case may choose any method, so the first screen gives the range of them all."""
    for site, rows in sites.dropna(subset="gust_ms").groupby("site", sort=False):
        codes = merged(rows["flags"]).split(";")
        own = [code for code in codes if code and SEVERITIES[code] != "note"]
        page.findings.append(
            Finding(f"{page.t('gust', 'ráfaga')} {_span(rows['gust_ms'])}", site, merged([doubts, *own]))
        )
    if sites.empty and stations["used"].any():
        peaks = stations.loc[stations["used"], "peak_gust_ms"]
        page.findings.append(Finding(f"{page.t('peaks', 'picos')} {_span(peaks)}", doubts=doubts))


def _span(gusts_ms: pd.Series) -> str:
    return "–".join(dict.fromkeys(rounded(gust, 3) for gust in gusts_ms.agg(["min", "max"]))) + " m/s"


def _add_series(page: Page, stations: pd.DataFrame) -> None:
    t, plots = page.t, []
    series = dict(list(page.frame("series").groupby("station", sort=False)))
    for _, row in stations.sort_values("status", key=lambda status: status == "ok", kind="stable").iterrows():
        if (name := row["station"]) in series:
            path = f"{RESULTS}/stations/{page.name}/{file_name(name)}"
            page.write(path, station_plot(row, series[name], t).encode())
            plots.append((name, path))
    if plots:
        caption = t("Each station's readings, flagged ones first", "Lecturas de cada estación, primero las señaladas")
        page.add("plots", caption=caption, plots=plots, folded=len(plots) > _UNFOLDED_PLOTS)
        page.text(
            "A long record is drawn by its least and greatest reading in each hundredth of its time.",
            "Un registro largo se dibuja con su lectura menor y su mayor en cada centésima de su duración.",
        )
    if stated := (stations["file"] == "").sum():
        page.text(
            f"Stations that state only their peak, and so have no series: {stated} of {len(stations)}.",
            f"Estaciones que solo declaran su pico, y por eso no tienen serie: {stated} de {len(stations)}.",
        )
    if silent := (stations["file"] != "").sum() - len(plots):
        page.text(
            f"Stations with no reading in the window: {silent}.", f"Estaciones sin lecturas en la ventana: {silent}."
        )
