"""One station's readings to its greatest sound gust, in m/s and seconds."""

import numpy as np
import pytest
from anemometers import column, means, record
from pytest import approx

from masoncal.settings.batch import Screening
from masoncal.wind.columns import Gust, Origin, row_means
from masoncal.wind.screening import mean_direction, screen

NAN = np.nan
HOUR, DAY = 3600, 86_400
# The speed over t seconds is 1.277 + 0.296 tanh(0.9 log(45 / t)) times the hourly mean, and the gust lasts 3 s.
FROM_45_S, FROM_600_S = (
    (1.277 + 0.296 * np.tanh(0.9 * np.log10(15))) / (1.277 + 0.296 * np.tanh(0.9 * np.log10(45 / seconds)))
    for seconds in (45, 600)
)


def screened(*series, span=None, rules=None, **weather):
    return screen(record(*series, **weather), span, rules or Screening())


def aside(*series, **options):
    return [(gust.reason, gust.ms) for gust in screened(*series, **options).aside]


def test_the_peak_is_the_earliest_of_the_greatest_and_keeps_its_row():
    found = screened(column([9, 7, 9, 8], estimated=[2], averaging_s=45), time_s=[240, 60, 120, 180])
    when = {"stamp_s": 120, "start_s": 60, "end_s": 120, "covered": (60, 120)}
    marks = {"reason": "", "is_estimate": True, "is_bound": False, "isolated": False, "unjudged": False, "signs": []}
    assert found.best == Gust(2, Origin("gust", False, 45), 9, approx(9 * FROM_45_S), **when, **marks)
    assert (found.best.interval_s, found.accepted, found.outside, found.aside, found.nearby) == (60, 4, 0, [], None)


@pytest.mark.parametrize(
    ("stamp", "blew", "shown"),
    [
        ("end", (-600, 0), 600),
        ("start", (0, 600), 600),
        ("unknown", (-600, 600), 600),
        ("end", (-260, -200), 400),  # the file times the gust
        ("unknown", (-300, 300), 300),  # a day's summary, stamped at noon, is shown by its date
    ],
)
def test_the_time_shown_for_a_gust_stamped_at_600_s(stamp, blew, shown):
    series = column([9], 600, stamp, gust_from_s=np.array(blew[:1]), gust_to_s=np.array(blew[1:]))
    assert screened(series).best.shown_s == shown


def test_a_lone_gust_carries_the_signs_of_its_storm():
    gusts, rain = column([7, 24, 8], HOUR), [0, 4, 0]
    vouched = screened(gusts, means([3, 12, 3], HOUR), rain_mm=rain).best
    assert (vouched.isolated, vouched.unjudged) == (True, False)
    assert vouched.signs == ["its mean speed rose with it", "rain fell"]
    alone = screened(gusts).best
    assert (alone.isolated, alone.unjudged, alone.signs) == (True, True, [])
    assert screened(column([7, 9, 8], HOUR), rain_mm=rain).best.signs == []


def test_each_row_takes_its_first_usable_mean_speed():
    first, second = means([1, NAN, -9, 115, 116, 1, NAN], doubtful=[5]), means([2] * 6 + [NAN])
    found = row_means(record(column([9] * 7), first, second), Screening())
    assert found == approx([1, 2, 2, 115, 2, 2, NAN], nan_ok=True)


def test_a_mark_among_the_means_condemns_only_the_same_mark():
    assert screened(column([7, 9, 8]), means([3, 99.9, 3])).best.ms == 9
    knots = {"factor": 0.51}
    found = screened(column([7, 99 * 0.51, 8], **knots), means([3, 99 * 0.51, 3], **knots))
    assert (found.best.ms, found.aside) == (8, [])


def test_a_high_mean_that_is_no_mark_condemns_a_lower_gust():
    assert screened(column([7, 9, 8]), means([3, 70, 3])).rejected.reason[0] == "gust_below_mean"
    assert screened(column([7, 9, 8]), means([3, 49.5, 3], factor=0.5)).rejected.reason[0] == "gust_below_mean"


def test_a_mean_speed_is_the_peak_only_if_no_gust_is_as_high():
    assert screened(means([3, 5, 4])).best.column == Origin("mean", True, None)
    assert screened(column([7, NAN, 8]), means([3, 8.5, 4])).best.ms == 8.5
    assert screened(column([7, NAN, 8]), means([3, 8, 4])).best.column.heading == "gust"
    assert screened(column([7, 7.5, 8], averaging_s=1), means([3, 4, 7.9])).best.ms == 7.9  # 8 becomes 7.82


def test_of_equal_gusts_the_more_finely_timed_is_the_peak():
    hourly, fine = column([7, 9], HOUR, heading="hourly"), column([7, 9], 600, heading="fine")
    assert screened(hourly, fine, time_s=[-HOUR, 0]).best.column.heading == "fine"
    assert screened(hourly, column([7, 9], 600, "start", heading="fine")).best.column.heading == "fine"


