"""The spreadsheet, the graph and JUnit XML, each read back by another library."""

import io
from math import inf

import networkx as nx
import openpyxl
import pytest
from lxml import etree

from loadpath.cli import main
from loadpath.report import spreadsheet as sheets
from loadpath.report.graphml import graphml
from loadpath.report.junit import junit_xml
from loadpath.results import Balance, Status, Support, Tie
from samples.builder import Model
from tests.buildings import STILL
from tests.report.made import finding, guid, result, results

NAMES = ["<script>", "=1+1", "[bold]", "{=1+1}", "007", "https://example.org", "<r>a & b</r>", "Väli 梁"]


def table(content, name):
    headings, *rows = openpyxl.load_workbook(io.BytesIO(content))[name].values
    return [dict(zip(headings, row, strict=True)) for row in rows]


def graph_of(content):
    return nx.read_graphml(io.BytesIO(content))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """A 4 x 3 m floor on two walls, each on a strip footing, 1 km east of the origin."""
    folder = tmp_path_factory.mktemp("exports")
    model = Model(shift=(1000, 0, 0))
    model.storey("Ground", 0)
    for name, x in (("West", 0.1), ("East", 3.9)):
        model.box(f"{name} footing", (x - 0.3, 0, -0.3), (x + 0.3, 3, 0), material="C30/37")
        model.wall(f"{name} wall", (x, 0), (x, 3), 0, 3, 0.2, material="C30/37", load_bearing=True)
    model.slab("Floor", [(0, 0), (4, 0), (4, 3), (0, 3)], 3, 0.2, material="C30/37")
    (folder / "project.toml").write_text(STILL)
    command = ["check", str(model.write(folder / "hut.ifc")), "--config", str(folder / "project.toml")]
    assert main([*command, "--out", str(folder / "plain")]) == 0
    assert main([*command, "--out", str(folder), "--export", "xlsx, GraphML", "--export", "junit,coloured-ifc"]) == 0
    return folder


def test_exports_are_off_by_default_and_leave_the_checked_copy_alone(folder):
    for name in ("results.xlsx", "load-path.graphml", "junit.xml", "hut.coloured.ifc"):
        assert (folder / name).stat().st_size
        assert not (folder / "plain" / name).exists()
    assert (folder / "hut.checked.ifc").read_bytes() == (folder / "plain" / "hut.checked.ifc").read_bytes()


def test_an_unknown_format_is_refused_with_the_choices(capsys):
    assert main(["check", "hut.ifc", "--export", "xlsx,pdf"]) == 2
    assert '"pdf" is not a format; choose from xlsx, graphml' in capsys.readouterr().err


def test_foundation_loads_follow_from_statics(folder):
    rows = {row["Name"]: row for row in table((folder / "results.xlsx").read_bytes(), "Foundation loads")}
    assert {name: row["Onto"] for name, row in rows.items()} == {
        "West footing": "ground",
        "East footing": "ground",
        "West wall": "West footing",
        "East wall": "East footing",
    }
    for row in rows.values():
        assert (row["Permanent (kN)"], row["Imposed (kN)"]) == pytest.approx((6, 12), rel=0.01)
    assert [rows["East footing"][f"{axis} (m)"] for axis in "XYZ"] == pytest.approx([1003.9, 1.5, -0.3])


def test_the_graph_carries_the_floor_to_the_ground(folder):
    graph = graph_of((folder / "load-path.graphml").read_bytes())
    floor = next(node for node, label in graph.nodes(data="label") if label == "Floor")
    assert len(list(nx.all_simple_paths(graph, floor, "ground"))) == 2
    assert graph.in_degree("ground", weight="imposed_kN") == pytest.approx(24, rel=0.01)


def test_repeated_guids_and_unlisted_supports_stay_apart():
    on_other = (Support(guid=guid(9), name="Other", load_kN={"permanent": 1.0}),)
    made = results(result(1), result(1, supports=on_other))
    graph = graph_of(graphml(made))
    assert [(a, graph.nodes[b]["label"]) for a, b in graph.edges()] == [("n0", "ground"), ("n1", "Other")]
    assert len(set(etree.fromstring(junit_xml(made)).xpath("//testcase/@name"))) == 2


@pytest.mark.parametrize(("name", "shown"), [*zip(NAMES, NAMES, strict=True), ("a\0\x1b\ud800\uffffb", "ab")])
def test_names_stay_text(name, shown):
    made = results(result(1, name=name, storey=name, reason=name))
    cell = openpyxl.load_workbook(io.BytesIO(sheets.spreadsheet(made, ())))["Elements"]["A2"]
    assert (cell.value, cell.data_type, cell.hyperlink) == (shown, "s", None)
    assert graph_of(graphml(made)).nodes["n0"]["label"] == shown
    assert etree.fromstring(junit_xml(made)).xpath("//failure/@message") == [shown]


def test_numbers_are_numbers_and_missing_ones_are_blank():
    tie = Tie(
        kind="peripheral",
        storey="1",
        place="edge",
        clause="9.10.2.2",
        force_kN=70.0,
        area_mm2=140.0,
        bars="2 x 10",
        anchorage_mm=400.0,
        utilisation=None,
        elements=(guid(1),),
    )
    balance = {"permanent": Balance(applied_kN=10.0, grounded_kN=7.0, stranded_kN=3.0)}
    elements = result(1, reason="x" * 40_000), result(2, utilisation=None), result(3, utilisation=inf)
    made = results(*elements, ties=(tie,), balance=balance)
    content = sheets.spreadsheet(made, ())
    assert [row["Utilisation"] for row in table(content, "Elements")] == [1.25, None, None]
    assert table(content, "Elements")[0]["Reason"].endswith("x...")
    assert [table(content, "Checks")[0][key] for key in ("Effect", "Resistance", "Effect unit")] == [18.5, 14.8, "MPa"]
    assert table(content, "Ties")[0]["Force (kN)"] == 70
    assert any(row["Text"].startswith("3.00 kN of permanent") for row in table(content, "Basis"))
    assert content == sheets.spreadsheet(made, ())


def test_a_table_too_long_for_a_sheet_goes_on_in_the_next(monkeypatch):
    monkeypatch.setattr(sheets, "MOST_ROWS", 2)
    content = sheets.spreadsheet(results(result(1), result(2), result(3)), ())
    assert [row["Name"] for row in table(content, "Checks 2")] == ["Joist 3"]


def test_junit_fails_only_what_is_flagged_and_not_accepted():
    elements = [result(n, status) for n, status in enumerate(Status)] + [result(7), result(8)]
    findings = finding(7, accepted="Propped."), finding(8, kind="gap", severity="warning", accepted="Packed.")
    root = etree.fromstring(junit_xml(results(*elements, findings=findings)))
    tags = [case[0].tag for case in root.iter("testcase")]
    assert tags == ["system-out", "system-out", "failure", "failure", "skipped", "skipped", "failure"]
    assert root.xpath("//skipped/@message")[1] == "Accepted: Propped."
    assert [root.get(count) for count in ("tests", "failures", "errors", "skipped")] == ["7", "3", "0", None]
    assert root[0].get("skipped") == "2"


@pytest.mark.parametrize(("other", "tag"), [("Stayed.", "skipped"), ("", "failure")])
def test_junit_skips_an_element_only_if_all_its_errors_are_accepted(other, tag):
    findings = finding(1, kind="unbraced", accepted="Braced next door."), finding(1, accepted=other)
    assert etree.fromstring(junit_xml(results(result(1), findings=findings))).find(".//testcase")[0].tag == tag
