"""Open a file of any supported format. The content decides the format, not the name."""

from dataclasses import dataclass, field, replace

from masoncal.problems import refusal
from masoncal.records import instruments
from masoncal.records.sources import archives, decoding, delimited, tdms, workbooks
from masoncal.records.sources.grid import Grid, from_rows
from masoncal.settings.batch import ReadingSettings, WindSettings
from masoncal.settings.instrument import Instrument

_TDMS = b"TDSm"
_TELLING_CELLS, _TELLING_LENGTH = 200, 300  # of text, among which an instrument shows itself
_SERVICE_BYTES = 30_000
_TELLING_CELLS_OF_WEATHER = 3000  # MIDAS describes each of a hundred columns first


@dataclass(frozen=True)
class Source:
    """`together` is for when no single grid holds a whole record. `beside` is an archive's text about the record.

    `whole` is the text of a file whose grid holds only its first lines.
    """

    grids: list[Grid]
    detected: dict[str, str]
    instrument: Instrument
    together: list[Grid] = field(default_factory=list)
    beside: str = ""
    whole: bytes | None = None

    def unused_parts(self, read: set[str]) -> dict[str, list[str]]:
        """What to say of the grids that were not read. The one without a name is them all together."""
        unread = [grid.name for grid in self.grids if grid.name not in read]
        return {"unused_parts": unread} if unread and "" not in read else {}


def open_source(raw: bytes, settings: ReadingSettings, member: str = "", head_bytes: int | None = None) -> Source:
    """`member` is the record's name in a zip of several. `head_bytes` asks for only so much of delimited text."""
    member = member or archives.member_for(raw, "")
    raw, beside = archives.unpack(raw, member)
    if not raw or raw.isspace():
        raise refusal("the file is empty", "export the record again, or exclude it in the sheet")
    together: list[Grid] = []
    if workbooks.is_workbook(raw):
        grids = [from_rows(rows, name) for name, rows in workbooks.worksheets(raw, settings.worksheet)]
        source = Source(grids, {"format": "spreadsheet"}, _identify(grids, "spreadsheet", settings))
    elif raw.startswith(_TDMS):
        grids, together = tdms.read_groups(raw, instruments.identify(None, "TDMS"))
        source = Source(grids, {"format": "TDMS"}, _identify(grids, "TDMS", settings))
    else:
        source = _open_text(raw, settings, head_bytes)
    grids, named = source.grids, {"member": member, "instrument": source.instrument.name}
    if settings.missing:
        grids, together = ([grid.without(settings.missing) for grid in each] for each in (grids, together))
    detected = source.detected | {key: name for key, name in named.items() if name}
    return replace(source, grids=grids, detected=detected, together=together, beside=beside)


def _open_text(raw: bytes, settings: ReadingSettings, head_bytes: int | None) -> Source:
    data, encoding = decoding.to_utf8(raw, settings.encoding)
    delimiter = settings.delimiter or delimited.find_delimiter(data)
    if isinstance(settings, WindSettings) and not settings.delimiter:
        delimiter = _delimiter_of_service(data, delimiter)
    instrument = None
    if isinstance(settings, WindSettings) and settings.instrument:
        instrument = _identify([], "text", settings)
    elif isinstance(settings, WindSettings):
        instrument = instruments.by_first_line(data[:_TELLING_LENGTH].partition(b"\n")[0].decode(errors="replace"))
    if instrument and instrument.weather and instrument.weather.split == "never":
        return Source([delimited.to_lines(data)], {"format": "text", "encoding": encoding}, instrument)
    cut = data.find(b"\n", head_bytes, -head_bytes) + 1 if head_bytes and delimiter != "spaces" else 0
    grid = delimited.to_grid(data[:cut] if cut else data, delimiter)
    instrument = instrument or _identify([grid], "text", settings)
    if instrument.weather and instrument.weather.split == "spaces" and delimiter == "spaces":
        grid = delimited.to_words(data)
    detected = {"format": "text", "encoding": encoding, "delimiter": delimiter}
    return Source([grid], detected, instrument, whole=data if cut else None)


def _delimiter_of_service(data: bytes, detected: str) -> str:
    """The one under which a service shows itself. A long legend, or cells packed with commas, can outvote it."""
    head = data[: data.find(b"\n", _SERVICE_BYTES) + 1 or None]
    for name in dict.fromkeys([detected, "comma", "semicolon", "tab"]):
        is_possible = delimited.DELIMITERS[name].encode() in head and len(head) < 10 * _SERVICE_BYTES
        if is_possible and _identify([delimited.to_grid(head, name)], "text", WindSettings()).weather:
            return name
    return detected


def _identify(grids: list[Grid], file_format: str, settings: ReadingSettings) -> Instrument:
    of_weather = isinstance(settings, WindSettings)
    count = _TELLING_CELLS_OF_WEATHER if of_weather else _TELLING_CELLS
    cells = (cell for grid in grids[:10] for cell in grid.text(grid.word_cells[:count]).to_pylist())
    telling = list(dict.fromkeys(cell[:_TELLING_LENGTH] for cell in cells))
    return instruments.identify(settings.instrument, file_format, telling, of_weather)
