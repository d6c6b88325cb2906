"""The certificate of a wind event."""

from collections import Counter

from masoncal.report.certificate.form import Form
from masoncal.report.certificate.reservations import add_reservations

DRAWN_SERIES = 24


def build(form: Form) -> None:
    t, settings, stations = form.t, form.record["settings_used"], form.rows("stations")
    form.title = t("Certificate of wind readings", "Certificado de lecturas de viento")
    basis = t("None is claimed. Peaks are given as 3 s gusts", "No se declara ninguna. Los picos son ráfagas de 3 s")
    if level := settings["adjust_to"]:
        height, exposure = f"{level['height_m']:g}", level["exposure"]
        basis += t(f", at {height} m in exposure {exposure}.", f", a {height} m en exposición {exposure}.")
    else:
        basis += t(", at each anemometer's own height.", ", a la altura de cada anemómetro.")
    form.facts.append((t("Standard", "Norma"), basis))
    if window := settings["window"]:
        ends = " – ".join(window[end].replace("T", " ") for end in ("start", "end"))
        form.facts.append((t("Window", "Ventana"), f"{ends} {settings['timezone'] or ''}".strip()))
    form.count_members(t("Stations", "Estaciones"), stations)
    form.heading("Acceptance", "Aceptación")
    form.text(
        "A wind event has no specified value, so nothing is accepted or rejected.",
        "Un evento de viento no tiene un valor especificado, así que nada se acepta ni se rechaza.",
    )

    form.heading("Gust at each site, and its statistics", "Ráfaga en cada sitio y su estadística")
    if sites := form.rows("sites"):
        form.text(
            "These gusts are interpolated, and were not measured.", "Estas ráfagas se interpolan y no se midieron."
        )
        form.table("sites", "site method gust_ms:3 low_ms:3 high_ms:3 doubted_gust_ms:3 cv_rmse_ms:2 rank flags", sites)
    else:
        form.text("No gust is interpolated.", "No se interpola ninguna ráfaga.")

    form.heading("Stations", "Estaciones")
    columns = "station name latitude:6 longitude:6 peak_gust_ms:3 peak_time doubted_gust_ms:3 coverage:2 used status"
    form.table("stations", columns, stations)
    form.heading("Map and records", "Mapa y registros")
    form.report_figures("*")
    plots = form.report_plots()
    for file in plots[:DRAWN_SERIES]:
        form.figure("", form.read(file), suffix="svg")
    if len(plots) > DRAWN_SERIES:
        form.text(
            f"These are {DRAWN_SERIES} of {len(plots)} series, those in doubt first.",
            f"Son {DRAWN_SERIES} de {len(plots)} series, primero las que están en duda.",
        )
    if not any(row["file"] for row in stations):
        form.text("The batch has peaks alone, and so no series.", "El lote solo tiene picos y no tiene series.")

    add_reservations(form, "station", form.rows("notes"))
    if rejected := Counter((row["station"], row["reason"]) for row in form.rows("rejected")):
        form.heading("Readings that were set aside", "Lecturas apartadas")
        rows = [(station, t.term(f"rejected_{reason}"), str(count)) for (station, reason), count in rejected.items()]
        form.grid((t.term("station"), t("Reason", "Motivo"), t.term("count")), rows, numeric=(False, False, True))
