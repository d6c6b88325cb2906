"""Bridging idle gauges and finding the crosshead, under a load whose readings are the ladder's 200 levels."""

import numpy as np
import pytest
from compression_cases import codes, detail, path
from pytest import approx

from masoncal.compression.gauge_faults import bridge, without_crosshead
from masoncal.compression.idling import Idling, Ladder

ROW = path(0, 210)
LADDER = Ladder(path(0, 200, 190))
STRAIN = (ROW + (ROW - 100).clip(min=0) ** 2 / 50) / 10_000  # straight up to half the load


def bridged(channels, **faults):
    notes = []
    idling = {name: [Idling(*fault) for fault in faults.get(name, [])] for name in channels}
    return bridge(channels, idling, LADDER, notes), notes


def resting(values, start, end=210):
    return np.where((start < ROW) & (end >= ROW), values[start], values)


def test_sound_gauges_are_kept_as_they_are():
    gauges, notes = bridged({"a": STRAIN, "b": 2 * STRAIN})
    assert (gauges.first, gauges.last, notes) == (0, None, [])
    assert gauges.channels["b"] == approx(2 * STRAIN)


def test_an_idle_gauge_is_carried_on_in_its_own_proportion():
    channels = {"a": STRAIN, "b": resting(resting(3 * STRAIN, 40, 60), 120), "c": 2 * STRAIN}
    gauges, notes = bridged(channels, b=[("stuck", 40, 60), ("stopped", 120, 200)])
    assert np.array(list(gauges.channels.values())) == approx(np.outer([1, 3, 2], STRAIN))
    assert (gauges.first, gauges.last, codes(notes)) == (0, None, ["bridged", "transducer_stopped"])
    assert notes[1].detail.startswith("'b' stands still from 20% to 30% of the load and stops at 60% of the load")


def test_the_proportion_is_taken_between_the_toe_and_the_peak():
    seated = 3 * STRAIN + (ROW >= 10) + (ROW > 200)
    gauges, _ = bridged({"a": STRAIN, "b": resting(seated, 120, 150)}, b=[("stuck", 120, 150)])
    assert gauges.channels["b"] == approx(seated)


@pytest.mark.parametrize("rate", [0, -1])
def test_without_a_proportion_an_idle_gauge_moves_as_the_others_do(rate):
    gauges, _ = bridged({"a": STRAIN, "b": rate * STRAIN}, b=[("stopped", 121, 200)])
    assert gauges.channels["b"][120:] == approx(STRAIN[120:] + (rate - 1) * STRAIN[120])


@pytest.mark.parametrize("kind", ["stopped", "turns_back", "stuck"])
def test_the_measurement_ends_a_reading_before_the_only_gauge_idles(kind):
    gauges, notes = bridged({"a": STRAIN}, a=[(kind, 121, 150)])
    assert (gauges.first, gauges.last, codes(notes)) == (0, 120, ["gauges_stopped"])
    assert "stop at 60%" in notes[0].detail
    assert gauges.channels["a"][:150] == approx(resting(STRAIN, 120)[:150])


@pytest.mark.parametrize(("later", "is_carried"), [(123, False), (124, True)])
def test_gauges_that_stop_within_one_percent_stopped_together(later, is_carried):
    gauges, notes = bridged({"a": STRAIN, "b": STRAIN}, a=[("stopped", 121, 200)], b=[("stopped", later, 200)])
    assert gauges.last == later - 1
    assert codes(notes) == ["bridged", "transducer_stopped"] * is_carried + ["gauges_stopped"]


@pytest.mark.parametrize(("low", "high", "is_doubted"), [(0, 9, False), (0, 10, True), (10, 37, True)])
def test_a_gauge_that_starts_late_is_doubted_beyond_the_toe(low, high, is_doubted):
    # It is given two levels and a reading to catch up.
    gauges, notes = bridged({"a": STRAIN}, a=[("stuck", low, high)])
    assert (gauges.first, gauges.last) == (high + 3, None)
    assert codes(notes) == ["idle_start", "gauges_stuck"][: 1 + is_doubted]


