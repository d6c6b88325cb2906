"""What the tested walls of a batch say together: the constant m, the damage line, and how well they predict."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from masoncal.inplane import predictor
from masoncal.inplane.modifier import (
    Prediction,
    TestedWall,
    calibrate_m,
    fit_damage_line,
    match_wall,
    stiffness_with,
    wall_labels,
)
from masoncal.jobs.parameters import PARAMETER_COLUMNS, parameter_row
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats
from masoncal.numerics.fitting import Estimate, fit_linear
from masoncal.settings.batch import CyclicSettings
from masoncal.study.context import Context

_PREDICTION_COLUMNS = (
    "predictor wall point stiffness_kn_per_mm measured_kn_per_mm band_low_kn_per_mm band_high_kn_per_mm "
    "stiffness_error_pct displacement_mm displacement_error_pct damage_index damage_error_pct is_last"
)
_METHODS = {
    "m": "least squares of ln(K_predicted / K_d), with one m in every half cycle",
    "mean_m": "the mean of m over all half cycles",
    "damage_intercept": "least squares of the damage index against |displacement|",
    "damage_slope_per_mm": "least squares of the damage index against |displacement|",
}


def write_modifier_tables(
    context: Context,
    settings: CyclicSettings,
    tested: Mapping[str, TestedWall],
    points: Mapping[str, list[int]],
    doubts: list[Note],
) -> list[Note]:
    """`points` numbers each wall's matched half cycles as half_cycles.csv does."""
    walls, notes = list(tested.values()), []
    estimates = dict.fromkeys(_METHODS, Estimate(np.nan))
    summary: dict[str, Any] = {"notes": [vars(note) for note in doubts]}
    predictions: dict[str, list[predictor.HeldOut]] = {}
    held_out: dict[str, list[predictor.HeldOut]] = {}
    if walls:
        every = np.concatenate([wall.m for wall in walls])
        estimates["m"] = calibrate_m(walls)
        estimates["mean_m"] = fit_linear(np.ones((len(every), 1)), every, wall_labels(walls)).estimate(0)
        if line := fit_damage_line(walls):
            estimates |= {"damage_intercept": line.estimate(0), "damage_slope_per_mm": line.estimate(1)}
        else:
            notes.append(flag("no_damage_line", "the half cycles have too narrow a range of displacement"))
        for name, m in {"fitted_m": estimates["m"].value, **{f"m={m:g}": m for m in settings.compare_m}}.items():
            predictions[name] = [predictor.HeldOut(stiffness_with(wall.history, m), np.nan, "") for wall in walls]
        summary["ranges"] = _ranges(walls)
        if len(walls) > 1:
            held_out["constant_m"] = predictor.held_out_constant_m(walls)
        if len(walls) >= predictor.LEAST_WALLS:
            held_out["regression"] = predictor.held_out_regression(walls)
            summary["regression"] = vars(predictor.fit_regression(walls))
        else:
            detail = f"{len(walls)} walls: an interval needs 2, and the regression {predictor.LEAST_WALLS}"
            notes.append(flag("too_few_walls", detail))
        summary["bands"] = {name: predictor.prediction_band(walls, found) for name, found in held_out.items()}
    else:
        notes.append(flag("no_materials", "m is not calibrated: no wall was modelled; batch.yaml needs `masonry`"))

    errors = [
        {
            "predictor": kind,
            "wall": name,
            "stiffness_error_pct": wall.stiffness_error_pct(p.stiffness),
            "fitted": p.form,
        }
        for kind, found in held_out.items()
        for (name, wall), p in zip(tested.items(), found, strict=True)
    ]
    rows = [
        parameter_row(name, e, len(walls), doubts + notes * bool(np.isnan(e.ci_low))) for name, e in estimates.items()
    ]
    for kind, found in {"in_sample": predictions.get("fitted_m"), **held_out}.items():
        if found:
            mean = float(np.mean([wall.stiffness_error_pct(p.stiffness) for wall, p in zip(walls, found, strict=True)]))
            rows.append(parameter_row(f"{kind}_error_pct", mean, len(walls)))
    context.write_table("parameters.csv", PARAMETER_COLUMNS, rows)
    context.write_table("cross_validation.csv", "predictor wall stiffness_error_pct fitted", errors)
    context.write_table(
        "predictions.csv",
        _PREDICTION_COLUMNS,
        (
            {"predictor": kind, "wall": name, "point": point, "is_last": point == points[name][-1], **row}
            for kind, found in (predictions | held_out).items()
            for (name, wall), predicted in zip(tested.items(), found, strict=True)
            for point, row in zip(points[name], _prediction_rows(wall, predicted), strict=True)
        ),
    )
    context.write_table("meshes.csv", "wall nodes point k0_kn_per_mm m", _mesh_rows(settings, tested, points))
    context.write_summary({"parameters": {row["parameter"]: row["value"] for row in rows}, **summary})
    unused = [name for name in context.record.members if name not in tested]
    for name, method in _METHODS.items():
        context.derive(name, estimates[name].value, method, without=unused)
    return doubts + notes


def _ranges(walls: list[TestedWall]) -> dict[str, list[float]]:
    each = [predictor.descriptors(wall.wall, wall.forces_kn, wall.history) for wall in walls]
    return {name: [min(d[name].min() for d in each), max(d[name].max() for d in each)] for name in each[0]}


def _prediction_rows(wall: TestedWall, held_out: predictor.HeldOut) -> Iterator[dict[str, float]]:
    predicted = Prediction(wall.forces_kn, held_out.stiffness, wall.history.initial_stiffness)

    def error(ours: Floats, measured: Floats) -> Floats:
        return 100 * np.abs(ours / np.where(measured == 0, np.nan, measured) - 1)

    columns = {
        "stiffness_kn_per_mm": predicted.stiffness,
        "measured_kn_per_mm": wall.stiffness,
        "band_low_kn_per_mm": predicted.stiffness * np.exp(-held_out.band),
        "band_high_kn_per_mm": predicted.stiffness * np.exp(held_out.band),
        "stiffness_error_pct": error(predicted.stiffness, wall.stiffness),
        "displacement_mm": predicted.displacements_mm,
        "displacement_error_pct": error(predicted.displacements_mm, wall.displacements_mm),
        "damage_index": predicted.damage_index,
        "damage_error_pct": error(predicted.damage_index, wall.damage_index),
    }
    return (dict(zip(columns, values, strict=True)) for values in zip(*columns.values(), strict=True))


def _mesh_rows(
    settings: CyclicSettings, tested: Mapping[str, TestedWall], points: Mapping[str, list[int]]
) -> Iterator[dict[str, Any]]:
    for name, wall in tested.items():
        for mesh in dict.fromkeys([settings.mesh, *settings.compare_meshes]):
            again = (
                match_wall(replace(wall.wall, mesh=mesh), wall.forces_kn, wall.displacements_mm)
                if mesh != settings.mesh
                else wall
            )
            row = {"wall": name, "nodes": mesh.nodes_x * mesh.nodes_y, "k0_kn_per_mm": again.history.initial_stiffness}
            yield from (row | {"point": point, "m": m} for point, m in zip(points[name], again.m, strict=True))
