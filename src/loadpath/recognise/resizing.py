"""A slab, wall or footing in another size than it is drawn in."""

from dataclasses import replace

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from loadpath.arrays import Floats
from loadpath.errors import InputError
from loadpath.model.building import Member, Role
from loadpath.model.conditions import Note
from loadpath.model.plan import centre_of, long_axis, normal_to
from loadpath.model.shapes import Block, CurvedPlate, Plate, Shape, Wall
from loadpath.project import keys
from loadpath.units import MM

RECTANGULAR = 0.99  # of the rectangle round it


def as_resized(member: Member) -> Member:
    """With the sizes that the project file gives it, and the room that those take."""
    settings, shape = member.settings, member.shape
    if not settings.overrides:
        return member
    if member.role is Role.FOOTING:
        sizes = settings[keys.FOOTING_WIDTH], settings[keys.FOOTING_LENGTH], settings[keys.FOOTING_DEPTH]
        return _footing(member, *(size and size * MM for size in sizes)) if any(sizes) else member
    if not isinstance(shape, Plate | Wall) or isinstance(shape, CurvedPlate) or not (core := settings[keys.THICKNESS]):
        return member
    new, gain = with_core_thickness(member, core * MM), core * MM - core_thickness(member)
    if isinstance(shape, Plate):
        placed = replace(new.shape, z_min=shape.z_min - gain * shape.slope_factor)
    else:
        outline = _stretched(shape.footprint, normal_to(shape.direction), 1 + gain / shape.thickness)
        placed = replace(new.shape, footprint=outline)
    note = Note(f"Its core is {core:g} mm thick, as the project file says.")
    return replace(new, shape=placed, notes=(*member.notes, note))


def core_thickness(member: Member) -> float:
    assert isinstance(member.shape, Plate | Wall)
    return member.shape.thickness * member.build_up.core_share


def with_core_thickness(member: Member, core: float) -> Member:
    """The other layers stay as they are."""
    shape, old, before = member.shape, member.build_up, core_thickness(member)
    assert isinstance(shape, Plate | Wall)
    thickness = shape.thickness + core - before
    # A weight that the user has given to the whole body holds for what is added, too.
    whole = member.settings[keys.UNIT_WEIGHT]
    weight = shape.thickness * old.unit_weight + (core - before) * (whole or old.core.unit_weight)
    layers = tuple(
        replace(layer, thickness=layer.thickness * core / before) if layer.material == old.core else layer
        for layer in old.layers
    )
    return replace(
        member,
        shape=replace(shape, thickness=thickness, volume=shape.volume * thickness / shape.thickness),
        build_up=replace(old, unit_weight=weight / thickness, core_share=core / thickness, layers=layers),
    )


def footing_sizes(shape: Shape) -> tuple[float, float | None, float]:
    """Width, length and depth. One that is no rectangle has a mean width and no length."""
    (_, length, width), outline = long_axis(shape.footprint), shape.footprint
    if outline.area < RECTANGULAR * length * width:
        return 2 * outline.area / outline.length, None, shape.z_max - shape.z_min
    return width, length, shape.z_max - shape.z_min


def with_footing_body(member: Member, outline: Polygon | MultiPolygon, deeper: float) -> Member:
    shape = member.shape
    volume = outline.area * (shape.volume / shape.footprint.area + deeper)
    return replace(member, shape=replace(shape, footprint=outline, z_min=shape.z_min - deeper, volume=volume))


def _footing(member: Member, B: float | None, L: float | None, h: float | None) -> Member:
    (width, length, depth), outline = footing_sizes(member.shape), member.shape.footprint
    if length:
        along = long_axis(outline)[0]
        outline = _stretched(_stretched(outline, along, (L or length) / length), normal_to(along), (B or width) / width)
    elif B:
        outline = outline.buffer((B - width) / 2, join_style="mitre")
    if outline.is_empty:
        raise InputError(f"footing_width_mm leaves nothing of {member.element.label}")
    new = with_footing_body(member, outline, (h or depth) - depth)
    block = Block(footprint=outline, z_min=new.shape.z_min, z_max=new.shape.z_max, volume=new.shape.volume)
    sizes = " x ".join(f"{size / MM:.0f}" for size in (B or width, length and (L or length), h or depth) if size)
    return replace(new, shape=block, notes=(*member.notes, Note(f"It is {sizes} mm, as the project file says.")))


def _stretched(outline: Polygon | MultiPolygon, along: Floats, factor: float) -> Polygon | MultiPolygon:
    middle, matrix = centre_of(outline), np.eye(2) + (factor - 1) * np.outer(along, along)
    return shapely.transform(outline, lambda xy: middle + (xy - middle) @ matrix)
