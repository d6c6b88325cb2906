"""A column of a station's file to a series of speeds, with the marks and the quality codes written among them."""

import re
from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from masoncal import units
from masoncal.notes import Note, flag, skipped
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.problems import InputError, refusal
from masoncal.records.channels import Channel, convert, stated_unit
from masoncal.records.labels import Label, squeeze, words
from masoncal.records.numbers import numbers_among, parse_columns
from masoncal.records.sources.grid import Cells
from masoncal.records.weather.picks import Pick, distinct, find, groups, matches, unpacked
from masoncal.records.weather.station_file import StationTable
from masoncal.settings.batch import WindSettings

_CELL = (
    r"^(?P<bound>[<>≤≥]?)=? ?(?P<number>[-+−–]?[\d.,]*\d(?:[\d.,]|[eE][-+]?\d)*)[ \x{a0}]?(?P<suffix>[A-Za-z*?#^/]*)$"
)
_CALM = r"(?i)^(calm[ao]?|calme|windstille?|still)$"
_GOOD = words("ok good valid bueno buena valido boa bom gut gultig")
_BAD = words("bad suspect doubtful invalid missing error malo mala dudoso dudosa ruim schlecht fehler")
_SECONDS = re.compile(r"(?<![\d./])(\d{1,4})[ -]?(?:s|sec|secs|seconds?|seg|segundos?|sek|sekunden)\b")
_MINUTES = re.compile(r"(?<![\d./])(\d{1,2})[ -]?(?:min|mins|minutes?|minutos?|minuten)\b")
_SUSTAINED = words("mean average avg sustained fastest media promedio sostenido mittel")
_SPAN_WORDS = words("last previous past preceding over during ultimos letzten")
_PRINTED_TO = 0.051  # half of the last digit
_LEAST_TO_TELL = 3  # different speeds
_EVIDENCE_ROWS = 1000
_SHOWN = 8


@dataclass(frozen=True)
class Written:
    """A column's numbers, in the file's own unit, and what was written about each. `packed` holds its other groups."""

    numbers: Floats
    doubtful: Mask
    estimated: Mask
    at_most: Mask
    packed: dict[str, Cells]
    cell_unit: str | None
    decimal: str


def read_written(table: StationTable, pick: Pick, settings: WindSettings, notes: list[Note]) -> Written:
    packed = unpacked(table.cells(pick.index, coded=not pick.column.pattern), pick.column)
    cells = packed["value"]
    texts, codes = distinct(cells.text)
    parts = groups(texts, _CELL)
    is_mark = ~matches(texts, r"\d") & texts.is_valid().to_numpy(zero_copy_only=False)
    is_calm = matches(texts, _CALM)
    if (is_mark & ~is_calm).any():
        marks = ", ".join(map(repr, texts.filter(is_mark & ~is_calm).to_pylist()[:_SHOWN]))
        notes.append(skipped("text_marks", f"in '{pick.label.text}', these were taken as no value: {marks[:200]}"))
    suffixes = set(filter(None, parts["suffix"].unique().to_pylist()))
    named = {suffix for suffix in suffixes if units.factor(suffix, "speed")}
    if len({units.factor(unit, "speed") for unit in (*named, pick.label.unit or "")} - {None}) > 1:
        cause = f"the cells state other units than each other or the heading: {', '.join(sorted(named))}"
        raise refusal(cause, "write the column in one unit", column=pick.label.text)
    # Whatever else has digits goes on as it is, and is refused with its line.
    bare = pc.if_else(is_mark, pa.scalar(None, texts.type), pc.coalesce(parts["number"], texts))
    values, decimal = _parse(table, pick.label, bare, codes, settings)
    numbers = cells.with_exact(np.where(is_calm, 0.0, values)[codes])
    if marks_for_none := [*numbers_among(settings.missing), *table.known.marks, *pick.column.marks]:
        numbers[np.isin(numbers, marks_for_none)] = np.nan
    is_qualified = pc.is_in(parts["suffix"], pa.array(sorted(suffixes - named), texts.type))
    doubtful = _spread(is_qualified.to_numpy(zero_copy_only=False), codes) | _doubted(table, pick, numbers, settings)
    if "suspect" in packed:
        doubtful |= matches(packed["suspect"].text, ".")
    estimated = _spread(matches(parts["bound"], "[>≥]"), codes) | _any_match(table, pick.column.estimated)
    at_most = _spread(matches(parts["bound"], "[<≤]"), codes)
    return Written(numbers, doubtful, estimated, at_most, packed, min(named, default=None), decimal)


