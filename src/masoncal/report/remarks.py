"""A job's flags and exclusions, as the items of a list."""

from typing import Any

import pandas as pd

from masoncal.report.terms import Language

_SHOWN_NAMES = 12
# The flags whose text or details have symbols, and never quote a name of the user's.
WITH_SYMBOLS = (
    *("gauges_stopped", "spalling", "no_peak", "fit_without_covariance"),
    *("too_few_specimens", "narrow_strength_range"),
)


def remarks(notes: pd.DataFrame, key: str, t: Language) -> list[dict[str, Any]]:
    """Flags, each once with the names that have it, and the notes among them last; then exclusions.

    Only `text` is wholly ours. A `detail` may quote users' names.
    """
    flags = notes[notes["kind"] == "flag"]
    items = [_flag(code, found, key, t) for code, found in flags.groupby("code", sort=False)]
    items.sort(key=lambda item: item["severity"] == "note")
    for name, reason in notes.loc[notes["kind"] == "exclusion", [key, "detail"]].to_numpy():
        items.append({"code": "", "severity": "excluded", "text": "", "names": f"{name}: {reason}", "detail": ""})
    return items


def _flag(code: str, found: pd.DataFrame, key: str, t: Language) -> dict[str, Any]:
    is_named = found[key] != ""
    names = [t.term(name) if key == "model" else name for name in found.loc[is_named, key].unique()]
    listed = ", ".join(names[:_SHOWN_NAMES])
    if len(names) > _SHOWN_NAMES:
        listed += f" (+{len(names) - _SHOWN_NAMES})"
    detail = "; ".join(map(t.prose, found.loc[~is_named, "detail"].unique()[:_SHOWN_NAMES]))
    if code in WITH_SYMBOLS:
        detail = detail.replace("eps_b", "ε_b")
    return {
        "has_symbols": code in WITH_SYMBOLS,
        "code": code,
        "severity": found["severity"].iloc[0],
        "text": t.flag(code),
        "names": listed,
        "detail": detail,
    }
