"""A station's peak gust and its doubted gust, once the weather and the other stations have been heard."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import pandas as pd

from masoncal.codes.gust_duration import CODE_GUST_S, to_code_gust
from masoncal.notes import Note, correction, flag, skipped
from masoncal.settings.batch import Screening
from masoncal.wind import faults, storms
from masoncal.wind.columns import Gust
from masoncal.wind.screening import Screened
from masoncal.wind.window import Window, reaches_outside

_ROUNDING = 1.02  # one gust may stand in two columns, in different units
_DAY_S = 86400.0  # a day's mean speed says nothing of its gust
_WITNESSES_NAMED = 5  # more would only lengthen the note
_LONG_AVERAGING_S = 60.0  # beyond, a thunderstorm's gust has little to do with the speed
_INTERLEAVED = 0.2  # the share of repeated times that suggests two stations
_DOUBTS = {
    "window_edge": ("gust_at_window_edge", "overlaps the window's edge, and may have blown inside it"),
    "implied": ("mean_speed_as_gust", "is a mean speed with no gust, and implies one of {ms:.4g} m/s"),
    "unchecked": ("higher_gust_doubted", "is in a column that is not used for the peak"),
    "quality_flag": ("higher_gust_doubted", "is doubted by the file's quality flag"),
    "spike": ("higher_gust_doubted", "looks like a spike, but may be real"),
    "stuck": ("higher_gust_doubted", "does not change as wind does, but may be real"),
    "sentinel": ("higher_gust_doubted", "is a usual mark for no reading, but may be real"),
}


@dataclass(frozen=True)
class Peak:
    gust: Gust | None
    doubted: Gust | None
    rejected: pd.DataFrame
    notes: list[Note]


def settle(
    screened: Screened,
    neighbours: Mapping[str, storms.StrongGusts],
    span: Window | None,
    rules: Screening,
    describe: Callable[[Gust], str],
) -> Peak:
    """A spike that a storm vouches for is taken back. `describe` names a reading for people."""

    def signs(gust: Gust) -> list[str]:
        others = storms.witnesses(gust.ms, gust.start_s, gust.end_s, neighbours)
        return [*gust.signs, f"{', '.join(others[:_WITNESSES_NAMED])} read a like gust"] if others else gust.signs

    spikes = (gust for gust in screened.aside if gust.reason == "spike" and _is_within(gust, span))
    restored = [gust for gust in spikes if gust.ms <= faults.EXTREME_MS and signs(gust)]
    peak = restored[0] if restored else screened.best
    rejected = screened.rejected
    for gust in restored:
        rejected = rejected[(rejected["row"] != gust.row) | (rejected["column"] != gust.column.heading)]
    higher = [gust for gust in screened.aside if peak is None or _is_higher(gust, peak)]
    notes = _rejection_notes(rejected)
    if screened.outside:
        notes.append(skipped("outside_window", f"{screened.outside} readings lie outside the window"))
    if (nearby := screened.nearby) and (peak is None or nearby.ms > peak.ms):
        notes.append(flag("higher_gust_nearby", f"{describe(nearby)} blew outside the window, and was not used"))
    if peak is None:
        notes.append(flag("no_readings", "no sound reading lies in the window, so the station is not used"))
    else:
        notes += _record_notes(screened, rules)
        notes += _peak_notes(peak, describe(peak), signs(peak) if peak.isolated else [], span)
    for reason in dict.fromkeys(gust.reason for gust in higher):
        gust = next(gust for gust in higher if gust.reason == reason)
        code, why = _DOUBTS[reason]
        notes.append(flag(code, f"{describe(gust)} {why.format(ms=gust.ms)}"))
    return Peak(peak, higher[0] if higher else None, rejected, notes)


def typed(stated_ms: float, averaging_s: float | None, rules: Screening) -> tuple[float | None, list[Note]]:
    """A peak that the sheet states, as the code's gust; None if it is a mark for no reading."""
    if stated_ms == 0 or faults.is_mark(stated_ms, rules):
        detail = f"{stated_ms:.4g} m/s is a usual mark for no reading, so the station is not used"
        return None, [flag("mark_as_peak", detail)]
    if not averaging_s or averaging_s == CODE_GUST_S:
        return stated_ms, []
    factor = to_code_gust(averaging_s)
    return stated_ms * factor, _averaging_notes(averaging_s, factor)


