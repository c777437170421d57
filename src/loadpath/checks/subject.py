"""A member in its building, as the first step of a procedure sees it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.combinations import Actions, Cases, cases_on
from loadpath.checks.inputs import Known
from loadpath.memo import per_run
from loadpath.model.building import Role
from loadpath.model.envelope import Envelope
from loadpath.model.forces import BarForces
from loadpath.model.materials import Material
from loadpath.model.sections import Section
from loadpath.model.shapes import Bar, Elevation
from loadpath.rules import Rules
from loadpath.surroundings.scene import LoadedScene, PlacedBar, PlacedMember

T = TypeVar("T")


@dataclass(frozen=True, eq=False)
class Run(LoadedScene):
    """What all the checks of one building share."""

    basis: Basis
    known: Known = field(default_factory=Known)

    @property
    def rules(self) -> Rules:
        return self.basis.rules

    def subject(self, index: int) -> "Subject":
        return Subject(scene=self, member=self.building.members[index], carried=self.carried[index])


@dataclass(frozen=True, eq=False, kw_only=True)
class Subject(PlacedMember):
    scene: Run

    @property
    def run(self) -> Run:
        return self.scene

    @property
    def basis(self) -> Basis:
        return self.run.basis

    @property
    def rules(self) -> Rules:
        return self.run.basis.rules

    @cached_property
    def solved(self) -> "SolvedBar | None":
        """None unless it is a bar whose forces were found."""
        bar, forces = self.member.shape, self.carried.forces
        if not isinstance(bar, Bar) or forces is None or not len(forces.x):
            return None
        reactions = np.concatenate((forces.reactions.high, forces.reactions.low), axis=1)
        if (cases := _acting(_along(forces), reactions.astype(float).tobytes())) is None:
            return None
        actions = self.basis.combiner.actions(cases)
        return SolvedBar(
            scene=self.scene, member=self.member, carried=self.carried, bar=bar, forces=forces, actions=actions
        )

    @property
    def as_bar(self) -> "SolvedBar":
        """For the procedures of bars, which are given no other member."""
        assert self.solved
        return self.solved

    def shared(self, find: Callable[[Any], T]) -> T:
        """What a function finds for this member, found once for all its procedures."""
        found: dict[object, T] = self.__dict__.setdefault("_shared", {})
        if find not in found:
            found[find] = find(self)
        return found[find]

    def actions_on(self, *effects: Floats) -> Actions:
        return self.basis.actions_on(*effects)


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class LoadedBar:
    """A bar and its forces with no place in the building, so that equal bars are equal inputs."""

    basis: Basis
    role: Role
    material: Material
    section: Section
    length: float
    upright: bool
    sine: float
    """Of its slope, from 0 to 1."""
    gradient: float
    prismatic: bool
    drawn: Elevation | None
    forces: BarForces
    actions: Actions

    @property
    def rules(self) -> Rules:
        return self.basis.rules


@dataclass(frozen=True, eq=False, kw_only=True)
class SolvedBar(PlacedBar, Subject):
    scene: Run
    actions: Actions

    @cached_property
    def loaded(self) -> LoadedBar:
        bar = self.bar
        return LoadedBar(
            basis=self.basis,
            role=self.member.role,
            material=self.member.material,
            section=bar.section,
            length=bar.length,
            upright=bar.upright,
            sine=abs(bar.direction.item(2)),
            gradient=bar.gradient,
            prismatic=bar.prismatic,
            drawn=bar.drawn,
            forces=self.forces,
            actions=self.actions,
        )


def all_effects(forces: BarForces) -> Floats:
    """Every envelope side by side, one row a `Case`."""
    return np.concatenate(_sides((*_along(forces), forces.reactions)), axis=1)


def _sides(envelopes: tuple[Envelope, ...]) -> list[Floats]:
    return [side for envelope in envelopes for side in (envelope.high, envelope.low)]


def _along(forces: BarForces) -> tuple[Envelope, ...]:
    return (
        forces.N,
        forces.V_y,
        forces.V_z,
        forces.M_y,
        forces.M_z,
        forces.w_bending,
        forces.w_shear,
        *filter(None, [forces.T]),
    )


@per_run(512)
def _acting(envelopes: tuple[Envelope, ...], reactions: bytes) -> Cases | None:
    """None if a force is not finite. The take-down gives equal beams the very same envelopes."""
    sides = _sides(envelopes)
    effects = np.concatenate([*sides, np.frombuffer(reactions).reshape(len(sides[0]), -1)], axis=1)
    return cases_on(effects) if np.isfinite(effects).all() else None
