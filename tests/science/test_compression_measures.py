"""The chord, the secants and the doubts about them, on straight lines and on Popovics curves."""

import numpy as np
import pytest
from compression_cases import codes, curve_of, detail, floats, path, popovics
from pytest import approx

from masoncal.compression import measures
from masoncal.notes import flag

WINDOW = (0.05, 0.33)


def chord_of(stress, strain=None, window=WINDOW, strength=100):
    curve = curve_of(stress, stress / 5000 if strain is None else strain, strength=strength)
    measures.measure_chord(curve, window)
    return curve


def test_the_chord_joins_5_and_33_percent_of_the_strength():
    curve = chord_of(floats(0, 1, 2, 3, 5, 6, 6.6, 20), floats(0, 3, 4, 5, 7, 9, 11, 90) / 10_000, strength=20)
    assert curve.modulus == approx((6.6 - 1) / (0.0011 - 0.0003))
    assert np.ravel(curve.chord) == approx([0.0003, 1, 0.0011, 6.6])


def test_the_chord_is_taken_on_the_ramp():
    stress = path(0, 50, 0, 50)
    curve = curve_of(stress, np.append(stress[:100] / 1000, stress[100:] / 4000), ramp=np.arange(100, 151))
    measures.measure_chord(curve, WINDOW)
    assert curve.modulus == approx(4000)


@pytest.mark.parametrize(
    ("covered", "expected"),
    [
        (95, []),
        (94, ["chord_window_short"]),
        (70, ["chord_window_short"]),
        (69, ["chord_window_short", "chord_uncertain"]),
        (25, ["chord_window_short", "chord_uncertain"]),
        (24, ["no_modulus"]),
    ],
)
@pytest.mark.parametrize("is_preloaded", [True, False])
def test_a_record_that_covers_part_of_the_window(covered, expected, is_preloaded):
    stress = path(150 - covered, 200) if is_preloaded else path(0, 50 + covered)
    curve = chord_of(stress, stress / 4096, window=(0.25, 0.75), strength=200)
    assert codes(curve.notes) == expected
    assert curve.modulus == approx(np.nan if covered < 25 else 4096, nan_ok=True)


def test_the_flags_say_how_much_is_covered():
    notes = chord_of(path(19, 100), path(19, 100) / 4096).notes
    assert "19.0% to 33.0%" in detail(notes, "chord_window_short")
    assert "only 50%" in detail(notes, "chord_uncertain")


def test_the_window_needs_five_readings():
    assert chord_of(floats(0, 5, 12, 19, 26, 33, 100), floats(0, 5, 12, 19, 26, 33, 100)).notes == []
    notes = chord_of(floats(0, 5, 12, 19, 33, 100)).notes
    assert codes(notes) == ["few_points_in_window"]
    assert "holds 4 readings" in notes[0].detail


@pytest.mark.parametrize("slope", [0, -1])
def test_a_strain_that_does_not_grow_gives_no_chord(slope):
    curve = chord_of(path(0, 100), slope * path(0, 100))
    assert codes(curve.notes) == ["no_modulus"]
    assert np.isnan(curve.modulus)


@pytest.mark.parametrize(("step", "is_doubted"), [(8.3, False), (8.5, True)])
def test_a_gauge_that_steps_by_three_tenths_of_the_chord_is_too_coarse(step, is_doubted):
    stress = path(0, 100)
    curve = curve_of(stress, stress, transducers={"a": step * np.floor(stress / step)})
    measures.measure_chord(curve, WINDOW)
    assert codes(curve.notes) == ["chord_uncertain"] * is_doubted
    assert all("steps of 30%" in note.detail for note in curve.notes)


