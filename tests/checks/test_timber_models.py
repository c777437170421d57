"""Timber members whose checks depend on their bodies and their neighbours, from a model file."""

from dataclasses import replace
from math import log, pi, sqrt

import pytest

from loadpath.checks.common.spans import ASSUMED_DECK
from loadpath.checks.timber.bars.bar import TAPERED, TAPERED_IN_FRAME
from loadpath.model.bearings import Seat
from loadpath.model.building import Role
from loadpath.model.conditions import Need, Unused, about
from loadpath.project import keys
from samples.builder import Model
from tests.buildings import WEIGHTLESS, checked
from tests.checks.frames import Frame, column, values
from tests.frames.test_frames import on_walls, portal, timber

Q_D = 1.35 * 1 + 1.5 * 2


def on_two_walls(span=4.0):
    model = Model()
    model.storey("Ground", 0)
    for x in (0.05, span + 0.05):
        model.wall(f"Wall {x}", (x, -1), (x, 1), 0, 2, 0.1, material="Concrete C25/30")
    return model


def cut_beam(tmp_path, elevation, project=WEIGHTLESS, span=4.0, material="C24"):
    model = on_two_walls(span)
    model.cut_out("Beam", (0, 0), (span + 0.1, 0), elevation, 0.1, material=material)
    return checked(model, tmp_path, project.replace("member_self_weight = false", ""))


def notch(run):
    left = [(0, 2), (0.2, 2), (0.2 + run, 1.95)]
    return [*left, *((4.1 - u, z) for u, z in reversed(left)), (4.1, 2.15), (0, 2.15)]


@pytest.mark.parametrize(("run", "i"), [(0, 0), (0.1, 2)])
def test_a_drawn_notch(tmp_path, run, i):
    found = values(cut_beam(tmp_path, notch(run)).check("Beam", "timber.notch"))
    k_v = 5 * (1 + 1.1 * i**1.5 / sqrt(200)) / sqrt(200) / (sqrt(0.75 * 0.25) + 0.8 * 0.75 * sqrt(4 / 3 - 0.75**2))
    assert (found["h"], found["h_ef"], found["x_notch"], found["k_v"]) == pytest.approx((200, 150, 150, k_v), rel=0.01)


def test_a_notch_in_the_top_only_takes_depth_away(tmp_path):
    top = [(4.1, 2.15), (3.9, 2.15), (3.9, 2.2), (0.2, 2.2), (0.2, 2.15), (0, 2.15)]
    found = values(cut_beam(tmp_path, [(0, 2), (4.1, 2), *top]).check("Beam", "timber.notch"))
    assert (found["h_ef"], found["k_v"]) == pytest.approx((150, 1))


def test_a_stated_notch_needs_wood_left():
    assert Frame(0.1, 0.2, 4, notch_depth_mm=200).on(0, 4).deck(G=1).check()["notch"].utilisation is None
    assert "notch" not in Frame(0.1, 0.2, 4, notch_depth_mm=0).on(0, 4).deck(G=1).check()


def test_a_tapered_beam_has_its_sawn_edge_checked(tmp_path):
    found = cut_beam(tmp_path, [(0, 2), (4.1, 2), (4.1, 2.61), (0, 2.2)], material="GL24h")
    edge = values(found.check("Beam", "timber.tapered_edge"))
    f_m = 24 * edge["k_h,y"]
    assert edge["h"] == pytest.approx(200 + 100 * edge["x"], rel=0.01)
    assert edge["k_m,alpha"] == pytest.approx((1 + (f_m / 5.25 * 0.1) ** 2 + (f_m / 2.5 * 0.01) ** 2) ** -0.5, rel=0.01)
    assert edge["x"] < 1.6
    assert TAPERED in found.notes("Beam")


def test_a_double_tapered_beam_has_its_apex_checked(tmp_path):
    found = cut_beam(tmp_path, [(0, 2), (8.1, 2), (8.1, 2.3), (4.05, 2.705), (0, 2.3)], span=8, material="GL24h")
    apex = values(found.check("Beam", "timber.apex"))
    expected = (705, 1.194, 0.02, (0.01 / (0.1 * 0.705**2 * 0.975)) ** 0.2)
    assert (apex["h"], apex["k_l"], apex["k_p"], apex["k_vol"]) == pytest.approx(expected, rel=0.01)


