import numpy as np
import pytest

from loadpath.eurocode.en1996.panels import alpha_2
from loadpath.model.actions import Case
from loadpath.model.conditions import Need
from loadpath.pipeline import analyse
from samples.builder import Model, rectangle
from tests.buildings import WEIGHTLESS, checked

WINDY = WEIGHTLESS.replace("wind_m_s = 0", "wind_m_s = 24")
TURNED = {"turn_deg": 37, "shift": (50, -20, 0), "unit": "m"}


def override(name, lines):
    return f'\n[[override]]\nselect = "IfcElement, Name=/{name}.*/"\n{lines}\n'


def values(check):
    return {value.symbol: value.value for value in check.values}


def takes(symbol, element):
    return any(symbol in values(check) for check in element.checks)


def room(material, t, h=2.7, **form):
    """A floor that spans 4 m between two walls with free ends."""
    model = Model(**form)
    for name, x in (("Wall", 0), ("Other", 4)):
        model.wall(name, (x, 0), (x, 6), 0, h, t, material=material, load_bearing=True)
    model.slab("Floor", rectangle(-t / 2, 0, 4 + t / 2, 6), h, 0.2, material="CLT")
    return model


@pytest.mark.parametrize(
    ("mu", "h", "edges", "top", "expected"),
    [(1, 1, 2, True, 1 / 24), (1, 1, 2, False, 1 / 14.14), (0.5, 2, 0, True, 1), (0.5, 2, 0, False, 4)],
)
def test_yield_lines_give_the_known_moments(mu, h, edges, top, expected):
    assert alpha_2(np.array([float(mu)]), h, 1.0, edges, top)[0] == pytest.approx(expected, rel=0.005)


def test_each_held_edge_lowers_the_moment():
    moments = [alpha_2(np.array([0.4]), 2.7, 4.0, edges, True)[0] for edges in range(3)]
    assert moments[0] > moments[1] > moments[2]


@pytest.mark.parametrize("form", [{}, TURNED])
def test_a_clt_wall_gets_the_moment_and_shear_of_a_simple_span(tmp_path, form):
    done = checked(room("CLT", 0.1, **form), tmp_path, WINDY)
    buckling, shear = (values(done.check("Wall", name)) for name in ("clt.buckling", "clt.wind_shear"))
    w = 1.5 * buckling["w_out,k"]
    assert buckling["M_wind,d"] == pytest.approx(w * 2.7**2 / 8, rel=1e-3)
    assert shear["V_d"] == pytest.approx(w * 2.7 / 2, rel=1e-3)
    assert buckling["k_mod"] >= 0.9


def test_an_inner_wall_gets_no_wind(tmp_path):
    model = Model()
    for name, x in (("Wall", 0), ("Inner", 4), ("Other", 8)):
        model.wall(name, (x, 0), (x, 6), 0, 2.7, 0.1, material="CLT", load_bearing=True)
    model.slab("Floor", rectangle(-0.05, 0, 8.05, 6), 2.7, 0.2, material="CLT")
    done = checked(model, tmp_path, WINDY)
    assert [takes("w_out,k", done[name]) for name in ("Wall", "Inner")] == [True, False]
    assert "clt.wind_shear" in {each.id for each in done["Wall"].checks} - {each.id for each in done["Inner"].checks}


def test_a_stud_layer_bends_and_deflects(tmp_path):
    sizes = "framing_width_mm = 45\nframing_depth_mm = 145\nframing_spacing_mm = 600\ngrade = 'C24'"
    done = checked(room("Timber stud", 0.145), tmp_path, WINDY + override("Wall", sizes))
    found = values(done.check("Wall", "timber.stud_buckling"))
    q = found["w_out,k"] * 0.6
    assert found["M_wind,d"] == pytest.approx(1.5 * q * 2.7**2 / 8, rel=1e-3)
    w = 5 * q * 2700**4 / (384 * 11000 * 45 * 145**3 / 12) + q * 2700**2 / (8 * 690 * 45 * 145 / 1.2)
    assert done.check("Wall", "timber.stud_deflection").effect.value == pytest.approx(w, rel=1e-3)


def test_a_concrete_wall_gets_the_shear_of_a_simple_span(tmp_path):
    done = checked(room("Concrete C30/37", 0.15), tmp_path, WINDY + override("Wall", "plain_wall = false"))
    check = done.check("Wall", "concrete.wall_shear")
    assert check.effect.value == pytest.approx(1.5 * values(check)["w_out,k"] * 2.7 / 2, rel=1e-3)
    assert "earth" not in check.combination
    assert not takes("p_earth,k", done["Wall"])


def test_thick_masonry_holds_in_flexure_with_the_least_weight(tmp_path):
    check = checked(room("Calcium silicate", 0.45), tmp_path, WINDY).check("Wall", "masonry.wind_bending")
    found = values(check)
    assert check.combination == "G + 1.5 W_OUT"
    assert found["sigma_d"] <= 4.45 / 2 / 450
    M_Rd = (0.1 / 2.2 + found["sigma_d"]) * 1000 * 0.45**2 / 6
    assert check.utilisation == pytest.approx(1.5 * found["w_out,k"] * 2.7**2 / 8 / M_Rd, rel=1e-3)


