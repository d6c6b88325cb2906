"""One compression test, from its readings to its corrected curve, strength and moduli."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from masoncal.arrays import Floats, Indices
from masoncal.codes import aci318, tms402
from masoncal.compression import branches
from masoncal.compression.channels import combine_transducers, find_load_offset, orient_stress
from masoncal.compression.moduli import Tangent, extend_to_origin, steepest_part, strain_at
from masoncal.notes import Note, correction, flag
from masoncal.signals import line_through, noise_level, without_glitches

LEAST_POINTS_IN_WINDOW = 5
FLAT_TOP = 0.035  # of the strain, taken by the last 1% of the load; a straight line takes 1%
TOE_SOFTENING = 0.9  # a chord's lower third this much softer than the steepest part holds a toe
PLAUSIBLE_MODULUS_MPA = (50.0, 150_000.0)
PLAUSIBLE_MODULUS_RATIO = (100.0, 3000.0)  # to the strength
PLAUSIBLE_STRENGTH_MPA = (0.3, 400.0)


@dataclass
class Curve:
    """Stresses in MPa, compression positive. What could not be computed is NaN, and a flag says why.

    `strain` has the toe correction; `recorded_strain` and `transducers` have not.
    `rising`, `softening` and `ramp` are indices of readings; the chord is taken on `ramp`.
    """

    stress: Floats
    recorded_strain: Floats
    transducers: dict[str, Floats]
    rising: Indices
    softening: Indices
    ramp: Indices
    strength: float
    greatest_stress: float
    toe_strain: float = 0.0
    toe_stress: float = 0.0
    peak_strain: float = np.nan
    modulus: float = np.nan
    secant_45: float = np.nan
    initial_tangent: float = np.nan
    peak_secant: float = np.nan
    chord: tuple[tuple[float, float], ...] = ()  # its ends, as recorded strain and stress
    notes: list[Note] = field(default_factory=list)

    @property
    def strain(self) -> Floats:
        return self.recorded_strain - self.toe_strain


def reduce_curve(
    stress_mpa: ArrayLike,
    strains: ArrayLike | Mapping[str, ArrayLike],
    *,
    window: tuple[float, float] = tms402.CHORD_WINDOW,
    ramp: str = "first",
    companion_strength_mpa: float | None = None,
    stress_offset_mpa: float | None = None,
    compliance_per_mpa: float = 0.0,
    toe_correction: bool = True,
) -> Curve:
    """Reduce one test. `strains` is one series, or one for each transducer; either sign will do.

    A test that never fails needs its companions' strength, which then places the chord's window.
    `stress_offset_mpa` is the reading at no load, in the file's sign; None looks for one.
    `compliance_per_mpa` is the strain that the machine itself adds for each MPa.
    """
    notes: list[Note] = []
    named = strains if isinstance(strains, Mapping) else {"strain": strains}
    channels = {str(name): np.asarray(values, dtype=float) for name, values in named.items()}
    stress = np.asarray(stress_mpa, dtype=float)
    if not all(v.shape == stress.shape and np.isfinite(v).all() for v in (stress, *channels.values())):
        raise ValueError("the stress and the strains must be finite series of one length")
    stress = orient_stress(without_glitches(stress, "load", notes) - (stress_offset_mpa or 0.0), notes)
    transducers = combine_transducers(stress, channels, notes)
    strain = np.mean(list(transducers.values()), axis=0)
    offset = find_load_offset(stress, strain) if stress_offset_mpa is None else 0.0
    if offset or stress_offset_mpa:
        notes.append(correction("load_offset", f"an offset of {offset or stress_offset_mpa:.4g} MPa was removed"))
    if offset:
        stress = stress - offset
        notes.append(flag("load_offset", "the load cell did not read zero; `load_offset_kn` overrides this"))
    if compliance_per_mpa:
        strain = strain - compliance_per_mpa * (stress - stress[0])
        notes.append(correction("compliance", "the machine's own deformation was subtracted"))

    peak, ramps = branches.peak_index(stress), branches.rising_ramps(stress)
    trimmed: list[Note] = []
    rising = branches.envelope(stress, peak, ramps, trimmed)
    softening = branches.softening_branch(stress, strain, peak, trimmed)
    greatest = float(stress[peak])
    failed = _has_failed(stress, strain, rising)
    # Creep during a hold at the top of a modulus test is no failure.
    modulus_test = companion_strength_mpa is not None and (not failed or greatest < 0.6 * companion_strength_mpa)
    strength = companion_strength_mpa if modulus_test and companion_strength_mpa else greatest
    on_ramp = _modulus_ramp(stress, rising, ramps, ramp, window[1] * strength, modulus_test, notes)
    if modulus_test:
        rising, softening = on_ramp, softening[:0]
    else:
        notes += trimmed
    curve = Curve(stress, strain, transducers, rising, softening, on_ramp, strength, greatest, notes=notes)
    _measure_chord(curve, window)
    if modulus_test:
        notes.append(
            flag("companion_strength", "a modulus test: the strength is its companions', and no law is fitted")
        )
    else:
        if not failed:
            notes.append(flag("no_peak", f"the test stops at {greatest:.4g} MPa with no sign of failure"))
        _measure_from_origin(curve, window, toe_correction)
    _check_plausibility(curve)
    return curve


def _has_failed(stress: Floats, strain: Floats, rising: Indices) -> bool:
    """Whether the curve flattens at its top, or loses load while it still shortens."""
    peak = rising[-1]
    s, e = stress[rising], strain[rising]
    rise = s[-1] - s[0]
    low, middle = (strain_at(s, e, s[0] + share * rise, s[-1]) for share in (0.2, 0.6))
    compliance = (middle - low) / (0.4 * rise)
    near_top = np.interp(s[-1] - 0.01 * rise, np.maximum.accumulate(s), e)
    if e[-1] - near_top > FLAT_TOP * max(e[-1] - low + 0.2 * rise * compliance, 0):
        return True
    dropped = np.flatnonzero(stress[peak:] < stress[peak] - max(0.02 * rise, 6 * noise_level(s))) + peak
    if not len(dropped):
        return False
    return bool(strain[dropped[0]] - strain[peak] > -0.2 * compliance * (stress[peak] - stress[dropped[0]]))


def _modulus_ramp(
    stress: Floats,
    rising: Indices,
    ramps: list[tuple[int, int]],
    which: str,
    upper: float,
    modulus_test: bool,
    notes: list[Note],
) -> Indices:
    if which == "first" and not modulus_test:
        return rising
    if which not in ("first", "last"):
        raise ValueError("ramp is 'first' or 'last'")
    reach = 0.9 * min(upper, float(stress.max()))
    full = [(a, b) for a, b in ramps if stress[b] >= reach and stress[a] < 0.7 * reach]
    full = [(a, b) for a, b in full if modulus_test or a < rising[-1]]
    if not full:
        return rising
    start, end = full[0 if which == "first" else -1]
    notes.append(correction("ramp", f"the modulus is that of the {which} of {len(full)} ramps"))
    return branches.without_holds(stress, np.arange(start, end + 1), notes)


def _measure_chord(curve: Curve, window: tuple[float, float]) -> None:
    stress, strain = curve.stress[curve.ramp], curve.recorded_strain[curve.ramp]
    wanted = (window[0] * curve.strength, window[1] * curve.strength)
    low, high = max(wanted[0], float(stress.min())), min(wanted[1], float(stress.max()))
    if high - low < 0.25 * (wanted[1] - wanted[0]):
        curve.notes.append(flag("no_modulus", "the record covers less than a quarter of the chord's window"))
        return
    if high - low < 0.95 * (wanted[1] - wanted[0]):
        detail = f"the record covers only {low / curve.strength:.1%} to {high / curve.strength:.1%} of the strength"
        curve.notes.append(flag("chord_window_short", detail))
    if (count := int(((stress >= low) & (stress <= high)).sum())) < LEAST_POINTS_IN_WINDOW:
        curve.notes.append(flag("few_points_in_window", f"the chord's window holds {count} readings"))
    ends = (strain_at(stress, strain, low, curve.strength), strain_at(stress, strain, high, curve.strength))
    if ends[1] <= ends[0]:
        curve.notes.append(flag("no_modulus", "the strain does not grow across the chord's window"))
        return
    curve.modulus = tms402.chord_modulus((low, high), ends)
    curve.chord = ((ends[0], low), (ends[1], high))


def _measure_from_origin(curve: Curve, window: tuple[float, float], toe_correction: bool) -> None:
    """The quantities that need the strain's zero, which the toe correction finds."""
    stress, strain = curve.stress[curve.rising], curve.recorded_strain[curve.rising]
    steepest = steepest_part(stress, strain, curve.strength)
    if steepest is None:
        curve.notes.append(flag("no_straight_part", "the curve has no straight part to find its origin from"))
        return
    tangent = extend_to_origin(stress, strain, curve.strength, steepest)
    curve.initial_tangent = tangent.modulus
    if toe_correction:
        curve.toe_strain, curve.toe_stress = tangent.origin, tangent.start
        band = f"{tangent.start / curve.strength:.0%} to {tangent.end / curve.strength:.0%}"
        detail = f"strains were shifted by {-tangent.origin:+.3g}, by extending the curve at {band} of the strength"
        curve.notes.append(correction("toe", detail))
    _check_toe(curve, stress, strain, steepest, window)
    level = aci318.SECANT_LEVEL * curve.strength
    at_level = strain_at(stress, strain, level, curve.strength) - curve.toe_strain
    at_peak = float(strain[-1]) - curve.toe_strain
    if min(at_level, at_peak) <= 0 or stress.min() > level:
        curve.notes.append(flag("no_straight_part", "the strain's origin cannot be placed before the peak"))
        return
    curve.secant_45, curve.peak_strain, curve.peak_secant = level / at_level, at_peak, curve.strength / at_peak


