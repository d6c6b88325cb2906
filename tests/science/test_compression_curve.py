"""Whole tests, from readings to strength and moduli, on a Popovics curve with n = 2 and on straight lines."""

import numpy as np
import pytest
from compression_cases import codes, detail, floats, path, popovics, refused, strain_ratio_at
from pytest import approx

from masoncal.compression import reduce_curve

X = np.linspace(0, 1.5, 301)
STRESS, STRAIN = 20 * popovics(X, 2), 0.002 * X
CHORD = (6.6 - 1) / (0.002 * (strain_ratio_at(0.33) - strain_ratio_at(0.05)))


def values(curve):
    return curve.strength, curve.modulus, curve.peak_strain


CLEAN = approx((20, CHORD, 0.002), rel=1e-3)


def test_a_clean_test():
    curve = reduce_curve(STRESS.tolist(), STRAIN.tolist())
    assert values(curve) == CLEAN
    assert (curve.greatest_stress, codes(curve.notes), list(curve.transducers)) == (20, ["toe"], ["strain"])
    assert curve.rising.tolist() == curve.ramp.tolist() == list(range(201))
    assert curve.softening.tolist() == list(range(201, 301))


def test_the_strain_is_the_mean_of_the_gauges_in_either_sign():
    curve = reduce_curve(-STRESS, {"a": 0.1 - 0.8 * STRAIN, 2: -1.2 * STRAIN})
    assert values(curve) == CLEAN
    assert (list(curve.transducers), codes(curve.notes)) == (["a", "2"], ["sign", "sign", "toe"])


def test_the_window_and_the_toe_correction_can_be_chosen():
    curve = reduce_curve(STRESS, STRAIN, window=(0.28, 0.6), toe_correction=False)
    assert curve.modulus == approx((12 - 5.6) / (0.002 * (1 / 3 - 1 / 7)), rel=1e-3)
    assert curve.notes == []


@pytest.mark.parametrize(
    ("stress", "strain"),
    [(STRESS, STRAIN[1:]), (np.append(STRESS[1:], np.nan), STRAIN), (STRESS, np.append(STRAIN[1:], np.inf))],
)
def test_the_series_must_be_finite_and_of_one_length(stress, strain):
    with pytest.raises(ValueError, match="finite series of one length"):
        reduce_curve(stress, strain)


@pytest.mark.parametrize(("stated", "expected"), [(None, ["load_offset"] * 2), (-0.5, ["load_offset"])])
def test_an_offset_is_removed_and_flagged_unless_it_was_stated(stated, expected):
    curve = reduce_curve(STRESS - 0.5, STRAIN, stress_offset_mpa=stated)
    assert values(curve) == CLEAN
    assert codes(curve.notes) == [*expected, "toe"]
    assert "of -0.5 MPa" in curve.notes[0].detail


def test_an_offset_above_zero_shows_while_the_platen_approaches():
    curve = reduce_curve(np.append(np.zeros(40), STRESS) + 1, np.append(np.linspace(-0.001, 0, 40), STRAIN))
    assert curve.strength == approx(20)
    assert "of 1 MPa" in detail(curve.notes, "load_offset")


def test_a_stated_offset_of_zero_stops_the_search():
    curve = reduce_curve(STRESS - 0.5, STRAIN, stress_offset_mpa=0)
    assert (curve.strength, codes(curve.notes)) == (19.5, ["toe"])


def test_the_machines_compliance_is_subtracted_from_the_first_load_on():
    curve = reduce_curve(STRESS[2:], (STRAIN + 1e-5 * STRESS)[2:], compliance_per_mpa=1e-5)
    assert curve.recorded_strain == approx(STRAIN[2:] - STRAIN[2])
    assert codes(curve.notes) == ["compliance", "toe"]


def test_a_glitch_of_the_load_is_mended():
    curve = reduce_curve(STRESS + 30 * (np.arange(301) == 150), STRAIN)
    assert values(curve) == CLEAN
    assert "the load of reading 151" in detail(curve.notes, "glitch")


