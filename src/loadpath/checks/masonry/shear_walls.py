"""A masonry wall in its own plane, EN 1996-1-1 6.2."""

from loadpath.arrays import Floats
from loadpath.checks.building.hold_downs import bending, held_down, loaded_ends, overturning
from loadpath.checks.common.piers import ANNEX_TABLES, Piers, piers_of
from loadpath.checks.masonry.strengths import EC6, Masonry, MasonryOptions, masonry_options, weakest_that_holds
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, only_together, register
from loadpath.checks.remedies import MORE_SHEAR_WALLS
from loadpath.checks.subject import Subject
from loadpath.checks.trials import Trial, all_hold
from loadpath.eurocode.en1996 import strength
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.shapes import Wall
from loadpath.project import keys
from loadpath.records import record
from loadpath.surroundings.piers import flange_weights
from loadpath.surroundings.wall_heads import leaf_of

PHI_FOOT = 0.9  # (6.4) at the least eccentricity
MEANS = "the weight of a bonded cross wall or a tie in a grouted core"
FLANGES = (
    "The cross walls at both ends act as its flanges (5.5.3), and their weight is in T. "
    "They must be bonded to it for a vertical shear of {value:.1f} {unit}."
)
JOINTS = Note("Its perpends are taken as filled, and any damp-proof course as strong as a bed joint.")
SHEAR = register(
    "masonry.in_plane_shear",
    f"{EC6} 6.2",
    "Masonry shear walls",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    limits="Filled perpends",
)
BENDING = register(
    "masonry.in_plane_bending",
    f"{EC6} 6.2(5)",
    "The toe of a masonry shear wall",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    limits="Buckling of the end is a condition",
)
only_together(SHEAR, BENDING)


@record()
class MasonryShearWall:
    piers: Piers
    t: float
    options: MasonryOptions
    hold_down: float | None
    flanges: Floats


def _gather(subject: Subject) -> Ready[MasonryShearWall] | Outcome:
    wall = subject.member.shape
    assert isinstance(wall, Wall)
    t, notes = leaf_of(subject.member, wall).t, (JOINTS, *subject.basis.unconfirmed(*ANNEX_TABLES))
    if isinstance(options := masonry_options(subject, t), Outcome):
        return options.noting(*notes)
    hold_down = subject.settings[keys.HOLD_DOWN]
    return Ready(MasonryShearWall(piers_of(subject), t, options, hold_down, flange_weights(subject)), notes)


@procedure(Construction.MASONRY_SHEAR_WALL, gather=_gather, turn=Turn.IN_THE_BUILDING)
def check_masonry_shear_wall(wall: MasonryShearWall) -> Outcome:
    piers, t = wall.piers, wall.t
    most = piers.basis.annex.shear_walls.greatest_hold_down_kN.masonry
    flanges = piers.basis.combiner.equilibrium(piers.actions).gamma_G_stb * wall.flanges

    def check(masonry: Masonry) -> Outcome:
        f = PHI_FOOT * masonry.f_d

        def section(T: Floats | float) -> list[Trial]:
            return [_shear(piers, masonry, t, T), bending(piers, BENDING, t, f, T)]

        if not flanges.any() or all_hold([*section(0.0), overturning(piers, 0.0)]):
            return held_down(piers, wall.hold_down, most, MEANS, section) + loaded_ends(piers, t, f)
        outcome = held_down(piers, wall.hold_down, most, "a tie in a grouted core", section, flanges)
        return outcome.noting(Requirement(Need.EXECUTION, FLANGES, flanges.max(), "kN")) + loaded_ends(piers, t, f)

    return weakest_that_holds(wall.options, check)


def _shear(piers: Piers, masonry: Masonry, t: float, T: Floats | float) -> Trial:
    C, l_c, _ = piers.pressed(T)
    f_vk0, gamma_M = masonry.f_vk0, masonry.rules.gamma_M
    sigma_d = C / (t * l_c)
    f_vk = strength.f_vk(f_vk0, sigma_d, masonry.f_b)
    return piers.trial(
        SHEAR,
        "V_Ed <= V_Rd = f_vk t l_c / gamma_M; f_vk = f_vk0 + 0.4 sigma_d <= 0.065 f_b",
        *(("V_Ed", piers.V, "kN"), ("V_Rd", f_vk * t * l_c / gamma_M, "kN"), ("M_Ed", piers.M, "kNm")),
        *(("N_Ed + T", C, "kN"), ("t", t, "mm"), ("l_c", l_c, "m"), ("sigma_d", sigma_d, "MPa")),
        *(("f_vk0", f_vk0, "MPa"), ("f_b", masonry.f_b, "MPa"), ("f_vk", f_vk, "MPa"), ("gamma_M", gamma_M, "")),
    )
