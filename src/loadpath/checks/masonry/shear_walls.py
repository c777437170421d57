"""A masonry wall in its own plane, EN 1996-1-1 6.2."""

from loadpath.checks.building.hold_downs import bending, held_down, loaded_ends
from loadpath.checks.masonry.leaf import leaf_of
from loadpath.checks.masonry.strengths import EC6, Masonry, in_weakest_that_holds
from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import legacy
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.piers import ANNEX_TABLES, Piers, piers_of
from loadpath.checks.trials import Trial
from loadpath.eurocode.en1996 import shear
from loadpath.model.conditions import OldNote
from loadpath.project import keys

PHI_FOOT = 0.9  # (6.4) at the least eccentricity
MEANS = "the weight of a bonded cross wall or a tie in a grouted core"
JOINTS = OldNote("bed_joints", "Its perpends are taken as filled, and any damp-proof course as strong as a bed joint.")


def check_masonry(subject: Subject) -> Outcome:
    return _check(subject, piers_of(subject)).noting(*subject.basis.unconfirmed(*ANNEX_TABLES))


def _check(subject: Subject, piers: Piers) -> Outcome:
    object.__setattr__(piers, "subject", subject)  # TRANSITIONAL
    t = leaf_of(subject.member, subject.member.shape).t
    most = subject.rules.annex.shear_walls.greatest_hold_down_kN.masonry

    def check(masonry: Masonry) -> Outcome:
        f = PHI_FOOT * masonry.f_d

        def section(T: float) -> list[Trial]:
            return [
                _shear(piers, masonry, t, T),
                bending(piers, legacy("masonry.in_plane_bending", f"{EC6} 6.2(5)"), t, f, T),
            ]

        return held_down(piers, subject.settings[keys.HOLD_DOWN], most, MEANS, section) + loaded_ends(piers, t, f)

    return in_weakest_that_holds(subject, t, check) + Outcome(notes=(JOINTS,))


def _shear(piers: Piers, masonry: Masonry, t: float, T: float) -> Trial:
    C, l_c, _ = piers.pressed(T)
    weak = masonry.f_m is not None and masonry.f_m < shear.WEAK_MORTAR
    f_vk0, gamma_M = shear.F_VK0_WEAK if weak else masonry.units.f_vk0, masonry.rules.gamma_M
    sigma_d = C / (t * l_c)
    f_vk = shear.f_vk(f_vk0, sigma_d, masonry.f_b)
    return piers.trial(
        legacy("masonry.in_plane_shear", f"{EC6} 6.2"),
        "V_Ed <= V_Rd = f_vk t l_c / gamma_M; f_vk = f_vk0 + 0.4 sigma_d <= 0.065 f_b",
        *(("V_Ed", piers.V, "kN"), ("V_Rd", f_vk * t * l_c / gamma_M, "kN"), ("M_Ed", piers.M, "kNm")),
        *(("N_Ed + T", C, "kN"), ("t", t, "mm"), ("l_c", l_c, "m"), ("sigma_d", sigma_d, "MPa")),
        *(("f_vk0", f_vk0, "MPa"), ("f_b", masonry.f_b, "MPa"), ("f_vk", f_vk, "MPa"), ("gamma_M", gamma_M, "")),
    )


legacy_procedure(check_masonry, Construction.MASONRY_SHEAR_WALL, turn=Turn.IN_THE_BUILDING)
