"""The modifier m, the damage index and the paper's prediction, worked by hand."""

import numpy as np
import pytest
from pytest import approx
from wall_cases import PANEL, floats, measured

from masoncal.inplane import modifier
from masoncal.inplane.model import History, analyse_history


def test_the_secant_runs_between_successive_extremes():
    assert modifier.secant_stiffness(floats(10, -10, 20), floats(2, -3, 12)) == approx([5, 4, 2])


def test_each_m_is_what_the_earlier_ones_leave_unexplained():
    """K_da = 10, then 5 × 0.5, then 5 × 0.5 × 1.6."""
    wall = measured([1, -1, 2], [5, 4, 2], model=[10, 5, 5])
    assert wall.m == approx([0.5, 4 / 2.5, 2 / 4])
    assert wall.damage_index == approx([0.5, 0.6, 0.8])
    assert wall.stiffness_error_pct(floats(5.5, 3, 2.5)) == approx((10 + 25 + 25) / 3)


def test_a_wall_stiffer_than_its_model_has_a_negative_damage_index():
    assert modifier.damage_index(floats(12), 10) == approx([-0.2])


def test_m_applies_once_in_each_half_cycle():
    assert modifier.stiffness_with(History(10, floats(10, 8, 8), floats(0, 0, 0)), 0.5) == approx([5, 2, 1])


def test_a_prediction_adds_up_its_half_cycles():
    predicted = modifier.Prediction(floats(10, -10, 20), floats(5, 4, 2), 10)
    assert predicted.displacements_mm == approx([2, 2 - 5, 2 - 5 + 15])
    assert predicted.damage_index == approx([0.5, 0.6, 0.8])


def test_an_uncracked_wall_loses_m_in_each_half_cycle():
    initial = analyse_history(PANEL, []).initial_stiffness
    predicted = modifier.predict_wall(PANEL, [1, -1], 0.8)
    assert predicted.damage_index == approx([0.2, 0.36])
    assert predicted.displacements_mm * initial == approx([1.25, 1.25 - 2 / 0.64])
    matched = modifier.match_wall(PANEL, [1, -1], floats(2, -6) / initial)  # secants of K_0/2 and K_0/4
    assert matched.m == approx([0.5, 0.5]) and matched.wall is PANEL


@pytest.mark.parametrize(("forces", "displacements"), [([1, -1], [1, 2]), ([1, 1], [1, 2]), ([0.5], [-0.5])])
def test_a_half_cycle_without_a_positive_stiffness_is_refused(forces, displacements):
    with pytest.raises(ValueError, match="move the same way"):
        modifier.match_wall(PANEL, forces, displacements)


def test_a_very_small_first_half_cycle_is_matched():
    assert modifier.match_wall(PANEL, [0.5], [0.01]).stiffness == approx([50])


def test_each_wall_weighs_the_same_in_m():
    """ln m = (−0.1 + (−0.2 − 2 × 0.4)/2) / (1 + (1 + 4)/2) = −6/35.

    Alone, the walls give −3.5/35 and −7/35, so the jackknife's variance is (2.5² + 1²) / (2 × 35²). t = 12.706.
    """
    walls = [measured([1], 10 * np.exp([-0.1])), measured([1, -1], 8 * np.exp([-0.2, -0.4]), model=[8, 8])]
    found, error = modifier.calibrate_m(walls), (7.25 / 2) ** 0.5 / 35
    assert np.log([found.value, found.ci_low, found.ci_high]) == approx(
        -6 / 35 + floats(0, -1, 1) * 12.7062 * error, 1e-5
    )
    assert found.standard_error == approx(np.exp(-6 / 35) * error)


def test_the_damage_line_is_against_the_size_of_the_displacement():
    """Indices of 0.3, 0.4 and 0.8 at 1, 2 and 3 mm: a slope of 0.25 through (2, 0.5)."""
    line = modifier.fit_damage_line([measured([1, -2], [7, 6]), measured([3], [2])])
    assert line.coefficients == approx([0, 0.25], abs=1e-7)
    assert modifier.fit_damage_line([measured([1, -2, 3], [7, 6, 2])]).degrees_of_freedom == 0


@pytest.mark.parametrize(("displacements", "fitted"), [([1, -10], False), ([8.1, -9, 10], False), ([8, -9, 10], True)])
def test_the_damage_line_needs_three_points_and_two_levels(displacements, fitted):
    assert (modifier.fit_damage_line([measured(displacements, 5)]) is not None) is fitted
