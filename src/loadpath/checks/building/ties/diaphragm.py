"""A hollow-core floor as a deep beam that lies flat."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.building.ties.bars import bars_for
from loadpath.checks.building.ties.forces import TieForce
from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Outcome, Term, governing
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import MORE_TIE_STEEL
from loadpath.checks.subject import Run
from loadpath.eurocode.en1992 import materials, ties
from loadpath.model.building import Member
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.records import record
from loadpath.surroundings.plank_floors import PlankFloor
from loadpath.surroundings.plank_supports import mean_depth
from loadpath.units import MM, MPA

CLAUSE = "EN 1992-1-1 10.9.3"
UNGROUTED = 30 * MM
"""The lips of the planks close the bottom of a joint."""
MOST_BARS = 8

LIMITS = "Hollow-core floors only; no topping, openings or inner corners"
CHORD = register(
    "diaphragm.chord",
    CLAUSE,
    "Chord force in a floor diaphragm",
    DemandKind.IN_PLANE,
    remedy=MORE_TIE_STEEL,
    limits=LIMITS,
)
JOINT_SHEAR = register(
    "diaphragm.joint_shear",
    CLAUSE,
    "Shear in the joints of a floor diaphragm",
    DemandKind.IN_PLANE,
    remedy=MORE_TIE_STEEL,
    limits=LIMITS,
)


@record(eq=True)
class DiaphragmSpan:
    L_h: float
    M: float
    V: float
    z: float


def chord_strength(run: Run) -> float:
    return materials.f_yd(run.settings[keys.TIE_F_YK] * MPA, run.rules.annex.concrete.gamma_s)


def check_diaphragm(run: Run, floor: PlankFloor, lead: Member) -> tuple[Outcome, list[TieForce]]:
    """Also the chord force for each direction. A direction in which nothing holds the floor is flagged elsewhere."""
    sway = run.carried[lead.index].sway
    outcomes, chords = [], []
    for load in sway.diaphragm if sway else ():
        combinations = run.basis.actions_on(load.per_metre).ultimate
        row = int((combinations.factors @ load.per_metre).argmax())
        factors, label = combinations.factors[row], combinations.labels[row]
        p = float(factors @ load.per_metre)
        if not load.lines or p < NEGLIGIBLE:
            continue
        L_v = mean_depth(run, floor, load)
        held = [(line.position - load.start, float(factors @ line.force)) for line in load.lines]
        found = list(stretches(p, load.end - load.start, L_v, held))
        bent, sheared = max(found, key=lambda each: each.M / each.z), max(found, key=lambda each: each.V / each.z)
        shared: tuple[Term, ...] = ("p_d", p, "kN/m"), ("L_v", L_v, "m")
        values = (*shared, ("L_h", bent.L_h, "m"), ("M_Ed", bent.M, "kNm"), ("z", bent.z, "m"))
        chords.append(TieForce(bent.M / bent.z, CLAUSE, values))
        outcomes += [_chord(run, chords[-1], label), _joint(run, floor, sheared, label, shared)]
    return governing(outcomes), chords


def stretches(p: float, length: float, L_v: float, held: Sequence[tuple[float, float]]) -> Iterator[DiaphragmSpan]:
    """Each span and overhang alone, and the whole floor under the forces that its lines take, as (place, force)."""
    places = np.clip([place for place, _ in held], 0.0, length)
    for L_h in (float(places[0]), length - float(places[-1])):
        if L_h > MM:
            yield DiaphragmSpan(L_h, ties.M_cantilever(p, L_h), p * L_h, ties.z_cantilever(L_h, L_v))
    for first, second in pairwise(places.tolist()):
        if (L_h := second - first) > MM:
            yield DiaphragmSpan(L_h, ties.M_between_walls(p, L_h), p * L_h / 2, ties.z_between_walls(L_h, L_v))
    if len(held) > 1:
        yield _as_a_whole(p, length, L_v, places, np.array([force for _, force in held]))


def _as_a_whole(p: float, length: float, L_v: float, places: Floats, forces: Floats) -> DiaphragmSpan:
    """A soft line takes less than its spans would give it, so the floor spans past it."""
    # Each force is the worst of several cases, so together they exceed the load.
    R = forces * p * length / max(float(forces.sum()), NEGLIGIBLE)
    x = np.union1d(np.linspace(0, length, 201), places)
    M = np.maximum(x[:, None] - places, 0) @ R - p * x**2 / 2
    M -= M[-1] * x / length  # the walls that run the other way take this couple
    after = np.cumsum(R) - p * places
    V = max(float(np.abs([after, after - R]).max()), float(forces.max()) / 2)
    return DiaphragmSpan(length, float(np.abs(M).max()), V, ties.z_between_walls(length, L_v))


def _chord(run: Run, force: TieForce, label: str) -> Outcome:
    f_yd = chord_strength(run)
    bars = bars_for(force.T / f_yd, 2)
    if bars.count > MOST_BARS:
        reason = f"The floor's chord takes {force.T:.0f} kN, too much for bars in a joint. Design an edge beam for it."
        return CHORD.not_run(reason)
    return CHORD.compared(
        label,
        f"T_Ed = M_Ed / z <= A_s f_yd, with {bars}",
        ("T_Ed", force.T, "kN"),
        ("A_s f_yd", bars.area * f_yd, "kN"),
        [*force.values, ("A_s", bars.area, "mm2"), ("f_yd", f_yd, "MPa")],
    )


def _joint(run: Run, floor: PlankFloor, stretch: DiaphragmSpan, label: str, shared: Sequence[Term]) -> Outcome:
    depth = min(map(_plank_depth, floor.plates))
    h_j = max(depth - UNGROUTED, depth / 2)
    return JOINT_SHEAR.compared(
        label,
        "v_Ed = V_Ed / (z h_j) <= v_Rdi of a grouted joint, with no help from a topping",
        ("v_Ed", ties.joint_shear(stretch.V, stretch.z, h_j), "MPa"),
        ("v_Rdi", run.rules.annex.ties.joint_shear_MPa * MPA, "MPa"),
        [*shared, ("L_h", stretch.L_h, "m"), ("V_Ed", stretch.V, "kN"), ("z", stretch.z, "m"), ("h_j", h_j, "mm")],
    )


def _plank_depth(member: Member) -> float:
    assert isinstance(member.shape, Plate)
    modelled = member.shape.thickness * member.build_up.core_share
    return member.settings.resolve(keys.PLANK_DEPTH, model=modelled / MM).value * MM
