"""Wind and inclination, from the floors to the foundations. Expected values are from statics."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath import pipeline
from loadpath.checks.building.bracing import STOREY_BRACING
from loadpath.model.actions import Case
from loadpath.model.conditions import Need, needing
from loadpath.takedown.horizontal.actions import inclination
from loadpath.takedown.horizontal.notes import OUTSIDE
from samples.builder import Model, rectangle, round_section

W = Case.W_SWAY
WIND = "[site]\nsnow_kN_m2 = 2.0\nwind_m_s = 21\n"
WALLS = {"West": ((0, 1), (0, 7)), "East": ((12, 2.5), (12, 5.5)), "South": ((4, 0), (8, 0)), "North": ((4, 8), (8, 8))}
CORNERS = [(0, 0), (12, 0), (12, 8), (0, 8)]


class Run:
    def __init__(self, model, folder, project=""):
        (folder / "project.toml").write_text(WIND + project, encoding="utf-8")
        analysis = pipeline.analyse([model.write(folder / "model.ifc")], folder / "project.toml")
        self.of = {m.element.name: analysis.takedown.carried[m.index] for m in analysis.path.building.members}
        self.balance = analysis.results.horizontal_balance
        self.flags = [c for e in analysis.results.elements for c in STOREY_BRACING.among(e.checks)]
        for each in self.balance.values():
            assert each.grounded_kN + each.stranded_kN == pytest.approx(each.applied_kN, rel=1e-3, abs=2e-3)

    def force(self, floor, direction):
        load = max(self.of[floor].sway.diaphragm, key=lambda load: abs(load.direction @ direction))
        return load.per_metre[W] * (load.end - load.start)

    def wall(self, name):
        return self.of[name].sway.wall


def block(walls=WALLS, storeys=1, posts="GL30c", model=None, x=0, tag=""):
    """12 by 8 m, with 3 m from floor to floor."""
    model = model or Model()
    for n in range(storeys):
        for name, ((x0, y0), (x1, y1)) in walls.items():
            ends = (x + x0, y0), (x + x1, y1)
            model.wall(f"{tag}{name} {n}", *ends, 3 * n, 3 * n + 2.8, 0.2, material="Concrete", load_bearing=True)
        for i, (a, b) in enumerate(CORNERS):
            model.column(f"{tag}Post {i} {n}", (x + a, b), 3 * n, 3 * n + 2.8, 0.3, 0.3, material=posts)
        model.slab(
            f"{tag}Floor {n}", rectangle(x - 0.15, -0.15, x + 12.15, 8.15), 3 * n + 2.8, 0.2, material="Concrete"
        )
    return model


def test_an_unsymmetrical_plan_agrees_with_the_centre_of_stiffness_method(tmp_path):
    run = Run(block(), tmp_path)
    west, east, south = (1 / (4 * (3 / L) ** 3 + 1.2 * 2.4 * 3 / L) for L in (6, 3, 4))  # k / (E t), E / G = 2.4
    centre = 12 * east / (west + east)
    J = west * centre**2 + east * (12 - centre) ** 2 + 2 * south * 4**2
    F = run.force("Floor 0", (0, 1))
    T = F * (6 - centre)
    assert F > 5
    assert run.wall("West 0").shear[W] == pytest.approx(F * west / (west + east) - T * west * centre / J, rel=5e-3)
    assert run.wall("East 0").shear[W] == pytest.approx(
        F * east / (west + east) + T * east * (12 - centre) / J, rel=5e-3
    )
    assert run.wall("South 0").shear[W] == pytest.approx(
        max(run.force("Floor 0", (1, 0)) / 2, T * south * 4 / J), rel=5e-3
    )
    assert not run.flags


def test_moments_add_up_from_storey_to_storey_and_reach_the_base(tmp_path):
    run = Run(block(storeys=2), tmp_path)
    upper, lower = run.wall("West 1"), run.wall("West 0")
    assert lower.moment[W] == pytest.approx(3 * (upper.shear[W] + lower.shear[W]), rel=5e-3)
    assert run.of["West 0"].sway.base.moment[W] == pytest.approx(lower.moment[W])
    assert lower.shear[Case.G] > upper.shear[Case.G] > 0


@settings(max_examples=4, deadline=None, derandomize=True)
@given(turn=st.floats(1, 359), length=st.floats(1.5, 5), kept=st.integers(1, 4))
def test_the_load_balances_and_turning_changes_nothing(tmp_path_factory, turn, length, kept):
    walls = dict(list((WALLS | {"East": ((12, 2), (12, 2 + length))}).items())[:kept])
    models = Model(), Model(turn_deg=turn, shift=(40, -7, 0))
    plain, turned = (Run(block(walls, 2, model=model), tmp_path_factory.mktemp("turn")) for model in models)
    assert len(plain.flags) == len(turned.flags)
    for name in walls:
        assert turned.wall(f"{name} 0").moment == pytest.approx(plain.wall(f"{name} 0").moment, rel=2e-3, abs=1e-3)


def test_a_storey_with_walls_one_way_only_is_flagged_and_its_load_stranded(tmp_path):
    run = Run(block({name: WALLS[name] for name in ("West", "East")}), tmp_path)
    [flag] = run.flags
    assert flag.utilisation == 2
    [way] = run.of["Floor 0"].sway.unbraced
    assert abs(way.direction) == pytest.approx([1, 0], abs=1e-6)
    stranded = sorted(run.balance[f"wind_{n}"].stranded_kN for n in (1, 2))
    assert stranded == pytest.approx([0, run.force("Floor 0", (1, 0))], abs=0.01)


def test_two_walls_that_cross_do_not_hold_torsion(tmp_path):
    run = Run(block({name: WALLS[name] for name in ("West", "South")}), tmp_path)
    [flag], [way] = run.flags, run.of["Floor 0"].sway.unbraced
    assert (flag.utilisation, way.direction) == (2, None)


def test_the_project_file_says_what_braces(tmp_path):
    assert Run(block(), tmp_path, '[[override]]\nselect = "IfcWall"\nbraces = false\n').flags[0].utilisation == 4
    run = Run(block({}), tmp_path, "[bracing]\noutside_model = true\n")
    assert not run.flags
    assert needing(Need.BRACING, run.of["Floor 0"].notes) == (OUTSIDE,)


def test_concrete_columns_are_the_last_resort(tmp_path):
    run = Run(block({}, posts="Concrete"), tmp_path)
    forces = run.of["Post 0 0"].forces
    M = max(forces.M_y.high[W], forces.M_z.high[W], key=max)
    # The slab lets its head turn, so its foot takes more than half of the shear times the height.
    whole = run.force("Floor 0", (0, 1)) / 4 * 3
    assert whole / 2 < M[0] < whole
    assert M[0] + M[-1] == pytest.approx(whole * forces.x[-1] / 3, rel=0.02)
    assert not Run(block(posts="Concrete"), tmp_path).of["Post 0 0"].forces.M_y.high[W].any()


def test_one_rod_of_a_cross_takes_the_whole_shear_in_tension(tmp_path):
    model = block({name: WALLS[name] for name in ("South", "North")}, posts="GL30c")
    for x in (0, 12):
        for name, (a, b) in {"up": (0, 8), "down": (8, 0)}.items():
            ends = (x, a, 0.1), (x, b, 2.7)
            model.bar(
                f"Rod {x} {name}", *ends, profile=round_section(0.03), material="Steel S355", ifc_class="IfcMember"
            )
    run = Run(model, tmp_path)
    V, N = run.force("Floor 0", (0, 1)) / 2, run.of["Rod 0 up"].forces.N
    assert N.low[W].min() == pytest.approx(-V * np.hypot(8, 2.6) / 8, rel=0.01)
    assert not N.high[W].any()
    assert run.of["Post 0 0"].forces.N.high[W].max() == pytest.approx(V * 3 / 8, rel=0.01)


def test_a_wall_that_stops_on_a_floor_hands_its_shear_to_the_walls_below(tmp_path):
    model = block(storeys=2)
    model.wall("Upper", (6, 1), (6, 7), 3, 5.8, 0.2, material="Concrete", load_bearing=True)
    run = Run(model, tmp_path)
    assert run.wall("Upper").shear[W] > 0
    total = run.force("Floor 0", (0, 1)) + run.force("Floor 1", (0, 1))
    assert run.wall("West 0").shear[W] + run.wall("East 0").shear[W] == pytest.approx(total)


def test_a_building_is_not_braced_by_its_neighbour(tmp_path):
    run = Run(block({}, model=block(), x=30, tag="B "), tmp_path)
    assert len(run.flags) == 1
    assert run.of["B Floor 0"].sway.unbraced
    assert run.wall("West 0").shear == pytest.approx(Run(block(), tmp_path).wall("West 0").shear)


@pytest.mark.parametrize(("h", "m", "factor"), [(3, 1, 1), (6.25, 1, 0.8), (30, 1, 2 / 3), (4, 2, 0.75**0.5)])
def test_inclination(h, m, factor):
    assert inclination(1 / 200, h, m) == pytest.approx(factor / 200)
