"""Members in another size, taken down again under the loads that reach them now."""

from collections.abc import Sequence
from dataclasses import replace

from loadpath.graph.path import LoadPath
from loadpath.loads.applied import Applied, Pressure, load_row, together
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import Case, Loads
from loadpath.model.building import Member, Role
from loadpath.model.forces import Carried, Loading
from loadpath.model.shapes import Block, Plate
from loadpath.project import keys
from loadpath.takedown.building import TakeDown
from loadpath.takedown.own import own_loads
from loadpath.takedown.subsystems import Subsystems


class Retaker:
    def __init__(self, path: LoadPath, loads: BuildingLoads, takedown: TakeDown) -> None:
        self._path, self._loads, self._takedown = path, loads, takedown

    def is_shared(self, member: Member) -> bool:
        """Whether its forces turn on the sizes of other members."""
        return member.index in self._path.frames or member.index in self._path.floors

    def node_of(self, member: Member) -> Sequence[int]:
        return self._path.together(member.index)

    def retaken(self, members: Sequence[Member], changed: Sequence[int]) -> dict[int, Carried]:
        """The changed members, solved with their frames and floors."""
        subsystems, found = Subsystems(members, self._path, self._loads.wind), dict[int, Carried]()
        for index in changed:
            if index in found:
                continue
            node, now = self._path.together(index), self._takedown.carried[index]
            loaded = {i: self._loaded(members[i], node) for i in node}
            applied, loadings = {i: each[0] for i, each in loaded.items()}, {i: each[1] for i, each in loaded.items()}
            if self.is_shared(members[index]):
                found |= subsystems.carry(loadings, applied, changed)
            elif members[index].role is Role.FOOTING or not (now.forces or now.plate or now.wall):
                found[index] = replace(now, loading=loadings[index])
                continue
            else:
                # The bearings of a lintel have been cut back to its piers.
                bearings = [each.bearing for each in now.reactions] if now.forces else self._path.bearings[index]
                found[index] = _with_lintels(
                    subsystems.alone(members[index], bearings, applied[index], loadings[index]), now
                )
            for each in filter(found.__contains__, node):
                for addition in self._takedown.additions.get(each, ()):
                    found[each] = addition(found[each], members[each])
        return found

    def _loaded(self, new: Member, node: Sequence[int]) -> tuple[Applied, Loading]:
        shape, now, applied = new.shape, self._takedown.carried[new.index].loading, self._loads.applied[new.index]
        now = replace(now, incoming=tuple(each for each in now.incoming if each.bearing.carried not in node))
        gain = load_row((Case.G, _weight_gained(self._path.building.members[new.index], new)))
        if new.role is Role.FOOTING:
            shape = Block(footprint=shape.footprint, z_min=shape.z_min, z_max=shape.z_max, volume=shape.volume)
        if not gain.any():
            return applied, now
        if isinstance(shape, Plate):
            applied = together([applied, Applied(pressures=(Pressure(shape.footprint, gain / shape.footprint.area),))])
            return applied, replace(now, own=own_loads(shape, applied))
        return applied, replace(now, own=Loads.joined([now.own, own_loads(shape, Applied(weight=gain))]))


def _weight_gained(old: Member, new: Member) -> float:
    if old is new:
        return 0.0
    if isinstance(old.shape, Plate):
        is_stated = old.element.settings[keys.PERMANENT] is not None
        is_weighed = not is_stated and (old.settings[keys.SELF_WEIGHT] or old.role is not Role.FOOTING)
    else:
        is_weighed = old.settings[keys.SELF_WEIGHT]
    return new.weight - old.weight if is_weighed else 0.0


def _with_lintels(carried: Carried, now: Carried) -> Carried:
    forces = carried.wall
    if not (forces and now.wall and any(head.lintels for head in now.wall.heads)):
        return carried
    lintels = {(head.start, head.end, head.level): head.lintels for head in now.wall.heads}
    heads = tuple(replace(each, lintels=lintels.get((each.start, each.end, each.level), ())) for each in forces.heads)
    return replace(carried, wall=replace(forces, heads=heads, concentrated=now.wall.concentrated))
