"""Loads to stresses, deformations to strains, and the part that each reading plays, worked by hand."""

import math

import numpy as np
import pytest

from masoncal.compression import loading
from masoncal.compression.reduced import ROLES, Curve


def test_a_stated_net_area_goes_before_the_circle():
    assert loading.loaded_area_mm2(9000.0, 150.0) == 9000
    assert loading.loaded_area_mm2(None, 150.0) == pytest.approx(17671.46)
    assert math.isnan(loading.loaded_area_mm2(None, None))


@pytest.mark.parametrize(
    ("gauge", "height", "is_stroke", "expected"),
    [(100.0, 190.0, False, 100), (100.0, 190.0, True, 190), (100.0, None, True, 100), (None, 190.0, False, math.nan)],
)
def test_only_the_stroke_spans_the_height(gauge, height, is_stroke, expected):
    assert loading.strained_length_mm(gauge, height, is_stroke) == pytest.approx(expected, nan_ok=True)


def test_loads_and_deformations():
    assert loading.stress_mpa(np.array([300.0, -50.0]), 25_000.0) == pytest.approx([12, -2])
    assert loading.load_kn(12.0, 25_000.0) == pytest.approx(300)
    assert loading.strain(np.array([0.5]), 200.0) == pytest.approx([0.0025])


def test_an_offset_keeps_its_sign_and_none_needs_no_area():
    assert loading.stress_offset_mpa(-5.0, 25_000.0) == pytest.approx(-0.2)
    assert loading.stress_offset_mpa(0.0, math.nan) == 0
    assert loading.stress_offset_mpa(None, math.nan) is None


def test_compliance():
    """1 MPa on 25,000 mm² is 25 kN, under which the machine gives 0.05 mm of the 200."""
    assert loading.compliance_per_mpa(0.002, 25_000.0, 200.0) == pytest.approx(0.00025)
    assert loading.compliance_per_mpa(0.0, math.nan, math.nan) == 0


def test_the_stroke_is_doubted_with_or_without_a_compliance():
    bare, mended = loading.stroke_flag(190.0, 0.0), loading.stroke_flag(190.0, 0.002)
    assert bare.code == mended.code == "stroke_as_strain"
    assert bare.detail.endswith("over 190 mm, so the moduli are too low")
    assert mended.detail.endswith("over 190 mm, less the stated compliance")


@pytest.fixture
def curve():
    """Reading 3 is a hold, and the two gauges differ by a fifth of their mean."""
    stress, strain = np.array([0.0, 1, 2, 2, 4, 10, 7]), np.array([0.0, 3, 4, 5, 6, 15, 20]) / 1e4
    gauges, rising = {"a": 0.9 * strain, "b": 1.1 * strain}, np.array([0, 1, 2, 4, 5])
    chord = ((3e-4, 1.0), (6e-4, 4.0))
    return Curve(stress, strain, gauges, rising, np.array([6]), rising, 10.0, 10.0, 2e-4, 2.0, chord=chord)


def test_the_roles_of_readings(curve):
    roles = [ROLES[role] for role in curve.roles()]
    assert roles == ["toe", "toe", "rising", "left_out", "rising", "rising", "softening"]
    assert np.flatnonzero(curve.in_chord()).tolist() == [1, 2, 4]
    curve.chord = ()
    assert not curve.in_chord().any()


def test_the_toe_correction_moves_the_chord_and_each_gauge(curve):
    assert np.array(curve.corrected_chord) == pytest.approx(np.array([(1e-4, 1), (4e-4, 4)]))
    least, greatest = curve.strain_range(np.array([5, 6]))
    assert least == pytest.approx([11.5e-4, 16e-4])
    assert greatest == pytest.approx([14.5e-4, 20e-4])


def test_a_thinned_curve_keeps_its_ends_and_its_peak(curve):
    assert curve.spaced_rows(3).tolist() == [0, 3, 5, 6]
    assert curve.spaced_rows(400).tolist() == list(range(7))
