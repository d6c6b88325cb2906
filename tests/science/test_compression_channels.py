"""Signs, offsets, dead gauges and steps, on loads that rise by 100 MPa."""

import numpy as np
import pytest
from compression_cases import codes, detail, floats, path, refused, zigzag
from pytest import approx

from masoncal.compression.channels import combine_transducers, find_load_offset, orient_stress


@pytest.mark.parametrize(("least", "sign"), [(-10, 1), (-10.1, -1)])
def test_the_larger_side_of_the_load_is_compression(least, sign):
    notes = []
    assert orient_stress(floats(0, least, 10), notes) == approx(sign * floats(0, least, 10))
    assert codes(notes) == ["sign"] * (sign < 0)


def leap(size, count):
    """A noise of 1, with a range of this size."""
    noise = zigzag(count, 1)
    return np.append(noise[:-1], noise.min() + size)


@pytest.mark.parametrize(
    ("still", "moving"),
    [(floats(0, 0.9e-9), floats(0, 1e-9)), (leap(9.9, 51), leap(10.1, 51)), (leap(5, 51), leap(5, 50))],
    ids=["constant", "ten times the noise", "more than fifty readings"],
)
def test_a_load_that_does_not_change_is_refused(still, moving):
    assert orient_stress(moving, []).tolist() == moving.tolist()
    with refused("does not change", "which column"):
        orient_stress(still, [])


def offset(level, travel=10.0, flat=20, noise=0.0, creep=0.0, gauge_noise=0.0):
    """The load reads `level` while the platen travels, half way through a flat start. Both then rise by 100."""
    is_late = np.arange(flat) >= flat // 2
    stress = level + np.concatenate([creep * (np.arange(flat) > 2), path(5, 100), [-50]])
    strain = np.concatenate([travel * is_late + zigzag(flat, gauge_noise), travel + path(5, 100), [900]])
    return find_load_offset(stress, strain / 500 + 0.3, noise)


@pytest.mark.parametrize(
    ("level", "shown", "hidden"),
    [
        pytest.param(5, {"travel": 2.05}, {"travel": 2.03}, id="2% of the strain"),  # 2.04 / 102.04
        pytest.param(5, {"gauge_noise": 2.45}, {"gauge_noise": 2.55}, id="four times the gauge's noise"),
        pytest.param(5, {"flat": 8}, {"flat": 7}, id="eight readings"),
        pytest.param(0.5, {"noise": 0.49}, {"noise": 0.5}, id="above the noise"),
        pytest.param(-0.5, {"flat": 3, "noise": 0.16}, {"flat": 3, "noise": 0.17}, id="three times it, if not flat"),
    ],
)
def test_an_offset_shows_as_a_flat_start_along_which_the_platen_travels(level, shown, hidden):
    assert offset(level, **shown) == level
    assert offset(level, **hidden) == 0


@pytest.mark.parametrize(
    ("shown", "hidden", "options"),
    [(0.21, 0.19, {}), (24.9, 25, {}), (-0.21, -0.19, {"travel": 0}), (-0.21, -0.19, {"flat": 3})],
)
def test_an_offset_lies_between_a_500th_of_the_range_and_a_fifth_of_the_peak(shown, hidden, options):
    assert offset(shown, **options) == shown
    assert offset(hidden, **options) == 0


@pytest.mark.parametrize(("inside", "outside", "noise"), [(0.19, 0.21, 0), (1.9, 2.1, 0.5)])
def test_a_start_is_flat_within_a_500th_of_the_range_or_four_times_the_noise(inside, outside, noise):
    assert offset(5, creep=inside, noise=noise) == approx(5 + inside)
    assert offset(5, creep=outside, noise=noise) == 0


def test_a_preload_holds_the_platen_still():
    assert offset(0.5, travel=0) == 0


LOAD = path(0, 100)
STRAIN = LOAD + LOAD**2 / 200


def combined(load=LOAD, **channels):
    """The live channels and the notes. Both sides are scaled on the way, so that no rate is 1."""
    notes = []
    gauges = combine_transducers(load / 4, {name: values / 512 for name, values in channels.items()}, notes)
    return {name: 512 * values for name, values in gauges.channels.items()}, notes


