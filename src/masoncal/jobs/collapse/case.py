"""A collapse case: its material and its wind, through every model, to a verdict."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from masoncal.codes import aci318, nsr10_masonry
from masoncal.jobs.collapse.field_files import write_fields
from masoncal.jobs.collapse.inputs import CHECK_COLUMNS, check_rows, masonry_of
from masoncal.jobs.collapse.site_gust import SiteGust, site_gust
from masoncal.notes import Note, doubt_codes, flag, flag_codes
from masoncal.outofplane import plausibility
from masoncal.outofplane.assessment import Outcome, assess_wall
from masoncal.outofplane.layout import Layout
from masoncal.outofplane.sections import masonry_section, member_section
from masoncal.outofplane.verdicts import verdict, verdict_at
from masoncal.problems import located
from masoncal.settings.config import CollapseCase
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG
from masoncal.wind.pressure import WallWind, wall_wind

_RESULT_COLUMNS = (
    "model distribution top_deflection_mm allowable_deflection_mm governing_ratio governing_mode fails status "
    "governing_part governing_x_m governing_z_m pressure_pa failure_pressure_pa failure_gust_ms failure_mode "
    "stable_height_m design_pressure_pa design_ratio fails_at_design flags doubts"
)
_VERDICT_COLUMNS = (
    "verdict failing analyses pressure_pa gust_ms flags doubts "
    "doubted_gust_ms doubted_pressure_pa doubted_verdict reason"
)


def run(context: Context) -> None:
    case = context.plan.config.collapse[context.job.name]
    context.describe(case)
    material = context.read_summary(f"materials/{case.material}")
    masonry = masonry_of(material)
    notes = [Note(**note) for note in material["notes"]]
    notes += plausibility.of_free_wall(case.wall)
    notes += [flag("unclear_number", remark) for remark in context.job.settings.get("unclear", [])]
    with located(CONFIG, f"collapse.{context.job.name}"):
        event = site_gust(context, case.wind) if case.wind.event else SiteGust({}, [], [])
        site = event.about
        notes += event.notes
        wind = wall_wind(case.wall, case.wind, site.get("gust_ms"))
        outcomes = assess_wall(
            case.wall,
            masonry,
            wind.pressure_pa,
            exposure=case.wind.exposure,
            analysis=case.analysis,
            design_pressure_pa=wind.design_pressure_pa,
        )
        values = {
            "strength_mpa": masonry.strength_mpa,
            "modulus_mpa": masonry.modulus_mpa,
            "gust_ms": wind.gust_ms,
            "pressure_pa": wind.pressure_pa,
            **wind.factors,
            **_capacities(case, masonry),
        }
    with_doubt = _with_doubted_gusts(case, outcomes, event, notes)
    context.write_table("results.csv", _RESULT_COLUMNS, (_result_row(outcome, wind, notes) for outcome in outcomes))
    context.write_table("checks.csv", CHECK_COLUMNS, check_rows(outcomes))
    context.write_table(
        "deflections.csv", "model distribution line edges top_deflection_mm", _deflection_rows(outcomes)
    )
    context.write_table("curves.csv", "model distribution pressure_pa top_deflection_mm", _curve_rows(outcomes))
    context.write_table("parameters.csv", "parameter value", ({"parameter": k, "value": v} for k, v in values.items()))
    judged = [outcome for outcome in outcomes if outcome.fails is not None]
    overall = {
        "verdict": verdict(outcomes),
        "failing": sum(bool(outcome.fails) for outcome in judged),
        "analyses": len(judged),
        "pressure_pa": wind.pressure_pa,
        "gust_ms": wind.gust_ms,
        "flags": flag_codes(notes),
        "doubts": doubt_codes([*notes, *(note for outcome in outcomes for note in outcome.notes)]),
    }
    context.write_table("verdict.csv", _VERDICT_COLUMNS, [overall | with_doubt])
    by_model: dict[str, list[Note]] = {"": notes}
    for outcome in outcomes:
        by_model.setdefault(outcome.model, []).extend(outcome.notes)
    context.write_notes("model", by_model)
    fields = write_fields(context, outcomes)
    inputs = case.model_dump(mode="json", include={"wall", "analysis", "wind"})
    about = {"case": inputs, "material": material, "wind": asdict(wind) | site, "fields": fields}
    doubts = {"doubts": doubt_codes(notes), "doubted_gust_ms": with_doubt.get("doubted_gust_ms")}
    context.write_summary({"parameters": values, **about, **doubts})
    _derive(context, case, material["parameters"], wind, site)


def _with_doubted_gusts(
    case: CollapseCase, outcomes: list[Outcome], event: SiteGust, notes: list[Note]
) -> dict[str, Any]:
    """The verdict's columns for the highest other gust that changes it or, if none does, for the highest of all."""
    nominal, rows = verdict(outcomes), []
    for gust, why in sorted(event.alternatives, reverse=True):
        pressure = wall_wind(case.wall, case.wind, gust).pressure_pa
        other = verdict_at(outcomes, pressure)
        rows.append({"doubted_gust_ms": gust, "doubted_pressure_pa": pressure, "doubted_verdict": other})
        if other != nominal:
            taken = event.about["gust_ms"]
            reason = (
                f"the verdict is {nominal.upper()} at {taken:.3g} m/s, but {other.upper()} at {gust:.3g} m/s, {why}"
            )
            notes.append(flag("verdict_turns_on_doubt", reason))
            return rows[-1] | {"verdict": "mixed", "reason": reason}
    return rows[0] if rows else {}


