"""The formulas of EN 1992-1-1 beside structuralcodes, which works in N and mm, and beside printed tables."""

from math import atan, degrees, inf, pi

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from structuralcodes.codes import ec2_2004 as theirs
from structuralcodes.geometry import CircularGeometry, RectangularGeometry, add_reinforcement
from structuralcodes.materials.concrete import ConcreteEC2_2004
from structuralcodes.materials.reinforcement import ReinforcementEC2_2004
from structuralcodes.sections import GenericSection

from loadpath.eurocode.en1992 import bending, columns, cracking, detailing, materials, shear
from loadpath.units import MM, MM2, MPA, N

seeded = settings(derandomize=True, max_examples=50, deadline=None)
STRENGTHS, SIZES = st.integers(12, 90), st.integers(150, 1200)
F_YD = 500 / 1.15 * MPA


@seeded
@given(STRENGTHS, SIZES, st.integers(40, 90))
def test_materials_agree(fck, h_0, RH):
    f_ck, fcm = fck * MPA, fck + 8
    assert materials.f_cd(f_ck, 0.85, 1.5) / MPA == pytest.approx(theirs.fcd(fck, 0.85, 1.5))
    assert materials.f_ctk(f_ck) / MPA == pytest.approx(theirs.fctk_5(theirs.fctm(fck)))
    assert materials.epsilon_cu(f_ck) == pytest.approx(theirs.eps_cu2(fck))
    assert materials.parabola(f_ck) == pytest.approx((theirs.eps_c2(fck), theirs.n_parabolic_rectangular(fck)), 1e-3)
    phi_RH = theirs.phi_RH(h_0, fcm, RH, theirs.alpha_1(fcm), theirs.alpha_2(fcm))
    phi = theirs.phi_0(phi_RH, theirs.beta_fcm(fcm), theirs.beta_t0(28))
    assert materials.creep(f_ck, h_0 * MM, RH, 28) == pytest.approx(phi)


@seeded
@given(STRENGTHS, SIZES, SIZES, st.floats(0, 0.03), st.floats(1.01, 2.49))
def test_shear_agrees(fck, b, d, rho, cot):
    f_ck, fcd, theta, z = fck * MPA, fck / 1.5, degrees(atan(1 / cot)), 0.9 * d
    ours = shear.V_Rd_c(b * MM, d * MM, rho * b * d * MM2, f_ck, 0.12, 0.035)
    assert ours / N == pytest.approx(theirs.VRdc(fck, d, rho * b * d, b, 0, b * d, fcd))
    assert shear.V_Rd_s(0.5 * MM, z * MM, F_YD, cot) / N == pytest.approx(theirs.VRds(100, 200, z, theta, 500))
    ours = shear.V_Rd_max(b * MM, z * MM, f_ck, fcd * MPA, cot)
    assert ours / N == pytest.approx(theirs.VRdmax(b, z, fck, theta, 0, b * d, fcd))


def their_moment(fck, b, h, bars, N_Ed=0.0, circular=False):
    concrete = ConcreteEC2_2004(fck, alpha_cc=1.0)
    steel = ReinforcementEC2_2004(fyk=500, Es=200_000, ftk=500, epsuk=0.5)
    geometry = CircularGeometry(h, concrete, n_points=60) if circular else RectangularGeometry(b, h, concrete)
    for z, area in bars:
        geometry = add_reinforcement(geometry, (0, z), (4 * area / pi) ** 0.5, steel)
    return abs(GenericSection(geometry).section_calculator.calculate_bending_strength(n=-N_Ed / N).m_y) * N * MM


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@settings(seeded, max_examples=10, phases=[Phase.generate])
@given(st.integers(20, 50), st.integers(250, 600), st.integers(300, 800), st.floats(0.002, 0.01), st.floats(0, 0.7))
def test_sections_agree(fck, b, h, rho, n):
    d, A_s, strengths = h - 50, rho * b * (h - 50), (fck * MPA, fck / 1.5 * MPA, F_YD)
    compressed = A_s * 435 / (0.8 * b * fck / 1.5) > 50  # we count no top steel below the neutral axis
    ours = bending.M_Rd(A_s * MM2, b * MM, d * MM, *strengths, compressed * A_s / 3 * MM2, 50 * MM)
    bars = [(50 - h / 2, A_s), (h / 2 - 50, A_s / 3)][: 1 + compressed]
    assert ours == pytest.approx(their_moment(fck, b, h, bars), rel=0.01)
    for circular in (False, True):
        N_Ed = n * (pi / 4 * h if circular else b) * h * fck / 1.5 * N
        steel = columns.two_faces(A_s * MM2, h * MM, d * MM)
        ours = columns.M_Rd(N_Ed, b * MM, h * MM, steel, *strengths, circular)
        gross = their_moment(fck, b, h, [(50 - h / 2, A_s / 2), (h / 2 - 50, A_s / 2)], N_Ed, circular)
        assert 0.96 * gross <= ours <= 1.005 * gross  # it does not take off the concrete that the bars displace


@seeded
@given(STRENGTHS, st.floats(0.01, 0.999))
def test_the_steel_needed_gives_the_moment_back(fck, share):
    section = (0.3, 0.5, fck * MPA, fck / 1.5 * MPA)
    M_limit = bending.M_limit(*section)
    A_s = bending.A_s_needed(share * M_limit, *section, F_YD)
    assert bending.M_Rd(A_s, *section, F_YD) == pytest.approx(share * M_limit)
    assert bending.A_s_needed(1.001 * M_limit, *section, F_YD) == inf


@pytest.mark.parametrize(
    ("K", "rho", "printed"), [(1.0, 0.015, 14), (1.0, 0.005, 20), (1.3, 0.005, 26), (0.4, 0.015, 6)]
)
def test_span_to_depth_gives_table_7_4N(K, rho, printed):
    assert detailing.span_to_depth(K, 30 * MPA, rho) == pytest.approx(printed, abs=0.7)


@seeded
@given(st.integers(25, 60), st.integers(300, 900), st.sampled_from([12, 16, 25]), st.sampled_from([100, 150, 300]))
def test_crack_widths_agree(fck, h, phi, spacing):
    b, c, f_ctm, E_cm = 1000, 30, theirs.fctm(fck), theirs.Ecm(fck + 8)
    d, A_s, M = h - c - phi / 2, pi * phi**2 / 4 * b / spacing, 1.5 * f_ctm * b * h**2 / 6
    n = 200_000 / E_cm
    x = max(np.roots([b / 2, n * A_s, -n * A_s * d]))
    rho = theirs.rho_p_eff(A_s, 0, 0, b * theirs.hc_eff(h, d, x))
    strain = theirs.eps_sm_eps_cm(M / (A_s * (d - x / 3)), n, rho, theirs.kt("long"), f_ctm, 200_000)
    is_close = spacing <= theirs.w_spacing(c, phi)
    s_r = theirs.sr_max_close(c, phi, rho, 0.8, 0.5, 3.4, 0.425) if is_close else theirs.sr_max_far(h, x)
    sizes = b * MM, h * MM, d * MM, A_s * MM2, phi * MM, spacing * MM
    assert cracking.w_k(M * 1e-6, *sizes, f_ctm * MPA, E_cm * MPA) / MM == pytest.approx(theirs.wk(s_r, strain))
