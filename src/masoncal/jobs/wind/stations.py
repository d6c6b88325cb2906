"""The wind stations of one file, from their rows in the sheet to their screened readings."""

from dataclasses import dataclass
from datetime import tzinfo
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from masoncal.notes import Note
from masoncal.problems import InputError, Problem, collected, located
from masoncal.provenance.digests import digest
from masoncal.records.sources import archives
from masoncal.records.weather.places import Place
from masoncal.records.weather.record import StationRecord, station_record
from masoncal.records.weather.station_file import StationTable, choose_station, read_stations
from masoncal.settings.batch import WindSettings
from masoncal.settings.zones import parse_zone
from masoncal.study.batches import Batch, Entry, read_bounded
from masoncal.wind.columns import Gust
from masoncal.wind.outline import extremes
from masoncal.wind.peaks import Peak
from masoncal.wind.screening import Screened, screen
from masoncal.wind.window import Window

# Columns of a table. A frame for each of a thousand stations would cost more than screening them.
Readings = dict[str, Any]


def joined(parts: list[Readings]) -> Readings:
    """One under another. The first column of each part gives its length, and a single value fills its column."""
    lengths = [len(next(iter(part.values()))) for part in parts]
    return {
        name: np.concatenate([_filled(part[name], length) for part, length in zip(parts, lengths, strict=True)])
        for name in (parts[0] if parts else ())
    }


def _filled(values: Any, length: int) -> Any:
    """Text is shared between the rows, and not copied into each."""
    return np.broadcast_to(np.array(values, object) if isinstance(values, str) else values, length)


def _arrays(frame: pd.DataFrame) -> Readings:
    return {"row": frame["row"].to_numpy(int)} | {name: frame[name].to_numpy() for name in frame if name != "row"}


@dataclass(frozen=True)
class Station:
    """`rows` holds the `line` and the `stamp` of each row that the screening names."""

    screened: Screened
    window_s: Window | None
    rows: pd.DataFrame
    place: Place
    notes: list[Note]
    detected: dict[str, Any]
    sha256: str
    part: str  # which of the file's stations it is

    def time_of(self, gust: Gust) -> str:
        """The time of the gust where the file gives one, and otherwise its row's stamp."""
        return self._moment(gust, gust.shown_s)

    def describe(self, gust: Gust) -> str:
        return f"{gust.recorded_ms:.4g} m/s at {self.time_of(gust)} (line {self.rows['line'][gust.row]})"

    def values(self, peak: Peak) -> dict[str, Any]:
        screened = self.screened
        values: dict[str, Any] = {
            "mean_speed_ms": screened.mean_speed_ms,
            "mean_direction_deg": screened.mean_direction_deg,
            "coverage": screened.coverage,
            "readings": screened.accepted,
            "rejected": len(peak.rejected),
        }
        if gust := peak.gust:
            values |= {
                "peak_gust_ms": gust.ms,
                "recorded_gust_ms": gust.recorded_ms,
                "peak_time": self.time_of(gust),
                "peak_from": self._moment(gust, gust.start_s),
                "peak_to": self._moment(gust, gust.end_s),
                "peak_line": int(self.rows["line"][gust.row]),
                "peak_column": gust.column.heading,
            }
        if peak.doubted:
            values |= {"doubted_gust_ms": peak.doubted.ms, "doubted_time": self.time_of(peak.doubted)}
        return values

    def rejected(self, peak: Peak) -> Readings:
        return self._located(_arrays(peak.rejected))

    def series(self, peak: Peak) -> Readings:
        """Each reason's rejected readings are thinned apart, so that a few spikes show among many gaps."""
        parts = [_arrays(self.screened.outline) | {"role": "accepted", "reason": ""}]
        if gust := peak.gust:
            values = {"row": [gust.row], "column": gust.column.heading, "gust_ms": gust.recorded_ms}
            parts.append(values | {"role": "peak", "reason": "", "stretch": np.nan})
        rejected = _arrays(peak.rejected)
        times = self._stamps(rejected["row"]).asi8.astype(float)
        for reason in sorted(set(rejected["reason"])):
            own = np.flatnonzero(rejected["reason"] == reason)
            own = own[np.argsort(times[own], kind="stable")]
            gusts = rejected["gust_ms"][own].astype(float)
            kept = own[extremes(times[own], np.where(np.isnan(gusts), 0, gusts))]
            parts.append(
                {name: each[kept] for name, each in rejected.items()} | {"role": "rejected", "stretch": np.nan}
            )
        return self._located(joined(parts))

    def _stamps(self, rows: Any) -> Any:
        return self.rows["stamp"].array[self.rows.index.get_indexer(rows)]

    def _located(self, readings: Readings) -> Readings:
        rows = readings.pop("row")
        lines = self.rows["line"].to_numpy()[self.rows.index.get_indexer(rows)]
        return {"line": lines, "time": np.asarray(self._stamps(rows).astype(str), object)} | readings

    def _moment(self, gust: Gust, seconds: float) -> str:
        return str((self.rows["stamp"][gust.row] + pd.Timedelta(seconds=round(seconds - gust.stamp_s))).isoformat(" "))


def screen_file(root: Path, batch: Batch[WindSettings], entries: list[Entry]) -> dict[str, Station]:
    """The entries all name one file, which is parsed once. Their problems go to the batch."""
    path, settings = entries[0].path or "", batch.settings
    stations = {}
    with collected(batch.problems), located(path):
        raw = read_bounded(root / path)
        sha256 = digest(raw)

        @lru_cache(maxsize=1)
        def tables_of(member: str) -> list[StationTable]:
            return read_stations(raw, settings, member)

        for entry in entries:
            with collected(batch.problems), located(path):
                member = archives.member_for(raw, entry.name)
                table = choose_station(tables_of(member), list(filter(None, [entry.name, entry.row["name"]])))
                record = station_record(table, settings, _own_zone(entry, batch.sheet), entry.row["averaging_s"])
                stations[entry.name] = _screened(record, settings, sha256, f"{member}:{table.names[0]}")
    return stations


def _own_zone(entry: Entry, sheet: str) -> tzinfo | None:
    try:
        return parse_zone(entry.row["timezone"]) if entry.row["timezone"] else None
    except ValueError as error:
        cause, _, remedy = str(error).partition(" | ")
        raise InputError(Problem(cause, remedy, sheet, entry.line, "timezone")) from None


def _screened(record: StationRecord, settings: WindSettings, sha256: str, part: str) -> Station:
    """Only the rows that are named are kept, so that a thousand long records fit in memory."""
    screened = screen(record.readings, record.window_s, settings.screening)
    gusts = filter(None, [screened.best, screened.nearby, *screened.aside])
    listed = [*screened.rejected["row"].tolist(), *screened.outline["row"].tolist()]
    named = sorted({*listed, *(gust.row for gust in gusts)})
    rows = pd.DataFrame({"line": record.lines[named], "stamp": record.stamps[named]}, index=named)
    return Station(screened, record.window_s, rows, record.place, record.notes, record.detected, sha256, part)
