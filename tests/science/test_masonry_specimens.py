"""Which specimens a material takes, and how prisms are corrected."""

import numpy as np
import pytest
from compression_cases import codes, detail, refused, specimens
from pytest import approx

from masoncal.masonry.specimens import counted, select_specimens
from masoncal.settings.config import Material

SOUND = {"strength_mpa": [10, 20, 30], "modulus_mpa": 9000, "n_b": 2, "eps_b": 0.002}
PRISMS = {"kind": "prism", "height_mm": [150, 350, 500], "thickness_mm": 100}


def selected(columns, **settings):
    return select_specimens(specimens(**SOUND | columns), Material(batch=["b"], net_area_ratio=1, **settings))


def test_units_are_taken_as_they_are():
    found, notes = selected({"kind": ["unit", "", "unit"], "height_mm": 400, "thickness_mm": 100})
    assert (found["strength_mpa"].tolist(), notes) == ([10, 20, 30], [])


@pytest.mark.parametrize(("stated", "factors"), [(None, [0.86, 1.11, 1.22]), (0.9, [0.9] * 3)])
def test_a_prisms_strength_and_strain_are_corrected_but_not_its_chord(stated, factors):
    # NSR-10 prints 0.86 for a slenderness of 1.5, 1.07 for 3, 1.15 for 4 and 1.22 for 5.
    found, _ = selected(PRISMS, prism_factor=stated)
    assert (found["strength_mpa"] / [10, 20, 30]).tolist() == approx(factors)
    assert (found["eps_b"] / 0.002).tolist() == approx(factors)
    assert found["modulus_mpa"].tolist() == [9000] * 3


@pytest.mark.parametrize(
    ("settings", "strengths"),
    [({"group": ["b"]}, [20]), ({"group": ["a", "c"]}, [10, 30]), ({"unit_strength_mpa": 15}, [10, 20, 30])],
)
def test_groups_are_chosen_or_joined_by_their_relations(settings, strengths):
    assert selected({"group": list("abc")}, **settings)[0]["strength_mpa"].tolist() == strengths


def test_only_the_chosen_specimens_pass_on_their_doubts():
    columns = {"group": list("aab"), "doubts": ["", "", "outlier"]}
    assert "flagged_specimens" not in codes(selected(columns, group=["a"])[1])
    assert "flagged_specimens" in codes(selected(columns, group=["b"])[1])


def test_if_none_failed_what_the_halted_ones_carried_is_a_lower_bound():
    flags = ["no_peak;test_halted", "test_halted;impossible_strength", "no_peak"]
    found, notes = selected({"strength_mpa": np.nan, "greatest_stress_mpa": [7, 7000, 9], "flags": flags})
    assert found["strength_mpa"].tolist() == [7]
    assert codes(notes) == ["strength_lower_bound", "too_few_specimens"]


def test_a_quantity_on_one_or_two_specimens_is_doubted():
    _, notes = selected({"strength_mpa": [10, np.nan, 30], "modulus_mpa": [np.nan, np.nan, 9000], "n_b": np.nan})
    assert detail(notes, "too_few_specimens").endswith(": strength_mpa on 2, modulus_mpa on 1")


def test_a_strain_at_peak_counts_only_beside_its_n():
    found = counted(specimens(n_b=[2, np.nan], eps_b=[0.002, 0.003]))
    assert found["eps_b"].tolist() == approx([0.002, np.nan], nan_ok=True)
    assert found.columns.tolist() == ["strength_mpa", "modulus_mpa", "n_b", "eps_b"]


MORTAR = {"strength_mpa": 10, "modulus_mpa": 2000, "joint_mm": 10}


@pytest.mark.parametrize(
    ("columns", "settings", "cause", "remedy"),
    [
        ({"group": list("aba")}, {}, "several groups: ['a', 'b']", "choose with `group`"),
        ({"group": list("aba")}, {"group": ["a", "z"]}, "in the group 'z'", "['a', 'b']"),
        ({"kind": ["", "prism", "prism"]}, {}, "kinds ['prism', 'unit']", "either units or prisms"),
        ({"kind": "cube"}, {}, "kinds ['cube']", "either units or prisms"),
        ({"strength_mpa": []}, {}, "are excluded", "`exclude`"),
        ({"strength_mpa": [np.nan]}, {}, "has a strength", "notes.csv"),
        ({"modulus_mpa": np.nan}, {}, "has a modulus", "notes.csv"),
        (PRISMS, {"mortar": MORTAR}, "already hold", "remove"),
        (PRISMS, {"unit_strength_mpa": 10}, "already hold", "remove"),
        (PRISMS | {"height_mm": [200, np.nan, 200]}, {}, "s1 has no slenderness", "`height_mm`"),
        (PRISMS | {"thickness_mm": np.nan}, {}, "s0 has no slenderness", "`thickness_mm`"),
        (PRISMS | {"height_mm": [150, 500, 501]}, {}, "s2: the prism factor", "`prism_factor`"),
    ],
)
def test_specimens_that_make_no_material_are_refused(columns, settings, cause, remedy):
    with refused(cause, remedy):
        selected(columns, **settings)
