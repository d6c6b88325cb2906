"""One wind station, from its row and its record to its peak gust."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime, tzinfo
from typing import Any

import numpy as np
import pandas as pd

from masoncal.notes import Note
from masoncal.problems import InputError, Problem, located, refusal
from masoncal.records.frames import wind_record
from masoncal.settings.batch import WindSettings, parse_zone
from masoncal.stages.batches import Entry, RecordReader
from masoncal.wind.screening import REASONS, Readings, find_peak


@dataclass(frozen=True)
class Station:
    values: dict[str, Any]
    notes: list[Note] = field(default_factory=list)
    rejected: pd.DataFrame | None = None
    detected: dict[str, Any] | None = None
    sha256: str = ""

    def rejected_rows(self) -> Iterator[dict[str, Any]]:
        return iter(()) if self.rejected is None else iter(self.rejected.to_dict("records"))


def screen_station(reader: RecordReader, entry: Entry, settings: WindSettings, sheet: str) -> Station:
    try:
        own_zone = parse_zone(entry.row["timezone"]) if entry.row["timezone"] else None
    except ValueError as error:
        cause, _, remedy = str(error).partition(" | ")
        raise InputError(Problem(cause, remedy, sheet, entry.line, "timezone")) from None
    table, sha256 = reader.read(entry)
    with located(entry.path or ""):
        record = wind_record(table, settings)
        frame = record.frame
        times, window = _one_clock(pd.DatetimeIndex(frame["time"]), settings, own_zone)
    readings = Readings(
        times.as_unit("us").asi8 / 1e6,
        frame["gust_ms"].to_numpy(),
        frame["speed_ms"].to_numpy(),
        np.where(frame["direction_doubtful"], np.nan, frame["direction_deg"]),
        frame["sentinel"].to_numpy(),
        frame["speed_doubtful"].to_numpy(),
    )
    peak = find_peak(readings, window, settings.screening)
    values = {
        "recorded_gust_ms": peak.gust_ms,
        "peak_time": None if peak.index is None else times[peak.index].isoformat(" "),
        "mean_speed_ms": peak.mean_speed_ms,
        "mean_direction_deg": peak.mean_direction_deg,
        "coverage": peak.coverage,
        "readings": peak.accepted,
        "rejected": len(peak.rejected),
    }
    rejected = {
        "station": entry.name,
        "line": frame.index[peak.rejected],
        "time": times[peak.rejected].astype(str),
        "gust_ms": readings.gust_ms[peak.rejected],
        "reason": np.array(REASONS)[peak.reasons],
    }
    return Station(values, [*record.notes, *peak.notes], pd.DataFrame(rejected), record.detected, sha256)


def _one_clock(
    times: pd.DatetimeIndex, settings: WindSettings, own_zone: tzinfo | None
) -> tuple[pd.DatetimeIndex, tuple[float, float] | None]:
    """The readings' times and the window's ends, both with a zone or both without one."""
    zone = parse_zone(settings.timezone) if settings.timezone else None
    window = settings.window
    ends = [window.start, window.end] if window else []
    if times.tz is None and (own_zone or (zone and any(end.tzinfo for end in ends))):
        try:
            times = times.tz_localize(own_zone or zone, ambiguous="infer")
        except ValueError as error:
            raise refusal(
                f"a time is skipped or repeated by the change of clocks ({error})",
                "if the logger keeps standard time, give its fixed offset as the `timezone`, such as UTC+1",
            ) from None
    if times.tz is not None and zone:
        times, ends = times.tz_convert(zone), [end if end.tzinfo else end.replace(tzinfo=zone) for end in ends]
    if ends and (times.tz is None) != (ends[0].tzinfo is None):
        known, unknown = ("record", "window") if times.tz else ("window", "record")
        raise refusal(
            f"the {known} has a time zone, but the {unknown} has none",
            f"add `timezone:` to batch.yaml with the {unknown}'s zone, such as America/Bogota or UTC-5",
        )
    return times, (_seconds(ends[0]), _seconds(ends[1])) if ends else None


def _seconds(moment: datetime) -> float:
    return (moment if moment.tzinfo else moment.replace(tzinfo=UTC)).timestamp()
