"""The time for which a member must carry its load in fire."""

import re
from collections import defaultdict
from collections.abc import Iterator

from loadpath.checks.subject import Run, Subject
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.conditions import Assumption, Note, Notes, Question
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.values import LONGEST_FIRE

RATING_NAME = re.compile(r"fire[ _]?(resistance[ _]?)?rating", re.IGNORECASE)
NO_DEMAND_ON_SUPPORTS = WEIGHT_ROLES - {Role.PARTITION}

NUMBER = r"(\d{1,3}(?:[.,]\d{1,3})?)"
NO_DEMAND = re.compile(r"[-/ ]*|N/?A|NR|NONE|NO|(NOT|NON|UN)[- ]?RATED|FIRE ?RATING|<.*>")
"""Some exporters fill an empty property with its own name."""
THREE_TIMES = re.compile(r"(?:FRL ?)?(\d{1,3}|-) ?/ ?(?:\d{1,3}|-) ?/ ?(?:\d{1,3}|-)")
"""Load, integrity and insulation, as in 90/60/60."""
LOAD_BEARING = re.compile(rf"(?<![A-Z])(?:R(?:EI|EW|E)?(?:-?M)?|B?H?F|RF|SF)[- ]?{NUMBER}(?!\d)")
SEPARATING = re.compile(r"(?<![A-Z])(?:E[IW]?[12]?(?:-?M)?|T|G)[- ]?\d{2,3}(?!\d)")
HOURS = re.compile(rf"(?<![\d/.,])(?:(\d)[- ])??(?:(\d)/([1-9])|{NUMBER})[- ]?(?:H|HRS?|HOURS?|STD)(?![A-Z])")
MINUTES = re.compile(rf"(?<![\d.,]){NUMBER}[- ]?(?:MIN[A-Z]*|')")
SHORTEST_FIRE = 10
"""A bare number below this could be hours or a class."""


def rating_of(subject: Subject) -> tuple[int | None, Notes]:
    """Minutes, or None where there is no demand, and the notes on where the time came from."""
    member = subject.member
    if (stated := member.settings[keys.FIRE_TIME]) is not None:
        return (stated, (_as_stated(stated, "says"),)) if stated else (None, ())
    if (whole := member.settings[keys.BUILDING_FIRE_TIME]) == 0:
        return None, ()
    minutes, origin = subject.run.shared(PassedTimes).on(member.index)
    notes = tuple(_unused_ratings(member.element, max(minutes, whole or 0)))
    if whole and whole >= minutes:
        return whole, (_as_stated(whole, "says for the whole building"), *notes)
    if not minutes:
        return None, notes
    if origin == member.index:
        wording = "It must carry its load for {assumed} minutes of fire, as its FireRating says."
    else:
        wording = "It must carry its load for {assumed} minutes of fire, as it holds up {origin}."
    return minutes, (Assumption(keys.FIRE_TIME, minutes, wording, origin=subject.name_of(origin)), *notes)


def _as_stated(minutes: int, says: str) -> Note:
    return Note(f"It must carry its load for {minutes} minutes of fire, as the project file {says}.")


def _ratings(element: Element) -> list[str]:
    return [text for name, text in element.properties.items() if RATING_NAME.fullmatch(name)]


def _unused_ratings(element: Element, taken: int) -> Iterator[Note]:
    for text in _ratings(element):
        minutes = minutes_in(text)
        if minutes is None:
            yield Question(keys.FIRE_TIME, taken, 'Its FireRating "{rating}" cannot be read as a time.', rating=text)
        elif minutes == 0 and re.search("[1-9]", text):
            wording = 'Its FireRating "{rating}" makes no demand on load bearing.'
            yield Assumption(keys.FIRE_TIME, taken, wording, rating=text)


def own_time(member: Member) -> int:
    """The minutes stated for this very member, or 0."""
    return member.settings.resolve(keys.FIRE_TIME, model=_in_model(member)).value


def _in_model(member: Member) -> int:
    if member.role in NO_DEMAND_ON_SUPPORTS:
        return 0
    return max((minutes_in(text) or 0 for text in _ratings(member.element)), default=0)


class PassedTimes:
    """A member's time passes down the load path, as far as an override."""

    def __init__(self, run: Run) -> None:
        self._members = members = run.building.members
        self._stated = {m.index: time for m in members if (time := m.settings.peek(keys.FIRE_TIME)) is not None}
        self._times = self._passed_down(run)
        self._held: dict[int, list[int]] = defaultdict(list)
        """What each member holds up, until the keys above it have been read."""
        for index in range(len(members)) if self._stated else ():
            for holder in _holders(run, index):
                self._held[holder].append(index)

    def on(self, index: int) -> tuple[int, int]:
        """Its time, and the member that asks for it."""
        self._read_above(index)
        return self._times.get(index, (0, index))

    def _passed_down(self, run: Run) -> dict[int, tuple[int, int]]:
        own = {m.index: time for m in self._members if (time := self._stated.get(m.index, _in_model(m)))}
        times: dict[int, tuple[int, int]] = {}
        for origin in sorted(own, key=lambda index: -own[index]):
            waiting = [origin]
            while waiting:
                index = waiting.pop()
                if index not in times and (index == origin or index not in self._stated):
                    times[index] = (own[origin], index if own.get(index) == own[origin] else origin)
                    waiting += _holders(run, index)
        return times

    def _read_above(self, index: int) -> None:
        """A time stated for a member that is not checked in fire takes effect only if one beneath it is."""
        waiting = self._held.pop(index, [])
        while waiting:
            above = waiting.pop()
            if self._members[above].settings[keys.FIRE_TIME] is None:
                waiting += self._held.pop(above, [])


def _holders(run: Run, index: int) -> list[int]:
    carried = run.carried[index]
    carriers = (transfer.bearing.carrier for transfer in (*carried.reactions, *carried.through_frame))
    frame = carried.framing.frame.members if carried.framing else ()
    return [*frame, *(carrier for carrier in carriers if carrier is not None)]


def minutes_in(text: str) -> int | None:
    """The time for which load must be carried: 0 if the text asks for none, and None if it cannot be read."""
    found = _time(" ".join(text.upper().split()))
    return round(found) if found is not None and (found == 0 or SHORTEST_FIRE <= found <= LONGEST_FIRE) else None


def _time(text: str) -> float | None:
    if NO_DEMAND.fullmatch(text):
        return 0
    if three := THREE_TIMES.fullmatch(text):
        return 0 if three[1] == "-" else int(three[1])
    if classes := LOAD_BEARING.findall(text):
        return max(map(_number, classes))
    if SEPARATING.search(text):
        return 0
    times = [_number(minutes) for minutes in MINUTES.findall(text)]
    hours = [
        60 * (int(whole or 0) + int(over) / int(under) if over else _number(plain))
        for whole, over, under, plain in HOURS.findall(text)
    ]
    if len(hours) == len(times) == 1 and times[0] < min(hours[0], 60):  # "1 h 30 min"
        return hours[0] + times[0]
    if times or hours:
        return max(times + hours)
    return _number(text) if re.fullmatch(NUMBER, text) else None


def _number(text: str) -> float:
    return float(text.replace(",", "."))
