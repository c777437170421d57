"""The joints of a bar that are not plain bearing, and the design forces on each."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from loadpath.checks.combinations import DURATIONS
from loadpath.checks.subject import SolvedBar
from loadpath.eurocode.en1995.connections.groups import F_r_d
from loadpath.model.arrays import Floats, Indices
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.envelope import Envelope
from loadpath.model.frames import Frame, FrameKind, JointForces
from loadpath.model.shapes import Bar

LEAST = 0.05
"""A smaller force or moment would be shown as 0.0."""
SAME_STATION = 1e-4
LEAST_FORCE = "the least force of EN 1995-1-1 9.2.1, in any direction"
LEAST_FORCE_ANGLES = np.radians([0, 30, 60, 90])


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Demand:
    """The sizes of the forces on one joint, one entry a combination."""

    title: str
    """What a sentence calls it. It names no neighbour, so that equal joints read alike."""
    others: tuple[int | None, ...]
    labels: tuple[str, ...]
    durations: Indices
    N: Floats
    V: Floats
    M: Floats
    sideways: Floats
    """Out of the joint's plane."""
    pulls: Floats
    """The part of N that can act towards the member's end."""
    turned: bool = False
    """Whether V lies along the section's y axis."""
    beyond_end: float | None = None
    """From the member's end to the line of a support in the side of another member."""
    incomplete: str = ""
    """What else acts on it."""

    @property
    def F(self) -> Floats:
        return np.asarray(np.sqrt(self.N**2 + self.V**2 + self.sideways**2))


def demands(solved: SolvedBar) -> list[Demand]:
    found = list(_at_supports(solved))
    if framing := solved.carried.framing:
        joints = [_in_frame(solved, framing.frame, each) for each in framing.joints]
        if framing.frame.kind is FrameKind.TRUSS:
            least = F_r_d(_overall_length(solved, framing.frame))
            joints = [_with_least_force(joint, least) for joint in joints]
        found += joints
    return [demand for demand in found if max(demand.F.max(), demand.M.max()) >= LEAST]


def _at_supports(solved: SolvedBar) -> Iterator[Demand]:
    bar, forces, ultimate = solved.bar, solved.forces, solved.actions.ultimate
    for column, transfer in enumerate(solved.carried.reactions):
        bearing = transfer.bearing
        if bearing.seat not in (Seat.SIDE, Seat.HUNG) and not bearing.built_in:
            continue
        F = forces.reactions.largest(ultimate.factors)[:, column]
        x = float(bar.station(bearing.centre))
        along, up, across = (abs(axis.item(2)) for axis in (bar.direction, bar.up, bar.across))
        M, incomplete = np.zeros_like(F), _restraint(solved, bearing)
        title = "hanging connection" if bearing.seat is Seat.HUNG else "connection to the side of its support"
        if bearing.built_in:
            M_y, M_z = (_at(solved, moment, x) for moment in (forces.M_y, forces.M_z))
            M, title = np.hypot(M_y, M_z), "built-in connection"
            incomplete = incomplete or ("a moment out of its plane" if M_z.max() >= LEAST else "")
        yield Demand(
            title=title,
            others=(bearing.carrier,),
            labels=ultimate.labels,
            durations=ultimate.durations,
            N=F * along,
            V=F * up,
            M=M,
            sideways=F * across,
            pulls=F * along,
            beyond_end=max(0.0, -x, x - bar.length) if bearing.seat is Seat.SIDE else None,
            incomplete=incomplete,
        )


def _restraint(solved: SolvedBar, bearing: Bearing) -> str:
    supports = solved.carried.framing.frame.supports if solved.carried.framing else ()
    held = any(each.bearing is bearing and (each.thrusts or each.clamped) for each in supports)
    return "the thrust or the fixing moment of a frame" if held else ""


def _at(solved: SolvedBar, effect: Envelope, x: float) -> Floats:
    """The largest size at the stations nearest to x."""
    distance = np.abs(solved.forces.x - x)
    sizes = effect.largest(solved.actions.ultimate.factors)
    return np.asarray(sizes[:, distance <= distance.min() + SAME_STATION].max(axis=1))


def _in_frame(solved: SolvedBar, frame: Frame, each: JointForces) -> Demand:
    bar, forces, ultimate = solved.bar, solved.forces, solved.actions.ultimate
    factors = ultimate.factors
    turned = frame.normal is not None and abs(float(frame.normal @ bar.up)) > abs(float(frame.normal @ bar.across))
    ends = [end for end in (0, -1) if abs(each.x - forces.x[end]) < SAME_STATION]
    if ends:
        # The member's own forces keep the patterns of load that belong together; those along x, y and z do not.
        N, V_z, V_y, M_y, M_z = (
            effect.largest(factors)[:, ends[0]] for effect in (forces.N, forces.V_z, forces.V_y, forces.M_y, forces.M_z)
        )
        pulls = np.maximum(-forces.N.lowest(factors)[:, ends[0]], 0)
    else:
        N, V_z, V_y = (_along(each.force, axis, factors, frame.normal) for axis in (bar.direction, bar.up, bar.across))
        M_y, M_z = (_along(each.moment, axis, factors) for axis in (bar.across, bar.up))
        pulls = N
    rigid = solved.member.index in each.joint.rigid
    M, M_out = (M_z, M_y) if turned else (M_y, M_z)
    skew = rigid and (frame.normal is None or bool(ends)) and M_out.max() >= LEAST
    return Demand(
        title=f"{'rigid' if rigid else 'pinned'} joint in the {frame.kind}",
        others=tuple(index for index in each.joint.members if index != solved.member.index),
        labels=ultimate.labels,
        durations=ultimate.durations,
        N=N,
        V=V_y if turned else V_z,
        M=(np.hypot(M, M_out) if skew else M) * rigid,
        sideways=V_z if turned else V_y,
        pulls=pulls,
        turned=turned,
        incomplete="a moment out of its plane" if skew else "",
    )


def _along(vector: Envelope, axis: Floats, factors: Floats, normal: Floats | None = None) -> Floats:
    """A bound on the size of a vector's component. With `normal`, the vector lies in the plane square to that."""
    if normal is not None:
        axis = axis - (axis @ normal) * normal
    high, low = vector.highest(factors) * axis, vector.lowest(factors) * axis
    return np.asarray(np.maximum(np.maximum(high, low).sum(axis=1), -np.minimum(high, low).sum(axis=1)))


def _overall_length(solved: SolvedBar, frame: Frame) -> float:
    bars = [shape for index in frame.members if isinstance(shape := solved.building.members[index].shape, Bar)]
    plan = np.array([end[:2] for bar in bars for end in (bar.start, bar.end)])
    farthest = plan[np.linalg.norm(plan - plan[0], axis=1).argmax()]
    return float(np.linalg.norm(plan - farthest, axis=1).max())


def _with_least_force(demand: Demand, F: float) -> Demand:
    along, across = F * np.cos(LEAST_FORCE_ANGLES), F * np.sin(LEAST_FORCE_ANGLES)
    none = np.zeros_like(along)
    return replace(
        demand,
        labels=demand.labels + (LEAST_FORCE,) * len(along),
        durations=np.append(demand.durations, [DURATIONS.index("short")] * len(along)),
        N=np.append(demand.N, along),
        V=np.append(demand.V, across),
        M=np.append(demand.M, none),
        sideways=np.append(demand.sideways, none),
        pulls=np.append(demand.pulls, along),
    )
