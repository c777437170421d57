"""A review over several revisions: topics that come back, renewed GlobalIds, and what counts as fixed."""

import re
import tomllib
import zipfile
from pathlib import Path

import ifcopenshell.guid
import numpy as np
import pytest
from bcf.bcfxml import load
from bcf.v2 import model as v2
from bcf.v3 import model as v3
from lxml import etree
from xsdata.models.datatype import XmlDateTime

import loadpath
from loadpath.cli import main
from loadpath.report.bcf import reading
from loadpath.report.bcf.reading import read_bcf
from loadpath.report.bcf.topics import moment_of
from loadpath.report.results_json import read_results
from samples.builder import Model, rectangle
from tests.buildings import STILL

SCHEMAS = Path(__file__).parents[2] / "shared" / "schemas"
STORED = Path(__file__).with_name("stored")
WEAK, SOUND = 0.16, 0.4


def bays(path, *depths, renew=False):
    """Floors of 5 m by 2 m, each between a wall and a beam of that depth. Only the beam of 400 mm holds."""
    model = Model()
    for n, h in enumerate(depths):
        y, b = 4 * n, 0.2 - 0.01 * n
        for end, x in (("west", 0.1), ("east", 4.9)):
            model.box(f"Pad {end} {n}", (x - 0.4, y - 0.3, -0.4), (x + 0.4, y + 0.5, 0), material="Concrete")
            model.column(f"Post {end} {n}", (x, y + 0.1), 0, 3 - h, 0.2, 0.2, material="C24")
        model.bar(f"Beam {n}", (0, y + 0.1, 3 - h / 2), (5, y + 0.1, 3 - h / 2), b, h, material="C24")
        model.box(f"Strip {n}", (0, y + 1.6, -0.4), (5, y + 2.2, 0), material="Concrete")
        model.wall(f"Wall {n}", (0, y + 1.9), (5, y + 1.9), 0, 3, 0.2, material="Concrete")
        model.slab(f"Floor {n}", rectangle(0, y, 5, y + 2), 3, 0.15, material="Concrete")
    model.write(path)
    if renew:
        text = path.read_text(encoding="utf-8")
        path.write_text(re.sub(r"(?<=\(')[\w$]{22}(?=')", lambda _: ifcopenshell.guid.new(), text), encoding="utf-8")
    return path


def run(folder, out, *depths, previous=(), project="", renew=False, flags=()):
    config = folder / "project.toml"
    config.write_text(STILL + project, encoding="utf-8")
    words = [word for each in previous for word in ("--previous", folder / each)]
    model = bays(folder / "model.ifc", *depths, renew=renew)
    status = main([str(word) for word in ("check", model, "--config", config, "--out", folder / out, *words, *flags)])
    results = read_results(folder / out / "results.json")
    assert status == results.has_open_errors
    known = {each.guid for each in results.elements}
    assert all(known >= set(each.elements) for each in (*results.findings, *results.fixed, *results.closed))
    return results


def on(results, name):
    guid = next(each.guid for each in results.elements if each.name == name)
    return next(each for each in (*results.findings, *results.fixed, *results.closed) if guid in each.elements)


def validate(path, version):
    if not SCHEMAS.exists():
        return
    schemas = {"markup.bcf": "markup", ".bcfv": "visinfo", "bcf.version": "version", "project.bcfp": "project"}
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            for schema in (each for end, each in schemas.items() if name.endswith(end)):
                judge = etree.XMLSchema(file=str(SCHEMAS / f"bcf-{version}" / f"{schema}.xsd"))
                judge.assertValid(etree.fromstring(archive.read(name)))


def architect_answers(issued, returned, version, closing, discussing):
    forms, day = v2 if version == "2.1" else v3, XmlDateTime(2031, 2, 3, 4, 5, 6)
    bcf = load(issued)
    bcf.topics[closing].topic.topic_status = "Closed"
    handler = bcf.topics[discussing]
    handler.topic.topic_status, handler.topic.assigned_to, handler.topic.due_date = (
        "In Progress",
        "arch@example.com",
        day,
    )
    handler.topic.title += " (grid B)"
    guid = "11111111-2222-4333-8444-555555555555"
    handler.comments = [forms.Comment(date=day, author="arch@example.com", comment="Is 梁 <b> deeper OK?", guid=guid)]
    own = bcf.add_topic("Door swing", "It hits the post.", "arch@example.com", "Issue", "Open")
    own.add_viewpoint_from_point_and_guids(np.array([1.0, 2.0, 3.0]), "0" * 22)
    bcf.save(returned)
    return own.guid


