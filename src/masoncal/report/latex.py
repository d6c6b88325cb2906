"""Tables and macros for LaTeX. Users' text stays text."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from typing import Any

from masoncal.report.grid import Grid
from masoncal.report.symbols import tex, typeset

_SPECIAL = {character: f"\\{character}" for character in "&%$#_{}"} | {
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': "''",
    "[": "{[}",  # after \\ or a rule, these would be read as options
    "*": "{*}",
    "–": "--",
    "—": "---",
    "’": "'",
    "…": r"\ldots{}",
    **{
        character: f"\\ensuremath{{{command}}}"
        for character, command in zip(
            "−·×±²≤≥√εΔσµμ",
            [
                r"-",
                r"\cdot",
                r"\times",
                r"\pm",
                r"^2",
                r"\le",
                r"\ge",
                r"\surd",
                r"\varepsilon",
                r"\Delta",
                r"\sigma",
                r"\mu",
                r"\mu",
            ],
            strict=True,
        )
    },
}
_LONG_ROWS = 40
_WRAPPED_CHARACTERS = 40


def escape(text: str) -> str:
    """A character that pdfLaTeX cannot set is written as its code point, so that the table still compiles."""

    def one(character: str) -> str:
        if character in _SPECIAL:
            return _SPECIAL[character]
        if character.isspace() or not character.isprintable():
            return " "
        settable = character.isascii() or (
            ord(character) < 0x180 and unicodedata.decomposition(character)[:1] not in ("", "<")
        )
        return character if settable or character in "ßæÆøØłŁ°¿¡" else f"{{[}}U+{ord(character):04X}]"

    return "".join(map(one, unicodedata.normalize("NFC", text)))


def with_symbols(term: str) -> str:
    """One of our own terms, with symbols such as f'b and K_eff set as mathematics."""
    return typeset(term, escape, tex)


def table_file(caption: str, grid: Grid, footer: str) -> str:
    """A bare tabular, or a longtable if it needs several pages."""
    headings, rows, numeric = grid.headings, grid.cells, grid.numeric
    environment = "longtable" if len(rows) > _LONG_ROWS else "tabular"
    widest = [max((len(row[index]) for row in rows), default=0) for index in range(len(headings))]
    alignment = "".join(
        "r" if is_number else "p{0.28\\linewidth}" if width > _WRAPPED_CHARACTERS else "l"
        for is_number, width in zip(numeric, widest, strict=True)
    )

    def line(cells: Iterable[str]) -> str:
        return " & ".join(cells) + r" \\"

    def stacked(heading: str) -> str:
        parts = re.findall(r"\S.{0,11}(?=\s|$)|\S+", heading)
        return "\\shortstack{" + r"\\".join(map(with_symbols, parts)) + "}" if len(parts) > 1 else with_symbols(heading)

    def cell(text: str, is_own: bool, is_number: bool) -> str:
        return with_symbols(text) if is_own else escape(re.sub("^-", "−", text) if is_number else text)

    lines = [
        f"% {escape(caption)}",
        f"% Needs \\usepackage{{booktabs{',longtable' * (environment == 'longtable')}}} and T1 fonts.",
        f"\\begin{{{environment}}}{{{alignment}}}",
        r"\toprule",
        line(map(stacked, headings)),
        r"\midrule" + r"\endhead" * (environment == "longtable"),
        *(line(map(cell, row, own, numeric)) for row, own in zip(rows, grid.own, strict=True)),
        r"\bottomrule",
        line([f"\\multicolumn{{{len(headings)}}}{{l}}{{\\footnotesize {escape(footer)}}}"]),
        f"\\end{{{environment}}}",
    ]
    return "\n".join(lines) + "\n"


def macro_key(text: str) -> str:
    """Anything but letters, digits and / . _ - becomes + and its code point."""
    return re.sub(r"[^A-Za-z0-9/._-]", lambda match: f"+{ord(match.group()):X}", text)


def macros_file(sections: Iterable[Mapping[str, Any]]) -> str:
    lines = [
        r"% \masoncal{KEY} gives a number, and \masoncalorigin{KEY} the origin of its data.",
        "% A key that no longer exists stops the compilation.",
        r"\newcommand{\masoncalfetch}[2]{\ifcsname masoncal#1\detokenize{#2}\endcsname",
        r"  \csname masoncal#1\detokenize{#2}\endcsname",
        r"  \else\PackageError{masoncal}{There is no result \detokenize{#2}}{}\fi}",
        r"\newcommand{\masoncal}[1]{\masoncalfetch{V}{#1}}",
        r"\newcommand{\masoncalorigin}[1]{\masoncalfetch{O}{#1}}",
        r"\newcommand{\masoncaldefine}[3]{\expandafter\def\csname masoncalV\detokenize{#1}\endcsname{#2}%",
        r"  \expandafter\def\csname masoncalO\detokenize{#1}\endcsname{#3}}",
    ]
    for section in sections:
        for name, value in section["macros"].items():
            key = macro_key(f"{section['job']}/{name}")
            shown = escape(re.sub("^-", "−", value))
            lines.append(f"\\masoncaldefine{{{key}}}{{{shown}}}{{{escape(section['origin_text'])}}}")
    return "\n".join(lines) + "\n"
