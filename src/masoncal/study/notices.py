"""Tell whoever opens the results that some are out of date: a text file in each folder, and a banner in the report."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from masoncal.provenance.digests import Hasher, digest
from masoncal.provenance.placing import write_whole
from masoncal.provenance.record import PROCESSED, RESULTS
from masoncal.study.layout import OWN_RULES, REPORT

NOTICES = (f"{PROCESSED}/OUT-OF-DATE.txt", f"{RESULTS}/OUT-OF-DATE.txt")
OWN_HEADING = f"{OWN_RULES}, whose rules failed or were not run after the tables changed"
_BODY = b"<body>"
_STYLE = "background:#8c1d18;color:#fff;font:700 17px system-ui,sans-serif;padding:14px;print-color-adjust:exact"
_TEXTS = {
    "en": "OUT OF DATE. The study has changed since this report was made, and the last run did not replace it.",
    "es": "DESACTUALIZADO. El estudio cambió después de este informe, y la última ejecución no lo reemplazó.",
}
_BANNERS = {code: _BODY + f'<div role="alert" style="{_STYLE}">{text}</div>'.encode() for code, text in _TEXTS.items()}


def digest_as_written(hasher: Hasher, path: str) -> str | None:
    """Of the file as its job wrote it: the report may since have been given a banner."""
    if path == REPORT and (hasher.root / REPORT).is_file():
        return digest(_without_banner((hasher.root / REPORT).read_bytes()))
    return hasher(path)


def _without_banner(report: bytes) -> bytes:
    """Only these very bytes are taken out, so that no other edit can hide as a banner."""
    for banner in _BANNERS.values():
        report = report.replace(banner, _BODY, 1)
    return report


def _has_banner(root: Path) -> bool:
    report = (root / REPORT).read_bytes() if (root / REPORT).is_file() else b""
    return any(banner in report for banner in _BANNERS.values())


def post_notices(root: Path, lines: Sequence[str], report_is_outdated: bool = False) -> None:
    for path in NOTICES:
        if (root / path).parent.is_dir():
            write_whole(root / path, "\n".join([*lines, ""]).encode(errors="backslashreplace"))
    if report_is_outdated and (root / REPORT).is_file():
        report = _without_banner((root / REPORT).read_bytes())
        banner = _BANNERS["es" if b'<html lang="es"' in report else "en"]
        write_whole(root / REPORT, report.replace(_BODY, banner, 1))


def has_notices(root: Path) -> bool:
    return any((root / path).exists() for path in NOTICES) or _has_banner(root)


def remove_notices(root: Path) -> None:
    """The report gets its own bytes back."""
    if _has_banner(root):
        write_whole(root / REPORT, _without_banner((root / REPORT).read_bytes()))
    for path in NOTICES:
        with suppress(FileNotFoundError, NotADirectoryError):
            (root / path).unlink()


def name_own_rules(root: Path) -> bool:
    """Whether the notices list outputs of the study's own rules, of which no record could tell."""
    notice = root / NOTICES[1]
    return notice.is_file() and OWN_HEADING.encode() in notice.read_bytes()


@contextmanager
def set_aside(root: Path) -> Iterator[None]:
    """Remove them, and post them again if an error follows."""
    lines = next(((root / p).read_text("utf-8", "replace").splitlines() for p in NOTICES if (root / p).is_file()), [])
    had_banner = _has_banner(root)
    remove_notices(root)
    try:
        yield
    except BaseException:
        if lines:
            with suppress(OSError):
                post_notices(root, lines, had_banner)
        raise
