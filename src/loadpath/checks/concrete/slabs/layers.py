"""Checking the bars of one layer, or choosing them where none are given."""

from math import isfinite

from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.slabs import criteria
from loadpath.checks.concrete.slabs.criteria import WIDTH
from loadpath.checks.concrete.slabs.demands import LayerDemand, SlabPeak, SlabSpan
from loadpath.checks.concrete.slabs.slab import BarLayer, Mat, Slab
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, register
from loadpath.eurocode.en1992 import detailing, shear
from loadpath.eurocode.en1992.punching import THINNEST_WITH_LINKS
from loadpath.model.conditions import Need, Requirement
from loadpath.units import MM, MM2

THICKEST_UNCRACKED = 0.2  # a thinner slab needs no measures against cracking, 7.3.3(1)
HOLDS = 1 + 1e-9
GOOD_BOND = 0.25  # top bars in a thicker slab have poor bond, figure 8.2

SHEAR_LINKS = register(
    "concrete_slab.shear_links",
    f"{EC2} 6.2.3",
    "Slabs with links",
    DemandKind.SHEAR,
    limits="The links needed are reported",
)


def settle(
    slab: Slab, layer: BarLayer, demand: LayerDemand, pool: list[Mat], main: Mat | None
) -> tuple[Mat, list[Outcome]]:
    """Each criterion in turn keeps the arrangements that meet it. All are written for the lightest that is left."""
    is_stated, outcomes = layer in slab.stated, []
    wanted = [criteria.moment(slab, layer, demand.M)] if demand.M.size else []
    wanted += criteria.amounts(slab, main)
    if not slab.is_drop:
        wanted += [criteria.span_to_depth(slab, span) for span in _undominated(demand.spans)]
    if demand.V.size:
        wanted.append(criteria.shear(slab, demand.V))
    if demand.M_lasting and slab.h > THICKEST_UNCRACKED + 1e-6:
        wanted.append(criteria.cracks(slab, demand.M_lasting))
    fits, judged = True, []
    for each in wanted:
        ratios = [round(each.ratio(mat), 9) for mat in pool]
        best = pool[ratios.index(min(ratios))]
        kept = [mat for mat, ratio in zip(pool, ratios, strict=True) if ratio <= HOLDS]
        if (
            not kept
            and each.check is criteria.SHEAR
            and not is_stated
            and slab.h >= THINNEST_WITH_LINKS
            and slab.fill == 1
        ):
            outcomes.append(_with_links(slab, demand.V, pool[0]))
            continue
        judged.append(each)
        # Too little cover is a fault of its own, and no reason to take thinner bars.
        pool, fits = kept or (pool if each.check is criteria.COVER else [best]), fits and bool(kept)
    outcomes += [each.written(pool[0], layer, is_stated) for each in judged if each.ratio(pool[0])]
    if fits and not is_stated:
        outcomes.append(Outcome(notes=(_needed(slab, layer, demand.M.size, pool[0]),)))
    return pool[0], outcomes


def anchorage_length(slab: Slab, layer: BarLayer, mat: Mat, sigma_sd: float) -> float:
    diameter = mat.bars.diameter
    f_bd = slab.concrete.f_bd(diameter, not layer.is_top or slab.h <= GOOD_BOND)
    return detailing.l_bd(diameter, detailing.l_b_rqd(diameter, sigma_sd, f_bd))


def _undominated(spans: frozenset[SlabSpan]) -> list[SlabSpan]:
    """Without those that another with the same K exceeds in both length and moment."""
    kept: list[SlabSpan] = []
    for span in sorted(spans, reverse=True):
        if not any(other.K == span.K and other.M.size >= span.M.size for other in kept):
            kept.append(span)
    return kept


def _needed(slab: Slab, layer: BarLayer, M_Ed: float, mat: Mat) -> Requirement:
    area = criteria.A_s_req(slab, M_Ed, mat.d)
    bending = f", of which bending needs {area / MM2:.0f}" if M_Ed and isfinite(area) else ""
    return Requirement(
        Need.REINFORCEMENT,
        "It needs {layer.words} {bars} ({value:.0f} mm2/m{bending}), anchored {l_bd:.0f} mm.",
        mat.A_s / MM2,
        "mm2/m",
        {layer.key: str(mat.bars)},
        layer=layer,
        bars=mat.bars,
        bending=bending,
        l_bd=anchorage_length(slab, layer, mat, slab.concrete.f_yd) / MM,
    )


def _with_links(slab: Slab, V: SlabPeak, mat: Mat) -> Outcome:
    """At the flattest strut, which keeps the links light enough to place in a slab."""
    concrete, z = slab.concrete, 0.9 * mat.d
    cot_theta = slab.basis.annex.concrete.cot_theta_max.at(
        concrete_share=shear.V_Rd_cc(WIDTH, z, concrete.f_ck) / V.size
    )
    V_Rd_max = shear.V_Rd_max(WIDTH, z, concrete.f_ck, concrete.f_cd_strut, cot_theta)
    least = shear.least_links(WIDTH, concrete.f_ck, concrete.f_yk)
    area = max(V.size / shear.V_Rd_s(1.0, z, concrete.f_yd, cot_theta), least)
    wording = (
        "Concrete alone does not carry a shear of {V:.0f} kN/m. There it needs links of {value:.0f} mm2 in each m2, "
        "at most {s:.0f} mm apart."
    )
    s = shear.greatest_link_spacing(mat.d)
    links = Requirement(Need.REINFORCEMENT, wording, area / MM2, "mm2/m2", V=V.size, s=s / MM)
    return SHEAR_LINKS.compared(
        V.combination,
        "V_Ed <= V_Rd,max = b z nu f_cd / (cot theta + tan theta)",
        ("V_Ed", V.size, "kN/m"),
        ("V_Rd,max", V_Rd_max, "kN/m"),
        (
            ("z", z, "mm"),
            ("nu", shear.nu(concrete.f_ck), ""),
            ("f_cd", concrete.f_cd, "MPa"),
            ("cot theta", cot_theta, ""),
        ),
    ) + Outcome(notes=(links,) if V.size <= V_Rd_max else ())
