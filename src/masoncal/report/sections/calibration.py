"""The relations of a batch or a pool: their tables and figures."""

import pandas as pd

from masoncal.report import figures
from masoncal.report.page import Page
from masoncal.report.sections.compression_findings import add_relations_found

# The specimens' column, its symbol, its scale and label on the axis, and who published the relation beside ours.
_RELATIONS = {
    "n_b": ("n_b", "n_b", 1, "n_b (–)", "García et al."),
    "eps_b": ("eps_b", "ε_b", 1e3, "ε_b (mm/m)", "Mohamad et al."),
    "modulus": ("modulus_mpa", "E_b", 1e-3, "E_b (GPa)", "García et al."),
}


def add_parameters(page: Page) -> None:
    t, parameters = page.t, page.frame("parameters")
    caption = t(
        "Calibrated relations, beside García et al. (2013)", "Relaciones calibradas, junto a García et al. (2013)"
    )
    columns = "parameter:t value ci_low ci_high published:6 count flags:s"
    page.table("parameters", caption, columns, parameters[parameters["flags"] != "no_curves"])
    columns = (
        "group:s kind:t quantity:t count mean ci_low ci_high cov:2 prediction_low prediction_high characteristic "
        "flags:s"
    )
    page.table("groups", t("Groups", "Grupos"), columns, page.frame("groups"))
    caption = t("Correlations", "Correlaciones")
    correlations = page.frame("correlations").dropna(subset="value")
    correlations["specimens"] = [_set_of(page, name) for name in correlations["specimens"]]
    columns = "specimens:s first:t second:t value:2 ci_low:2 ci_high:2"
    page.table("correlations", caption, columns, correlations, folded=True)
    add_relations_found(page, parameters)
    page.headlines(parameters.set_index("parameter")["value"])


def _set_of(page: Page, stored: str) -> str:
    """`all`, or `group` and the user's name."""
    return page.t(stored, "todas" if stored == "all" else f"grupo {stored.removeprefix('group ')}")


def add_relations(page: Page, specimens: pd.DataFrame, by: str) -> None:
    t, relations = page.t, page.frame("relations")
    for name, (quantity, symbol, scale, axis, author) in _RELATIONS.items():
        if specimens[quantity].isna().all():
            continue
        with page.figure(name, t(f"{symbol} against strength", f"{symbol} frente a la resistencia")) as axes:
            figures.scatter(axes, specimens, by, "strength_mpa", quantity, scale)
            fit, power = (relations[relations["relation"] == key] for key in (name, f"{name}_power"))
            if not fit.empty:
                strength, band = fit["strength_mpa"], t("95% of specimens", "95% de las probetas")
                low, high = scale * fit["prediction_low"], scale * fit["prediction_high"]
                axes.fill_between(strength, low, high, color="0.92", lw=0, label=band)
                axes.plot(strength, scale * fit["value"], label=t("fit", "ajuste"))
                axes.plot(strength, scale * fit["published"], "--", color="0.4", label=author)
            if not power.empty:
                axes.plot(power["strength_mpa"], scale * power["value"], ":", label=t("power law", "ley potencial"))
            figures.label(axes, t("Strength", "Resistencia") + " f'b (MPa)", axis)
            figures.legend(axes)
