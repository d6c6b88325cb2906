"""Spikes and noise on a ramp of 100 MPa, on each side of each limit."""

import numpy as np
import pytest
from compression_cases import codes, detail, path, zigzag
from pytest import approx

from masoncal.compression.load_noise import steadied


def ramp(count=1001):
    """It bends a little, as its equal steps would pass for those of a coarse load cell."""
    x = np.linspace(0, 1, count)
    return 99 * x + x**2


def spiked(height, at=(500,), count=1001):
    stress = ramp(count)
    stress[list(at)] += height
    return stress


def steady(stress, **channels):
    notes = []
    return steadied(stress, channels, notes), notes


def found(stress, **channels):
    return codes(steady(stress, **channels)[1])


GLITCH = ["spikes", "glitch"]


@pytest.mark.parametrize("stress", [ramp(), -ramp(), np.ones(100), path(0, 60, 20, 100, 0)])
def test_a_clean_load_and_its_corners_are_kept(stress):
    result, notes = steady(stress)
    assert (result.tolist(), notes) == (stress.tolist(), [])


@pytest.mark.parametrize("scale", [1, -1, 0.01])
@pytest.mark.parametrize("height", [30, -300])
@pytest.mark.parametrize("at", [3, 500, 997])
def test_a_spike_is_replaced_by_the_running_median(height, scale, at):
    stress = scale * spiked(height, [at])
    result, notes = steady(stress)
    assert result / scale == approx(ramp(), abs=0.11)  # the median is the neighbouring reading
    assert np.flatnonzero(result != stress).tolist() == [at]
    assert codes(notes) == GLITCH
    assert notes[1].detail.endswith(f"at reading {at + 1}")


@pytest.mark.parametrize(("count", "expected"), [(60, GLITCH), (59, [])])
def test_a_spike_needs_sixty_readings(count, expected):
    assert found(spiked(30, [30], count)) == expected


@pytest.mark.parametrize("sign", [1, -1])
def test_a_spike_stands_one_percent_of_the_range_from_the_median(sign):
    assert found(spiked(sign * 1.15)) == GLITCH
    assert found(spiked(sign * 1.05)) == []


@pytest.mark.parametrize(("height", "expected"), [(2.1, ["spikes", "smoothed", "glitch"]), (1.9, ["smoothed"])])
def test_a_spike_is_four_times_the_noise(height, expected):
    stress = np.concatenate([ramp() + zigzag(1001, 0.5), np.full(41, 100)])
    stress[-20] += height
    assert found(stress) == expected


@pytest.mark.parametrize(("steps", "is_spike"), [(3, True), (2, False)])
def test_a_coarse_load_cell_may_flicker_by_two_steps(steps, is_spike):
    stress = 2 * np.repeat(path(0, 50), 20)
    stress[510] += 2 * steps
    assert ("spikes" in found(stress)) == is_spike


@pytest.mark.parametrize("sign", [1, -1])
def test_a_spike_leaps_both_ways_by_two_and_a_half_usual_steps(sign):
    # The usual step is 1, and the shorter leap is the height less that.
    assert found(spiked(sign * 3.6, [50], 101)) == GLITCH
    assert found(spiked(sign * 3.4, [50], 101)) == []


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize(("foot", "is_spike"), [(8.5, True), (9.5, False)])
def test_a_spike_leaps_by_a_quarter_of_its_height(foot, is_spike, order):
    # Readings under a third of the height are no part of it, so the leap is from the foot to 16.5: 8 or 7 of 30.
    stress = np.append(ramp(), np.full(41, 100))
    stress[-20:-17] += [foot, 16.5, 30][::order]
    result, _ = steady(stress)
    assert result[-20:-17] - 100 == approx([foot, 0, 0][::order] if is_spike else [foot, 16.5, 30][::order])


