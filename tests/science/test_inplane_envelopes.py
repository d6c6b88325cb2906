"""Envelopes of a few points, and their bilinears worked by hand."""

import numpy as np
import pytest
from pytest import approx
from wall_cases import codes, floats

from masoncal.inplane.envelopes import find_envelope
from masoncal.inplane.loops import Loops


def envelope(points, extremes=None, direction=1):
    """Of (displacement, force) points. Each is an extreme, unless those are listed."""
    displacement, force = np.array(points, dtype=float).T
    rows = np.array(extremes or range(len(points)))
    return find_envelope(Loops(force, displacement, False, rows, rows >= 0, np.zeros(len(rows)), []), direction)


def outline(found):
    return list(zip(found.displacement.tolist(), found.force.tolist(), strict=True))


CYCLES = [(1, 70), (-1, -35), (3, 100), (-3, -50), (7, 60), (-7, -45)]


@pytest.mark.parametrize("scale", [1, 0.001])
def test_the_bilinear_has_the_area_of_the_envelope_up_to_a_fifth_below_the_peak(scale):
    """80 kN is passed at 5 mm, after 35 + 170 + 180 = 385 kN·mm. With K = 70, Δ_y = 5 − √(25 − 2 × 385/70)."""
    found = envelope(scale * np.array(CYCLES))
    assert found.force == approx(scale * floats(0, 70, 100, 60))
    assert (found.peak_force, found.ultimate_displacement) == approx((100 * scale, 5 * scale))
    assert found.effective_stiffness == approx(70)
    assert (found.yield_displacement, found.yield_force) == approx(scale * (5 - 14**0.5) * floats(1, 70))
    assert found.notes == []


def test_without_a_drop_the_ultimate_displacement_is_the_greatest():
    """The area is 17.5 + 85 + 190 = 292.5 kN·mm."""
    found = envelope(CYCLES, direction=-1)
    assert outline(found) == [(0, 0), (1, 35), (3, 50), (7, 45)]
    assert (found.peak_force, found.effective_stiffness, found.ultimate_displacement) == approx((50, 35, 7))
    assert found.yield_displacement == approx(7 - (49 - 585 / 35) ** 0.5)
    assert codes(found.notes) == ["no_strength_drop"] and found.notes[0].detail.startswith("negative:")


def test_the_effective_stiffness_is_interpolated():
    assert envelope([(1, 50), (4, 100)]).effective_stiffness == approx(70 / 2.2)


@pytest.mark.parametrize("excess", [0, 1e-10])
def test_a_straight_envelope_yields_at_its_end(excess):
    found = envelope([(700, 70), (800, 80 * (1 + excess)), (1000, 100)])
    assert (found.yield_displacement, found.yield_force) == approx((1000, 100))


def test_an_envelope_that_stiffens_has_no_bilinear():
    """Its area, 245 + 42.5, exceeds the 281.25 under K = 10 up to 7.5 mm."""
    found = envelope([(7, 70), (7.5, 100)])
    assert codes(found.notes) == ["no_strength_drop", "no_bilinear"] and np.isnan(found.yield_force)
    assert (found.peak_force, found.effective_stiffness, found.ultimate_displacement) == approx((100, 10, 7.5))
    assert outline(found) == [(0, 0), (7, 70), (7.5, 100)]


@pytest.mark.parametrize(("amplitude", "count"), [(10.5, 2), (10.6, 3)])
def test_a_repeat_adds_nothing_to_the_envelope(amplitude, count):
    assert len(envelope([(10, 50), (-10, -50), (amplitude, 45)]).force) == count


def test_a_peak_that_is_reached_only_in_a_repeat_gives_no_stiffness():
    found = envelope([(2, 50), (-2, -50), (2, 100)])
    assert found.peak_force == 100 and np.isnan(found.effective_stiffness)
    assert codes(found.notes)[0] == "no_effective_stiffness"


def test_the_dip_of_a_reloading_branch_is_no_loss_of_strength():
    first = [(0, 0), (1, 30), (2, 50), (-2, -50)]
    past_the_peak = [(2, 80), (2.5, 45), (2.7, 50), (3, 55), (4, 70), (5, 60), (6, 52), (-6, -50)]
    weaker = [(7, 40), (8, 70), (8.5, 45), (9, 42)]
    found = envelope([*first, *past_the_peak, *weaker], extremes=[2, 3, 10, 11, 15])
    assert outline(found) == [(0, 0), (1, 30), (2, 50), (3, 55), (4, 70), (5, 60), (6, 52), (9, 42)]


def test_a_pushover_gives_its_way_down_without_its_dips_and_slips():
    found = envelope([(0, 0), (1, 70), (1, 72), (2, 60), (3, 65), (2.5, 64), (4, 50)], extremes=[6])
    assert outline(found) == [(0, 0), (1, 70), (3, 65), (4, 50)]


@pytest.mark.parametrize(("points", "expected"), [([(-1, -10)], [(0, 0)]), ([(1, -10)], [(0, 0), (1, -10)])])
def test_a_side_that_was_not_pushed_has_no_values(points, expected):
    found = envelope(points)
    assert outline(found) == expected and np.isnan([found.peak_force, found.yield_displacement]).all()
    assert codes(found.notes) == ["one_direction"] and "the positive direction" in found.notes[0].detail
