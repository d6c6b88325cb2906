"""The same models in OpenSees, built from a wall's description and from none of masoncal's analysis code.

N and mm. x runs along the wall, y out of it, and z up.
"""

from itertools import pairwise

import numpy as np
import openseespy.opensees as ops


def _lines(extent, through, size):
    stops = sorted({0.0, extent, *through})
    return np.unique(
        np.concatenate([np.linspace(a, b, int(np.ceil((b - a) / size - 1e-9)) + 1) for a, b in pairwise(stops)])
    )


def _shares(lines):
    return (np.diff(lines, prepend=lines[0]) + np.diff(lines, append=lines[-1])) / 2


def _static(steps, algorithm="Newton", constraints="Transformation", system="UmfPack"):
    ops.constraints(constraints)
    ops.numberer("RCM")
    ops.system(system)
    ops.test("NormDispIncr", 1e-7, 100)
    ops.algorithm(algorithm)
    ops.integrator("LoadControl", 1 / steps)
    ops.analysis("Static")
    assert ops.analyze(steps) == 0, "OpenSees did not converge"
    ops.loadConst("-time", 0.0)
    ops.wipeAnalysis()


def _load(tag, loads):
    ops.timeSeries("Linear", tag)
    ops.pattern("Plain", tag, tag)
    for node, values in loads:
        ops.load(node, *map(float, values))


class _Wall:
    """A grid of nodes for each layer (frame, plate, leaning posts), made as they are needed."""

    def __init__(self, wall, width, height):
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.wall, self.nodes, self.elements = wall, {}, 0
        self.length, self.height = 1000 * wall.length_m, 1000 * wall.height_m
        self.holes = [1000 * np.array([o.x_m, o.x_m + o.width_m, o.z_m, o.z_m + o.height_m]) for o in wall.openings]
        self.columns = sorted(1000 * column.x_m for column in wall.columns)
        self.beams = [1000 * beam.z_m for beam in wall.beams]
        self.x = _lines(self.length, [*self.columns, *(x for hole in self.holes for x in hole[:2])], width)
        self.z = _lines(self.height, [*self.beams, *(z for hole in self.holes for z in hole[2:])], height)
        self.pinned = [x for x, end in ((0, wall.supports.left), (self.length, wall.supports.right)) if end == "pinned"]
        self.gravity, self.wind = [], []

    def node(self, layer, x, z):
        key = (layer, round(x, 3), round(z, 3))
        if key not in self.nodes:
            self.nodes[key] = len(self.nodes) + 1
            ops.node(self.nodes[key], float(x), 0.0, float(z))
        return self.nodes[key]

    def element(self, kind, *arguments):
        self.elements += 1
        ops.element(kind, self.elements, *arguments)

    def is_solid(self, x, z):
        return not any(a < x < b and c < z < d for a, b, c, d in self.holes)

    def tributary(self, x):
        others = [*self.columns, *self.pinned]
        before, after = [c for c in others if c < x], [c for c in others if c > x]
        return (max(before) + x) / 2 if before else 0.0, (min(after) + x) / 2 if after else self.length

    def add_frame(self, strip_stiffness=lambda x: 0.0):
        wall = self.wall
        if not (self.columns or self.beams):
            return
        b, h, modulus = wall.section.width_mm, wall.section.depth_mm, wall.concrete.modulus_mpa
        odd = np.arange(1, 40, 2)
        long, short = max(b, h), min(b, h)
        torsion = (
            long
            * short**3
            / 3
            * (1 - 192 / np.pi**5 * short / long * np.sum(np.tanh(odd * np.pi * long / 2 / short) / odd**5))
        )
        weight = max(24e-6 * h - wall.weight_pa * 1e-6, 0) * b
        ops.geomTransf("Corotational", 1, 0.0, 1.0, 0.0)

        def member(start, end, extra=0.0):
            inertia = 0.25 * b * h**3 / 12 + extra / modulus
            self.element(
                "elasticBeamColumn",
                start,
                end,
                b * h,
                modulus,
                modulus / 2.4,
                torsion,
                inertia,
                0.25 * h * b**3 / 12,
                1,
            )

        for x in self.columns:
            for low, high in pairwise(self.z):
                member(self.node("frame", x, low), self.node("frame", x, high), strip_stiffness(x))
            ops.fix(self.node("frame", x, 0), *([1] * 6))
            self.gravity += [
                (self.node("frame", x, z), weight * share) for z, share in zip(self.z, _shares(self.z), strict=True)
            ]
            self.gravity += [(self.node("frame", x, z), weight * np.ptp(self.tributary(x))) for z in self.beams]
        for z in self.beams:
            for left, right in pairwise(self.x):
                member(self.node("frame", left, z), self.node("frame", right, z))
            for x in self.pinned:
                ops.fix(self.node("frame", x, z), 1, 1, int(x not in self.columns), 0, 0, 0)

    def solve(self, steps=5):
        _load(1, [(node, (0, 0, -weight, 0, 0, 0)) for node, weight in self.gravity])
        _static(1)
        _load(2, [(node, (0, force, 0, 0, 0, 0)) for node, force in self.wind])
        _static(steps)
        ops.reactions()


