"""Footings that stand on piles or on other footings."""

import numpy as np
import shapely

from loadpath.checks.concrete.bars.bar import check_concrete_bar
from loadpath.checks.concrete.properties import EC2, concrete_of
from loadpath.checks.ground.bases import depth_of
from loadpath.checks.ground.body import BAR, f_cd_plain
from loadpath.checks.ground.lateral import lateral_actions
from loadpath.checks.ground.piles import WET
from loadpath.checks.ground.rocking import in_words
from loadpath.checks.ground.standing import PIECE, by_case, contact, standers, weights
from loadpath.checks.masonry.strengths import EC6, in_weakest_that_holds
from loadpath.checks.record import Outcome, Term, compared, highest, not_checked
from loadpath.checks.subject import Subject, solved_bar
from loadpath.eurocode.en1992 import bending, detailing, shear
from loadpath.model.actions import Loads
from loadpath.model.building import Role
from loadpath.model.conditions import OldNote, topic_of
from loadpath.model.forces import Transfer
from loadpath.model.materials import Family
from loadpath.model.plan import long_axis
from loadpath.model.shapes import Bar
from loadpath.project import keys
from loadpath.units import MM2

STRAIGHT_DOWN = 0.5  # a load this many depths from its support goes down by a strut and bends nothing
STUB = 3.0  # an upright shorter than this many widths is no column
BAND = 3.0  # the width that works with a pile, in pile widths


def check_carried_footing(subject: Subject) -> Outcome:
    loaded, shape = [each for each in subject.carried.reactions if len(each.loads)], subject.member.shape
    if subject.member.material.family is not Family.CONCRETE:
        return _not_concrete(subject, loaded) + _sway_on_piles(subject)
    outcome = max((_contact(subject, each) for each in loaded), key=highest, default=Outcome())
    outcome += _sway_on_piles(subject)
    if isinstance(shape, Bar) and shape.upright and shape.z_max - shape.z_min < STUB * long_axis(shape.footprint)[2]:
        return outcome
    if solved := solved_bar(subject):
        return outcome + check_concrete_bar(solved)
    h = depth_of(subject)
    spanning = [(each, a) for each, a in zip(loaded, _arms(subject, loaded), strict=True) if a > STRAIGHT_DOWN * h]
    if not spanning:
        return outcome
    bands = [_band(subject, each, a, h) for each, a in spanning]
    return outcome + max(bands, key=lambda band: (highest(band[0]) > 1, band[1]))[0]


def _sway_on_piles(subject: Subject) -> Outcome:
    carriers = (each.bearing.carrier for each in subject.carried.reactions)
    on_piles = any(index is not None and subject.building.members[index].role is Role.PILE for index in carriers)
    if not on_piles or not (sway := lateral_actions(subject).sway):
        return Outcome()
    text = f"Its piles must also take {in_words(subject, sway)}, which their checks leave out."
    return Outcome(notes=(OldNote("pile_sway", text, True),))


def _not_concrete(subject: Subject, loaded: list[Transfer]) -> Outcome:
    """Only where its load goes straight down."""
    material, rules, shape = subject.member.material, subject.rules, subject.member.shape
    if any(a > STRAIGHT_DOWN * depth_of(subject) for a in _arms(subject, loaded)):
        reason = "It spans between other foundations and is not of concrete. Set `material` if it is."
        return not_checked("footing.contact", f"{EC2} 6.7", reason)

    def pressed(clause: str, f_d: float) -> Outcome:
        return max((_pressed(subject, each, clause, "f_d", f_d) for each in loaded), key=highest, default=Outcome())

    if material.family is Family.MASONRY:
        t = long_axis(shape.footprint)[2]
        return in_weakest_that_holds(subject, t, lambda masonry: pressed(f"{EC6} 6.1.3", masonry.f_d))
    if timber := rules.timber_grades.get(material.grade):
        k_mod, gamma_M = rules.annex.timber.k_mod(WET, "permanent"), rules.annex.timber.product(timber.family).gamma_M
        return pressed("EN 1995-1-1 6.1.5", k_mod * timber.f_c_90_k / gamma_M)
    reason = "It stands on other foundations and is not of concrete, masonry or timber. Set `material` if it is."
    return not_checked("footing.contact", f"{EC2} 6.7", reason)


