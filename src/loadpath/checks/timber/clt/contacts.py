"""Where a floor or roof is pressed across its grain, or punched by a column."""

from collections.abc import Iterator
from math import radians, tan

import numpy as np

from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Outcome, Term, not_checked, worst
from loadpath.checks.timber.clt.panel import Situation, TimberPanel, persistent
from loadpath.eurocode.en1995 import clt
from loadpath.model.actions import CASES
from loadpath.model.arrays import Floats
from loadpath.model.bearings import Seat
from loadpath.model.building import WEIGHT_ROLES
from loadpath.model.conditions import OldNote
from loadpath.model.forces import Transfer
from loadpath.model.plate_forces import Position, Punch
from loadpath.units import MM

AVERAGED_OVER = 1.0
LEAST_SEAT = (10 * MM) ** 2
SPREAD = tan(radians(35))
PERIMETER_SHARE = {Position.INNER: 1.0, Position.EDGE: 0.5, Position.CORNER: 0.25}


def check_contacts(panel: TimberPanel) -> Iterator[Outcome]:
    subject = panel.subject
    for transfer in subject.carried.reactions:
        yield _contact(panel, transfer, transfer.bearing.carrier)
    for transfer in subject.carried.loading.incoming:
        other = subject.building.members[transfer.bearing.carried]
        if other.role not in WEIGHT_ROLES and _is_seated(transfer):
            yield _contact(panel, transfer, other.index)


def _is_seated(transfer: Transfer) -> bool:
    return transfer.bearing.seat in (Seat.ON_TOP, Seat.SPREAD) and transfer.bearing.patch.area >= LEAST_SEAT


def _contact(panel: TimberPanel, transfer: Transfer, other: int | None) -> Outcome:
    pieces = _by_the_metre(transfer)
    situation = persistent(panel, panel.subject.actions_on(pieces))
    F = np.maximum(situation.combinations.factors @ pieces, 0)
    row, at = worst(F / situation.strength)
    if not _is_seated(transfer):
        row, at = worst(F)
        text = (
            f"The model shows no seat on {panel.subject.name_of(other)}. The joint must carry up to "
            f"{F[row, at]:.1f} kN within a metre ({situation.combinations.labels[row]})."
        )
        return Outcome(notes=(OldNote("connection", text, condition=True),) if F[row, at] > NEGLIGIBLE else ())
    A, f_k = transfer.bearing.patch.area / pieces.shape[1], panel.grade.f_c_90_flat_k or panel.grade.f_c_90_k
    return situation.record(
        "bearing",
        "6.1.5",
        row,
        "sigma_c,90,d = F_d / A <= k_c,90 f_c,90,d",
        ("sigma_c,90,d", F.item(row, at) / A, "MPa"),
        ("k_c,90 f_c,90,d", panel.k_c90 * f_k * situation.strength.item(row), "MPa"),
        [("F_d", F.item(row, at), "kN"), ("A", A, "mm2"), ("k_c,90", panel.k_c90, ""), ("f_c,90,k", f_k, "MPa")],
    )


def _by_the_metre(transfer: Transfer) -> Floats:
    """The load on equal lengths of the bearing: one row a `Case`, one column a length."""
    start, run = transfer.bearing.start, transfer.bearing.end - transfer.bearing.start
    length = float(np.linalg.norm(run))
    count = max(1, int(np.ceil(round(length / AVERAGED_OVER, 3))))
    loads = transfer.loads
    if count == 1:
        return loads.total[:CASES, None]
    low, high = np.sort([(end - start) @ run * count / length**2 for end in (loads.start, loads.end)], axis=0)
    reached = np.clip((np.arange(1, count)[:, None] - low) / np.maximum(high - low, 1e-9), 0, 1)
    return np.asarray((np.diff(reached, axis=0, prepend=0, append=1) @ loads.values[:, :CASES]).T)


def check_punch(situation: Situation, punch: Punch) -> Outcome:
    """Rolling shear at mid-depth, on a perimeter that the load reaches at 35 degrees."""
    panel = situation.panel
    ways = [
        panel.section(plies) for plies in (situation.plies, clt.crosswise(situation.plies)) if clt.net_thickness(plies)
    ]
    if len(ways) < 2 or punch.outline.is_empty:
        reason = f"How it spreads the force from {panel.subject.name_of(punch.other)} is not known. Check it by hand."
        return not_checked("clt.concentrated_load", "EN 1995-1-1 6.1.7", reason)
    section = max(ways, key=lambda way: way.S_R / way.I)
    reach = SPREAD * sum(ply.t for ply in situation.plies) / 2
    u = PERIMETER_SHARE[punch.position] * punch.outline.convex_hull.buffer(reach).length
    V, f_r_k = punch.V.largest(situation.combinations.factors), panel.subject.rules.annex.clt.boards.f_r_k
    row, _ = worst(V / situation.strength)
    values: list[Term] = [("V_d", V.item(row), "kN"), ("u", u, "m"), ("S_R", section.S_R, "cm3")]
    return situation.record(
        "concentrated_load",
        "6.1.7",
        row,
        "tau_r,d = V_d S_R / (I_net u) <= f_r,d",
        ("tau_r,d", clt.tau(V.item(row) / u, section.S_R, section.I), "MPa"),
        ("f_r,d", f_r_k * situation.strength.item(row), "MPa"),
        [*values, ("I_net", section.I, "cm4"), ("f_r,k", f_r_k, "MPa")],
    )
