"""The elastic models under a pressure: deflections, and the checks of the concrete and the masonry."""

import numpy as np

from masoncal.numerics.arrays import Floats
from masoncal.outofplane.checks import Check, Field, Response, Stresses, masonry_stresses, worst
from masoncal.outofplane.elements import Plate
from masoncal.outofplane.framing import Framing, Member
from masoncal.outofplane.layout import DEFLECTION, Shape
from masoncal.outofplane.sections import MasonrySection
from masoncal.settings.collapse import Analysis

_NEAR_MM = 900.0  # the masonry this close to a column line or an end is reported with it


class ElasticModel:
    """One or two framings under one distribution. With two, each result is the worse of them."""

    def __init__(self, framings: list[Framing], shape: Shape, section: MasonrySection, analysis: Analysis) -> None:
        self.framings, self.section, self.analysis = framings, section, analysis
        self.layout = framings[0].structure.layout
        self._slack = [framing.structure.slack_response(shape) for framing in framings]
        self._loads = [line.loads(shape) for line in framings[0].structure.lines]

    def respond(self, pressure_pa: float) -> Response:
        layout, wall = self.layout, self.layout.wall
        limit = wall.allowable_mid_deflection_mm or wall.thickness_mm / 2
        checks: list[Check] = []
        lines, fields = {}, []
        top = sway = 0.0
        for framing, slack in zip(self.framings, self._slack, strict=True):
            structure = framing.structure
            solution = structure.solve(pressure_pa * 1e-6 * slack)
            forces = [
                np.abs(line.end_forces(solution.movement, pressure_pa * 1e-6 * loads, tension))
                for line, loads, tension in zip(structure.lines, self._loads, solution.tensions, strict=True)
            ]
            deflection = np.full(structure.size, np.nan)
            for part in structure.parts:
                deflection[part.unknowns] = solution.movement[part.unknowns]
            deflection = deflection[layout.unknowns[:, :, DEFLECTION]]
            for member, force, tension in zip(framing.members, forces, solution.tensions, strict=False):
                checks += self._member_checks(member, force, tension, framing.edges)
                if member.line.upright:
                    lines[member.name.removeprefix("column "), framing.edges] = float(deflection[member.line.index, -1])
            checks += self._strip_checks(framing, forces[len(framing.members) :])
            ratios: dict[str, Floats] = {}
            if structure.plate:
                checks += self._plate_checks(framing, structure.plate, solution.movement, ratios)
            middle = np.abs(deflection[:, layout.line_z(wall.height_m / 2)])
            at = int(np.argmax(np.nan_to_num(middle).round(7)))
            place = float(layout.x[at]) / 1000, wall.height_m / 2
            checks.append(Check("deflection", "wall", float(middle[at]), limit, "mm", *place, framing.edges))
            top, sway = max(top, float(np.nanmax(np.abs(deflection[:, -1]), initial=0.0))), max(sway, float(middle[at]))
            fields.append(Field(layout.x / 1000, layout.z / 1000, deflection, ratios, framing.edges))
        return Response(checks, top, limit * top / sway if sway else np.nan, lines, fields)

    def _member_checks(self, member: Member, forces: Floats, tension: float, edges: str) -> list[Check]:
        line, section, layout = member.line, member.section, self.layout
        along = np.repeat(layout.z if line.upright else layout.x, 2)[1:-1]
        across = np.full(len(along), (layout.x if line.upright else layout.z)[line.index])
        kind = "column" if line.upright else "beam"
        same = np.ones(len(along))
        found: Stresses = {
            f"{kind}_bending": (forces[:, 1::2].ravel() / 1e6, section.moment / 1e6 * same, "kN·m"),
            f"{kind}_shear": (forces[:, ::2].ravel() / 1e3, section.shear / 1e3 * same, "kN"),
        }
        if line.upright:
            found["column_axial"] = (np.repeat(member.axial, 2) / 1e3, section.compression / 1e3 * same, "kN")
        else:
            found["beam_tension"] = (tension / 1e3 * same, section.tension / 1e3 * same, "kN")
        x, z = (across, along) if line.upright else (along, across)
        return worst(found, member.name, x, z, edges)

    def _strip_checks(self, framing: Framing, forces: list[Floats]) -> list[Check]:
        layout = self.layout
        checks = []
        for strip, force in zip(framing.strips, forces, strict=True):
            width = np.where(strip.width > 0, strip.width, np.inf)
            beside = slice(max(strip.line.index - 1, 0), strip.line.index + 1)
            weight = layout.masonry_weight[beside].max(axis=0)
            moment, shear = force[:, 1::2].max(axis=1) / width, force[:, 0] / width
            found = masonry_stresses(
                "vertical", moment, shear, weight, self.section.strip_thickness, self.section, self.analysis
            )
            checks += worst(found, strip.name, np.full(len(width), layout.x[strip.line.index]), layout.z, "")
        return checks

    def _plate_checks(self, framing: Framing, plate: Plate, movement: Floats, ratios: dict[str, Floats]) -> list[Check]:
        layout = self.layout
        i, j = plate.cells
        x, z = (layout.x[:-1] + layout.dx / 2)[i], (layout.z[:-1] + layout.dz / 2)[j]
        weight = (plate.compression + plate.weight * layout.dz)[plate.cells]
        found: Stresses = {}
        for direction, (moment, shear) in plate.forces(movement).items():
            found |= masonry_stresses(
                direction, moment, shear, weight, self.section.plate_thickness, self.section, self.analysis
            )
        for mode, (demand, capacity, _) in found.items():
            ratios[mode] = np.full(layout.solid.shape, np.nan)
            ratios[mode][plate.cells] = demand / capacity
        zones = {"left end": x < _NEAR_MM, "right end": x > layout.x[-1] - _NEAR_MM}
        for member in (member for member in framing.members if member.line.upright):
            near = np.abs(x - layout.x[member.line.index]) < _NEAR_MM
            zones[f"line {member.name.removeprefix('column ')} base"] = near & (z < _NEAR_MM)
        checks = worst(found, "masonry", x, z, framing.edges)
        for name, zone in zones.items():
            checks += worst(found, name, x, z, framing.edges, zone) if zone.any() else []
        return checks
