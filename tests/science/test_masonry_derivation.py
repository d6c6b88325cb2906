"""Masonry and its scatter from a few specimens, worked by hand."""

from dataclasses import astuple

import numpy as np
import pytest
from compression_cases import codes, floats, refused, specimens, strain_ratio_at
from pytest import approx

from masoncal.masonry.derivation import from_specimens
from masoncal.settings.config import Material

MORTAR = {"strength_mpa": 12.5, "modulus_mpa": 2000, "joint_mm": 10}
COURSE = {"mortar": MORTAR, "unit_material": "concrete", "unit_height_mm": 190}
UNITS = {"strength_mpa": [18, 22], "modulus_mpa": [9000, 10_000], "n_b": [2, 3], "eps_b": [0.003, 0.005]}
PRISMS = UNITS | {"kind": "prism"}


def derived(columns, **settings):
    return from_specimens(specimens(**columns), Material(batch=["b"], net_area_ratio=0.5, **settings))


def test_prisms_give_their_means():
    found = derived(PRISMS)
    assert astuple(found.masonry) == approx((20, 9500, 2.5, 0.004, 0.25, 0.5))
    assert found.tensile_strength_mpa == approx(2)
    assert (list(found.assumed), found.notes) == (["poisson", "tensile_strength_mpa"], [])


def test_without_a_whole_curve_n_is_assumed_and_the_chord_places_the_peak():
    found = derived(PRISMS | {"n_b": np.nan})
    peak_strain = (6.6 - 1) / 9500 / (strain_ratio_at(0.33) - strain_ratio_at(0.05))
    assert astuple(found.masonry)[:4] == approx((20, 9500, 2, peak_strain))
    assert found.assumed["n"].endswith("2 assumed")


@pytest.mark.parametrize(
    ("settings", "heights", "kp"),
    [
        ({}, 100, 1.4),
        ({"unit_material": "clay"}, np.nan, 0.8),
        ({"absorption_factor": 1.1}, np.nan, 1.1),
        ({"unit_height_mm": None}, [180, 200], 1.4),
    ],
)
def test_units_are_laid_in_their_mortar(settings, heights, kp):
    found = derived(UNITS | {"height_mm": heights}, **COURSE | settings).masonry
    assert found.strength_mpa == approx(0.75 * (2 * 190 * 20 + 50 * kp * 12.5) / (75 + 3 * 190))
    assert found.modulus_mpa == approx(200 / (190 / 9500 + 10 / 2000))


@pytest.mark.parametrize(
    ("missing", "cause", "remedy"),
    [
        ("mortar", "mortar is needed", "add `mortar`"),
        ("unit_material", "know the units", "`unit_material"),
        ("unit_height_mm", "height is not known", "`unit_height_mm`"),
    ],
)
def test_units_need_the_whole_course(missing, cause, remedy):
    with refused(cause, remedy):
        derived(UNITS, **COURSE | {missing: None})


def test_the_scatter_is_that_of_the_logarithms_for_a_new_specimen():
    logs = np.array([[-0.1, 0, 0.1], [-0.2, 0.2, 0], [0.3, 0, -0.3]])
    strength, modulus, excess = np.exp(logs) * [[10], [9000], [0.5]]
    found = derived({"kind": "prism", "strength_mpa": strength, "modulus_mpa": modulus, "n_b": 1 + excess, "eps_b": 1})
    # Sums of products over 3 − 1, times 1 + 1/3.
    expected = np.array([[0.02, 0.02, -0.06], [0.02, 0.08, -0.06], [-0.06, -0.06, 0.18]]) / 2 * 4 / 3
    assert found.log_covariance == approx(expected)


def test_two_specimens_give_no_scatter():
    assert derived(PRISMS).log_covariance is None


