"""Frames from IFC to forces, against statics. Bars are weightless unless a test loads them along their length."""

import numpy as np
import pytest

from loadpath.graph.frames.forming import MECHANISM
from loadpath.model.actions import Case
from loadpath.model.conditions import Need, Unused, needing
from loadpath.pipeline import analyse
from loadpath.project import keys
from samples.builder import Model, i_section, rectangle
from tests.bays import value
from tests.buildings import WEIGHTLESS, checked

TIMBER, STEEL, CONCRETE = {"material": "C24"}, {"material": "S355"}, {"material": "Concrete C30/37"}
Z = 2.675  # the axis of a 150 mm chord on a wall


class Run:
    """`loads` gives kN/m of permanent load on the bars whose names begin with each key."""

    def __init__(self, model, folder, project="", **loads):
        lines = "".join(override(name, f"extra_permanent_kN_m = {w}") for name, w in loads.items())
        (folder / "project.toml").write_text(WEIGHTLESS + lines + project, encoding="utf-8")
        self.analysis = analyse([model.write(folder / "model.ifc")], folder / "project.toml")
        self.element = {each.name: each for each in self.analysis.results.elements}
        self.index = {member.element.name: member.index for member in self.analysis.path.building.members}
        for balance in self.analysis.results.balance.values():
            assert balance.grounded_kN + balance.stranded_kN == pytest.approx(balance.applied_kN, abs=0.01)

    def frame(self, name):
        return self.analysis.path.frames.get(self.index[name])

    def carried(self, name):
        return self.analysis.takedown.carried[self.index[name]]

    def force(self, name, effect, case=Case.G):
        return getattr(self.carried(name).forces, effect).high[case]

    def load(self, name):
        return self.element[name].load_kN["permanent"]

    def notes(self, name):
        return next(notes for element, notes in self.analysis.notes.items() if element.name == name)

    def needs(self, name, kind):
        return needing(kind, self.notes(name))

    def thrusts(self, name):
        return {each.facts["support"]: each.value for each in self.needs(name, Need.THRUST)}

    def is_mechanism(self, name):
        return self.analysis.path.unsupported.get(self.index[name]) is MECHANISM


def override(name, line):
    return f'\n[[override]]\nselect = "IfcElement, Name=/{name}.*/"\n{line}\n'


def near(value):
    return pytest.approx(value, rel=0.02, abs=0.02)


def shown(value):
    """To the tenth in which a requirement states it."""
    return pytest.approx(value, abs=0.05)


def on_walls(span=8.0, **form):
    model = Model(**form)
    for name, x in (("West", 0), ("East", span)):
        model.wall(name, (x, -1), (x, 1), 0, 2.6, 0.2, load_bearing=True, **CONCRETE)
    return model


def timber(model, name, a, b, y=0.0, h=0.15):
    model.bar(name, (a[0], y, Z + a[1]), (b[0], y, Z + b[1]), 0.048, h, **TIMBER)


def couple(**form):
    """Spans 8 m and rises 3 m, so that each rafter is 5 m long."""
    model = on_walls(**form)
    timber(model, "Rafter W", (0, 0), (4, 3))
    timber(model, "Rafter E", (8, 0), (4, 3))
    return model


@pytest.mark.parametrize("form", [{}, {"turn_deg": 37, "shift": (6e6, 5e5, 0), "unit": "m", "body": "brep"}])
@pytest.mark.parametrize("lap", [0.0, 0.048])
def test_a_tie_takes_the_thrust_of_a_couple(tmp_path, form, lap):
    model = couple(**form)
    timber(model, "Tie", (-0.1, 0), (8.1, 0), y=lap)
    run = Run(model, tmp_path, Rafter=1.2)
    assert run.force("Tie", "N").min() == near(-6 * 2 / 3)
    assert run.force("Rafter W", "M_y").max() == near(6 * 4 / 8)
    assert (run.load("West"), run.load("Rafter W"), run.load("Tie")) == (near(6), near(6), near(12))
    assert [support.name for support in run.element["Rafter W"].supports] == ["Tie"]
    assert (run.element["Tie"].role, run.frame("Tie").kind, run.frame("Tie").span) == ("tie", "rafter couple", near(8))
    assert not run.thrusts("Tie")


def test_an_untied_couple_states_its_thrust(tmp_path):
    run = Run(couple(), tmp_path, Rafter=1.2)
    assert run.thrusts("Rafter W") == {"West": shown(6 * 2 / 3)}
    assert run.element["Rafter W"].status != "pass"


