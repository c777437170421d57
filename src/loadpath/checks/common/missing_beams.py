"""Walls that cannot span: the lintels and beams that they need where the model has none."""

from math import inf

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1996.bending import M_Rd
from loadpath.memo import per_run
from loadpath.model.conditions import MissingPart, Need, Note, Requirement
from loadpath.model.materials import Family, Material
from loadpath.model.sections import Section, profiled
from loadpath.model.shapes import Wall, sizes_of
from loadpath.model.wall_forces import WallSpan
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM, MPA

SHORTEST = 0.305  # a shorter gap is a joint or a duct
BRIDGED = {Family.MASONRY: 1.005}  # what a wall that is no beam crosses unaided
USUALLY_BRIDGED = 0.655  # a sole plate from joist to joist
BEAM_LIKE = frozenset({Family.CONCRETE, Family.CLT})
SERIES, GRADE, SAG = "HEA", "S235", 250
MOST_ABREAST = 2
E_STEEL = 210_000 * MPA
LINTELS = (
    "Its openings, up to {l:.1f} m wide, need lintels that are not modelled, for up to M_Ed = {value:.1f} kNm and "
    "V_Ed = {V:.1f} kN."
)
NO_ROOM = (
    "The opening of {l:.1f} m at x = {x:.1f} m needs a lintel for M_Ed = {value:.1f} kNm, such as {beam}, and there "
    "are only {room:.0f} mm over it."
)
NO_BEAM = (
    "It {verb} {l:.1f} m with nothing under it, which a wall of {material} cannot. It needs a beam there for "
    "M_Ed = {value:.1f} kNm, such as {beam}."
)


@record()
class Gap:
    start: float
    length: float
    cantilever: bool
    M: Floats
    V: Floats
    depth: float
    """Of the wall over it, with any floor that is cast on that."""
    is_opening: bool


@record()
class GappedWall:
    basis: Basis
    material: Material
    t: float
    gaps: tuple[Gap, ...]


def _gather(subject: Subject) -> Ready[GappedWall] | Outcome:
    forces, family = subject.carried.wall, subject.member.material.family
    if forces is None:
        return Outcome()
    bare = [s for s in forces.spans if s.length > (SHORTEST if s.cantilever else BRIDGED.get(family, USUALLY_BRIDGED))]
    if family in BEAM_LIKE:
        longest = max(bare, key=lambda span: span.length, default=None)
        text = longest and f"It {_verb(longest)} {longest.length:.1f} m with nothing under it, as a deep beam."
        return Outcome(notes=(Note(text),) if text else ())
    heads = [head for head in forces.heads if not head.lintels]
    floor = _cast_floor(subject) if heads else 0.0
    gaps = [Gap(each.start, each.length, each.cantilever, each.M, each.V, each.depth, False) for each in bare]
    gaps += [Gap(each.start, each.length, each.cantilever, each.M, each.V, each.depth + floor, True) for each in heads]
    t = sizes_of(subject.member.shape)[0] * subject.member.build_up.core_share
    return Ready(GappedWall(subject.basis, subject.member.material, t, tuple(gaps))) if gaps else Outcome()


def _cast_floor(subject: Subject) -> float:
    """The depth of the concrete on it, which can be its lintel."""
    on_it = (subject.building.members[each.bearing.carried] for each in subject.carried.loading.incoming)
    return max((sizes_of(m.shape)[0] for m in on_it if m.is_cast and not isinstance(m.shape, Wall)), default=0.0)


def _verb(span: Gap | WallSpan) -> str:
    return "cantilevers" if span.cantilever else "spans"


@procedure(Construction.STRUCTURE, gather=_gather, turn=Turn.FURTHER)
def ask_for_beams(wall: GappedWall) -> Outcome:
    basis, notes = wall.basis, list[Note]()

    def design(effect: Floats) -> float:
        return float(np.abs(basis.actions_on(effect).ultimate.factors @ effect).max())

    def is_beyond_a_lintel(gap: Gap) -> bool:
        """Over a short gap a deep wall all but carries itself, so a lintel in its lowest course is enough."""
        if wall.material.family is not Family.MASONRY:
            return gap.length > 2 * USUALLY_BRIDGED
        flexure, depth = basis.annex.masonry_flexure, min(gap.depth, gap.length * (1 + gap.cantilever))
        return design(gap.M) > M_Rd(flexure.best[1] / flexure.best_gamma_M, depth) * wall.t

    if bare := [gap for gap in wall.gaps if not gap.is_opening]:
        gap = max(bare, key=lambda each: (is_beyond_a_lintel(each), design(each.M)))
        facts = {"verb": _verb(gap), "l": gap.length, "material": wall.material.name, "beam": _beam(basis, gap, 1)[0]}
        need = MissingPart if is_beyond_a_lintel(gap) else Requirement
        notes.append(need(Need.SUPPORT, NO_BEAM, design(gap.M), "kNm", {keys.SUPPORTS: None}, **facts))
    if heads := [gap for gap in wall.gaps if gap.is_opening]:
        M, V, l = (max(each) for each in zip(*((design(g.M), design(g.V), g.length) for g in heads), strict=True))
        notes.append(Requirement(Need.LINTEL, LINTELS, M, "kNm", l=l, V=V))
    for gap in sorted(heads, key=lambda each: -design(each.M)):
        name, h = _beam(basis, gap, MOST_ABREAST)
        if h > max(gap.depth, _sections(basis)[0].h):
            facts = {"l": gap.length, "x": gap.start, "beam": name, "room": gap.depth / MM}
            notes.append(MissingPart(Need.LINTEL, NO_ROOM, design(gap.M), "kNm", None, **facts))
            break
    return Outcome(notes=tuple(notes))


def _beam(basis: Basis, gap: Gap, count: int) -> tuple[str, float]:
    """The shallowest steel that is strong and stiff enough, and its depth."""
    actions, f_d = basis.actions_on(gap.M), basis.rules.steel_grades[GRADE].f_y / basis.annex.steel.gamma_M0
    M_d, M_k = (float(np.abs(each.factors @ gap.M).max()) for each in (actions.ultimate, actions.characteristic))
    I_needed = M_k * gap.length * SAG * (1 / 8 if gap.cantilever else 5 / 48) / E_STEEL
    for section in _sections(basis):
        if count * section.I_y >= max(I_needed, M_d / f_d * section.h / 2):
            return f"{count} x {section.name}" if count > 1 else section.name, section.h
    return "a welded girder", inf


@per_run(1)
def _sections(basis: Basis) -> list[Section]:
    profiles = (each for name, each in basis.rules.catalogue.profiles.items() if name.startswith(f"{SERIES} "))
    return [profiled(each) for each in sorted(profiles, key=lambda each: each.h)]
