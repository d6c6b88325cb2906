"""A material: stated, or derived from the units or prisms of compression batches."""

from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from masoncal.codes import nsr10_masonry
from masoncal.compression.masonry import Masonry, Tested, masonry_from_units, peak_strain_for_chord, rescaled
from masoncal.compression.statistics import LEAST_SPECIMENS
from masoncal.jobs.compression.calibration import QUANTITIES, Rows, calibrate, column, doubts_about
from masoncal.jobs.material.solver_files import write_solver_files
from masoncal.masonry import plausibility
from masoncal.notes import Note, doubt_codes, flag
from masoncal.problems import located, refusal
from masoncal.settings.config import Material
from masoncal.study.context import Context
from masoncal.study.layout import CONFIG
from masoncal.tables.cells import number

ASSUMED_N = 2.0
ASSUMED_POISSON = 0.25
ASSUMED_TENSILE_SHARE = 0.1  # as in Cruz and Lafuente (1995), table 1
Conversion = Callable[[Tested], Masonry]


def run(context: Context) -> None:
    material = context.plan.config.materials[context.job.name]
    context.describe(material)
    notes: list[Note] = []
    assumed: dict[str, str] = {}
    with located(CONFIG, f"materials.{context.job.name}"):
        masonry, scatter = (
            _derived(context, material, notes, assumed)
            if material.batch
            else (_stated(context, material, assumed), None)
        )
    poisson = ASSUMED_POISSON if material.poisson is None else material.poisson
    masonry = replace(masonry, poisson=poisson, net_area_ratio=material.net_area_ratio or 1.0)
    tensile = material.tensile_strength_mpa or ASSUMED_TENSILE_SHARE * masonry.strength_mpa
    notes += plausibility.of_material("masonry", masonry.strength_mpa, masonry.modulus_mpa, tensile)
    notes += plausibility.of_courses(material)
    doubts = doubt_codes(notes)
    if material.poisson is None:
        assumed["poisson"] = f"not stated; {ASSUMED_POISSON} assumed"
    if material.tensile_strength_mpa is None:
        assumed["tensile_strength_mpa"] = f"not stated; {ASSUMED_TENSILE_SHARE} f'm assumed"
    if assumed:
        context.origins.add("inferred")
        context.record.inferred |= assumed
    values = asdict(masonry) | {"tensile_strength_mpa": tensile}
    for name in ("poisson", "net_area_ratio", "tensile_strength_mpa"):
        context.derive(
            name, values[name], assumed.get(name, f"stated in {CONFIG}" if getattr(material, name) else "solid")
        )
    rows = [
        {"parameter": name, "value": v, "method": context.record.derivations[name]["method"], "doubts": doubts}
        for name, v in values.items()
    ]
    context.write_table("parameters.csv", "parameter value method doubts", rows)
    context.write_notes("material", {"": notes})
    context.write_summary({"parameters": values, "log_covariance": scatter, "notes": [vars(note) for note in notes]})
    write_solver_files(context, masonry, doubts)


def _stated(context: Context, material: Material, assumed: dict[str, str]) -> Masonry:
    strength, n = material.strength_mpa or 0.0, material.n or ASSUMED_N
    modulus = material.modulus_mpa or nsr10_masonry.masonry_modulus(strength, material.unit_material or "")
    if not 50 <= modulus / strength <= 5000:
        raise refusal(f"the modulus is {modulus / strength:,.3g} times the strength", "give both in MPa")
    if material.n is None:
        assumed["n"] = f"not stated; {ASSUMED_N:g} assumed"
    masonry = Masonry(strength, modulus, n, peak_strain_for_chord(strength, modulus, n))
    stated, own = f"stated in {CONFIG}", context.job.id
    context.derive("strength_mpa", strength, stated)
    if material.modulus_mpa:
        context.derive("modulus_mpa", modulus, stated)
    else:
        context.derive("modulus_mpa", modulus, "NSR-10 D.5.2, from f'm", (own, "strength_mpa"))
    context.derive("n", n, assumed.get("n", stated))
    uses = [(own, name) for name in ("modulus_mpa", "strength_mpa", "n")]
    context.derive("peak_strain", masonry.peak_strain, "that of the Popovics law whose chord is E_m", *uses)
    return masonry


