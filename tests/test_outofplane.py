"""The out-of-plane models against closed forms."""

from itertools import pairwise

import meshio
import numpy as np
import pytest
from scipy.optimize import brentq
from support import CLAY, medellin, plain_wall, refused, stiffer

from masoncal.compression import Masonry
from masoncal.exports import vtk
from masoncal.outofplane import Analysis, assess_wall, structure
from masoncal.outofplane.assessment import WallModels
from masoncal.outofplane.elements import Plate
from masoncal.outofplane.framing import build_framing
from masoncal.outofplane.layout import DEFLECTION, SLOPE_X, SLOPE_Z, Layout
from masoncal.outofplane.sections import equivalent_thickness, unit_layers
from masoncal.outofplane.structure import Structure
from masoncal.outofplane.verdicts import verdict
from masoncal.settings.collapse import FreeWall, HollowUnit
from masoncal.settings.loading import Document

COLUMN_EI = 0.25 * 21530 * 300 * 140**3 / 12
FREE = {"left": "free", "right": "free"}
OPENING = {"x_m": 7, "z_m": 3.6, "width_m": 3, "height_m": 1.5}


def run(wall, model, pressure=100, distribution="uniform", masonry=CLAY, **analysis):
    return assess_wall(
        wall, masonry, pressure, analysis=Analysis(models=[model], **analysis), distributions=[distribution]
    )[0]


def demand(outcome, mode):
    return max(check.demand for check in outcome.response.checks if check.mode == mode)


@pytest.mark.parametrize(
    ("distribution", "top", "middle", "moment", "shear"),
    [("uniform", 1 / 8, 17 / 384, 1 / 2, 1), ("triangular", 11 / 120, 121 / 3840, 1 / 3, 1 / 2)],
)
def test_cantilever(distribution, top, middle, moment, shear):
    found, load = run(medellin(), "cantilever", distribution=distribution), 100e-6 * 6050
    assert found.response.top_deflection_mm == pytest.approx(top * load * 6000**4 / COLUMN_EI)
    assert found.response.allowable_deflection_mm == pytest.approx(70 * top / middle)
    assert demand(found, "column_bending") == pytest.approx(moment * load * 36, rel=1e-5)
    assert demand(found, "column_shear") == pytest.approx(shear * load * 6, rel=1e-5)
    assert found.failure_pressure_pa == pytest.approx(100 / found.response.governing.ratio)
    lower = run(medellin(height_m=found.stable_height_m), "cantilever", distribution=distribution)
    assert lower.response.governing.ratio == pytest.approx(1, rel=1e-5)


def test_rigid_block_with_an_opening():
    area, first_moment = 144 - 4.5, 144 * 3 - 4.5 * 4.35
    assert run(medellin(openings=[OPENING]), "rigid").failure_pressure_pa == pytest.approx(
        1315 * area * 0.073 / first_moment
    )


def test_the_profile_lies_between_the_other_two_distributions():
    ratios = [
        run(medellin(), "rigid", distribution=each).response.governing.ratio
        for each in ("triangular", "profile", "uniform")
    ]
    z = np.linspace(0, 6, 6001)
    assert ratios == sorted(ratios)
    assert ratios[1] / ratios[2] == pytest.approx(np.trapezoid((z.clip(4) / 6) ** (2 / 9.5) * z, z) / 18, rel=1e-4)


@pytest.mark.parametrize("model", ["frame", "plate", "cracked"])
@pytest.mark.parametrize(("share", "status"), [(0.99, False), (1.01, True)])
def test_buckling_under_self_weight_is_greenhills(model, share, status):
    """w H³ / EI = 7.837. Past it there is a named result, and no number."""
    masonry = Masonry(100, 300, 1.2, 0.4, poisson=0)
    if model == "frame":
        concrete = {"strength_mpa": 21, "modulus_mpa": 21530, "unit_weight_kn_m3": 0}
        weight = share * 7.837 * COLUMN_EI / 6000**3 / 4000 * 1e6
        wall = medellin(length_m=4, columns=[2], beams=[], supports=FREE, concrete=concrete, weight_pa=weight)
    else:
        wall = plain_wall(height_m=6, thickness_mm=150, weight_pa=share * 7.837 * 300 * 150**3 / 12 / 6000**3 * 1e6)
    found = run(wall, model, 1e-4, masonry=masonry, masonry_stiffness_factor=1)
    assert (found.status == "buckling") == status
    assert (found.response is None) == status and (found.fails or not status)


