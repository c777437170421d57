"""The registry of checks, held against what the samples run from IFC."""

from dataclasses import dataclass
from pathlib import Path

import pytest

import loadpath
from loadpath.checks import procedures, registry
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.registry import REGISTRY, DemandKind, register
from loadpath.checks.remedies import Remedy
from samples.builder import Model
from tests.buildings import checked

ROOT = Path(__file__).parents[2]
NOT_IN_SAMPLES = {
    "timber.fire_resistance",
    "ground.eccentricity",
    "concrete.plain_slenderness",
    "clt.fire_section",
    "timber.fire_burn_through",
    "concrete.plain_thickness",
    "concrete.torsion",
    "bracing.storey",
    "ground.buoyancy",
    *(f"composite.{each}" for each in ("hogging", "overhang", "overhang_shear", "punching")),
    *(f"masonry.thrust_{each}" for each in ("bending", "compression", "reinforced", "shear")),
}
"""They are recorded only where they fail, or need what no sample has. Each has tests of its own."""


@pytest.fixture(scope="module")
def run():
    projects = sorted(ROOT.glob("samples/*/project*.toml"))
    results = [loadpath.check(project.parent / "model.ifc", project) for project in projects]
    return [check for each in results for element in each.elements for check in element.checks]


def test_every_record_has_an_entry_that_lists_its_clause(run):
    made = {(check.id, check.clause) for check in run if check.utilisation is not None}
    assert sorted(pair for pair in made if pair[1] not in REGISTRY[pair[0]].clauses) == []
    assert all(REGISTRY[check_id].settles for check_id, _ in made)


def test_the_samples_and_the_planted_faults_run_the_checks(run):
    ran = {check.id for check in run if check.utilisation is not None}
    tested = "".join(path.read_text(encoding="utf-8") for path in ROOT.glob("tests/planted/test_*.py"))
    left = {entry.id for entry in REGISTRY.values() if entry.settles and f'"{entry.id}"' not in tested}
    assert left - ran == NOT_IN_SAMPLES


def test_an_id_cannot_be_entered_twice():
    with pytest.raises(ValueError, match=r"timber\.bending"):
        register("timber.bending", "EN 1995-1-1 6.1.6", "Again")


@pytest.fixture
def restored():
    entries, on_bars = dict(REGISTRY), list(procedures._PROCEDURES[Construction.TIMBER_BAR])
    yield
    registry._ENTRIES.clear()
    registry._ENTRIES.update(entries)
    procedures._PROCEDURES[Construction.TIMBER_BAR] = on_bars


@pytest.mark.usefixtures("restored")
def test_a_new_check_needs_only_its_entry_and_its_procedure(tmp_path):
    shorter = Remedy("two shorter pieces", is_detail=True)
    entry = register("timber.lorry", "EN 1995-1-1 10.6", "Fits a lorry", DemandKind.DETAILING, remedy=shorter)

    @dataclass(frozen=True)
    class Piece:
        length: float

    @procedure(Construction.TIMBER_BAR, gather=lambda s: Ready(Piece(s.as_bar.bar.length)), turn=Turn.FURTHER)
    def check_length(piece):
        return entry.compared("G", "l <= 4 m", ("l", piece.length, "m"), ("limit", 4.0, "m"))

    model = Model()
    model.storey("Ground", 0)
    for x in (0, 4.8):
        model.column(f"Post {x}", (x, 0), 0, 2.6, 0.2, 0.2, material="GL30c")
    model.bar("Beam", (-0.1, 0, 2.8), (4.9, 0, 2.8), 0.2, 0.4, material="GL30c")
    found = checked(model, tmp_path, "site.wind_m_s = 0")
    assert (found["Beam"].status, found["Beam"].governing_check) == ("fail", entry.id)
    assert found["Beam"].utilisation == pytest.approx(5 / 4)
    assert shorter.text in found["Beam"].suggestion
    assert [finding.elements for finding in found.results.findings] == [(found["Beam"].guid,)]
