"""How a test ends, and drops on the way up, on each side of each limit.

Strains are given here in MPa: as the stress that would cause them elastically, at a modulus of 500 MPa.
"""

from dataclasses import astuple

import numpy as np
import pytest
from compression_cases import floats, path, zigzag
from pytest import approx

from masoncal.compression.failure import find_drops, how_it_ends, stopped_short

MODULUS = 500


def ending(*after, start=0, step=0.5, load_noise=0.0, gauge_noise=0.0):
    """A line to 100 MPa, and then readings of the stress and of the strain gained since."""
    line = np.linspace(start, 100, round((100 - start) / step) + 1)
    strain = line + zigzag(len(line), gauge_noise)
    stress, gained = np.reshape(after, (-1, 2)).T
    strain = np.append(strain, strain[-1] + gained) / MODULUS + 0.3
    return how_it_ends(np.append(line, stress), strain, np.arange(len(line)), load_noise)


def test_a_straight_record_that_just_stops_could_be_anything():
    assert ending() == "unknown"


@pytest.mark.parametrize(
    ("failing", "sound", "options"),
    [
        pytest.param([(97.9, 20)], [(98, 20)], {}, id="a drop of 2%"),
        pytest.param([(96.9, 20)], [(97.1, 20)], {"load_noise": 0.5}, id="a drop of six times the noise"),
        pytest.param([(96, 10.1)], [(96, 9.9)], {}, id="shortening of 2.5 times the loss"),
        pytest.param([(96, 10.1)], [(96, 9.9)], {"start": 50}, id="after a preload too"),
        pytest.param([(96, 11.05)], [(96, 10.95)], {"gauge_noise": 0.2}, id="and five times the gauge's noise"),
        pytest.param([(99.4, 20), (96, 20)], [(99.5, 20), (96, 20)], {}, id="creep within 0.5% of the top"),
        pytest.param([(99.05, 20), (96, 20)], [(99.15, 20), (96, 20)], {"load_noise": 0.3}, id="or within the noise"),
        pytest.param([(91.9, 0)], [(92, 0)], {}, id="8% lost at once"),
        pytest.param([(95.9, 0)], [(96.1, 0)], {"start": 50}, id="8% of the rise"),
        pytest.param([(95, 5), (85, 3.1)], [(95, 5), (85, 2.9)], {}, id="a fifth of the step's spring back"),
        pytest.param([(95, -2.9), (85, -2.9)], [(95, -3.1), (85, -3.1)], {}, id="a fifth of the whole spring back"),
        pytest.param([(95, 0), (90, 0), (84.9, 0)], [(95, 0), (90, 0), (85, 0)], {}, id="more than relaxation"),
        pytest.param([(95, 2), (90, 1.1), (84, 2)], [(95, 2), (90, 0.9), (84, 2)], {}, id="a spring back of 1%"),
        pytest.param(
            [(95, 2), (90, 0.3), (84, 2)], [(95, 2), (90, 0.1), (84, 2)], {"gauge_noise": 0.3}, id="or of the noise"
        ),
    ],
)
def test_a_specimen_gives_way_when_it_loses_load_and_does_not_spring_back(failing, sound, options):
    assert ending(*failing, **options) == "failed"
    assert ending(*sound, **options) == "unknown"


@pytest.mark.parametrize(("last", "expected"), [(70.5, "halted"), (70, "unknown")])
def test_a_load_let_down_over_five_readings_above_70_percent_was_halted(last, expected):
    assert ending(*[(stress, stress - 100) for stress in (95, 90, 85, 80, last, 40, 0)]) == expected


@pytest.mark.parametrize(("step", "needed"), [(10, 5), (2, 5), (0.5, 5), (0.1, 10), (0.02, 47)])
def test_a_hold_lasts_five_readings_and_a_fifteenth_of_the_approach(step, needed):
    # The approach runs from 85 to 99 MPa: 139 readings in steps of 0.1, and 699 in steps of 0.02.
    assert ending(*[(100, 0)] * needed, step=step) == "halted"
    assert ending(*[(100, 0)] * (needed - 1), step=step) == "unknown"


def test_a_hold_cannot_be_told_without_a_reading_on_the_approach():
    assert ending(*[(100, 0)] * 9, step=20) == "unknown"


@pytest.mark.parametrize("step", [0.5, 0.25])
@pytest.mark.parametrize(("rate", "expected"), [(0.49, "halted"), (0.51, "unknown")])
def test_in_a_hold_the_strain_slows_to_under_half_its_rate(rate, expected, step):
    assert ending(*[(100, rate * step * count) for count in range(1, 9)], step=step) == expected


@pytest.mark.parametrize(
    ("inside", "outside", "options"),
    [(99, 98.9, {}), (98.85, 98.75, {"load_noise": 0.2}), (99.55, 99.45, {"start": 50})],
)
def test_a_held_load_may_sag_by_one_percent_and_its_noise(inside, outside, options):
    assert ending(*[(100, 0)] * 2, *[(inside, 0)] * 3, **options) == "halted"
    assert ending(*[(100, 0)] * 2, *[(outside, 0)] * 3, **options) == "unknown"


@pytest.mark.parametrize(("sag", "expected"), [(1.35, "halted"), (1.45, "unknown")])
def test_the_top_is_wider_by_twice_the_noise_of_the_rise(sag, expected):
    line = path(0, 100) + zigzag(101, 0.2)
    stress = np.append(line, line[-1] - floats(0, 0, 0, sag, sag))
    assert how_it_ends(stress, np.append(path(0, 100), [100] * 5), np.arange(101), 0.0) == expected


