"""The SAF workbook: its columns by SAF 2.2.0, and its solution in Pynite beside our take-down."""

import uuid
from collections import Counter

import ifcopenshell.guid
import pytest

from loadpath import cli
from loadpath.pipeline import analyse
from samples import (
    clt_house,
    concrete_and_steel_frame,
    masonry_house,
    post_and_beam_office,
    timber_house,
    trussed_house,
)
from samples.builder import rectangle
from tests.bays import CONCRETE, IPE_300, STEEL, ground, two_walls
from tests.buildings import STILL
from tests.validation.saf_reader import coordinates, names, sheets_of
from tests.validation.second_opinion import SecondOpinion

XYZ = "Coordinate X,Coordinate Y,Coordinate Z"
FREEDOMS = "ux,uy,uz,fix,fiy,fiz"
EXTENT = "Coordinate definition,Origin,Start point,End point"
ACTION = "Direction,Load case,Coordinate system"
SURFACE = "Material,Thickness type,Thickness,System plane at,Nodes,Edges,Analysis Z Eccentricity"
LOCAL_AXES = f"{XYZ},LCS Rotation"
ECCENTRICITIES = ",".join(f"Analysis {axis} Eccentricity of {end} Node" for axis in "YZ" for end in ("Beg", "End"))
REQUIRED = {
    "StructuralMaterial": "Type,Quality",
    "StructuralCrossSection": "Material,Cross-section type",
    "StructuralPointConnection": XYZ,
    "StructuralCurveMember": (
        f"Cross section,Nodes,Segments,LCS,LCS Rotation,{XYZ},System line,{ECCENTRICITIES},Behaviour in analysis"
    ),
    "StructuralSurfaceMember": (
        f"Material,Thickness type,Thickness,System plane at,Nodes,Edges,LCS Type,{XYZ},LCS Rotation,Analysis "
        "Z Eccentricity,Behavior in analysis"
    ),
    "StructuralSurfaceMemberOpening": "2D Member,Nodes,Edges",
    "StructuralStorey": "Height level",
    "StructuralPointSupport": f"Boundary condition,Node,{FREEDOMS}",
    "StructuralEdgeConnection": f"Boundary condition,2D Member,Edge,Coordinate system,{EXTENT},{FREEDOMS}",
    "RelConnectsStructuralMember": f"Member,Position,{FREEDOMS}",
    "RelConnectsSurfaceEdge": f"2D Member,Edge,{EXTENT},{FREEDOMS}",
    "StructuralSurfaceConnection": "2D Member,Subsoil,C1x,C1y,C1z,C2x,C2y",
    "StructuralLoadGroup": "Load group type,Relation",
    "StructuralLoadCase": "Action type,Load group,Load type",
    "StructuralLoadCombination": "Category,Load factor 1,Multiplier 1,Load case name 1",
    "StructuralPointAction": f"{ACTION},Force action,Value",
    "StructuralCurveAction": (
        f"{ACTION},Force action,Distribution,Value 1,Location,Extent,{EXTENT},Eccentricity ey,Eccentricity ez"
    ),
    "StructuralSurfaceAction": f"{ACTION},Force action,Value,2D Member,Location",
    "StructuralSurfaceActionFree": f"{ACTION},Distribution,q,{XYZ},Edges,Location",
    "StructuralCurveActionFree": f"{ACTION},Distribution,Value 1,{XYZ},Segments,Location",
}


def exported(tmp_path, model, *options):
    cli.main(["check", str(model), *map(str, options), "--out", str(tmp_path), "--export", "saf"])
    return sheets_of(tmp_path / "analysis.saf.xlsx")