@pytest.mark.parametrize(("height", "thrusts"), [(0.75, False), (2.0, True)])
def test_a_low_tie_holds_the_feet_and_a_high_collar_does_not(tmp_path, height, thrusts):
    model = couple()
    timber(model, "Collar", (height * 4 / 3, height), (8 - height * 4 / 3, height))
    run = Run(model, tmp_path, Rafter=1.2)
    assert bool(run.thrusts("Rafter W")) == thrusts
    if thrusts:
        assert run.force("Collar", "N").min() > 0
        assert len(run.carried("Rafter W").forces.spans) == 1  # both rafters can lean the same way
    else:
        assert run.force("Collar", "N").min() == near(-6 * 2 / (3 - height))


def test_rafters_on_a_ridge_beam_stay_beams(tmp_path):
    model = couple()
    model.bar("Ridge", (4, -2, 5.4), (4, 2, 5.4), 0.115, 0.36, **TIMBER)
    for y in (-1.9, 1.9):
        model.column(f"Post {y}", (4, y), 0, 5.22, 0.115, 0.115, **TIMBER)
    run = Run(model, tmp_path, Rafter=1.2)
    assert not run.analysis.path.frames
    assert run.load("Ridge") == near(6)


def test_a_ridge_board_is_carried_by_the_couples(tmp_path):
    model = on_walls()
    for y in (-0.9, 0, 0.9):
        timber(model, f"Rafter W{y}", (0, 0), (3.98, 2.985), y)
        timber(model, f"Rafter E{y}", (8, 0), (4.02, 2.985), y)
    model.bar("Ridge", (4, -1, Z + 3), (4, 1, Z + 3), 0.032, 0.2, **TIMBER)
    run = Run(model, tmp_path, Rafter=1.2)
    assert not run.analysis.path.unsupported
    assert run.frame("Ridge") is None
    for y in (-0.9, 0, 0.9):
        (apex,) = run.carried(f"Rafter W{y}").framing.joints
        assert abs(apex.force.high[Case.G, 0]) == pytest.approx(6 * 2 / 3, rel=0.03)
        assert run.thrusts(f"Rafter W{y}")


def pratt(cut=0.0, missing=()):
    """Four panels of 2 m, 1.5 m deep, with chords in one piece a panel. `cut` stops the webs short of the axes."""
    model = on_walls()
    for i in range(4):
        timber(model, f"Top {i}", (2 * i, 1.5), (2 * i + 2, 1.5))
        timber(model, f"Bottom {i}", (2 * i - 0.1 * (i == 0), 0), (2 * i + 2 + 0.1 * (i == 3), 0))
        top, foot, run = (2 * i, 2 * i + 2, cut * 4 / 3) if i < 2 else (2 * i + 2, 2 * i, -cut * 4 / 3)
        if i not in missing:
            timber(model, f"Diagonal {i}", (top + run, 1.5 - cut), (foot - run, cut), h=0.098)
    for i in range(5):
        model.column(f"Post {i}", (2 * i, 0), Z + cut, Z + 1.5 - cut, 0.098, 0.048, **TIMBER)
    return model


@pytest.mark.parametrize("cut", [0.0, 0.075])
def test_a_pratt_truss_has_the_forces_of_the_method_of_sections(tmp_path, cut):
    run = Run(pratt(cut), tmp_path, Top=3.0)
    assert run.frame("Top 1").kind == "truss"
    assert len(run.frame("Top 1").members) == 17
    expected = {"Top 1": 24 / 1.5, "Bottom 1": -18 / 1.5, "Diagonal 0": -9 / 0.6, "Diagonal 1": -3 / 0.6, "Post 2": 6}
    assert {name: run.force(name, "N").mean() for name in expected} == near(expected)
    assert run.load("West") == near(12)
    (joint, _) = run.carried("Diagonal 0").framing.joints
    assert np.linalg.norm(joint.force.high[Case.G]) == near(15)


def test_a_pinned_truss_without_a_diagonal_is_a_mechanism(tmp_path):
    run = Run(pratt(missing=[1]), tmp_path, override("", 'joints = "pinned"'), Top=3.0)
    assert run.element["Diagonal 0"].status == "unsupported"
    assert run.is_mechanism("Diagonal 0")
    assert run.analysis.results.balance["permanent"].stranded_kN > 12


