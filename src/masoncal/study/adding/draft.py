"""A batch as it will be written."""

import csv
import io
import math
import re
from dataclasses import dataclass, field
from pathlib import Path

from masoncal.problems import Problem
from masoncal.records.sheets.columns import FIELDS
from masoncal.study import layout

UNSETTLED = "?"  # in a cell that a run would otherwise fill with its default
FIRST_LINE = 2
_ALWAYS = {
    "compression": "specimen file gauge_length_mm net_area_mm2 group kind height_mm thickness_mm exclude",
    "cyclic": "wall file height_mm length_mm thickness_mm axial_load_kn shear_span_ratio masonry_strength_mpa exclude",
    "wind": "station name latitude longitude file exclude",
}
_FORMULA = ("=", "+", "-", "@", "'", "#")
_MONTHS = "jan ene feb mar apr abr may mai jun jul aug ago sep oct okt nov dec dic dez".replace(" ", "|")
# What a spreadsheet saves as something else: 007, 1.10, 3E5, 1-2, MAR1, TRUE.
_NOT_KEPT = re.compile(
    rf"(?i)(?![1-9]\d{{0,10}}$)[\d.,(][\d.,:/ %)-]*(e[-+]?\d+)?|({_MONTHS})[-/ ]?\d+|\d+[-/ ]?({_MONTHS})"
    r"|true|false|wahr|falsch|verdadero|falso"
)


@dataclass(frozen=True)
class Options:
    """What the user knows and the files may not say. `kind` is a batch's, or a specimen's."""

    name: str | None = None
    kind: str | None = None
    sheet: Path | None = None
    length_unit: str | None = None
    area_is_net: bool = False

    @property
    def batch_kind(self) -> str | None:
        return self.kind if self.kind is None or self.kind in layout.SHEETS else "compression"

    @property
    def specimen_kind(self) -> str | None:
        return None if self.kind in layout.SHEETS else self.kind


@dataclass
class Row:
    """By column: the `cells`, the `sources` of those that the file gave, why each that is `left` to fill is empty,
    and why a size that the run can do without was `withheld`. `name` is the one that the file gives."""

    file: str
    record: int | None = None
    name: str = ""
    cells: dict[str, str] = field(default_factory=dict)
    sources: dict[str, str] = field(default_factory=dict)
    left: dict[str, str] = field(default_factory=dict)
    withheld: dict[str, str] = field(default_factory=dict)
    net_area_ratio: float = math.nan
    is_synthetic: bool = False

    def fill(self, column: str, value: str | float, source: str) -> None:
        self.cells[column] = value if isinstance(value, str) else f"{value:.10g}"
        self.sources[column] = source


@dataclass
class Draft:
    """`copies` gives each file's original and its digest, by its name in the batch. `written` are the new files.

    `problems` are what stops a run besides the cells left to fill.
    """

    kind: str
    name: str
    evidence: list[str] = field(default_factory=list)
    copies: dict[str, tuple[Path, str]] = field(default_factory=dict)
    written: dict[str, bytes] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)

    @property
    def id(self) -> str:
        return f"{self.kind}/{self.name}"

    @property
    def folder(self) -> str:
        return f"{layout.RAW}/{self.id}"

    @property
    def sheet(self) -> str:
        return f"{layout.SHEETS[self.kind]}.csv"

    @property
    def is_complete(self) -> bool:
        return not self.problems and not any(row.left for row in self.rows)


def survives_spreadsheet(text: str) -> bool:
    return not text.startswith(_FORMULA) and not _NOT_KEPT.fullmatch(text)


def sheet_bytes(kind: str, rows: list[Row]) -> bytes:
    used = {*_ALWAYS[kind].split(), *(column for row in rows for column in (*row.cells, *row.left, *row.withheld))}
    text = io.StringIO()
    writer = csv.DictWriter(text, [each.name for each in FIELDS[kind] if each.name in used], lineterminator="\n")
    writer.writeheader()
    writer.writerows(row.cells for row in rows)
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")  # Excel needs the mark
