"""Each rule that sets a reading aside, on both sides of its threshold. Speeds are in m/s.

In the expected reasons, a question mark says that the reading may yet be real.
"""

import numpy as np
import pytest
from anemometers import column, means

from masoncal.settings.batch import Screening
from masoncal.wind import faults

NAN = np.nan
KNOT, KMH = 1852 / 3600, 1 / 3.6


def judged(series, partner=NAN, time_s=None, **rules):
    time_s = series.interval_s.cumsum() if time_s is None else np.array(time_s, dtype=float)
    return faults.judge(time_s, series, np.full(len(series.ms), partner, dtype=float), Screening(**rules))


def reasons(*arguments, **options):
    found = judged(*arguments, **options)
    rows = np.flatnonzero(found.reasons).tolist()
    return {row: faults.REASONS[found.reasons[row]] + "?" * int(found.may_be_real[row]) for row in rows}


def middle(*arguments, **options):
    """The reason of the second reading, whose neighbours must be sound."""
    found = reasons(*arguments, **options)
    assert found.keys() <= {1}
    return found.get(1, "")


def test_blanks_negatives_and_impossible_speeds():
    found = reasons(column([0, NAN, -0.5, 115, 115.5, 110], 3600))
    assert found == {1: "missing", 2: "sentinel", 4: "impossible"}


def test_a_stated_mark_is_never_wind():
    series = column(np.array([40, 44, 41]) * KNOT, factor=KNOT)
    assert reasons(series, sentinels=[44]) == {1: "sentinel"}
    assert reasons(series, sentinels=[]) == reasons(series) == {}


@pytest.mark.parametrize(
    ("ms", "is_mark"), [(99.9, True), (99 * KNOT, True), (255 * KMH, True), (99.9 * KMH, False), (70, False)]
)
def test_a_typed_peak_is_a_mark_in_any_unit_if_it_is_extreme(ms, is_mark):
    assert faults.is_mark(ms, Screening()) == is_mark


def test_a_mark_of_just_50_is_not_extreme():
    assert [faults.is_mark(ms, Screening(sentinels=[50, 50.5])) for ms in (50, 50.5)] == [False, True]


@pytest.mark.parametrize(
    ("before", "after", "mean", "reason"),
    [
        (74, 74, NAN, "sentinel"),
        (74.25, 70, NAN, ""),  # a neighbour reaches three quarters of it
        (70, 74.25, NAN, ""),
        (70, 70, 49.5, ""),  # its mean speed reaches half of it
        (70, 70, 49, "sentinel"),
        (70, 70, 99, "sentinel"),
    ],
)
def test_99_is_wind_where_the_record_comes_near_it(before, after, mean, reason):
    assert middle(column([before, 99, after], 3600), [NAN, mean, NAN]) == reason


def test_only_the_nearest_sound_readings_speak_for_a_mark():
    found = reasons(column([99, 60, 80, 60, 99, NAN, 99, 60, 80, NAN, 99], 3600))
    assert found == {0: "sentinel", 4: "sentinel", 5: "missing", 6: "sentinel", 9: "missing"}


def test_a_mark_beyond_any_wind_is_a_mark_whatever_its_neighbours():
    assert reasons(column([200, 255, 200], 3600), 150, greatest_ms=254)[1] == "sentinel"
    assert reasons(column([200, 255, 200], 3600), 150, greatest_ms=255) == {}


@pytest.mark.parametrize(
    ("number", "factor", "mean", "reason"),
    [
        (99.9, KMH, 5, ""),  # 27.75 m/s is an ordinary gale
        (99, KMH, 99 * KMH, "sentinel"),  # unless the mean speed is the same mark
        (99, KNOT, 5, "sentinel?"),  # 50.9 m/s, and a whole number
        (99.9, KNOT, 5, "sentinel"),
        (99, KNOT, NAN, "sentinel"),
        (99, 0.6, 5, "sentinel?"),  # 59.4 m/s
        (99, 0.61, 5, "sentinel"),  # 60.4 m/s
    ],
)
def test_a_usual_mark_in_another_unit(number, factor, mean, reason):
    assert middle(column([7, number * factor, 8], 3600, factor=factor), [4, mean, 4]) == reason


