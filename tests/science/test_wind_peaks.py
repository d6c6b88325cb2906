"""A station's peak, its doubted gust and its flags, in m/s and seconds."""

from dataclasses import replace

import numpy as np
import pytest
from anemometers import codes, column, means, record, strong
from pytest import approx

from masoncal.settings.batch import Screening
from masoncal.wind.peaks import settle, typed
from masoncal.wind.screening import screen

NAN = np.nan
HOUR, DAY = 3600, 86_400
RULES = Screening()
LENIENT = Screening(least_coverage=0.1)
FROM_45_S = 1.509383 / 1.277  # 1.277 + 0.296 tanh(0.9 log 15), over 1.277


def named(gust):
    return f"row {gust.row}"


def settled(*series, span=None, others=None, rules=LENIENT, **weather):
    return settle(screen(record(*series, **weather), span, rules), others or {}, span, rules, named)


def said(peak):
    return {note.code: note.detail for note in peak.notes}


def test_a_plain_record_has_its_greatest_gust_and_no_notes():
    peak = settled(column([7, 9, 8]))
    assert (peak.gust.ms, peak.doubted, peak.notes, len(peak.rejected)) == (9, None, [], 0)


def test_a_spike_is_doubted_until_a_storm_vouches_for_it():
    series = column([7, 24, 8, 7, 30, 8], 600), means([3, 3.1, 3, 3.1, 3, 3.1], 600)
    alone = settled(*series)
    assert (alone.gust.ms, alone.doubted.ms) == (8, 30)
    assert said(alone) == {
        "spike": "2 readings rejected; rejected.csv lists them",
        "spike_readings": "2 readings, of up to 30 m/s",
        "higher_gust_doubted": "row 4 looks like a spike, but may be real",
    }
    one = settled(*series, rain_mm=[0, 4, 0, 0, 0, 0])
    assert (one.gust.ms, one.doubted.ms, one.rejected.row.tolist()) == (24, 30, [4])
    assert said(one)["squall"].endswith("was kept: rain fell")
    both = settled(*series, rain_mm=[0, 4, 0, 0, 4, 0])
    assert (both.gust.ms, both.doubted, codes(both.notes)) == (30, None, ["squall"])


def test_a_spike_that_is_taken_back_leaves_the_other_columns_rejected():
    other = column([7, 130, 8], 600, heading="other")
    peak = settled(column([7, 24, 8], 600), other, means([3] * 3, 600), rain_mm=[0, 4, 0])
    assert peak.rejected[["column", "reason"]].to_numpy().tolist() == [["other", "impossible"]]


def test_the_first_five_witnesses_are_named():
    peak = settled(column([7, 24, 8]), others=dict.fromkeys("abcdef", strong(20, 0)))
    assert peak.gust.ms == 24
    assert said(peak)["squall"].endswith("kept: a, b, c, d, e read a like gust")


@pytest.mark.parametrize(("gust", "expected"), [(50, 50), (50.5, 8)])
def test_no_storm_vouches_for_a_spike_above_50(gust, expected):
    assert settled(column([7, gust, 8], 600), means([3] * 3, 600), rain_mm=[0, 4, 0]).gust.ms == expected


@pytest.mark.parametrize(("span", "expected"), [((0, 900), 24), ((0, 899), 7), ((900, 1800), 24), ((901, 1800), 8)])
def test_a_spike_is_taken_back_only_if_its_middle_is_in_the_window(span, expected):
    assert settled(column([7, 24, 8], 600), means([3] * 3, 600), rain_mm=[0, 4, 0], span=span).gust.ms == expected


def test_a_storm_does_not_overrule_the_files_quality_flag():
    peak = settled(column([7, 24, 8], doubtful=[1]), others={"a": strong(24, 0)})
    assert (peak.gust.ms, peak.doubted.ms) == (8, 24)


@pytest.mark.parametrize(
    ("series", "code", "why"),
    [
        ([column([7, 9, 8], doubtful=[1])], "higher_gust_doubted", "row 1 is doubted by the file's quality flag"),
        ([column([7, 8]), column([7, 9], unchecked=True)], "higher_gust_doubted", "not used for the peak"),
        ([column([7, 25, 25, 8]), means([3, 25, 25, 3])], "higher_gust_doubted", "does not change as wind does"),
        ([column([7, 99 * 0.55, 8], factor=0.55), means([3] * 3)], "higher_gust_doubted", "a usual mark"),
        ([column([7, NAN, 8], 45), means([3, 7, 3], 45)], "mean_speed_as_gust", "implies one of 8.274 m/s"),
    ],
)
def test_each_doubt_says_why(series, code, why):
    assert why in said(settled(*series))[code]


def test_each_reason_for_doubt_names_its_own_highest_gust():
    peak = settled(column([7, 9, 10, 8, 11], 100, doubtful=[1, 2]), span=(0, 420))
    assert [(note.code, note.detail[:5]) for note in peak.notes[1:]] == [
        ("gust_at_window_edge", "row 4"),
        ("higher_gust_doubted", "row 2"),
    ]


