"""What `run` says about the results that it replaced."""

import math
from collections.abc import Iterator, Sequence

from masoncal.problems import InputError
from masoncal.provenance.moves import Move, followed_cells, moves_between, share_of_change
from masoncal.study.history.entries import Entry
from masoncal.study.history.store import Store
from masoncal.study.job import Job
from masoncal.study.layout import OWN_RULES
from masoncal.study.notices import NOTICES
from masoncal.study.succession import Succession

_NAMED_JOBS = 12
_SHOWN_PARAMETERS = 20
# These are shown first, and then the others, each by how far it moved.
_HEADLINES = ("strength_mpa", "modulus_mpa", "m", "n_b_coefficient_mpa", "peak_force_kn", "collapse_low_pa", "gust_ms")


def describe_succession(found: Succession | None) -> Iterator[str]:
    if found is None:
        return
    if found.before and (found.replaced or found.retired or found.swept):
        if found.replaced:
            yield f"Replaced: {_named(found.replaced)}."
        if found.retired:
            yield f"Moved to the history, with no successor: {_named(found.retired)}."
        if found.swept:
            yield f"Moved to the history: {len(found.swept)} outputs whose records had been deleted."
        yield from (f"{path} had been edited by hand." for path in found.edited)
        yield f"The earlier results are in the history, as {found.before.name}."
        if found.after:
            yield from _moves(found, found.before, found.after)
    if found.outdated:
        yield f"OUT OF DATE, and left as they were: {_named(found.outdated)}. See {NOTICES[0]}."


def _named(jobs: Sequence[str]) -> str:
    names = [f"the outputs of {job}" if job == OWN_RULES else job for job in jobs if not Job(job).presents]
    if len(names) > _NAMED_JOBS:
        names[_NAMED_JOBS:] = [f"{len(names) - _NAMED_JOBS} more"]
    shown = {"publish": "figures", "certificates": "certificates"}
    names += dict.fromkeys(shown.get(Job(job).stage, f"the {Job(job).stage}") for job in jobs if Job(job).presents)
    return ", ".join(names)


def _moves(found: Succession, before: Entry, after: Entry) -> Iterator[str]:
    if all(Job(job).presents or job == OWN_RULES for job in found.replaced):
        return
    store = Store(found.survey.hasher)
    try:
        cells = [followed_cells(entry.records(store).values(), store.read) for entry in (before, after)]
    except InputError as error:
        yield str(error)
        return
    moves = [move for move in moves_between(*cells) if move.is_change]
    parameters = sorted((move for move in moves if not move.is_verdict), key=_importance)
    verdicts = [move for move in moves if move.is_verdict]
    yield f"Parameters that moved: {len(parameters) or 'none'}"
    yield from (f"  {move}" for move in parameters[:_SHOWN_PARAMETERS])
    if len(parameters) > _SHOWN_PARAMETERS:
        yield f"  and {len(parameters) - _SHOWN_PARAMETERS} more: masoncal diff {before.name} {after.name}"
    yield f"Verdicts that flipped: {len(verdicts) or 'none'}"
    yield from (f"  {move}" for move in verdicts)


def _importance(move: Move) -> tuple[bool, float]:
    name = move.row[0] if move.column == "value" else move.column
    return name not in _HEADLINES, -abs(share_of_change(move.before, move.after) or math.inf)