@pytest.mark.parametrize(
    ("gust", "mean", "reason"),
    [(50, 5, "quality_flag?"), (50.5, 5, "quality_flag"), (60, 20, "quality_flag?"), (60, 19.9, "quality_flag")],
)
def test_a_flagged_gust_may_be_real_up_to_50_or_three_times_its_mean(gust, mean, reason):
    assert middle(column([7, gust, 8], doubtful=[1]), [4, mean, 4]) == reason


def test_the_first_reason_stands():
    assert reasons(column([NAN, 130, 7], doubtful=[0, 1, 2])) == {0: "missing", 1: "impossible", 2: "quality_flag?"}


def test_a_repeat_has_the_time_and_the_speed_of_an_earlier_reading():
    series = column([7, 7, 8, 7, 8, 8, 8, 8])
    assert reasons(series, time_s=[0, 60, 60, 60, 120, 120, 120, 180]) == dict.fromkeys((3, 5, 6), "repeated")
    assert reasons(column([7, 7]), time_s=[0, 0]) == {1: "repeated"}


def test_the_repeat_of_a_rejected_reading_is_kept():
    assert reasons(column([7, 7, 7], doubtful=[0]), time_s=[0, 0, 0]) == {0: "quality_flag?", 2: "repeated"}


def test_a_gust_cannot_be_below_its_mean():
    assert reasons(column([6, 5.99, 6 - 1e-12, 5], at_most=[3]), 6) == {1: "gust_below_mean"}
    assert reasons(means([4, 5]), 9) == {}


@pytest.mark.parametrize(
    ("value", "count", "seconds", "is_stuck"),
    [
        (6, 10, 3600, True),
        (6, 10, 3599, False),
        (6, 9, 7200, False),
        (0, 10, 12 * 3600, True),
        (0, 10, 12 * 3600 - 1, False),
        (60, 10, 3600, True),
    ],
)
def test_ten_equal_readings_are_stuck_after_an_hour_or_half_a_day_of_calm(value, count, seconds, is_stuck):
    series = column([value + 1, value + 2, *[value] * count, value + 1])
    time_s = [0, 60, *np.linspace(120, 120 + seconds, count), 50_000]
    assert reasons(series, time_s=time_s) == dict.fromkeys(range(2, count + 2) if is_stuck else [], "stuck?")


def test_a_gust_that_holds_while_its_mean_moves_is_a_running_maximum():
    series = column([9] * 10, 600)
    assert reasons(series, [3, 4, *[3] * 8]) == {}
    assert len(reasons(series, [4, 3, NAN, *[3] * 7])) == 10  # the first mean may predate the fault


def test_a_sensor_can_stick_after_a_running_maximum():
    assert list(reasons(column([9] * 10 + [8] * 10, 600), [3, 4] * 5 + [3] * 10)) == list(range(10, 20))


def test_readings_below_a_threshold_are_not_stuck():
    assert reasons(column([9] * 10, 600, at_most=range(10))) == {}


@pytest.mark.parametrize(
    ("plateau", "mean", "reason"),
    [
        ([25] * 2, 25, "stuck?"),  # the gust equals its mean
        ([50] * 2, 50, "stuck?"),
        ([60], 60, "stuck"),
        ([60] * 3, NAN, "stuck"),
        ([60] * 2, NAN, None),
        ([50] * 3, NAN, None),
        ([25] * 3, 20, None),
        ([25], 25, None),
        ([16] * 3, 16, None),  # just twice its higher neighbour
    ],
)
@pytest.mark.parametrize(("before", "after"), [(7, 8), (8, 7)])
def test_a_plateau_that_rises_out_of_nothing(plateau, mean, reason, before, after):
    count = len(plateau)
    found = reasons(column([30, before, *plateau, after, 30], 3600), [NAN, NAN, *[mean] * count, NAN, NAN])
    assert found == dict.fromkeys(range(2, count + 2) if reason else [], reason)


def test_a_whole_record_is_no_plateau():
    assert reasons(column([60] * 3), 60) == {}


@pytest.mark.parametrize(
    ("gusts", "spikes"),
    [
        ([7, 16.1, 8], [1]),  # over twice its higher neighbour
        ([7, 16, 8], []),
        ([8, 16, 7], []),
        ([2, 8.1, 3], [1]),  # and over 5 m/s above it
        ([2, 8, 3], []),
        ([3, 8.1, 2], [1]),
        ([20, 7, 8], [0]),
        ([7, 8, 20], [2]),
        ([7, 8, 20, 25, 7], [2, 3]),
        ([7, 20, 25], [1, 2]),
        ([25, 20, 7], [0, 1]),
        ([7, 20, 14, 7], []),
        ([7, 20, 25, 22, 7], []),
        ([20], []),
    ],
)
def test_one_or_two_readings_that_stand_apart_are_spikes(gusts, spikes):
    assert reasons(column(gusts), 2) == dict.fromkeys(spikes, "spike?")
    assert np.flatnonzero(judged(column(gusts), 2).isolated).tolist() == spikes


