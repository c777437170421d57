"""Footings that stand on piles or on other footings."""

from math import ceil

import numpy as np
import shapely

from loadpath.checks.concrete.bars.bar import ConcreteBar, check_bar, gather_bar
from loadpath.checks.concrete.properties import EC2, Concrete, concrete_of, plain_concrete_of
from loadpath.checks.ground.bases import depth_of
from loadpath.checks.ground.body import BAR
from loadpath.checks.ground.lateral import design_sway
from loadpath.checks.ground.piles import WET
from loadpath.checks.ground.standing import by_case
from loadpath.checks.masonry.strengths import EC6, MasonryOptions, masonry_options, weakest_that_holds
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, Term, highest, holds
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import DEEPER_CAP, RAFT_OR_PILES
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import bending, detailing, plain, shear
from loadpath.model.actions import CASES, Loads
from loadpath.model.building import Role
from loadpath.model.conditions import Need, Notes, Requirement
from loadpath.model.forces import Transfer
from loadpath.model.materials import Family
from loadpath.model.plan import long_axis
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.records import record
from loadpath.surroundings.foundations import PIECE, contact, is_on_ground, standers, sway_at_underside, weights
from loadpath.units import MM2

STRAIGHT_DOWN = 0.5  # a load this many depths from its support goes down by a strut and bends nothing
OVER_IT = 0.05
STUB = 3.0  # an upright shorter than this many widths is no column
BAND = 3.0  # the width that works with a pile, in pile widths
IN_CONCRETE, IN_MASONRY, IN_TIMBER = f"{EC2} 6.7", f"{EC6} 6.1.3", "EN 1995-1-1 6.1.5"
PILES_TAKE_SWAY = "Its piles must also take {sway}, which their checks leave out."
OFF_CENTRE = "Its load lies off its piles, so they or a ground beam must take a moment of {value:.0f} {unit}."
BARS_NEEDED = "Over each support it needs {value:.0f} mm2 of bars, top and bottom, in a band {b:.2f} m wide"
AND_LINKS = " and links of {links:.0f} mm2/m."
LINKS_NEEDED = "Over each support it needs links of {value:.0f} mm2/m."

CONTACT = register(
    "footing.contact",
    (IN_CONCRETE, IN_MASONRY, IN_TIMBER),
    "A footing on a pile or another footing",
    DemandKind.BEARING,
    remedy=RAFT_OR_PILES,
    limits="No rise for confinement",
)
CAP_BENDING = register(
    "footing.cap_bending",
    f"{EC2} 9.8.1",
    "Pile caps",
    DemandKind.BENDING,
    remedy=DEEPER_CAP,
    limits="As a cantilever band, not by struts and ties",
)
CAP_PLAIN = register(
    "footing.cap_plain",
    f"{EC2} 12.9.3",
    "Deep caps with no bars",
    DemandKind.BENDING,
    DemandKind.SHEAR,
    remedy=DEEPER_CAP,
)
CAP_SHEAR = register("footing.cap_shear", f"{EC2} 6.2.3", "Shear of pile caps", DemandKind.SHEAR, remedy=DEEPER_CAP)


@record(eq=True)
class CapSeat:
    F_Ed: float
    label: str
    A: float


@record(eq=True)
class SeatStrength:
    clause: str
    symbol: str
    f_d: float


@record(eq=True)
class SeatedFooting:
    seats: tuple[CapSeat, ...]
    strength: SeatStrength | MasonryOptions


@record(eq=True)
class CapBand:
    """The band of width `b` over one support, as a cantilever of length `a` from the load."""

    seat: CapSeat
    a: float
    b: float


@record(eq=True, kw_only=True)
class PileCap:
    concrete: Concrete
    h: float
    d: float
    f_ctd_pl: float
    given_steel: float | None
    bands: tuple[CapBand, ...]


def _is_carried(subject: Subject) -> bool:
    return bool(subject.carried.reactions) and not is_on_ground(subject)


def _loaded(subject: Subject) -> list[Transfer]:
    return [each for each in subject.carried.reactions if len(each.loads)]


def _seat(subject: Subject, transfer: Transfer) -> CapSeat:
    loads = by_case(transfer.loads)
    ultimate = subject.actions_on(loads).ultimate
    sizes = np.abs(ultimate.factors @ loads)
    return CapSeat(float(sizes.max()), ultimate.labels[int(sizes.argmax())], contact(transfer).area)


