"""How often the 95% intervals hold the truth, over synthetic batches with noise, seating and scatter."""

from collections.abc import Mapping

import numpy as np

from masoncal.compression import calibrate_relations, fit_laws, reduce_curve
from masoncal.compression.statistics import describe
from masoncal.compression.synthetic import GAUGE_LENGTH_MM, NET_AREA_MM2, synthetic_blocks
from masoncal.numerics.fitting import Estimate


def measured(seed: int, groups: Mapping[float, int]) -> np.ndarray:
    """Each block's strength, n_b, ε_b and chord, from its readings."""
    rows = []
    for block in synthetic_blocks(seed, groups):
        strains = {str(index): lvdt / GAUGE_LENGTH_MM for index, lvdt in enumerate(block.lvdt_mm)}
        curve = reduce_curve(block.load_kn * 1000 / NET_AREA_MM2, strains)
        fit = fit_laws(curve, ["popovics"])[0]
        rows.append((curve.strength, fit.n, fit.peak_strain, curve.modulus))
    return np.array(rows)


def truths(groups: Mapping[float, int]) -> dict[str, float]:
    """The generator's constants. Its ε_b is no line, so there the truth is the line through 4,000 true values."""
    many = {nominal: 4000 * count // sum(groups.values()) for nominal, count in groups.items()}
    population = np.array([(block.strength_mpa, block.eps_b) for block in synthetic_blocks(10**6, many, readings=3)])
    slope, intercept = np.polyfit(*population.T, 1)
    return {
        "n_b_coefficient_mpa": 20.1751,
        "eps_b_intercept": intercept,
        "eps_b_slope_per_mpa": slope,
        "modulus_ratio": 450.0,
        "modulus_power_coefficient": 450 * np.exp(-(0.08**2) / 2),  # a fit of logarithms finds the median
        "modulus_power_exponent": 1.0,
        "mean strength of a group": next(iter(groups)),
    }


def measure_coverage(batches: int, groups: Mapping[float, int]) -> dict[str, float]:
    truth, hits = truths(groups), {}
    first = next(iter(groups.values()))
    later = measured(0, groups)
    for seed in range(1, batches + 1):
        # The next batch supplies the new specimens.
        batch, later = later, measured(seed, groups)
        relations, group = calibrate_relations(*batch.T).relations, describe(batch[:first, 0])
        estimates: dict[str, Estimate] = {k: e for r in relations.values() for k, e in r.estimates.items()}
        for name, estimate in (estimates | {"mean strength of a group": group.mean}).items():
            hits.setdefault(name, []).append(estimate.ci_low <= truth[name] <= estimate.ci_high)
        for name, index in (("n_b", 1), ("eps_b", 2), ("modulus", 3)):
            low, high = relations[name].prediction_interval(later[:, 0])
            hits.setdefault(f"a new specimen's {name}", []).append(
                np.mean((low <= later[:, index]) & (later[:, index] <= high))
            )
        inside = (group.prediction_low <= later[:first, 0]) & (later[:first, 0] <= group.prediction_high)
        hits.setdefault("a new specimen's strength", []).append(inside.mean())
        hits.setdefault("strength above the characteristic", []).append(
            np.mean(later[:first, 0] > group.characteristic)
        )
    return {name: float(np.mean(each)) for name, each in hits.items()}
