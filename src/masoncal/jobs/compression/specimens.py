"""One specimen, from its record or its peak load to its row, its fits and a curve thin enough to store and to draw."""

from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from masoncal.compression import loading, panels, peaks, plausibility
from masoncal.compression.curve import reduce_curve
from masoncal.compression.fits import LawFit, fit_laws, law_parameters
from masoncal.compression.kinds import IN_TENSION
from masoncal.compression.moduli import readings_behind
from masoncal.compression.reduced import Curve
from masoncal.compression.sections import Section, section_of
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats
from masoncal.problems import InputError, Problem, located, raise_any
from masoncal.provenance.digests import digest
from masoncal.records.frames import Record, mechanical_record
from masoncal.settings.batch import CompressionSettings
from masoncal.study.batches import Entry, RecordReader

STORED_POINTS = 400
CURVE_COLUMNS = ("line", "strain", "stress_mpa", "strain_least", "strain_greatest", "role", "in_chord")
_ACROSS = ("extension", "lateral_strain")
_STRAINS = ("strain", "lateral_strain")
_NAME_THE_GAUGES = "name those along the load under `columns: {deformation: …}` and those across it under `extension`"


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


@dataclass(frozen=True)
class Specimen:
    """A row of the sheet, with what its batch adds to it."""

    entry: Entry
    settings: CompressionSettings
    sheet: str

    @property
    def kind(self) -> str:
        return self.entry.row["kind"] or "unit"

    def problem(self, cause: str, remedy: str) -> Problem:
        return Problem(cause, remedy, self.sheet, self.entry.line)

    def section(self) -> Section:
        try:
            return section_of(self.entry.row, self.settings.net_area_ratio)
        except InputError as error:
            raise InputError(*(self.problem(each.cause, each.remedy) for each in error.problems)) from None


def from_peak_load(specimen: Specimen) -> tuple[dict[str, Any], list[Note]]:
    row, section = specimen.entry.row, specimen.section()
    if np.isnan(section.area_mm2):
        raise InputError(specimen.problem(*section.lack))
    stress = row["peak_load_kn"] * loading.mpa_per_kn(section.area_mm2)
    notes = [*section.notes, *peaks.against_sheet(stress, row["strength_mpa"])]
    strength = plausibility.checked_strength(stress, specimen.kind, notes)
    return _strengths(specimen, section, strength, stress), notes


def reduce_specimen(reader: RecordReader, specimen: Specimen) -> Reduced:
    entry, section = specimen.entry, specimen.section()
    table, sha256 = reader.read(entry)
    with located(entry.path or ""):
        record = mechanical_record(table, reader.kind_for(entry))
        roles = [name.partition(":")[0].removesuffix("_mm") for name in record.headings]
        length = loading.strained_length_mm(entry.row["gauge_length_mm"], entry.row["height_mm"], "stroke" in roles)
        is_unmeasured = len(roles) == 1 or (specimen.kind == "mortar" and np.isnan(length) and "strain" not in roles)
        has_law = specimen.kind not in IN_TENSION and not is_unmeasured
        _require_sizes(specimen, section, roles, length, has_law)
        stress = record.readings[0]
        if roles[0] == "load_kn":
            stress = loading.stress_mpa(stress, section.area_mm2)
        along, across = _strains(record, roles, length)
        if has_law:
            curve = _compressed(specimen, section, stress, along, length)
            curve.notes[:0] = _gauge_notes(specimen, roles, length)
        else:
            offset = loading.stress_offset_mpa(specimen.settings.load_offset_kn, section.area_mm2)
            curve = peaks.peak_of_record(stress, specimen.kind, offset)
            _use_stated_peak(specimen, section, curve)
            _add_gauges(specimen, record, curve, along, across)
    notes = [*record.notes, *section.notes, *curve.notes]
    values = _strengths(specimen, section, curve.strength, curve.greatest_stress) | {"toe_strain": curve.toe_strain}
    for end, (strain, level) in zip(("low", "high"), curve.corrected_chord, strict=False):
        values |= {f"chord_{end}_strain": strain, f"chord_{end}_mpa": level}
    fits = fit_laws(curve) if has_law else []
    values |= _of_the_law(curve, fits, notes) if has_law else {"shear_modulus_mpa": curve.modulus}
    fingerprint = digest(record.readings.tobytes())
    detected = record.detected | {"behind": _lines_behind(curve, record)}
    return Reduced(sha256, fingerprint, values, list(map(_fit_row, fits)), notes, detected, _thin(curve, record))


def _require_sizes(specimen: Specimen, section: Section, roles: list[str], length: float, has_law: bool) -> None:
    settings, problems = specimen.settings, []
    needs_area = roles[0] == "load_kn" or settings.load_offset_kn or settings.compliance_mm_per_kn
    if needs_area and np.isnan(section.area_mm2):
        problems.append(specimen.problem(*section.lack))
    if has_law and np.isnan(length) and ("strain" not in roles or settings.compliance_mm_per_kn):
        problems.append(specimen.problem("the specimen has no gauge length", "give `gauge_length_mm`"))
    raise_any(problems)


