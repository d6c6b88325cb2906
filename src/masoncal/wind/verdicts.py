"""The gust that a wind event gives a collapse case, and the other gusts that the case must also be worked with."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np
import pandas as pd

from masoncal.notes import Note, flag
from masoncal.problems import refusal
from masoncal.settings.batch import Exposure
from masoncal.settings.collapse import WindLoad
from masoncal.wind.pressure import ratio_to_anemometers

_NAMES_SHOWN = 5


@dataclass(frozen=True)
class SiteGust:
    """`about` is stored with the case. Each of the `alternatives` is a gust, and why it may be the true one."""

    about: dict[str, Any] = field(default_factory=dict)
    alternatives: list[tuple[float, str]] = field(default_factory=list)
    notes: list[Note] = field(default_factory=list)


def site_gust(
    sites: pd.DataFrame,
    load: WindLoad,
    doubted_stations: Sequence[str],
    anemometers: Sequence[tuple[float | None, Exposure | None]],
    upstream: Sequence[Note] = (),
) -> SiteGust:
    """`anemometers` are the heights and exposures that the event's gusts belong to, as its sheet states them."""
    event, own = f"wind/{load.event}", sites[sites["site"] == load.site]
    if own.empty:
        raise refusal(f"{event} has no site '{load.site}'", "add it under `sites` in the event's batch.yaml")
    wanted = own if load.method == "best" else own[own["method"] == load.method]
    ranked = _by_rank(wanted, "gust_ms", "rank")
    if ranked.empty:
        cause = f"{event} gives no {load.method} gust at '{load.site}' ({wanted['flags'].iloc[0]})"
        raise refusal(cause, "choose another `method`")
    chosen = ranked.iloc[0]
    gust = float(chosen["gust_ms"])
    codes = filter(None, chosen["flags"].split(";"))
    notes = [flag(code, f"the gust at '{load.site}' has this flag in {event}") for code in codes]
    notes += upstream
    # Were the doubted readings real, another method might rank first.
    if_real = _by_rank(wanted, "doubted_gust_ms", "doubted_rank")["doubted_gust_ms"].head(1)
    highest = float(np.nanmax([gust, chosen["doubted_gust_ms"], *if_real]))
    alternatives = []
    if highest > gust:
        alternatives.append((highest, f"if what was set aside at {', '.join(doubted_stations[:_NAMES_SHOWN])} is real"))
    if load.measured_at and (ratio := ratio_to_anemometers(load.measured_at, anemometers)):
        stated = _reference(load.measured_at.height_m, load.measured_at.exposure)
        in_sheet = ", ".join(_reference(*each) for each in anemometers[:_NAMES_SHOWN])
        detail = f"`measured_at` says {stated}, which was used, but the sheet of {event} says {in_sheet}"
        notes.append(flag("height_conflict", detail))
        alternatives += [(each * ratio, "if the sheet's anemometers are right") for each in sorted({gust, highest})]
    error = chosen["cv_rmse_ms"] if np.isnan(chosen["standard_error_ms"]) else chosen["standard_error_ms"]
    about = {"gust_ms": gust, "method": chosen["method"], "error_ms": error}
    return SiteGust(about | {"low_ms": chosen["low_ms"], "high_ms": chosen["high_ms"]}, alternatives, notes)


def _by_rank(sites: pd.DataFrame, gust: str, rank: str) -> pd.DataFrame:
    """The rows that have such a gust. Those without a rank come last."""
    return sites.dropna(subset=gust).sort_values(rank, kind="stable")


def _reference(height_m: float | None, exposure: str | None) -> str:
    parts = [f"{height_m:g} m" if height_m else "", f"exposure {exposure}" if exposure else ""]
    return " in ".join(filter(None, parts)) or "nothing"