@pytest.mark.parametrize(("first", "then"), [("2.1", "2.1"), ("3.0", "3.0"), ("2.1", "3.0"), ("3.0", "2.1")])
def test_three_revisions_lose_nothing_that_a_person_added(tmp_path, first, then):
    a = run(tmp_path, "a", WEAK, WEAK, WEAK, flags=("--bcf-version", first))
    closed, discussed, mended = (on(a, f"Beam {n}").id for n in range(3))
    theirs = architect_answers(tmp_path / "a/issues.bcf", tmp_path / "back.bcf", first, closed, discussed)
    run(tmp_path, "b", WEAK, WEAK, SOUND, previous=("a", "back.bcf"), flags=("--bcf-version", then), renew=True)
    topics = read_bcf(tmp_path / "b/issues.bcf").topics
    assert [topics[each].status for each in (closed, discussed, mended)] == ["Open", "In Progress", "Closed"]
    assert topics[closed].comments[-1].text.startswith("Reopened")
    assert len(topics[mended].comments) == 1

    run(tmp_path, "c", SOUND, WEAK, SOUND, previous=("b", "b/issues.bcf"))
    last, issued = (read_bcf(tmp_path / name) for name in ("c/issues.bcf", "a/issues.bcf"))
    topic = last.topics[discussed]
    assert (last.version, set(last.topics)) == (then, {*issued.topics, theirs})
    assert (topic.assignee, topic.due[:10], topic.status) == ("arch@example.com", "2031-02-03", "In Progress")
    assert moment_of(topic.created) == moment_of(issued.topics[discussed].created)
    assert topic.comments[0].text == "Is 梁 <b> deeper OK?"
    assert ["(grid B)" in each.text for each in topic.comments[1:]] == [True]
    assert (last.topics[closed].status, last.topics[theirs].title) == ("Closed", "Door swing")
    opened = load(tmp_path / "c/issues.bcf")
    assert len(opened.topics[theirs].viewpoints) == 1
    for name in "bc":
        validate(tmp_path / name / "issues.bcf", then)


def test_private_reruns_lose_no_closure(tmp_path):
    topic = on(run(tmp_path, "a", WEAK), "Beam 0").id
    assert [each.id for each in run(tmp_path, "b", SOUND, previous=["a"]).fixed] == [topic]
    assert not run(tmp_path, "c", SOUND, previous=["b"]).fixed
    assert read_bcf(tmp_path / "c/issues.bcf").topics[topic].status == "Closed"


def test_the_issued_file_alone_is_enough(tmp_path):
    a = run(tmp_path, "a", WEAK, WEAK)
    b = run(tmp_path, "b", WEAK + 0.01, SOUND, previous=["a/issues.bcf"])
    assert [(f.id, f.change) for f in (*b.findings, *b.fixed)] == [
        (on(a, "Beam 0").id, "same"),
        (on(a, "Beam 1").id, "fixed"),
    ]


def test_what_the_first_release_wrote_still_works(tmp_path):
    old = read_results(STORED / "results.json")
    for previous in (["results.json"], ["issues.bcf"], ["results.json", "issues.bcf"]):
        now = run(tmp_path, "a", WEAK, SOUND, previous=[STORED / each for each in previous], renew=len(previous) > 1)
        assert on(now, "Beam 0").id == on(old, "Beam 0").id
        assert (on(now, "Beam 1").id, on(now, "Beam 1").change) == (on(old, "Beam 1").id, "fixed")


def test_findings_acceptances_and_overrides_follow_renewed_ids(tmp_path):
    a = run(tmp_path, "a", WEAK, WEAK)
    beam = on(a, "Beam 1").elements[0]
    project = f'[[override]]\nselect = "{beam}"\nsection = "200 x 400"\n'
    project += f'[[accept]]\nfinding = "{on(a, "Beam 0").id[:8]}"\nreason = "Propped"\n'
    for out, previous in ("ba", "cb"):
        now = run(tmp_path, out, WEAK, WEAK, previous=[previous], project=project, renew=True)
        assert [(each.id, each.change, each.accepted) for each in now.findings] == [
            (on(a, "Beam 0").id, "same", "Propped")
        ]
        assert list(now.renewed) == [beam]


def test_an_element_that_is_left_out_is_not_fixed(tmp_path):
    run(tmp_path, "a", WEAK)
    b = run(tmp_path, "b", WEAK, previous=["a"], project='[[override]]\nselect = "IfcBeam"\nleave_out = true\n')
    assert (b.fixed, on(b, "Beam 0").change) == ((), "left_out")


