"""What a section builder works with: it reads one job's results, and adds text, tables and figures."""

import json
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from masoncal.provenance.record import PROCESSED, RESULTS
from masoncal.report.formats import percent, rounded
from masoncal.report.latex import table_file
from masoncal.report.terms import Language
from masoncal.tables import cells as tables

Rows = Sequence[Mapping[str, Any]]
SHOWN_ROWS = 600
_SHOWN_NAMES = 12


class Page:
    """Blocks go to the current `part` of the report: `verdicts`, `parameters` or `details`."""

    def __init__(
        self,
        job: str,
        language: str,
        upstream: list[str],
        read: Callable[[str], bytes],
        write: Callable[[str, bytes], None],
    ) -> None:
        self.job, self.upstream, self.write = job, upstream, write
        self.name = job.partition("/")[2]
        self.t = Language(language)
        self._read = read
        self.origins: set[str] = set()
        self.macros: dict[str, str] = {}
        self.title = ""
        self.part = "details"
        self._blocks: dict[str, list[dict[str, Any]]] = {"verdicts": [], "parameters": [], "details": []}

    def raw(self, file: str) -> bytes:
        return self._read(f"{PROCESSED}/{self.job}/{file}" if self.name else f"{PROCESSED}/{file}")

    def rows(self, file: str) -> list[tables.Row]:
        rows = tables.from_csv(self.raw(file))
        self.origins.update(origin for joined in {row["origin"] for row in rows} for origin in joined.split(";"))
        return rows

    def summary(self, file: str = "summary.json") -> dict[str, Any]:
        summary = json.loads(self.raw(file))
        self.origins.update(summary["origin"])
        return summary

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
        self, name: str, caption: str, columns: str, rows: Rows, folded: bool = False, job: str | None = None
    ) -> None:
        """Show it, and write it as CSV and LaTeX. Each of `columns` is a key with a format after a colon:
        significant digits, `%`, `t` for a term, or `s` for text. Columns that are all empty are dropped."""
        formats = {key: spec or "4" for key, _, spec in (column.partition(":") for column in columns.split())}
        formats = {key: spec for key, spec in formats.items() if any(row.get(key) not in (None, "") for row in rows)}
        if not formats:
            return
        numeric = [spec not in "st" for spec in formats.values()]
        headings = [self.t.term(key) for key in formats]
        headings = [h.capitalize() if h[:2].isalpha() and h.islower() and h.isascii() else h for h in headings]
        cells = [[self._cell(key, row.get(key), spec) for key, spec in formats.items()] for row in rows]
        path = f"{RESULTS}/tables/{self.job}/{name}"
        origin = ";".join(sorted(self.origins))
        stored = ([*map(row.get, formats), row.get("origin", origin)] for row in rows)
        self.write(f"{path}.csv", tables.to_csv([*formats, "origin"], stored))
        self.write(f"{path}.tex", table_file(caption, headings, cells, list(formats.values()), self.footer).encode())
        marked = [row.get("fails") == "True" or row.get("status") in ("warning", "differs") for row in rows]
        self.add(
            "table",
            caption=caption,
            headings=headings,
            numeric=numeric,
            rows=cells[:SHOWN_ROWS],
            marked=marked[:SHOWN_ROWS],
            total=len(rows),
            folded=folded,
            file=f"{path}.csv",
            job=job or self.job,
        )

    def _cell(self, key: str, value: Any, spec: str) -> str:
        if key == "flags":
            return str(value or "").replace(";", ", ")
        if spec in "st":
            text = str(value or "")
            return self.t.terms(text) if spec == "t" else text
        return percent(value) if spec == "%" else rounded(value, int(spec))

    @contextmanager
    def figure(
        self, name: str, caption: str, rows: int = 1, columns: int = 1, wide: bool = False, height: float = 2.6
    ) -> Iterator[Any]:
        """Gives the axes to draw on: one, or a flat list. The figure is written as PDF and PNG."""
        from masoncal.report import figures

        figure, axes = figures.create(rows, columns, wide, height)
        yield axes[0] if rows * columns == 1 else axes
        path = f"{RESULTS}/figures/{self.job}/{name}"
        for suffix, data in figures.render(figure, self.footer).items():
            self.write(f"{path}.{suffix}", data)
        self.add("figure", caption=caption, file=f"{path}.png", wide=wide, job=self.job)

    def notes(self, rows: Rows, key: str) -> None:
        """Flags, each once with the names that have it, and the notes among them last; then exclusions."""
        flagged: dict[str, list[Mapping[str, Any]]] = {}
        for row in rows:
            if row["kind"] == "flag":
                flagged.setdefault(row["code"], []).append(row)
        items = []
        for code, found in sorted(flagged.items(), key=lambda item: item[1][0]["severity"] == "note"):
            names = list(dict.fromkeys(self.t.term(r[key]) if key == "model" else r[key] for r in found if r[key]))
            listed = ", ".join(names[:_SHOWN_NAMES]) + f" (+{len(names) - _SHOWN_NAMES})" * (len(names) > _SHOWN_NAMES)
            details = list(dict.fromkeys(row["detail"] for row in found if not row[key]))[:_SHOWN_NAMES]
            text, severity = f"{self.t.flag(code)} {listed}", found[0]["severity"]
            items.append({"code": code, "severity": severity, "text": text, "detail": "; ".join(details)})
        excluded = self.t.term("excluded")
        items += [
            {"code": excluded, "severity": "", "text": f"{r[key]}: {r['detail']}", "detail": ""}
            for r in rows
            if r["kind"] == "exclusion"
        ]
        if items:
            self.add("notes", notes=items)

    def sources(self, summary: Mapping[str, Any]) -> None:
        if summary["source"]:
            self.add("text", text=f"{self.t('Source', 'Fuente')}: {summary['source']}")
        rows = [{"input": name, "evidence": evidence} for name, evidence in summary["inferred"].items()]
        self.table("inferred", self.t("Inferred inputs", "Datos inferidos"), "input:s evidence:s", rows)

    def headline(self, name: str, value: Any) -> None:
        if not math.isnan(tables.number(value)):
            self.macros[name] = rounded(value)

    def content(self) -> dict[str, Any]:
        about = {"job": self.job, "title": self.title, "origin": sorted(self.origins), "origin_text": self.origin_text}
        return about | {"macros": self.macros, "blocks": self._blocks}
