"""One station's table to its validated readings, in m/s and on one clock with the event's window."""

from dataclasses import dataclass, replace
from datetime import tzinfo
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa

from masoncal import units
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats, Indices
from masoncal.numerics.readings import Readings, Series
from masoncal.records.channels import Channel
from masoncal.records.table import describe_rows
from masoncal.records.validation import between, validate
from masoncal.records.weather import speeds
from masoncal.records.weather.clock import Clock, clock_in_heading, clocks_in_preamble, on_one_clock
from masoncal.records.weather.picks import distinct, find, lenient_numbers
from masoncal.records.weather.places import Place, place_of
from masoncal.records.weather.stamps import DAY_S, Stamps, read_stamps, rises_of_running_maximum, seconds_of_day, spans
from masoncal.records.weather.station_file import StationTable
from masoncal.settings.batch import WindSettings
from masoncal.settings.zones import LOCAL, STANDARD

# O is west in Spanish and east in German, so it gives no direction.
_COMPASS = "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW".split()  # noqa: SIM905
_REAL = {"rain": (0, 900), "temperature": (-80, 60), "direction": (0, 360)}  # beyond, a number is a mark
_FAHRENHEIT = ("f", "°f", "degf", "deg f")
# Marks and impossible speeds stay in: screening rejects them one by one, with their reasons.
_SCHEMA = pa.DataFrameSchema({"year": pa.Column(int, between(1800, 2200))})


@dataclass(frozen=True)
class StationRecord:
    """`stamps` and `lines` have one entry for each of the readings' rows."""

    readings: Readings
    window_s: tuple[float, float] | None
    stamps: pd.DatetimeIndex
    lines: Indices
    place: Place
    notes: list[Note]
    detected: dict[str, Any]


def station_record(
    table: StationTable, settings: WindSettings, own_zone: tzinfo | None = None, averaging_s: float | None = None
) -> StationRecord:
    """`own_zone` and `averaging_s` are what the sheet says of this station."""
    notes, lines = list(table.notes), table.lines
    stamps = read_stamps(table, settings)
    extremes = np.unique([stamps.times.asi8.argmin(), stamps.times.asi8.argmax()])
    validate(_SCHEMA, pd.DataFrame({"year": stamps.times[extremes].year.astype(int)}, index=lines[extremes]))
    clock = _clock(table, stamps, settings, notes)
    timeline = on_one_clock(stamps.times, clock, stamps.interval_s[0] >= DAY_S, settings, own_zone)
    series, channels, decimal = _all_series(table, stamps, settings, averaging_s or settings.averaging_s, notes)
    readings = Readings(timeline.time_s, series, _direction(table), _rain(table), _temperature(table))
    if table.known.remark:
        notes.append(flag("service_remark", table.known.remark))
    time_s, window_s = timeline.time_s, timeline.window_s
    row = int(np.abs(time_s - window_s[0]).argmin() if window_s else time_s.argmax())
    place = place_of(table, row, f"{stamps.times[row]:%Y%m%d}")
    about = {"decimal": decimal, "date_order": stamps.date_order, "utc_offsets": stamps.times.tz is not None}
    about |= {"clock": clock.name, "stamp": stamps.side, "interval_s": float(stamps.interval_s[0])}
    notes = list(dict.fromkeys([*notes, *timeline.notes]))
    detected = table.detected | about | _description(table, channels)
    return StationRecord(readings, timeline.window_s, timeline.stamps, lines, place, notes, detected)


def _clock(table: StationTable, stamps: Stamps, settings: WindSettings, notes: list[Note]) -> Clock:
    known = table.known
    if stamps.times.tz is not None:
        return Clock("UTC")
    if settings.clock:
        return Clock(settings.clock, "setting")
    stated = clock_in_heading(table.columns.times.headings)
    if stated and not (stated == LOCAL and known.clock == STANDARD):
        return Clock(stated, "heading")
    for pick in table.columns.others["zone"]:
        names = {clock_in_heading(name[:80]) for name in table.values(pick).as_text().unique().to_pylist() if name}
        if len(names) == 1 and (name := names.pop()):
            return Clock(name, "column")
        if settings.window:
            notes.append(flag("clock_assumed", f"'{pick.label.text}' names no one clock, so it was not used"))
    if known.clock and not known.clock_may_differ:
        return Clock(known.clock, "format")
    if stated_above := clocks_in_preamble(table.preamble):
        if len(stated_above) > 1 and settings.window:
            detail = f"the preamble names {' and '.join(stated_above)}, and the first was taken; state the `clock`"
            notes.append(flag("clock_assumed", detail))
        return Clock(stated_above[0], "preamble")
    for pick in table.columns.others["utc"]:
        differences = (seconds_of_day(table.values(pick)) - stamps.of_day_s) % DAY_S
        if not np.isnan(differences).all():
            return Clock("UTC" if np.nanmedian(differences) == 0 else LOCAL, "format")
    return Clock(known.clock, "format", is_assumed=True) if known.clock else Clock()