def _strains(record: Record, roles: list[str], length: float) -> tuple[dict[str, Floats], dict[str, Floats]]:
    """Along the load, and across it. They go by the file's headings, which are numbered where they repeat."""
    along: dict[str, Floats] = {}
    across: dict[str, Floats] = {}
    _, *headings = record.headings.values()
    for number, (heading, role, values) in enumerate(zip(headings, roles[1:], record.readings[1:], strict=True), 1):
        label = f"{heading} ({number})" if headings.count(heading) > 1 else heading
        (across if role in _ACROSS else along)[label] = values if role in _STRAINS else loading.strain(values, length)
    return along, across


def _gauge_notes(specimen: Specimen, roles: list[str], length: float) -> list[Note]:
    notes, height = [], specimen.entry.row["height_mm"]
    if height and "strain" not in roles:
        notes += plausibility.of_gauge_length(length, height)
    if "stroke" in roles:
        notes.append(loading.stroke_flag(length, specimen.settings.compliance_mm_per_kn))
    return notes


def _compressed(
    specimen: Specimen, section: Section, stress: Floats, strains: dict[str, Floats], length: float
) -> Curve:
    settings = specimen.settings
    reduce = partial(
        reduce_curve,
        stress,
        strains,
        window=settings.modulus.window,
        ramp=settings.modulus.ramp,
        stress_offset_mpa=loading.stress_offset_mpa(settings.load_offset_kn, section.area_mm2),
        compliance_per_mpa=loading.compliance_per_mpa(settings.compliance_mm_per_kn, section.area_mm2, length),
        toe_correction=settings.toe_correction,
        require_strain=False,
    )
    curve = reduce(companion_strength_mpa=specimen.entry.row["strength_mpa"])
    if peaks.is_beyond_record(stated := _stated_peak_mpa(specimen, section), curve):
        curve = reduce(companion_strength_mpa=stated)  # which places the chord's window
    _use_stated_peak(specimen, section, curve)
    return curve


def _stated_peak_mpa(specimen: Specimen, section: Section) -> float:
    return (specimen.entry.row["peak_load_kn"] or np.nan) * loading.mpa_per_kn(section.area_mm2)


def _use_stated_peak(specimen: Specimen, section: Section, curve: Curve) -> None:
    peaks.reconcile(curve, _stated_peak_mpa(specimen, section), specimen.kind)


def _add_gauges(
    specimen: Specimen, record: Record, curve: Curve, along: dict[str, Floats], across: dict[str, Floats]
) -> None:
    """A panel's G, or why a record that could have given a modulus gives none."""
    if specimen.kind not in IN_TENSION:
        curve.notes.append(flag("load_alone", "no gauge, or no gauge length: only the strength is taken"))
    elif specimen.kind != "diagonal":
        return
    elif not (along and across):
        if along or across or record.detected["unused_columns"]:
            detail = f"G needs a gauge on each diagonal; if there are such, {_NAME_THE_GAUGES}, in batch.yaml"
            curve.notes.append(flag("no_shear_modulus", detail))
    elif any(np.isnan(values[0]) for values in (*along.values(), *across.values())):
        curve.notes.append(flag("no_shear_modulus", "G needs `gauge_length_mm` in the sheet"))
    else:
        panels.measure_shear_modulus(curve, along, across, specimen.settings.modulus.window)


def _strengths(specimen: Specimen, section: Section, strength: float, greatest: float) -> dict[str, Any]:
    return {
        "strength_mpa": strength,
        "tensile_strength_mpa": panels.tensile_strength(strength) if specimen.kind == "diagonal" else np.nan,
        "greatest_stress_mpa": greatest,
        "peak_load_kn": loading.load_kn(greatest, section.area_mm2),
        "net_area_mm2": section.net_area_mm2,
        "net_area_ratio": section.net_area_ratio,
    }


def _of_the_law(curve: Curve, fits: list[LawFit], notes: list[Note]) -> dict[str, Any]:
    n_b, eps_b = law_parameters(curve, fits, notes)
    return {
        "peak_strain": curve.peak_strain,
        "modulus_mpa": curve.modulus,
        "n_b": n_b,
        "eps_b": eps_b,
        "secant_45_mpa": curve.secant_45,
        "initial_tangent_mpa": curve.initial_tangent,
        "peak_secant_mpa": curve.peak_secant,
        "best_law": fits[0].law if fits else None,
    }


def _fit_row(fit: LawFit) -> dict[str, Any]:
    codes = ";".join(note.code for note in fit.notes)
    return {"law": fit.law, "rank": fit.rank, "rmse": fit.rmse, "eps_b": fit.peak_strain, "n": fit.n, "flags": codes}


def _lines_behind(curve: Curve, record: Record) -> dict[str, list[int]]:
    """The first and the last line of each part of the record. There is no peak if the sheet gave the strength."""
    parts = {"rising": curve.rising, "peak": np.flatnonzero(curve.stress == curve.strength)[:1]}
    if curve.chord:
        (_, low), (_, high) = curve.chord
        parts["chord"] = curve.ramp[list(readings_behind(curve.stress[curve.ramp], low, high, curve.strength))]
    return {name: record.lines[rows[[0, -1]]].tolist() for name, rows in parts.items() if len(rows)}


def _thin(curve: Curve, record: Record) -> NDArray[np.float32]:
    rows = curve.spaced_rows(STORED_POINTS)
    lines = record.lines[rows]
    least, greatest = curve.strain_range(rows)
    roles, in_chord = curve.roles()[rows], curve.in_chord()[rows]
    return np.array([lines, curve.strain[rows], curve.stress[rows], least, greatest, roles, in_chord], dtype=np.float32)
