"""Drifts on small buildings, against triangles worked by hand."""

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from loadpath.loads.snow.drifts import BANDS
from loadpath.model.actions import Case
from loadpath.pipeline import analyse
from samples.builder import Model

CONCRETE = {"material": "C30/37", "load_bearing": True}


def box(model, name, x0, x1, height, width=10):
    for y in (0.1, width - 0.1):
        model.wall(f"{name} wall {y}", (x0, y), (x1, y), 0, height - 0.2, 0.2, **CONCRETE)
    outline = [(x0, 0), (x1, 0), (x1, width), (x0, width)]
    model.slab(name, outline, height - 0.2, 0.2, predefined_type="ROOF", **CONCRETE)


def loads_of(model, folder, s_k=2.0, annex="EN"):
    config = folder / "project.toml"
    config.write_text(f'annex = "{annex}"\n[site]\nsnow_kN_m2 = {s_k}\nwind_m_s = 0\n', encoding="utf-8")
    analysis = analyse([model.write(folder / "model.ifc")], config)
    return {m.element.name: analysis.loads.applied[m.index] for m in analysis.path.building.members}


def drifted(applied):
    return applied.total[Case.S_DRIFT] - applied.total[Case.S]


def snow_at(applied, x, y):
    return sum(p.values[Case.S_DRIFT] for p in applied.pressures if shapely.contains_xy(p.outline, x, y))


def stepped(low_end=22, **options):
    model = Model(**options)
    box(model, "High", 0, 10, 6)
    box(model, "Low", 10, low_end, 3)
    return model


@pytest.mark.parametrize("options", [{}, {"turn_deg": 37, "shift": (500, -200, 0)}])
def test_a_drift_lies_against_a_taller_part(tmp_path, options):
    # mu_w = min(22 / 6, 2 x 3 / 2) = 3 and l_s = 6 m, so (3 - 0.8) x 2 x 6 / 2 x 10 m more than the even snow.
    loads = loads_of(stepped(**options), tmp_path)
    assert drifted(loads["Low"]) == pytest.approx(132, rel=2e-3)
    assert loads["Low"].total[Case.S] == pytest.approx(1.6 * 120)
    assert drifted(loads["High"]) == 0
    deepest = max(each.values[Case.S_DRIFT] - each.values[Case.S] for each in loads["Low"].pressures)
    assert 1.6 + deepest == pytest.approx(3 * 2.0, abs=2e-3)
    assert len(set(loads["Low"].notes) - set(loads["High"].notes)) == 1


@pytest.mark.parametrize(
    ("s_k", "annex", "low_end", "mu"), [(0.65, "EN", 50, 4), (0.65, "FI", 50, 2.5), (1, "EN", 14, 14 / 6)]
)
def test_the_peak_keeps_each_limit(tmp_path, s_k, annex, low_end, mu):
    loads = loads_of(stepped(low_end), tmp_path, s_k, annex)
    assert snow_at(loads["Low"], 10.1, 5) == pytest.approx(mu * s_k, abs=0.005)


@pytest.mark.parametrize(("h", "mu"), [(0.7, 0.8), (1.2, 1.2), (2.4, 2.0)])
def test_a_parapet_holds_a_drift_if_it_stands_above_the_snow(tmp_path, h, mu):
    model = Model()
    box(model, "Roof", 0, 12, 3)
    model.wall("Parapet", (0.1, 0), (0.1, 10), 3, 3 + h, 0.2, material="C30/37")
    assert drifted(loads_of(model, tmp_path)["Roof"]) == pytest.approx((mu - 0.8) * 2 * 5 / 2 * 10, abs=0.2)


def two_slopes(z_edge, z_middle):
    model = Model()
    for x, z in ((0.1, z_edge), (4, z_middle), (7.9, z_edge)):
        model.wall(f"Wall {x}", (x, 0), (x, 10), 0, z, 0.2, **CONCRETE)
    for name, x in (("West", 0), ("East", 8)):
        model.sloping_slab(
            name, [(x, 0, z_edge), (4, 0, z_middle), (4, 10, z_middle), (x, 10, z_edge)], 0.2, **CONCRETE
        )
    return model


def test_a_valley_fills_and_a_ridge_does_not(tmp_path):
    rise = 4 * np.tan(np.radians(15))  # mu_2 = 1.2
    valley = loads_of(two_slopes(3 + rise, 3), tmp_path)
    assert [drifted(valley[name]) for name in ("West", "East")] == pytest.approx([0.4 * 2 * 4 / 2 * 10] * 2, rel=0.01)
    assert not any(map(drifted, loads_of(two_slopes(3, 3 + rise), tmp_path).values()))


def test_snow_slides_from_a_steep_upper_roof(tmp_path):
    model = Model()
    top = 5.8 + 4 * np.tan(np.radians(25))
    for x, z in ((6.1, top - 0.05), (9.9, 5.85)):
        model.wall(f"Wall {x}", (x, 0), (x, 10), 0, z, 0.2, **CONCRETE)
    model.sloping_slab("High", [(6, 0, top), (10, 0, 5.8), (10, 10, 5.8), (6, 10, top)], 0.16, **CONCRETE)
    box(model, "Low", 10, 22, 3)
    mu = (4 + 12) / (2 * 3) + 0.8 * 4 / 6
    assert snow_at(loads_of(model, tmp_path)["Low"], 10.5, 5) == pytest.approx(2 * mu, rel=0.01)


def test_a_bare_rafter_takes_the_drift_at_its_upper_end(tmp_path):
    model = Model()
    box(model, "High", 0, 10, 6)
    for x in (10.1, 15.9):
        model.wall(f"Wall {x}", (x, 0), (x, 10), 0, 2.8, 0.2, **CONCRETE)
    for n in range(9):
        model.bar(f"Rafter {n}", (10, 1 + n, 2.9), (16, 1 + n, 2.9), 0.1, 0.2, material="C24")
    rafter = loads_of(model, tmp_path)["Rafter 4"]
    assert drifted(rafter) == pytest.approx((16 / 6 - 0.8) * 2 * 6 / 2, rel=0.02)
    centre = sum(each.middle[0, 0] * each.total[Case.S_DRIFT] for each in rafter.placed) / drifted(rafter)
    assert centre == pytest.approx(12, abs=0.1)


@given(st.floats(0, 1))
@settings(derandomize=True, max_examples=50)
def test_the_bands_never_hold_less_than_the_triangle(x):
    starts = [0, *(end for _, end in BANDS)]
    held = sum(share * max(0, min(x, end) - start) for (share, end), start in zip(BANDS, starts, strict=False))
    assert x - x**2 / 2 - 1e-12 <= held <= 0.5 + 1e-12
