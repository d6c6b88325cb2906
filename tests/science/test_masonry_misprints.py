"""The calculations that check a paper's numbers against each other."""

import numpy as np
import pytest
from pytest import approx

from masoncal.masonry.misprints import CALCULATIONS


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("product", (2, 3, 7), 42),
        ("quotient", (4, 2, 3, 7), 10.5),
        ("inverse_root", (16,), 0.25),
        ("exceeds", (3.1, 3), True),
        ("exceeds", (3, 3), False),
        ("missing_from_mean", (5, 2, 4, 6), 8),
    ],
)
def test_arithmetic(name, arguments, expected):
    assert CALCULATIONS[name](*arguments) == approx(expected)


@pytest.mark.parametrize(("strength", "n"), [(10, 3), (40, 1.5), (20, 2)])
def test_the_misprinted_law_peaks_where_a_search_finds_it(strength, n):
    x = np.linspace(0, 3, 3001)
    law = n * x / (1 + (n - 1) * x**n)
    assert CALCULATIONS["misprinted_peak_strain"](strength, 20) == approx(x[law.argmax()], abs=1e-3)
    assert CALCULATIONS["misprinted_peak_stress"](strength, 20) == approx(law.max(), rel=1e-5)
