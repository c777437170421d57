"""What a layer of bars must satisfy. Each criterion can be weighed for any arrangement, and written out for one."""

from collections.abc import Callable
from math import isfinite

from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.slabs.demands import SlabPeak, SlabSpan
from loadpath.checks.concrete.slabs.slab import BarLayer, Mat, Slab
from loadpath.checks.record import Outcome, Term
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import OTHER_BARS
from loadpath.eurocode.en1992 import bending, cracking, detailing
from loadpath.records import record

WIDTH = 1.0
SLENDEREST = 40.0  # times K; (7.16a) grows without bound as the steel that is needed falls
RIBBED = 0.8  # 7.4.2(2)
LEAST_RHO = 1e-4

SETTLES = {
    BarLayer.BOTTOM: DemandKind.SAGGING,
    BarLayer.TOP: DemandKind.HOGGING,
    BarLayer.BOTTOM_CROSS: DemandKind.CROSS_SAGGING,
    BarLayer.TOP_CROSS: DemandKind.CROSS_HOGGING,
}
BENDING = {
    layer: register(id, f"{EC2} 6.1", subject, SETTLES[layer], limits="No compression steel", name=name)
    for layer, id, subject, name in (
        (BarLayer.BOTTOM, "concrete_slab.sagging", "Slabs: sagging", ""),
        (BarLayer.TOP, "concrete_slab.hogging", "Slabs: hogging", ""),
        (BarLayer.BOTTOM_CROSS, "concrete_slab.sagging_cross", "Slabs: sagging across the main bars", "cross sagging"),
        (BarLayer.TOP_CROSS, "concrete_slab.hogging_cross", "Slabs: hogging across the main bars", "cross hogging"),
    )
}
SHEAR = register("concrete_slab.shear", f"{EC2} 6.2.2", "Shear in slabs", DemandKind.SHEAR)
SPAN_TO_DEPTH = register(
    "concrete_slab.span_to_depth",
    f"{EC2} 7.4.2",
    "Span to depth of slabs",
    DemandKind.DEFLECTION,
    limits="Held to 40 K",
)
CRACKS = register(
    "concrete_slab.crack_width",
    f"{EC2} 7.3.4",
    "Width of cracks in slabs",
    DemandKind.DETAILING,
    remedy=OTHER_BARS,
    limits="Over 200 mm thick, 7.3.3(1)",
)
LEAST_STEEL = register(
    "concrete_slab.least_steel", f"{EC2} 9.3.1.1", "Least amount of slab bars", DemandKind.DETAILING, remedy=OTHER_BARS
)
GREATEST_STEEL = register(
    "concrete_slab.greatest_steel", f"{EC2} 9.3.1.1", "Greatest amount of slab bars", DemandKind.DETAILING
)
SPACING = register("concrete_slab.spacing", f"{EC2} 9.3.1.1", "Spacing of slab bars", DemandKind.DETAILING)
BAR_GAP = register("concrete_slab.bar_gap", f"{EC2} 8.2", "Gaps between slab bars", DemandKind.DETAILING)
COVER = register(
    "concrete_slab.cover", f"{EC2} 4.4.1", "Cover of slabs", DemandKind.DETAILING, limits="Where the cover is given"
)

MatTerms = tuple[Term, ...]


@record(eq=True)
class Criterion:
    check: CheckType
    combination: str
    formula: str
    terms: Callable[[Mat], MatTerms]
    """The effect, the resistance, and then the numbers that went in."""

    def ratio(self, mat: Mat) -> float:
        effect, resistance, *_ = self.terms(mat)
        return effect[1] / resistance[1]

    def written(self, mat: Mat, layer: BarLayer, is_stated: bool) -> Outcome:
        effect, resistance, *values = self.terms(mat)
        formula = f"{self.formula}; {layer.words} {mat.bars}{'' if is_stated else ', as asked for'}"
        values += [("d", mat.d, "mm"), ("A_s", mat.A_s, "mm2"), ("b", WIDTH, "mm")]
        return self.check.compared(self.combination, formula, effect, resistance, values)


def A_s_req(slab: Slab, M_Ed: float, d: float) -> float:
    concrete = slab.concrete
    return bending.A_s_needed(M_Ed, WIDTH, d, concrete.f_ck, concrete.f_cd, concrete.f_yd)


def moment(slab: Slab, layer: BarLayer, M: SlabPeak) -> Criterion:
    concrete = slab.concrete

    def terms(mat: Mat) -> MatTerms:
        M_Rd = bending.M_Rd(mat.A_s, WIDTH, mat.d, concrete.f_ck, concrete.f_cd, concrete.f_yd)
        strengths = ("f_ck", concrete.f_ck, "MPa"), ("f_cd", concrete.f_cd, "MPa"), ("f_yd", concrete.f_yd, "MPa")
        return ("M_Ed", M.size, "kNm/m"), ("M_Rd", M_Rd, "kNm/m"), *strengths

    formula = "M_Ed <= M_Rd = eta f_cd b lambda x (d - lambda x / 2), x = A_s f_yd / (eta f_cd b lambda) within 5.6.3"
    return Criterion(BENDING[layer], M.combination, formula, terms)


