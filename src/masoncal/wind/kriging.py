"""Ordinary kriging with an exponential covariance and a nugget, fitted by restricted maximum likelihood."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial.distance import cdist

from masoncal.arrays import Floats

_RANGES = np.geomspace(0.03, 3, 15)  # of the greatest distance between stations
_NUGGETS = np.array([0.001, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 1.0])  # of the sill


@dataclass(frozen=True)
class Variogram:
    sill: float
    nugget_share: float
    range_m: float

    def correlation(self, distances: Floats) -> Floats:
        return (1 - self.nugget_share) * np.exp(-distances / self.range_m)

    def inverse_system(self, points: Floats) -> Floats:
        count = len(points)
        system = np.ones((count + 1, count + 1))
        system[:count, :count] = self.correlation(cdist(points, points)) + self.nugget_share * np.eye(count)
        system[count, count] = 0
        return np.linalg.inv(system).astype(float)


def fit_variogram(points: Floats, values: Floats) -> Variogram:
    """The likeliest variogram on a fixed grid, which a dozen stations cannot lead astray as an optimiser can."""
    distances, count = cdist(points, points), len(values)
    best = (np.inf, Variogram(0.0, 1.0, float(distances.max())))
    if np.ptp(values) == 0:
        return best[1]
    for range_m in _RANGES * distances.max():
        eigenvalues, vectors = np.linalg.eigh(np.exp(-distances / range_m))
        ones, rotated = vectors.sum(axis=0), vectors.T @ (values - values.mean())
        for nugget in _NUGGETS:
            variances = (1 - nugget) * eigenvalues + nugget
            information = float(ones @ (ones / variances))
            residuals = rotated - ones * (ones @ (rotated / variances)) / information
            sill = float(residuals @ (residuals / variances)) / (count - 1)
            deviance = (count - 1) * np.log(sill) + np.log(variances).sum() + np.log(information)
            if deviance < best[0] - 1e-9:
                best = (deviance, Variogram(sill, float(nugget), float(range_m)))
    return best[1]


def krige(points: Floats, values: Floats, targets: Floats, variogram: Variogram) -> tuple[Floats, Floats]:
    """The gust at each target, and its standard error, which includes the nugget."""
    right = np.vstack([variogram.correlation(cdist(points, targets)), np.ones(len(targets))])
    weights = variogram.inverse_system(points) @ right
    variance = variogram.sill * (1 - (weights * right).sum(axis=0))
    return values @ weights[:-1], np.sqrt(variance.clip(min=0))


def held_out(points: Floats, values: Floats, variogram: Variogram) -> Floats:
    """Each station's value kriged from the others with this one variogram (Dubrule's identity)."""
    inverse = variogram.inverse_system(points)[:-1, :-1]
    return values - inverse @ values / np.diag(inverse)
