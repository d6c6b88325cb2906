"""What is left of a set of gauges when some stand still, or when one of them is really the crosshead."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from masoncal.compression.idling import LEVELS, TOE_LEVELS, Idling, Ladder
from masoncal.notes import Note, correction, flag
from masoncal.numerics.arrays import Floats, Mask

ROCKING = 1.5  # times their later rate, at which the other gauges make up for one that rests as the platen seats
MACHINE_SHARE = 0.2  # of a channel's elastic travel; bending often gives less
# The soft side of three real, eccentric cubes had a factor of up to 0.89 and a share of up to 0.28.
LEAST_SPECIMEN_FACTOR = 0.9  # a crosshead sees all that the gauges do
CLEAR_MACHINE_SHARE = 0.35
BETTER_FIT = 4.0  # times smaller a residual, for the load's term to count as real
CARRIED = 0.01  # of the load; gauges that stop within this of each other stopped together
_RELEASE_LEVELS = 2  # in which a freed gauge catches up


@dataclass(frozen=True)
class Gauges:
    """Channels that grow with compression. They measure the specimen from reading `first` to reading `last`."""

    channels: dict[str, Floats]
    first: int = 0
    last: int | None = None  # None: until the peak and beyond


def bridge(
    channels: Mapping[str, Floats], idling: Mapping[str, list[Idling]], ladder: Ladder, notes: list[Note]
) -> Gauges:
    """Carry each idle gauge on in proportion to those that work, so that bending still cancels in their mean."""
    faults = _real_faults(channels, idling, ladder, notes)
    if not any(faults.values()):
        return Gauges(dict(channels))
    steps = np.diff(np.array(list(channels.values())), axis=1)
    works = np.array([_working_steps(faults[name], ladder, steps.shape[1]) for name in channels])
    together = np.logical_and.reduce(works)
    together[: ladder.row_at(TOE_LEVELS)] = together[ladder.rows[-1] :] = False
    travel = steps[:, together].sum(axis=1, keepdims=True)
    travel = travel if (travel > 0).all() else np.ones_like(travel)
    common = np.where(works, steps / travel, 0).sum(axis=0) / works.sum(axis=0).clip(min=1)
    bridged = np.pad(np.cumsum(np.where(works, steps, common * travel), axis=1), ((0, 0), (1, 0)))

    covered = np.logical_or.reduce(works)
    first = int(np.argmax(covered))
    last = None if covered[first:].all() else first + int(np.argmin(covered[first:]))
    carried = [name for name, own in zip(channels, works, strict=True) if _share(covered & ~own, ladder) > CARRIED]
    for name in carried:
        notes.append(correction("bridged", f"'{name}' was carried on in proportion to the other gauges"))
        where = " and ".join(map(_describe, faults[name]))
        notes.append(flag("transducer_stopped", f"'{name}' {where}: it was removed, frozen or stuck"))
    notes += _limits(first, last, ladder)
    return Gauges(dict(zip(channels, bridged, strict=True)), first, last)


def _share(steps: Mask, ladder: Ladder) -> float:
    """Of the load, gained in these steps between readings."""
    return float(np.diff(ladder.levels)[steps[ladder.rows[1:] - 1]].sum()) / LEVELS


def _limits(first: int, last: int | None, ladder: Ladder) -> list[Note]:
    start, end = np.interp([first, last or 0], ladder.rows, ladder.levels)
    notes = []
    if first:
        notes.append(correction("idle_start", f"the first {first} readings, in which no gauge moves, were left out"))
    if start > TOE_LEVELS + _RELEASE_LEVELS:
        detail = f"the gauges are stuck until {start / LEVELS:.0%} of the load, so the origin is extrapolated"
        notes.append(flag("gauges_stuck", detail))
    if last is not None:
        detail = (
            f"the gauges stop at {end / LEVELS:.0%} of the load: they were removed, frozen or stuck. "
            "The greatest load is taken as the strength; there is no strain at peak, n_b or ε_b"
        )
        notes.append(flag("gauges_stopped", detail))
    return notes


def _describe(fault: Idling) -> str:
    if fault.kind == "stuck":
        return f"stands still from {fault.low / LEVELS:.0%} to {fault.high / LEVELS:.0%} of the load"
    return f"stops at {fault.low / LEVELS:.0%} of the load"


def _real_faults(
    channels: Mapping[str, Floats], idling: Mapping[str, list[Idling]], ladder: Ladder, notes: list[Note]
) -> dict[str, list[Idling]]:
    """Without what bending explains: the mean of the gauges is then right as it was recorded."""
    faults: dict[str, list[Idling]] = {name: [] for name in channels}
    for name in channels:
        sound = [values for other, values in channels.items() if other != name and not idling[other]]
        for fault in idling[name]:
            if sound and fault.kind == "turns_back":
                detail = (
                    f"'{name}' turns back at {fault.low / LEVELS:.0%} of the load, and was kept. Bending does that; "
                    "so do a loose gauge and a volumetric channel, which must not be listed under `columns`"
                )
                notes.append(flag("transducer_turns_back", detail))
            elif not (sound and fault.kind == "stuck" and _is_rocking(ladder.profile(np.mean(sound, axis=0)), fault)):
                faults[name].append(fault)
    return faults


def _is_rocking(others: Floats, fault: Idling) -> bool:
    middle, later = (fault.low + fault.high) // 2, min(fault.high + 2 * TOE_LEVELS, LEVELS)
    during = (others[fault.high] - others[middle]) / (fault.high - middle)
    return bool(during > ROCKING * (others[later] - others[fault.high]) / (later - fault.high))


def _working_steps(faults: list[Idling], ladder: Ladder, count: int) -> Mask:
    works = np.ones(count, dtype=bool)
    for fault in faults:
        start = max(ladder.row_at(fault.low) - 1, 0) if fault.low > TOE_LEVELS else 0
        end = ladder.row_at(fault.high + _RELEASE_LEVELS) + 1 if fault.kind == "stuck" else count
        works[start:end] = False
    return works


def without_crosshead(channels: dict[str, Floats], ladder: Ladder, notes: list[Note]) -> dict[str, Floats]:
    """Doubt a channel that is the others plus a part in proportion to the load: the machine's own spring.

    Bending also sets the gauges apart, but it mostly grows with the strain, or closes as the specimen softens.
    The channel is left out only if that part is larger than bending has been seen to give.
    """
    if len(channels) < 2:
        return channels
    profiles = {name: ladder.profile(values)[LEVELS // 5 : -LEVELS // 50] for name, values in channels.items()}
    shares = {}
    for name, own in profiles.items():
        others = np.mean([profile for other, profile in profiles.items() if other != name], axis=0)
        shares[name] = _machine_share(own, others)
    name = max(shares, key=lambda each: shares[each])
    if not shares[name]:
        return channels
    is_clear = shares[name] >= CLEAR_MACHINE_SHARE
    detail = (
        f"'{name}' moves as the crosshead would: {shares[name]:.0%} of its travel follows the load, not the specimen. "
        f"It was {'left out' if is_clear else 'kept, since bending can do the same'}; "
        "if it is the crosshead, list it under `ignore` in batch.yaml"
    )
    notes.append(flag("stroke_among_gauges", detail))
    return {other: values for other, values in channels.items() if other != name or not is_clear}


def _machine_share(own: Floats, others: Floats) -> float:
    """The share of the channel's elastic travel that follows the load; zero unless it could be the crosshead's."""
    elastic = len(own) // 4
    travel = own[elastic] - own[0]
    if travel <= max(others[elastic] - others[0], 0):
        return 0.0
    load = np.arange(len(own), dtype=float)
    design = np.column_stack([others - others.mean(), load - load.mean()])
    centred = own - own.mean()
    (factor, spring), *_ = np.linalg.lstsq(design, centred)
    share = float(spring * elastic / travel)
    if factor < LEAST_SPECIMEN_FACTOR or share < MACHINE_SHARE:
        return 0.0
    with_spring = np.linalg.norm(centred - design @ [factor, spring])
    without = np.linalg.norm(centred - design[:, :1] @ np.linalg.lstsq(design[:, :1], centred)[0])
    return 0.0 if without < BETTER_FIT * with_spring else share
