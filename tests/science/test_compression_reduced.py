"""Thinning a long record."""

import numpy as np
import pytest
from compression_cases import curve_of, path


@pytest.mark.parametrize(("most", "rows"), [(4, [0, 3, 6, 7, 10]), (2, [0, 6, 10]), (50, list(range(11)))])
def test_evenly_spaced_readings_are_kept_with_both_ends_and_the_peak(most, rows):
    curve = curve_of(path(0, 6, 2), path(0, 10), rising=np.arange(7))
    assert curve.spaced_rows(most).tolist() == rows
