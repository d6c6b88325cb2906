"""A wind event to its stations' peaks, and to the gust at each of its sites."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pandas as pd

from masoncal.jobs.duplicates import flag_duplicates
from masoncal.jobs.wind.places import check_places, place_stations
from masoncal.jobs.wind.stations import Readings, Station, joined, screen_file
from masoncal.notes import flag, passed_on
from masoncal.problems import InputError, Problem
from masoncal.settings.batch import GustReference, WindSettings
from masoncal.study.batches import Batch, Entry, open_batch, with_status
from masoncal.study.context import Context
from masoncal.tables.wind import Sites, Stations
from masoncal.wind import network, peaks, sites

GREATEST_STATIONS = 1000
_FROM_SHEET = ("station", "name", "latitude", "longitude", "elevation_m", "file", "exclude")


def run(context: Context) -> None:
    batch = open_batch(context, WindSettings)
    settings, notes = batch.settings, batch.first_notes()
    stations = Stations.typed(batch.frame(_FROM_SHEET))
    entries = [entry for entry in batch.entries if not entry.row["exclude"]]
    records = _screen_all(context, batch, entries)
    place_stations(batch, entries, {name: record.place for name, record in records.items()}, stations, notes)
    check_places(context, batch, entries, stations, notes)
    batch.stop_on_problems()

    rejected, series = _add_peaks(entries, records, settings, stations, notes)
    anemometers = {entry.name: (entry.row["height_m"], entry.row["exposure"]) for entry in entries}
    doubts = []
    if settings.adjust_to:
        own = {name: GustReference(height_m=m, exposure=exposure) for name, (m, exposure) in anemometers.items()}
        network.level(stations, own, settings.adjust_to, notes)
    elif len(set(anemometers.values())) > 1:
        doubts = [flag("unadjusted_heights", "the stations differ in height or exposure; `adjust_to` would level them")]
        notes[""] += doubts
    flag_duplicates({name: record.sha256 + record.part for name, record in records.items()}, notes)
    screened = {name: record.screened for name, record in records.items()}
    doubted = network.choose_stations(stations, screened, list(settings.sites.values()), notes)
    _write_sites(context, stations, doubted, settings, notes)
    stations = with_status(stations, notes)
    context.write_table("stations", stations)
    context.write_table("rejected", rejected)
    context.write_table("series", series)
    context.write_notes("station", notes)
    batch.write_reading(context, {name: record.detected for name, record in records.items()})
    doubts += passed_on("flagged_stations", "station", anemometers, stations["doubts"][list(anemometers)])
    summary = {
        "adjusted_to": settings.adjust_to and settings.adjust_to.model_dump(),
        "anemometers": list(dict.fromkeys(anemometers[name] for name in stations.index[stations["used"]])),
        "doubted_stations": list(doubted),
        "notes": [vars(note) for note in doubts],
    }
    context.write_summary(summary)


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
    entries: list[Entry],
    records: dict[str, Station],
    settings: WindSettings,
    stations: pd.DataFrame,
    notes: network.Notes,
) -> tuple[Readings, Readings]:
    """Returns the tables `rejected` and `series`."""
    recorded, values, rejected, series = stations.loc[list(records)], {}, [], []
    for entry in entries:
        name = entry.name
        if record := records.get(name):
            neighbours = {other: records[other].screened.strong for other in network.witnesses(recorded, name)}
            peak = peaks.settle(record.screened, neighbours, record.window_s, settings.screening, record.describe)
            values[name], found = record.values(peak), [*record.notes, *peak.notes]
            rejected.append(record.rejected(peak) | {"station": name})
            series.append(record.series(peak) | {"station": name})
        else:
            stated = entry.row["peak_gust_ms"]
            gust, found = peaks.typed(stated, entry.row["averaging_s"] or settings.averaging_s, settings.screening)
            values[name] = {"recorded_gust_ms": stated, "peak_gust_ms": gust}
        notes[name].extend(found)
    measured = pd.DataFrame(values.values(), values.keys())
    stations[list(measured)] = Stations.typed(measured)[list(measured)]
    return joined(rejected), joined(series)


def _write_sites(
    context: Context, stations: pd.DataFrame, doubted: dict[str, float], settings: WindSettings, notes: network.Notes
) -> None:
    used, held_out = stations[stations["used"]], pd.DataFrame()
    if used.empty:
        notes[""].append(flag("too_few_stations", "no station has a peak gust"))
        gusts = sites.without_gusts(settings.sites)
    else:
        field = sites.field_of(used, settings)
        stations[["easting_m", "northing_m"]] = sites.projected(used, field, notes)
        gusts, held_out = sites.site_gusts(used, field, settings.sites, notes[""]), sites.held_out(used, field)
    if doubted:
        if_real = sites.field_of(network.if_doubted_are_real(stations, doubted), settings)
        gusts = sites.with_doubted_gusts(gusts, if_real)
    context.write_table("sites", gusts)
    context.write_table("cross_validation", held_out)
    context.write_table("distances", sites.distances(used, settings.sites))
    unused = sorted(stations.index[~stations["used"]])
    for row in Sites.typed(gusts).itertuples():
        method = f"{row.method} interpolation of the stations' peaks"
        context.derive(f"{row.site}/{row.method}", row.gust_ms, method, without=unused)
