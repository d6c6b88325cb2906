"""A wind station's plot: its readings, its peak, and the readings that were rejected."""

from datetime import UTC

import numpy as np
import pandas as pd
from matplotlib import dates

from masoncal.report import svg
from masoncal.report.formats import rounded
from masoncal.report.templating import template
from masoncal.report.terms import Language

_BOTTOM = 170
_HEADROOM = 1.12
_LEAST_MARGIN_DAYS = 1 / 1440
_NO_SPEED = ("missing", "sentinel")


def station_plot(station: pd.Series, series: pd.DataFrame, t: Language) -> str:
    """`station` is its row of the table `stations`, and `series` are its rows of that table."""
    days, clock = _on_first_clock(series["time"])
    series = series.assign(day=days)
    accepted, peak, rejected = (series[series["role"] == role] for role in ("accepted", "peak", "rejected"))
    has_speed = rejected["gust_ms"].notna() & ~rejected["reason"].isin(_NO_SPEED)
    speeds, empty = rejected[has_speed], rejected[~has_speed]
    # An impossible speed is drawn at the top edge, so that it does not flatten the rest.
    possible = speeds.loc[speeds["reason"] != "impossible", "gust_ms"]
    top = np.max([1.0, *accepted["gust_ms"], *peak["gust_ms"], *possible])
    margin = max(0.02 * np.ptp(days), _LEAST_MARGIN_DAYS)
    axes = svg.Axes((days.min() - margin, days.max() + margin), (0, _HEADROOM * top), _BOTTOM)
    beyond = speeds["gust_ms"] > top
    stretches = [rows for _, rows in accepted.groupby("stretch")]
    paths = {
        "line": "".join(axes.line(rows["day"], rows["gust_ms"]) for rows in stretches),
        "alone": "".join(axes.marks(rows["day"], rows["gust_ms"]) for rows in stretches if len(rows) == 1),
        "peak": axes.marks(peak["day"], peak["gust_ms"], "m-4 0a4 4 0 1 0 8 0a4 4 0 1 0-8 0"),
        "rejected": axes.marks(speeds["day"][~beyond], speeds["gust_ms"][~beyond].clip(lower=0), svg.CROSS),
        "beyond": axes.marks(speeds["day"][beyond], np.full(beyond.sum(), _HEADROOM * top), "l3 6h-6z"),
        "empty": axes.marks(empty["day"], np.zeros(len(empty)), svg.TICK),
    }
    first = dates.num2date(days.min(), UTC)
    return template("station.svg").render(
        t=t,
        name=svg.printable(f"{station['station']} {station['name']}".strip()),
        origin=t.terms(station["origin"]),
        results=_results(station, t),
        paths=paths,
        highest=rounded(speeds["gust_ms"].max(), 3),
        reasons=[t.term(f"rejected_{reason}") for reason in rejected["reason"].unique()],
        x_ticks=axes.x_ticks(_time_ticks(*axes.x_limits)),
        y_ticks=axes.y_ticks(),
        axis=f"{t('Time, from', 'Hora, desde el')} {first:%Y-%m-%d} {clock}",
    )


def _on_first_clock(stamps: pd.Series) -> tuple[np.ndarray, str]:
    """In days. A record that passes into summer time stays on the clock that it began with."""
    moments = pd.to_datetime(stamps, utc=True, format="ISO8601")
    first = pd.Timestamp(stamps.iloc[int(moments.argmin())])
    local = moments.dt.tz_localize(None) + (first.utcoffset() or pd.Timedelta(0))
    return dates.date2num(local.to_numpy()), f"(UTC{first.isoformat()[-6:]})" if first.tzinfo else ""


def _time_ticks(start: float, end: float) -> list[tuple[float, str]]:
    """In figures alone, which need no translation."""
    ticks = dates.AutoDateLocator(UTC, minticks=2, maxticks=6).tick_values(*dates.num2date([start, end], UTC))
    moments = [(tick, dates.num2date(tick, UTC)) for tick in ticks if start <= tick <= end]
    pattern = "%Y-%m-%d"
    if any(moment.second for _, moment in moments):
        pattern = "%H:%M:%S"
    elif any(moment.hour or moment.minute for _, moment in moments):
        pattern = "%H:%M" if end - start <= 1 else "%m-%d %H:%M"
    return [(tick, moment.strftime(pattern)) for tick, moment in moments]


def _results(station: pd.Series, t: Language) -> str:
    parts = [f"{t('recorded peak', 'pico registrado')} {rounded(station['recorded_gust_ms'], 3)} m/s"]
    parts.append(f"{t('rejected', 'rechazadas')}: {station['rejected']}")
    parts.append(f"{t('coverage', 'cobertura')} {station['coverage']:.0%}")
    if not station["used"]:
        parts.append(t("not used", "sin usar"))
    return " · ".join(parts)
