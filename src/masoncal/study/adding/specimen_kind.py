"""A specimen's kind. It decides the formula and the corrections, so a mere hint of one stops the run until settled."""

import re

from masoncal import units
from masoncal.compression.kinds import IN_TENSION
from masoncal.records.preambles.keys import GROSS_AREA, KIND, SHAPE
from masoncal.records.preambles.owners import Preamble
from masoncal.records.sheets.columns import kind_named
from masoncal.study.adding.agreement import DIAMETER, NET, ROUND
from masoncal.study.adding.draft import UNSETTLED

BY_DIAMETER = ", which is a round specimen's"
_HINTS = {
    "diagonal": r"diagonal\w*|e ?519|panels?|paneles",
    "across": r"horizontal",  # a gauge across the load, as every diagonal panel has
    "flexure": r"flexur\w*|flexion|flexao|bending|biege\w*",
    "tension": r"splitting|brazilian|brasilen\w|spaltzug\w*",
    "prism": r"prism(?:s|as?|en)?|muretes?|wallettes?|pilas?|c ?1314",
    "mortar": r"mortars?|morteros?|argamassas?|mortel\w*",
    "cube": r"cubes?|cubos?|wu[e]?rfel\w*",
    "cylinder": r"cylinders?|cilindros?|zylinder\w*",
    "core": r"cores?|testigos?|bohrkern\w*",
}
_NOT_COMPRESSED = ("diagonal", "flexure", "tension")
_NOT_ROUND = ("width_mm", "thickness_mm", NET, GROSS_AREA)
_ROUND_SHAPES = ("circular", "round", "cylindrical", "cylinder", "cilindrica", "cilindro", "rund", "zylinder")


def kind_of(preamble: Preamble, context: str) -> tuple[str | None, str]:
    """The kind and where it is from; or UNSETTLED and why; or None, for a unit. `context` is the file's path and
    the record's headings."""
    statements = [each for each in preamble.statements if each.plain]
    text = units.fold(f"{context}\n{preamble.text}")
    hints = {k: m[0] for k, pattern in _HINTS.items() if (m := re.search(rf"(?<![a-z])(?:{pattern})(?![a-z])", text))}
    if span := next((each for each in statements if each.meaning.endswith("_span_mm")), None):
        hints["flexure"] = span.text
    stated = {kind: each for each in statements if each.meaning == KIND and (kind := kind_named(each.value))}
    if len(stated) == 1:
        ((kind, statement),) = stated.items()
        if not statement.doubt and (kind in IN_TENSION or hints.keys().isdisjoint(_NOT_COMPRESSED)):
            return kind, str(statement)
    diameter = next((each for each in statements if each.meaning == DIAMETER and each.value.strip("0.,")), None)
    is_round = all(units.fold(each.value) in _ROUND_SHAPES for each in statements if each.meaning == SHAPE)
    has_sides = any(each.meaning in _NOT_ROUND and each.value.strip("0.,") for each in statements)
    if diameter and is_round and not has_sides and not stated and hints.keys() <= {"across", *ROUND}:
        return "core" if "core" in hints else "cylinder", f"{diameter}{BY_DIAMETER}"
    if hints or stated:
        said = [repr(word) for word in hints.values()] + [str(each) for each in stated.values()]
        return UNSETTLED, f"the file, its headings or its path speak of {' and '.join(said)}; --kind states the kind"
    if diameter:
        return UNSETTLED, f"the file gives {diameter}, but also the sizes of another shape; --kind states the kind"
    return None, ""