def on_second_ramp(first_rates, later_rates, first=(10, 20, 30, 40, 50)):
    """The notes on gauges that move at these rates on a first loading, and then on a ramp from 10 to 50 MPa."""
    first, later = floats(0, *first), path(10, 50)
    gauges = {}
    for name, before, after in zip("abc", first_rates, later_rates, strict=False):
        gauges[name] = np.append(before * first + 7 * (first < 10), after * later + 3)
    stress = np.append(first, later)
    curve = curve_of(stress, stress, transducers=gauges, ramp=np.arange(len(first), len(stress)))
    measures.check_gauges_on_ramp(curve)
    return curve.notes


@pytest.mark.parametrize(("share", "is_doubted"), [(0.86, False), (0.84, True)])
def test_a_gauge_may_lose_15_percent_of_its_share_by_the_chords_ramp(share, is_doubted):
    # At first b has 1.5 times the mean rate. On the ramp the mean rate is 4.
    notes = on_second_ramp((1, 3), (8 - 6 * share, 6 * share))
    assert codes(notes) == ["transducer_stopped"] * is_doubted
    assert all(note.detail.startswith("'b'") for note in notes)


def test_gauges_are_compared_on_five_readings_and_only_if_they_shorten():
    assert codes(on_second_ramp((0.1, 0.1, 0.1), (0.1, 0.1, 0))) == ["transducer_stopped"]
    assert on_second_ramp((1, 1), (1, 0), first=(10, 20, 30, 50)) == []
    assert on_second_ramp((1, 1), (1, -2)) == []
    assert on_second_ramp((1, 1), (0, 0)) == []


def from_origin(stress, strain, toe_correction=True, has_peak=True, **fields):
    curve = curve_of(stress, strain, **fields)
    measures.measure_chord(curve, WINDOW)
    curve.notes.clear()
    measures.measure_from_origin(curve, WINDOW, toe_correction, has_peak)
    return curve


X = np.linspace(0, 1, 401)
STRESS, STRAIN = 20 * popovics(X, 2), 0.002 * X + 0.0005
# For n = 2 the strain ratio at a level y is (1 − √(1 − y²)) / y.
STRAIN_AT_45 = 0.002 * (1 - (1 - 0.45**2) ** 0.5) / 0.45


def test_strains_are_measured_from_the_corrected_origin():
    curve = from_origin(STRESS, STRAIN)
    assert (curve.toe_strain, curve.toe_stress) == approx((0.0005, 0), rel=1e-4)
    assert (curve.peak_strain, curve.peak_secant, curve.initial_tangent) == approx((0.002, 10_000, 20_000), rel=1e-4)
    assert curve.secant_45 == approx(9 / STRAIN_AT_45, rel=1e-3)
    assert curve.strain == approx(0.002 * X, abs=1e-7)
    assert codes(curve.notes) == ["toe"]
    assert "shifted by -0.0005, by extending the curve at 0% to 10%" in curve.notes[0].detail


def test_without_the_correction_strains_stay_as_recorded():
    curve = from_origin(STRESS, STRAIN, toe_correction=False)
    assert (curve.toe_strain, curve.toe_stress, curve.notes) == (0, 0, [])
    assert (curve.peak_strain, curve.secant_45) == approx((0.0025, 9 / (STRAIN_AT_45 + 0.0005)), rel=1e-3)


def toed(softness, end=15):
    """1000 MPa from the toe's end over 10 MPa, 900 MPa above, and 1000 `softness` MPa below."""
    stress = np.linspace(0, 100, 401)
    strain = stress.clip(max=end) / softness + (stress - end).clip(0, 10) + (stress - end - 10).clip(min=0) / 0.9
    return stress, strain / 1000


def test_without_a_peak_the_straight_tangent_is_used():
    curve = from_origin(*toed(0.5), has_peak=False)
    assert (curve.initial_tangent, curve.toe_strain, curve.toe_stress) == approx((1000, 0.015, 15))
    assert curve.secant_45 == approx(45 / (0.025 + 20 / 900))
    assert np.isnan([curve.peak_strain, curve.peak_secant]).all()
    assert "at 15% to 25%" in detail(curve.notes, "toe")


