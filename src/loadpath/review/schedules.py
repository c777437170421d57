"""The requirements, gathered into lists that can be handed to those who must design or supply the parts."""

from collections import defaultdict
from collections.abc import Sequence

from loadpath.model.conditions import Need
from loadpath.records import record
from loadpath.results import ElementResult, RequirementResult

SCHEDULES = {
    "Reinforcement": (Need.REINFORCEMENT, Need.BAR_ANCHORAGE),
    "Joint forces": (Need.JOINT, Need.MOMENT, Need.THRUST, Need.TORSION, Need.BEARING, Need.STIFFENER, Need.TIE),
    "Anchors": (Need.ANCHOR, Need.FIXING, Need.WALL_TIES),
    "Lintels": (Need.LINTEL,),
    "Footing sizes": (Need.FOOTING, Need.PILE, Need.GROUND),
    "Products": (Need.PLANK, Need.PRODUCT, Need.STRENGTH, Need.FIRE_PROTECTION),
}
OTHER = "Other requirements"
_TITLE_OF = {kind.value: title for title, kinds in SCHEDULES.items() for kind in kinds}


@record(eq=True, kw_only=True)
class Row:
    """One requirement on equal elements of one storey."""

    mark: str
    storey: str
    role: str
    section: str
    material: str
    requirement: RequirementResult
    places: tuple[int, ...]
    """In the results."""


def schedules(elements: Sequence[ElementResult]) -> dict[str, list[Row]]:
    """Those that have rows. Storeys come in the order of the results, and the largest figure of a kind first."""
    found: dict[str, dict[tuple[str, str, str, str, RequirementResult], list[int]]] = defaultdict(
        lambda: defaultdict(list)
    )
    wholes = {element.guid: element.requirements for element in elements}
    for place, e in enumerate(elements):
        shared = wholes.get(e.part_of or "", ())  # a joined member's requirement is one part to make
        for each in (each for each in e.requirements if each not in shared):
            found[_TITLE_OF.get(each.kind, OTHER)][e.storey, e.role, e.section, e.material, each].append(place)
    storeys = {name: place for place, name in enumerate(dict.fromkeys(element.storey for element in elements))}
    listed = {}
    for title in (title for title in (*SCHEDULES, OTHER) if title in found):
        ordered = sorted(
            found[title], key=lambda key: (storeys[key[0]], *key[1:4], key[4].kind, -(key[4].value or 0), key[4].text)
        )
        listed[title] = [
            Row(
                mark=f"{title[0]}{number}",
                storey=key[0],
                role=key[1],
                section=key[2],
                material=key[3],
                requirement=key[4],
                places=tuple(found[title][key]),
            )
            for number, key in enumerate(ordered, 1)
        ]
    return listed
