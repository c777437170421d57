"""Holes and notches anywhere along a timber bar."""

import numpy as np

from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.common.weakenings import WeakPlace, cut_end_at, real_weakenings, seat_stations, weak_place
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome, governing
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import SHALLOWER_NOTCH, SMALLER_CUT
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.notches import K_N, notched
from loadpath.checks.timber.bars.ply import ply_of
from loadpath.checks.timber.bars.properties import EC5, BarInService, TimberBar, timber_bar
from loadpath.checks.trials import Terms, Trial
from loadpath.eurocode.en1995 import holes, notches
from loadpath.model.sections import SOLID_FORMS
from loadpath.model.shapes import Weakening
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM

SMALLEST_HOLE = 50 * MM  # a smaller one only takes from the section
NET_SECTION = register(
    "timber.net_section",
    f"{EC5} 5.2",
    "The section that a hole or a notch leaves",
    DemandKind.HOLE,
    DemandKind.NOTCH,
    DemandKind.SPAN_NOTCH,
    remedy=SMALLER_CUT,
    limits="Not the holes of fasteners",
)
HOLE = register("timber.hole", "DIN EN 1995-1-1/NA 6.7", "Splitting at a hole", DemandKind.HOLE, remedy=SMALLER_CUT)
SPAN_NOTCH = register(
    "timber.span_notch",
    f"{EC5} 6.5.2",
    "Splitting at a notch in the tension face",
    DemandKind.SPAN_NOTCH,
    remedy=SHALLOWER_NOTCH,
    limits="Square corners; the rule for supports, with the moment there",
)


@record()
class WeakenedTimber:
    bar: BarInService
    cuts: tuple[Weakening, ...]
    seats: tuple[float, ...]


def _gather(subject: Subject) -> Ready[WeakenedTimber] | Outcome:
    solved = subject.as_bar
    if (ply := solved.shared(ply_of)) is None or solved.bar.section.form not in SOLID_FORMS:
        return Outcome()
    cuts, seats = real_weakenings(solved), seat_stations(solved)
    if not (solved.shared(notched) or solved.settings.states(keys.NOTCH_DEPTH)) and solved.bar.gradient <= 0.02:
        cuts += tuple(cut_end_at(solved.bar, seats))
    return Ready(WeakenedTimber(ply.alone, cuts, tuple(seats.tolist()))) if cuts else Outcome()


@procedure(Construction.TIMBER_BAR, gather=_gather, turn=Turn.FURTHER)
def check_weakenings(given: WeakenedTimber) -> Outcome:
    timber, trials = timber_bar(given.bar), []
    for place in (weak_place(timber.loaded, cut) for cut in given.cuts):
        cut, reach = place.cut, timber.section.h / 2
        trials += _net_section(timber, place)
        if cut.void and cut.is_hole and cut.void[1] - cut.void[0] > SMALLEST_HOLE:
            trials.append(_at_hole(timber, place, *cut.void))
        elif cut.void and not cut.is_hole and not any(cut.start - reach < x < cut.end + reach for x in given.seats):
            trials += [] if timber.loaded.upright else [_at_corner(timber, place)]
    return governing(trial.outcome() for trial in trials)


def _net_section(timber: TimberBar, place: WeakPlace) -> list[Trial]:
    (W_y, W_z), A, grade, labels = place.W, place.net.A, timber.grade, timber.loaded.actions.ultimate.labels
    m = place.M / (W_y * timber.f_m_d(timber.y)) + timber.k_m * place.M_z / (W_z * timber.f_m_d(timber.z))
    c, t = place.compression / (A * timber.f_d(grade.f_c_0_k)), place.tension / (A * timber.f_d(grade.f_t_0_k))
    total = np.maximum.reduce([c, c**2 + m, t + m])
    net: list[Terms] = [*place.terms, ("A_net", A, "mm2"), ("k_mod", timber.k_mod, "")]
    stresses: list[Terms] = [
        ("sum", total, ""),
        ("limit", 1.0, ""),
        *net,
        ("W_net", W_y, "cm3"),
        ("M_y,d", place.M, "kNm"),
    ]
    stresses += [("N_d", place.N, "kN"), ("f_m,y,d", timber.f_m_d(timber.y), "MPa")]
    sheared: list[Terms] = [("tau_d", 1.5 * place.V / (timber.k_cr * A), "MPa")]
    sheared += [
        ("f_v,d", timber.f_d(grade.f_v_k), "MPa"),
        *net,
        ("V_d", place.V, "kN"),
        ("k_cr", timber.k_cr, ""),
    ]
    return [
        Trial(NET_SECTION, "(6.17) or (6.19) on A_net and W_net <= 1", labels, stresses),
        Trial(NET_SECTION, "tau_d = 1.5 V_d / (k_cr A_net) <= f_v,d", labels, sheared),
    ]


def _at_hole(timber: TimberBar, place: WeakPlace, low: float, high: float) -> Trial:
    (bottom, top), is_round, b = place.cut.whole, place.cut.is_round, timber.section.b
    h, h_d, h_r = top - bottom, high - low, min(low - bottom, top - high)
    f_t_90_d, l_t_90, k_t_90 = timber.f_d(timber.grade.f_t_90_k), holes.l_t_90(h, h_d, is_round), holes.k_t_90(h)
    terms: list[Terms] = [
        ("F_t,90,d", holes.F_t_90(place.V, place.M, h, h_d, h_r, is_round), "kN"),
        ("F_t,90,Rd", 0.5 * l_t_90 * b * k_t_90 * f_t_90_d, "kN"),
        *place.terms,
        *(("V_d", place.V, "kN"), ("M_d", place.M, "kNm"), ("b", b, "mm"), ("h", h, "mm"), ("h_r", h_r, "mm")),
        *(("l_t,90", l_t_90, "mm"), ("k_t,90", k_t_90, ""), ("f_t,90,d", f_t_90_d, "MPa")),
    ]
    formula = "V_d h_d / (4 h) (3 - h_d^2 / h^2) + 0.008 M_d / h_r <= 0.5 l_t,90 b k_t,90 f_t,90,d"
    return Trial(HOLE, formula, timber.loaded.actions.ultimate.labels, terms)


def _at_corner(timber: TimberBar, place: WeakPlace) -> Trial:
    h, h_ef, k_n = place.cut.whole[1] - place.cut.whole[0], place.net.h, K_N[timber.grade.family]
    M = place.sagging if place.cut.is_under else place.hogging
    tau = notches.tau_at_corner(place.V * (M > NEGLIGIBLE), M, timber.k_cr * timber.section.b, h, h_ef, k_n)
    terms: list[Terms] = [("tau_d / k_v", tau, "MPa"), ("f_v,d", timber.f_d(timber.grade.f_v_k), "MPa"), *place.terms]
    terms += [("V_d", place.V, "kN"), ("M_d", M, "kNm"), ("h", h, "mm"), ("h_ef", h_ef, "mm"), ("k_n", k_n, "")]
    formula = "1.5 V_d / (k_cr b h_ef k_v) <= f_v,d, with x = M_d / V_d in k_v"
    return Trial(SPAN_NOTCH, formula, timber.loaded.actions.ultimate.labels, terms)
