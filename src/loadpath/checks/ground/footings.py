"""Pads and strips, modelled or missing."""

from dataclasses import replace

import numpy as np

from loadpath.checks.combinations import Combinations
from loadpath.checks.ground.bases import SPREAD, Base, base_of, centric, depth_of
from loadpath.checks.ground.body import Cantilever, check_body
from loadpath.checks.ground.caps import check_carried_footing
from loadpath.checks.ground.ground import actions_of, soil_is_stated, trials
from loadpath.checks.ground.lateral import lowered
from loadpath.checks.ground.rocking import in_words, rocked_pads, rocked_strip
from loadpath.checks.ground.standing import PIECE, by_case, standers, windows
from loadpath.checks.ground.swaying import check_founding
from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome, worst
from loadpath.checks.subject import Subject
from loadpath.checks.trials import SLIVER
from loadpath.model.actions import CASES, Case, Loads
from loadpath.model.arrays import Floats, Mask
from loadpath.model.building import Role
from loadpath.model.conditions import OldNote
from loadpath.model.plan import long_axis, normal_to
from loadpath.model.shapes import Bar, Plate
from loadpath.project import keys

BESIDE = 0.5  # a floor this near sets the level of the ground beside a footing
MOST_COVER = 1.0  # more earth than this on top may be a basement whose floor is not modelled
WIDTHS = np.arange(3, 61) / 10
MISSING_DEPTH = 0.5
CONCRETE_WEIGHT = 25.0
MOST_BALLAST = 2.0  # a footing that sway widens more than this is better tied to others
OFF_THE_GROUND = ("ground.eccentricity", "ground.uplift")


def check_footing(subject: Subject) -> Outcome:
    reactions = subject.carried.reactions
    if not reactions:
        return Outcome()
    if all(transfer.bearing.carrier is not None for transfer in reactions):
        return check_carried_footing(subject)
    standing, h = standers(subject), depth_of(subject)
    depth = founding_depth(subject)
    base = base_of(subject, standing)
    whole = by_case(subject.carried.loading.everything)
    if subject.settings[keys.SELF_WEIGHT]:
        earth, cover = np.zeros_like(base.V), subject.settings[keys.SOIL_WEIGHT] * max(depth - h, 0.0)
        earth[Case.G] = cover * base.B * base.L
        whole[Case.G] += cover * subject.member.shape.footprint.area
        base = replace(base, V=base.V + earth, own=base.own + earth)
    ground, base = check_founding(subject, base, depth, whole)
    if any(check.id in OFF_THE_GROUND and (check.utilisation or 0) >= 1 for check in ground.checks):
        return ground
    width = float(base.B.min())
    area = width * max(1.0, SPREAD * h, width) if base.strip else subject.member.shape.footprint.area
    columns = [(each, area) for each in standing if each.is_column]
    return ground + check_body(subject, h, cantilevers(base, actions_of(subject, base).ultimate), columns)


def founding_depth(subject: Subject) -> float:
    """Below the lower of the ground and a floor that lies on the ground beside it."""
    shape, members = subject.member.shape, subject.building.members
    level = min(subject.building.ground_level, shape.z_max + MOST_COVER)
    near = (members[i] for i in subject.run.neighbours.within(shape.footprint, shape.z_min, level, BESIDE))
    return max(min([level, *(m.shape.z_max for m in near if m.role is Role.GROUND_SLAB)]) - shape.z_min, 0.0)


def cantilevers(base: Base, ultimate: Combinations) -> list[Cantilever]:
    """The worst combination at each place, with the pressure uniform on the effective area."""
    B, L = (size.clip(min=SLIVER) for size in base.effective(ultimate.factors))
    p = (ultimate.factors @ (base.V - base.own)).clip(min=0) / (B * L)
    # Without thrust the effective area is centred on the load, and what lies beyond it is not pressed.
    reach = (
        np.full((2, *p.shape), np.inf)
        if base.H.any() or base.rocking
        else np.array([B, L + np.inf if base.strip else L]) / 2
    )
    a = np.minimum(base.outstand[:, None], reach).max(axis=0)
    places = {worst(p * a**power) for power in (1, 2, 4)}
    return [Cantilever(float(p[at]), float(a[at]), ultimate.labels[at[0]]) for at in sorted(places)]


def check_missing_footing(subject: Subject) -> Outcome:
    """The size that a footing needs under a member that is taken as founded."""
    grounded = [each.loads for each in subject.carried.reactions if each.bearing.carrier is None]
    loads, shape = Loads.joined(grounded), subject.member.shape
    if not len(loads) or isinstance(shape, Plate) or subject.member.role in (Role.FOOTING, Role.PILE):
        return Outcome()
    strip = not (isinstance(shape, Bar) and shape.upright)
    V = _heaviest_metre(subject, loads) if strip else by_case(loads)
    lengths = np.ones_like(WIDTHS) if strip else WIDTHS
    table = np.repeat(V[:, None], len(WIDTHS), axis=1)
    table[Case.G] += CONCRETE_WEIGHT * MISSING_DEPTH * WIDTHS * lengths
    base = centric(WIDTHS, lengths, table, strip)
    holds, sideways = _holding(subject, base), ""
    if subject.carried.sway and (sway := subject.carried.sway.base):
        low = lowered(sway, MISSING_DEPTH)
        if strip:
            along, length, _ = long_axis(shape.footprint)
            parts = np.abs(np.array([normal_to(along), along / length]) @ sway.direction)
            whole = by_case(loads)[:, None] + (table - V[:, None]) * length
            swayed = _holding(subject, rocked_strip(base, low, parts, whole, 1.0))
        else:
            swayed = _holding(subject, rocked_pads(base, low, np.array([1.0, 0.0])))
        if swayed.any() and WIDTHS[swayed.argmax()] <= max(MOST_BALLAST * WIDTHS[holds.argmax()], 1.0):
            holds, sideways = swayed, f" That allows for {in_words(subject, sway)}."
        else:
            sideways = f" It must be tied to other foundations, or weighted, to take {in_words(subject, sway)}."
    load = f"{(subject.actions_on(V).ultimate.factors @ V).max():.0f} {'kN/m' if strip else 'kN'}"
    B = WIDTHS[holds.argmax()]
    size = f"a strip footing {B:.1f} m wide" if strip else f"a pad {B:.1f} m square"
    needed = f"{size}, {MISSING_DEPTH:g} m deep," if holds.any() else "a raft or piles"
    soil = "the stated ground" if soil_is_stated(subject) else "usual sand (soil.friction_angle_deg)"
    text = f"Its design load of {load} needs {needed} on {soil}.{sideways}"
    return Outcome(notes=(OldNote("footing_needed", text, True),))


def _holding(subject: Subject, base: Base) -> Mask:
    """Which of `WIDTHS` hold."""
    ratios = [trial.ratios.reshape(-1, len(WIDTHS)) for trial in trials(subject, base, MISSING_DEPTH)]
    return np.asarray(np.vstack(ratios).max(axis=0) <= 1)


def _heaviest_metre(subject: Subject, loads: Loads) -> Floats:
    outline = subject.member.shape.footprint
    along, length, _ = long_axis(outline)
    pieces = loads.cut(PIECE)
    count = len(pieces)
    shares, _ = windows(outline, pieces, pieces.middle[:, :2], np.tile(along, (count, 1)), np.full(count, 0.5))
    return np.asarray((shares @ pieces.values[:, :CASES]).max(axis=0) / min(length, 1.0))


legacy_procedure(check_footing, Construction.FOOTING)


legacy_procedure(check_missing_footing, Construction.STRUCTURE, turn=Turn.IN_THE_BUILDING)