def _averaging_notes(averaging_s: float, factor: float) -> list[Note]:
    notes = [correction("averaging_time", f"the speed over {averaging_s:g} s was multiplied by {factor:.4f}")]
    if averaging_s >= _LONG_AVERAGING_S:
        detail = f"the gust is estimated from a speed over {averaging_s:g} s, and would be higher in a thunderstorm"
        notes.append(flag("estimated_gust", detail))
    return notes


def _is_within(gust: Gust, span: Window | None) -> bool:
    return span is None or span[0] <= (gust.start_s + gust.end_s) / 2 <= span[1]


def _is_higher(gust: Gust, peak: Gust) -> bool:
    in_one_column = gust.column == peak.column and gust.reason != "unchecked"
    return gust.ms > (peak.ms if in_one_column else peak.ms * _ROUNDING)


def _rejection_notes(rejected: pd.DataFrame) -> list[Note]:
    notes = []
    for reason, values in rejected.groupby("reason")["gust_ms"]:
        notes.append(skipped(str(reason), f"{len(values)} readings rejected; rejected.csv lists them"))
        if reason in ("spike", "stuck", "impossible"):
            notes.append(flag(f"{reason}_readings", f"{len(values)} readings, of up to {values.max():.4g} m/s"))
    return notes


def _record_notes(screened: Screened, rules: Screening) -> list[Note]:
    notes = []
    if repeats := screened.repeated_times:
        notes.append(flag("conflicting_timestamps", f"{repeats} times repeat with another gust; all were kept"))
    if repeats > max(_INTERLEAVED * screened.accepted, 1):
        detail = "many times repeat with another gust; if the file holds several stations, name its `station` column"
        notes.append(flag("several_stations", detail))
    if screened.coverage < rules.least_coverage:
        detail = f"sound readings cover {screened.coverage:.0%} of the window; a higher gust may be missing"
        notes.append(flag("low_coverage", detail))
    elif screened.gap_at_peak:
        notes.append(flag("gap_at_peak", "the record has a gap right beside its peak; a higher gust may be missing"))
    return notes


def _peak_notes(peak: Gust, named: str, signs: list[str], span: Window | None) -> list[Note]:
    notes, series = [], peak.column
    if series.averaging_s and peak.ms != peak.recorded_ms:
        notes += _averaging_notes(series.averaging_s, peak.ms / peak.recorded_ms)
    if series.is_mean:
        notes.append(flag("mean_speed_as_gust", f"the peak, {named}, is a mean speed, with no gust as high beside it"))
    if peak.is_estimate:
        notes.append(flag("estimated_gust", f"the file marks the peak, {named}, as an estimate or a lower bound"))
    if peak.is_bound:
        notes.append(flag("below_threshold", f"the peak, {named}, is the least gust that the station reports"))
    if span and reaches_outside(peak.start_s, peak.end_s, span):
        notes.append(flag("peak_at_window_edge", f"the peak, {named}, may have blown outside the window"))
    if peak.isolated and peak.ms <= faults.EXTREME_MS and (signs or peak.unjudged or peak.interval_s >= _DAY_S):
        why = "; ".join(signs) or "its interval can hold a whole storm"
        notes.append(flag("squall", f"the peak stands far above the readings beside it, and was kept: {why}"))
    elif peak.isolated:
        notes.append(flag("isolated_peak", f"the peak, {named}, stands far above the readings beside it, and was kept"))
    return notes
