"""The lengths over which a post or a stud can buckle, where they are not those between its levels."""

from collections.abc import Iterable
from math import hypot, pi, sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.subject import SolvedBar
from loadpath.model.building import Role
from loadpath.model.conditions import Assumption, Need, Note, Requirement
from loadpath.model.forces import Span
from loadpath.model.frames import Framing
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.records import record
from loadpath.surroundings.holds import ALIGNED, ASKEW, past_noggings, wall_plane

SWAYS = "Its frame sways, so it buckles in that plane as a column with a pinned foot and a free head."
FASTENED = "It must be fastened to {sheathing}, which holds it in the wall's plane."
UNSHEATHED = "The model shows no sheathing on this row of studs. It must have some, to hold them in line."
IN_SWAY = Note("Its storey sways so easily that its buckling length is the one at which the building buckles.")
NOGGINGS = Note("It is taken as pinned. Noggings and ties hold it only along them.")


@record(eq=True)
class PostLengths:
    """About each axis, one for each span. None leaves the span's own."""

    y: tuple[float | None, ...]
    z: tuple[float | None, ...]
    note: Note | None = None


def upright_lengths(solved: SolvedBar, spans: list[Span]) -> PostLengths:
    bar, framing = solved.bar, solved.carried.framing
    if framing:
        return _swaying(solved, framing, spans)
    y, z = past_noggings(solved, spans, bar.up), past_noggings(solved, spans, bar.across)
    if solved.carried.sway and solved.carried.sway.lengths:
        y, z = _in_sway(solved, spans, bar.up, y), _in_sway(solved, spans, bar.across, z)
        return PostLengths(y, z, IN_SWAY)
    if solved.member.role is Role.STUD and (wall := wall_plane(solved)):
        direction, sheathing = wall
        held, about_z = (0.0,) * len(spans), abs(direction @ bar.across[:2]) > ALIGNED
        key = keys.BUCKLING_LENGTH_Z if about_z else keys.BUCKLING_LENGTH_Y
        name = None if sheathing is None else solved.name_of(sheathing)
        note = Requirement(Need.RESTRAINT, FASTENED if name else UNSHEATHED, settled_by={key: 0.0}, sheathing=name)
        return PostLengths(y, held, note) if about_z else PostLengths(held, z, note)
    return PostLengths(y, z, NOGGINGS if any(y + z) else None)


def _in_sway(
    solved: SolvedBar, spans: list[Span], way: Floats, held: tuple[float | None, ...]
) -> tuple[float | None, ...]:
    assert solved.carried.sway
    lengths = []
    for span, own in zip(spans, held, strict=True):
        z = float(solved.bar.at((span.start + span.end) / 2)[2])
        found = (
            l
            for along, low, high, l in solved.carried.sway.lengths
            if low <= z <= high and abs(along @ way[:2]) > ASKEW
        )
        longest = max(found, default=0.0)
        lengths.append(round(longest, 4) if longest > (own or span.length) else own)
    return tuple(lengths)


def length_taken(solved: SolvedBar, key: Key[float], lengths: Iterable[float | None]) -> float | None:
    """The buckling length to give in a note. None where the spans have no one length."""
    if solved.settings.states(key):
        return solved.settings.peek(key)
    distinct = {length and round(length, 3) for length in lengths}
    return distinct.pop() if len(distinct) == 1 else None


def l_ef_sway(h: float, EI_column: float, s: float, EI_beam: float) -> float:
    """Of a column with a pinned foot, whose head a beam of length `s` to its point of contraflexure keeps upright.

    It adds the flexibility of the column to that of the spring 3 EI / s, which errs on the safe side.
    """
    return h * sqrt(4 + pi**2 * EI_column * s / (3 * EI_beam * h))


def _swaying(solved: SolvedBar, framing: Framing, spans: list[Span]) -> PostLengths:
    bar, frame, unchanged = solved.bar, framing.frame, (None,) * len(spans)
    joined = {index for each in framing.joints for index in each.joint.members}
    beams = [
        (member.shape, member.material.E)
        for member in (solved.building.members[index] for index in sorted(joined))
        if isinstance(member.shape, Bar) and not member.shape.upright
    ]
    if not frame.sways or not beams or not solved.carried.reactions:
        return PostLengths(unchanged, unchanged)
    beam, E = max(beams, key=lambda each: round(each[0].length, 3))
    s = frame.span / 2 * hypot(1, beam.gradient)

    def about(axis: Floats, I: float) -> tuple[float | None, ...]:
        if frame.normal is not None and abs(frame.normal[:2] @ axis[:2]) < ASKEW:
            return unchanged
        l_ef = l_ef_sway(bar.length, solved.member.material.E * I, s, E * _spring_inertia(beam, bar, s))
        return tuple(round(l_ef * share, 6) for share in _load_shares(solved, spans))

    y, z = about(bar.across, bar.section.I_y), about(bar.up, bar.section.I_z)
    also = {keys.BUCKLING_LENGTH_Z: length_taken(solved, keys.BUCKLING_LENGTH_Z, z)}
    l_y = length_taken(solved, keys.BUCKLING_LENGTH_Y, y)
    return PostLengths(y, z, Assumption(keys.BUCKLING_LENGTH_Y, l_y, SWAYS, also=also))


def _spring_inertia(beam: Bar, column: Bar, s: float) -> float:
    """The I of an even beam that turns as much under a moment at the column's end of it."""
    if not (beam.drawn and beam.drawn.tapered):
        return beam.section.I_y
    t = np.linspace(0, 1, 41)
    at_start = np.linalg.norm((beam.start - column.end)[:2]) < np.linalg.norm((beam.end - column.end)[:2])
    x, m = t * min(s, beam.length), 1 - t
    stiffer = np.maximum(beam.drawn.depth(x if at_start else beam.length - x) / beam.section.h, 1) ** 3
    return float(beam.section.I_y * (m**2).sum() / (m**2 / stiffer).sum())


def _load_shares(solved: SolvedBar, spans: list[Span]) -> list[float]:
    """All spans buckle at once, so each length goes with the root of the mean force over the span's own.

    The mean is weighted by the square of the slope in sway, which is greatest at the foot (Rayleigh).
    """
    x, table = solved.forces.x, np.maximum(solved.forces.N.highest(solved.actions.ultimate.factors), 0)
    if table.max() <= 0:
        return [1.0] * len(spans)
    N, t = table[table.max(axis=1).argmax()], np.linspace(0, 1, 41)
    along, weights = np.interp(t * solved.bar.length, x, N), np.cos(pi * t / 2) ** 2
    mean = max(float(np.average(along, weights=weights)), float(along.mean()))
    inside = [np.interp(np.linspace(span.start, span.end, 21)[1:-1], x, N).max() for span in spans]
    return [sqrt(mean / max(each, 0.05 * mean)) if mean else 1.0 for each in inside]