def _derived(context: Context, material: Material, notes: list[Note], assumed: dict[str, str]) -> tuple[Masonry, Any]:
    """The masonry, and the covariance of ln f'm, ln E_m and ln(n − 1) for a new specimen."""
    rows = _specimens(context, material)
    notes += doubts_about(rows)
    rows = _with_a_strength(rows, notes)
    are_prisms = rows[0]["kind"] == "prism"
    if are_prisms:
        rows = [_corrected_prism(row, material) for row in rows]
    convert: Conversion = (
        (lambda t: rescaled(t, t.strength_mpa, t.modulus_mpa)) if are_prisms else _from_units(material, rows)
    )
    values = {quantity: column(rows, quantity) for quantity in QUANTITIES}
    values["eps_b"][np.isnan(values["n_b"])] = np.nan  # only as a pair do they give back the chord
    if np.isnan(values["modulus_mpa"]).all():
        raise refusal("none of its specimens has a modulus", "see their flags in the batch's notes.csv")
    counts = {quantity: int(np.isfinite(each).sum()) for quantity, each in values.items()}
    if few := [f"{quantity} on {count}" for quantity, count in counts.items() if 0 < count < LEAST_SPECIMENS]:
        notes.append(
            flag("too_few_specimens", f"the scatter is unknown where so few specimens count: {', '.join(few)}")
        )
    if material.unit_strength_mpa:
        tested, expected = _from_relations(rows, material.unit_strength_mpa, notes)
        basis = f"the calibrated relations at {material.unit_strength_mpa:g} MPa"
    else:
        means = [np.nan if np.isnan(each).all() else float(np.nanmean(each)) for each in values.values()]
        tested, expected, basis = Tested(*means), np.array(means), "the mean of {} specimens"
    ratios = np.column_stack(list(values.values())) / expected
    if np.isnan(tested.n_b):
        assumed["n"] = f"no specimen gives a whole curve to failure; {ASSUMED_N:g} assumed"
        tested = replace(
            tested, n_b=ASSUMED_N, eps_b=peak_strain_for_chord(tested.strength_mpa, tested.modulus_mpa, ASSUMED_N)
        )
    masonry = convert(tested)

    methods = {
        "strength_mpa": "NSR-10's prism factor on" if are_prisms else "NSR-10 D.3.7, with the mortar, on",
        "modulus_mpa": "the chord, as" if are_prisms else "the unit and its joint in series, from",
        "n": "n_b, as",
        "peak_strain": "ε_b stretched to f'm and E_m, from",
    }
    for (name, method), quantity in zip(methods.items(), QUANTITIES, strict=True):
        counted = [row for row, value in zip(rows, values[quantity], strict=True) if np.isfinite(value)]
        uses = [
            (f"compression/{b}", quantity, [r["specimen"] for r in counted if r["batch"] == b]) for b in material.batch
        ]
        how = assumed.get(name, f"{method} {basis.format(len(counted))}")
        context.derive(name, getattr(masonry, name), how, *(use for use in uses if use[2]))
    return masonry, _log_covariance(tested, ratios, convert)


def _with_a_strength(rows: Rows, notes: list[Note]) -> Rows:
    """If every test was halted, what the specimens carried is a lower bound. Otherwise the halted give no strength."""
    if any(row["strength_mpa"] for row in rows):
        return rows
    halted = [row for row in rows if "test_halted" in row["flags"] and "impossible_strength" not in row["flags"]]
    if not halted:
        raise refusal("none of its specimens has a strength", "see their flags in the batch's notes.csv")
    notes.append(flag("strength_lower_bound", "no specimen failed; f'm rests on what they carried, and is too low"))
    return [{**row, "strength_mpa": row["greatest_stress_mpa"]} for row in halted]


def _specimens(context: Context, material: Material) -> Rows:
    rows = []
    for batch in material.batch:
        context.read_summary(f"compression/{batch}")
        table = context.read_table(f"compression/{batch}", "specimens.csv")
        rows += [row | {"batch": batch} for row in table if row["status"] != "excluded"]
    groups = sorted({row["group"] for row in rows})
    if absent := [group for group in material.group if group not in groups]:
        raise refusal(f"no specimen in use is in the group '{absent[0]}'", f"name one of {groups}")
    if len(groups) > 1 and not (material.group or material.unit_strength_mpa):
        raise refusal(
            f"its specimens are in several groups: {groups}", "choose with `group`, or give `unit_strength_mpa`"
        )
    rows = [row for row in rows if not material.group or row["group"] in material.group]
    kinds = sorted({row["kind"] or "unit" for row in rows})
    if kinds not in (["unit"], ["prism"]):
        cause = f"its specimens are of the kinds {kinds}" if rows else "all its specimens are excluded"
        raise refusal(cause, "a material needs either units or prisms; see `kind` and `exclude` in the sheet")
    return rows


