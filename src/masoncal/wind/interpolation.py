"""Gusts between stations, by three methods, ranked by their leave-one-out error."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import LinearNDInterpolator
from scipy.sparse.csgraph import connected_components
from scipy.spatial.distance import cdist

from masoncal.notes import Note, flag
from masoncal.numerics.arrays import Floats, Indices
from masoncal.problems import refusal
from masoncal.wind import intervals, kriging
from masoncal.wind.geography import Network

LEAST_STATIONS = {"linear": 3, "idw": 1, "kriging": 5}
_SAME_PLACE_M = 25.0  # two masts of one station, or one position rounded in two ways
_LEAST_TESTED = 3  # stations; the errors at fewer say nothing of a method
_REFIT_UP_TO = 60  # stations; beyond, one left out hardly changes the variogram
_IN_A_LINE = 1e-3  # of a network's length: one that is narrower has only slivers for triangles
_LEAST_M = 1e-6  # keeps the weight of a station at the site finite


def linear(points: Floats, values: Floats, targets: Floats) -> Floats:
    """Linear within each Delaunay triangle; NaN outside the hull, or if the stations lie in a line."""
    if np.linalg.matrix_rank(points - points.mean(axis=0), rtol=_IN_A_LINE) < 2:
        return np.full(len(targets), np.nan)
    return LinearNDInterpolator(points, values)(targets)


def inverse_distance(points: Floats, values: Floats, targets: Floats, power: float) -> Floats:
    distances = cdist(targets, points).clip(min=_LEAST_M)
    weights = (distances.min(axis=1, keepdims=True) / distances) ** power
    return weights @ values / weights.sum(axis=1)


@dataclass(frozen=True)
class Method:
    """One method's gusts at the sites, in m/s.

    `cv_rmse` is over the stations inside the others' hull, which every method can predict, and sets `rank`.
    `held_out` is each place's gust predicted without it. `low` and `high` are the ends of each gust's 90% interval.
    """

    gust: Floats
    standard_error: Floats
    held_out: Floats
    cv_rmse: float
    cv_rmse_all: float
    cv_stations: int
    rank: int | None
    notes: list[list[Note]]
    low: Floats
    high: Floats


@dataclass(frozen=True)
class WindField:
    """`place` gives each station's row of `points` and `values`; stations in one place share a row."""

    methods: dict[str, Method]
    place: Indices
    points: Floats
    values: Floats
    targets: Floats


def interpolate_gusts(stations: ArrayLike, gusts_ms: ArrayLike, sites: ArrayLike, idw_power: float = 2.0) -> WindField:
    """Stations and sites are rows of latitude and longitude. Stations in one place count once, by their mean.

    A gust that is NaN, infinite or negative raises InputError.
    """
    located, wanted = _positions(stations, "station"), _positions(sites, "site")
    measured = _gusts(gusts_ms, len(located))
    network = Network.of(*located.T)
    everywhere, targets = network.project(*located.T), network.project(*wanted.T)
    _, place = connected_components(cdist(everywhere, everywhere) < _SAME_PLACE_M)
    counts = np.bincount(place)
    points = np.column_stack([np.bincount(place, axis) / counts for axis in everywhere.T])
    values = np.bincount(place, measured) / counts
    return WindField(_methods(points, values, targets, idw_power), place, points, values, targets)


def gusts_at(points: Floats, values: Floats, targets: Floats, idw_power: float) -> dict[str, Floats]:
    """The gusts alone, by each method that gives any. The points are distinct places."""
    gusts = {"linear": linear(points, values, targets), "idw": inverse_distance(points, values, targets, idw_power)}
    if len(points) >= LEAST_STATIONS["kriging"]:
        gusts["kriging"] = _refitted(points, values, targets)
    return {name: found for name, found in gusts.items() if np.isfinite(found).any()}


