"""Typst to PDF, with the same bytes on every machine: its own fonts, a fixed date, and a folder of its own."""

import json
import re
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, cast

import typst

RESOURCES = [Path(__file__).resolve().with_name("typeset.typ")]
OURS = ".masoncal"  # the folder of our own files. A manuscript's hidden files are not copied, so none can clash.
PACKAGES = "packages"
_TIMESTAMP = 0
_NAMED = 20  # lacking characters, in a warning
_TEXT_SUFFIXES = (".typ", ".json", ".bib", ".yml", ".yaml", ".toml", ".csv", ".txt")
_LAST_LATIN_1 = "\xff"  # the fonts have every character up to here


class Press:
    """Typst can read the files that were put here, and no others."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._fonts = typst.Fonts(include_system_fonts=False)
        self._unchecked: set[str] = set()
        self._checked: set[str] = set()
        self.lacking: list[str] = []
        self.put(f"{OURS}/typeset.typ", RESOURCES[0].read_bytes())

    def put(self, path: str, data: bytes) -> None:
        target = self.folder / path
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(data)
        if path.lower().endswith(_TEXT_SUFFIXES) and not data.isascii():
            self._unchecked.update(data.decode(errors="ignore"))

    def put_json(self, name: str, content: Any) -> None:
        """Text that arrives as data is never read as markup."""
        self.put(f"{OURS}/{name}.json", json.dumps(content, ensure_ascii=False).encode())

    def compile(self, name: str, tagged: bool = True) -> tuple[bytes, list[typst.TypstWarning]]:
        """Raises TypstError."""
        self._find_lacking()
        self.put_json("lacking", self.lacking)
        pdf, warnings = self._compiler(name).compile_with_warnings(timestamp=_TIMESTAMP, pdf_tags=tagged)
        return cast(bytes, pdf), warnings

    def _compiler(self, name: str) -> typst.Compiler:
        """The machine's packages are out of reach, and the cache is a file, in which no download can be kept."""
        return typst.Compiler(
            self.folder / OURS / f"{name}.typ",
            root=self.folder,
            font_paths=self._fonts,
            package_path=self.folder / PACKAGES,
            package_cache_path=self.folder / OURS / "typeset.typ",
        )

    def _find_lacking(self) -> None:
        """Typst draws a box for a character that no font has, and objects to it only when it writes PDF/A."""
        unusual = sorted(character for character in self._unchecked - self._checked if character > _LAST_LATIN_1)
        self._checked |= self._unchecked
        if not unusual:
            return
        self.put(f"{OURS}/probe.typ", "".join(f"#par[\\u{{{ord(each):x}}}]\n" for each in unusual).encode())
        try:
            self._compiler("probe").compile(timestamp=_TIMESTAMP, pdf_standards=["a-2b"], pdf_tags=False)
        except typst.TypstError as error:
            lines = {int(line) for line in re.findall(r"probe\.typ:(\d+):", error.diagnostic)}
            self.lacking = sorted([*self.lacking, *(unusual[line - 1] for line in lines)])

    def warn_of_lacking(self, job: str) -> None:
        if self.lacking:
            shown = " ".join(self.lacking[:_NAMED])
            print(
                f"{job}: warning: the fonts lack {shown}; where one occurs, its code point is printed", file=sys.stderr
            )


@contextmanager
def open_press() -> Iterator[Press]:
    with tempfile.TemporaryDirectory() as folder:
        yield Press(Path(folder).resolve())
