"""What a certificate is made of: blocks of text, tables and figures, which certificate.typ lays out."""

import io
import warnings
from collections.abc import Callable, Mapping, Sequence
from fnmatch import fnmatchcase
from pathlib import PurePosixPath
from typing import Any

from matplotlib.figure import Figure

from masoncal.exports.stored import StoredTable
from masoncal.report.formats import rounded
from masoncal.report.manuscript.standing import ruled_out
from masoncal.report.terms import Language
from masoncal.report.typeset_words import TERM_COLUMNS, heading_of, in_words
from masoncal.tables.cells import Row

# Typst needs 14 kB for each cell of a table. A longer one than this is set as lines of fixed-width type.
RULED_ROWS = 400
_WIDEST = 30  # characters of a column in those lines; a longer text pushes the rest of its line along
_LINES_IN_CELL = 10


class Form:
    """`record` is the batch's provenance record, and `section` its part of the report."""

    def __init__(
        self,
        record: Mapping[str, Any],
        tables: Mapping[str, StoredTable],
        section: Mapping[str, Any],
        read: Callable[[str], bytes],
        t: Language,
    ) -> None:
        self.record, self.job, self.read, self.t = record, record["job"], read, t
        self._tables, self._section = tables, section
        self.title = ""
        self.facts: list[tuple[str, str]] = []
        self.blocks: list[dict[str, Any]] = []
        self.images: dict[str, bytes] = {}

    def stored(self, stem: str) -> StoredTable:
        return self._tables[f"{self.job}/{stem}"]

    def rows(self, stem: str) -> list[Row]:
        return self.stored(stem).rows()

    def add(self, kind: str, **content: Any) -> None:
        self.blocks.append({"kind": kind, **content})

    def heading(self, english: str, spanish: str) -> None:
        self.add("heading", text=self.t(english, spanish))

    def text(self, english: str, spanish: str) -> None:
        self.add("text", text=self.t(english, spanish))

    def table(self, stem: str, layout: str, rows: Sequence[Row], headings: Mapping[str, str] | None = None) -> None:
        """`layout` names the columns, with the significant digits after a colon. Those without a value are dropped."""
        stored = self.stored(stem)
        specs = (column.partition(":") for column in layout.split())
        digits = {name: int(count or 4) for name, _, count in specs if any(row[name] for row in rows)}
        if not digits:
            return
        self.grid(
            [(headings or {}).get(name) or heading_of(stored.columns[name], self.t) for name in digits],
            [[self._cell(stored, row, name, count) for name, count in digits.items()] for row in rows],
            numeric=[stored.columns[name].kind == "number" for name in digits],
            terms=[name in TERM_COLUMNS for name in digits],
        )

    def _cell(self, stored: StoredTable, row: Row, name: str, digits: int) -> str:
        if name in ruled_out(row):
            return self.t.term("severity_invalid")
        if stored.columns[name].kind == "number":
            return rounded(row[name], digits)
        return in_words(stored, row, name, self.t)

    def grid(
        self,
        headings: Sequence[str],
        rows: Sequence[Sequence[str]],
        numeric: Sequence[bool] = (),
        terms: Sequence[bool] = (),
    ) -> None:
        none = [False] * len(headings)
        if len(rows) <= RULED_ROWS:
            self.add("table", headings=headings, rows=rows, numeric=numeric or none, terms=terms or none)
            return
        widths = [min(max(len(cell) for cell in column), _WIDEST) for column in zip(*rows, strict=True)]
        widths = [max(width, len(f"({len(headings)})")) for width in widths]

        def line(cells: Sequence[str]) -> str:
            padded = zip(cells, widths, numeric or none, strict=True)
            return "  ".join(
                cell.rjust(width) if right else cell.ljust(width) for cell, width, right in padded
            ).rstrip()

        numbers = [f"({place})" for place in range(1, len(headings) + 1)]
        cells = ["\n".join(map(line, rows[at : at + _LINES_IN_CELL])) for at in range(0, len(rows), _LINES_IN_CELL)]
        key = list(zip(numbers, headings, strict=True))
        self.add("lines", key=key, heading=line(numbers), cells=cells, width=sum(widths) + 2 * len(widths))

    def figure(self, caption: str, image: bytes, wide: bool = False, suffix: str = "pdf") -> None:
        """Narrow figures that follow each other stand side by side."""
        name = f"figure-{len(self.images)}.{suffix}"
        self.images[name] = image
        if wide or self.blocks[-1]["kind"] != "figures" or self.blocks[-1]["wide"]:
            self.add("figures", wide=wide, figures=[])
        self.blocks[-1]["figures"].append({"image": name, "caption": caption})

    def drawing(self, caption: str, figure: Figure, wide: bool = False) -> None:
        pdf = io.BytesIO()
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")
            figure.savefig(pdf, format="pdf", metadata={"CreationDate": None})
        self.figure(caption, pdf.getvalue(), wide)

    def report_figures(self, *patterns: str) -> None:
        """The report's own figures whose names match."""
        for block in self._report_blocks("figure"):
            file = PurePosixPath(block["file"])
            if any(fnmatchcase(file.stem, pattern) for pattern in patterns):
                self.figure(block["caption"], self.read(str(file.with_suffix(".pdf"))), block.get("wide", False))

    def report_plots(self) -> list[str]:
        """The files of the report's plots of single specimens or stations."""
        return [file for block in self._report_blocks("plots") for _, file in block["plots"]]

    def _report_blocks(self, kind: str) -> list[dict[str, Any]]:
        return [block for part in self._section["blocks"].values() for block in part if block["kind"] == kind]

    def count_members(self, label: str, rows: Sequence[Row]) -> None:
        """The fact of how many specimens, walls or stations there are."""
        doubted, excluded = (sum(row["status"] == status for row in rows) for status in ("warning", "excluded"))
        counts = self.t(
            f"{len(rows)}; in doubt: {doubted}; excluded: {excluded}",
            f"{len(rows)}; en duda: {doubted}; exclusiones: {excluded}",
        )
        self.facts.append((label, counts))
