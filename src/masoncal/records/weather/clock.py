"""The clock that a station's file keeps, and its stamps and the event's window on one clock."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo

import pandas as pd

from masoncal import units
from masoncal.notes import Note, correction, flag
from masoncal.numerics.arrays import Floats
from masoncal.problems import refusal
from masoncal.settings.batch import WindSettings
from masoncal.settings.zones import LOCAL, STANDARD, parse_zone

# Hours ahead of UTC. CST, EST, IST, AST and BST mean different zones in different countries.
_ABBREVIATIONS = {
    **dict.fromkeys(["UT", "ZULU", "WET", "TMG", "TU"], 0.0),
    **dict.fromkeys(["CET", "MEZ", "MET", "WEST"], 1.0),
    **dict.fromkeys(["CEST", "MESZ", "EET", "SAST"], 2.0),
    **{"EEST": 3, "MSK": 3, "AWST": 8, "JST": 9, "ACST": 9.5, "AEST": 10, "ACDT": 10.5, "AEDT": 11, "NZST": 12},
    **{"NZDT": 13, "BRT": -3, "ADT": -3, "EDT": -4, "COT": -5, "CDT": -5, "MDT": -6, "MST": -7, "PDT": -7},
    **{"PST": -8, "AKDT": -8, "AKST": -9, "HST": -10},
}
_NATIONAL = {"EST": -5.0, "CST": -6.0, "AST": -4.0, "BST": 1.0, "IST": 5.5}  # unless the stated zone shows another
_ALSO_WORDS = {"MET", "WET", "WEST", "TU"}
_GREATEST_OFFSET_MIN = 14 * 60
_STATED_OFFSET = re.compile(r"(?:utc|gmt) offset[^\d+-]{0,20}([-+]?\d{1,5}(?:\.\d+)?)\s*(?:h\w*)?$")
_OFFSET = re.compile(
    r"(?:(?<![a-z])|(?<=date|time))(?:utc|gmt|(?<=\()z(?=\)))(?![a-z]) ?(?:([-+−]) ?([01]?\d(?::?[0-5]\d)?)(?!\d))?",
    re.IGNORECASE,
)
_NAMED = re.compile(r"\b(?:Africa|America|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Canada|Etc)/[\w/+-]+")
# An abbreviation in a preamble, and not a word of a station's name such as LOGAN, UT.
_IN_SENTENCE = re.compile(r"(?:[(\[:=>] *|\b(?:[a-z]+|[Tt]imes?|[Zz]one|Zeit\w*|Hora\w*),? +)([A-Z]{2,4})\b(?! [A-Z])")
_PHRASES = {
    "UTC": r"universal (coordinated )?time|coordinated universal|greenwich mean|tiempo universal",
    STANDARD: r"\blst\b|standard time|hora estandar|normalzeit|winterzeit|no (daylight|dst)",
    LOCAL: r"\blocal\b|ortszeit|\bldt\b",
}
_OF_TIMES = re.compile(r"\b(time\w*|zone|tz|clock|stamps?|dates?|hours?|hora\w*|zona|fuso|\w*zeit\w*|tijd|hh)\b")
_OF_ONE_MOMENT = re.compile(r"\d:\d\d:\d\d|generat|prepared|created|download|export|printed|erstellt|generiert|updated")


@dataclass(frozen=True)
class Clock:
    """`name` is a zone, an abbreviation, `local` or `standard`. `source` says where it was stated."""

    name: str = LOCAL
    source: str = ""
    is_assumed: bool = False


@dataclass(frozen=True)
class Timeline:
    """`stamps` are for people. `time_s` and `window_s` are seconds on one clock, which is UTC where that is known."""

    stamps: pd.DatetimeIndex
    time_s: Floats
    window_s: tuple[float, float] | None
    notes: list[Note]


def clock_in_heading(text: str, any_case: bool = True) -> str | None:
    if named := _NAMED.search(text):
        return named[0] if _is_zone(named[0]) else None
    if offset := _OFFSET.search(text):
        return f"UTC{offset[1].replace('−', '-')}{offset[2]}" if offset[1] else "UTC"
    for token in re.findall(r"[A-Za-z]+", text) if any_case else _IN_SENTENCE.findall(text):
        upper = token.upper() if any_case and token.upper() not in _ALSO_WORDS else token
        if upper in _ABBREVIATIONS or upper in _NATIONAL:
            return upper
    folded = units.fold(text).replace("_", " ")
    return next((name for name, phrase in _PHRASES.items() if re.search(phrase, folded)), None)


def clocks_in_preamble(lines: list[str]) -> list[str]:
    """Those of the lines that speak of the readings' times, and not of when the file was made. The first is taken."""
    found: list[str | None] = []
    for line in lines:
        plain = units.fold(line).replace("_", " ")
        if (stated := _STATED_OFFSET.search(plain)) and (offset := _as_offset(float(stated[1]))):
            return [offset]
        if _OF_TIMES.search(plain) and not _OF_ONE_MOMENT.search(plain):
            clock = clock_in_heading(line, any_case=False)
            local, utc = re.search(_PHRASES[LOCAL], plain), _OFFSET.search(plain)
            if clock == "UTC" and local and utc:  # as in "local times, not UTC"
                return [LOCAL, clock] if local.start() < utc.start() else [clock, LOCAL]
            found.append(clock)
    names = list(dict.fromkeys(filter(None, found)))
    return [name for name in names if name != LOCAL] or names