@pytest.mark.parametrize(("softness", "is_doubted"), [(0.91, False), (0.88, True)])
def test_a_toe_in_the_lower_third_of_the_window_is_doubted_when_a_tenth_softer(softness, is_doubted):
    assert codes(from_origin(*toed(softness)).notes) == ["toe", "toe_in_chord_window"][: 1 + is_doubted]


def test_a_toe_below_the_window_is_not_doubted():
    assert codes(from_origin(*toed(0.2, end=5)).notes) == ["toe"]


@pytest.mark.parametrize(("chord", "is_doubted"), [(490, False), (510, True)])
def test_a_lower_third_as_stiff_as_the_chord_holds_no_toe(chord, is_doubted):
    stress, strain = toed(0.5)
    curve = curve_of(stress, strain, transducers={"a": 0 * strain}, modulus=chord)
    measures.measure_from_origin(curve, WINDOW, False, False)
    assert codes(curve.notes) == ["toe_in_chord_window"] * is_doubted
    assert all("510 MPa, but the curve steepens to 1,000 MPa" in note.detail for note in curve.notes)


@pytest.mark.parametrize(("step", "is_doubted"), [(0.0162, True), (0.0167, False)])
def test_half_a_step_of_the_gauge_is_allowed_for_in_a_toe(step, is_doubted):
    # The lower third holds 5 to 14.25 MPa, and is softer than 900 MPa by 9.25 (1/500 − 1/900) = 0.00822.
    stress, strain = toed(0.5)
    curve = curve_of(stress, strain, transducers={"a": step * np.floor(strain / step)}, modulus=1000)
    measures.measure_from_origin(curve, WINDOW, False, False)
    assert codes(curve.notes) == ["toe_in_chord_window"] * is_doubted


@pytest.mark.parametrize(("second", "is_doubted"), [(14, True), (14.5, False)])
def test_a_toe_needs_two_readings_in_the_lower_third(second, is_doubted):
    stress = floats(0, 5, second, 20, 25, 30, 100)
    strain = np.interp(stress, [0, 20, 30, 100], [0, 0.06, 0.07, 0.2])
    curve = curve_of(stress, strain, transducers={"a": 0 * strain}, modulus=1000)
    measures.measure_from_origin(curve, WINDOW, False, False)
    assert codes(curve.notes) == ["toe_in_chord_window"] * is_doubted


@pytest.mark.parametrize(
    ("first", "last", "secant", "expected"),
    [(45, 100, 1024, []), (46, 100, np.nan, ["no_straight_part"]), (0, 45, 1024, []), (0, 44, np.nan, [])],
)
def test_the_secant_needs_a_record_that_passes_45_percent(first, last, secant, expected):
    curve = from_origin(path(first, last), path(first, last) / 1024, False, False, strength=100)
    assert curve.secant_45 == approx(secant, nan_ok=True)
    assert codes(curve.notes) == expected


@pytest.mark.parametrize(
    "strain",
    [-path(0, 100), path(-50, 50), np.append(path(0, 99), 0)],
    ids=["falls", "negative at 45%", "zero at the peak"],
)
def test_a_curve_without_an_origin_has_no_secants(strain):
    curve = from_origin(path(0, 100), strain, toe_correction=False)
    assert codes(curve.notes) == ["no_straight_part"]
    assert np.isnan([curve.secant_45, curve.peak_strain]).all()


def with_drop(level, gained, noise=0.0):
    """A line to 200 MPa and a strain of 100. At the level it loses 10 MPa, and gains this strain until it recovers."""
    stress = np.concatenate([path(0, level), [level - 10], path(level, 200)])
    rest = (100 - gained) / 200
    strain = stress * rest + gained * (np.arange(len(stress)) > level)
    strain[level + 1] = strain[level + 2]
    earlier = [flag("transducer_jump", "it jumps"), flag("glitch", "it leaps")]
    rising = np.delete(np.arange(len(stress)), [level + 1, level + 2])
    curve = curve_of(stress, strain, rising=rising, modulus=2, secant_45=2, chord=((0, 0), (1, 2)), notes=earlier)
    measures.check_drops(curve, WINDOW, noise)
    return curve


