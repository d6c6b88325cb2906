"""Lines of a user's file, numbered as the readers number them, and safe to print."""

from masoncal.problems import InputError
from masoncal.records.sources.decoding import to_utf8

_WIDTH = 120


def text_lines(raw: bytes, encoding: str | None = None) -> list[str] | None:
    """None if the file is not text."""
    try:
        return to_utf8(raw, encoding)[0].decode(errors="replace").removesuffix("\n").split("\n")
    except InputError:
        return None


def printable(text: str) -> str:
    return "".join(sign if sign.isprintable() or sign == "\t" else "?" for sign in text)


def shortened(line: str) -> str:
    return printable(line[:_WIDTH]) + "…" * (len(line) > _WIDTH)
