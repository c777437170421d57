"""Hands the analysis to `report.html`."""

from loadpath.pipeline import Analysis, assumptions_of, selectors_for
from loadpath.project import keys
from loadpath.report.html.editing import editing_of
from loadpath.report.html.elements import packed_elements
from loadpath.report.html.geometry import packed_geometry
from loadpath.report.html.overview import overview_of, schedules_of, seats_of
from loadpath.report.html.page import page
from loadpath.report.html.plans import packed_plans
from loadpath.report.html.sheets import packed_sheets
from loadpath.review.plans import plans
from loadpath.review.sheets import rows_of_members, sheets


def report_html(analysis: Analysis) -> bytes:
    return page(", ".join(analysis.results.models), page_data(analysis))


def page_data(analysis: Analysis) -> dict[str, object]:
    path, takedown, run, results = analysis.path, analysis.takedown, analysis.run, analysis.results
    project, select = run.settings.project, selectors_for(analysis).of
    rows = rows_of_members(path.building, results)
    return {
        **packed_elements(results),
        **overview_of(results, assumptions_of(analysis), analysis.source),
        "schedules": schedules_of(results),
        "seats": seats_of(path.building, takedown.carried, rows),
        "editing": editing_of(results, project, analysis.questions, _asked_of(analysis), select, analysis.rules),
        "labels": list(keys.BY_LABEL),
        "geometry": packed_geometry(analysis.source, results.elements),
        "plans": packed_plans(plans(path, takedown.carried, analysis.grounded, results.ties), rows),
        "sheets": packed_sheets(sheets(path, run, results), rows),
    }


def _asked_of(analysis: Analysis) -> dict[str, list[int]]:
    place = {(each.model, each.step_id): place for place, each in enumerate(analysis.results.elements)}
    names = [file.path.name for file in analysis.files]
    return {
        name: sorted(place[names[each.file], each.step_id] for each in elements)
        for name, elements in analysis.questions.made_on.items()
    }
