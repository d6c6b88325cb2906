"""Open a file of any supported format. The content decides the format, not the name."""

import io
import re
import zipfile
from dataclasses import dataclass

import numpy as np

from masoncal.problems import InputError, refusal
from masoncal.records import decoding, delimited, limits
from masoncal.records.grid import Grid, from_matrix, from_rows
from masoncal.settings.batch import ReadingSettings

_ZIP, _OLE, _TDMS = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"TDSm"


@dataclass(frozen=True)
class Source:
    grids: list[Grid]
    detected: dict[str, str]


def is_workbook(raw: bytes) -> bool:
    return raw.startswith((_ZIP, _OLE))


def open_source(raw: bytes, settings: ReadingSettings) -> Source:
    if not raw.strip():
        raise refusal("the file is empty", "export the record again, or exclude it in the sheet")
    if is_workbook(raw):
        return Source([from_rows(rows, name) for name, rows in worksheets(raw)], {"format": "spreadsheet"})
    if raw.startswith(_TDMS):
        return Source(_tdms_groups(raw), {"format": "TDMS"})
    data, encoding = decoding.to_utf8(raw, settings.encoding)
    delimiter = settings.delimiter or delimited.find_delimiter(data)
    detected = {"format": "text", "encoding": encoding, "delimiter": delimiter}
    return Source([delimited.to_grid(data, delimiter)], detected)


def worksheets(raw: bytes) -> list[tuple[str, list[list[object]]]]:
    """Each worksheet's name and rows, from row 1."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if raw.startswith(_ZIP):
            _check_unpacked_size(raw)
        book = CalamineWorkbook.from_filelike(io.BytesIO(raw))
        sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
        limits.enforce(sum(sheet.height * sheet.width for sheet in sheets), limits.WORKBOOK_CELLS, "cells")
        return [
            (sheet.name, [list(row) for row in sheet.to_python(skip_empty_area=False)])
            for sheet in sheets
            if sheet.height
        ]
    except (CalamineError, zipfile.BadZipFile) as error:
        raise refusal(
            f"the spreadsheet cannot be opened ({error})", "save it again, without a password, as xlsx or CSV"
        ) from None


def _check_unpacked_size(raw: bytes) -> None:
    """The spreadsheet library lays out every cell up to the last used one, so look at the extent first."""
    with zipfile.ZipFile(io.BytesIO(raw)) as archive:
        limits.enforce(sum(m.file_size for m in archive.infolist()), limits.WORKBOOK_BYTES, "bytes unpacked")
        for name in archive.namelist():
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                with archive.open(name) as member:
                    extent = re.search(rb'<dimension ref="\w+:([A-Z]+)(\d+)"', member.read(4096))
                if extent:
                    columns = sum((c - 64) * 26**i for i, c in enumerate(reversed(extent[1])))
                    limits.enforce(columns * int(extent[2]), limits.WORKBOOK_CELLS, "cells")


def _tdms_groups(raw: bytes) -> list[Grid]:
    from nptdms import TdmsFile

    grids = []
    try:
        file = TdmsFile.read(io.BytesIO(raw))
        if file.file_status.incomplete_final_segment:
            raise refusal("the TDMS file is cut short", "copy it again from the machine")
        for group in file.groups():
            channels = [c for c in group.channels() if len(c) and c.dtype.kind in "iufM"]
            if not channels:
                continue
            rows = max(map(len, channels))
            limits.enforce(rows, limits.RECORD_ROWS, "rows")
            limits.enforce(rows * len(channels), limits.RECORD_CELLS, "cells")
            matrix = np.full((rows, len(channels)), np.nan)
            units = []
            for index, channel in enumerate(channels):
                values, unit = channel[:], channel.properties.get("unit_string", "")
                if values.dtype.kind == "M":
                    values, unit = (values - np.datetime64(0, "s")) / np.timedelta64(1, "s"), "unix"
                matrix[: len(values), index] = values
                units.append(str(unit))
            grids.append(from_matrix([[c.name for c in channels], units], matrix, group.name))
    except InputError:
        raise
    except Exception as error:  # npTDMS has no error class of its own
        raise refusal(f"the TDMS file cannot be read ({error})", "copy it again from the machine") from None
    return grids
