"""The lines of the raw files behind one specimen's, wall's or station's value, from the batch's stored outputs."""

import json
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import Any

from masoncal.provenance.digests import Hasher
from masoncal.provenance.paths import on_disk
from masoncal.provenance.record import PROCESSED, JobRecord
from masoncal.study import layout
from masoncal.study.job import Job
from masoncal.study.quoting import shortened, text_lines
from masoncal.tables.cells import Row, from_csv

Span = tuple[int, int]  # the first line and the last
_QUOTED_LINES = 60  # of a longer span, its two ends
_NAMED_SPANS = 24
_OF_THE_LOAD = ("strength_mpa", "tensile_strength_mpa", "peak_load_kn", "greatest_stress_mpa", "corrected_strength_mpa")
_OF_THE_SHEET = ("group", "kind", "net_area_mm2", "height_mm", "length_mm", "width_mm", "thickness_mm", "axial_load_kn")
# A specimen's column -> the part of its record that gives it, as reading.json names the parts under `behind`.
_PARTS = (
    dict.fromkeys(_OF_THE_LOAD, "peak")
    | dict.fromkeys(("modulus_mpa", "shear_modulus_mpa"), "chord")
    | dict.fromkeys(("n_b", "eps_b"), "rising")
)


class Readings:
    """Nothing is told from a file that no longer matches the record."""

    def __init__(self, record: JobRecord, hasher: Hasher) -> None:
        self.record, self.hasher, self.kind = record, hasher, Job(record.job).stage
        self.sheet = next((path for path in record.declared if layout.is_sheet(Path(path), self.kind)), "")

    def _intact(self, path: str) -> bytes | None:
        recorded = self.record.inputs.get(path) or self.record.outputs.get(path)
        return on_disk(self.hasher.root, path).read_bytes() if recorded and self.hasher(path) == recorded else None

    def _table(self, name: str) -> list[Row]:
        data = self._intact(f"{PROCESSED}/{self.record.job}/{name}.csv")
        return from_csv(data) if data else []

    @cached_property
    def _rows(self) -> dict[str, Row]:
        return {next(iter(row.values())): row for row in self._table(layout.SHEETS[self.kind])}

    @cached_property
    def _reading(self) -> dict[str, Any]:
        data = self._intact(f"{PROCESSED}/{self.record.job}/reading.json")
        return json.loads(data) if data else {"sheet": {}, "records": {}}

    @cached_property
    def _extremes(self) -> dict[str, list[Row]]:
        found: dict[str, list[Row]] = {}
        for row in self._table("half_cycles"):
            found.setdefault(row["wall"], []).append(row)
        return found

    def has_column(self, name: str) -> bool:
        return any(name in row for row in self._rows.values())

    def _quantity(self, quantity: str) -> str:
        """A site's gust comes from each station's peak, and a batch's m from each wall's."""
        if self.has_column(quantity) or not quantity:
            return quantity
        return {"wind": "peak_gust_ms", "cyclic": "mean_m" if quantity == "m" else ""}.get(self.kind, "")

    def _spans(self, member: str, quantity: str) -> list[Span]:
        """Empty if the value comes from the sheet alone. All the record's lines, unless fewer are known to give it."""
        detected, row = self._reading["records"].get(member), self._rows.get(member, {})
        if not detected or quantity in _OF_THE_SHEET:
            return []
        if "behind" in detected and quantity in _PARTS:
            span = detected["behind"].get(_PARTS[quantity])
            return [(span[0], span[1])] if span else []
        if row.get("peak_line") and quantity in ("peak_gust_ms", "recorded_gust_ms", "peak_time"):
            return [(int(row["peak_line"]), int(row["peak_line"]))]
        if self.kind == "cyclic" and quantity == "mean_m":
            return [(int(each["line"]), int(each["line"])) for each in self._extremes.get(member, ()) if each["m"]]
        return [(detected["first_line"], detected["last_line"])]

    def _headings(self, member: str, quantity: str) -> list[str]:
        columns = self._reading["records"][member]["columns"]
        if heading := self._rows.get(member, {}).get("peak_column"):
            return [heading]
        roles = ("load", "stress") if _PARTS.get(quantity) == "peak" else None
        return [c["heading"] for c in columns if (c["role"] in roles if roles else c["role"] != "time")]

    def describe(self, member: str, quantity: str) -> Iterator[str]:
        quantity = self._quantity(quantity)
        places = []
        if spans := self._spans(member, quantity):
            named = [str(first) if first == last else f"{first} to {last}" for first, last in spans[:_NAMED_SPANS]]
            word = "line" if len(spans) == 1 and spans[0][0] == spans[0][1] else "lines"
            headings = ", ".join(map(repr, self._headings(member, quantity)))
            detected = self._reading["records"][member]
            within = "".join(f" of {detected[key]!r}" for key in ("part", "member") if detected.get(key))
            places.append(f"{word} {', '.join(named)}{', …' * (len(spans) > _NAMED_SPANS)}{within} under {headings}")
        if line := self._reading["sheet"].get("lines", {}).get(member):
            places.append(f"line {line} of the sheet")
        value = self._rows.get(member, {}).get(quantity)
        parts = [f"{quantity} = {value or 'empty'}"] * (value is not None)
        if parts := parts + [f"from {', and '.join(places)}"] * bool(places):
            yield ", ".join(parts)

    def quote(self, member: str, quantity: str) -> Iterator[str]:
        if line := self._reading["sheet"].get("lines", {}).get(member):
            yield from self._quoted(self.sheet, self._reading["sheet"], [(line, line)])
        if spans := self._spans(member, self._quantity(quantity)):
            yield from self._quoted(self.record.members[member], self._reading["records"][member], spans)

    def _quoted(self, path: str, detected: dict[str, Any], spans: list[Span]) -> Iterator[str]:
        raw = self._intact(path)
        is_text = detected.get("format") == "text" and not detected.get("member")
        lines = text_lines(raw, detected.get("encoding")) if raw and is_text else None
        if lines is None:
            yield f"{Path(path).name} is not quoted: it {'is not plain text' if raw else 'has changed'}"
            return
        numbers = [number for first, last in spans for number in range(first, min(last, len(lines)) + 1)]
        if len(numbers) > _QUOTED_LINES:
            numbers[_QUOTED_LINES // 2 : -_QUOTED_LINES // 2] = [0]
        yield f"{Path(path).name}:"
        for number in [*filter(None, [detected.get("heading_line")]), *numbers]:
            yield f"{number:>8} | {shortened(lines[number - 1])}" if number else f"{'…':>8}"