def test_each_gauge_is_made_to_grow_from_zero():
    channels, notes = combined(a=7 - STRAIN, b=-9 - 1.2 * STRAIN)
    assert channels == {"a": approx(STRAIN), "b": approx(1.2 * STRAIN)}
    assert codes(notes) == ["sign"]
    assert notes[0].detail.endswith("in 'a', 'b'")


def test_gauges_of_opposite_signs_are_doubted():
    channels, notes = combined(a=STRAIN, b=-STRAIN)
    assert channels["b"] == approx(STRAIN)
    assert codes(notes) == ["sign", "transducer_reversed"]


def test_the_peak_must_be_the_third_reading_or_later():
    assert combined(floats(0, 1, 2, 1), a=floats(0, 1, 2, 3))[0]["a"] == approx([0, 1, 2, 3])
    with refused("starts at its greatest load", "row order"):
        combined(floats(0, 2, 1, 0), a=floats(0, 1, 2, 3))


@pytest.mark.parametrize(
    ("rates", "live"),
    [
        ((0.101, 1), "ab"),
        ((0.099, 1), "b"),
        ((0.2, 1, 30), "abc"),
        ((0.099, -1, 30), "bc"),
        ((0, 0, 1), "c"),
        ((0,), ""),
    ],
)
def test_a_gauge_with_under_a_tenth_of_the_median_travel_is_dead(rates, live):
    channels, notes = combined(**{name: rate * STRAIN for name, rate in zip("abc", rates, strict=False)})
    assert "".join(channels) == live
    assert codes(notes).count("dead_transducer") == (len(rates) - len(live) if live else 0)


@pytest.mark.parametrize(("amplitude", "live"), [(50, "a"), (51, "")])
def test_a_gauge_must_correlate_with_the_load_by_a_half(amplitude, live):
    # The load has a deviation of 29.15, and r is a half under errors of √3 times that, 50.5.
    assert "".join(combined(a=300 + LOAD + amplitude * (-1) ** LOAD)[0]) == live


@pytest.mark.parametrize(("bending", "is_doubted"), [(0.24, False), (0.26, True)])
def test_gauges_disagree_when_they_differ_by_half_their_mean(bending, is_doubted):
    after = floats(500, 900)  # what follows the peak does not count
    a, b = np.append((1 + bending) * STRAIN, after), np.append((1 - bending) * STRAIN, -after)
    _, notes = combined(np.append(LOAD, [99, 98]), a=a, b=b)
    assert codes(notes) == ["transducers_disagree"] * is_doubted
    assert all("differ by 52%" in note.detail for note in notes)


def test_the_crosshead_is_left_out_before_signs_are_compared():
    channels, notes = combined(a=STRAIN, x=-STRAIN - LOAD)
    assert (list(channels), codes(notes)) == (["a"], ["sign", "stroke_among_gauges"])


REZEROED = ["rezeroed", "transducer_rezeroed"]


def stepped(step, at=50, count=101, zero=200, load_step=None):
    """A gauge that reads the load, but for one step on the way to a reading. The load's own step may be stated."""
    load, is_after = np.linspace(0, 100, count), np.arange(count) >= at
    values = zero + load + (step - load[1]) * is_after
    if load_step is not None:
        load = load + (load_step - load[1]) * is_after
    return combined(load, a=values)


def test_a_slip_backwards_is_removed():
    channels, notes = stepped(-20)
    assert channels["a"] == approx(LOAD)
    assert codes(notes) == REZEROED
    assert "in 'a' was removed, at 50% of" in notes[0].detail


def test_a_jump_forward_is_left_as_recorded():
    channels, notes = stepped(21)
    assert channels["a"] == approx(LOAD + 20 * (LOAD >= 50))
    assert codes(notes) == ["transducer_jump"]


@pytest.mark.parametrize(
    ("jump", "none"),
    [
        pytest.param((10.1,), (10,), id="ten usual steps"),
        pytest.param((3.1, 500, 1001), (2.9, 500, 1001), id="3% of the travel"),
        pytest.param((20, 98), (20, 99), id="up to 98% of the load"),
        pytest.param((20, 50, 101, 200, 3.9), (20, 50, 101, 200, 4.5), id="the load explains under a fifth"),
    ],
)
def test_what_counts_as_a_jump(jump, none):
    assert codes(stepped(*jump)[1]) == ["transducer_jump"]
    assert stepped(*none)[1] == []


