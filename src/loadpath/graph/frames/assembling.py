"""Trying groups of bars as frames, on ever less certain supports, and adopting the first that stands."""

from collections.abc import Callable

from loadpath.graph.frames.naming import described
from loadpath.graph.frames.planar import Planes
from loadpath.graph.frames.seats import seats_of
from loadpath.graph.frames.touching import along, common_normal, is_steep
from loadpath.graph.frames.trials import Trials
from loadpath.graph.supports.choice import Choice
from loadpath.graph.supports.offers import Offer, Tier
from loadpath.graph.supports.standing import Standing
from loadpath.model.bearings import Bearing
from loadpath.model.connections import Connection
from loadpath.model.frames import Frame, FrameKind

Attempt = Callable[[Frame], Frame | None]


class Assembler:
    def __init__(self, planes: Planes) -> None:
        self.planes, self.resting, self.touching = planes, planes.resting, planes.touching
        self.members = planes.members
        self.trials = Trials(self.resting)

    def first_to_stand(self, attempts: list[tuple[frozenset[int], Attempt]], last: Tier) -> bool:
        drafts: dict[tuple[frozenset[int], Tier], tuple[Frame, list[Offer]]] = {}
        tried: set[tuple[int, int]] = set()
        for tier in (tier for tier in Tier if tier <= last):
            for number, (group, attempt) in enumerate(attempts):
                if group & self.resting.frame_of.keys():
                    continue
                if (group, tier) not in drafts:
                    drafts[group, tier] = self._draft(group, tier)
                draft, offers = drafts[group, tier]
                if (number, len(offers)) not in tried and (frame := attempt(draft)):
                    self._adopt(described(frame, self.members), offers)
                    return True
                tried.add((number, len(offers)))
        return False

    def _draft(self, group: frozenset[int], tier: Tier) -> tuple[Frame, list[Offer]]:
        above = self.resting.above(group) | self.planes.braces
        joints = self.touching.joints(group)

        def is_barred(carrier: int, index: int) -> bool:
            return carrier in above or self.planes.is_no_support(carrier, index)

        def is_foot(bearing: Bearing) -> bool:
            bar, index = self.touching.bar(bearing.carried), bearing.carried
            at_foot = along(bar, bearing.centre) < bar.length / 4
            jointed = any(index in j.members and along(bar, j.point) < min(0.5, bar.length / 2) for j in joints)
            on_post = bearing.carrier in self.touching.met_by(index) and self.touching.bar(bearing.carrier or 0).upright
            strut = bar.upright or (not on_post and (is_steep(bar) or self.planes.is_strut(index)))
            return bool(strut and at_foot and not jointed)

        offers = seats_of(group, joints, tier, self.resting, is_barred)
        frame = Frame(
            kind=FrameKind.GRILLAGE,
            members=tuple(sorted(group)),
            joints=tuple(joints),
            supports=tuple(b.held(Connection.with_thrust) if is_foot(b) else b for b in (o.bearing for o in offers)),
            normal=common_normal([self.touching.bar(index) for index in sorted(group)]),
        )
        return self.trials.as_given(frame), offers

    def _adopt(self, frame: Frame, offers: list[Offer]) -> None:
        for index in frame.members:
            self.resting.set(index, Choice(tuple(o for o in offers if o.bearing.carried == index), Standing.WELL))
            self.resting.frame_of[index] = frame
