"""How far each stored value can be trusted: the doubts that reach it, and whether a flag rules it out."""

from collections.abc import Iterable, Mapping

from masoncal.exports.stored import StoredTable
from masoncal.notes import SEVERITIES, merged
from masoncal.report.formats import rounded
from masoncal.tables.cells import STORED_DIGITS, Row, number

_MEMBERS = ("specimen", "wall", "station")
_OF_A_FIT = ("eps_b", "n", "rmse", "n_b")
_OF_A_WALL = tuple(
    name.format(direction)
    for name in ("peak_force_{}_kn", "keff_{}_kn_per_mm", "ultimate_drift_{}_pct")
    for direction in ("pos", "neg")
)
# Most invalid values are stored empty. These stay in their tables, as evidence of what went wrong.
_RULED_OUT = {
    "impossible_strength": ("peak_load_kn", "greatest_stress_mpa"),
    "fit_not_converged": _OF_A_FIT,
    "fit_without_covariance": _OF_A_FIT,
    "implausible_result": ("measured", *_OF_A_WALL),
    "mark_as_peak": ("recorded_gust_ms",),
}
# A verdict turns on whether the first is under the second. Each is a column, or a number.
_COMPARED = (
    ("result_mpa", "specified_mpa"),
    ("least_mpa", "least_allowed_mpa"),
    ("damage_limit", "damage_index"),
    ("capacity", "demand"),
    ("1", "ratio"),
    ("1", "design_ratio"),
    ("1", "governing_ratio"),
)


def _doubts_among(flags: str) -> str:
    return merged(code for code in flags.split(";") if SEVERITIES.get(code, "note") != "note")


def marks(origins: Iterable[str], doubts: str) -> str:
    """`s` for synthetic, `i` for inferred and `d` for doubted. The letters serve in Spanish too."""
    found = set(origins)
    return "s" * ("synthetic" in found) + "i" * ("inferred" in found) + "d" * bool(doubts)


def member_of(row: Row) -> str:
    """The specimen, wall or station that the row is about, if any."""
    return next((row[column] for column in _MEMBERS if row.get(column)), "")


def ruled_out(row: Row) -> dict[str, str]:
    """The columns whose values are invalid, each with the flag that says so."""
    own = row.get("flags", "").split(";")
    return {column: code for code in own for column in _RULED_OUT.get(code, ()) if row.get(column)}


def telling_digits(row: Row) -> dict[str, int]:
    """For a value that misses its limit, and for that limit: the digits from which the two never print alike."""
    found: dict[str, int] = {}
    for pair in _COMPARED:
        low, high = (name if name.isdecimal() else row.get(name, "") for name in pair)
        if number(low) < number(high):
            alike = (n for n in range(1, STORED_DIGITS) if float(rounded(low, n)) >= float(rounded(high, n)))
            found |= dict.fromkeys((name for name in pair if name in row), 1 + max(alike, default=0))
    return found


class Standing:
    def __init__(self, tables: Mapping[str, StoredTable]) -> None:
        self._tables = tables
        self._noted: dict[str, dict[str, str]] = {}

    def doubts(self, table: StoredTable, row: Row) -> str:
        """The row's own. Where its table keeps none, those of its specimen, wall or station, or else of its job."""
        own = [_doubts_among(row.get("flags", "")), "excluded" * (row.get("status") == "excluded")]
        if "doubts" in row:
            return merged([row["doubts"], own[1]])
        if table.kind == "wind" and row.get("reason"):
            return row["reason"]
        if table.stem == "reproduction":
            return self.of_job(row["file"].rpartition("/")[0])
        return merged([*own, self._by_member(table.folder).get(member_of(row), "")])

    def of_job(self, job: str) -> str:
        """Every doubt anywhere in a batch or a case."""
        return merged(self._by_member(job).values())

    def _by_member(self, job: str) -> dict[str, str]:
        """Under "" are those of the job itself, with the ones upstream of it."""
        if job not in self._noted:
            found: dict[str, list[str]] = {"": []}
            for note in self._rows(f"{job}/notes"):
                if note["severity"] in ("doubt", "invalid"):
                    found.setdefault(next(iter(note.values())), []).append(note["causes"] or note["code"])
            if job.partition("/")[0] in ("materials", "walls", "collapse"):
                results = [*self._rows(f"{job}/verdict"), *self._rows(f"{job}/parameters")]
                found[""] += [row.get("doubts", "") for row in results]
            self._noted[job] = {member: merged(codes) for member, codes in found.items()}
        return self._noted[job]

    def _rows(self, name: str) -> list[Row]:
        return self._tables[name].rows() if name in self._tables else []
