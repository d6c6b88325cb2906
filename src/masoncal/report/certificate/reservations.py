"""All that qualifies a batch's results: doubts, exclusions, inferred inputs, and what was done to the records."""

from collections.abc import Sequence

from masoncal.report.certificate.form import Form
from masoncal.tables.cells import Row

_DETAILED = 12  # with more findings of one kind than this, they are only named


def add_reservations(form: Form, member: str, notes: Sequence[Row]) -> None:
    """`member` is the column of `notes` that names a specimen, a wall or a station."""
    t = form.t
    form.heading("Doubts", "Dudas")
    if doubts := [note for note in notes if note["severity"] in ("doubt", "invalid")]:
        form.text(
            "With a doubt, a value may be wrong. An invalid value is not used.",
            "Con una duda, un valor puede ser erróneo. Un valor inválido no se usa.",
        )
        _add_findings(form, member, doubts, detailed=True)
    else:
        form.text("None was found.", "No se halló ninguna.")

    form.heading("Exclusions", "Exclusiones")
    if excluded := [(note[member], note["detail"]) for note in notes if note["kind"] == "exclusion"]:
        form.grid((t.term(member), t("Reason", "Motivo")), excluded)
    else:
        form.text("The sheet excludes nothing.", "La planilla no excluye nada.")

    if inferred := form.record["inferred"]:
        form.heading("Inferred inputs", "Datos inferidos")
        form.grid((t.term("input"), t.term("evidence")), [(key, t.quoted(text)) for key, text in inferred.items()])
    if handled := [note for note in notes if note["severity"] == "note" or note["kind"] in ("correction", "skipped")]:
        form.heading("Notes and corrections", "Notas y correcciones")
        _add_findings(form, member, handled, detailed=False)


def _add_findings(form: Form, member: str, notes: Sequence[Row], detailed: bool) -> None:
    """Each code once, with every name that has it."""
    t = form.t
    alike: dict[tuple[str, str], list[Row]] = {}
    for note in notes:
        alike.setdefault((note["kind"], note["code"]), []).append(note)
    for (kind, code), found in alike.items():
        if kind == "flag":
            label, text = t.term(f"severity_{found[0]['severity']}"), t.flag(code)
        else:
            label = t("correction", "corrección") if kind == "correction" else t("skipped", "omitido")
            example = f"{t('For example', 'Por ejemplo')}, " * (len(found) > 1)
            text = example + _detail(form, member, found[0])
        named = [note for note in found if note[member]]
        if detailed and len(named) <= _DETAILED:
            lines = [_detail(form, member, note) for note in found]
        else:
            lines = [_detail(form, member, note) for note in found if not note[member] and kind == "flag"]
            if named and (kind == "flag" or len(found) > 1):
                lines.append(", ".join(dict.fromkeys(note[member] for note in named)))
        form.add("finding", label=label, code=code, text=text, lines=lines)


def _detail(form: Form, member: str, note: Row) -> str:
    return f"{note[member]}: " * bool(note[member]) + form.t.prose(note["detail"])
