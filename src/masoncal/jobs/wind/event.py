"""A wind event to its stations' peaks, and to the gust at each of its sites."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Any

import numpy as np

from masoncal.jobs.duplicates import flag_duplicates
from masoncal.jobs.wind import sites as wind_sites
from masoncal.jobs.wind.places import check_places, place_stations
from masoncal.jobs.wind.stations import Station, screen_file
from masoncal.notes import Note, correction, flag, passed_on
from masoncal.problems import InputError, Problem
from masoncal.settings.batch import GustReference, WindSettings
from masoncal.study.batches import Batch, Entry, add_status, open_batch
from masoncal.study.context import Context
from masoncal.tables.cells import number
from masoncal.wind import agreement, peaks
from masoncal.wind.geography import distances_km
from masoncal.wind.pressure import speed_ratio
from masoncal.wind.storms import WITNESS_KM

GREATEST_STATIONS = 1000
_STATION_COLUMNS = (
    "station status flags peak_gust_ms recorded_gust_ms peak_time mean_speed_ms mean_direction_deg coverage "
    "readings rejected name latitude longitude elevation_m easting_m northing_m file exclude doubts "
    "doubted_gust_ms doubted_time peak_from peak_to peak_line peak_column used"
)
_FROM_SHEET = ("station", "name", "latitude", "longitude", "elevation_m", "file", "exclude")
Rows = dict[str, dict[str, Any]]
Notes = dict[str, list[Note]]


def run(context: Context) -> None:
    batch = open_batch(context, WindSettings)
    settings = batch.settings
    rows, notes = batch.first_rows(_FROM_SHEET), batch.first_notes()
    entries = [entry for entry in batch.entries if not entry.row["exclude"]]
    stations = _screen_all(context, batch, entries)
    place_stations(batch, entries, {name: station.place for name, station in stations.items()}, rows, notes)
    check_places(context, batch, entries, rows, notes)
    batch.stop_on_problems()

    rejected = _add_peaks(entries, stations, settings, rows, notes)
    _adjust(entries, settings, rows, notes)
    flag_duplicates({name: station.sha256 + station.part for name, station in stations.items()}, notes)
    doubted = _compare(rows, stations, settings, notes)
    used = [row for row in rows.values() if row.get("used")]
    raised = [rows[name] | {"peak_gust_ms": gust} for name, gust in doubted.items()]
    with_doubted = raised and [*(row for row in used if row["station"] not in doubted), *raised]
    sites = wind_sites.write_sites(context, used, with_doubted, _network(used, stations), settings, notes)
    add_status(rows, notes)
    context.write_table("stations.csv", _STATION_COLUMNS, ({"used": False} | row for row in rows.values()))
    context.write_table("rejected.csv", "station line time gust_ms reason column", rejected)
    context.write_notes("station", notes)
    batch.write_reading(context, {name: station.detected for name, station in stations.items()})
    doubts = [note for note in notes[""] if note.code == "unadjusted_heights"]
    doubts += passed_on("flagged_stations", [row for row in rows.values() if not row["exclude"]], "station")
    in_use = [entry.row for entry in entries if rows[entry.name].get("used")]
    context.write_summary(
        {
            "adjusted_to": settings.adjust_to and settings.adjust_to.model_dump(),
            "anemometers": list(dict.fromkeys((row["height_m"], row["exposure"]) for row in in_use)),
            "doubted_stations": list(doubted),
            "notes": [vars(note) for note in doubts],
        }
    )
    unused = sorted(set(rows) - {row["station"] for row in used})
    for site in sites:
        method = f"{site['method']} interpolation of the stations' peaks"
        context.derive(f"{site['site']}/{site['method']}", site.get("gust_ms"), method, without=unused)


def _screen_all(context: Context, batch: Batch[WindSettings], entries: list[Entry]) -> dict[str, Station]:
    if len(entries) > GREATEST_STATIONS:
        cause = f"the sheet has {len(entries):,} stations; the limit is {GREATEST_STATIONS:,}"
        raise InputError(Problem(cause, "keep those near the sites", batch.sheet))
    by_file: dict[str, list[Entry]] = {}
    for entry in entries:
        if batch.settings.adjust_to and not (entry.row["height_m"] and entry.row["exposure"]):
            cause = "`adjust_to` needs each station's height and exposure"
            batch.complain(entry, "height_m", cause, "give `height_m` and `exposure`")
        if (entry.path is None) == (entry.row["peak_gust_ms"] is None):
            cause = f"the station has {'both a record and a' if entry.path else 'no record and no'} peak"
            batch.complain(entry, "file", cause, "give one of `file` and `peak_gust_ms`, or a reason under `exclude`")
        elif entry.path:
            by_file.setdefault(entry.path, []).append(entry)
    found: dict[str, Station] = {}
    with ThreadPoolExecutor(context.threads) as pool:  # numpy and Arrow release the interpreter's lock
        screened = pool.map(partial(screen_file, context.root, batch), by_file.values())
        for path, stations in zip(by_file, context.progress(screened, len(by_file), "files"), strict=True):
            for station in stations.values():
                context.record.inputs[path] = station.sha256
            found |= stations
    return {entry.name: found[entry.name] for entry in entries if entry.name in found}


def _add_peaks(
    entries: list[Entry], stations: dict[str, Station], settings: WindSettings, rows: Rows, notes: Notes
) -> list[dict[str, Any]]:
    """Returns the rejected readings."""
    latitude, longitude = (np.array([rows[name][key] for name in stations]) for key in ("latitude", "longitude"))
    rejected: list[dict[str, Any]] = []
    for entry in entries:
        name, row = entry.name, rows[entry.name]
        if (station := stations.get(name)) is None:
            stated = entry.row["peak_gust_ms"]
            gust, found = peaks.typed(stated, entry.row["averaging_s"] or settings.averaging_s, settings.screening)
            row |= {"recorded_gust_ms": stated} | ({} if gust is None else {"peak_gust_ms": gust})
            notes[name] += found
            continue
        distances = distances_km(latitude, longitude, (row["latitude"], row["longitude"]))
        near = (other for other, km in zip(stations, distances, strict=True) if km <= WITNESS_KM and other != name)
        neighbours = {other: stations[other].screened.strong for other in near}
        peak = peaks.settle(station.screened, neighbours, station.window_s, settings.screening, station.describe)
        row |= station.values(peak)
        notes[name] += [*station.notes, *peak.notes]
        rejected += station.rejected_rows(name, peak)
    return rejected


def _adjust(entries: list[Entry], settings: WindSettings, rows: Rows, notes: Notes) -> None:
    if not settings.adjust_to:
        if len({(entry.row["height_m"], entry.row["exposure"]) for entry in entries}) > 1:
            detail = "the stations differ in height or exposure; `adjust_to` would level them"
            notes[""].append(flag("unadjusted_heights", detail))
        return
    for entry in entries:
        own = GustReference(height_m=entry.row["height_m"], exposure=entry.row["exposure"])
        ratio, row = speed_ratio(own, settings.adjust_to), rows[entry.name]
        row |= {key: ratio * row[key] for key in ("peak_gust_ms", "doubted_gust_ms") if key in row}
        notes[entry.name].append(correction("height_and_exposure", f"the gust was multiplied by {ratio:.4f}"))


def _network(measured: list[dict[str, Any]], stations: dict[str, Station]) -> agreement.Stations:
    keys = ("latitude", "longitude", "elevation_m", "peak_gust_ms")
    levels = np.full((2, len(measured)), np.nan)
    for index, row in enumerate(measured):
        if (station := stations.get(row["station"])) and (best := station.screened.best) and best.ms:
            adjustment = row["peak_gust_ms"] / best.ms if row["recorded_gust_ms"] == best.recorded_ms else 1.0
            levels[:, index] = station.screened.level_ms * adjustment, station.screened.interval_s
    return agreement.Stations(*(np.array([number(row[key]) for row in measured]) for key in keys), *levels)


def _compare(rows: Rows, stations: dict[str, Station], settings: WindSettings, notes: Notes) -> dict[str, float]:
    """Marks each row as `used` or not. Returns the gust that each station would give if all it set aside were real."""
    measured = [row for row in rows.values() if "peak_gust_ms" in row]
    doubted = {name: row["doubted_gust_ms"] for name, row in rows.items() if "doubted_gust_ms" in row}
    standings = agreement.compare(_network(measured, stations), list(settings.sites.values()))
    for row, standing in zip(measured, standings, strict=True):
        name, row["used"] = row["station"], standing.used
        notes[name] += standing.notes
        if not standing.may_count:
            doubted.pop(name, None)
        elif not standing.used:
            doubted.setdefault(name, row["peak_gust_ms"])
        if standing.is_doubted:
            row["doubted_gust_ms"] = doubted[name]
            del row["peak_gust_ms"]
    return doubted
