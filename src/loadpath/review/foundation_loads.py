"""What each support puts on the ground, for the geotechnical engineer."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.combinations import cases_on
from loadpath.checks.subject import Run
from loadpath.model.actions import CASES, LOCAL_CASES, REPORTED, Case, Loads
from loadpath.model.building import Member, Role
from loadpath.model.forces import Transfer
from loadpath.model.plan import centre_of, long_axis, normal_to
from loadpath.model.shapes import Bar, Wall
from loadpath.model.sway import BaseSway
from loadpath.records import record
from loadpath.results import FoundationLoad
from loadpath.review.parts import nearest_pieces
from loadpath.surroundings.foundations import lowered, sway_at_underside

STRIP = 3.0  # length over width
LARGEST_PAD = 25.0  # m2
LETTERS = {
    "pad": "F",
    "strip": "F",
    "raft": "F",
    "pile": "P",
    "ground_slab": "S",
    "wall": "W",
    "column": "C",
    "other": "X",
}


@record(kw_only=True)
class Grounded:
    member: Member
    """Or one piece of a footing that is joined from several."""
    index: int
    """Of the whole member."""
    row: FoundationLoad


@record(kw_only=True)
class _Support:
    member: Member
    index: int
    loads: Loads
    action: Floats
    """At its underside: one row a load column, as in an `Action`."""
    sway: BaseSway | None


def grounded(run: Run) -> tuple[Grounded, ...]:
    """Marked by kind, in rows from south to north."""
    supports = [each for member in run.building.members for each in _supports(run, member)]
    rows = sorted(
        ((each, _row(run, each)) for each in supports),
        key=lambda pair: (
            list(LETTERS.values()).index(LETTERS[pair[1].kind]),
            round(pair[1].at[1], 1),
            pair[1].at[0],
            pair[1].guid,
        ),
    )
    counts: Counter[str] = Counter()
    found = []
    for support, row in rows:
        counts[letter := LETTERS[row.kind]] += 1
        found.append(
            Grounded(member=support.member, index=support.index, row=replace(row, mark=f"{letter}{counts[letter]}"))
        )
    return tuple(found)


def form_of(member: Member) -> tuple[str, Floats | None]:
    """Its kind, and its two ends if it is long. A raft stands for any footing that is no pad or strip."""
    shape = member.shape
    if member.role in (Role.PILE, Role.GROUND_SLAB):
        return member.role.value, None
    if member.role is not Role.FOOTING:
        if isinstance(shape, Wall) or (isinstance(shape, Bar) and not shape.upright):
            return "wall" if isinstance(shape, Wall) else "other", np.array([shape.start[:2], shape.end[:2]])
        return "column" if isinstance(shape, Bar) else "other", None
    along, length, width = long_axis(shape.footprint)
    if shape.footprint.area <= 0.7 * length * width:
        return "raft", None
    if length > STRIP * width:
        return "strip", centre_of(shape.footprint) + np.outer([-0.5, 0.5], along * length)
    return "pad" if shape.footprint.area <= LARGEST_PAD else "raft", None


def _supports(run: Run, member: Member) -> Iterator[_Support]:
    carried = run.carried[member.index]
    down = [each for each in carried.reactions if each.bearing.carrier is None]
    if not down:
        return
    loads, z = Loads.joined(each.loads for each in down), member.shape.z_min
    sway = _sway_on(run, member)
    if member.role is not Role.FOOTING or len(down) < len(carried.reactions):
        yield _Support(member=member, index=member.index, loads=loads, action=_acting(down, z), sway=sway)
        return
    # The load is followed from above, where its place on the footing is known.
    incoming, pieces = carried.loading.incoming, member.pieces
    above = Loads.joined(each.loads for each in incoming).cut(0.25)
    owners = nearest_pieces(pieces, above.middle)
    pushed = nearest_pieces(pieces, np.array([each.bearing.centre for each in incoming]).reshape(-1, 3))
    volume = sum(piece.shape.volume for piece in pieces)
    for place, piece in enumerate(pieces):
        middle = np.append(centre_of(piece.shape.footprint), z)
        own = Loads.line(middle, middle, (loads.total - above.total) * piece.shape.volume / volume)
        part = Loads.joined([own, above.only(owners == place)])
        share = part.total[Case.G] / loads.total[Case.G] if loads.total[Case.G] > 0 else 1 / len(pieces)
        action = _acting([each for each, owner in zip(incoming, pushed, strict=True) if owner == place], z)
        yield _Support(
            member=piece, index=member.index, loads=part, action=action, sway=sway and lowered(sway, 0.0, share)
        )


def _acting(transfers: Sequence[Transfer], z: float) -> Floats:
    actions = (t.action.lowered(t.bearing.centre[2] - z).worst[:CASES] for t in transfers if t.action)
    return sum(actions, np.zeros((CASES, 4)))


def _sway_on(run: Run, member: Member) -> BaseSway | None:
    """Piles share their cap's force equally, and take its moment as a couple."""
    if member.role is not Role.PILE:
        own = run.carried[member.index].sway
        is_base = member.role in (Role.FOOTING, Role.GROUND_SLAB)
        return sway_at_underside(run.placed(member.index)) if is_base else own.base if own else None
    for cap in {each.bearing.carried for each in run.carried[member.index].loading.incoming}:
        if sway := sway_at_underside(run.placed(cap)):
            heads = {t.bearing.carrier: t.bearing.centre[:2] @ sway.direction for t in run.carried[cap].reactions}
            arms = np.array(list(heads.values())) - np.mean(list(heads.values()))
            lever = abs(arms[list(heads).index(member.index)]) / (arms @ arms) if arms @ arms > 0.01 else 0.0
            shared = lowered(sway, 0.0, 1 / len(heads))
            return replace(shared, vertical=shared.vertical + lever * sway.moment, moment=shared.moment * (not lever))
    return None


