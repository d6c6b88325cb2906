"""The grid that every model of a wall shares, in mm, and what each column carries."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from masoncal.codes import nsr10_wind
from masoncal.numerics.arrays import Floats, Indices, Mask
from masoncal.outofplane.hermite import POINTS
from masoncal.problems import refusal
from masoncal.settings.collapse import FreeWall

GREATEST_ELEMENTS = 40_000
_SAME_LINE_MM = 10.0
DEFLECTION, SLOPE_X, SLOPE_Z, TWIST = range(4)

Shape = Callable[[Floats], Floats]


def pressure_shape(distribution: str, height_mm: float, exposure: str) -> Shape:
    """The pressure at each height, as a share of that at the top."""
    if distribution == "uniform":
        return np.ones_like
    if distribution == "triangular":
        return lambda z: z / height_mm
    kz = np.vectorize(lambda z: nsr10_wind.exposure_coefficient(z / 1000, exposure))
    known: dict[bytes, Floats] = {}  # every column asks for the same heights

    def profile(z: Floats) -> Floats:
        if z.tobytes() not in known:
            known[z.tobytes()] = kz(z) / kz(height_mm)
        return known[z.tobytes()]

    return profile


@dataclass(frozen=True)
class Layout:
    """Grid lines pass through every column, beam and opening's edge, and through mid-height."""

    wall: FreeWall
    x: Floats
    z: Floats

    @classmethod
    def of(cls, wall: FreeWall, width_m: float, height_m: float) -> "Layout":
        xs = [c.x_m for c in wall.columns] + [x for o in wall.openings for x in (o.x_m, o.x_m + o.width_m)]
        zs = [b.z_m for b in wall.beams] + [z for o in wall.openings for z in (o.z_m, o.z_m + o.height_m)]
        x, z = _lines(wall.length_m, xs, width_m), _lines(wall.height_m, [*zs, wall.height_m / 2], height_m)
        if (count := (len(x) - 1) * (len(z) - 1)) > GREATEST_ELEMENTS:
            raise refusal(
                f"the mesh has {count:,} elements; the limit is {GREATEST_ELEMENTS:,}",
                "raise `mesh_width_m` or `mesh_height_m` under `analysis`",
            )
        return cls(wall, x, z)

    @cached_property
    def dx(self) -> Floats:
        return np.diff(self.x)

    @cached_property
    def dz(self) -> Floats:
        return np.diff(self.z)

    @cached_property
    def z_points(self) -> Floats:
        """The heights of each row's integration points."""
        return self.z[:-1, None] + self.dz[:, None] * POINTS

    @cached_property
    def solid(self) -> Mask:
        """Which cells hold masonry, by x and z."""
        x, z = (self.x[:-1] + self.dx / 2)[:, None] / 1000, (self.z[:-1] + self.dz / 2) / 1000
        solid = np.ones((len(self.dx), len(self.dz)), dtype=bool)
        for o in self.wall.openings:
            solid &= ~((x > o.x_m) & (x < o.x_m + o.width_m) & (z > o.z_m) & (z < o.z_m + o.height_m))
        return solid

    @cached_property
    def unknowns(self) -> Indices:
        """The number of each node's four unknowns, by x and z. They run along the shorter side first."""
        nx, nz = len(self.x), len(self.z)
        nodes = np.arange(nx * nz).reshape(nx, nz) if nz <= nx else np.arange(nx * nz).reshape(nz, nx).T
        return 4 * nodes[:, :, None] + np.arange(4)

    def line_x(self, x_m: float) -> int:
        return int(np.argmin(np.abs(self.x - 1000 * x_m)))

    def line_z(self, z_m: float) -> int:
        return int(np.argmin(np.abs(self.z - 1000 * z_m)))

    def tributary(self, x_m: float, to_free_ends: bool = False) -> tuple[float, float]:
        """A column's share of the length: halfway to the next column, or to an end that carries load."""
        wall = self.wall
        ends_carry = not to_free_ends and (bool(wall.beams) or wall.supports.masonry_edges != "free")
        before = [c.x_m for c in wall.columns if c.x_m < x_m]
        after = [c.x_m for c in wall.columns if c.x_m > x_m]
        before = before or [0.0] * (ends_carry and wall.supports.left == "pinned")
        after = after or [wall.length_m] * (ends_carry and wall.supports.right == "pinned")
        left = (max(before) + x_m) / 2 if before else 0.0
        return 1000 * left, 1000 * ((min(after) + x_m) / 2 if after else wall.length_m)

    def solid_width(self, left: float, right: float) -> Floats:
        """In each row, the length of masonry between two abscissae."""
        return np.diff(self.x.clip(left, right)) @ self.solid

    def unbroken_width(self, line: int, left: float, right: float) -> Floats:
        """In each row, the length of masonry that runs from a grid line to the first opening on either side."""
        overlap = np.diff(self.x.clip(left, right))
        leftwards = overlap[:line][::-1] @ np.cumprod(self.solid[:line][::-1], axis=0)
        return leftwards + overlap[line:] @ np.cumprod(self.solid[line:], axis=0)

    @cached_property
    def masonry_weight(self) -> Floats:
        """The masonry's weight on the bottom of each cell, in N/mm."""
        return (self.masonry_compression() + self.wall.weight_pa * 1e-6 * self.dz) * self.solid

    def masonry_compression(self) -> Floats:
        """The masonry's weight on the top of each cell, in N/mm. Over an opening it passes to the piers."""
        carried = np.zeros(len(self.dx))
        on_top = np.zeros(self.solid.shape)
        centres = self.x[:-1] + self.dx / 2
        for row in reversed(range(len(self.dz))):
            solid = self.solid[:, row]
            edges = np.flatnonzero(np.diff(np.concatenate([[1], solid, [1]]))).reshape(-1, 2)
            for first, last in edges if solid.any() and carried[~solid].any() else []:
                reach = (self.x[last] - self.x[first]) / 2
                distance = np.maximum(self.x[first] - centres, centres - self.x[last])
                piers = solid & (distance <= distance[solid].min() + reach)
                carried[piers] += carried[first:last] @ self.dx[first:last] / self.dx[piers].sum()
                carried[first:last] = 0
            on_top[:, row] = carried * solid
            carried += solid * self.wall.weight_pa * 1e-6 * self.dz[row]
        return on_top


def _lines(extent_m: float, through_m: list[float], size_m: float) -> Floats:
    kept = [0.0, 1000 * extent_m]
    for place in (1000 * value for value in through_m):
        if min(abs(place - other) for other in kept) >= _SAME_LINE_MM:
            kept.append(place)
    parts = [
        np.linspace(a, b, int(np.ceil((b - a) / (1000 * size_m) - 1e-9)) + 1)[:-1] for a, b in pairwise(sorted(kept))
    ]
    return np.append(np.concatenate(parts), 1000 * extent_m)
