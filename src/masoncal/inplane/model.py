"""The plane-stress wall of Cruz and Lafuente (1995): four-node elements whose modulus halves on cracking."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np
import skfem
from numpy.typing import ArrayLike
from scipy.linalg import solveh_banded
from skfem.helpers import ddot, div, sym_grad

from masoncal.arrays import Floats, Indices, Mask
from masoncal.problems import refusal
from masoncal.settings.inplane import Confinement, Mesh, PlaneMaterial

DAMAGED_SHARE = 0.5


@dataclass(frozen=True)
class Wall:
    """The size is overall. The base is fixed, and both loads are spread along the top."""

    height_mm: float
    length_mm: float
    thickness_mm: float
    axial_load_kn: float
    masonry: PlaneMaterial
    confinement: Confinement | None = None
    concrete: PlaneMaterial | None = None
    mesh: Mesh = field(default_factory=Mesh)

    def __post_init__(self) -> None:
        ties = self.confinement
        if ties and not self.concrete:
            raise refusal("the confinement has no concrete", "give `concrete`")
        if ties and (2 * ties.tie_width_mm >= self.length_mm or ties.beam_depth_mm >= self.height_mm):
            raise refusal("the confinement leaves no masonry", "check the wall's size and `confinement`, in mm")


@dataclass(frozen=True)
class History:
    """Stiffnesses in kN/mm, before any modifier m.

    m scales every modulus alike, so under given forces it changes no stress and no cracking.
    One history therefore serves every m.
    """

    initial_stiffness: float
    stiffness: Floats
    cracked_share: Floats


@skfem.BilinearForm
def _shear(u: Any, v: Any, _: Any) -> Any:
    return 2 * ddot(sym_grad(u), sym_grad(v))


@skfem.BilinearForm
def _dilatation(u: Any, v: Any, _: Any) -> Any:
    return div(u) * div(v)


class _Model:
    def __init__(self, wall: Wall) -> None:
        tie = wall.confinement.tie_width_mm if wall.confinement else 0.0
        beam = wall.confinement.beam_depth_mm if wall.confinement else 0.0
        x = _lines(wall.length_mm, wall.mesh.nodes_x, tie, tie)
        y = _lines(wall.height_mm, wall.mesh.nodes_y, 0.0, beam)
        mesh = skfem.MeshQuad.init_tensor(x, y)
        element = skfem.ElementVector(skfem.ElementQuad1())
        basis = skfem.Basis(mesh, element, intorder=3)
        centres = skfem.Basis(mesh, element, quadrature=(np.full((2, 1), 0.5), np.ones(1)))
        cx, cy = mesh.p[:, mesh.t].mean(axis=1)
        is_concrete = (cx < tie) | (cx > wall.length_mm - tie) | (cy > wall.height_mm - beam)

        def spread(name: str) -> Floats:
            return np.where(is_concrete, getattr(wall.concrete or wall.masonry, name), getattr(wall.masonry, name))

        modulus, poisson = spread("modulus_mpa"), spread("poisson")
        self.strength, self.tensile_strength = spread("strength_mpa"), spread("tensile_strength_mpa")
        self.shear = modulus / (2 * (1 + poisson))
        self.lame = modulus * poisson / (1 - poisson**2)
        self.matrices = wall.thickness_mm * (
            self.shear[:, None, None] * _shear.elemental(basis).tolocal()
            + self.lame[:, None, None] * _dilatation.elemental(basis).tolocal()
        )
        self.gradients = np.array([sym_grad(function[0])[..., 0] for function in centres.basis])

        # Equations are numbered row by row from the base, which keeps the matrix banded.
        node = np.searchsorted(y, mesh.p[1]) * len(x) + np.searchsorted(x, mesh.p[0])
        number = np.empty(basis.N, dtype=np.intp)
        number[basis.nodal_dofs] = 2 * (node - len(x)) + np.arange(2)[:, None]
        self.equations: Indices = number[basis.element_dofs].T
        self.size = 2 * len(x) * (len(y) - 1)
        rows, columns = self.equations[:, :, None], self.equations[:, None, :]
        self.stored: Mask = (columns >= 0) & (rows >= columns)
        self.slots = ((rows - columns) * self.size + columns)[self.stored]
        self.band = 2 * len(x) + 4
        shares = (np.diff(x, prepend=x[0]) + np.diff(x, append=x[-1])) / (2 * wall.length_mm)
        self.lateral, self.vertical = np.zeros((2, self.size))
        self.lateral[-2 * len(x) :: 2] = shares
        self.vertical[-2 * len(x) + 1 :: 2] = -shares

    def solve(self, shares: Floats, load: Floats) -> tuple[float, Floats]:
        """For 1 kN: the stiffness in kN/mm, and σx, σy and τ at each element's centre."""
        entries = (self.matrices * shares[:, None, None])[self.stored]
        banded = np.bincount(self.slots, entries, self.band * self.size).reshape(self.band, self.size)
        movement = solveh_banded(banded[: self.size], 1000 * load, lower=True, check_finite=False)
        nodal = np.where(self.equations >= 0, movement[self.equations.clip(min=0)], 0.0)
        strain = np.einsum("kije,ek->ije", self.gradients, nodal)
        volumetric = self.lame * (strain[0, 0] + strain[1, 1])
        stress = 2 * self.shear * np.array([strain[0, 0], strain[1, 1], strain[0, 1]])
        stress[:2] += volumetric
        return 1 / float(load @ movement), stress * shares

    def overstressed(self, stress: Floats) -> Mask:
        mean, radius = (stress[0] + stress[1]) / 2, np.hypot((stress[0] - stress[1]) / 2, stress[2])
        return (mean + radius > self.tensile_strength) | (mean - radius < -self.strength)


def _lines(extent: float, count: int, first: float, last: float) -> Floats:
    inner = np.linspace(first, extent - last, count - (first > 0) - (last > 0))
    return np.concatenate([[0.0] if first else [], inner, [extent] if last else []])


def analyse_history(wall: Wall, forces_kn: ArrayLike) -> History:
    """Load the wall to each force in turn. Each half cycle is solved again once if anything cracks."""
    model = _Model(wall)
    shares = np.ones(len(model.shear))
    stress = wall.axial_load_kn * model.solve(shares, model.vertical)[1]
    initial, unit_stress = model.solve(shares, model.lateral)
    current, stiffnesses, cracked = initial, [], []
    for increment in np.diff(np.asarray(forces_kn, dtype=float), prepend=0.0):
        newly = model.overstressed(stress + increment * unit_stress) & (shares == 1)
        if newly.any():
            shares[newly] = DAMAGED_SHARE
            current, unit_stress = model.solve(shares, model.lateral)
        stress = stress + increment * unit_stress
        stiffnesses.append(current)
        cracked.append(np.mean(shares < 1))
    return History(initial, np.array(stiffnesses), np.array(cracked))
