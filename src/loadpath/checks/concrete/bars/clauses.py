"""The clauses that beams and columns share: shear with links, and the rules of detailing."""

from loadpath.checks.concrete.properties import EC2, Concrete
from loadpath.checks.concrete.reinforcement import Spaced
from loadpath.checks.record import Outcome, fails
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import OTHER_BARS
from loadpath.checks.subject import LoadedBar
from loadpath.eurocode.en1992 import shear

DETAILING = "detailing"
"""In place of a combination."""
BEAM_BARS, BEAM_LINKS = f"{EC2} 9.2.1.1", f"{EC2} 9.2.2"
COLUMN_BARS, COLUMN_LINKS = f"{EC2} 9.5.2", f"{EC2} 9.5.3"

SHEAR = register(
    "concrete.shear", f"{EC2} 6.2.3", "Beams and columns: shear with links", DemandKind.SHEAR, limits="Vertical links"
)
COVER = register(
    "concrete.cover",
    f"{EC2} 4.4.1",
    "Cover in beams and columns",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
    limits="Where cover and bars are stated; class S4",
)
BAR_SPACING = register(
    "concrete.bar_spacing",
    f"{EC2} 8.2",
    "Beams and columns: spacing of bars",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
    limits="Stated bars",
)
LEAST_STEEL = register(
    "concrete.least_steel",
    (BEAM_BARS, COLUMN_BARS),
    "Beams and columns: least steel",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
    limits="Stated bars",
)
GREATEST_STEEL = register(
    "concrete.greatest_steel",
    (BEAM_BARS, COLUMN_BARS),
    "Beams and columns: greatest steel",
    DemandKind.DETAILING,
    limits="Stated bars",
)
LEAST_LINKS = register(
    "concrete.least_links",
    (BEAM_LINKS, COLUMN_LINKS),
    "Beams and columns: least links",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
    limits="Stated bars",
)
LINK_SPACING = register(
    "concrete.link_spacing",
    (BEAM_LINKS, COLUMN_LINKS),
    "Beams and columns: spacing of links",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
    limits="Stated bars",
)


def resistances(
    loaded: LoadedBar, c: Concrete, b_w: float, d: float, links: Spaced, V_Ed: float
) -> tuple[float, float, float]:
    """V_Rd,s, V_Rd,max and the cot theta that makes the lesser of them greatest."""
    flattest = loaded.rules.annex.concrete.cot_theta_max.at(
        concrete_share=shear.V_Rd_cc(b_w, 0.9 * d, c.f_ck) / max(V_Ed, 1e-9)
    )
    cot = shear.best_cot_theta(links.area, b_w, c.f_ck, c.f_cd_strut, c.f_yd, flattest)
    return shear.V_Rd_s(links.area, 0.9 * d, c.f_yd, cot), shear.V_Rd_max(b_w, 0.9 * d, c.f_ck, c.f_cd_strut, cot), cot


def check_shear(
    loaded: LoadedBar, c: Concrete, V_Ed: float, combination: str, b_w: float, d: float, links: Spaced
) -> Outcome:
    V_Rd_s, V_Rd_max, cot = resistances(loaded, c, b_w, d, links, V_Ed)
    values = (
        *(("V_Rd,s", V_Rd_s, "kN"), ("V_Rd,max", V_Rd_max, "kN"), ("cot theta", cot, ""), ("b_w", b_w, "mm")),
        *(("z", 0.9 * d, "mm"), ("A_sw", links.area * links.spacing, "mm2"), ("s", links.spacing, "mm")),
        *(("f_ywd", c.f_yd, "MPa"), ("f_cd", c.f_cd_strut, "MPa"), ("nu", shear.nu(c.f_ck), "")),
    )
    formula = "V_Ed <= min(A_sw / s z f_ywd cot theta, b_w z nu f_cd / (cot theta + tan theta))"
    return SHEAR.compared(combination, formula, ("V_Ed", V_Ed, "kN"), ("V_Rd", min(V_Rd_s, V_Rd_max), "kN"), values)


def rule(check: CheckType, formula: str, effect: float, limit: float, unit: str = "mm", *, clause: str = "") -> Outcome:
    """A detailing rule, whose formula reads "effect <= limit"."""
    left, right = formula.split(" <= ")
    sides = (left, round(effect, 9), unit), (right, round(limit, 9), unit)
    return check.compared(DETAILING, formula, *sides, clause=clause)


def broken(rules: Outcome) -> Outcome:
    """Bars that were chosen to meet a rule say nothing by meeting it."""
    return Outcome(tuple(filter(fails, rules.checks)))


def cover_rule(concrete: Concrete, bar: float, link: float) -> Outcome:
    return rule(COVER, "c_min + delta_c_dev <= c_nom", _cover_needed(concrete, bar, link), concrete.cover)


def cover_to_links(concrete: Concrete, bar: float, link: float) -> float:
    """An assumed cover grows to what a thick bar needs for bond."""
    return concrete.cover if concrete.cover_stated else max(concrete.cover, _cover_needed(concrete, bar, link))


def _cover_needed(concrete: Concrete, bar: float, link: float) -> float:
    return max(concrete.cover_needed(link), concrete.cover_needed(bar) - link)