def simply_supported(elements):
    layout = Layout.of(plain_wall(length_m=2), 2 / elements, 2 / elements)
    plate = Plate(layout, 1e9, 0.3, np.zeros(layout.solid.shape), 0.0)
    edges = [
        layout.unknowns[[0, -1]][..., [DEFLECTION, SLOPE_Z]],
        layout.unknowns[:, [0, -1]][..., [DEFLECTION, SLOPE_X]],
    ]
    model = Structure(layout, [], plate, np.concatenate([edge.ravel() for edge in edges]))
    movement = model.slack_response(np.ones_like)
    moment = plate.forces(movement)["vertical"][0].max()
    return movement[layout.unknowns[elements // 2, elements // 2, DEFLECTION]] * 1e9 / 2000**4, moment / 2000**2


def test_a_simply_supported_plate_converges_to_navier_at_the_fourth_order():
    m, n = np.meshgrid(*[np.arange(1, 400, 2.0)] * 2)
    navier = 16 / np.pi**6 * np.sum((-1) ** ((m + n) / 2 - 1) / (m * n * (m**2 + n**2) ** 2))
    errors = [abs(simply_supported(count)[0] - navier) for count in (4, 8, 16)]
    assert [np.log2(a / b) for a, b in pairwise(errors)] == pytest.approx([4, 4], abs=0.25)
    assert simply_supported(32) == pytest.approx((navier, 0.0479), rel=3e-3)


@pytest.mark.parametrize("model", ["frame", "frame_masonry", "plate"])
def test_reactions_balance_the_wind_and_the_leaning_weight(model):
    wall = medellin(openings=[OPENING], columns=[0, 6, 12, 18, 24])
    models = WallModels(wall, CLAY, Analysis(), "C")
    built = build_framing(model, models.layout, CLAY, models.section, models.analysis, "free").structure
    movement, tensions = built.solve(100e-6 * built.slack_response(np.ones_like))
    matrices = [(line.unknowns, tension * line.stretching) for line, tension in zip(built.lines, tensions, strict=True)]
    reactions = np.zeros(built.size)
    for part in built.parts:
        matrices += [*part.elastic(), (part.unknowns, -part.softening)]
        np.add.at(reactions, part.unknowns, -100e-6 * part.loads(np.ones_like))
    for unknowns, matrix in matrices:
        np.add.at(reactions, unknowns, np.einsum("eij,ej->ei", matrix, movement[unknowns]))
    assert max(tensions) > 1000
    assert np.abs(reactions[built.free]).max() < 1e-7 * np.abs(reactions).max()
    assert reactions[::4].sum() == pytest.approx(-100 * (144 - 4.5), rel=1e-6)
    layout = models.layout
    moment = (reactions[layout.unknowns[..., DEFLECTION]] * layout.z).sum() + reactions[
        layout.unknowns[..., SLOPE_Z]
    ].sum()
    assert 1.05 < -moment / (100 * (144 * 3 - 4.5 * 4.35) * 1000) < 1.5


def test_weight_over_an_opening_reaches_the_ground():
    layout = Layout.of(medellin(openings=[OPENING, OPENING | {"x_m": 21, "z_m": 0}]), 0.3, 0.1)
    at_base = layout.masonry_compression()[:, 0] + 1315e-6 * layout.dz[0] * layout.solid[:, 0]
    assert at_base @ layout.dx == pytest.approx(1315 * (144 - 9))


def test_beam_tension_grows_with_the_square_of_a_small_deflection():
    small, double = (demand(run(medellin(), "frame", pressure), "beam_tension") for pressure in (1, 2))
    assert double / small == pytest.approx(4, rel=1e-3)
    assert demand(run(medellin(supports={"left": "pinned", "right": "free"}), "frame"), "beam_tension") == 0


@pytest.mark.parametrize("model", ["frame", "frame_masonry", "plate", "cracked"])
def test_the_pressure_at_failure_gives_a_ratio_of_one(model):
    critical = run(medellin(), model).failure_pressure_pa
    assert [run(medellin(), model, share * critical).fails for share in (0.999, 1.001)] == [False, True]


def test_masonry_stresses_by_hand():
    found = run(plain_wall(), "plate", 300, masonry=Masonry(10, 1e6, 2, 2e-5, poisson=0))
    bending, dead = 6 * 300e-6 * 2000**2 / 2 / 200**2 / 1.6**0.5, 3600e-6 * 2000 / 200
    assert demand(found, "masonry_vertical_flexure") == pytest.approx(bending, rel=2e-3)
    assert demand(found, "masonry_vertical_tension") == pytest.approx(bending - dead, rel=4e-3)
    assert demand(found, "masonry_vertical_shear") == pytest.approx(1.5 * 300e-6 * 1950 / 200 / 1.6**0.5, rel=2e-3)
    assert demand(found, "masonry_combined") == pytest.approx(
        dead / (2 * (1 - (20 / 42) ** 2)) + bending / 3.3, rel=2e-3
    )


def test_the_cracked_wall_tends_to_the_rigid_block_as_it_stiffens():
    rigid = run(medellin(), "rigid").failure_pressure_pa
    shares = [
        run(medellin(), "cracked", masonry=stiffer(CLAY, k, k**0.5)).failure_pressure_pa / rigid
        for k in (1, 1e2, 1e4, 1e6)
    ]
    assert shares == sorted(shares) and shares[0] < 0.6 and 0.99 < shares[-1] < 1


def test_the_law_reaches_the_collapse_result():
    def critical(n, strain):
        return run(medellin(), "cracked", masonry=Masonry(3, 2250, n, strain)).failure_pressure_pa

    assert critical(2, 0.005) < critical(2, 0.0025) < critical(3, 0.0025)


def test_crushing_and_non_convergence_are_named(monkeypatch):
    assert run(plain_wall(), "cracked", masonry=Masonry(0.03, 30, 2, 0.002)).status == "crushing"
    monkeypatch.setattr(structure, "_ITERATIONS", 1)
    found = run(medellin(), "frame")
    assert (found.status, found.fails, found.response) == ("no_convergence", None, None)
    assert np.isnan(found.failure_pressure_pa) and verdict([found]) == "mixed"


def test_equivalent_thickness_has_the_hollow_sections_modulus():
    unit = HollowUnit(height_mm=190, length_mm=390, shell_mm=30, cells="vertical", cells_across=2, joint_mm=10)
    inertia = (400 * 140**3 - 300 * 80**3) / 12
    expected = brentq(lambda t: 400 * t**2 / 6 - inertia / 70, 1, 140)
    assert equivalent_thickness(unit_layers(unit, 140, "horizontal"), 140) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"openings": [OPENING | {"x_m": 22}]}, "reaches outside the wall"),
        ({"openings": [OPENING | {"x_m": 11}]}, "cuts a column"),
        ({"openings": [OPENING, OPENING | {"x_m": 8}]}, "overlap"),
        ({"columns": [], "beams": [], "openings": [{"x_m": 0, "z_m": 0, "width_m": 24, "height_m": 6}]}, "no masonry"),
        ({"columns": [30]}, "outside the wall"),
        ({"supports": FREE | {"column_base": "pinned"}}, "a support is missing"),
        ({"supports": {"left": "free"}}, "supports.right"),
        ({"section": None}, "no section"),
    ],
)
def test_an_impossible_wall_is_refused(changes, message):
    document = Document(b"")
    document.content = medellin().model_dump() | changes
    assert message in refused(document.validate, FreeWall)


