"""A member in another size. Its axis and its bearings stay where they are."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from loadpath.checks.ground.bases import LONGEST_PAD
from loadpath.model.building import Member
from loadpath.model.materials import Material
from loadpath.model.plan import long_axis
from loadpath.model.sections import Section
from loadpath.model.shapes import Bar
from loadpath.project.file import Override, Stated
from loadpath.recognise.resizing import RECTANGULAR, with_core_thickness, with_footing_body
from loadpath.records import record
from loadpath.units import MM


@record()
class Size:
    words: str
    """What follows "Use"."""
    given_to: Callable[[Member], Member]
    """It must pickle."""
    thickness: float = 0.0
    """Of the core of a plate or a wall."""


Ladder = Sequence[Size]
"""From the smallest to the largest."""
Range = Sequence[Ladder]
"""One ladder for each width, from the narrowest."""


def section_size(words: str, section: Callable[[], Section], material: Material | None = None) -> Size:
    return Size(words, partial(_with_section, section, material))


def _with_section(section: Callable[[], Section], material: Material | None, member: Member) -> Member:
    bar, build_up, new = member.shape, member.build_up, section()
    assert isinstance(bar, Bar)
    if material:
        build_up = replace(build_up, core=material, unit_weight=material.unit_weight, layers=())
    elif abs(bar.section.outline.area / bar.section.A - 1) > 0.05:
        # Its unit weight made up for a body that is not drawn in its true section.
        build_up = replace(build_up, unit_weight=build_up.unit_weight * bar.volume / bar.length / bar.section.A)
    shape = replace(bar, section=new, volume=new.A * bar.length, prismatic=True, elevation=None, weakenings=())
    return replace(member, shape=shape, build_up=build_up)


def thickness_size(words: str, core: float, stated: Stated | None = None) -> Size:
    """`stated` is set as if by an override."""
    return Size(words, partial(_with_thickness, core, stated), core)


def _with_thickness(core: float, stated: Stated | None, member: Member) -> Member:
    new, element = with_core_thickness(member, core), member.element
    settings = element.settings.under([Override(0, "", stated)]) if stated else None
    return replace(new, element=replace(element, settings=settings)) if settings else new


def _enlarged(wider: float, deeper: float, footing: Member) -> Member:
    outline = footing.shape.footprint
    return with_footing_body(footing, outline.buffer(wider / 2, join_style="mitre") if wider else outline, deeper)


def footing_size(footing: Member, wider: float, deeper: float) -> Size:
    """Wider by the same on every side, and deeper below the same top."""

    shape = footing.shape
    _, length, width = long_axis(shape.footprint)
    B, L, h = (f"{size / MM:.0f}" for size in (width + wider, length + wider, shape.z_max - shape.z_min + deeper))
    if shape.footprint.area < RECTANGULAR * length * width:
        plan = f"a footing {wider / 2 / MM:.0f} mm wider on every side" if wider else "a footing of the same plan"
    elif length <= LONGEST_PAD * width:
        plan = f"a pad of {B} x {L} mm"
    else:
        plan = f"a strip {B} mm wide and {L} mm long"
    return Size(f"{plan}, {h} mm deep", partial(_enlarged, wider, deeper))
