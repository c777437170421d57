import pytest

from loadpath import InputError
from loadpath.project.file import load_project
from loadpath.project.settings import Settings
from loadpath.review.acceptance import open_errors, with_acceptances
from tests.report.made import element, finding, results
from tests.stated import project_of


def by_id(utilisation, **keys):
    project = Settings(project_of(accept=[{"finding": "0D5C9A7E", "reason": "Propped"} | keys]))
    return with_acceptances(results(findings=(finding(1, utilisation=utilisation),)), project, [element(1)])


@pytest.mark.parametrize(("utilisation", "covered"), [(1.1, True), (1.101, False), (None, False)])
def test_a_bound_brings_a_worse_finding_back(utilisation, covered):
    found = by_id(utilisation, up_to_utilisation=1.1)
    assert found.findings[0].accepted == ("Propped" if covered else "")
    assert bool(open_errors(found)) == bool(found.warnings) == (not covered)


def test_an_id_that_matches_nothing_warns():
    found = by_id(1.2, finding="12345678")
    assert open_errors(found)
    assert "accept[1] matches no finding" in found.warnings[0]


@pytest.mark.parametrize(("chosen", "warning"), [({1, 2}, ""), ({1}, "only 1 of its 2"), ({3}, "matches no finding")])
def test_an_override_must_cover_every_element(chosen, warning):
    settings = Settings(project_of({"accept": "By the supplier"}))
    elements = [
        element(n, settings=settings.under(settings.project.overrides if n in chosen else ())) for n in (1, 2, 3)
    ]
    found = with_acceptances(results(findings=(finding(1, 2),)), settings, elements)
    assert bool(open_errors(found)) == bool(found.warnings) == bool(warning)
    assert warning in "".join(found.warnings)


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ('[[accept]]\nfinding = "0d5c9a7e"', "reason"),
        ('[[accept]]\nfinding = "0d5c9a7e"\nreason = " "', "reason"),
        ('[[accept]]\nfinding = "0d"\nreason = "Propped"', "finding"),
        ('[[accept]]\nfinding = "0d5c9a7e"\nreason = "Propped"\nreasons = ""', "reasons"),
        ('[[override]]\nselect = "IfcBeam"\naccept = ""', "accept"),
        ('[[override]]\nselect = "IfcBeam"\naccept = true', "accept"),
        ('[[override]]\nselect = "IfcBeam"\naccept_up_to_utilisation = 1.2', "accept"),
    ],
)
def test_an_acceptance_needs_a_reason_and_an_id(tmp_path, text, key):
    (tmp_path / "p.toml").write_text(text)
    with pytest.raises(InputError, match=rf"\]\.{key}"):
        load_project(tmp_path / "p.toml")
