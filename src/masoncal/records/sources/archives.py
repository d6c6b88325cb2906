"""A record inside a zip or gzip file."""

import gzip
import io
import re
import zipfile
import zlib
from fnmatch import fnmatchcase
from typing import IO

from masoncal.problems import InputError, refusal
from masoncal.records import limits
from masoncal.records.sources.workbooks import ZIP

_GZIP = b"\x1f\x8b"
_OF_WORKBOOKS = {"[Content_Types].xml", "xl/workbook.xml", "mimetype"}
_NO_RECORDS = ("*metadat*", "readme*", "*stndet*", "*notes*", "*.htm*", "*.pdf", ".*", "")
_POSITIONS = "metadaten_geographie*.txt"  # DWD's
_ERRORS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ValueError)
_SHOWN = 10


def member_for(raw: bytes, name: str) -> str:
    """The record that a zip holds or, of several, the one with this name in its own. Empty for any other file."""
    if not (members := _members(raw)):
        return ""
    records = [member for member in members if not any(fnmatchcase(_base(member), each) for each in _NO_RECORDS)]
    token = re.compile(rf"(?<![^\W_])0*{re.escape(name.casefold().lstrip('0'))}(?![^\W_])")
    named = [member for member in records if name and token.search(_base(member))]
    if len(records) == 1 or len(named) == 1:
        return (named or records)[0]
    listed = ", ".join(records[:_SHOWN])
    raise refusal(
        f"the zip holds {len(records)} records ({listed}), and {len(named)} have '{name}' in their name",
        "unpack it, and name the one file in the sheet",
    )


def unpack(raw: bytes, member: str) -> tuple[bytes, str]:
    """The record, and the text beside it that says where the station stood. Any other file is returned as it is."""
    try:
        if raw.startswith(_GZIP):
            return _bounded(gzip.GzipFile(fileobj=io.BytesIO(raw)), limits.RECORD_BYTES), ""
        if not member:
            return raw, ""
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            limits.enforce(archive.getinfo(member).file_size, limits.RECORD_BYTES, "bytes when unpacked")
            beside = [name for name in archive.namelist() if fnmatchcase(_base(name), _POSITIONS)][:1]
            about = b"".join(_bounded(archive.open(name), limits.SHEET_BYTES) for name in beside)
            return _bounded(archive.open(member), limits.RECORD_BYTES), about.decode("latin-1")
    except InputError:
        raise
    except _ERRORS as error:
        raise refusal(f"the archive cannot be unpacked ({error})", "download it again, or unpack it") from None


def _members(raw: bytes) -> list[str]:
    """None of a workbook, nor of a broken zip, which the workbooks' reader refuses."""
    try:
        names = zipfile.ZipFile(io.BytesIO(raw)).namelist() if raw.startswith(ZIP) else []
    except _ERRORS:
        return []
    return [] if _OF_WORKBOOKS.intersection(names) else names


def _base(member: str) -> str:
    return member.rpartition("/")[2].casefold()


def _bounded(file: IO[bytes] | gzip.GzipFile, limit: int) -> bytes:
    content = io.BytesIO()
    while chunk := file.read(16 * limits.MEBIBYTE):
        content.write(chunk)
        limits.enforce(content.tell(), limit, "bytes or more when unpacked")
    return content.getvalue()
