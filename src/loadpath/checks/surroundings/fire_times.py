"""The time for which a member must carry its load in fire."""

import re
from collections.abc import Iterator
from weakref import WeakKeyDictionary

from loadpath.checks.subject import Run, Subject
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.conditions import Note, OldNote
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.values import LONGEST_FIRE

RATING_NAME = re.compile(r"fire[ _]?(resistance[ _]?)?rating", re.IGNORECASE)
NO_DEMAND_ON_SUPPORTS = WEIGHT_ROLES - {Role.PARTITION}
KEY = "`fire_resistance_min`"

_DEMANDS: WeakKeyDictionary[Run, dict[int, tuple[int, int]]] = WeakKeyDictionary()


def rating_of(subject: Subject) -> tuple[int | None, tuple[Note, ...]]:
    """Minutes, or None where there is no demand, and the notes on where the time came from."""
    member, whole = subject.member, subject.settings[keys.BUILDING_FIRE_TIME]
    if (stated := member.settings[keys.FIRE_TIME]) is not None:
        return stated or None, (_note(stated, "as the project file says"),) if stated else ()
    if whole == 0:
        return None, ()
    if subject.run not in _DEMANDS:
        _DEMANDS[subject.run] = _demands(subject.run)
    minutes, origin = _DEMANDS[subject.run].get(member.index, (0, member.index))
    notes = tuple(_unused_ratings(member.element))
    if whole and whole >= minutes:
        return whole, (_note(whole, "as the project file says for the whole building"), *notes)
    if not minutes:
        return None, notes
    why = "as its FireRating says" if origin == member.index else f"as it holds up {subject.name_of(origin)}"
    return minutes, (_note(minutes, f"{why}. {KEY} changes this"), *notes)


def _note(minutes: int, why: str) -> Note:
    return OldNote("fire", f"It must carry its load for {minutes} minutes of fire, {why}.")


def _ratings(element: Element) -> list[str]:
    return [text for name, text in element.properties.items() if RATING_NAME.fullmatch(name)]


def _unused_ratings(element: Element) -> Iterator[Note]:
    for text in _ratings(element):
        minutes = minutes_in(text)
        if minutes is None:
            yield OldNote("fire", f'Its FireRating "{text}" cannot be read as a time. Set {KEY}.', condition=True)
        elif minutes == 0 and re.search("[1-9]", text):
            yield OldNote("fire", f'Its FireRating "{text}" makes no demand on load bearing. {KEY} sets one.')


def own_time(member: Member) -> int:
    """The minutes stated for this very member, or 0."""
    if (stated := member.settings[keys.FIRE_TIME]) is not None:
        return stated
    if member.role in NO_DEMAND_ON_SUPPORTS:
        return 0
    return max((minutes_in(text) or 0 for text in _ratings(member.element)), default=0)


def _demands(run: Run) -> dict[int, tuple[int, int]]:
    """Each member's time and the member that asks for it. A time passes down the load path, as far as an override."""
    members = run.building.members
    own = {member.index: minutes for member in members if (minutes := own_time(member))}
    demands: dict[int, tuple[int, int]] = {}
    for origin in sorted(own, key=lambda index: -own[index]):
        waiting = [origin]
        while waiting:
            index = waiting.pop()
            overridden = index != origin and members[index].element.settings[keys.FIRE_TIME] is not None
            if index not in demands and not overridden:
                demands[index] = (own[origin], index if own.get(index) == own[origin] else origin)
                waiting += _holders(run, index)
    return demands


def _holders(run: Run, index: int) -> list[int]:
    carried = run.carried[index]
    carriers = (transfer.bearing.carrier for transfer in (*carried.reactions, *carried.through_frame))
    frame = carried.framing.frame.members if carried.framing else ()
    return [*frame, *(carrier for carrier in carriers if carrier is not None)]


NUMBER = r"(\d{1,3}(?:[.,]\d{1,3})?)"
NO_DEMAND = re.compile(r"[-/ ]*|N/?A|NR|NONE|NO|(NOT|NON|UN)[- ]?RATED|FIRE ?RATING|<.*>")
"""Some exporters fill an empty property with its own name."""
THREE_TIMES = re.compile(r"(?:FRL ?)?(\d{1,3}|-) ?/ ?(?:\d{1,3}|-) ?/ ?(?:\d{1,3}|-)")
"""Load, integrity and insulation, as in 90/60/60."""
LOAD_BEARING = re.compile(rf"(?<![A-Z])(?:R(?:EI|EW|E)?(?:-?M)?|B?H?F|RF|SF)[- ]?{NUMBER}(?!\d)")
SEPARATING = re.compile(r"(?<![A-Z])(?:E[IW]?[12]?(?:-?M)?|T|G)[- ]?\d{2,3}(?!\d)")
HOURS = re.compile(rf"(?<![\d/.,])(?:(\d)[- ])??(?:(\d)/([1-9])|{NUMBER})[- ]?(?:H|HRS?|HOURS?|STD)(?![A-Z])")
MINUTES = re.compile(rf"(?<![\d.,]){NUMBER}[- ]?(?:MIN[A-Z]*|')")
SHORTEST = 10
"""A bare number below this could be hours or a class."""


def minutes_in(text: str) -> int | None:
    """The time for which load must be carried: 0 if the text asks for none, and None if it cannot be read."""
    found = _time(" ".join(text.upper().split()))
    return round(found) if found is not None and (found == 0 or SHORTEST <= found <= LONGEST_FIRE) else None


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
