"""Where the shear and the overturning of each brace go."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from loadpath.arrays import Floats
from loadpath.model.plan import normal_to
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.takedown.horizontal.descent import Route
from loadpath.takedown.horizontal.effects import SwayEffects
from loadpath.takedown.horizontal.holders import PARALLEL, REACH, WALLS, Holder, HolderFinder, Kind
from loadpath.takedown.horizontal.notes import BY_COLUMNS, CAST_FRAME
from loadpath.takedown.horizontal.stacks import Arms

SLIGHT_SHARE = 0.01
INSET = 0.05  # of a pier's length: where the couple at its ends acts


class Handing:
    def __init__(self, finder: HolderFinder) -> None:
        self.finder, self.members, self.arms = finder, finder.members, Arms(finder.path)
        self.below: dict[Holder, Holder] = {}
        """The column under each, in the same stack."""
        self.effects: dict[int, SwayEffects] = defaultdict(SwayEffects)
        self._from_above: dict[Holder, Floats] = {}

    def pier(self, pier: Holder, V: Floats, M: Floats, below: "PiersBelow | None") -> None:
        """`M` is what this storey adds to the moment at its foot."""
        M = M + self._from_above.pop(pier, 0.0)
        self.effects[pier.member.index].piers.append((pier, V, M))
        if below and (under := below.under(pier)):
            for other, share in under:
                self._from_above[other] = self._from_above.get(other, 0.0) + share * M
            return
        step = INSET * (pier.end - pier.start)
        first, last = (self.finder.route_of(pier.member, point) for point in (pier.start + step, pier.end - step))
        if pier.lands_on is None and first and first == last:
            self._found(first, pier.direction, V, M)
            self._through_plinths(first, pier, V, M)
            return
        for route, point, sign in ((first, pier.start + step, -1), (last, pier.end - step, 1)):
            self._press(route, point, pier.bottom, sign * M / (pier.length * (1 - 2 * INSET)))
            if route and pier.lands_on is None:
                self._found(route, pier.direction, V / 2, 0 * M)

    def diagonal(self, brace: Holder, V: Floats, M: Floats) -> None:
        bar = brace.member.shape
        assert isinstance(bar, Bar)
        alone = 2 if brace.kind is Kind.ROD else 1  # the rod that leans the other way is slack
        self.effects[brace.member.index].diagonal.append((brace, alone * V * bar.length / brace.length))
        z = (max(bar.z_min, brace.bottom) + min(bar.z_max, brace.top)) / 2
        for point, sign in ((brace.start, -1), (brace.end, 1)):
            column = self.finder.column_at(point, z)
            route = self.finder.route_of(column or brace.member, point)
            if column or sign < 0:
                self._press(route, point, brace.top, sign * M / brace.length)
            if route and sign < 0 and brace.lands_on is None:
                self._found(route, brace.direction, alone * V, 0 * M)

    def columns(self, legs: list[tuple[Holder, Floats, Floats]]) -> None:
        """What their feet do not take of the overturning is a couple between them, as in a plane section."""
        if not legs:
            return
        routes, overturning = [], np.zeros((2, *legs[0][1].shape))
        for leg, V, M in legs:
            route, frame = self.finder.route_of(leg.member, leg.start), self.finder.path.frames.get(leg.member.index)
            routes.append(route)
            self.effects[leg.member.index].bending.append((leg, V))
            if leg.kind is Kind.COLUMN:
                self.effects[leg.member.index].notes[CAST_FRAME if leg.is_cast else BY_COLUMNS] = None
            elif frame:
                for index in frame.members:
                    if isinstance(shape := self.members[index].shape, Bar) and not shape.upright:
                        self.effects[index].bending.append((leg, V))
            at_foot, at_head = leg.foot_share * M, (1 - leg.foot_share) * M + self._from_above.pop(leg, 0.0)
            self._into_arms(leg, at_head)
            if leg in self.below:
                self._from_above[self.below[leg]] = at_foot
            overturning += np.multiply.outer(
                leg.direction, at_head + at_foot * (leg.lands_on is not None and leg not in self.below)
            )
            if route and leg.lands_on is None:
                self._found(route, leg.direction, V, at_foot)
        arms = np.array([leg.start for leg, _, _ in legs])
        arms -= arms.mean(axis=0)
        spread = arms.T @ arms + REACH**2 * 1e-3 * np.eye(2)
        levers = arms @ np.linalg.pinv(spread, rcond=1e-3)
        for (leg, _, _), route, N in zip(legs, routes, np.tensordot(levers, overturning, 1), strict=True):
            self._press(route, leg.start, leg.top, N)

    def _into_arms(self, leg: Holder, M: Floats) -> None:
        arms = self.arms.over(leg) if leg.kind is Kind.COLUMN else []
        shares = [float(leg.direction @ arm.turning @ leg.direction) for arm in arms]
        for arm, share in zip(arms, shares, strict=True):
            if share > SLIGHT_SHARE * sum(shares):
                self.effects[arm.member.index].turned.append((arm, M * share / sum(shares)))

    def _press(self, route: Route | None, point: Floats, level: float, N: Floats) -> None:
        if route is None:
            return
        for place, index in enumerate(route.members):
            shape, is_between = self.members[index].shape, 0 < place < len(route.members) - 1
            if isinstance(shape, Bar) and shape.upright:
                self.effects[index].axial.append((level, N))
            elif isinstance(shape, Bar | Plate) and is_between:
                self.effects[index].standing.append((point, N))
        self.effects[route.members[-1]].at_base()[4] += N

    def _found(self, route: Route, direction: Floats, V: Floats, M: Floats) -> None:
        base = self.effects[route.members[-1]].at_base()
        base[:2] += np.multiply.outer(direction, V)
        base[2:4] += np.multiply.outer(direction, M)

    def _through_plinths(self, route: Route, pier: Holder, V: Floats, M: Floats) -> None:
        """The walls between a pier and its foundation carry the same forces."""
        for member in (self.members[index] for index in route.members[1:]):
            if isinstance(wall := member.shape, Wall) and abs(along := wall.direction @ pier.direction) > PARALLEL:
                self.effects[member.index].piers.append((replace(pier, kind=Kind.WALL), along * V, along * M))


class PiersBelow:
    """Those of one storey, to find the ones that a pier of the storey above stands on."""

    def __init__(self, holders: list[Holder]) -> None:
        self.piers = [holder for holder in holders if holder.kind in WALLS]
        self.ends = np.array([(pier.start, pier.end) for pier in self.piers]).reshape(-1, 2, 2)
        self.directions = np.array([pier.direction for pier in self.piers]).reshape(-1, 2)

    def under(self, pier: Holder) -> list[tuple[Holder, float]]:
        """With their shares, by overlap, and negative where they run the other way. None if it mostly overhangs."""
        along, cosine = (self.ends - pier.start) @ pier.direction, self.directions @ pier.direction
        aside = abs((self.ends - pier.start) @ normal_to(pier.direction)).min(axis=1)
        overlap = np.ptp(along.clip(0, pier.length), axis=1) * ((aside < REACH) & (abs(cosine) > PARALLEL))
        if overlap.sum() < pier.length / 3:
            return []
        return [
            (self.piers[i], np.sign(cosine[i]) * overlap[i] / overlap.sum()) for i in np.flatnonzero(overlap > 1e-6)
        ]
