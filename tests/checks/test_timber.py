"""Timber bars from their loads to their checks, against published designs and statics."""

from dataclasses import replace
from math import cos, isfinite, pi, radians

import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.checks.timber.bars.bar import VARYING
from loadpath.model.bearings import Seat
from loadpath.model.building import Role
from loadpath.model.conditions import Need, Unconfirmed, about, needing
from loadpath.model.sections import Form, Section, rectangle
from loadpath.project import keys
from tests.checks.frames import Frame, column, timber, values


def near(value, rel=0.01):
    return pytest.approx(value, rel=rel)


def test_loka_floor_beam():
    found = Frame(0.115, 0.215, 2.9).on(0, 2.9).deck(G=0.45 * 2.056, Q_A=2 * 2.056).check("FI")
    assert found["bending"].utilisation == near(0.581)
    assert found["shear"].utilisation == near(0.386)
    assert (found["bending"].combination, found["bending"].clause) == ("1.15 G + 1.5 Q", "EN 1995-1-1 6.1.6")
    assert values(found["bending"])["M_y,d"] == near(7.603)


def test_loka_lvl_rafter():
    found = Frame(0.045, 0.36, 4.05, "Kerto-S").on(0, 4.05).deck(G=0.553 * 0.6, S=2.4 * 0.6).check("FI", s_k=3)
    # The thesis has f_m,k 36 and gamma_M 1.25, where the tables have 44 and 1.2.
    assert found["bending"].utilisation == near(0.238 * 36 / 44 * 1.2 / 1.25)
    assert found["shear"].utilisation == near(0.182 * 1.2 / 1.25)


def test_loka_tall_column():
    found = column(0.2, 0.2, 9).under_post(9, Q_A=37.55 / 1.5).check("FI")
    assert found["buckling"].utilisation == near(0.547)
    assert "bending" not in found


def test_step_office_beams():
    glulam = replace(timber("GL24h"), E=10.8e6)
    secondary = Frame(0.12, 0.26, 4.52, material=glulam).on(0, 4.52, seat=Seat.SIDE).deck(G=2.01, Q_B=3.11)
    found = secondary.check()
    assert (values(found["bending"])["M_y,d"], values(found["shear"])["V_d"]) == near((18.8, 16.7))
    assert values(found["deflection_instant"])["w_bending"] == near(5.76 + 8.90)
    assert "bearing" not in found
    main = Frame(0.16, 0.36, 4.52, material=glulam).on(0, 4.52, seat=Seat.SIDE).deck(G=1.41, Q_B=1.55)
    found = main.joists(1.13, 2.26, 3.39, seat=Seat.SIDE, G=4.54, Q_B=7.03).check()
    assert (values(found["bending"])["M_y,d"], values(found["shear"])["V_d"]) == near((48.5, 34.6))
    assert values(found["deflection_instant"])["w_bending"] == near(4.23 + 6.03)


def test_step_office_column_is_governed_by_a_smaller_force_that_lasts_longer():
    found = column(0.16, 0.16, 2.75, "GL24h").under_post(2.75, G=47.6, Q_B=56.2, S=15.3).check(s_k=0.75)
    assert found["buckling"].combination == "1.35 G + 1.5 Q"
    assert values(found["buckling"])["N_d"] == near(149)


def test_swedish_wood_joist():
    found = Frame(0.045, 0.22, 4.5, role=Role.JOIST).on(0, 4.5).deck(G=0.3, Q_A=1.2).check()
    w_shear = 1.5 * 4.5**2 / 8 / (5 / 6 * 690e3 * 0.045 * 0.22) * 1000
    assert values(found["deflection_instant"])["w_bending"] == near(18.2)
    assert found["deflection_instant"].utilisation == near((18.2 + w_shear) / 15)
    assert found["deflection_final"].utilisation == near(23.05 * (1 + w_shear / 18.2) / 18)
    assert found["lateral_buckling"].utilisation == near(found["bending"].utilisation, 1e-9)


