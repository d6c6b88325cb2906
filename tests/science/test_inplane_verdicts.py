"""Whether a wall can be repaired and whether the model holds for it, at each limit."""

from dataclasses import replace

import pandas as pd
import pytest
from wall_cases import PANEL, codes, floats

from masoncal.inplane.verdicts import beyond_model, damage_verdict, outside_calibration


@pytest.mark.parametrize(
    ("limit", "expected"),
    [(0.3, "irreparable"), (0.5, "irreparable"), (0.51, "mixed"), (0.7, "mixed"), (0.71, "repairable")],
)
def test_the_damage_verdict_takes_each_predictors_greatest_index(limit, expected):
    """One reaches 0.5 and the other 0.7, neither in its last half cycle."""
    predictions = {"predictor": ["constant_m"] * 3 + ["regression"] * 3, "damage_index": [0.1, 0.5, 0.4, 0.2, 0.7, 0.6]}
    assert damage_verdict(pd.DataFrame(predictions), limit) == expected


def test_one_predictor_alone_is_never_mixed():
    predictions = pd.DataFrame({"predictor": "constant_m", "damage_index": [-0.9, 0.5]})
    assert [damage_verdict(predictions, limit) for limit in (0.5, 0.6)] == ["irreparable", "repairable"]


@pytest.mark.parametrize(
    ("name", "least", "greatest", "inside", "outside"),
    [
        ("aspect_ratio", 0.51, 2, [0.5, 1, 2.04], [0.499, 2.041]),  # 2% of latitude
        ("modulus_mpa", 900, 900, [600, 1350], [599, 1351]),  # a factor of 1.5
        ("half_cycle", 4, 10, [1, 10], [11]),
        ("shear_ratio", 0.5, 1, [0.01, 1.02], [1.03]),
        ("confined", 1, 1, [1], [0]),
        ("confined", 0, 0, [0], [1]),
    ],
)
def test_a_wall_is_flagged_outside_what_was_tested(name, least, greatest, inside, outside):
    def flags(value):
        return codes(outside_calibration({name: floats(0, value)}, {name: [least, greatest]}))

    assert [flags(value) for value in inside] == [[]] * len(inside)
    assert [flags(value) for value in outside] == [["outside_calibrated_range"]] * len(outside)


def test_each_descriptor_that_is_outside_is_named():
    own = {"half_cycle": floats(1, 12), "axial_ratio": floats(0.1), "aspect_ratio": floats(3)}
    notes = outside_calibration(own, {"half_cycle": [1, 10], "axial_ratio": [0, 0.2], "aspect_ratio": [0.5, 1]})
    assert [note.detail for note in notes] == [
        "half_cycle is 12; the tested walls had 1 to 10",
        "aspect_ratio is 3; the tested walls had 0.5 to 1",
    ]
    assert outside_calibration(own, {}) == []


@pytest.mark.parametrize(
    ("load_kn", "cracking_ratio", "expected"),
    [(599.9, 1.5, []), (600, 1.5, ["overloaded"]), (0, 1.51, ["beyond_strength"])],
)
def test_the_model_holds_below_crushing_and_up_to_one_and_a_half_times_cracking(load_kn, cracking_ratio, expected):
    """3 MPa on 0.2 m² is 600 kN."""
    assert codes(beyond_model(replace(PANEL, axial_load_kn=load_kn), cracking_ratio)) == expected


def test_a_wall_beyond_both_limits_is_told_of_both():
    crushed, cracked = beyond_model(replace(PANEL, axial_load_kn=700), 2.5)
    assert "axial stress exceeds" in crushed.detail and "is 2.5 times that of diagonal cracking" in cracked.detail
