"""The peak, the ramps, the envelope and the softening branch of load histories drawn by hand."""

import numpy as np
import pytest
from compression_cases import codes, detail, floats, path, zigzag

from masoncal.compression.branches import envelope, peak_index, rising_ramps, softening_branch, without_holds


@pytest.mark.parametrize(("repeats", "peak"), [(1, 2), (2, 2), (3, 3), (4, 3), (5, 4)])
def test_the_peak_is_the_middle_of_the_greatest_readings(repeats, peak):
    assert peak_index(floats(0, 5, *[9] * repeats, 4)) == peak


def test_each_rise_is_a_ramp():
    assert rising_ramps(path(0, 40, 10, 100, 50)) == [(0, 40), (70, 160)]
    assert rising_ramps(path(10, 0, 100)) == [(10, 110)]


def test_the_last_ramp_ends_at_its_greatest_load():
    assert rising_ramps(path(0, 40, 10, 100, 98)) == [(0, 40), (70, 160)]


@pytest.mark.parametrize(("dip", "ramps"), [(3, 1), (3.1, 2)])
def test_a_dip_of_over_three_percent_parts_two_ramps(dip, ramps):
    assert len(rising_ramps(path(0, 50, 50 - dip, 100))) == ramps


@pytest.mark.parametrize(("dip", "ramps"), [(7.9, 1), (8.1, 2)])
def test_a_dip_within_eight_times_the_noise_parts_nothing(dip, ramps):
    stress = path(0, 100) + zigzag(101, 1)
    assert len(rising_ramps(np.insert(stress, 51, stress[50] - dip))) == ramps


def test_a_load_that_only_falls_has_no_ramp():
    assert rising_ramps(path(100, 0)) == []


def test_a_loop_is_left_out_until_the_earlier_load_is_passed():
    notes = []
    stress = floats(0, 2, 4, 2, 1, 3, 4, 5, 6, 3)
    assert envelope(stress, 8, [(0, 2), (4, 8)], notes).tolist() == [0, 1, 2, 7, 8]
    assert detail(notes, "loops").startswith("1 dip of")


def test_a_loop_inside_a_loop_counts_once():
    notes = []
    stress = floats(0, 5, 1, 3, 1, 6, 2, 7)
    assert envelope(stress, 7, [(0, 1), (2, 3), (4, 5), (6, 7)], notes).tolist() == [0, 1, 5, 7]
    assert detail(notes, "loops").startswith("2 dips of")


def test_ramps_at_the_peak_load_or_after_the_peak_make_no_loop():
    notes = []
    stress = floats(0, 6, 2, 6, 1, 4, 0)
    assert envelope(stress, 3, [(0, 1), (2, 3), (4, 5)], notes).tolist() == [0, 1, 2, 3]
    assert notes == []


def held(before, after):
    """A ramp of 1 MPa a reading from 10 to 110, with this many more readings at each end."""
    return np.concatenate([np.full(before, 10.0), path(10, 110), np.full(after, 110.0)])


@pytest.mark.parametrize(("before", "after", "is_noted"), [(0, 0, False), (2, 2, False), (3, 2, True), (0, 5, True)])
def test_holds_are_cut_from_a_ramp_and_noted_beyond_two_readings_and_two_percent(before, after, is_noted):
    notes, stress = [], np.append(floats(50, 30), held(before, after))
    rows = without_holds(stress, np.arange(2, len(stress)), notes)
    assert rows.tolist() == list(range(2 + before, 2 + before + 101))
    assert codes(notes) == ["holds"] * is_noted


@pytest.mark.parametrize(("drift", "ends"), [(0.39, (1, 101)), (0.41, (0, 102))])
def test_a_hold_may_drift_by_four_thousandths_of_the_ramp(drift, ends):
    stress = np.concatenate([[10], np.linspace(10 + drift, 110 - drift, 101), [110]])
    rows = without_holds(stress, np.arange(103), [])
    assert (rows[0], rows[-1]) == ends


def test_a_hold_may_drift_by_four_times_the_noise():
    # The readings start 0.4, 1.1, 3.4, 4.1, 6.4, and end 145.1, 147.4, 148.1, 150.4.
    stress = 1.5 * path(0, 100) + zigzag(101, 1)
    rows = without_holds(stress, np.arange(101), [])
    assert (rows[0], rows[-1]) == (3, 98)


def test_a_step_between_two_holds_is_kept_whole():
    assert len(without_holds(floats(*[0] * 5, *[9] * 5), np.arange(10), [])) == 10
    assert without_holds(floats(*[0] * 9, 4, *[9] * 9), np.arange(19), []).tolist() == [8, 9, 10]


def softening(stresses, strains, rising=None):
    """After a rise to 100 MPa, over which the strain goes from 50 to 150."""
    notes = []
    strain = np.append(path(50, 150) if rising is None else rising, strains)
    return softening_branch(np.append(path(0, 100), stresses), strain, 100, notes).tolist(), notes


def test_an_even_softening_is_kept_whole():
    assert softening([95, 90, 85], [155, 160, 165]) == ([101, 102, 103], [])
    assert softening([], []) == ([], [])


@pytest.mark.parametrize(
    ("stress", "strain", "cause"),
    [
        (90, 154, None),
        (90, 153.9, "unloading"),
        (90, 180, None),
        (90, 180.5, "a jump"),
        (65, 160, None),
        (64.5, 160, "a jump"),
    ],
)
def test_softening_ends_at_a_retreat_of_1_percent_a_leap_of_25_or_a_fall_of_30(stress, strain, cause):
    rows, notes = softening([95, stress, 60], [155, strain, strain + 1])
    assert rows == ([101] if cause else [101, 102, 103])
    assert codes(notes) == ["after_failure"] * bool(cause)
    assert all(note.detail.startswith(f"2 readings after {cause}") for note in notes)


@pytest.mark.parametrize(("at", "step", "is_kept"), [(96, 59, True), (96, 61, False), (95, 59, False), (100, 59, True)])
def test_a_step_up_to_three_times_one_of_the_last_five_is_no_jump(at, step, is_kept):
    rising = path(50, 150)
    rising[:at] -= 19
    assert softening([95], [150 + step], rising)[0] == [101] * is_kept


@pytest.mark.parametrize(("retreat", "is_kept"), [(5.9, True), (6.1, False)])
def test_a_retreat_within_six_times_the_noise_is_no_unloading(retreat, is_kept):
    rising = path(50, 150) + zigzag(101, 1)
    assert softening([95], [rising[-1] - retreat], rising)[0] == [101] * is_kept
