"""EN 1994-1-1 section 9: slabs on profiled sheet. Areas, forces and moments are for a metre of width."""

from math import pi, sqrt

import numpy as np

from loadpath.eurocode.numbers import Floats
from loadpath.records import record
from loadpath.units import MM, MM2, MPA

E_A = 210_000 * MPA
LEAST_H, LEAST_H_C = 80 * MM, 40 * MM  # 9.2.1(2)
LEAST_MESH = 80 * MM2  # 9.2.1(4)
B_P = 50 * MM  # the side of the square under Q_k, EN 1991-1-1 6.3.1.2(5)
WET_CONCRETE, STEEL = 26.0, 78.5  # kN/m3, EN 1991-1-1 Tables A.1 and A.4


@record(eq=True, kw_only=True)
class Section:
    h: float
    h_p: float
    ribs: float
    """b_0 / b_s: the part of the width that is concrete at the level of the ribs."""
    A_pe: float
    e: float
    """The height of the sheet's centroid, which is also taken for its plastic neutral axis e_p."""
    I_p: float
    M_pa: float
    f_yp_d: float
    f_cd: float

    @property
    def h_c(self) -> float:
        return self.h - self.h_p

    @property
    def d_p(self) -> float:
        return self.h - self.e

    @property
    def N_p(self) -> float:
        return self.A_pe * self.f_yp_d

    @property
    def N_cf(self) -> float:
        """The force in the concrete at full shear connection, Figures 9.5 and 9.6."""
        return min(self.N_p, 0.85 * self.f_cd * self.h_c)


def M_Rd(section: Section, N_c: Floats | float) -> Floats:
    """With a force N_c in the concrete, (9.5), (9.6) and (9.9). At N_cf it is the plastic resistance."""
    z = section.d_p - 0.5 * N_c / (0.85 * section.f_cd)
    M_pr = section.M_pa * np.minimum(1.25 * (1 - N_c / section.N_p), 1.0)
    return np.asarray(N_c * z + M_pr)


def N_c(section: Section, tau_u_Rd: float, L_x: Floats) -> Floats:
    """(9.8), at L_x from the nearer support."""
    return np.minimum(tau_u_Rd * L_x, section.N_cf)


def V_l_Rd(section: Section, m: float, k: float, L_s: Floats, gamma_Vs: float) -> Floats:
    """(9.7)."""
    return section.d_p / gamma_Vs * (m * section.A_pe / L_s + k)


def b_em(h_c: float, L_p: Floats, L: float) -> Floats:
    """The width that carries Q_k in bending and longitudinal shear, (9.1) and (9.2)."""
    return B_P + 2 * h_c + 2 * L_p * (1 - L_p / L)


def b_ev(h_c: float, L_p: Floats, L: float) -> Floats:
    """The same in vertical shear, (9.4)."""
    return B_P + 2 * h_c + L_p * (1 - L_p / L)


def I_uncracked(section: Section, n: float) -> float:
    """In steel units, with the modular ratio n."""
    h_c, h_p = section.h_c, section.h_p
    parts = (
        (h_c / n, h_c / 2, h_c**3 / 12 / n),
        (section.ribs * h_p / n, h_c + h_p / 2, section.ribs * h_p**3 / 12 / n),
        (section.A_pe, section.d_p, section.I_p),
    )
    x = sum(A * z for A, z, _ in parts) / sum(A for A, _, _ in parts)
    return sum(own + A * (z - x) ** 2 for A, z, own in parts)


def I_cracked(section: Section, n: float) -> float:
    """In steel units. Concrete in the ribs is left out."""
    nA, d_p = n * section.A_pe, section.d_p
    x = nA * (sqrt(1 + 2 * d_p / nA) - 1)
    t = min(x, section.h_c)
    x = (t * t / 2 + nA * d_p) / (t + nA)
    return (t**3 / 12 + t * (x - t / 2) ** 2) / n + section.A_pe * (d_p - x) ** 2 + section.I_p


def A_s_over_supports(h_c: float, propped: bool) -> float:
    """Against cracking where a continuous slab is designed as simple spans, 9.8.1(2)."""
    return (0.004 if propped else 0.002) * h_c


def construction_load(wet: float) -> float:
    """In the working area, EN 1991-1-6 Table 4.2."""
    return min(max(0.1 * wet, 0.75), 1.5)


def at_casting(section: Section, l: float) -> tuple[float, float]:
    """The weight of wet concrete, with the ponding of 9.3.2(2), and the sheet's deflection over a simple span."""
    wet = WET_CONCRETE * (section.h_c + section.ribs * section.h_p)
    flexibility = 5 * l**4 / (384 * E_A * section.I_p)
    delta = flexibility * (wet + STEEL * section.A_pe)
    if delta >= section.h / 10:
        wet += WET_CONCRETE * 0.7 * delta
    return wet, flexibility * (wet + STEEL * section.A_pe)


def c_p(section: Section, u_0: float) -> float:
    """The critical perimeter round a load whose own is u_0, Figure 9.8."""
    return u_0 + 2 * pi * section.h_c + 4 * (section.d_p - section.h_c)
