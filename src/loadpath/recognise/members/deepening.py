"""Cast beams whose upper part the export gave to the slab."""

from collections.abc import Sequence
from dataclasses import replace

import shapely

from loadpath.model.building import Member, Role, cast_together
from loadpath.model.conditions import Need, Requirement
from loadpath.model.plan import grown
from loadpath.model.sections import Form, rectangle
from loadpath.model.shapes import Bar, Plate
from loadpath.project import keys
from loadpath.recognise.limits import FLUSH
from loadpath.recognise.members.scene import Scene, stays_separate
from loadpath.units import MM

LEVEL = 0.01
COVERED = 0.8


def with_full_depth(members: Sequence[Member]) -> list[Member]:
    scene = Scene(members)
    return [_up_to_its_slab(member, scene) if _could_be_cut(member) else member for member in members]


def raised_to(bar: Bar, top: float) -> Bar:
    """A rectangle of its width, from its soffit to this level."""
    section = rectangle(round(bar.section.b, 4), round(top - bar.z_min, 4))
    y_min, _, y_max, _ = bar.section.outline.bounds
    start, end = (point + (y_min + y_max) / 2 * bar.across for point in (bar.start, bar.end))
    start[2] = end[2] = (top + bar.z_min) / 2
    volume = section.A * bar.length
    return replace(bar, section=section, start=start, end=end, z_max=top, volume=volume, prismatic=True, elevation=None)


def _could_be_cut(member: Member) -> bool:
    bar = member.shape
    if not isinstance(bar, Bar) or member.role is not Role.BEAM or not member.is_cast or bar.up[2] < 1 - LEVEL**2:
        return False
    return bar.section.form in (Form.RECTANGLE, Form.OTHER, Form.ANGLE) and not member.settings.states(keys.SECTION)


def _up_to_its_slab(beam: Member, scene: Scene) -> Member:
    bar = beam.shape
    assert isinstance(bar, Bar)
    slabs = {
        other: plate
        for other in scene.near(beam, FLUSH)
        if isinstance(plate := other.shape, Plate)
        and other.role is Role.SLAB
        and cast_together(beam, other)
        and other.material.E >= beam.material.E  # a weaker slab counts only in the checks, at its own strength
        and plate.gradient < LEVEL
        and plate.z_min > bar.z_min + FLUSH
        and plate.volume > 0.95 * plate.footprint.area * plate.thickness
    }
    if not slabs:
        return beam
    main = max(slabs, key=lambda m: round(grown(slabs[m].footprint, FLUSH).intersection(bar.footprint).area, 4))
    underside = slabs[main].z_min
    top = max(underside + slabs[main].thickness * main.build_up.core_share, bar.z_max)
    level = [plate.footprint for plate in slabs.values() if abs(plate.z_min - underside) < FLUSH]
    covered = grown(shapely.union_all(level), FLUSH).intersection(bar.footprint).area / bar.footprint.area
    is_whole = bar.prismatic and bar.section.form is Form.RECTANGLE and top < bar.z_max + FLUSH
    if is_whole or not _is_solid_below(bar, underside):
        return beam
    # What the slab does not cover must be there in the beam itself.
    missing = bar.section.b * (top - bar.z_min) * bar.length - bar.volume
    given_away = covered * bar.section.b * (top - underside) * bar.length
    if missing * COVERED > given_away or stays_separate(beam):
        return beam
    deeper = raised_to(bar, top)
    wording = "It is taken up to the top of the slab, {value:.0f} {unit} deep, so the two must be cast in one."
    note = Requirement(Need.EXECUTION, wording, deeper.section.h / MM, "mm", {keys.SEPARATE: False})
    return replace(beam, shape=deeper, notes=(*beam.notes, note))


def _is_solid_below(bar: Bar, underside: float) -> bool:
    """A notch, a hole or a ledge under the slab is its own, and must not be filled in."""
    _, z_min, _, _ = bar.section.outline.bounds
    depth = underside - bar.z_min
    below = bar.section.outline.intersection(shapely.box(-9, z_min, 9, z_min + depth))
    soffit_is_flat = bar.drawn is None or max(bar.drawn.bottom) - min(bar.drawn.bottom) < FLUSH
    return bool(below.area > 0.98 * bar.section.b * depth) and soffit_is_flat
