"""Lintels in walls, and the edges that hold a wall, in whole models."""

import pytest

from loadpath.model.actions import Case
from loadpath.pipeline import analyse
from loadpath.project import keys
from loadpath.takedown.building import finished
from samples.builder import Model
from tests.buildings import checked

PROJECT = """
[site]
wind_m_s = 0

[loads]
member_self_weight = false

[[override]]
select = "IfcSlab"
use = "floor"
permanent_kN_m2 = 5.0
span_direction_deg = 90
"""
W = 5.0 * 4.2 / 2


def house(opening, lintel_z=None, turn=0):
    """A floor on two walls, with a cross wall at one end."""
    model = Model(turn_deg=turn)
    brick = {"material": "Brick"}
    model.wall("Front", (0, 0), (6, 0), 0, 3, 0.2, openings=[opening], **brick)
    model.wall("Back", (0, 4), (6, 4), 0, 3, 0.2, **brick)
    model.wall("Cross", (0.1, 0.1), (0.1, 3.9), 0, 2.8, 0.2, **brick)
    model.slab("Floor", [(0, -0.1), (6, -0.1), (6, 4.1), (0, 4.1)], 3, 0.2, material="Concrete")
    if lintel_z:
        model.bar("Lintel", (1.8, 0, lintel_z + 0.1), (4.2, 0, lintel_z + 0.1), 0.2, 0.2, material="GL24h")
    return model


def solved(folder, opening, lintel_z=None, turn=0):
    model, config = house(opening, lintel_z, turn), folder / "project.toml"
    config.write_text(PROJECT.replace("= 90", f"= {90 + turn}"), encoding="utf-8")
    analysis = analyse([model.write(folder / "model.ifc")], config)
    members = analysis.path.building.members
    carried = finished(analysis.path, dict(enumerate(analysis.takedown.carried)))
    return {member.element.name: carried[member.index] for member in members}


@pytest.mark.parametrize(("sill", "turn"), [(0, 0), (0.9, 0), (0.9, 37)])
def test_a_lintel_in_a_wall_takes_the_load_over_its_opening_once(tmp_path, sill, turn):
    carried = solved(tmp_path, (2, 4, sill, 2.1), 2.1, turn)
    lintel, front = carried["Lintel"], carried["Front"]
    assert [t.loads.total[Case.G] for t in lintel.reactions] == pytest.approx([W, W], rel=0.01)
    assert lintel.forces.M_y.high[Case.G].max() == pytest.approx(W * (1.1 - 0.5), rel=0.01)
    assert sum(t.loads.total[Case.G] for t in front.reactions) == pytest.approx(6 * W, rel=0.01)
    assert [load.N[Case.G] for load in front.wall.concentrated] == pytest.approx([W, W], rel=0.01)
    assert front.wall.heads[0].lintels
    assert not any(note.is_condition for note in front.notes)


@pytest.mark.parametrize(("lintel_z", "categories"), [(2.1, ["A"]), (2.5, [])])
def test_a_lintel_shows_what_is_assumed_of_the_floor_that_it_carries(tmp_path, lintel_z, categories):
    found = checked(house((2, 4, 0.9, 2.1), lintel_z), tmp_path, PROJECT)
    assert found.assumed("Lintel", keys.MAIN_CATEGORY) == categories


def test_a_beam_well_above_an_opening_is_not_its_lintel(tmp_path):
    front = solved(tmp_path, (2, 4, 0.9, 2.1), 2.5)["Front"]
    assert not front.wall.heads[0].lintels


def test_a_floor_holds_the_top_and_a_cross_wall_an_edge(tmp_path):
    panels = solved(tmp_path, (2, 4, 0.9, 2.1))["Front"].wall.panels
    assert [(panel.top_held, panel.floor_sides) for panel in panels] == [(True, 1)] * 2
    assert sorted(sum(panel.free_edges) for panel in panels) == [1, 2]