def frame(wall, pressure_pa, shape, strip_stiffness=lambda x: 0.0):
    """Each column's top deflection (mm) and base moment (kN·m), by corotational beams."""
    model = _Wall(wall, 500, 200)
    model.add_frame(strip_stiffness)
    for x in model.columns:
        samples = np.linspace(*model.tributary(x), 801)
        for low, high in pairwise(model.z):
            area = (
                sum(model.is_solid(at, (low + high) / 2) for at in (samples[1:] + samples[:-1]) / 2)
                * np.ptp(samples)
                / 800
            )
            for z in (low, high):
                node, half = model.node("frame", x, z), area * (high - low) / 2
                model.gravity.append((node, wall.weight_pa * 1e-6 * half))
                model.wind.append((node, pressure_pa * 1e-6 * shape(z / model.height) * half))
    model.solve()
    tops = [ops.nodeDisp(model.node("frame", x, model.height), 2) for x in model.columns]
    return np.array(tops), np.abs([ops.nodeReaction(model.node("frame", x, 0), 4) / 1e6 for x in model.columns])


def plate(wall, modulus, poisson, thickness, pressure_pa, shape, edges_pinned, mesh=(300, 250), second_order=True):
    """The greatest top deflection (mm), by ShellMITC4. The masonry's weight leans on it through pinned posts."""
    model = _Wall(wall, *mesh)
    model.add_frame()
    ops.section("ElasticMembranePlateSection", 1, modulus, poisson, thickness, 0.0)
    weights = {}
    for left, right in pairwise(model.x):
        for low, high in pairwise(model.z):
            if model.is_solid((left + right) / 2, (low + high) / 2):
                corners = [(left, low), (right, low), (right, high), (left, high)]
                model.element("ShellMITC4", *(model.node("plate", *corner) for corner in corners), 1)
                quarter = (right - left) * (high - low) / 4
                for x, z in corners:
                    model.wind.append(
                        (model.node("plate", x, z), pressure_pa * 1e-6 * shape(z / model.height) * quarter)
                    )
                    weights[x, z] = weights.get((x, z), 0) + wall.weight_pa * 1e-6 * quarter
    ops.uniaxialMaterial("Elastic", 1, 1e5)
    for (x, z), weight in weights.items():
        node, joint = model.node("plate", x, z), model.nodes.get(("frame", round(x, 3), round(z, 3)))
        held = z == 0 or (edges_pinned and x in model.pinned)
        # A thin plate's held edge cannot turn along its length. A shell's can, unless that is fixed too.
        clamped = (held and z > 0) or (z == 0 and wall.supports.masonry_base == "fixed")
        if joint:
            ops.equalDOF(joint, node, 2, 4, 6)
            if held and z > 0:
                ops.fix(joint, 0, int(z not in model.beams), 0, 1, 0, 0)
        ops.fix(node, 1, int(held and not joint), 1, int(clamped and not joint), 1, 0)
        if second_order:
            below = model.z[max(np.searchsorted(model.z, z) - 1, 0)]
            standing = z > 0 and (x, below) in weights and any(model.is_solid(x + s, (z + below) / 2) for s in (-1, 1))
            post = model.node("post", x, z)
            ops.fix(post, 1, 0, int(not standing), 1, 1, 1)
            ops.equalDOF(joint or node, post, 2)
            if standing:
                model.element("corotTruss", model.node("post", x, below), post, 1e3, 1)
            over = next((hole for hole in model.holes if hole[0] < x < hole[1] and z >= hole[3]), None)
            model.gravity.append((post, weight))
            if over is not None:  # its post stands on the lintel, which passes the weight to the jambs
                model.gravity += [(model.node("post", jamb, over[3]), weight / 2) for jamb in over[:2]]
    if second_order:
        model.solve(steps=3)
    else:
        _load(1, [(node, (0, force, 0, 0, 0, 0)) for node, force in model.wind])
        _static(1, "Linear")
    return max(
        abs(ops.nodeDisp(node, 2))
        for (layer, _, z), node in model.nodes.items()
        if z == model.height and layer == "plate"
    )