@pytest.mark.parametrize(("moduli", "variance"), [((9000, 9180), 0.02**2 / 2), ((9000, np.nan), 0)])
def test_missing_values_do_not_dilute_the_scatter(moduli, variance):
    columns = {"kind": "prism", "strength_mpa": 10, "modulus_mpa": [*moduli, np.nan, np.nan]}
    assert np.diag(derived(columns).log_covariance) == approx([0, variance * 5 / 4, 0], rel=0.03)


def test_a_straight_curve_counts_as_an_n_of_one_point_zero_one():
    found = derived({"kind": "prism", "strength_mpa": 10, "modulus_mpa": 9000, "n_b": [1, 1.1, 2], "eps_b": 0.002})
    assert found.log_covariance[2, 2] == approx(np.log(10) ** 2 * 4 / 3)  # n − 1 is 0.01, 0.1 and 1


def on_relations(strength, **columns):
    """Units for which E_b = 1900 √f'b, n_b = 1 + 20 / f'b and ε_b = 0.007 − 0.0001 f'b."""
    f = floats(*strength)
    return {"strength_mpa": f, "modulus_mpa": 1900 * f**0.5, "n_b": 1 + 20 / f, "eps_b": 0.007 - 1e-4 * f} | columns


RANGE = (10, 15, 20, 30, 40)


def test_a_stated_unit_strength_is_read_off_the_relations():
    found = derived(on_relations(RANGE, group=list("abcde")), unit_strength_mpa=25, **COURSE)
    strength = 0.75 * (2 * 190 * 25 + 875) / 645  # and E_b = 9500, so that E_m = 8000
    assert astuple(found.masonry)[:4] == approx((strength, 8000, 1.8, 0.0045 * strength / 25 * 9500 / 8000))
    assert found.notes == []
    # Each specimen is its group's mean and lies on the relations, so the range of strengths is no scatter.
    assert found.log_covariance == approx(np.zeros((3, 3)), abs=1e-9)


def test_the_scatter_about_the_relations_is_that_within_the_groups():
    # A unit of 2 MPa caps R_m at 0.8 f'cu, so f'm scatters as the units do: by 10% about their group's mean.
    units = on_relations((1.8, 2.2, 3.6, 4.4, 5.4, 6.6), group=list("aabbcc"))
    found = derived(units, unit_strength_mpa=2, **COURSE)
    assert found.log_covariance[0, 0] == approx(6 * (np.log(1.1 / 0.9) / 2) ** 2 / 5 * 7 / 6)


def test_a_specimen_without_a_strength_is_compared_with_the_stated_unit():
    units = on_relations((*RANGE, 25), group=list("abcdef"), strength_mpa=[*RANGE, np.nan])
    units["modulus_mpa"][-1] *= 2
    # Its course has 200 / (190/19000 + 10/2000) = 8000 × 5/3. One departure d in six has a variance of d²/6.
    found = derived(units, unit_strength_mpa=25, **COURSE)
    assert found.log_covariance[1, 1] == approx(np.log(5 / 3) ** 2 / 6 * 7 / 6)


def test_a_unit_beyond_the_tested_strengths_is_doubted():
    assert derived(on_relations(RANGE), unit_strength_mpa=40, **COURSE).notes == []
    notes = derived(on_relations(RANGE), unit_strength_mpa=41, **COURSE).notes
    assert codes(notes) == ["outside_calibrated_range"]
    assert "41 MPa are extrapolated from tests at 10 to 40 MPa" in notes[0].detail


def test_a_unit_for_which_the_line_gives_no_strain_is_refused():
    assert derived(on_relations(RANGE), unit_strength_mpa=69, **COURSE).masonry.peak_strain > 0
    with refused("no positive ε_b at 71 MPa", "within the tested strengths"):
        derived(on_relations(RANGE), unit_strength_mpa=71, **COURSE)


def test_a_stated_unit_strength_needs_the_relations():
    with refused("(modulus_power: 4 specimens", "remove `unit_strength_mpa`"):
        derived(on_relations(RANGE[:4]), unit_strength_mpa=25, **COURSE)
