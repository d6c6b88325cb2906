"""Relations between strength and n_b, ε_b and E_b across a batch, and what they predict."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import Estimate, LinearFit, fit_linear, t_quantile

LEAST_SPECIMENS = 5
LEAST_STRENGTH_RANGE = 1.5  # greatest over least, for a relation with a slope or an exponent

# García, Bonett and Ledezma (2013), equations 5 and 6 and figure 4. For comparison only.
PUBLISHED = {"n_b_coefficient_mpa": 20.1751, "modulus_ratio": 450.0}


def mohamad_peak_strain(strength_mpa: Floats) -> Floats:
    """Mohamad, Farid and Al-Janabi (1990), for concrete, as García et al. quote it."""
    return 0.0078 * strength_mpa**-0.25


def published_relation(quantity: str, strength_mpa: Floats) -> Floats:
    """What García et al. give, or quote, for `n_b`, `eps_b` or `modulus_mpa`."""
    if quantity == "n_b":
        return PUBLISHED["n_b_coefficient_mpa"] / strength_mpa + 1
    if quantity == "eps_b":
        return mohamad_peak_strain(strength_mpa)
    return PUBLISHED["modulus_ratio"] * strength_mpa


@dataclass(frozen=True)
class Form:
    """A relation that is linear in its parameters once the quantity is transformed."""

    quantity: str
    parameters: tuple[str, ...]
    design: Callable[[Floats], list[Floats]]
    forward: Callable[[Floats], Floats] = np.asarray
    inverse: Callable[[Floats], Floats] = np.asarray

    def matrix(self, strength: Floats) -> Floats:
        return np.column_stack(self.design(strength))


FORMS = {
    "n_b": Form("n_b", ("n_b_coefficient_mpa",), lambda f: [1 / f], lambda n: n - 1, lambda y: y + 1),
    "eps_b": Form("eps_b", ("eps_b_intercept", "eps_b_slope_per_mpa"), lambda f: [np.ones_like(f), f]),
    "modulus": Form("modulus_mpa", ("modulus_ratio",), lambda f: [f]),
    "modulus_power": Form(
        "modulus_mpa",
        ("modulus_power_coefficient", "modulus_power_exponent"),
        lambda f: [np.ones_like(f), np.log(f)],
        np.log,
        np.exp,
    ),
}


@dataclass(frozen=True)
class Relation:
    form: Form
    fit: LinearFit
    strength: Floats

    @property
    def estimates(self) -> dict[str, Estimate]:
        found = {name: self.fit.estimate(index) for index, name in enumerate(self.form.parameters)}
        if self.form.forward is np.log:
            name = self.form.parameters[0]
            value, low, high = np.exp([found[name].value, found[name].ci_low, found[name].ci_high]).tolist()
            found[name] = Estimate(value, low, high, value * found[name].standard_error)
        return found

    def covers(self, strength_mpa: float) -> bool:
        return bool(self.strength.min() <= strength_mpa <= self.strength.max())

    def predict(self, strength_mpa: ArrayLike) -> Floats:
        design = self.form.matrix(np.atleast_1d(np.asarray(strength_mpa, dtype=float)))
        return self.form.inverse(design @ self.fit.coefficients)

    def relative_scatter(self) -> float:
        """A specimen's standard deviation about the relation, as a share of the transformed value's size."""
        shares = self.fit.residuals / self._size(self.form.matrix(self.strength))
        return float(np.sqrt(shares @ shares / (len(shares) - len(self.form.parameters))))

    def prediction_interval(self, strength_mpa: ArrayLike) -> tuple[Floats, Floats]:
        """The 95% interval of one new specimen, whose scatter is proportional to the value."""
        design = self.form.matrix(np.atleast_1d(np.asarray(strength_mpa, dtype=float)))
        variance = np.einsum("ij,jk,ik->i", design, self.fit.covariance, design)
        variance += (self.relative_scatter() * self._size(design)) ** 2
        half = t_quantile(self.fit.degrees_of_freedom) * np.sqrt(variance)
        centre = design @ self.fit.coefficients
        return self.form.inverse(centre - half), self.form.inverse(centre + half)

    def _size(self, design: Floats) -> Floats:
        return np.ones(len(design)) if self.form.forward is np.log else np.abs(design @ self.fit.coefficients)


@dataclass(frozen=True)
class Calibration:
    """The relations that the specimens support, and for each other one the reason why not."""

    relations: dict[str, Relation]
    refused: dict[str, Note]


def calibrate_relations(
    strength_mpa: ArrayLike, n_b: ArrayLike, eps_b: ArrayLike, modulus_mpa: ArrayLike
) -> Calibration:
    """Fit n_b = a/f'b + 1, a line for ε_b, and E_b as a proportion and as a power of f'b.

    Each specimen counts once. NaN leaves a specimen out of the relations that need that value.
    """
    strength = np.asarray(strength_mpa, dtype=float)
    observed = {"n_b": n_b, "eps_b": eps_b, "modulus_mpa": modulus_mpa}
    relations, refused = {}, {}
    for name, form in FORMS.items():
        values = np.asarray(observed[form.quantity], dtype=float)
        known = np.isfinite(values) & np.isfinite(strength)
        f = strength[known]
        if len(f) < LEAST_SPECIMENS:
            refused[name] = flag("too_few_specimens", f"{name}: {len(f)} specimens; {LEAST_SPECIMENS} are needed")
        elif len(form.parameters) > 1 and f.max() / f.min() < LEAST_STRENGTH_RANGE:
            detail = (
                f"{name}: strengths of {f.min():.3g} to {f.max():.3g} MPa; a ratio of {LEAST_STRENGTH_RANGE} is needed"
            )
            refused[name] = flag("narrow_strength_range", detail)
        else:
            relations[name] = Relation(form, fit_linear(form.matrix(f), form.forward(values[known])), f)
    return Calibration(relations, refused)
