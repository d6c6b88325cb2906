"""The certificate of a batch of units, prisms, mortar, panels or wallettes."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from masoncal.compression.standards import DEFAULT_STANDARD
from masoncal.notes import SEVERITIES
from masoncal.report import figures
from masoncal.report.certificate.form import Form
from masoncal.report.certificate.reservations import add_reservations
from masoncal.report.colours import of_series
from masoncal.report.diagnostics import read_curves
from masoncal.report.formats import rounded
from masoncal.report.manuscript.standing import telling_digits
from masoncal.tables.cells import Row

DRAWN_CURVES = 120  # of each kind of specimen
_FEW_GROUPS = 12  # more are only counted above their table, and have no figure of their strengths
_NAMED_GROUPS = 6
_STANDARDS = {"nsr10": "NSR-10", "astm": "ASTM", "en": "EN"}
_USUAL_DIGITS = 4
_SPECIMENS = (
    "specimen group kind length_mm width_mm thickness_mm height_mm net_area_mm2:5 peak_load_kn strength_mpa:{0} "
    "{1} tensile_strength_mpa:3 shear_modulus_mpa modulus_mpa peak_strain:3 status"
)


def build(form: Form) -> None:
    t, specimens, groups = form.t, form.rows("specimens"), form.rows("acceptance")
    form.title = t("Certificate of strength tests", "Certificado de ensayos de resistencia")
    kinds = dict.fromkeys(row["kind"] for row in groups)
    form.facts.append((t("Tested", "Se ensayó"), ", ".join(map(t.term, kinds))))
    form.facts.append((t("Standard", "Norma"), _standard(form, [*groups, *specimens])))
    form.count_members(t("Specimens", "Probetas"), specimens)
    _add_acceptance(form, groups)

    form.heading("Statistics", "Estadística")
    digits = _digits_for(groups)
    statistics = [row for row in form.rows("groups") if row["mean"]]
    if statistics:
        form.text(
            "Before any correction for shape. The interval is that of the mean; the characteristic value is the 5% "
            "fractile. A dash stands where there are too few specimens.",
            "Antes de cualquier corrección por forma. El intervalo es el de la media; el valor característico es el "
            "fractil del 5%. Un guion indica que hay muy pocas probetas.",
        )
        form.table("groups", f"group kind quantity count mean:{digits} ci_low ci_high cov:2 characteristic", statistics)
    else:
        form.text("No specimen has a value.", "Ninguna probeta tiene un valor.")

    form.heading("Specimens", "Probetas")
    is_corrected = any(row["corrected_strength_mpa"] != row["strength_mpa"] for row in specimens)
    shown = _SPECIMENS.format(digits, f"shape_factor:3 corrected_strength_mpa:{digits}" * is_corrected)
    form.table("specimens", shown if len(kinds) > 1 else shown.replace("kind ", ""), specimens)

    form.heading("Curves", "Curvas")
    in_use = [row for row in specimens if row["status"] != "excluded" and "impossible_strength" not in row["flags"]]
    _add_curves(form, [row for row in in_use if row["file"]])
    if len(groups) <= _FEW_GROUPS:
        form.report_figures("strengths-*")
    # The relations to strength are not certified, so neither is the want of specimens for one a doubt here.
    relations = tuple(f"{row['relation']}:" for row in form.rows("parameters"))
    of_groups = {code for row in groups for code in row["flags"].split(";")}  # a group may have a relation's name
    notes = [note for note in form.rows("notes") if note["code"] != "no_curves"]
    notes = [n for n in notes if n["specimen"] or n["code"] in of_groups or not n["detail"].startswith(relations)]
    add_reservations(form, "specimen", notes + _flags_of_unjudged(form, groups))


def _flags_of_unjudged(form: Form, groups: Sequence[Row]) -> list[Row]:
    """As notes. A group without a specified strength has flags, but the batch's notes leave them out."""
    return [
        {"specimen": "", "kind": "flag", "code": code, "severity": SEVERITIES[code], "detail": _name(form, row)}
        for row in groups
        if row["verdict"] == "not_specified" and row["flags"]
        for code in row["flags"].split(";")
    ]


def _name(form: Form, row: Row) -> str:
    kind = form.t.term(row["kind"])
    return f"{row['group']} ({kind})" if row["group"] else kind.capitalize()


def _standard(form: Form, rows: Sequence[Row]) -> str:
    stated = form.record["settings_used"]["standard"]
    name = _STANDARDS[stated or DEFAULT_STANDARD]
    if not stated:
        name += form.t(" (assumed: the batch names none)", " (supuesta: el lote no indica ninguna)")
    clauses = dict.fromkeys(form.t.prose(row["clause"]) for row in rows if row["clause"])
    return f"{name}. {form.t('Applied', 'Se aplicó')}: {'; '.join(clauses)}" if clauses else name


