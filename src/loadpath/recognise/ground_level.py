"""The level of the ground, which models seldom state."""

from collections.abc import Iterator, Sequence

import numpy as np

from loadpath.errors import InputError
from loadpath.model.conditions import Assumption, Notes
from loadpath.model.source import STRUCTURAL_KINDS, Source, Storey
from loadpath.project import keys
from loadpath.recognise.limits import DEEPEST_COVER, NEAR_ZERO


def ground_level_of(source: Source) -> tuple[float, Notes]:
    if (stated := source.settings[keys.GROUND_LEVEL]) is None:
        level, basis = _inferred(source)
        wording = "The ground is taken at z = {assumed:.2f} m, {basis}."
        return level, (Assumption(keys.GROUND_LEVEL, level, wording, basis=basis),)
    if stated > (top := _extent(source)[1]) + DEEPEST_COVER:
        raise InputError(
            f"{keys.GROUND_LEVEL.path}: {stated:g} is above the whole building, whose top is at z = {top:.2f} m. "
            "Give the level as z in the model, not above the sea"
        )
    return stated, ()


def doubtful_levels(source: Source) -> Iterator[str]:
    """A warning for each stated level that does not suit the building's own."""
    ground, water = (source.settings.peek(key) for key in (keys.GROUND_LEVEL, keys.FILL_WATER_LEVEL))
    if ground is None and water is None:
        return
    (bottom, top), (inferred, _) = _extent(source), _inferred(source)
    highest_ground = max(inferred + NEAR_ZERO, (bottom + top) / 2)
    for key, level, low, high in (
        (keys.GROUND_LEVEL, ground, min(bottom, inferred) - NEAR_ZERO, highest_ground),
        (keys.FILL_WATER_LEVEL, water, bottom - DEEPEST_COVER, inferred if ground is None else ground),
    ):
        if level is not None and not low <= level <= high:
            yield (
                f"{key.path} = {level:g} is outside the plausible range for this building ({low:.1f} to {high:.1f}), "
                f"which reaches from z = {bottom:.1f} to {top:.1f} m. It is used as given."
            )


def _extent(source: Source) -> tuple[float, float]:
    levels = np.concatenate([element.mesh.vertices[:, 2] for element in source.elements if element.mesh])
    return float(levels.min()), float(levels.max())


def _inferred(source: Source) -> tuple[float, str]:
    """Storeys come first, so that a model whose lowest walls are missing is not taken to stand on its first floor."""
    bases = [
        float(element.mesh.vertices[:, 2].min())
        for element in source.elements
        if element.mesh is not None and element.kind in STRUCTURAL_KINDS
    ]
    lowest = min(bases, default=0.0)
    if storey := _ground_storey(source.storeys, lowest, max(bases, default=0.0)):
        level, basis = storey.level, f"the level of the storey {storey.name}"
    elif lowest < 4 * NEAR_ZERO and max(bases, default=0.0) > -NEAR_ZERO:
        level, basis = 0.0, "the model's zero"
    else:
        return lowest, "the lowest point of the structure"
    if (feet := _feet_of_a_bare_frame(source, level)) is not None:
        return feet, "at the feet of the columns, since no walls would hold earth off the frame above them"
    return level, basis


def _feet_of_a_bare_frame(source: Source, level: float) -> float | None:
    """None unless beams lie storeys below this level, and no wall or slab does."""
    deep = [
        (element.kind, low, high)
        for element in source.elements
        if element.mesh is not None and element.kind in STRUCTURAL_KINDS
        for low, high in [(element.mesh.vertices.min(axis=0), element.mesh.vertices.max(axis=0))]
        if low[2] < level - DEEPEST_COVER
    ]
    beams = [low[2] for kind, low, high in deep if kind == "IfcBeam" and (high - low)[:2].max() > 4 * (high - low)[2]]
    feet = [low[2] for kind, low, _ in deep if kind == "IfcColumn"]
    if not feet or any(kind in ("IfcWall", "IfcSlab") for kind, _, _ in deep):
        return None
    return float(min(feet)) if any(z > min(feet) + NEAR_ZERO for z in beams) else None


def _ground_storey(storeys: Sequence[Storey], lowest_base: float, highest_base: float) -> Storey | None:
    """None where believing the storeys would bury the building."""
    if not storeys:
        return None
    zero = min(storeys, key=lambda storey: (round(abs(storey.elevation), 3), storey.level))
    if abs(zero.elevation) <= NEAR_ZERO and zero.level <= highest_base + NEAR_ZERO:
        return zero
    first = min(storeys, key=lambda storey: storey.level)
    return first if first.level <= lowest_base + NEAR_ZERO else None
