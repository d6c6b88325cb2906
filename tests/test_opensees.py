"""Our models against the same models in another solver."""

import runpy

import numpy as np
import pytest
from support import CLAY, SHAPES, medellin, nine_walls, plain_wall, table

from masoncal.compression import Masonry
from masoncal.exports.solvers import concrete04_arguments
from masoncal.outofplane import Analysis, assess_wall
from masoncal.outofplane.assessment import WallModels
from masoncal.outofplane.sections import unit_layers

SOLID = {"net_area_ratio": None, "strip_thickness_mm": None, "plate_thickness_mm": None}
WALLS = {
    "example": (medellin(), 100),
    "short, free ends, top beam": (
        medellin(
            length_m=9,
            height_m=3,
            thickness_mm=200,
            weight_pa=2600,
            columns=[0.5, 4, 8.5],
            beams=[3],
            supports={"left": "free", "right": "free"},
            section={"width_mm": 250, "depth_mm": 200, "steel_mm2": 500},
            **SOLID,
        ),
        700,
    ),
    "two beams, openings": (
        medellin(
            length_m=12,
            height_m=5,
            thickness_mm=150,
            weight_pa=2000,
            columns=[4, 7.5],
            beams=[2.5, 5],
            section={"width_mm": 200, "depth_mm": 150, "steel_mm2": 300},
            openings=[
                {"x_m": 1, "z_m": 0.8, "width_m": 1.5, "height_m": 1.2},
                {"x_m": 9, "z_m": 3, "width_m": 1.8, "height_m": 1.2},
            ],
            **SOLID,
        ),
        300,
    ),
}
each_wall = pytest.mark.parametrize("name", WALLS)
each_shape = pytest.mark.parametrize("distribution", SHAPES)


def respond(wall, model, distribution, pressure):
    models = WallModels(wall, CLAY, Analysis(), "C")
    return models.factory(model)(models.shape(distribution)).respond(pressure)


@each_wall
@each_shape
@pytest.mark.parametrize("model", ["frame", "frame_masonry"])
def test_frames(opensees, name, distribution, model):
    wall, pressure = WALLS[name]
    places = sorted(1000 * column.x_m for column in wall.columns)

    def strip(x):
        limits = [(x + other) / 2 for other in places if other != x] + [0, 1000 * wall.length_m]
        room = [x - max(at for at in limits if at <= x), min(at for at in limits if at >= x) - x]
        width = sum(min(side, 6 * wall.thickness_mm) for side in room)
        return 0.1 * 2250 * width * (wall.strip_thickness_mm or wall.thickness_mm) ** 3 / 12 * (model != "frame")

    tops, moments = opensees.frame(wall, pressure, SHAPES[distribution], strip)
    column = 0.25 * 21530 * wall.section.width_mm * wall.section.depth_mm**3 / 12
    moments *= [column / (column + strip(x)) for x in places]
    ours = respond(wall, model, distribution, pressure)
    bending = [check for check in ours.checks if check.mode == "column_bending"]
    worst = int(np.argmax(moments))
    print(f"{name}: {max(ours.lines.values()) / tops.max() - 1:+.2%} {bending[worst].demand / moments[worst] - 1:+.2%}")
    assert list(ours.lines.values()) == pytest.approx(tops, rel=0.03, abs=0.005 * tops.max())
    assert bending[worst].z_m == 0
    assert bending[worst].demand == pytest.approx(moments[worst], rel=0.03)


@each_wall
@each_shape
@pytest.mark.parametrize("edges", ["pinned", "free"])
def test_plate(opensees, name, distribution, edges):
    wall, pressure = WALLS[name]
    wall = wall.model_copy(update={"supports": wall.supports.model_copy(update={"masonry_edges": edges})})
    thickness = wall.plate_thickness_mm or wall.thickness_mm
    theirs = opensees.plate(wall, 225.0, 0.25, thickness, pressure, SHAPES[distribution], edges == "pinned")
    ours = respond(wall, "plate", distribution, pressure).top_deflection_mm
    print(f"{name}: {ours / theirs - 1:+.2%}")
    assert ours == pytest.approx(theirs, rel=0.05)


HOLLOW = {"height_mm": 190, "length_mm": 390, "shell_mm": 30, "cells": "vertical", "cells_across": 2}


@each_shape
@pytest.mark.parametrize(
    ("wall", "masonry"),
    [
        (medellin(), CLAY),
        (plain_wall(), Masonry(1.5, 600, 3.5, 0.007)),
        (plain_wall(height_m=4, thickness_mm=190, weight_pa=2400, unit=HOLLOW), Masonry(12, 9000, 1.5, 0.002)),
    ],
    ids=["example", "squat and soft", "hollow and stiff"],
)
def test_cracked_cantilever(opensees, wall, masonry, distribution):
    def outcome(pressure):
        return assess_wall(
            wall, masonry, pressure, analysis=Analysis(models=["cracked"]), distributions=[distribution]
        )[0]

    peak = outcome(1).failure_pressure_pa
    t, height, pressure = wall.thickness_mm, 1000 * wall.height_m, 0.85 * peak
    layers = unit_layers(wall.unit, t, "horizontal") if wall.unit else [(0, t, wall.net_area_ratio or 1)]
    arguments = concrete04_arguments(masonry)
    top, moment, greatest = opensees.cracked(
        height, t, wall.weight_pa, layers, arguments, SHAPES[distribution], pressure
    )
    field = outcome(pressure).response.fields[0]
    z, shape = field.z_m, field.deflection_mm[0] / 1000
    wind = pressure * wall.height_m**2 / {"uniform": 2, "triangular": 3}[distribution]
    base = (wind + wall.weight_pa * np.trapezoid(shape, z)) / 1000
    print(f"{1000 * shape[-1] / top - 1:+.2%} {base / moment - 1:+.2%} {peak / greatest - 1:+.2%}")
    assert 1000 * shape[-1] == pytest.approx(top, rel=0.03)
    assert base == pytest.approx(moment, rel=0.03)
    assert peak == pytest.approx(greatest, rel=0.03)


def test_nine_walls(opensees):
    for tested in nine_walls().values():
        theirs = opensees.inplane_stiffnesses(tested.wall, tested.forces_kn)
        assert [tested.history.initial_stiffness, *tested.history.stiffness] == pytest.approx(theirs, rel=1e-8)


def test_the_exported_material_draws_our_curve(opensees, example):
    ours = table(example, "materials/synthetic-blocks/stress_strain.csv").iloc[:-1]
    script = example / "data/processed/materials/synthetic-blocks/opensees.py"
    assert "synthetic" in script.read_text()
    stresses = opensees.material_stresses(lambda: runpy.run_path(str(script)), ours.strain)
    assert stresses == pytest.approx(ours.stress_mpa.to_numpy(), rel=1e-6)
