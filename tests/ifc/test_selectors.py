"""The meanings are those of IfcOpenShell's manual."""

import ifcopenshell
import pytest

from loadpath.ifc.overrides import selected
from tests.bays import ground
from tests.buildings import checked

TWICE = "1" * 22


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    model = ground()
    a = model.column("A", (0, 0), 0, 3, 0.2, 0.2, material="Oak D30", type_name="P1", properties={"Own": {"Count": 2}})
    model.storey("Level 2", 3)
    sets = {"Pset_First": {"Mark": "x"}, "Pset_Second": {"Mark": "y", "Is": True}}
    b = model.column("B", (0, 0), 3, 6, 0.2, 0.2, material="Pine", type_name="P2", properties=sets)
    c = model.bar("C", (0, 0, 6), (3, 0, 6), 0.2, 0.2)
    model.aggregate("Truss 1", "IfcElementAssembly", [c])
    a.GlobalId = b.GlobalId = TWICE
    model.file.createIfcRelAssignsToGroup(
        "2" * 22, RelatedObjects=[a], RelatingGroup=model.file.createIfcGroup("3" * 22, Name="West wing")
    )
    reference = model.file.createIfcClassificationReference(Identification="Ss_20", Name="Frames")
    model.file.createIfcRelAssociatesClassification("4" * 22, RelatedObjects=[b], RelatingClassification=reference)
    return ifcopenshell.open(model.write(tmp_path_factory.mktemp("selectors") / "model.ifc"))


def names(file, selector):
    return "".join(
        sorted(name for found in selected(file, selector).step_ids if len(name := file.by_id(found).Name) == 1)
    )


@pytest.mark.parametrize(
    ("facet", "value", "equal", "containing"),
    [
        ("material", "Oak", "", "A"),
        ("material", "Pine", "B", "B"),
        ("location", "Level", "", "BC"),
        ("location", "Ground", "A", "A"),
        ("group", "West", "", "A"),
        ("classification", "Ss_", "", "B"),
        ("parent", "Truss", "", "C"),
        ("type", "P1", "A", "A"),
        ("/Pset_.*/.Mark", "y", "B", "B"),
        ("Name", "C", "C", "C"),
    ],
)
def test_each_operator_and_its_negation(file, facet, value, equal, containing):
    for operator, expected in (("=", equal), ("*=", containing)):
        assert names(file, f"IfcElement, {facet}{operator}{value}") == expected
        assert names(file, f"IfcElement, {facet}!{operator}{value}") == "".join(sorted(set("ABC") - set(expected)))


@pytest.mark.parametrize(
    ("selector", "expected"),
    [
        (TWICE, "AB"),
        (f"IfcElement, ! {TWICE}", "C"),
        ("! IfcColumn", "C"),
        ("IfcBeam + IfcColumn, material=Pine", "BC"),
        ("Own.Count>1.5", "A"),
        ("Own.Count>2", ""),
        ("Own.Count<=2", "A"),
        ("Pset_Second.Is=TRUE", "B"),
        ("IfcElement, material=NULL", "C"),
        ("IfcElement, type!=NULL", "AB"),
        ('query:"type.Name"=P2', "B"),
    ],
)
def test_other_forms(file, selector, expected):
    assert names(file, selector) == expected


def test_an_unknown_class_is_named_and_one_of_another_schema_is_not(tmp_path):
    model = ground()
    model.column("Post", (0, 0), 0, 3, 0.2, 0.2, material="C24")
    project = '[[override]]\nselect = "IfcBeem, IfcBuiltElement, IfcColumn"\ngrade = "C16"'
    (warning,) = checked(model, tmp_path, project).results.warnings
    assert "names IfcBeem, which" in warning
