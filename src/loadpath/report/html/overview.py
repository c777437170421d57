"""What the page says of the building as a whole."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, replace

from loadpath.model.actions import Case
from loadpath.model.building import Building
from loadpath.model.forces import Carried
from loadpath.model.source import Source
from loadpath.report.foundation_table import HEADINGS, NOTE, WORDS, foundation_table
from loadpath.report.headline import headline, highest
from loadpath.results import Results
from loadpath.review.assumptions import AssumptionGroup
from loadpath.review.flow import Flow
from loadpath.review.schedules import schedules

MOST_SENTENCES = 4
GROUND = -1


def overview_of(results: Results, assumptions: Sequence[AssumptionGroup], source: Source) -> dict[str, object]:
    worst = highest(results)
    used = dict.fromkeys(element.storey for element in results.elements)
    upwards = [storey.name for storey in sorted(source.storeys, key=lambda storey: storey.level)]
    return {
        "results": asdict(replace(results, elements=())),
        "headline": headline(results),
        "highest": next((place for place, each in enumerate(results.elements) if each is worst), None),
        "foundations": {"headings": HEADINGS, "words": WORDS, "note": NOTE, "rows": foundation_table(results)},
        "storeys": [name for name in dict.fromkeys([*upwards, *used]) if name in used],
        "assumptions": [_assumption(each) for each in assumptions],
        "down": [
            [GROUND if each.taker is None else each.taker for each in handovers]
            for handovers in Flow(results.elements).down
        ],
    }


def schedules_of(results: Results) -> object:
    return {title: list(map(asdict, rows)) for title, rows in schedules(results.elements).items()}


def seats_of(building: Building, carried: Sequence[Carried], rows: Sequence[int]) -> object:
    """For each element, the lines in plan along which it hands load on: the taker and the ends, in centimetres."""
    seats: dict[int, list[list[int]]] = defaultdict(list)
    for member, each in zip(building.members, carried, strict=True):
        for transfer in sorted((*each.reactions, *each.through_frame), key=lambda t: -abs(t.loads.total[Case.G])):
            bearing = transfer.bearing
            taker = GROUND if bearing.carrier is None else rows[bearing.carrier]
            ends = (*bearing.start[:2].tolist(), *bearing.end[:2].tolist())
            if taker != rows[member.index]:
                seats[rows[member.index]].append([taker, *(round(100 * end) for end in ends)])
    return seats


def _assumption(assumption: AssumptionGroup) -> dict[str, object]:
    return {
        "texts": assumption.texts[:MOST_SENTENCES],
        "sentences": len(assumption.texts),
        "keys": list(dict.fromkeys(each.key.label for each in assumption.lines)),
        "places": assumption.places,
        "verdicts": assumption.verdicts,
    }