def test_holzbau_handbuch_beam():
    frame = Frame(0.16, 0.68, 20, "GL28c", lateral_restraint_m=4.67, service_class=2)
    found = frame.on(3, 17, length=0.24).bare(G=3.3, S=4.5).check()
    assert (values(found["bending"])["M_y,d"], values(found["shear"])["V_d"]) == near((224, 78.4))
    assert found["bending"].utilisation == near(0.94 * 1.25 / 1.3)
    assert found["bearing"].utilisation == near(0.86 * 1.25 / 1.3 * 270 / 300)
    assert values(found["deflection_instant"])["w_bending"] == near(24.6 + 33.5)
    assert values(found["lateral_buckling"])["l_ef"] == near(4.67 + 2 * 0.68)


def test_porteous_column_buckles_about_its_weak_axis():
    assert column(0.15, 0.2, 3.75, "C18").under_post(3.75, G=30, Q_A=50).check()["buckling"].utilisation == near(0.93)


def test_porteous_lvl_beam_column():
    frame = column(0.09, 0.2, 4.15, "Kerto-S").under_post(4.15, G=8, S=19.5)
    carried = frame.carry()
    N = carried.forces.N
    forces = replace(carried.forces, M_y=replace(N, high=0.065 * N.high, low=0.065 * N.low))
    found = frame.check(carried=replace(carried, forces=forces))
    assert found["buckling"].utilisation == near(0.77)
    assert found["lateral_buckling"].utilisation == near(0.70)
    assert found["compression"].utilisation == near((2.225 / 26.25) ** 2 + 4.34 / 34.65)


def test_stated_buckling_lengths_are_used():
    frame = column(0.2, 0.2, 3, buckling_length_y_m=9, buckling_length_z_m=0).under_post(3, Q_A=37.55 / 1.5)
    found = frame.check()["buckling"]
    assert found.utilisation == near(0.547)
    assert values(found)["k_c,z"] == 1


@pytest.mark.parametrize(
    ("load", "l_ef"),
    [
        (lambda frame: frame.deck(G=1), 0),
        (lambda frame: frame.bare(G=1), 0.9 * 6 + 0.6),
        (lambda frame: frame.under_post(3, G=1), 0.8 * 6 + 0.6),
        (lambda frame: frame.joists(2, 4, G=1), 2 + 0.6),
        (lambda frame: frame.joists(3, seat=Seat.HUNG, G=1), 0.8 * 6 + 0.6),
    ],
)
def test_what_holds_the_top_edge(load, l_ef):
    assert values(load(Frame(0.05, 0.3, 6).on(0, 6)).check()["lateral_buckling"])["l_ef"] == near(l_ef)


def test_a_slender_beam_takes_its_critical_stress():
    found = Frame(0.05, 0.3, 6).on(0, 6).bare(G=1).check()["lateral_buckling"]
    assert found.resistance.value == near(0.78 * 50**2 * 7400 / (300 * 6000) * 0.6 / 1.3)


def test_the_deck_does_not_hold_the_bottom_edge():
    found = Frame(0.05, 0.3, 12).on(0, 6, 12).deck(G=1).check()
    assert found["lateral_buckling"].utilisation > 1.5 * found["bending"].utilisation


def test_a_concentrated_load_governs_a_short_joist():
    frame = Frame(0.05, 0.15, 1).on(0, 1).deck(Q_A=1)
    frame.floor_point = 2.0
    found = frame.check()["bending"]
    assert (found.combination, values(found)["M_y,d"]) == ("1.35 G + 1.5 Q_point", near(0.75))


def test_a_rolled_purlin_bends_about_both_axes():
    frame = Frame(0.15, 0.2, 4).on(0, 4).deck(G=1)
    frame.edit(shape=replace(frame.bar, up=frame.bar.up * 0.8 + [0, 0.6, 0]))
    assert frame.check()["bending"].utilisation == near(2.7 * (0.8 / 1e-3 + 0.7 * 0.6 / 0.75e-3) / (0.6 * 24e3 / 1.3))


