"""Pieces that act as one become one member."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

import networkx as nx

from loadpath.model.building import Member, Readiness, numbered
from loadpath.model.conditions import Assumption, Notes
from loadpath.model.shapes import Shape
from loadpath.project import keys
from loadpath.recognise.members.scene import Scene, stays_separate

Link = tuple[Member, Member]
Merge = Callable[[Sequence[Member]], Member | None]
"""None if the pieces together are no one shape."""


def joined(scene: Scene, links: Iterable[Link], merge: Merge) -> list[Member]:
    graph: nx.Graph[int] = nx.Graph()
    graph.add_edges_from((a.index, b.index) for a, b in links if not (stays_separate(a) | stays_separate(b)))
    members: list[Member | None] = list(scene.members)
    for group in map(sorted, nx.connected_components(graph)):
        if whole := merge([scene.members[index] for index in group]):
            for index in group:
                members[index] = None
            members[group[0]] = whole
    return numbered(filter(None, members))


def stated_links(scene: Scene, kind: type[Shape]) -> list[Link]:
    asking = (m for m in scene.members if isinstance(m.shape, kind) and m.settings.states(keys.PART_OF))
    wholes = ((member, scene.stated_whole(member)) for member in asking if not member.parts)
    return [(a, b) for a, b in wholes if b and isinstance(b.shape, kind) and b.readiness is not Readiness.NEVER]


def are_alike(a: Member, b: Member) -> bool:
    """Of one material and one shop unit, and with nothing in the project file that tells them apart."""
    units = {each.element.assembly for each in (a, b) if each.element.whole_kind == "IfcElementAssembly"}
    return len(units) < 2 and a.material.is_like(b.material) and _said_of(a) == _said_of(b)


def _said_of(member: Member) -> dict[object, object]:
    """Added loads stay with their own piece."""
    return {key: value for key, value in member.settings.corrections.items() if key not in keys.OF_ONE_PIECE}


def made_of(pieces: Sequence[Member], main: Member, shape: Shape, why: str, notes: Notes = ()) -> Member:
    """`why` ends the sentence "It is one member with ...", and says what shows that."""
    parts = tuple(part for piece in pieces for part in piece.pieces)
    others = len({part.element for part in parts}) - 1
    wording = "It is one member with {others} other {elements}: {why}."
    said = Assumption(keys.SEPARATE, False, wording, others=others, elements="element" + "s" * (others > 1), why=why)
    kept = (note for note in main.notes if keys.SEPARATE not in note.answers)
    return replace(main, shape=shape, parts=parts, notes=(*[said][:others], *kept, *notes))


def largest(pieces: Sequence[Member]) -> Member:
    return max(pieces, key=lambda piece: (-piece.readiness, round(piece.shape.volume, 5), -piece.index))
