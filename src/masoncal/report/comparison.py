"""One plain finding for each table of a paper, worded from the rows of reproduction.csv. It needs no pandas."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from statistics import median

from masoncal.numerics.verdicts import constant_as_good, table_outcome
from masoncal.report.formats import rounded
from masoncal.report.terms import Language
from masoncal.tables.cells import Row

_OUTCOMES = {
    "reproduced": ("Reproduced", "Se reproduce"),
    "mostly_reproduced": ("Mostly reproduced", "Se reproduce en su mayor parte"),
    "partly_reproduced": ("Partly reproduced", "Se reproduce en parte"),
    "not_reproduced": ("Not reproduced", "No se reproduce"),
    "isolated_match": ("Not reproduced", "No se reproduce"),
    "repeats_others": ("It only sums up other values", "Solo resume otros valores"),
    "rests_on_fit": ("Matched, but with a fitted input", "Coincide, pero con un dato ajustado"),
    "partly_on_fit": ("Partly matched, and with a fitted input", "Coincide en parte, y con un dato ajustado"),
    "constant_as_good": ("No better than a constant", "No mejora a una constante"),
}
_QUOTED_VALUES = 2  # so few are given themselves, in place of their statistics


@dataclass(frozen=True)
class Finding:
    """`baseline` sets us beside the constant, on the values that have one."""

    where: str
    outcome: str
    grounds: str
    detail: str = ""
    baseline: dict[str, float] = field(default_factory=dict)

    @property
    def lead(self) -> str:
        return f"{self.outcome}: {self.grounds}" if self.grounds else f"{self.outcome}."


def findings_by_paper(rows: Sequence[Row], t: Language) -> dict[str, list[Finding]]:
    """The tables that test our models or set our inputs; then the paper's own arithmetic, and what is unchecked."""
    found = {}
    for paper, own in _grouped(rows, "paper").items():
        tables = _grouped((row for row in own if row["role"] != "arithmetic"), "table").values()
        found[paper] = [_of_table(table, t) for table in tables if _checked(table)]
        if arithmetic := [row for row in own if row["role"] == "arithmetic"]:
            found[paper].append(_of_arithmetic(arithmetic, t))
        if unchecked := [row for table in tables if not _checked(table) for row in table]:
            found[paper].append(_of_unchecked(unchecked, t))
    return found


def _of_table(table: Sequence[Row], t: Language) -> Finding:
    """A table is judged without the values that set our inputs, or that only sum up its own."""
    rows = _checked(table)
    results = [row for row in rows if row["role"] == "result"]
    own_series = {row["series"] for row in results}
    summaries = [row for row in rows if row["role"] == "summary"]
    judged = results + [row for row in summaries if row["difference"] and row["series"] not in own_series]
    if not (judged := judged or summaries):
        return _of_inputs(rows, t)
    constant_matches = _count(judged, "constant_agrees")
    is_as_good = constant_as_good(constant_matches, _matches(judged))
    has_gaps = _count(rows, "flips") > 0 or len(rows) < len(table)
    outcome = t(*_OUTCOMES[table_outcome([row["status"] for row in judged], has_gaps, is_as_good)])
    sentences = [f"{_agreement(judged, t)}.", *_flipped(rows, t)]
    if is_as_good:
        sentences.append(t(f"A constant matches {constant_matches}.", f"Una constante coincide en {constant_matches}."))
    else:
        sentences += _series_of_constants(judged, t)
    sentences += _fitted_inputs(judged, t)
    if unchecked := len(table) - len(rows):
        sentences.append(t(f"{unchecked} more cannot be checked.", f"Valores sin verificar: {unchecked}."))
    return Finding(_places(rows, t), outcome, " ".join(sentences), _furthest(judged, t), _baseline(judged))


def _of_inputs(rows: Sequence[Row], t: Language) -> Finding:
    grounds = t("we inferred our inputs from these values.", "de estos valores inferimos nuestros datos.")
    if differences := _percentages(rows, "difference"):
        worst = rounded(max(differences), 2)
        grounds += t(f" They differ from ours by up to {worst}%.", f" Difieren de los nuestros hasta en un {worst}%.")
    return Finding(_places(rows, t), t("No evidence", "No es evidencia"), grounds)


def _of_arithmetic(rows: Sequence[Row], t: Language) -> Finding:
    missed, count = len(rows) - _matches(rows), len(rows)
    grounds = t(
        f"the paper's own numbers do not give {missed} of the {count} values checked.",
        f"los números del propio artículo no dan {missed} de {count} valores revisados.",
    )
    return Finding(_places(rows, t), t("No test of our models", "No prueba nuestros modelos"), grounds)


def _of_unchecked(rows: Sequence[Row], t: Language) -> Finding:
    notes = list(dict.fromkeys(_said(rows, "note", t)))
    reasons = [note for note in notes if not any(note != other and note in other for other in notes)]
    return Finding(_places(rows, t), t("Cannot be checked", "No se puede verificar"), "", " ".join(reasons))


