"""A concrete wall in its own plane: plain if that holds, and otherwise with the bars given or needed."""

from math import ceil

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.building.hold_downs import bending, held_down, least_hold_down, loaded_ends, overturning, sliding
from loadpath.checks.common.piers import ANNEX_TABLES, Piers, piers_of
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.reinforcement import parse_spaced
from loadpath.checks.concrete.walls.core import Core, ReinforcedCore, core_of, is_named_plain, with_steel
from loadpath.checks.concrete.walls.mesh import usual_layers
from loadpath.checks.concrete.walls.plain import LEAST_SHARE
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, only_together, register
from loadpath.checks.remedies import MORE_SHEAR_WALLS
from loadpath.checks.subject import Subject
from loadpath.checks.trials import Trial, all_hold, recorded
from loadpath.eurocode.en1992 import columns, plain, shear
from loadpath.model.conditions import Need, Requirement
from loadpath.model.shapes import Wall
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM2

LEVER = 0.8  # in lengths
END_ZONE = 0.2  # the length round the end bars, in lengths

PLAIN_SHEAR = register(
    "concrete.plain_in_plane_shear",
    f"{EC2} 12.6.3",
    "Shear in the plane of plain walls",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
)
PLAIN_BENDING = register(
    "concrete.plain_in_plane_bending",
    f"{EC2} 12.6.1",
    "Bending in the plane of plain walls",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    limits="Buckling of the end is a condition",
)
SHEAR = register(
    "concrete.in_plane_shear",
    f"{EC2} 6.2.3",
    "Shear in the plane of reinforced walls",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    limits="Struts at 45 degrees",
)
BENDING = register(
    "concrete.in_plane_bending",
    f"{EC2} 6.1",
    "Bending in the plane of reinforced walls",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    limits="End bars only",
)
only_together(PLAIN_SHEAR, PLAIN_BENDING)
only_together(SHEAR, BENDING)


@record(kw_only=True)
class ConcreteShearWall:
    piers: Piers
    core: Core
    with_bars: ReinforcedCore | None
    """None if it must hold as plain concrete."""
    A_sh: float | None
    """The level bars that are stated, in all layers and for each metre."""
    hold_down: float | None
    base_fixing: float | None


def _gather(subject: Subject) -> Ready[ConcreteShearWall]:
    wall, settings = subject.member.shape, subject.settings
    assert isinstance(wall, Wall)
    core, _ = core_of(subject, wall)
    is_plain = settings.resolve(keys.PLAIN_WALL, model=is_named_plain(subject)).value
    bars = None if is_plain else parse_spaced(settings[keys.HORIZONTAL_BARS])
    given = ConcreteShearWall(
        piers=piers_of(subject),
        core=core,
        with_bars=None if is_plain else with_steel(subject, core),
        A_sh=settings.resolve(keys.BAR_LAYERS, assumed=usual_layers(core.h)).value * bars.area if bars else None,
        hold_down=settings[keys.HOLD_DOWN],
        base_fixing=settings[keys.BASE_FIXING],
    )
    return Ready(given, subject.basis.unconfirmed(*ANNEX_TABLES))


@procedure(Construction.CONCRETE_SHEAR_WALL, gather=_gather, turn=Turn.IN_THE_BUILDING)
def check_concrete_shear_wall(wall: ConcreteShearWall) -> Outcome:
    piers, core, limits = wall.piers, wall.core, wall.piers.basis.annex.shear_walls
    mu, most = limits.concrete_friction, limits.greatest_fixing_kN_m.concrete
    joint = sliding(piers, wall.base_fixing, mu, most, f"{EC2} 6.2.5")
    f = core.f_cd_pl * max(plain.section_factor(columns.e_0(core.h), core.h), LEAST_SHARE)

    def plain_section(T: Floats | float) -> list[Trial]:
        return [_plain_shear(piers, core, T), bending(piers, PLAIN_BENDING, core.h, f, T)]

    if not wall.with_bars or all_hold([*plain_section(0.0), overturning(piers, 0.0)]):
        # A plain wall may still have a tie at each end, 12.1(4), as masonry may.
        outcome = held_down(piers, wall.hold_down, limits.greatest_hold_down_kN.masonry, "a tie bar", plain_section)
        return outcome + joint + loaded_ends(piers, core.h, f)
    outcome = _end_bars(piers, wall.with_bars, wall.hold_down) + _web(piers, wall.with_bars, wall.A_sh)
    return outcome + joint + loaded_ends(piers, core.h, core.concrete.f_cd)


