"""The statements in some rows of text: a name and its value on one line, or a row of names over rows of values."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from masoncal import units
from masoncal.records.labels import words
from masoncal.records.preambles.keys import NAME, TEXTS, Key, is_unit, read_key
from masoncal.records.sources.delimited import NUMBER

Row = tuple[int, list[str]]  # a line's number, and its cells
_BETWEEN = re.compile(r"[\t;|=]|:(?!\d\d\b(?<=\d:\d\d))")  # not the colon of a time
_SECTION = re.compile(r"\s+:\s+(?=[^\W\d_].*\t)")  # as in Bluehill's `Specimen properties : Area`
_STARTS_NUMBER = re.compile(r"(?:^|(?<=\s))[-+−–~≈<>]?[.,]?\d")
_LONGEST = 300  # characters of a line that are read
_TITLE_WORDS = 4
_OF_OTHER_THINGS = words(
    "platen platens plate plates plato platos placa placas platte platten druckplatte druckplatten piston ram kolben "
    "machine maquina maschine prufmaschine frame actuator cell celda sensor transducer lvdt fixture capping hole holes "
    "nominal nominales nennmasse sollmasse sollwerte default defaults final finales limits after despues nach "
    "opening openings window door abertura ventana offnung column columns columna beam viga foundation cimentacion "
    "footing zapata fundament confinement confinamiento plaster revoque panete putz joint joints junta juntas fuge "
    "fugen shell shells web webs tabique tabiques tolerance tolerances tolerancia tolerancias toleranz toleranzen "
    "previous anterior"
)
# Under these, a gauge length is the specimen's, and any other size is the instrument's.
_OF_GAUGES = words(
    "extensometer extensometers extensometro extensometros compressometer compresometro gauge gauges gage gages galga "
    "galgas deformimetro deformimetros dms wegaufnehmer"
)


@dataclass(frozen=True)
class Statement:
    """`value` and `unit` are as written. `doubt` says why the value cannot be taken as it stands.

    One that is not `plain` is about something else, or may be. `owner` is the name in its row of a table.
    """

    meaning: str
    value: str
    unit: str | None
    text: str
    line: int
    part: str = ""
    doubt: str = ""
    plain: bool = True
    owner: str | None = None
    about: frozenset[str] = frozenset()  # the words of the title above it, and of its row's first cell

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.part, f"line {self.line}" * bool(self.line)]))
        return f"'{self.text}' ({place})"


def read_statements(rows: list[Row], part: str = "", tables: bool = True) -> list[Statement]:
    found: list[Statement] = []
    title: frozenset[str] = frozenset()
    index, has_entries = 0, False
    while index < len(rows):
        line, cells = rows[index]
        own, count = _of_table(rows, index) if tables else ([], 0)
        own = own if count else list(_of_line(line, cells))
        if not any(cells) and has_entries:
            title = frozenset()
        elif not own and (new := _title(cells)):
            title, has_entries = new, False
        elif any(cells):
            has_entries = True
        for each in own:
            about = each.about | title
            of_others = _OF_OTHER_THINGS if each.meaning == "gauge_length_mm" else _OF_OTHER_THINGS | _OF_GAUGES
            found.append(replace(each, part=part, about=about, plain=each.plain and about.isdisjoint(of_others)))
        index += count or 1
    return found


def _title(cells: list[str]) -> frozenset[str]:
    """The words of a line such as `[Platen]` or `Nominal sizes`, which holds for the lines under it."""
    pieces = _pieces(cells)
    title = _words_in(pieces[0] if len(pieces) == 1 else "")
    return title if len(title) <= _TITLE_WORDS else frozenset()


def _words_in(text: str) -> frozenset[str]:
    return frozenset(re.findall(r"[^\W\d_]+", units.fold(text)))


def _pieces(cells: list[str]) -> list[str]:
    text = _SECTION.sub("\0", "\t".join(cells)[:_LONGEST].lstrip("#/%* "), count=1)
    return [piece.strip().replace("\0", " : ") for piece in _BETWEEN.split(text) if piece.strip()]


def _of_line(line: int, cells: list[str]) -> Iterator[Statement]:
    """After words that name nothing known, the rest of the line may be about that other thing."""
    pieces = _pieces(cells)
    while pieces:
        key = read_key(pieces[0])
        if key.meaning in TEXTS and len(pieces) > 1 and not read_key(pieces[1]).meaning.endswith(("_mm", "_mm2")):
            yield Statement(key.meaning, pieces[1], None, " ".join(pieces[:2]), line)
            pieces = pieces[2:]
            continue
        statement, pieces = _of_size(pieces, line)
        if statement:
            yield statement
        if not (statement and statement.plain):
            while pieces:
                statement, pieces = _of_size(pieces, line)
                yield from [replace(statement, plain=False)] if statement else []


def _of_size(pieces: list[str], line: int) -> tuple[Statement | None, list[str]]:
    """The first statement of a number, and the pieces after it."""
    at, start = next(((i, m) for i, p in enumerate(pieces) if (m := _STARTS_NUMBER.search(p))), (0, None))
    if start is None:
        return None, []
    names = list(filter(None, [*pieces[:at], pieces[at][: start.start()].strip()]))
    stated = [names.pop()] if len(names) > 1 and is_unit(names[-1]) else []
    key, written, rest = read_key(" ".join(names)), pieces[at][start.start() :], pieces[at + 1 :]
    following = []
    while rest and not _opens_statement(rest):
        following.append(rest.pop(0))
    if not key.meaning or key.meaning == NAME:
        return None, rest
    text = " ".join([*names, *stated, written, *following])
    return _sized(key, [written, *following], stated, text, line), rest


def _opens_statement(pieces: list[str]) -> bool:
    if _STARTS_NUMBER.match(pieces[0]) or is_unit(pieces[0]):
        return False
    return len(pieces) > 1 or bool(_STARTS_NUMBER.search(pieces[0]))


def _sized(key: Key, written: list[str], stated: list[str], text: str, line: int) -> Statement:
    """`written` is the value, and what follows it. `stated` are the units that stand apart from both."""
    number = NUMBER.match(written[0])
    after = list(filter(None, [written[0][number.end() if number else 0 :].strip(), *written[1:]]))
    spellings = [each.strip("[]() .") for each in (key.unit or "", *stated, *after) if is_unit(each.rstrip("."))]
    others = [each for each in after if not is_unit(each.rstrip("."))]
    doubt = ""
    if not number or others:
        doubt = "is not one number with a known unit"
    elif len({tuple(units.factor(each, quantity) for quantity in units.FACTORS) for each in spellings}) > 1:
        doubt = "has two units"
    value = number.group() if number else ""
    return Statement(key.meaning, value, next(iter(spellings), None), text, line, doubt=doubt, plain=key.plain)


def _of_table(rows: list[Row], index: int) -> tuple[list[Statement], int]:
    """The statements of the table that this row heads, and its number of rows: 0 if it heads none."""
    names = rows[index][1]
    if len(names) < 2 or any(_STARTS_NUMBER.match(name) or is_unit(name) for name in names):
        return [], 0
    keys = [read_key(name[:_LONGEST]) for name in names]
    if all(key.meaning in ("", *TEXTS) for key in keys) or any(re.search(r"[:=]\s*\d", name) for name in names):
        return [], 0
    end, unit_row = index + 1, [""] * len(names)
    if end < len(rows) and any(rows[end][1]) and all(is_unit(cell) or not cell for cell in rows[end][1]):
        end, unit_row = end + 1, rows[end][1] + unit_row
    first = end
    while end < len(rows) and _holds_values(rows[end][1], keys, names[0]):
        end += 1
    found = []
    for line, cells in rows[first:end]:
        owners = [cell for key, cell in zip(keys, cells, strict=False) if key.meaning == NAME]
        owner = next(iter(owners), cells[0] if not names[0] else "")
        for name, key, unit, cell in zip(names, keys, unit_row, cells, strict=False):
            if not (key.meaning and cell):
                continue
            text = " ".join(filter(None, [name, cell, unit]))
            statement = Statement(key.meaning, cell, None, text, line)
            if key.meaning not in TEXTS:
                statement = _sized(key, [cell], [unit], text, line)
            if len(cells) > len(names):
                statement = replace(statement, doubt="is in a row with more cells than its heading")
            found.append(replace(statement, owner=owner, about=_words_in(cells[0])))
    return found, end - index if found else 0


def _holds_values(cells: list[str], keys: list[Key], first_name: str) -> bool:
    """A line such as `Limit, 500` under `Control, Axial load` is a statement of its own."""
    sizes = [cell for key, cell in zip(keys, cells, strict=False) if key.meaning not in ("", *TEXTS) and cell]
    if not sizes or not all(map(_STARTS_NUMBER.match, sizes)) or read_key(cells[0]).meaning not in ("", NAME):
        return False
    return bool(keys[0].meaning or not first_name or _STARTS_NUMBER.match(cells[0]))
