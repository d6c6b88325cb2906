"""An untested wall loaded in its plane."""

from masoncal.report import figures
from masoncal.report.formats import rounded
from masoncal.report.page import Page


def build(page: Page) -> None:
    t, summary = page.t, page.summary()
    page.title = f"{t('In-plane wall', 'Muro en su plano')}: {page.name}"
    verdict, predictions = page.frame("verdict").iloc[0], page.frame("predictions")
    damage, limit, reach = (rounded(verdict[key], 2) for key in ("damage_index", "damage_limit", "displacement_mm"))
    m = rounded(summary["parameters"]["m"], 3)
    page.part = "verdicts"
    text = t(
        f"The damage index reaches {damage}, against a limit of {limit}, and the displacement {reach} mm (m = {m}).",
        f"El índice de daño llega a {damage}, con un límite de {limit}, y el desplazamiento a {reach} mm (m = {m}).",
    )
    page.add("verdict", verdict=verdict["verdict"], text=text)
    page.notes(page.frame("notes"), "case")
    page.headlines({**summary["parameters"], "damage_index": verdict["damage_index"]})

    page.part = "details"
    page.sources(summary)
    caption = t(
        "Predicted stiffness, with 95% bands where m was calibrated",
        "Rigidez predicha, con bandas del 95% si m fue calibrado",
    )
    with page.figure("stiffness", caption) as axes:
        for index, (name, rows) in enumerate(predictions.groupby("predictor", sort=False)):
            point = rows["point"].astype(float) + 0.12 * index
            value, low, high = (rows[f"stiffness{end}_kn_per_mm"] for end in ("", "_low", "_high"))
            style = {"marker": figures.MARKERS[index], "ls": figures.DASHES[index], "color": ("0", "0.45")[index]}
            axes.errorbar(point, value, [value - low, high - value], elinewidth=0.6, label=t.term(name), **style)
        axes.set_ylim(bottom=0)
        figures.label(axes, t.term("point"), t.term("stiffness_kn_per_mm"))
        figures.legend(axes)
    columns = (
        "predictor:t point force_kn:3 stiffness_kn_per_mm:3 displacement_mm:3 "
        "displacement_low_mm:3 displacement_high_mm:3 damage_index:2"
    )
    page.table("predictions", t("Predictions", "Predicciones"), columns, predictions, folded=True)
