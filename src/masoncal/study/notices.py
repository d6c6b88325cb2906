"""Tell whoever opens the results that some are out of date: a text file in each folder, and a banner in the report."""

import re
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from masoncal.provenance.placing import write_whole
from masoncal.provenance.record import PROCESSED, RESULTS
from masoncal.study.layout import REPORT

NOTICES = (f"{PROCESSED}/OUT-OF-DATE.txt", f"{RESULTS}/OUT-OF-DATE.txt")
_BODY = b"<body>"
_STYLE = "background:#8c1d18;color:#fff;font:700 17px system-ui,sans-serif;padding:14px;print-color-adjust:exact"
_BANNER = re.compile(rb'<div id="out-of-date".*?</div>')
_TEXTS = {
    "en": "OUT OF DATE. The study has changed since this report was made, and the last run did not replace it.",
    "es": "DESACTUALIZADO. El estudio cambió después de este informe, y la última ejecución no lo reemplazó.",
}


def without_banner(report: bytes) -> bytes:
    return _BANNER.sub(b"", report, count=1)


def post_notices(root: Path, lines: Sequence[str], report_is_outdated: bool = False) -> None:
    for path in NOTICES:
        if (root / path).parent.is_dir():
            write_whole(root / path, "\n".join([*lines, ""]).encode(errors="backslashreplace"))
    if report_is_outdated and (root / REPORT).is_file():
        report = without_banner((root / REPORT).read_bytes())
        text = _TEXTS["es" if b'<html lang="es"' in report else "en"]
        banner = f'<div id="out-of-date" role="alert" style="{_STYLE}">{text}</div>'.encode()
        write_whole(root / REPORT, report.replace(_BODY, _BODY + banner, 1))


def has_notices(root: Path) -> bool:
    return any((root / path).exists() for path in NOTICES)


def remove_notices(root: Path) -> None:
    """The report gets its own bytes back."""
    if (root / REPORT).is_file() and _BANNER.search(report := (root / REPORT).read_bytes()):
        write_whole(root / REPORT, without_banner(report))
    for path in NOTICES:
        with suppress(FileNotFoundError, NotADirectoryError):
            (root / path).unlink()
