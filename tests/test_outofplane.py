"""The out-of-plane models on the Medellín wall, and the walls that are refused."""

import meshio
import numpy as np
import pytest
from support import CLAY, medellin, refused, stiffer

from masoncal.compression import Masonry
from masoncal.exports import vtk
from masoncal.outofplane import Analysis, assess_wall
from masoncal.outofplane.assessment import WallModels
from masoncal.outofplane.framing import build_framing
from masoncal.outofplane.layout import DEFLECTION, SLOPE_Z, Layout
from masoncal.settings.collapse import FreeWall
from masoncal.settings.loading import Document

FREE = {"left": "free", "right": "free"}
OPENING = {"x_m": 7, "z_m": 3.6, "width_m": 3, "height_m": 1.5}


def run(wall, model, pressure=100, distribution="uniform", masonry=CLAY, **analysis):
    return assess_wall(
        wall, masonry, pressure, analysis=Analysis(models=[model], **analysis), distributions=[distribution]
    )[0]


def demand(outcome, mode):
    return max(check.demand for check in outcome.response.checks if check.mode == mode)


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