def _gather_seats(subject: Subject) -> Ready[SeatedFooting] | Outcome:
    if not _is_carried(subject):
        return Outcome()
    seats, notes = tuple(_seat(subject, each) for each in _loaded(subject)), _sway_on_piles(subject)
    if subject.member.material.family is Family.CONCRETE:
        (concrete, on_grade), annex = plain_concrete_of(subject), subject.rules.annex
        f_d = plain.f_cd_pl(annex.concrete_walls.alpha_cc_pl, concrete.f_ck, annex.concrete.gamma_c)
        return Ready(
            SeatedFooting(seats, SeatStrength(IN_CONCRETE, "f_cd,pl", f_d)), on_grade + notes if seats else notes
        )
    strength = _other_strength(subject)
    return strength.noting(*notes) if isinstance(strength, Outcome) else Ready(SeatedFooting(seats, strength), notes)


def _other_strength(subject: Subject) -> SeatStrength | MasonryOptions | Outcome:
    """What is not of concrete is checked only where its load goes straight down."""
    material, rules = subject.member.material, subject.rules
    if any(a > STRAIGHT_DOWN * depth_of(subject) for a in _arms(subject, _loaded(subject))):
        return CONTACT.not_run("It spans between other foundations and is not of concrete. Set `material` if it is.")
    if material.family is Family.MASONRY:
        return masonry_options(subject, long_axis(subject.member.shape.footprint)[2])
    if timber := rules.timber_grades.get(material.grade):
        k_mod, gamma_M = rules.annex.timber.k_mod(WET, "permanent"), rules.annex.timber.product(timber.family).gamma_M
        return SeatStrength(IN_TIMBER, "f_d", k_mod * timber.f_c_90_k / gamma_M)
    reason = "It stands on other foundations and is not of concrete, masonry or timber. Set `material` if it is."
    return CONTACT.not_run(reason)


def _sway_on_piles(subject: Subject) -> Notes:
    carriers = (each.bearing.carrier for each in subject.carried.reactions)
    on_piles = any(index is not None and subject.building.members[index].role is Role.PILE for index in carriers)
    notes: Notes = ()
    if on_piles and (loose := subject.carried.loose) is not None:
        M = np.linalg.norm(loose[:CASES], axis=1)
        M_Ed = float(subject.basis.greatest(M)[1] @ M)
        notes = (Requirement(Need.PILE, OFF_CENTRE, M_Ed, "kNm"),) if M_Ed > 1 else ()
    if not on_piles or not (at_underside := sway_at_underside(subject)):
        return notes
    sway = design_sway(subject.basis, at_underside)
    return (
        *notes,
        Requirement(Need.PILE, PILES_TAKE_SWAY, sway.H, "kN", sway=sway),
    )


@procedure(Construction.FOOTING, gather=_gather_seats)
def check_seats(footing: SeatedFooting) -> Outcome:
    def pressed(strength: SeatStrength) -> Outcome:
        return max((_pressed(seat, strength) for seat in footing.seats), key=highest, default=Outcome())

    if isinstance(footing.strength, SeatStrength):
        return pressed(footing.strength)
    return weakest_that_holds(footing.strength, lambda masonry: pressed(SeatStrength(IN_MASONRY, "f_d", masonry.f_d)))


def _pressed(seat: CapSeat, strength: SeatStrength) -> Outcome:
    terms: tuple[Term, Term] = ("F_Ed", seat.F_Ed, "kN"), ("F_Rd", seat.A * strength.f_d, "kN")
    values = ("A_c0", seat.A, "m2"), (strength.symbol, strength.f_d, "MPa")
    return CONTACT.compared(seat.label, f"F_Ed <= A_c0 {strength.symbol}", *terms, values, clause=strength.clause)


def _can_bend(subject: Subject) -> bool:
    """Whether it is of concrete, stands on other foundations and is more than a stub."""
    shape = subject.member.shape
    if not _is_carried(subject) or subject.member.material.family is not Family.CONCRETE:
        return False
    is_upright = isinstance(shape, Bar) and shape.upright
    return not (is_upright and shape.z_max - shape.z_min < STUB * long_axis(shape.footprint)[2])


def _gather_ground_beam(subject: Subject) -> Ready[ConcreteBar] | Outcome:
    return gather_bar(subject) if _can_bend(subject) and subject.solved else Outcome()


@procedure(Construction.FOOTING, gather=_gather_ground_beam)
def check_ground_beam(bar: ConcreteBar) -> Outcome:
    return check_bar(bar)


def _gather_cap(subject: Subject) -> Ready[PileCap] | Outcome:
    if not _can_bend(subject) or subject.solved:
        return Outcome()
    loaded, h = _loaded(subject), depth_of(subject)
    spanning = [(each, a) for each, a in zip(loaded, _arms(subject, loaded), strict=True) if a > OVER_IT]
    if not spanning:
        return Outcome()
    concrete, notes = concrete_of(subject)
    if (d := h - concrete.cover - 2 * BAR) <= 0:
        return CAP_BENDING.not_run("It is too thin to be reinforced.")
    narrowest = 2 * shapely.maximum_inscribed_circle(subject.member.shape.footprint, 0.005).length
    bands = tuple(
        CapBand(_seat(subject, each), a, max(min(BAND * width, narrowest), length))
        for each, a in spanning
        for _, length, width in [long_axis(contact(each))]
    )
    given = subject.settings[keys.FOOTING_STEEL]
    annex = subject.rules.annex
    f_ctd_pl = concrete.f_ctd * annex.concrete_walls.alpha_ct_pl / annex.concrete.alpha_ct
    return Ready(PileCap(concrete=concrete, h=h, d=d, f_ctd_pl=f_ctd_pl, given_steel=given, bands=bands), notes)