def test_a_dip_that_no_gauge_answers_is_a_spike():
    curve = reduce_curve(STRESS - 5 * np.isin(np.arange(301), [150, 151]), STRAIN)
    assert codes(curve.notes) == ["spikes", "glitch", "toe"]


def test_what_follows_a_collapse_is_left_out():
    curve = reduce_curve(np.append(STRESS, [1, 1]), np.append(STRAIN, [0.05, 0.06]))
    assert (curve.softening[-1], codes(curve.notes)) == (300, ["after_failure", "toe"])


def test_a_spall_is_found():
    stress = np.concatenate([STRESS[:81], np.linspace(10, 13.5, 12), STRESS[81:]])
    curve = reduce_curve(
        stress, np.concatenate([STRAIN[:81], np.linspace(0.00081, 0.00095, 12), STRAIN[81:] + 0.00015])
    )
    assert curve.spalled
    assert curve.peak_strain == approx(0.00215, rel=5e-3)


def test_gauges_that_stop_leave_the_strength_and_the_chord():
    curve = reduce_curve(STRESS, STRAIN.clip(max=STRAIN[100]))  # at 80% of the strength
    assert values(curve) == approx((20, CHORD, np.nan), rel=1e-3, nan_ok=True)
    assert (curve.rising[-1], len(curve.softening)) == (approx(97, abs=3), 0)
    assert codes(curve.notes) == ["gauges_stopped", "toe"]


def test_readings_before_the_gauges_move_are_left_out():
    curve = reduce_curve(STRESS, (STRAIN - STRAIN[20]).clip(min=0))  # at 20% of the strength
    first = curve.rising[0]
    assert (first, curve.rising[-1]) == (approx(22, abs=2), 200)
    assert f"the first {first} readings" in detail(curve.notes, "idle_start")


def test_the_curve_ends_on_the_last_reading_that_the_gauges_measure():
    # The gauge stops at 60 MPa, level 120. The stop is put at level 118, and the reading before that is 58.
    curve = reduce_curve(path(0, 100), path(0, 100).clip(max=60) / 10_000)
    assert curve.rising.tolist() == list(range(59))


def line(*corners, **options):
    """In steps of 0.1 MPa, at 10,000 MPa."""
    stress = path(*(10 * corner for corner in corners)) / 10
    return reduce_curve(stress, stress / 10_000, **options)


def test_a_record_that_just_stops_keeps_its_greatest_load():
    curve = line(0, 12)
    assert values(curve) == approx((12, 10_000, np.nan), nan_ok=True)
    assert codes(curve.notes) == ["toe", "no_peak"]
    assert "stops at 12 MPa" in curve.notes[1].detail


def test_a_load_that_is_let_down_is_no_strength():
    curve = line(0, 12, 0)
    assert (*values(curve), curve.greatest_stress) == approx((np.nan, 10_000, np.nan, 12), nan_ok=True)
    assert codes(curve.notes)[-2:] == ["no_peak", "test_halted"]


@pytest.mark.parametrize("corners", [(0, 12), (0, 12, 0)])
def test_a_test_that_never_fails_takes_its_companions_strength(corners):
    curve = line(*corners, companion_strength_mpa=15)
    assert (*values(curve), curve.greatest_stress) == approx((15, 10_000, np.nan, 12), nan_ok=True)
    assert [stress for _, stress in curve.chord] == approx([0.75, 4.95])
    assert codes(curve.notes) == ["ramp", "companion_strength"]


@pytest.mark.parametrize("strain", [STRAIN, 0 * STRAIN], ids=["measured", "dead"])
@pytest.mark.parametrize(("companions", "strength"), [(20 / 0.6, 20), (33.5, 33.5)])
def test_a_failure_under_60_percent_of_the_companions_is_a_modulus_test(companions, strength, strain):
    curve = reduce_curve(STRESS, strain, companion_strength_mpa=companions, require_strain=False)
    assert curve.strength == strength
    assert ("companion_strength" in codes(curve.notes)) == (strength > 20)
    assert len(curve.softening) == (100 if strength == 20 and strain.any() else 0)


