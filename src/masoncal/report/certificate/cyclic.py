"""The certificate of a batch of walls that were tested in their plane."""

import math
from collections.abc import Sequence

from masoncal.report import figures
from masoncal.report.certificate.form import Form
from masoncal.report.certificate.reservations import add_reservations
from masoncal.report.colours import BLUE
from masoncal.report.diagnostics import read_curves
from masoncal.tables.cells import number

DRAWN_WALLS = 48
_ACROSS, _IN_FIGURE = 3, 12
_RESULTS = (
    "peak_force_pos_kn:3 peak_force_neg_kn:3 keff_pos_kn_per_mm:3 keff_neg_kn_per_mm:3 ultimate_drift_pos_pct:2 "
    "ultimate_drift_neg_pct:2"
)


def build(form: Form) -> None:
    t, walls = form.t, form.rows("walls")
    form.title = t("Certificate of in-plane wall tests", "Certificado de ensayos de muros en su plano")
    method = t(
        "None is claimed. The stiffness is the envelope's secant at 0.7 of the peak force, and the ultimate drift "
        "that at which the force has dropped by 20%.",
        "No se declara ninguna. La rigidez es la secante de la envolvente a 0.7 de la fuerza máxima, y la deriva "
        "última, aquella en que la fuerza ha caído un 20%.",
    )
    form.facts.append((t("Standard", "Norma"), method))
    form.count_members(t("Walls", "Muros"), walls)
    form.heading("Acceptance", "Aceptación")
    form.text(
        "These tests have no specified value, so nothing is accepted or rejected.",
        "Estos ensayos no tienen un valor especificado, así que nada se acepta ni se rechaza.",
    )

    form.heading("Walls", "Muros")
    form.table("walls", "wall group height_mm length_mm thickness_mm axial_load_kn half_cycles status", walls)
    _add_results(form)

    form.heading("Statistics", "Estadística")
    if estimates := [row for row in form.rows("parameters") if row["value"]]:
        form.table("parameters", "parameter value:3 ci_low:3 ci_high:3 count doubts", estimates)
    else:
        form.text("No parameter is calibrated on these walls.", "No se calibra ningún parámetro con estos muros.")

    form.heading("Curves", "Curvas")
    if recorded := [row["wall"] for row in walls if row["half_cycles"]]:
        _add_loops(form, recorded)
    else:
        form.text("The batch has no records, and so no curves.", "El lote no tiene registros y no tiene curvas.")
    # A flag that is not the wall's own is on its predicted capacity, which is not certified.
    own = {(row["wall"], code) for row in walls for code in row["flags"].split(";")}
    notes = [n for n in form.rows("notes") if n["kind"] != "flag" or not n["wall"] or (n["wall"], n["code"]) in own]
    add_reservations(form, "wall", notes)


def _add_loops(form: Form, names: Sequence[str]) -> None:
    """The report's figure also has each wall's predicted capacity, which is not certified."""
    t, drawn = form.t, names[:DRAWN_WALLS]
    loops = read_curves(form.read(form.stored("loops").file), "wall", drawn)
    envelopes: dict[str, dict[str, list[tuple[float, float]]]] = {}
    for row in form.rows("envelopes"):
        points = envelopes.setdefault(row["wall"], {}).setdefault(row["direction"], [])
        points.append((number(row["displacement_mm"]), number(row["force_kn"])))
    for first in range(0, len(drawn), _IN_FIGURE):
        shown = drawn[first : first + _IN_FIGURE]
        rows = math.ceil(len(shown) / _ACROSS)
        figure, panels = figures.create(rows, _ACROSS, True, 1.7 * rows)
        for axes, name in zip(panels, shown, strict=False):
            axes.plot(loops[name]["displacement_mm"], loops[name]["force_kn"], color="0.65", lw=0.5)
            for points in envelopes.get(name, {}).values():
                axes.plot(*zip(*points, strict=True), color=BLUE)
            figures.label(axes, t.term("displacement_mm"), t.term("force_kn"))
            axes.set_title(name[:30])
        for axes in panels[len(shown) :]:
            axes.set_visible(False)
        caption = t(
            "Readings (thin) and envelopes (thick). Records", "Lecturas (fina) y envolventes (gruesa). Registros"
        )
        form.drawing(f"{caption}: {first + 1}–{first + len(shown)} / {len(names)}", figure, wide=True)


def _add_results(form: Form) -> None:
    t, walls = form.t, form.rows("walls")
    if recorded := [row for row in walls if row["half_cycles"]]:
        form.heading("Results of the records", "Resultados de los registros")
        form.table("walls", f"wall {_RESULTS}", recorded)
        if unbroken := [row["wall"] for row in recorded if "no_strength_drop" in row["flags"].split(";")]:
            form.text(
                f"In one direction or both, the ultimate drift is only the greatest reached: {', '.join(unbroken)}.",
                f"En un sentido o en ambos, la deriva última es solo la mayor alcanzada: {', '.join(unbroken)}.",
            )
    names = {row["wall"] for row in recorded}
    if stated := [row for row in form.rows("capacity") if row["measured"] and row["wall"] not in names]:
        form.heading("Results as the sheet states them", "Resultados según la planilla")
        form.table("capacity", "wall quantity measured", stated, {"measured": t("Value", "Valor")})