@pytest.mark.parametrize(("other", "doubted"), [(10.2, False), (10.21, True)])
def test_another_column_must_be_2_percent_higher_to_raise_a_doubt(other, doubted):
    gusts = column([7, 10])
    assert bool(settled(gusts, column([7, other], unchecked=True)).doubted) == doubted
    assert bool(settled(gusts, column([7, other], heading="other", doubtful=[1])).doubted) == doubted
    assert settled(column([10, other], doubtful=[1])).doubted.ms == other


def test_readings_outside_the_window():
    assert said(settled(column([7, 9, 8]), span=(0, 50))) == {
        "outside_window": "2 readings lie outside the window",
        "higher_gust_nearby": "row 1 blew outside the window, and was not used",
    }
    missed = settled(column([7, 9, 8]), span=(1000, 2000))
    assert (missed.gust, codes(missed.notes)) == (None, ["outside_window", "higher_gust_nearby", "no_readings"])


def test_a_nearby_gust_is_not_named_if_the_spike_taken_back_is_as_high():
    series = column([7, 24, 8, 15, 24], 600), means([3, 3, 3, 8, 12], 600)
    assert codes(settled(*series, rain_mm=[0, 4, 0, 0, 0], span=(0, 1700)).notes) == ["outside_window", "squall"]


def test_a_station_with_no_sound_reading_still_has_its_doubted_gust():
    peak = settled(column([9], doubtful=[0]))
    assert (peak.gust, peak.doubted.ms) == (None, 9)


def test_only_faults_of_the_instrument_are_flagged_among_the_rejections():
    peak = settled(column([8, NAN, 130, *[6] * 10], 600), rules=Screening(least_coverage=0.01))
    assert [(note.kind, note.code) for note in peak.notes][:5] == [
        ("skipped", "impossible"),
        ("flag", "impossible_readings"),
        ("skipped", "missing"),
        ("skipped", "stuck"),
        ("flag", "stuck_readings"),
    ]


@pytest.mark.parametrize(
    ("found", "expected"),
    [
        ({"repeated_times": 1, "accepted": 2}, ["conflicting_timestamps"]),
        ({"repeated_times": 2, "accepted": 10}, ["conflicting_timestamps"]),
        ({"repeated_times": 2, "accepted": 9}, ["conflicting_timestamps", "several_stations"]),  # over a fifth
        ({"coverage": 0.8}, []),
        ({"coverage": 0.8, "gap_at_peak": True}, ["gap_at_peak"]),
        ({"coverage": 0.79, "gap_at_peak": True}, ["low_coverage"]),
    ],
)
def test_the_flags_of_a_record(found, expected):
    notes = settle(replace(screen(record(column([7])), None, RULES), **found), {}, None, RULES, named).notes
    assert codes(notes) == expected
    assert all(note.detail for note in notes)


@pytest.mark.parametrize(
    ("series", "code", "words"),
    [
        (column([7, 9], averaging_s=45), "averaging_time", "over 45 s was multiplied by 1.1820"),
        (means([7, 9], 3, averaging_s=3), "mean_speed_as_gust", "row 1, is a mean speed"),
        (column([7, 9], estimated=[1]), "estimated_gust", "row 1, as an estimate"),
        (column([7, 9], at_most=[1]), "below_threshold", "row 1, is the least gust"),
        (column([7, 24], HOUR), "squall", "kept: its interval can hold a whole storm"),
        (column([7, 50], HOUR), "squall", "whole storm"),
        (column([7, 50.5], HOUR), "isolated_peak", "row 1, stands far above"),
        (column([7, 24], 600), "isolated_peak", "row 1, stands far above"),
    ],
)
def test_the_flags_of_a_peak(series, code, words):
    (note,) = settled(series).notes
    assert note.code == code and words in note.detail


@pytest.mark.parametrize(("step", "code"), [(DAY, "squall"), (DAY - 1, "isolated_peak")])
def test_a_days_mean_speed_casts_no_doubt_on_its_gust(step, code):
    assert codes(settled(column([7, 24], step), means([3, 3], step)).notes) == [code]


def test_a_peak_whose_hour_is_a_third_outside_the_window_is_flagged():
    assert "row 1" in said(settled(column([7, 9], HOUR), span=(0, 6000)))["peak_at_window_edge"]


@pytest.mark.parametrize("mark", [0, 99.9])
def test_a_typed_mark_is_no_peak(mark):
    gust, (note,) = typed(mark, None, RULES)
    assert (gust, note.code) == (None, "mark_as_peak") and note.detail.startswith(f"{mark} m/s")


def test_a_typed_peak_becomes_a_3_s_gust():
    assert typed(20, None, RULES) == typed(20, 3, RULES) == (20, [])
    assert typed(20, 45, RULES)[0] == approx(20 * FROM_45_S)


def test_a_gust_from_a_minutes_speed_is_an_estimate():
    assert codes(typed(20, 59, RULES)[1]) == ["averaging_time"]
    _, (_, estimate) = typed(20, 60, RULES)
    assert estimate.code == "estimated_gust" and "over 60 s" in estimate.detail
