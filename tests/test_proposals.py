"""Changes that are proposed and not yet drawn, `loadpath size`, and two models of one building."""

import tomllib

import openpyxl
import pytest

import loadpath
from loadpath.cli import main
from samples.builder import Model, rectangle
from tests.buildings import STILL, checked

WEIGHED = "[site]\nwind_m_s = 0\n[soil]\nallowable_pressure_kPa = 150\n[loads]\ncategory = 'C3'\n"


def frame(b=0.1, h=0.2, t=0.06, pad=0.4, depth=0.3, post=0.3, **options):
    """A concrete floor of 4 m by 4 m on two beams, four posts and pads. Its top is at 3.2 m."""
    model, under = Model(**options), 3.2 - t
    for y in (0.15, 3.85):
        for x in (0.15, 3.85):
            model.box(
                f"Pad {x} {y}",
                (x - pad / 2, y - pad / 2, -depth),
                (x + pad / 2, y + pad / 2, 0),
                material="C25/30",
                ifc_class="IfcFooting",
            )
            model.column(f"Post {x} {y}", (x, y), 0, under - h, post, post, material="GL24h")
        model.bar(f"Beam {y}", (0, y, under - h / 2), (4, y, under - h / 2), b, h, material="GL24h")
    model.slab("Floor", rectangle(0, 0, 4, 4), under, t, material="C25/30")
    return model


def proposing(select, lines):
    return f'[[override]]\nselect = "{select}"\nproposed = true\n{lines}\n'


def finding_on(found, name):
    return next(
        each for each in found.results.findings if found[name].guid in each.elements and each.severity == "error"
    )


@pytest.mark.parametrize(("section", "passes"), [("200 x 400", True), ("100 x 210", False)])
def test_a_proposal_leaves_the_finding_open(tmp_path, section, passes):
    model = frame(t=0.2, pad=1.2)
    drawn, found = (
        checked(model, tmp_path, WEIGHED),
        checked(model, tmp_path, WEIGHED + proposing("IfcBeam", f'section = "{section}"')),
    )
    finding = finding_on(found, "Beam 0.15")
    assert found.results.elements == drawn.results.elements
    assert (finding.id, finding.passes_if_changed) == (finding_on(drawn, "Beam 0.15").id, passes)
    assert section in finding.if_changed
    assert found.results.has_open_errors


def test_a_new_post_halves_the_span(tmp_path):
    model = frame(0.14, 0.24, t=0.2, pad=1.2)
    posts = "".join(
        f'[[new_member]]\nname = "Prop"\nstart = [2, {y}, 0]\nend = [2, {y}, 2.76]\n'
        'section = "300 x 300"\ngrade = "GL24h"\n'
        for y in (0.15, 3.85)
    )
    found = checked(model, tmp_path, WEIGHED + posts)
    for y in (0.15, 3.85):
        model.column("Prop", (2, y), 0, 2.76, 0.3, 0.3, material="GL24h")
    built = checked(model, tmp_path, WEIGHED)
    (change,) = found.results.proposal.changes
    assert "Prop" not in found
    assert change.utilisation_if_changed == pytest.approx(built["Prop"].utilisation, rel=1e-3)
    assert finding_on(found, "Beam 0.15").passes_if_changed is (built["Beam 0.15"].status != "fail" or None)


def test_a_longer_bearing_lowers_the_stress_in_proportion(tmp_path):
    def area(lines):
        found = checked(
            frame(0.1, 0.4, t=0.2, post=0.1), tmp_path, f'{STILL}[[override]]\nselect = "IfcBeam"\n{lines}\n'
        )
        return next(v.value for v in found.check("Beam 0.15", "timber.bearing").values if v.symbol == "A")

    assert [area(f"bearing_length_mm = {mm}") for mm in (80, 150)] == pytest.approx([100 * 100, 100 * 150])


def test_a_suggestion_for_a_stated_section_weighs_what_the_new_one_does(tmp_path):
    stated = checked(
        frame(0.05, 0.1, t=0.2), tmp_path, WEIGHED + '[[override]]\nselect = "IfcBeam"\nsection = "140 x 225"\n'
    )
    assert (
        stated["Beam 0.15"].suggestion
        == checked(frame(0.14, 0.225, t=0.2), tmp_path, WEIGHED)["Beam 0.15"].suggestion
        != ""
    )


