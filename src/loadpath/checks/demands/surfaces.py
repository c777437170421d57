"""The demands on plates, walls and foundations."""

from collections.abc import Iterator

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.demands.demand import SLIGHT_BESIDE, Demand, slight_stresses
from loadpath.checks.registry import DemandKind
from loadpath.checks.subject import Subject
from loadpath.checks.timber.diaphragms import in_plane
from loadpath.model.actions import CASES
from loadpath.model.building import Role
from loadpath.model.forces import Transfer
from loadpath.model.materials import Family
from loadpath.model.plate_forces import PlateForces
from loadpath.model.shapes import Plate
from loadpath.model.wall_forces import WallForces
from loadpath.project import keys
from loadpath.surroundings.foundations import contact, is_on_ground, standers_on_slab

SLIGHT_PULL = 0.5  # kN, at the end of a pier
SLIGHT_TOE = 0.05
SLIGHT_POST = 2.0  # kN
SHEATHING = 0.01
SOLID = (Family.CONCRETE, Family.MASONRY, Family.CLT)
SLIGHT_ON_SLAB = 20.0  # kN/m2 under a wall or a post: the ground straight under it takes that
RIBS = 0.1  # of the width of a layer of joists


def on_plate(subject: Subject, forces: PlateForces, t: float) -> Iterator[Demand]:
    family = subject.member.material.family
    sigma, tau = slight_stresses(family)
    panels, solid = forces.panels, RIBS if family is Family.TIMBER_FRAMING else 1.0
    moments = [strip.M for strip in forces.strips] + ([panels.M_x, panels.M_y] if panels else [])
    shears = [strip.V for strip in forces.strips] + ([panels.V] if panels else [])
    if not moments:
        return
    if family in (Family.BOARD, Family.TIMBER_FRAMING) and (flow := in_plane(subject)):
        yield Demand(DemandKind.DIAPHRAGM, float(flow.v.max()), "kN/m")
    factors = subject.actions_on(*(side for M in moments for side in (M.high, M.low))).ultimate.factors
    sagging = [float(M.highest(factors).max()) for M in moments]
    hogging = [-float(M.lowest(factors).min()) for M in moments]
    slight = max(sigma * solid * t**2 / 6, SLIGHT_BESIDE * max(sagging + hogging))
    peaks = {DemandKind.SAGGING: max(sagging), DemandKind.HOGGING: max(hogging)}
    peaks |= {DemandKind.CROSS_SAGGING: min(sagging), DemandKind.CROSS_HOGGING: min(hogging)} if panels else {}
    yield from (Demand(kind, M, "kNm/m") for kind, M in peaks.items() if slight < M)
    if max(sagging + hogging) > slight:
        yield Demand(DemandKind.DEFLECTION)
    if (V := max(float(each.largest(factors).max(initial=0.0)) for each in shears)) > tau * t * solid:
        yield Demand(DemandKind.SHEAR, V, "kN/m")
        if family is Family.CLT:
            yield Demand(DemandKind.ROLLING_SHEAR, V, "kN/m")
    if family in (Family.CLT, Family.HOLLOW_CORE) and any(strip.bearing_lengths.any() for strip in forces.strips):
        yield Demand(DemandKind.BEARING)
    punches = [(float(each.V.largest(factors).max()), each.outline.length) for each in forces.punches]
    if pressing := [
        V for V, u in punches if (SLIGHT_POST if family is Family.CLT else tau * t * (u + 4 * np.pi * t)) < V
    ]:
        yield Demand(DemandKind.PUNCHING, max(pressing), "kN")


