"""The sign and the zero of a cyclic record, on records of a few readings."""

import numpy as np
import pytest
from pytest import approx
from wall_cases import floats

from masoncal.inplane.datum import is_reversed, zeroed

AT_REST = [("flag", "displacement_offset"), ("correction", "displacement_offset")]
DOUBTED = [("flag", "uncertain_zero"), ("correction", "displacement_offset")]


def removed(force, displacement, stated=None):
    """The offset that is taken off every reading, and the notes."""
    displacement, notes = floats(*displacement), []
    offsets = displacement - zeroed(floats(*force), displacement, stated, notes)
    assert offsets == approx(offsets[0])
    return offsets[0], [(note.kind, note.code) for note in notes]


@pytest.mark.parametrize("size", [0.01, 100])
@pytest.mark.parametrize(
    ("correlation", "work", "expected"), [(0.35, -1, False), (0.25, -1, True), (-0.35, 1, True), (-0.25, 1, False)]
)
def test_the_work_gives_the_sign_only_of_fat_loops(correlation, work, expected, size):
    """Over one cycle, sin(t + φ) has a correlation of cos φ with sin t, and does work of π sin φ on it."""
    t = np.linspace(-np.pi / 2, 3 * np.pi / 2, 200)
    assert is_reversed(size * np.sin(t + work * np.arccos(correlation)), np.sin(t)) is expected


@pytest.mark.parametrize("sign", [1, -1])
def test_a_wall_pushed_one_way_is_judged_by_the_angle_between_force_and_travel(sign):
    """Both give work back. The cosines are (48 − 15)/65 = 0.51 and (16 − 9)/25 = 0.28."""
    force = sign * floats(0, 4, 3)
    assert not is_reversed(force, sign * floats(0, 12, -5) + 50)
    assert is_reversed(force, sign * floats(0, 4, -3) + 50)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("last", [0, -2, -3, -4, -30])
def test_a_softening_pushover_is_not_reversed_though_its_force_falls_as_it_moves(sign, last):
    force, displacement = sign * floats(0, *range(100, 0, -10), last), sign * (np.arange(12.0) - 100)
    assert np.corrcoef(force, displacement)[0, 1] < -0.5
    assert not is_reversed(force, displacement)
    assert is_reversed(force, -displacement)


def test_a_record_that_starts_under_load_keeps_its_sign_though_it_gives_work_back():
    force = floats(100, 80, 60, 40, 20, 0, -20)
    assert not is_reversed(force, force / 10)
    assert is_reversed(force, -force / 10)


def test_a_stated_offset_is_taken_as_it_is():
    assert removed([0, 50, 100], [1, 6, 11], stated=0.25) == (0.25, [("correction", "displacement_offset")])
    assert removed([0, 50, 100], [1, 6, 11], stated=0.0) == (0, [])


@pytest.mark.parametrize(("offset", "is_removed"), [(0.06, False), (0.075, True), (-0.075, True), (40, True)])
def test_an_offset_counts_from_a_hundredth_of_the_travel_to_the_working_force(offset, is_removed):
    """The wall moves 7 mm to 0.7 of its peak."""
    found = removed([0, 40, 70, 80, 100], floats(0, 4, 7, 20, 50) + offset)
    assert found == ((approx(offset), AT_REST) if is_removed else (0, []))


def test_the_first_readings_are_carried_back_along_the_first_loading():
    """d = 0.5 + F/10 up to the first reading past 30% of the peak. The wall is softer beyond."""
    assert removed([1, 2, 20, 40, 100], [0.6, 0.7, 2.5, 4.5, 30]) == (approx(0.5), AT_REST)
    assert removed([3, 40, 100], [0.8, 4.5, 30]) == (approx(0.5), AT_REST)
    # Through (2, 1), (30, 3) and (58, 8), the slope of the least-squares line is 7/56.
    assert removed([2, 30, 58, 100], [1, 3, 8, 30]) == (approx(1 - 2 / 8), AT_REST)


