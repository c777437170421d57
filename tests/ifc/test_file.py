import codecs
import re
import zipfile

import pytest

from loadpath.errors import InputError
from loadpath.ifc.read import read
from loadpath.project.settings import Settings
from samples.builder import Model


@pytest.fixture
def text(tmp_path):
    model = Model()
    model.bar("NAME", (0, 0, 0), (4, 0, 0), 0.1, 0.2)
    return model.write(tmp_path / "plain.ifc").read_text()


def name_in(path):
    return read([path], Settings())[0].elements[0].name


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8", "Träger 梁"),
        ("utf-8-sig", "Träger"),
        ("utf-16", "Träger 梁"),
        ("utf-16-be", "Träger"),
        ("cp1252", "Träger größer"),
        ("cp1251", "Перемычка"),
    ],
)
def test_encodings(tmp_path, text, encoding, name):
    path = tmp_path / "MODEL.IFC"
    path.write_bytes(text.replace("'NAME'", f"'{name}'").encode(encoding))
    assert name_in(path) == name


@pytest.mark.parametrize("name", ["model.ifczip", "model.IFCZIP", "model.ifc"])
def test_a_zip_is_known_by_its_content(tmp_path, text, name):
    with zipfile.ZipFile(tmp_path / name, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("folder/A.IFC", codecs.BOM_UTF8 + text.encode())
        archive.writestr("__MACOSX/folder/._A.IFC", "")
    assert name_in(tmp_path / name) == "NAME"


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda text: " \n", "empty"),
        (lambda text: "%PDF-1.7", "not an IFC file"),
        (lambda text: "<?xml version='1.0'?>", "ifcXML"),
        (lambda text: "PK\x03\x04 and no more", "zip archive is damaged"),
        (lambda text: text[: len(text) // 2], "cut off"),
        (lambda text: text[: text.rindex("END-ISO")], "cut off"),
        (lambda text: re.sub(r"(IFCBEAM\(.*)\);", r"\1;", text), "damaged"),
        (lambda text: text.replace("'IFC4'", "'IFC2X2_FINAL'"), "too old"),
        (lambda text: text.replace("'IFC4'", "'AUTOMOTIVE_DESIGN'"), "not an IFC file"),
        (lambda text: text.replace(".LENGTHUNIT.", ".TIMEUNIT."), "no unit of length"),
        (lambda text: text.replace("'Body','SweptSolid'", "'Axis','Curve3D'"), "solid body"),
        (lambda text: re.sub(r"#\d+=IFCPROJECT\(.*", "", text), "no IfcProject"),
    ],
)
def test_unusable_files_get_one_clear_line(tmp_path, text, spoil, message):
    path = tmp_path / "bad.ifc"
    path.write_text(spoil(text))
    with pytest.raises(InputError, match=message) as raised:
        name_in(path)
    assert "bad.ifc" in str(raised.value)
    assert "\n" not in str(raised.value)


def test_a_missing_file_and_a_folder(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        name_in(tmp_path / "gone.ifc")
    with pytest.raises(InputError, match="cannot be read"):
        name_in(tmp_path)


def test_two_inputs_cannot_share_a_stem(tmp_path):
    with pytest.raises(InputError, match="rename one"):
        read([tmp_path / "a" / "model.ifc", tmp_path / "b" / "model.ifczip"], Settings())


def test_stars_in_place_of_dollars_are_mended_outside_strings(tmp_path, text):
    path = tmp_path / "stars.ifc"
    path.write_text(text.replace("'NAME',$,$", "'a,*,b',*,*").replace("SHAPE($,$", "SHAPE(*,*"))
    (beam,) = read([path], Settings())[0].elements
    assert beam.name == "a,*,b"
    assert beam.mesh is not None


def test_entities_that_cannot_be_parsed_are_not_lost_in_silence(tmp_path, text):
    path = tmp_path / "odd.ifc"
    path.write_text(text.replace("DATA;", "DATA;\n#9000=IFCBAEM('x',$);"))
    source, _ = read([path], Settings())
    assert len(source.elements) == 1
    assert "could not be read" in source.warnings[0]


def test_a_line_in_a_code_page_does_not_garble_the_others(tmp_path, text):
    path = tmp_path / "mixed.ifc"
    path.write_bytes(text.replace("'NAME'", "'Träger'").encode().replace(b"DATA;", b"DATA;\n/* gr\xf6\xdfer */"))
    assert name_in(path) == "Träger"


def test_windows_line_ends_and_a_path_with_spaces_and_accents(tmp_path, text):
    path = tmp_path / "Työmaa é" / "Talo Ä 1.IFC"
    path.parent.mkdir()
    path.write_bytes(text.replace("\n", "\r\n").encode())
    assert name_in(path) == "NAME"


@pytest.mark.parametrize("limit", ["step.LARGEST_FILE", "step.LARGEST_UNPACKED", "read.MOST_ELEMENTS"])
def test_both_sides_of_each_limit(tmp_path, text, monkeypatch, limit):
    path = tmp_path / "model.ifczip"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("model.ifc", text)
    size = {"step.LARGEST_FILE": path.stat().st_size, "step.LARGEST_UNPACKED": len(text)}.get(limit, 1)
    monkeypatch.setattr(f"loadpath.ifc.{limit}", size)
    assert name_in(path) == "NAME"
    monkeypatch.setattr(f"loadpath.ifc.{limit}", size - 1)
    with pytest.raises(InputError, match="over the limit"):
        name_in(path)
