"""What a section builder works with: it reads one job's results, and adds text, tables and figures."""

import json
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import asdict
from functools import cached_property
from typing import Any

import pandas as pd

from masoncal.provenance.record import PROCESSED, RESULTS, record_path
from masoncal.report.answers import Finding, Verdict
from masoncal.report.formats import rounded
from masoncal.report.grid import grid_of
from masoncal.report.latex import table_file
from masoncal.report.remarks import remarks
from masoncal.report.symbols import has_symbol
from masoncal.report.terms import Language
from masoncal.tables.cells import to_csv
from masoncal.tables.files import read_table

SHOWN_ROWS = 600
_MARKED = {"fails": [True], "status": ["warning", "differs"], "verdict": ["fails"], "passes": [False]}


class Page:
    """Blocks go to the current `part` of the section: `verdicts`, `parameters` or `details`.

    A block of the kind `fold` folds away the rest of the section.
    `extent`, `findings` and `verdicts` are for the first screen. `inferred` names the job's own inferred inputs.
    """

    def __init__(
        self,
        job: str,
        language: str,
        upstream: list[str],
        read: Callable[[str], bytes],
        write: Callable[[str, bytes], None],
    ) -> None:
        self.job, self.upstream, self.write = job, upstream, write
        self.stage, _, self.name = job.partition("/")
        self.t = Language(language)
        self._read = read
        self.origins: set[str] = set()
        self.macros: dict[str, str] = {}
        self.title = ""
        self.part = "details"
        self.extent = ""
        self.findings: list[Finding] = []
        self.verdicts: list[Verdict] = []
        self.inferred: list[dict[str, Any]] = []
        self.material_parts: dict[str, Any] = {}
        self._blocks: dict[str, list[dict[str, Any]]] = {"verdicts": [], "parameters": [], "details": []}

    def _path(self, file: str) -> str:
        return f"{self.job}/{file}" if self.name else file

    def raw(self, file: str) -> bytes:
        return self._read(f"{PROCESSED}/{self._path(file)}")

    def frame(self, table: str) -> pd.DataFrame:
        frame = read_table(self._path(f"{table}.csv"), self.raw(f"{table}.csv"))
        for joined in frame["origin"].unique():
            self.origins.update(joined.split(";"))
        return frame

    def summary(self, file: str = "summary.json") -> dict[str, Any]:
        summary = json.loads(self.raw(file))
        self.origins.update(summary["origin"])
        return summary

    @cached_property
    def settings(self) -> dict[str, Any]:
        """What the job ran with: its batch.yaml, or its entry of the config."""
        record = json.loads(self._read(record_path(self.job)))
        return record["settings_used"] or record["settings"].get(self.stage, {}).get(self.name, {})

    @property
    def origin_text(self) -> str:
        return self.t.terms(";".join(sorted(self.origins)))

    @property
    def footer(self) -> str:
        return f"{self.t('Data', 'Datos')}: {self.origin_text}"

    def add(self, kind: str, **content: Any) -> None:
        self._blocks[self.part].append({"kind": kind, **content})

    def text(self, english: str, spanish: str) -> None:
        self.add("text", text=self.t(english, spanish))

    def table(
        self,
        name: str,
        caption: str,
        layout: str,
        frame: pd.DataFrame,
        folded: bool = False,
        job: str | None = None,
        names: Mapping[str, str] | None = None,
    ) -> None:
        """Show it, and write it as CSV and LaTeX. `layout` names the columns to show, as report/grid.py describes.
        `names` gives the term to show for a cell, where its own would mislead."""
        if "origin" not in frame:
            frame = frame.assign(origin=";".join(sorted(self.origins)))
        grid = grid_of(frame, layout, names or {}, self.t)
        if grid is None:
            return
        path, columns = f"{RESULTS}/tables/{self.job}/{name}", list(grid.stored)
        self.write(f"{path}.csv", to_csv(columns, grid.stored.to_numpy()))
        self.write(f"{path}.tex", table_file(caption, grid, self.footer).encode())
        rows, symbols = grid.cells[:SHOWN_ROWS], []
        for index, row in enumerate(rows):
            symbols.append([at for at, cell in enumerate(row) if grid.own[index][at] and has_symbol(cell)])
        self.add(
            "table",
            caption=caption,
            headings=grid.headings,
            numeric=grid.numeric,
            rows=rows,
            symbols=symbols,
            flags_at=columns.index("flags") if "flags" in columns else None,
            marked=frame.head(SHOWN_ROWS).isin(_MARKED).any(axis=1).tolist(),
            total=len(frame),
            folded=folded,
            file=f"{path}.csv",
            job=job or self.job,
        )

    @contextmanager
    def figure(
        self,
        name: str,
        caption: str,
        rows: int = 1,
        columns: int = 1,
        wide: bool = False,
        height: float = 2.6,
        subject: str = "",
    ) -> Iterator[Any]:
        """Gives the axes to draw on: one, or a flat list. The caption is ours, and its `subject` is the user's text."""
        from masoncal.report import figures

        figure, axes = figures.create(rows, columns, wide, height)
        yield axes[0] if rows * columns == 1 else axes
        path, colour = f"{RESULTS}/figures/{self.job}/{name}", f"{RESULTS}/colour/{self.job}/{name}.png"
        drawn = figures.render(figure, self.footer)
        self.write(f"{path}.png", drawn.grey)
        self.write(f"{path}.pdf", drawn.pdf)
        self.write(colour, drawn.colour)
        whole = f"{caption}: {subject}" if subject else caption
        shown = {"colour": colour, "wide": wide, "own_caption": caption, "subject": subject}
        self.add("figure", caption=whole, file=f"{path}.png", job=self.job, **shown)

    def notes(self, notes: pd.DataFrame, key: str) -> None:
        if items := remarks(notes, key, self.t):
            self.add("notes", notes=items)

    def sources(self, summary: Mapping[str, Any]) -> None:
        """An input that the user declares as inferred is shown in their words, and one that a job assumed in ours."""
        t, rows = self.t, []
        if summary["source"]:
            self.add("text", text=f"{t('Source', 'Fuente')}: {t.quoted(summary['source'])}")
        for key, evidence in summary["inferred"].items():
            is_own = self.settings["inferred"].get(key) != evidence
            self.inferred.append({"key": key, "is_own": is_own})
            rows.append({"input": key, "evidence": t.quoted(evidence), "by_user": not is_own})
        caption = t("Inferred inputs", "Datos inferidos")
        self.table("inferred", caption, "input:t evidence:p", pd.DataFrame(rows))

    def headlines(self, values: Mapping[str, float | None]) -> None:
        """Numbers that a paper can cite by name."""
        self.macros |= {name: rounded(value) for name, value in values.items() if pd.notna(value)}

    def content(self) -> dict[str, Any]:
        about = {"job": self.job, "title": self.title, "origin": sorted(self.origins), "origin_text": self.origin_text}
        first_screen = {
            "extent": self.extent,
            "findings": list(map(asdict, self.findings)),
            "verdicts": list(map(asdict, self.verdicts)),
        }
        basis = {"declared": self.settings.get("origin"), "inferred": self.inferred, "parts": self.material_parts}
        return about | first_screen | basis | {"macros": self.macros, "blocks": self._blocks}
