"""The even pressure that a masonry panel can carry. Tables have one row a combination and one column a place."""

from collections.abc import Sequence

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.masonry.compression import Strut
from loadpath.checks.masonry.strengths import EC6, Masonry
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import POSTS_OR_CROSS_WALLS
from loadpath.checks.trials import Terms
from loadpath.eurocode.en1996 import bending, compression, panels, strength
from loadpath.records import record

LEAST = 1e-3  # kN/m2, which keeps the utilisation finite
MOST_STRESS = 0.2  # of f_d, in (6.16)
FLEXURE = register(
    "masonry.wind_bending",
    f"{EC6} 6.3.1",
    "Masonry under wind, in flexure",
    DemandKind.FACE_LOAD,
    remedy=POSTS_OR_CROSS_WALLS,
    limits="Simply supported edges; posts are a condition",
)
ARCHING = register(
    "masonry.wind_arching",
    f"{EC6} 6.3.2",
    "Masonry under wind, arching",
    DemandKind.FACE_LOAD,
    remedy=POSTS_OR_CROSS_WALLS,
    limits="Upright only, with the vertical load as the thrust",
)


@record()
class WindCapacity:
    entry: CheckType
    formula: str
    W_Rd: Floats
    terms: tuple[Terms, ...]


def in_flexure(
    strut: Strut,
    masonry: Masonry,
    h: float,
    top_held: bool,
    bays: Sequence[tuple[float, float, int]],
    t_2: float,
) -> WindCapacity:
    """`bays` has the bay of each place. A second leaf, `t_2` thick, has no vertical load."""
    t, gamma_M, place = strut.t, masonry.rules.gamma_M, 1 if top_held else 2
    N, e = strut.N[place].clip(min=0), strut.e[place] + compression.e_init(strut.h_ef)
    sigma_d = np.minimum(N / t, MOST_STRESS * masonry.f_d) * (1 - 6 * e / t).clip(min=0)
    f_xd1, f_xd2 = masonry.f_xk1 / gamma_M, masonry.f_xk2 / gamma_M
    Z, Z_2 = bending.M_Rd(1.0, t), bending.M_Rd(1.0, t_2)
    M_Rd1, M_Rd2 = (f_xd1 + sigma_d) * Z + f_xd1 * Z_2, f_xd2 * (Z + Z_2)
    mu, alpha, l = M_Rd1 / M_Rd2, np.empty_like(N), np.array([max(b - a, t) for a, b, _ in bays])
    for bay in set(bays):
        at = np.array([each == bay for each in bays])
        alpha[:, at] = panels.alpha_2(mu[:, at], h, l[at][0], bay[2], top_held)
    # The longest way to a held edge.
    reach = np.minimum(
        h / 2 if top_held else h, [span / 2 if bay[2] == 2 else h for span, bay in zip(l, bays, strict=True)]
    )
    V_Rd = float(strength.f_vk(masonry.f_vk0, np.zeros(1), masonry.f_b)[0]) / gamma_M * (t + t_2)
    # Flexure takes no account of buckling, so a leaf that its vertical load works hard is left to the arch.
    light = _N_Rd(strut, masonry, e.clip(max=t / 3) if not top_held else e) / 2 >= N
    return WindCapacity(
        FLEXURE,
        "W_Ed <= W_Rd = min(M_Rd2 / (alpha_2 l^2), V_Rd / a); mu = M_Rd1 / M_Rd2, with f_xd1 + sigma_d in M_Rd1",
        (np.minimum(M_Rd2 / (alpha * l**2), V_Rd / reach) * light).clip(min=LEAST),
        (
            *(("l", l, "m"), ("held sides", np.array([float(bay[2]) for bay in bays]), ""), ("t_2", t_2, "mm")),
            *(("f_xd1", f_xd1, "MPa"), ("f_xd2", f_xd2, "MPa"), ("sigma_d", sigma_d, "MPa"), ("mu", mu, "")),
            *(("alpha_2", alpha, ""), ("M_Rd2", M_Rd2, "kNm/m"), ("V_Rd", V_Rd, "kN/m"), ("a", reach, "m")),
        ),
    )


def as_arch(strut: Strut, masonry: Masonry, h: float, top_held: bool, clamped: bool) -> WindCapacity:
    """With no tension, and no more thrust than its vertical load. Annex G limits how far the thrust line may move."""
    t, (N_top, N_middle, N_foot) = strut.t, (each.clip(min=0) for each in strut.N)
    N, e_0 = (N_middle, strut.e[1]) if top_held else (N_foot, np.maximum(strut.e[1], strut.e[2]))
    f_d, rules = strength.small_area_factor(strut.area) * masonry.f_d, masonry.rules
    e_mk = compression.e_mk_for(N / (t * f_d), strut.h_ef, t, rules.K_E)
    e_m = compression.e_m_for(e_mk, strut.h_ef, t, masonry.units.phi_inf, rules.creep_slenderness)
    e_w = (np.minimum(e_m, compression.STRESS_BLOCK * t) - e_0 - compression.e_init(strut.h_ef)).clip(min=0)
    M = N * e_w

    def at_end(force: Floats, used: Floats) -> Floats:
        """The joint opens, and the load moves to the stress block at its other face."""
        e = np.minimum(t / 2 * (1 - force / (t * f_d)), compression.STRESS_BLOCK * t)
        return np.asarray(force * (e - used - compression.e_init(strut.h_ef)).clip(min=0))

    M_top, M_foot = at_end(N_top, strut.e[0]) * (clamped and top_held), at_end(N_foot, strut.e[2]) * top_held
    # The hinge forms where it is weakest, nearer to the end with the smaller moment.
    W_Rd = 2 * (np.sqrt(M + M_top) + np.sqrt(M + M_foot)) ** 2 / h**2 if top_held else 2 * M / h**2
    l_c = np.maximum(N / f_d, 0.1 * t)
    V_Rd = strength.f_vk(masonry.f_vk0, N / l_c, masonry.f_b) * l_c / masonry.rules.gamma_M
    rule = "2 (sqrt(M + M_top) + sqrt(M + M_foot))^2 / h^2, 2 V_Rd / h" if top_held else "2 M / h^2, V_Rd / h"
    return WindCapacity(
        ARCHING,
        f"W_Ed <= W_Rd = min({rule}); M = N e_w, the most that Annex G allows; V_Rd = f_vk l_c / gamma_M",
        (np.minimum(W_Rd, V_Rd * (2 if top_held else 1) / h) * (e_w > 0)).clip(min=LEAST),
        (
            *(("N", N, "kN/m"), ("h_ef", strut.h_ef, "m"), ("M/N without wind", e_0, "mm"), ("e_w", e_w, "mm")),
            *(("M", M, "kNm/m"), ("M_top", M_top, "kNm/m"), ("M_foot", M_foot, "kNm/m"), ("V_Rd", V_Rd, "kN/m")),
            ("l_c", l_c, "mm"),
        ),
    )


def _N_Rd(strut: Strut, masonry: Masonry, e_load: Floats) -> Floats:
    t, rules = strut.t, masonry.rules
    e = compression.e_mk(e_load, strut.h_ef, t, masonry.units.phi_inf, rules.creep_slenderness)
    return compression.Phi_m(e, strut.h_ef, t, rules.K_E) * t * strength.small_area_factor(strut.area) * masonry.f_d
