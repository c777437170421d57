"""The plans, sheets, foundation loads, PDF and DXF of every sample agree with the results and with statics."""

import io
import re
from collections import Counter
from datetime import UTC, datetime
from functools import cache
from hashlib import sha256

import ezdxf
import numpy as np
import pypdfium2
import pytest

from loadpath.cli.exports import calculations, records_of
from loadpath.pipeline import analyse
from loadpath.report.calculations.blocks import formula, number, prose
from loadpath.report.calculations.plan_drawing import load_lines
from loadpath.report.calculations.plans import plan_canvas
from loadpath.report.dxf import foundations_dxf
from loadpath.report.foundation_table import foundation_table
from samples import masonry_house, timber_house
from samples.builder import Model, rectangle
from tests.buildings import STILL
from tests.test_samples import SAMPLES

DAY = datetime(2026, 3, 4, tzinfo=UTC)
NAMES = ['#panic("x") *b* $y$ <z> @w', "Стойка İğ Δοκός", "柱 قائم", "50%%d \\P ^J"]
TITLE = '[project]\nname = "Mill #2"\nnumber = 417\nrevision = "B"\n'


@cache
def analysed(sample):
    return analyse([sample.FOLDER / "model.ifc"], sample.FOLDER / "project.toml")


def bay(folder, project=STILL + TITLE):
    """A floor of 4 m by 4 m with 1 + 2 kN/m2, on two beams and four posts on pads."""
    model, names = Model(), iter(NAMES)
    for y in (0.1, 3.9):
        for x in (0.1, 3.9):
            model.box(f"Pad {x} {y}", (x - 0.4, y - 0.4, -0.4), (x + 0.4, y + 0.4, 0), material="Concrete")
            model.column(next(names), (x, y), 0, 2.6, 0.2, 0.2, material="C24")
        model.bar(f"Beam {y}", (0, y, 2.8), (4, y, 2.8), 0.2, 0.4, material="C24")
    model.slab("Floor", rectangle(0, 0, 4, 4), 3, 0.2, material="Concrete")
    (folder / "project.toml").write_text(project, encoding="utf-8")
    return analyse([model.write(folder / "model.ifc")], folder / "project.toml")


def pages_of(analysis):
    return [
        " ".join(page.get_textpage().get_text_range().split())
        for page in pypdfium2.PdfDocument(calculations(analysis, DAY))
    ]


def drawing_of(analysis):
    return ezdxf.read(
        io.StringIO(foundations_dxf(analysis.grounded, analysis.source.origin, analysis.results).decode())
    )


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda sample: sample.FOLDER.name)
def test_the_documents_of_a_sample_add_up(sample):
    analysis = analysed(sample)
    records = records_of(analysis)
    rows_add_up(analysis.results)
    plans_show_the_results(records)
    sheets_add_up(records)
    drawing = drawing_of(analysis)
    assert not drawing.audit().has_errors
    marks = [text.dxf.text for text in drawing.modelspace().query('TEXT[layer=="MARKS"]')]
    assert marks == [row.mark for row in analysis.results.foundation_loads]


def rows_add_up(results):
    for action, balance in results.balance.items():
        total = sum(row.load_kN[action] for row in results.foundation_loads)
        assert total == pytest.approx(balance.grounded_kN, abs=0.05)
    assert float(foundation_table(results)[-1][7]) == pytest.approx(results.balance["permanent"].grounded_kN, abs=0.1)
    assert all(row.least_kN <= row.greatest_kN for row in results.foundation_loads)


def plans_show_the_results(records):
    results, lowest = records.results, {}
    for plan in records.plans:
        labels = [lines for lines, _ in plan_canvas(records, plan)[1].labels]
        tagged = [mark for mark in plan.marks if mark.tag]
        assert not Counter(mark.tag for mark in tagged) - Counter(lines[0] for lines in labels)
        written = {lines[0]: lines[1:] for lines in labels if len(lines) > 1}
        assert all(written.get(mark.tag, load_lines(mark)) == load_lines(mark) for mark in tagged)
        if plan.is_foundation:
            for mark, row in zip(tagged, results.foundation_loads, strict=True):
                assert mark.figures == pytest.approx(list((row.load_kN_m or row.load_kN).values()), abs=0.006)
        for mark in (each for each in tagged if each.load is not None and not plan.is_foundation):
            lowest[mark.member.index] = max(lowest.get(mark.member.index, mark), mark, key=lambda each: each.figures)
    whole = {index: mark for index, mark in lowest.items() if records.rows.count(records.rows[index]) == 1}
    assert whole
    for index, mark in whole.items():
        element = results.elements[records.rows[index]]
        expected = np.array(list(element.load_kN.values())) / (mark.length or 1)
        assert mark.figures == pytest.approx(expected, abs=0.011), element.name


def sheets_add_up(records):
    for row, sheet in records.sheets.items():
        element, ledger = records.results.elements[row], sheet.ledger
        on, off = (np.sum([(0,) * 4, *(entry.load for entry in side)], axis=0) for side in (ledger.on, ledger.off))
        assert on == pytest.approx(off, rel=1e-4, abs=0.03), element.name
        parts = [each for each in records.results.elements if element.guid in (each.guid, each.part_of)]
        outer = (s for each in parts for s in each.supports if s.guid not in {part.guid for part in parts})
        assert off[0] == pytest.approx(sum(each.load_kN["permanent"] for each in outer), abs=0.03), element.name
        for check in (each for each in element.checks if each.id == "ground.bearing" and each.effect.unit == "kN"):
            V_d = combined(check.combination.rpartition(": ")[2], {v.symbol: v.value for v in check.values})
            assert V_d == pytest.approx(check.effect.value, rel=2e-3), element.name


