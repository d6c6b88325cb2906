"""Fits and their intervals, against closed forms and Student's table."""

from dataclasses import astuple

import numpy as np
import pytest
from pytest import approx

from masoncal.numerics.fitting import fit_linear, least_squares, mean_estimate, t_quantile, with_interval

NAN, FREE = np.nan, (1.0, -np.inf, np.inf)
T_1, T_2, T_3 = 12.7062, 4.30265, 3.18245  # two-sided, at 95%


def close(*values):
    return approx(values, rel=1e-5, abs=1e-7, nan_ok=True)


def test_students_table():
    assert (t_quantile(1), t_quantile(3), t_quantile(5, 0.95), t_quantile(0.9)) == close(T_1, T_3, 2.01505, NAN)


def test_an_interval_is_t_standard_errors_to_each_side():
    assert astuple(with_interval(10, 2, 3)) == close(10, 10 - 2 * T_3, 10 + 2 * T_3, 2)


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ([], (NAN, NAN, NAN, NAN)),
        ([7], (7, NAN, NAN, NAN)),
        ([4, 8], (6, 6 - 2 * T_1, 6 + 2 * T_1, 2)),
        ([1, 1, 1, 9], (3, 3 - 2 * T_3, 3 + 2 * T_3, 2)),  # s² = 48 / 3
    ],
)
def test_a_mean_with_its_interval(values, expected):
    assert astuple(mean_estimate(np.array(values, dtype=float))) == close(*expected)


def test_a_decay_is_recovered():
    x = np.arange(5.0)
    fit = least_squares(lambda size, rate: size * np.exp(-rate * x) - 8 / 2**x, {"size": FREE, "rate": (1, 0, 5)})
    assert fit.values == approx({"size": 8, "rate": np.log(2)}, rel=1e-8)
    assert (fit.on_bound, fit.has_covariance, fit.converged) == ([], True, True)


def test_the_least_squares_of_a_constant_is_the_mean():
    fit = least_squares(lambda level: level - np.array([1.0, 2, 6]), {"level": FREE})
    assert (fit.values["level"], *fit.residuals) == close(3, 2, 1, -3)
    assert (fit.on_bound, fit.has_covariance, fit.converged) == ([], True, True)


@pytest.mark.parametrize(
    ("best", "value", "on_bound"),
    [(50, 100, True), (100.09, 100.09, True), (100.11, 100.11, False), (199.81, 199.81, True), (300, 200, True)],
)
def test_a_parameter_within_a_thousandth_of_a_bound_is_on_it(best, value, on_bound):
    fit = least_squares(lambda level: level - best + np.array([-0.1, 0.1]), {"level": (150, 100, 200)})
    assert fit.values["level"] == approx(value, rel=1e-5)
    assert fit.on_bound == ["level"] * on_bound


@pytest.mark.parametrize(("scatter", "has_covariance"), [(0.1, False), (0, True)])
def test_a_parameter_without_effect_leaves_no_covariance_unless_the_fit_is_exact(scatter, has_covariance):
    fit = least_squares(lambda level, _: level - 3 + scatter * np.array([-1, 0, 1]), {"level": FREE, "idle": FREE})
    assert (fit.has_covariance, fit.converged) == (has_covariance, True)


def test_a_fit_that_is_still_moving_after_400_evaluations_has_not_converged():
    """Rosenbrock's valley, made very narrow. The result is the last point that was tried."""
    tried = []

    def residuals(x, y):
        tried.append((x, y))
        return np.array([1e4 * (y - x * x), 1 - x, 1])

    fit = least_squares(residuals, {"x": (-1.2, -np.inf, np.inf), "y": FREE})
    assert (fit.converged, fit.has_covariance) == (False, False)
    assert tried[399:] == [tuple(fit.values.values())] * 2
    assert -1.2 < fit.values["x"] < 1 and fit.values["y"] == approx(fit.values["x"] ** 2, abs=0.01)