def unit_by_step(table: StationTable, written: list[Written]) -> str | None:
    """A logger that counts in whole miles an hour shows the unit of its export by the steps of its speeds."""
    if not table.known.unit_by_step:
        return None
    speeds = np.unique(np.concatenate([each.numbers[each.numbers > 0] for each in written]))
    steps = table.known.unit_by_step.items()
    fitting = [unit for unit, step in steps if (np.abs(speeds - step * (speeds / step).round()) <= _PRINTED_TO).all()]
    return fitting[0] if len(fitting) == 1 or (fitting and len(speeds) >= _LEAST_TO_TELL) else None


def channel_of(
    role: str,
    pick: Pick,
    cell_unit: str | None,
    shown: str | None,
    table: StationTable,
    settings: WindSettings,
    notes: list[Note],
) -> Channel:
    """The file's own unit outranks one that its format fixes, and that outranks batch.yaml. `shown` is by its steps."""
    known, label = table.known, pick.label
    fixed = cell_unit or pick.column.unit or (None if known.unit_may_differ else known.unit)
    if fixed and not label.measures("speed"):
        label = Label(label.text, label.name, label.words, fixed)
    if shown and not label.measures("speed") and not stated_unit(role, settings):
        notes.append(flag("unit_inferred", f"the file states no unit; the steps of its speeds show {shown}"))
    return convert(role, pick.index, label, settings, shown or known.unit, notes)


def averaging_in_heading(label: Label, is_mean: bool) -> float | None:
    """A "10 min gust" is the greatest gust of ten minutes, so minutes count only where the heading speaks of a mean."""
    name = squeeze(label.name)
    if label.has(_SPAN_WORDS) and not is_mean:
        return None
    if seconds := _SECONDS.search(name):
        return float(seconds[1]) if 1 <= int(seconds[1]) <= 3600 else None
    minutes = _MINUTES.search(name)
    is_averaged = is_mean or (label.has(_SUSTAINED) and "gust" not in label.words)
    return 60.0 * int(minutes[1]) if minutes and is_averaged and 1 <= int(minutes[1]) <= 60 else None


def judged_by_format(table: StationTable, pick: Pick) -> Mask:
    column = pick.column
    unsound = np.zeros(len(table.lines), dtype=bool)
    for heading, pattern in column.sound.items():
        if find(table.labels, heading) is not None:
            unsound |= ~_any_match(table, {heading: pattern})
    return unsound | _any_match(table, column.suspect)


def _spread(of_texts: Mask, codes: Indices) -> Mask:
    return of_texts[codes] if of_texts.any() else np.zeros(len(codes), dtype=bool)


def _parse(
    table: StationTable, label: Label, texts: pa.Array, codes: Indices, settings: WindSettings
) -> tuple[Floats, str]:
    """`codes` gives each row's place among the different `texts`."""
    delimiter = table.parts[0].cells.delimiter
    try:
        values, decimal = parse_columns({label.text: Cells(texts, None, table.lines)}, None, delimiter)
    except InputError:
        cells = Cells(texts, None, table.lines[np.unique(codes, return_index=True)[1]])
        others = [table.cells(index, _EVIDENCE_ROWS) for index in range(len(table.labels))]
        values, decimal = parse_columns({label.text: cells}, settings.decimal, delimiter, others)
    return values[label.text], decimal


def _any_match(table: StationTable, patterns: dict[str, str]) -> Mask:
    found = np.zeros(len(table.lines), dtype=bool)
    for heading, pattern in patterns.items():
        if (index := find(table.labels, heading)) is not None:
            texts, codes = distinct(table.cells(index, coded=True).as_text())
            found |= matches(texts, pattern)[codes]
    return found


def _doubted(table: StationTable, pick: Pick, numbers: Floats, settings: WindSettings) -> Mask:
    """By the quality columns. A code that is not known is refused, unless its rows have no speed."""
    if not pick.quality:
        return judged_by_format(table, pick)
    doubted = np.zeros(len(numbers), dtype=bool)
    good = {units.fold(code) for code in settings.screening.good_quality}
    for index in pick.quality:
        texts, rows = distinct(table.cells(index).as_text().fill_null(""))
        codes = [units.fold(code).removesuffix(".0") for code in texts.to_pylist()]
        in_use = [codes[at] for at in np.unique(rows[numbers >= 0])]
        if not good and not set(in_use) <= _GOOD | _BAD | {""}:
            raise refusal(
                f"the meaning of the quality codes {', '.join(map(repr, in_use[:_SHOWN]))} is not known",
                "add `screening: {good_quality: [CODE]}` to batch.yaml, with the codes that mean good",
                column=table.labels[index].text,
            )
        doubted |= np.array([code not in good if good else code in _BAD for code in codes])[rows]
    return doubted