@pytest.mark.parametrize(
    ("step", "mean_speeds", "is_spike"),
    [
        (60, [6, 8, 6], False),  # 24 m/s is three times its mean
        (60, [6, 7.9, 6], True),
        (600, [2, 3.76, 4], True),  # 16 m/s more for 30 s lifts the mean of 600 s by 0.8 m/s
        (600, [2, 3.81, 4], False),
        (480, [2, 4, 4], False),  # and that of 480 s by just 1 m/s
    ],
)
def test_a_mean_speed_vouches_for_its_gust(step, mean_speeds, is_spike):
    series = column([7, 24, 8], step)
    assert middle(series, mean_speeds) == "spike?" * is_spike
    assert judged(series, mean_speeds).vouched.tolist() == [False, not is_spike, False]


@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)])
def test_a_gust_at_the_records_end_is_held_against_its_one_neighbour(order):
    series = column([24, 8, 7, 6][order], 600)
    assert reasons(series, [4, 3, 6, 6][order]) == {}
    assert list(reasons(series, [4, 3.5, 1, 1][order]).values()) == ["spike?"]


def test_a_pair_is_kept_if_either_mean_speed_vouches_for_it():
    assert reasons(column([7, 24, 25, 8]), [3, 3, 12, 3]) == {}


def test_each_gust_is_judged_by_its_own_mean_speed():
    assert reasons(column([7, 24, 8, 25, 7]), [3, 3, 3, 12, 3]) == {1: "spike?"}


@pytest.mark.parametrize(("step", "reason"), [(1200, "spike?"), (1200.5, "")])
def test_an_interval_over_20_minutes_can_hold_a_whole_storm(step, reason):
    assert middle(column([7, 24, 8], step), 3) == reason


@pytest.mark.parametrize(("before", "after", "reason"), [(180, 999, "spike?"), (999, 180, "spike?"), (181, 181, "")])
def test_a_spike_needs_a_neighbour_within_three_intervals(before, after, reason):
    assert middle(column([7, 24, 8]), 3, [1000 - before, 1000, 1000 + after]) == reason
    pair = reasons(column([7, 24, 25, 8]), 3, [1000 - before, 1000, 1060, 1060 + after])
    assert pair == dict.fromkeys([1, 2] if reason else [], reason)


def test_a_column_of_notable_gusts_has_no_neighbours():
    assert middle(column([7, 24, 8], only_notable=True), 3) == ""


@pytest.mark.parametrize(("step", "gust", "reason"), [(120, 20.1, "spike?"), (120, 20, ""), (120.5, 40, "")])
def test_without_a_mean_a_brief_spike_is_two_and_a_half_times_its_neighbours(step, gust, reason):
    assert middle(column([7, gust, 8], step)) == reason


def test_only_a_coarse_gust_without_a_mean_is_unjudged():
    cases = [(3600, NAN), (3600, 3), (600, NAN)]
    assert [judged(column([7, 24, 8], step), mean).unjudged[1] for step, mean in cases] == [True, False, False]
    assert not judged(column([7, 24, 8], 3600)).vouched.any()


@pytest.mark.parametrize(
    ("step", "gust", "mean", "reason"),
    [
        (60, 50, 30, ""),
        (60, 50.5, 30, "spike?"),
        (60, 50, 3, "spike?"),
        (60, 50.5, 3, "spike"),
        (60, 50.5, NAN, "spike"),
        (600, 50.5, 3, "spike?"),
        (3600, 50.5, 3, "spike?"),
        (3600, 50, 3, ""),
        (3600, 50.5, 30, ""),
    ],
)
def test_a_lone_gust_above_50(step, gust, mean, reason):
    assert middle(column([7, gust, 8], step), [3, mean, 3]) == reason


def test_a_gust_that_its_mean_could_not_hold_is_not_real():
    """Three seconds of 20 m/s alone give a minute a mean of 1 m/s."""
    assert middle(column([7, 20, 8]), 1) == "spike?"
    assert middle(column([7, 20, 8]), 0.99) == "spike"
