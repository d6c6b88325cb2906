"""Outliers, on each side of the tabulated critical values of Grubbs's statistic."""

import numpy as np
import pytest
from compression_cases import floats

from masoncal.compression.outliers import find_outliers


def found_in(*logs):
    return np.flatnonzero(find_outliers(np.exp(floats(*logs) - 1))).tolist()


def with_statistic(count, statistic):
    """Evenly spread values, and a last one that lies this many standard deviations from the mean of them all."""
    others, c = np.linspace(-0.2, 0.2, count - 1), (count - 1) / count
    # The last, x, lies c x from the mean, and adds c x² to the sum of squares.
    return [*others, statistic * (others @ others / ((count - 1) * c**2 - c * statistic**2)) ** 0.5]


@pytest.mark.parametrize(("count", "critical"), [(5, 1.764), (6, 1.973), (10, 2.482), (20, 3.001)])
@pytest.mark.parametrize("side", [1, -1])
def test_the_test_is_two_sided_at_one_percent(count, critical, side):
    assert found_in(*side * np.array(with_statistic(count, critical - 0.002))) == []
    assert found_in(*side * np.array(with_statistic(count, critical + 0.002))) == [count - 1]


def test_two_outliers_do_not_mask_each_other_in_a_group_of_ten():
    # Together they lie 1.89 deviations out, under 2.482. Alone, the second lies 2.66 out, over 2.387.
    assert found_in(1, *np.linspace(-0.02, 0.02, 8), 1) == [0, 9]


@pytest.mark.parametrize(("count", "most"), [(9, 1), (10, 2), (15, 3), (300, 50)])
def test_at_most_a_fifth_of_a_group_and_fifty_in_all_are_outliers(count, most):
    wild = np.geomspace(1, 600, 60) if count > 100 else floats(1, 8, 64, 512)
    assert found_in(*np.zeros(count - len(wild)), *wild) == list(range(count - most, count))


@pytest.mark.parametrize("count", [3, 4, 5, 12])
def test_within_15_percent_of_identical_companions_is_ordinary_scatter(count):
    assert found_in(0.149, *np.zeros(count - 1)) == []
    assert found_in(0.151, *np.zeros(count - 1)) == [0]


@pytest.mark.parametrize("others", [(-0.1, 0), (-0.1, 0, 0)])
def test_in_three_or_four_a_large_departure_from_the_median_is_enough(others):
    assert found_in(*others, 0.39) == []
    assert found_in(*others, 0.41) == [len(others)]


def test_in_five_the_test_alone_decides():
    assert found_in(-0.2, -0.1, 0, 0.1, 0.5) == []  # 1.63 deviations


def test_both_rules_count_in_a_small_group():
    assert found_in(-0.5, 0, 0.5) == [0, 2]


def test_only_positive_values_count_and_three_are_needed():
    assert find_outliers(floats(np.nan, 0, 10, -1, 10, 30)).tolist() == [False] * 5 + [True]
    assert find_outliers(floats(np.nan, 10, 90)).tolist() == [False] * 3
    assert find_outliers(np.ones(10)).tolist() == [False] * 10


def test_ordinary_scatter_is_rarely_an_outlier():
    random = np.random.default_rng(3)
    assert sum(find_outliers(random.lognormal(2, 0.12, 12)).any() for _ in range(400)) <= 12
