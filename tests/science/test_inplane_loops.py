"""Half cycles of polygonal loops, whose areas and secants are worked by hand."""

import numpy as np
import pytest
from pytest import approx
from support import path, refused
from wall_cases import codes, floats

from masoncal.inplane.loops import Loops, reduce_loops

# Elastic at 20 kN/mm up to 40 kN, then plastic: to 10 mm, to −10 mm, to 10 mm again, and unloaded.
FORCE = floats(0, 40, 40, -40, -40, 40, 40, 0)
DISPLACEMENT = floats(0, 2, 10, 6, -10, -6, 10, 8)


def elastic(targets, **options):
    displacement = path(targets, 2)
    return reduce_loops(10 * displacement, displacement, **options)


def amplitudes(loops):
    return loops.displacement[loops.extremes].tolist()


@pytest.mark.parametrize("scale", [1, 0.001])
def test_the_loops_of_an_elastic_plastic_wall(scale):
    """Between zero crossings it slides 8 mm, and then 16 mm each way, at 40 kN."""
    loops = reduce_loops(scale * FORCE, scale * DISPLACEMENT)
    assert loops.extremes.tolist() == [2, 4, 6] and loops.is_table is False and not loops.notes
    assert loops.stiffness == approx([4, 4, 4])
    assert loops.energy / scale**2 == approx([320, 640, 640])
    assert loops.total_energy / scale**2 == approx(1600)
    assert loops.damping == approx(floats(320, 640, 640) / (np.pi * 40 * 10))


def test_a_zero_crossing_is_interpolated():
    """Up to (4, 30) takes in 30 + 60. The way down gives back 20 to (3, 10), and 7.5 to the crossing at 1.5 mm."""
    loops = reduce_loops([0, 30, 30, 10, -10], [0, 2, 4, 3, 0])
    assert loops.energy == approx([30 + 60 - 20 - 7.5])


def test_a_loop_that_does_not_close_has_no_energy():
    loops = reduce_loops([*FORCE[:-1], 20], [*DISPLACEMENT[:-1], 9])
    assert loops.energy == approx([320, 640, np.nan], nan_ok=True)


def test_a_force_within_rounding_of_zero_closes_a_loop():
    assert reduce_loops([*FORCE[:-1], 1e-8], DISPLACEMENT).energy == approx([320, 640, 640])


def test_an_extreme_whose_force_is_not_with_its_displacement_has_no_damping():
    loops = Loops(floats(10, 10, 0), floats(2, -2, 2), False, np.arange(3), np.ones(3, bool), floats(5, 5, 5), [])
    assert loops.damping == approx([5 / (20 * np.pi), np.nan, np.nan], nan_ok=True)


@pytest.mark.parametrize("origin", [[], [0]])
def test_a_table_of_extremes_is_taken_row_by_row(origin):
    loops = reduce_loops([*origin, 3, -2, 4], [*origin, 0.1, -0.1, 0.3])
    assert loops.is_table is True and amplitudes(loops) == [0.1, -0.1, 0.3]
    assert loops.stiffness == approx([30, 25, 15])
    assert loops.stabilised.tolist() == [True] * 3 and loops.stabilised.dtype == bool
    assert np.isnan([*loops.energy, loops.total_energy]).all() and loops.notes == []


@pytest.mark.parametrize("displacement", [[1, 2, -2, 2], [0, 2, 0, -2], [2, -2, 1, 2]])
def test_a_record_that_once_stays_on_its_side_is_no_table(displacement):
    assert not reduce_loops(displacement, displacement).is_table


def test_a_reversed_transducer_is_turned_with_its_stated_offset():
    loops = reduce_loops(FORCE, 3 - DISPLACEMENT, displacement_offset_mm=3)
    assert loops.displacement == approx(DISPLACEMENT)
    assert codes(loops.notes) == ["sign", "displacement_offset"]


def test_a_glitch_is_mended_in_either_channel():
    displacement = path([10, -10, 0])
    force = 10 * displacement
    force[50], displacement[150] = 900, 90
    loops = reduce_loops(force, displacement)
    assert amplitudes(loops) == [10, -10] and loops.force.max() == 100
    mended = [note.detail for note in loops.notes if note.kind == "correction"]
    assert "the force of reading 51" in mended[0] and "the displacement of reading 151" in mended[1]


@pytest.mark.parametrize(
    ("first", "options", "count"),
    [(1.1, {}, 4), (0.9, {}, 2), (0.9, {"dead_band": 0.005}, 4), (1.1, {"dead_band_mm": 2}, 2)],
)
def test_a_cycle_within_the_dead_band_does_not_count(first, options, count):
    assert len(elastic([first, -first, 100, -100, 0], **options).extremes) == count