def on_wall(subject: Subject, forces: WallForces, t: float) -> Iterator[Demand]:
    sigma, _ = slight_stresses(subject.member.material.family)
    if forces.panels and (N := _design(subject, *(panel.bottom.N for panel in forces.panels))) > sigma * t:
        yield Demand(DemandKind.COMPRESSION, N, "kN/m")
        yield Demand(DemandKind.BUCKLING, N, "kN/m")
    blown = [
        panel.wind.p.max()
        for panel in forces.panels
        if panel.wind and panel.z_bottom + panel.z_top > 2 * subject.building.ground_level
    ]
    if max(blown, default=0.0) > 0:
        yield Demand(DemandKind.FACE_LOAD, max(blown), "kN/m2")
    for lateral in filter(None, (panel.lateral for panel in forces.panels)):
        if subject.member.material.family is Family.CONCRETE and lateral.ways[0].pressed.any():
            yield Demand(DemandKind.DEFLECTION)
        if lateral.is_pushed and (M := _design(subject, lateral.ways[0].pushed[:, 0])) > sigma * t**2 / 6:
            yield Demand(DemandKind.THRUST, M, "kNm/m")
    seats = [(_design(subject, load.N), load) for load in forces.concentrated]
    if pressed := [(N, load.at) for N, load in seats if 10 * sigma * load.area < N]:
        yield Demand(DemandKind.BEARING, max(pressed)[0], "kN", max(pressed)[1])
    spans = [(_design(subject, span.M), span) for span in (*forces.heads, *forces.spans) if not span.lintels]
    if bent := [(M, (span.start + span.end) / 2) for M, span in spans if sigma * t * span.depth**2 / 6 < M]:
        yield Demand(DemandKind.SPANNING, max(bent)[0], "kNm", max(bent)[1])


def as_bracing(subject: Subject, t: float) -> Iterator[Demand]:
    sway, (_, tau) = subject.carried.sway, slight_stresses(subject.member.material.family)
    t = t if subject.member.material.family in SOLID else min(t, SHEATHING)
    shears = [(_design(subject, pier.shear), pier.length) for pier in (sway.wall.piers if sway and sway.wall else ())]
    if forces := [V for V, length in shears if tau * t * length < V]:
        yield Demand(DemandKind.IN_PLANE, max(forces), "kN")
    if shears and subject.member.material.family is not Family.MASONRY and (V := max(shears)[0]) > SLIGHT_PULL:
        yield Demand(DemandKind.SLIDING, V, "kN")  # masonry slides in any bed joint, which is its shear
    moments = [(_design(subject, pier.moment), pier.length) for pier in (sway.wall.piers if sway and sway.wall else ())]
    if tipping := [M for M, length in moments if SLIGHT_PULL * length < M]:
        yield Demand(DemandKind.OVERTURNING, max(tipping), "kNm")


def on_ground(subject: Subject) -> Iterator[Demand]:
    loads = [each.loads.total[:CASES] for each in subject.carried.reactions if each.bearing.carrier is None]
    if loads and (V := _design(subject, np.sum(loads, axis=0))) > 0:
        yield Demand(DemandKind.GROUND, V, "kN")
        if subject.member.role in (Role.FOOTING, Role.GROUND_SLAB) and subject.settings.peek(keys.SOIL_STIFFNESS):
            yield Demand(DemandKind.SETTLEMENT)


def _design(subject: Subject, *tables: Floats) -> float:
    return float((subject.actions_on(*tables).ultimate.factors @ np.column_stack(tables)).max())


def stands_out(footing: Subject) -> bool:
    """Whether a footing reaches so far past what stands on it that it bends."""
    shape, members = footing.member.shape, footing.building.members

    def is_upright(transfer: Transfer) -> bool:
        return not isinstance(members[transfer.bearing.carried].shape, Plate)

    loaded = shapely.union_all([each.bearing.patch for each in footing.carried.loading.incoming if is_upright(each)])
    if not is_on_ground(footing):
        seats = shapely.union_all([contact(each) for each in footing.carried.reactions]).buffer(SLIGHT_TOE)
        return not loaded.is_empty and not seats.intersects(loaded)
    return not loaded.is_empty and not shapely.buffer(loaded, SLIGHT_TOE).contains(shape.footprint)


def spreads_load(slab: Subject) -> bool:
    """Whether a wall or a column stands on a ground slab that must carry it sideways to the ground."""
    standing = (
        standers_on_slab(slab) if is_on_ground(slab) and slab.member.material.family is not Family.HOLLOW_CORE else []
    )
    return any(each.weight > SLIGHT_ON_SLAB * each.patch.area + SLIGHT_POST for each in standing)
