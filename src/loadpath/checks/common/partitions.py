"""A wall of boards or insulation that the model leaves to carry floors."""

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import register
from loadpath.checks.remedies import STRONGER_MATERIAL
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1995 import stability
from loadpath.model.actions import Tally
from loadpath.model.conditions import MissingPart, Need, Notes
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.records import record
from loadpath.units import MM

LIGHT = frozenset({Family.OTHER, Family.BOARD, Family.METAL_FRAMING})
GRADE, WIDTH, SPACING = "C24", 0.045, 0.4
STUDS = register(
    "material.partition",
    "EN 1995-1-1 6.3.2",
    "A light partition that carries load",
    remedy=STRONGER_MATERIAL,
    limits="Listed only where the best studs that fit would fail",
)
UNDER_CONCRETE = (
    "Concrete rests on it, and it is of {material}. A beam or a bearing wall must take {value:.0f} {unit} there."
)


@record()
class LoadedPartition:
    basis: Basis
    t: float
    h: float
    N: Floats


def _gather(subject: Subject) -> Ready[LoadedPartition] | Outcome:
    member, wall, forces = subject.member, subject.member.shape, subject.carried.wall
    if member.material.family not in LIGHT or member.element.load_bearing or not isinstance(wall, Wall):
        return Outcome()
    if forces is None or not forces.panels:
        return Outcome()
    panel = max(forces.panels, key=lambda each: each.length)
    N, members = panel.middle.N.mean(axis=1), subject.building.members
    floors = (members[t.bearing.carried] for t in subject.carried.loading.incoming if t.loads.total[Tally.AREA] > 0)
    notes: Notes = ()
    if any(each.material.family in (Family.CONCRETE, Family.HOLLOW_CORE) for each in floors):
        N_d = float(subject.basis.greatest(N)[1] @ N)
        notes = (MissingPart(Need.SUPPORT, UNDER_CONCRETE, N_d, "kN/m", material=member.material.name),)
    return Ready(LoadedPartition(subject.basis, wall.thickness, panel.clear_height, N), notes)


@procedure(Construction.STRUCTURE, gather=_gather, turn=Turn.FURTHER)
def check_partition(wall: LoadedPartition) -> Outcome:
    """A smaller load proves nothing, so it gives no check."""
    grade, timber = wall.basis.rules.timber_grades[GRADE], wall.basis.annex.timber
    slenderness = stability.lambda_rel(wall.h, wall.t / 12**0.5, grade.f_c_0_k, grade.E_0_05)
    k_c = stability.k_c(slenderness, timber.solid.beta_c)
    N_Rd = k_c * WIDTH * wall.t / SPACING * timber.k_mod(1, "short") * grade.f_c_0_k / timber.solid.gamma_M
    label, factors = wall.basis.greatest(wall.N)
    if (N_Ed := float(factors @ wall.N)) <= N_Rd:
        return Outcome()
    formula = f"N_Ed <= k_c A f_c,0,d of {GRADE} studs as deep as the wall, {WIDTH / MM:.0f} wide at {SPACING / MM:.0f}"
    values = ("t", wall.t, "mm"), ("h", wall.h, "m"), ("k_c", k_c, "")
    return STUDS.compared(label, formula, ("N_Ed", N_Ed, "kN/m"), ("N_Rd", N_Rd, "kN/m"), values)