def moments_side_by_side(tmp_path, gap, project=""):
    model = on_two_walls()
    for name, y in (("Loaded", 0), ("Other", 0.1 + gap)):
        model.bar(name, (0, y, 2.1), (4.1, y, 2.1), 0.1, 0.2, material="C24")
    model.column("Post", (2.05, -0.01), 2.2, 3, 0.07, 0.07, material="C24")
    model.slab("Floor", [(1.55, -0.51), (2.55, -0.51), (2.55, 0.49), (1.55, 0.49)], 3, 0.1)
    text = f'{WEIGHTLESS}[[override]]\nselect = "IfcBeam"\n{project}'
    found = checked(model, tmp_path, text)
    assert found.asked("Loaded", keys.BUILT_UP) == ([] if gap or project else [True])
    return [values(found.check(name, "timber.bending"))["M_y,d"] for name in ("Loaded", "Other")]


def test_touching_timbers_share_a_load_on_one_of_them(tmp_path):
    alone = moments_side_by_side(tmp_path, 0, "built_up = false")
    assert alone[0] == pytest.approx(Q_D * 4 / 4, rel=0.02)
    # The other has an assumed roof 0.1 m wide, whose snow accompanies the floor load.
    roof = (1.35 * 1 + 1.5 * 0.5 * 0.8 * 2.5) * 0.1 * 4**2 / 8
    assert moments_side_by_side(tmp_path, 0) == pytest.approx([(Q_D + roof) / 2] * 2, rel=0.02)
    assert moments_side_by_side(tmp_path, 0.02)[0] == pytest.approx(alone[0], rel=0.02)


def stud_wall(places, sheathed=False, nogged=False):
    model = Model()
    model.storey("Ground", 0)
    for x in places:
        model.column(f"Stud {x}", (x, 0), 0, 2.4, 0.045, 0.12, material="C24")
    model.bar("Plate", (-0.1, 0, 2.5), (places[-1] + 0.1, 0, 2.5), 0.12, 0.2, material="C24")
    model.slab("Floor", [(-0.1, -0.3), (places[-1], -0.3), (places[-1], 0.3), (-0.1, 0.3)], 2.6, 0.1)
    if sheathed:
        model.wall("Board", (0, 0.066), (places[-1], 0.066), 0, 2.4, 0.012, material="Plywood")
    if nogged:
        model.bar("Nogging", (0.0225, 0, 1.2), (places[1] - 0.0225, 0, 1.2), 0.12, 0.045, material="C24")
    return model


@pytest.mark.parametrize(
    ("model", "l_ef_z", "sheathing"),
    [
        (lambda: stud_wall((0, 0.6, 1.2)), 0, [None]),
        (lambda: stud_wall((0, 1.2), sheathed=True), 0, ['"Board"']),
        (lambda: stud_wall((0, 1.2)), 2.4, []),
        (lambda: stud_wall((0, 1.2), nogged=True), 1.2, []),
    ],
)
def test_what_holds_a_stud(tmp_path, model, l_ef_z, sheathing):
    found = checked(model(), tmp_path)
    buckling = values(found.check("Stud 0", "timber.buckling"))
    assert (buckling["l_ef,y"], buckling["l_ef,z"]) == pytest.approx((2.4, l_ef_z), abs=0.03)
    assert [
        each.facts["sheathing"] for each in found.needs("Stud 0", Need.RESTRAINT) if each.value is None
    ] == sheathing


def test_k_sys_is_off_unless_asked_for():
    plain, shared = (
        Frame(0.05, 0.2, 3, role=Role.JOIST).on(0, 3).deck(G=1).check(timber={"k_sys": on})["bending"].utilisation
        for on in (False, True)
    )
    assert plain / shared == pytest.approx(1.1)


@pytest.mark.parametrize(("slab", "k_def"), [("Roof", 0.8), ("Floor", 2.0)])
def test_an_external_beam_is_sheltered_only_by_a_roof(tmp_path, slab, k_def):
    model = on_two_walls()
    model.bar(
        "Beam",
        (0, 0, 2.1),
        (4.1, 0, 2.1),
        0.1,
        0.2,
        material="C24",
        properties={"Pset_BeamCommon": {"IsExternal": True}},
    )
    model.slab(slab, [(0, -0.3), (4.1, -0.3), (4.1, 0.3), (0, 0.3)], 2.2, 0.05)
    assert values(checked(model, tmp_path).check("Beam", "timber.deflection_final"))["k_def"] == k_def


