"""Equal timbers that touch side by side, and so share their load."""

from dataclasses import replace

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.model.building import WEIGHT_ROLES
from loadpath.model.conditions import Notes, Question
from loadpath.model.envelope import Envelope
from loadpath.model.forces import BarForces
from loadpath.model.sections import Form
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.units import MM

TOUCHING = 5 * MM
SAME_END = 60 * MM
PAST_A_JUMP = 1e-6


def with_shared_load(solved: SolvedBar) -> tuple[SolvedBar, Notes]:
    """The bar with an equal share of the forces in all its plies, and held by whatever holds any of them."""
    plies = _plies(solved)
    if len(plies) == 1:
        return solved, ()
    all_carried = [solved.run.carried[index] for index in plies]
    forces = _mean(solved.forces, [each.forces for each in all_carried if each.forces])
    incoming = tuple(transfer for each in all_carried for transfer in each.loading.incoming)
    carried = replace(solved.carried, forces=forces, loading=replace(solved.carried.loading, incoming=incoming))
    shared = Subject(run=solved.run, member=solved.member, carried=carried).solved
    wording = (
        "It is one of {plies} equal timbers side by side, which must be fastened together to share their load equally."
    )
    return (shared, (Question(keys.BUILT_UP, True, wording, plies=len(plies)),)) if shared else (solved, ())


def _plies(solved: SolvedBar) -> list[int]:
    found, members = [solved.member.index], solved.building.members
    if solved.bar.section.form is not Form.RECTANGLE or not _may_share(solved, found[0]):
        return found
    if solved.settings[keys.BUILT_UP] is False:
        return found
    for index in found:
        ply = members[index].shape
        if isinstance(ply, Bar):
            middle = (ply.z_min + ply.z_max) / 2
            near = solved.run.neighbours.within(ply.footprint, middle, middle, TOUCHING)
            found += [other for other in near if other not in found and _is_next_ply(solved, ply, other)]
    return sorted(found)


def _may_share(solved: SolvedBar, index: int) -> bool:
    return solved.building.members[index].role not in WEIGHT_ROLES and solved.run.carried[index].framing is None


def _is_next_ply(solved: SolvedBar, ply: Bar, index: int) -> bool:
    member, forces = solved.building.members[index], solved.run.carried[index].forces
    other, section = member.shape, ply.section
    if not (isinstance(other, Bar) and forces and other.prismatic and ply.prismatic):
        return False
    if member.settings.peek(keys.BUILT_UP) is False or not _may_share(solved, index):
        return False
    if other.section.name != section.name or member.material != solved.member.material:
        return False
    if abs(other.length - ply.length) > 2 * SAME_END or other.up @ ply.up < 0.999:
        return False
    offsets = np.abs(np.array([other.start - ply.start, other.end - ply.end]) @ np.array([ply.across, ply.up]).T)
    along = abs((other.start - ply.start) @ ply.direction)
    if np.abs(offsets - (section.b, 0)).max() > TOUCHING or along > SAME_END:
        return False
    own, theirs = (
        np.array([(span.start, span.end) for span in each.spans if span.length > 2 * SAME_END])
        for each in (solved.forces, forces)
    )
    return own.shape == theirs.shape and bool(np.abs(own - theirs).max(initial=0) <= SAME_END)


def _mean(own: BarForces, plies: list[BarForces]) -> BarForces:
    """At the stations of all the plies, each taken twice so that every jump is kept."""
    places = np.unique(np.concatenate([ply.x for ply in plies]).round(6))
    places = places[(places >= own.x[0] - 1e-6) & (places <= own.x[-1] + 1e-6)]
    beside = np.add.outer(places, (-PAST_A_JUMP, PAST_A_JUMP)).ravel()

    def mean(tables: list[Floats]) -> Floats:
        read = [[np.interp(beside, ply.x, row) for row in table] for ply, table in zip(plies, tables, strict=True)]
        return np.asarray(np.mean(read, axis=0))

    def shared(name: str) -> Envelope:
        envelopes: list[Envelope] = [getattr(ply, name) for ply in plies]
        return Envelope(mean([each.high for each in envelopes]), mean([each.low for each in envelopes]))

    effects = {name: shared(name) for name in ("N", "V_y", "V_z", "M_y", "M_z", "w_bending", "w_shear")}
    return BarForces(x=places.repeat(2), spans=own.spans, reactions=own.reactions, **effects)
