"""Relations to strength, against exact data and against refitting without each specimen in turn."""

import numpy as np
import pytest
from compression_cases import floats
from pytest import approx

from masoncal.compression.relations import calibrate_relations, published_relation

STRENGTH = floats(8, 10, 16, 20, 25, 40)
EXACT = 20 / STRENGTH + 1, 0.007 - 1e-4 * STRENGTH, 600 * STRENGTH
SCATTER = floats(1.1, 0.9, 1.05, 0.95, 1.2, 0.85)


@pytest.mark.parametrize(
    ("quantity", "expected"), [("n_b", 1 + 20.1751 / 16), ("eps_b", 0.0078 / 2), ("modulus_mpa", 7200)]
)
def test_the_published_relations_at_16_mpa(quantity, expected):
    assert published_relation(quantity, floats(16)) == approx([expected])


def test_exact_specimens_give_back_their_relations():
    found = calibrate_relations(STRENGTH, *EXACT)
    values = {name: each.value for relation in found.relations.values() for name, each in relation.estimates.items()}
    assert values == approx(
        {
            "n_b_coefficient_mpa": 20,
            "eps_b_intercept": 0.007,
            "eps_b_slope_per_mpa": -1e-4,
            "modulus_ratio": 600,
            "modulus_power_coefficient": 600,
            "modulus_power_exponent": 1,
        }
    )
    predicted = {name: relation.predict(5)[0] for name, relation in found.relations.items()}
    assert predicted == approx({"n_b": 5, "eps_b": 0.0065, "modulus": 3000, "modulus_power": 3000})
    assert found.refused == {}


def test_a_relation_covers_the_strengths_that_it_rests_on():
    relation = calibrate_relations(STRENGTH, *EXACT).relations["n_b"]
    assert [relation.covers(strength) for strength in (7.9, 8, 40, 40.1)] == [False, True, True, False]


def test_the_prediction_interval_of_a_proportion():
    # Five ratios of mean 500 and s = 50: one more lies within t s √(1 + 1/5), with t(97.5%, 4) = 2.776.
    ratios = floats(450, 450, 500, 550, 550)
    relation = calibrate_relations(np.full(5, 10), ratios, ratios, 10 * ratios).relations["modulus"]
    half = 2.776 * 50 * 1.2**0.5
    assert relation.relative_scatter() == approx(0.1)
    assert np.ravel(relation.prediction_interval(20)) == approx([20 * (500 - half), 20 * (500 + half)], rel=1e-4)


def test_a_power_law_is_a_line_in_the_logarithms():
    modulus = 900 * STRENGTH**0.8 * SCATTER
    relation = calibrate_relations(STRENGTH, *EXACT[:2], modulus).relations["modulus_power"]
    x, y = np.log(STRENGTH), np.log(modulus)
    line = np.polyfit(x, y, 1)
    shifts = np.array([np.polyfit(np.delete(x, row), np.delete(y, row), 1) - line for row in range(6)])
    slope_error, intercept_error = np.sqrt(5 / 6 * (shifts**2).sum(axis=0))
    coefficient, exponent = relation.estimates.values()
    assert (exponent.value, exponent.standard_error) == approx((line[0], slope_error), rel=1e-5)
    assert (coefficient.value, coefficient.ci_low, coefficient.ci_high) == approx(
        np.exp(line[1] + 2.776 * intercept_error * floats(0, -1, 1)), rel=1e-3
    )
    assert coefficient.standard_error == approx(np.exp(line[1]) * intercept_error, rel=1e-5)

    variance = ((y - np.polyval(line, x)) ** 2).sum() / 4 + 5 / 6 * ((shifts @ [np.log(30), 1]) ** 2).sum()
    expected = np.polyval(line, np.log(30)) + 2.776 * variance**0.5 * floats(-1, 1)
    assert np.log(np.ravel(relation.prediction_interval(30))) == approx(expected, abs=1e-3)


def test_each_relation_needs_five_specimens_with_both_its_values():
    n_b = np.where(STRENGTH == 8, np.nan, EXACT[0])
    found = calibrate_relations(np.where(STRENGTH == 40, np.nan, STRENGTH), n_b, *EXACT[1:])
    assert list(found.relations) == ["eps_b", "modulus", "modulus_power"]
    assert (found.refused["n_b"].code, found.refused["n_b"].detail[:16]) == ("too_few_specimens", "n_b: 4 specimens")


@pytest.mark.parametrize(("greatest", "refused"), [(15, []), (14.9, ["eps_b", "modulus_power"])])
def test_a_slope_needs_strengths_that_differ_by_half(greatest, refused):
    found = calibrate_relations([10, 11, 12, 13, 14, greatest], *EXACT)
    assert {name: note.code for name, note in found.refused.items()} == dict.fromkeys(refused, "narrow_strength_range")
    assert all("10 to 14.9 MPa" in note.detail for note in found.refused.values())
    assert len(found.relations) == 4 - len(refused)


def test_scattered_specimens_are_fitted_by_least_squares():
    f, (n, eps, modulus) = STRENGTH, np.array(EXACT) * SCATTER
    relations = calibrate_relations(f, n, eps, modulus).relations
    found = [each.value for name in ("n_b", "eps_b", "modulus") for each in relations[name].estimates.values()]
    assert found == approx([((n - 1) / f).sum() / (f**-2).sum(), *np.polyfit(f, eps, 1)[::-1], f @ modulus / (f @ f)])