def test_a_portal_column_takes_its_sway_length(tmp_path):
    found = values(checked(portal("GL30c"), tmp_path, "").check("Column W", "timber.buckling"))
    # The exact length, from u tan u = 3 h / s with u = pi h / l_ef, has u = 1.045.
    assert 0.97 * pi * 3 / 1.0449 < found["l_ef,y"] < 1.05 * pi * 3 / 1.0449
    assert found["l_ef,z"] == pytest.approx(3, abs=0.3)


def test_an_unbraced_chord_buckles_sideways_over_its_whole_length(tmp_path):
    model = on_walls()
    for name, a, b in [
        ("Tie", (-0.1, 0), (8.1, 0)),
        ("Top", (4 / 3, 1.5), (20 / 3, 1.5)),
        *((f"Web {i}", (4 * i / 3, 1.5 * (i % 2)), (4 * (i + 1) / 3, 1.5 * (1 - i % 2))) for i in range(6)),
    ]:
        timber(model, name, a, b)
    found = checked(model, tmp_path, "")
    top = values(found.check("Top", "timber.buckling"))
    assert (top["l_ef,y"], top["l_ef,z"]) == pytest.approx((8 / 3, 16 / 3), rel=0.02)
    assert found.assumed("Top", keys.BUCKLING_LENGTH_Z) == pytest.approx([16 / 3], rel=0.02)
    assert any(each.is_condition for each in about(keys.BUCKLING_LENGTH_Z, found.notes("Top")))
    assert values(found.check("Tie", "timber.frame_deflection"))["l"] == pytest.approx(8, rel=0.02)


LINE_LOAD = f'{WEIGHTLESS}[[override]]\nselect = "IfcBeam"\nextra_permanent_kN_m = 2\n'


def double_tapered(model=None):
    """300 mm deep over its supports at 0.05 and 8.05 m, and 600 mm midway."""
    model, end = model or on_two_walls(8), 2.3 - 0.05 * 0.075
    model.cut_out(
        "Beam", (0, 0), (8.1, 0), [(0, 2), (8.1, 2), (8.1, end), (4.05, 2.6), (0, end)], 0.1, material="GL24h"
    )
    return model


def test_a_tapered_beam_deflects_by_its_true_depth(tmp_path):
    found = values(checked(double_tapered(), tmp_path, LINE_LOAD).check("Beam", "timber.deflection_instant"))
    # The integral of M m / EI over both halves, with t = x / 4 and h = 0.3 (1 + t).
    integral = 5 * log(2) - 3.375  # of t^2 (2 - t) / (1 + t)^3
    w = 2 * 4**4 / 2 * integral / (11.5e6 * 0.1 * 0.3**3 / 12)
    assert found["w_bending"] == pytest.approx(1000 * w, rel=0.02)


def test_hogging_at_an_apex_takes_k_l(tmp_path):
    model = on_two_walls(8)
    model.wall("Middle", (4.05, -1), (4.05, 1), 0, 2, 0.1, material="Concrete C25/30")
    apex = values(checked(double_tapered(model), tmp_path, LINE_LOAD).check("Beam", "timber.apex"))
    assert apex["M_y,d"] == pytest.approx(1.35 * 2 * 4**2 / 8, rel=0.03)


def test_a_tapered_beam_in_fire_keeps_its_depth_and_has_its_sawn_edge_checked(tmp_path):
    found = checked(double_tapered(), tmp_path, LINE_LOAD + "fire_resistance_min = 30")
    check = found.check("Beam", "timber.fire_bending")
    edge = values(check)
    assert edge["tan alpha"] == pytest.approx(0.075, rel=0.01)
    assert edge["k_m,alpha"] < 1
    assert (edge["b_ef"], edge["h_ef"]) == pytest.approx((44, 300 + 75 * (edge["x"] - 0.05) - 56), abs=1)


