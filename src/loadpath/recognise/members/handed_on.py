"""What the project file says of an element holds for the element that is counted in its place."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import Any

from loadpath.model.building import Member
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.file import Override
from loadpath.project.key import Key
from loadpath.project.settings import Settings
from loadpath.recognise.limits import COVERED
from loadpath.recognise.members.twins import Counted, covered_share
from loadpath.recognise.solids.common_volume import Common

OF_THE_BODY = frozenset({keys.LEAVE_OUT, keys.UNIT_WEIGHT})
"""These speak of one drawn body, and the other may have another volume."""
ONCE = frozenset({keys.EXTRA_PERMANENT_POINT, keys.EXTRA_IMPOSED_POINT})
"""Where several elements stand in for one, only the largest takes these."""

Said = tuple[Key[Any], Override]


def handed_on(counted: Counted, settings: Mapping[Element, Settings]) -> dict[Element, Settings]:
    """The new settings of each element that takes some over, or gives some up.

    An element takes a key only if what it was stated for makes up most of it. Otherwise the key stays unread.
    """
    pieces: dict[Element, list[Member]] = defaultdict(list)
    for piece in counted.pieces:
        pieces[piece.member.element].append(piece.member)
    heirs = dict.fromkeys(member.element for member in counted.stands_in_for if member.element in pieces)
    changed: dict[Element, Settings] = {}
    given_up: dict[Element, set[Key[Any]]] = defaultdict(set)
    for heir in sorted(heirs, key=lambda element: -round(sum(each.shape.volume for each in pieces[element]), 6)):
        taken: dict[Key[Any], Override] = {}
        for (key, override), donors in _offered(pieces[heir], counted, settings).items():
            if key in ONCE and all(key in given_up[donor] for donor in donors):
                continue
            rivals = (taken.get(key), settings[heir].overrides.get(key))
            if all(rival is None or rival.number < override.number for rival in rivals):
                taken[key] = override
            for donor in donors:
                given_up[donor].add(key)
        if taken:
            changed[heir] = settings[heir].with_keys(taken)
    return changed | {each: settings[each].without(given_up[each]) for each in counted.left_out if given_up[each]}


def _offered(
    pieces: Sequence[Member], counted: Counted, settings: Mapping[Element, Settings]
) -> dict[Said, set[Element]]:
    """What is said of most of an element through those that it stands in for, and of which."""
    volumes: dict[Said, float] = defaultdict(float)
    donors: dict[Said, set[Element]] = defaultdict(set)
    for piece in pieces:
        covers: dict[Said, list[tuple[Member, Common | None]]] = defaultdict(list)
        for other, common in counted.stands_in_for.get(piece, ()):
            for key, override in settings[other.element].overrides.items():
                fits = key is not keys.ROLE or type(other.shape) is type(piece.shape)
                if fits and key not in OF_THE_BODY and (key not in ONCE or other.element in counted.left_out):
                    covers[key, override].append((other, common))
                    donors[key, override].add(other.element)
        for said, found in covers.items():
            partly = [(other, common) for other, common in found if common]
            share = covered_share(piece.shape, partly) if len(partly) == len(found) else 1.0
            volumes[said] += min(share, 1.0) * piece.shape.volume
    whole = sum(piece.shape.volume for piece in pieces)
    return {said: donors[said] for said, volume in volumes.items() if volume >= COVERED * whole}
