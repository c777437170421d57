"""The body of a foundation: plain if that holds, and otherwise with the reinforcement given or needed."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from loadpath.checks.concrete.properties import EC2, Concrete, concrete_of
from loadpath.checks.concrete.reinforcement import spaced_options
from loadpath.checks.ground.standing import Stander, by_case
from loadpath.checks.record import Outcome, Term, compared, highest, not_checked
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import bending, detailing, materials, plain, punching
from loadpath.model.conditions import OldNote, topic_of
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.units import MM, MM2

BAR = 12 * MM  # from the cover to the mean of two layers of bars
WIDEST_SPACING = 300 * MM
MASONRY_STEP = 0.5  # outstand over depth
PERIMETERS = np.linspace(0.1, 2.0, 20)  # in effective depths
PLAIN = "plain concrete"


@dataclass(frozen=True, slots=True)
class Cantilever:
    """An outstand `a` under the net design pressure `p`."""

    p: float
    a: float
    label: str


@dataclass(frozen=True, slots=True)
class Punch:
    """A column with the lengths and enclosed areas of its control perimeters."""

    V: float
    p: float
    beta: float
    u_0: float
    perimeters: tuple[tuple[float, float, float], ...]
    label: str


def check_body(
    subject: Subject, h: float, cantilevers: Sequence[Cantilever], columns: Sequence[tuple[Stander, float]]
) -> Outcome:
    """`columns` come each with the area of ground that carries it."""
    material = subject.member.material
    if material.family is not Family.CONCRETE:
        return _stepped(h, max(each.a for each in cantilevers), material.family)
    concrete, notes = concrete_of(subject)
    given = subject.settings[keys.FOOTING_STEEL]
    unreinforced = _plain(subject, concrete, h, cantilevers)
    if not given and (given == 0 or material.name == PLAIN or highest(unreinforced) <= 1):
        return unreinforced + Outcome(notes=tuple(note for note in notes if topic_of(note) in ("grade", "unconfirmed")))
    d = h - concrete.cover - BAR
    if d < 2 * BAR:
        return unreinforced
    least = detailing.A_s_min(1.0, d, concrete.f_ck, concrete.f_yk)
    punches = _worst(subject, concrete, d, least, [_punch(subject, column, area, d) for column, area in columns])
    if given:
        terms = ("A_s,min", least, "mm2"), ("A_s", given * MM2, "mm2")
        outcome = compared("footing.least_steel", f"{EC2} 9.3.1.1", "", "A_s,min <= A_s, a metre", *terms, ())
        return outcome + _reinforced(subject, concrete, d, given * MM2, cantilevers, punches) + Outcome(notes=notes)
    options = spaced_options(WIDEST_SPACING)
    for bars in [each for each in options if least <= each.area <= max(0.02 * d, 2 * least)] or options[-1:]:
        outcome = _reinforced(subject, concrete, d, bars.area, cantilevers, punches)
        if highest(outcome) <= 1:
            text = (
                f"It needs {bars} ({bars.area / MM2:.0f} mm2/m) each way at the bottom, anchored at the edges, and at"
                " the top between loads that stand apart (footing_steel_mm2_m)."
            )
            return outcome + Outcome(notes=(*notes, OldNote("reinforcement", text, True)))
    text = "No reinforcement without links is enough: it must be deeper."
    return outcome + Outcome(notes=(*notes, OldNote("reinforcement", text)))


def f_ctd_plain(subject: Subject, concrete: Concrete) -> float:
    annex = subject.rules.annex
    return plain.f_ctd_pl(annex.concrete_walls.alpha_ct_pl, materials.f_ctk(concrete.f_ck), annex.concrete.gamma_c)


def f_cd_plain(subject: Subject, concrete: Concrete) -> float:
    annex = subject.rules.annex
    return plain.f_cd_pl(annex.concrete_walls.alpha_cc_pl, concrete.f_ck, annex.concrete.gamma_c)


def _stepped(h: float, a: float, family: Family) -> Outcome:
    if family is not Family.MASONRY and a > MASONRY_STEP * h:
        reason = "It is not of concrete or masonry, so its bending is not checked. Set `material` if it is."
        return not_checked("footing.bending", "EN 1997-1 6.8", reason)
    text = "It is taken to spread its load at two down to one across, and not to crush under it."
    terms: tuple[Term, Term] = ("a", a, "mm"), ("h / 2", MASONRY_STEP * h, "mm")
    outcome = compared("footing.spread", "EN 1997-1 6.8", "", "a <= h / 2", *terms, ())
    return outcome + Outcome(notes=(OldNote("footing_spread", text, True),))


def _plain(subject: Subject, concrete: Concrete, h: float, cantilevers: Sequence[Cantilever]) -> Outcome:
    f_ctd = f_ctd_plain(subject, concrete)
    worst = max(cantilevers, key=lambda each: each.p * each.a**2)
    return compared(
        "footing.plain",
        f"{EC2} 12.9.3",
        worst.label,
        "a sqrt(3 sigma_gd / f_ctd,pl) / 0.85 <= h_F",
        ("h_needed", plain.least_footing_depth(worst.a, worst.p, f_ctd), "mm"),
        ("h_F", h, "mm"),
        (("a", worst.a, "mm"), ("sigma_gd", worst.p, "kN/m2"), ("f_ctd,pl", f_ctd, "MPa")),
    )


def _reinforced(
    subject: Subject,
    concrete: Concrete,
    d: float,
    A_s: float,
    cantilevers: Sequence[Cantilever],
    punches: Sequence[Punch],
) -> Outcome:
    section: list[Term] = [("d", d, "mm"), ("A_s", A_s, "mm2"), ("f_ck", concrete.f_ck, "MPa")]
    bent = max(cantilevers, key=lambda each: each.p * each.a**2)
    cut = max(cantilevers, key=lambda each: each.p * (each.a - d))
    outcome = compared(
        "footing.bending",
        f"{EC2} 6.1",
        bent.label,
        "M_Ed = p a^2 / 2 <= M_Rd",
        ("M_Ed", bent.p * bent.a**2 / 2, "kNm/m"),
        ("M_Rd", bending.M_Rd(A_s, 1.0, d, concrete.f_ck, concrete.f_cd, concrete.f_yd), "kNm/m"),
        [("p", bent.p, "kN/m2"), ("a", bent.a, "mm"), *section, ("f_cd", concrete.f_cd, "MPa")],
    ) + compared(
        "footing.shear",
        f"{EC2} 6.2.2",
        cut.label,
        "V_Ed = p (a - d) <= V_Rd,c",
        ("V_Ed", cut.p * max(cut.a - d, 0.0), "kN/m"),
        ("V_Rd,c", concrete.V_Rd_c(1.0, d, A_s), "kN/m"),
        [("p", cut.p, "kN/m2"), ("a", cut.a, "mm"), *section],
    )
    around = [_punching(concrete, d, A_s, each) for each in punches if each.perimeters]
    at_face = [_crushing(subject, concrete, d, each) for each in punches]
    return outcome + max(around, key=highest, default=Outcome()) + max(at_face, key=highest, default=Outcome())


def _worst(subject: Subject, concrete: Concrete, d: float, A_s: float, punches: list[Punch]) -> list[Punch]:
    """Those that govern round the column and at its face. More steel helps all alike, so they always do."""
    around = [each for each in punches if each.perimeters]
    worst = (
        max(around, key=lambda each: highest(_punching(concrete, d, A_s, each)), default=None),
        max(punches, key=lambda each: highest(_crushing(subject, concrete, d, each)), default=None),
    )
    return [each for each in punches if each in worst]


def _punch(subject: Subject, column: Stander, area: float, d: float) -> Punch:
    outline, loads = subject.member.shape.footprint, by_case(column.loads)
    ultimate = subject.actions_on(loads).ultimate
    row = int((ultimate.factors @ loads).argmax())
    V, face = max(float(ultimate.factors[row] @ loads), 0.0), column.patch.convex_hull
    zones = shapely.buffer(face, PERIMETERS * d, quad_segs=16)
    whole = shapely.length(zones)
    u, inside = whole.copy(), shapely.area(zones)
    shapely.prepare(outline)
    cut = ~shapely.contains_properly(outline, zones)
    u[cut] = shapely.length(shapely.intersection(shapely.boundary(zones[cut]), outline))
    inside[cut] = shapely.area(shapely.intersection(zones[cut], outline))
    # A perimeter that lies mostly outside the footing is a section across it, which the shear check covers.
    kept = (u > whole / 4) & (inside < area)
    off_centre = face.centroid.distance(outline.centroid) > 0.01
    beta = punching.BETA["edge"] if u[0] < 0.9 * whole[0] else punching.BETA["inner"] if off_centre else 1.0
    perimeters = zip((PERIMETERS * d)[kept].tolist(), u[kept].tolist(), inside[kept].tolist(), strict=True)
    return Punch(V, V / area, beta, face.length, tuple(perimeters), ultimate.labels[row])


def _punching(concrete: Concrete, d: float, A_s: float, punch: Punch) -> Outcome:
    a, u, A = max(punch.perimeters, key=lambda each: (punch.V - punch.p * each[2]) * each[0] / each[1])
    return compared(
        "footing.punching",
        f"{EC2} 6.4.4(2)",
        punch.label,
        "v_Ed = beta (V_Ed - p A) / (u d) <= v_Rd = v_Rd,c 2 d / a, at the worst a",
        ("v_Ed", punching.v_Ed(punch.beta, punch.V - punch.p * A, u, d), "MPa"),
        ("v_Rd", punching.v_Rd_base(concrete.C_Rd_c, concrete.f_ck, d, A_s / d, a, concrete.v_min_factor), "MPa"),
        (
            *(("V_Ed", punch.V, "kN"), ("p", punch.p, "kN/m2"), ("beta", punch.beta, ""), ("a", a, "mm")),
            *(("u", u, "mm"), ("A", A, "m2"), ("d", d, "mm"), ("rho_l", A_s / d, ""), ("f_ck", concrete.f_ck, "MPa")),
        ),
    )


def _crushing(subject: Subject, concrete: Concrete, d: float, punch: Punch) -> Outcome:
    factor = subject.rules.annex.concrete_slabs.v_Rd_max_factor
    return compared(
        "footing.punching_face",
        f"{EC2} 6.4.5(3)",
        punch.label,
        "v_Ed = beta V_Ed / (u_0 d) <= v_Rd,max",
        ("v_Ed", punching.v_Ed(punch.beta, punch.V, punch.u_0, d), "MPa"),
        ("v_Rd,max", punching.v_Rd_max(concrete.f_ck, concrete.f_cd, factor), "MPa"),
        (("V_Ed", punch.V, "kN"), ("beta", punch.beta, ""), ("u_0", punch.u_0, "mm"), ("d", d, "mm")),
    )
