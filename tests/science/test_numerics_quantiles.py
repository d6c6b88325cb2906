"""The quick median and quantile against numpy's."""

import numpy as np
import pytest

from masoncal.numerics.quantiles import median, quantile


@pytest.mark.parametrize("count", [1, 2, 3, 20, 21, 500])
def test_they_are_numpys_to_the_last_bit(count):
    random = np.random.default_rng(count)
    for values in (random.normal(size=count), random.integers(0, 9, count)):
        assert median(values) == np.median(values)
        for share in np.linspace(0, 1, 101):
            assert quantile(values, share) == np.quantile(values, share)


def test_a_missing_value_leaves_no_answer():
    values = np.array([1, np.nan, 2, 3, 4])
    assert np.isnan([median(values), quantile(values, 0.05)]).all()
