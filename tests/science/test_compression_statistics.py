"""Intervals and tests on samples small enough to work by hand, with Student's t from printed tables."""

import numpy as np
import pytest
from compression_cases import floats
from pytest import approx

from masoncal.compression.statistics import correlation, describe, holm, welch_p_value


def test_the_mean_and_the_variation_of_a_sample():
    found = describe(floats(8, 10, np.nan, 12))
    half = 4.303 * 2 / 3**0.5  # t(97.5%, 2) s / √n
    assert (found.count, found.mean.value, found.variation) == approx((3, 10, 0.2))
    assert (found.mean.ci_low, found.mean.ci_high) == approx((10 - half, 10 + half), rel=1e-4)


def test_a_new_specimen_is_predicted_from_the_logarithms():
    # The logarithms have a mean of 2 and s = 0.1. With 4 degrees of freedom, t is 2.776 at 97.5% and 2.132 at 95%.
    found = describe(np.exp(floats(1.9, 1.9, 2, 2.1, 2.1)))
    bounds = found.prediction_low, found.prediction_high, found.characteristic
    assert np.log(bounds) == approx(2 + 0.1 * 1.2**0.5 * floats(-2.776, 2.776, -2.132), abs=1e-4)


@pytest.mark.parametrize(("values", "count", "mean"), [((8, 12), 2, 10), ((8,), 1, 8), ((np.nan,), 0, np.nan)])
def test_fewer_than_three_specimens_give_only_a_mean(values, count, mean):
    found = describe(floats(*values))
    assert (found.count, found.mean.value) == approx((count, mean), nan_ok=True)
    others = found.mean.ci_low, found.variation, found.prediction_low, found.prediction_high, found.characteristic
    assert np.isnan(others).all()


FIRST, SECOND = floats(1, 2, 3, 4, 5), floats(2, 1, 4, 3, 5)


def test_pearsons_coefficient_and_fishers_interval():
    # r = 8 / √(10 × 10), and the interval is tanh(artanh r ± 1.96 / √(5 − 3)), with artanh 0.8 = ln 3.
    found = correlation(np.append(FIRST, [np.nan, 9]), np.append(SECOND, [9, np.nan]))
    assert found.value == approx(0.8)
    assert (found.ci_low, found.ci_high) == approx(np.tanh(np.log(3) + floats(-1.96, 1.96) / 2**0.5), abs=1e-4)


def test_a_correlation_needs_five_pairs_that_vary():
    assert np.isnan(correlation(FIRST[:4], SECOND[:4]).value)
    assert np.isnan(correlation(FIRST, np.ones(5)).value)
    assert np.isnan(correlation(np.ones(5), SECOND).value)
    assert correlation(FIRST / 4, -SECOND / 4).value == approx(-0.8)


@pytest.mark.parametrize(("t", "p"), [(0, 1), (2.776, 0.05), (-4.604, 0.01)])
def test_samples_of_equal_scatter_have_four_degrees_of_freedom(t, p):
    assert welch_p_value(floats(9, 10, 11), floats(9, 10, 11) + t * (2 / 3) ** 0.5) == approx(p, rel=1e-3)


def test_the_scatter_of_the_two_samples_is_not_pooled():
    # Only the second varies, so the error is 2 / √3 with 2 degrees of freedom, at which t(97.5%) is 4.303.
    assert welch_p_value(np.full(6, 10.0), floats(8, 10, 12) + 4.303 * 2 / 3**0.5) == approx(0.05, rel=1e-3)


def test_each_sample_needs_three_specimens():
    assert np.isnan([welch_p_value(FIRST, SECOND[:2]), welch_p_value(FIRST[:2], SECOND)]).all()


@pytest.mark.parametrize(("shift", "p"), [(0, 1), (0.9e-6, 1), (1.1e-6, 0)])
def test_samples_without_scatter_agree_to_a_millionth(shift, p):
    assert welch_p_value(np.full(3, 0.002), np.full(3, 0.002 * (1 + shift))) == p


@pytest.mark.parametrize(("error", "p"), [(0.9e-9, 1), (1.1e-9, 0.05)])
def test_a_standard_error_under_a_billionth_of_the_mean_is_rounding(error, p):
    second = 1000 * (1 + error * (4.303 + 3**0.5 * floats(-1, 0, 1)))
    assert welch_p_value(np.full(3, 1000.0), second) == approx(p, rel=1e-3)


def test_holms_adjustment():
    # In order: 4 × 0.005, 3 × 0.03, 2 × 0.04 raised to the one before it, and 1 × 0.3.
    assert holm(floats(0.04, np.nan, 0.3, 0.005, 0.03)) == approx([0.09, np.nan, 0.3, 0.02, 0.09], nan_ok=True)
    assert holm(floats(0.6, 0.7)) == approx([1, 1])
