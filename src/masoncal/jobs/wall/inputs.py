"""What an in-plane case takes from the config, from its material and from a batch of tested walls."""

from dataclasses import dataclass, replace
from typing import Any

from masoncal.inplane.assessment import on_gross_area
from masoncal.inplane.campaign import Member, group_named, is_like
from masoncal.inplane.capacity import Capacity
from masoncal.inplane.degradation import Degradation
from masoncal.inplane.loglinear import Line
from masoncal.inplane.model import BY_PROPORTIONS, Wall
from masoncal.inplane.pier import Pier, pier_from_wall
from masoncal.jobs.cyclic.capacity import from_summary
from masoncal.jobs.material.summary import read_material
from masoncal.notes import Note, flag, passed_on
from masoncal.problems import located, refusal
from masoncal.settings.config import WallCase
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG

_OF_PIER = ("shear_span_ratio", "unit_type", "bed_joint", "head_joint", "cohesion_mpa", "friction")
Chosen = list[tuple[tuple[Member, Capacity], str]]  # each tested wall, with its doubts


@dataclass(frozen=True)
class Inputs:
    """`net` is the material on its net area. `tested` are the batch's walls that sharpen the capacity."""

    case: WallCase
    wall: Wall
    pier: Pier
    net: dict[str, float]
    log_deviations: dict[str, float]
    m: float | None
    regression: Degradation | None
    bands: dict[str, float]
    ranges: dict[str, list[float]]
    tested: list[tuple[Member, Capacity]]
    notes: list[Note]


def read_inputs(context: Context) -> Inputs:
    case = context.plan.config.walls[context.job.name]
    context.describe(case)
    material, notes = read_material(context, case.material)
    batch = context.read_summary(f"cyclic/{case.tested_batch}") if case.tested_batch else {}
    notes += [Note(**note) for note in batch.get("notes", [])]
    with located(CONFIG, f"walls.{context.job.name}"):
        size = case.height_mm, case.length_mm, case.thickness_mm, case.axial_load_kn
        parts = on_gross_area(material["parameters"]), case.confinement, case.concrete
        wall = Wall(*size, *parts, case.mesh or BY_PROPORTIONS, case.shear_span_ratio or 1.0)
        pier = _pier(case, wall, material)
        m = (case.m.value if case.m else None) or batch.get("parameters", {}).get("m")
        if batch and m is None and not batch["walls"]:
            remedy = "give its batch.yaml the walls' `masonry`, or its sheet their materials and results"
            raise refusal(f"cyclic/{case.tested_batch} has no calibrated m, and no wall to compare with", remedy)
        chosen = _of_group(case, batch["walls"]) if batch else []
        pier = _of_their_kind(context, pier, [member.pier for (member, _), _ in chosen])
        tested = _alike(case, pier, chosen, notes)
    regression = Degradation(Line(**batch["regression"])) if "regression" in batch else None
    bands = batch.get("bands", {})
    if case.m and case.m.value:
        bands.pop("constant_m", None)  # that is the band of the batch's m
    net, deviations = material["parameters"], material["log_deviations"]
    return Inputs(case, wall, pier, net, deviations, m, regression, bands, batch.get("ranges", {}), tested, notes)


def _pier(case: WallCase, wall: Wall, material: dict[str, Any]) -> Pier:
    """A material's assumed tensile strength only cracks the elements. It is far too high for a strong wall's peak."""
    own = {name: getattr(case, name) for name in _OF_PIER}
    own |= {name: material["parameters"][name] for name in ("n", "peak_strain")}
    if material["tension_is_assumed"]:
        own["masonry_tensile_mpa"] = None
    return replace(pier_from_wall(wall), **own)


def _of_group(case: WallCase, stored: list[Any]) -> Chosen:
    groups = sorted({each["group"] for each in stored})
    if case.group is not None and group_named(case.group) not in groups:
        raise refusal(f"{case.tested_batch} has no tested wall in the group '{case.group}'", f"name one of {groups}")
    wanted = groups if case.group is None else [group_named(case.group)]
    return [(from_summary(each), each["doubts"]) for each in stored if each["group"] in wanted]


def _of_their_kind(context: Context, pier: Pier, tested: list[Pier]) -> Pier:
    """A unit or a joint that the case does not name is that which all the tested walls share."""
    taken: dict[str, Any] = {}
    for name in ("unit_type", "bed_joint", "head_joint"):
        kinds = {getattr(each, name) for each in tested}
        if getattr(pier, name) is None and len(kinds) == 1 and None not in kinds:
            taken[name] = kinds.pop()
            context.origins.add("inferred")
            context.record.inferred[name] = f"{taken[name]} assumed, as in the tested walls"
    return replace(pier, **taken)


def _alike(case: WallCase, pier: Pier, chosen: Chosen, notes: list[Note]) -> list[tuple[Member, Capacity]]:
    alike = [(wall, doubts) for wall, doubts in chosen if is_like(pier, wall[0].pier)]
    if len(alike) < len(chosen):
        detail = f"{len(chosen) - len(alike)} walls of {case.tested_batch} differ from it in confinement, or as stone"
        notes.append(flag("unlike_walls", detail))
    if len(groups := sorted({wall[0].group for wall, _ in alike})) > 1:
        notes.append(flag("several_groups", f"name one `group` of {groups}"))
    notes += passed_on("flagged_walls", "wall", [wall[0].name for wall, _ in alike], [doubts for _, doubts in alike])
    return [wall for wall, _ in alike]