def test_the_id_that_is_shown_accepts_with_and_without_the_previous_run(tmp_path, capsys):
    run(tmp_path, "a", WEAK)
    capsys.readouterr()
    run(tmp_path, "b", WEAK + 0.01, previous=["a"])
    shown = re.search(r"Findings +([0-9a-f]{8})", capsys.readouterr().out)[1]
    for previous in ([], ["b"]):
        project = f'[[accept]]\nfinding = "{shown}"\nreason = "Propped"\n'
        assert not run(tmp_path, "c", WEAK + 0.01, previous=previous, project=project).has_open_errors


def test_an_acceptance_outlasts_an_answer_about_the_grade(tmp_path):
    project = f'[[accept]]\nfinding = "{run(tmp_path, "a", WEAK).findings[0].id}"\nreason = "Propped"\n'
    assert not run(
        tmp_path, "b", WEAK, project=project + '[[override]]\nselect = "IfcBeam"\ngrade = "C30"\n'
    ).has_open_errors


def test_the_user_chooses_what_is_sent(tmp_path):
    a = run(tmp_path, "a", WEAK, WEAK, WEAK)
    misread, withheld, sent = (on(a, f"Beam {n}").id for n in range(3))
    project = (
        f'[bcf]\nwithhold = ["{withheld[:8]}"]\n[[accept]]\nfinding = "{misread}"\nreason = "No"\nmisreading = true\n'
    )
    run(tmp_path, "b", WEAK, WEAK, WEAK, project=project)
    assert list(read_bcf(tmp_path / "b/issues.bcf").topics) == [sent]
    run(tmp_path, "c", WEAK, WEAK, WEAK, project=project, previous=["a/issues.bcf"])
    topics = read_bcf(tmp_path / "c/issues.bcf").topics
    assert [topics[each].status for each in (misread, withheld)] == ["Closed", "Open"]


@pytest.mark.parametrize(
    ("line", "fails"),
    [("extra_imposed_kN = 5", True), ("category = 'E1'", True), ("imposed_kN_m2 = 5", False), ('grade = "C30"', False)],
)
def test_a_load_that_matches_nothing_is_an_error(tmp_path, line, fails):
    project = f'[[override]]\nselect = "IfcBeam, Name=Renamed"\n{line}\n'
    assert run(tmp_path, "a", SOUND, project=project, flags=("--export", "junit")).has_open_errors is fails
    assert etree.parse(tmp_path / "a/junit.xml").getroot().get("failures") == str(int(fails))


VERSION = {"bcf.version": '<Version VersionId="2.1"/>'}
TOPIC = '<Markup><Topic Guid="11111111-2222-4333-8444-555555555555"><DueDate>{}</DueDate></Topic></Markup>'


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"notes.txt": ""}, "no bcf.version"),
        ({"bcf.version": '<Version VersionId="9"/>'}, "export it as 2.1 or 3.0"),
        (VERSION | {"t/markup.bcf": "<Markup>"}, "cannot be read"),
        (VERSION | {"t/markup.bcf": '<!DOCTYPE a [<!ENTITY b "c">]><Markup/>'}, "DOCTYPE"),
        (VERSION | {"t/markup.bcf": "<Markup><Topic/></Markup>"}, "no topic with a GUID"),
        (VERSION | {"t/markup.bcf": TOPIC.format("soon")}, "is no date"),
        (VERSION | {"t/markup.bcf": TOPIC.format(""), "u/markup.bcf": TOPIC.format("")}, "two topics"),
        (VERSION | {"../outside": ""}, "leads out"),
        (VERSION | {"large": "0" * 2000}, "over the limit"),
    ],
)
def test_a_bad_archive_is_refused_with_its_cause(tmp_path, monkeypatch, files, cause):
    monkeypatch.setattr(reading, "LARGEST_CONTENT", 1000)
    with zipfile.ZipFile(tmp_path / "back.bcf", "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    with pytest.raises(loadpath.InputError, match=cause):
        loadpath.check(tmp_path / "model.ifc", previous=tmp_path / "back.bcf")


def test_a_program_can_finish_the_job(tmp_path):
    config = tomllib.loads(STILL)
    first = loadpath.check(bays(tmp_path / "model.ifc", WEAK), config)
    second = loadpath.check(bays(tmp_path / "model.ifc", SOUND), config, previous=first, out=tmp_path / "out")
    assert (first.has_open_errors, second.has_open_errors, len(second.fixed)) == (True, False, 1)
    assert {each.name for each in (tmp_path / "out").iterdir()} >= {"report.html", "issues.bcf", "model.checked.ifc"}
    assert loadpath.__version__ == read_results(tmp_path / "out/results.json").version
    with pytest.raises(loadpath.InputError, match="snow_kN_m2"):
        loadpath.check(tmp_path / "model.ifc", {"site": {"snow_kN_m2": "deep"}})
