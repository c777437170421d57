"""`loadpath thermal`, on a box whose areas and U-values are worked by hand."""

import json
import zipfile

import ifcopenshell
import ifcopenshell.util.element
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath import cli
from loadpath.physics import iso6946, iso13370, iso13788
from loadpath.pipeline import thermal_analysis
from samples import timber_house
from samples.builder import rectangle
from tests.bays import ground

WALL = [("Brick", 0.1), ("Mineral wool", 0.2), ("Concrete", 0.1)]
ROOF = [("Mineral wool", 0.3), ("Concrete", 0.2)]
FLOOR = [("Concrete", 0.1), ("EPS", 0.2)]
STATED = """annex = "FI"
[[override]]
select = "IfcWall"
layers = [{}]
"""
WOOL = '{ material = "mineral wool", thickness_mm = 200, lambda_W_mK = 0.04 }'
FOIL = '{ material = "membrane", thickness_mm = 0.2 }'
LINING = '{ material = "gypsum board", thickness_mm = 10, lambda_W_mK = 0.25 }'


def box(wall=WALL, form=None, sides=4, **data):
    """10 x 8 x 3 m inside, with a window of 3 m2 and a door of 2.1 m2."""
    model = ground(**(form or {}))
    lines = ((-0.4, -0.2), (10.4, -0.2)), ((-0.4, 8.2), (10.4, 8.2)), ((-0.2, 0), (-0.2, 8)), ((10.2, 0), (10.2, 8))
    for n, ends in enumerate(lines[:sides]):
        model.wall(f"Wall {n}", *ends, 0, 3, 0.4, [] if n else [(2, 4, 1, 2.5), (6, 7, 0, 2.1)], material=wall, **data)
    model.wall("Partition", (5, 0), (5, 8), 0, 3, 0.1, material="Brick")
    model.slab("Floor", rectangle(-0.4, -0.4, 10.4, 8.4), -0.3, 0.3, material=FLOOR, predefined_type="BASESLAB")
    model.slab("Roof", rectangle(-0.4, -0.4, 10.4, 8.4), 3, 0.5, material=ROOF, predefined_type="ROOF")
    return model


def thermal(tmp_path, model=None, project=""):
    (config := tmp_path / "project.toml").write_text(project, encoding="utf-8")
    results = thermal_analysis([(model or box()).write(tmp_path / "box.ifc")], config)[0]
    return results, {each.kind: each for each in results.build_ups}


@pytest.mark.parametrize("form", [{}, {"schema": "IFC2X3", "unit": "ft", "body": "brep", "turn_deg": 37}])
def test_the_envelope_is_measured_inside_and_leaves_out_partitions(tmp_path, form):
    results, parts = thermal(tmp_path, box(form=form))
    areas = {"wall": 36 * 3 - 5.1, "roof": 80, "ground_floor": 80, "window": 3, "door": 2.1}
    assert {kind: each.area_m2 for kind, each in parts.items()} == pytest.approx(areas, rel=0.05, abs=0.3)
    assert (results.heated_area_m2, results.volume_m3, results.storeys) == pytest.approx((79.2, 238, 1), rel=0.04)
    assert results.heat_loss.fabric_W_K == pytest.approx(
        sum(each.area_m2 * each.U_W_m2K for each in parts.values()), abs=0.1
    )


@pytest.mark.parametrize(
    ("layers", "status"), [((WOOL, FOIL, LINING), "conditional"), ((FOIL, WOOL, LINING), "fail")], ids=["warm", "cold"]
)
def test_a_barrier_belongs_on_the_warm_side(tmp_path, layers, status):
    results, parts = thermal(tmp_path, project=STATED.format(", ".join(layers)))
    assert pytest.approx(1 / (0.04 + 5 + 0.04 + 0.13), rel=1e-3) == parts["wall"].U_W_m2K
    assert (parts["wall"].status, any(parts["wall"].profile.water_g_m2)) == (status, status == "fail")
    assert any(set(each.elements) == set(parts["wall"].elements) for each in results.findings) == (status == "fail")


def test_a_ventilated_gap_drops_all_outside_it(tmp_path):
    outside = '{ material = "brick", thickness_mm = 100 }, { material = "air", thickness_mm = 30, ventilated = true }'
    wall = thermal(tmp_path, project=STATED.format(f"{outside}, {WOOL}"))[1]["wall"]
    assert pytest.approx(1 / (0.13 + 5 + 0.13), rel=1e-3) == wall.U_W_m2K
    assert [each.is_counted for each in wall.layers] == [False, False, True]


def test_a_bare_wall_grows_mould(tmp_path):
    wall = thermal(tmp_path, project=STATED.format('{ material = "concrete", thickness_mm = 200 }'))[1]["wall"]
    assert {"thermal.mould", "thermal.greatest_U"} <= {each.id for each in wall.checks if each.utilisation > 1}