def shear(slab: Slab, V: SlabPeak) -> Criterion:
    concrete, b_w = slab.concrete, slab.fill * WIDTH

    def terms(mat: Mat) -> MatTerms:
        V_Rd_c = slab.fill * concrete.V_Rd_c(WIDTH, mat.d, mat.A_s)
        inputs = ("b_w", b_w, "mm"), ("C_Rd,c", concrete.C_Rd_c, ""), ("f_ck", concrete.f_ck, "MPa")
        return ("V_Ed", V.size, "kN/m"), ("V_Rd,c", V_Rd_c, "kN/m"), *inputs

    formula = "V_Ed <= V_Rd,c = max(C_Rd,c k (100 rho_l f_ck)^(1/3), v_min) b_w d, rho_l = A_s / (b d)"
    return Criterion(SHEAR, V.combination, formula, terms)


def cracks(slab: Slab, M: float) -> Criterion:
    c = slab.concrete

    def terms(mat: Mat) -> MatTerms:
        w_k = cracking.w_k(M, WIDTH, slab.h, mat.d, mat.A_s, mat.bars.diameter, mat.bars.spacing, c.f_ctm, c.E_cm)
        return ("w_k", w_k, "mm"), ("w_max", cracking.w_max(c.exposure), "mm"), ("M_qp", M, "kNm/m")

    return Criterion(CRACKS, "quasi-permanent", "w_k = s_r,max (eps_sm - eps_cm) <= w_max", terms)


def span_to_depth(slab: Slab, span: SlabSpan) -> Criterion:
    concrete = slab.concrete
    long = detailing.long_span_factor(span.length, span.K == detailing.K_FLAT_SLAB) if slab.has_partitions else 1.0
    k = long * (RIBBED if slab.fill < 1 else 1.0)

    def terms(mat: Mat) -> MatTerms:
        needed = A_s_req(slab, span.M.size, mat.d)
        needed = max(needed if isfinite(needed) else mat.A_s, LEAST_RHO * WIDTH * mat.d)
        rho = needed / (WIDTH * mat.d)
        basic = detailing.span_to_depth(span.K, concrete.f_ck, rho)
        stress = detailing.steel_stress_factor(concrete.f_yk, needed, mat.A_s)
        return (
            ("l/d", span.length / mat.d, ""),
            ("limit", k * min(basic * stress, SLENDEREST * span.K), ""),
            ("l", span.length, "m"),
            ("K", span.K, ""),
            ("M_Ed", span.M.size, "kNm/m"),
            ("rho", rho, ""),
            ("f_ck", concrete.f_ck, "MPa"),
            ("basic", basic, ""),
            ("310/sigma_s", stress, ""),
            ("k", k, ""),
        )

    formula = "l/d <= k min(basic 310/sigma_s, 40 K), basic from (7.16), k for long spans and ribs"
    return Criterion(SPAN_TO_DEPTH, span.M.combination, formula, terms)


def amounts(slab: Slab, main: Mat | None) -> list[Criterion]:
    """`main` is given for the secondary bars of a one-way slab, which need a fifth of it."""
    concrete, s_max = slab.concrete, slab.greatest_spacing(secondary=main is not None)
    A_s_max = detailing.A_s_max(slab.fill * WIDTH * slab.h, slab.basis.annex.concrete.rho_max)

    def least(mat: Mat) -> MatTerms:
        A_s_min = 0.2 * main.A_s if main else detailing.A_s_min(WIDTH, mat.d, concrete.f_ck, concrete.f_yk)
        strengths = ("f_ctm", concrete.f_ctm, "MPa"), ("f_yk", concrete.f_yk, "MPa")
        return ("A_s,min", round(A_s_min, 10), "mm2"), ("A_s", round(mat.A_s, 10), "mm2"), *strengths

    def greatest(mat: Mat) -> MatTerms:
        return ("A_s", mat.A_s, "mm2"), ("A_s,max", A_s_max, "mm2"), ("h", slab.h, "mm")

    def spacing(mat: Mat) -> MatTerms:
        return ("s", mat.bars.spacing, "mm"), ("s_max", s_max, "mm"), ("h", slab.h, "mm")

    def gap(mat: Mat) -> MatTerms:
        diameter = mat.bars.diameter
        return ("s_min", diameter + detailing.clear_spacing(diameter), "mm"), ("s", mat.bars.spacing, "mm")

    def cover(mat: Mat) -> MatTerms:
        parts = ("c_min,dur", concrete.c_min_dur, "mm"), ("delta c_dev", concrete.delta_c_dev, "mm")
        return ("c_nom", concrete.cover_needed(mat.bars.diameter), "mm"), ("c", concrete.cover, "mm"), *parts

    rule = "0.2 of the main bars" if main else "max(0.26 f_ctm / f_yk, 0.0013) b d"
    found = [
        Criterion(LEAST_STEEL, "", f"A_s,min = {rule} <= A_s", least),
        Criterion(GREATEST_STEEL, "", "A_s <= A_s,max", greatest),
        Criterion(SPACING, "", "s <= s_max", spacing),
        Criterion(BAR_GAP, "", "s_min = diameter + clear gap <= s", gap),
    ]
    formula = "c_nom = max(diameter, c_min,dur, 10 mm) + delta c_dev <= c"
    return [*found, Criterion(COVER, "", formula, cover)] if concrete.cover_stated else found
