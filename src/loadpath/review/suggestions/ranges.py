"""The sizes to try for a member, in the order of preference."""

from collections.abc import Iterator
from functools import partial
from math import isclose, sqrt

from loadpath.model.building import Member
from loadpath.model.materials import TIMBER_BARS, Family, Material
from loadpath.model.profiles import Profile
from loadpath.model.sections import Form, Section, circle, profiled, rectangle
from loadpath.model.shapes import Bar, CurvedPlate, Plate, Wall
from loadpath.project import keys
from loadpath.recognise.materials.named import material_of
from loadpath.recognise.resizing import core_thickness
from loadpath.review.suggestions.sizes import Ladder, Range, Size, section_size, thickness_size
from loadpath.rules import Rules
from loadpath.rules.section_names import section_named
from loadpath.rules.stock import load_stock
from loadpath.units import MM

WIDEST_SAWN = 2.0  # times its present width; past that, glulam is the better buy
MOST_STEPS = 16
MOST_PLATE_STEPS = 6
BROAD_FLANGED = 0.7  # width over depth


def ranges_for(member: Member, rules: Rules, *, keep_width: bool, tips: bool) -> Iterator[Range]:
    """`tips` is true for a beam that fails by lateral buckling, and so needs width more than depth."""
    shape, family = member.shape, member.material.family
    if isinstance(shape, Bar):
        if family in TIMBER_BARS:
            yield from _timber(member, shape, rules, keep_width)
        elif family is Family.STEEL:
            yield [_steel(shape, rules, tips)]
        elif family in (Family.CONCRETE, Family.MASONRY):
            yield from _cast(shape)
    elif isinstance(shape, Plate | Wall) and not isinstance(shape, CurvedPlate):
        yield [_thicknesses(member, rules)]


