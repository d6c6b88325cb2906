"""Raw force–displacement loops to half cycles."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike
from scipy.integrate import cumulative_trapezoid

from masoncal.inplane.datum import is_reversed, zeroed
from masoncal.inplane.modifier import secant_stiffness
from masoncal.inplane.turns import on_arrival, without_slips
from masoncal.notes import Note, correction, skipped
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.numerics.signals import noise_level, reversals, without_glitches
from masoncal.problems import refusal

SAME_LEVEL = 0.10  # amplitudes this close are repeats of one level
_NOISE_DEVIATIONS = 6  # noise seldom swings further, from peak to trough
_LEAST_FOR_NOISE = 200  # readings; among fewer, the loops' own bends pass for noise
_GREATEST_WIDENING = 3  # of the dead band, for noise; a wider one would hide the first cycles
_ROUNDING = 1e-9  # of the force at an extreme; a smaller force is zero


@dataclass(frozen=True)
class Loops:
    """`extremes` index the readings; the arrays after it hold one value for each half cycle.

    A half cycle is `stabilised` if it is the last of its amplitude in its direction.
    `energy` (kN·mm) is dissipated between the zero crossings of the force on either side of the extreme.
    """

    force: Floats
    displacement: Floats
    is_table: bool
    extremes: Indices
    stabilised: Mask
    energy: Floats
    notes: list[Note]

    @property
    def stiffness(self) -> Floats:
        return secant_stiffness(self.force[self.extremes], self.displacement[self.extremes])

    @property
    def damping(self) -> Floats:
        """Jacobsen's equivalent viscous damping of each half cycle: E / (π F Δ)."""
        stored = self.force[self.extremes] * self.displacement[self.extremes]
        return self.energy / (np.pi * np.where(stored > 0, stored, np.nan))

    @property
    def total_energy(self) -> float:
        return np.nan if self.is_table else float(np.trapezoid(self.force, self.displacement))

    def alternating(self, wanted: Mask) -> Indices:
        """Of the wanted half cycles, those that swing from one side to the other with a positive stiffness."""
        kept: list[int] = []
        force, displacement = self.force[self.extremes], self.displacement[self.extremes]
        for index in np.flatnonzero(wanted & (force * displacement > 0)).tolist():
            if kept and displacement[kept[-1]] * displacement[index] > 0:
                if abs(displacement[index]) < (1 - SAME_LEVEL) * abs(displacement[kept[-1]]):
                    continue
                kept.pop()
            kept.append(index)
        return np.array(kept, dtype=np.intp)


def reduce_loops(
    force_kn: ArrayLike,
    displacement_mm: ArrayLike,
    dead_band: float = 0.01,
    dead_band_mm: float | None = None,
    displacement_offset_mm: float | None = None,
) -> Loops:
    """Find the half cycles of raw loops, or of a table that already lists their extremes.

    The dead band, a share of the greatest displacement unless given in mm, keeps noise from counting.
    `displacement_offset_mm` is the reading with the wall at rest, in the file's sign; None looks for one.
    """
    force, displacement = np.asarray(force_kn, dtype=float), np.asarray(displacement_mm, dtype=float)
    notes: list[Note] = []
    force, displacement = without_glitches(force, "force", notes), without_glitches(displacement, "displacement", notes)
    if np.ptp(force) == 0 or np.ptp(displacement) == 0:
        raise refusal("the force or the displacement never changes", "check the columns, or exclude the wall")
    if is_reversed(force, displacement):
        displacement = -displacement
        if displacement_offset_mm:
            displacement_offset_mm = -displacement_offset_mm
        notes.append(correction("sign", "the displacement's sign was turned to match the force's"))
    displacement = zeroed(force, displacement, displacement_offset_mm, notes)
    first = 1 if force[0] == 0 and displacement[0] == 0 else 0
    if (displacement[first:-1] * displacement[first + 1 :] < 0).all():
        extremes = np.arange(first, len(force))
        every, unknown = np.ones(len(extremes), dtype=bool), np.full(len(extremes), np.nan)
        return Loops(force, displacement, True, extremes, every, unknown, notes)
    size = float(np.abs(displacement).max())
    noise = _NOISE_DEVIATIONS * noise_level(displacement) if len(force) > _LEAST_FOR_NOISE else 0.0
    band = dead_band_mm or max(dead_band * size, min(noise, _GREATEST_WIDENING * dead_band * size))
    extremes = _extremes(force, displacement, band, notes)
    energy = _energies(force, displacement, extremes)
    return Loops(force, displacement, False, extremes, _stabilised(displacement[extremes]), energy, notes)


def _extremes(force: Floats, displacement: Floats, band: float, notes: list[Note]) -> Indices:
    turns = without_slips(force, displacement, reversals(displacement, band).tolist(), notes)
    start = turns[-1] if turns else 0
    direction = np.sign(displacement[-1] - displacement[start])
    end = start + int(np.argmax(direction * displacement[start:]))
    reached = direction * displacement[end]
    expected = abs(displacement[turns[-2:][0]]) if turns else 0.0  # the last amplitude on that side
    if reached > max((1 - SAME_LEVEL) * expected, band):
        turns.append(end)
    elif turns and reached > band:
        notes.append(skipped("unfinished_half_cycle", "the record ends in mid-cycle; that part is no half cycle"))
    if not turns:
        raise refusal("the record holds no half cycle", "check the columns, or lower `dead_band` in batch.yaml")
    turns = on_arrival(force, displacement, turns, notes)
    return np.array([turn for turn in turns if displacement[turn] != 0 or turn != turns[0]], dtype=np.intp)


def _stabilised(amplitudes: Floats) -> Mask:
    stabilised = np.zeros(len(amplitudes), dtype=bool)
    rising = np.diff(amplitudes, prepend=0.0) > 0
    for side in (np.flatnonzero(rising & (amplitudes > 0)), np.flatnonzero(~rising & (amplitudes < 0))):
        level, last = 0.0, None
        for index in side:
            size = abs(amplitudes[index])
            if size < (1 - SAME_LEVEL) * level:
                continue  # a small trailing cycle
            if size > (1 + SAME_LEVEL) * level:
                level = size
            elif last is not None:
                stabilised[last] = False
            stabilised[index], last = True, index
    return stabilised


def _energies(force: Floats, displacement: Floats, extremes: Indices) -> Floats:
    work = cumulative_trapezoid(force, displacement, initial=0)
    at_crossing = [0.0]
    for start, end in pairwise([*extremes.tolist(), len(force) - 1]):
        crossed = np.flatnonzero(force[start + 1 : end + 1] * force[start] <= _ROUNDING * force[start] ** 2)
        if not len(crossed) or force[start] == 0:
            at_crossing.append(np.nan)
            continue
        before = start + int(crossed[0])
        share = force[before] / (force[before] - force[before + 1])
        at_crossing.append(work[before] + force[before] / 2 * share * (displacement[before + 1] - displacement[before]))
    return np.diff(at_crossing)
