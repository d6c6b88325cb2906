"""The keys by which a manuscript cites a value, a table or a figure."""

import difflib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from pathlib import PurePosixPath
from typing import Any

from masoncal.exports.stored import StoredTable, unit_of_row
from masoncal.report.formats import rounded
from masoncal.tables.cells import Row

KEYS = "results/keys.csv"
_ANALYSIS = "model distribution"
# The columns that name a row, by the table's stem or by `kind/stem`. The rows of other tables have only numbers.
_NAMING = {
    "specimens": "specimen",
    "pools/specimens": "batch specimen",
    "fits": "specimen law",
    "acceptance": "group kind",
    "laws": "law",
    "parameters": "parameter",
    "groups": "group kind quantity",
    "correlations": "specimens first second",
    "agreement": "batch quantity",
    "walls": "wall",
    "capacity": "quantity",
    "cyclic/capacity": "wall quantity",
    "capacity_scores": "quantity",
    "half_cycles": "wall point",
    "cyclic/cross_validation": "predictor wall",
    "cyclic/predictions": "predictor wall point",
    "walls/predictions": "predictor point",
    "meshes": "wall nodes point",
    "stations": "station",
    "rejected": "station line",
    "sites": "site method",
    "wind/cross_validation": "station method",
    "distances": "site station",
    "verdict": "",
    "code_check": "clause check combination wind",
    "ranges": "alternative",
    "results": _ANALYSIS,
    "probability": _ANALYSIS,
    "checks": f"{_ANALYSIS} edges mode part",
    "deflections": f"{_ANALYSIS} edges line",
    "sensitivity": f"{_ANALYSIS} input",
    "alternatives": f"alternative {_ANALYSIS}",
    "reproduction": "paper table quantity",
}
# Where a job's tables may hold the number of one of its LaTeX macros.
_HOMES = ("parameters/{}/value", "verdict/{}", "sites/{}/gust_ms", "results/{}", "probability/{}")
_LISTED = 12


def naming_columns(table: StoredTable) -> list[str] | None:
    found = _NAMING.get(f"{table.kind}/{table.stem}", _NAMING.get(table.stem))
    return None if found is None else found.split()


def name_of(row: Row, columns: Sequence[str]) -> str:
    return "/".join(row[column] for column in columns if row[column])


def has_numbered_names(names: Iterable[str]) -> bool:
    """With a name such as `#3`, a row's number would be taken for a name."""
    return any(name.startswith("#") and name[1:].isdecimal() for name in names)


def joined(*parts: str) -> str:
    return "/".join(part for part in parts if part)


class Keys:
    """`sections` are the parts of the report, by the job that each presents."""

    def __init__(self, tables: Mapping[str, StoredTable], sections: Mapping[str, Mapping[str, Any]]) -> None:
        self.tables, self.sections = tables, sections
        self._names: dict[str, dict[str, int]] = {}

    def row_names(self, name: str) -> dict[str, int]:
        """The index of each row that has a name. A name that two rows share means neither."""
        if name not in self._names:
            columns = naming_columns(self.tables[name])
            names = [] if columns is None else [name_of(row, columns) for row in self.tables[name].rows()]
            counts = Counter(names)
            self._names[name] = {each: index for index, each in enumerate(names) if counts[each] == 1}
        return self._names[name]

    def blocks(self, kind: str) -> dict[str, dict[str, Any]]:
        """The report's tables or figures, each with its section's `job` and `origin`."""
        return {
            f"{job}/{PurePosixPath(block['file']).stem}": {**block, "job": job, "origin": section["origin"]}
            for job, section in self.sections.items()
            for part in section["blocks"].values()
            for block in part
            if block["kind"] == kind and block.get("file")
        }

    def short_keys(self, job: str) -> dict[str, str | None]:
        """Each parameter and LaTeX macro of the job, with the full key of its cell; None for a macro that is none."""
        found: dict[str, str | None] = {}
        if (parameters := f"{job}/parameters") in self.tables:
            found = {name: f"{parameters}/{name}/value" for name in self.row_names(parameters)}
        for name, shown in self.sections[job]["macros"].items():
            homes = (f"{job}/{home.format(name)}" for home in _HOMES)
            found[name] = next((key for key in homes if self._prints_as(key, job, shown)), None)
        return found

    def _prints_as(self, key: str, job: str, shown: str) -> bool:
        stem, _, rest = key.removeprefix(f"{job}/").partition("/")
        row, _, column = rest.rpartition("/")
        table = self.tables.get(f"{job}/{stem}")
        if table is None or column not in table.columns or table.columns[column].kind != "number":
            return False
        index = self.row_names(table.name).get(row)
        return index is not None and rounded(table.rows(index, index + 1)[0][column]) == shown

    @cached_property
    def _short(self) -> dict[str, str | None]:
        return {f"{job}/{name}": key for job in self.sections for name, key in self.short_keys(job).items()}

    def listing(self) -> Iterator[tuple[str, ...]]:
        """The function, key, unit and meaning of all that can be cited. A column stands for all its cells."""
        for key, cell in self._short.items():
            named = key if cell is None or cell.endswith("/value") else cell
            yield "value", key, unit_of_row({"parameter": named.rpartition("/")[2]}), cell or "A headline of the report"
        for name, table in self.tables.items():
            if not table.count:
                continue
            naming = naming_columns(table)
            row = "#<row>" if naming is None else "/".join(f"<{column}>" for column in naming)
            first = next(iter(self.row_names(name)), "#1")
            yield "data-table", name, "", f"Rows: {table.count}. " + (f"The first is {first}" if first else "")
            for column in table.columns.values():
                yield "value", joined(name, row, column.name), column.unit, column.description
        for kind in ("table", "figure"):
            for key, block in self.blocks(kind).items():
                yield f"report-{kind}", key, "", block["caption"]

    def advice(self, kind: str, key: str) -> str:
        """For a key that does not exist: the nearest that does, or what there is in its place."""
        if kind != "value":
            known = {"data": self.tables, "job": self.sections}.get(kind) or self.blocks(kind)
            return _nearest(key, list(known))
        table = next((name for name in self.tables if key.startswith(f"{name}/")), None)
        table = table or next(iter(difflib.get_close_matches(self._table_part(key), self.tables, 1, 0.9)), None)
        if table is None or not self.tables[table].count:
            return _nearest(key, list(self._short)) if table is None else f"{table} has no rows"
        row, _, column = "/".join(key.split("/")[table.count("/") + 1 :]).rpartition("/")
        columns, names, count = list(self.tables[table].columns), list(self.row_names(table)), self.tables[table].count
        numbers = [] if has_numbered_names(names) else [f"#1 to #{count}"]
        is_row = row in names or (numbers and has_numbered_names([row]) and 0 < int(row[1:]) <= count)
        rows = [row] if is_row else difflib.get_close_matches(row, names, n=1)
        close = difflib.get_close_matches(column, columns, n=1)
        if rows and close:
            return f"did you mean '{joined(table, rows[0], close[0])}'?"
        if rows:
            return f"{table} has the columns {', '.join(columns)}"
        named = [repr(name) for name in names[:_LISTED]] + ["…"] * (len(names) > _LISTED)
        return f"{table} has the rows {', '.join(named + numbers)}"

    @staticmethod
    def _table_part(key: str) -> str:
        """A stored table's name has three parts, and a cell's key has more."""
        parts = key.split("/")
        return "/".join(parts[:3]) if len(parts) > 3 else ""


def _nearest(key: str, known: Sequence[str]) -> str:
    close = difflib.get_close_matches(key, known, n=1)
    return f"did you mean '{close[0]}'?" if close else "cite one that exists"
