"""From a machine's loads and deformations to a specimen's stresses and strains.

A size that the sheet does not give is None. An area or a gauge length that cannot be had is NaN.
"""

import math

from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats

_N_PER_KN = 1000


def loaded_area_mm2(net_area_mm2: float | None, diameter_mm: float | None) -> float:
    """The net area if it is stated, or else the circle of a cylinder."""
    if net_area_mm2:
        return net_area_mm2
    return math.pi * diameter_mm**2 / 4 if diameter_mm else math.nan


def strained_length_mm(gauge_length_mm: float | None, height_mm: float | None, is_stroke: bool) -> float:
    """The machine's stroke spans the whole specimen, and a gauge only its own length."""
    if is_stroke and height_mm:
        return height_mm
    return gauge_length_mm or math.nan


def mpa_per_kn(area_mm2: float) -> float:
    return _N_PER_KN / area_mm2


def stress_mpa(load_kn: Floats, area_mm2: float) -> Floats:
    return load_kn * mpa_per_kn(area_mm2)


def load_kn(stress: float, area_mm2: float) -> float:
    return stress / mpa_per_kn(area_mm2)


def strain(deformation_mm: Floats, length_mm: float) -> Floats:
    return deformation_mm / length_mm


def stress_offset_mpa(load_offset_kn: float | None, area_mm2: float) -> float | None:
    """The reading at no load. None, which asks that one be looked for, and zero need no area."""
    if not load_offset_kn:
        return load_offset_kn
    return load_offset_kn * mpa_per_kn(area_mm2)


def compliance_per_mpa(compliance_mm_per_kn: float, area_mm2: float, length_mm: float) -> float:
    """The strain that the machine itself adds for each MPa. A rigid machine needs no sizes."""
    if not compliance_mm_per_kn:
        return 0.0
    return compliance_mm_per_kn / mpa_per_kn(area_mm2) / length_mm


def stroke_flag(length_mm: float, compliance_mm_per_kn: float) -> Note:
    """The stroke includes the deformation of the machine and of the capping."""
    mended = "less the stated compliance" if compliance_mm_per_kn else "so the moduli are too low"
    return flag("stroke_as_strain", f"the strain is the machine's stroke over {length_mm:g} mm, {mended}")
