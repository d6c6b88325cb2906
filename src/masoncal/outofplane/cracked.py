"""A masonry cantilever with no tensile strength, the Popovics law in compression, and P-Delta.

It is one mm of the wall's length, without frame or openings. N and mm.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial.legendre import leggauss
from scipy.integrate import cumulative_trapezoid

from masoncal.compression.masonry import Masonry
from masoncal.numerics.arrays import Floats
from masoncal.outofplane.checks import Check, Field, Response
from masoncal.outofplane.layout import Shape
from masoncal.outofplane.sections import Layer
from masoncal.outofplane.structure import NoSolution
from masoncal.settings.collapse import FreeWall

_STATIONS = 60  # heights at which the section is integrated
_STRAINS = 120  # edge strains at each, which are also the steps of the push-over
_TOLERANCE = 1e-9  # of the force or the moment that is balanced, as the tables keep eight digits
_SECTION_ITERATIONS, _WALL_ITERATIONS = 60, 50  # either search needs about ten
_FLAT = 1e-4  # of the edge strain: a change across the thickness so small that the section is evenly loaded
_RISING = np.append(0, np.geomspace(1e-9, 1, 4000))  # of the strain at peak: where the law is read backwards
_GAUSS, _GAUSS_WEIGHTS = leggauss(5)
_GREATEST_STRAIN = 1.5  # of the strain at peak; the section's moment peaks before it


class Sections:
    """The moment and the curvature at each height, under the weight above it, for a series of edge strains."""

    def __init__(self, wall: FreeWall, masonry: Masonry, layers: list[Layer]) -> None:
        self.wall, self.masonry, self.layers = wall, masonry, layers
        height = 1000 * wall.height_m
        self.z = height * np.linspace(0, 1, _STATIONS + 1) ** 2  # the curvature gathers at the base
        self.weight = wall.weight_pa * 1e-6
        axial = (self.weight * (height - self.z[:-1]))[:, None]
        area = sum((b - a) * share for a, b, share in layers)
        if axial[0] >= masonry.strength_mpa * area:
            raise NoSolution("crushing")
        rising = _RISING * masonry.peak_strain
        uniform = np.interp(axial / area, masonry.stress(rising), rising)
        steps = np.arange(1, _STRAINS + 1) / _STRAINS
        self.strain = uniform * (_GREATEST_STRAIN * masonry.peak_strain / uniform) ** steps
        curvature = self._balance(axial)
        moment = self._forces(curvature)[1]
        self.curvature, self.moment = (np.pad(values, ((0, 0), (1, 0))) for values in (curvature, moment))
        self.last = np.argmax(self.moment, axis=1)

    def _forces(self, curvature: Floats) -> tuple[Floats, Floats]:
        depth = self.strain / curvature
        axial, moment = np.zeros((2, *depth.shape))
        for start, end, share in self.layers:
            half = (np.clip(depth, start, end) - start)[..., None] / 2
            y = start + half * (1 + _GAUSS)
            stress = self.masonry.stress(self.strain[..., None] - curvature[..., None] * y)
            forces = stress * half * _GAUSS_WEIGHTS * share
            axial += forces.sum(axis=-1)
            moment += (forces * (self.wall.thickness_mm / 2 - y)).sum(axis=-1)
        return axial, moment

    def _balance(self, axial: Floats) -> Floats:
        """The curvature at which each edge strain carries the weight: regula falsi (Illinois) on logarithms."""

        def misfit(log_curvature: Floats) -> Floats:
            return np.log(self._forces(np.exp(log_curvature))[0] / axial)

        a = np.log(_FLAT * self.strain / self.wall.thickness_mm)
        b = np.log(2 * self.strain * self.masonry.strength_mpa / axial)
        fa, fb = misfit(a), misfit(b)
        for _ in range(_SECTION_ITERATIONS):
            done = (np.abs(fb) < _TOLERANCE) | (fa * fb > 0)  # past its peak, a section may not carry the weight at all
            if done.all():
                break
            c = np.where(done, b, b - fb * (b - a) / np.where(fb == fa, 1, fb - fa))
            fc = misfit(c)
            crossed = fc * fb < 0
            a, fa = np.where(crossed, b, a), np.where(crossed, fb, fa / 2)
            b, fb = c, fc
        return np.exp(b)

    def curvatures(self, moments: Floats) -> tuple[Floats, Floats]:
        """The curvature at each height, and its rate of change with the moment. The free top has none."""
        rows = np.arange(_STATIONS)
        sizes = np.abs(moments[:-1])
        rising = np.arange(_STRAINS + 1) <= self.last[:, None]
        step = np.minimum(((self.moment <= sizes[:, None]) & rising).sum(axis=1), np.maximum(self.last, 1)) - 1
        rate = np.diff(self.curvature, axis=1)[rows, step] / np.diff(self.moment, axis=1)[rows, step]
        found = np.sign(moments[:-1]) * (self.curvature[rows, step] + rate * (sizes - self.moment[rows, step]))
        return np.append(found, 0.0), np.append(rate, 0.0)


@dataclass(frozen=True)
class PushOver:
    """The pressure–deflection curve, with the deflected shape at each of its points."""

    pressure_pa: Floats
    shapes_mm: Floats
    mode: str

    @property
    def peak(self) -> int:
        return int(np.argmax(self.pressure_pa))


class CrackedModel:
    def __init__(self, sections: Sections, shape: Shape) -> None:
        self.sections = sections
        self.curve = _push_over(sections, shape)

    @property
    def critical_pressure_pa(self) -> float:
        return float(self.curve.pressure_pa.max())

    def respond(self, pressure_pa: float) -> Response:
        """Past the peak there is no equilibrium, and so no deflection. The allowable one is that at the peak."""
        curve, wall = self.curve, self.sections.wall
        check = Check(curve.mode, "wall", pressure_pa, self.critical_pressure_pa, "Pa", z_m=0.0)
        at_peak = float(curve.shapes_mm[curve.peak, -1])
        if check.fails:
            return Response([check], np.nan, at_peak)
        rising = slice(curve.peak + 1)
        shape = np.array([np.interp(pressure_pa, curve.pressure_pa[rising], u) for u in curve.shapes_mm[rising].T])
        field = Field(np.array([0, wall.length_m]), self.sections.z / 1000, np.vstack([shape, shape]), {})
        return Response([check], float(shape[-1]), at_peak, fields=[field])


def _push_over(sections: Sections, shape: Shape) -> PushOver:
    """Raise the base's moment step by step, and find by Newton's method the pressure that balances it."""
    z = sections.z

    def from_above(values: Floats) -> Floats:
        return -cumulative_trapezoid(values[::-1], z[::-1], axis=0, initial=0)[::-1]

    slopes = cumulative_trapezoid(np.eye(len(z)), z, axis=0, initial=0)
    deflections = cumulative_trapezoid(slopes, z, axis=0, initial=0)
    leaning = from_above(sections.weight * (z[-1] - z)[:, None] * slopes)  # curvatures to P-Delta moments
    wind = from_above(from_above(shape(z))) * 1e-6
    wind_share = wind / wind[0]
    feedback = leaning - np.outer(wind_share, leaning[0])
    if np.abs(np.linalg.eigvals(leaning * sections.curvatures(np.zeros(len(z)))[1])).max() >= 1:
        raise NoSolution("buckling")

    pressures, shapes = [0.0], [np.zeros(len(z))]
    moments = np.zeros(len(z))
    for base in sections.moment[0, 1 : sections.last[0] + 1]:
        for _ in range(_WALL_ITERATIONS):
            curvature, rate = sections.curvatures(moments)
            residual = base * wind_share + feedback @ curvature - moments
            if np.abs(residual).max() < _TOLERANCE * base:
                break
            moments = moments + np.linalg.solve(np.eye(len(z)) - feedback * rate, residual)
        else:
            if pressures[-1] < max(pressures):
                break  # the peak is already behind
            raise NoSolution("no_convergence")
        pressure = float(base - leaning[0] @ curvature) / wind[0]
        if pressure <= 0:
            break
        pressures.append(pressure)
        shapes.append(deflections @ curvature)
    if len(pressures) == 1:
        raise NoSolution("buckling")
    crushed = sections.strain[0, np.argmax(pressures) - 1] >= sections.masonry.peak_strain
    return PushOver(np.array(pressures), np.array(shapes), "crushing" if crushed else "instability")
