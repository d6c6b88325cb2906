"""The results that a manuscript asks for, in the form that library.typ reads.

They are handed over on request, so that a paper costs what it cites and not what the study holds.
"""

from collections.abc import Callable, Mapping
from typing import Any

from masoncal.exports.stored import StoredTable, unit_of_row
from masoncal.provenance.digests import digest
from masoncal.report.manuscript.keys import Keys, has_numbered_names
from masoncal.report.manuscript.standing import Standing, marks, member_of, ruled_out, telling_digits
from masoncal.report.terms import Language
from masoncal.report.typeset import OURS, Press
from masoncal.report.typeset_words import TERM_COLUMNS, heading_of, in_words
from masoncal.tables.cells import Row, from_csv

PAGE_ROWS = 2000  # of a table, in one file


class Shelves:
    """`section_files` names the file of each of the report's sections."""

    def __init__(
        self, keys: Keys, section_files: Mapping[str, str], read: Callable[[str], bytes], t: Language, press: Press
    ) -> None:
        self.keys, self._section_files, self._read, self.t, self._press = keys, section_files, read, t, press
        self._standing = Standing(keys.tables)
        self._blocks = {kind: keys.blocks(kind) for kind in ("table", "figure")}
        self._ready: dict[str, str] = {}
        self.origins: set[str] = set()
        press.put_json("ready", self._ready)

    def index(self) -> dict[str, Any]:
        return {
            "job": dict.fromkeys(self.keys.sections),
            "data": dict.fromkeys(self.keys.tables),
            **{kind: dict.fromkeys(blocks) for kind, blocks in self._blocks.items()},
            "page-rows": PAGE_ROWS,
        }

    def supply(self, request: str) -> bool:
        """`request` is `kind:page:name`. False if it was met before."""
        if request in self._ready:
            return False
        kind, page, name = request.split(":", 2)
        content: Any
        if kind == "rows":
            table, start = self.keys.tables[name], int(page) * PAGE_ROWS
            content = [self._row(table, row) for row in table.rows(start, start + PAGE_ROWS)]
        else:
            content = {"job": self._job, "data": self._head, "table": self._table, "figure": self._figure}[kind](name)
        self._ready[request] = f"shelf-{len(self._ready)}.json"
        self._press.put_json(self._ready[request].removesuffix(".json"), content)
        self._press.put_json("ready", self._ready)
        return True

    def _about(self, origins: list[str], doubts: str) -> dict[str, str]:
        self.origins.update(origins)
        origin = self.t.terms(";".join(origins))
        return {"origin": origin, "doubts": doubts.replace(";", ", "), "marks": marks(origins, doubts)}

    def _whole(self, job: str, file: str) -> dict[str, str]:
        """For what draws on the whole of a batch or a case."""
        about = self._about(self.keys.sections[job]["origin"], self._standing.of_job(job))
        return about | {"file": file, "digest": digest(self._read(file))}

    def _job(self, job: str) -> dict[str, Any]:
        macros = self.keys.sections[job]["macros"]
        return self._whole(job, self._section_files[job]) | {"short": self.keys.short_keys(job), "macros": macros}

    def _head(self, name: str) -> dict[str, Any]:
        table = self.keys.tables[name]
        columns = {}
        for column in table.columns.values():
            columns[column.name] = {
                "kind": column.kind,
                "unit": None if column.takes_unit_of_row else column.unit,
                "heading": heading_of(column, self.t),
                "is-term": column.name in TERM_COLUMNS,
            }
        names = self.keys.row_names(name)
        head = {"file": table.file, "count": table.count, "digest": table.digest, "columns": columns, "names": names}
        return head | {"has-numbered-names": has_numbered_names(names)}

    def _row(self, table: StoredTable, row: Row) -> dict[str, Any]:
        doubts = self._standing.doubts(table, row)
        words = {name: in_words(table, row, name, self.t) for name in row if table.columns[name].kind != "number"}
        about = self._about([origin for origin in row["origin"].split(";") if origin], doubts)
        about |= {"unit": unit_of_row(row)}
        return about | {"cells": row, "words": words, "invalid": ruled_out(row), "digits": telling_digits(row)}

    def _table(self, key: str) -> dict[str, Any]:
        block = self._blocks["table"][key]
        written = from_csv(self._read(block["file"]))
        stored = {cell for row in written for cell in row.values()}
        # What the report shows otherwise than it is stored is one of our own terms or numbers, and no user's text.
        terms = {cell: None for row in block["rows"] for cell in row if cell not in stored or cell == "n_b"}
        shown = {name: block[name] for name in ("caption", "headings", "numeric", "total")}
        rows = self._without_invalid(key, block["rows"], written)
        return self._whole(block["job"], block["file"]) | shown | {"rows": rows, "terms": terms}

    def _without_invalid(self, key: str, shown: list[list[str]], written: list[Row]) -> list[list[str | None]]:
        """A paper has a mark of its own for an invalid value."""
        invalid = set()
        if table := self.keys.tables.get(key):
            invalid = {(member_of(row), column) for row in table.rows() for column in ruled_out(row)}
        return [
            [None if row[c] and (member_of(row), c) in invalid else cell for c, cell in zip(row, cells, strict=False)]
            for cells, row in zip(shown, written, strict=False)
        ]

    def _figure(self, key: str) -> dict[str, Any]:
        block = self._blocks["figure"][key]
        file, image = block["file"].removesuffix(".png") + ".pdf", f"figure-{len(self._ready)}.pdf"
        self._press.put(f"{OURS}/{image}", self._read(file))
        return self._whole(block["job"], file) | {"caption": block["caption"], "image": image}
