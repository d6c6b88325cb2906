"""How one file is read, and the batch.yaml that reads it so."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
import yaml

from masoncal.notes import Note
from masoncal.problems import InputError, located
from masoncal.records.channels import QUANTITIES
from masoncal.records.chooser import column_names
from masoncal.records.frames import Record, mechanical_record
from masoncal.records.sheets.columns import RECORD_KINDS
from masoncal.records.sheets.sheet import read_sheet
from masoncal.records.sources.opening import open_source
from masoncal.records.table import Table
from masoncal.records.tables import read_tables
from masoncal.records.weather.record import station_record
from masoncal.records.weather.station_file import read_stations
from masoncal.settings.batch import BatchSettings, WindSettings
from masoncal.study import layout
from masoncal.study.adding.recognition import kind_by_content
from masoncal.study.batches import read_bounded, settings_beside

_SHOWN = 12
_PROPOSED = "\n# batch.yaml that fixes this reading. The file is already read this way without the new lines."


def inspect_file(path: Path, kind: str | None) -> Iterator[str]:
    with located(str(path)):
        raw = read_bounded(path)
        sheet_of = next((each for each in layout.SHEETS if layout.is_sheet(path, each)), None)
        kind = kind or sheet_of or _kind_by_folder(path) or kind_by_content(raw)
        settings = settings_beside(path, kind if kind in layout.SHEETS else "compression")
        if kind == "compression" and not sheet_of:
            kind = _kind_in_sheet(path, settings) or kind
        yield f"{path}: read as a {kind} {'sheet' if sheet_of else 'record'}"
        if sheet_of:
            sheet = read_sheet(raw, kind, settings)
            yield from (f"  {key}: {value}" for key, value in sheet.detected.items())
            yield from _notes(sheet.notes)
            yield sheet.frame.dropna(axis=1, how="all").to_string(na_rep="", max_rows=60)
            if sheet.problems:
                raise InputError(*sheet.problems)
            return
        yield from (f"  {key}: {value}" for key, value in open_source(raw, settings).detected.items())
        if isinstance(settings, WindSettings):
            yield from _stations(raw, settings)
            return
        tables = read_tables(raw, kind, settings)
        for number, table in enumerate(tables[:_SHOWN], start=1):
            record = mechanical_record(table, kind)
            yield from _describe(f"Record {number} of {len(tables)}" + f", '{table.name}'" * bool(table.name), record)
        yield _PROPOSED
        yield _proposal(max(tables, key=lambda table: len(table.lines)), tables, settings)


def _kind_by_folder(path: Path) -> str | None:
    return next((f.name for f in path.resolve().parents if f.name in layout.SHEETS and f.parent.name == "raw"), None)


def _kind_in_sheet(path: Path, settings: BatchSettings) -> str | None:
    """How the batch reads this record, if the sheet beside it lists it as a panel's or a wallette's."""
    for sheet in (file for file in layout.visible(path.parent) if layout.is_sheet(file, "compression")):
        with suppress(InputError):
            rows = read_sheet(read_bounded(sheet), "compression", settings).frame
            return next((RECORD_KINDS.get(kind) for kind in rows.loc[rows["file"] == path.name, "kind"]), None)
    return None


def _notes(notes: list[Note]) -> Iterator[str]:
    return (f"  {note.severity or note.kind}: {note.detail}" for note in notes)


def _columns(detected: dict[str, Any]) -> Iterator[str]:
    for column in detected["columns"]:
        unit = f" in {column['unit']}" if column["unit"] else ""
        factor = f", times {column['factor']:g}" if "factor" in column else ""
        yield f"  {column['role']}: '{column['heading']}'{unit}{factor}"
    if detected["unused_columns"]:
        yield f"  not used: {', '.join(map(repr, detected['unused_columns']))}"


def _describe(title: str, record: Record) -> Iterator[str]:
    found = record.detected
    yield f"{title}: {len(record.frame):,} readings, lines {found['first_line']} to {found['last_line']}"
    heading = f"heading on line {found['heading_line']}" if found["heading_line"] else "no heading"
    yield f"  {heading}; decimal mark '{found['decimal']}'"
    yield from _columns(found)
    for name, values in record.frame.select_dtypes(exclude=bool).dropna(axis=1, how="all").items():
        least, greatest = (f"{v:.6g}" if isinstance(v, float) else v for v in (values.min(), values.max()))
        yield f"  {name} runs from {least} to {greatest}"
    yield from _notes(record.notes)


def _stations(raw: bytes, settings: WindSettings) -> Iterator[str]:
    tables = read_stations(raw, settings)
    for number, table in enumerate(tables[:_SHOWN], start=1):
        record = station_record(table, settings)
        found, place, name = record.detected, record.place, " ".join(table.names)
        title = f"Record {number} of {len(tables)}" + f", '{name}'" * bool(name)
        yield f"{title}: {found['rows']:,} readings, lines {found['first_line']} to {found['last_line']}"
        yield from _columns(found)
        yield f"  time runs from {record.stamps.min()} to {record.stamps.max()}; clock: {found['clock']}"
        side = found["stamp"] or "start or its end"
        yield f"  a reading covers {found['interval_s']:g} s, and is stamped at its {side}"
        if not np.isnan(place.latitude):
            yield f"  position: {place.latitude:g}, {place.longitude:g}"
        for series in (series for series in record.readings.series if not np.isnan(series.ms).all()):
            yield f"  '{series.heading}' runs from {np.nanmin(series.ms):.6g} to {np.nanmax(series.ms):.6g} m/s"
        yield from _notes(record.notes)
    proposal = settings.model_dump(mode="json", exclude_defaults=True)
    columns = tables[0].columns
    if not (tables[0].known.gust or tables[0].known.speed):
        picks = {"gust": [pick for pick in columns.gusts if not pick.column.unchecked], "speed": columns.means[:1]}
        picks |= {"date": columns.times.date, "time": columns.times.time}
        named = {role: column_names([pick.index for pick in own], tables[0].labels) for role, own in picks.items()}
        proposal["columns"] = proposal.get("columns", {}) | {
            r: n if len(n) > 1 else n[0] for r, n in named.items() if n
        }
    yield _PROPOSED
    yield yaml.safe_dump(proposal, allow_unicode=True, sort_keys=False, default_flow_style=None).rstrip()


def _proposal(table: Table, tables: list[Table], settings: BatchSettings) -> str:
    """What was only assumed is left out: stating it would silence the doubt. So is what differs between records."""
    assumed = any(note.code in ("maybe_stroke", "stroke_as_strain") for note in table.notes)
    columns: dict[str, list[str]] = {}
    for channel in table.channels:
        (name,) = column_names([channel.index], table.labels)
        everywhere = all(any(c.label == channel.label for c in other.channels) for other in tables)
        if everywhere and not (assumed and channel.role in ("deformation", "strain")):
            columns.setdefault(channel.role, []).append(name)
    proposal = settings.model_dump(mode="json", exclude_defaults=True)
    proposal["columns"] = proposal.get("columns", {}) | {
        role: names if role in ("deformation", "strain") or len(names) > 1 else names[0]
        for role, names in columns.items()
    }
    units = {
        (channel.role, channel.unit) for other in tables for channel in other.channels if channel.role in QUANTITIES
    }
    roles = [role for role, _ in units]
    proposal["units"] = proposal.get("units", {}) | {
        role: unit for role, unit in sorted(units) if roles.count(role) == 1
    }
    return yaml.safe_dump(proposal, allow_unicode=True, sort_keys=False, default_flow_style=None).rstrip()
