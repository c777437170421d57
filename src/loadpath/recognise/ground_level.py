"""The level of the ground, which models seldom state."""

from collections.abc import Sequence

from loadpath.model.conditions import Assumption, Note
from loadpath.model.source import STRUCTURAL_KINDS, Source, Storey
from loadpath.project import keys
from loadpath.recognise.limits import NEAR_ZERO


def ground_level_of(source: Source, stated: float | None) -> tuple[float, tuple[Note, ...]]:
    """Storeys come first, so that a model whose lowest walls are missing is not taken to stand on its first floor."""
    if stated is not None:
        return stated, ()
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
        level, basis = lowest, "the lowest point of the structure"
    return level, (
        Assumption(keys.GROUND_LEVEL, level, "The ground is taken at z = {assumed:.2f} m, {basis}.", basis=basis),
    )


def _ground_storey(storeys: Sequence[Storey], lowest_base: float, highest_base: float) -> Storey | None:
    """None where believing the storeys would bury the building."""
    if not storeys:
        return None
    zero = min(storeys, key=lambda storey: (round(abs(storey.elevation), 3), storey.level))
    if abs(zero.elevation) <= NEAR_ZERO and zero.level <= highest_base + NEAR_ZERO:
        return zero
    first = min(storeys, key=lambda storey: storey.level)
    return first if first.level <= lowest_base + NEAR_ZERO else None
