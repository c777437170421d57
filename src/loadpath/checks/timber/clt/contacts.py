"""Where a floor or roof is pressed across its grain, or punched by a column."""

from collections.abc import Iterator
from math import radians, tan

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Outcome, Term, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LONGER_BEARING_OR_PLATE
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.properties import EC5
from loadpath.checks.timber.clt.panel import LEAST_SEAT, Situation, TimberPanel, persistent, register_in_fire
from loadpath.eurocode.en1995 import clt
from loadpath.model.actions import CASES
from loadpath.model.bearings import Seat
from loadpath.model.building import WEIGHT_ROLES
from loadpath.model.conditions import Need, Note, Notes, Requirement
from loadpath.model.envelope import Envelope
from loadpath.model.forces import Transfer
from loadpath.model.likeness import moved
from loadpath.model.plate_forces import Position, Punch
from loadpath.records import record

AVERAGED_OVER = 1.0
SPREAD = tan(radians(35))
PERIMETER_SHARE = {Position.INNER: 1.0, Position.EDGE: 0.5, Position.CORNER: 0.25}

BEARING = register(
    "clt.bearing", f"{EC5} 6.1.5", "CLT bearing", DemandKind.BEARING, remedy=LONGER_BEARING_OR_PLATE, limits="No spread"
)
PUNCHING = register("clt.concentrated_load", f"{EC5} 6.1.7", "CLT rolling shear round a column", DemandKind.PUNCHING)
FIRE_PUNCHING = register_in_fire("clt.fire_concentrated_load", DemandKind.PUNCHING)


@record()
class PanelSeat:
    pieces: Floats
    """The load on equal lengths of it: one row a `Case`, one column a length."""
    area: float


@record()
class PanelPunch:
    """A `Punch` with no place in the building."""

    hull: BaseGeometry
    position: Position
    V: Envelope
    other: str
    """What to call the column if the check cannot be run."""


def seats_of(subject: Subject) -> tuple[tuple[PanelSeat, ...], Notes]:
    """With the joints that are needed where it rests on no seat."""
    seats, joints = [], list[Note]()
    for transfer in subject.carried.reactions:
        if _is_seated(transfer):
            seats.append(transfer)
        else:
            joints += _joint(subject, transfer)
    for transfer in subject.carried.loading.incoming:
        if subject.building.members[transfer.bearing.carried].role not in WEIGHT_ROLES and _is_seated(transfer):
            seats.append(transfer)
    return tuple(PanelSeat(_by_the_metre(each), each.bearing.patch.area) for each in seats), tuple(joints)


def punch_of(subject: Subject, punch: Punch) -> PanelPunch:
    hull = punch.outline.convex_hull
    if not hull.is_empty:
        hull = moved(hull, -shapely.get_coordinates(hull)[0])
    return PanelPunch(hull, punch.position, punch.V, subject.name_of(punch.other))


def _is_seated(transfer: Transfer) -> bool:
    return transfer.bearing.seat in (Seat.ON_TOP, Seat.SPREAD) and transfer.bearing.patch.area >= LEAST_SEAT


def _joint(subject: Subject, transfer: Transfer) -> Iterator[Note]:
    pieces = _by_the_metre(transfer)
    ultimate = subject.actions_on(pieces).ultimate
    F = ultimate.factors @ pieces
    row, at = worst(F)
    if F[row, at] > NEGLIGIBLE:
        wording = (
            "The model shows no seat on {other}. "
            "The joint must carry up to {value:.1f} kN within a metre ({combination})."
        )
        other = subject.name_of(transfer.bearing.carrier)
        yield Requirement(Need.JOINT, wording, F.item(row, at), "kN", other=other, combination=ultimate.labels[row])


def check_seat(panel: TimberPanel, seat: PanelSeat) -> Outcome:
    situation = persistent(panel, panel.basis.actions_on(seat.pieces))
    F = np.maximum(situation.combinations.factors @ seat.pieces, 0)
    row, at = worst(F / situation.strength)
    A, f_k = seat.area / seat.pieces.shape[1], panel.grade.f_c_90_flat_k or panel.grade.f_c_90_k
    return situation.record(
        BEARING,
        row,
        "sigma_c,90,d = F_d / A <= k_c,90 f_c,90,d",
        ("sigma_c,90,d", F.item(row, at) / A, "MPa"),
        ("k_c,90 f_c,90,d", panel.k_c90 * f_k * situation.strength.item(row), "MPa"),
        [("F_d", F.item(row, at), "kN"), ("A", A, "mm2"), ("k_c,90", panel.k_c90, ""), ("f_c,90,k", f_k, "MPa")],
    )


def _by_the_metre(transfer: Transfer) -> Floats:
    start, run = transfer.bearing.start, transfer.bearing.end - transfer.bearing.start
    length = float(np.linalg.norm(run))
    count = max(1, int(np.ceil(round(length / AVERAGED_OVER, 3))))
    loads = transfer.loads
    if count == 1:
        return loads.total[:CASES, None]
    low, high = np.sort([(end - start) @ run * count / length**2 for end in (loads.start, loads.end)], axis=0)
    reached = np.clip((np.arange(1, count)[:, None] - low) / np.maximum(high - low, 1e-9), 0, 1)
    return np.asarray((np.diff(reached, axis=0, prepend=0, append=1) @ loads.values[:, :CASES]).T)


def check_punch(situation: Situation, punch: PanelPunch) -> Outcome:
    """Rolling shear at mid-depth, on a perimeter that the load reaches at 35 degrees."""
    panel = situation.panel
    ways = [
        panel.section(plies) for plies in (situation.plies, clt.crosswise(situation.plies)) if clt.net_thickness(plies)
    ]
    if len(ways) < 2 or punch.hull.is_empty:
        return PUNCHING.not_run(f"How it spreads the force from {punch.other} is not known. Check it by hand.")
    section = max(ways, key=lambda way: way.S_R / way.I)
    reach = SPREAD * sum(ply.t for ply in situation.plies) / 2
    u = PERIMETER_SHARE[punch.position] * punch.hull.buffer(reach).length
    V, f_r_k = punch.V.largest(situation.combinations.factors), panel.basis.annex.clt.boards.f_r_k
    row, _ = worst(V / situation.strength)
    values: list[Term] = [("V_d", V.item(row), "kN"), ("u", u, "m"), ("S_R", section.S_R, "cm3")]
    return situation.record(
        FIRE_PUNCHING if situation.in_fire else PUNCHING,
        row,
        "tau_r,d = V_d S_R / (I_net u) <= f_r,d",
        ("tau_r,d", clt.tau(V.item(row) / u, section.S_R, section.I), "MPa"),
        ("f_r,d", f_r_k * situation.strength.item(row), "MPa"),
        [*values, ("I_net", section.I, "cm4"), ("f_r,k", f_r_k, "MPa")],
    )
