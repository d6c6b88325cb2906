"""Kriging and the gusts' intervals against closed forms, in m and m/s."""

import numpy as np
import pytest
from pytest import approx
from scipy.spatial.distance import cdist

from masoncal.wind import kriging
from masoncal.wind.intervals import interval
from masoncal.wind.kriging import Variogram

PAIR = np.array([[-500.0, 0], [500, 0]])
# Midway between a pair, the variance is the sill times 1.5 − 2 ρ(d/2) + ρ(d)/2.
MIDWAY = 1.5 - 2 * np.exp(-0.5) + np.exp(-1) / 2


def test_the_correlation_is_exponential_with_a_nugget_that_is_spherical_over_2_km():
    found = Variogram(4, 0.25, 1000).correlation(np.array([0.0, 1000, 2000, 3000]))
    assert found == approx([1, 0.75 / np.e + 0.25 * (1 - 3 / 4 + 1 / 16), 0.75 / np.e**2, 0.75 / np.e**3])


def test_kriging_midway_between_a_pair_and_at_one_of_them():
    gust, error = kriging.krige(PAIR, np.array([8.0, 12]), np.array([[0.0, 0], [500, 0]]), Variogram(4, 0, 1000))
    assert gust == approx([10, 12])
    assert error**2 == approx([4 * MIDWAY, 0])


def test_far_from_independent_stations_kriging_gives_their_mean():
    points = np.array([[0.0, 0], [9000, 0], [0, 9000]])
    gust, error = kriging.krige(points, np.array([8.0, 9, 13]), np.array([[9000.0, 9000]]), Variogram(6, 1, 1000))
    assert (gust[0], error[0] ** 2) == approx((10, 6 * (1 + 1 / 3)))


def test_relative_errors_are_those_of_a_sill_of_one():
    """From one station, the variance is 2 (1 − ρ)."""
    midway, left_out = kriging.relative_errors(PAIR, np.zeros((1, 2)), Variogram(4, 0, 1000))
    assert midway**2 == approx([MIDWAY])
    assert left_out**2 == approx([2 - 2 / np.e] * 2)
    alone, left_out = kriging.relative_errors(PAIR[:1], PAIR[1:], Variogram(4, 0, 1000))
    assert (alone[0] ** 2, *left_out) == approx((2 - 2 / np.e, 1))


def test_a_station_left_out_is_kriged_from_the_others():
    points, values = np.array([*PAIR, [0, 0]]), np.array([8.0, 12, 30])
    assert kriging.held_out(points, values, Variogram(4, 0, 1000))[2] == approx(10)
    assert kriging.held_out(points * 10, values, Variogram(4, 1, 1000)) == approx([21, 19, 10])


def test_dubrules_identity_agrees_with_leaving_a_station_out():
    random, variogram = np.random.default_rng(2), Variogram(4, 0.2, 2000)
    points, values = random.uniform(0, 5000, (8, 2)), random.normal(10, 2, 8)
    direct, _ = kriging.krige(points[1:], values[1:], points[:1], variogram)
    assert kriging.held_out(points, values, variogram)[0] == approx(direct[0])


def test_equal_gusts_have_no_error_and_no_correlation():
    variogram = kriging.fit_variogram(PAIR, np.array([7.0, 7]))
    assert variogram.sill == 0
    assert variogram.correlation(np.array([2000.0])) == approx([0])


def test_gusts_that_alternate_are_all_nugget_with_their_sample_variance():
    points = np.column_stack([np.arange(6.0) * 5000, np.zeros(6)])
    variogram = kriging.fit_variogram(points, np.array([10.0, 11] * 3))
    assert (variogram.sill, variogram.nugget_share) == approx((6 * 0.25 / 5, 1))
    assert variogram.range_m == approx(0.03 * 25_000)  # every range is as likely, and the shortest is kept


def test_gusts_along_a_ramp_have_the_least_nugget_and_the_longest_range():
    points = np.column_stack([np.arange(8.0) * 5000, np.zeros(8)])
    variogram = kriging.fit_variogram(points, 10 + np.arange(8.0))
    assert (variogram.nugget_share, variogram.range_m) == approx((0.001, 3 * 35_000))


@pytest.mark.parametrize("noise", [0.15, 0.3, 0.5, 0.7, 1, 1.5, 2.5])
@pytest.mark.parametrize("seed", [0, 1])
def test_the_fit_makes_the_differences_between_stations_likeliest(noise, seed):
    """The restricted likelihood is the plain likelihood of any set of contrasts, which has no mean to estimate."""
    random = np.random.default_rng(seed)
    points = random.uniform(0, 30_000, (20, 2))
    values = 10 + 2 * np.sin(points[:, 0] / 9000) + random.normal(0, noise, 20)
    distances, contrasts = cdist(points, points), np.diff(np.eye(20), axis=0)

    def likeliest(nugget, range_m):
        correlation = contrasts @ ((1 - nugget) * np.exp(-distances / range_m) + nugget * np.eye(20)) @ contrasts.T
        sill = np.diff(values) @ np.linalg.solve(correlation, np.diff(values)) / 19
        return round(np.linalg.slogdet(sill * correlation)[1], 8), range_m, nugget, sill

    nuggets, ranges = (0.001, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 1), np.geomspace(0.03, 3, 15) * distances.max()
    _, *expected = min(likeliest(nugget, range_m) for nugget in nuggets for range_m in ranges)
    found = kriging.fit_variogram(points, values)
    assert [found.range_m, found.nugget_share, found.sill] == approx(expected)


def widths(spread, values, held_out, held_spread=1.0):
    """The logarithms of the interval's ends over the gust."""
    low, high = interval(np.array([20.0]), np.array([spread]), np.array(values), np.array(held_out), held_spread)
    return np.log([low[0] / 20, high[0] / 20])


def test_an_interval_from_four_errors_and_the_assumed_one():
    """The scores are 0.1, −0.2, 0.3 and 0.3 with the assumed 0.3, so their mean square is 0.064. t(0.95, 5) = 2.015."""
    values = 10 * np.exp([0.2, -0.4, 0.6, 0.6, 0])
    half = 2.015048 * (0.064 * 0.5**2 + 0.05**2) ** 0.5
    assert widths(0.5, values, [10, 10, 10, 10, np.nan], held_spread=2) == approx([-half, half])


def test_an_untested_gust_has_the_assumed_error_and_one_at_a_station_that_of_measuring():
    """t(0.95, 3) = 2.353."""
    assert widths(1, [10.0], [np.nan])[1] == approx(2.353363 * (0.3**2 + 0.05**2) ** 0.5)
    assert widths(0, [10.0], [30.0])[1] == approx(2.353363 * 0.05)


def test_a_calm_counts_as_half_a_metre_a_second():
    assert widths(1, [0, 0.5 * np.exp(0.3)], [0.5 * np.exp(0.3), 0]) == approx(widths(1, [10.0], [np.nan]))