def _add_acceptance(form: Form, groups: Sequence[Row]) -> None:
    form.heading("Acceptance", "Aceptación")
    judged = [row for row in groups if row["verdict"] != "not_specified"]
    if not judged:
        form.text(
            "No strength was specified, so nothing is accepted or rejected.",
            "No se especificó una resistencia, así que nada se acepta ni se rechaza.",
        )
    elif len(judged) <= _FEW_GROUPS:
        for row in judged:
            form.add("verdict", verdict=row["verdict"], **_statement(form, row))
    else:
        meets, fails, undecided = (sum(row["verdict"] == v for row in judged) for v in ("meets", "fails", "undecided"))
        form.text(
            f"Groups that meet their strength: {meets}. That do not: {fails}. Undecided: {undecided}.",
            f"Grupos que cumplen su resistencia: {meets}. Que no la cumplen: {fails}. Sin decidir: {undecided}.",
        )
    rows = [row if row["verdict"] != "not_specified" else row | {"verdict": ""} for row in groups]
    digits = _digits_for(groups)
    strengths = ("mean_mpa", "least_mpa", "result_mpa", "specified_mpa", "least_allowed_mpa")
    form.table("acceptance", f"group kind count {' '.join(f'{s}:{digits}' for s in strengths)} verdict doubts", rows)


def _digits_for(groups: Sequence[Row]) -> int:
    """Enough that no strength just short of its limit prints as the limit itself."""
    return max([_USUAL_DIGITS, *(digits for row in groups for digits in telling_digits(row).values())])


def _statement(form: Form, row: Row) -> dict[str, str]:
    t, digits = form.t, _digits_for([row])
    result, least, specified, allowed = (
        rounded(row[name], digits) for name in ("result_mpa", "least_mpa", "specified_mpa", "least_allowed_mpa")
    )
    name = _name(form, row)
    if row["verdict"] == "undecided":
        text = t(f"No result to set against {specified} MPa.", f"Sin resultado que comparar con {specified} MPa.")
    else:
        text = t(f"{result} MPa, against {specified} specified.", f"{result} MPa, frente a {specified} especificados.")
    if row["least_allowed_mpa"]:
        text += t(f" The weakest has {least}, and needs {allowed}.", f" La más débil da {least} y necesita {allowed}.")
    doubts = " ".join(map(t.flag, row["doubts"].split(";"))) if row["doubts"] else ""
    outcome = t.term("falls_short" if row["verdict"] == "fails" else row["verdict"])
    return {"title": f"{name}: {outcome}", "text": text, "doubts": doubts and f"{t('In doubt', 'En duda')}: {doubts}"}


def _add_curves(form: Form, recorded: Sequence[Row]) -> None:
    t = form.t
    if not recorded:
        form.text(
            "No specimen in use has a record, so there are no curves.",
            "Ninguna probeta en uso tiene registro, así que no hay curvas.",
        )
        return
    kinds: dict[str, list[Row]] = {}
    for row in recorded:
        kinds.setdefault(row["kind"] or "unit", []).append(row)
    samples = {kind: rows[:: math.ceil(len(rows) / DRAWN_CURVES)] for kind, rows in kinds.items()}
    names = [row["specimen"] for rows in samples.values() for row in rows]
    curves = read_curves(form.read(form.stored("curves").file), "specimen", names)
    for kind, rows in samples.items():
        gauged = [row for row in rows if np.isfinite(curves[row["specimen"]]["strain"].astype(float)).any()]
        for members, has_strain in ((gauged, True), ([row for row in rows if row not in gauged], False)):
            if members:
                caption = t("Stress against strain", "Esfuerzo frente a deformación")
                if not has_strain:
                    caption = t("Stress, where there is no strain", "Esfuerzo, donde no hay deformación")
                caption += f": {t.term(kind)}. {t('Records', 'Registros')}: {len(members)} / {len(kinds[kind])}"
                form.drawing(caption, _draw(form, members, curves, has_strain))


def _draw(form: Form, rows: Sequence[Row], curves: Mapping[str, Any], has_strain: bool) -> Figure:
    t, groups = form.t, dict.fromkeys(row["group"] for row in rows)
    figure, (axes,) = figures.create(1, 1, False, 2.6)
    for index, group in enumerate(groups):
        lines = []
        for curve in (curves[row["specimen"]] for row in rows if row["group"] == group):
            kept = curve["role"] != "left_out"
            along = 1000 * curve["strain"][kept] if has_strain else curve["line"][kept]
            lines.append(np.column_stack([along, curve["stress_mpa"][kept]]).astype(float))
        style = {
            "colors": of_series(index),
            "linestyles": figures.DASHES[index % len(figures.DASHES)],
            "linewidths": 0.5,
        }
        label = f" {group[:30]}" if group and len(groups) <= _NAMED_GROUPS else None
        axes.add_collection(LineCollection(lines, label=label, **style))
    axes.autoscale()
    x = t("Strain (mm/m)", "Deformación (mm/m)") if has_strain else t("Line of the file", "Línea del archivo")
    figures.label(axes, x, t("Stress (MPa)", "Esfuerzo (MPa)"))
    figures.legend(axes)
    return figure
