"""Gauges that stand still, under a load whose readings are the ladder's 200 levels."""

from dataclasses import astuple

import numpy as np
import pytest
from compression_cases import floats, path, zigzag
from pytest import approx

from masoncal.compression.idling import Ladder, find_idling

LEVEL = path(0, 200)


def test_the_ladder_has_equal_steps_from_the_first_load_to_the_peak():
    ladder = Ladder(floats(10, 20, 50, 60, 30))
    assert (ladder.rows.tolist(), ladder.levels.tolist()) == ([0, 1, 2, 3], approx([0, 40, 160, 200]))
    assert [ladder.row_at(level) for level in (0, 40, 41, 200, 205)] == [0, 1, 2, 3, 3]
    assert ladder.profile(floats(0, 4, 10, 30, 99))[[0, 20, 100, 180, -1]] == approx([0, 2, 7, 20, 30])


def test_readings_at_one_level_are_averaged():
    assert Ladder(floats(0, 25, 25, 50)).profile(floats(0, 4, 8, 30))[100] == approx(6)


@pytest.mark.parametrize(
    ("noise", "dip", "is_kept"), [(0, 0.5, True), (0, 0.51, False), (0.25, 0.74, True), (0.25, 0.76, False)]
)
def test_readings_more_than_one_percent_or_three_times_the_noise_under_the_envelope_are_left_out(noise, dip, is_kept):
    stress = 10 + LEVEL / 4 + zigzag(201, noise)
    stress[101] = stress[100] - dip
    ladder = Ladder(stress)
    assert (101 in ladder.rows) == is_kept
    assert ladder.noise == approx(4 * noise)


def gauge(*corners):
    """Through these pairs of level and reading. It bends a little, as its equal steps would pass for coarse ones."""
    values = np.interp(LEVEL, *np.transpose([(0, 0), *corners]))
    return values + 1e-5 * values**2


def frozen(level):
    return gauge((level, level))


def idling(values, ladder=None):
    return [astuple(each) for each in find_idling(values / 1000 + 0.3, ladder or Ladder(LEVEL / 4))]


@pytest.mark.parametrize("values", [frozen(200), LEVEL + LEVEL**2 / 100, 0 * LEVEL, gauge((10, 90), (200, 280))])
def test_a_gauge_that_works_or_never_moves_does_not_idle(values):
    assert idling(values) == []


# A window of six levels is idle if it moves by under 1.5, so the idle ones reach one level past each end of a rest.
@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(("rate", "is_stuck"), [(0.24, True), (0.26, False), (-0.24, True), (-0.26, False)])
def test_a_gauge_is_stuck_under_a_quarter_of_its_rate(rate, is_stuck, sign):
    found = idling(sign * gauge((60, 60), (100, 60 + 40 * rate), (200, 160 + 40 * rate)))
    assert found == [("stuck", approx(60, abs=2), approx(100, abs=2))] * is_stuck


@pytest.mark.parametrize(("length", "expected"), [(6, [("stuck", 59, 67)]), (5, [])])
def test_a_rest_must_last_three_percent_of_the_load(length, expected):
    assert idling(gauge((60, 60), (60 + length, 60), (200, 200 - length))) == expected


@pytest.mark.parametrize(("last", "stop"), [(150, 148), (196, 195)])
def test_every_rest_is_found_from_the_lowest_up(last, stop):
    values = gauge((20, 20), (25, 20), (60, 55), (80, 55), (last, last - 25))
    assert idling(values) == [("stuck", 59, 81), ("stopped", stop, 200)]


@pytest.mark.parametrize(("freed", "expected"), [(196, ("stuck", 149, 197)), (197, ("stopped", 148, 200))])
def test_a_gauge_freed_at_the_very_top_has_stopped(freed, expected):
    assert idling(gauge((150, 150), (freed, 150), (200, 350 - freed))) == [expected]


@pytest.mark.parametrize(
    ("noise", "level"), [(0.49, 158), (0.51, 157), (0.98, 157), (1.02, 154), (1.96, 154), (3.96, 148)]
)
def test_a_noisy_gauge_is_judged_over_a_longer_window(noise, level):
    # The window must move by 3 × 4 times the noise. The stop is put a quarter of the window, and a level, early.
    assert idling(frozen(160.25) + zigzag(201, noise)) == [("stopped", level, 200)]


