"""The size that a footing needs under a member that is taken as founded."""

import numpy as np

from loadpath.arrays import Floats, Mask
from loadpath.checks.ground.bases import Base, centric
from loadpath.checks.ground.lateral import design_sway
from loadpath.checks.ground.resistance import trials
from loadpath.checks.ground.rocking import rocked_pads, rocked_strip
from loadpath.checks.ground.soil import Subsoil, subsoil_of
from loadpath.checks.ground.standing import by_case, shares_in, times
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Subject
from loadpath.model.actions import CASES, Case, Loads
from loadpath.model.building import Role
from loadpath.model.conditions import Need, Requirement
from loadpath.model.plan import long_axis, normal_to
from loadpath.model.shapes import Bar, Plate
from loadpath.model.sway import BaseSway
from loadpath.project import keys
from loadpath.records import record
from loadpath.surroundings.foundations import PIECE, lowered

WIDTHS = np.arange(3, 61) / 10
MISSING_DEPTH = 0.5
CONCRETE_WEIGHT = 25.0
MOST_BALLAST = 2.0  # a footing that sway widens more than this is better tied to others
STRIP = "Its design load of {value:.0f} {unit} needs a strip footing {width:.1f} m wide, {depth:g} m deep, on {soil}."
PAD = "Its design load of {value:.0f} {unit} needs a pad {width:.1f} m square, {depth:g} m deep, on {soil}."
RAFT = "Its design load of {value:.0f} {unit} needs a raft or piles on {soil}."
WIDENED = " That allows for {sway}."
TO_BE_TIED = " It must be tied to other foundations, or weighted, to take {sway}."


@record(kw_only=True)
class MissingFooting:
    subsoil: Subsoil
    strip: bool
    V: Floats
    """On the pad, or on the heaviest metre of the strip."""
    total: Floats
    sway: BaseSway | None
    along: Floats
    length: float


def _gather(subject: Subject) -> Ready[MissingFooting] | Outcome:
    grounded = [each.loads for each in subject.carried.reactions if each.bearing.carrier is None]
    loads, shape = Loads.joined(grounded), subject.member.shape
    if not len(loads) or isinstance(shape, Plate) or subject.member.role in (Role.FOOTING, Role.PILE):
        return Outcome()
    strip = not (isinstance(shape, Bar) and shape.upright)
    sway = subject.carried.sway.base if subject.carried.sway else None
    along, length, _ = long_axis(shape.footprint)
    footing = MissingFooting(
        subsoil=subsoil_of(subject, MISSING_DEPTH, pushed=bool(sway and sway.force.any())),
        strip=strip,
        V=_heaviest_metre(loads, along, length) if strip else by_case(loads),
        total=by_case(loads),
        sway=sway,
        along=along,
        length=length,
    )
    return Ready(footing)


@procedure(Construction.STRUCTURE, gather=_gather, turn=Turn.IN_THE_BUILDING)
def check_missing_footing(footing: MissingFooting) -> Outcome:
    subsoil, V, soil = footing.subsoil, footing.V, footing.subsoil.soil
    lengths = np.ones_like(WIDTHS) if footing.strip else WIDTHS
    table = np.repeat(V[:, None], len(WIDTHS), axis=1)
    table[Case.G] += CONCRETE_WEIGHT * MISSING_DEPTH * WIDTHS * lengths
    base = centric(WIDTHS, lengths, table, footing.strip)
    holding, sideways = _holding(subsoil, base), ""
    if footing.sway:
        swayed = _holding(subsoil, _rocked(footing, base, footing.sway))
        if swayed.any() and WIDTHS[swayed.argmax()] <= max(MOST_BALLAST * WIDTHS[holding.argmax()], 1.0):
            holding, sideways = swayed, WIDENED
        else:
            sideways = TO_BE_TIED
    needed = Requirement(
        Need.FOOTING,
        ((STRIP if footing.strip else PAD) if holding.any() else RAFT) + sideways,
        (subsoil.basis.actions_on(V).ultimate.factors @ V).max(),
        "kN/m" if footing.strip else "kN",
        None if soil.is_stated else {keys.SOIL_FRICTION: soil.friction_angle_deg},
        width=float(WIDTHS[holding.argmax()]) if holding.any() else None,
        depth=MISSING_DEPTH,
        soil="the stated ground" if soil.is_stated else "usual sand",
        sway=footing.sway and design_sway(subsoil.basis, footing.sway),
    )
    return Outcome(notes=(needed,))


def _rocked(footing: MissingFooting, base: Base, sway: BaseSway) -> Base:
    low, along, length = lowered(sway, MISSING_DEPTH), footing.along, footing.length
    if not footing.strip:
        return rocked_pads(base, low, np.array([1.0, 0.0]))
    parts = np.abs(np.array([normal_to(along), along / length]) @ sway.direction)
    return rocked_strip(base, low, parts, footing.total[:, None] + (base.V - footing.V[:, None]) * length, 1.0)


def _holding(subsoil: Subsoil, base: Base) -> Mask:
    """Which of `WIDTHS` hold."""
    ratios = [trial.ratios.reshape(-1, len(WIDTHS)) for trial in trials(subsoil, base)]
    return np.asarray(np.vstack(ratios).max(axis=0) <= 1)


def _heaviest_metre(loads: Loads, along: Floats, length: float) -> Floats:
    pieces = loads.cut(PIECE)
    count = len(pieces)
    shares = shares_in(pieces, pieces.middle[:, :2], np.tile(along, (count, 1)), np.full(count, 0.5))
    return np.asarray(times(shares, pieces.values[:, :CASES]).max(axis=0) / min(length, 1.0))