def test_the_window_decides_the_peak_and_what_lies_at_its_edge_or_near_it():
    found = screened(column([13, 12, 8, 9, 11, 10], 100), span=(160, 440))
    assert (found.best.ms, found.nearby.ms, found.accepted, found.outside) == (9, 13, 4, 2)
    assert [(gust.reason, gust.ms) for gust in found.aside] == [("window_edge", 12)]


def test_a_record_coarser_than_the_window_gives_the_reading_that_touches_it():
    assert screened(column([11, 9, 12], HOUR), span=(4000, 4100)).best.ms == 9


@pytest.mark.parametrize("order", [slice(None), slice(None, None, -1)])
def test_readings_are_read_to_two_days_from_the_window_or_as_far_as_a_calm_is_judged(order):
    def level(reach, **rules):
        time_s = [-reach - 1, -reach, 100, 200, 300, 400, 500 + reach, 501 + reach][order]
        gusts = column([4, 5, 6, 7, 8, 9, 10, 4][order])
        return screened(gusts, span=(0, 500), time_s=time_s, rules=Screening(**rules)).level_ms

    assert level(2 * DAY) == level(5 * DAY, stuck_minutes=600) == 7.5  # the median of the six from 5 to 10


@pytest.mark.parametrize(
    ("stamp", "time_s", "is_near"),
    [
        ("start", -6 * HOUR - 60, True),
        ("start", -6 * HOUR - 61, False),
        ("end", 6 * HOUR + 660, True),
        ("end", 6 * HOUR + 661, False),
    ],
)
def test_a_higher_gust_is_nearby_within_six_hours(stamp, time_s, is_near):
    assert bool(screened(column([7, 9], 60, stamp), span=(0, 600), time_s=[300, time_s]).nearby) == is_near


def test_a_nearby_gust_is_the_highest_sound_one_above_the_peak():
    assert screened(column([7, 7, 9, 10], doubtful=[2], at_most=[3]), span=(0, 60)).nearby is None
    assert screened(column([7, 9]), column([7, 11]), column([7, 10]), span=(0, 60)).nearby.ms == 11


def test_higher_readings_that_may_be_real_are_set_aside_highest_first():
    gusts = column([7, 9, 12, 8, 7, 130, 15, 14], doubtful=[1, 2, 3, 7], at_most=[7])
    other = column([7, 10, 11, 8, 7, 8, 20, 8], heading="other", unchecked=True)
    assert aside(gusts, span=(0, 360)) == [("quality_flag", 12), ("quality_flag", 9), ("quality_flag", 8)]
    assert aside(gusts, other, span=(0, 360))[:3] == [("quality_flag", 12), ("unchecked", 11), ("quality_flag", 9)]
    assert aside(column([7, 7, 9], doubtful=[1, 2], at_most=[2])) == []


def test_a_reading_is_held_against_the_peak_as_a_3_s_gust():
    assert aside(column([10, 10.5], doubtful=[1], averaging_s=45)) == [("quality_flag", approx(10.5 * FROM_45_S))]


def test_of_many_readings_set_aside_the_highest_are_kept():
    found = aside(column(np.linspace(5, 10, 300), doubtful=range(300)))
    assert len(found) < 300 and found[0] == ("quality_flag", 10)


def test_a_record_with_no_sound_reading_sets_every_one_aside():
    found = screened(column([0.5, 9], doubtful=[0, 1]))
    assert (found.best, found.accepted, found.coverage, found.gap_at_peak) == (None, 0, 0, False)
    assert [gust.ms for gust in found.aside] == [9, 0.5]


@pytest.mark.parametrize(("step", "factor"), [(45, FROM_45_S), (600, FROM_600_S), (HOUR, FROM_600_S), (0, FROM_600_S)])
def test_a_mean_without_a_gust_implies_one_by_its_interval_of_at_most_ten_minutes(step, factor):
    found = aside(column([7, NAN, NAN, 8], step), means([3, 7, 6.9, 7.5], step), time_s=np.arange(4) * (step or 1))
    assert found == [("implied", approx(7 * factor))]


def test_no_gust_is_implied_by_a_low_brief_or_converted_mean_or_beside_notable_gusts():
    gusts = column([7, NAN, 8], 600)
    assert aside(gusts, means([3, 5.5, 4], 600)) == []  # 7.9 m/s
    assert aside(means([3, 7, 4], 1)) == aside(means([3, 7, 4], 600, averaging_s=600)) == []
    assert aside(column([7, NAN, 8], 600, only_notable=True), means([3, 7, 4], 600)) == []
    assert aside(gusts, means([3, 7, 4], 600), span=(1200, 1800)) == []


def test_rejected_readings_in_the_window_are_listed_and_a_mark_as_it_was_written():
    gusts = column([-5, 130, 7, 9, -1], factor=0.5)
    other = column([-5, 3, 140, 9, 150], heading="other", doubtful=[1])
    assert screened(gusts, other, span=(0, 230)).rejected.to_dict("list") == {
        "row": [0, 1, 2],
        "column": ["gust", "gust", "other"],
        "gust_ms": [-10, 130, 140],
        "reason": ["sentinel", "impossible", "impossible"],
    }
    assert screened(column([130, 7, 9]), column([140, 7, 9])).rejected.index.tolist() == [0, 1]


