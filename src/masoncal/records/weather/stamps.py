"""The stamp of each row of a station's file, and the time that each of its readings covers."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from masoncal import units
from masoncal.numerics.arrays import Floats
from masoncal.problems import InputError
from masoncal.records import vocabulary as word
from masoncal.records.sources.grid import Cells
from masoncal.records.times import parse_times
from masoncal.records.weather.clock import offset_of
from masoncal.records.weather.picks import Pick, groups, lenient_numbers, matches
from masoncal.records.weather.station_file import StationTable
from masoncal.settings.batch import WindSettings
from masoncal.settings.station_format import Stamp
from masoncal.settings.zones import parse_zone

HOUR_S, DAY_S = 3600.0, 86400.0
_TYPICAL_OF = 20_000  # steps
_ZONES_IN_FILE = 4
_LATE_S = 120.0  # a gust's time may lie this far outside its interval, by rounding
_UNIX = r"^1[0-8]\d{8}(\.\d+)?$"  # 2001 to 2030; as a compact date it would be before 1900
_TIME_OF_DAY = r"(?i)^(?P<hour>\d\d?):(?P<minute>\d\d)(?::\d\d(?:\.\d+)?)? ?(?P<half>[ap])?\.? ?m?\.?$"
_ENDING = re.compile(r"(hour|period|interval)s? ending|end of (the |each )?(averaging )?(hour|period|interval)")
_STARTING = re.compile(
    r"(hour|period|interval)s? (start|beginn)ing|(start|beginning) of (the |each )?(averaging )?(hour|period|interval)"
)


@dataclass(frozen=True)
class Stamps:
    """`side` says which end of its interval a stamp is, if that is known. `interval_s` is each row's."""

    times: pd.DatetimeIndex
    date_order: str
    side: Stamp | None
    interval_s: Floats

    @cached_property
    def of_day_s(self) -> Floats:
        return self.times.as_unit("us").asi8 / 1e6 % DAY_S


@dataclass(frozen=True)
class Spans:
    """The fields of `Series` that say when."""

    interval_s: Floats
    from_s: Floats
    to_s: Floats
    gust_from_s: Floats
    gust_to_s: Floats


def read_stamps(table: StationTable, settings: WindSettings) -> Stamps:
    columns = table.columns.times
    cells, has_hour_24 = _joined(table, columns.date, columns.time)
    cells = replace(cells, text=_with_offsets(cells.text, settings))
    stated = "year_first" if len(columns.date) > 1 else settings.date_order or table.known.date_order
    times, order = parse_times(cells, (columns.time or columns.date)[0].label.text, stated)
    for year, hours in table.known.hours_ahead_until.items():
        times = times - pd.to_timedelta(hours * (times.year < year), unit="h")
    seconds = times.as_unit("us").asi8 / 1e6
    shows_times = matches(cells.text[:_TYPICAL_OF:100], r":|\d{10}|\d[T _]\d{4}").any()
    if not shows_times and not (seconds % DAY_S).any():
        return Stamps(times, order, settings.stamp or "start", np.full(len(times), DAY_S))
    side = settings.stamp or table.known.stamp or _stated_side(table) or ("end" if has_hour_24 else None)
    return Stamps(times, order, side, _intervals(seconds))


def spans(table: StationTable, stamps: Stamps, pick: Pick, packed: dict[str, Cells], hours: Cells | None) -> Spans:
    """`packed` may give the gust's time as `at`."""
    column, interval, side = pick.column, stamps.interval_s, stamps.side
    if column.minutes:
        interval, side = np.full(len(interval), 60 * column.minutes), "start" if side == "start" else "end"
    if hours is not None:
        stated = HOUR_S * lenient_numbers(hours)
        interval = np.where((stated > 0) & (stated <= DAY_S), stated, interval)
    none = np.broadcast_to(0.0, len(interval))
    start, end = none if side == "start" else -interval, none if side == "end" else interval
    if column.daily:
        interval, start = np.full(len(interval), DAY_S), -stamps.of_day_s
        end = start + DAY_S
    at = packed.get("at") or (None if pick.at is None else table.cells(pick.at))
    if at is None:
        return Spans(interval, start, end, start, end)
    blown, length = _gust_offsets(at, pick, stamps, start, end)
    is_timed = (blown >= start - _LATE_S) & (blown <= end + _LATE_S)
    return Spans(interval, start, end, np.where(is_timed, blown - length, start), np.where(is_timed, blown, end))


