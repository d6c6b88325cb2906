"""The Jinja templates. Every value is escaped, so users' text stays text."""

from functools import cache
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined, Template

from masoncal.report import colours
from masoncal.report.symbols import in_html, in_svg

_FOLDER = Path(__file__).resolve().with_name("templates")
RESOURCES = sorted(_FOLDER.glob("*.j2"))


@cache
def template(name: str) -> Template:
    environment = Environment(
        loader=FileSystemLoader(_FOLDER),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.globals["colours"] = colours
    environment.filters |= {"symbols": in_html, "svg_symbols": in_svg}
    return environment.get_template(f"{name}.j2")
