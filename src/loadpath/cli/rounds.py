"""The rounds of `loadpath size`: each checks the whole building with the sizes so far."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from loadpath.pipeline import analyse, as_changed, selectors_for
from loadpath.progress import Progress
from loadpath.project import keys
from loadpath.project.file import Project, Stated, project_in
from loadpath.report.sizes import with_proposals
from loadpath.results import Results
from loadpath.review.proposals import with_proposal
from loadpath.review.sizing import Group, equal_groups, next_sizes

MOST_ROUNDS = 12


def sized(models: Sequence[Path], project: Project, progress: Progress) -> tuple[str, Results]:
    """The project file's text with the sizes added, and the results under it."""
    unchanged = {key: value for key, value in project.stated.items() if key is not keys.NEW_MEMBERS}
    drawn = analyse(models, replace(project.as_drawn, stated=unchanged), progress)
    now = as_changed(drawn.models, project, progress) if project.has_proposals else drawn
    groups, selectors = equal_groups(drawn.path.building, drawn.results), selectors_for(drawn)
    sizes: dict[Group, Stated] = {}
    text, path = project.text, project.path or Path("project.toml")
    for number in range(1, MOST_ROUNDS + 1):
        row_of = {(each.model, each.step_id): row for row, each in enumerate(now.results.elements)}
        addresses = ([(e.model, e.step_id) for e in map(drawn.results.elements.__getitem__, group)] for group in groups)
        present = {
            tuple(row_of[each] for each in own if each in row_of): group
            for own, group in zip(addresses, groups, strict=True)
        }
        found = next_sizes(now.run, now.results, now.mended, present)
        grown = sizes | {present[rows]: {**sizes.get(present[rows], {}), **new} for rows, new in found.items()}
        if grown == sizes:
            break
        progress(f"Sizing, round {number}", 0, 1)
        sizes, text = grown, with_proposals(project.text, grown, selectors.of)
        now = as_changed(drawn.models, project_in(text, path), progress)
    return text, with_proposal(drawn.results, drawn.path.building, now.results, now.path.building)
