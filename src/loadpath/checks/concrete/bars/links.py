"""Shear in a member with links, EN 1992-1-1 6.2.3."""

from loadpath.checks.concrete.properties import EC2, Concrete
from loadpath.checks.concrete.reinforcement import Spaced
from loadpath.checks.record import Outcome, compared
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import shear


def resistances(subject: Subject, c: Concrete, b_w: float, d: float, links: Spaced) -> tuple[float, float, float]:
    """V_Rd,s, V_Rd,max and the cot theta that makes the lesser of them greatest."""
    cot = shear.best_cot_theta(links.area, b_w, c.f_ck, c.f_cd, c.f_yd, subject.rules.annex.concrete.cot_theta_max)
    return shear.V_Rd_s(links.area, 0.9 * d, c.f_yd, cot), shear.V_Rd_max(b_w, 0.9 * d, c.f_ck, c.f_cd, cot), cot


def check_shear(
    subject: Subject, c: Concrete, V_Ed: float, combination: str, b_w: float, d: float, links: Spaced
) -> Outcome:
    V_Rd_s, V_Rd_max, cot = resistances(subject, c, b_w, d, links)
    values = (
        *(("V_Rd,s", V_Rd_s, "kN"), ("V_Rd,max", V_Rd_max, "kN"), ("cot theta", cot, ""), ("b_w", b_w, "mm")),
        *(("z", 0.9 * d, "mm"), ("A_sw", links.area * links.spacing, "mm2"), ("s", links.spacing, "mm")),
        *(("f_ywd", c.f_yd, "MPa"), ("f_cd", c.f_cd, "MPa"), ("nu", shear.nu(c.f_ck), "")),
    )
    formula = "V_Ed <= min(A_sw / s z f_ywd cot theta, b_w z nu f_cd / (cot theta + tan theta))"
    sides = ("V_Ed", V_Ed, "kN"), ("V_Rd", min(V_Rd_s, V_Rd_max), "kN")
    return compared("concrete.shear", f"{EC2} 6.2.3", combination, formula, *sides, values)
