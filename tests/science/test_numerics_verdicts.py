"""A computed value against a printed one, and a value against its plausible range."""

import math

import pytest
from pytest import approx

from masoncal.numerics.ranges import in_range, is_outside
from masoncal.numerics.verdicts import against_printed, reproduction_status


def test_the_difference_is_computed_minus_printed():
    expected = {"difference": -0.5, "difference_pct": -20, "tolerance": 0.005, "within_tolerance": False}
    assert against_printed("2.50", 2) == approx(expected)


@pytest.mark.parametrize(
    ("printed", "half"), [("12", 0.5), ("1200", 0.5), ("12.0", 0.05), ("-0.120", 0.0005), ("1.2e3", 50)]
)
@pytest.mark.parametrize("side", [-1, 1])
def test_a_value_agrees_to_half_a_unit_of_the_last_printed_digit(printed, half, side):
    assert against_printed(printed, float(printed) + side * half)["within_tolerance"]
    assert not against_printed(printed, float(printed) + side * half * 1.0001)["within_tolerance"]


@pytest.mark.parametrize(("absolute", "relative", "tolerance"), [(0.1, 0.001, 0.5), (3, 0.01, 3), (3, 0.05, 10)])
def test_the_widest_tolerance_holds(absolute, relative, tolerance):
    found = against_printed("-200", -200 + tolerance, absolute, relative)
    assert (found["tolerance"], found["within_tolerance"]) == (tolerance, True)


def test_a_printed_zero_has_no_percentage():
    found = against_printed("0.0", 0.04)
    assert math.isnan(found["difference_pct"]) and found["within_tolerance"]


def test_a_value_that_was_not_computed_does_not_agree():
    assert not against_printed("1", math.nan)["within_tolerance"]


def test_a_value_that_an_input_was_inferred_from_is_no_evidence():
    assert [reproduction_status(agrees, False) for agrees in (True, False)] == ["reproduced", "differs"]
    assert [reproduction_status(agrees, True) for agrees in (True, False)] == ["used_to_infer"] * 2


def test_a_range_includes_its_ends():
    assert [is_outside(value, (2, 5)) for value in (1.9, 2, 5, 5.1, math.nan)] == [True, False, False, True, False]


def test_a_value_outside_its_range_is_flagged():
    assert in_range("E", 5, (2, 5)) == []
    (note,) = in_range("E", 9000, (2, 5000))
    assert note.code == "implausible_value" and note.detail.startswith("E is 9,000, outside 2 to 5,000;")
    assert in_range("E", 1, (2, 5), "implausible_size")[0].code == "implausible_size"