def test_a_round_pole():
    d = 0.2
    I = pi * d**4 / 64
    outline = shapely.Point(0, 0).buffer(d / 2)
    section = Section(name="D 200", form=Form.CIRCLE, b=d, h=d, A=pi * d**2 / 4, I_y=I, I_z=I, outline=outline)
    found = Frame(d, d, 4, section=section).on(0, 4).bare(G=1).check()
    assert found["bending"].effect.value == near(2.7e6 / 785398)
    assert found["shear"].effect.value == near(4 / 3 * 2700 / 31416 / 0.67)
    assert "lateral_buckling" not in found


def test_a_hanger_is_in_tension():
    frame = Frame(0.05, 0.1, 2, slope=pi / 2).on(2, seat=Seat.HUNG).joists(0, seat=Seat.HUNG, G=10)
    found = frame.check()
    assert found["tension"].utilisation == near(13.5 / 0.005 / (0.6 * 1.5**0.2 * 14.5e3 / 1.3))
    assert "buckling" not in found


@pytest.mark.parametrize(("x", "V_d"), [(0.29, 13.5 * 0.19 / 3.8), (0.31, 13.5 * 3.59 / 3.8)])
def test_a_post_within_h_of_a_support_adds_no_shear_there(x, V_d):
    found = Frame(0.1, 0.2, 4).on(0.1, 3.9).under_post(x, G=10).check()
    assert values(found["shear"])["V_d"] == near(V_d)


def test_bearing_spreads_only_where_there_is_wood():
    found = Frame(0.1, 0.2, 4).on(0.05, 3.95).deck(G=5).check()["bearing"]
    assert found.utilisation == near(13.5 / (0.1 * 0.13) / (1.5 * 0.6 * 2500 / 1.3))


def test_a_sill_under_a_post():
    found = Frame(0.1, 0.05, 4).on(0, length=0, to=4).under_post(2, G=20).check()["bearing"]
    assert found.utilisation == near(27 / (0.1 * 0.16) / (1.25 * 0.6 * 2500 / 1.3))


@pytest.mark.parametrize(("length", "k_c_90"), [(0.39, 1.75), (0.41, 1.0)])
def test_long_glulam_bearings_are_not_raised(length, k_c_90):
    found = Frame(0.1, 0.4, 8, "GL24h").on(1, 7, length=length).deck(G=5).check()
    assert values(found["bearing"])["k_c,90"] == k_c_90


def test_a_rafter_bears_at_an_angle_or_states_the_seat_that_it_needs():
    def rafter(seat):
        return Frame(0.05, 0.2, 4, role=Role.RAFTER, slope=radians(30)).on(0.5, 3.5, length=seat).deck(G=2)

    found = rafter(0.06).check()["bearing"]
    assert found.clause == "EN 1995-1-1 6.2.2"
    assert found.resistance.value == near(0.6 / 1.3 * 21 / (21 / 3.75 * 0.75 + 0.25))
    assert values(found)["A_ef"] == near(50 * (60 + 60 * cos(radians(30)) ** 2))
    knife_edge = rafter(0.005)
    assert "bearing" not in knife_edge.check()
    # 5.4 kN on 50 mm at 0.6 / 1.3 x 3.206 MPa takes 73 mm.
    (seat,) = needing(Need.BEARING, knife_edge.notes)
    assert (seat.value, seat.unit, seat.facts["others"]) == (75, "mm", 1)
    assert (seat.facts["width_mm"], seat.facts["F_kN"]) == near((50, 5.4), 0.005)


def test_a_short_overhang_is_not_failed_for_turning_with_its_span():
    found = Frame(0.1, 0.2, 4.3).on(0, 4).deck(G=1, Q_A=1.5).check()["deflection_instant"]
    assert values(found)["l"] == 4


def test_a_cantilever_is_judged_on_twice_its_length():
    found = Frame(0.1, 0.2, 5).on(0, 3).under_post(5, G=1).check()["deflection_instant"]
    assert values(found)["l"] == 4
    assert values(found)["w_bending"] == near(1000 * 2**2 * 5 / (3 * 11e6 * 0.1 * 0.2**3 / 12))


