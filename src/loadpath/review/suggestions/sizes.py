"""A member in another size. Its axis and its bearings stay where they are."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from loadpath.checks.ground.bases import LONGEST_PAD
from loadpath.model.building import Member
from loadpath.model.materials import Material
from loadpath.model.plan import long_axis
from loadpath.model.sections import Section
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.project import keys
from loadpath.project.file import Override, Stated
from loadpath.units import MM

RECTANGULAR = 0.99  # of the rectangle round it


@dataclass(frozen=True, eq=False, slots=True)
class Size:
    words: str
    """What follows "Use"."""
    given_to: Callable[[Member], Member]


Ladder = Sequence[Size]
"""From the smallest to the largest."""
Range = Sequence[Ladder]
"""One ladder for each width, from the narrowest."""


def section_size(words: str, section: Callable[[], Section], material: Material | None = None) -> Size:
    def given_to(member: Member) -> Member:
        bar, build_up, new = member.shape, member.build_up, section()
        assert isinstance(bar, Bar)
        if material:
            build_up = replace(build_up, core=material, unit_weight=material.unit_weight, layers=())
        shape = replace(bar, section=new, volume=new.A * bar.length, prismatic=True, elevation=None, weakenings=())
        return replace(member, shape=shape, build_up=build_up)

    return Size(words, given_to)


def core_thickness(member: Member) -> float:
    assert isinstance(member.shape, Plate | Wall)
    return member.shape.thickness * member.build_up.core_share


def thickness_size(words: str, core: float, stated: Stated | None = None) -> Size:
    """The other layers stay as they are. `stated` is set as if by an override."""

    def given_to(member: Member) -> Member:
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
        element = member.element
        return replace(
            member,
            element=replace(element, settings=element.settings.under([Override(0, "", stated)])) if stated else element,
            shape=replace(shape, thickness=thickness, volume=shape.volume * thickness / shape.thickness),
            build_up=replace(old, unit_weight=weight / thickness, core_share=core / thickness, layers=layers),
        )

    return Size(words, given_to)


def footing_size(footing: Member, wider: float, deeper: float) -> Size:
    """Wider by the same on every side, and deeper below the same top."""

    def given_to(member: Member) -> Member:
        shape = member.shape
        outline = shape.footprint.buffer(wider / 2, join_style="mitre") if wider else shape.footprint
        volume = outline.area * (shape.volume / shape.footprint.area + deeper)
        return replace(member, shape=replace(shape, footprint=outline, z_min=shape.z_min - deeper, volume=volume))

    shape = footing.shape
    _, length, width = long_axis(shape.footprint)
    B, L, h = (f"{size / MM:.0f}" for size in (width + wider, length + wider, shape.z_max - shape.z_min + deeper))
    if shape.footprint.area < RECTANGULAR * length * width:
        plan = f"a footing {wider / 2 / MM:.0f} mm wider on every side" if wider else "a footing of the same plan"
    elif length <= LONGEST_PAD * width:
        plan = f"a pad of {B} x {L} mm"
    else:
        plan = f"a strip {B} mm wide and {L} mm long"
    return Size(f"{plan}, {h} mm deep", given_to)
