"""SHA-256 of files, of settings, and of the code and packages in use."""

import hashlib
import json
import os
import platform
import sys
import time
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from masoncal.provenance.paths import as_on_disk

PACKAGE = Path(__file__).resolve().parent.parent
# Import name -> distribution, for the packages that can change a result.
_DISTRIBUTIONS = {
    "jinja2": "Jinja2",
    "lmfit": "lmfit",
    "masoncal.report": "matplotlib",  # lmfit imports it too, but draws nothing
    "nptdms": "npTDMS",
    "numpy": "numpy",
    "openpyxl": "openpyxl",
    "pandas": "pandas",
    "pandera": "pandera",
    "pyarrow": "pyarrow",
    "pydantic": "pydantic",
    "pyproj": "pyproj",
    "python_calamine": "python-calamine",
    "scipy": "scipy",
    "skfem": "scikit-fem",
    "xlrd": "xlrd",
}
_SETTLED_NS = 2_000_000_000  # the coarsest file-system clock


def digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def content_digest(content: Any) -> str:
    return digest(json.dumps(content, sort_keys=True).encode())


def file_digest(path: Path) -> str | None:
    """None if there is no such file."""
    if not path.is_file():
        return None
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


class Hasher:
    """Digests of a study's files. With a memo, a file is read again only if its change time has moved.

    Unlike the modification time, the change time cannot be set back, so restoring an old copy shows.
    """

    def __init__(self, root: Path, memo: Path | None = None) -> None:
        self.root, self.memo = root, memo
        self._known: dict[str, list[Any]] = {}
        self._learned = False
        if memo:
            with suppress(OSError, ValueError):
                self._known = json.loads(memo.read_bytes())

    def __call__(self, path: str) -> str | None:
        if not path.isascii():
            path = as_on_disk(self.root, path)
        try:
            status = os.stat(f"{self.root}/{path}")  # noqa: PTH116 - thousands of calls; Path is four times slower
        except (OSError, ValueError):
            return None
        mark = [status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino]
        if (known := self._known.get(path)) and known[:4] == mark:
            return known[4]
        settled = time.time_ns() - status.st_ctime_ns > _SETTLED_NS
        found = file_digest(self.root / path)
        if settled and os.name == "posix":  # on Windows, st_ctime is the creation time
            self._known[path], self._learned = [*mark, found], True
        return found

    def save(self) -> None:
        if self.memo and self._learned:
            with suppress(OSError):
                self.memo.parent.mkdir(parents=True, exist_ok=True)
                self.memo.write_text(json.dumps(self._known))


def loaded_code() -> dict[str, str | None]:
    """The masoncal modules that this process has imported, with the templates and texts beside them."""
    paths = set()
    for name, module in list(sys.modules.items()):
        if name.partition(".")[0] == "masoncal" and (file := getattr(module, "__file__", None)):
            paths.add(Path(file).resolve())
            paths.update(getattr(module, "RESOURCES", ()))
    return {path.relative_to(PACKAGE).as_posix(): file_digest(path) for path in sorted(paths)}


@cache
def version_of(distribution: str) -> str | None:
    from importlib import metadata

    if distribution == "python":
        return platform.python_version()
    try:
        return metadata.version(distribution)
    except metadata.PackageNotFoundError:
        return None


def package_versions(also: Iterable[str] = ()) -> dict[str, str | None]:
    """The versions of the packages that this process has imported, and of these import names."""
    used = [name for module, name in _DISTRIBUTIONS.items() if module in sys.modules or module in also]
    return {name: version_of(name) for name in ("python", *used)}
