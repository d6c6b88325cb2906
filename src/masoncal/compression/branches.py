"""Split a load history into its rising envelope, its ramps, and what follows failure."""

from itertools import pairwise

import numpy as np

from masoncal.notes import Note, correction
from masoncal.numerics.arrays import Floats, Indices
from masoncal.numerics.signals import noise_level, reversals

LEAST_RAMP = 0.03  # of the load's range; a smaller turn is the machine's control
HOLD_BAND = 0.004  # of a ramp's range, within which the load stands still
NOTED_HOLD = 0.02  # of a ramp's readings; any ramp has a few at its ends
# After the peak, in one reading or for good, these end what the gauges say of the specimen.
RETREAT, STRAIN_JUMP = 0.01, 0.25  # of the strain at peak
LOAD_JUMP = 0.3  # of the greatest load
_USUAL_STEPS = 5  # before the peak; a coarse record's steps are long without being jumps


def peak_index(stress: Floats) -> int:
    """The middle one of the readings at the greatest load, which a coarse load cell repeats."""
    greatest = np.flatnonzero(stress == stress.max())
    return int(greatest[(len(greatest) - 1) // 2])


def rising_ramps(stress: Floats) -> list[tuple[int, int]]:
    """The first and the last reading of each rise in the load."""
    band = max(LEAST_RAMP * np.ptp(stress), 8 * noise_level(stress))
    turns = [0, *reversals(stress, band).tolist(), len(stress) - 1]
    ramps = []
    for start, end in pairwise(turns):
        if end == len(stress) - 1:
            end = start + int(np.argmax(stress[start:]))
        if stress[end] - stress[start] > band:
            ramps.append((start, end))
    return ramps


def envelope(stress: Floats, peak: int, ramps: list[tuple[int, int]], notes: list[Note]) -> Indices:
    """The readings up to the peak, without the unload–reload loops."""
    keep = np.ones(peak + 1, dtype=bool)
    loops = 0
    for _, top in ramps:
        if top < peak and keep[top] and stress[top] < stress[peak]:
            regained = top + 1 + int(np.argmax(stress[top + 1 : peak + 1] > stress[top]))
            valley = top + int(np.argmin(stress[top : peak + 1][: max(regained - top, 1)]))
            keep[top + 1 : max(regained, valley + 1)] = False
            loops += 1
    if loops:
        notes.append(correction("loops", f"{loops} dip{'s' * (loops > 1)} of the load left out of the curve"))
    return np.flatnonzero(keep)


def without_holds(stress: Floats, rows: Indices, notes: list[Note]) -> Indices:
    """A ramp without the readings taken while the load stood still at either end of it."""
    values = stress[rows]
    band = max(HOLD_BAND * np.ptp(values), 4 * noise_level(values))
    first = int(np.flatnonzero(values <= values.min() + band)[-1])
    last = int(np.argmax(values >= values.max() - band))
    if last - first < 2:
        return rows
    if first + len(rows) - 1 - last > NOTED_HOLD * len(rows) + 2:
        notes.append(correction("holds", "the holds at the ends of the ramp were left out of the modulus"))
    return rows[first : last + 1]


def softening_branch(stress: Floats, strain: Floats, peak: int, notes: list[Note]) -> Indices:
    """The readings after the peak, until the transducers jump or the machine unloads."""
    after = strain[peak:]
    size = strain[peak] - strain[: peak + 1].min()
    retreat = np.maximum.accumulate(after)[1:] - after[1:] > max(RETREAT * size, 6 * noise_level(strain[: peak + 1]))
    usual = np.abs(np.diff(strain[max(peak - _USUAL_STEPS, 0) : peak + 1])).max()
    jump = (np.diff(after) > max(STRAIN_JUMP * size, 3 * usual)) | (np.diff(stress[peak:]) < -LOAD_JUMP * stress[peak])
    end = peak + 1 + int(np.argmax(np.append(retreat | jump, True)))
    if end < len(stress):
        what = "a jump" if jump[end - peak - 1] else "unloading"
        notes.append(correction("after_failure", f"{len(stress) - end} readings after {what} were left out"))
    return np.arange(peak + 1, end)
