"""A material: stated, or taken from the specimens of its batches."""

from dataclasses import asdict

import pandas as pd

from masoncal.exports.solvers import solver_inputs, stress_strain_table
from masoncal.jobs.compression.calibration import specimens_in_use
from masoncal.jobs.material.summary import masonry_of
from masoncal.masonry.material import Properties, properties_of
from masoncal.masonry.values import Part, Value
from masoncal.notes import doubt_codes
from masoncal.problems import located
from masoncal.settings.material import Material
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG

_FIRST = ("strength_mpa", "modulus_mpa", "n", "peak_strain", "poisson", "net_area_ratio", "tensile_strength_mpa")


def run(context: Context) -> None:
    material = context.plan.config.materials[context.job.name]
    context.describe(material)
    batches = list(dict.fromkeys(name for _, name in material.batches()))
    with located(CONFIG, f"materials.{context.job.name}"):
        found = properties_of(material, specimens_in_use(context, batches))
    for name, value in found.values.items():
        _derive(context, name, value)
    parts = {
        name: {
            "origin": _origins(part, material),
            "codes": [note.code for note in part.notes],
            "values": list(part.values),
            "batches": _batches(part),
        }
        for name, part in found.parts.items()
    }
    notes = list(dict.fromkeys([*(note for part in found.parts.values() for note in part.notes), *found.notes]))
    doubts = doubt_codes(notes)
    _write_parameters(context, found, doubts)
    context.write_notes("material", {"": notes})
    summary = {
        "standard": found.standard,
        "parameters": {name: value.value for name, value in found.values.items()},
        "log_deviations": {name: value.log_deviation for name, value in found.values.items() if value.variation > 0},
        "log_covariance": found.parts["compression"].log_covariance,
        "tension_is_assumed": found.values["tensile_strength_mpa"].is_assumed,
        "bond": asdict(found.bond),
        "notes": list(map(vars, notes)),
        "parts": parts,
    }
    context.write_summary(summary)
    masonry = masonry_of(summary)
    for name, text in solver_inputs(masonry, parts["compression"]["origin"], doubts).items():
        context.write(f"{context.folder}/{name}", text.encode())
    law = pd.DataFrame(dict(zip(("strain", "stress_mpa"), stress_strain_table(masonry), strict=True)))
    context.write_table("stress_strain", law)
    context.write_table("sap2000", -law[::-1])


def _derive(context: Context, name: str, value: Value) -> None:
    method = f"{value.method} ({value.clause})" if value.clause else value.method
    uses: list[tuple[object, ...]] = [(context.job.id, other) for other in value.uses]
    if value.specimens is not None:
        by_batch = value.specimens.groupby("batch", sort=False)["specimen"]
        uses += [(f"compression/{batch}", value.quantity, names.tolist()) for batch, names in by_batch]
    context.derive(name, value.value, method, *uses)
    if value.is_assumed:
        context.origins.add("inferred")
        context.record.inferred[name] = method


def _origins(part: Part, material: Material) -> list[str]:
    origins = set(material.origins)
    for value in part.values.values():
        if value.is_assumed:
            origins.add("inferred")
        if value.specimens is not None:
            origins.update(";".join(value.specimens["origin"].unique()).split(";"))
    return sorted(origins)


def _batches(part: Part) -> list[str]:
    tested = [value.specimens for value in part.values.values() if value.specimens is not None]
    return sorted({batch for specimens in tested for batch in specimens["batch"]})


def _write_parameters(context: Context, found: Properties, doubts: str) -> None:
    rows = []
    for name in dict.fromkeys([*_FIRST, *found.values]):
        value = found.values[name]
        row = {"parameter": name, "value": value.value, "method": value.method, "clause": value.clause}
        row["count"] = None if value.specimens is None else len(value.specimens)
        rows.append(row | {"cov": value.variation, "assumed": found.rests_on_assumption(name), "doubts": doubts})
    context.write_table("parameters", rows)
