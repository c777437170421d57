"""A cast floor and its loads, put as a problem for the solver."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats, Indices, Mask
from loadpath.loads.applied import Pressure
from loadpath.model.actions import COLUMNS, Loads
from loadpath.model.bearings import Bearing
from loadpath.model.building import Member, cast_together
from loadpath.model.floors import ColumnHead, Floor, Leg
from loadpath.model.forces import Loading
from loadpath.model.materials import Family
from loadpath.model.shapes import Bar, Plate
from loadpath.solvers.floors import GROUND
from loadpath.takedown.beams import places_on
from loadpath.takedown.floors.problem import BeamPart, FloorProblem, HeadPart, SlabPart
from loadpath.takedown.seating import clusters
from loadpath.takedown.slabs.placing import PlacedLoads, place
from loadpath.takedown.slabs.problem import firmness_under, moments_at_points, problem_of, stiffness_of
from loadpath.takedown.slabs.punching import stand_alone

CRACKED_SLAB = 0.5  # of its stiffness, beside steel or timber, which does not crack
SHORTEST_LEG = 2.0  # a shorter length of column cracks, and is no stiffer than this
FLANGE = 0.1  # of the span on each side, between the bounds of EN 1992-1-1 5.3.2.1
ONE_SEAT = 0.5  # bearings within this, or within twice the depth, act as one
OVER_COLUMN = 0.05


class PosedFloor:
    def __init__(
        self,
        floor: Floor,
        members: Sequence[Member],
        bearings: Sequence[Sequence[Bearing]],
        pressures: Mapping[int, Sequence[Pressure]],
        loadings: Mapping[int, Loading],
    ) -> None:
        """`loadings` hold only what comes from outside the floor."""
        self.floor, self.members, self.bearings = floor, members, bearings
        self.slabs = [index for index in floor.members if isinstance(members[index].shape, Plate)]
        self.beams = [index for index in floor.members if index not in self.slabs]
        self._body = {index: body for body, index in enumerate((*self.slabs, *self.beams, *floor.ribs))}
        self.placed: dict[int, PlacedLoads] = {}
        self.through: dict[int, Floats] = {}
        """For each beam, what stands over each of its columns and so passes straight down."""
        slabs = tuple(self._slab(index, pressures[index], loadings[index]) for index in self.slabs)
        on_beams = {index: list(loadings[index].incoming) for index in self.beams}
        self.passing = [transfer for placed in self.placed.values() for transfer in placed.through.transfers()]
        for transfer in self.passing:
            on_beams.get(transfer.bearing.carrier, []).append(transfer)  # type: ignore[arg-type]
        beams = [self._beam(i, replace(loadings[i], incoming=tuple(on_beams[i]))) for i in self.beams]
        beams += [self._beam(index, Loading(own=Loads.joined([]))) for index in floor.ribs]
        self.problem = FloorProblem(slabs=slabs, beams=tuple(beams), heads=tuple(map(self._head, floor.heads)))

    def head_under(self, bearing: Bearing) -> int | None:
        """Its place among the floor's heads."""
        heads = (i for i, head in enumerate(self.floor.heads) if head.below.column == bearing.carrier)
        found = min(heads, key=lambda i: abs(self.floor.heads[i].centre[2] - bearing.centre[2]), default=None)
        return found if bearing.carried in self.floor.members else None

    def turning(self, leg: Leg | None) -> Floats:
        """The moments along x and y that it takes for a unit slope each way."""
        if leg is None:
            return np.zeros((2, 2))
        column = self.members[leg.column]
        bar = _bar(column)
        ways = ((bar.up[:2], bar.section.I_y), (bar.across[:2], bar.section.I_z))
        k = (4 if leg.is_held else 3) * column.material.E / max(leg.height, SHORTEST_LEG)
        return np.asarray(sum(k * I * np.outer(way, way) / (way @ way) for way, I in ways))

    def _lower(self, index: int) -> tuple[Indices, Mask, Mask]:
        """For each of its bearings: the body under it, whether that is cast with it, and whether it is a column."""
        rows = []
        for bearing in self.bearings[index]:
            assert bearing.carrier is not None
            if (head := self.head_under(bearing)) is not None:
                rows.append((len(self._body) + head, True, True))
            elif index in self.floor.ribs:
                rows.append((GROUND, False, False))
            else:
                is_beam = isinstance(self.members[bearing.carrier].shape, Bar) and bearing.carrier in self._body
                is_cast = is_beam and cast_together(self.members[index], self.members[bearing.carrier])
                is_open = bearing.carrier in self.floor.members or index in self.slabs
                rows.append((self._body.get(bearing.carrier, GROUND) if is_open else GROUND, is_cast, False))
        lower, is_cast_, on_column = map(np.array, zip(*rows, strict=True))
        return lower, is_cast_ & (lower != GROUND), on_column

    def _slab(self, index: int, pressures: Sequence[Pressure], loading: Loading) -> SlabPart:
        member, bearings = self.members[index], self.bearings[index]
        plate = member.shape
        assert isinstance(plate, Plate)
        self.placed[index] = placed = place(plate, bearings, pressures, loading)
        firmness = firmness_under(member, bearings, self.members)
        problem, axes = problem_of(plate, bearings, placed.pressures, placed.pieces, loading.incoming, firmness)
        lower, is_cast, on_column = self._lower(index)
        return SlabPart(
            problem=problem,
            axes=axes,
            D=stiffness_of(member),
            lower=lower,
            is_cast=is_cast,
            on_column=on_column,
            alone=tuple(stand_alone(bearings).tolist()),
            concentrated=(loading.floor_point, loading.roof_point),
        )

    def _beam(self, index: int, loading: Loading) -> BeamPart:
        member, bearings = self.members[index], self.bearings[index]
        bar, (lower, is_cast, on_column) = _bar(member), self._lower(index)
        loads, self.through[index] = self._clear_of_columns(loading, bearings, on_column)
        turned, moments = moments_at_points(loading.incoming)
        level = float(np.hypot(*bar.direction[:2]))
        along = bar.direction[:2] / level
        stations = (np.array([bearing.centre[:2] for bearing in bearings]) - bar.start[:2]) @ along
        bears = np.ones(len(bearings), dtype=np.bool_)
        for group in clusters(stations.tolist(), max(2 * bar.section.h, ONE_SEAT)):
            bears[group] = on_column[group] | ~on_column[group].any()
            stations[group] = stations[group][bears[group]].mean()
        is_built_into = any(b.built_in and b.carrier == index for i in self.slabs for b in self.bearings[i])
        return BeamPart(
            start=bar.start[:2],
            along=along,
            length=bar.length * level,
            EI=member.material.E * self._inertia(index, float(np.diff(np.sort(stations)).max())),
            GI_t=member.material.G * bar.section.I_t,
            seats=bar.start[:2] + np.outer(stations, along),
            lower=lower,
            is_cast=is_cast,
            bears=bears,
            is_twisted=is_built_into or bool(len(turned)),
            places=places_on(bar, loads.start, loads.end) * level,
            values=loads.values,
            turned=turned,
            moments=moments,
        )

    def _inertia(self, index: int, span: float) -> float:
        """With the flange that a slab gives it, less the slab's own bending, which the slab's elements have."""
        member, bar = self.members[index], _bar(self.members[index])
        section, side, middle = bar.section, FLANGE * span, bar.at(bar.length / 2)
        if member.material.family is not Family.CONCRETE:
            return section.I_y / CRACKED_SLAB
        flanges = [
            (plate.thickness, float(plate.top(middle)) - plate.thickness / 2 - middle[2])
            for slab in (self.members[i] for i in self.slabs if any(b.carrier == index for b in self.bearings[i]))
            if cast_together(slab, member) and isinstance(plate := slab.shape, Plate)
            for way in (-1, 1)
            if shapely.contains_xy(plate.footprint, *(middle + way * (section.b + side) / 2 * bar.across)[:2])
        ]
        areas, arms = np.array([(section.A, 0.0), *((side * t, arm) for t, arm in flanges[:2])]).T
        return float(section.I_y + areas @ (arms - areas @ arms / areas.sum()) ** 2)

    def _clear_of_columns(self, loading: Loading, bearings: Sequence[Bearing], on_column: Mask) -> tuple[Loads, Floats]:
        loads, through = Loads.joined(each.loads for each in loading.incoming), np.zeros((len(bearings), COLUMNS))
        for row in np.flatnonzero(on_column).tolist() if len(loads) else ():
            column = self.members[bearings[row].carrier or 0].shape.footprint
            ends = shapely.points(np.array((loads.start, loads.end))[..., :2])
            over: Mask = np.asarray(shapely.dwithin(column, ends, OVER_COLUMN).all(axis=0))
            through[row], loads = loads.values[over].sum(axis=0), loads.only(~over)
        return Loads.joined([loading.own, loads]), through

    def _head(self, head: ColumnHead) -> HeadPart:
        column, springs = self.members[head.below.column], np.zeros((3, 3))
        springs[0, 0] = column.material.E * _bar(column).section.A / head.below.height
        springs[1:, 1:] = self.turning(head.below) + self.turning(head.above)
        return HeadPart(centre=head.centre[:2], springs=springs)


def _bar(member: Member) -> Bar:
    assert isinstance(member.shape, Bar)
    return member.shape
