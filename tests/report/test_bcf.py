import zipfile
from datetime import UTC, datetime
from io import BytesIO
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from bcf.bcfxml import load
from lxml import etree
from PIL import Image

from loadpath import InputError
from loadpath.report.bcf import archive as bcf
from loadpath.report.bcf.archive import bcf_archive
from loadpath.report.date import topic_date
from tests.report.made import box, element, finding, guid, source

SCHEMAS = Path(__file__).parents[3] / "shared" / "schemas"
DATE = datetime(2024, 5, 6, tzinfo=UTC)
VERSIONS = pytest.mark.parametrize("version", ["2.1", "3.0"])
PROJECT_FILES = ["bcf.version", "project.bcfp", "extensions.xsd"]
TOPIC = finding().id
LOW, HIGH = (1, 2, 3), (5, 2.1, 3.2)
JOIST, DECK = box(1, LOW, HIGH), box(2, (-2, -2, 3.2), (8, 6, 3.3))
UPPER_FLOOR = box(3, (-9, -9, 4.3), (9, 9, 4.4))


def parts(findings, building, version="2.1"):
    with zipfile.ZipFile(BytesIO(bcf_archive(findings, building, DATE, version))) as archive:
        return {name.removeprefix(TOPIC): archive.read(name) for name in archive.namelist()}


def test_no_findings_give_an_archive_with_no_topic():
    assert list(parts([], source(JOIST))) == PROJECT_FILES


def test_a_topic_has_what_viewers_need():
    found = parts([finding(1)], source(JOIST, DECK))
    assert list(found) == [*PROJECT_FILES, "/", "/markup.bcf", "/viewpoint.bcfv", "/snapshot.png"]
    markup, viewpoint = (etree.fromstring(found[name]) for name in ("/markup.bcf", "/viewpoint.bcfv"))
    assert markup.findtext("Header/File/Filename") == "house.ifc"
    assert markup.find("Header/File").get("IfcProject") == "0" * 22
    assert markup.find("Viewpoints").get("Guid") == viewpoint.get("Guid") != markup.find("Topic").get("Guid") == TOPIC
    assert datetime.fromisoformat(markup.findtext("Topic/CreationDate")).tzinfo
    assert viewpoint.xpath("//Selection/Component/@IfcGuid") == [guid(1)]
    assert viewpoint.xpath("//Visibility[@DefaultVisibility='true']/Exceptions/Component/@IfcGuid") == [guid(2)]
    assert found["/viewpoint.bcfv"] == parts([finding(1)], source(JOIST, DECK))["/viewpoint.bcfv"]


def test_the_snapshot_is_what_the_camera_sees_in_world_coordinates():
    origin = np.array([2_683_000, 1_250_000, 0])
    found = parts([finding(1)], source(JOIST, origin=origin))
    camera = etree.fromstring(found["/viewpoint.bcfv"]).find("PerspectiveCamera")
    eye, ahead, up = (np.array([float(axis.text) for axis in vector]) for vector in camera[:3])
    rays = np.array(list(product(*zip(LOW, HIGH, strict=True)))) + origin - eye
    scale = 300 / np.tan(np.radians(float(camera.findtext("FieldOfView")) / 2)) / (rays @ ahead)
    x, y = 450 + rays @ np.cross(ahead, up) * scale, 300 - rays @ up * scale
    rows, columns = np.nonzero(np.asarray(Image.open(BytesIO(found["/snapshot.png"])).convert("L")) < 250)
    assert up[2] > 0
    assert [columns.min(), columns.max(), rows.min(), rows.max()] == pytest.approx(
        [x.min(), x.max(), y.min(), y.max()], abs=3
    )


def test_a_storey_that_is_in_the_way_is_cut_off():
    def planes(building):
        return etree.fromstring(parts([finding(1)], building)["/viewpoint.bcfv"]).findall(".//ClippingPlane")

    (plane,) = planes(source(JOIST, UPPER_FLOOR))
    assert HIGH[2] < float(plane.findtext("Location/Z")) < 4.3
    assert float(plane.findtext("Direction/Z")) == 1
    assert planes(source(JOIST, DECK, box(3, (-9, -9, 9), (9, 9, 9.1)))) == []


