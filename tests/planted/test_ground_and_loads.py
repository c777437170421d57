"""Faults in the ground, and loads that are easily missed."""

from itertools import pairwise

import numpy as np
import pytest

from loadpath.model.actions import Case
from loadpath.model.conditions import Need
from loadpath.pipeline import analyse
from loadpath.recognise.limits import EQUIPMENT
from samples.prisms import rectangle
from tests.bays import BRICK, CONCRETE, floor, ground, room, saying, two_walls
from tests.buildings import STILL, checked
from tests.planted.faults import BOTH, UNLOADED, is_told, on_walls


def pad(size=2.0, at=0.0):
    model = ground()
    model.box("Pad", (-size / 2, -size / 2, -0.8), (size / 2, size / 2, 0), **CONCRETE)
    model.column("Column", (at, 0), 0, 2, 0.3, 0.3, **CONCRETE)
    return model


@BOTH
def test_settlement(tmp_path, is_faulty):
    E_m = 4 if is_faulty else 30
    found = checked(
        pad(), tmp_path, saying("Column", "extra_permanent_kN = 600", base=f"{UNLOADED}stiffness_MPa = {E_m}\n")
    )
    # A rigid square on an elastic half space has an influence factor of 0.88.
    assert found.check("Pad", "ground.settlement").effect.value == pytest.approx(150 * 2 * 0.91 * 0.88 / E_m, 0.03)
    assert is_told(found, "Pad", "ground.settlement", is_faulty)


@pytest.mark.parametrize(("at", "count"), [(0.65, 0), (0.68, 1)])
def test_a_load_beyond_a_third_of_the_width(tmp_path, at, count):
    found = checked(pad(at=at), tmp_path, saying("Column", "extra_permanent_kN = 100", base=UNLOADED))
    assert [each.value for each in found.needs("Pad", Need.EXECUTION)] == [34] * count


@BOTH
def test_water_bends_a_raft(tmp_path, is_faulty):
    model, t = ground(), 0.12 if is_faulty else 0.4
    model.slab("Raft", rectangle(-0.2, -0.2, 8.2, 8.2), -3 - t, t, **CONCRETE)
    room(model, 0, 0, 8, 8, -3, 0, 0.4, **CONCRETE)
    model.slab("Floor", rectangle(-0.2, -0.2, 8.2, 8.2), 0, 0.4, **CONCRETE)
    project = saying(
        "Floor", "permanent_kN_m2 = 30", base="[site]\nwind_m_s = 0\nground_level_m = 0\n[soil]\nwater_depth_m = 0"
    )
    found = checked(model, tmp_path, project)
    p = 1.35 * 10 * (3 + t) - 25 * t
    assert found.check("Raft", "footing.water_bending").effect.value == pytest.approx(p * 7.6**2 / 8, 0.12)
    assert (
        max(found.check("Raft", each).utilisation for each in ("footing.water_bending", "footing.water_shear")) > 1
    ) is is_faulty


@BOTH
def test_a_deep_cap_with_no_bars(tmp_path, is_faulty):
    model = ground()
    for x in (-0.5, 0.5):
        model.column(f"Pile {x}", (x, 0), -8, -1, 0.3, 0.3, ifc_class="IfcPile", **CONCRETE)
    model.box("Cap", (-0.8, -0.3, -1), (0.8, 0.3, 0), **CONCRETE)
    model.column("Column", (0, 0), 0, 2, 0.4, 0.4, **CONCRETE)
    project = saying("Column", f"extra_permanent_kN = {900 if is_faulty else 200}", base=STILL)
    assert is_told(
        checked(model, tmp_path, saying("Cap", "footing_steel_mm2_m = 0", base=project)),
        "Cap",
        "footing.cap_plain",
        is_faulty,
    )


@pytest.mark.parametrize(
    ("ifc_class", "material", "weight"),
    [("IfcTank", "Steel", 40), ("IfcTank", "Water", 40), ("IfcChiller", None, 4 * EQUIPMENT)],
)
def test_tanks_and_plant_weigh(tmp_path, ifc_class, material, weight):
    model = on_walls()
    floor(model)
    model.box("Plant", (1, 1, 3.2), (3, 3, 4.2), ifc_class=ifc_class, material=material)
    found = checked(model, tmp_path, STILL.replace("= false", "= true"))
    assert found.reaction("Plant", "Floor", "permanent") == pytest.approx(weight, 0.01)


@pytest.mark.parametrize("panels", [1, 4])
def test_snow_slides_from_the_whole_slope(tmp_path, panels):
    model = two_walls(ground())
    model.slab("Roof", rectangle(0, 0, 4, 6), 3, 0.2, **CONCRETE)
    for x, z in ((4.2, 5), (12, 9)):
        model.wall(f"Tall {x}", (x, 0), (x, 6), 0, z, 0.2, **CONCRETE)
    for a, b in pairwise(np.linspace(4.1, 12.1, panels + 1)):
        corners = [(x, y, 5 + (x - 4.1) / 2) for x, y in rectangle(a, 0, b, 6)]
        model.sloping_slab(f"Upper {a}", corners, 0.2, material="CLT")
    config = tmp_path / "p.toml"
    config.write_text(STILL, encoding="utf-8")
    analysis = analyse([model.write(tmp_path / "m.ifc")], config)
    (roof,) = (m for m in analysis.path.building.members if m.element.name == "Roof")
    peak = max(
        each.values[Case.S_DRIFT] for each in analysis.loads.applied[roof.index].pressures if not each.values[Case.S]
    )
    mu_w, mu_s = 2 * 2.02 / 2.5, 0.8 * 8 / 5
    assert peak + 2 == pytest.approx(2.5 * (mu_w + mu_s), 0.03)


@pytest.mark.parametrize(("side", "s"), [(49, 2.0), (75, 2.2), (100, 2.4)])
def test_a_large_finnish_roof_has_more_snow(tmp_path, side, s):
    model = two_walls(ground(), span=side, length=side)
    model.slab("Roof", rectangle(0, 0, side, side), 3, 0.2, material="CLT")
    found = checked(model, tmp_path, 'annex = "FI"' + STILL)
    assert found["Roof"].load_kN["snow"] == pytest.approx(s * side**2, 0.005)


@pytest.mark.parametrize(("reduced", "alpha"), [("false", 1.0), ("true", 0.85)])
def test_imposed_load_from_many_storeys(tmp_path, reduced, alpha):
    model = ground()
    for storey in range(4):
        for name, x in (("W", 0), ("E", 4)):
            model.wall(
                f"{name} {storey}", (x, 0), (x, 6), 3 * storey, 3 * storey + 2.8, 0.2, load_bearing=True, **BRICK
            )
        model.slab(f"Floor {storey}", rectangle(-0.1, 0, 4.1, 6), 3 * storey + 2.8, 0.2, **CONCRETE)
    found = checked(model, tmp_path, STILL.replace("[loads]", f"[loads]\nreduce_imposed = {reduced}"))
    N = 4 * 2.1 * (1.35 * 1 + 1.5 * 2 * alpha)
    assert found.check("W 0", "masonry.compression_bottom").effect.value == pytest.approx(N, 0.02)
