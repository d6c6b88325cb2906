"""Readings against a window of time, in seconds."""

import numpy as np
import pytest
from anemometers import column

from masoncal.wind import window


def placed(stamps, series, span=(1000, 2000)):
    found = window.place(np.array(stamps, dtype=float), series, span)
    return [
        "inside" if inside else "touches" if touches else ""
        for inside, touches in zip(*vars(found).values(), strict=True)
    ]


def test_a_reading_is_inside_with_half_of_its_time():
    """Each covers the 100 s before its stamp."""
    expected = {999: "", 1000: "touches", 1049: "touches", 1050: "inside", 2050: "inside", 2099.5: "touches", 2100: ""}
    assert placed([*expected], column([5] * 7, 100)) == [*expected.values()]


def test_a_reading_that_starts_at_the_windows_end_does_not_touch_it():
    expected = {900: "", 901: "touches", 950: "inside", 1950: "inside", 1951: "touches", 2000: ""}
    assert placed([*expected], column([5] * 6, 100, "start")) == [*expected.values()]


@pytest.mark.parametrize("step", [0.5, 100, 5000])
def test_the_stamp_decides_where_the_side_is_unknown(step):
    stamps = [1000 - step, 999.9, 1000, 2000, 2000.1, 2000 + step]
    assert placed(stamps, column([5] * 6, step, "unknown")) == ["", "touches", "inside", "inside", "touches", ""]


def test_a_timed_gust_is_placed_by_its_own_time():
    timed = column([5, 5], 3600, gust_from_s=np.array([-3060.0, -60]), gust_to_s=np.array([-3000.0, 0]))
    assert placed([4500, 4500], timed) == ["inside", ""]


def test_without_a_window_every_reading_is_inside():
    assert placed([-1e9, 0, 1e9], column([5] * 3), None) == ["inside"] * 3


@pytest.mark.parametrize(
    ("start", "end", "reaches"),
    [
        (400, 1500, False),  # by ten minutes
        (399.5, 1500, True),
        (1500, 20_600, False),
        (19_000, 20_600, False),
        (19_000, 20_600.5, True),
        (0, 10_000, False),  # by a tenth of its time
        (0, 9990, True),
        (12_000, 20_880, False),  # 880 of 8,880 s
        (12_000, 20_900, True),  # 900 of 8,900 s
        (-100, 21_100, True),  # 1,100 s at each end, of 21,200 s
    ],
)
def test_a_gust_reaches_outside_by_more_than_ten_minutes_and_a_tenth_of_its_time(start, end, reaches):
    assert window.reaches_outside(start, end, (1000, 20_000)) == reaches


@pytest.mark.parametrize(("stamp", "start"), [("end", 940), ("start", 1000), ("unknown", 970)])
def test_the_time_that_a_reading_stands_for(stamp, start):
    found = window.covered(np.array([1000.0, 1060]), column([5, 5], 60, stamp))
    assert np.array(found).tolist() == [[start, start + 60], [start + 60, start + 120]]


@pytest.mark.parametrize(
    ("spans", "expected"),
    [
        ([(0, 50), (50, 100)], []),
        ([(10, 20), (30, 40), (60, 99.5)], [(0, 10), (20, 30), (40, 60), (99.5, 100)]),
        ([(60, 90), (10, 20), (30, 40)], [(0, 10), (20, 30), (40, 60), (90, 100)]),
        ([(0, 10), (60, 100), (30, 40)], [(10, 30), (40, 60)]),
        ([(0, 50), (50, 60), (55, 70), (80, 100)], [(70, 80)]),
        ([(0, 30), (10, 20), (25, 40), (50, 100)], [(40, 50)]),
        ([(0, 70), (10, 20), (30, 40)], [(70, 100)]),
        ([(0, 10), (20, 80), (30, 40)], [(10, 20), (80, 100)]),
        ([(-50, -20), (10, 90), (120, 130)], [(0, 10), (90, 100)]),
    ],
)
def test_gaps_are_what_no_span_covers(spans, expected):
    starts, ends = np.array(spans, dtype=float).T
    assert list(zip(*window.gaps(starts, ends, (0, 100)), strict=True)) == expected


@pytest.mark.parametrize(
    ("length", "gap", "borders"),
    [
        (60, (5060, 5660), False),  # ten minutes are no gap
        (60, (5060, 5660.5), True),
        (60, (5660, 9000), True),  # it starts ten minutes after
        (60, (5661, 9000), False),
        (60, (0, 4400), True),
        (60, (0, 4399), False),
        (3600, (8600, 10_400), False),  # nor is half of the reading's own time
        (3600, (8600, 10_401), True),
    ],
)
def test_a_gap_beside_a_reading_that_starts_at_5000_s(length, gap, borders):
    assert window.borders_gap((5000, 5000 + length), *np.array([gap]).T) == borders
