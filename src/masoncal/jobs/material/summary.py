"""A material's summary.json, as the cases take it."""

from collections.abc import Mapping
from typing import Any

from masoncal.compression.masonry import Bond, Flexure, Masonry
from masoncal.masonry.flexure import KINDS
from masoncal.masonry.values import PARTS_IN_USE
from masoncal.notes import Note
from masoncal.study.context import Context


def read_material(context: Context, name: str) -> tuple[dict[str, Any], list[Note]]:
    """The case takes on every doubt about the material, but the origins and the other notes of its parts alone."""
    own = set(context.origins)
    summary = context.read_summary(f"materials/{name}")
    used = [summary["parts"][part] for part in PARTS_IN_USE[context.job.stage]]
    context.origins = own.union(*(part["origin"] for part in used))
    codes = {code for part in used for code in part["codes"]}
    notes = [Note(**note) for note in summary["notes"]]
    return summary, [note for note in notes if note.casts_doubt or note.code in codes]


def masonry_of(summary: Mapping[str, Any]) -> Masonry:
    values, bond = summary["parameters"], summary["bond"]
    mean = values["mean_strength_mpa"]
    others = {name: values[name] for name in ("modulus_mpa", "n", "peak_strain", "poisson", "net_area_ratio")}
    strengths = {joint: Flexure(**bond[joint]) for joint in KINDS if bond[joint]}
    return Masonry(mean, **others, specified_share=values["strength_mpa"] / mean, bond=Bond(**bond | strengths))