def _capacities(case: CollapseCase, masonry: Any) -> dict[str, float]:
    wall, analysis = case.wall, case.analysis
    section = masonry_section(wall, masonry, analysis)
    dead = wall.weight_pa * 1e-3 * wall.height_m / section.net_thickness
    values = {
        "strip_thickness_mm": section.strip_thickness,
        "plate_thickness_mm": section.plate_thickness,
        "base_stress_mpa": dead,
        "slenderness_reduction": section.slenderness_reduction,
        "allowable_axial_mpa": section.allowable_axial,
        "allowable_bending_mpa": section.allowable_bending,
        "allowable_shear_mpa": section.allowable_shear,
        "allowable_shear_at_base_mpa": section.allowable_shear + nsr10_masonry.SHEAR_FRICTION * dead,
        "allowable_bed_joint_tension_mpa": analysis.bed_joint_tension_mpa,
        "allowable_head_joint_tension_mpa": analysis.head_joint_tension_mpa,
    }
    if wall.section and wall.concrete:
        member = member_section(wall.section, wall.concrete, wall.weight_pa, analysis.strength_reduction)
        values |= {
            "moment_capacity_knm": member.moment / 1e6,
            "shear_capacity_kn": member.shear / 1e3,
            "axial_capacity_kn": member.compression / 1e3,
            "tension_capacity_kn": member.tension / 1e3,
            "column_slenderness": aci318.slenderness(1000 * wall.height_m, wall.section.depth_mm),
        }
    layout = Layout.of(wall, analysis.mesh_width_m, analysis.mesh_height_m)
    for name, column in zip(wall.column_names, wall.columns, strict=True):
        left, right = layout.tributary(column.x_m)
        values[f"tributary_width_{name}_m"] = (right - left) / 1000
    return values


def _result_row(outcome: Outcome, wind: WallWind, notes: list[Note]) -> dict[str, Any]:
    row = {
        "model": outcome.model,
        "distribution": outcome.distribution,
        "status": outcome.status,
        "fails": outcome.fails,
        "governing_mode": outcome.status,
        "pressure_pa": wind.pressure_pa,
        "failure_pressure_pa": outcome.failure_pressure_pa,
        "failure_gust_ms": wind.gust_for(outcome.failure_pressure_pa),
        "failure_mode": outcome.failure_mode,
        "stable_height_m": outcome.stable_height_m,
        "design_pressure_pa": wind.design_pressure_pa,
        "design_ratio": outcome.design_ratio,
        "flags": flag_codes([*outcome.notes, *notes]),
        "doubts": doubt_codes([*outcome.notes, *notes]),
    }
    if wind.design_pressure_pa and outcome.fails is not None:
        row["fails_at_design"] = wind.design_pressure_pa > outcome.failure_pressure_pa
    if response := outcome.response:
        governing = response.governing
        row |= {
            "top_deflection_mm": response.top_deflection_mm,
            "allowable_deflection_mm": response.allowable_deflection_mm,
            "governing_ratio": governing.ratio,
            "governing_mode": governing.mode,
            "governing_part": governing.part,
            "governing_x_m": governing.x_m,
            "governing_z_m": governing.z_m,
        }
    return row


def _deflection_rows(outcomes: list[Outcome]) -> Iterator[dict[str, Any]]:
    for outcome in outcomes:
        for (line, edges), top in outcome.response.lines.items() if outcome.response else ():
            yield {
                "model": outcome.model,
                "distribution": outcome.distribution,
                "line": line,
                "edges": edges,
                "top_deflection_mm": top,
            }


def _curve_rows(outcomes: list[Outcome]) -> Iterator[dict[str, Any]]:
    for outcome in outcomes:
        for pressure, top in (
            np.column_stack([outcome.curve.pressure_pa, outcome.curve.shapes_mm[:, -1]]) if outcome.curve else ()
        ):
            yield {
                "model": outcome.model,
                "distribution": outcome.distribution,
                "pressure_pa": pressure,
                "top_deflection_mm": top,
            }


def _derive(
    context: Context, case: CollapseCase, material: dict[str, float], wind: WallWind, site: dict[str, Any]
) -> None:
    own, stated, load = context.job.id, f"stated in {CONFIG}", case.wind
    for name in ("strength_mpa", "modulus_mpa", "n", "peak_strain"):
        context.derive(name, material[name], f"that of {case.material}", (f"materials/{case.material}", name))
    if site:
        context.derive(
            "gust_ms", wind.gust_ms, f"that of {load.event}", (f"wind/{load.event}", f"{load.site}/{site['method']}")
        )
    else:
        context.derive("gust_ms", wind.gust_ms, stated if load.gust_ms else "NSR-10 B.6, back from the stated pressure")
    if load.pressure_pa:
        context.derive("pressure_pa", wind.pressure_pa, stated)
    else:
        context.derive("pressure_pa", wind.pressure_pa, "NSR-10 B.6, for a free-standing wall", (own, "gust_ms"))
    uses = [(own, name) for name in ("pressure_pa", "modulus_mpa", "strength_mpa", "n", "peak_strain")]
    context.derive("verdict", None, f"the models, on the wall described in {CONFIG}", *uses)
