"""How far wind and earth bend a concrete wall."""

from loadpath.checks.basis import Basis
from loadpath.checks.concrete.properties import EC2, PlainConcrete, plain_concrete_of
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome, governing, highest
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.subject import Subject
from loadpath.model.face_loads import Lateral, Way
from loadpath.model.shapes import Wall
from loadpath.records import record
from loadpath.units import MM

LIMIT = 250
CREEP = 2.0
CRACKED = 0.3  # of the whole section's stiffness
DEFLECTION = register(
    "concrete.wall_deflection",
    f"{EC2} 7.4.1",
    "Walls, deflection under wind and earth",
    DemandKind.DEFLECTION,
    limits="A cracked wall has 0.3 of its whole stiffness",
)


@record()
class BentWall:
    basis: Basis
    concrete: PlainConcrete
    t: float
    panels: tuple[Lateral, ...]


def _gather(subject: Subject) -> Ready[BentWall] | Outcome:
    member, forces = subject.member, subject.carried.wall
    loaded = tuple(
        p.lateral for p in (forces.panels if forces else ()) if p.lateral and p.lateral.ways[0].pressed.any()
    )
    if not loaded or not isinstance(member.shape, Wall):
        return Outcome()
    return Ready(
        BentWall(
            subject.basis, plain_concrete_of(subject)[0], member.shape.thickness * member.build_up.core_share, loaded
        )
    )


@procedure(Construction.CONCRETE_WALL, gather=_gather, turn=Turn.FURTHER)
def check_wall_deflection(wall: BentWall) -> Outcome:
    return governing(min((_bent(wall, panel, way) for way in panel.ways), key=highest) for panel in wall.panels)


def _bent(wall: BentWall, panel: Lateral, way: Way) -> Outcome:
    """Of the strip that takes most of the load. The vertical load, which would close cracks, is not counted on."""
    is_level = way.share > 0.5 and panel.bay
    moments, l = (way.pressed[:, 2], panel.bay or 0.0) if is_level else (way.pressed[:, 0], panel.height)
    combinations, is_free = wall.basis.actions_on(moments).characteristic, panel.cantilever and not is_level
    row = int((combinations.factors @ moments).argmax())
    M, M_qp = float(combinations.factors[row] @ moments), float(combinations.quasi_permanent[row] @ moments)
    I = wall.t**3 / 12 * (CRACKED if wall.concrete.f_ctm * wall.t**2 / 6 < M else 1.0)
    shape, written, l_ref = (1 / 4, "1 / 4", 2 * l) if is_free else (5 / 48, "5 / 48", l)
    return DEFLECTION.compared(
        combinations.labels[row],
        f"w = {written} (M + phi M_qp) l^2 / (E_cm I) <= l_ref / {LIMIT}",
        ("w", max(shape * (M + CREEP * M_qp) * l**2 / (wall.concrete.E_cm * I), 0.0), "mm"),
        ("w_limit", max(l_ref, MM) / LIMIT, "mm"),
        [
            ("l", l, "m"),
            ("M", M, "kNm/m"),
            ("M_qp", M_qp, "kNm/m"),
            ("phi", CREEP, ""),
            ("E_cm", wall.concrete.E_cm, "MPa"),
            ("I", I, "cm4"),
        ],
    )