@pytest.mark.parametrize(
    ("level", "gained", "is_spall"),
    [(120, 3.9, False), (120, 4, True), (67, 3.9, False), (66, 1.3, False), (66, 1.35, True)],
)
def test_a_drop_is_a_spall_from_4_percent_of_the_strain_or_a_third_of_that_in_the_window(level, gained, is_spall):
    curve = with_drop(level, gained)
    assert curve.spalled is is_spall
    assert codes(curve.notes)[:2] == (["glitch", "spalling"] if is_spall else ["transducer_jump", "glitch"])
    assert ("small_load_drop" in codes(curve.notes)) != is_spall


@pytest.mark.parametrize(
    ("level", "secant", "modulus"), [(90, 2, 2), (89, np.nan, 2), (66, np.nan, 2), (65, np.nan, np.nan)]
)
def test_a_spall_withdraws_the_moduli_that_are_measured_above_it(level, secant, modulus):
    curve = with_drop(level, 10)
    assert (curve.secant_45, curve.modulus) == approx((secant, modulus), nan_ok=True)
    assert ("no_modulus" in codes(curve.notes)) == (curve.chord == ()) == (level < 66)


def test_the_flags_describe_the_drop():
    assert "at 50% of the strength the load drops by 10%" in detail(with_drop(100, 10).notes, "spalling")
    assert "within 3% of the strain" in detail(with_drop(100, 3).notes, "small_load_drop")


def test_a_drop_within_the_noise_is_none():
    assert not with_drop(100, 10, noise=2).spalled


@pytest.mark.parametrize(
    ("strength", "modulus", "expected"),
    [
        (10, 1000, ""),
        (10, 999, "implausible_modulus"),
        (10, 30_000, ""),
        (10, 30_001, "implausible_modulus"),
        (0.4, 50, ""),
        (0.4, 49.9, "implausible_modulus"),
        (100, 150_000, ""),
        (100, 150_000.5, "implausible_modulus"),
        (0.3, 300, ""),
        (0.29, 300, "implausible_strength"),
        (400, 100_000, ""),
        (400.5, 100_000, "implausible_strength"),
        (0.05, 100, "implausible_strength"),
        (0.049, 100, "implausible_strength impossible_strength"),
        (1000, 120_000, "implausible_strength"),
        (1000.5, 120_000, "implausible_strength impossible_strength"),
        (10, 400, "implausible_modulus"),
        (10, 399, "implausible_modulus impossible_modulus"),
        (10, 60_000, "implausible_modulus"),
        (10, 60_001, "implausible_modulus impossible_modulus"),
    ],
)
def test_implausible_values_are_doubted_and_impossible_ones_withdrawn(strength, modulus, expected):
    others = dict.fromkeys(("secant_45", "initial_tangent", "peak_secant", "peak_strain"), 1.0)
    curve = curve_of(floats(0, strength), floats(0, 1), modulus=modulus, chord=((0, 0), (1, 1)), **others)
    measures.check_plausibility(curve)
    is_withdrawn = "impossible" in expected
    assert codes(curve.notes) == expected.split()
    assert np.isnan(curve.strength) == ("impossible_strength" in expected)
    assert [np.isnan(getattr(curve, name)) for name in ("modulus", *others)] == [is_withdrawn] * 5
    assert (curve.chord == ()) == is_withdrawn


def test_a_spall_is_found_after_a_small_drop():
    stress = floats(*range(101), 90, *range(100, 151), 140, *range(150, 201))
    steps = np.diff(stress)
    steps[[100, 101, 152, 153]] = 1, 1, 10, 10
    rising = np.flatnonzero(stress == np.maximum.accumulate(stress))
    curve = curve_of(stress, np.append(0, np.cumsum(steps)), rising=rising)
    measures.check_drops(curve, WINDOW, 0.0)
    assert codes(curve.notes) == ["small_load_drop", "spalling"]
