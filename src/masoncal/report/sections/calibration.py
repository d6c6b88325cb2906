"""The relations of a batch or a pool: their tables and figures."""

from masoncal.report import figures
from masoncal.report.page import Page, Rows


def add_parameters(page: Page) -> None:
    t, parameters = page.t, page.rows("parameters.csv")
    caption = t(
        "Calibrated relations, beside García et al. (2013)", "Relaciones calibradas, junto a García et al. (2013)"
    )
    page.table("parameters", caption, "parameter:t value ci_low ci_high published:6 count flags:s", parameters)
    columns = "group:s quantity:t count mean ci_low ci_high cov:2 prediction_low prediction_high characteristic flags:s"
    page.table("groups", t("Groups", "Grupos"), columns, page.rows("groups.csv"))
    caption = t("Correlations", "Correlaciones")
    correlations = [row for row in page.rows("correlations.csv") if row["value"]]
    page.table(
        "correlations", caption, "specimens:s first:t second:t value:2 ci_low:2 ci_high:2", correlations, folded=True
    )
    for row in parameters:
        page.headline(row["parameter"], row["value"])


def add_relations(page: Page, specimens: Rows, by: str) -> None:
    t, relations = page.t, figures.grouped(page.rows("relations.csv"), "relation")
    plots = [
        ("n_b", "n_b", 1, "$n_b$ (–)", "García et al.", t("n_b against strength", "n_b frente a la resistencia")),
        (
            "eps_b",
            "eps_b",
            1e3,
            r"$\varepsilon_b$ (mm/m)",
            "Mohamad et al.",
            t("ε_b against strength", "ε_b frente a la resistencia"),
        ),
        (
            "modulus",
            "modulus_mpa",
            1e-3,
            "$E_b$ (GPa)",
            "García et al.",
            t("E_b against strength", "E_b frente a la resistencia"),
        ),
    ]
    for name, quantity, scale, axis, author, caption in plots:
        if not any(row[quantity] for row in specimens):
            continue
        with page.figure(name, caption) as axes:
            figures.scatter(axes, figures.grouped(specimens, by), "strength_mpa", quantity, scale)
            if rows := relations.get(name):
                strength = figures.values(rows, "strength_mpa")
                value, low, high, published = (
                    scale * figures.values(rows, key)
                    for key in ("value", "prediction_low", "prediction_high", "published")
                )
                axes.fill_between(
                    strength, low, high, color="0.9", lw=0, label=t("95% of specimens", "95% de las probetas")
                )
                axes.plot(strength, value, label=t("fit", "ajuste"))
                axes.plot(strength, published, "--", label=author)
            if name == "modulus" and (rows := relations.get("modulus_power")):
                power = scale * figures.values(rows, "value")
                axes.plot(figures.values(rows, "strength_mpa"), power, ":", label=t("power law", "ley potencial"))
            figures.label(axes, t("Strength", "Resistencia") + " $f'_b$ (MPa)", axis)
            figures.legend(axes)
