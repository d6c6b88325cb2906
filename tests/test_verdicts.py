"""What stands between the equations and a collapse verdict, against hand-worked values."""

import pytest
from support import compute, plain_wall, table, write

from masoncal.settings.collapse import WindLoad
from masoncal.wind.pressure import wall_wind


def test_every_factor_of_the_wind():
    wall = plain_wall(openings=[{"x_m": 1, "z_m": 0.5, "width_m": 2, "height_m": 1}])
    factors = {"exposure_factor": 0.8, "topographic_factor": 1.5, "force_coefficient": 1.2, "gust_effect_factor": 0.9}
    design = {"design_speed_ms": 30, "directionality_factor": 0.85, "importance_factor": 1.25}
    measured = {"height_m": 9.144, "exposure": "C"}  # K_z = 0.98
    wind = wall_wind(wall, WindLoad(gust_ms=20, measured_at=measured, exposure="C", **factors, **design))
    # 0.613 × 0.8 × 1.5 × 0.9 × 1.2 = 0.794448 Pa per (m/s)², carried by three quarters of the face.
    assert wind.pressure_pa == pytest.approx(0.794448 / 0.75 * 400 / 0.98, rel=0.003)
    assert wind.design_pressure_pa == pytest.approx(0.794448 / 0.75 * 900 * 0.85 * 1.25)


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
