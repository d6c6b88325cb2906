"""The capacities of a batch's walls, beside their results."""

from collections import defaultdict
from typing import Any

import pandas as pd
from matplotlib.ticker import FormatStrFormatter, LogLocator, NullFormatter

from masoncal.report import colours, figures
from masoncal.report.page import Page
from masoncal.tables.cyclic import QUANTITIES

COLUMNS = "predicted:3 low:3 high:3 calibrated:3 calibrated_low:3 calibrated_high:3 by_code:3 mode:t"
_MARGIN = 1.4  # a factor on each end of the axes
_WIDE = 30  # a factor between the ends, past which fewer ticks fit
_STYLES: dict[str, dict[str, Any]] = {
    "by_code": {"marker": "x", "color": colours.ORANGE},
    "predicted": {"marker": "o", "mfc": "none", "color": colours.BLUE},
    "calibrated": {"marker": "o", "ms": 2.5},
}


def add_capacities(page: Page) -> None:
    t, rows = page.t, page.frame("capacity")
    if rows["predicted"].isna().all():
        return
    caption = t(
        "Median errors of the capacity, on the tested walls", "Errores medianos de la capacidad, en los muros ensayados"
    )
    columns = (
        "by_code_error_pct:3 predicted_error_pct:3 calibrated_error_pct:3 coverage_pct:3 calibrated_coverage_pct:3"
    )
    page.table("capacity_scores", caption, f"quantity:t walls {columns}", page.frame("capacity_scores"))
    is_valid = ~rows["flags"].str.contains("implausible_result")
    tested = rows[is_valid & ~rows["is_lower_bound"]].dropna(subset=["measured", "predicted"])
    if not tested.empty:
        caption = t(
            "Capacity against the test. No wall's own result enters its prediction.",
            "Capacidad frente al ensayo. El resultado de un muro no entra en su propia predicción.",
        )
        with page.figure("capacity", caption, 1, len(QUANTITIES), wide=True) as panels:
            for axes, quantity in zip(panels, QUANTITIES, strict=True):
                _against_measured(page, axes, tested[tested["quantity"] == quantity], quantity)
    caption = t("Capacity of each wall, with 90% bands", "Capacidad de cada muro, con bandas del 90 %")
    columns = f"wall:s quantity:t measured:3 is_lower_bound:t {COLUMNS} pooled_walls"
    rows = rows.assign(is_lower_bound=rows["is_lower_bound"].map({True: "True"}))
    page.table("capacity", caption, columns, rows, folded=not tested.empty)
    _add_assumed(page, rows.drop_duplicates("wall"))


def _add_assumed(page: Page, walls: pd.DataFrame) -> None:
    """Each assumed value once, with the walls that take it."""
    t, taken = page.t, defaultdict(list)
    for wall, assumed in zip(walls["wall"], walls["assumed"], strict=True):
        for pair in filter(None, assumed.split(";")):
            name, _, value = pair.partition("=")
            taken[name, value].append(wall)
    rows = []
    for (name, value), names in sorted(taken.items(), key=lambda item: item[0][0]):
        listed = t("all", "todos") if len(names) == len(walls) else ", ".join(names)
        rows.append({"input": name, "value": value, "walls": listed})
    page.inferred += [{"key": name, "is_own": True} for name in dict.fromkeys(name for name, _ in taken)]
    caption = t("Inputs assumed for the capacity alone", "Datos supuestos solo para la capacidad")
    page.table("assumed", caption, "input:t value:t walls:s", pd.DataFrame(rows), folded=True)


def _against_measured(page: Page, axes: Any, rows: pd.DataFrame, quantity: str) -> None:
    t = page.t
    if rows.empty:
        axes.set_visible(False)
        return
    values = rows[["measured", *_STYLES]]
    limits = values[values > 0].min().min() / _MARGIN, values.max().max() * _MARGIN
    axes.plot(limits, limits, lw=0.6)
    for column, style in _STYLES.items():
        axes.plot(rows["measured"], rows[column], ls="none", label=t.term(column), **style)
    axes.set(xscale="log", yscale="log", xlim=limits, ylim=limits)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_locator(LogLocator(subs=(1, 3) if limits[1] > _WIDE * limits[0] else (1, 2, 5)))
        axis.set_major_formatter(FormatStrFormatter("%g"))
        axis.set_minor_formatter(NullFormatter())
    figures.label(axes, t("Measured", "Medido"), t("Predicted", "Predicho"), t.term(quantity))
    figures.legend(axes, loc="lower right")
