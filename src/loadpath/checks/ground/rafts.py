"""A ground slab that water presses up between the walls and columns that hold it down."""

import shapely

from loadpath.checks.basis import Basis
from loadpath.checks.concrete.properties import EC2, Concrete, concrete_of
from loadpath.checks.concrete.reinforcement import Spaced, spaced_options
from loadpath.checks.ground.body import BAR, WIDEST_SPACING
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome, Term, holds
from loadpath.checks.registry import DemandKind, only_together, register
from loadpath.checks.remedies import MORE_WEIGHT
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import bending, detailing
from loadpath.model.actions import Case
from loadpath.model.conditions import Need, Requirement
from loadpath.model.materials import Family
from loadpath.model.plan import points_over
from loadpath.model.shapes import Plate
from loadpath.records import record
from loadpath.surroundings.foundations import standers
from loadpath.units import MM2

BENDING = register(
    "footing.water_bending",
    f"{EC2} 6.1",
    "A ground slab bent by water",
    DemandKind.FACE_LOAD,
    remedy=MORE_WEIGHT,
    limits="As a simple span across its largest bay",
)
WATER_SHEAR = register(
    "footing.water_shear", f"{EC2} 6.2.2", "A ground slab sheared by water", DemandKind.FACE_LOAD, remedy=MORE_WEIGHT
)
only_together(BENDING, WATER_SHEAR)
SLIGHT_HOLD = 5.0  # kN
TOP_BARS = "Against the water it needs {bars} ({value:.0f} {unit}) each way, top and bottom."


@record(eq=True)
class LiftedSlab:
    basis: Basis
    concrete: Concrete
    h: float
    l: float
    water: float
    weight: float


def _gather(subject: Subject) -> Ready[LiftedSlab] | Outcome:
    member, water = subject.member, subject.carried.water
    if not water or not isinstance(plate := member.shape, Plate) or member.material.family is not Family.CONCRETE:
        return Outcome()
    weight = subject.carried.loading.own.total.item(Case.G) / plate.footprint.area
    holding = [each.patch for each in standers(subject) if each.weight > SLIGHT_HOLD]
    if water <= weight or not holding:
        return Outcome()
    points = shapely.points(points_over(plate.footprint, 400))
    l = 2 * float(shapely.distance(shapely.union_all(holding), points).max())
    concrete, notes = concrete_of(subject)
    return Ready(
        LiftedSlab(subject.basis, concrete, plate.thickness * member.build_up.core_share, l, water, weight), notes
    )


@procedure(Construction.GROUND_SLAB, gather=_gather, turn=Turn.FURTHER)
def check_lifted_slab(slab: LiftedSlab) -> Outcome:
    """Weight and water are both permanent, so the greatest factor on one goes with the least on the other."""
    c, factors = slab.concrete, slab.basis.combiner.actions((Case.G,)).ultimate.factors[:, Case.G]
    p, d = float(factors.max() * slab.water - factors.min() * slab.weight), max(slab.h - c.cover - BAR, slab.h / 2)
    M_Ed, least = p * slab.l**2 / 8, detailing.A_s_min(1.0, d, c.f_ck, c.f_yk)

    def M_Rd(bars: Spaced) -> float:
        return bending.M_Rd(bars.area, 1.0, d, c.f_ck, c.f_cd, c.f_yd)

    options = spaced_options(WIDEST_SPACING)
    bars = next((each for each in options if each.area >= least and M_Rd(each) >= M_Ed), options[-1])
    label = f"{factors.max():g} U - {factors.min():g} G"
    values: list[Term] = [("p", p, "kN/m2"), ("l", slab.l, "m"), ("d", d, "mm"), ("A_s", bars.area, "mm2")]
    outcome = BENDING.compared(
        label, "M_Ed = p l^2 / 8 <= M_Rd", ("M_Ed", M_Ed, "kNm/m"), ("M_Rd", M_Rd(bars), "kNm/m"), values
    )
    sides = ("V_Ed", p * max(slab.l / 2 - d, 0.0), "kN/m"), ("V_Rd,c", c.V_Rd_c(1.0, d, bars.area), "kN/m")
    outcome += WATER_SHEAR.compared(label, "V_Ed = p (l / 2 - d) <= V_Rd,c", *sides, values)
    needed = Requirement(Need.REINFORCEMENT, TOP_BARS, bars.area / MM2, "mm2/m", bars=str(bars))
    return outcome.noting(needed) if holds(outcome) else outcome
