"""What has moved since the study was last kept, for its report."""

from dataclasses import dataclass
from functools import partial

from masoncal.provenance.digests import Hasher
from masoncal.provenance.moves import Move, followed_cells, moves_between
from masoncal.provenance.record import parse_record, record_path
from masoncal.study.context import Context
from masoncal.study.history.entries import kept_files, read_entry
from masoncal.study.history.store import Store


@dataclass(frozen=True)
class Baseline:
    """`date` is the day, in UTC, on which the run was kept."""

    name: str
    date: str
    moves: list[Move]


def since_last_kept(context: Context) -> Baseline | None:
    """None if nothing has been kept.

    The kept run is named in the job's record, but is no input: keeping a study must not make its report stale.
    """
    kept = max(map(read_entry, kept_files(context.root).values()), key=lambda entry: entry.time, default=None)
    if kept is None:
        return None
    store = Store(Hasher(context.root))
    computing = [job for job in context.job.upstream if not context.plan.jobs[job].presents]
    records = [parse_record(context.read(record_path(job)), job) for job in computing]
    before = followed_cells(kept.records(store).values(), partial(kept.read, store))
    after = followed_cells(records, lambda path, _: context.read(path))
    context.record.source = f"compared with the run kept as '{kept.name}' at {kept.time}"
    return Baseline(kept.name, kept.time[:10], moves_between(before, after))