def test_a_gauge_may_both_start_late_and_stop():
    gauges, notes = bridged({"a": STRAIN}, a=[("stuck", 0, 37), ("stopped", 121, 200)])
    assert (gauges.first, gauges.last) == (40, 120)
    assert "until 20%" in detail(notes, "gauges_stuck")


def test_a_rest_that_starts_above_the_toe_is_no_late_start():
    gauges, _ = bridged({"a": STRAIN}, a=[("stuck", 11, 37)])
    assert (gauges.first, gauges.last) == (0, 10)


def test_a_gauge_that_turns_back_beside_a_sound_one_is_bending():
    turning = STRAIN[120] - np.abs(STRAIN - STRAIN[120])
    gauges, notes = bridged({"a": STRAIN, "b": turning}, b=[("turns_back", 120, 200)])
    assert gauges.channels["b"] == approx(turning)
    assert codes(notes) == ["transducer_turns_back"]
    assert "'b' turns back at 60%" in notes[0].detail


def test_gauges_that_all_turn_back_have_stopped():
    turns = [("turns_back", 121, 200)]
    gauges, notes = bridged({"a": STRAIN, "b": STRAIN}, a=turns, b=turns)
    assert (gauges.last, codes(notes)) == (120, ["gauges_stopped"])


@pytest.mark.parametrize(("rate", "is_rocking"), [(1.51, True), (1.49, False)])
def test_a_rest_is_the_platen_rocking_if_the_others_make_up_for_it(rate, is_rocking):
    # Only the second half of the rest, and the tenth of the load that follows it, are compared.
    other = np.interp(ROW, [0, 30, 50, 60, 70, 210], np.cumsum([0, 300, 20 * rate, 5, 15, 900])) / 1000
    _, notes = bridged({"a": 0.5 * other, "b": STRAIN, "c": 1.5 * other}, b=[("stuck", 10, 50)])
    assert codes(notes) == ([] if is_rocking else ["bridged", "transducer_stopped"])


def crosshead(factor, spring, error=0.0):
    """The gauges that are kept, and the notes, when one reads `factor` times the strain and `spring` times the load."""
    notes = []
    channels = {"a": 0.9 * STRAIN, "x": factor * STRAIN + (spring * ROW + error) / 10_000, "z": 1.1 * STRAIN}
    return "".join(without_crosshead(channels, LADDER, notes)), notes


@pytest.mark.parametrize(
    ("share", "kept", "words"),
    [(0.19, "axz", ""), (0.21, "axz", "was kept"), (0.34, "axz", "was kept"), (0.36, "az", "was left out")],
)
def test_a_channel_with_the_machines_spring_in_it_is_doubted_and_then_left_out(share, kept, words):
    names, notes = crosshead(1, share / (1 - share))
    assert (names, codes(notes)) == (kept, ["stroke_among_gauges"] * bool(words))
    assert all(f"'x' moves as the crosshead would: {share:.0%}" in note.detail for note in notes)
    assert all(f"It {words}" in note.detail for note in notes)


@pytest.mark.parametrize(("factor", "kept"), [(0.91, "az"), (0.89, "axz")])
def test_a_crosshead_sees_nine_tenths_of_what_the_gauges_do(factor, kept):
    assert crosshead(factor, 1)[0] == kept


@pytest.mark.parametrize(("size", "kept"), [(0.98, "az"), (1.02, "axz")])
def test_the_spring_must_cut_the_residual_to_a_quarter(size, kept):
    # From 20% to 98% of the load, the strain leaves this much of the spring unexplained. It must be √(4² − 1) errors.
    load, strain = ROW[40:197], STRAIN[40:197]
    unexplained = load.std() * (1 - np.corrcoef(load, strain)[0, 1] ** 2) ** 0.5
    assert crosshead(1, 1, size * unexplained / 15**0.5 * (-1) ** ROW)[0] == kept


def test_the_toe_and_the_top_do_not_hide_a_crosshead():
    assert crosshead(1, 1, 900 * ((ROW < 40) | (ROW > 196)))[0] == "az"


def test_two_channels_are_enough_to_find_a_crosshead():
    stroke = STRAIN + ROW / 10_000
    assert list(without_crosshead({"x": stroke, "a": STRAIN}, LADDER, [])) == ["a"]
    assert list(without_crosshead({"x": stroke}, LADDER, [])) == ["x"]
