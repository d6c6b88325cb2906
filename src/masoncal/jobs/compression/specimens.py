"""One specimen, from its record to its row, its fits and a curve thin enough to store and to draw."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from masoncal.compression import plausibility
from masoncal.compression.curve import reduce_curve
from masoncal.compression.fits import LawFit, fit_laws, law_parameters
from masoncal.compression.reduced import Curve
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats
from masoncal.problems import InputError, Problem, located
from masoncal.provenance.digests import digest
from masoncal.records.frames import Record, mechanical_record
from masoncal.settings.batch import CompressionSettings
from masoncal.study.batches import Entry, RecordReader

STORED_POINTS = 400
ROLES = ("left_out", "toe", "rising", "softening")
CURVE_COLUMNS = ("line", "strain", "stress_mpa", "strain_least", "strain_greatest", "role", "in_chord")


@dataclass(frozen=True)
class Reduced:
    """`curve` has one row for each of CURVE_COLUMNS. `fingerprint` identifies the readings themselves."""

    sha256: str
    fingerprint: str
    values: dict[str, Any]
    fits: list[dict[str, Any]]
    notes: list[Note]
    detected: dict[str, Any]
    curve: NDArray[np.float32]


def reduce_specimen(reader: RecordReader, entry: Entry, settings: CompressionSettings, sheet: str) -> Reduced:
    table, sha256 = reader.read(entry)
    with located(entry.path or ""):
        record = mechanical_record(table, "compression")
        notes = list(record.notes)
        stress, strains, mpa_per_kn, length = _stress_and_strains(record, entry, settings, sheet, notes)
        offset, compliance = settings.load_offset_kn, settings.compliance_mm_per_kn
        curve = reduce_curve(
            stress,
            strains,
            window=settings.modulus.window,
            ramp=settings.modulus.ramp,
            companion_strength_mpa=entry.row["strength_mpa"],
            stress_offset_mpa=offset and offset * mpa_per_kn,
            compliance_per_mpa=compliance and compliance / mpa_per_kn / length,
            toe_correction=settings.toe_correction,
            require_strain=False,
        )
    notes += curve.notes
    fits = fit_laws(curve)
    n_b, eps_b = law_parameters(curve, fits, notes)
    values = {
        "strength_mpa": curve.strength,
        "peak_strain": curve.peak_strain,
        "modulus_mpa": curve.modulus,
        "n_b": n_b,
        "eps_b": eps_b,
        "secant_45_mpa": curve.secant_45,
        "initial_tangent_mpa": curve.initial_tangent,
        "peak_secant_mpa": curve.peak_secant,
        "best_law": fits[0].law if fits else None,
        "peak_load_kn": curve.greatest_stress / mpa_per_kn,
        "greatest_stress_mpa": curve.greatest_stress,
        "toe_strain": curve.toe_strain,
    }
    for end, (strain, level) in zip(("low", "high"), curve.chord, strict=False):
        values |= {f"chord_{end}_strain": strain - curve.toe_strain, f"chord_{end}_mpa": level}
    fingerprint = digest(record.frame.to_numpy().tobytes())
    return Reduced(sha256, fingerprint, values, list(map(_fit_row, fits)), notes, record.detected, _thin(curve, record))


def _stress_and_strains(
    record: Record, entry: Entry, settings: CompressionSettings, sheet: str, notes: list[Note]
) -> tuple[Floats, dict[str, Floats], float, float]:
    """Also the stress that 1 kN gives, and the gauge length; NaN where the sheet has none and none is needed."""
    row, names = entry.row, list(record.frame.columns)
    readings = record.frame.to_numpy().T
    area = row["net_area_mm2"] or (np.pi * row["diameter_mm"] ** 2 / 4 if row["diameter_mm"] else np.nan)
    is_stroke = names[1].startswith("stroke")
    length = (is_stroke and row["height_mm"]) or row["gauge_length_mm"] or np.nan
    has_load, has_strain = names[0] == "load_kn", names[1].startswith("strain")
    problems = []
    if np.isnan(area) and (has_load or settings.load_offset_kn or settings.compliance_mm_per_kn):
        problems.append(Problem("the specimen has no area", "give `net_area_mm2` or `diameter_mm`", sheet, entry.line))
    if np.isnan(length) and (not has_strain or settings.compliance_mm_per_kn):
        problems.append(Problem("the specimen has no gauge length", "give `gauge_length_mm`", sheet, entry.line))
    if problems:
        raise InputError(*problems)
    if row["net_area_mm2"]:
        thickness = row["thickness_mm"] or row["width_mm"]
        notes += plausibility.of_net_area(
            area, row["kind"] or "unit", row["height_mm"], thickness, row["length_mm"], row["diameter_mm"]
        )
    if row["height_mm"] and not has_strain:
        notes += plausibility.of_gauge_length(length, row["height_mm"])
    if is_stroke:
        mended = "less the stated compliance" if settings.compliance_mm_per_kn else "so the moduli are too low"
        notes.append(flag("stroke_as_strain", f"the strain is the machine's stroke over {length:g} mm, {mended}"))
    headings = [record.headings[name] for name in names[1:]]
    labels = [f"{h} ({i})" if headings.count(h) > 1 else h for i, h in enumerate(headings, start=1)]
    strains = dict(zip(labels, readings[1:] / (1 if has_strain else length), strict=True))
    return readings[0] * (1000 / area if has_load else 1), strains, 1000 / area, length


def _fit_row(fit: LawFit) -> dict[str, Any]:
    codes = ";".join(note.code for note in fit.notes)
    return {"law": fit.law, "rank": fit.rank, "rmse": fit.rmse, "eps_b": fit.peak_strain, "n": fit.n, "flags": codes}


def _thin(curve: Curve, record: Record) -> NDArray[np.float32]:
    count = len(curve.stress)
    role = np.zeros(count)
    role[curve.rising] = np.where(
        curve.stress[curve.rising] < curve.toe_stress, ROLES.index("toe"), ROLES.index("rising")
    )
    role[curve.softening] = ROLES.index("softening")
    in_chord = np.zeros(count)
    if curve.chord:
        on_ramp = curve.stress[curve.ramp]
        in_chord[curve.ramp] = (on_ramp >= curve.chord[0][1]) & (on_ramp <= curve.chord[1][1])
    rows = np.union1d(np.linspace(0, count - 1, min(count, STORED_POINTS)).round().astype(np.intp), curve.rising[-1:])
    each = np.array([values[rows] for values in curve.transducers.values()])
    each += curve.strain[rows] - each.mean(axis=0)
    lines = record.frame.index.to_numpy()[rows]
    columns = [
        lines,
        curve.strain[rows],
        curve.stress[rows],
        each.min(axis=0),
        each.max(axis=0),
        role[rows],
        in_chord[rows],
    ]
    return np.array(columns, dtype=np.float32)
