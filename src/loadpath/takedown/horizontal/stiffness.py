"""Sideways stiffnesses in kN/m, and the sharing of a rigid floor's load between them."""

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.building import Member
from loadpath.model.shapes import Plate
from loadpath.records import record

RACKING = 1500.0
"""kN/m for a square sheathed panel. It only decides the shares, where such walls stand beside other bracing."""
ASKEW = 0.02  # the sum of squared cosines below which nothing counts as lying in a direction
LEVER = 0.03  # of the floor's radius: lines that pass closer to one point do not keep it from turning


def solid_pier(E: float, G: float, t: float, length: float, h: float) -> float:
    """A cantilever in bending and shear."""
    return 1 / (h**3 / (3 * E * t * length**3 / 12) + 1.2 * h / (G * t * length))


def sheathed_pier(length: float, h: float) -> float:
    """In proportion to its racking resistance, EN 1995-1-1 (9.21) and (9.22)."""
    return RACKING * length / h * min(1.0, 2 * length / h)


def portal_leg(EI: float, h: float, EI_beam: float, span: float) -> float:
    """Pinned at its foot, with the beam bent in double curvature."""
    return 1 / (h**3 / (3 * EI) + h**2 * span / (6 * EI_beam))


@record()
class Freedom:
    held: Floats
    """Columns of movements (x, y, turning) that the bracing resists."""
    loose: Floats
    """Rows of directions in plan that it does not."""
    turns: bool

    @property
    def complete(self) -> bool:
        return not (self.turns or len(self.loose))


def freedom_of(lines: Floats, radius: float) -> Freedom:
    """Each row of `lines` is the force (x, y) and the torque of a unit force in one brace."""
    strength, directions = np.linalg.eigh(lines[:, :2].T @ lines[:, :2])
    held = directions[:, strength > ASKEW]
    along = lines[:, :2] @ held
    levers = lines[:, 2] - along @ np.linalg.solve(along.T @ along, along.T @ lines[:, 2])
    turns = bool(np.linalg.norm(levers) < LEVER * radius)
    movements = np.vstack((held, np.zeros(held.shape[1])))
    return Freedom(
        movements if turns else np.column_stack((movements, [0, 0, 1])), directions[:, strength <= ASKEW].T, turns
    )


def shares(lines: Floats, k: Floats, freedom: Freedom) -> Floats:
    """The force in each brace (rows) from a unit force along x, one along y and a unit torque."""
    moved = lines @ freedom.held
    forces = k[:, None] * moved
    return np.asarray(forces @ np.linalg.solve(moved.T @ forces, freedom.held.T))


def slab_turning(slab: Member) -> float:
    """Against the turning of a column, from one side: 6 E I / l of a strip 0.3 l wide."""
    t = slab.shape.thickness * slab.build_up.core_share if isinstance(slab.shape, Plate) else 0.0
    return 6 * slab.material.E * 0.3 * t**3 / 12
