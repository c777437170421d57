"""Who hands load to whom, read back from the results."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from loadpath.records import record
from loadpath.results import ElementResult, Status, Support


def total(load_kN: Mapping[str, float]) -> float:
    return sum(load_kN.values())


@record(eq=True)
class Handover:
    """`giver` and `taker` are places in the list of elements. The ground, or an unlisted element, has none."""

    giver: int
    taker: int | None
    support: Support
    load: float
    """Of all actions, in kN."""


class Flow:
    """The handovers from and to each element, the largest first."""

    def __init__(self, elements: Sequence[ElementResult]) -> None:
        self.elements, self._totals = elements, [total(element.load_kN) for element in elements]
        self._namesakes: dict[str | None, list[int]] = defaultdict(list)
        for place, element in enumerate(elements):
            self._namesakes[element.guid].append(place)
        self.down: list[list[Handover]] = [[] for _ in elements]
        self.up: list[list[Handover]] = [[] for _ in elements]
        handovers = [
            Handover(giver, self._taker(giver, support), support, total(support.load_kN))
            for giver, element in enumerate(elements)
            for support in element.supports
        ]
        for handover in sorted(handovers, key=lambda each: -abs(each.load)):
            self.down[handover.giver].append(handover)
            if handover.taker is not None:
                self.up[handover.taker].append(handover)
        self._takers = [[each.taker for each in own if each.taker is not None] for own in self.down]

    def _taker(self, giver: int, support: Support) -> int | None:
        """A support is known only by its GlobalId and name, and GlobalIds repeat."""

        def misfit(place: int) -> tuple[bool, ...]:
            other = self.elements[place]
            idle = other.status is Status.NON_STRUCTURAL
            return place == giver, other.name != support.name, idle, other.model != self.elements[giver].model

        namesakes = self._namesakes.get(support.guid, ())
        return namesakes[0] if len(namesakes) == 1 else min(namesakes, key=misfit, default=None)

    def below(self, places: Iterable[int]) -> list[int]:
        """These and all that their load reaches, each before its supports, except where they form a ring."""
        finished: list[int] = []
        seen: set[int] = set()
        stack = [(place, False) for place in places]
        while stack:
            place, done = stack.pop()
            if done:
                finished.append(place)
            elif place not in seen:
                seen.add(place)
                stack.append((place, True))
                stack += [(taker, False) for taker in self._takers[place] if taker not in seen]
        return finished[::-1]

    def load_through(self, places: Iterable[int]) -> float:
        """The load in kN that passes through any of these elements, counted once where one lies above another."""
        chosen = set(places)
        counted: dict[int, float] = defaultdict(float)
        load = 0.0
        for place in self.below(sorted(chosen)):
            whole = self._totals[place]
            if place in chosen:
                load += max(0.0, whole - counted[place])
            share = 1.0 if place in chosen else min(1.0, counted[place] / whole) if whole > 0 else 0.0
            for each in self.down[place]:
                if each.taker is not None:
                    counted[each.taker] += share * each.load
        return load
