"""Gathers the forces that the storeys leave in members, and adds them to what each carries."""

from collections import defaultdict
from dataclasses import dataclass, field, replace

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.actions import CASES
from loadpath.model.building import Member
from loadpath.model.conditions import Note
from loadpath.model.envelope import Envelope
from loadpath.model.forces import BarForces, Carried
from loadpath.model.plan import at_level
from loadpath.model.shapes import Bar
from loadpath.model.sway import BaseSway, Pier, Sway, WallSway
from loadpath.solvers.beams import solve
from loadpath.takedown.horizontal.actions import ROWS
from loadpath.takedown.horizontal.holders import Holder, Kind
from loadpath.takedown.horizontal.plates import pressed, swayed
from loadpath.takedown.horizontal.stacks import Arm


def size(effects: Floats) -> Floats:
    """The worse of the two axes with the thrusts, for each case, without the dust of rounding."""
    return np.asarray((abs(effects[:2]).max(axis=0) + abs(effects[2])).round(9))


def _size_in_plan(vectors: Floats) -> Floats:
    return size(np.linalg.norm(vectors, axis=0))


@dataclass(eq=False, slots=True)
class SwayEffects:
    """On one member, with their signs."""

    piers: list[tuple[Holder, Floats, Floats]] = field(default_factory=list)
    """Each with its shear and its moment."""
    axial: list[tuple[float, Floats]] = field(default_factory=list)
    """In a column, each from a level downwards."""
    diagonal: list[tuple[Holder, Floats]] = field(default_factory=list)
    bending: list[tuple[Holder, Floats]] = field(default_factory=list)
    """The shear in a column, or in the leg of the portal that this beam belongs to."""
    turned: list[tuple[Arm, Floats]] = field(default_factory=list)
    """The moment from a column that sways, in a beam or slab that is cast with it."""
    standing: list[tuple[Floats, Floats]] = field(default_factory=list)
    """On a beam or a floor: a point in plan where a wall or a bay ends on it, and the vertical force there."""
    base: Floats | None = None
    """Force along x and y, moment along x and y, and vertical force."""
    sway: Sway = field(default_factory=Sway)
    notes: dict[Note, None] = field(default_factory=dict)

    def at_base(self) -> Floats:
        if self.base is None:
            self.base = np.zeros((5, ROWS, CASES))
        return self.base

    def added_to(self, carried: Carried, member: Member) -> Carried:
        forces = carried.forces
        if forces and isinstance(member.shape, Bar):
            forces = self._with_bending(self._with_axial(forces, member.shape), member.shape, carried)
            forces = self._with_standing(self._with_turning(forces, member.shape), member.shape)
        sway = replace(self.sway, wall=self._wall(), base=self._base())
        if self.turned and carried.plate:
            carried = replace(carried, plate=swayed(carried.plate, [(arm.point, size(M)) for arm, M in self.turned]))
        if self.standing and carried.plate and not carried.forces:
            seats = [each.bearing for each in carried.reactions]
            carried = replace(carried, plate=pressed(carried.plate, [(p, size(N)) for p, N in self.standing], seats))
        return replace(carried, forces=forces, sway=sway, notes=(*carried.notes, *self.notes))

    def _wall(self) -> WallSway | None:
        if not self.piers:
            return None
        piers = tuple(
            Pier(
                start=at_level(pier.start, pier.bottom),
                end=at_level(pier.end, pier.bottom),
                length=pier.length,
                bottom=pier.bottom,
                top=pier.top,
                shear=size(V),
                moment=size(M),
            )
            for pier, V, M in self.piers
        )
        foot = min(pier.bottom for pier in piers)
        V, M = np.sum([(V, M) for pier, V, M in self.piers if pier.bottom < foot + 1e-3], axis=0)
        return WallSway(piers=piers, shear=size(V), moment=size(M), sheathing=self.piers[0][0].kind is Kind.SHEATHING)

    def _base(self) -> BaseSway | None:
        if self.base is None:
            return None
        forces = self.base[:2].reshape(2, -1)
        largest = forces[:, np.linalg.norm(forces, axis=0).argmax()]
        return BaseSway(
            force=_size_in_plan(self.base[:2]),
            moment=_size_in_plan(self.base[2:4]),
            direction=largest / np.linalg.norm(largest) if largest.any() else np.array([1.0, 0.0]),
            vertical=size(self.base[4]),
        )

    def _with_axial(self, forces: BarForces, bar: Bar) -> BarForces:
        if self.diagonal:
            N = np.max([size(each) for _, each in self.diagonal], axis=0)[:, None]
            pushed = self.diagonal[0][0].kind is not Kind.ROD
            return replace(forces, N=Envelope(forces.N.high + N * pushed, forces.N.low - N))
        if not self.axial:
            return forces
        z = bar.start[2] + forces.x * bar.direction[2]
        below = np.array([z <= level + 1e-3 for level, _ in self.axial], dtype=float)
        N = size(np.tensordot(np.array([each for _, each in self.axial]), below, (0, 0)))
        return replace(forces, N=forces.N.widened(N))

    def _with_standing(self, forces: BarForces, bar: Bar) -> BarForces:
        """The two ends of one wall push opposite ways, so they are added with their signs."""
        spans = [span for span in forces.spans if not span.cantilever]
        V, M = np.zeros((2, ROWS, CASES, len(forces.x)))
        for point, N in self.standing:
            at = np.clip([(point - bar.start[:2]) @ bar.direction[:2] / (1 - bar.direction[2] ** 2)], 0, bar.length)
            if spans and any(span.start < at[0] < span.end for span in forces.spans):
                unit = solve(np.unique([(span.start, span.end) for span in spans]), at, at, forces.x)
                V, M = V + np.multiply.outer(N, unit.V[0]), M + np.multiply.outer(N, unit.M[0])
        if not M.any():
            return forces
        return replace(forces, V_z=forces.V_z.widened(size(V)), M_y=forces.M_y.widened(size(M)))

    def _with_turning(self, forces: BarForces, bar: Bar) -> BarForces:
        """Each span beside the column takes its share, and is bent in double curvature."""
        V, M = np.zeros((2, CASES, len(forces.x)))
        for arm, moment in self.turned:
            away = np.abs(forces.x - float(bar.station(arm.point)))
            for span in arm.spans:
                at_end = size(moment) / span / sum(1 / each for each in arm.spans)
                M = np.maximum(M, np.outer(at_end, (1 - 2 * away / span).clip(min=0)))
                V = np.maximum(V, np.outer(2 * at_end / span, away <= span))
        return replace(forces, V_z=forces.V_z.widened(V), M_y=forces.M_y.widened(M)) if self.turned else forces

    def _with_bending(self, forces: BarForces, bar: Bar, carried: Carried) -> BarForces:
        if not self.bending:
            return forces
        points = bar.start + np.outer(forces.x, bar.direction)
        extra: dict[str, Floats] = defaultdict(lambda: np.zeros((CASES, len(points))))
        for leg, shear in self.bending:
            h = leg.top - leg.bottom
            if bar.upright:
                up = (points[:, 2] - leg.bottom) / h
                V = ((up > -1e-3) & ((up < 1 + 1e-3) | (leg.kind is Kind.PORTAL))).astype(float)
                M = V * h * abs(up - leg.foot_share)
            else:
                span = max(carried.framing.frame.span if carried.framing else 0.0, bar.length)
                away = np.linalg.norm(points[:, :2] - leg.start, axis=1)
                V, M = (away <= span) * 2 * h / span, h * (1 - 2 * away / span).clip(0)
            strong = abs(bar.across[:2] @ leg.direction) < 0.7
            for name, shape in zip(("V_z", "M_y") if strong else ("V_y", "M_z"), (V, M), strict=True):
                extra[name] = np.maximum(extra[name], np.outer(size(shear), shape))
        return replace(
            forces,
            V_y=forces.V_y.widened(extra["V_y"]),
            V_z=forces.V_z.widened(extra["V_z"]),
            M_y=forces.M_y.widened(extra["M_y"]),
            M_z=forces.M_z.widened(extra["M_z"]),
        )