def _arms(subject: Subject, supports: list[Transfer]) -> list[float]:
    """How far each support is from the loads that it is nearest to, or from all of them if it is nearest to none."""
    pieces = Loads.joined(each.loads for each in standers(subject))
    if not len(pieces):
        pieces = subject.carried.loading.own.cut(PIECE)
    seats = [shapely.MultiPoint([each.bearing.start[:2], each.bearing.end[:2]]).convex_hull for each in supports]
    apart = shapely.distance(np.array(seats)[:, None], shapely.points(pieces.middle[:, :2]))
    weight, nearest = weights(pieces), apart <= apart.min(axis=0) + 0.01
    arms = []
    for row, mine, support in zip(apart, nearest, supports, strict=True):
        # In a cap, a pile also takes load that is nearer to another.
        own = weight[mine].sum() >= 0.5 * weights(support.loads).sum() - weights(subject.carried.loading.own).sum()
        share = weight * mine if own and mine.any() else weight / row.clip(min=0.01) ** 4
        arms.append(float(row @ share / share.sum()))
    return arms


@procedure(Construction.FOOTING, gather=_gather_cap)
def check_cap(cap: PileCap) -> Outcome:
    return max((_band(cap, band) for band in cap.bands), key=lambda found: (not holds(found[0]), found[1]))[0]


def _band(cap: PileCap, band: CapBand) -> tuple[Outcome, float]:
    """Also gives the steel that it needs."""
    concrete, d, given = cap.concrete, cap.d, cap.given_steel
    V, label, a, b = band.seat.F_Ed, band.seat.label, band.a, band.b
    f_ck, f_cd, f_yd = concrete.f_ck, concrete.f_cd, concrete.f_yd
    plain_sides = ("M_Ed", V * a, "kNm"), ("M_Rd", cap.f_ctd_pl * b * cap.h**2 / 6, "kNm")
    plain_values = (
        ("R_Ed", V, "kN"),
        ("a", a, "mm"),
        ("b", b, "mm"),
        ("h", cap.h, "mm"),
        ("f_ctd,pl", cap.f_ctd_pl, "MPa"),
    )
    as_plain = CAP_PLAIN.compared(label, "M_Ed = R_Ed a <= f_ctd,pl b h^2 / 6", *plain_sides, plain_values)
    if given == 0 or (given is None and holds(as_plain) and a < STRAIGHT_DOWN * cap.h):
        return as_plain, 0.0
    needed = max(bending.A_s_needed(V * a, b, d, f_ck, f_cd, f_yd), detailing.A_s_min(b, d, f_ck, concrete.f_yk))
    A_s = min(1.05 * needed, 0.04 * b * cap.h) if given is None else given * MM2 * b
    section: list[Term] = [("b", b, "mm"), ("d", d, "mm"), ("A_s", A_s, "mm2"), ("f_cd", f_cd, "MPa")]
    outcome = CAP_BENDING.compared(
        label,
        "M_Ed = R_Ed a <= M_Rd",
        ("M_Ed", V * a, "kNm"),
        ("M_Rd", bending.M_Rd(A_s, b, d, f_ck, f_cd, f_yd), "kNm"),
        [("R_Ed", V, "kN"), ("a", a, "mm"), *section],
    ) + CAP_SHEAR.compared(
        label,
        "R_Ed <= V_Rd,max, at 45 degrees",
        ("R_Ed", V, "kN"),
        ("V_Rd,max", shear.V_Rd_max(b, 0.9 * d, f_ck, f_cd, 1.0), "kN"),
        section,
    )
    links = V / (0.9 * d * f_yd) / MM2 if concrete.V_Rd_c(b, d, A_s) < V * min(max(a / (2 * d), 0.25), 1) else None
    if given is None:
        wording, stated = BARS_NEEDED + (AND_LINKS if links else "."), {keys.FOOTING_STEEL: ceil(A_s / b / MM2)}
        outcome = outcome.noting(Requirement(Need.REINFORCEMENT, wording, A_s / MM2, "mm2", stated, b=b, links=links))
    elif links:
        outcome = outcome.noting(
            Requirement(Need.REINFORCEMENT, LINKS_NEEDED, links, "mm2/m", {keys.FOOTING_STEEL: None})
        )
    return outcome, needed
