"""The rows of one file of a compression or cyclic test."""

import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from masoncal import units
from masoncal.compression.kinds import FLEXURAL, IN_TENSION
from masoncal.compression.sections import section_of
from masoncal.problems import InputError, Problem, collected
from masoncal.records.frames import mechanical_record
from masoncal.records.labels import words
from masoncal.records.layouts import locate_headings
from masoncal.records.preambles.keys import BORE, DIMENSIONS, GROSS_AREA, NAME
from masoncal.records.preambles.owners import Preamble, Span, read_preambles
from masoncal.records.preambles.statements import Statement
from masoncal.records.sheets.columns import FIELDS, RECORD_KINDS
from masoncal.records.sources import archives, tdms
from masoncal.records.sources.opening import Source, open_source
from masoncal.records.table import Table
from masoncal.records.tables import choose, read_tables
from masoncal.settings.batch import BatchSettings
from masoncal.study.adding.agreement import DIAMETER, GAUGE, HEIGHT, NET, ROUND, reconcile
from masoncal.study.adding.draft import UNSETTLED, Options, Row
from masoncal.study.adding.sizes import Sizes, read_sizes
from masoncal.study.adding.specimen_kind import BY_DIAMETER, kind_of

_NOT_STATED = "the file does not state it"
_OF_WALLS = [field.name for field in FIELDS["cyclic"] if field.required and field.is_number]
_OF_SPECIMENS = [field.name for field in FIELDS["compression"] if field.quantity in ("length", "area")]
_OF_PANELS = ("length_mm", HEIGHT, "thickness_mm")
_OF_WALLETTES = ("outer_span_mm", "inner_span_mm", "width_mm", "thickness_mm")
_UNITS = words(
    "unit units brick bricks block blocks unidad unidades ladrillo ladrillos bloque bloques stein steine ziegel "
    "mortar mortero argamassa mortel grout"
)
_BUILT = words("prism prisms wall wallette panel prisma prismas muro murete wand")
_SYNTHETIC = re.compile(
    r"(?m)(synthetic|simulated) (data|record|test|curve)|datos (sintetic|simulad)|synthetische daten"
    r"|^\W*((origin|origen|data|datos)\W+)?(synthetic|simulated|sinteticos?|simulados?)\W*$"
)


@dataclass(frozen=True)
class _Found:
    """One record. It has no `table` if it cannot be read yet."""

    table: Table | None
    preamble: Preamble
    headings: str


def laboratory_rows(
    raw: bytes, file: str, kind: str, settings: BatchSettings, options: Options, folder_name: str
) -> tuple[list[Row], list[Problem]]:
    problems: list[Problem] = []
    records = _records(raw, RECORD_KINDS.get(options.specimen_kind or "", kind), settings, problems)
    kinds = [(options.specimen_kind, "--kind")] * len(records)
    if kind == "compression" and not options.specimen_kind:
        kinds = [kind_of(each.preamble, f"{folder_name}/{file} {each.headings}") for each in records]
        if kinds[0][0] in RECORD_KINDS and len({own for own, _ in kinds}) == 1:
            problems.clear()
            records = _records(raw, RECORD_KINDS[kinds[0][0]], settings, problems)
            kinds = kinds[:1] * len(records)
    rows = []
    for number, (found, specimen_kind) in enumerate(zip(records, kinds, strict=True), start=1):
        row = Row(file, number if len(records) > 1 else None)
        row.is_synthetic = bool(_SYNTHETIC.search(units.fold(found.preamble.text)))
        _name(row, found, FIELDS[kind][0].name)
        decimal = found.table.detected["decimal"] if found.table else ""
        is_built = kind == "cyclic" or specimen_kind[0] in ("prism", UNSETTLED, *IN_TENSION)
        statements = [_unless_of_a_unit(each) if is_built else each for each in found.preamble.statements]
        sizes = read_sizes(statements, kind, decimal, options.length_unit)
        if kind == "cyclic":
            _fill(row, sizes, _OF_WALLS, _OF_WALLS, _NOT_STATED)
        else:
            _fill_specimen(row, found, sizes, specimen_kind, settings, options)
        rows.append(row)
    return rows, problems


def _unless_of_a_unit(statement: Statement) -> Statement:
    """Under a title such as "Bricks", a size is not that of the wall or the prism that was built of them."""
    is_of_a_unit = statement.about & _UNITS and not statement.about & _BUILT
    return replace(statement, plain=False) if is_of_a_unit else statement


