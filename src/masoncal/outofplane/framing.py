"""Build the structural model of a wall: its columns alone, its frame, the frame with strips, or the plate."""

from dataclasses import dataclass, replace

import numpy as np

from masoncal.compression.masonry import Masonry
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.outofplane.elements import Line, Plate
from masoncal.outofplane.layout import DEFLECTION, SLOPE_X, SLOPE_Z, TWIST, Layout
from masoncal.outofplane.sections import MasonrySection, MemberSection, member_section
from masoncal.outofplane.structure import Structure
from masoncal.settings.collapse import Analysis, Column, Section


@dataclass(frozen=True)
class Member:
    """A concrete column or beam. `axial` is the weight on the foot of each element, in N."""

    name: str
    line: Line
    section: MemberSection
    axial: Floats


@dataclass(frozen=True)
class Strip:
    """Masonry that bends with a column."""

    name: str
    line: Line
    width: Floats


@dataclass(frozen=True)
class Framing:
    structure: Structure
    members: list[Member]
    strips: list[Strip]
    edges: str


def build_framing(
    model: str, layout: Layout, masonry: Masonry, section: MasonrySection, analysis: Analysis, edges: str = ""
) -> Framing:
    """Without the plate, each column takes the wind and the weight of its tributary width."""
    wall = layout.wall
    beams = _beams(layout, analysis)
    members, strips, plate = [], [], None
    modulus = analysis.masonry_stiffness_factor * masonry.modulus_mpa
    for name, column in sorted(zip(wall.column_names, wall.columns, strict=True), key=lambda pair: pair[1].x_m):
        members.append(_column(model, layout, name, column, beams, analysis))
        if model == "frame_masonry":
            index, reach = layout.line_x(column.x_m), analysis.strip_width_thicknesses * wall.thickness_mm
            left, right = layout.tributary(column.x_m, to_free_ends=True)
            at = layout.x[index]
            width = layout.unbroken_width(index, max(left, at - reach), min(right, at + reach))
            stiffness = modulus * width * section.strip_thickness**3 / 12
            strips.append(Strip(f"line {name}", Line(layout, True, index, stiffness), width))
    if model != "cantilever":
        members += beams
    if model == "plate":
        rigidity = modulus * section.plate_thickness**3 / (12 * (1 - masonry.poisson**2))
        weight_on_top = layout.masonry_compression()
        if not wall.columns:  # nothing else can carry the beams
            for beam in beams:
                weight_on_top[:, : beam.line.index] += beam.section.weight
        plate = Plate(layout, rigidity, masonry.poisson, weight_on_top, wall.weight_pa * 1e-6)
    lines = [part.line for part in members] + [strip.line for strip in strips]
    return Framing(Structure(layout, lines, plate, _held(layout, members, plate, edges)), members, strips, edges)


def _column(model: str, layout: Layout, name: str, column: Column, beams: list[Member], analysis: Analysis) -> Member:
    own, line = _member(layout, column.section, True, layout.line_x(column.x_m), analysis)
    left, right = layout.tributary(column.x_m)
    width = np.zeros(len(layout.dz)) if model == "plate" else layout.solid_width(left, right)
    weight = own.weight + layout.wall.weight_pa * 1e-6 * width
    loads = weight * layout.dz
    axial = np.cumsum(loads[::-1])[::-1]
    for beam in beams:
        axial[: beam.line.index] += beam.section.weight * (right - left)
    if model != "cantilever":  # which is of the first order
        line = replace(line, compression=axial - loads, weight=weight)
    return Member(f"column {name}", replace(line, loaded_width=width), own, axial)


def _beams(layout: Layout, analysis: Analysis) -> list[Member]:
    beams = []
    for number, beam in enumerate(sorted(layout.wall.beams, key=lambda beam: beam.z_m), start=1):
        own, line = _member(layout, beam.section, False, layout.line_z(beam.z_m), analysis)
        if len(layout.pinned_ends) == 2:
            line = replace(line, stretch_stiffness=own.axial_stiffness / layout.x[-1])
        beams.append(Member(f"beam {number}", line, own, np.zeros(len(layout.dx))))
    return beams


def _member(
    layout: Layout, stated: Section | None, upright: bool, index: int, analysis: Analysis
) -> tuple[MemberSection, Line]:
    """A member's section, and its line with no load on it."""
    wall = layout.wall
    section = stated or wall.section
    if section is None or wall.concrete is None:
        raise ValueError("a member needs a section and a concrete")
    own = member_section(section, wall.concrete, wall.weight_pa, analysis.strength_reduction)
    bending = analysis.concrete_stiffness_factor * own.bending_stiffness
    return own, Line(layout, upright, index, bending, analysis.torsion_factor * own.torsional_stiffness)


def _held(layout: Layout, members: list[Member], plate: Plate | None, edges: str) -> Indices:
    supports, unknowns = layout.wall.supports, layout.unknowns
    at_foot = [DEFLECTION, SLOPE_X, SLOPE_Z] if supports.column_base == "fixed" else [DEFLECTION]
    at_base = [DEFLECTION, SLOPE_X, SLOPE_Z, TWIST] if supports.masonry_base == "fixed" else [DEFLECTION, SLOPE_X]
    held = []
    for line in (member.line for member in members):
        held.append(line.nodes[0, at_foot] if line.upright else line.nodes[layout.pinned_ends, DEFLECTION])
    if plate:
        held.append(unknowns[_touching(layout.solid[:, 0]), 0][:, at_base])
        if edges == "pinned":
            for end in layout.pinned_ends:
                held.append(unknowns[end, _touching(layout.solid[end])][:, [DEFLECTION, SLOPE_Z]])
    return np.concatenate(held, axis=None)


def _touching(solid: Mask) -> Mask:
    """The nodes of an edge that have masonry beside them."""
    return np.append(solid, False) | np.append(False, solid)
