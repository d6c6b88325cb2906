"""The symbols in our own text, written as f'b, n_b or K_eff, and how each medium sets them.

Never pass users' text through here: a specimen may be named n_b.
"""

import re
from collections.abc import Callable

from markupsafe import Markup, escape

_SYMBOL = re.compile(r"(?<![\w'])(?:(f')([bcm])|([A-Za-zε])_(eff|xk|da|[a-z0]))(?:\^(p))?(?!\w)")


def has_symbol(text: str) -> bool:
    return bool(_SYMBOL.search(text))


def typeset(text: str, words: Callable[[str], str], symbol: Callable[[str, str, str], str]) -> str:
    """`symbol` sets a letter with its subscript and its power, and `words` all that lies between."""
    parts, end = [], 0
    for found in _SYMBOL.finditer(text):
        letter, subscript = found[1] or found[3], found[2] or found[4]
        parts += [words(text[end : found.start()]), symbol(letter, subscript, found[5] or "")]
        end = found.end()
    return "".join([*parts, words(text[end:])])


def tex(letter: str, subscript: str, power: str) -> str:
    """Both LaTeX and matplotlib read this."""
    letter = letter.replace("ε", r"\varepsilon")
    symbol = f"{letter}_{subscript}" if len(subscript) == 1 else f"{letter}_{{\\mathrm{{{subscript}}}}}"
    return f"${{{symbol}}}^{power}$" if power else f"${symbol}$"


def in_figure(text: str) -> str:
    return typeset(text, str, tex)


def in_html(text: str) -> Markup:
    def symbol(letter: str, subscript: str, power: str) -> str:
        return f"<var>{_primed(letter)}</var><sub>{subscript}</sub>" + f"<sup>{power}</sup>" * bool(power)

    return Markup(typeset(text, escape, symbol))


def in_svg(text: str) -> Markup:
    """A tspan's shift lasts, so a space without width takes the line back up."""

    def symbol(letter: str, subscript: str, _: str) -> str:
        lowered = f'<tspan dy="2" font-size="80%">{subscript}</tspan><tspan dy="-2">\u200b</tspan>'
        return f'<tspan font-style="italic">{_primed(letter)}</tspan>{lowered}'

    return Markup(typeset(text, escape, symbol))


def _primed(letter: str) -> str:
    return letter.replace("'", "′")