def test_the_annex_may_set_no_instant_limit_on_a_roof():
    assert "deflection_instant" not in Frame(0.1, 0.2, 4).on(0, 4).deck(G=1, S=1).check("FI")
    floor = Frame(0.1, 0.2, 4, role=Role.JOIST).on(0, 4).deck(G=1, Q_A=1).check("FI")
    assert floor["deflection_instant"].resistance.value == 10


@pytest.mark.parametrize(
    ("role", "external", "project", "override", "k_def", "assumed"),
    [
        (Role.BEAM, None, None, None, 0.6, [1]),
        (Role.RAFTER, None, None, None, 0.8, [2]),
        (Role.RAFTER, True, None, None, 2.0, [3]),
        (Role.RAFTER, True, 1, None, 0.6, []),
        (Role.BEAM, None, 1, 3, 2.0, []),
    ],
)
def test_service_class(role, external, project, override, k_def, assumed):
    frame = Frame(0.1, 0.2, 4, role=role, service_class=override).on(0, 4).deck(G=1)
    frame.edit(element=replace(frame.members[0].element, is_external=external))
    assert values(frame.check(timber={"service_class": project})["deflection_final"])["k_def"] == k_def
    assert [note.assumed for note in about(keys.SERVICE_CLASS, frame.notes)] == assumed


def test_unconfirmed_values_are_named_but_are_no_condition():
    frame = Frame(0.1, 0.2, 4).on(0, 4).deck(G=1)
    frame.check()
    assert any("timber.deflection.main.net_fin" in note.values for note in frame.notes if isinstance(note, Unconfirmed))
    assert not frame.conditions


def test_a_varying_section_is_a_condition():
    frame = Frame(0.1, 0.2, 4).on(0, 4).deck(G=1)
    frame.edit(shape=replace(frame.bar, prismatic=False)).check()
    assert VARYING in frame.notes
    assert VARYING.is_condition


@pytest.mark.parametrize(
    ("outside", "inside"),
    [
        ({"section": replace(rectangle(0.1, 0.2), form=Form.TEE)}, {"section": rectangle(0.1, 0.2)}),
        ({"material": replace(timber("C24"), grade="D70")}, {"material": timber("C24")}),
        ({"section": rectangle(0.0005, 0.2)}, {"section": rectangle(0.001, 0.2)}),
    ],
)
def test_outside_the_formulas_there_is_a_reason_and_no_number(outside, inside):
    (check,) = Frame(0.1, 0.2, 4, **outside).on(0, 4).deck(G=1).check().values()
    assert (check.id, check.utilisation) == ("timber.resistance", None)
    assert check.reason
    assert all(each.utilisation for each in Frame(0.1, 0.2, 4, **inside).on(0, 4).deck(G=1).check().values())


@settings(derandomize=True, deadline=None, max_examples=60)
@given(
    b=st.floats(0.02, 0.3),
    h=st.floats(0.02, 1.0),
    length=st.floats(0.3, 12),
    slope=st.sampled_from([0, 0.4, 1.2, pi / 2]),
    supports=st.lists(st.floats(0, 1), min_size=1, max_size=4),
    G=st.floats(0, 10),
    grade=st.sampled_from(["C24", "GL30c", "Kerto-S"]),
)
def test_every_number_is_finite_and_twice_the_load_is_never_better(b, h, length, slope, supports, G, grade):
    def checks(scale):
        frame = Frame(b, h, length, grade, slope=slope).on(*(length * x for x in supports))
        return frame.bare(G=G * scale, Q_A=scale).under_post(0.6 * length, S=scale).check()

    once, twice = checks(1), checks(2)
    for name, check in once.items():
        assert all(map(isfinite, values(check).values()))
        assert 0 <= check.utilisation <= twice[name].utilisation
        assert check.utilisation == pytest.approx(check.effect.value / check.resistance.value, rel=1e-3)
