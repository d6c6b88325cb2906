"""The sign and the zero of a cyclic record's displacement."""

import numpy as np

from masoncal.notes import Note, correction, flag
from masoncal.numerics.arrays import Floats
from masoncal.numerics.signals import line_through, noise_level, reversals

CLEAR_CORRELATION = 0.3  # of force and displacement; fat loops give less
AT_REST = 0.03  # of the greatest force
ELASTIC_FORCE = 0.3  # of the greatest force; up to it the first loading is nearly straight
WORKING_FORCE = 0.7  # the level of the effective stiffness
LEAST_OFFSET = 0.01  # of the travel to that level; a smaller one hardly moves the stiffness
DOUBTED_OFFSET = 0.25  # of that travel; a smaller one may be the wall's own residual drift
_NOISE_DEVIATIONS = 2  # an offset within them may be noise
_LEAST_FOR_NOISE = 20  # readings; among fewer, the curve's own bends pass for noise
_TURN = 0.02  # of the displacement's range; a smaller reversal is no cycle
_FIRST_CYCLES = 3  # later ones drift with the damage
_BALANCED = 0.5  # a pull weaker than this share of its push, or the reverse, says nothing of the centre


def is_reversed(force: Floats, displacement: Floats) -> bool:
    """A wall moves the way that it is pushed. Where fat loops hide that, it still takes in work and never gives it.

    The slope would mislead: a softening wall loses force over most of its travel.
    """
    moved = displacement - displacement[0]
    correlation = force @ moved / (np.linalg.norm(force) * np.linalg.norm(moved))
    if force.min() < -AT_REST * force.max() and force.max() > -AT_REST * force.min():
        centred = np.corrcoef(force, displacement)[0, 1]
        # The two disagree on a pushover that is unloaded past zero. From rest, the work then decides.
        correlation = 0.0 if _starts_at_rest(force) and centred * correlation < 0 else centred
    return bool(correlation < 0 if abs(correlation) > CLEAR_CORRELATION else np.trapezoid(force, displacement) < 0)


def zeroed(force: Floats, displacement: Floats, stated: float | None, notes: list[Note]) -> Floats:
    """The displacement from where the wall stood before it was pushed."""
    offset = _find_offset(force, displacement, notes) if stated is None else stated
    if offset:
        notes.append(correction("displacement_offset", f"an offset of {offset:.4g} mm was removed"))
    return displacement - offset


def _starts_at_rest(force: Floats) -> bool:
    return bool(abs(force[0]) <= AT_REST * np.abs(force).max())


def _find_offset(force: Floats, displacement: Floats, notes: list[Note]) -> float:
    size = np.abs(force)
    at_rest = _starts_at_rest(force)
    offset = _at_rest(force, displacement) if at_rest else _at_first_unloading(force, displacement)
    working = int(np.argmax(size >= WORKING_FORCE * size.max()))
    share = abs(offset) / (abs(displacement[working] - offset) or np.inf)
    noise = noise_level(displacement[: working + 1]) if working > _LEAST_FOR_NOISE else 0.0
    if share < LEAST_OFFSET or abs(offset) <= _NOISE_DEVIATIONS * noise:
        return 0.0
    centre = _centre_of_cycles(force, displacement)
    # A record that goes on from an earlier one starts off its zero, but its cycles keep to that zero.
    cycles_agree = np.isnan(centre) or abs(centre - offset) < abs(centre)
    overridden = "`displacement_offset_mm` overrides this"
    if at_rest and cycles_agree:
        notes.append(flag("displacement_offset", f"the transducer read {offset:.4g} mm at rest; {overridden}"))
        return offset
    if share < DOUBTED_OFFSET:
        return 0.0
    done = "that offset was removed" if cycles_agree else "the cycles are centred on zero, so it was left as recorded"
    notes.append(flag("uncertain_zero", f"the displacement is {offset:.4g} mm at no force; {done}. {overridden}"))
    return offset if cycles_agree else 0.0


def _at_rest(force: Floats, displacement: Floats) -> float:
    """The first readings, carried back to no force along the first loading."""
    size = np.abs(force)
    elastic = slice(int(np.argmax(size > ELASTIC_FORCE * size.max())) + 1)
    resting = slice(int(np.argmax(size > AT_REST * size.max())))
    flexibility, _ = line_through(force[elastic], displacement[elastic])
    return float(np.median(displacement[resting] - flexibility * force[resting]))


def _at_first_unloading(force: Floats, displacement: Floats) -> float:
    """For a record that starts under load: midway between the first two passes through no force. Zero if none."""
    before = np.flatnonzero((force[:-1] > 0) != (force[1:] > 0))
    if len(before) < 2 or (displacement[:-1] * displacement[1:] < 0).all():
        return 0.0  # a table of extremes does not show the way between them
    before = before[:2]
    share = force[before] / (force[before] - force[before + 1])
    return float(np.mean(displacement[before] + share * (displacement[before + 1] - displacement[before])))


def _centre_of_cycles(force: Floats, displacement: Floats) -> float:
    """Midway between the first pushes and pulls; NaN for a wall that is not pulled."""
    turns = reversals(displacement, _TURN * np.ptp(displacement))
    pairs = turns[: 2 * min(len(turns) // 2, _FIRST_CYCLES)].reshape(-1, 2)
    sizes = np.abs(force[pairs])
    pairs = pairs[(force[pairs].prod(axis=1) < 0) & (sizes.min(axis=1) > _BALANCED * sizes.max(axis=1))]
    return float(np.median(displacement[pairs].mean(axis=1))) if len(pairs) else np.nan
