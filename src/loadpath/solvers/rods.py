"""Straight rods in space: linear, and without shear strain.

Freedoms come in blocks of three, either movements or turns along the global axes. Rods that share a block of
movements but not one of turns are pinned to each other.
"""

from functools import cached_property

import numpy as np

from loadpath.arrays import Floats, Indices
from loadpath.records import record

BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]], dtype=np.float64)
SOFTENING = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30
"""Of a unit length, for the movement and the slope of each end."""
DOWN = np.array([0.0, 0.0, -1.0])


@record(kw_only=True, slots=False)
class Rod:
    start: Floats
    end: Floats
    up: Floats
    EA: float
    EI_y: float
    EI_z: float
    GI_t: float
    blocks: tuple[int, int, int, int]
    """The movements and the turns of its start, then those of its end."""
    arms: Floats
    """Rigid offsets from each of its two nodes to its own end."""

    @cached_property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @cached_property
    def axes(self) -> Floats:
        """Its x, y and z as rows."""
        x = (self.end - self.start) / self.length
        z = self.up - (self.up @ x) * x
        z = z / np.linalg.norm(z)
        return np.array([x, _crossing(z) @ x, z])

    @cached_property
    def freedoms(self) -> Indices:
        return np.asarray(3 * np.array(self.blocks)[:, None] + np.arange(3)).ravel()

    @cached_property
    def to_local(self) -> Floats:
        T = np.zeros((12, 12))
        for i in range(0, 12, 3):
            T[i : i + 3, i : i + 3] = self.axes
        T[0:3, 3:6] = -self.axes @ _crossing(self.arms[0])
        T[6:9, 9:12] = -self.axes @ _crossing(self.arms[1])
        return T

    @cached_property
    def stiffness(self) -> Floats:
        L = self.length
        k = np.zeros((12, 12))
        pull = np.array([[1.0, -1.0], [-1.0, 1.0]]) / L
        k[0::6, 0::6], k[3::6, 3::6] = self.EA * pull, self.GI_t * pull
        bend = BENDING / L**3
        for rows, EI, turn in (([1, 5, 7, 11], self.EI_z, L), ([2, 4, 8, 10], self.EI_y, -L)):
            scale = np.array([1.0, turn, 1.0, turn])
            k[np.ix_(rows, rows)] = EI * bend * np.outer(scale, scale)
        return k

    def end_loads(self, a: Floats) -> Floats:
        """The local loads on its ends that stand for a unit downward force at each distance `a` (columns)."""
        L, t = self.length, a / self.length
        p_x, p_y, p_z = self.axes @ DOWN
        near, far = 1 - 3 * t**2 + 2 * t**3, 3 * t**2 - 2 * t**3
        near_turn, far_turn = L * t * (1 - t) ** 2, -L * t**2 * (1 - t)
        first = [p_x * (1 - t), p_y * near, p_z * near, 0 * t, -p_z * near_turn, p_y * near_turn]
        return np.array([*first, p_x * t, p_y * far, p_z * far, 0 * t, -p_z * far_turn, p_y * far_turn])

    def along(self, moved: Floats, a: Floats, sizes: Floats, x: Floats) -> "RodEffects":
        """Under downward forces at `a`, given how the structure `moved` in each set of loads (columns)."""
        return self._under(self.to_local @ moved[self.freedoms], a, sizes, x)

    def by_cause(self, a: Floats, sizes: Floats, x: Floats) -> "RodEffects":
        """A column for a unit movement of each of its `freedoms`, and then those of `sizes` with its ends held."""
        u = np.hstack((self.to_local, np.zeros((12, sizes.shape[1]))))
        return self._under(u, a, np.hstack((np.zeros((len(a), 12)), sizes)), x)

    def _under(self, u: Floats, a: Floats, sizes: Floats, x: Floats) -> "RodEffects":
        """`u` has the movements of its ends, in its own axes."""
        f = self.stiffness @ u - self.end_loads(a) @ sizes
        p_x, p_y, p_z = self.axes @ DOWN
        lever = np.maximum(x[:, None] - a, 0.0)
        force, moment, bent = (lever > 0) @ sizes, lever @ sizes, lever**3 @ sizes / 6
        s = x[:, None]
        return RodEffects(
            ends=f,
            N=f[0] + p_x * force,
            V_y=f[1] + p_y * force,
            V_z=f[2] + p_z * force,
            T=f[3] + 0 * s,
            M_y=f[4] + f[2] * s + p_z * moment,
            M_z=-f[5] + f[1] * s + p_y * moment,
            u_x=u[0] - (f[0] * s + p_x * moment) / self.EA,
            u_y=u[1] + u[5] * s + (-f[5] * s**2 / 2 + f[1] * s**3 / 6 + p_y * bent) / self.EI_z,
            u_z=u[2] - u[4] * s + (f[4] * s**2 / 2 + f[2] * s**3 / 6 + p_z * bent) / self.EI_y,
        )


@record(kw_only=True)
class RodEffects:
    """In the rod's axes: a row a place, a column a set of loads. N is positive in compression, M_y in sagging."""

    ends: Floats
    """The twelve forces and moments that its nodes exert on it."""
    N: Floats
    V_y: Floats
    V_z: Floats
    T: Floats
    M_y: Floats
    M_z: Floats
    u_x: Floats
    u_y: Floats
    u_z: Floats


def _crossing(v: Floats) -> Floats:
    """The matrix of the cross product with `v` on the left."""
    return np.array([[0.0, -v[2], v[1]], [v[2], 0.0, -v[0]], [-v[1], v[0], 0.0]])