def _all_series(
    table: StationTable, stamps: Stamps, settings: WindSettings, averaging_s: float | None, notes: list[Note]
) -> tuple[list[Series], list[Channel], str]:
    """A stated averaging time is that of the gusts or, in a record that has none, of the mean speeds."""
    picks = [(role, pick) for role, pick in table.columns.by_role() if role in ("gust", "speed")]
    written = [speeds.read_written(table, pick, settings, notes) for _, pick in picks]
    shown = speeds.unit_by_step(table, [w for (_, pick), w in zip(picks, written, strict=True) if not pick.column.unit])
    has_gusts = any(role == "gust" and (own.numbers >= 0).any() for (role, _), own in zip(picks, written, strict=True))
    series, channels = [], []
    for (role, pick), own in zip(picks, written, strict=True):
        is_mean, column = role == "speed", pick.column
        channels.append(speeds.channel_of(role, pick, own.cell_unit, shown, table, settings, notes))
        factor = channels[-1].factor * column.factor
        hours_index = find(table.labels, column.hours)
        hours = own.packed.get("hours") if hours_index is None else table.cells(hours_index)
        averaged = None if is_mean and has_gusts else averaging_s or speeds.averaging_in_heading(pick.label, is_mean)
        with np.errstate(over="ignore"):
            speeds_ms = own.numbers * factor
        if column.daily and (rises := rises_of_running_maximum(speeds_ms, stamps)) is not None:
            speeds_ms, pick = rises, replace(pick, column=column.model_copy(update={"daily": False}))
        series.append(
            Series(
                heading=pick.label.text,
                is_mean=is_mean,
                ms=speeds_ms,
                factor=factor,
                **vars(spans(table, stamps, pick, own.packed, hours)),
                doubtful=own.doubtful,
                estimated=own.estimated,
                at_most=own.at_most,
                averaging_s=averaged,
                only_notable=column.only_notable,
                unchecked=column.unchecked,
            )
        )
    return series, channels, written[0].decimal


def _supporting(table: StationTable, role: str, scale: float = 1.0, zero: float = 0.0) -> Floats:
    for pick in table.columns.others[role]:
        numbers = lenient_numbers(table.values(pick, coded=True))
        values = (numbers - zero) * (pick.column.factor * scale)
        values[(values < _REAL[role][0]) | (values > _REAL[role][1]) | np.isin(numbers, pick.column.marks)] = np.nan
        return values
    return np.broadcast_to(np.nan, len(table.lines))


def _unit(table: StationTable, role: str) -> str:
    return next((units.fold(pick.label.unit or "") for pick in table.columns.others[role]), "")


def _rain(table: StationTable) -> Floats:
    return _supporting(table, "rain", units.factor(_unit(table, "rain"), "length") or 1.0)


def _temperature(table: StationTable) -> Floats:
    labels = [pick.label for pick in table.columns.others["temperature"]]
    if _unit(table, "temperature") in _FAHRENHEIT or any(label.has(frozenset({"f", "tmpf"})) for label in labels):
        return _supporting(table, "temperature", 5 / 9, 32)
    return _supporting(table, "temperature")


def _direction(table: StationTable) -> Floats:
    unit = _unit(table, "direction")
    degrees = _supporting(table, "direction", 180 / np.pi if unit.startswith("rad") else 10 if unit[:3] == "10s" else 1)
    for pick in table.columns.others["direction"] if np.isnan(degrees).all() else ():
        texts, codes = distinct(table.values(pick, coded=True).text)
        return np.array([22.5 * _COMPASS.index(t) if t in _COMPASS else np.nan for t in texts.to_pylist()])[codes]
    for pick in table.columns.others["direction"]:
        degrees[speeds.judged_by_format(table, pick)] = np.nan
    return degrees


def _description(table: StationTable, speed_channels: list[Channel]) -> dict[str, Any]:
    """What was understood, for `masoncal inspect` and for the stored results."""
    others = [Channel(role, pick.index, pick.label) for role, pick in table.columns.by_role()[len(speed_channels) :]]
    used = table.columns.in_use(table.labels)
    unused = [label.text for index, label in enumerate(table.labels) if label.text and index not in used]
    return {"unused_columns": unused, **describe_rows([*speed_channels, *others], table.lines)}
