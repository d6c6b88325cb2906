"""Whether a batch of specimens agrees with earlier ones. Both frames have the columns of specimens.csv."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from masoncal.compression.statistics import holm, welch_p_value

SIGNIFICANCE = 0.05


def agreement_verdict(p_value: float) -> str:
    if np.isnan(p_value):
        return "too_few_specimens"
    return "differs" if p_value < SIGNIFICANCE else "agrees"


def overall_agreement(verdicts: pd.Series) -> str:
    """One quantity that differs is enough. One that cannot be compared does not count."""
    return next(verdict for verdict in ("differs", "agrees", "too_few_specimens") if verdict in set(verdicts))


def compare_batches(earlier: pd.DataFrame, new: pd.DataFrame) -> pd.DataFrame:
    """One row for each quantity, with Welch's test and Holm's adjustment."""
    rows = []
    for quantity, *sides in _samples(earlier, new):
        before, after = (values.dropna().to_numpy() for values in sides)
        row = {"quantity": quantity, "earlier_count": len(before), "count": len(after)}
        if len(before) and len(after):
            change = 100 * (after.mean() / before.mean() - 1)
            row |= {"earlier_mean": before.mean(), "mean": after.mean(), "difference_pct": change}
        rows.append(row | {"p_value": welch_p_value(before, after)})
    compared = pd.DataFrame(rows)
    compared["p_value"] = holm(compared["p_value"].to_numpy())
    return compared.assign(verdict=compared["p_value"].map(agreement_verdict))


def _samples(earlier: pd.DataFrame, new: pd.DataFrame) -> Iterator[tuple[str, pd.Series, pd.Series]]:
    """Quantities that should agree at any strength, then each group that both sides have."""
    yield "n_b_coefficient_mpa", (earlier["n_b"] - 1) * earlier["strength_mpa"], (new["n_b"] - 1) * new["strength_mpa"]
    yield "modulus_ratio", earlier["modulus_mpa"] / earlier["strength_mpa"], new["modulus_mpa"] / new["strength_mpa"]
    for group in sorted(set(earlier["group"]) & set(new["group"])):
        before, after = earlier[earlier["group"] == group], new[new["group"] == group]
        for quantity in ("strength_mpa", "eps_b"):
            yield f"{quantity} {group}".strip(), before[quantity], after[quantity]