def test_the_sizes_that_are_found_hold_as_well_when_they_are_drawn(tmp_path):
    model, config, out = frame().write(tmp_path / "model.ifc"), tmp_path / "project.toml", tmp_path / "proposed.toml"
    config.write_text(f"# Kept\n{WEIGHED}", encoding="utf-8")
    assert main(["size", str(model), "--config", str(config), "--out", str(out)]) == 0
    text = out.read_text(encoding="utf-8")
    sizes = {key: value for each in tomllib.loads(text)["override"] for key, value in each.items()}
    proposal = loadpath.check(model, out).proposal
    assert text.startswith("# Kept")
    assert (proposal.errors, sorted(len(each.elements) for each in proposal.changes)) == ((), [1, 2, 4])
    assert openpyxl.load_workbook(tmp_path / "proposed.sizes.xlsx")["Sizes"].max_row == 4

    b, h = (int(size) / 1000 for size in sizes["section"].split(" x "))
    t, pad, depth = (sizes[f"{key}_mm"] / 1000 for key in ("thickness", "footing_width", "footing_depth"))
    built = checked(frame(b, h, t, pad, depth), tmp_path, WEIGHED)
    for change in proposal.changes:
        assert built[change.name].status == change.status_if_changed, built[change.name].reason
        assert built[change.name].utilisation == pytest.approx(change.utilisation_if_changed, rel=0.05)


def test_size_says_what_no_size_mends(tmp_path, capsys):
    model = frame(0.2, 0.4, t=0.2, pad=1.2)
    model.bar("Loose", (9, 0, 3), (12, 0, 3), 0.1, 0.2, material="C24")
    (tmp_path / "project.toml").write_text(WEIGHED, encoding="utf-8")
    words = [
        "size",
        model.write(tmp_path / "model.ifc"),
        "--config",
        tmp_path / "project.toml",
        "--out",
        tmp_path / "p.toml",
    ]
    assert main(list(map(str, words))) == 1
    assert '"Loose" is unsupported' in capsys.readouterr().out
    assert main(list(map(str, words))) == 2


def two_models(folder, config=None, **differs):
    for name, own in (("architect", differs), ("engineer", {})):
        model = Model()
        for y in (0.1, 3.9):
            x = y + own.get("moved", 0) * (y < 1)
            model.wall(
                f"{name} {y}",
                (0, x),
                (4, x),
                0,
                3,
                0.2,
                material=own.get("material", "C25/30"),
                load_bearing=own.get("bears", True),
            )
        model.slab(f"Floor {name}", rectangle(0, 0, 4, 4), 3, own.get("t", 0.18), material="C25/30", load_bearing=True)
        if own.get("post"):
            model.column("Post", (2, 2), 0, 3, 0.2, 0.2, material="C25/30", load_bearing=True)
        model.write(folder / f"{name}.ifc")
    return loadpath.check([folder / "architect.ifc", folder / "engineer.ifc"], tomllib.loads(STILL) | (config or {}))


@pytest.mark.parametrize(
    ("differs", "said"),
    [
        ({}, None),
        ({"t": 0.184}, None),
        ({"t": 0.22}, "size"),
        ({"moved": 0.02}, None),
        ({"moved": 0.04}, "elsewhere"),
        ({"material": "C40/50"}, "material"),
        ({"bears": False}, "in one model and not"),
        ({"post": True}, "only one model"),
    ],
)
def test_where_two_models_differ_is_a_finding(tmp_path, differs, said):
    titles = [each.title for each in two_models(tmp_path, **differs).findings if each.kind == "models_differ"]
    assert [said in title for title in titles] == [True] * bool(said)


@pytest.mark.parametrize(("name", "section"), [("architect.ifc", "220 thick"), ("Engineer", "180 thick")])
def test_the_governing_model_is_the_one_that_is_checked(tmp_path, name, section):
    results = two_models(tmp_path, {"governing_model": name}, t=0.22)
    assert [each.section for each in results.elements if each.role == "slab"] == [section]


def test_a_governing_model_that_is_not_given_is_refused(tmp_path):
    with pytest.raises(loadpath.InputError, match="none of the models"):
        two_models(tmp_path, {"governing_model": "other.ifc"})
