"""Which procedures each member gets, and running them."""

from collections.abc import Collection, Iterator, Mapping
from importlib import import_module
from math import inf
from pkgutil import walk_packages
from typing import Any

from loadpath import checks
from loadpath.checks.ahead import Found, found_for
from loadpath.checks.common.piers import loaded_piers
from loadpath.checks.procedures import Construction, Procedure, Turn, procedures_for
from loadpath.checks.record import Outcome
from loadpath.checks.registry import (
    CONCRETE_UNCHECKED,
    MASONRY_UNCHECKED,
    MATERIAL_UNCHECKED,
    OWN_FAULT,
    STEEL_UNCHECKED,
    TIMBER_UNCHECKED,
    CheckType,
)
from loadpath.checks.subject import Run, Subject
from loadpath.errors import InputError, fault_in
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.shapes import Bar, Flight, Plate, Wall
from loadpath.progress import Progress, silent

# A module enters its checks and procedures when it is imported, so a new one needs no line elsewhere.
for _module in walk_packages(checks.__path__, f"{checks.__name__}."):
    import_module(_module.name)

STAGE = "Checking members"
BARS = {
    **dict.fromkeys(TIMBER_BARS, Construction.TIMBER_BAR),
    Family.STEEL: Construction.STEEL_BAR,
    Family.CONCRETE: Construction.CONCRETE_BAR,
    Family.MASONRY: Construction.MASONRY_BAR,
}
PLATES = {
    **dict.fromkeys((*TIMBER_BARS, Family.CLT), Construction.CLT_PLATE),
    Family.TIMBER_FRAMING: Construction.JOIST_LAYER,
    Family.BOARD: Construction.BOARDING,
    Family.STEEL: Construction.STEEL_DECK,
    Family.CONCRETE: Construction.CONCRETE_SLAB,
    Family.HOLLOW_CORE: Construction.HOLLOW_CORE,
}
WALLS = {
    **dict.fromkeys((*TIMBER_BARS, Family.CLT), Construction.CLT_WALL),
    Family.TIMBER_FRAMING: Construction.STUD_LAYER,
    Family.CONCRETE: Construction.CONCRETE_WALL,
    Family.MASONRY: Construction.MASONRY_WALL,
}
SHEAR_WALLS = {
    **dict.fromkeys((*TIMBER_BARS, Family.CLT), Construction.CLT_SHEAR_WALL),
    **dict.fromkeys((Family.TIMBER_FRAMING, Family.BOARD), Construction.SHEATHED_SHEAR_WALL),
    Family.CONCRETE: Construction.CONCRETE_SHEAR_WALL,
    Family.MASONRY: Construction.MASONRY_SHEAR_WALL,
}
FOUNDATIONS = {
    Role.FOOTING: Construction.FOOTING,
    Role.PILE: Construction.PILE,
    Role.GROUND_SLAB: Construction.GROUND_SLAB,
}
UNCHECKED: dict[Family, CheckType] = {
    **dict.fromkeys((*TIMBER_BARS, Family.CLT, Family.BOARD, Family.TIMBER_FRAMING), TIMBER_UNCHECKED),
    **dict.fromkeys((Family.CONCRETE, Family.HOLLOW_CORE), CONCRETE_UNCHECKED),
    **dict.fromkeys((Family.STEEL, Family.METAL_FRAMING), STEEL_UNCHECKED),
    Family.MASONRY: MASONRY_UNCHECKED,
}


def check_members(
    run: Run, skip: Collection[int], progress: Progress = silent, kept: Mapping[int, Outcome] | None = None
) -> tuple[Outcome, ...]:
    """One outcome for each member, in order. Those in `skip` carry nothing, or have no support to carry it to."""
    outcomes, skipped = dict(kept or {}), frozenset(skip)
    left = [index for index in range(len(run.carried)) if index not in outcomes]

    def procedures_of(subject: Subject) -> tuple[Procedure[Any], ...]:
        return _procedures(subject, is_skipped=subject.member.index in skipped)

    progress(STAGE, 0, len(left))
    ahead = found_for(run, left, procedures_of, lambda done: progress(STAGE, done, len(left)))
    for index, found in zip(left, ahead, strict=True):
        outcomes[index] = _guarded(run.subject(index), found, is_skipped=index in skipped)
    return tuple(outcomes[index] for index in range(len(run.carried)))