def test_a_missing_support_is_refused():
    assert "a support is missing" in refused(run, plain_wall(supports=FREE), "plate")
    cut_off = plain_wall(openings=[{"x_m": 0, "z_m": 1, "width_m": 4, "height_m": 0.3}])
    assert "a support is missing" in refused(run, cut_off, "plate")
    assert "the limit is" in refused(run, medellin(), "plate", mesh_width_m=0.01)


@pytest.mark.parametrize(("model", "cell"), [("plate", "quad"), ("frame", "line")])
def test_fields_open_in_another_vtk_reader(tmp_path, model, cell):
    response = run(medellin(openings=[OPENING]), model).response
    field = response.fields[-1]
    mesh = vtk.Mesh.of_grid(field.x_m, field.z_m, field.deflection_mm, field.ratios, surface=model == "plate")
    (tmp_path / "a.vtk").write_bytes(vtk.to_vtk(mesh, "test"))
    read = meshio.read(tmp_path / "a.vtk")
    assert read.cells[0].type == cell and read.points.max(axis=0) == pytest.approx([24, 0, 6])
    assert read.point_data["deflection_mm"].max() == pytest.approx(response.top_deflection_mm)
    assert set(read.cell_data) == set(field.ratios) == set(vtk.from_vtk((tmp_path / "a.vtk").read_bytes()).ratios)
    if model == "plate":
        assert np.ptp(read.points[read.cells[0].data], axis=1)[:, ::2].prod(axis=1).sum() == pytest.approx(144 - 4.5)