def test_a_fink_truss_has_continuous_chords_held_at_its_nodes(tmp_path):
    model = couple()
    timber(model, "Tie", (-0.1, 0), (8.1, 0))
    for side, (a, b) in {"W": (2, 8 / 3), "E": (6, 16 / 3)}.items():
        timber(model, f"Strut {side}", (a, 1.5), (b, 0), h=0.098)
        timber(model, f"Sling {side}", (b, 0), (4, 3), h=0.098)
    run = Run(model, tmp_path, Rafter=1.2)
    assert [span.length for span in run.carried("Rafter W").forces.spans] == near([2.5, 2.5])
    assert run.force("Rafter W", "M_y").min() == pytest.approx(-3 * 2 / 8, rel=0.1)
    assert np.median(run.force("Tie", "N")[17:34]) == pytest.approx(-4, rel=0.03)
    assert run.force("Strut W", "N").min() > 0 > run.force("Sling W", "N").max()


def portal(material, b=0.14, h=0.45):
    model = Model()
    for side, x in (("W", 0), ("E", 8)):
        model.column(f"Column {side}", (x, 0), 0, 3, h, b, material=material)
        model.bar(f"Rafter {side}", (x, 0, 3), (4, 0, 6), b, h, material=material)
    return model


@pytest.mark.parametrize("material", ["GL30c", "S355", "Concrete C30/37"])
def test_a_portal_gets_rigid_knees_and_three_pins(tmp_path, material):
    run = Run(portal(material), tmp_path, Rafter=6.0)
    H = 30 * 2 / 6
    assert run.force("Rafter W", "M_y").min() == near(-3 * H)
    (knee,) = (each.value for each in run.needs("Column W", Need.JOINT) if each.unit == "kNm")
    assert knee == shown(3 * H * (1.35 if material == "GL30c" else 1))  # timber joints are given design values
    assert list(run.thrusts("Column W").values()) == [shown(H)]
    assert (run.frame("Column W").kind, run.frame("Column W").sways) == ("portal frame", True)


@pytest.mark.parametrize(
    ("material", "joints", "stands"),
    [("C24", "", False), ("C24", "rigid", True), ("S355", "pinned", False), ("S355", "none", False)],
)
def test_the_project_file_decides_the_joints(tmp_path, material, joints, stands):
    run = Run(portal(material), tmp_path, override("", f'joints = "{joints}"') if joints else "", Rafter=6.0)
    assert (not run.analysis.path.unsupported) == stands
    if not joints:
        assert run.is_mechanism("Rafter W")


def test_a_flat_portal_that_is_said_to_be_rigid_follows_kleinlogel(tmp_path):
    model = Model()
    model.bar("Beam", (0, 0, 4), (8, 0, 4), 0.2, 0.3, **CONCRETE)
    for x in (0, 8):
        model.column(f"Column {x}", (x, 0), 0, 4, 0.3, 0.2, **CONCRETE)
    assert not Run(model, tmp_path, Beam=10).analysis.path.frames
    run = Run(model, tmp_path, override("", 'joints = "rigid"'), Beam=10)
    assert run.force("Beam", "M_y").min() == near(-10 * 8**2 / (4 * (2 * 0.5 + 3)))
    assert not any(isinstance(note, Unused) for note in run.notes("Beam"))


def test_joints_have_no_effect_on_a_beam_that_meets_no_bar(tmp_path):
    model = on_walls()
    timber(model, "Beam", (-0.1, 0), (8.1, 0))
    assert Unused(keys.JOINTS) in Run(model, tmp_path, override("Beam", 'joints = "rigid"'), Beam=1).notes("Beam")


def test_knee_braces_push_the_posts_apart(tmp_path):
    model = Model()
    model.bar("Beam", (-0.1, 0, 3), (6.1, 0, 3), 0.14, 0.2, **TIMBER)
    for x, inwards in ((0, 1), (6, -1)):
        model.column(f"Post {x}", (x, 0), 0, 2.9, 0.14, 0.14, **TIMBER)
        model.bar(f"Knee {x}", (x, 0, 2), (x + inwards, 0, 3), 0.1, 0.1, **TIMBER)
    run = Run(model, tmp_path, Beam=2.0)
    # One redundant, the thrust H, by virtual work on the bending of beam and posts.
    I_beam, I_post = 0.14 * 0.2**3 / 12, 0.14**4 / 12
    H = 2 * (3 * (2 - 0.25) + 3 * 46 / 3) / I_beam / (2 * (3 + 18) / I_beam + 2 * 4 / I_post)
    assert run.force("Knee 0", "N").mean() == near(3 * H * 2**0.5)
    assert np.abs(run.force("Post 0", "M_y") + run.force("Post 0", "M_z")).max() == near(2 * H)
    assert (run.element["Knee 0"].role, run.element["Post 0"].role) == ("brace", "column")


