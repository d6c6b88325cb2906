"""A material: stated, or derived from the units or prisms of compression batches."""

from dataclasses import asdict, replace

import pandas as pd

from masoncal.exports.solvers import solver_inputs, stress_strain_table
from masoncal.jobs.compression.calibration import specimens_in_use
from masoncal.masonry.derivation import from_specimens
from masoncal.masonry.specimens import are_prisms, counted, select_specimens
from masoncal.masonry.stated import Properties, from_stated
from masoncal.notes import doubt_codes
from masoncal.problems import located
from masoncal.settings.config import Material
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG

_STATED = f"stated in {CONFIG}"
# For each property: the specimens' quantity, and how it comes from prisms and from units.
_METHODS = {
    "strength_mpa": ("strength_mpa", "NSR-10's prism factor on", "NSR-10 D.3.7, with the mortar, on"),
    "modulus_mpa": ("modulus_mpa", "the chord, as", "the unit and its joint in series, from"),
    "n": ("n_b", "n_b, as", "n_b, as"),
    "peak_strain": ("eps_b", "ε_b stretched to f'm and E_m, from", "ε_b stretched to f'm and E_m, from"),
}


def run(context: Context) -> None:
    material = context.plan.config.materials[context.job.name]
    context.describe(material)
    with located(CONFIG, f"materials.{context.job.name}"):
        found = _derived(context, material) if material.batch else _stated(context, material)
    if found.assumed:
        context.origins.add("inferred")
        context.record.inferred |= found.assumed
    values = asdict(found.masonry) | {"tensile_strength_mpa": found.tensile_strength_mpa}
    for name in ("poisson", "net_area_ratio", "tensile_strength_mpa"):
        context.derive(name, values[name], found.assumed.get(name, _STATED if getattr(material, name) else "solid"))
    methods = [context.record.derivations[name]["method"] for name in values]
    doubts = doubt_codes(found.notes)
    parameters = {"parameter": list(values), "value": list(values.values()), "method": methods, "doubts": doubts}
    context.write_table("parameters", parameters)
    context.write_notes("material", {"": found.notes})
    notes = [vars(note) for note in found.notes]
    context.write_summary({"parameters": values, "log_covariance": found.log_covariance, "notes": notes})
    for name, text in solver_inputs(found.masonry, sorted(context.origins), doubts).items():
        context.write(f"{context.folder}/{name}", text.encode())
    law = pd.DataFrame(dict(zip(("strain", "stress_mpa"), stress_strain_table(found.masonry), strict=True)))
    context.write_table("stress_strain", law)
    context.write_table("sap2000", -law[::-1])


def _stated(context: Context, material: Material) -> Properties:
    found, own = from_stated(material), context.job.id
    masonry = found.masonry
    context.derive("strength_mpa", masonry.strength_mpa, _STATED)
    if material.modulus_mpa:
        context.derive("modulus_mpa", masonry.modulus_mpa, _STATED)
    else:
        context.derive("modulus_mpa", masonry.modulus_mpa, "NSR-10 D.5.2, from f'm", (own, "strength_mpa"))
    context.derive("n", masonry.n, found.assumed.get("n", _STATED))
    uses = [(own, name) for name in ("modulus_mpa", "strength_mpa", "n")]
    context.derive("peak_strain", masonry.peak_strain, "that of the Popovics law whose chord is E_m", *uses)
    return found


def _derived(context: Context, material: Material) -> Properties:
    specimens, notes = select_specimens(specimens_in_use(context, material.batch), material)
    found = from_specimens(specimens, material)
    for name, (quantity, of_prisms, of_units) in _METHODS.items():
        members = specimens[counted(specimens)[quantity].notna()]
        basis = f"the mean of {len(members)} specimens"
        if material.unit_strength_mpa:
            basis = f"the calibrated relations at {material.unit_strength_mpa:g} MPa"
        method = f"{of_prisms if are_prisms(specimens) else of_units} {basis}"
        by_batch = members.groupby("batch", sort=False)["specimen"]
        uses = [(f"compression/{batch}", quantity, names.tolist()) for batch, names in by_batch]
        context.derive(name, getattr(found.masonry, name), found.assumed.get(name, method), *uses)
    return replace(found, notes=notes + found.notes)
