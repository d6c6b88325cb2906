"""Results over a wall's face as a binary legacy VTK grid. x is along the wall, y out of it, and z up."""

from dataclasses import dataclass

import numpy as np

from masoncal.numerics.arrays import Floats, Indices

_CELL_TYPES = {2: 3, 4: 9}  # corners -> VTK_LINE, VTK_QUAD


@dataclass(frozen=True)
class Mesh:
    """`points` holds x and z in m, `cells` the corners of lines or of quadrilaterals, and `ratios` cell values."""

    points: Floats
    cells: Indices
    deflection_mm: Floats
    ratios: dict[str, Floats]

    @classmethod
    def of_grid(cls, x: Floats, z: Floats, deflection: Floats, ratios: dict[str, Floats], surface: bool) -> "Mesh":
        """Of a grid's cells, or of its edges, those that have results."""
        nodes = np.arange(deflection.size).reshape(deflection.shape)
        known = ~np.isnan(deflection)
        if surface:
            cells = np.stack([nodes[:-1, :-1], nodes[1:, :-1], nodes[1:, 1:], nodes[:-1, 1:]], axis=-1)
            present = ~np.isnan(next(iter(ratios.values()))) if ratios else np.ones(cells.shape[:2], dtype=bool)
            cells, ratios = cells[present], {name: values[present] for name, values in ratios.items()}
        else:
            upright, level = known.all(axis=1), known.all(axis=0)
            pairs = [(nodes[upright, :-1], nodes[upright, 1:]), (nodes[:-1, level], nodes[1:, level])]
            cells = np.vstack([np.stack(pair, axis=-1).reshape(-1, 2) for pair in pairs])
        used, cells_renumbered = np.unique(cells, return_inverse=True)
        points = np.column_stack([axis.ravel()[used] for axis in np.meshgrid(x, z, indexing="ij")])
        return cls(points, cells_renumbered.reshape(cells.shape), deflection.ravel()[used], ratios)


def to_vtk(mesh: Mesh, title: str) -> bytes:
    points, (cells, corners) = len(mesh.points), mesh.cells.shape
    zeros = np.zeros(points)

    def block(heading: str, values: object, kind: str = ">f4") -> bytes:
        return heading.encode() + b"\n" + np.asarray(values).astype(kind).tobytes() + b"\n"

    parts = [
        f"# vtk DataFile Version 4.2\n{title}\nBINARY\nDATASET UNSTRUCTURED_GRID\n".encode(),
        block(f"POINTS {points} float", np.column_stack([mesh.points[:, 0], zeros, mesh.points[:, 1]])),
        block(f"CELLS {cells} {cells * (corners + 1)}", np.column_stack([np.full(cells, corners), mesh.cells]), ">i4"),
        block(f"CELL_TYPES {cells}", np.full(cells, _CELL_TYPES[corners]), ">i4"),
        block(
            f"POINT_DATA {points}\nVECTORS displacement_m float",
            np.column_stack([zeros, mesh.deflection_mm / 1000, zeros]),
        ),
        block(f"FIELD results 1\ndeflection_mm 1 {points} float", mesh.deflection_mm),
    ]
    if mesh.ratios:
        parts.append(f"CELL_DATA {cells}\nFIELD ratios {len(mesh.ratios)}\n".encode())
        parts += [block(f"{name} 1 {cells} float", values) for name, values in mesh.ratios.items()]
    return b"".join(parts)


def from_vtk(data: bytes) -> Mesh:
    """Read back what `to_vtk` wrote."""
    position = 0

    def block(heading: bytes, count_of: int, width: int, kind: str = ">f4") -> Floats:
        nonlocal position
        start = data.index(b"\n" + heading, position) + 1
        end = data.index(b"\n", start)
        values = np.frombuffer(data, kind, int(data[start:end].split()[count_of]) * width, end + 1)
        position = end + 1 + values.nbytes
        return values.astype(float)

    points = block(b"POINTS", 1, 3).reshape(-1, 3)[:, ::2]
    listed = block(b"CELLS", 2, 1, ">i4").astype(np.intp)
    block(b"CELL_TYPES", 1, 1, ">i4")
    position += 12 * len(points)
    deflection, ratios = block(b"deflection_mm", 2, 1), {}
    if data[position:].startswith(b"\nCELL_DATA"):
        position = data.index(b"\n", data.index(b"FIELD", position))
        while position < len(data) - 1:
            name = data[position + 1 : data.index(b" ", position)]
            ratios[name.decode()] = block(name, 2, 1)
    return Mesh(points, listed.reshape(-1, listed[0] + 1)[:, 1:], deflection, ratios)
