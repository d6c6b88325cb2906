"""Laws fitted to curves that were drawn from known ones."""

import numpy as np
import pytest
from compression_cases import codes, curve_of, floats, popovics
from pytest import approx

from masoncal.compression import fits
from masoncal.compression.fits import LawFit, fit_laws, fit_points, law_parameters
from masoncal.notes import flag
from masoncal.numerics.fitting import Fit

X = np.linspace(0, 1, 101)


def measured(x, y, **fields):
    """These ratios of a strength of 20 MPa and a strain at peak of 0.002."""
    usual = {"strength": 20, "peak_strain": 0.002, "initial_tangent": 20_000, "peak_secant": 10_000}
    return curve_of(20 * y, 0.002 * x + 0.001, toe_strain=0.001, **(usual | fields))


def test_readings_are_averaged_in_bins_that_weigh_as_the_strain_they_span():
    x, y, weights = fit_points(measured(floats(0.2, 0.5, 0.504, 0.5099, 0.51, 1), floats(0.3, 0.6, 0.7, 0.8, 0.9, 1)))
    middle = (0.5 + 0.504 + 0.5099) / 3
    assert x == approx([0.2, middle, 0.51, 1])
    assert y == approx([0.3, 0.7, 0.9, 1])
    assert weights == approx(floats(middle - 0.2, 0.51 - 0.2, 1 - middle, 1 - 0.51) / 2 / 0.8)


def test_only_rising_readings_from_the_toe_up_are_fitted():
    curve = measured(floats(0, 0.1, 0.2, 0.4, 1), floats(0, 0.24, 0.25, 0.1, 1), toe_stress=5, rising=np.arange(4))
    x, y, weights = fit_points(curve)
    assert (*x, *y, *weights) == approx((0.2, 0.25, 0))


def test_strains_below_zero_or_beyond_twice_the_peaks_share_a_bin():
    x, _, _ = fit_points(measured(floats(-0.1, 0, 0.01, 1.99, 2, 2.5), np.ones(6)))
    assert x == approx([-0.05, 0.01, 1.99, 2.25])


@pytest.mark.parametrize(
    ("law", "y", "n"),
    [
        ("hognestad", 2 * X - X**2, np.nan),
        ("smith_young", X * np.exp(1 - X), np.nan),
        ("sargin", (3 * X - X**2) / (1 + X), 3),
        ("popovics", popovics(X, 1.5), 1.5),
    ],
)
def test_each_law_gives_back_its_own_parameters(law, y, n):
    (fit,) = fit_laws(measured(X, y, peak_strain=0.0018), [law])
    assert (fit.law, fit.rank, fit.notes) == (law, 1, [])
    assert (fit.peak_strain, fit.n) == approx((0.002, n), rel=1e-5, nan_ok=True)
    assert fit.rmse == approx(0, abs=1e-6)


def test_the_laws_are_ranked_by_their_residuals():
    found = fit_laws(measured(X, popovics(X, 3)))
    assert found[0].law == "popovics"
    assert found[-1].law == "hognestad"
    assert [fit.rank for fit in found] == [1, 2, 3, 4]
    assert [fit.rmse for fit in found] == sorted(fit.rmse for fit in found)


@pytest.mark.parametrize(("error", "is_poor"), [(0.049, False), (0.051, True)])
def test_a_residual_of_over_five_percent_is_a_poor_fit(error, is_poor):
    (fit,) = fit_laws(measured(X, 2 * X - X**2 + error * (-1) ** np.arange(101), toe_stress=-20), ["hognestad"])
    assert fit.rmse == approx(error, rel=1e-4)
    assert codes(fit.notes) == ["poor_fit"] * is_poor


@pytest.mark.parametrize(
    ("ratio", "n", "fitted", "bound"),
    [(0.1, 2, 0.2, "peak_strain"), (8, 2, 5, "peak_strain"), (1, 1.001, 1.01, "n"), (1, 200, 50, "n")],
)
def test_a_parameter_on_its_bound_is_flagged(ratio, n, fitted, bound):
    x = X * min(ratio, 1)
    law = "popovics" if bound == "n" else "smith_young"
    y = popovics(x, n) if bound == "n" else x / ratio * np.exp(1 - x / ratio)
    (fit,) = fit_laws(measured(x, y, initial_tangent=10_000 * n), [law])
    assert (fit.n if bound == "n" else fit.peak_strain / 0.002) == approx(fitted, rel=1e-3)
    assert flag("fit_on_bound", f"{law}: {bound} is on its bound") in fit.notes


@pytest.mark.parametrize(("readings", "count"), [(6, 1), (5, 0)])
def test_a_fit_needs_six_bins(readings, count):
    x = np.linspace(0, 1, readings)
    assert len(fit_laws(measured(x, 2 * x - x**2), ["hognestad"])) == count


@pytest.mark.parametrize("fields", [{"spalled": True}, {"peak_strain": np.nan}])
def test_no_law_is_fitted_to_a_broken_or_unfinished_curve(fields):
    assert fit_laws(measured(X, popovics(X, 2), **fields)) == []


@pytest.mark.parametrize(
    ("has_covariance", "converged", "code"),
    [(False, True, "fit_without_covariance"), (True, False, "fit_not_converged")],
)
def test_a_failure_of_the_solver_is_flagged(monkeypatch, has_covariance, converged, code):
    failed = Fit({"peak_strain": 1.0, "n": 2.0}, np.zeros(101), [], has_covariance, converged)
    monkeypatch.setattr(fits, "least_squares", lambda *_, **__: failed)
    (fit,) = fit_laws(measured(X, popovics(X, 2)), ["popovics"])
    assert codes(fit.notes) == [code]


@pytest.mark.parametrize(
    ("fields", "law", "code", "parameters", "expected"),
    [
        ({}, "popovics", "poor_fit", (2.5, 0.0021), ["poor_fit"]),
        ({}, "popovics", "fit_not_converged", (np.nan, np.nan), ["fit_not_converged"]),
        ({}, "sargin", "poor_fit", (np.nan, np.nan), ["too_few_points_to_fit"]),
        ({"spalled": True}, "popovics", "poor_fit", (np.nan, 0.002), []),
        ({"peak_strain": np.nan}, "popovics", "poor_fit", (np.nan, np.nan), []),
    ],
)
def test_the_parameters_are_those_of_a_valid_popovics_fit(fields, law, code, parameters, expected):
    notes = [flag("glitch", "it leaps")]
    found = [LawFit("hognestad", 0.003, np.nan, 0.01, 1, []), LawFit(law, 0.0021, 2.5, 0.02, 2, [flag(code, "why")])]
    assert law_parameters(measured(X, X, **fields), found, notes) == approx(parameters, nan_ok=True)
    assert codes(notes) == ["glitch", *expected]
