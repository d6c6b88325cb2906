"""Which of a file's statements are about which of its records."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from masoncal.records.preambles.keys import NAME
from masoncal.records.preambles.statements import Row, Statement, read_statements
from masoncal.records.sources.grid import Grid

_MOST_ROWS = 2000  # of text, on either side of a record
_MOST_CELLS = 100
_SHARED = "may be about another of the file's records"


@dataclass(frozen=True)
class Span:
    """Where a record is in its grid. Lines count from 1, and `heading` is the first that is not above it."""

    part: str
    name: str
    heading: int
    last: int


@dataclass(frozen=True)
class Preamble:
    """`text` is all that stands above the record."""

    statements: list[Statement]
    text: str


def read_preambles(grids: list[Grid], spans: list[Span], properties: dict[str, Grid]) -> list[Preamble]:
    """One for each span. `properties` are those of a TDMS file, whose grids hold no text."""
    by_name = {} if properties else {grid.name: grid for grid in grids}
    own: list[list[Statement]] = []
    texts, between, below = [], [], []
    for span in spans:
        rows: list[Row] = []
        if grid := by_name.get(span.part):
            ended = max((each.last for each in spans if each.part == span.part and each.last < span.heading), default=0)
            is_alone = sum((each.part, each.heading) == (span.part, span.heading) for each in spans) == 1
            rows = _rows(grid, range(ended, span.heading - 1)[-_MOST_ROWS:])
            statements = read_statements(rows, span.part)
            own.append(statements if is_alone else _shared(statements, span))
            between += _among_readings(grid, span.heading, span.last)
            if span.last == max(each.last for each in spans if each.part == span.part):
                below += _among_readings(grid, span.last, len(grid))
        else:
            own.append(_of_properties(properties.get(span.part)) if span.part else [])
        texts.append(_text(rows))
    read = {span.part for span in spans}
    rest = [(name, _rows(grid, range(len(grid))[:_MOST_ROWS])) for name, grid in by_name.items() if name not in read]
    common = [each for name, rows in rest for each in read_statements(rows, name)] + _of_properties(properties.get(""))
    title = " ".join(each.text for each in common if each.owner is None)
    if len(spans) == 1:
        return [Preamble(_of_only_record(own[0] + common, between + below, spans[0]), f"{texts[0]}\n{title}")]
    # Unless each record has its own, a statement may be the whole file's, or close the record above it.
    everywhere = set.intersection(*({each.meaning for each in statements if each.plain} for statements in own))
    everywhere -= {each.meaning for each in below if each.plain}
    preambles = []
    for span, statements, text in zip(spans, own, texts, strict=True):
        mine = [each for each in statements if each.meaning in everywhere and each.owner is None]
        others = [each for each in (*statements, *common) if each not in mine]
        preambles.append(Preamble(mine + _shared(others, span), f"{texts[0]}\n{text}\n{title}"))
    return preambles


def _of_only_record(above: list[Statement], later: list[Statement], span: Span) -> list[Statement]:
    """What follows the first reading may have been measured after the test, so it can only contradict."""
    listed = [each for each in above if each.owner is not None and each.plain]
    name = next((each.value for each in above if each.meaning == NAME and each.owner is None), "")
    is_of_another = bool(name) and any(each.meaning == NAME and each.value != name for each in listed)
    if is_of_another or len({(each.part, each.line) for each in listed}) > 1:
        above = [each for each in above if each not in listed] + _shared(listed, replace(span, name=name or span.name))
    stated = {each.meaning for each in above if each.plain}
    doubt = "stands after the first reading, and may be from after the test"
    return above + [each if each.meaning in stated else replace(each, doubt=doubt) for each in later]


def _shared(statements: list[Statement], span: Span) -> list[Statement]:
    """Of a table, the row with the record's name. Anything else is doubted."""
    named = [each for each in statements if each.owner and each.owner == span.name]
    given = {each.meaning for each in named}
    others = (each for each in statements if each.meaning not in given and not (named and each.owner))
    return named + [replace(each, doubt=_SHARED) for each in others]


def _rows(grid: Grid, indices: Iterable[int]) -> list[Row]:
    rows = [(int(index) + 1, grid.row(index)[:_MOST_CELLS]) for index in indices]
    return [(line, [" ".join(cells)]) for line, cells in rows] if grid.was_spaced else rows


def _among_readings(grid: Grid, first: int, end: int) -> list[Statement]:
    with_words = np.unique(grid.word_rows)
    rows = with_words[(with_words >= first) & (with_words < end)]
    return read_statements(_rows(grid, rows[-_MOST_ROWS:]), grid.name, tables=False)


def _of_properties(grid: Grid | None) -> list[Statement]:
    rows = [(0, cells) for _, cells in _rows(grid, range(len(grid)))] if grid else []
    return read_statements(rows, "its properties", tables=False)


def _text(rows: list[Row]) -> str:
    return "\n".join(" ".join(cells) for _, cells in rows)