def test_thin_masonry_arches_under_load_and_needs_posts_without(tmp_path):
    model = room("Calcium silicate", 0.15)
    done = checked(model, tmp_path, WINDY + override("Wall", "extra_permanent_kN_m = 60"))
    check = done.check("Wall", "masonry.wind_arching")
    assert check.utilisation < 1
    assert check.resistance.value < 8 * values(check)["N"] * 0.9 * 0.15 / 2.7**2
    posts = done.check("Other", "masonry.wind_between_posts")
    assert posts.resistance.value == pytest.approx(400 / 2.2 * 0.15**2 / 6, rel=1e-3)
    (post,) = done.needs("Other", Need.POST)
    w, s = 1.5 * values(posts)["w_out,k"], post.facts["spacing"]
    assert w * s**2 / 8 <= posts.resistance.value < w * (s + 0.1) ** 2 / 8
    assert (post.value, post.unit) == (pytest.approx(w * s * 2.7**2 / 8, rel=1e-3), "kNm")
    assert not done.needs("Wall", Need.POST)


def test_tall_thin_masonry_fails(tmp_path):
    done = checked(room("Calcium silicate", 0.1, h=4.0), tmp_path, WINDY)
    assert max(each.utilisation for each in done["Wall"].checks if "W_Ed" in (each.effect.symbol, *values(each))) > 1


@pytest.mark.parametrize("form", [{}, TURNED])
@pytest.mark.parametrize("clad", [True, False])
def test_a_column_takes_the_facade_half_way_to_its_neighbours(tmp_path, form, clad):
    model = Model(**form)
    for row, y in enumerate((0, 4, 8)):
        for place, x in enumerate((0, 3, 8, 12)):
            model.column(f"Post {row}{place}", (x, y), 0, 3, 0.14, 0.27, material="GL24h")
        model.bar(f"Beam {row}", (-0.07, y, 3.2), (12.07, y, 3.2), 0.14, 0.4, material="GL24h")
    model.slab("Floor", rectangle(-0.07, -0.135, 12.07, 8.135), 3.4, 0.2, material="CLT")
    if clad:
        model.wall("Infill", (0, -0.2), (12, -0.2), 0, 3.4, 0.1, material="Timber stud", load_bearing=False)
    (tmp_path / "project.toml").write_text(WINDY, encoding="utf-8")
    run = analyse([model.write(tmp_path / "model.ifc")], tmp_path / "project.toml")
    carried = {m.element.name: run.takedown.carried[m.index] for m in run.path.building.members}
    post = carried["Post 01"]
    member = next(m for m in run.path.building.members if m.element.name == "Post 01")
    wind, foot = run.loads.wind, member.shape.start[:2]
    q = 4 * wind.on_wall(foot, member.shape.z_max, wind.outward_normal(member, foot), 4 * 3)[1]
    assert q > 0
    assert any("No cladding" in note.text for note in post.notes) != clad
    assert post.forces.M_y.high[Case.W_OUT].max() == pytest.approx(q * 3**2 / 8, rel=0.01)
    assert post.forces.V_z.high[Case.W_OUT].max() == pytest.approx(q * 3 / 2, rel=0.01)
    assert not post.forces.M_z.high[Case.W_OUT].any()
    assert not carried["Post 11"].forces.M_y.high[Case.W_OUT].any()


@pytest.mark.parametrize(("width", "retains"), [(1.9, False), (6.0, True)])
def test_a_narrow_buried_slab_is_a_foundation_and_no_floor(tmp_path, width, retains):
    model = Model()
    model.slab("Base", rectangle(-0.1, 0, width - 0.1, 6), -1.0, 0.2, material="Concrete")
    model.wall("Wall", (0, 0), (0, 6), -0.8, 2.5, 0.2, material="Concrete", load_bearing=True)
    model.wall("Other", (width - 0.2, 0), (width - 0.2, 6), -0.8, 2.5, 0.2, material="Concrete", load_bearing=True)
    model.slab("Floor", rectangle(-0.1, 0, width - 0.1, 6), 2.5, 0.2, material="CLT")
    done = checked(model, tmp_path, WEIGHTLESS.replace("[site]", "[site]\nground_level_m = 0"))
    assert takes("p_earth,k", done["Wall"]) == retains


@pytest.mark.parametrize(("goes_on", "l_0"), [(True, 1.0), (False, 2.0)])
def test_a_shaft_wall_that_goes_on_above_buckles_between_its_cross_walls(tmp_path, goes_on, l_0):
    model, corners = Model(), [(0, 0), (2, 0), (2, 2), (0, 2), (0, 0)]
    for name, z in (("Lower", 0), ("Upper", 3.5))[: 1 + goes_on]:
        for side in range(4):
            ends = corners[side : side + 2]
            model.wall(f"{name} {side}", *ends, z, z + 3.5, 0.15, material="Concrete", load_bearing=True)
    done = checked(model, tmp_path, WEIGHTLESS + override("Lower", "extra_permanent_kN_m = 50"))
    assert values(done.check("Lower 0", "concrete.plain_buckling"))["l_0"] == pytest.approx(l_0, rel=0.01)


def test_a_short_pier_sheds_no_more_than_its_bond_carries(tmp_path):
    model = Model()
    model.wall("Cross", (0, 0), (0, 4), 0, 2.7, 0.12, material="Calcium silicate", load_bearing=True)
    model.wall("Pier", (0.06, 2), (0.96, 2), 0, 2.7, 0.12, material="Calcium silicate", load_bearing=True)
    stated = "masonry_strength_MPa = 5\ntop_held = true\nextra_permanent_kN_m = 170"
    done = checked(model, tmp_path, WEIGHTLESS + override("Pier", stated))
    passed = 150 / 2.2 * 0.12 * 2.7 / 2
    N = done.check("Pier", "masonry.compression_middle").effect.value
    assert pytest.approx(1.35 * 170 - passed / 0.9, rel=1e-3) == N
    bonds = done.needs("Pier", Need.EXECUTION)
    assert [bond.facts["wall"] for bond in bonds] == ['"Cross"']
    assert bonds[0].value == pytest.approx(2 * passed, rel=1e-3)