def test_a_blank_is_not_listed_where_only_notable_gusts_are_written():
    assert screened(column([NAN, 7, -1])).rejected.reason.tolist() == ["missing", "sentinel"]
    assert screened(column([NAN, 7, -1], only_notable=True)).rejected.reason.tolist() == ["sentinel"]


def test_readings_of_8_m_s_can_witness_for_other_stations():
    gusts = column([7.9, 8, 10, 130, 11], 60, "unknown", doubtful=[2], at_most=[4], averaging_s=45)
    strong = screened(gusts).strong
    assert (strong.start_s.tolist(), strong.end_s.tolist()) == ([60, 120], [180, 240])
    assert strong.ms == approx([8 * FROM_45_S, 10 * FROM_45_S])
    assert strong.sound.tolist() == [True, False]


def test_coverage_is_the_share_of_the_window_with_sound_readings():
    gusts = column([7, NAN, NAN, 6, 7, 9, 8, 7], 600)
    assert (screened(gusts).coverage, screened(gusts).gap_at_peak) == (0.75, False)
    assert screened(gusts, span=(600, 6600)).coverage == 0.5
    assert screened(column([7, 9, NAN, NAN, 8], 600)).gap_at_peak
    assert screened(column([7, 9, 8], averaging_s=45)).coverage == 1


def test_a_higher_reading_at_the_edge_covers_nothing():
    assert screened(column([7, 8, 9], 100), span=(0, 240)).coverage == approx(200 / 240)
    assert screened(column([7, 8, 9], 100, averaging_s=45), span=(0, 240)).coverage == approx(200 / 240)


def test_a_mean_speed_does_not_cover_for_a_missing_gust():
    assert screened(column([7, NAN, 8, 9]), means([3, 8, 3, 3])).coverage == 0.75


def test_between_notable_gusts_blanks_cover_the_time_unless_there_are_mean_speeds():
    gusts = column([NAN, 9, NAN, NAN], only_notable=True, doubtful=[3])
    assert (screened(gusts).coverage, screened(gusts).accepted) == (0.75, 1)
    with_means = screened(gusts, means([3, 4, NAN, NAN]))
    assert (with_means.coverage, with_means.accepted) == (0.5, 2)


def test_an_instant_is_covered_by_its_reading():
    for found in (screened(column([7, 9], 0), time_s=[0, 60]), screened(column([9]), span=(60, 60))):
        assert (found.coverage, found.gap_at_peak) == (1, False)


def test_times_that_repeat_with_another_gust_are_counted():
    found = screened(column([7, 8, 8, 9, 6, 7, 8]), time_s=[60, 60, 60, 60, 120, 600, 600], span=(0, 120))
    assert found.repeated_times == 2  # of the four at 60 s, one is a plain repeat


def test_the_mean_speed_is_over_the_accepted_readings():
    assert screened(column([7, 9, 8, -1]), means([2, 9, NAN, 1])).mean_speed_ms == 5.5
    assert np.isnan(screened(column([7, 9])).mean_speed_ms)


def test_the_mean_direction_is_weighted_by_the_mean_speed_or_else_the_gust():
    found = screened(column([2, 3**0.5, -1]), means([1, NAN, 1]), direction_deg=[0, 90, 200])
    assert found.mean_direction_deg == approx(60)


@pytest.mark.parametrize(
    ("degrees", "speeds", "direction"),
    [
        ([350, 10, -999, 360.5], [1, 1, 1, 1], 0),
        ([360, 270, 90], [0.5, 0.5, -1], 315),
        ([0, 90], [1, 3**0.5], 60),
        ([123.456], [2], 123.46),
        ([123.454], [2], 123.45),
        ([0, 90], [4, 3], 36.869898),  # arctan 0.75, to six places
        ([0, 180], [1e9, 1e9], NAN),
        ([90], [0], NAN),
        ([NAN], [1], NAN),
    ],
)
def test_directions_average_as_vectors(degrees, speeds, direction):
    found = mean_direction(np.array(degrees, dtype=float), np.array(speeds, dtype=float))
    assert found == approx(direction, abs=1e-9, nan_ok=True)


def test_the_usual_gust_is_the_median_of_six_or_more_sound_ones():
    found = screened(column([5, 6, 7, 8, 9, 12, -1], 600, averaging_s=45))
    assert (found.level_ms, found.interval_s) == approx((7.5 * FROM_45_S, 600))
    for series in (column([5, 6, 7, 8, 9, -1]), means(range(6)), column(range(6), only_notable=True)):
        assert np.isnan([screened(series).level_ms, screened(series).interval_s]).all()


def test_the_usual_gust_of_a_long_record():
    assert screened(column(np.linspace(4, 8, 12_001))).level_ms == approx(6)
