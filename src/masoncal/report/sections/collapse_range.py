"""The pressure on a wall against the range within which it falls."""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from masoncal.report import colours, figures
from masoncal.report.formats import rounded
from masoncal.report.page import Page

_DRAWN_LAYOUTS = 12
_NAME_LENGTH = 28
_BAR = 0.42  # of the distance between rows
_CROWDED = 0.15  # of the greatest gust: below it, the squares lie too close to label
_HEADROOM = 1.22  # leaves room for the numbers beside the last bar


def add_range(page: Page, verdict: pd.Series, wind: Mapping[str, Any]) -> None:
    t, layouts = page.t, _layouts(page, verdict)
    places, low, high = np.arange(len(layouts)), layouts["collapse_low_pa"], layouts["collapse_high_pa"]
    caption = t(
        "Demand against the range of collapse. The wall stands to the left of its bar, and has fallen to the right.",
        "La demanda frente al intervalo de colapso. El muro resiste a la izquierda de su barra y cae a la derecha.",
    )
    with page.figure("demand", caption, wide=True, height=1.75 + 0.24 * len(layouts)) as axes:
        style = {"fc": "#f7dcc4", "ec": colours.VERMILION, "hatch": "////", "lw": 0.8, "zorder": 2}
        bars = axes.barh(places, high - low, _BAR, low, label=t("range of collapse", "intervalo de colapso"), **style)
        ranges = [f"{rounded(a, 3)}–{rounded(b, 3)}" for a, b in zip(low, high, strict=True)]
        axes.bar_label(bars, ranges, padding=6, fontsize=7, zorder=4, bbox={"fc": "w", "ec": "none", "pad": 0.5})
        if pd.notna(cracking := verdict["cracking_pressure_pa"]):
            label = f"{t('first crack', 'primera fisura')}, {rounded(cracking, 3)} Pa"
            axes.plot(cracking, 0, "D", mfc="w", ms=5, mew=1, zorder=5, label=label)
        _add_demands(page, axes, verdict, wind)
        axes.set_yticks(places, layouts["alternative"].map(page.t.quoted).str[:_NAME_LENGTH])
        axes.set(xlim=(0, _HEADROOM * axes.dataLim.x1), ylim=(len(layouts) - 0.4, -0.6))
        figures.label(axes, t.term("pressure_pa"), "")
        _add_gust_axis(page, axes, verdict)
        axes.figure.legend(loc="outside upper center", ncols=3)


def interval_pa(verdict: pd.Series, wind: Mapping[str, Any]) -> list[float]:
    """The pressures at the ends of an interpolated gust's 90% interval. Any other gust has none."""
    if not (wind.get("high_ms") and verdict["gust_ms"]):
        return []
    return [verdict["pressure_pa"] * (wind[end] / verdict["gust_ms"]) ** 2 for end in ("low_ms", "high_ms")]


def _layouts(page: Page, verdict: pd.Series) -> pd.DataFrame:
    """The wall as declared comes first."""
    layouts = pd.DataFrame([verdict[["collapse_low_pa", "collapse_high_pa"]]], dtype=float).assign(alternative="")
    if f"alternatives/{page.name}" in page.upstream:
        layouts = page.frame("ranges").sort_values("alternative", key=lambda names: names != "", kind="stable")
    return layouts.head(_DRAWN_LAYOUTS).replace({"alternative": {"": page.t("as declared", "la declarada")}})


def _add_demands(page: Page, axes: Any, verdict: pd.Series, wind: Mapping[str, Any]) -> None:
    t = page.t
    demands: list[tuple[float, str, dict[str, Any]]] = [
        (verdict["pressure_pa"], t("demand", "demanda"), {"color": colours.BLUE, "lw": 2}),
        (verdict["doubted_pressure_pa"], t("doubted gust", "ráfaga en duda"), {"color": colours.PURPLE, "ls": "--"}),
        (wind["design_pressure_pa"], t("NSR-10's service wind", "viento de servicio de la NSR-10"), {"ls": ":"}),
    ]
    for pressure, name, style in demands:
        if pd.notna(pressure):
            axes.plot(
                [pressure] * 2, [-1, _DRAWN_LAYOUTS], label=f"{name}, {rounded(pressure, 3)} Pa", zorder=3, **style
            )
    if ends := interval_pa(verdict, wind):
        label = t("90% interval of the gust", "intervalo del 90 % de la ráfaga")
        axes.axvspan(*ends, color=colours.BAND, lw=0, zorder=0, label=label)


def _add_gust_axis(page: Page, axes: Any, verdict: pd.Series) -> None:
    """The pressure goes with the square of the gust."""
    if verdict["gust_ms"] and verdict["pressure_pa"]:
        factor = verdict["pressure_pa"] / verdict["gust_ms"] ** 2
        greatest = np.sqrt(axes.get_xlim()[1] / factor)
        gusts = [gust for gust in MaxNLocator(8, steps=[1, 2, 5, 10]).tick_values(0, greatest) if gust <= greatest]
        gusts = [gust for gust in gusts if gust > _CROWDED * greatest]
        above = axes.secondary_xaxis("top")
        above.set_xticks(factor * np.square(gusts), [f"{gust:g}" for gust in gusts])
        above.set_xlabel(page.t.term("gust_ms"))
