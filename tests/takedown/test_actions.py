"""Thrust, root moments, torsion, earth and water, followed to the member that takes them. Figures are from statics."""

import numpy as np
import pytest

from loadpath.model.actions import Case
from loadpath.pipeline import analyse
from samples.builder import rectangle
from tests.bays import BRICK, CONCRETE, IPE_300, STEEL, TIMBER, flagged, ground, room, saying, two_walls, value
from tests.buildings import STILL, WEIGHTLESS, checked


def balances(found):
    for each in found.results.moment_balance.values():
        assert np.add(each.grounded_kNm, each.stranded_kNm) == pytest.approx(each.applied_kNm, rel=1e-3, abs=0.01)
    return not np.any([each.stranded_kNm for each in found.results.moment_balance.values()])


def couple_roof(t, tied=False):
    """Rafters at 45 degrees and 1 m apart, on two free-standing walls 2.5 m high."""
    model = ground()
    for name, x in (("Wall W", 0), ("Wall E", 6)):
        model.wall(name, (x, -0.5), (x, 11.5), 0, 2.5, t, load_bearing=True, **BRICK)
    for y in range(12):
        for side, x in (("W", 0), ("E", 6)):
            model.bar(f"Rafter {side}{y}", (x, y, 2.6), (3, y, 5.6), 0.1, 0.2, **TIMBER)
        if tied:
            model.bar(f"Tie {y}", (0, y, 2.6), (6, y, 2.6), 0.1, 0.2, **TIMBER)
    return model


RAFTERS = STILL.replace("2.5", "0") + '[[override]]\nselect = "IfcBeam, Name=/Rafter.*/"\nextra_permanent_kN_m = 2\n'


def test_rafters_with_no_tie_push_a_thin_wall_over(tmp_path):
    found = checked(couple_roof(0.15), tmp_path, RAFTERS)
    assert {"Wall E", "Wall W"} <= set(flagged(found))
    assert found["Wall W"].governing_check.startswith("masonry.thrust")
    assert balances(found)


def test_a_tie_takes_the_thrust_off_the_wall(tmp_path):
    found = checked(couple_roof(0.15, tied=True), tmp_path, RAFTERS)
    assert not [check for check in found["Wall W"].checks if "thrust" in check.id]


def canopy(h):
    """A slab 2 m wide, cast into the side of a beam of 5 m between two columns."""
    model = ground()
    for x in (0, 5):
        model.column(f"Column {x}", (x, 0), 0, 3, 0.5, 0.5, **CONCRETE)
    model.bar("Beam", (-0.15, 0, 3 + h / 2), (5.15, 0, 3 + h / 2), 0.3, h, **CONCRETE)
    model.slab("Floor", rectangle(0.2, 0.15, 4.8, 2.15), 3 + h - 0.2, 0.2, **CONCRETE)
    return model


@pytest.mark.parametrize(("g", "fails"), [(1, False), (30, True)])
def test_a_canopy_twists_its_beam(tmp_path, g, fails):
    found = checked(canopy(0.45), tmp_path, saying("Floor", f"permanent_kN_m2 = {g}", "built_in = true", base=STILL))
    torsion = found.check("Beam", "concrete.torsion")
    # Each end takes half of the load times its distance from the beam's axis.
    assert value(torsion, "T_Ed") == pytest.approx((1.35 * g + 1.5 * 2) * 2 * 4.6 * 1.15 / 2, rel=0.05)
    assert (torsion.utilisation > 1) is fails
    assert balances(found)


def test_a_bracket_bends_its_post_and_rocks_its_pad(tmp_path):
    model = ground()
    model.box("Pad", (-1, -1, -0.6), (1, 1, 0), **CONCRETE)
    model.column("Post", (0, 0), 0, 3.3, 0.2, 0.2, **STEEL)
    model.bar("Arm", (0.1, 0, 3.15), (2, 0, 3.15), profile=IPE_300, **STEEL)
    found = checked(
        model,
        tmp_path,
        saying("Arm", "extra_permanent_kN_m = 3", base=STILL) + saying("Pad", "extra_permanent_kN = 60", base=""),
    )
    bending = found.check("Post", "steel.bending")
    assert bending.effect.value == pytest.approx(1.35 * 3 * 1.9 * 1.05, rel=0.02)
    assert value(found.check("Pad", "ground.bearing"), "B'") == pytest.approx(2 - 2 * 5.985 / 65.7, rel=0.01)
    assert balances(found)


