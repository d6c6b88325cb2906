"""A unit and its joint, worked by hand."""

from dataclasses import astuple

from pytest import approx

from masoncal.masonry.courses import Tested, masonry_from_units, rescaled, series_modulus

UNIT = Tested(strength_mpa=20, modulus_mpa=9500, n_b=2.5, eps_b=0.004)


def test_a_unit_and_its_joint_shorten_in_series():
    # Under 1 MPa they shorten by 190/9500 + 10/2000 = 0.025 mm in 200 mm.
    assert series_modulus(190, 9500, 10, 2000) == approx(8000)


def test_the_strain_at_peak_follows_the_strength_over_the_modulus():
    assert astuple(rescaled(UNIT, 5, 4750))[:4] == approx((5, 4750, 2.5, 0.002))


def test_masonry_from_a_unit_and_its_mortar():
    strength = 0.75 * (7600 + 875) / 645  # (2 × 190 × 20 + 50 × 1.4 × 12.5) / (75 + 3 × 190)
    found = masonry_from_units(UNIT, 190, 12.5, 2000, 10, 1.4)
    assert astuple(found)[:4] == approx((strength, 8000, 2.5, 1.9 * strength / 8000))  # ε_b E_b / f'b = 1.9