def check(subject: Subject) -> Outcome:
    return _guarded(subject, None, is_skipped=False)


def _guarded(subject: Subject, found: Found | None, *, is_skipped: bool) -> Outcome:
    """A fault in the checks of one member leaves that member not checked, and the run goes on."""
    is_structure = not is_skipped and subject.member.role not in WEIGHT_ROLES
    if is_structure and subject.carried.fault:
        return OWN_FAULT.not_run(subject.carried.fault)
    try:
        if found is None:
            found = [(each.turn, each.on(subject)) for each in _procedures(subject, is_skipped=is_skipped)]
        outcome = sum((each for turn, each in found if turn is Turn.RESISTANCE), Outcome())
        if is_structure and not outcome.checks:
            outcome += _unchecked(subject.member)
        return _with_sound_numbers(sum((each for turn, each in found if turn is not Turn.RESISTANCE), outcome))
    except InputError:
        raise
    except Exception as error:
        return OWN_FAULT.not_run(fault_in("checks", error))


def _with_sound_numbers(outcome: Outcome) -> Outcome:
    for each in outcome.checks:
        if each.utilisation is not None and not 0 <= each.utilisation < inf:
            raise ArithmeticError(f"the utilisation of {each.id} is {each.utilisation}")
    return outcome


def _procedures(subject: Subject, *, is_skipped: bool) -> tuple[Procedure[Any], ...]:
    if is_skipped or subject.member.role in WEIGHT_ROLES:
        return _of_unloaded(subject)
    if subject.carried.fault:
        return ()
    return procedures_for(*_under_vertical_load(subject), *_shear_wall(subject), Construction.STRUCTURE)


def _of_unloaded(subject: Subject) -> tuple[Procedure[Any], ...]:
    member, carried, found = subject.member, subject.carried, list(_shear_wall(subject))
    if member.role in WEIGHT_ROLES and carried.wall:
        found.append(Construction.MASONRY_INFILL)
    if isinstance(member.shape, Flight) and carried.plate:
        found.append(Construction.FLIGHT)
    return procedures_for(*found)


def _under_vertical_load(subject: Subject) -> Iterator[Construction]:
    member, family = subject.member, subject.member.material.family
    if member.role is Role.GROUND_SLAB and family is Family.HOLLOW_CORE:
        yield Construction.HOLLOW_CORE
    elif member.role in FOUNDATIONS:
        yield FOUNDATIONS[member.role]
    elif subject.solved:
        yield BARS.get(family, Construction.OTHER_BAR)
    elif isinstance(member.shape, Plate) and member.shape.ribbed:
        yield Construction.RIBBED_UNIT
    elif isinstance(member.shape, Plate) and family in PLATES:
        yield PLATES[family]
    elif isinstance(member.shape, Wall) and family in WALLS:
        yield WALLS[family]


def _shear_wall(subject: Subject) -> Iterator[Construction]:
    sway = subject.carried.sway
    if sway and sway.wall and subject.shared(loaded_piers):
        by_material = SHEAR_WALLS.get(subject.member.material.family, Construction.OTHER_SHEAR_WALL)
        yield Construction.SHEATHED_SHEAR_WALL if sway.wall.sheathing else by_material


def _unchecked(member: Member) -> Outcome:
    material = member.material
    if material.family not in UNCHECKED:
        fault = "is not known" if material.family is Family.UNKNOWN else f"({material.name}) is not a structural one"
        remedy = "Name the material in the model, or set `material` in an override."
        return MATERIAL_UNCHECKED.not_run(f"It carries load, but its material {fault}. {remedy}")
    if material.family in BARS and isinstance(member.shape, Bar):
        reason = "It carries load, but its internal forces could not be found. Check it by hand."
    else:
        kind = f"{member.role.replace('_', ' ')} of {material.name}"
        reason = f"It carries load, but a {kind} is not covered. Check it by hand, or correct `material` or `role`."
    return UNCHECKED[material.family].not_run(reason)