@pytest.mark.parametrize(("count", "longest"), [(301, 5), (2001, 10), (5001, 15)])
def test_a_spike_lasts_up_to_half_a_percent_of_the_readings_but_from_five_to_fifteen(count, longest):
    assert steady(spiked(30, range(150, 150 + longest), count))[0] == approx(ramp(count), abs=2)
    assert steady(spiked(30, range(150, 151 + longest), count))[0][150] == approx(ramp(count)[150] + 30)


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("noise", "answer", "is_spike"), [(0, 2.9, True), (0, 3.1, False), (1, 5.9, True), (1, 6.1, False)]
)
def test_a_dip_is_real_if_a_gauge_answers_three_tenths_of_it_and_six_times_its_noise(noise, answer, is_spike, sign):
    gauge = ramp() + zigzag(1001, noise) * (np.abs(np.arange(1001) - 500) > 9)
    gauge[501] -= answer
    stress, gauge = np.append(spiked(-10, [500, 501]), [99, 98]), np.append(gauge, [900, 900])
    assert found(sign * stress, dead=0 * gauge, live=gauge / 500) == GLITCH * is_spike


def test_a_leap_upward_is_a_spike_whatever_the_gauges_do():
    assert found(spiked(10), live=spiked(10)) == GLITCH


def test_three_spikes_make_a_load_noisy():
    two, three = (steady(spiked(30, at))[1] for at in ([200, 500], [200, 500, 800]))
    assert (codes(two), codes(three)) == (GLITCH, ["spikes", "smoothed", "noisy_load"])
    assert two[1].detail.endswith("reading 201")
    assert "has 3 spikes" in three[2].detail


@pytest.mark.parametrize("lasting", [1, 8])
@pytest.mark.parametrize(
    ("noise", "expected"), [(0.34, []), (0.36, ["smoothed"]), (0.69, ["smoothed"]), (0.72, ["smoothed", "noisy_load"])]
)
def test_noise_is_smoothed_and_then_doubted(noise, expected, lasting):
    # Noise that lasts is looked for at a hundredth of the 800 readings from 10% to 90% of the load.
    stress = ramp(1009) + np.repeat(zigzag(1009, noise), lasting)[:1009]
    _, notes = steady(stress)
    assert codes(notes) == expected
    assert all("0.7% of its range" in note.detail for note in notes[1:])


@pytest.mark.parametrize(("steps", "is_doubted"), [(148, True), (156, False)])
def test_three_quarters_of_a_coarse_step_is_rounding_and_no_noise(steps, is_doubted):
    # Two steps up and one down pass for a noise of 3 / (0.6745 √6) = 1.816 steps. 1.066 is 0.7% of 152.
    stress = np.cumsum([0, *[2, -1] * steps]) / 2
    assert ("noisy_load" in found(stress)) == is_doubted


@pytest.mark.parametrize(("count", "width"), [(61, 7), (1011, 101), (12_001, 1001)])
def test_the_widest_smoothing_is_an_eighth_of_the_ramp(count, width):
    stress = 50 + ramp(count) + zigzag(count, 1) * (1 if count > 100 else 0.5)
    assert f"up to {width} readings" in detail(steady(stress)[1], "smoothed")


@pytest.mark.parametrize(("count", "expected"), [(45, ["smoothed"]), (37, [])])
def test_a_ramp_of_under_32_readings_is_not_smoothed(count, expected):
    stress = np.append(ramp(count), np.full(40, 100))
    assert found(stress + zigzag(len(stress), 0.5)) == expected


NOISE = np.random.default_rng(0).normal(0, 0.5, 1500).clip(-1.2, 1.2)  # so that no reading is a spike


def test_on_a_smooth_stretch_the_load_is_the_parabola_through_its_neighbours():
    stress = ramp(1011) + NOISE[:1011]
    result, _ = steady(-stress)
    expected = [np.polyfit(np.arange(-50, 51), stress[row - 50 : row + 51], 2)[-1] for row in range(100, 900, 50)]
    assert -result[100:900:50] == approx(expected)


def test_smoothing_keeps_a_sudden_failure_sharp():
    true = np.append(ramp(1011), np.full(200, 40))
    result, _ = steady(true + NOISE[:1211])
    assert np.abs(result - true).max() < 2  # four times the noise
    assert (result - true).std() < 0.2


def test_a_spike_is_found_after_a_corner():
    stress = path(0, 60, 20, 100)
    stress[150] += 30
    assert steady(stress)[0] == approx(path(0, 60, 20, 100), abs=1)