def test_a_wall_brace_carries_nothing_and_makes_no_frame(tmp_path):
    model = Model()
    model.bar("Beam", (-0.1, 0, 3), (3.1, 0, 3), 0.1, 0.2, **TIMBER)
    for x in (0, 3):
        model.column(f"Post {x}", (x, 0), 0, 2.9, 0.1, 0.1, **TIMBER)
    model.bar("Diagonal", (0.05, 0, 0.1), (2.95, 0, 2.85), 0.045, 0.09, **TIMBER)
    run = Run(model, tmp_path, Beam=2.0)
    assert not run.analysis.path.frames
    assert not run.analysis.path.unsupported
    assert (run.element["Diagonal"].role, run.load("Diagonal")) == ("brace", near(0))


@pytest.mark.parametrize("under_beam", [False, True])
def test_a_raking_column_leans_on_its_floor(tmp_path, under_beam):
    model = Model()
    model.wall("Wall", (0, -0.5), (0, 0.5), 0, 4, 0.2, load_bearing=True, **CONCRETE)
    model.bar("Raker", (3, 0, 0), (4, 0, 4), 0.2, 0.2, ifc_class="IfcColumn", **CONCRETE)
    if under_beam:
        model.bar("Beam", (-0.1, 0, 4.15), (4.1, 0, 4.15), 0.2, 0.3, **CONCRETE)
    model.slab("Floor", rectangle(-0.1, -0.5, 4.1, 0.5), 4.3 if under_beam else 4, 0.2, **CONCRETE)
    run = Run(model, tmp_path)
    V = run.load("Raker")
    assert 0.5 < V < 2.5
    assert run.force("Raker", "N").max() == near(V * 17**0.5 / 4)
    assert run.element["Raker"].role == "column"
    assert run.thrusts("Beam" if under_beam else "Raker")["Floor"] > V / 4


@pytest.mark.parametrize(("material", "stands"), [("S355", True), ("C24", False)])
def test_a_bracket_bends_its_column(tmp_path, material, stands):
    model = Model()
    model.column("Column", (0, 0), 0, 4, 0.3, 0.2, material=material)
    model.bar("Bracket", (0.15, 0, 3), (1.65, 0, 3), 0.15, 0.3, material=material)
    run = Run(model, tmp_path, Bracket=4.0)
    assert (run.element["Bracket"].status != "unsupported") == stands
    if stands:
        assert run.force("Bracket", "M_y").min() == near(-6 * 0.9)
        assert shown(6 * 0.9) in [each.value for each in run.needs("Column", Need.MOMENT) if each.unit == "kNm"]
        assert run.carried("Bracket").forces.spans[0].cantilever


@pytest.mark.parametrize(("length", "stands"), [(1.5, True), (6.0, False)])
def test_a_cantilever_carries_on_through_a_girder_to_its_back_span(tmp_path, length, stands):
    model, section = Model(), i_section(0.15, 0.3, 0.007, 0.011)
    for name, x in (("Girder W", 0), ("Girder E", 4)):
        model.bar(name, (x, -1, 2.75), (x, 1, 2.75), profile=section, **STEEL)
        for y in (-0.9, 0.9):
            model.column(f"Post {x} {y}", (x, y), 0, 2.6, 0.15, 0.15, **STEEL)
    model.bar("Back", (0.075, 0, 2.75), (3.925, 0, 2.75), profile=section, **STEEL)
    model.bar("Arm", (4.075, 0, 2.75), (4.075 + length, 0, 2.75), profile=section, **STEEL)
    run = Run(model, tmp_path, Arm=4.0, Back=5.0)
    assert (run.element["Arm"].status != "unsupported") == stands
    if stands:
        M = 6 * 0.825
        assert run.force("Back", "M_y").min() == near(-M)
        assert run.load("Girder W") == near(3.85 * 5 / 2 - M / 4)


