"""Fit the four laws to the rising branch of one curve, with its strength fixed."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

import numpy as np

from masoncal.compression.laws import LAWS, SHAPED
from masoncal.compression.reduced import Curve
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import least_squares

BINS = 100
LEAST_POINTS = 6
POOR_FIT = 0.05
_STRAIN_BOUNDS = (0.2, 5.0)  # of the measured strain at peak
_N_BOUNDS = (1.01, 50.0)
_N_STARTS = (1.1, 20.0)  # clear of the bounds, from which a fit cannot move


@dataclass(frozen=True)
class LawFit:
    """`n` is NaN for the laws without one. `rmse` is a share of the strength; `rank` 1 has the least."""

    law: str
    peak_strain: float
    n: float
    rmse: float
    rank: int
    notes: list[Note]


def fit_points(curve: Curve) -> tuple[Floats, Floats, Floats]:
    """Strain ratio, stress ratio and weight of the readings above the toe, averaged in strain bins.

    Each bin weighs as much as the strain it spans, so neither a hold nor the sampling rate sways a fit.
    """
    rows = curve.rising[curve.stress[curve.rising] >= curve.toe_stress]
    x, y = curve.strain[rows] / curve.peak_strain, curve.stress[rows] / curve.strength
    bins = np.clip(np.floor(x * BINS + 1e-6), 0, 2 * BINS).astype(np.intp)
    counts = np.bincount(bins)
    x, y = (np.bincount(bins, values)[counts > 0] / counts[counts > 0] for values in (x, y))
    spans = np.diff(np.concatenate([x[:1], (x[1:] + x[:-1]) / 2, x[-1:]]))
    return x, y, spans / (spans.sum() or 1.0)


def fit_laws(curve: Curve, laws: Iterable[str] = tuple(LAWS)) -> list[LawFit]:
    """The laws from best to worst; none if the curve is broken, or has no strain at peak or too few readings."""
    if np.isnan(curve.peak_strain) or curve.spalled:
        return []
    x, y, weights = fit_points(curve)
    if len(x) < LEAST_POINTS:
        return []
    start = float(np.clip(curve.initial_tangent / curve.peak_secant, *_N_STARTS))
    fits = [_fit_law(name, x, y, np.sqrt(weights), start, curve.peak_strain) for name in laws]
    fits.sort(key=lambda fit: fit.rmse)
    return [replace(fit, rank=rank) for rank, fit in enumerate(fits, start=1)]


def law_parameters(curve: Curve, fits: list[LawFit], notes: list[Note]) -> tuple[float, float]:
    """n_b and ε_b, each NaN where it is invalid. The flags that bear on them are added to the notes."""
    if curve.spalled or np.isnan(curve.peak_strain):
        return np.nan, curve.peak_strain
    fit = next((each for each in fits if each.law == "popovics"), None)
    if fit is None:
        notes.append(flag("too_few_points_to_fit", "the rising branch has too few readings for a law"))
        return np.nan, np.nan
    notes += fit.notes
    if any(note.severity == "invalid" for note in fit.notes):
        return np.nan, np.nan
    return fit.n, fit.peak_strain


def _fit_law(name: str, x: Floats, y: Floats, scale: Floats, start: float, peak_strain: float) -> LawFit:
    law = LAWS[name]
    parameters = {"peak_strain": (1.0, *_STRAIN_BOUNDS)} | ({"n": (start, *_N_BOUNDS)} if name in SHAPED else {})
    fit = least_squares(lambda ratio, *shape: scale * (law(x / ratio, *shape) - y), parameters)
    rmse = float(np.linalg.norm(fit.residuals))
    notes = [flag("fit_on_bound", f"{name}: {parameter} is on its bound") for parameter in fit.on_bound]
    if not fit.has_covariance:
        notes.append(flag("fit_without_covariance", f"{name}: the readings do not determine the parameters"))
    if not fit.converged:
        notes.append(flag("fit_not_converged", f"{name}: the fit did not converge"))
    if rmse > POOR_FIT:
        notes.append(flag("poor_fit", f"{name}: the residual is {rmse:.1%} of the strength"))
    return LawFit(name, fit.values["peak_strain"] * peak_strain, fit.values.get("n", np.nan), rmse, 0, notes)
