"""One specimen, from its record to its row, its fits and a curve thin enough to store and to draw."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from masoncal.compression import loading, plausibility
from masoncal.compression.curve import reduce_curve
from masoncal.compression.fits import LawFit, fit_laws, law_parameters
from masoncal.compression.reduced import Curve
from masoncal.notes import Note
from masoncal.numerics.arrays import Floats
from masoncal.problems import Problem, located, raise_any
from masoncal.provenance.digests import digest
from masoncal.records.frames import Record, mechanical_record
from masoncal.settings.batch import CompressionSettings
from masoncal.study.batches import Entry, RecordReader

STORED_POINTS = 400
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
        area, length, doubts = _sizes(record, entry, settings, sheet)
        stress, strains = _stress_and_strains(record, area, length)
        curve = reduce_curve(
            stress,
            strains,
            window=settings.modulus.window,
            ramp=settings.modulus.ramp,
            companion_strength_mpa=entry.row["strength_mpa"],
            stress_offset_mpa=loading.stress_offset_mpa(settings.load_offset_kn, area),
            compliance_per_mpa=loading.compliance_per_mpa(settings.compliance_mm_per_kn, area, length),
            toe_correction=settings.toe_correction,
            require_strain=False,
        )
    notes = [*record.notes, *doubts, *curve.notes]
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
        "peak_load_kn": loading.load_kn(curve.greatest_stress, area),
        "greatest_stress_mpa": curve.greatest_stress,
        "toe_strain": curve.toe_strain,
    }
    for end, (strain, level) in zip(("low", "high"), curve.corrected_chord, strict=False):
        values |= {f"chord_{end}_strain": strain, f"chord_{end}_mpa": level}
    fingerprint = digest(record.readings.tobytes())
    return Reduced(sha256, fingerprint, values, list(map(_fit_row, fits)), notes, record.detected, _thin(curve, record))


def _sizes(record: Record, entry: Entry, settings: CompressionSettings, sheet: str) -> tuple[float, float, list[Note]]:
    """The area and the gauge length, and the flags on them. Either is NaN if the sheet has none and none is needed."""
    row = entry.row
    load, gauge, *_ = record.headings
    is_stroke, has_strain = gauge.startswith("stroke"), gauge.startswith("strain")
    area = loading.loaded_area_mm2(row["net_area_mm2"], row["diameter_mm"])
    length = loading.strained_length_mm(row["gauge_length_mm"], row["height_mm"], is_stroke)
    problems = []
    if np.isnan(area) and (load == "load_kn" or settings.load_offset_kn or settings.compliance_mm_per_kn):
        problems.append(Problem("the specimen has no area", "give `net_area_mm2` or `diameter_mm`", sheet, entry.line))
    if np.isnan(length) and (not has_strain or settings.compliance_mm_per_kn):
        problems.append(Problem("the specimen has no gauge length", "give `gauge_length_mm`", sheet, entry.line))
    raise_any(problems)
    notes = []
    if row["net_area_mm2"]:
        thickness = row["thickness_mm"] or row["width_mm"]
        notes += plausibility.of_net_area(
            area, row["kind"] or "unit", row["height_mm"], thickness, row["length_mm"], row["diameter_mm"]
        )
    if row["height_mm"] and not has_strain:
        notes += plausibility.of_gauge_length(length, row["height_mm"])
    if is_stroke:
        notes.append(loading.stroke_flag(length, settings.compliance_mm_per_kn))
    return area, length, notes


def _stress_and_strains(record: Record, area: float, length: float) -> tuple[Floats, dict[str, Floats]]:
    """The strains go by the file's headings, which are numbered where they repeat."""
    load, gauge, *_ = record.headings
    readings = record.readings
    stress = loading.stress_mpa(readings[0], area) if load == "load_kn" else readings[0]
    strains = readings[1:] if gauge.startswith("strain") else loading.strain(readings[1:], length)
    _, *headings = record.headings.values()
    labels = [f"{h} ({i})" if headings.count(h) > 1 else h for i, h in enumerate(headings, start=1)]
    return stress, dict(zip(labels, strains, strict=True))


def _fit_row(fit: LawFit) -> dict[str, Any]:
    codes = ";".join(note.code for note in fit.notes)
    return {"law": fit.law, "rank": fit.rank, "rmse": fit.rmse, "eps_b": fit.peak_strain, "n": fit.n, "flags": codes}


def _thin(curve: Curve, record: Record) -> NDArray[np.float32]:
    rows = curve.spaced_rows(STORED_POINTS)
    lines = record.lines[rows]
    least, greatest = curve.strain_range(rows)
    roles, in_chord = curve.roles()[rows], curve.in_chord()[rows]
    return np.array([lines, curve.strain[rows], curve.stress[rows], least, greatest, roles, in_chord], dtype=np.float32)
