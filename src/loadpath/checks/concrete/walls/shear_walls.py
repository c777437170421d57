"""A concrete wall in its own plane: plain if that holds, and otherwise with the bars given or needed."""

from math import ceil

import numpy as np

from loadpath.checks.building.hold_downs import (
    bending,
    held_down,
    least_hold_down,
    loaded_ends,
    overturning,
    sliding,
)
from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.walls.core import Core, core_of
from loadpath.checks.concrete.walls.mesh import TWO_LAYERS_FROM, given
from loadpath.checks.concrete.walls.plain import SLIVER
from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import legacy
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.piers import ANNEX_TABLES, Piers, piers_of
from loadpath.checks.trials import Trial, all_hold, recorded
from loadpath.eurocode.en1992 import columns, plain, shear
from loadpath.model.conditions import OldNote
from loadpath.project import keys
from loadpath.units import MM2

LEVER = 0.8  # in lengths
END_ZONE = 0.2  # the length round the end bars, in lengths


def check_concrete(subject: Subject) -> Outcome:
    return _check(subject, piers_of(subject)).noting(*subject.basis.unconfirmed(*ANNEX_TABLES))


def _check(subject: Subject, piers: Piers) -> Outcome:
    object.__setattr__(piers, "subject", subject)  # TRANSITIONAL
    core, member, limits = core_of(subject, subject.member.shape), subject.member, subject.rules.annex.shear_walls
    joint = sliding(
        piers,
        subject.settings[keys.BASE_FIXING],
        limits.concrete_friction,
        limits.greatest_fixing_kN_m.concrete,
        f"{EC2} 6.2.5",
    )
    f = core.f_cd_pl * max(plain.section_factor(columns.e_0(core.h), core.h), 0.01)

    def plain_section(T: float) -> list[Trial]:
        bent = bending(piers, legacy("concrete.plain_in_plane_bending", f"{EC2} 12.6.1"), core.h, f, T)
        return [_plain_shear(piers, core, T), bent]

    said = member.settings
    must_be_plain = said[keys.PLAIN_WALL] or (
        said[keys.PLAIN_WALL] is None and member.material.name == "plain concrete"
    )
    if must_be_plain or all_hold([*plain_section(0.0), overturning(piers, 0.0)]):
        # A plain wall may still have a tie at each end, 12.1(4), as masonry may.
        outcome = held_down(
            piers, subject.settings[keys.HOLD_DOWN], limits.greatest_hold_down_kN.masonry, "a tie bar", plain_section
        )
        return outcome + joint + loaded_ends(piers, core.h, f)
    return _end_bars(piers, core) + _web(piers, core) + joint + loaded_ends(piers, core.h, core.concrete.f_cd)


def _plain_shear(piers: Piers, core: Core, T: float) -> Trial:
    N, l_c, _ = piers.pressed(T)
    A_cc = core.h * l_c
    return piers.trial(
        legacy("concrete.plain_in_plane_shear", f"{EC2} 12.6.3"),
        "tau_cp = 1.5 V_Ed / (t l_c) <= f_cvd, by (12.5) or (12.6)",
        ("tau_cp", plain.tau_cp(piers.V, A_cc), "MPa"),
        ("f_cvd", np.maximum(plain.f_cvd(core.f_ctd_pl, core.f_cd_pl, N / A_cc), SLIVER * core.f_ctd_pl), "MPa"),
        *(
            ("V_Ed", piers.V, "kN"),
            ("N_Ed + T", N, "kN"),
            ("M_Ed", piers.M, "kNm"),
            ("t", core.h, "mm"),
            ("l_c", l_c, "m"),
        ),
        *(("f_cd,pl", core.f_cd_pl, "MPa"), ("f_ctd,pl", core.f_ctd_pl, "MPa")),
    )


def _end_bars(piers: Piers, core: Core) -> Outcome:
    concrete = core.concrete
    room = piers.basis.rules.annex.concrete.rho_max * core.h * END_ZONE * piers.l * concrete.f_yd

    def trials(T: float) -> list[Trial]:
        pull = np.minimum(T, room)
        bent = bending(piers, legacy("concrete.in_plane_bending", f"{EC2} 6.1"), core.h, concrete.f_cd, pull)
        return [bent, overturning(piers, pull)]

    T = piers.subject.settings[keys.HOLD_DOWN]
    T = least_hold_down(float(room.max()), trials) if T is None else T
    if not T or piers.subject.settings[keys.HOLD_DOWN] is not None:
        return recorded(trials(T))
    bars = f"{ceil(T / concrete.f_yd / MM2)} mm2 of upright bars ({T:.0f} kN) at each end of its piers"
    text = f"It needs {bars}, anchored below" if all_hold(trials(T)) else f"Even {bars} are not enough"
    return recorded(trials(T)) + Outcome(notes=(OldNote("hold_down", f"{text} (`hold_down_kN`).", True),))


def _web(piers: Piers, core: Core) -> Outcome:
    """With struts at 45 degrees."""
    concrete, z, bars = core.concrete, LEVER * piers.l, given(core)[1].bars
    crushing = core.on_shear * shear.V_Rd_max(core.h, 1.0, concrete.f_ck, concrete.f_cd, 1.0) * z
    if bars:
        layers = piers.subject.settings[keys.BAR_LAYERS] or (2 if core.h > TWO_LAYERS_FROM else 1)
        A_sh = layers * bars.area
    else:
        least = piers.basis.rules.annex.concrete_walls.rho_h_min * core.h
        A_sh = 10 * MM2 * ceil(max(least, (piers.V / z).max() / concrete.f_yd) / (10 * MM2))
    outcome = piers.trial(
        legacy("concrete.in_plane_shear", f"{EC2} 6.2.3"),
        "V_Ed <= V_Rd = min(A_sh z f_yd, V_Rd,max), with A_sh a metre and cot theta = 1",
        *(("V_Ed", piers.V, "kN"), ("V_Rd", np.minimum(A_sh * z * concrete.f_yd, crushing), "kN")),
        *(("A_sh", A_sh, "mm2"), ("z", z, "m"), ("f_yd", concrete.f_yd, "MPa"), ("V_Rd,max", crushing, "kN")),
    ).outcome()
    text = f"For shear in its plane it needs {A_sh / MM2:.0f} mm2/m of level bars in all (`horizontal_bars`)."
    return outcome + Outcome(notes=core.steel_notes if bars else (*core.steel_notes, OldNote("web_bars", text, True)))


legacy_procedure(check_concrete, Construction.CONCRETE_SHEAR_WALL, turn=Turn.IN_THE_BUILDING)