def test_load_on_a_free_top_edge_drives_the_twist_in_hogging_too():
    free, held = (
        values(load(Frame(0.05, 0.3, 8).on(0, 4, 8), G=1).check()["lateral_buckling"])
        for load in (Frame.bare, Frame.deck)
    )
    assert free["M_y,d"] == pytest.approx(1.35 * 4**2 / 8, rel=0.01)
    assert free["l_ef"] - held["l_ef"] == pytest.approx(2 * 0.3)


def test_a_square_upright_takes_no_size_factor_as_its_laminations_may_lie_either_way():
    def k_h(b):
        post = column(b, 0.2, 3, "GL24h").joists(3, seat=Seat.SIDE, G=10)
        carried = post.carry()
        bent = replace(carried, forces=replace(carried.forces, M_y=carried.forces.N))
        return values(post.check(carried=bent)["bending"])["k_h,y"]

    assert (k_h(0.2), k_h(0.19)) == pytest.approx((1.0, 1.1))


def test_an_assumed_deck_holds_the_top_edge_on_condition_but_not_in_fire():
    frame = Frame(0.12, 0.4, 6, "GL24h", fire_resistance_min=30).on(0, 6).bare(area=1.0, G=1)
    checks = frame.check()
    assert values(checks["lateral_buckling"])["l_ef"] == 0
    assert ASSUMED_DECK in frame.notes
    assert ASSUMED_DECK.is_condition
    assert values(checks["fire_lateral_buckling"])["l_ef"] == pytest.approx(0.9 * 6 + 2 * (0.4 - 0.056))


@pytest.mark.parametrize(("lining", "l_ef_z"), [(29, 2.4), (30, 0)])
def test_sheathing_holds_a_stud_in_fire_only_if_it_lasts(tmp_path, lining, l_ef_z):
    stated = f'[[override]]\nselect = "IfcColumn"\nfire_resistance_min = 30\nfire_protection_min = {lining}\n'
    found = checked(stud_wall((0, 0.6, 1.2), sheathed=True), tmp_path, WEIGHTLESS + stated)
    assert values(found.check("Stud 0.6", "timber.fire_buckling"))["l_ef,z"] == pytest.approx(l_ef_z, abs=0.03)


def test_a_frame_is_solved_with_the_true_depth_of_a_tapered_beam(tmp_path):
    def sag(depths):
        model = Model()
        for x in (0.1, 8.0):
            model.column(f"Post {x}", (x, 0), 0, 3, 0.2, 0.1, material="GL24h")
        low, high = (3 + each for each in depths)
        edge = [(0, 3), (8.1, 3), (8.1, low), (4.05, high), (0, low)]
        model.cut_out("Beam", (0, 0), (8.1, 0), edge, 0.1, material="GL24h")
        found = checked(model, tmp_path, LINE_LOAD + '[[override]]\nselect = "IfcElement"\njoints = "rigid"')
        assert all(each.utilisation is not None for each in found["Beam"].checks)
        assert not found.needs("Beam", Need.TORSION)
        assert (TAPERED_IN_FRAME in found.notes("Beam")) == (depths[0] < depths[1])
        return found.check("Beam", "timber.frame_deflection").effect.value

    assert sag((0.6, 0.6)) < sag((0.3, 0.6)) < sag((0.4, 0.4))


@pytest.mark.parametrize(
    ("key", "name", "works"),
    [
        (keys.BUCKLING_LENGTH_Y, "Post", True),
        (keys.BUCKLING_LENGTH_Y, "Beam", False),
        (keys.NOTCH_DEPTH, "Beam", True),
        (keys.NOTCH_DEPTH, "Post", False),
        (keys.NOTCH_DISTANCE, "Beam", False),
        (keys.FIRE_PROTECTION, "Beam", False),
    ],
)
def test_a_key_that_does_not_apply_to_a_bar_is_said_to_be_unused(tmp_path, key, name, works):
    model = on_two_walls()
    model.bar("Beam", (0, 0, 2.1), (4.1, 0, 2.1), 0.1, 0.2, material="C24")
    model.column("Post", (2.05, 0), 2.2, 3, 0.1, 0.1, material="C24")
    model.slab("Floor", [(1.55, -0.5), (2.55, -0.5), (2.55, 0.5), (1.55, 0.5)], 3, 0.1)
    stated = f'[[override]]\nselect = "IfcElement, Name={name}"\n{key.name} = 10\n'
    assert (Unused(key) not in checked(model, tmp_path, WEIGHTLESS + stated).notes(name)) == works