def _pressed(subject: Subject, transfer: Transfer, clause: str, symbol: str, f_d: float) -> Outcome:
    (F, label), A = _design_load(subject, transfer), contact(transfer).area
    terms: tuple[Term, Term] = ("F_Ed", F, "kN"), ("F_Rd", A * f_d, "kN")
    values = ("A_c0", A, "m2"), (symbol, f_d, "MPa")
    return compared("footing.contact", clause, label, f"F_Ed <= A_c0 {symbol}", *terms, values)


def _design_load(subject: Subject, transfer: Transfer) -> tuple[float, str]:
    loads = by_case(transfer.loads)
    ultimate = subject.actions_on(loads).ultimate
    sizes = np.abs(ultimate.factors @ loads)
    return float(sizes.max()), ultimate.labels[int(sizes.argmax())]


def _contact(subject: Subject, transfer: Transfer) -> Outcome:
    concrete, notes = concrete_of(subject)
    outcome = _pressed(subject, transfer, f"{EC2} 6.7", "f_cd,pl", f_cd_plain(subject, concrete))
    return outcome + Outcome(notes=tuple(note for note in notes if topic_of(note) == "grade"))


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


def _band(subject: Subject, support: Transfer, a: float, h: float) -> tuple[Outcome, float]:
    """The band over one support as a cantilever from the load, and the steel that it needs."""
    concrete, notes = concrete_of(subject)
    outline = subject.member.shape.footprint
    narrowest = 2 * shapely.maximum_inscribed_circle(outline, 0.005).length
    b, d = min(BAND * long_axis(contact(support))[2], narrowest), h - concrete.cover - 2 * BAR
    if d <= 0:
        return not_checked("footing.cap_bending", f"{EC2} 9.8.1", "It is too thin to be reinforced."), 0.0
    V, label = _design_load(subject, support)
    f_ck, f_cd, f_yd = concrete.f_ck, concrete.f_cd, concrete.f_yd
    needed = max(bending.A_s_needed(V * a, b, d, f_ck, f_cd, f_yd), detailing.A_s_min(b, d, f_ck, concrete.f_yk))
    given = subject.settings[keys.FOOTING_STEEL]
    A_s = min(1.05 * needed, 0.04 * b * h) if given is None else max(given, 1.0) * MM2 * b
    section: list[Term] = [("b", b, "mm"), ("d", d, "mm"), ("A_s", A_s, "mm2"), ("f_cd", f_cd, "MPa")]
    outcome = compared(
        "footing.cap_bending",
        f"{EC2} 9.8.1",
        label,
        "M_Ed = R_Ed a <= M_Rd",
        ("M_Ed", V * a, "kNm"),
        ("M_Rd", bending.M_Rd(A_s, b, d, f_ck, f_cd, f_yd), "kNm"),
        [("R_Ed", V, "kN"), ("a", a, "mm"), *section],
    ) + compared(
        "footing.cap_shear",
        f"{EC2} 6.2.3",
        label,
        "R_Ed <= V_Rd,max, at 45 degrees",
        ("R_Ed", V, "kN"),
        ("V_Rd,max", shear.V_Rd_max(b, 0.9 * d, f_ck, f_cd, 1.0), "kN"),
        section,
    )
    needs = [f"{A_s / MM2:.0f} mm2 of bars, top and bottom, in a band {b:.2f} m wide"] if given is None else []
    if concrete.V_Rd_c(b, d, A_s) < V:
        needs.append(f"links of {V / (0.9 * d * f_yd) / MM2:.0f} mm2/m")
    text = f"Over each support it needs {' and '.join(needs)} (footing_steel_mm2_m)."
    return outcome + Outcome(notes=(*notes, *([OldNote("reinforcement", text, True)] if needs else []))), needed