def cracked(height, thickness, weight_pa, layers, concrete04, shape, pressure_pa):
    """Per metre of a fibre cantilever: the top deflection (mm) and base moment (kN·m) under the pressure,
    and the greatest pressure that it bears."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    z = height * np.linspace(0, 1, 31) ** 1.5
    for node, at in enumerate(z):
        ops.node(node, 0.0, float(at))
    ops.fix(0, 1, 1, 1)
    ops.uniaxialMaterial("Concrete04", 1, *concrete04)
    ops.section("Fiber", 1)
    for start, end, share in layers:
        ops.patch("rect", 1, 150, 1, start - thickness / 2, -500 * share, end - thickness / 2, 500 * share)
    ops.geomTransf("Corotational", 1)
    ops.beamIntegration("Legendre", 1, 1, 3)
    for node in range(30):
        ops.element("forceBeamColumn", node + 1, node, node + 1, 1, 1)
    _load(1, [(node, (0, -weight_pa * 1e-3 * share, 0)) for node, share in enumerate(_shares(z))])
    _static(2, system="BandGeneral")
    _load(
        2,
        [(node, (pressure_pa * 1e-3 * shape(z[node] / height) * share, 0, 0)) for node, share in enumerate(_shares(z))],
    )
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-8, 100)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.05)
    ops.analysis("Static")
    assert ops.analyze(20) == 0, "OpenSees did not converge"
    ops.reactions()
    deflection, moment = ops.nodeDisp(30, 1), abs(ops.nodeReaction(0, 3)) / 1e6
    ops.integrator("DisplacementControl", 30, 1, deflection / 10)
    greatest = 1.0
    while ops.analyze(1) == 0 and ops.getTime() >= greatest:
        greatest = ops.getTime()
    return deflection, moment, greatest * pressure_pa


def material_stresses(define, strains):
    """Compression positive. `define` makes the uniaxial material 1."""
    ops.wipe()
    define()
    ops.testUniaxialMaterial(1)
    stresses = []
    for strain in strains:
        ops.setStrain(-float(strain))
        stresses.append(-ops.getStress())
    return np.array(stresses)


def inplane_stiffnesses(wall, forces_kn):
    """Cruz and Lafuente's procedure with OpenSees quads: K_0, and K_da in each half cycle before m, in kN/mm."""
    tie, beam = wall.confinement.tie_width_mm, wall.confinement.beam_depth_mm
    x = np.array([0, *np.linspace(tie, wall.length_mm - tie, wall.mesh.nodes_x - 2), wall.length_mm])
    y = np.array([*np.linspace(0, wall.height_mm - beam, wall.mesh.nodes_y - 1), wall.height_mm])
    cells = [(i, j) for j in range(len(y) - 1) for i in range(len(x) - 1)]
    materials = [wall.concrete if i in (0, len(x) - 2) or j == len(y) - 2 else wall.masonry for i, j in cells]
    top = range((len(y) - 1) * len(x), len(y) * len(x))
    shares = _shares(x) / wall.length_mm

    def solve(cracked_cells, direction):
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        for node in range(len(x) * len(y)):
            ops.node(node, float(x[node % len(x)]), float(y[node // len(x)]))
        for node in range(len(x)):
            ops.fix(node, 1, 1)
        for tag, (material, factor) in enumerate([(m, f) for m in (wall.masonry, wall.concrete) for f in (1, 0.5)]):
            ops.nDMaterial("ElasticIsotropic", tag, material.modulus_mpa * factor, material.poisson)
        for index, (i, j) in enumerate(cells):
            first, tag = j * len(x) + i, 2 * (materials[index] is wall.concrete) + int(cracked_cells[index])
            corners = first, first + 1, first + 1 + len(x), first + len(x)
            ops.element("quad", index, *corners, float(wall.thickness_mm), "PlaneStress", tag)
        _load(1, [(node, 1000 * share * np.array(direction)) for node, share in zip(top, shares, strict=True)])
        _static(1, "Linear", "Plain", "BandSPD")
        stresses = np.array([ops.eleResponse(index, "stresses") for index in range(len(cells))])
        return 1 / (shares @ [ops.nodeDisp(node, 1) for node in top] or np.nan), stresses.reshape(-1, 4, 3).mean(axis=1)

    damaged = np.zeros(len(cells), dtype=bool)
    tensile, strength = np.array([(m.tensile_strength_mpa, m.strength_mpa) for m in materials]).T
    stress = wall.axial_load_kn * solve(damaged, (0, -1))[1]
    stiffness, unit = solve(damaged, (1, 0))
    found = [stiffness]
    for increment in np.diff(forces_kn, prepend=0):
        principal = np.linalg.eigvalsh((stress + increment * unit)[:, [0, 2, 2, 1]].reshape(-1, 2, 2))
        newly = ((principal[:, 1] > tensile) | (principal[:, 0] < -strength)) & ~damaged
        if newly.any():
            damaged |= newly
            stiffness, unit = solve(damaged, (1, 0))
        stress = stress + increment * unit
        found.append(stiffness)
    return np.array(found)
