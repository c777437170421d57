"""What was assumed of a frame, with the forces that follow from it."""

from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.graph.frames.touching import bar_of
from loadpath.model.actions import FLOOR_CASES, SNOW_CASES, Case
from loadpath.model.arrays import Floats
from loadpath.model.building import Member
from loadpath.model.conditions import Note, OldNote
from loadpath.model.envelope import Envelope
from loadpath.model.frames import Framing
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.units import MM

LEAST = 0.05  # anything less would be shown as 0.0
ROOF_CASES = [Case.H, Case.H_POINT, *SNOW_CASES]
SWAY = OldNote(
    "sway",
    "The frame can sway, which is not checked: its columns are taken to buckle between their ends. "
    "If nothing else braces it, set `buckling_length_y_m` and `buckling_length_z_m`.",
    condition=True,
)
SWAY_LENGTH = OldNote(
    "sway",
    "The frame can sway, and the columns on its supports are checked with their buckling length in sway. "
    "The moments that sway adds to its beams and joints are not included.",
    condition=True,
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
        yield OldNote("thrust", f"{name} must resist a horizontal thrust of {H:.1f} kN from it (characteristic).", True)
    if moment and (M := size_of(moment)) >= LEAST:
        yield OldNote("fixity", f"{name} must keep it from turning, against {M:.1f} kNm (characteristic).", True)


def _timber_joint_notes(member: Member, framing: Framing) -> Iterator[Note]:
    """The forces are left to the connection checks, which give design values."""
    if kinds := sorted({"rigid" if member.index in each.joint.rigid else "pinned" for each in framing.joints}):
        text = f"Its joints in the {framing.frame.kind} are taken as {' and '.join(kinds)}. `joints` changes this."
        yield OldNote("joints", text)


def _joint_notes(member: Member, framing: Framing, members: Sequence[Member]) -> Iterator[Note]:
    frame = framing.frame
    pins = [size_of(each.force) for each in framing.joints if member.index not in each.joint.rigid]
    if pins:
        text = (
            f"Its joints in the {frame.kind} are taken as pinned, and must carry up to {max(pins):.1f} kN "
            "(characteristic). `joints` changes this."
        )
        yield OldNote("joints", text, condition=True)
    for each in framing.joints:
        if member.index in each.joint.rigid:
            others = [members[i].element for i in sorted(each.joint.rigid) if members[i].element is not member.element]
            where = f"Its joint with {others[0].label}" if others else "The bend between its straight pieces"
            text = (
                f"{where} is taken as rigid, and must carry {size_of(each.moment):.1f} kNm "
                f"with {size_of(each.force):.1f} kN (characteristic). `joints` changes this."
            )
            yield OldNote("moment_joint", text, condition=True)


def frame_notes(member: Member, framing: Framing, members: Sequence[Member]) -> Iterator[Note]:
    frame = framing.frame
    timber = member.material.family in TIMBER_BARS
    yield from _timber_joint_notes(member, framing) if timber else _joint_notes(member, framing, members)
    if (T := float(characteristic(framing.T).max())) >= LEAST:
        yield OldNote("torsion", f"It must carry a torque of {T:.1f} kNm (characteristic), which is not checked.", True)
    if frame.joints and (sag := float(characteristic(framing.sag).max())) >= MM / 2:
        text = (
            f"With the whole {frame.kind}, which spans {frame.span:.1f} m, it deflects {sag / MM:.0f} mm "
            "(characteristic, without creep or joint slip). Only its own bending is checked against a limit."
        )
        if timber or member.material.family is Family.STEEL:  # their checks give the deflection
            text = (
                f"The deflection of the whole {frame.kind} is checked without shear strain or the slip of its joints."
            )
        yield OldNote("frame_deflection", text, condition=True)
    if frame.sways:
        yield SWAY_LENGTH if _has_sway_length(member, framing, members) else SWAY


def _has_sway_length(member: Member, framing: Framing, members: Sequence[Member]) -> bool:
    """A column gets one if it stands on a support and meets a beam. A beam needs none."""
    if not bar_of(member).upright:
        return True
    stands = any(support.bearing.carried == member.index for support in framing.frame.supports)
    return stands and any(not bar_of(members[i]).upright for each in framing.joints for i in each.joint.members)
