"""Strains at a level, the steepest band and the extension to the origin."""

import numpy as np
import pytest
from compression_cases import floats, popovics, zigzag
from pytest import approx

from masoncal.compression.moduli import Tangent, extend_to_origin, steepest_part, strain_at

STRESS = np.linspace(0, 100, 201)


@pytest.mark.parametrize(("reach", "strain"), [(1.05, 13), (1, 11), (0.3, 11), (0.25, 13)])
def test_a_strain_is_read_from_a_line_through_the_readings_near_its_level(reach, strain):
    # 2.5% of 40 MPa is 1 MPa. Three readings within it that span over half of it give their mean, 11.
    stress = floats(0, 10 - reach, 10, 10 + reach, 20)
    assert strain_at(stress, floats(0, 9, 13, 11, 20), 10, 40) == approx(strain)


def test_two_near_readings_make_no_line():
    assert strain_at(floats(0, 10.2, 11, 20), floats(0, 5.1, 9, 20), 10, 40) == approx(5)


@pytest.mark.parametrize(("level", "strain"), [(15, 2), (25, 5), (30, 7), (35, 9), (40, 11), (5, 0), (50, 15)])
def test_sparse_readings_are_interpolated_and_their_ends_extended(level, strain):
    assert strain_at(floats(10, 20, 30, 40), floats(1, 3, 7, 11), level, 40) == approx(strain)


def test_a_level_is_read_where_it_is_first_reached():
    stress, strain = floats(0, 10, 20, 10, 20, 5), floats(0, 1, 3, 2.5, 4, 9)
    assert strain_at(stress, strain, 15, 20) == approx(2)
    assert strain_at(stress, strain, 20, 20) == approx(3)


def test_a_level_above_a_held_load_gives_the_last_strain():
    assert strain_at(floats(0, 10, 10), floats(0, 1, 2), 15, 20) == 2


def steep_between(low, high, stress=STRESS):
    """1000 MPa between the two stresses and 500 MPa elsewhere, so the steep line starts at a strain of low/1000."""
    return (2 * stress - (stress.clip(low, high) - low)) / 1000


@pytest.mark.parametrize("low", [0, 7, 20, 69])
def test_the_steepest_tenth_of_the_strength_is_found(low):
    found = steepest_part(STRESS, steep_between(low, low + 10), 100)
    assert (found.modulus, found.origin, found.start, found.end) == approx((1000, low / 1000, low, low + 10))


def test_no_band_starts_above_seven_tenths_of_the_strength():
    assert steepest_part(STRESS, steep_between(75, 85), 100).start == 69


def test_the_bands_are_counted_from_a_preload_and_not_from_tension():
    preloaded, pulled = STRESS[7:], STRESS - 10
    assert steepest_part(preloaded, steep_between(72.5, 82.5, preloaded), 100).start == 72.5
    assert steepest_part(pulled, steep_between(-10, 5, pulled), 100).start == 0


def test_the_order_of_the_readings_does_not_matter():
    found = steepest_part(STRESS[::-1], steep_between(20, 30)[::-1], 100)
    assert (found.modulus, found.origin) == approx((1000, 0.02))


def test_a_band_is_widened_to_three_readings():
    found = steepest_part(floats(0, 20, 40, 60), floats(0, 0.05, 0.07, 0.09), 100)
    assert (found.modulus, found.origin, found.start, found.end) == approx((1000, 0.03, 20, 60))


@pytest.mark.parametrize("noisy", ["strain", "stress"])
@pytest.mark.parametrize(("errors", "is_toe"), [(1.8, False), (2.2, True)])
def test_a_band_within_two_standard_errors_of_the_steepest_is_no_toe(errors, is_toe, noisy):
    # 21 readings 0.5 MPa apart have Σ(s − s̄)² = 192.5, so a noise of 1e-4 gives a compliance an error of 7.2e-6.
    strain = STRESS / 1000 + errors * 1e-4 / 192.5**0.5 * STRESS.clip(max=20)
    stress = STRESS + zigzag(201, 0.1 * (noisy == "stress"))
    found = steepest_part(stress, strain + zigzag(201, 1e-4 * (noisy == "strain")), 100)
    assert (found.start > 5) == is_toe


def test_nothing_is_steep_where_the_strain_does_not_grow():
    assert steepest_part(STRESS, -STRESS / 1000, 100) is None
    assert steepest_part(STRESS, np.zeros(201), 100) is None


@pytest.mark.parametrize(("step", "is_slope"), [(0.06, False), (0.08, True)])
def test_a_held_load_gives_no_slope(step, is_slope):
    # Three readings have a spread of 2 step², and 1e-6 of the strength squared is 0.01.
    stress = floats(0, step, 2 * step)
    assert (steepest_part(stress, stress / 1000, 100) is not None) == is_slope


def seated(n):
    """Popovics to 20 MPa at a strain of 0.002, recorded 0.0005 too high. Its initial tangent is 10,000 n."""
    x = np.linspace(0, 1, 401)
    return 20 * popovics(x, n), 0.002 * x + 0.0005


@pytest.mark.parametrize("n", [1.2, 1.5, 2, 3])
def test_the_extension_recovers_the_origin_and_the_tangent_of_popovics(n):
    found = extend_to_origin(*seated(n), 20, Tangent(9500 * n, 0.00049, 2, 4))
    assert (found.modulus, found.origin) == approx((10_000 * n, 0.0005), rel=1e-3)


@pytest.mark.parametrize(("start", "band"), [(0.1, (0.1, 4)), (0.11, (0.11 + 0.8, 4 + 1.6))])
def test_the_extension_keeps_clear_of_a_toe(start, band):
    # A band that starts over 0.5% of the strength has a toe below it. It moves up by 4%, and its end by 8%.
    found = extend_to_origin(*seated(2), 20, Tangent(20_000, 0.0005, start, 4))
    assert (found.start, found.end) == approx(band)


@pytest.mark.parametrize(("shift", "start"), [(0.5, 0.55), (-0.5, 0.05)])
def test_the_toe_is_counted_from_a_preload_and_not_from_tension(shift, start):
    stress = np.linspace(shift, 20, 200)
    found = extend_to_origin(stress, stress / 5000, 20, Tangent(5000, 0, start, 3))
    assert (found.start, found.end) == (start, 3)
    assert found.modulus == approx(5000, rel=0.011)


@pytest.mark.parametrize(("end", "is_extended"), [(14, True), (14.1, False)])
def test_a_band_above_seven_tenths_of_the_strength_is_not_extended(end, is_extended):
    straight = Tangent(19_500, 0.0005, 0, end)
    assert (extend_to_origin(*seated(2), 20, straight) != straight) == is_extended


@pytest.mark.parametrize(("levels", "is_extended"), [((0, 1, 2), True), ((0, 2, 2), False)])
def test_the_extension_needs_three_different_loads(levels, is_extended):
    stress = floats(*levels, 10, 20)
    straight = Tangent(4900, 0, 0, 2)
    assert (extend_to_origin(stress, stress / 5000, 20, straight) != straight) == is_extended


@pytest.mark.parametrize(("steepening", "modulus"), [(1.07, 20_000), (1.09, 20_000 / 1.09)])
def test_an_extension_much_steeper_than_the_curve_is_dropped(steepening, modulus):
    found = extend_to_origin(*seated(2), 20, Tangent(20_000 / steepening, 0.0005, 0, 2))
    assert found.modulus == approx(modulus, rel=1e-4)
