"""The horizontal forces and moments on a foundation."""

from dataclasses import dataclass

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Case
from loadpath.model.building import Role
from loadpath.model.shapes import Bar
from loadpath.model.sway import BaseSway


@dataclass(frozen=True, slots=True)
class DesignSway:
    """The greatest of each, acting either way."""

    H: float
    V: float
    M: float

    def __str__(self) -> str:
        return f"{self.H:.1f} kN sideways{f', {self.V:.1f} kN up or down' if self.V else ''} and {self.M:.1f} kNm"


def design_sway(basis: Basis, sway: BaseSway) -> DesignSway:
    factors = basis.actions_on(sway.force, sway.moment, sway.vertical).ultimate.factors
    return DesignSway(*(float((factors @ each).max()) for each in (sway.force, sway.vertical, sway.moment)))


def sway_at_underside(subject: Subject) -> BaseSway | None:
    """What wind and inclination bring there, acting either way."""
    return _at_underside(subject, subject.member.index)


def lowered(sway: BaseSway, depth: float, share: float = 1.0) -> BaseSway:
    force, moment = share * sway.force, share * (sway.moment + depth * sway.force)
    return BaseSway(force=force, moment=moment, direction=sway.direction, vertical=share * sway.vertical)


def _at_underside(subject: Subject, index: int, passed: frozenset[int] = frozenset()) -> BaseSway | None:
    """A footing with none of its own takes that of the footings on it, as it shares their weight."""
    members, carried = subject.building.members, subject.run.carried
    shape, sway = members[index].shape, carried[index].sway
    if sway and sway.base:
        return lowered(sway.base, shape.z_max - shape.z_min)
    parts = []
    for transfer in carried[index].loading.incoming:
        above = transfer.bearing.carried
        if members[above].role is not Role.FOOTING or above in passed:
            continue
        if found := _at_underside(subject, above, passed | {index}):
            total = sum(abs(each.loads.total[Case.G]) for each in carried[above].reactions)
            share = abs(transfer.loads.total[Case.G]) / total if total else 1.0
            parts.append(lowered(found, shape.z_max - shape.z_min, share))
    if not parts:
        return None
    force, moment, vertical = np.sum([(each.force, each.moment, each.vertical) for each in parts], axis=0)
    direction = max(parts, key=lambda each: each.force.sum()).direction
    return BaseSway(force=force, moment=moment, direction=direction, vertical=vertical)


def thrusts(subject: Subject) -> tuple[Floats, Floats]:
    """Of the frames that stand on it, each directed away from the middle of its frame, with one column a `Case`.

    They are the forces along x and y, and the moments at the underside that move the resultant along x and y.
    """
    H, M = np.zeros((2, CASES)), np.zeros((2, CASES))
    for transfer in subject.carried.loading.incoming:
        bearing = transfer.bearing
        above, bar = subject.run.carried[bearing.carried], subject.building.members[bearing.carried].shape
        if above.framing is None or above.forces is None or not isinstance(bar, Bar):
            continue
        supports, forces = above.framing.frame.supports, above.forces
        away = (bearing.centre - np.mean([each.centre for each in supports], axis=0))[:2]
        if not bearing.connection.thrusts or np.hypot(*away) < 1e-3:
            continue
        # What the bar brings to its foot, less the vertical reaction, is horizontal.
        near = np.abs(forces.x - float(bar.station(bearing.centre)))
        foot = near <= near.min() + 1e-6
        sizes = (np.maximum(f.high[:, foot], -f.low[:, foot]) for f in (forces.N, forces.V_y, forces.V_z))
        squared = np.sum([size**2 for size in sizes], axis=0).max(axis=1)
        thrust = np.sqrt((squared - transfer.loads.total[:CASES] ** 2).clip(min=0))
        force = np.outer(away / np.hypot(*away), thrust)
        H += force
        M += force * (bearing.centre[2] - subject.member.shape.z_min)
    return H, M
