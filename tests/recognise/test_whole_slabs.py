"""Slabs that arrive in parts or in facets, and act as one."""

import numpy as np
import pytest
import shapely

from loadpath.model.conditions import Need
from loadpath.recognise.solids.curved import CURVED
from samples.builder import Model, rectangle
from tests.buildings import checked


def test_column_heads_and_flush_beams_are_one_flat_slab(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    field = shapely.box(0, 0, 8, 8)
    for x in (1, 7):
        for y in (1, 7):
            head = shapely.box(x - 1, y - 1, x + 1, y + 1)
            field = field.difference(head)
            model.slab(f"Head {x}{y}", head, 2.7, 0.3, material="Concrete")
            model.column(f"Column {x}{y}", (x, y), 0, 2.7, 0.3, 0.3, material="Concrete")
    model.slab("Floor", field, 2.7, 0.3, material="Concrete")
    model.bar("Edge beam", (8.15, 0, 2.85), (8.15, 8, 2.85), 0.3, 0.3, material="Concrete")
    found = checked(model, tmp_path)
    assert found.supports("Floor") == ["Column 11", "Column 17", "Column 71", "Column 77"]
    assert found["Floor"].tributary_area_m2 == pytest.approx(8.3 * 8, rel=1e-3)
    for part in ("Head 11", "Edge beam"):
        assert (found.supports(part), found[part].status) == (["Floor"], found["Floor"].status)


def test_a_curved_roof_spans_between_its_walls(tmp_path):
    model = Model()
    model.storey("Ground", 0)
    y = np.linspace(-3, 3, 13)
    rise = 0.1 * (9 - y**2)
    profile = shapely.Polygon([*zip(y, rise, strict=True), *zip(y[::-1], rise[::-1] + 0.2, strict=True)])
    model.bar("Roof", (0, 0, 2.5), (10, 0, 2.5), profile=profile, material="Concrete", ifc_class="IfcSlab")
    for name, at in (("South", -2.9), ("North", 2.9)):
        model.wall(name, (0, at), (10, at), 0, 2.55, 0.2, material="Concrete")
    model.slab("Base", rectangle(0, -3, 10, 3), -0.2, 0.2, material="Concrete")
    found = checked(model, tmp_path)
    assert found.reaction("Roof", "South", "snow") == pytest.approx(0.8 * 2.5 * 30, rel=0.02)
    assert CURVED in found.needs("Roof", Need.EXECUTION)