def _agreement(judged: Sequence[Row], t: Language) -> str:
    if len(judged) <= _QUOTED_VALUES:
        return "; ".join(_pair(row, t) for row in judged)
    matches, count = _matches(judged), len(judged)
    text = t(f"we match {matches} of {count} values", f"coincidimos en {matches} de {count} valores")
    if differences := _percentages(judged, "difference"):
        off, allowed = (rounded(median(each), 2) for each in (differences, _percentages(judged, "tolerance")))
        text += t(
            f", and are typically {off}% off where {allowed}% is allowed",
            f", con una diferencia típica del {off}% y una tolerancia del {allowed}%",
        )
    return text


def _flipped(rows: Sequence[Row], t: Language) -> Iterator[str]:
    answers = [row for row in rows if not row["difference"]]
    wrong = _count(answers, "flips")
    values = _count(rows, "flips") - wrong
    parts = [t(f"{values} of the values", f"{values} de los valores")] * bool(values)
    parts += [t(f"{wrong} of {len(answers)} verdicts", f"{wrong} de {len(answers)} veredictos")] * bool(wrong)
    if named := t(" and ", " y ").join(parts):
        yield t(f"Pass or fail flips in {named}.", f"Se pasa de cumplir a fallar, o al revés, en {named}.")


def _series_of_constants(judged: Sequence[Row], t: Language) -> Iterator[str]:
    names = []
    for series in dict.fromkeys(row["series"] for row in judged if row["constant_as_good"] == "True"):
        own_key = f"series_{series}"
        names.append(t.term(series) if t.term(own_key) == own_key else t.term(own_key))
    if listed := ", ".join(names):
        yield t(f"A constant does as well for {listed}.", f"Una constante lo hace igual de bien para {listed}.")


def _fitted_inputs(judged: Sequence[Row], t: Language) -> Iterator[str]:
    if inputs := Counter(_said(judged, "rests_on", t)):
        named, share = "; ".join(inputs), inputs.total()
        if share == len(judged):
            yield t(f"Ours rest on {named}.", f"Los nuestros se apoyan en {named}.")
        else:
            yield t(f"For {share} of them we rely on {named}.", f"En {share} de ellos nos apoyamos en {named}.")


def _furthest(judged: Sequence[Row], t: Language) -> str:
    """In tolerances, but a flip before any other difference."""
    missed = [row for row in judged if row["status"] == "differs" and row["difference"]]
    if not missed or len(judged) <= _QUOTED_VALUES:
        return ""
    worst = max(
        missed, key=lambda row: (row["flips"] == "True", abs(float(row["difference"]) / float(row["tolerance"])))
    )
    return " ".join([f"{_pair(worst, t)}.", *_said([worst], "note", t)])


def _baseline(judged: Sequence[Row]) -> dict[str, float]:
    if not (shared := [row for row in judged if row["constant"]]):
        return {}
    of_constant = [row | {"difference": str(float(row["constant"]) - float(row["published"]))} for row in shared]
    return {
        "compared_values": len(shared),
        "our_matches": _matches(shared),
        "constant_matches": _count(shared, "constant_agrees"),
        "our_difference_pct": median(_percentages(shared, "difference") or [math.nan]),
        "constant_difference_pct": median(_percentages(of_constant, "difference") or [math.nan]),
    }


def _pair(row: Row, t: Language) -> str:
    name, printed, ours = row[t("quantity", "quantity_es")], row["published"], row["computed"]
    printed, ours = (printed, rounded(ours, 3)) if row["difference"] else (t.term(printed), t.term(ours))
    return t(f"{name}, {ours} against the printed {printed}", f"{name}, {ours} frente al valor impreso {printed}")


def _grouped(rows: Iterable[Row], column: str) -> dict[str, list[Row]]:
    groups: dict[str, list[Row]] = {}
    for row in rows:
        groups.setdefault(row[column], []).append(row)
    return groups


def _checked(rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row["status"] != "cannot_be_checked"]


def _said(rows: Iterable[Row], column: str, t: Language) -> list[str]:
    return [text for row in rows if (text := row[t(column, f"{column}_es")])]


def _places(rows: Sequence[Row], t: Language) -> str:
    return ", ".join(sorted(set(_said(rows, "table", t))))


def _count(rows: Iterable[Row], column: str) -> int:
    return sum(row[column] == "True" for row in rows)


def _matches(rows: Iterable[Row]) -> int:
    return sum(row["within_tolerance"] == "True" and row["flips"] != "True" for row in rows)


def _percentages(rows: Iterable[Row], column: str) -> list[float]:
    """Of the printed value, where that is a number other than zero."""
    pairs = [(float(row[column]), float(row["published"])) for row in rows if row[column]]
    return [100 * abs(value / printed) for value, printed in pairs if printed]