@pytest.mark.parametrize(("depth", "floats"), [(2.0, False), (0.0, True)])
def test_water_lifts_a_basement(tmp_path, depth, floats):
    model = ground()
    model.slab("Raft", rectangle(-0.15, -0.15, 10.15, 10.15), -3.3, 0.3, predefined_type="BASESLAB", **CONCRETE)
    room(model, 0, 0, 10, 10, -3, 0, 0.3, load_bearing=True, **CONCRETE)
    project = f"[site]\nsnow_kN_m2 = 0\nwind_m_s = 0\nground_level_m = 0\n[soil]\nwater_depth_m = {depth}\n"
    buoyancy = checked(model, tmp_path, project).check("Raft", "ground.buoyancy")
    # Up, the head of water on 10.3 m square. Down, 0.9 of the raft and of 40 m of wall.
    assert buoyancy.utilisation == pytest.approx(10 * (3.3 - depth) * 10.3**2 / (0.9 * 7.5 * (10.3**2 + 120)), rel=0.11)
    assert (buoyancy.utilisation > 1) is floats


def test_a_retaining_wall_hands_the_earth_to_its_footing(tmp_path):
    def overturns(width):
        model = ground()
        model.box("Strip", (-width / 2, 0, -0.4), (width / 2, 8, 0), **CONCRETE)
        model.wall("Wall", (0, 0), (0, 8), 0, 2.5, 0.25, load_bearing=True, **CONCRETE)
        found = checked(
            model, tmp_path, saying("Wall", "earth_height_m = 2.5", base="[site]\nsnow_kN_m2 = 0\nwind_m_s = 0\n")
        )
        assert balances(found)
        return "Strip" in flagged(found)

    # At 0.6 m the wall's 16 kN/m holds 5 kNm/m against the earth's 17 and more.
    assert (overturns(0.6), overturns(3.6)) == (True, False)


def test_a_bracing_wall_bends_the_beam_that_it_stops_on(tmp_path):
    model = room(ground(), 0, 0, 8, 6, 0, 3, load_bearing=True, **CONCRETE)
    model.bar("Beam", (4, 0, 2.85), (4, 6, 2.85), profile=IPE_300, **STEEL)
    model.slab("Floor", rectangle(-0.1, -0.1, 8.1, 6.1), 3, 0.2, material="Hollow core")
    for name, y in (("Upper S", 0), ("Upper N", 6)):
        model.wall(name, (0, y), (8, y), 3.2, 6, 0.2, load_bearing=True, **CONCRETE)
    model.wall("Shear wall", (4, 1.5), (4, 4.5), 3.2, 6, 0.2, load_bearing=True, **CONCRETE)
    model.slab("Roof", rectangle(-0.1, -0.1, 8.1, 6.1), 6, 0.2, **CONCRETE)
    (tmp_path / "project.toml").write_text(WEIGHTLESS, encoding="utf-8")
    analysis = analyse([model.write(tmp_path / "model.ifc")], tmp_path / "project.toml")
    of = {m.element.name: analysis.takedown.carried[m.index] for m in analysis.path.building.members}
    # A couple of forces 2.7 m apart, about the middle of a span of 6 m.
    M = of["Shear wall"].sway.wall.moment[Case.W_SWAY]
    assert M > 1
    assert of["Beam"].forces.M_y.high[Case.W_SWAY].max() == pytest.approx(M / 6 * 1.65, rel=0.06)


@pytest.mark.parametrize(("role", "free"), [(None, 4.0), ("partition", 8.0)])
def test_only_structure_holds_a_column(tmp_path, role, free):
    model = two_walls(ground(), span=8, top=8)
    model.column("Post", (4, 3), 0, 8, 0.2, 0.2, **TIMBER)
    model.slab("Roof", rectangle(0, 0, 8, 6), 8, 0.2, **CONCRETE)
    model.bar("Rail", (0.1, 3, 4), (3.9, 3, 4), 0.1, 0.2, **TIMBER)
    found = checked(model, tmp_path, saying("Rail", f'role = "{role}"', base=STILL) if role else STILL)
    lengths = sorted(value(found.check("Post", "timber.buckling"), f"l_ef,{axis}") for axis in "yz")
    assert lengths == pytest.approx([free, 8.0], abs=0.15)
