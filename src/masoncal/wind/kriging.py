"""Ordinary kriging with an exponential covariance and a nugget, fitted by restricted maximum likelihood.

The nugget is real wind on a scale finer than the network, and not an error of measurement. So it is shared by
places close together, and the gust at a station is the one that the station measured.
"""

from dataclasses import dataclass, replace

import numpy as np
from scipy.spatial.distance import cdist

from masoncal.numerics.arrays import Floats

_RANGES = np.geomspace(0.03, 3, 15)  # of the greatest distance between stations
_NUGGETS = np.array([0.001, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 1.0])  # of the sill
_TIE = 1e-9  # of the deviance: rounding must not choose between equally likely variograms
_LOCAL_M = 2000.0  # the reach of the nugget: a small downburst's width


@dataclass(frozen=True)
class Variogram:
    sill: float
    nugget_share: float
    range_m: float

    def correlation(self, distances: Floats) -> Floats:
        local = np.minimum(distances / _LOCAL_M, 1)
        spherical = 1 - 1.5 * local + 0.5 * local**3
        return (1 - self.nugget_share) * np.exp(-distances / self.range_m) + self.nugget_share * spherical

    def inverse_system(self, points: Floats) -> Floats:
        system = np.pad(self.correlation(cdist(points, points)), (0, 1), constant_values=1)
        system[-1, -1] = 0
        return np.linalg.inv(system).astype(float)


UNCORRELATED = Variogram(0.0, 1.0, _LOCAL_M)


def fit_variogram(points: Floats, values: Floats) -> Variogram:
    """The likeliest variogram on a fixed grid, which a dozen stations cannot lead astray as an optimiser can."""
    if np.ptp(values) == 0:
        return UNCORRELATED
    distances, freedom = cdist(points, points), len(values) - 1
    best, least_deviance = UNCORRELATED, np.inf
    for range_m in _RANGES * distances.max():
        # On the eigenvectors the stations are independent, whatever the nugget.
        eigenvalues, vectors = np.linalg.eigh(np.exp(-distances / range_m))
        ones, rotated = vectors.sum(axis=0), vectors.T @ (values - values.mean())
        for nugget in _NUGGETS:
            variances = (1 - nugget) * eigenvalues + nugget
            information = float(ones @ (ones / variances))
            residuals = rotated - ones * (ones @ (rotated / variances)) / information
            sill = float(residuals @ (residuals / variances)) / freedom
            deviance = freedom * np.log(sill) + np.log(variances).sum() + np.log(information)
            if deviance < least_deviance - _TIE:
                best, least_deviance = Variogram(sill, float(nugget), float(range_m)), deviance
    return best


def krige(points: Floats, values: Floats, targets: Floats, variogram: Variogram) -> tuple[Floats, Floats]:
    """The gust at each target, and its standard error."""
    right = np.vstack([variogram.correlation(cdist(points, targets)), np.ones(len(targets))])
    weights = variogram.inverse_system(points) @ right
    variance = variogram.sill * (1 - (weights * right).sum(axis=0))
    return values @ weights[:-1], np.sqrt(variance.clip(min=0))


def relative_errors(points: Floats, targets: Floats, variogram: Variogram) -> tuple[Floats, Floats]:
    """The standard error at each target, and at each station left out, where the field's deviation is 1."""
    unit = replace(variogram, sill=1.0)
    at_targets = krige(points, np.zeros(len(points)), targets, unit)[1]
    if len(points) == 1:
        return at_targets, np.ones(1)
    return at_targets, np.diag(unit.inverse_system(points))[:-1] ** -0.5


def held_out(points: Floats, values: Floats, variogram: Variogram) -> Floats:
    """Each station's value kriged from the others with this one variogram (Dubrule's identity)."""
    inverse = variogram.inverse_system(points)[:-1, :-1]
    return values - inverse @ values / np.diag(inverse)