def _plain_shear(piers: Piers, core: Core, T: Floats | float) -> Trial:
    N, l_c, _ = piers.pressed(T)
    A_cc = core.h * l_c
    return piers.trial(
        PLAIN_SHEAR,
        "tau_cp = 1.5 V_Ed / (t l_c) <= f_cvd, by (12.5) or (12.6)",
        ("tau_cp", plain.tau_cp(piers.V, A_cc), "MPa"),
        ("f_cvd", np.maximum(plain.f_cvd(core.f_ctd_pl, core.f_cd_pl, N / A_cc), LEAST_SHARE * core.f_ctd_pl), "MPa"),
        *(
            ("V_Ed", piers.V, "kN"),
            ("N_Ed + T", N, "kN"),
            ("M_Ed", piers.M, "kNm"),
            ("t", core.h, "mm"),
            ("l_c", l_c, "m"),
        ),
        *(("f_cd,pl", core.f_cd_pl, "MPa"), ("f_ctd,pl", core.f_ctd_pl, "MPa")),
    )


def _end_bars(piers: Piers, core: ReinforcedCore, stated: float | None) -> Outcome:
    concrete = core.concrete
    room = piers.basis.annex.concrete.rho_max * core.h * END_ZONE * piers.l * concrete.f_yd

    def trials(T: float) -> list[Trial]:
        pull = np.minimum(T, room)
        bent = bending(piers, BENDING, core.h, concrete.f_cd, pull)
        return [bent, overturning(piers, pull)]

    T = least_hold_down(float(room.max()), trials) if stated is None else stated
    found = trials(T)
    if not T or stated is not None:
        return recorded(found)
    if all_hold(found):
        wording = "It needs {area} mm2 of upright bars ({value:.0f} kN) at each end of its piers, anchored below."
    else:
        wording = "Even {area} mm2 of upright bars ({value:.0f} kN) at each end of its piers are not enough."
    area = ceil(T / concrete.f_yd / MM2)
    return recorded(found).noting(Requirement(Need.ANCHOR, wording, T, "kN", {keys.HOLD_DOWN: T}, area=area))


def _web(piers: Piers, core: ReinforcedCore, stated: float | None) -> Outcome:
    """With struts at 45 degrees."""
    concrete, z, notes = core.concrete, LEVER * piers.l, core.steel_notes
    crushing = core.on_shear * shear.V_Rd_max(core.h, 1.0, concrete.f_ck, concrete.f_cd, 1.0) * z
    if (A_sh := stated) is None:
        least = piers.basis.annex.concrete_walls.rho_h_min * core.h
        A_sh = 10 * MM2 * ceil(max(least, (piers.V / z).max() / concrete.f_yd) / (10 * MM2))
        wording = "For shear in its plane it needs {value:.0f} mm2/m of level bars in all."
        notes += (Requirement(Need.REINFORCEMENT, wording, A_sh / MM2, "mm2/m", {keys.HORIZONTAL_BARS: None}),)
    trial = piers.trial(
        SHEAR,
        "V_Ed <= V_Rd = min(A_sh z f_yd, V_Rd,max), with A_sh a metre and cot theta = 1",
        *(("V_Ed", piers.V, "kN"), ("V_Rd", np.minimum(A_sh * z * concrete.f_yd, crushing), "kN")),
        *(("A_sh", A_sh, "mm2"), ("z", z, "m"), ("f_yd", concrete.f_yd, "MPa"), ("V_Rd,max", crushing, "kN")),
    )
    return trial.outcome().noting(*notes)
