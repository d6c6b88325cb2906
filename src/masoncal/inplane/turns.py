"""Which reversals of the displacement end a half cycle, and at which reading."""

from itertools import pairwise

import numpy as np

from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats

SLIP_TRAVEL = 0.3  # of the travel on either side together, at most
SLIP_UNLOADING = 0.3  # of the force; a real reversal sheds more
SLIP_STIFFNESS = 0.25  # of the branch's secant; a real reversal is stiffer
LARGE_SLIP = 0.05  # of the greatest displacement; a zero moved this far would show in the drifts
HOLD_RATE = 0.25  # of the actuator's rate on the way; a wall creeps more slowly
HOLD_REACH = 0.1  # of the half cycle's travel, within which the wall may creep
LEAST_RELAXATION = 0.005  # of the force; a smaller loss is noise
NOTED_RELAXATION = 0.02  # of the force; a smaller loss hardly moves the stiffness


def without_slips(force: Floats, displacement: Floats, turns: list[int], notes: list[Note]) -> list[int]:
    """Drop each short step back in mid-branch under which the wall is not unloaded. The shortest goes first."""
    points, slips = [0, *turns, len(force) - 1], []
    index = 1
    while index + 2 < len(points):
        if _is_slip(force[points[index - 1 : index + 3]], displacement[points[index - 1 : index + 3]]):
            slips.append(abs(displacement[points[index + 1]] - displacement[points[index]]))
            del points[index : index + 2]
            index = max(index - 2, 1)
        else:
            index += 1
    if slips:
        notes.append(flag("slips", f"{len(slips)} backward slips, of up to {max(slips):.3g} mm, are no half cycles"))
    if slips and max(slips) > LARGE_SLIP * np.abs(displacement).max():
        notes.append(flag("large_slip", f"a slip of {max(slips):.3g} mm may have moved the transducer's zero"))
    return points[1:-1]


def _is_slip(force: Floats, displacement: Floats) -> bool:
    """Whether the step between the middle two of four successive turning points is one."""
    before, back, after = np.abs(np.diff(displacement))
    if back > min(before, after) or back > SLIP_TRAVEL * (before + after):
        return False
    shed = np.sign(displacement[2] - displacement[1]) * (force[2] - force[1])
    secant = abs(force[3] - force[0]) / (before + after - back)
    return bool(shed < max(SLIP_UNLOADING * abs(force[1]), SLIP_STIFFNESS * secant * back))


def on_arrival(force: Floats, displacement: Floats, turns: list[int], notes: list[Note]) -> list[int]:
    """Each extreme as the actuator reaches it. While it rests there the force relaxes and the wall creeps."""
    arrivals, relaxed = [], []
    for start, turn in pairwise([0, *turns]):
        direction = np.sign(displacement[turn] - displacement[start])
        travel = direction * (displacement[start : turn + 1] - displacement[start])
        pushing = direction * force[start : turn + 1]
        knee = _knee(travel)
        best = knee + int(np.argmax(pushing[knee:]))
        lost = 1 - pushing[-1] / pushing[best] if pushing[best] > 0 else 0.0
        arrivals.append(start + (best if lost > LEAST_RELAXATION else int(np.argmax(travel == travel[-1]))))
        if lost > NOTED_RELAXATION:
            relaxed.append(lost)
    if relaxed:
        detail = f"the force relaxes by up to {max(relaxed):.0%} at {len(relaxed)} extremes; each is taken on arrival"
        notes.append(flag("relaxation", detail))
    return arrivals


def _knee(travel: Floats) -> int:
    """Where the travel all but stops."""
    near = int(np.argmax(travel >= (1 - HOLD_REACH) * travel[-1]))
    halfway = min(int(np.argmax(travel >= travel[-1] / 2)), max(near - 1, 0))
    rate = (travel[near] - travel[halfway]) / max(near - halfway, 1)
    return near + int(np.argmax(travel[near:] - HOLD_RATE * rate * np.arange(len(travel) - near)))