def _methods(points: Floats, values: Floats, targets: Floats, idw_power: float) -> dict[str, Method]:
    gusts = dict.fromkeys(LEAST_STATIONS, np.full(len(targets), np.nan))
    errors, held = gusts.copy(), dict.fromkeys(LEAST_STATIONS, np.full(len(points), np.nan))
    for name, predict in (("linear", linear), ("idw", partial(inverse_distance, power=idw_power))):
        gusts[name] = predict(points, values, targets)
        if len(points) >= _LEAST_TESTED:
            held[name] = _left_out(predict, points, values)
    variogram = kriging.UNCORRELATED
    if len(points) >= LEAST_STATIONS["kriging"]:
        variogram = kriging.fit_variogram(points, values)
        kriged, error = kriging.krige(points, values, targets, variogram)
        gusts["kriging"] = kriged.clip(min=0)
        errors["kriging"] = np.maximum(error, intervals.MEASURING_ERROR * kriged)
        refit = len(points) <= _REFIT_UP_TO
        held["kriging"] = _left_out(_refitted, points, values) if refit else kriging.held_out(points, values, variogram)

    inside = ~np.isnan(held["linear"])
    common = inside if inside.sum() >= _LEAST_TESTED else np.ones(len(points), dtype=bool)
    scores = {name: _rms((held[name] - values)[common]) for name in held}
    ranked = sorted((name for name in scores if not np.isnan(scores[name])), key=lambda name: scores[name])
    spread, held_spread = kriging.relative_errors(points, targets, variogram)
    methods = {}
    for name, gust in gusts.items():
        # A method that could be tested on only a few stations borrows the errors of inverse distance.
        tested = held[name] if np.isfinite(held[name]).sum() >= _LEAST_TESTED else held["idw"]
        low, high = intervals.interval(gust, spread, values, tested, held_spread)
        count, rank = (int(common.sum()), ranked.index(name) + 1) if name in ranked else (0, None)
        notes = [_notes(name, len(points), outside, name in ranked) for outside in np.isnan(gusts["linear"])]
        rmse_all = _rms(held[name] - values)
        methods[name] = Method(gust, errors[name], held[name], scores[name], rmse_all, count, rank, notes, low, high)
    return methods


def _refitted(points: Floats, values: Floats, targets: Floats) -> Floats:
    return kriging.krige(points, values, targets, kriging.fit_variogram(points, values))[0].clip(min=0)


def _left_out(predict: Callable[..., Floats], points: Floats, values: Floats) -> Floats:
    """Each place's gust, predicted from the others."""
    alone = np.eye(len(points), dtype=bool)
    return np.concatenate([predict(points[~own], values[~own], points[own]) for own in alone])


def _positions(rows: ArrayLike, what: str) -> Floats:
    found = np.asarray(rows, dtype=float)
    if found.size % 2 or (found.ndim == 2 and found.shape[1] != 2):
        raise refusal(f"the {what}s are not pairs of numbers", f"give each {what} as (latitude, longitude)")
    found = found.reshape(-1, 2)
    if len(bad := np.flatnonzero(~(np.abs(found) <= [90, 360]).all(axis=1))):
        cause = f"the {what} at index {bad[0]} is at {found[bad[0]].tolist()}, which is not on the globe"
        raise refusal(cause, "give its latitude and longitude, in degrees")
    return found


def _gusts(gusts_ms: ArrayLike, stations: int) -> Floats:
    gusts = np.asarray(gusts_ms, dtype=float).ravel()
    if len(gusts) != stations or not stations:
        raise refusal(f"there are {stations} stations and {len(gusts)} gusts", "give at least one of each, in pairs")
    if len(bad := np.flatnonzero(~np.isfinite(gusts) | (gusts < 0))):
        cause = f"the gust at index {bad[0]} is {gusts[bad[0]]:g}, and a gust must be finite and not negative"
        raise refusal(cause, "leave out the stations that have no reading")
    return gusts


def _rms(errors: Floats) -> float:
    return float(np.sqrt(np.mean(errors**2)))


def _notes(method: str, places: int, outside: bool, validated: bool) -> list[Note]:
    notes, need = [], max(LEAST_STATIONS[method], _LEAST_TESTED)
    if places < need:
        notes.append(flag("too_few_stations", f"{method} wants {need} stations in distinct places; there are {places}"))
    elif not validated:
        notes.append(flag("no_cross_validation", f"too few stations lie inside the hull to test {method}"))
    if outside:
        notes.append(flag("outside_hull", "the stations do not surround the site, so any gust is an extrapolation"))
    return notes
