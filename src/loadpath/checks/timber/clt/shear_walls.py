"""A CLT wall in its own plane."""

from math import sqrt

import numpy as np

from loadpath.checks.building.hold_downs import held_down, sliding
from loadpath.checks.combinations import DURATIONS
from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome, not_checked
from loadpath.checks.registry import legacy
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.piers import ANNEX_TABLES, Piers, piers_of
from loadpath.checks.timber.clt.panel import EC5, TimberPanel, panel_of
from loadpath.checks.trials import Terms, Trial, recorded
from loadpath.eurocode.en1995 import clt, stability
from loadpath.model.arrays import Floats
from loadpath.model.conditions import OldNote
from loadpath.project import keys

JOINTS = "Upright joints between its panels must carry {:.1f} kN/m."


def check_clt(subject: Subject) -> Outcome:
    return _check(subject, piers_of(subject)).noting(*subject.basis.unconfirmed(*ANNEX_TABLES))


def _check(subject: Subject, piers: Piers) -> Outcome:
    object.__setattr__(piers, "subject", subject)  # TRANSITIONAL
    panel, annex = panel_of(subject, piers.thickness, "up the wall"), subject.rules.annex
    if isinstance(panel, str):
        return not_checked("clt.in_plane_shear", f"{EC5} 6.1.7", panel)
    k_mod = np.array([annex.timber.k_mod(panel.service_class, each) for each in DURATIONS])
    k_mod = k_mod[piers.actions.ultimate.durations][:, None]
    limits, flow = annex.shear_walls, (piers.V / piers.l).max()
    outcome = held_down(
        piers,
        subject.settings[keys.HOLD_DOWN],
        limits.greatest_hold_down_kN.clt,
        "anchors",
        lambda T: [_end(piers, panel, k_mod, T)],
    )
    outcome += sliding(piers, subject.settings[keys.BASE_FIXING], 0.0, limits.greatest_fixing_kN_m.clt)
    if not panel.layered:
        text = f"It has no crossing layers. Dowels, boards or braces must carry {flow:.1f} kN/m of shear in its plane."
        return outcome + Outcome(notes=(OldNote("racking", text, True),))
    notes = (
        OldNote("panel_joints", JOINTS.format(flow)),
        *subject.basis.unconfirmed(
            "clt.boards",
        ),
    )
    return recorded(_shear(piers, panel, k_mod)) + outcome + Outcome(notes=notes)


def _shear(piers: Piers, panel: TimberPanel, k_mod: Floats) -> list[Trial]:
    boards, plies = piers.basis.rules.annex.clt.boards, panel.plies
    t_net = min(clt.net_thickness(plies), clt.net_thickness(clt.crosswise(plies)))
    n, a, flow = clt.glued_crossings(plies), boards.width_mm / 1000, piers.V / piers.l
    shared: list[Terms] = [("V_d", piers.V, "kN"), ("k_mod", k_mod, ""), ("gamma_M", panel.gamma_M, "")]
    net = piers.trial(
        legacy("clt.in_plane_shear", f"{EC5} 6.1.7"),
        "tau_net,d = 1.5 V_d / (l t_net) <= f_v,net,d",
        ("tau_net,d", clt.tau_net(flow, 1.0, t_net), "MPa"),
        ("f_v,net,d", k_mod * boards.f_v_net_k / panel.gamma_M, "MPa"),
        *(("t_net", t_net, "mm"), *shared),
    )
    crossings = piers.trial(
        legacy("clt.in_plane_torsion", f"{EC5} 6.1.8"),
        "tau_tor,d = 4.5 V_d / (n a l) <= f_tor,d",
        ("tau_tor,d", clt.tau_tor(flow, 1.0, n, a), "MPa"),
        ("f_tor,d", k_mod * boards.f_tor_k / panel.gamma_M, "MPa"),
        *(("n", n, ""), ("a", a, "mm"), *shared),
    )
    return [net, crossings]


def _end(piers: Piers, panel: TimberPanel, k_mod: Floats, T: float) -> Trial:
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
        legacy("clt.in_plane_bending", f"{EC5} 6.3.2"),
        "n_d <= n_Rd = k_c t_net f_c,0,d, at the end of the compressed length",
        *(("n_d", n, "kN/m"), ("n_Rd", k_c * t_net * f_d, "kN/m"), ("M_d", piers.M, "kNm"), ("N_d + T", C, "kN")),
        *(("l_c", l_c, "m"), ("k_c", k_c, ""), ("t_net", t_net, "mm"), ("f_c,0,d", f_d, "MPa")),
    )


legacy_procedure(check_clt, Construction.CLT_SHEAR_WALL, turn=Turn.IN_THE_BUILDING)
