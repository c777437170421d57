"""Lintels that stand in the wall that they carry.

The graph has such a lintel rest on the wall, and the wall takes the load over the opening to the same jambs. So the
lintel can be solved afterwards, under the load of the head, and nothing below the wall changes.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.limits import PARALLEL
from loadpath.model.actions import CASES, FLOOR_CASES, SNOW_CASES, Case, Loads
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Readiness
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.envelope import Envelope
from loadpath.model.forces import Carried, Transfer
from loadpath.model.plan import at_level, normal_to
from loadpath.model.shapes import Bar, Wall
from loadpath.model.wall_forces import WallSpan
from loadpath.takedown.beams import carry_beam
from loadpath.takedown.walls.face import MULLION
from loadpath.takedown.walls.flow import in_plane
from loadpath.takedown.walls.seats import JUST_BELOW, LONGEST_SEAT, concentrated, solid_at
from loadpath.takedown.walls.spreading import SPREAD, between

FIT = 0.055
HIGHEST = 0.305  # of its underside above the opening
LEAST_SEAT = 0.02
SLIGHT = 0.5  # kN


def load_lintels(member: Member, members: Sequence[Member], carried: list[Carried]) -> None:
    """Replaces in `carried` the entries of the wall and of its lintels."""
    wall, forces = member.shape, carried[member.index].wall
    assert isinstance(wall, Wall)
    if forces is None or not forces.heads or any(head.lintels for head in forces.heads):
        return
    resting = dict.fromkeys(transfer.bearing.carried for transfer in carried[member.index].loading.incoming)
    bars = [
        members[index] for index in resting if members[index].readiness is not Readiness.NEVER and carried[index].forces
    ]
    bars = [bar for bar in bars if carried[bar.index].framing is None]
    heads = [replace(h, lintels=tuple(bar.index for bar in bars if _is_over(bar, wall, h))) for h in forces.heads]
    lintels = dict.fromkeys(index for head in heads for index in head.lintels)
    if not lintels:
        return
    before = [transfer for index in lintels for transfer in carried[index].reactions]
    seats = [load for load in forces.concentrated if load.bearing.carried not in lintels]
    floors, slope = [panel.z_bottom for panel in forces.panels], SPREAD.get(member.material.family, 0.0)
    for index in lintels:
        own_heads = [head for head in heads if index in head.lintels]
        carried[index] = _loaded(members[index], member, own_heads, carried[index], before)
        for transfer in carried[index].reactions:
            carrier = transfer.bearing.carrier
            if carrier == member.index:
                seats += filter(None, [concentrated(wall, transfer, floors, slope)])
            elif carrier is not None and members[carrier].element is not member.element:
                had = (t.loads.total for t in before if (t.bearing.carried, t.bearing.carrier) == (index, carrier))
                gain = (transfer.loads.total - sum(had))[:CASES].clip(min=0)
                carried[carrier] = _with_gain(carried[carrier], members[carrier], gain, members[index], member)
    forces = replace(forces, heads=tuple(heads), concentrated=tuple(seats))
    carried[member.index] = replace(carried[member.index], wall=forces)


def _is_over(member: Member, wall: Wall, head: WallSpan) -> bool:
    bar = member.shape
    if not isinstance(bar, Bar) or abs(bar.direction[:2] @ wall.direction) < PARALLEL:
        return False
    first, last = np.sort(wall.station(np.array((bar.start, bar.end))))
    aside = abs(((bar.start + bar.end)[:2] / 2 - wall.start) @ normal_to(wall.direction))
    in_level = bar.z_max > head.level - FIT and bar.z_min < head.level + HIGHEST
    return bool(first < head.start + FIT and last > head.end - FIT and in_level and aside < wall.thickness / 2 + FIT)


def _loaded(
    lintel: Member, member: Member, heads: Sequence[WallSpan], carried: Carried, before: Sequence[Transfer]
) -> Carried:
    wall = member.shape
    assert isinstance(wall, Wall)
    piers = solid_at(wall, min(lintel.shape.z_min, *(head.level for head in heads)) - JUST_BELOW)
    piers = [(a, b) for a, b in piers if b - a > MULLION or a < FIT or b > wall.length - FIT]
    bearings = [
        seat
        for transfer in carried.reactions
        for seat in (
            _on_piers(transfer.bearing, wall, piers) if transfer.bearing.carrier == member.index else [transfer.bearing]
        )
    ] or [transfer.bearing for transfer in carried.reactions]
    incoming = list(carried.loading.incoming)
    for head in heads:
        ends = np.array((head.loads.start[0], head.loads.end[-1]))
        patch = shapely.LineString(ends[:, :2]).buffer(wall.thickness / 2, cap_style="flat")
        bearing = Bearing(
            carried=member.index,
            carrier=lintel.index,
            seat=Seat.ON_TOP,
            start=ends[0],
            end=ends[1],
            patch=patch.intersection(lintel.shape.footprint),
        )
        beds = (t for t in before if t.bearing.carrier == member.index and (t.bearing.start != t.bearing.end).any())
        laid = Loads.joined(t.loads for t in beds if t.bearing.carried in head.lintels)
        incoming.append(Transfer(bearing, _from_wall(wall, head, laid)))
    loaded = carry_beam(lintel, bearings, replace(carried.loading, incoming=tuple(incoming)))
    what = "the masonry and loads under the arch" if all(head.arches for head in heads) else "all that stands over it"
    note = Note(f"It is a lintel in {member.element.label}, and carries {what}.")
    return replace(loaded, notes=(*loaded.notes, note))


def _from_wall(wall: Wall, head: WallSpan, from_lintels: Loads) -> Loads:
    """One lintel's share of the head's load, less what the lintels themselves had laid along the head."""
    start, end = head.loads.start, head.loads.end
    values = head.loads.values - between(in_plane(wall, from_lintels), wall.station(start), wall.station(end))
    return Loads(start, end, values * (values.sum(axis=0) > 0) / len(head.lintels))


def _on_piers(bearing: Bearing, wall: Wall, piers: Sequence[tuple[float, float]]) -> Iterator[Bearing]:
    """A bearing that runs on over an opening, as the parts of it that have wall under them."""
    first, last = np.sort(wall.station(np.array((bearing.start, bearing.end)))).tolist()
    if last - first < LEAST_SEAT:
        yield bearing
        return
    for a, b in piers:
        start, end = max(a, first), min(b, last)
        if end - start > LEAST_SEAT:
            ends = wall.at(np.array((start, end)))
            patch = bearing.patch.intersection(shapely.LineString(ends).buffer(wall.thickness, cap_style="flat"))
            if end - start < LONGEST_SEAT:
                ends[:] = ends.mean(axis=0)
            points = at_level(ends, float(bearing.centre[2]))
            yield replace(bearing, start=points[0], end=points[1], patch=patch)


def _with_gain(carried: Carried, carrier: Member, gain: Floats, lintel: Member, member: Member) -> Carried:
    """The wall takes the load over its opening down itself, so another seat gets it only to be checked."""
    names = {"lintel": lintel.element.label, "wall": member.element.label}
    forces, F = carried.forces, float(gain[Case.G] + gain[list(FLOOR_CASES)].sum() + gain[list(SNOW_CASES)].max())
    if F < SLIGHT:
        return carried
    if forces and isinstance(carrier.shape, Bar) and carrier.shape.upright:
        N = Envelope(forces.N.high + gain[:, None], forces.N.low)
        note = Note("It is also checked for {F:.1f} kN that {lintel} takes from {wall}.".format(F=F, **names))
        return replace(carried, forces=replace(forces, N=N), notes=(*carried.notes, note))
    wording = "Its seat for {lintel} must also take {value:.1f} kN (characteristic) from {wall}."
    return replace(carried, notes=(*carried.notes, Requirement(Need.EXECUTION, wording, F, "kN", None, **names)))
