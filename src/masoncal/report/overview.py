"""The report's first screen: the verdicts, what was calibrated, and the doubts that reach them.

It has room for only so many lines. The gravest come first, and the rest fold away beneath their count.
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from masoncal.notes import merged
from masoncal.report.answers import TONES, Tone
from masoncal.report.basis import Section
from masoncal.report.terms import Language

SHOWN_VERDICTS, SHOWN_CALIBRATIONS, SHOWN_DOUBTS, SHOWN_CHANGES = 12, 7, 3, 3
SHOWN_FINDINGS = 4  # of each calibration
CALIBRATING = ("compression", "pools", "cyclic", "wind", "materials")
# These say that the verdict itself may be another, and not only an input.
_DECISIVE = (
    *("verdict_turns_on_doubt", "falls_without_wind", "overloaded"),
    *("beyond_strength", "regression_differs", "verdict_turns_in_interval"),
)


@dataclass(frozen=True)
class Row:
    job: str
    verdict: Mapping[str, Any]

    @property
    def gravity(self) -> list[int]:
        """The first question counts most, and then the worst answer: a wall that falls comes before one that only
        misses the code, and that before one that only cracks."""
        tones = [TONES.index(answer["tone"]) for answer in self.verdict["answers"] if answer["word"]]
        return [tones[0], min(tones), *tones[1:]]


@dataclass(frozen=True)
class Group:
    """The verdicts of one kind of job."""

    stage: str
    title: str
    questions: tuple[str, ...]
    shown: list[Row]
    folded: list[Row]


def tally(rows: Sequence[Row]) -> list[list[tuple[str, Tone, int]]]:
    """For each question, how many of these rows give each answer."""
    tallies = []
    for answers in zip(*(row.verdict["answers"] for row in rows), strict=True):
        counts = Counter((answer["word"], answer["tone"]) for answer in answers if answer["word"])
        tallies.append([(word, tone, count) for (word, tone), count in counts.items()])
    return tallies


def _questions(t: Language) -> dict[str, tuple[str, ...]]:
    """Each kind's title, then its questions."""
    return {
        "collapse": (
            t("Walls under wind", "Muros con viento"),
            t("Does it fall?", "¿Cae?"),
            t("Does it crack?", "¿Se fisura?"),
            t.term("meets_code"),
        ),
        "walls": (
            t("Walls in their plane", "Muros en su plano"),
            t.term("verdict"),
            t("Demand, capacity", "Demanda, capacidad"),
            t("Damage, limit", "Daño, límite"),
        ),
        "compression": (
            t("Acceptance of batches", "Aceptación de lotes"),
            t("Meets its strength?", "¿Cumple?"),
            t("Result, specified", "Resultado, exigido"),
            t("Weakest, allowed", "Mínima, admitida"),
        ),
        "pools": (
            t("Pooled batches", "Lotes combinados"),
            t("Agrees with earlier?", "¿Concuerda?"),
            t("Least agreement", "Menor concordancia"),
            t("p, significance", "p, significancia"),
        ),
    }


def of_stages(sections: Sequence[Section], stages: Sequence[str]) -> list[Section]:
    return [section for stage in stages for section in sections if section["job"].partition("/")[0] == stage]


def verdict_groups(sections: Sequence[Section], t: Language) -> list[Group]:
    """Each kind shows its gravest verdict, and the remaining room goes to the gravest of any kind."""
    questions, by_stage = _questions(t), {}
    for stage in questions:
        rows = [Row(each["job"], verdict) for each in of_stages(sections, [stage]) for verdict in each["verdicts"]]
        if rows:
            by_stage[stage] = sorted(rows, key=lambda row: row.gravity)
    counts = {stage: len(rows) for stage, rows in by_stage.items()}
    if sum(counts.values()) > SHOWN_VERDICTS:
        room = SHOWN_VERDICTS - 2 * len(counts)  # each kind's first row, and the line that counts its others
        queue = [(row.gravity[:2], place, stage) for stage, rows in by_stage.items() for place, row in enumerate(rows)]
        others = [stage for _, place, stage in sorted(queue) if place][:room]
        counts = {stage: 1 + others.count(stage) for stage in by_stage}
    groups = []
    for stage, rows in by_stage.items():
        title, *asked = questions[stage]
        groups.append(Group(stage, title, tuple(asked), rows[: counts[stage]], rows[counts[stage] :]))
    return groups


def doubts_of(section: Section, key: str) -> list[str]:
    """The codes of the doubts that reach its `verdicts`, or its `findings`."""
    return [code for code in merged(each["doubts"] for each in section[key]).split(";") if code]


def doubts_that_matter(sections: Sequence[Section], key: str) -> list[tuple[str, list[str]]]:
    """Each code with the jobs that it reaches: the decisive ones first, and then those that reach most."""
    reached: dict[str, list[str]] = {}
    for section in sections:
        for code in doubts_of(section, key):
            reached.setdefault(code, []).append(section["job"])
    return sorted(reached.items(), key=lambda item: (item[0] not in _DECISIVE, -len(item[1])))
