from dataclasses import replace

import ifcopenshell
import ifcopenshell.validate
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from ifcopenshell.util.element import get_pset

from loadpath.ifc.read import read
from loadpath.ifc.write import checked_ifc
from loadpath.project.settings import Settings
from loadpath.results import Check, ElementResult, Status, Support
from samples.builder import Model

SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"]


def two_beams(schema="IFC4"):
    model = Model(schema=schema)
    model.bar("One; #1=", (0, 0, 0), (4, 0, 0), 0.1, 0.2, material="C24", load_bearing=True)
    model.bar("Two /*", (0, 1, 0), (4, 1, 0), 0.1, 0.2, material="C24")
    return model


def result(element, **changes):
    base = ElementResult(
        guid=element.guid,
        name=element.name,
        ifc_class=element.ifc_class,
        model="model.ifc",
        step_id=element.step_id,
        storey="",
        role="joist",
        material="C24",
        section="100 x 200",
        status=Status.PASS,
        reason="All checks hold.",
        utilisation=0.82,
        governing_check="timber.bending",
        tributary_area_m2=2.4,
        load_kN={"permanent": 1.2, "roof_imposed": 4.8},
        supports=(Support(guid=None, name="", load_kN={"permanent": 1.2}),),
        checks=(
            Check(id="timber.shear", clause="6.1.7", combination="1.35 G", utilisation=0.3),
            Check(id="timber.bending", clause="6.1.6", combination="1.35 G + 1.5 Q", utilisation=0.82),
        ),
        assumptions=("Grade C24.", "Service class 1."),
        conditions=(),
    )
    return replace(base, **changes)


def checked(path, **changes):
    source, (file,) = read([path], Settings())
    return checked_ifc(file, [result(element, **changes) for element in source.elements])


def parsed(data):
    return ifcopenshell.file.from_string(data.decode())


def results_of(data):
    model = parsed(data)  # its entities live only as long as it does
    return [get_pset(beam, "Loadpath_Results") for beam in model.by_type("IfcBeam")]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_results_are_valid_and_the_model_is_untouched(tmp_path, schema):
    path = two_beams(schema).write(tmp_path / "model.ifc")
    before = path.read_bytes()
    data = checked(path, section="x" * 300)
    after = parsed(data)
    assert path.read_bytes() == before
    assert all(str(after.by_id(entity.id())) == str(entity) for entity in ifcopenshell.open(path))
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(after, log)
    assert log.statements == []
    one, two = results_of(data)
    assert one["id"] != two["id"]
    assert (one["Status"], one["Clause"], one["Combination"]) == ("pass", "6.1.6", "1.35 G + 1.5 Q")
    assert (one["Utilisation"], one["Supports"]) == (0.82, "Ground: permanent 1.20 kN")
    assert len(one["Section"]) == 255


@pytest.mark.parametrize(
    ("force_prefix", "area_prefix", "force", "area"), [("KILO", "MILLI", 4.8, 2.4e6), (None, None, 4800, 2.4)]
)
def test_measures_are_in_the_units_of_the_model(tmp_path, force_prefix, area_prefix, force, area):
    model = two_beams()
    (assignment,) = model.file.by_type("IfcUnitAssignment")
    units = [unit for unit in assignment.Units if unit.UnitType == "LENGTHUNIT"]
    if force_prefix:
        units.append(model.file.createIfcSIUnit(None, "FORCEUNIT", force_prefix, "NEWTON"))
        units.append(model.file.createIfcSIUnit(None, "AREAUNIT", area_prefix, "SQUARE_METRE"))
    assignment.Units = units
    after = parsed(checked(model.write(tmp_path / "model.ifc")))
    values = {each.Name: each.NominalValue for each in after.by_type("IfcPropertySingleValue")}
    assert (values["RoofImposedLoad"].is_a(), values["RoofImposedLoad"][0]) == ("IfcForceMeasure", force)
    assert (values["TributaryArea"].is_a(), values["TributaryArea"][0]) == ("IfcAreaMeasure", area)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_checking_a_checked_file_replaces_the_results(tmp_path, schema):
    path = two_beams(schema).write(tmp_path / "model.ifc")
    again = tmp_path / "again.ifc"
    again.write_bytes(checked(path, status=Status.FAIL, reason="It's; #3=(weak)", conditions=("More",)))
    assert checked(again) == checked(path)
    assert "Status" not in read([again], Settings())[0].elements[0].properties


def test_ifc2x3_without_an_owner_history_gets_one_that_is_replaced_too(tmp_path):
    model = two_beams("IFC2X3")
    path = model.write(tmp_path / "model.ifc")
    bare = ifcopenshell.open(path)
    for history in bare.by_type("IfcOwnerHistory"):
        bare.remove(history)
    bare.write(path)
    again = tmp_path / "again.ifc"
    again.write_bytes(checked(path))
    after = ifcopenshell.open(again)
    assert all(each.OwnerHistory for each in after.by_type("IfcPropertySet") if each.Name == "Loadpath_Results")
    assert checked(again) == again.read_bytes()


def test_repeated_global_ids_get_distinct_sets(tmp_path):
    after = parsed(checked(two_beams().write(tmp_path / "model.ifc"), guid="0" * 22))
    guids = [each.GlobalId for each in after.by_type("IfcRoot")]
    assert len(set(guids)) == len(guids)


@pytest.mark.parametrize("utilisation", [None, float("inf"), float("nan")])
def test_a_utilisation_that_is_no_number_is_left_out(tmp_path, utilisation):
    one, _ = results_of(checked(two_beams().write(tmp_path / "model.ifc"), utilisation=utilisation))
    assert "Utilisation" not in one
    assert one["Status"] == "pass"


def test_any_text_comes_back_as_it_went_in(tmp_path):
    source, (file,) = read([two_beams().write(tmp_path / "model.ifc")], Settings())
    awkward = st.sampled_from(
        ["'", "\\", "\\X2\\", "\\S\\", "');", "/*", "ä", "梁", "\U0001f3e0", "\n", "ENDSEC;", "x" * 300]
    )

    @settings(derandomize=True, deadline=None, max_examples=60)
    @given(st.lists(awkward | st.characters(exclude_categories=["Cs", "Cc"]), min_size=1).map("".join))
    def round_trip(reason):
        assert results_of(checked_ifc(file, [result(source.elements[0], reason=reason)]))[0]["Reason"] == reason

    round_trip()


def test_text_is_cut_to_the_longest_step_string(tmp_path):
    data = checked(two_beams().write(tmp_path / "model.ifc"), reason="ä" * 20_000)
    assert max(map(len, data.splitlines())) < 33_000
    assert results_of(data)[0]["Reason"].endswith("ä...")