def test_nothing_is_found_in_a_gauge_too_noisy_for_a_quarter_of_the_load():
    assert idling(frozen(160.25) + zigzag(201, 4.04)) == []


def test_the_noise_is_that_of_the_first_third_of_the_load():
    noise = zigzag(201, 5)
    assert idling(frozen(160) + noise * (LEVEL < 36)) == []
    assert idling(frozen(160) + noise * (LEVEL < 30))[-1] == ("stopped", 158, 200)


def test_the_rate_is_that_of_the_slower_quarter_of_the_working_windows():
    # Half the rate is no rest, though it is a tenth of the later rate.
    assert idling(gauge((70, 70), (90, 80), (200, 630))) == []
    assert idling(gauge((30, 30), (50, 40), (200, 790))) == [("stuck", 0, approx(50, abs=1))]


def test_a_gauge_that_drifts_at_under_a_tenth_of_its_rate_is_stuck_however_long():
    assert idling(gauge((140, 140 * 0.09), (200, 140 * 0.09 + 60))) == [("stuck", 0, 141)]
    assert idling(gauge((140, 140 * 0.11), (200, 140 * 0.11 + 60))) == []


def test_the_direction_is_that_of_the_first_half_of_the_moves():
    assert idling(gauge((70, 70), (200, -60))) == [("turns_back", 66, 200)]


@pytest.mark.parametrize(("jerk", "kind"), [(7.9, "turns_back"), (8.1, "stopped")])
def test_a_retreat_made_two_fifths_at_once_is_a_gauge_taken_off(jerk, kind):
    (found,) = idling(gauge((150, 150), (170, 145), (171, 145 - jerk), (200, 130)))
    assert found[0] == kind


@pytest.mark.parametrize(("retreat", "kind"), [(4.9, "turns_back"), (4.7, "stopped")])
def test_a_retreat_must_be_clear_of_the_noise(retreat, kind):
    (found,) = idling(gauge((150, 150), (200, 150 - retreat)) + zigzag(201, 0.4))  # 3 × 4 × 0.4 = 4.8
    assert found[0] == kind


@pytest.mark.parametrize(
    ("level", "load_noise", "is_found"), [(198, 0, True), (199, 0, False), (196, 1, True), (196, 1.1, False)]
)
def test_a_stop_near_the_peak_shows_over_two_levels_and_four_times_the_loads_noise(level, load_noise, is_found):
    ladder = Ladder(LEVEL)
    ladder.noise = load_noise
    assert idling(frozen(level), ladder) == [("stopped", level - 1, 200)] * is_found


@pytest.mark.parametrize(("rate", "is_found"), [(1.25, True), (1.15, False)])
def test_a_stop_near_the_peak_shows_only_after_a_clear_move(rate, is_found):
    # In the four levels before it the gauge must move by 3 × 4 × 0.4.
    values = gauge((192, 192), (195, 192 + 4 * rate - 2), (196, 192 + 4 * rate)) + zigzag(201, 0.4)
    assert idling(values) == [("stopped", 195, 200)] * is_found


@pytest.mark.parametrize(("last", "is_found"), [(190, True), (191, False)])
def test_a_gauge_read_every_fifth_time_has_stopped_once_it_misses_two_turns(last, is_found):
    read_at = (last - 5 * np.ceil((last - LEVEL) / 5)).clip(0, last)
    values = read_at + 9 * (read_at - last + 5).clip(min=0)
    assert [each[0] for each in idling(values)] == ["stopped"] * is_found


def test_the_steps_of_a_coarse_gauge_are_no_rests():
    assert idling(10 * (LEVEL // 10)) == []


@pytest.mark.parametrize(
    ("stop", "at", "push", "level"),
    [(120, 110, 7.1, 108), (120, 110, 6.9, 118), (120, 104, 1.1, 102), (120, 103, 5, 118), (20, 12, 2.1, 10)],
)
def test_a_push_before_the_stop_moves_it_back(stop, at, push, level):
    # The trend is followed from 16 levels before the stop, or from half way. A push counts if it doubles the move.
    assert idling(frozen(stop) + push * (at <= LEVEL)) == [("stopped", level, 200)]
