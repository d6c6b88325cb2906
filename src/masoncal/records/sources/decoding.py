"""Bytes in any usual encoding to UTF-8 with plain line ends."""

import codecs
import re

from masoncal.problems import refusal

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19\x1b-\x1f]")
# Read as Windows-1252, DOS and Mac accents turn into these signs, other scripts into runs of accents, and
# those of a UTF-8 file with one stray byte into pairs.
_OTHER_CODE_PAGE = re.compile(r"[A-Za-z][‚„†‡ˆ‰‹˜™›¡¢£¤¥—–”ŽŠšœŸ\xa0][a-z]|[‡ƒŽˆ¤]|[À-ÿ¡-¿]{4}|Ã[¡-¿]")
_BINARY = ("the file is binary, and is not a spreadsheet or TDMS", "export it as delimited text or xlsx")
_REMEDY = "save it as UTF-8, or name its code page in batch.yaml, as in `encoding: cp850`"


def to_utf8(raw: bytes, stated: str | None) -> tuple[bytes, str]:
    """The text and the name of its encoding. A stated code page applies to files that are not Unicode."""
    encoding = _unicode_encoding(raw) or stated or "cp1252"
    if not encoding.startswith(("utf-16", "utf-32")) and _CONTROL.search(raw.rstrip(b"\x00"), 0, 4096):
        raise refusal(*_BINARY)
    try:
        data = raw if encoding == "utf-8" else raw.decode(encoding).encode()
    except UnicodeError as error:
        line = raw.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise refusal(f"the file is not valid {encoding} text", _REMEDY, line) from None
    data = data.rstrip(b"\x00\x1a")
    if b"\x00" in data:
        raise refusal(*_BINARY)
    if b"\r" in data:
        data = data.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if not data.isascii():
        data = data.replace(codecs.BOM_UTF8, b"").replace("\u200b".encode(), b"")
    return data, encoding


def check_code_page(text: str, encoding: str, stated: str | None) -> None:
    """Refuse names that an assumed Windows-1252 has visibly garbled."""
    if encoding == "cp1252" and stated is None and (match := _OTHER_CODE_PAGE.search(text)):
        raise refusal(
            f"the file is not UTF-8, and '{match.group()}' suggests it is not Windows-1252 either",
            _REMEDY,
            text.count("\n", 0, match.start()) + 1,
        )


def _unicode_encoding(raw: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    head = raw[:2000]
    even, odd = head[::2].count(0), head[1::2].count(0)
    if max(even, odd) > len(head) / 4 and min(even, odd) < len(head) / 40:
        return "utf-16-le" if odd > even else "utf-16-be"
    if not raw.isascii():
        try:
            raw.decode()
        except UnicodeDecodeError:
            return None
    return "utf-8"
