"""The tables that describe a set of specimens: one batch, or a pool of them."""

from collections.abc import Mapping, Sequence
from itertools import combinations
from typing import Any

import numpy as np

from masoncal.compression.relations import FORMS, PUBLISHED, Calibration, calibrate_relations, mohamad_peak_strain
from masoncal.compression.statistics import LEAST_SPECIMENS, correlation, describe
from masoncal.jobs.parameters import PARAMETER_COLUMNS, parameter_row
from masoncal.notes import Note, flag, merged, passed_on
from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import Estimate
from masoncal.study.context import Context
from masoncal.tables.cells import number

QUANTITIES = ("strength_mpa", "modulus_mpa", "n_b", "eps_b")
METHODS = {
    "n_b": "least squares of n_b = a/f'b + 1",
    "eps_b": "least squares of a line of ε_b against f'b",
    "modulus": "least squares of E_b = k f'b",
    "modulus_power": "least squares of ln E_b against ln f'b",
}
Rows = Sequence[Mapping[str, Any]]


def column(rows: Rows, name: str) -> Floats:
    return np.array([number(row.get(name)) for row in rows])


def calibrate(rows: Rows) -> Calibration:
    return calibrate_relations(*(column(rows, name) for name in ("strength_mpa", "n_b", "eps_b", "modulus_mpa")))


def doubts_about(rows: Rows) -> list[Note]:
    """What the specimens' own flags mean for anything calibrated on them."""
    notes = passed_on("flagged_specimens", rows, "specimen")
    if len(kinds := sorted({row["kind"] for row in rows if row["kind"]})) > 1:
        notes.append(flag("mixed_kinds", f"specimens of different kinds are calibrated together: {', '.join(kinds)}"))
    return notes


def write_calibration(context: Context, rows: Rows) -> tuple[list[dict[str, Any]], list[Note]]:
    """Write the tables of the specimens in use. Returns the parameters' rows, and the notes on them."""
    calibration, doubts = calibrate(rows), doubts_about(rows)
    parameters = []
    for name, form in FORMS.items():
        relation = calibration.relations.get(name)
        notes = doubts if relation else [calibration.refused[name]]
        for parameter in form.parameters:
            estimate = relation.estimates[parameter] if relation else Estimate(np.nan)
            row = parameter_row(parameter, estimate, len(relation.strength) if relation else 0, notes)
            parameters.append(row | {"published": PUBLISHED.get(parameter), "relation": name})
    context.write_table("parameters.csv", f"{PARAMETER_COLUMNS} published relation", parameters)
    context.write_table(
        "relations.csv",
        "relation strength_mpa value prediction_low prediction_high published",
        (row for name in calibration.relations for row in _relation_rows(calibration, name)),
    )
    groups: dict[str, list[Mapping[str, Any]]] = {}
    for specimen in rows:
        groups.setdefault(specimen["group"] or "", []).append(specimen)
    context.write_table(
        "groups.csv",
        "group quantity count mean ci_low ci_high cov prediction_low prediction_high characteristic flags doubts",
        (_group_row(name, members, quantity) for name, members in groups.items() for quantity in QUANTITIES),
    )
    sets = {"all": rows} | ({f"group {name}": members for name, members in groups.items()} if len(groups) > 1 else {})
    context.write_table(
        "correlations.csv",
        "specimens first second value ci_low ci_high flags",
        (
            _correlation_row(name, members, *pair)
            for name, members in sets.items()
            for pair in combinations(QUANTITIES, 2)
        ),
    )
    return parameters, [*doubts, *calibration.refused.values()]


def _relation_rows(calibration: Calibration, name: str) -> list[dict[str, Any]]:
    relation = calibration.relations[name]
    strength = np.linspace(relation.strength.min(), relation.strength.max(), 21)
    published = {
        "n_b": PUBLISHED["n_b_coefficient_mpa"] / strength + 1,
        "eps_b": mohamad_peak_strain(strength),
    }.get(name, PUBLISHED["modulus_ratio"] * strength)
    values = zip(strength, relation.predict(strength), *relation.prediction_interval(strength), published, strict=True)
    keys = ("strength_mpa", "value", "prediction_low", "prediction_high", "published")
    return [{"relation": name, **dict(zip(keys, row, strict=True))} for row in values]


def _group_row(group: str, rows: Rows, quantity: str) -> dict[str, Any]:
    values = column(rows, quantity)
    found = describe(values)
    row = {"group": group, "quantity": quantity, "count": found.count, "mean": found.mean.value}
    row["doubts"] = merged(specimen["doubts"] for specimen in rows)
    if quantity == "strength_mpa" and any("companion_strength" in specimen["flags"] for specimen in rows):
        return row | {"flags": "companion_strength"}  # one stated mean, repeated, has no scatter to measure
    return row | {
        "ci_low": found.mean.ci_low,
        "ci_high": found.mean.ci_high,
        "cov": found.variation,
        "prediction_low": found.prediction_low,
        "prediction_high": found.prediction_high,
        "characteristic": found.characteristic,
        "flags": "too_few_specimens" * (found.count < LEAST_SPECIMENS),
    }


def _correlation_row(name: str, rows: Rows, first: str, second: str) -> dict[str, Any]:
    found = correlation(column(rows, first), column(rows, second))
    row = {
        "specimens": name,
        "first": first,
        "second": second,
        "flags": "too_few_specimens" * bool(np.isnan(found.value)),
    }
    return row | {"value": found.value, "ci_low": found.ci_low, "ci_high": found.ci_high}