def steps_above(size: float, step: int, count: int) -> range:
    """The next whole multiples of `step`, in mm."""
    first = (round(size / MM) // step + 1) * step
    return range(first, first + count * step, step)


def _is_square_post(bar: Bar) -> bool:
    return bar.upright and isclose(bar.section.b, bar.section.h, rel_tol=0.01)


def _rectangle(b: int, h: int, after: str = "", material: Material | None = None) -> Size:
    return section_size(f"{b} x {h} mm {after}".rstrip(), partial(rectangle, b * MM, h * MM), material)


def _timber(member: Member, bar: Bar, rules: Rules, keep_width: bool) -> Iterator[Range]:
    own = member.material
    b, h = round(bar.section.b / MM), round(bar.section.h / MM)
    products: list[Material | None] = [None]
    if own.family is not Family.GLULAM and not keep_width:
        known = next(each for each in rules.vocabulary.materials.values() if each.family is Family.GLULAM)
        products.append(material_of(known, rules.grades[known.usual_grade], rules))
    for other in products:
        material = other or own
        name = f"glulam {material.grade}" if other else material.grade
        stock = {int(width): depths for width, depths in load_stock().timber[material.family].items()}
        if b not in stock and (keep_width or (not other and b > max(stock))):
            stock[b] = stock[min(stock, key=lambda width: abs(width - b))]
        sizes = {
            width: [
                _rectangle(width, depth, name, other)
                for depth in stock[width]
                if depth >= (max(h, width) if bar.upright else h) and (other or (width, depth) != (b, h))
            ]
            for width in sorted(stock)
            if width == b or (width > b and not keep_width)
        }
        ladders = {width: ladder for width, ladder in sizes.items() if ladder}
        if _is_square_post(bar) and not keep_width:
            yield [[ladder[0] for width, ladder in ladders.items() if width > b or other]]
        is_sawn = material.family is Family.TIMBER
        yield [ladder for width, ladder in ladders.items() if not is_sawn or width <= WIDEST_SAWN * b]


def _steel(bar: Bar, rules: Rules, tips: bool) -> Ladder:
    """By weight, without those that are no stiffer than a lighter one."""
    section = bar.section

    def stiffness(profile: Profile) -> float:
        if bar.upright or section.turned:
            return profile.I_z
        return sqrt(profile.I_y * profile.I_z) if tips else profile.I_y

    ladder, least = [], stiffness(section.profile) if section.profile else min(section.I_y, section.I_z)
    for profile in sorted(_series_of(section, rules), key=lambda each: (each.A, each.name)):
        if stiffness(profile) > least * 1.001:
            ladder.append(section_size(profile.name, partial(profiled, profile, section.turned)))
            least = stiffness(profile)
    return ladder


def _series_of(section: Section, rules: Rules) -> list[Profile]:
    """Its own, or for a section that is in no table the series that is most like it."""
    catalogue = rules.catalogue
    if section.form in (Form.BOX, Form.TUBE):
        prefix = "CHS" if section.form is Form.TUBE else "SHS" if isclose(section.b, section.h) else "RHS"
        named = (section_named(f"{prefix} {size}", rules) for size in load_stock().hollow_sections[prefix])
        return [profile for profile in named if profile]
    if section.form not in (Form.I_SHAPE, Form.CHANNEL):
        return []
    drawn = section.profile or section
    like = "UPN" if section.form is Form.CHANNEL else "HEA" if drawn.b > BROAD_FLANGED * drawn.h else "IPE"
    prefix = section.name.split()[0] if section.name in catalogue.profiles else like
    return [profile for name, profile in catalogue.profiles.items() if name.split()[0] == prefix]


def _cast(bar: Bar) -> Iterator[Range]:
    section, step = bar.section, load_stock().concrete_step_mm
    widths, depths = (steps_above(size, step, MOST_STEPS) for size in (section.b, section.h))
    b, h = round(section.b / MM), round(section.h / MM)
    if section.form is Form.CIRCLE:
        yield [[section_size(f"a diameter of {d} mm", partial(circle, d * MM)) for d in depths]]
    elif section.form is Form.RECTANGLE and bar.upright:
        # The thinner side grows first, until the column is square.
        sides = steps_above(min(section.b, section.h), step, MOST_STEPS)
        yield [[_rectangle(max(b, side), max(h, side)) for side in sides]]
    elif section.form is Form.RECTANGLE:
        yield [[_rectangle(b, depth) for depth in depths]]
        yield [[_rectangle(width, depth) for depth in (h, *depths)] for width in widths[:4]]


def _thicknesses(member: Member, rules: Rules) -> Ladder:
    family, stock, now = member.material.family, load_stock(), core_thickness(member)
    if family is Family.CLT:
        panels = sorted((int(name.split()[0]), name, plies) for name, plies in rules.annex.clt.products.items())
        # Of the panels of one thickness, the last has the most layers.
        layups = {t: plies for t, _, plies in panels if t > round(now / MM)}
        return [
            thickness_size(f"CLT {t} mm thick, laid up {plies}", t * MM, {keys.LAYUP: plies})
            for t, plies in layups.items()
        ]
    if family is Family.TIMBER_FRAMING:
        stated = member.settings[keys.FRAMING_DEPTH] or min(round(now / MM), stock.thicknesses_mm[family][-1])
        noun = "studs" if isinstance(member.shape, Wall) else "joists"
        depths = (h for h in stock.thicknesses_mm[family] if h > stated)
        return [thickness_size(f"{noun} {h} mm deep", max(now, h * MM), {keys.FRAMING_DEPTH: h}) for h in depths]
    if family is Family.CONCRETE:
        sizes = list(steps_above(now, stock.concrete_step_mm, MOST_PLATE_STEPS))
    elif family is Family.HOLLOW_CORE:
        sizes = sorted({round(kind.depth_mm) for kind in rules.annex.hollow_core.types})
        # A supplier's figures hold for one depth only.
        settings = member.settings
        if (
            settings[keys.PLANK_DEPTH]
            or settings[keys.PLANK_LOADS]
            or settings[keys.PLANK_M_RD]
            or settings[keys.PLANK_V_RD]
        ):
            return []
    else:
        sizes = list(stock.thicknesses_mm.get(Family.TIMBER if family in TIMBER_BARS else family, ()))
    # The section names the whole build-up, which may be thicker than the size that is suggested for its core.
    is_layered = member.build_up.core_share < 1
    instead = f" in place of the {now / MM:.0f} mm that bear" * is_layered
    return [thickness_size(f"{t} mm of {member.material.name}{instead}", t * MM) for t in sizes if t > round(now / MM)]