def offset_of(name: str, zone: tzinfo | None) -> str | None:
    """An abbreviation such as CDT as -0500; None if it is not known, or needs a zone that uses it."""
    if name in _NATIONAL and name not in _names_of(zone):
        raise refusal(
            f"{name} means different zones in different countries", "add the record's `timezone` to batch.yaml"
        )
    is_known = name in {*_ABBREVIATIONS, *_NATIONAL, "UTC"}
    return f"{datetime(2020, 1, 1, tzinfo=_zone_of(Clock(name), 2020, None, None, zone)):%z}" if is_known else None


def _as_offset(number: float) -> str | None:
    """From hours, minutes or seconds, whichever it can be."""
    minutes = next((number * size for size in (60, 1, 1 / 60) if abs(number * size) <= _GREATEST_OFFSET_MIN), None)
    if minutes is None:
        return None
    return f"UTC{'-' if minutes < 0 else '+'}{int(abs(minutes) // 60)}:{round(abs(minutes)) % 60:02}"


def on_one_clock(
    stamps: pd.DatetimeIndex, clock: Clock, is_daily: bool, settings: WindSettings, own_zone: tzinfo | None
) -> Timeline:
    """`own_zone` is the station's, from the sheet. The window is in the batch's zone."""
    zone = parse_zone(settings.timezone) if settings.timezone else None
    ends = [settings.window.start, settings.window.end] if settings.window else []
    is_window_zoned = any(end.tzinfo for end in ends)
    notes: list[Note] = []
    if stamps.tz is None:
        kept = _zone_of(clock, stamps[-1].year, own_zone, zone if is_window_zoned else None, zone)
        stamps = _localised(stamps, kept, is_daily) if kept else stamps
        notes += _clock_notes(clock, kept, own_zone, zone, bool(ends), is_window_zoned)
    if stamps.tz is not None and (zone or clock.source in ("preamble", "format", "column")):
        shown = zone or stamps.tz
        stamps, ends = stamps.tz_convert(shown), [end if end.tzinfo else end.replace(tzinfo=shown) for end in ends]
    if ends and (stamps.tz is None) != (ends[0].tzinfo is None):
        known, unknown = ("record", "window") if stamps.tz else ("window", "record")
        raise refusal(
            f"the {known} has a time zone, but the {unknown} has none",
            f"add `timezone:` to batch.yaml with the {unknown}'s zone, such as America/Bogota or UTC-5",
        )
    # Plain local times are compared with the window as they stand, and moved only to meet other stations' times.
    moment = ends[0] if ends else stamps[0].to_pydatetime(warn=False)
    ahead = zone.utcoffset(moment) if zone and stamps.tz is None else None
    shift = ahead.total_seconds() if ahead else 0.0
    seconds = [(end if end.tzinfo else end.replace(tzinfo=UTC)).timestamp() - shift for end in ends]
    return Timeline(stamps, stamps.as_unit("us").asi8 / 1e6 - shift, (seconds[0], seconds[1]) if ends else None, notes)


def _is_zone(name: str) -> bool:
    try:
        return bool(parse_zone(name))
    except ValueError:
        return False


def _zone_of(
    clock: Clock, year: int, own_zone: tzinfo | None, needed: tzinfo | None, zone: tzinfo | None
) -> tzinfo | None:
    """None for plain local times that can stay as they are. `needed` is their zone where they cannot."""
    home = own_zone or zone
    seasons = [datetime(year, month, 15, tzinfo=home) for month in (1, 7)] if home else []
    if clock.name == LOCAL or (clock.is_assumed and own_zone):
        return own_zone or needed
    if clock.name == STANDARD:
        return timezone(min(season.utcoffset() or timedelta(0) for season in seasons)) if home else None
    if hours := [s.utcoffset() or timedelta(0) for s in seasons if s.tzname() == clock.name and clock.name != "UTC"]:
        return timezone(hours[0])
    offsets = _ABBREVIATIONS | _NATIONAL
    return timezone(timedelta(hours=offsets[clock.name])) if clock.name in offsets else parse_zone(clock.name)


def _localised(stamps: pd.DatetimeIndex, zone: tzinfo, is_daily: bool) -> pd.DatetimeIndex:
    if is_daily:
        return stamps.tz_localize(zone, ambiguous=[False] * len(stamps), nonexistent="shift_forward")
    try:
        if stamps[0] > stamps[-1]:
            return stamps[::-1].tz_localize(zone, ambiguous="infer")[::-1]
        return stamps.tz_localize(zone, ambiguous="infer")
    except ValueError as error:
        raise refusal(
            f"a time is skipped or repeated by the change of clocks ({error})",
            "if the logger keeps standard time, add `clock: standard` to batch.yaml",
        ) from None


def _clock_notes(
    clock: Clock, kept: tzinfo | None, own: tzinfo | None, zone: tzinfo | None, has_window: bool, is_zoned: bool
) -> list[Note]:
    if not clock.source or clock.name == LOCAL:
        return []
    notes = [correction("clock", f"the times are in {kept or 'standard time'}, by the file's {clock.source}")]
    if clock.source == "setting":
        notes = []
    home = own or zone
    doubt = None
    if not zone and not is_zoned:
        doubt = f"the window was taken to be in {kept or 'standard time'} too; give its `timezone` in batch.yaml"
    elif clock.is_assumed and not own and str(zone) != clock.name:
        doubt = f"the file does not say which clock was chosen for it, and {kept} was taken; state its `clock`"
    elif clock.name in _NATIONAL and clock.name not in _names_of(home):
        doubt = f"{clock.name} was taken as {kept}, but means another zone in some countries; state the `clock`"
    return [*notes, flag("clock_assumed", doubt)] if doubt and has_window else notes


def _names_of(zone: tzinfo | None) -> list[str | None]:
    return [datetime(2020, month, 15, tzinfo=zone).tzname() for month in (1, 7)]
