"""What was assumed of a frame, with the forces that follow from it."""

from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.graph.frames.touching import bar_of
from loadpath.loads.applied import unless_stated
from loadpath.model.actions import FLOOR_CASES, SNOW_CASES, Case
from loadpath.model.building import Member
from loadpath.model.conditions import Answers, Need, Note, Requirement
from loadpath.model.envelope import Envelope
from loadpath.model.frames import Framing
from loadpath.model.materials import TIMBER_BARS
from loadpath.project import keys
from loadpath.units import MM

LEAST = 0.05  # anything less would be shown as 0.0
ROOF_CASES = [Case.H, Case.H_POINT, *SNOW_CASES]
SWAY = Requirement(
    Need.BRACING,
    "The frame can sway, which is not checked: its columns are taken to buckle between their ends. "
    "If nothing else braces it, state their buckling lengths.",
    settled_by={keys.BUCKLING_LENGTH_Y: None, keys.BUCKLING_LENGTH_Z: None},
)


def characteristic(envelope: Envelope) -> Floats:
    """The largest size at each place, with the permanent load, the floor loads and the worst roof load at once."""

    def worst(side: Floats) -> Floats:
        floors = np.maximum(side[list(FLOOR_CASES)].clip(0).sum(axis=0), side[Case.Q_POINT])
        return np.asarray(side[Case.G] + floors + side[ROOF_CASES].clip(0).max(axis=0))

    return np.maximum(worst(envelope.high), worst(-envelope.low))


def size_of(vector: Envelope) -> float:
    return float(np.linalg.norm(characteristic(vector)))


def restraint_notes(name: str, force: Envelope | None, moment: Envelope | None = None) -> Iterator[Note]:
    """For what holds the frame horizontally, or against turning."""
    if force and (H := size_of(force)) >= LEAST:
        wording = "Its fixing to {support} must take a thrust of {value:.1f} {unit} (characteristic)."
        yield Requirement(Need.THRUST, wording, H, "kN", support=name)
    if moment and (M := size_of(moment)) >= LEAST:
        wording = "Its fixing to {support} must take a moment of {value:.1f} {unit} (characteristic)."
        yield Requirement(Need.MOMENT, wording, M, "kNm", support=name)


def _joint_kinds(member: Member, framing: Framing) -> list[str]:
    return sorted({"rigid" if member.index in each.joint.rigid else "pinned" for each in framing.joints})


def _joints_taken(member: Member, framing: Framing) -> Answers:
    """The key has one value for all the joints of a member."""
    kinds = _joint_kinds(member, framing)
    return {} if member.settings.states(keys.JOINTS) else {keys.JOINTS: kinds[0] if len(kinds) == 1 else None}


def _timber_joint_notes(member: Member, framing: Framing) -> Iterator[Note]:
    """The forces are left to the connection checks, which give design values."""
    if kinds := " and ".join(_joint_kinds(member, framing)):
        wording = "Its joints in the {frame} are taken as {kinds}."
        yield unless_stated(member, _joints_taken(member, framing), wording, frame=framing.frame.kind, kinds=kinds)


def _joint_notes(member: Member, framing: Framing, members: Sequence[Member]) -> Iterator[Note]:
    taken = _joints_taken(member, framing)
    if pins := [size_of(each.force) for each in framing.joints if member.index not in each.joint.rigid]:
        wording = "Its joints in the {frame} are taken as pinned, and must carry up to {value:.1f} kN, characteristic."
        yield Requirement(Need.JOINT, wording, max(pins), "kN", taken, frame=framing.frame.kind)
    for each in framing.joints:
        if member.index in each.joint.rigid:
            others = [members[i].element for i in sorted(each.joint.rigid) if members[i].element is not member.element]
            where = f"Its joint with {others[0].label}" if others else "The bend between its straight pieces"
            wording = "{where} is taken as rigid, and must carry {value:.1f} {unit} with {F:.1f} kN, characteristic."
            yield Requirement(
                Need.JOINT, wording, size_of(each.moment), "kNm", taken, where=where, F=size_of(each.force)
            )


def frame_notes(member: Member, framing: Framing, members: Sequence[Member]) -> Iterator[Note]:
    frame = framing.frame
    timber = member.material.family in TIMBER_BARS
    yield from _timber_joint_notes(member, framing) if timber else _joint_notes(member, framing, members)
    if frame.joints and characteristic(framing.sag).max() >= MM / 2:
        yield Note(f"The deflection of the whole {frame.kind} is found without shear strain or the slip of its joints.")
    if frame.sways and not _has_sway_length(member, framing, members):
        yield SWAY


def _has_sway_length(member: Member, framing: Framing, members: Sequence[Member]) -> bool:
    """A column gets one if it stands on a support and meets a beam. A beam needs none."""
    if not bar_of(member).upright:
        return True
    stands = any(support.carried == member.index for support in framing.frame.supports)
    return stands and any(not bar_of(members[i]).upright for each in framing.joints for i in each.joint.members)