def test_the_reading_at_rest_is_the_median():
    assert removed([0, 0, 0, 50, 100], [0.5, 0.9, 0.6, 5, 10]) == (approx(0.6), AT_REST)


@pytest.mark.parametrize(("readings", "offset", "expected"), [(21, 0.45, 0), (21, 0.5, 0.5), (20, 0.45, 0.45)])
def test_an_offset_within_the_noise_of_a_long_first_loading_is_left(readings, offset, expected):
    """A ripple of ±0.1 mm has second differences of 0.4, so two deviations are 0.8 / (0.6745 √6) = 0.484 mm."""
    force = floats(0, *np.linspace(0, 70, readings), 100)
    ripple = 0.1 * (-1) ** np.arange(len(force))
    assert removed(force, force / 10 + offset + ripple)[0] == approx(expected)


@pytest.mark.parametrize(
    ("start", "centre", "expected"),
    [(1, 0.6, (1, AT_REST)), (1, 0.5, (0, [])), (0.9, 0, (0, [])), (1, 0, (0, DOUBTED[:1]))],
)
def test_a_record_whose_cycles_keep_to_zero_is_not_shifted(start, centre, expected):
    """It is doubted from a quarter of its travel: 1 / (5 − 1)."""
    assert removed([0, 50, -50, 0], [start, centre + 5, centre - 5, 0]) == expected


@pytest.mark.parametrize(("pull", "expected"), [(-26, 0), (-25, 0.5), (30, 0.5)])
@pytest.mark.parametrize("scale", [1, 0.01])
def test_only_a_pull_of_over_half_its_push_shows_the_centre(pull, expected, scale):
    assert removed(scale * floats(0, 50, pull, 0), [0.5, 5, -5, 0])[0] == expected


@pytest.mark.parametrize(("centres", "expected"), [((0, 0, 2, 2, 2), 0), ((0, 0.3, 0.3, 0), 0.5)])
def test_the_centre_is_the_median_of_the_first_three_cycles(centres, expected):
    displacement = [0.5, *(centre + side for centre in centres for side in (5, -5)), 0]
    assert removed([0, *[50, -50] * len(centres), 0], displacement)[0] == expected


@pytest.mark.parametrize("scale", [1, 0.01])
@pytest.mark.parametrize(("shift", "expected"), [(1, (0, [])), (1.2, (1.5, DOUBTED))])
def test_a_record_that_starts_under_load_is_shifted_only_by_over_a_quarter_of_its_travel(shift, expected, scale):
    """The force first passes zero at 6 − 4 × 3/4 = 3 and −6 + 6 × 3/5 = −2.4 mm. A quarter of 6 − 0.3 is 1.425."""
    force, displacement = scale * floats(20, 60, -20, -60, 40, -10), floats(2, 6, 2, -6, 0, -0.1) + shift
    assert removed(force, displacement) == (approx(expected[0]), expected[1])


def test_two_passes_through_no_force_give_a_zero_but_one_does_not():
    assert removed([40, 0, -40, 0, 40], [14, 11, 6, 9, 14]) == (10, DOUBTED)
    assert removed([40, 0, -40], [14, 11, 6]) == (0, [])
    assert removed([4, 40, 100], [10.4, 14, 20]) == (0, [])


@pytest.mark.parametrize(
    ("force", "displacement", "done"),
    [([40, 0, -40, 0, 40], [14, 11, 6, 9, 14], "was removed"), ([0, 50, -50, 0], [1, 5, -5, 0], "left as recorded")],
)
def test_a_doubted_zero_says_what_was_done(force, displacement, done):
    notes = []
    zeroed(floats(*force), floats(*displacement), None, notes)
    assert done in notes[0].detail and "`displacement_offset_mm` overrides" in notes[0].detail


def test_a_table_of_extremes_keeps_its_zero():
    assert removed([50, -50, 50, -50], [0.9, -0.1, 0.9, -0.1]) == (0, [])
