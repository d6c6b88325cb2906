"""Text to timestamps. The order of day and month is never guessed."""

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from masoncal.numerics.arrays import Floats, Mask
from masoncal.problems import InputError, refusal
from masoncal.records.sources.grid import Cells

_STAMP = (
    r"^(?P<a>\d{1,4})(?P<mark>[-/. ])(?P<b>\d{1,2})[-/. ]+(?P<c>\d{1,4})"
    r"(?:[ t,_]+(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,](?P<fraction>\d+))?)?"
    r"[\s\x{a0}\x{202f}]*(?:(?P<half>[ap])(?:\.?[\s\x{a0}]?m\.?)?)?"
    r"\s*(?:(?P<utc>z|utc|gmt)?(?:(?P<sign>[-+])(?P<zone_hour>\d\d?):?(?P<zone_minute>\d\d)?)?))?$"
)
_MONTHS = "jan|ene feb|fev mar|mär|mrz apr|abr may|mai jun jul aug|ago sep|set oct|okt|out nov dec|dic|dez"
_LEAST_READINGS_A_DAY = 4
_COMPACT = [
    (r"^(\d{4})(\d\d)(\d\d)[ t_]?", r"\1-\2-\3 "),
    (r"^(\S+[-/.]\d+)[ t](\d\d)(\d\d)(\d\d)\b", r"\1 \2:\3:\4"),
    (r"^(\S+[-/.]\d+)[ t](\d\d)(\d\d)( ?(?:z|utc))?$", r"\1 \2:\3\4"),
    (r"^(\S+[-/.]\d+)[ t](\d\d)( ?(?:z|utc))?$", r"\1 \2:00\3"),
    (r" $", ""),
]
_WRITE_ISO = "write it as 2017-02-21 15:15:00"


def parse_times(cells: Cells, name: str, date_order: str | None) -> tuple[pd.DatetimeIndex, str]:
    """The times, in UTC if the text states offsets and naive otherwise, and the date order that was used."""
    if cells.text.null_count:
        index = int(np.argmax(cells.text.is_null().to_numpy(zero_copy_only=False)))
        if cells.exact is not None and not np.isnan(cells.exact[index]):
            raise refusal("the time is a bare number", _WRITE_ISO, int(cells.lines[index]), name)
        raise refusal("the time is missing", _WRITE_ISO, int(cells.lines[index]), name)
    try:
        return pd.DatetimeIndex(_punctuated(cells.text).cast(pa.timestamp("us")).to_numpy()), "year_first"
    except pa.ArrowInvalid:
        return _parse_fields(cells, name, date_order)


def _punctuated(text: pa.Array) -> pa.Array:
    """20170221, 2017022115 and so on in ISO's spelling, if all are as long. This is only the quick way."""
    length = len(text[0].as_py())
    if length not in (8, 10, 12, 14) or not pc.all(pc.ascii_is_decimal(text)).as_py():
        return text
    if not pc.all(pc.equal(pc.binary_length(text), length)).as_py():
        return text
    for position, mark in ((12, ":"), (10, ":"), (8, " "), (6, "-"), (4, "-")):
        text = pc.binary_replace_slice(text, position, position, mark) if position < length else text
    return text


