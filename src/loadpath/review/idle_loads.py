"""Overrides that would add load and reach nothing. A renamed element must not turn a failure into a pass."""

from collections.abc import Iterator

from loadpath.model.building import WEIGHT_ROLES, Building
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.project.file import Override
from loadpath.results import Certainty, Finding
from loadpath.review.findings import id_of


def idle_loads(building: Building, project_key: str) -> Iterator[Finding]:
    reaching = {override for element in building.source.elements for override in element.settings.selected_by}
    surfaces = [each for each in building.members if isinstance(each.shape, Plate) and each.role not in WEIGHT_ROLES]
    lacking = {key for key in keys.SETS_SURFACE_LOAD if any(key not in each.settings.overrides for each in surfaces)}

    def loads_of(override: Override) -> list[str]:
        stated = override.stated.items()
        return [f"{key.words} {key.shown(value)}" for key, value in stated if value and key in keys.ADDS_LOAD | lacking]

    idle = (each for each in building.settings.project.overrides if each not in reaching)
    for select, override in {each.select: each for each in idle if loads_of(each)}.items():
        yield Finding(
            id=id_of(project_key, ("unmatched_load", select)),
            kind="unmatched_load",
            severity="error",
            title=f"Override {override.number} sets a load, and matches no element",
            description=f"Nothing is selected by {select}, so this is not applied: {'; '.join(loads_of(override))}.",
            storey="",
            elements=(),
            suggestion="Correct the selector, or delete the override.",
            certainty=Certainty.CERTAIN.value,
            grounds="The building was checked without that load.",
        )
