"""The regression's features and its ridge fit, and predictions for walls that are left out."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from wall_cases import BRICK, PANEL, floats, measured

from masoncal.inplane import Confinement, predictor
from masoncal.inplane.model import History

FORCES, HISTORY = floats(10, -30, 20), History(10, floats(10, 5, 5), floats(0, 1, 1))
T_4 = 2.776445  # Student's t at 97.5%, with four degrees of freedom


def listed(values):
    return {name: approx(each.tolist()) for name, each in values.items()}


def test_the_features():
    """On 0.2 m², τ = 0.05 and then 0.15 MPa. f_t = 0.1 MPa, so σ = 0.3 MPa doubles the cracking stress."""
    assert listed(predictor.features(PANEL, FORCES, HISTORY)) == {
        "half_cycle": [1, 2, 3],
        "shear_ratio": [0.5, 1.5, 1.5],
        "cracking_ratio": [0.25, 0.75, 0.75],
        "axial_ratio": [0.1] * 3,
        "aspect_ratio": [0.75] * 3,
        "model_softening": [0, -np.log(2), -np.log(2)],
    }


@pytest.mark.parametrize(("tie", "confined"), [(None, 0), (0, 0), (150, 1)])
def test_the_descriptors(tie, confined):
    ties = None if tie is None else Confinement(tie_width_mm=tie, beam_depth_mm=200)
    assert listed(predictor.descriptors(replace(PANEL, confinement=ties, concrete=BRICK), FORCES, HISTORY)) == {
        "half_cycle": [1, 2, 3],
        "shear_ratio": [0.5, 1.5, 1.5],
        "axial_ratio": [0.1] * 3,
        "aspect_ratio": [0.75] * 3,
        "confined": [confined],
        "modulus_mpa": [1000],
    }


def test_a_regression_predicts_the_logarithm_of_the_stiffness():
    fitted = predictor.Regression({"intercept": 0.1, "half_cycle": -0.2, "shear_ratio": -0.4}, 0.1, 0.3)
    values = {"half_cycle": floats(1, 2), "shear_ratio": floats(0.5, 1.5)}
    assert fitted.stiffness(values, 10) == approx(10 * np.exp([-0.3, -0.9]))


def by_aspect(logs):
    """Walls of H/L = 1, 2, 3, …, each with one half cycle at 10 kN, in which ln(K/K_0) is as given."""
    stiffness = 10 * np.exp(logs)
    return [measured([10 / k], [k], wall=replace(PANEL, height_mm=2000 * n)) for n, k in enumerate(stiffness, 1)]


def test_a_ridge_fit_of_one_feature_shrinks_its_slope_by_one_plus_the_penalty():
    """The line is exact, so the least penalty wins. A wall that is left out lies 5/4 as far from the others' mean."""
    fitted = predictor.fit_regression(by_aspect([-0.1, -0.2, -0.3, -0.4, -0.5]))
    slope = -0.1 / 1.003
    expected = dict.fromkeys(predictor.FEATURES, 0) | {"intercept": -0.3 - 3 * slope, "aspect_ratio": slope}
    assert fitted.penalty == 0.003 and fitted.coefficients == approx(expected)
    assert fitted.band == approx(T_4 * (slope + 0.1) * 1.25 * 2**0.5)


def test_a_feature_that_explains_nothing_gets_the_greatest_penalty():
    fitted = predictor.fit_regression(by_aspect([-0.1, -0.5, -0.3, -0.5, -0.1]))
    assert fitted.penalty == 1
    assert (fitted.coefficients["intercept"], fitted.coefficients["aspect_ratio"]) == approx((-0.3, 0))


def ridge(walls, penalty):
    """The textbook fit, as least squares on standardised features with a row for each penalty. It gives ln(K/K_0)."""

    def design(wall):
        return np.column_stack(list(predictor.features(wall.wall, wall.forces_kn, wall.history).values()))

    x, y = np.vstack([design(wall) for wall in walls]), np.log(np.concatenate([wall.stiffness for wall in walls]) / 10)
    weights = np.concatenate([np.full(len(wall.m), 1 / len(wall.m) / len(walls)) for wall in walls])
    centre, level = weights @ x, weights @ y
    spread = (weights @ (x - centre) ** 2) ** 0.5
    rows = np.vstack([weights[:, None] ** 0.5 * (x - centre) / spread, penalty**0.5 * np.eye(6)])
    slopes = np.linalg.lstsq(rows, np.append(weights**0.5 * (y - level), np.zeros(6)))[0]
    return lambda wall: level + (design(wall) - centre) / spread @ slopes


@pytest.mark.parametrize("scatter", [0.02, 0.05, 0.1, 0.15, 0.2, 0.4])
def test_the_regression_is_the_textbook_ridge_with_the_penalty_that_predicts_best(scatter):
    random, walls = np.random.default_rng(1), []
    for count in (2, 3, 4, 5, 6):
        steps = np.arange(1, count + 1)
        wall = replace(PANEL, height_mm=random.uniform(1000, 3000), axial_load_kn=random.uniform(0, 100))
        stiffness = 10 * np.exp(-0.2 * steps + scatter * random.normal(size=count))
        walls.append(measured(steps * (-1) ** steps, stiffness, list(random.uniform(5, 10, count)), wall))
    errors = {
        penalty: [
            ridge([*walls[:i], *walls[i + 1 :]], penalty)(wall) - np.log(wall.stiffness / 10)
            for i, wall in enumerate(walls)
        ]
        for penalty in predictor.PENALTIES
    }
    best = min(errors, key=lambda penalty: sum(np.abs(np.exp(each) - 1).mean() for each in errors[penalty]))
    fitted, last = predictor.fit_regression(walls), walls[-1]
    assert fitted.penalty == best
    assert fitted.band == approx(T_4 * np.mean([np.mean(each**2) for each in errors[best]]) ** 0.5)
    predicted = fitted.stiffness(predictor.features(last.wall, last.forces_kn, last.history), 1)
    assert np.log(predicted) == approx(ridge(walls, best)(last))


def test_a_wall_that_is_left_out_gets_the_m_of_the_others():
    """With one half cycle each, that is their geometric mean."""
    found = predictor.held_out_constant_m([measured([1], [k]) for k in (1, 4, 9)])
    assert [each.stiffness[0] for each in found] == approx([6, 3, 2])
    assert found[0].form == "m = 0.6000" and np.isnan(found[0].band)


def test_a_wall_that_is_left_out_gets_the_regression_of_the_others():
    """The other five lie on a line through (3, −0.3), whatever the sixth did."""
    last = predictor.held_out_regression(by_aspect([-0.1, -0.2, -0.3, -0.4, -0.5, 2]))[-1]
    assert last.stiffness == approx([10 * np.exp(-0.3 - 0.3 / 1.003)])
    assert last.form == "penalty = 0.003" and last.band == approx(T_4 * (0.1 - 0.1 / 1.003) * 1.25 * 2**0.5)


def test_each_wall_weighs_the_same_in_the_band():
    """The mean squares are 0.01 and (0.01 + 0.49)/2. t = 12.7062."""
    walls = [measured([1], [5]), measured([1, -1], [4, 2])]
    stiffnesses = [5 * np.exp([0.1]), floats(4, 2) * np.exp([-0.1, 0.7])]
    predictions = [predictor.HeldOut(each, np.nan, "") for each in stiffnesses]
    assert predictor.prediction_band(walls, predictions) == approx(12.7062 * 0.13**0.5)
