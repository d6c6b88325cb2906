"""Calibrate several compression batches together, and test each against those listed before it."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from masoncal.compression.relations import FORMS
from masoncal.compression.statistics import holm, welch_p_value
from masoncal.jobs.compression.calibration import METHODS, Rows, column, write_calibration
from masoncal.notes import flag
from masoncal.numerics.arrays import Floats
from masoncal.study.context import Context

SIGNIFICANCE = 0.05
_AGREEMENT_COLUMNS = "batch quantity earlier_mean mean earlier_count count difference_pct p_value verdict"


def run(context: Context) -> None:
    names = context.plan.config.pools[context.job.name].batches
    batches = {}
    for name in names:
        context.read_summary(f"compression/{name}")
        rows = context.read_table(f"compression/{name}", "specimens.csv")
        batches[name] = [row | {"batch": name} for row in rows if row["status"] != "excluded"]
    pooled = [row for rows in batches.values() for row in rows]
    parameters, notes = write_calibration(context, pooled)
    agreement = []
    for index, name in enumerate(names[1:], start=1):
        rows_of_batch = _compare(name, [row for earlier in names[:index] for row in batches[earlier]], batches[name])
        agreement += rows_of_batch
        if differing := [row["quantity"] for row in rows_of_batch[:-1] if row["verdict"] == "differs"]:
            notes.append(flag("batches_differ", f"{name} differs from the earlier batches in {', '.join(differing)}"))
    columns = "batch specimen status flags group strength_mpa modulus_mpa n_b eps_b doubts"
    context.write_table(
        "specimens.csv", columns, ({key: row[key] for key in [*columns.split(), "origin"]} for row in pooled)
    )
    context.write_table("agreement.csv", _AGREEMENT_COLUMNS, agreement)
    context.write_notes("specimen", {"": notes})
    context.write_summary({"parameters": {row["parameter"]: row["value"] for row in parameters}})
    for row in parameters:
        quantity = FORMS[row["relation"]].quantity
        uses = [(f"compression/{name}", quantity) for name in names]
        context.derive(row["parameter"], row["value"], METHODS[row["relation"]], *uses)


def _samples(earlier: Rows, new: Rows) -> Iterator[tuple[str, Floats, Floats]]:
    """Quantities that should agree at any strength, then each group that both sides have."""

    def coefficient(rows: Rows) -> Floats:
        return (column(rows, "n_b") - 1) * column(rows, "strength_mpa")

    def ratio(rows: Rows) -> Floats:
        return column(rows, "modulus_mpa") / column(rows, "strength_mpa")

    yield "n_b_coefficient_mpa", coefficient(earlier), coefficient(new)
    yield "modulus_ratio", ratio(earlier), ratio(new)
    for group in sorted({row["group"] for row in earlier} & {row["group"] for row in new}):
        sides = [[row for row in rows if row["group"] == group] for rows in (earlier, new)]
        for quantity in ("strength_mpa", "eps_b"):
            yield f"{quantity} {group}".strip(), column(sides[0], quantity), column(sides[1], quantity)


def _compare(name: str, earlier: Rows, new: Rows) -> list[dict[str, Any]]:
    """One row for each quantity, and a last one for the batch as a whole."""
    rows: list[dict[str, Any]] = []
    for quantity, before, after in _samples(earlier, new):
        before, after = before[np.isfinite(before)], after[np.isfinite(after)]
        row = {"batch": name, "quantity": quantity, "earlier_count": len(before), "count": len(after)}
        if len(before) and len(after):
            change = 100 * (after.mean() / before.mean() - 1)
            row |= {"earlier_mean": before.mean(), "mean": after.mean(), "difference_pct": change}
        rows.append(row | {"p_value": welch_p_value(before, after)})
    for row, adjusted in zip(rows, holm(column(rows, "p_value")), strict=True):
        verdict = "too_few_specimens" if np.isnan(adjusted) else "differs" if adjusted < SIGNIFICANCE else "agrees"
        row |= {"p_value": adjusted, "verdict": verdict}
    verdicts = {row["verdict"] for row in rows}
    overall = next(verdict for verdict in ("differs", "agrees", "too_few_specimens") if verdict in verdicts)
    return [*rows, {"batch": name, "quantity": "overall", "verdict": overall}]
