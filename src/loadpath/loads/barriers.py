"""The push of people on parapets and railings, EN 1991-1-1 6.4."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from loadpath.loads.applied import Applied, unconfirmed
from loadpath.loads.uses import Uses
from loadpath.model.actions import Case, Tally
from loadpath.model.building import Building, Member
from loadpath.model.conditions import Note
from loadpath.model.face_loads import Barrier
from loadpath.model.materials import Family
from loadpath.model.neighbours import Neighbours
from loadpath.model.plan import normal_to
from loadpath.model.shapes import Plate, Wall
from loadpath.rules.loading import Rules

LOWEST, HIGHEST = 0.6, 1.5  # above the floor
HANDS = 1.2  # the load acts no higher
DROP = 0.6  # a lower step needs no guard
BESIDE = 0.3
ON_PARAPET = "It guards an edge, so people push on it with {q_k:g} kN/m, {h:.1f} m above the floor (EN 1991-1-1 6.4)."
ON_RAILING = (
    "As a barrier it must take {q_k:g} kN/m at its top, and its fixings {M:.2f} kNm/m (EN 1991-1-1 6.4). It is not "
    "checked for that."
)


def on_barriers(
    building: Building, neighbours: Neighbours, applied: Sequence[Applied], uses: Uses, rules: Rules
) -> Iterator[tuple[int, Applied]]:
    for member in building.members:
        shape = member.shape
        if member.element.kind == "IfcRailing" and (h := shape.z_max - shape.z_min) > LOWEST:
            q_k = rules.annex.barriers.q_k[uses.main]
            yield member.index, Applied(notes=(Note(ON_RAILING.format(q_k=q_k, M=q_k * min(h, HANDS))),))
        elif isinstance(shape, Wall) and member.material.family is Family.MASONRY:
            if (guarded := _guarded(shape, building, neighbours, applied)) is None:
                continue
            floor, level = guarded
            category, h = uses.category_of(floor), min(shape.z_max - level, HANDS)
            q_k = rules.annex.barriers.q_k[category]
            notes = (Note(ON_PARAPET.format(q_k=q_k, h=h)), *unconfirmed(f"barriers.q_k_kN_m.{category}", rules))
            yield member.index, Applied(barrier=Barrier(q_k, level + h, Case[f"Q_{category[0]}"], notes))


def _guarded(
    wall: Wall, building: Building, neighbours: Neighbours, applied: Sequence[Applied]
) -> tuple[Member, float] | None:
    """The floor that is walked on beside it, with its level, if there is a drop on the other side."""
    if wall.z_max < building.ground_level + DROP + LOWEST:
        return None
    middle, step = wall.at(wall.length / 2), (wall.thickness / 2 + BESIDE) * normal_to(wall.direction)
    sides: list[list[tuple[float, Member]]] = []
    for point in (middle + step, middle - step):
        near = neighbours.within(shapely.Point(point), wall.z_max - HIGHEST - DROP, wall.z_max)
        plates = ((m, m.shape) for m in map(building.members.__getitem__, near) if isinstance(m.shape, Plate))
        sides.append([(float(plate.top(point)), member) for member, plate in plates])
    if all(sides):
        return None
    walked = [(z, member) for side in sides for z, member in side if applied[member.index].total[Tally.IMPOSED]]
    level, floor = max(walked, key=lambda each: each[0], default=(-np.inf, None))
    is_guard = LOWEST < wall.z_max - level < HIGHEST and level > building.ground_level + DROP
    return (floor, level) if floor and is_guard else None