@pytest.mark.parametrize(("count", "is_removed"), [(21, True), (20, False)])
def test_a_step_shows_only_among_twenty(count, is_removed):
    load = LOAD[:count]
    _, notes = combined(load, a=STRAIN[:count] - 90 * (load >= 2) + 88)
    assert ("rezeroed" in codes(notes)) == is_removed


@pytest.mark.parametrize(
    ("removed", "kept"),
    [
        pytest.param((49.5, 50, 101, -89), (50.5, 50, 101, -89), id="forward, to within a fifth of it from zero"),
        pytest.param((-20, 98), (-20, 99), id="backwards, up to 98% of the load"),
        pytest.param((-20, 50, 101, 200, 2), (-20, 50, 101, 200, 2.1), id="backwards, within 2% of the load"),
    ],
)
def test_which_steps_are_removed(removed, kept):
    assert codes(stepped(*removed)[1]) == REZEROED
    assert "rezeroed" not in codes(stepped(*kept)[1])


@pytest.mark.parametrize("height", [30, -30])
def test_both_sides_of_a_glitch_are_removed(height):
    channels, notes = combined(a=200 + LOAD + height * (LOAD == 50))
    assert channels["a"] == approx(LOAD)
    assert codes(notes) == REZEROED
    assert "at 50%, 51% of" in notes[0].detail


def test_only_the_first_five_steps_are_listed():
    _, notes = combined(a=900 + LOAD - 30 * (LOAD // 15))
    assert "at 15%, 30%, 45%, 60%, 75% of" in notes[0].detail


@pytest.mark.parametrize("at", [1, 70])
def test_a_step_is_replaced_at_the_rate_of_the_ten_readings_on_each_side(at):
    # Reading k of the strain follows a step of 1 + (2k − 1)/200, so the mean of the steps around it is its own.
    # The first has only later ones, 2 to 11, whose mean is 0.055 more than its own.
    channels, _ = combined(a=300 + STRAIN - 50 * (at <= LOAD))
    assert channels["a"] == approx(STRAIN + 0.055 * (at == 1) * (LOAD > 0))


def test_a_step_in_a_hold_is_removed_whole():
    load = np.concatenate([LOAD[:50], np.full(30, 50), LOAD[50:]])
    assert combined(load, a=200 + load - 20 * (np.arange(131) > 65))[0]["a"] == approx(load)


def test_the_jerk_of_a_gauge_taken_off_is_no_rezeroing():
    channels, notes = combined(a=STRAIN, b=np.where(LOAD > 60, -200, 1.2 * STRAIN))
    assert channels["b"] == approx(1.2 * STRAIN)
    assert codes(notes) == ["bridged", "transducer_stopped"]


def test_a_slip_before_a_gauge_stops_is_still_removed():
    channels, notes = combined(a=200 + LOAD.clip(max=70) - 20 * (LOAD >= 30))
    assert channels["a"][:65] == approx(LOAD[:65])
    assert codes(notes) == [*REZEROED, "gauges_stopped"]


def test_the_jump_of_a_freed_gauge_is_no_crack():
    channels, notes = combined(a=STRAIN, b=200 + np.where((LOAD > 30) & (LOAD < 60), STRAIN[30], STRAIN))
    assert channels["b"] == approx(STRAIN)
    assert codes(notes) == ["bridged", "transducer_stopped"]


def test_a_gauge_that_turns_back_takes_its_sign_from_before_it_turns():
    turning = 45 - np.abs(LOAD - 45)
    channels, notes = combined(a=STRAIN, b=turning)
    assert channels["b"] == approx(turning)
    assert "'b' turns back" in detail(notes, "transducer_turns_back")


def test_gauges_are_compared_only_while_they_work():
    _, notes = combined(a=STRAIN.clip(max=STRAIN[60]), b=1.7 * STRAIN.clip(max=STRAIN[60]))
    assert codes(notes) == ["gauges_stopped", "transducers_disagree"]
    assert "differ by 52%" in notes[1].detail  # 0.7 / 1.35