def _corrected_prism(row: Mapping[str, Any], material: Material) -> dict[str, Any]:
    if material.mortar or material.unit_strength_mpa:
        raise refusal("prisms already hold their mortar and their units", "remove `mortar` and `unit_strength_mpa`")
    if not (material.prism_factor or (row["height_mm"] and row["thickness_mm"])):
        raise refusal(
            f"the prism {row['specimen']} has no slenderness", "give `height_mm` and `thickness_mm` in its sheet"
        )
    try:
        factor = material.prism_factor or nsr10_masonry.prism_factor(
            number(row["height_mm"]), number(row["thickness_mm"])
        )
    except ValueError as error:
        raise refusal(f"{row['specimen']}: {error}", "state `prism_factor`") from None
    # The chord stays as measured, so the strains follow the strength.
    return {**row, "strength_mpa": factor * number(row["strength_mpa"]), "eps_b": factor * number(row["eps_b"])}


def _from_units(material: Material, rows: Rows) -> Conversion:
    mortar, heights = material.mortar, column(rows, "height_mm")
    if mortar is None:
        raise refusal(
            "a unit is not masonry: its mortar is needed", "add `mortar`, or mark the specimens `prism` under `kind`"
        )
    absorption = material.absorption_factor or nsr10_masonry.ABSORPTION_FACTORS.get(material.unit_material or "")
    if absorption is None:
        raise refusal("NSR-10 D.3.7 needs to know the units", "add `unit_material: concrete` or `clay`")
    if not material.unit_height_mm and np.isnan(heights).all():
        raise refusal("the units' height is not known", "add `unit_height_mm`, or `height_mm` in the sheet")
    height = material.unit_height_mm or float(np.nanmean(heights))
    return lambda unit: masonry_from_units(
        unit, height, mortar.strength_mpa, mortar.modulus_mpa, mortar.joint_mm, absorption
    )


def _from_relations(rows: Rows, strength: float, notes: list[Note]) -> tuple[Tested, Any]:
    """The unit at that strength, and what each specimen would give were it without scatter."""
    calibration = calibrate(rows)
    names = ("modulus_power", "n_b", "eps_b")
    if refused := [calibration.refused[name].detail for name in names if name in calibration.refused]:
        raise refusal(
            f"the relations could not be calibrated ({refused[0]})", "remove `unit_strength_mpa` to use the means"
        )
    relations = [calibration.relations[name] for name in names]
    tested = Tested(strength, *(float(relation.predict(strength)[0]) for relation in relations))
    if not all(relation.covers(strength) for relation in relations):
        span = f"{relations[1].strength.min():.3g} to {relations[1].strength.max():.3g} MPa"
        notes.append(
            flag("outside_calibrated_range", f"units of {strength:g} MPa are extrapolated from tests at {span}")
        )
    if tested.eps_b <= 0:
        raise refusal(f"the line gives no positive ε_b at {strength:g} MPa", "stay within the tested strengths")
    own, groups = column(rows, "strength_mpa"), np.unique([row["group"] for row in rows], return_inverse=True)[1]
    known = np.isfinite(own)
    typical = (np.bincount(groups, np.where(known, own, 0)) / np.bincount(groups, known).clip(min=1))[groups]
    typical = np.where(typical > 0, typical, strength)
    return tested, np.column_stack([typical, *(relation.predict(typical) for relation in relations)])


def _log_covariance(tested: Tested, ratios: Any, convert: Conversion) -> Any:
    if len(ratios) < LEAST_SPECIMENS:
        return None
    # A value that is missing counts as the mean. The others are spread by as much, so that the scatter stays theirs.
    counts = np.isfinite(ratios).sum(axis=0)
    ratios = np.nan_to_num(ratios, nan=1.0) ** np.sqrt((len(ratios) - 1) / (counts - 1).clip(min=1))
    each = [convert(Tested(*values)) for values in ratios * list(vars(tested).values())]
    logs = np.log([[m.strength_mpa, m.modulus_mpa, max(m.n - 1, 0.01)] for m in each])
    return np.cov(logs.T) * (1 + 1 / len(ratios))
