"""Build the structural model of a wall: its columns alone, its frame, the frame with strips, or the plate."""

from dataclasses import dataclass

import numpy as np

from masoncal.compression.masonry import Masonry
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.outofplane.elements import Line, Plate
from masoncal.outofplane.layout import DEFLECTION, SLOPE_X, SLOPE_Z, TWIST, Layout
from masoncal.outofplane.sections import MasonrySection, MemberSection, member_section
from masoncal.outofplane.structure import Structure
from masoncal.settings.collapse import Analysis, Section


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
    members, strips = [], []
    modulus = analysis.masonry_stiffness_factor * masonry.modulus_mpa
    for name, column in sorted(zip(wall.column_names, wall.columns, strict=True), key=lambda pair: pair[1].x_m):
        own = _section(layout, column.section, analysis)
        index = layout.line_x(column.x_m)
        left, right = layout.tributary(column.x_m)
        width = layout.solid_width(left, right) * (model != "plate")
        weight = own.weight + wall.weight_pa * 1e-6 * width
        loads = weight * layout.dz
        axial = np.cumsum(loads[::-1])[::-1]
        for beam in beams:
            axial[: beam.line.index] += beam.section.weight * (right - left)
        second_order = model != "cantilever"
        line = Line(
            layout,
            True,
            index,
            analysis.concrete_stiffness_factor * own.bending_stiffness,
            analysis.torsion_factor * own.torsional_stiffness,
            (axial - loads) * second_order,
            weight * second_order,
            width,
        )
        members.append(Member(f"column {name}", line, own, axial))
        if model == "frame_masonry":
            reach = analysis.strip_width_thicknesses * wall.thickness_mm
            left, right = layout.tributary(column.x_m, to_free_ends=True)
            at = layout.x[index]
            effective = layout.unbroken_width(index, max(left, at - reach), min(right, at + reach))
            stiffness = modulus * effective * section.strip_thickness**3 / 12
            strips.append(Strip(f"line {name}", Line(layout, True, index, stiffness), effective))
    if model != "cantilever":
        members += beams
    plate = None
    if model == "plate":
        rigidity = modulus * section.plate_thickness**3 / (12 * (1 - masonry.poisson**2))
        weight_on_top = layout.masonry_compression()
        if not wall.columns:  # nothing else can carry the beams
            for beam in beams:
                below = layout.solid[:, : beam.line.index]
                weight_on_top[:, : beam.line.index] += beam.section.weight * below
        plate = Plate(layout, rigidity, masonry.poisson, weight_on_top, wall.weight_pa * 1e-6)
    lines = [part.line for part in members] + [strip.line for strip in strips]
    return Framing(Structure(layout, lines, plate, _held(layout, members, plate, edges)), members, strips, edges)


def _section(layout: Layout, own: Section | None, analysis: Analysis) -> MemberSection:
    wall = layout.wall
    section = own or wall.section
    if section is None or wall.concrete is None:
        raise ValueError("a member needs a section and a concrete")
    return member_section(section, wall.concrete, wall.weight_pa, analysis.strength_reduction)


def _beams(layout: Layout, analysis: Analysis) -> list[Member]:
    wall = layout.wall
    tied = wall.supports.left == wall.supports.right == "pinned"
    beams = []
    for number, beam in enumerate(sorted(wall.beams, key=lambda beam: beam.z_m), start=1):
        own = _section(layout, beam.section, analysis)
        line = Line(
            layout,
            False,
            layout.line_z(beam.z_m),
            analysis.concrete_stiffness_factor * own.bending_stiffness,
            analysis.torsion_factor * own.torsional_stiffness,
            stretch_stiffness=tied * own.axial_stiffness / layout.x[-1],
        )
        beams.append(Member(f"beam {number}", line, own, np.zeros(len(layout.dx))))
    return beams


def _held(layout: Layout, members: list[Member], plate: Plate | None, edges: str) -> Indices:
    supports, unknowns = layout.wall.supports, layout.unknowns
    ends = [end for end, support in ((0, supports.left), (-1, supports.right)) if support == "pinned"]
    held = []
    for line in (member.line for member in members):
        if line.upright:
            held.append(
                line.nodes[0, [DEFLECTION, SLOPE_X, SLOPE_Z] if supports.column_base == "fixed" else [DEFLECTION]]
            )
        else:
            held.append(line.nodes[ends, DEFLECTION])
    if plate:
        fixed = [SLOPE_Z, TWIST] if supports.masonry_base == "fixed" else []
        held.append(unknowns[:, 0][_touching(layout.solid[:, 0])][:, [DEFLECTION, SLOPE_X, *fixed]])
        for end in ends if edges == "pinned" else []:
            held.append(unknowns[end, _touching(layout.solid[end])][:, [DEFLECTION, SLOPE_Z]])
    return np.concatenate([np.ravel(each) for each in held])


def _touching(solid: Mask) -> Indices:
    """The nodes of an edge that have masonry beside them."""
    return np.flatnonzero(np.append(solid, False) | np.append(False, solid))
