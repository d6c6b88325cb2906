"""A study's stored tables as they are written, with what their models say of each column."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import PurePosixPath
from typing import Any, Literal

import pyarrow as pa
import pyarrow.parquet as pq

from masoncal.provenance.record import PROCESSED
from masoncal.tables.catalogue import model_of
from masoncal.tables.cells import Row, format_cell, split_csv

# How a quantity's name ends, and its unit. The first that matches counts.
_UNITS = {
    "kn_per_mm": "kN/mm",
    "nm_per_m": "N·m/m",
    "per_mpa": "1/MPa",
    "per_mm": "1/mm",
    "kn_mm": "kN·mm",
    "mm2": "mm²",
    "knm": "kN·m",
    "mpa": "MPa",
    "pct": "%",
    "kn": "kN",
    "mm": "mm",
    "pa": "Pa",
    "ms": "m/s",
    "m": "m",
}
_PURE_NUMBERS = ("mean_m",)  # m is the modifier here, and no metre
_NAMING_A_QUANTITY = ("parameter", "quantity", "relation")
# The columns whose unit is that of the quantity which their row names.
_IN_THE_ROWS_UNIT = re.compile(
    r"value|published|standard_error|(earlier_)?mean|characteristic|measured|predicted|calibrated|by_code"
    r"|((ci|prediction|calibrated)_)?(low|high)|demand|capacity"
)


@dataclass(frozen=True)
class Column:
    name: str
    kind: Literal["number", "truth", "text"]
    unit: str
    description: str

    @property
    def takes_unit_of_row(self) -> bool:
        return self.kind == "number" and not self.unit and bool(_IN_THE_ROWS_UNIT.fullmatch(self.name))


@cache
def _columns_of(kind: str, stem: str) -> dict[str, Column]:
    found = {}
    for name, column in model_of(f"{kind}/{stem}").columns().items():
        dtype = str(column.dtype).lower()
        holds: Any = "truth" if "bool" in dtype else "number" if "int" in dtype or "float" in dtype else "text"
        found[name] = Column(name, holds, column.metadata["unit"], column.description)
    return found


def unit_of_row(row: Row) -> str:
    """The unit that the row states, or that of the quantity which it names."""
    if "unit" in row:
        return row["unit"]
    named = next((row[column] for column in _NAMING_A_QUANTITY if column in row), "")
    quantity = named.partition(" ")[0].removesuffix(",")  # a pool's quantity goes on to name a group
    if "relation" in row and quantity in ("modulus", "modulus_power"):
        return "MPa"
    if quantity in _PURE_NUMBERS:
        return ""
    return next((unit for ending, unit in _UNITS.items() if quantity.endswith(f"_{ending}")), "")


class StoredTable:
    """`name` is as in `compression/b/specimens`. The file is read only when its rows are asked for."""

    def __init__(self, file: str, digest: str, read: Callable[[str], bytes]) -> None:
        self.file, self.digest, self._read = file, digest, read
        self.name = str(PurePosixPath(file).relative_to(PROCESSED).with_suffix(""))
        self.folder, _, self.stem = self.name.rpartition("/")
        self.kind, _, self.owner = self.folder.partition("/")
        self.holds_readings = file.endswith(".parquet")
        self.model = model_of(self.name)

    @property
    def columns(self) -> dict[str, Column]:
        return _columns_of(self.kind, self.stem)

    @cached_property
    def _cells(self) -> list[list[str]]:
        return split_csv(self._read(self.file))

    @cached_property
    def _readings(self) -> Any:
        return pq.ParquetFile(pa.BufferReader(self._read(self.file)))

    @property
    def count(self) -> int:
        return self._readings.metadata.num_rows if self.holds_readings else len(self._cells) - 1

    def rows(self, start: int = 0, stop: int | None = None) -> list[Row]:
        """Every cell as text, as a CSV file has it."""
        stop = self.count if stop is None else stop
        if not self.holds_readings:
            return [dict(zip(self._cells[0], row, strict=True)) for row in self._cells[start + 1 : stop + 1]]
        origin = self._readings.schema_arrow.metadata[b"origin"].decode()
        rows, first = [], 0
        for group in range(self._readings.num_row_groups):
            size = self._readings.metadata.row_group(group).num_rows
            if start < first + size and first < stop:
                part = self._readings.read_row_group(group)[max(start - first, 0) : stop - first]
                rows += [{k: format_cell(v) for k, v in row.items()} | {"origin": origin} for row in part.to_pylist()]
            first += size
        return rows


def stored_tables(records: Iterable[Mapping[str, Any]], read: Callable[[str], bytes]) -> dict[str, StoredTable]:
    """Those that these provenance records list, by name."""
    tables = [
        StoredTable(file, digest, read)
        for record in records
        for file, digest in record["outputs"].items()
        if file.startswith(f"{PROCESSED}/") and file.endswith((".csv", ".parquet"))
    ]
    return {table.name: table for table in tables}