def rises_of_running_maximum(speeds: Floats, stamps: Stamps) -> Floats | None:
    """If the day's greatest gust so far stands in every row, the readings that changed it, and NaN for the others."""
    order = np.argsort(stamps.times.asi8, kind="stable")
    steps, same_day = np.diff(speeds[order]), np.diff(stamps.of_day_s[order]) > 0
    if not (steps[same_day] > 0).any() or np.isnan(speeds).mean() > 0.5:
        return None
    rises = np.full(len(speeds), np.nan)
    changed = order[1:][steps != 0]
    rises[changed] = speeds[changed]
    return rises


def seconds_of_day(cells: Cells) -> Floats:
    """From 14:20, 2:20 pm, 1420, or 24 for 00:24; NaN for anything else."""
    parts = groups(_with_colon(_whole_text(cells)), _TIME_OF_DAY)
    hour, minute = (lenient_numbers(Cells(parts[name], None, cells.lines)) for name in ("hour", "minute"))
    is_afternoon = matches(parts["half"], "[pP]")
    hour = np.where(matches(parts["half"], "."), hour % 12 + 12 * is_afternoon, hour)
    return np.where((hour <= 24) & (minute < 60), HOUR_S * hour + 60 * minute, np.nan)


def _gust_offsets(at: Cells, pick: Pick, stamps: Stamps, start: Floats, end: Floats) -> tuple[Floats, float]:
    """From each stamp to the end of the time in which its gust blew, and that time's length."""
    kind, name = pick.column.at_is, pick.label.text
    is_whole = matches(at.text, r"\w[-/. ]\w+[-/., ]+\d+.*\d:\d\d")
    if is_whole.any():
        offsets, rows = np.full(len(start), np.nan), np.flatnonzero(is_whole)
        try:
            moments = parse_times(at.take(rows), name, stamps.date_order)[0]
            offsets[rows] = (moments - stamps.times[rows]).total_seconds()
        except (InputError, TypeError):  # unreadable, or with a zone that the stamps lack: the interval stands
            pass
        return offsets, 0.0
    if kind == "time" and not matches(_whole_text(at), r":|\d{3}").any() and (end - start >= DAY_S).all():
        return np.full(len(start), np.nan), 0.0  # these may be hours, counted from 0 or from 1
    period = HOUR_S if kind == "minute" else DAY_S
    position = seconds_of_day(at) if kind == "time" else lenient_numbers(at) * (HOUR_S if kind == "hour" else 60)
    ahead = position - stamps.of_day_s
    if kind == "hour":
        return ahead, HOUR_S
    return np.where(start < 0, end - (end - ahead) % period, ahead % period), 0.0


def _stated_side(table: StationTable) -> Stamp | None:
    columns = table.columns
    labels = [pick.label for pick in (*columns.gusts, *columns.times.date, *columns.times.time)]
    preamble = units.fold(" ".join(table.preamble)[-10_000:])
    ends = any(label.has(word.ENDING) for label in labels) or bool(_ENDING.search(preamble))
    starts = any(label.has(word.STARTING) for label in labels) or bool(_STARTING.search(preamble))
    if ends == starts:
        return None
    return "end" if ends else "start"