def _parse_fields(cells: Cells, name: str, date_order: str | None) -> tuple[pd.DatetimeIndex, str]:
    def refuse(bad: Mask, cause: str, remedy: str = _WRITE_ISO) -> InputError:
        index = int(np.argmax(bad))
        return refusal(f"'{cells.text[index].as_py()[:60]}' {cause}", remedy, int(cells.lines[index]), name)

    text, named_months = _months_to_numbers(pc.utf8_lower(cells.text))
    if pc.any(pc.match_substring_regex(text, r"\d{8}|[ t]\d{2,4}[ zu]*[tc]*$")).as_py():
        for compact, spelt in _COMPACT:
            text = pc.replace_substring_regex(text, compact, spelt)
    parts = pc.extract_regex(text, _STAMP)
    if parts.null_count:
        raise refuse(parts.is_null().to_numpy(zero_copy_only=False), "is not a date and time")

    def equals(field: str, value: str) -> Mask:
        return pc.equal(parts.field(field), value).to_numpy(zero_copy_only=False)

    def number(field: str) -> Floats:
        return pc.utf8_lpad(parts.field(field), 1, "0").cast(pa.float64()).to_numpy()

    a, b, c = number("a"), number("b"), number("c")
    if (a > 31).all():
        order = "year_first"
    elif named_months:
        order = "day_first"
    elif date_order:
        order = date_order
    elif (b > 12).any() and not (a > 12).any():
        order = "month_first"
    elif (c > 31).all() and ((a > 12).any() or (a == b).all() or equals("mark", ".").all()):
        order = "day_first"
    elif shown := _order_by_midnights(a, b, c):
        order = shown
    else:
        raise refuse(
            a != b,
            "is ambiguous: the order of its day, month and year is not shown by any row",
            "add `date_order: day_first`, `month_first` or `year_first` to batch.yaml",
        )
    year, month, day = {"year_first": (a, b, c), "day_first": (c, b, a), "month_first": (c, a, b)}[order]
    year = np.where(year < 100, year + np.where(year < 69, 2000, 1900), year)
    dates = pd.to_datetime(pd.DataFrame({"year": year, "month": month, "day": day}), errors="coerce")
    hour, minute, second = number("hour"), number("minute"), number("second")
    twelve_hour = ~equals("half", "")
    invalid = (minute > 59) | (second > 60) | (hour * 60 + minute > np.where(twelve_hour, 779, 1440))
    if (invalid := invalid | dates.isna().to_numpy()).any():
        raise refuse(invalid, f"is not a valid {order.replace('_', '-')} date and time")
    hour = np.where(twelve_hour, hour % 12 + 12 * equals("half", "p"), hour)
    second = second + number("fraction") / 10.0 ** pc.utf8_length(parts.field("fraction")).to_numpy()
    offset = np.where(equals("sign", "-"), -1, 1) * (number("zone_hour") * 60 + number("zone_minute"))
    microseconds = np.round(((hour * 60 + minute - offset) * 60 + second) * 1e6).astype("timedelta64[us]")
    times = pd.DatetimeIndex(dates.to_numpy().astype("datetime64[us]") + microseconds)
    zoned = ~equals("utc", "") | ~equals("sign", "")
    if zoned.any() and not zoned.all():
        raise refuse(~zoned, "has no UTC offset, though other rows have one", "give every row an offset")
    return (times.tz_localize("UTC") if zoned.any() else times), order


def _order_by_midnights(a: Floats, b: Floats, c: Floats) -> str | None:
    """In a record with many readings a day, the field that changes most often is the day."""
    changes = np.array([np.count_nonzero(np.diff(field)) for field in (a, b, c)])
    by_one = [(np.abs(np.diff(field)) == 1).sum() for field in (a, b, c)]
    day = int(np.argmax(changes))
    is_shown = np.sort(changes)[1] < changes[day] <= min(len(a) / _LEAST_READINGS_A_DAY, 2 * by_one[day])
    return ("day_first", "month_first", "year_first")[day] if is_shown else None


def _months_to_numbers(text: pa.Array) -> tuple[pa.Array, bool]:
    text = pc.replace_substring_regex(text, r"^([a-z]{3,9})\.? (\d\d?),? ", r"\2 \1 ")
    named = r"^(\d+[-/. ])(?:{})[a-zäç]*\.?([-/. ])"
    if not pc.all(pc.match_substring_regex(text, named.format(_MONTHS.replace(" ", "|")))).as_py():
        return text, False
    for month, names in enumerate(_MONTHS.split(), start=1):
        text = pc.replace_substring_regex(text, named.format(names), rf"\1@{month}\2")
    return pc.replace_substring(text, "@", ""), True
