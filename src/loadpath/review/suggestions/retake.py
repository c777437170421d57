"""A changed member taken down again, under the loads that reach it now."""

from dataclasses import replace

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.subject import Run
from loadpath.graph.limits import FLOOR_ZONE
from loadpath.graph.path import LoadPath
from loadpath.graph.restraints.wall_edges import TOUCH, held
from loadpath.loads.applied import Applied, Pressure, load_row, together
from loadpath.loads.building import BuildingLoads
from loadpath.model.actions import Case, Loads
from loadpath.model.building import WEIGHT_ROLES, Member, Readiness, Role
from loadpath.model.envelope import Envelope
from loadpath.model.forces import BarForces, Carried, Loading
from loadpath.model.shapes import Bar, Block, Plate, Wall
from loadpath.project import keys
from loadpath.takedown.beams import carry_beam
from loadpath.takedown.columns import carry_column
from loadpath.takedown.own import own_loads
from loadpath.takedown.plates import carry_plate
from loadpath.takedown.walls import carry_wall

EFFECTS = ("N", "V_y", "V_z", "M_y", "M_z", "w_bending", "w_shear")
BESIDE = 1e-7


def retaken(new: Member, run: Run, path: LoadPath, loads: BuildingLoads) -> Carried:
    """`run` still holds the member as it is modelled."""
    old, now = run.building.members[new.index], run.carried[new.index]
    shape, gain = new.shape, load_row((Case.G, _weight_gained(old, new)))
    if now.framing:
        return now
    if new.role is Role.FOOTING:
        body = Block(footprint=shape.footprint, z_min=shape.z_min, z_max=shape.z_max, volume=shape.volume)
        return replace(now, loading=_heavier(now.loading, own_loads(body, Applied(weight=gain))))
    if isinstance(shape, Plate):
        more = Applied(pressures=(Pressure(shape.footprint, gain / shape.footprint.area),))
        applied = together([loads.applied[new.index], more])
        loading = replace(now.loading, own=own_loads(shape, applied))
        if now.plate is None:
            return replace(now, loading=loading)
        carried = carry_plate(new, path.bearings[new.index], path.spanning[new.index], applied.pressures, loading)
        return replace(carried, sway=now.sway)
    loading = _heavier(now.loading, own_loads(shape, Applied(weight=gain)))
    if isinstance(shape, Wall):
        return _in_place(carry_wall(new, path.bearings[new.index], loading), new, now, run)
    return _bar(old, new, now, loading)


def _weight_gained(old: Member, new: Member) -> float:
    if isinstance(old.shape, Plate):
        is_stated = old.element.settings[keys.PERMANENT] is not None
        is_weighed = not is_stated and (old.settings[keys.SELF_WEIGHT] or old.role is not Role.FOOTING)
    else:
        is_weighed = old.settings[keys.SELF_WEIGHT]
    return new.weight - old.weight if is_weighed else 0.0


def _heavier(loading: Loading, gain: Loads) -> Loading:
    return replace(loading, own=Loads.joined([loading.own, gain]))


def _bar(old: Member, new: Member, now: Carried, loading: Loading) -> Carried:
    assert isinstance(new.shape, Bar)
    carry = carry_column if new.shape.upright else carry_beam
    # Not the path's bearings: those of a lintel have since been cut back to the piers.
    bearings = [transfer.bearing for transfer in now.reactions]
    after = carry(new, bearings, loading)
    if not (new.shape.upright or now.sway):
        return after
    before = carry(old, bearings, now.loading).forces
    if not (now.forces and before and after.forces):
        return replace(after, forces=None)
    return replace(now, loading=loading, reactions=after.reactions, forces=_shifted(now.forces, before, after.forces))


def _shifted(now: BarForces, before: BarForces, after: BarForces) -> BarForces:
    """The present forces, which hold wind and sway, with the change in those from vertical load."""
    x = _apart(now.x)

    def read(forces: BarForces, table: Floats) -> Floats:
        if np.array_equal(forces.x, now.x):
            return table
        stations = _apart(forces.x)
        return np.array([np.interp(x, stations, row) for row in table])

    def shifted(name: str) -> Envelope:
        present, old, new = (getattr(forces, name) for forces in (now, before, after))
        high = present.high - read(before, old.high) + read(after, new.high)
        return Envelope(high, present.low - read(before, old.low) + read(after, new.low))

    return BarForces(x=now.x, spans=after.spans, reactions=after.reactions, **{name: shifted(name) for name in EFFECTS})


def _apart(x: Floats) -> Floats:
    """A station that appears twice, as the places just before and just after it."""
    twice = np.diff(x) == 0
    return np.asarray(x - BESIDE * np.append(twice, False) + BESIDE * np.insert(twice, 0, False))


def _in_place(carried: Carried, new: Member, now: Carried, run: Run) -> Carried:
    """With the wall's present lintels and sway, and held by what stands round it."""
    forces, shape = carried.wall, new.shape
    if forces is None or now.wall is None:
        return carried
    found = run.neighbours.within(shape.footprint, shape.z_min, shape.z_max + FLOOR_ZONE, TOUCH)
    near = [
        other
        for other in (run.building.members[index] for index in found)
        if (other.role not in WEIGHT_ROLES or other.readiness is Readiness.CARRIES)
        and not run.carried[other.index].stranded.any()
    ]
    modelled = run.building.members[new.index]
    near = [new if other is modelled else other for other in near]
    forces = replace(forces, panels=tuple(held(panel, new, near) for panel in forces.panels))
    if any(head.lintels for head in now.wall.heads):
        lintels = {(head.start, head.end, head.level): head.lintels for head in now.wall.heads}
        heads = tuple(
            replace(each, lintels=lintels.get((each.start, each.end, each.level), ())) for each in forces.heads
        )
        forces = replace(forces, heads=heads, concentrated=now.wall.concentrated)
    return replace(carried, wall=forces, sway=now.sway)
