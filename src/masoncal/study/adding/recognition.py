"""What kind of record a file is, if it is one."""

from dataclasses import dataclass

import numpy as np

from masoncal.problems import InputError
from masoncal.records import vocabulary as word
from masoncal.records.headings import Heading, find_headings
from masoncal.records.labels import Label, parse_label, words
from masoncal.records.preambles.keys import NAME, read_key
from masoncal.records.sheets.columns import FIELDS
from masoncal.records.sheets.headings import field_of
from masoncal.records.sources.grid import VALUE, WORD, Grid
from masoncal.records.sources.opening import Source, open_source
from masoncal.records.weather.picks import lenient_numbers
from masoncal.records.weather.station_file import HEAD_BYTES
from masoncal.settings.batch import ReadingSettings, WindSettings

_SWING = 0.25  # of the greatest force, reached in the other direction
_STRAY = 0.02  # of the readings at either extreme, which may be marks or spikes
_LEAST_READINGS = 5
_LONGEST_SUMMARY = 500  # rows
_OF_RESULTS = word.GREATEST | words("fmax pmax failure ultimate breaking ultima rotura falla bruchlast bruchkraft")
_ACROSS_A_WALL = words("lateral horizontal shear cortante horizontalkraft horizontallast querkraft")
_BY_ROLE = {"wind": ("gust", "speed"), "cyclic": ("force", "drift", "displacement"), "compression": ("load", "stress")}
SUMMARY = "a table of results, with a row for each specimen or station"


@dataclass(frozen=True)
class Recognition:
    """Without a `kind`, the file is no record, unless it `has_readings` under headings that are not known."""

    kind: str | None
    why: str
    has_readings: bool = True
    headings: tuple[str, ...] = ()


def recognise(raw: bytes, settings: ReadingSettings) -> Recognition:
    """Raises if the file cannot be opened."""
    reading = {name: getattr(settings, name) for name in ReadingSettings.model_fields}
    service = open_source(raw, WindSettings.model_construct(**reading), head_bytes=HEAD_BYTES).instrument
    if service.weather:
        return Recognition("wind", f"the format of {service.name or 'the stated instrument'}")
    source = open_source(raw, ReadingSettings.model_construct(**reading))
    of_wind = _longest_table(source, "wind", settings)
    of_test = _longest_table(source, "compression", settings) or _longest_table(source, "load", settings)
    stated = next((kind for kind, roles in _BY_ROLE.items() if settings.columns.by_role().keys() & set(roles)), None)
    if of_wind and (stated == "wind" or not of_test or _speaks_of_wind(of_wind[1].labels)):
        is_list = _is_list(*of_wind[:2], "wind") and len(of_wind[2]) <= _LONGEST_SUMMARY
        return Recognition(None, SUMMARY, False) if is_list else Recognition("wind", "a speed against time")
    if of_test:
        return _of_test(*of_test)
    for grid in source.grids:
        if _heads_a_sheet(grid):
            return Recognition(None, SUMMARY, False)
    if any(np.count_nonzero(grid.values_per_row >= 2) >= max(_LEAST_READINGS, len(grid) / 2) for grid in source.grids):
        return Recognition(stated, "the columns in batch.yaml" if stated else "numbers under no known headings")
    return Recognition(None, "it holds no table of readings", False)


def _longest_table(source: Source, kind: str, settings: ReadingSettings) -> tuple[Grid, Heading, np.ndarray] | None:
    tables = []
    for grid in (*source.grids, *source.together):
        headings = [each for each in find_headings(grid, kind, settings, source.instrument) if each.complete]
        ends = [*(each.row for each in headings[1:]), len(grid)]
        for heading, end in zip(headings, ends, strict=False):
            rows = heading.data_row + np.flatnonzero(grid.values_per_row[heading.data_row : end])
            tables += [(grid, heading, rows)] if len(rows) else []
    return max(tables, key=lambda table: len(table[2]), default=None)


