"""From the elements of the files to the members of one building."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from loadpath.model.building import Building, Fault, Member
from loadpath.model.conditions import Note
from loadpath.model.shapes import Shape
from loadpath.model.source import STRUCTURAL_KINDS, Element, Source
from loadpath.progress import Progress, silent
from loadpath.project import keys
from loadpath.recognise.ground_level import ground_level_of
from loadpath.recognise.materials.sections import with_true_section
from loadpath.recognise.materials.unit_weights import as_weighed, believable_build_up
from loadpath.recognise.materials.unnamed_floors import on_timber, with_hidden_structure
from loadpath.recognise.members.one_pour import poured_together
from loadpath.recognise.members.overlaps import weighed_once
from loadpath.recognise.members.proxies import why_not_weighed
from loadpath.recognise.members.twins import counted_once
from loadpath.recognise.roles.first import Setting, casting_of
from loadpath.recognise.roles.surroundings import in_their_surroundings
from loadpath.recognise.solids import shapes_of
from loadpath.recognise.solids.curved import as_one_surface
from loadpath.rules import Rules

MOST_NAMED = 3


def recognise(source: Source, rules: Rules, progress: Progress = silent) -> Building:
    ground_level, notes = ground_level_of(source, source.settings[keys.GROUND_LEVEL])
    setting = Setting(ground_level, frozenset(element.kind for element in source.elements if element.load_bearing))
    members: list[Member] = []
    left_out: dict[Element, str] = {}
    set_aside: dict[Element, str] = {}
    faults = []
    for done, element in enumerate(source.elements, 1):
        progress("Recognising members", done, len(source.elements))
        if element.counted_elsewhere:
            left_out[element] = element.counted_elsewhere
        elif element.settings[keys.LEAVE_OUT]:
            set_aside[element] = "The project file leaves it out, weight and all (leave_out)."
        elif reason := why_not_weighed(element, ground_level):
            set_aside[element] = reason
        elif isinstance(reduced := _reduced(element), str):
            left_out[element] = f"{reduced} It is missing from the load path, and so is its weight."
            if element.kind in STRUCTURAL_KINDS:
                faults.append(Fault("no_mesh", element, left_out[element]))
        else:
            shapes, shape_notes = reduced
            largest = max(shapes, key=lambda shape: shape.volume)
            named, material_notes = believable_build_up(element, largest, rules)
            for body in shapes:
                shape, build_up, section_notes = with_true_section(element, body, named, rules)
                build_up, weight_notes = as_weighed(element, shape, build_up, rules)
                casting = casting_of(element, shape, build_up, setting)
                members.append(
                    Member(
                        index=len(members),
                        element=element,
                        shape=shape,
                        build_up=build_up,
                        role=casting.role,
                        readiness=casting.readiness,
                        reason=casting.reason,
                        notes=shape_notes + material_notes + section_notes + weight_notes,
                    )
                )
    once = counted_once(members, [file.path.name for file in source.files])
    members = [m if m.index == index else replace(m, index=index) for index, m in enumerate(once.members)]
    members, parts = poured_together(members)
    placed = in_their_surroundings(on_timber(members, rules, ground_level), ground_level)
    building = Building(
        source=source,
        members=weighed_once(with_hidden_structure(placed, rules)),
        ground_level=ground_level,
        left_out=left_out,
        parts=parts,
        faults=(*faults, *once.faults),
        notes=(*notes, *_notes_on(set_aside)),
    )
    return _without(building, set_aside | once.left_out)


def _reduced(element: Element) -> tuple[Sequence[Shape], tuple[Note, ...]] | str:
    """Its shapes with the notes on them, or why it has none."""
    try:
        if element.mesh is not None and (bodies := shapes_of(element.mesh, element.kind)):
            return as_one_surface(bodies)
    except Exception as error:  # one odd body must not cost the whole building
        return f"Its body could not be reduced to bars, plates or walls (unexpected {type(error).__name__})."
    return element.mesh_fault or "Its body has no size."


def _without(building: Building, reasons: dict[Element, str]) -> Building:
    """With these elements marked as left out on purpose, unlike those whose body could not be read."""
    marked = {element: replace(element, counted_elsewhere=_in_full(element, why)) for element, why in reasons.items()}
    return replace(
        building,
        source=replace(building.source, elements=tuple(marked.get(e, e) for e in building.source.elements)),
        left_out=building.left_out | {element: element.counted_elsewhere for element in marked.values()},
        faults=tuple(replace(fault, element=marked.get(fault.element, fault.element)) for fault in building.faults),
    )


def _in_full(element: Element, reason: str) -> str:
    return reason


def _notes_on(set_aside: dict[Element, str]) -> list[Note]:
    """Elements of other classes have no result of their own, so the building names them."""
    names: dict[str, list[str]] = defaultdict(list)
    for element, reason in set_aside.items():
        if element.kind not in STRUCTURAL_KINDS:
            names[_in_full(element, reason)].append(element.label)
    notes = []
    for reason, labels in names.items():
        more = f" and {len(labels) - MOST_NAMED} more" if len(labels) > MOST_NAMED else ""
        notes.append(Note(f"Not weighed (leave_out): {', '.join(labels[:MOST_NAMED])}{more}. {reason}"))
    return notes
