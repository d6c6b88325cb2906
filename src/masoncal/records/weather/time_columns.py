"""Which columns of a station's file give the time of a row."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from masoncal.records import vocabulary as word
from masoncal.records.chooser import Chooser
from masoncal.records.labels import Label, words
from masoncal.records.weather.clock import clock_in_heading
from masoncal.records.weather.picks import Pick, pick_all
from masoncal.records.weather.speed_columns import times_a_gust
from masoncal.settings.station_format import StationFormat
from masoncal.settings.zones import LOCAL, STANDARD

_MONTH = words("month mm mo mon mes monat")
_DAY = words("day dd dy dia tag")
_MINUTE = words("minute minutes min mi mn mm minuto")
_SECOND = words("second seconds sec ss segundo sekunde")
_DAY_OF_YEAR = words("doy julian jday")
_OTHER_EVENT = word.GUST | word.GREATEST | word.SPREAD | words("zone sunrise sunset created updated change")
_DATE = r"\d{1,4}[-/. ]+\w{1,10}\.?[-/. ]+\d{1,4}|[^\W\d]{3,9}\.? \d\d?,? \d{4}|\d{8}"
_WHOLE_STAMP = re.compile(rf"(?:{_DATE})[ T,_]*\d\d?(?::?\d\d)+.*|\d{{10}}.*", re.IGNORECASE)
_DATE_ALONE = re.compile(rf"(?:{_DATE})(?:[ T]00:00:00)?")
_TIME_OF_DAY = re.compile(r"\d{1,2}:\d\d.*|\d{1,4}(?: ?(?:utc|z|h|[ap]m))?", re.IGNORECASE)


@dataclass(frozen=True)
class TimeColumns:
    """`date` is one column, or year, month and day, or year and day. `time` is none, one, or hour, minute, second."""

    date: list[Pick]
    time: list[Pick]

    @property
    def headings(self) -> str:
        return " ".join(f"{pick.label.text} {pick.label.unit or ''}" for pick in (*self.time, *self.date))


def choose_times(chooser: Chooser, known: StationFormat, sample: Callable[[int], str]) -> TimeColumns | None:
    """`sample` gives a cell of a column, which shows whether it holds a date, a time or both."""
    labels = chooser.labels

    def picks(indices: list[int]) -> list[Pick]:
        return [Pick(index, labels[index]) for index in indices]

    dates, times = chooser.stated_columns("date"), chooser.stated_columns("time")
    if not dates and not times and (own := pick_all(labels, known.date)):
        return TimeColumns(own[:1], pick_all(labels, known.time)[:1])
    if times and not dates and not _TIME_OF_DAY.fullmatch(sample(times[0])):
        return TimeColumns(picks(times), [])
    named = chooser.matching(
        lambda c: c.has(word.CLOCK | word.DATE) and not c.has(_OTHER_EVENT) and not times_a_gust(c)
    )
    clocks = times or _times_of_day(chooser, named, sample)
    whole = [index for index in named if _WHOLE_STAMP.fullmatch(sample(index)) or labels[index].unit == "unix"]
    days = [index for index in named if _DATE_ALONE.fullmatch(sample(index))]
    if dates:
        is_whole = len(dates) == 1 and not _DATE_ALONE.fullmatch(sample(dates[0]))
        return TimeColumns(picks(dates), [] if is_whole and not times else picks(clocks))
    timed = [index for index in whole if index not in days]
    if timed and not times:
        return TimeColumns(picks(_preferred(chooser, timed)), [])
    if days and clocks:
        return TimeColumns(picks(_preferred(chooser, days, like=labels[clocks[0]])), picks(clocks))
    if (parts := _split_columns(labels)) and (parts[1] or not days):
        return TimeColumns(picks(parts[0]), picks(times or parts[1] or clocks))
    unnamed = [index for index in range(min(len(labels), 2)) if _WHOLE_STAMP.fullmatch(sample(index))]
    unnamed = [index for index in unnamed if not sample(index).isdigit()] or [0] * _is_plain_date(sample(0))
    if found := days or named or unnamed[:1]:
        return TimeColumns(picks(_preferred(chooser, found)), picks(clocks) if not days and not named else [])
    return None


def _is_plain_date(cell: str) -> bool:
    return bool(_DATE_ALONE.fullmatch(cell)) and not cell.isdigit()


def _times_of_day(chooser: Chooser, named: list[int], sample: Callable[[int], str]) -> list[int]:
    labels = chooser.labels
    hours = chooser.matching(lambda c: c.has(word.HOUR) and len(c.words - word.HOUR) <= 1 and not c.has(_OTHER_EVENT))
    hours = [index for index in hours if not labels[index].has(word.RAIN | word.WIND | word.SPEED | {"sun"})]
    clocks = [index for index in named if labels[index].has(word.CLOCK)]
    found = [index for index in clocks if _TIME_OF_DAY.fullmatch(sample(index))]
    found = [index for index in found if ":" in sample(index)] or found
    found = found or [index for index in hours if _TIME_OF_DAY.fullmatch(sample(index))][:1]
    if len(found) > 1:
        zoned = [index for index in found if clock_in_heading(labels[index].text) in (None, LOCAL, STANDARD)]
        found = zoned or found  # the date beside them is more likely to be the local one
    if not found or ":" in sample(found[0]):
        return found[:1]
    return [found[0], *_following(labels, found[0], [_MINUTE, _SECOND])]


def _following(labels: list[Label], index: int, wanted: list[frozenset[str]]) -> list[int]:
    """As many of the next columns as have those headings, in that order."""
    found = []
    for at, names in zip(range(index + 1, len(labels)), wanted, strict=False):
        own = labels[at].words.union(re.findall(r"[a-z]+", labels[at].text.casefold()))
        if not own & names or labels[at].has(word.NOT_TIME):
            break
        found.append(at)
    return found


def _split_columns(labels: list[Label]) -> tuple[list[int], list[int]] | None:
    """A column each for the year, the month, the day and so on. Of several sets, the one in the surest clock."""
    sets = []
    for year in (index for index, label in enumerate(labels) if label.has(word.YEAR)):
        if len(date := [year, *_following(labels, year, [_MONTH, _DAY])]) == 3:
            last = date[-1]
        elif year >= 2 and _following(labels, year - 3, [_DAY, _MONTH]) == [year - 2, year - 1]:
            date, last = [year, year - 1, year - 2], year
        elif year >= 2 and _following(labels, year - 3, [_MONTH, _DAY]) == [year - 2, year - 1]:
            date, last = [year, year - 2, year - 1], year
        elif len(date := [year, *_following(labels, year, [_DAY_OF_YEAR | _DAY])]) == 2:
            last = date[-1]
        else:
            continue
        sets.append((date, _following(labels, last, [word.HOUR | word.CLOCK, _MINUTE, _SECOND])))
    return max(sets, key=lambda pair: _sureness(labels[(pair[1] or pair[0])[-1]]), default=None)


def _sureness(label: Label) -> int:
    return {None: 0, LOCAL: 0, STANDARD: 1}.get(clock_in_heading(label.text), 2)


def _preferred(chooser: Chooser, found: list[int], like: Label | None = None) -> list[int]:
    """Of several, the one in the clock of `like`, or else in the surest clock; then one that ends an interval."""
    labels = chooser.labels

    def merit(index: int) -> tuple[int, bool]:
        label = labels[index]
        same = like is not None and clock_in_heading(label.text) == clock_in_heading(like.text)
        return 3 if same else _sureness(label), label.has(word.ENDING)

    best = [index for index in found if merit(index) == max(map(merit, found))]
    if len(best) > 1:
        chooser.ambiguous("time", best, chooser.choice("date" if like else "time", best))
    return best[:1]