def combined(combination, values):
    """Works out such a line as "G + 1.3 (W_IN + 0.7 Q)", as a reader would. Q is that of every category."""

    def load(name):
        return str(sum(kN for symbol, kN in values.items() if re.fullmatch(rf"V_k,{name[0]}(_[A-H])?", symbol)))

    return eval(re.sub(r"[A-Z]\w*", load, re.sub(r"(?<=\d) (?=[A-Z(])", " * ", combination)))


def test_the_design_load_of_a_sheet_is_the_force_that_is_checked(tmp_path):
    records = records_of(bay(tmp_path))
    row = next(row for row, each in enumerate(records.results.elements) if each.name == NAMES[0])
    forces = {v.value for check in records.results.elements[row].checks for v in check.values if v.symbol == "N_d"}
    design = sum(factor * kN for _, factor, kN in records.sheets[row].ledger.terms)
    assert design == pytest.approx(1.35 * 4 + 1.5 * 8, rel=0.01)
    assert design == pytest.approx(max(forces), rel=1e-3)


def test_a_pad_gets_its_loads_by_action_and_their_extremes(tmp_path):
    rows = bay(tmp_path).results.foundation_loads
    assert [(row.mark, row.kind) for row in rows] == [(f"F{n}", "pad") for n in (1, 2, 3, 4)]
    assert rows[1].at == pytest.approx((3.9, 0.1, -0.4))
    assert (rows[1].load_kN["permanent"], rows[1].load_kN["imposed"]) == pytest.approx((4, 8), rel=0.01)
    assert (rows[1].greatest_kN, rows[1].least_kN) == pytest.approx((17.4, 3.6), rel=0.01)


def test_a_column_on_a_plan_has_the_column_that_stands_on_it():
    records = records_of(analysed(timber_house))
    marks = (mark for plan in records.plans[1:] for mark in plan.marks if mark.member.element.name == "Lower column B2")
    assert next(marks).figures[2] == pytest.approx(49.5, abs=0.1)


def test_the_basis_keeps_what_is_stated_and_what_is_assumed(tmp_path):
    basis = bay(tmp_path).results.basis
    used = {(each.key, each.value, each.source) for each in basis.settings}
    assert {("site.snow_kN_m2", 2.5, "project file"), ("imposed_kN_m2", 2, "project file")} <= used
    assert ("consequence_class", "CC2", "assumption") in used
    assert basis.models[0].sha256 == sha256((tmp_path / "model.ifc").read_bytes()).hexdigest()
    assert basis.title_block == {"name": "Mill #2", "number": "417", "revision": "B"}


def test_every_page_is_numbered_and_every_member_has_a_sheet():
    analysis = analysed(masonry_house)
    pages, records = pages_of(analysis), records_of(analysis)
    assert all(f"Page {n} of {len(pages)}" in page for n, page in enumerate(pages, 1))
    assert not re.search(r"`|\de-\d\d|\b(site|loads|soil)\.\w", " ".join(pages))
    structural = {row for row in records.sheets if analysis.results.elements[row].status != "non_structural"}
    assert set(records.sheet_of) == structural
    first = next(n for n, page in enumerate(pages) if page.startswith("M1 "))
    last = next(n for n, page in enumerate(pages) if page.startswith("Schedule: "))
    headers = {f"{records.sheet_of[rows[0]]} {records.name(rows[0])}" for rows in records.groups}
    assert all(page.startswith(tuple(headers)) for page in pages[first:last])


def test_names_stay_text_in_any_script(tmp_path):
    analysis = bay(tmp_path, STILL + TITLE + '[[override]]\nselect = "IfcColumn"\nin_calculations = true\n')
    pages = pages_of(analysis)
    assert all(each in pages[0] for each in ("Mill #2", "417", "2026-03-04", "Revision B", "Signature"))
    headers = {re.match(r"M\d+", page)[0] for page in pages if re.match(r"M\d+ ", page)}
    assert len(headers) == 4
    for name in (NAMES[0], NAMES[1], NAMES[3]):
        assert any(name in page for page in pages), name
    assert any("柱" in page or "[U+67F1]" in page for page in pages)
    assert ("no font" in pages[0]) is any("[U+" in page for page in pages)


def test_names_stay_text_in_the_drawing(tmp_path):
    model = Model()
    for x, name in enumerate(NAMES):
        model.box(name, (2 * x, 0, -0.4), (2 * x + 1, 1, 0), material="Concrete")
        model.column(f"Post {x}", (2 * x + 0.5, 0.5), 0, 2.6, 0.2, 0.2, material="C24")
    drawing = drawing_of(analyse([model.write(tmp_path / "model.ifc")], None))
    written = {text.dxf.text for text in drawing.modelspace().query("TEXT")}
    assert {*NAMES[:3], "50%%%%%%d \\U+005CP ^ J"} <= written


def test_equal_members_share_a_sheet_unless_it_is_dropped(tmp_path):
    records = records_of(bay(tmp_path, STILL + '[[override]]\nselect = "IfcBeam"\nin_calculations = false\n'))
    assert sorted(len(rows) for rows in records.groups) == [1, 4, 4]


def test_figures_and_formulas_are_set_plainly():
    assert [number(x) for x in (12345.6, 0.000123456, 2.0)] == ["12346", "0.0001235", "2"]
    assert formula("f_m,d^2") == [("symbol", "f"), ("sub", "m,d"), ("super", "2")]
    assert prose('"A 2 x 4 m2" takes 2 kN/m2 (site.snow_kN_m2).') == '"A 2 x 4 m2" takes 2 kN/m².'