def _records(raw: bytes, kind: str, settings: BatchSettings, problems: list[Problem]) -> list[_Found]:
    source = open_source(raw, settings)
    tables: list[Table] = []
    with collected(problems):
        every = read_tables(raw, kind, settings)
        with suppress(InputError):
            every = [choose(every, None, "\n")]  # the others are its summaries
        if len(every) > 1 and every[0].question:
            raise InputError(every[0].question)
        tables = every
    spans = [
        Span(t.detected.get("part", ""), t.name, t.detected["heading_line"] or int(t.lines[0]), int(t.lines[-1]))
        for t in tables
    ]
    properties = {}
    if source.detected["format"] == "TDMS":
        properties = tdms.read_properties(archives.unpack(raw, archives.member_for(raw, ""))[0])
    if not tables:
        span, headings = _unread_span(source, kind, settings)
        return [_Found(None, read_preambles(source.grids, [span], properties)[0], headings)]
    preambles = read_preambles(source.grids, spans, properties)
    return [_Found(t, p, " ".join(each.text for each in t.labels)) for t, p in zip(tables, preambles, strict=True)]


def _unread_span(source: Source, kind: str, settings: BatchSettings) -> tuple[Span, str]:
    """From the first heading to the end of the longest grid."""
    grid = max(source.grids, key=len)
    with suppress(InputError):
        for heading in locate_headings(grid, kind, settings, source.instrument)[:1]:
            texts = " ".join(label.text for label in heading.labels)
            return Span(grid.name, grid.name, heading.row + 1, len(grid)), texts
    return Span(grid.name, grid.name, 1, len(grid)), ""


def _name(row: Row, found: _Found, column: str) -> None:
    stated = [each for each in found.preamble.statements if each.meaning == NAME and each.plain and not each.doubt]
    if len({each.value for each in stated}) == 1:
        row.name, row.sources[column] = stated[0].value, str(stated[0])
    elif found.table and found.table.name and row.record:
        row.name, row.sources[column] = found.table.name, "the record's name in the file"


def _fill(row: Row, sizes: Sizes, columns: list[str], needed: list[str], otherwise: str) -> None:
    for column in columns:
        if column in sizes.values:
            row.fill(column, sizes.values[column], sizes.sources[column])
        elif column in needed:
            row.left[column] = sizes.doubts.get(column, otherwise)
        elif column in sizes.doubts:
            row.withheld[column] = sizes.doubts[column]


def _fill_specimen(
    row: Row, found: _Found, sizes: Sizes, stated: tuple[str | None, str], settings: BatchSettings, options: Options
) -> None:
    kind, why = stated
    is_unsettled, kind = kind == UNSETTLED, None if kind == UNSETTLED else kind
    roles = {channel.role for channel in found.table.channels} if found.table else {"load"}
    reconcile(sizes, kind, _peak_load_kn(found.table), options.area_is_net)
    if is_unsettled:
        sizes.withhold("the specimen's kind is in doubt, and it may not be round", DIAMETER)
    elif why.endswith(BY_DIAMETER) and DIAMETER not in sizes.values and DIAMETER not in sizes.without_unit:
        is_unsettled, why = True, "only a diameter that is in doubt tells it; --kind states the kind"
    if is_unsettled:
        row.cells["kind"], row.left["kind"] = UNSETTLED, why
    elif kind:
        row.fill("kind", kind, why)
    if {NET, GROSS_AREA} <= sizes.values.keys():
        row.net_area_ratio = sizes.values[NET] / sizes.values[GROSS_AREA]
    if "stroke" in roles:
        sizes.withhold("the record has only the machine's stroke, which spans the whole height", GAUGE)
    if is_unsettled and DIAMETER in sizes.doubts:
        sizes.doubts.setdefault(NET, sizes.doubts.pop(DIAMETER))
    otherwise = _NOT_STATED
    for statement in found.preamble.statements:
        if statement.meaning == DIMENSIONS:
            otherwise = f"{_NOT_STATED}, and {statement} does not say which side is which"
    _fill(row, sizes, _OF_SPECIMENS, _needed(sizes, kind, roles, settings), otherwise)


def _needed(sizes: Sizes, kind: str | None, roles: set[str], settings: BatchSettings) -> list[str]:
    """The columns without which the specimen cannot be reduced. For its area, the likeliest of those that would do."""
    if kind in IN_TENSION:
        return list(_OF_WALLETTES if kind in FLEXURAL else () if NET in sizes.values else _OF_PANELS)
    needed = []
    row = dict.fromkeys(field.name for field in FIELDS["compression"]) | sizes.values | {"kind": kind}
    has_compliance = getattr(settings, "compliance_mm_per_kn", 0)
    needs_area = "load" in roles or has_compliance or getattr(settings, "load_offset_kn", None)
    if needs_area and math.isnan(section_of(row, getattr(settings, "net_area_ratio", None)).area_mm2):
        needed.append(DIAMETER if kind in ROUND and BORE not in sizes.values and NET not in sizes.doubts else NET)
    if kind != "mortar" and "stroke" in roles:
        needed.append(HEIGHT)
    elif kind != "mortar" and ("deformation" in roles or ("strain" in roles and has_compliance)):
        needed.append(GAUGE)
    return needed


def _peak_load_kn(table: Table | None) -> float:
    with suppress(InputError):
        if table and table.with_role("load"):
            return float(np.abs(mechanical_record(table, "load").readings[0]).max())
    return math.nan
