"""Slips, and holds of the actuator, on either side of the limits that the methods state."""

import numpy as np
import pytest
from wall_cases import codes, floats

from masoncal.inplane.turns import on_arrival, without_slips

both_ways = pytest.mark.parametrize("sign", [1, -1])


def kept(force, displacement, sign=1):
    """Every reading but the ends is a turn."""
    notes = []
    return without_slips(sign * floats(*force), sign * floats(*displacement), [*range(1, len(force) - 1)], notes), notes


@both_ways
@pytest.mark.parametrize(("force", "turns"), [(105, []), (71, []), (70, [1, 2])])
def test_a_slip_sheds_under_three_tenths_of_the_force(force, turns, sign):
    assert kept([0, 100, force, 200], [0, 10, 8, 20], sign)[0] == turns


@both_ways
@pytest.mark.parametrize(("force", "turns"), [(-2.9, []), (-3, [1, 2])])
def test_near_no_force_a_slip_is_under_a_quarter_as_stiff_as_its_branch(force, turns, sign):
    """The branch has 200 kN / 20 mm, so a step back of 2 mm may shed 5 kN."""
    assert kept([-80, 2, force, 120], [-10, 1, -1, 10], sign)[0] == turns


@pytest.mark.parametrize(
    ("displacement", "turns"),
    [
        ([0, 10, 4, 14], []),  # 6 of 10 + 10
        ([0, 10, 3.5, 13.5], [1, 2]),
        ([0, 2, 0, 30], []),
        ([0, 2, -1, 30], [1, 2]),  # further back than it had come
        ([0, 30, 27, 29], [1, 2]),
    ],
)
def test_a_slip_is_short(displacement, turns):
    assert kept([0, 100, 100, 200], displacement)[0] == turns


def test_a_slip_within_a_slip_goes_first():
    """8 to 9 lies within 10 to 7. The wall has been through a cycle before."""
    turns, notes = kept([0, 200, -200, 100, 100, 100, 100, 200, -200], [0, 20, -20, 10, 8, 9, 7, 20, -20])
    assert turns == [1, 2, 7]
    assert notes[0].detail.startswith("2 backward slips, of up to 3 mm")
    assert kept([0, 100, 100, 100, 100, 200], [0, 10, 8, 9, 7, 20])[0] == []


@both_ways
@pytest.mark.parametrize(("back_to", "expected"), [(9, ["slips"]), (8.9, ["slips", "large_slip"])])
def test_a_slip_of_over_a_twentieth_of_the_greatest_displacement_is_doubted(back_to, expected, sign):
    assert codes(kept([0, 100, 100, 200], [0, 10, back_to, 20], sign)[1]) == expected


def held(forces, creep, sign=1, scale=1):
    """The reading taken as the extreme of a wall pushed by 1 mm a reading to 100 kN at the tenth, and then held."""
    force = floats(*range(0, 101, 10), *forces)
    displacement = np.append(np.arange(11), 10 + creep * np.arange(1, len(forces) + 1)) + 3
    notes = []
    (arrival,) = on_arrival(sign * scale * force, sign * scale * displacement, [len(force) - 1], notes)
    return arrival, codes(notes)


@both_ways
@pytest.mark.parametrize("scale", [1, 0.001])
@pytest.mark.parametrize(
    ("last", "expected"), [(99.6, (12, [])), (99.4, (10, [])), (98.1, (10, [])), (97.9, (10, ["relaxation"]))]
)
def test_a_force_that_relaxes_is_taken_on_arrival(last, expected, sign, scale):
    assert held([99.8, last], 0.1, sign, scale) == expected


def test_a_hold_without_relaxation_is_taken_at_its_start():
    assert held([100, 100], 0) == (10, [])


def test_the_force_may_still_rise_after_the_actuator_stops():
    assert held([102, 95], 0) == (11, ["relaxation"])


@pytest.mark.parametrize(("readings", "creep", "arrival"), [(2, 0.24, 10), (2, 0.26, 12), (5, 0.2, 10), (20, 0.2, 30)])
def test_a_wall_that_moves_on_as_it_loses_force_is_softening(readings, creep, arrival):
    """Creep is under a quarter of the actuator's rate, and within the last tenth of the travel."""
    assert held(99 - np.arange(readings), creep)[0] == arrival


@pytest.mark.parametrize(("creep", "arrival"), [(0.24, 7), (0.26, 9)])
def test_the_actuators_rate_is_that_of_the_second_half_of_its_travel(creep, arrival):
    displacement = floats(0, 3, 5.5, 6.5, 7.5, 8.5, 9.5, 10.5, 10.5 + creep, 10.5 + 2 * creep)
    assert on_arrival(floats(0, 30, 55, 65, 75, 85, 95, 105, 100, 95), displacement, [9], []) == [arrival]


def test_an_extreme_may_be_reached_in_one_reading():
    assert on_arrival(floats(0, 100, 95, 90), floats(0, 30, 32, 32), [3], []) == [1]


def test_each_half_cycle_is_measured_from_the_turn_before():
    force, displacement, notes = floats(0, 50, 100, 90, 0, -100, -95), floats(0, 5, 10, 10, 0, -10, -10), []
    assert on_arrival(force, displacement, [3, 6], notes) == [2, 5]
    assert "up to 10% at 2 extremes" in notes[0].detail


@pytest.mark.parametrize("force", [0, 20])
def test_a_wall_that_is_only_unloaded_does_not_relax(force):
    notes = []
    assert on_arrival(floats(100, 50, force, force + 5), floats(10, 6, 2, 1.9), [3], notes) == [3]
    assert not notes