@pytest.mark.parametrize(
    ("readings", "ripple", "first", "count"),
    [(201, 0.1, 1.4, 2), (201, 0.1, 1.5, 4), (200, 0.1, 1.05, 4), (201, 0.3, 2.9, 2), (201, 0.3, 3.1, 4)],
)
def test_noise_widens_the_dead_band_of_a_long_record_up_to_threefold(readings, ripple, first, count):
    """Six deviations of a ripple of ±0.1 mm are 6 × 0.4 / (0.6745 √6) = 1.45 mm. The dead band is 1 mm."""
    steps = np.arange(readings - 5)
    cycle = np.interp(steps / steps[-1], [0, 0.25, 0.75, 1], [0, 100, -100, 0]) + ripple * (-1) ** steps
    displacement = np.append(first * floats(0, 0.5, 1, 0, -1), cycle)
    assert len(reduce_loops(displacement, displacement, displacement_offset_mm=0).extremes) == count


@pytest.mark.parametrize(
    ("end", "count", "notes"),
    [(-1.81, 4, []), (-1.8, 3, ["unfinished_half_cycle"]), (-0.05, 3, ["unfinished_half_cycle"]), (-0.04, 3, [])],
)
def test_the_end_counts_from_nine_tenths_of_the_last_amplitude_on_its_side(end, count, notes):
    loops = elastic([4, -2, 4, end])
    assert (len(loops.extremes), codes(loops.notes)) == (count, notes)


def test_a_pushover_is_one_half_cycle():
    assert reduce_loops([0, 1, 2], [0, 0.1, 0.2]).extremes.tolist() == [2]
    assert reduce_loops([0, -1, -1, -2], [0, -0.1, -0.2, -0.3]).extremes.tolist() == [3]


def test_the_last_half_cycle_may_be_a_single_reading():
    assert amplitudes(reduce_loops([0, 1, 2, -2], [0, 1, 2, -2])) == [2, -2]


def test_a_slip_and_a_hold_make_no_half_cycle():
    loops = reduce_loops([0, 50, 50, 100, 90, 0], [0, 5, 4.7, 10, 10.1, 0])
    assert amplitudes(loops) == [10] and codes(loops.notes) == ["slips", "relaxation"]


def test_a_first_turn_at_zero_is_no_extreme_but_a_later_one_is():
    displacement = floats(-2, -1, 0, -2, -4, -2, 0, -2, -4)
    loops = reduce_loops(displacement, displacement, displacement_offset_mm=0)
    assert amplitudes(loops) == [-4, 0, -4]
    assert np.isnan(loops.energy).tolist() == [False, True, True]


@pytest.mark.parametrize("scale", [1, 0.01])
def test_the_last_cycle_of_each_level_is_the_stabilised_one(scale):
    """10.9 and 9.1 are within a tenth of 10. 8.9 is a trailing cycle, and 11.1 a new level."""
    levels = [10, 10.9, 9.1, 8.9, 11.1]
    loops = elastic([scale * level * side for level in levels for side in (1, -1)])
    assert loops.stabilised.tolist() == [each for each in (False, False, True, False, True) for _ in range(2)]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("trough", [0, 0.2])
def test_the_troughs_of_a_wall_pushed_one_way_are_not_stabilised(sign, trough):
    loops = elastic(sign * floats(1, trough, 1, trough, 2), displacement_offset_mm=0)
    assert loops.stabilised.tolist() == [False, False, True, False, True]


@pytest.mark.parametrize("scale", [1, 0.01])
def test_the_half_cycles_for_the_model_alternate(scale):
    """1.8 mm repeats 2 mm and replaces it. 1.5 mm trails it. The next two have no force with their displacement."""
    force = scale * floats(10, -10, 20, 18, 15, 5, 0, 40)
    displacement = scale * floats(1, -1, 2, 1.8, 1.5, -3, -3, 4)
    loops = Loops(force, displacement, True, np.arange(8), np.ones(8, bool), np.zeros(8), [])
    assert loops.alternating(np.arange(8) < 7).tolist() == [0, 1, 3]
    assert loops.alternating(np.arange(8) > 0).tolist() == [1, 7]


def test_a_record_without_movement_is_refused():
    assert "never changes" in refused(reduce_loops, [5, 5, 5], [0, 1, 2])
    assert "never changes" in refused(reduce_loops, [0, 1, 2], [5, 5, 5])
    assert "no half cycle" in refused(reduce_loops, [0, 1, 2], [0, 1, 2], dead_band_mm=2)
