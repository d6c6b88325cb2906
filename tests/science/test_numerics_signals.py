"""Turning points, noise and glitches of short series that can be followed by eye."""

import numpy as np
import pytest
from pytest import approx

from masoncal.numerics import signals


def floats(values):
    return np.array(values, dtype=float)


@pytest.mark.parametrize(
    ("values", "dead_band", "turns"),
    [
        ([0, 2, 5, 1, -4, 0, 3], 1, [2, 4]),
        ([9, 5, 8, 2], 1, [1, 2]),
        ([0, 5, 4, 6, 0], 1, [3]),  # a retreat of just the dead band is a slip
        ([0, 5, 3.9, 6, 0], 1, [1, 2, 3]),
        ([0, -5, -4.5, -5.2, 0], 1, [3]),
        ([0, 0.3, 0.1, 0.4, 0.35, 0.5, 0], 0.1, [1, 2, 5]),
        ([0, 5, 4.5, 5, 0], 1, [1]),  # the first of equal extremes
        ([0, 5, 5, 5, 0], 1, [3]),  # the end of a hold
        ([10, 9.5, 15, 14.5], 1, []),
        ([0, 5, 0], 1, [1]),
        ([0, 1, 2], 0, []),
        ([3, 3, 3], 0, []),
    ],
)
def test_reversals(values, dead_band, turns):
    found = signals.reversals(floats(values), dead_band)
    assert found.tolist() == turns and found.dtype == np.intp


def test_noise_is_the_median_second_difference_over_that_of_unit_noise():
    """That is 0.6745 √6. The second differences here are 6, −12 and 9, and a ramp adds nothing to them."""
    values = floats([0, 0, 6, 0, 3]) + 50 * np.arange(5)
    assert signals.noise_level(values) == approx(9 / (0.6745 * 6**0.5))
    assert signals.noise_level(values[:4]) == 0


def test_white_noise_is_measured_on_a_long_smooth_series():
    values = 100 * np.sin(np.linspace(0, 3, 5000)) + np.random.default_rng(0).normal(0, 0.2, 5000)
    assert signals.noise_level(values) == approx(0.2, rel=0.15)


@pytest.mark.parametrize(
    ("values", "step"),
    [
        ([0, 0.5, 1.25], 0.25),  # steps of two and of three counts
        ([0, 0.25, 0.25, 0], 0.25),
        ([0, 0.1, 0.2, 0.1 + 0.2, 0.5], 0.1),  # binary rounding is no step
        ([0, 1000, 2000.01], 0.01),
        ([0, 1000, 2000.0001], 0),
        ([0, 2, 4, 6], 0),  # an even ramp says nothing of the instrument
        ([5, 5], 0),
        ([5], 0),
    ],
)
def test_resolution(values, step):
    assert signals.resolution(floats(values)) == approx(step)


def mended(values, changes):
    """The readings that are replaced, and what replaces them."""
    values = floats(values)
    values[list(changes)] = list(changes.values())
    found = signals.without_glitches(values, "load", [])
    return {index: found[index] for index in np.flatnonzero(found != values).tolist()}


def test_a_glitch_is_replaced_by_its_neighbours_mean_and_noted():
    values, notes = np.arange(40.0), []
    values[[1, 20, 38]] = 90, -70, 90
    assert signals.without_glitches(values, "load", notes).tolist() == list(range(40))
    assert [(note.kind, note.code) for note in notes] == [("correction", "glitch"), ("flag", "glitch")]
    assert "the load of reading 2, 21, 39 was" in notes[0].detail and notes[1].detail.startswith("3 single readings")


def test_only_the_first_ten_glitches_are_named():
    values, notes = np.arange(400.0), []
    values[9:119:10] = 900
    signals.without_glitches(values, "load", notes)
    assert "90, 100 was" in notes[0].detail and notes[1].detail.startswith("11 single")


def test_a_series_of_under_30_readings_is_left_alone():
    assert mended(range(29), {15: 90}) == {}
    assert mended(range(30), {15: 90}) == {15: 15}


@pytest.mark.parametrize("scale", [0.001, 1])
@pytest.mark.parametrize(("leap", "is_glitch"), [(4.4, False), (4.6, True)])
def test_a_glitch_leaps_by_a_twentieth_of_the_range(leap, is_glitch, scale):
    """The 5% and 95% quantiles are 105 and 195."""
    values = np.arange(100.0, 201)
    values[48:53] = 150
    assert bool(mended(values * scale, {50: (150 + leap) * scale})) == is_glitch


@pytest.mark.parametrize(("reading", "expected"), [(12, {}), (12.1, {20: 1})])
def test_a_glitch_leaps_five_times_as_far_as_its_neighbours_differ(reading, expected):
    assert mended([0] * 20 + [2] * 20, {20: reading}) == expected


@pytest.mark.parametrize("beside", [18, 22])
@pytest.mark.parametrize(("reading", "expected"), [(20, {}), (20.5, {20: 0})])
def test_a_glitch_leaps_ten_times_as_far_as_the_steps_beside_it(beside, reading, expected):
    values = np.where(np.arange(40) <= 18 if beside == 18 else np.arange(40) >= 22, 2, 0)
    assert mended(values, {20: reading}) == expected


@pytest.mark.parametrize(("reading", "expected"), [(12, {}), (12.2, {20: 0})])
def test_a_glitch_leaps_ten_times_as_far_as_the_noise(reading, expected):
    """Readings that alternate between 0 and 1 have a noise of 2 / (0.6745 √6) = 1.21."""
    values = np.arange(40) % 2
    values[18:23] = 0
    assert mended(values, {20: reading}) == expected


def test_a_step_a_pair_and_a_sharp_turn_are_no_glitches():
    notes = []
    for values in ([0] * 20 + [50] * 20, [0] * 20 + [50, 50] + [0] * 20, [0, 10, 20, 10] * 10):
        assert signals.without_glitches(floats(values), "load", notes).tolist() == values
    assert notes == []


def test_the_least_squares_line():
    """Σ(x − 0.2) y = 0.3 and Σ(x − 0.2)² = 0.02."""
    assert signals.line_through(floats([0.1, 0.2, 0.3]), floats([1, 4, 4])) == approx((15, 0), abs=1e-12)
    assert signals.line_through(floats([2, 4]), floats([1, 0])) == approx((-0.5, 2))
    assert np.isnan(signals.line_through(floats([2, 2]), floats([1, 4]))).all()


def test_runs():
    assert signals.runs(np.array([1, 1, 0, 1, 0, 0, 1], dtype=bool)) == [(0, 2), (3, 4), (6, 7)]
    assert signals.runs(np.zeros(3, dtype=bool)) == []