def _speaks_of_wind(labels: list[Label]) -> bool:
    """A station's pressure and rain have the units of a stress and a length."""
    is_wind = any(
        each.has(word.WIND | word.GUST) or (each.has(word.SPEED) and each.measures("speed")) for each in labels
    )
    return is_wind and not any(label.has(word.FORCE) and label.measures("force") for label in labels)


def _of_test(grid: Grid, heading: Heading, rows: np.ndarray) -> Recognition:
    labels = heading.labels
    texts = tuple(label.text for label in labels)
    loads = [i for i, label in enumerate(labels) if label.has(word.FORCE | word.STRESS) or label.measures("force")]
    columns = [lenient_numbers(grid.column(index, rows)) for index in loads]
    for values in (each[np.isfinite(each)] for each in _without_idle(columns, [labels[i] for i in loads])):
        least, greatest = np.quantile(values, [_STRAY, 1 - _STRAY])
        if min(greatest, -least) > _SWING * max(greatest, -least):
            return Recognition("cyclic", "a force that swings both ways", headings=texts)
    are_peaks = bool(loads) and all(labels[index].has(_OF_RESULTS) for index in loads)
    lists_sizes = any(read_key(text).meaning.endswith(("_mm", "_mm2")) for text in texts) and not any(
        label.has(word.MOVEMENT | word.ELAPSED) for label in labels
    )
    if len(rows) <= _LONGEST_SUMMARY and (are_peaks or lists_sizes or _is_list(grid, heading, "compression", "cyclic")):
        return Recognition(None, SUMMARY, False)
    is_pushed = any(labels[index].has(_ACROSS_A_WALL) and labels[index].measures("force") for index in loads)
    if is_pushed or any(label.has(word.DRIFT) and label.measures("drift") for label in labels):
        return Recognition("cyclic", "a lateral force, or a drift", headings=texts)
    return Recognition("compression", "a load in one direction", headings=texts)


def _without_idle(columns: list[np.ndarray], labels: list[Label]) -> list[np.ndarray]:
    """An idle load cell's noise swings both ways too."""
    sizes = [np.nanmax(np.abs(values), initial=0) for values in columns]
    return [
        values
        for values, size, label in zip(columns, sizes, labels, strict=True)
        if size > 0 and (size > _STRAY * max(sizes) or label.has(_ACROSS_A_WALL))
    ]


def _is_list(grid: Grid, heading: Heading, *kinds: str) -> bool:
    """Whether a column gives each row a name of its own. One that only counts the rows may count readings."""
    rows = heading.data_row + np.flatnonzero(grid.values_per_row[heading.data_row :])[:_LONGEST_SUMMARY]
    for index, label in enumerate(heading.labels):
        is_first = any(field_of(label, FIELDS[kind][:1]) for kind in kinds)
        if is_first or read_key(label.text).meaning == NAME:
            names = grid.column(index, rows).as_text().drop_null().to_pylist()
            are_words = (grid.kinds_in(index, rows) == WORD).any() or not label.has(words("sample muestra amostra"))
            if are_words and len(set(names)) == len(names) > len(rows) / 2:
                return True
    return False


def _heads_a_sheet(grid: Grid) -> bool:
    """Whether an early row names the first column of a sheet, and another."""
    for row in range(min(len(grid), _LEAST_READINGS)):
        cells = grid.kinds[grid.starts[row] : grid.starts[row + 1]]
        for fields in FIELDS.values() if not (cells == VALUE).any() else ():
            named = {field_of(parse_label(cell), fields) for cell in grid.row(row)} - {None}
            if fields[0] in named and len(named) > 1:
                return True
    return False


def kind_by_content(raw: bytes) -> str:
    """Compression, if nothing shows another."""
    try:
        return recognise(raw, ReadingSettings()).kind or "compression"
    except InputError:
        return "compression"
