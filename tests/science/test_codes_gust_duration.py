"""Gust durations against Durst's curve and hand-worked values."""

import pytest

from masoncal.codes.gust_duration import over_hourly_mean, to_code_gust


@pytest.mark.parametrize(("seconds", "read_off"), [(3, 1.52), (60, 1.25), (600, 1.06), (3600, 1.0)])
def test_the_fit_is_within_2_percent_of_dursts_curve(seconds, read_off):
    assert over_hourly_mean(seconds) == pytest.approx(read_off, rel=0.02)


@pytest.mark.parametrize(("seconds", "tanh"), [(45, 0), (4.5, 0.7162979), (450, -0.7162979)])
def test_the_fit_by_hand(seconds, tanh):
    """The logarithm is 0, 1 and −1 there, and tanh 0.9 is 0.7162979."""
    assert over_hourly_mean(seconds) == pytest.approx(1.277 + 0.296 * tanh)


def test_the_codes_gust_lasts_3_s():
    assert to_code_gust(3) == 1
    assert to_code_gust(45) == pytest.approx((1.277 + 0.296 * 0.785079) / 1.277, rel=1e-5)  # tanh(0.9 log 15)
