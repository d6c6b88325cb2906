"""What stands between the equations and a collapse verdict, against hand-worked values."""

import numpy as np
import pytest
from support import compute, plain_wall, table, write

from masoncal.outofplane.assessment import Outcome
from masoncal.outofplane.sections import member_section
from masoncal.outofplane.verdicts import verdict, verdict_at
from masoncal.settings.collapse import Concrete, Section, WindLoad
from masoncal.wind.pressure import wall_wind


def outcomes(*rows):
    """Each row is a distribution and its pressure at failure, judged at 100 Pa."""
    return [Outcome("m", shape, "ok", failure < 100, failure_pressure_pa=failure) for shape, failure in rows]


def test_a_verdict_follows_the_pressure():
    found = outcomes(("uniform", 150), ("uniform", 200), ("triangular", 300))
    assert verdict(found) == "stands"
    assert [verdict_at(found, pressure) for pressure in (150, 151, 200, 201)] == ["stands", "mixed", "mixed", "fails"]
    assert verdict(outcomes(("uniform", 150), ("profile", 90))) == "mixed"


def test_an_analysis_without_a_result_prevents_a_clear_verdict_and_one_that_does_not_apply_does_not():
    for status, expected in [("no_convergence", ["mixed", "mixed"]), ("not_applicable", ["stands", "fails"])]:
        found = [*outcomes(("uniform", 150)), Outcome("other", "uniform", status, None)]
        assert [verdict_at(found, pressure) for pressure in (100, 200)] == expected


def test_every_factor_of_the_wind():
    wall = plain_wall(openings=[{"x_m": 1, "z_m": 0.5, "width_m": 2, "height_m": 1}])
    factors = {"exposure_factor": 0.8, "topographic_factor": 1.5, "force_coefficient": 1.2, "gust_effect_factor": 0.9}
    design = {"design_speed_ms": 30, "directionality_factor": 0.85, "importance_factor": 1.25}
    measured = {"height_m": 9.144, "exposure": "C"}  # K_z = 0.98
    wind = wall_wind(wall, WindLoad(gust_ms=20, measured_at=measured, exposure="C", **factors, **design))
    # 0.613 × 0.8 × 1.5 × 0.9 × 1.2 = 0.794448 Pa per (m/s)², carried by three quarters of the face.
    assert wind.pressure_pa == pytest.approx(0.794448 / 0.75 * 400 / 0.98, rel=0.003)
    assert wind.design_pressure_pa == pytest.approx(0.794448 / 0.75 * 900 * 0.85 * 1.25)


def test_the_reduction_factor_lowers_every_strength():
    section = Section(width_mm=200, depth_mm=200, steel_mm2=170)
    member = member_section(section, Concrete(strength_mpa=25, steel_yield_mpa=500), 3000, reduction=0.5)
    # The steel yields at 85 kN, under a stress block 20 mm deep.
    nominal = [85_000 * 90, 17_000, 0.8 * (21.25 * 39_830 + 85_000), 85_000]
    assert [member.moment, member.shear, member.compression, member.tension] == pytest.approx(np.array(nominal) / 2)


@pytest.mark.parametrize(("speed", "fails"), [(20, False), (30, True)])
def test_the_design_check_of_a_rigid_wall(tmp_path, speed, fails):
    """It overturns at 3,600 Pa × 0.2 m / 2 m = 360 Pa."""
    factors = dict.fromkeys(("exposure_factor", "force_coefficient", "gust_effect_factor", "directionality_factor"), 1)
    wind = {"pressure_pa": 100, "exposure": "B", "design_speed_ms": speed} | factors
    case = {"material": "m", "wind": wind, "analysis": {"models": ["rigid"]}}
    case["wall"] = plain_wall().model_dump(mode="json", exclude_defaults=True)
    config = {"materials": {"m": {"strength_mpa": 3, "modulus_mpa": 2250}}, "collapse": {"c": case}}
    uniform = table(compute(write(tmp_path, {"config/config.yaml": config})), "collapse/c/results.csv").iloc[0]
    assert (uniform.failure_pressure_pa, uniform.design_ratio) == pytest.approx((360, 0.613 * speed**2 / 360))
    assert (uniform.fails, uniform.fails_at_design) == (False, fails)