def _check_toe(curve: Curve, stress: Floats, strain: Floats, tangent: Tangent, window: tuple[float, float]) -> None:
    low = window[0] * curve.strength
    lower_third = (stress >= low) & (stress <= low + (window[1] - window[0]) * curve.strength / 3)
    if tangent.start > low and lower_third.sum() >= 2:
        compliance, _ = line_through(stress[lower_third], strain[lower_third])
        if compliance * TOE_SOFTENING * tangent.modulus > 1:
            detail = f"the chord is {curve.modulus:,.0f} MPa, but the curve steepens to {tangent.modulus:,.0f} MPa"
            curve.notes.append(flag("toe_in_chord_window", detail))


def _check_plausibility(curve: Curve) -> None:
    def outside(value: float, limits: tuple[float, float]) -> bool:
        return value < limits[0] or value > limits[1]

    ratio = curve.modulus / curve.strength
    if outside(curve.modulus, PLAUSIBLE_MODULUS_MPA) or outside(ratio, PLAUSIBLE_MODULUS_RATIO):
        detail = f"{curve.modulus:,.4g} MPa is {ratio:,.4g} times the strength; check the units and the gauge length"
        curve.notes.append(flag("implausible_modulus", detail))
    if outside(curve.strength, PLAUSIBLE_STRENGTH_MPA):
        detail = f"{curve.strength:,.4g} MPa; check the load's unit and the area"
        curve.notes.append(flag("implausible_strength", detail))