def bending(near, top, climbing=20, at_top=5, start=0, loop_at=None):
    """The compliance grows `near` times at 94% of the rise and `top` times at 99%, and the record stops at 100%.

    The strain then totals 94 + 5 near + top. `climbing` and `at_top` count the readings in those two stretches.
    """
    share = np.concatenate([path(0, 93), np.linspace(94, 99, climbing + 1)[:-1], np.linspace(99, 100, at_top)])
    strain = np.interp(share, [0, 94, 99, 100], np.cumsum([0, 94, 5 * near, top]))
    rising = np.flatnonzero(share != loop_at)
    return how_it_ends(start + 2 * share, strain / MODULUS + 0.3, rising, 0.0)


@pytest.mark.parametrize("start", [0, 50])
@pytest.mark.parametrize(
    ("failing", "sound"),
    [
        pytest.param((2, 3.8), (2, 3.75), id="the last 1% takes 3.5% of the strain"),  # 3.77 / 107.77
        pytest.param((1.13, 6), (1.11, 6), id="the curve bends before it"),
        pytest.param((1.36, 6, 20, 7), (1.34, 6, 20, 7), id="and more so if the load stalls"),
        pytest.param((1.2, 6, 20, 6), (1.2, 6, 20, 7), id="which takes 1.5 times the readings"),
        pytest.param((4, 6.1), (4, 5.9), id="the top bends by half again"),
        pytest.param((40, 40.3), (40, 39.9), id="or takes 12% of the strain"),  # 40.09 / 334.09
        pytest.param((1, 6, 4), (1, 6, 5), id="in four readings a kink does not show"),
    ],
)
def test_a_top_that_bends_over_by_degrees_is_a_peak(failing, sound, start):
    assert bending(*failing, start=start) == "failed"
    assert bending(*sound, start=start) == "unknown"


@pytest.mark.parametrize(("loop_at", "expected"), [(91, "failed"), (90, "unknown")])
def test_a_loop_in_the_last_tenth_hides_a_kink(loop_at, expected):
    assert bending(1, 6, loop_at=loop_at) == expected


@pytest.mark.parametrize(("reach", "expected"), [(1, "failed"), (0.7, "unknown")])
def test_a_parabola_has_failed_at_its_vertex(reach, expected):
    x = np.linspace(0, reach, 301)
    assert how_it_ends(20 * (2 * x - x**2), 0.002 * x, np.arange(301), 0.0) == expected


def test_a_test_stops_short_under_85_percent_of_the_median_strength():
    assert stopped_short(floats(16.9, 17, 30), floats(5, 20, 21)).tolist() == [True, False, False]
    assert stopped_short(floats(1, 2), floats()).tolist() == [False, False]


def drops(level, *dip, load_noise=0.0):
    """A line to 200 MPa. At the level come these readings of the stress lost and the strain gained, which stays."""
    lost, gained = np.array(dip, dtype=float).T
    stress = np.concatenate([path(0, level), level - lost, path(level, 200)])
    strain = np.concatenate([path(0, level), level + gained, path(level, 200) + gained[-1]])
    rising = np.delete(np.arange(len(stress)), np.arange(level + 1, level + len(dip) + 2))
    return find_drops(stress, strain / MODULUS + 0.3, rising, load_noise)


def test_a_drop_has_its_level_its_depth_and_the_strain_until_it_recovers():
    (drop,) = drops(150, (10, 2), (30, 4), (20, 7))
    assert astuple(drop) == approx((150, 30, 7 / MODULUS))


@pytest.mark.parametrize(
    ("found", "none"),
    [
        pytest.param((150, (4.1, 9)), (150, (4, 9)), id="2% of the peak"),
        pytest.param((5, (6, 9)), (4, (6, 9)), id="from above 2% of the peak"),
        pytest.param((195, (6.1, 9)), (195, (5.9, 9)), id="3% near the peak"),
        pytest.param((194, (5, 9)), (195, (5, 9)), id="near is above 97%"),
        pytest.param((150, (3, 0), (6, 6.1)), (150, (3, 0), (6, 5.9)), id="shortening as much as the loss"),
        pytest.param((150, (4.1, 0), (6, 0)), (150, (3.9, 0), (6, 0)), id="or a sudden loss"),
        pytest.param((150, (10, -1.9)), (150, (10, -2.1)), id="without a spring back"),
        pytest.param(
            (150, (1, 13), (2.1, 13), (6, 13)), (150, (1, 13), (2, 13), (6, 13)), id="creep within 1% is no shortening"
        ),
        pytest.param(
            (150, (1, 0), (1, 0), (1, 9), (3, 9), (6, 9)),
            (150, (1, 0), (1, 0), (1, 9), (1, 9), (3, 9), (6, 9)),
            id="judged by the last three readings",
        ),
        pytest.param((150, (3, 0), (6, 9), (5, 9)), (150, (3, 0), (6, 0), (5, 9)), id="before the load turns"),
    ],
)
def test_what_counts_as_a_drop(found, none):
    assert len(drops(*found)) == 1
    assert drops(*none) == []


def test_a_drop_must_be_eight_times_the_noise():
    assert len(drops(150, (8.1, 20), load_noise=1)) == 1
    assert drops(150, (7.9, 20), load_noise=1) == []


def test_each_drop_is_found_and_a_loop_is_passed_over():
    stress = path(0, 1, 0, 20, 10, 40, 30, 70, 50, 100)
    steps = np.diff(stress)
    # The first two dips spring back. In the others the specimen shortens as much on the way down as on the way up.
    strain = np.append(0, np.cumsum(np.where(np.arange(len(steps)) < 40, steps, np.abs(steps))))
    found = find_drops(stress / 128, strain, np.flatnonzero(stress == np.maximum.accumulate(stress)), 0.0)
    assert [astuple(drop) for drop in found] == [(40 / 128, 10 / 128, 20), (70 / 128, 20 / 128, 40)]
