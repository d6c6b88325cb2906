"""A material whose properties are stated, and what is assumed for it."""

from dataclasses import astuple

import pytest
from compression_cases import codes, refused, strain_ratio_at
from pytest import approx

from masoncal.masonry.stated import from_stated
from masoncal.settings.config import Material


def stated(**settings):
    return from_stated(Material(**{"strength_mpa": 10} | settings))


@pytest.mark.parametrize(("unit_material", "modulus"), [("clay", 7500), ("concrete", 9000)])
def test_a_strength_alone_is_completed_by_the_code_and_by_assumptions(unit_material, modulus):
    found = stated(unit_material=unit_material)
    peak_strain = (3.3 - 0.5) / modulus / (strain_ratio_at(0.33) - strain_ratio_at(0.05))
    assert astuple(found.masonry) == approx((10, modulus, 2, peak_strain, 0.25, 1))
    assert found.tensile_strength_mpa == approx(1)
    assert found.assumed == {
        "n": "not stated; 2 assumed",
        "poisson": "not stated; 0.25 assumed",
        "tensile_strength_mpa": "not stated; 0.1 f'm assumed",
    }
    assert (found.notes, found.log_covariance) == ([], None)


def test_what_is_stated_is_kept():
    found = stated(modulus_mpa=4000, unit_material="clay", n=3, poisson=0, tensile_strength_mpa=0.4, net_area_ratio=0.6)
    masonry = found.masonry
    assert (masonry.modulus_mpa, masonry.n, masonry.poisson, masonry.net_area_ratio) == (4000, 3, 0, 0.6)
    assert (found.tensile_strength_mpa, found.assumed) == (0.4, {})


@pytest.mark.parametrize(("doubted", "impossible"), [(500, 499), (50_000, 50_005)])
def test_a_modulus_in_another_unit_is_refused(doubted, impossible):
    assert codes(stated(modulus_mpa=doubted).notes) == ["implausible_modulus"]
    with refused("is 49.9 times" if impossible < 500 else "times the strength", "in MPa"):
        stated(modulus_mpa=impossible)


def test_the_tensile_strength_and_the_courses_are_checked_too():
    tensile, area = stated(modulus_mpa=9000, tensile_strength_mpa=6, net_area_ratio=0.1).notes
    assert tensile.detail.startswith("the masonry's tensile over its compressive strength is 0.6,")
    assert area.detail.startswith("the net area over the gross is 0.1,")
