"""How the parameters and the verdicts moved between two runs."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from masoncal.provenance.record import PROCESSED, JobRecord, is_inside
from masoncal.tables.cells import from_csv

_OF_VERDICTS = (
    "collapse_low_pa",
    "collapse_high_pa",
    "cracking_pressure_pa",
    "design_ratio",
    "peak_force_kn",
    "damage_index",
)
# File name -> the columns that name a row, those of its parameters, and those of its verdicts.
_FOLLOWED = {
    "parameters.csv": (("parameter",), ("value",), ()),
    "groups.csv": (("group", "quantity"), ("mean",), ()),
    "sites.csv": (("site", "method"), ("gust_ms",), ()),
    "verdict.csv": ((), _OF_VERDICTS, ("verdict", "cracks", "fails_at_design")),
    "results.csv": (("model", "distribution"), ("top_deflection_mm", "governing_ratio"), ("fails",)),
    "probability.csv": (("model", "distribution"), ("failure_probability",), ()),
    "acceptance.csv": (("group", "kind"), (), ("verdict",)),
    "agreement.csv": (("batch", "quantity"), (), ("verdict",)),
}

# The job, the row's name, the column, and whether it is a verdict -> the stored cell.
Cells = dict[tuple[str, tuple[str, ...], str, bool], str]


@dataclass(frozen=True)
class Move:
    """`before` and `after` are stored cells; None if that run has no such cell."""

    job: str
    row: tuple[str, ...]
    column: str
    is_verdict: bool
    before: str | None
    after: str | None

    @property
    def is_change(self) -> bool:
        return self.before is not None and self.after is not None

    def __str__(self) -> str:
        label = " ".join([self.job, *self.row, *[self.column] * (self.column != "value")])
        return change_text(label, self.before, self.after)


def change_text(label: str, before: str | None, after: str | None) -> str:
    if before is None or after is None:
        return f"{'added' if before is None else 'removed'} {label} = {after if before is None else before}"
    share = share_of_change(before, after)
    return f"changed {label}: {before or 'empty'} -> {after or 'empty'}" + (f" ({share:+.2%})" if share else "")


def share_of_change(before: str | None, after: str | None) -> float | None:
    """None unless both are numbers, and the first is not zero."""
    try:
        return (float(after or "") - float(before or "")) / abs(float(before or ""))
    except (ValueError, ZeroDivisionError):
        return None


def followed_cells(records: Iterable[JobRecord], read: Callable[[str, str], bytes | None]) -> Cells:
    """`read` takes a path and its recorded digest. A table for which it gives None is passed over."""
    found: Cells = {}
    for path, recorded in (output for record in records for output in record.outputs.items()):
        folder, _, name = path.rpartition("/")
        if name not in _FOLLOWED or not is_inside(path, PROCESSED) or (data := read(path, recorded)) is None:
            continue
        keys, parameters, verdicts = _FOLLOWED[name]
        job, rows = folder.removeprefix(f"{PROCESSED}/"), from_csv(data)
        if len({tuple(row[key] for key in keys) for row in rows}) < len(rows):
            keys = (*keys, "kind")  # one group of several kinds; release c11a3f8 has no such rows, and no such column
        for row in rows:
            label = tuple(row[key] for key in keys if row[key])
            found |= {(job, label, c, c in verdicts): row[c] for c in (*parameters, *verdicts) if c in row}
    # A verdict's table repeats some of its case's parameters.
    return {key: cell for key, cell in found.items() if key[1] or (key[0], (key[2],), "value", False) not in found}


def moves_between(before: Cells, after: Cells) -> list[Move]:
    keys = sorted(key for key in {*before, *after} if before.get(key) != after.get(key))
    return [Move(*key, before.get(key), after.get(key)) for key in keys]
