import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.eurocode.en1996 import bending, compression, strength
from loadpath.units import MPA


@pytest.mark.parametrize(
    ("length", "edges", "expected"),
    [(3, 2, 0.5), (5.9, 2, 0.7946), (6.1, 2, 1), (2, 2, 1 / 3), (2, 1, 0.8), (3.1, 1, 1), (0.8, 1, 0.4), (0.3, 1, 0.3)],
)
def test_cross_walls_shorten_a_wall_3_m_high_and_200_mm_thick(length, edges, expected):
    assert compression.rho_n(1.0, 3.0, length, 0.2, edges) == pytest.approx(expected, rel=1e-3)


def test_mortar_counts_up_to_twice_the_unit_strength():
    assert strength.f_k_general(0.55, 4 * MPA, 10 * MPA, 0.7, 0.3) == pytest.approx(0.55 * 4**0.7 * 8**0.3 * MPA)


def test_small_areas_are_weaker():
    assert [strength.small_area_factor(A) for A in (0.05, 0.1, 0.2)] == pytest.approx([0.85, 1, 1])


def test_creep_starts_above_the_limit():
    at, above = compression.e_mk(np.array([0.02]), np.array([3.0, 3.6]), 0.2, 2.0, 15)
    assert at == pytest.approx(0.02 + 3 / 450)
    assert above == pytest.approx(0.028 + 0.002 * 2 * 18 * (0.2 * 0.028) ** 0.5)


def test_a_load_on_the_face_has_a_tenth_of_the_thickness():
    assert compression.Phi_i(compression.e_i(np.array([0.1]), np.array([3.0]), 0.2), 0.2) == pytest.approx(0.1)


def test_the_bounds_of_beta():
    assert [compression.beta(a_1, 3, 0.01, 0.2) for a_1 in (0, 0.6, 3)] == pytest.approx([1.25, 1.35, 1.5])
    assert compression.beta(0, 3, 0.2, 0.2) == pytest.approx(1.005)


def test_reinforced_bending_is_limited_by_the_bars_and_then_by_the_masonry():
    assert bending.M_Rd_reinforced(1e-4, 435e3, 0.2, 2e3, 0.3) == pytest.approx(43.5 * (0.2 - 43.5 / 4e3))
    assert bending.M_Rd_reinforced(1e-2, 435e3, 0.2, 2e3, 0.3) == pytest.approx(0.3 * 2e3 * 0.04)


@settings(derandomize=True, max_examples=50, deadline=None)
@given(st.floats(0.005, 0.2), st.floats(0, 6))
def test_more_eccentricity_or_height_never_helps(e, h):
    Phi = compression.Phi_m(np.array([e, e * 1.1, e]), np.array([h, h, h + 0.5]), 0.1, 1000)
    assert 0 <= Phi[1:].min() <= Phi[1:].max() <= Phi[0] <= 0.9 + 1e-9


@given(st.floats(0.051, 0.48), st.floats(2.0, 35.0), st.sampled_from([0.0, 1.5]))
def test_the_greatest_eccentricity_is_the_inverse_of_annex_G(ratio, slenderness, phi_inf):
    t = 0.15
    h_ef, e_m = np.array([slenderness * t]), np.array([ratio * t])
    e_mk = compression.e_mk(e_m - compression.e_init(h_ef), h_ef, t, phi_inf, 15)
    assert compression.e_m_for(e_mk, h_ef, t, phi_inf, 15) == pytest.approx(e_m)
    if (Phi := compression.Phi_m(e_mk, h_ef, t, 1000)) > 1e-6:
        assert compression.e_mk_for(Phi, h_ef, t, 1000) == pytest.approx(e_mk)


def test_no_eccentricity_is_left_to_a_wall_that_fails_at_the_least():
    squat = np.array([0.1, 0.1])  # Phi_m = 1 - 2 e / t, which is 0.9 at the least e
    assert compression.e_mk_for(np.array([0.89, 0.91]), squat, 0.2, 1000) == pytest.approx([0.011, 0.0])
