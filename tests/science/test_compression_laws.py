"""The four stress–strain laws, against values worked from their equations."""

import numpy as np
import pytest
from compression_cases import floats
from pytest import approx

from masoncal.compression import laws


def test_hognestad():
    assert laws.hognestad(floats(0, 0.5, 1, 1.2, 2)) == approx([0, 1 - 0.25, 1, 2.4 - 1.44, 0])


def test_smith_young():
    assert laws.smith_young(floats(0, 0.5, 1, 2)) == approx([0, 0.5 * np.e**0.5, 1, 2 / np.e])


def test_sargin():
    assert laws.sargin(floats(0, 0.5, 1, 2), 3) == approx([0, (1.5 - 0.25) / 1.5, 1, (6 - 4) / 3])
    assert laws.sargin(floats(0.5, 1.25), 1.5) == approx([(0.75 - 0.25) / 0.75, (1.875 - 1.5625) / 0.375])


def test_sargin_stays_at_zero_through_the_pole_of_its_denominator():
    assert laws.sargin(floats(1.5, 1.75, 2, 3), 1.5).tolist() == [0, 0, 0, 0]


def test_popovics():
    assert laws.popovics(floats(0, 0.25, 1, 4), 3) == approx([0, 0.75 / (1 + 2 / 8), 1, 12 / (1 + 2 * 8)])
    assert laws.popovics(floats(0.5, 2), 1.5) == approx([0.75 / (1 + 0.5 / 8), 3 / (1 + 0.5 * 8)])


def test_popovics_continues_its_tangent_below_zero_and_does_not_overflow():
    assert laws.popovics(floats(-0.01), 3) == approx([-0.03])
    assert laws.popovics(floats(1e6), 1.01) == approx([0])


def test_each_name_gives_its_law():
    half = floats(0.5)
    assert list(laws.LAWS) == ["hognestad", "smith_young", "sargin", "popovics"]
    assert laws.LAWS["hognestad"](half) == approx([0.75])
    assert laws.LAWS["smith_young"](half) == approx([0.5 * np.e**0.5])
    assert [laws.LAWS[name](half, 2)[0] for name in laws.SHAPED] == approx([0.75, 1 / 1.25])


@pytest.mark.parametrize(("level", "n", "strain"), [(0.8, 2, 0.5), (0.6, 3, 0.25), (12 / 17, 1.5, 0.5)])
def test_the_strain_at_a_level_inverts_popovics(level, n, strain):
    assert laws.popovics_strain(level, n) == approx(strain, rel=1e-12)


def test_the_inverse_stays_on_the_rising_branch_near_the_peak():
    # For n = 2, y = 2x / (1 + x²), so x = (1 − √(1 − y²)) / y.
    assert laws.popovics_strain(0.9999, 2) == approx((1 - (1 - 0.9999**2) ** 0.5) / 0.9999, rel=1e-10)


def test_the_chord_of_popovics():
    low, high = ((1 - (1 - level**2) ** 0.5) / level for level in (0.05, 0.33))
    assert laws.popovics_chord_ratio(2) == approx(0.28 / (high - low))
