"""The wall with no tensile strength, against the closed forms of a linear and of a Popovics section."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import cumulative_trapezoid
from wall_cases import bare_wall, floats

from masoncal.compression import Masonry
from masoncal.outofplane import cracked
from masoncal.outofplane.cracked import CrackedModel, Sections
from masoncal.outofplane.structure import NoSolution

SOLID = [(0.0, 200.0, 1.0)]


def linear(modulus):
    """Popovics with n near 1 is straight, at n f'm/ε_0, until near its peak."""
    return Masonry(50, modulus, 1.02, 1.02 * 50 / modulus)


def no_tension_curvature(moment, axial, modulus):
    """M/EI within the kern. Beyond it, the stress is a triangle of depth c = 3 (t/2 − e), and κ = 2N/Ec²."""
    depth = 3 * (100 - moment / axial)
    return np.where(depth > 200, moment / (modulus * 200**3 / 12), 2 * axial / (modulus * depth**2))


def top_deflection(pressure_pa, modulus):
    """Of the linear wall under uniform pressure, by adding the moment of its leaning weight until that settles."""
    z = np.linspace(0, 3000, 601)
    above, moved = 3000 - z, np.zeros(601)
    for _ in range(150):
        leaning = 0.003 * (np.trapezoid(moved, z) - cumulative_trapezoid(moved, z, initial=0) - moved * above)
        moment, axial = (pressure_pa * 1e-6 * above**2 / 2 + leaning)[:-1], 0.003 * above[:-1]
        if (moment >= 100 * axial).any():
            return np.nan
        curvature = np.append(no_tension_curvature(moment, axial, modulus), 0)
        moved = cumulative_trapezoid(cumulative_trapezoid(curvature, z, initial=0), z, initial=0)
    return moved[-1]


def test_a_linear_section_before_and_after_it_cracks():
    sections = Sections(bare_wall(), linear(3000), SOLID)
    axial = 0.003 * (3000 - sections.z)
    for eccentricity in (0, 20, -20, 60, 90):
        curvature, _ = sections.curvatures(eccentricity * axial)
        expected = no_tension_curvature(abs(eccentricity) * axial[:-1], axial[:-1], 3000)
        assert curvature * 1e9 == approx(np.sign(eccentricity) * np.append(expected, 0) * 1e9, rel=0.01)
    assert sections.curvatures(20 * axial)[1] * 3000 * 200**3 / 12 == approx([1] * (len(axial) - 1) + [0])


def test_a_hollow_section_has_the_stiffness_of_its_shells_and_webs():
    sections = Sections(bare_wall(), linear(3000), [(0, 30, 1.0), (30, 170, 0.25), (170, 200, 1.0)])
    rate = sections.curvatures(np.zeros(len(sections.z)))[1][0]
    assert 1 / rate == approx(3000 * (200**3 - 0.75 * 140**3) / 12)


def test_the_push_over_of_a_linear_wall():
    model = CrackedModel(Sections(bare_wall(), linear(300), SOLID), np.ones_like)
    peak = model.critical_pressure_pa
    assert np.isfinite(top_deflection(0.995 * peak, 300)) and np.isnan(top_deflection(1.005 * peak, 300))
    for pressure in (0, 0.5, 30, 100, 130):
        assert model.respond(pressure).top_deflection_mm == approx(top_deflection(pressure, 300), rel=0.005)

    standing, at_peak, fallen = (model.respond(share * peak) for share in (0.5, 1, 1.25))
    (check,) = fallen.checks
    assert (check.mode, check.part, check.ratio, check.unit, check.z_m) == (
        "instability",
        "wall",
        approx(1.25),
        "Pa",
        0,
    )
    assert np.isnan(fallen.top_deflection_mm) and fallen.fields == []
    assert standing.allowable_deflection_mm == fallen.allowable_deflection_mm == at_peak.top_deflection_mm
    (field,) = standing.fields
    assert field.x_m.tolist() == [0, 4] and field.z_m[[0, -1]].tolist() == [0, 3] and field.ratios == {}
    assert field.deflection_mm[:, [0, -1]].tolist() == [[0, standing.top_deflection_mm]] * 2
    assert (model.curve.pressure_pa[1:] > 0).all()


@pytest.mark.parametrize(("shape", "lever"), [(np.ones_like, 1 / 2), (lambda z: z / 3000, 1 / 3)])
def test_a_stiff_weak_wall_crushes_at_its_sections_greatest_moment(shape, lever):
    """For σ = f 2x/(1 + x²), a zone of depth c with x at its edge carries f c ln(1 + x²)/x.

    That force acts 2 (x − arctan x) / (x ln(1 + x²)) of the way from the neutral axis to the edge.
    """
    x = np.linspace(0.5, 3, 2501)
    depth = 9 / (0.15 * np.log1p(x**2) / x)
    moment = 9 * (100 - depth * (1 - 2 * (x - np.arctan(x)) / (x * np.log1p(x**2))))
    model = CrackedModel(Sections(bare_wall(), Masonry(0.15, 3e7, 2, 1e-8), SOLID), shape)
    assert model.critical_pressure_pa == approx(moment.max() / (lever * 9), rel=1e-3)
    assert model.curve.mode == "crushing"


def test_a_wall_that_its_own_weight_crushes():
    """9 N/mm on 100 mm of net thickness."""
    layers = [(0, 50, 0.5), (50, 200, 0.5)]
    with pytest.raises(NoSolution, match=r"^crushing$"):
        Sections(bare_wall(), Masonry(0.0899, 90, 2, 0.002), layers)
    assert Sections(bare_wall(), Masonry(0.1, 100, 2, 0.002), layers).moment[0].max() > 0


def test_a_wall_buckles_under_greenhills_weight():
    """w H³ / EI = 7.837."""
    standing, buckling = 0.003 * 3000**3 / (7.837 * 200**3 / 12) * floats(1.01, 0.99)
    assert CrackedModel(Sections(bare_wall(), linear(standing), SOLID), np.ones_like).critical_pressure_pa > 0
    with pytest.raises(NoSolution, match=r"^buckling$"):
        CrackedModel(Sections(bare_wall(), linear(buckling), SOLID), np.ones_like)


def test_a_search_that_runs_out_of_steps_before_the_peak_is_named(monkeypatch):
    monkeypatch.setattr(cracked, "_WALL_ITERATIONS", 1)
    with pytest.raises(NoSolution, match=r"^no_convergence$"):
        CrackedModel(Sections(bare_wall(), linear(300), SOLID), np.ones_like)