def _intervals(seconds: Floats) -> Floats:
    """The record's usual step or, where it runs for a while at a longer one of up to an hour, that step."""
    steps = np.abs(np.diff(seconds))
    sample = np.diff(np.unique(seconds[:_TYPICAL_OF]))
    usual = min(float(np.median(sample)), DAY_S) if len(sample) else 0.0
    if not len(longer := np.flatnonzero(steps > usual)):
        return np.broadcast_to(usual, len(seconds))
    intervals = np.full(len(seconds), usual)
    padded = np.concatenate([[0], steps, [0]])
    intervals[longer + 1] = np.minimum(steps[longer], np.maximum(padded[longer], padded[longer + 2]))
    return intervals.clip(usual, max(usual, HOUR_S))


def _with_offsets(text: pa.Array, settings: WindSettings) -> pa.Array:
    """A zone's abbreviation at the end of each time, as its offset."""
    if not matches(text[:1], r" [A-Z]{3,4}$").any():
        return text
    text = pc.replace_substring_regex(text, r"([-+]\d\d:?\d\d) [A-Z]+$", r"\1")
    zone = parse_zone(settings.timezone) if settings.timezone else None
    for name in filter(None, groups(text, r" (?P<name>[A-Z]{3,4})$")["name"].unique().to_pylist()[:_ZONES_IN_FILE]):
        if offset := offset_of(name, zone):
            text = pc.replace_substring_regex(text, f" {name}$", f" {offset}")
    return text


def _whole_text(cells: Cells) -> pa.Array:
    """A number that a spreadsheet stored, or that was written as 5.0, as its digits."""
    text = cells.as_text()
    return pc.replace_substring_regex(text, r"^(\d+)\.0+$", r"\1") if matches(text[:1], r"\.0+$").any() else text


def _with_colon(text: pa.Array) -> pa.Array:
    """1420 as 14:20, and 24 as 00:24."""
    return pc.replace_substring_regex(pc.utf8_lpad(text, 4, "0"), r"^(\d\d)(\d\d)([^\d:]|$)", r"\1:\2\3")


def _joined(table: StationTable, date: list[Pick], time: list[Pick]) -> tuple[Cells, bool]:
    """The columns as one of text, and whether the hours run from 1 to 24."""
    first = table.values(date[0])
    text = _whole_text(first)
    if date[0].label.unit == "unix" or (len(date) == 1 and matches(text[:100], _UNIX).all()):
        moments = pd.to_datetime(lenient_numbers(first), unit="s", utc=True).strftime("%Y-%m-%d %H:%M:%S.%fZ")
        return Cells(pa.array(moments, text.type), None, first.lines), False

    def join(parts: list[pa.Array], mark: str) -> pa.Array:
        return pc.binary_join_element_wise(*parts, pa.scalar(mark, text.type))

    if len(date) == 2:
        years = pd.to_datetime(text.to_pandas(), format="%Y", errors="coerce")
        days = lenient_numbers(table.values(date[1]))
        days = pd.to_timedelta(np.where((days >= 1) & (days <= 366), days - 1, np.nan), unit="D")
        text = pa.array((years + days).dt.strftime("%Y-%m-%d"), text.type)
    elif len(date) == 3:
        text = join([text, *(_whole_text(table.values(pick)) for pick in date[1:])], "-")
    if not time:
        return Cells(text, None, first.lines), False
    parts = [_whole_text(table.values(pick)) for pick in time]
    clock = parts[0]
    if len(parts) > 1:
        clock = join([clock, *(pc.utf8_lpad(part, 2, "0") for part in parts[1:])], ":")
    elif not matches(clock, r":|\d{3}").any() and not (lenient_numbers(Cells(clock, None, first.lines)) > 24).any():
        clock = pc.replace_substring_regex(clock, r"^(\d+)h?", r"\1:00")
    elif not matches(clock, ":").any():
        clock = _with_colon(clock)
    text = pc.replace_substring_regex(text, "[T ]00:00:00$", "")
    return Cells(join([text, clock], " "), None, first.lines), bool(matches(clock, "^24:").any())
