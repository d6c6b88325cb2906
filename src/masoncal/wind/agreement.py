"""Check the stations against each other: their heights above the sea, and their speeds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats, Indices
from masoncal.settings.batch import Site
from masoncal.wind.faults import EXTREME_MS
from masoncal.wind.geography import distances_km

_NEIGHBOURS = 5
_REACH_KM = 300.0
_LEAST_TO_OUTVOTE = 3  # neighbours
SUMMIT_M = 500.0  # above its neighbours; the German lowland network spans less
_SITE_RELIEF_M = 300.0
_AT_STATION_KM = 1.0
_WRONG_UNIT = 2.7  # between mph for m/s (2.24), which exposure alone can give, and km/h (3.6)
_DISAGREES = 1.7  # just under knots for m/s (1.94)
_ABOVE_ALL = 1.5  # times the highest neighbour
_SHELTERED = 3.0  # a station in a valley or a wood can read this many times less than the others
_LEAST_COMPARED_MS = 5.0  # ratios of light winds mean nothing
_LIKE_INTERVAL = 2.0
_UNITS = {"knots": 1.944, "mph": 2.237, "km/h": 3.6, "tenths of m/s": 10.0}


@dataclass(frozen=True)
class Stations:
    """One value for each station. `level_ms` is its usual gust over `interval_s`; NaN where either is not known."""

    latitude: Floats
    longitude: Floats
    elevation_m: Floats
    peak_ms: Floats
    level_ms: Floats
    interval_s: Floats

    def nearest(self, point: tuple[float, float], among: Indices) -> Indices:
        distances = distances_km(self.latitude[among], self.longitude[among], point)
        order = np.argsort(distances, kind="stable")[:_NEIGHBOURS]
        return among[order[distances[order] <= _REACH_KM]]

    def neighbours(self, index: int, among: Indices) -> Indices:
        return self.nearest((self.latitude[index], self.longitude[index]), among[among != index])


@dataclass(frozen=True)
class Standing:
    """A station that is not `used` gives no gust to the sites. If it `may_count`, it gives them a doubted one.

    A peak that `is_doubted` may not even be the station's own.
    """

    used: bool = True
    may_count: bool = True
    notes: list[Note] = field(default_factory=list)
    is_doubted: bool = False


def compare(stations: Stations, sites: Sequence[Site]) -> list[Standing]:
    known = np.flatnonzero(~np.isnan(stations.elevation_m))
    summits = {i: standing for i in known.tolist() if (standing := _as_summit(stations, i, known, sites))}
    others = np.setdiff1d(np.arange(len(stations.peak_ms)), list(summits))
    return [summits.get(index) or _by_speed(stations, index, others) for index in range(len(stations.peak_ms))]


def elevation_notes(stations: Stations, site: Site) -> list[Note]:
    """Whether the stations that give a site its gust stand at another height than it does."""
    point = site.latitude, site.longitude
    near = stations.nearest(point, np.flatnonzero(~np.isnan(stations.elevation_m)))
    if not len(near):
        return []
    heights = stations.elevation_m[near]
    if site.elevation_m is None:
        detail = (
            f"the nearest stations stand from {heights.min():,.0f} to {heights.max():,.0f} m; give its `elevation_m`"
        )
        return [flag("elevation_differs", detail)] * bool(np.ptp(heights) > SUMMIT_M)
    weights = distances_km(stations.latitude[near], stations.longitude[near], point).clip(min=1e-3) ** -2.0
    rise = site.elevation_m - float(weights @ heights / weights.sum())
    detail = f"it stands {abs(rise):,.0f} m {'above' if rise > 0 else 'below'} the stations that give it its gust"
    return [flag("elevation_differs", detail)] * (abs(rise) > _SITE_RELIEF_M)


def _as_summit(stations: Stations, index: int, known: Indices, sites: Sequence[Site]) -> Standing | None:
    near, height = stations.neighbours(index, known), stations.elevation_m[index]
    if not len(near) or (rise := height - np.median(stations.elevation_m[near])) <= SUMMIT_M:
        return None
    stands = f"it stands {rise:,.0f} m above its neighbours"
    place = stations.latitude[[index]], stations.longitude[[index]]

    def is_up_there(site: Site) -> bool:
        if site.elevation_m is None:
            return bool(distances_km(*place, (site.latitude, site.longitude))[0] <= _AT_STATION_KM)
        return bool(site.elevation_m >= height - SUMMIT_M)

    if any(map(is_up_there, sites)):
        return Standing(notes=[flag("summit_station", f"{stands}, and was used, since a site stands as high")])
    if sites and all(site.elevation_m is not None for site in sites):
        return Standing(False, False, [flag("summit_left_out", f"{stands}, and far above every site")])
    detail = f"{stands}, and was set aside; giving each site its `elevation_m` settles that"
    return Standing(False, True, [flag("summit_station", detail)])


def _by_speed(stations: Stations, index: int, among: Indices) -> Standing:
    """A storm can raise one station's peak. Only a wrong unit, or a quite different exposure, raises its every gust."""
    near, peak = stations.neighbours(index, among), stations.peak_ms[index]
    if not len(near):
        return Standing()
    usual = float(np.median(stations.peak_ms[near]))
    if max(peak, usual) < _LEAST_COMPARED_MS or not (peak and usual):
        return Standing()
    ratio, level = peak / usual, _level_ratio(stations, index, near)
    above_all = peak > _ABOVE_ALL * stations.peak_ms[near].max()
    reads = f"its peak is {ratio:.2g} times its neighbours' {usual:.3g} m/s"
    if not np.isnan(level):
        reads += f", and its usual gust {level:.2g} times theirs"
    is_throughout = level > _WRONG_UNIT or (np.isnan(level) and peak > EXTREME_MS)
    if ratio > _WRONG_UNIT and above_all and is_throughout and len(near) >= _LEAST_TO_OUTVOTE:
        detail = f"{reads}, as if in {_likely_unit(ratio, level)}; it was set aside"
        return Standing(False, True, [flag("wrong_unit", detail)], is_doubted=True)
    if ratio > _DISAGREES and above_all and not level <= _DISAGREES:
        detail = f"{reads}; it was kept, but check that it is not in {_likely_unit(ratio, level)}"
        return Standing(notes=[flag("above_neighbours", detail)])
    below_all = _ABOVE_ALL * peak < stations.peak_ms[near].min()
    is_low_throughout = ratio < 1 / _DISAGREES and level < 1 / _DISAGREES
    if below_all and (ratio < 1 / _SHELTERED or is_low_throughout):
        detail = f"{reads}; it was kept, but check its unit and its shelter, since it lowers the sites' gusts"
        return Standing(notes=[flag("below_neighbours", detail)])
    return Standing()


def _level_ratio(stations: Stations, index: int, near: Indices) -> float:
    """A day's greatest gust is well above a minute's, so only records of like intervals are compared."""
    own, others = stations.interval_s[index], stations.interval_s[near]
    alike = near[(others <= _LIKE_INTERVAL * own) & (own <= _LIKE_INTERVAL * others) & (stations.level_ms[near] > 0)]
    return float(stations.level_ms[index] / np.median(stations.level_ms[alike])) if len(alike) else np.nan


def _likely_unit(ratio: float, level: float) -> str:
    seen = ratio if np.isnan(level) else level
    return min(_UNITS, key=lambda unit: abs(np.log(seen / _UNITS[unit])))
