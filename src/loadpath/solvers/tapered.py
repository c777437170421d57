"""A rod whose depth varies, by integrating its strains from its start."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from loadpath.arrays import Floats
from loadpath.records import record
from loadpath.solvers.rods import DOWN, Rod, RodEffects

CELLS = 96
MIDDLES = (np.arange(CELLS) + 0.5) / CELLS


@record(kw_only=True, slots=False)
class TaperedRod(Rod):
    """Its stiffnesses are those of the least section, and `deeper` is its depth over that at the `MIDDLES`."""

    deeper: Floats

    @cached_property
    def stiffness(self) -> Floats:
        return self._balanced @ np.linalg.solve(self._flexibility, np.hstack([-self._rigid, np.eye(6)]))

    def end_loads(self, a: Floats) -> Floats:
        # Those of an even rod are in balance with the force, so only a set in balance with itself is missing.
        even = super().end_loads(a)
        gap = self._strained(np.zeros((6, len(a))), a, np.eye(len(a)), np.array([self.length]))[:, 0]
        return np.asarray(even + self._balanced @ (np.linalg.solve(self._flexibility, gap) - even[:6]))

    def _under(self, u: Floats, a: Floats, sizes: Floats, x: Floats) -> RodEffects:
        effects, s = super()._under(u, a, sizes, x), x[:, None]
        u_x, u_y, u_z, *_ = self._strained(effects.ends, a, sizes, x)
        return replace(effects, u_x=u[0] + u_x, u_y=u[1] + u[5] * s + u_y, u_z=u[2] - u[4] * s + u_z)

    @cached_property
    def _rigid(self) -> Floats:
        """How its end follows its start when nothing strains."""
        follows = np.eye(6)
        follows[1, 5], follows[2, 4] = self.length, -self.length
        return follows

    @cached_property
    def _balanced(self) -> Floats:
        """The forces on both ends from those on its start."""
        return np.vstack([np.eye(6), -np.linalg.inv(self._rigid).T])

    @cached_property
    def _flexibility(self) -> Floats:
        return self._strained(np.eye(6), np.zeros(0), np.zeros((0, 6)), np.array([self.length]))[:, 0]

    def _strained(self, f: Floats, a: Floats, sizes: Floats, x: Floats) -> Floats:
        """The six movements that strain adds at each place `x`, under the forces `f` on its start and its loads."""
        cell, s, deeper = self.length / CELLS, self.length * MIDDLES[:, None], self.deeper[:, None]
        p_x, p_y, p_z = self.axes @ DOWN
        force, moment = np.clip((s - a) / cell + 0.5, 0, 1) @ sizes, np.maximum(s - a, 0) @ sizes
        shortening, twist = (f[0] + p_x * force) / (self.EA * deeper), f[3] / (self.GI_t * deeper)
        about_y = (f[4] + f[2] * s + p_z * moment) / (self.EI_y * deeper**3)
        about_z = (-f[5] + f[1] * s + p_y * moment) / (self.EI_z * deeper)
        beyond = x[:, None] - s.T + cell / 2
        once = np.clip(beyond, 0, cell)
        twice = once * (beyond - once / 2)
        return np.array(
            [-once @ shortening, twice @ about_z, twice @ about_y, -once @ twist, -once @ about_y, once @ about_z]
        )
