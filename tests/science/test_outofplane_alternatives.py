"""The rows by which layouts of columns are compared, on cantilevers worked by hand."""

import pytest
from pytest import approx
from wall_cases import MOMENT_KNM, PINNED, WEIGHTLESS, bare_wall, framed_wall, models_of

from masoncal.outofplane import structure
from masoncal.outofplane.alternatives import compare_layout


def test_each_mode_shows_its_worst_member():
    """The columns take 2.5 m and 1.5 m, so the first has 3 kN/m at the top. EI is 1,000 kN·m²."""
    found = compare_layout(models_of(framed_wall(columns=[2, 3], **WEIGHTLESS), models=["rigid", "frame"]), 1200)
    ratios = approx([13.5 / MOMENT_KNM, 9 / MOMENT_KNM], rel=1e-3)
    assert found.to_dict("list") == {
        "model": ["frame"] * 2,
        "distribution": ["uniform", "triangular"],
        "top_deflection_mm": approx([3 * 81 / 8, 3 * 81 * 11 / 120], rel=1e-3),
        "column_bending": ratios,
        "governing_ratio": ratios,
        "governing_mode": ["column_bending"] * 2,
        "fails": [True, False],
    }


def test_every_framed_model_that_applies_gives_the_modes_that_it_has():
    found = compare_layout(models_of(framed_wall(beams=[3])), 100)
    modes = ["column_bending", "beam_bending", "beam_tension", "masonry_vertical_tension", "masonry_horizontal_tension"]
    assert found.groupby("model")[modes].count().T.to_dict("list") == {
        "frame": [2, 2, 2, 0, 0],
        "frame_masonry": [2, 2, 2, 2, 0],
        "plate": [2, 2, 2, 2, 2],
    }
    assert compare_layout(models_of(bare_wall()), 100)["model"].tolist() == ["plate"] * 2


@pytest.mark.parametrize(("weight_pa", "mode", "fails"), [(1e7, "buckling", True), (3000, "no_convergence", None)])
def test_a_layout_without_a_solution_says_why(weight_pa, mode, fails, monkeypatch):
    monkeypatch.setattr(structure, "_ITERATIONS", 0)
    found = compare_layout(
        models_of(framed_wall(beams=[3], supports=PINNED, weight_pa=weight_pa), models=["frame"]), 100
    )
    assert found[["governing_mode", "fails"]].to_numpy().tolist() == [[mode, fails]] * 2