def cycled(*corners, **options):
    """Each leg of the load is stiffer than the last by 100 MPa, from 10,000 MPa."""
    stress = path(*(10 * corner for corner in corners)) / 10
    leg = np.cumsum(np.diff(np.sign(np.diff(stress)), prepend=1) != 0)
    return reduce_curve(stress, np.append(0, np.cumsum(np.diff(stress) / (10_000 + 100 * leg))), **options)


@pytest.mark.parametrize(("ramp", "modulus"), [("first", 10_000), ("last", 10_400)])
def test_a_modulus_test_is_read_on_its_first_or_last_ramp(ramp, modulus):
    curve = cycled(0, 12, 1, 11, 1, 11, 1, companion_strength_mpa=30, ramp=ramp)
    assert curve.modulus == approx(modulus)
    assert curve.rising.tolist() == curve.ramp.tolist()
    assert f"the {ramp} of 3 ramps" in detail(curve.notes, "ramp")


@pytest.mark.parametrize(
    ("low", "high", "companions", "counts"),
    [
        (1, 9, 30, True),
        (1, 8.9, 30, False),
        (6.2, 11, 30, True),
        (6.3, 11, 30, False),
        (1, 10.9, 50, True),
        (1, 10.7, 50, False),
    ],
)
def test_a_ramp_counts_if_it_spans_the_top_of_the_window(low, high, companions, counts):
    # It must reach 90% of the window's top, 8.91 MPa, or of the greatest load, 10.8; and start under 70% of that.
    curve = cycled(0, 12, low, high, 0, companion_strength_mpa=companions, ramp="last")
    assert curve.modulus == approx(10_200 if counts else 10_000)


def test_the_last_ramp_of_a_test_to_failure_comes_before_its_peak():
    curve = cycled(0, 8, 0.5, 20, 0.5, 10, ramp="last")
    assert curve.modulus == approx(10_200)
    assert "last of 2 ramps" in detail(curve.notes, "ramp")


def test_without_a_whole_ramp_the_envelope_is_used():
    curve = line(7, 12, companion_strength_mpa=30)
    assert curve.ramp.tolist() == list(range(51))
    assert "ramp" not in codes(curve.notes)


def test_there_is_no_other_ramp_than_the_first_and_the_last():
    with pytest.raises(ValueError, match="'first' or 'last'"):
        reduce_curve(STRESS, STRAIN, ramp="second")


def test_dead_gauges_are_refused_unless_the_strength_will_do():
    dead = {"a": 0 * STRAIN, "b": 0 * STRAIN}
    with refused("no transducer follows the load (a, b)", "batch.yaml"):
        reduce_curve(STRESS, dead)
    curve = reduce_curve(STRESS, dead, require_strain=False)
    assert (*values(curve), curve.greatest_stress) == approx((20, np.nan, np.nan, 20), nan_ok=True)
    assert (curve.rising.tolist(), curve.ramp[-1]) == (list(range(201)), 200)
    assert (curve.stress.tolist(), len(curve.softening), curve.chord) == (STRESS.tolist(), 0, ())
    assert np.isnan([curve.secant_45, curve.initial_tangent, curve.peak_secant]).all()
    assert (curve.strain.tolist(), codes(curve.notes)) == ([0] * 301, ["no_strain"])


@pytest.mark.parametrize("strain", [floats(0, 1, 2, 3), floats(0, 0, 0, 0)], ids=["measured", "dead"])
def test_an_impossible_strength_is_withdrawn(strain):
    curve = reduce_curve(floats(0, 1000, 2000, 100), strain, require_strain=False)
    assert np.isnan(curve.strength)
    assert "impossible_strength" in codes(curve.notes)
