"""The gust that a wind event gives a collapse case, and the other gusts that the case must also be worked with."""

from dataclasses import dataclass
from typing import Any

from masoncal.notes import Note, flag
from masoncal.problems import refusal
from masoncal.settings.collapse import WindLoad
from masoncal.study.context import Context
from masoncal.tables.cells import Row, number
from masoncal.wind.pressure import ratio_to_anemometers

_SHOWN = 5


@dataclass(frozen=True)
class SiteGust:
    """`about` is stored with the case. Each of the `alternatives` is a gust, and why it may be the true one."""

    about: dict[str, Any]
    alternatives: list[tuple[float, str]]
    notes: list[Note]


def site_gust(context: Context, load: WindLoad) -> SiteGust:
    event = f"wind/{load.event}"
    summary, rows = context.read_summary(event), context.read_table(event, "sites.csv")
    if summary["adjusted_to"] and load.measured_at and summary["adjusted_to"] != load.measured_at.model_dump():
        raise refusal(f"{event} is adjusted to {summary['adjusted_to']}", "give `measured_at` the same values")
    if not (own := [row for row in rows if row["site"] == load.site]):
        raise refusal(f"{event} has no site '{load.site}'", "add it under `sites` in the event's batch.yaml")
    wanted = [row for row in own if load.method in ("best", row["method"])]
    if not (row := _first_in_rank(wanted, "gust_ms", "rank")):
        raise refusal(
            f"{event} gives no {load.method} gust at '{load.site}' ({wanted[0]['flags']})", "choose another `method`"
        )
    gust = number(row["gust_ms"])
    codes = filter(None, row["flags"].split(";"))
    notes = [flag(code, f"the gust at '{load.site}' has this flag in {event}") for code in codes]
    notes += [Note(**note) for note in summary["notes"]]
    alternatives = []
    best_if_real = _first_in_rank(wanted, "doubted_gust_ms", "doubted_rank") or row
    doubted = max(number(each.get("doubted_gust_ms") or 0) for each in (row, best_if_real))
    if doubted > gust:
        names = ", ".join(summary["doubted_stations"][:_SHOWN])
        alternatives.append((doubted, f"if what was set aside at {names} is real"))
    anemometers = [] if summary["adjusted_to"] else summary.get("anemometers", [])
    if load.measured_at and (ratio := ratio_to_anemometers(load.measured_at, anemometers)):
        stated = _reference(load.measured_at.height_m, load.measured_at.exposure)
        in_sheet = ", ".join(_reference(*each) for each in anemometers[:_SHOWN])
        detail = f"`measured_at` says {stated}, which was used, but the sheet of {event} says {in_sheet}"
        notes.append(flag("height_conflict", detail))
        for each in {gust, max(gust, doubted)}:
            alternatives.append((each * ratio, "if the sheet's anemometers are right"))
    about = {"gust_ms": gust, "method": row["method"]}
    about |= {"error_ms": number(row["standard_error_ms"] or row["cv_rmse_ms"])}
    about |= {key: number(row.get(key)) for key in ("low_ms", "high_ms")}
    return SiteGust(about, alternatives, notes)


def _reference(height_m: float | None, exposure: str | None) -> str:
    parts = [f"{height_m:g} m" if height_m else "", f"exposure {exposure}" if exposure else ""]
    return " in ".join(filter(None, parts)) or "nothing"


def _first_in_rank(rows: list[Row], gust: str, rank: str) -> Row | None:
    return min((row for row in rows if row.get(gust)), key=lambda row: int(row[rank] or len(rows) + 9), default=None)
