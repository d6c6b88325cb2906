"""Check the stations against each other: their heights above the sea, and their speeds."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats, Indices
from masoncal.settings.batch import Site
from masoncal.wind.faults import EXTREME_MS
from masoncal.wind.geography import distances_km

_NEIGHBOURS = 5  # their median survives two bad ones
_REACH_KM = 300.0  # a station further off has other weather
_LEAST_TO_OUTVOTE = 3  # neighbours; of two that disagree with a third, either side may be wrong
_SUMMIT_M = 500.0  # above its neighbours; the German lowland network spans less
_SITE_RELIEF_M = 300.0  # a site this far off its stations' height is on a hill or in a valley of its own
_AT_STATION_KM = 1.0  # a site this near to a summit's station is on the same summit
_LEAST_KM = 1e-3  # keeps the weight of a station at the site finite
_WRONG_UNIT = 2.7  # between mph for m/s (2.24), which exposure alone can give, and km/h (3.6)
_DISAGREES = 1.7  # just under knots for m/s (1.94)
_FROM_ALL = 1.5  # times every neighbour, so that a station which is like any one of them passes
_SHELTERED = 3.0  # a station in a valley or a wood can read this many times less than the others
_LEAST_COMPARED_MS = 5.0  # ratios of light winds mean nothing
_LIKE_INTERVAL = 2.0  # times; a day's greatest gust is well above a minute's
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
    summits = {index: _as_summit(stations, index, known, sites) for index in known.tolist()}
    lowland = np.array([index for index in range(len(stations.peak_ms)) if not summits.get(index)], dtype=np.intp)
    return [summits.get(index) or _by_speed(stations, index, lowland) for index in range(len(stations.peak_ms))]


def elevation_notes(stations: Stations, site: Site) -> list[Note]:
    """Whether the stations that give a site its gust stand at another height than it does."""
    point = site.latitude, site.longitude
    near = stations.nearest(point, np.flatnonzero(~np.isnan(stations.elevation_m)))
    if not len(near):
        return []
    heights = stations.elevation_m[near]
    if site.elevation_m is None:
        spanned = f"the nearest stations stand from {heights.min():,.0f} to {heights.max():,.0f} m"
        return [flag("elevation_differs", f"{spanned}; give its `elevation_m`")] if np.ptp(heights) > _SUMMIT_M else []
    weights = distances_km(stations.latitude[near], stations.longitude[near], point).clip(min=_LEAST_KM) ** -2.0
    rise = site.elevation_m - float(weights @ heights / weights.sum())
    detail = f"it stands {abs(rise):,.0f} m {'above' if rise > 0 else 'below'} the stations that give it its gust"
    return [flag("elevation_differs", detail)] if abs(rise) > _SITE_RELIEF_M else []


def _as_summit(stations: Stations, index: int, known: Indices, sites: Sequence[Site]) -> Standing | None:
    near, height = stations.neighbours(index, known), stations.elevation_m[index]
    if not len(near) or (rise := height - np.median(stations.elevation_m[near])) <= _SUMMIT_M:
        return None
    stands = f"it stands {rise:,.0f} m above its neighbours"
    place = stations.latitude[[index]], stations.longitude[[index]]

    def is_up_there(site: Site) -> bool:
        if site.elevation_m is None:
            return bool(distances_km(*place, (site.latitude, site.longitude))[0] <= _AT_STATION_KM)
        return bool(site.elevation_m >= height - _SUMMIT_M)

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
    others = stations.peak_ms[near]
    usual = float(np.median(others))
    if max(peak, usual) < _LEAST_COMPARED_MS or min(peak, usual) == 0:
        return Standing()
    ratio, level = peak / usual, _level_ratio(stations, index, near)
    above_all, below_all = peak > _FROM_ALL * others.max(), _FROM_ALL * peak < others.min()
    reads = f"its peak is {ratio:.2g} times its neighbours' {usual:.3g} m/s"
    if not np.isnan(level):
        reads += f", and its usual gust {level:.2g} times theirs"
    is_high_throughout = peak > EXTREME_MS if np.isnan(level) else level > _WRONG_UNIT
    if above_all and ratio > _WRONG_UNIT and is_high_throughout and len(near) >= _LEAST_TO_OUTVOTE:
        detail = f"{reads}, as if in {_likely_unit(ratio, level)}; it was set aside"
        return Standing(False, True, [flag("wrong_unit", detail)], is_doubted=True)
    if above_all and ratio > _DISAGREES and (np.isnan(level) or level > _DISAGREES):
        detail = f"{reads}; it was kept, but check that it is not in {_likely_unit(ratio, level)}"
        return Standing(notes=[flag("above_neighbours", detail)])
    is_low_throughout = ratio < 1 / _DISAGREES and level < 1 / _DISAGREES
    if below_all and (ratio < 1 / _SHELTERED or is_low_throughout):
        detail = f"{reads}; it was kept, but check its unit and its shelter, since it lowers the sites' gusts"
        return Standing(notes=[flag("below_neighbours", detail)])
    return Standing()


def _level_ratio(stations: Stations, index: int, near: Indices) -> float:
    """Its usual gust over that of the neighbours whose readings cover a like interval; NaN if there are none."""
    own, others = stations.interval_s[index], stations.interval_s[near]
    alike = near[(others <= _LIKE_INTERVAL * own) & (own <= _LIKE_INTERVAL * others) & (stations.level_ms[near] > 0)]
    return float(stations.level_ms[index] / np.median(stations.level_ms[alike])) if len(alike) else np.nan


def _likely_unit(ratio: float, level: float) -> str:
    seen = ratio if np.isnan(level) else level
    return min(_UNITS, key=lambda unit: abs(np.log(seen / _UNITS[unit])))