def test_a_beam_cranked_in_plan_carries_torque(tmp_path):
    model = Model()
    for name, at in {"A": (0, 0), "B": (4, 0), "C": (6, 2)}.items():
        model.column(f"Column {name}", at, 0, 3, 0.3, 0.3, **CONCRETE)
    model.bar("Long", (-0.15, 0, 3.2), (6, 0, 3.2), 0.3, 0.4, **CONCRETE)
    model.bar("Return", (6, 0, 3.2), (6, -1.5, 3.2), 0.3, 0.4, **CONCRETE)
    run = Run(model, tmp_path, Return=4.0)
    assert run.force("Return", "M_y").min() == near(-4.5)
    assert np.abs(run.carried("Long").forces.T.high[Case.G]).max() == near(4.5)
    outcome = run.analysis.outcomes[
        next(m.index for m in run.analysis.path.building.members if m.element.name == "Long")
    ]
    assert [value(check, "T_Ed") for check in outcome.checks if check.id == "concrete.torsion"] == [near(1.35 * 4.5)]


def test_beams_that_each_rest_on_the_next_form_a_grillage(tmp_path):
    model = Model()
    for i, turn in enumerate((1, 1j, -1, -1j)):
        foot, tip = turn * (-3 - 1j), turn * (1 - 1j)
        model.column(f"Post {i}", (foot.real, foot.imag), 0, 2.8, 0.14, 0.14, **TIMBER)
        end = foot - 0.07 * turn
        model.bar(f"Beam {i}", (end.real, end.imag, 3), (tip.real, tip.imag, 3), 0.14, 0.4, **TIMBER)
    run = Run(model, tmp_path, Beam=2.0)
    # Each tip force P rests on the middle of the next beam: P = 4 + P / 2.
    assert run.frame("Beam 0").kind == "grillage"
    assert run.load("Post 0") == near(2 * 4.07)
    assert run.force("Beam 0", "M_y").max() == near(2 * 4**2 / 8 + 8 * 4 / 4)


def test_imposed_load_is_patterned_and_a_concentrated_load_moves(tmp_path):
    project = override("Top", "extra_imposed_kN_m = 3.0")
    forces = Run(pratt(), tmp_path, project).carried("Diagonal 1").forces.N
    # The shear in the second panel from each top piece alone is -0.75, 0.75, 2.25 and 0.75 kN.
    assert (forces.high[Case.Q_A].max(), forces.low[Case.Q_A].min()) == (near(0.75 / 0.6), near(-3.75 / 0.6))
    model = pratt()
    model.slab("Floor", rectangle(0, -0.024, 8, 0.024), Z + 1.575, 0.022, material="Plywood")
    run = Run(model, tmp_path, override("Floor", "imposed_point_kN = 2.0"))
    assert run.force("Top 1", "N", Case.Q_POINT).max() == near(2 * 8 / 4 / 1.5)


@pytest.mark.parametrize(("side", "status"), [(0.3, "non_structural"), (1.0, "unsupported")])
def test_only_a_light_fitting_is_left_adrift(tmp_path, side, status):
    model = on_walls()
    model.box("Lump", (3, 0, 5), (3 + side, side, 5 + side), ifc_class="IfcMember", **CONCRETE)
    results = checked(model, tmp_path, override("Lump", 'role = "fitting"'))
    assert results["Lump"].status == status
    assert results.results.balance["permanent"].stranded_kN == near(25.0 * (side == 1))


def test_a_steel_warren_truss_stands_on_columns_that_stay_out_of_it(tmp_path):
    model = Model(turn_deg=20)
    for x in (0, 8):
        model.column(f"Column {x}", (x, 0), 0, 3.95, 0.2, 0.2, **STEEL)
    model.bar("Bottom", (-0.1, 0, 4), (8.1, 0, 4), 0.06, 0.1, **STEEL)
    model.bar("Top", (1, 0, 5), (7, 0, 5), 0.06, 0.06, **STEEL)
    for x in range(8):
        model.bar(f"Web {x}", (x, 0, 4 + x % 2), (x + 1, 0, 5 - x % 2), 0.05, 0.05, **STEEL)
    run = Run(model, tmp_path, Top=2.0)
    assert (len(run.frame("Top").members), run.frame("Column 0")) == (10, None)
    assert not any(joint.rigid for joint in run.frame("Top").joints)
    assert run.force("Web 0", "N").mean() == near(6 * 2**0.5)


def test_a_steel_rod_hangs_the_tie_of_a_king_post_truss(tmp_path):
    model = couple()
    timber(model, "Tie", (-0.1, 0), (8.1, 0))
    model.column("Rod", (4, 0), Z, Z + 3, 0.02, 0.02, ifc_class="IfcMember", **STEEL)
    run = Run(model, tmp_path, Tie=1.0)
    assert run.force("Rod", "N").mean() == near(-1.25 * 4)
