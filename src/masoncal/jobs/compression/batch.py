"""A compression batch to its specimens, their fits, and the batch's calibration."""

from contextlib import closing

import pandas as pd

from masoncal.compression.groups import rank_laws, screen_groups
from masoncal.compression.reduced import ROLES
from masoncal.jobs.compression.calibration import write_calibration
from masoncal.jobs.compression.reduction import Reducer
from masoncal.jobs.compression.specimens import Reduced
from masoncal.jobs.duplicates import flag_duplicates
from masoncal.settings.batch import CompressionSettings
from masoncal.study.batches import open_batch, with_status
from masoncal.study.context import Context
from masoncal.study.curve_store import CurveStore
from masoncal.tables.compression import Fits, Specimens

_FROM_SHEET = ("specimen", "group", "kind", "height_mm", "thickness_mm", "file", "exclude")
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
    notes = batch.first_notes()
    entries = [entry for entry in batch.entries if entry.path]
    measured, fingerprints, detected, fits = {}, {}, {}, []
    reducer = Reducer(context, batch)
    with closing(CurveStore(context, "curves", ROLES)) as curves:
        outcomes = context.progress(reducer.outcomes(entries), len(entries), "specimens")
        for entry, outcome in zip(entries, outcomes, strict=True):
            if not isinstance(outcome, Reduced):
                batch.problems.extend(outcome)
                continue
            context.record.inputs[entry.path or ""] = outcome.sha256
            measured[entry.name] = outcome.values
            notes[entry.name] += outcome.notes
            fits += [{"specimen": entry.name, **fit} for fit in outcome.fits]
            fingerprints[entry.name], detected[entry.name] = outcome.fingerprint, outcome.detected
            curves.add(entry.name, outcome.curve)
    batch.stop_on_problems()

    flag_duplicates(fingerprints, notes)
    specimens = Specimens.typed(batch.frame(_FROM_SHEET).join(pd.DataFrame(measured.values(), measured.keys())))
    specimens = with_status(screen_groups(specimens, notes), notes)
    used = specimens[specimens["status"] != "excluded"]
    for quantity, method in _MEASURED.items():
        context.derive(quantity, None, method, without=used.index[used[quantity].isna()])
    fitted = Fits.typed(fits)
    context.write_table("specimens", specimens)
    context.write_table("fits", fitted)
    context.write_table("laws", rank_laws(fitted))
    notes[""] += write_calibration(context, used, [context.job.id])
    context.write_notes("specimen", notes)
    batch.write_reading(context, detected)
    if reducer.cache:
        reducer.cache.keep_only(reducer.keys_in_use)