def test_a_wall_with_no_layers_is_not_checked_and_there_is_no_e_value(tmp_path):
    results, parts = thermal(tmp_path, box(wall=None))
    assert (parts["wall"].status, parts["wall"].U_W_m2K, results.energy) == ("not_checked", None, None)
    assert results.heat_loss.unknown_area_m2 == pytest.approx(parts["wall"].area_m2, abs=0.1)
    assert [each.kind for each in results.findings if each.severity == "warning"] == ["thermal_layers"]


@pytest.mark.parametrize(("stated", "is_doubted"), [(0.2, False), (7.8, True), (0.02, True)])
def test_a_stated_value_that_is_nonsense_is_questioned(tmp_path, stated, is_doubted):
    wall = thermal(tmp_path, box(properties={"Pset_WallCommon": {"ThermalTransmittance": stated}}))[1]["wall"]
    assert (bool(wall.questions), wall.U_from) == (is_doubted, "layers")


def test_walls_that_close_nothing_in_have_no_envelope(tmp_path):
    results, _ = thermal(tmp_path, box(sides=1))
    assert (results.heat_loss, results.energy) == (None, None)
    assert results.warnings


def test_the_timber_house_has_the_u_values_of_its_thesis():
    results = thermal_analysis([timber_house.FOLDER / "model.ifc"], timber_house.FOLDER / "project.toml")[0]
    U = {each.kind: each.U_W_m2K for each in results.build_ups}
    assert (U["wall"], U["roof"]) == pytest.approx((0.125, 0.094), rel=0.015)
    assert results.heated_area_m2 == pytest.approx(3 * 5.6 * 8, rel=0.05)
    assert (results.findings, "no energy certificate" in results.energy.note) == ((), True)


def test_the_command_writes_its_files_and_names_stay_text(tmp_path):
    model, config = box(type_name="<script>alert(1)</script>").write(tmp_path / "box.ifc"), tmp_path / "project.toml"
    config.write_text(STATED.format(f"{FOIL}, {WOOL}"), encoding="utf-8")
    assert cli.main(["thermal", str(model), "--config", str(config), "--out", str(tmp_path)]) == 1
    page, stored = (
        (tmp_path / "thermal.html").read_text("utf-8"),
        json.loads((tmp_path / "thermal.json").read_text("utf-8")),
    )
    assert ("<script>alert" in page, "&lt;script&gt;alert" in page, "<svg" in page) == (False, True, True)
    with zipfile.ZipFile(tmp_path / "thermal.bcf") as archive:
        assert {f"{each['id']}/markup.bcf" for each in stored["findings"]} <= set(archive.namelist())
    written = ifcopenshell.open(tmp_path / "box.thermal.ifc")
    having = [
        e.Name for e in written.by_type("IfcWall") if "Loadpath_Thermal" in ifcopenshell.util.element.get_psets(e)
    ]
    assert sorted(having) == [f"Wall {n}" for n in range(4)]


@settings(max_examples=50)
@given(st.lists(st.tuples(st.floats(0.01, 0.9), st.floats(0.01, 8), st.floats(0.01, 8)), min_size=1, max_size=4))
def test_the_bounds_are_in_order(layers):
    upper, lower = iso6946.bounds([[(f, a), (1 - f, b)] for f, a, b in layers], 0.17)
    assert lower <= upper * (1 + 1e-9)


@settings(max_examples=50)
@given(
    st.lists(st.tuples(st.just(0.1), st.floats(0.01, 3), st.floats(0.01, 50)), min_size=1, max_size=5),
    st.floats(-20, 10),
)
def test_vapour_never_passes_saturation_and_what_comes_in_goes_out_or_stays(layers, t):
    planes = iso13788.planes(layers, 0.04, 0.13)
    found = iso13788.state(planes, iso13788.air(t, 0.85), iso13788.air(21, 0.5))
    assert (found.p <= found.p_sat * (1 + 1e-9)).all()
    out, into = (2e-10 * (found.p[k + 1] - found.p[k]) / (planes.s_d[k + 1] - planes.s_d[k]) for k in (0, -2))
    assert found.g.sum() == pytest.approx(into - out, abs=1e-12)


def test_depth_and_edge_insulation_help_a_floor():
    d_t = iso13370.d_t(0.3, 2.0, 1.0)
    assert iso13370.U_floor(8, d_t, 2.0, z=2.5) < iso13370.U_floor(8, d_t, 2.0)
    assert iso13370.psi_edge(1.0, 2.5, 0.1, d_t, 2.0) < iso13370.psi_edge(0.5, 2.5, 0.1, d_t, 2.0) < 0
    assert iso13370.U_basement_wall(1e-4, 3.0, 100.0, 2.0) == pytest.approx(2 / 3.17 / 3.14159 * 1.5, rel=1e-3)