def test_names_stay_text():
    found = parts([finding(1, title="<b>&\x00\x1b梁\udce4\n!", description="a\x0b\uffff\nb")], source(JOIST))
    topic = etree.fromstring(found["/markup.bcf"]).find("Topic")
    assert (topic.findtext("Title"), topic.findtext("Description")) == ("<b>&梁 !", "a\nb\nFinding 0d5c9a7e.")


@pytest.mark.skipif(not SCHEMAS.is_dir(), reason="the BCF schemas are not in ../shared/schemas")
@VERSIONS
@pytest.mark.parametrize(
    ("topic", "building"),
    [
        (finding(1), source(JOIST, DECK, UPPER_FLOOR)),
        (finding(change="fixed", title=" "), source(JOIST)),
        (finding(1, change="worse", accepted="Propped", kind="unbraced"), source(JOIST)),
        (finding(1, severity="warning", kind="no_mesh"), source(element(1))),
        (finding(elements=("not a guid",)), source(box(1, LOW, HIGH, guid="not a guid"), project_guid="")),
    ],
)
def test_valid_against_the_schemas(topic, building, version):
    found, folder = parts([topic], building, version), SCHEMAS / f"bcf-{version}"
    names = {"bcf.version": "version", "project.bcfp": "project", "/markup.bcf": "markup", "/viewpoint.bcfv": "visinfo"}
    for name, schema in (names | ({"extensions.xml": "extensions"} if version == "3.0" else {})).items():
        etree.XMLSchema(etree.parse(folder / f"{schema}.xsd")).assertValid(etree.fromstring(found[name]))
    if version == "2.1":  # the archive's own schema narrows the values
        own = etree.XMLSchema(etree.fromstring(found["extensions.xsd"], base_url=str(folder / "own.xsd")))
        own.assertValid(etree.fromstring(found["/markup.bcf"]))
        assert not own.validate(etree.fromstring(found["/markup.bcf"].replace(b">Structure<", b">Other<")))


@VERSIONS
@pytest.mark.parametrize(
    ("fields", "status", "priority"),
    [
        ({"certainty": "certain"}, "Open", "Critical"),
        ({"certainty": "model"}, "Open", "Normal"),
        ({"accepted": "Propped", "certainty": "certain"}, "Accepted", "Minor"),
        ({"change": "fixed", "certainty": "assumed"}, "Closed", "Major"),
    ],
)
def test_bcf_client_reads_it_back(tmp_path, version, fields, status, priority):
    title = "<script> =1+1 [bold]"
    path = tmp_path / "issues.bcf"
    topics = [finding(1, title=title, suggestion="Use 45 x 195.", **fields)]
    path.write_bytes(bcf_archive(topics, source(JOIST, DECK), DATE, version))
    with load(path) as read:
        handler, declared = read.topics[TOPIC], read.extensions
        topic, (viewpoint,) = handler.topic, handler.viewpoints.values()
        labels = topic.labels if version == "2.1" else topic.labels.label
        assert read.version.version_id == version
        assert (topic.title, topic.topic_status, topic.priority) == (title, status, priority)
        assert "Too slender.\nSuggestion: Use 45 x 195." in topic.description
        assert {"Structure", "Member check"} <= set(labels) <= set(declared.topic_labels.topic_label)
        assert status in declared.topic_statuses.topic_status
        assert priority in declared.priorities.priority
        assert topic.topic_type in declared.topic_types.topic_type
        assert viewpoint.get_selected_guids() == [guid(1)]
        assert viewpoint.snapshot.startswith(b"\x89PNG")


def test_later_topics_get_a_smaller_snapshot(monkeypatch):
    monkeypatch.setattr(bcf, "MOST_IN_FULL", 1)
    found = parts([finding(1), finding(2, id=TOPIC.replace("0d", "1d"))], source(JOIST, DECK))
    assert [Image.open(BytesIO(png)).width for name, png in found.items() if name.endswith(".png")] == [900, 450]


def test_the_date_can_be_fixed(monkeypatch):
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "86400")
    assert topic_date() == datetime(1970, 1, 2, tzinfo=UTC)
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "soon")
    with pytest.raises(InputError, match="SOURCE_DATE_EPOCH"):
        topic_date()
