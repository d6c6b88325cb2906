"""An untested wall loaded in its plane: its stiffness, displacement and damage in each half cycle."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from masoncal.inplane import plausibility
from masoncal.inplane.model import Wall, analyse_history
from masoncal.inplane.modifier import Prediction, stiffness_with
from masoncal.inplane.predictor import Regression, descriptors, features
from masoncal.notes import Note, doubt_codes, flag, flag_codes
from masoncal.numerics.arrays import Floats
from masoncal.problems import located, refusal
from masoncal.settings.inplane import PlaneMaterial
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG

_COLUMNS = (
    "predictor point force_kn stiffness_kn_per_mm displacement_mm damage_index stiffness_low_kn_per_mm "
    "stiffness_high_kn_per_mm displacement_low_mm displacement_high_mm damage_index_low damage_index_high"
)
_GREATEST_CRACKING_RATIO = 1.5  # the nine walls of Cruz and Lafuente reach 1.2
_MODULUS_LATITUDE = 1.5  # a batch has one modulus, so its range is a point


def run(context: Context) -> None:
    case = context.plan.config.walls[context.job.name]
    context.describe(case)
    material_job, batch_job = f"materials/{case.material}", f"cyclic/{case.m.batch}"
    material = context.read_summary(material_job)
    batch = context.read_summary(batch_job) if case.m.batch else {}
    net = material["parameters"]
    gross = {key: net[key] * net["net_area_ratio"] for key in ("modulus_mpa", "strength_mpa", "tensile_strength_mpa")}
    with located(CONFIG, f"walls.{context.job.name}"):
        m = case.m.value or batch["parameters"]["m"]
        if m is None:
            raise refusal(f"{batch_job} has no calibrated m", "give its batch.yaml the walls' `masonry`")
        masonry = PlaneMaterial(poisson=net["poisson"], **gross)
        wall = Wall(
            case.height_mm,
            case.length_mm,
            case.thickness_mm,
            case.axial_load_kn,
            masonry,
            case.confinement,
            case.concrete,
            case.mesh,
        )
    forces = np.array(case.forces_kn)
    history = analyse_history(wall, forces)
    initial = history.initial_stiffness
    stiffnesses = {"constant_m": stiffness_with(history, m)}
    if "regression" in batch:
        stiffnesses["regression"] = Regression(**batch["regression"]).stiffness(
            features(wall, forces, history), initial
        )

    notes = [Note(**note) for note in material["notes"] + batch.get("notes", [])]
    notes += plausibility.of_plane_materials(None, case.concrete)
    notes += _outside(descriptors(wall, forces, history), batch.get("ranges", {}))
    if case.axial_load_kn * 1000 >= masonry.strength_mpa * case.length_mm * case.thickness_mm:
        notes.append(flag("overloaded", "the axial stress exceeds the masonry's strength; the model has no crushing"))
    if (ratio := features(wall, forces, history)["cracking_ratio"][-1]) > _GREATEST_CRACKING_RATIO:
        detail = f"the shear stress is {ratio:.2g} times that of diagonal cracking; the model has no strength limit"
        notes.append(flag("beyond_strength", detail))
    rows: list[dict[str, Any]] = []
    for name, stiffness in stiffnesses.items():
        band = batch.get("bands", {}).get(name, np.nan)
        rows += _rows(
            name,
            *(
                Prediction(forces, stiffness * np.exp(sign * band) if sign else stiffness, initial)
                for sign in (0, -1, 1)
            ),
        )
    damage = {name: max(row["damage_index"] for row in rows if row["predictor"] == name) for name in stiffnesses}
    beyond = {value >= case.damage_limit for value in damage.values()}
    verdict = "mixed" if len(beyond) > 1 else "irreparable" if beyond.pop() else "repairable"
    values = {"k0_kn_per_mm": initial, "m": m, "modulus_mpa": net["modulus_mpa"], "strength_mpa": net["strength_mpa"]}
    context.write_table("predictions.csv", _COLUMNS, rows)
    context.write_table("parameters.csv", "parameter value", ({"parameter": k, "value": v} for k, v in values.items()))
    outcome = {
        "verdict": verdict,
        "damage_index": max(damage.values()),
        "damage_limit": case.damage_limit,
        "displacement_mm": max(abs(row["displacement_mm"]) for row in rows),
        "flags": flag_codes(notes),
        "doubts": doubt_codes(notes),
    }
    context.write_table("verdict.csv", " ".join(outcome), [outcome])
    context.write_notes("case", {"": notes})
    context.write_summary({"parameters": values, "material": case.material})
    for name in ("modulus_mpa", "strength_mpa"):
        context.derive(name, net[name], f"that of {case.material}", (material_job, name))
    context.derive("m", m, *((f"that of {case.m.batch}", (batch_job, "m")) if batch else (f"stated in {CONFIG}",)))
    context.derive("k0_kn_per_mm", initial, "the uncracked plane-stress model", (context.job.id, "modulus_mpa"))


def _rows(name: str, central: Prediction, soft: Prediction, stiff: Prediction) -> Iterator[dict[str, Any]]:
    columns = [
        central.forces_kn,
        central.stiffness,
        central.displacements_mm,
        central.damage_index,
        soft.stiffness,
        stiff.stiffness,
        *np.sort([soft.displacements_mm, stiff.displacements_mm], axis=0),
        stiff.damage_index,
        soft.damage_index,
    ]
    for point, values in enumerate(zip(*columns, strict=True), start=1):
        yield dict(zip(_COLUMNS.split(), (name, point, *values), strict=True))


def _outside(own: Mapping[str, Floats], ranges: Mapping[str, list[float]]) -> Iterator[Note]:
    for name, (least, greatest) in ranges.items():
        slack = _MODULUS_LATITUDE if name == "modulus_mpa" else 1.02
        value = float(own[name].max())
        if value > greatest * slack or (value < least / slack and name not in ("half_cycle", "shear_ratio")):
            yield flag(
                "outside_calibrated_range", f"{name} is {value:.4g}; the tested walls had {least:.4g} to {greatest:.4g}"
            )
