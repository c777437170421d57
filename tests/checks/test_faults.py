"""A fault in loadpath costs only the member that it strikes."""

from math import inf, nan

import pytest

from loadpath.checks import members
from loadpath.checks.procedures import Procedure, Ready, Turn
from loadpath.checks.record import Outcome
from loadpath.results import Check
from loadpath.takedown import subsystems
from loadpath.takedown.faults import ROUGH_LOAD
from samples.builder import Model, rectangle
from tests.buildings import WEIGHTLESS, checked

WINDY = WEIGHTLESS.replace("wind_m_s = 0", "wind_m_s = 21")


def table():
    model = Model()
    model.storey("Ground", 0)
    for name, y in (("A", 0), ("B", 3)):
        for x in (0, 4):
            model.column(f"Post {name}{x}", (x, y), 0, 2.6, 0.2, 0.2, material="GL30c")
        model.bar(f"Beam {name}", (-0.1, y, 2.8), (4.1, y, 2.8), 0.2, 0.4, material="GL30c")
    model.slab("Floor", rectangle(0, 0, 4, 3), 3.0, 0.16, material="CLT")
    return model


def strike(monkeypatch, module, function, name, effect):
    real = getattr(module, function)

    def mock(first, *rest, **named):
        return effect() if getattr(first, "member", first).element.name == name else real(first, *rest, **named)

    monkeypatch.setattr(module, function, mock)


def crash():
    raise ZeroDivisionError("mocked")


def faults(found):
    return {name: c.reason for name, each in found.items() for c in each.checks if c.id == "loadpath.fault"}


@pytest.fixture
def guarded(monkeypatch):
    monkeypatch.delenv("LOADPATH_RAISE")


@pytest.mark.usefixtures("guarded")
def test_an_exception_in_the_checks_costs_one_member(monkeypatch, tmp_path):
    strike(monkeypatch, members, "_procedures", "Beam A", crash)
    found = checked(table(), tmp_path)
    assert list(faults(found)) == ["Beam A"]
    assert "ZeroDivisionError: mocked" in faults(found)["Beam A"]
    assert found["Beam A"].status == "not_checked"
    assert found["Beam B"].status in ("pass", "conditional")


@pytest.mark.usefixtures("guarded")
@pytest.mark.parametrize(("utilisation", "sound"), [(nan, False), (inf, False), (-0.01, False), (0.0, True)])
def test_a_utilisation_that_means_nothing_is_no_verdict(monkeypatch, tmp_path, utilisation, sound):
    outcome = Outcome((Check(id="timber.resistance", clause="EN 1995-1-1", utilisation=utilisation),))
    procedure = Procedure(Turn.RESISTANCE, lambda _: Ready(()), lambda _: outcome)
    strike(monkeypatch, members, "_procedures", "Beam A", lambda: (procedure,))
    assert (list(faults(checked(table(), tmp_path))) == []) == sound


@pytest.mark.usefixtures("guarded")
@pytest.mark.parametrize("project", [WEIGHTLESS, WINDY], ids=["calm", "windy"])
@pytest.mark.parametrize("name", ["Floor", "Beam A", "Post A0"])
def test_the_load_passes_a_member_whose_take_down_fails(monkeypatch, tmp_path, name, project):
    strike(monkeypatch, subsystems, "in_place", name, crash)
    found = checked(table(), tmp_path, project)
    assert list(faults(found)) == [name]
    assert found[name].status == "not_checked"
    assert found.results.balance["permanent"].grounded_kN == pytest.approx(12.0)
    assert sum(each.load_kN["permanent"] for each in found["Post A0"].supports) == pytest.approx(3.0, rel=0.05)


@pytest.mark.usefixtures("guarded")
def test_what_lies_under_a_failed_take_down_is_told(monkeypatch, tmp_path):
    strike(monkeypatch, subsystems, "in_place", "Beam A", crash)
    found = checked(table(), tmp_path)
    assert {name for name in found if ROUGH_LOAD in found.notes(name)} == {"Post A0", "Post A4"}


@pytest.mark.usefixtures("guarded")
def test_the_load_passes_a_frame_whose_take_down_fails(monkeypatch, tmp_path):
    model = Model()
    model.storey("Ground", 0)
    for x in (0, 6):
        model.column(f"Post {x}", (x, 0), 0, 2.9, 0.2, 0.2, material="GL30c")
        model.bar(f"Truss rafter {x}", (x, 0, 3), (3, 0, 5), 0.1, 0.2, material="C24")
    model.bar("Truss tie", (-0.1, 0, 3), (6.1, 0, 3), 0.1, 0.2, material="C24")
    model.bar("Truss king post", (3, 0, 3), (3, 0, 5), 0.1, 0.1, material="C24")
    monkeypatch.setattr(subsystems.FrameCarrier, "carry", lambda *_: crash())
    found = checked(model, tmp_path, "")
    assert {name for name in found if name.startswith("Truss")} <= set(faults(found))
    assert found.results.balance["permanent"].stranded_kN == 0


@pytest.mark.parametrize(("module", "function"), [(members, "_procedures"), (subsystems, "in_place")])
def test_the_tests_see_faults(monkeypatch, tmp_path, module, function):
    strike(monkeypatch, module, function, "Beam A", crash)
    with pytest.raises(ZeroDivisionError):
        checked(table(), tmp_path)
