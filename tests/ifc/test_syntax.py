"""A file that is rewritten in any legal way gives the same results."""

import random
import re

import ifcopenshell
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import loadpath
from loadpath.errors import InputError
from loadpath.ifc import step
from loadpath.ifc.file import open_file, parsed
from loadpath.ifc.write import checked_ifc
from tests.bays import ground

NAME = "Tr\u00e4ger 'A' /* #1=; */ ENDSEC; C:\\x \u00a7"
TOKEN = re.compile(r"'(?:[^']|'')*'|#\d+|\.[A-Z_0-9]+\.|[-+]?\d[\d.E+-]*|[A-Za-z][\w-]*|\S")
GAPS = ["", "", "", " ", "\n", "\r\n", "\t ", "/**/", "/* it's #7=(; */", " /* ENDSEC; * / */ "]
SIGNATURE = "/*\nSIGNATURE;\nMIIG+/a\nENDSEC;\n*/\n"


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    model = ground()
    for x in (0, 3):
        model.column(f"Post {x}", (x, 0), 0, 2.5, 0.14, 0.14, material="C24")
    model.bar(NAME, (-0.07, 0, 2.6), (3.07, 0, 2.6), 0.14, 0.2, material="Timber C16")
    return model.write(tmp_path_factory.mktemp("syntax") / "model.ifc")


def figures(path):
    results = loadpath.check(path)
    found = {e.guid: (e.name, e.material, e.section, e.status, round(e.utilisation, 6)) for e in results.elements}
    return found, results.warnings


def real(token, chance):
    value = float(token)
    forms = [token, f"{value:+.17E}", token + "00" * ("E" not in token)]
    return chance.choice(forms)


def string(token, chance):
    def escape(found):
        code = int(found[1], 16)
        forms = [found[0], f"\\X\\{code:02X}", f"\\X4\\{code:08X}\\X0\\", f"\\S\\{chr(code - 128)}"]
        return chance.choice(forms)

    return re.sub(r"\\X2\\(00[A-F].)\\X0\\", escape, token)


def rewritten(text, chance):
    statements = [TOKEN.findall(line) for line in text.splitlines()]
    instances = [each for each in statements if each[0].startswith("#")]
    first = statements.index(instances[0])
    numbers = chance.sample(range(1, 10**6), len(instances))
    new = {each[0]: f"#{number}" for each, number in zip(instances, numbers, strict=True)}
    statements[first : first + len(instances)] = chance.sample(instances, len(instances))
    gaps, parts = chance.choice([[""], GAPS]), []
    for token in (token for each in statements for token in each):
        if token.startswith("'"):
            token = string(token, chance)
        elif re.fullmatch(r"-?\d+\.[\dE+-]*", token):
            token = real(token, chance)
        parts += new.get(token, token), chance.choice(gaps)
    text = "".join(parts)
    if width := chance.choice([0, 1, 7, 72]):
        text = text.replace("\r", "").replace("\n", "")
        text = chance.choice(["\n", "\r\n"]).join(text[i : i + width] for i in range(0, len(text), width))
    return text + chance.choice(["", SIGNATURE, "\nSIGNATURE\nMIIG\nENDSEC;\n"])


@settings(max_examples=40)
@given(seed=st.integers(0, 10**9))
def test_any_legal_rewriting_gives_the_same_results_and_a_sound_checked_file(original, seed):
    path = original.with_name(f"rewritten-{seed}.ifc")
    path.write_bytes(rewritten(original.read_text(), random.Random(seed)).encode())
    assert figures(path) == figures(original)
    assert NAME in {each[0] for each in figures(path)[0].values()}
    results, counts = loadpath.check(path).elements, []
    for _ in range(2):
        path.write_bytes(checked_ifc(open_file(path), results))
        model, errors = parsed(path, step.text_of(path, path.read_bytes()))
        counts.append((len(list(model)), errors, sum(s.Name == "Loadpath_Results" for s in model.by_type("IfcRoot"))))
    assert counts[0] == counts[1]
    assert counts[0][1:] == ([], 3)


@pytest.mark.parametrize(
    "spoil",
    [
        lambda text: re.sub(r"(?<=\d)\.(?=[,)])", "", text),
        lambda text: text.replace("FILE_NAME('", "FILE_NAME('D:\\Jobs\\X2\\new\\"),
        lambda text: text.replace("C16", "C\r\n16"),
        lambda text: text + SIGNATURE,
    ],
)
def test_what_exporters_write_against_the_standard(original, tmp_path, spoil):
    path = tmp_path / "model.ifc"
    path.write_bytes(spoil(original.read_text()).encode())
    assert figures(path) == figures(original)
    written = checked_ifc(open_file(path), loadpath.check(path).elements)
    assert b"SIGNATURE" not in written
    assert len(ifcopenshell.file.from_string(written.decode()).by_type("IfcColumn")) == 2


@pytest.mark.parametrize("damage", ["IFCCARTESIANPOINT(((", "IFCCARTESIANPOINT((1.#INF,", "IFCCARTESIANPOINT(('"])
def test_damage_is_refused_with_its_place(original, tmp_path, damage):
    text = original.read_text()
    found = list(re.finditer(r"(#\d+)=IFCCARTESIANPOINT\(\(", text))[5]
    path = tmp_path / "model.ifc"
    path.write_text(f"{text[: found.start()]}{found[1]}={damage}{text[found.end() :]}")
    with pytest.raises(InputError, match=f"at {found[1]}\\)"):
        loadpath.check(path)


def test_a_number_that_two_entities_have_is_warned_of(original, tmp_path):
    path = tmp_path / "model.ifc"
    path.write_text(original.read_text().replace("DATA;", "DATA;#900=IFCMATERIAL('a',$,$);#900=IFCMATERIAL('b',$,$);"))
    assert "#900" in loadpath.check(path).warnings[0]
