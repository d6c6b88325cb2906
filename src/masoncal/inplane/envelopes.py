"""The envelope of the loops in one direction, and its equal-energy bilinear idealisation."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from masoncal.inplane.loops import Loops
from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats

EFFECTIVE_LEVEL = 0.7  # of the peak force: the customary secant for masonry
ULTIMATE_LEVEL = 0.8  # of the peak force: the customary end of a wall's capacity
_NEW_AMPLITUDE = 1.05  # a repeat overshoots the amplitude before it by less
_ROUNDING = 1e-9  # a straight envelope has a discriminant of zero, give or take this


@dataclass(frozen=True)
class Envelope:
    """Magnitudes in kN and mm, from the origin. What could not be computed is NaN."""

    displacement: Floats
    force: Floats
    peak_force: float = np.nan
    effective_stiffness: float = np.nan
    ultimate_displacement: float = np.nan
    yield_force: float = np.nan
    notes: list[Note] = field(default_factory=list)

    @property
    def yield_displacement(self) -> float:
        return self.yield_force / self.effective_stiffness


def find_envelope(loops: Loops, direction: int) -> Envelope:
    """`direction` is +1 or −1."""
    side = "positive" if direction > 0 else "negative"
    force, displacement = direction * loops.force, direction * loops.displacement
    d, f = _outline(force, displacement, loops)
    if len(d) < 2 or f.max() <= 0:
        return Envelope(d, f, notes=[flag("one_direction", f"the wall was not pushed in the {side} direction")])
    peak, top = float(force.max()), int(np.argmax(f))
    notes = []
    stiffness = EFFECTIVE_LEVEL * peak / _crossing(d, f, EFFECTIVE_LEVEL * peak)
    if np.isnan(stiffness):
        notes.append(flag("no_effective_stiffness", f"the {side} envelope never reaches 0.7 of the peak"))
    ultimate = _crossing(d[top:], -f[top:], -ULTIMATE_LEVEL * peak)
    if np.isnan(ultimate):
        ultimate = float(d[-1])
        notes.append(flag("no_strength_drop", f"{side}: no 20% drop, so the ultimate drift is the greatest reached"))
    within = np.append(d[d < ultimate], ultimate)
    discriminant = ultimate**2 - 2 * float(np.trapezoid(np.interp(within, d, f), within)) / stiffness
    if discriminant < -_ROUNDING * ultimate**2:
        notes.append(flag("no_bilinear", f"{side}: no bilinear with the effective stiffness has the same energy"))
        return Envelope(d, f, peak, stiffness, ultimate, notes=notes)
    return Envelope(d, f, peak, stiffness, ultimate, stiffness * (ultimate - max(discriminant, 0) ** 0.5), notes)


def _outline(force: Floats, displacement: Floats, loops: Loops) -> tuple[Floats, Floats]:
    """From each excursion to a new amplitude: the new ground on which it gains force, and its extreme.

    A reloading branch runs below the earlier extreme at first. That dip is not a loss of strength.
    An excursion that passes the peak also gives its way down, which is all that a pushover has.
    """
    rows: list[int] = []
    reach, strongest = 0.0, 0.0
    for start, end in pairwise([0, *loops.extremes.tolist()]):
        if displacement[end] <= _NEW_AMPLITUDE * reach:
            continue
        ground = start + np.flatnonzero(displacement[start : end + 1] > reach)
        ahead = np.maximum.accumulate(force[ground][::-1])[::-1]
        descending = (force[ground] == ahead) & (ahead[0] > strongest)
        for row, descends in zip(ground.tolist(), descending.tolist(), strict=True):
            if displacement[row] > reach and (force[row] > strongest or descends or row == end):
                rows.append(row)
                reach, strongest = displacement[row], max(strongest, force[row])
    return np.append(0.0, displacement[rows]), np.append(0.0, force[rows])


def _crossing(x: Floats, y: Floats, level: float) -> float:
    """Where y first rises to the level; NaN if it never does."""
    index = int(np.argmax(y >= level))
    return float(np.interp(level, y[index - 1 : index + 1], x[index - 1 : index + 1])) if index else np.nan
