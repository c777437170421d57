"""The horizontal forces and moments on a foundation."""

from dataclasses import dataclass

import numpy as np

from loadpath.checks.basis import Basis
from loadpath.checks.subject import Subject
from loadpath.model.actions import Case
from loadpath.model.building import Role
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