def test_the_jackknife_of_a_mean_is_its_standard_error():
    fit = fit_linear(np.full((4, 1), 0.5), np.array([1.0, 1, 1, 9]))
    assert astuple(fit.estimate(0)) == close(6, 6 - 4 * T_3, 6 + 4 * T_3, 4)
    assert (*fit.residuals, fit.rmse**2) == close(-2, -2, -2, 6, 48 / 4)


def test_the_jackknife_of_a_line():
    """Through (0, 0), (10, 2) and (20, 1) it is 0.5 + 0.05 x. Without each point: 3 − 0.1 x, 0.05 x and 0.2 x."""
    fit = fit_linear(np.array([[1.0, 0], [1, 10], [1, 20]]), np.array([0.0, 2, 1]))
    shifts = np.array([[2.5, -0.15], [-0.5, 0], [-0.5, 0.15]])
    assert fit.covariance == approx(2 / 3 * shifts.T @ shifts, rel=1e-5)
    error = 0.03**0.5
    assert astuple(fit.estimate(1)) == close(0.05, 0.05 - T_1 * error, 0.05 + T_1 * error, error)


def test_the_readings_of_one_specimen_are_left_out_together():
    """The specimens' means are 1, 2 and 6, whose variance is 7, however often each was read."""
    fit = fit_linear(np.ones((6, 1)), np.array([0.0, 2, 6, 2, 2, 6]), np.array([7, 3, 9, 7, 3, 9]))
    error = (7 / 3) ** 0.5
    assert astuple(fit.estimate(0)) == close(3, 3 - T_2 * error, 3 + T_2 * error, error)


def test_two_specimens_give_a_line_one_degree_of_freedom():
    """Alone they give x and 3 x."""
    fit = fit_linear(np.array([[1.0, 0], [1, 1]] * 2), np.array([0.0, 1, 0, 3]), np.array([0, 0, 1, 1]))
    assert astuple(fit.estimate(1)) == close(2, 2 - T_1, 2 + T_1, 1)


@pytest.mark.parametrize(("x", "clusters"), [([0, 1], None), ([0, 0, 1], None), ([0, 1, 2], [4, 4, 4])])
def test_a_line_that_rests_on_one_point_or_one_specimen_has_no_interval(x, clusters):
    fit = fit_linear(np.column_stack([np.ones(len(x)), x]), 2 + 3 * np.array(x), clusters)
    assert (*astuple(fit.estimate(1)), fit.degrees_of_freedom) == close(3, NAN, NAN, NAN, 0)


@pytest.mark.parametrize("size", [0, 1e-12, 1e12])
def test_a_fit_does_not_depend_on_the_units(size):
    design = np.array([[1, 1e-9], [1, 2e-9], [1, 3e-9]])
    found = fit_linear(design, size * np.array([5.0, 8, 11])).coefficients / [1, 1e9]
    assert found == approx([2 * size, 3 * size], rel=1e-6, abs=0 if size else 1e-9)


@pytest.mark.parametrize("rate", [0.3, 2, 9])
def test_a_bounded_fit_is_lmfits_to_the_last_bit(monkeypatch, rate):
    x = np.linspace(0, 1, 30)
    observed = 3 * np.exp(-rate * x) + np.sin(40 * x) / 50
    problem = (lambda size, rate: size * np.exp(-rate * x) - observed), {"size": (1, 0.5, 8), "rate": (1.5, 0.1, 5)}
    with monkeypatch.context() as patched:
        patched.setattr("lmfit.minimize", None)
        quick = least_squares(*problem)
    monkeypatch.setattr("masoncal.numerics.fitting._by_minpack", lambda *_: None)
    np.testing.assert_equal(vars(quick), vars(least_squares(*problem)))


def test_a_bounded_fit_that_is_still_moving_has_not_converged():
    def residuals(x, y):
        return np.nan_to_num([1e4 * (y - x * x), 1 - x, 1])

    assert not least_squares(residuals, {"x": (-1.2, -2, 2), "y": (1, -2, 2)}).converged