def _row(run: Run, support: _Support) -> FoundationLoad:
    member, origin, total = support.member, run.building.source.origin, support.loads.total
    (kind, ends), middle = form_of(member), centre_of(member.shape.footprint)
    V, H, M = total[:CASES].copy(), support.action[:, :2], support.action[:, 2:]
    V[list(LOCAL_CASES)] = 0.0
    if kind in ("pad", "strip"):
        off = support.loads.values[:, :CASES].T @ (support.loads.middle[:, :2] - middle)
        across = None if ends is None else normal_to(ends[1] - ends[0]) / np.linalg.norm(ends[1] - ends[0])
        M = M + (off if across is None else np.outer(off @ across, across))
    sway = support.sway
    force, moment, rocking = (sway.force, sway.moment, sway.vertical) if sway else np.zeros((3, CASES))
    cases = cases_on(np.column_stack((V, H, M, force, moment, rocking)))
    ultimate, holding = run.basis.combiner.actions(cases).ultimate, run.basis.combiner.holding_down(cases)
    high, low = ultimate.factors @ (V + rocking), holding.factors @ (V - rocking)
    length = 0.0 if ends is None else float(np.linalg.norm(ends[1] - ends[0]))
    x, y, z = (np.append(middle, member.shape.z_min) + origin).round(3).tolist()

    def design(steady: Floats, either_way: Floats) -> float:
        return _kN((np.linalg.norm(ultimate.factors @ steady, axis=1) + ultimate.factors @ either_way).max())

    wind = (Case.W_IN, Case.W_OUT)
    return FoundationLoad(
        mark="",
        guid=member.element.guid,
        name=member.element.name,
        kind=kind,
        at=(x, y, z),
        ends=() if ends is None else tuple((a, b) for a, b in (ends + origin[:2]).round(3).tolist()),
        length_m=round(length, 3),
        load_kN={action: _kN(total[column]) for action, column in REPORTED.items()},
        load_kN_m={action: _kN(total[column] / length) for action, column in REPORTED.items() if length},
        wind_down_kN=_kN(max(0.0, *V[list(wind)]) + rocking[Case.W_SWAY]),
        wind_up_kN=_kN(max(0.0, *-V[list(wind)]) + rocking[Case.W_SWAY]),
        wind_horizontal_kN=_kN(np.linalg.norm(H[list(wind)], axis=1).max() + force[Case.W_SWAY]),
        greatest_kN=_kN(high.max()),
        greatest_combination=ultimate.labels[int(high.round(6).argmax())],
        least_kN=_kN(low.min()),
        least_combination=holding.labels[int(low.round(6).argmin())],
        uplift_kN=_kN(max(0.0, -low.min())),
        horizontal_kN=design(H, force),
        moment_kNm=design(M, moment),
    )


def _kN(value: float) -> float:
    return round(float(value), 3) + 0.0
