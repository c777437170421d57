"""What the page says of the building as a whole."""

from collections.abc import Sequence
from dataclasses import asdict, replace

from loadpath.model.source import Source
from loadpath.results import Results
from loadpath.review.assumptions import AssumptionGroup
from loadpath.review.flow import Flow

MOST_SENTENCES = 4
GROUND = -1


def overview_of(results: Results, assumptions: Sequence[AssumptionGroup], source: Source) -> dict[str, object]:
    used = dict.fromkeys(element.storey for element in results.elements)
    upwards = [storey.name for storey in sorted(source.storeys, key=lambda storey: storey.level)]
    return {
        "results": asdict(replace(results, elements=())),
        "storeys": [name for name in dict.fromkeys([*upwards, *used]) if name in used],
        "assumptions": [_assumption(each) for each in assumptions],
        "down": [
            [GROUND if each.taker is None else each.taker for each in handovers]
            for handovers in Flow(results.elements).down
        ],
    }


def _assumption(assumption: AssumptionGroup) -> dict[str, object]:
    return {
        "texts": assumption.texts[:MOST_SENTENCES],
        "sentences": len(assumption.texts),
        "keys": list(dict.fromkeys(each.key.label for each in assumption.lines)),
        "places": assumption.places,
        "verdicts": assumption.verdicts,
    }