def test_every_required_column_is_filled(tmp_path):
    sheets = exported(tmp_path, timber_house.FOLDER / "model.ifc", "--config", timber_house.FOLDER / "project.toml")
    assert (sheets["Model"][0]["SAF Version"], sheets["Model"][0]["National code"]) == (
        "2.2.0",
        "EC-SFS-EN (Finnish NA)",
    )
    for title, columns in REQUIRED.items():
        assert sheets[title], title
        assert all({"Name", *columns.split(",")} <= row.keys() for row in sheets[title]), title
        assert max(Counter(row["Name"] for row in sheets[title]).values()) == 1
    cases = {row["Name"] for row in sheets["StructuralLoadCase"]}
    assert {
        cell for row in sheets["StructuralLoadCombination"] for key, cell in row.items() if "case name" in key
    } == cases
    listed = {guid for rows in sheets.values() for row in rows for guid in names(row, "GlobalId")}
    model = ifcopenshell.open(timber_house.FOLDER / "model.ifc")
    assert {each.GlobalId for each in model.by_type("IfcBuildingElement") if each.Representation} <= listed


def test_a_beam_rises_to_its_slab_and_keeps_its_id_and_what_floats_is_listed(tmp_path):
    model = two_walls(ground(), length=3)
    for y in (0.1, 2.9):
        beam = model.bar(f"=Beam {y}", (-0.1, y, 3.15), (4.1, y, 3.15), profile=IPE_300, type_name="IPE 300", **STEEL)
    model.slab("Floor", rectangle(0, 0, 4, 3), 3.3, 0.2, **CONCRETE)
    model.bar("Adrift", (9, 0, 5), (13, 0, 5), 0.2, 0.5, **CONCRETE)
    sheets = exported(tmp_path, model.write(tmp_path / "model.ifc"))
    row = next(each for each in sheets["StructuralCurveMember"] if each.get("GlobalId") == beam.GlobalId)
    assert (row["IFC name"], uuid.UUID(row["Id"]).hex) == ("=Beam 2.9", ifcopenshell.guid.expand(beam.GlobalId))
    assert row["Structural Z Eccentricity of Beg Node"] == pytest.approx(-250, abs=0.5)
    nodes = {each["Name"]: coordinates(each)[0].tolist() for each in sheets["StructuralPointConnection"]}
    assert sorted(nodes[each] for each in names(row, "Nodes")) == [[0, 2.9, 3.4], [4, 2.9, 3.4]]
    assert [each["Profile"] for each in sheets["StructuralCrossSection"] if "Profile" in each] == ["IPE300"]
    (lost,) = (each for each in sheets["Not handed over"] if each.get("IFC name") == "Adrift")
    assert lost["Permanent load left out"] == pytest.approx(25 * 0.4)


def test_a_simple_floor_has_the_reactions_of_statics_in_pynite(tmp_path):
    model = two_walls(ground())
    model.slab("Floor", rectangle(0, 0, 5, 6), 3, 0.2, **CONCRETE)
    (config := tmp_path / "project.toml").write_text(STILL)
    found = SecondOpinion(analyse([model.write(tmp_path / "model.ifc")], config))
    assert sorted(theirs for _, theirs in found.footings.values()) == pytest.approx(
        [90 * 1.5 / 4, 90 * 2.5 / 4], rel=0.01
    )


@pytest.mark.parametrize(
    ("sample", "widest"),
    [
        (post_and_beam_office, 0.02),
        (trussed_house, 0.02),
        (masonry_house, 0.02),
        (concrete_and_steel_frame, None),
        (timber_house, None),
        (clt_house, None),
    ],
    ids=lambda each: getattr(each, "__name__", ""),
)
def test_a_sample_solves_in_pynite(sample, widest):
    """The loads are compared where statics alone decides them. The validation page has the others."""
    found = SecondOpinion(analyse([sample.FOLDER / "model.ifc"], sample.FOLDER / "project.toml"))
    found.assert_sound()
    for kind in ("columns", "footings") if widest else ():
        assert max(map(abs, found.differences(kind).values()), default=0) < widest
    if widest and (moments := sorted(found.differences("moments").values())):
        assert abs(moments[len(moments) // 2]) < 0.05
