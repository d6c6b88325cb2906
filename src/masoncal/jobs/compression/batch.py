"""A compression batch to its specimens, their fits, and the batch's calibration."""

from contextlib import closing
from typing import Any

import numpy as np

from masoncal.compression.failure import stopped_short
from masoncal.compression.laws import LAWS
from masoncal.compression.outliers import find_outliers
from masoncal.compression.relations import FORMS
from masoncal.jobs.compression.calibration import METHODS, QUANTITIES, column, write_calibration
from masoncal.jobs.compression.reduction import Reducer
from masoncal.jobs.compression.specimens import CURVE_COLUMNS, ROLES, Reduced
from masoncal.jobs.duplicates import flag_duplicates
from masoncal.notes import Note, flag, flag_codes
from masoncal.settings.batch import CompressionSettings
from masoncal.study.batches import add_status, open_batch
from masoncal.study.context import Context
from masoncal.study.curve_store import CurveStore

SPECIMEN_COLUMNS = (
    "specimen status flags strength_mpa peak_strain modulus_mpa n_b eps_b secant_45_mpa initial_tangent_mpa "
    "peak_secant_mpa best_law peak_load_kn toe_strain chord_low_strain chord_low_mpa chord_high_strain "
    "chord_high_mpa group kind height_mm thickness_mm file exclude greatest_stress_mpa doubts"
)
_FROM_SHEET = ("specimen", "group", "kind", "height_mm", "thickness_mm", "file", "exclude")
_CURVE_TYPES = dict.fromkeys(CURVE_COLUMNS, "float32") | {"line": "int32", "role": "string", "in_chord": "bool"}
_MEASURED = {
    "strength_mpa": "each specimen's greatest stress on its net area",
    "modulus_mpa": "each specimen's chord",
    "n_b": "each specimen's Popovics fit",
    "eps_b": "each specimen's Popovics fit",
}


def run_part(context: Context, part: int, count: int) -> None:
    """Fill the cache with one share of the batch. The batch's own job reports any problem."""
    batch = open_batch(context, CompressionSettings)
    entries = [entry for entry in batch.entries if entry.path]
    share = entries[part * len(entries) // count : (part + 1) * len(entries) // count]
    for _ in context.progress(Reducer(context, batch).outcomes(share), len(share), "specimens"):
        pass


def run(context: Context) -> None:
    batch = open_batch(context, CompressionSettings)
    rows, notes = batch.first_rows(_FROM_SHEET), batch.first_notes()
    entries = [entry for entry in batch.entries if entry.path]
    fits: list[dict[str, Any]] = []
    fingerprints, detected = {}, {}
    reducer = Reducer(context, batch)
    with closing(CurveStore(context, "curves.parquet", "specimen", _CURVE_TYPES, ROLES)) as curves:
        for entry, outcome in zip(
            entries, context.progress(reducer.outcomes(entries), len(entries), "specimens"), strict=True
        ):
            if not isinstance(outcome, Reduced):
                batch.problems.extend(outcome)
                continue
            context.record.inputs[entry.path or ""] = outcome.sha256
            rows[entry.name] |= outcome.values
            notes[entry.name] += outcome.notes
            fits += [{"specimen": entry.name, **fit} for fit in outcome.fits]
            fingerprints[entry.name], detected[entry.name] = outcome.fingerprint, outcome.detected
            curves.add(entry.name, outcome.curve)
    batch.stop_on_problems()

    used = [rows[entry.name] for entry in entries]
    flag_duplicates(fingerprints, notes)
    groups: dict[tuple[str, str], list[dict[str, Any]]] = {}
    for row in used:
        groups.setdefault((row["group"], row["kind"]), []).append(row)
    for members in groups.values():
        _withdraw_short_tests(members, notes)
        _flag_outliers(members, notes)
    add_status(rows, notes)
    context.write_table("specimens.csv", SPECIMEN_COLUMNS, rows.values())
    context.write_table("fits.csv", "specimen law rank rmse eps_b n flags", fits)
    context.write_table("laws.csv", "law rank mean_rmse best_for specimens", _rank_laws(fits))
    parameters, doubts = write_calibration(context, used)
    notes[""] += doubts
    context.write_notes("specimen", notes)
    batch.write_reading(context, detected)
    context.write_summary({"parameters": {row["parameter"]: row["value"] for row in parameters}})
    _derive(context, used, parameters)
    if reducer.cache:
        reducer.cache.keep_only(reducer.keys_in_use)


def _withdraw_short_tests(group: list[dict[str, Any]], notes: dict[str, list[Note]]) -> None:
    """A record that just stops may be a brittle failure, but not far below the rest of its group."""
    strengths = column(group, "strength_mpa")
    no_peak = np.array(["no_peak" in flag_codes(notes[row["specimen"]]) for row in group])
    for index in np.flatnonzero(no_peak & stopped_short(strengths, strengths[~no_peak & np.isfinite(strengths)])):
        group[index]["strength_mpa"] = np.nan
        detail = "it stops far below the specimens of its group that failed, so its load is no strength"
        notes[group[index]["specimen"]].append(flag("test_halted", detail))


def _flag_outliers(group: list[dict[str, Any]], notes: dict[str, list[Note]]) -> None:
    for quantity in ("strength_mpa", "modulus_mpa"):
        values = column(group, quantity)
        for index in np.flatnonzero(find_outliers(values)):
            detail = f"{quantity} is {values[index]:,.5g}; its group's median is {np.nanmedian(values):,.5g}"
            notes[group[index]["specimen"]].append(flag("outlier", detail))


def _rank_laws(fits: list[dict[str, Any]]) -> list[dict[str, Any]]:
    rows: list[dict[str, Any]] = []
    for law in LAWS if fits else ():
        own = [fit for fit in fits if fit["law"] == law]
        best = sum(fit["rank"] == 1 for fit in own)
        rows.append({"law": law, "mean_rmse": column(own, "rmse").mean(), "best_for": best, "specimens": len(own)})
    return [row | {"rank": rank} for rank, row in enumerate(sorted(rows, key=lambda row: row["mean_rmse"]), start=1)]


def _derive(context: Context, rows: list[dict[str, Any]], parameters: list[dict[str, Any]]) -> None:
    for quantity in QUANTITIES:
        unknown = [row["specimen"] for row in rows if np.isnan(row[quantity])]
        context.derive(quantity, None, _MEASURED[quantity], without=unknown)
    for row in parameters:
        quantity = FORMS[row["relation"]].quantity
        context.derive(row["parameter"], row["value"], METHODS[row["relation"]], (context.job.id, quantity))
