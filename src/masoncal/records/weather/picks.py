"""A column in use, and the cells or the numbers that it gives."""

from dataclasses import dataclass

import pyarrow as pa
import pyarrow.compute as pc

from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.problems import refusal
from masoncal.records.instruments import is_among
from masoncal.records.labels import Label
from masoncal.records.sources.grid import Cells
from masoncal.settings.station_format import StationColumn

PLAIN = StationColumn(heading=[])
_NUMBER = r"^[-+]?(\d+[.,]?\d*|[.,]\d+)([eE][-+]?\d\d?)?$"


@dataclass(frozen=True)
class Pick:
    """`at` is the column that gives the time of this one's gust, and `quality` those that judge it."""

    index: int
    label: Label
    column: StationColumn = PLAIN
    at: int | None = None
    quality: tuple[int, ...] = ()


def find(labels: list[Label], pattern: str | None) -> int | None:
    return next((index for index, label in enumerate(labels) if pattern and is_among(label, [pattern])), None)


def pick_all(labels: list[Label], columns: list[StationColumn]) -> list[Pick]:
    picks = []
    for column in columns:
        found = [index for index, label in enumerate(labels) if is_among(label, column.heading)]
        if column.occurrence:
            found = found[column.occurrence - 1 : column.occurrence]
        picks += [Pick(index, labels[index], column, find(labels, column.at)) for index in found]
    return picks


def groups(text: pa.Array, pattern: str) -> dict[str, pa.Array]:
    """The pattern's named groups; null where it does not match, or a group is empty."""
    try:
        found = pc.extract_regex(text, pattern)
    except pa.ArrowInvalid as error:
        raise refusal(f"the instrument's pattern '{pattern}' is not valid ({error})", "correct it") from None
    fields = zip((field.name for field in found.type), found.flatten(), strict=True)
    return {name: pc.if_else(pc.equal(part, ""), pa.scalar(None, part.type), part) for name, part in fields}


def unpacked(cells: Cells, column: StationColumn) -> dict[str, Cells]:
    """The cells as `value` or, if they are packed, by the groups of the column's pattern."""
    if column.pattern is None:
        return {"value": cells}
    found = {name: Cells(part, None, cells.lines) for name, part in groups(cells.as_text(), column.pattern).items()}
    if "value" not in found:
        raise refusal(f"the instrument's pattern '{column.pattern}' has no group `value`", "add (?P<value>…) to it")
    return found


def distinct(text: pa.Array) -> tuple[pa.Array, Indices]:
    """The different texts, in order of first appearance, and each cell's place among them. They are usually few."""
    coded = text if isinstance(text, pa.DictionaryArray) else pc.dictionary_encode(text, null_encoding="encode")
    return coded.dictionary, coded.indices.to_numpy()


def matches(text: pa.Array, pattern: str) -> Mask:
    try:
        return pc.match_substring_regex(text.fill_null(""), pattern).to_numpy(zero_copy_only=False)
    except pa.ArrowInvalid as error:
        raise refusal(f"the instrument's pattern '{pattern}' is not valid ({error})", "correct it") from None


def lenient_numbers(cells: Cells) -> Floats:
    """For a column that only supports the speeds: whatever is not plainly a number is NaN."""
    texts, codes = distinct(cells.text)
    texts = pc.replace_substring(texts, "−", "-")
    numbers = pc.if_else(matches(texts, _NUMBER), texts, pa.scalar(None, texts.type))
    values = pc.replace_substring(numbers, ",", ".").cast(pa.float64()).to_numpy(zero_copy_only=False)
    return cells.with_exact(values[codes])
