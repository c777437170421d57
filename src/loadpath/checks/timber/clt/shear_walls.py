"""A CLT wall in its own plane."""

from math import sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.building.hold_downs import held_down, sliding
from loadpath.checks.common.piers import ANNEX_TABLES, Piers, piers_of
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, only_together, register
from loadpath.checks.remedies import MORE_SHEAR_WALLS
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.properties import EC5, k_mods
from loadpath.checks.timber.clt.joints import FOOT_JOINT, PANEL_JOINT, JointRow, check_row, row_of
from loadpath.checks.timber.clt.panel import TimberPanel, panel_of
from loadpath.checks.trials import Terms, Trial, recorded
from loadpath.eurocode.en1995 import clt, stability
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.project import keys
from loadpath.records import record

SHEAR = register(
    "clt.in_plane_shear",
    f"{EC5} 6.1.7",
    "Shear in the plane of CLT walls",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    name="in-plane shear",
)
TORSION = register(
    "clt.in_plane_torsion",
    f"{EC5} 6.1.8",
    "Torsion of the crossings in CLT walls",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    name="in-plane torsion",
)
BENDING = register(
    "clt.in_plane_bending",
    f"{EC5} 6.3.2",
    "The compressed end of a CLT shear wall",
    DemandKind.IN_PLANE,
    remedy=MORE_SHEAR_WALLS,
    limits="Without wind on its face",
    name="in-plane bending",
)
only_together(SHEAR, TORSION, BENDING)


@record()
class CltShearWall:
    piers: Piers
    panel: TimberPanel
    hold_down: float | None
    base_fixing: float | None
    between: JointRow | None
    foot: JointRow | None


def _gather(subject: Subject) -> Ready[CltShearWall] | Outcome:
    piers, settings, notes = piers_of(subject), subject.settings, subject.basis.unconfirmed(*ANNEX_TABLES)
    found = panel_of(subject, piers.thickness, "up the wall")
    if isinstance(found, str):
        return SHEAR.not_run(found).noting(*notes)
    between = row_of(subject, found.given, keys.PANEL_JOINT, keys.PANEL_JOINT_SPACING)
    foot = row_of(subject, found.given, keys.FOOT_JOINT, keys.FOOT_JOINT_SPACING)
    fixing = None if foot else settings[keys.BASE_FIXING]
    return Ready(CltShearWall(piers, found.given, settings[keys.HOLD_DOWN], fixing, between, foot), notes)


@procedure(Construction.CLT_SHEAR_WALL, gather=_gather, turn=Turn.IN_THE_BUILDING)
def check_clt_shear_wall(wall: CltShearWall) -> Outcome:
    piers, panel, basis = wall.piers, wall.panel, wall.piers.basis
    k_mod = k_mods(basis, panel.service_class)[piers.actions.ultimate.durations, None]
    limits, flow = basis.annex.shear_walls, (piers.V / piers.l).max()
    outcome = held_down(
        piers, wall.hold_down, limits.greatest_hold_down_kN.clt, "anchors", lambda T: [_end(piers, panel, k_mod, T)]
    )
    v = (piers.V / piers.l).max(axis=1)
    if wall.foot:
        outcome += check_row(FOOT_JOINT, wall.foot, piers.actions, v)
    else:
        outcome += sliding(piers, wall.base_fixing, 0.0, limits.greatest_fixing_kN_m.clt)
    if wall.between:
        outcome += check_row(PANEL_JOINT, wall.between, piers.actions, v)
    if not panel.layered:
        wording = (
            "It has no crossing layers. Dowels, boards or braces must carry {value:.1f} kN/m of shear in its plane."
        )
        return outcome.noting(Requirement(Need.BRACING, wording, flow, "kN/m"))
    joints = Note(f"Upright joints between its panels must carry {flow:.1f} kN/m.")
    return recorded(_shear(piers, panel, k_mod)) + outcome.noting(joints, *basis.unconfirmed("clt.boards"))


def _shear(piers: Piers, panel: TimberPanel, k_mod: Floats) -> list[Trial]:
    boards, plies = piers.basis.rules.annex.clt.boards, panel.plies
    t_net = min(clt.net_thickness(plies), clt.net_thickness(clt.crosswise(plies)))
    n, a, flow = clt.glued_crossings(plies), boards.width_mm / 1000, piers.V / piers.l
    shared: list[Terms] = [("V_d", piers.V, "kN"), ("k_mod", k_mod, ""), ("gamma_M", panel.gamma_M, "")]
    net = piers.trial(
        SHEAR,
        "tau_net,d = 1.5 V_d / (l t_net) <= f_v,net,d",
        ("tau_net,d", clt.tau_net(flow, 1.0, t_net), "MPa"),
        ("f_v,net,d", k_mod * boards.f_v_net_k / panel.gamma_M, "MPa"),
        *(("t_net", t_net, "mm"), *shared),
    )
    crossings = piers.trial(
        TORSION,
        "tau_tor,d = 4.5 V_d / (n a l) <= f_tor,d",
        ("tau_tor,d", clt.tau_tor(flow, 1.0, n, a), "MPa"),
        ("f_tor,d", k_mod * boards.f_tor_k / panel.gamma_M, "MPa"),
        *(("n", n, ""), ("a", a, "mm"), *shared),
    )
    return [net, crossings]


def _end(piers: Piers, panel: TimberPanel, k_mod: Floats, T: Floats | float) -> Trial:
    """The most loaded metre, buckling out of the plane."""
    grade, (C, l_c, n) = panel.grade, piers.pressed(T)
    sections = [panel.section(panel.plies, h) for h in piers.h.tolist()]
    k_c = np.array(
        [
            stability.k_c(stability.lambda_rel(h, sqrt(each.I / each.A), grade.f_c_0_k, grade.E_0_05), panel.beta_c)
            for h, each in zip(piers.h.tolist(), sections, strict=True)
        ]
    )
    t_net, f_d = clt.net_thickness(panel.plies), k_mod * grade.f_c_0_k / panel.gamma_M
    return piers.trial(
        BENDING,
        "n_d <= n_Rd = k_c t_net f_c,0,d, at the end of the compressed length",
        *(("n_d", n, "kN/m"), ("n_Rd", k_c * t_net * f_d, "kN/m"), ("M_d", piers.M, "kNm"), ("N_d + T", C, "kN")),
        *(("l_c", l_c, "m"), ("k_c", k_c, ""), ("t_net", t_net, "mm"), ("f_c,0,d", f_d, "MPa")),
    )
