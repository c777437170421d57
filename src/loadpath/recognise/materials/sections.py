"""The true section of a bar, from the project file, its names or its outline."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from loadpath.memo import per_run
from loadpath.model.conditions import Assumption, Note, Notes, Question
from loadpath.model.materials import BuildUp, Family
from loadpath.model.profiles import Profile
from loadpath.model.sections import SOLID_FORMS, Form, Section, circle, profiled, rectangle
from loadpath.model.shapes import Bar, Shape
from loadpath.model.source import Element
from loadpath.model.stand_ins import stand_in
from loadpath.project import keys
from loadpath.recognise.limits import STAND_IN_SLACK, THICKEST_LIKELY_SOLID, THICKEST_SOLID
from loadpath.recognise.materials.measured_profiles import Placed, measured
from loadpath.rules import Rules
from loadpath.rules.section_names import profiles_in, section_named
from loadpath.units import MM

ROUND_FORMS = (Form.CIRCLE, Form.TUBE)
NOT_A_BAR = Question(keys.SECTION, None, "The project file's section is not used, as the body is not a bar.")
OCTAGON = 1.06
"""The diameter through the corners of the coarsest round bar, over that of its area."""

Names = tuple[tuple[str, Profile], ...]
"""Each section that the element's names give, after the place where it stands."""


def with_true_section(element: Element, shape: Shape, build_up: BuildUp, rules: Rules) -> tuple[Shape, BuildUp, Notes]:
    """The body stays as drawn. Where the true section has another area, the unit weight makes up for it."""
    if not isinstance(shape, Bar):
        return shape, build_up, (NOT_A_BAR,) if element.settings.states(keys.SECTION) else ()
    stated = section_named(name, rules) if (name := element.settings[keys.SECTION]) else None
    is_steel = build_up.core.family is Family.STEEL
    if stated:
        section, notes = _as_stated(stated, shape, is_steel)
    elif is_steel:
        drawn = _unfaceted(shape, element)
        section, notes = _recognised(drawn, tuple(_names(element, rules)), rules, shape.prismatic)
    else:
        return shape, build_up, ()
    if section is shape.section:
        return shape, build_up, notes
    drawn_area = shape.section.A if shape.prismatic or not stated else shape.volume / shape.length
    weighed = replace(build_up, unit_weight=build_up.unit_weight * section.A / drawn_area)
    return replace(shape, section=replace(section, outline=shape.section.outline)), weighed, notes


def _as_stated(profile: Profile, bar: Bar, is_steel: bool) -> tuple[Section, Notes]:
    drawn = bar.section
    if profile.form is Form.RECTANGLE:
        b, h = sorted((profile.b, profile.h)) if bar.upright else (profile.b, profile.h)
        section = rectangle(b, h)
    else:
        placed = measured(drawn) or _filling(profile, drawn)
        section = _section(Placed(profile, placed is not None and placed.turned))
    side = ", on its side as drawn" if section.turned else ""
    notes: Notes = (Note(f"Its section is {section.name}{side}, as the project file says."),)
    if not is_steel and profile.form not in SOLID_FORMS:
        wording = "{section} is a steel section, but the bar is not of steel."
        notes += (Question(keys.MATERIAL, None, wording, section=profile.name),)
    return section, notes


def _section(placed: Placed) -> Section:
    profile = placed.profile
    return circle(profile.h) if profile.form is Form.CIRCLE else profiled(profile, placed.turned)


def _unfaceted(bar: Bar, element: Element) -> Section:
    """Steel is not rolled to a polygon, so a round bar is the circle through its corners."""
    if bar.section.form is not Form.CIRCLE or element.mesh is None:
        return bar.section
    offsets = (element.mesh.vertices - bar.start) @ np.array([bar.across, bar.up]).T
    d = round(2 * float(np.linalg.norm(offsets, axis=1).max()), 4)
    return circle(d) if bar.prismatic and 1.02 < d / bar.section.h < OCTAGON else bar.section


def _names(element: Element, rules: Rules) -> Iterator[tuple[str, Profile]]:
    texts = {"profile name": element.profile_name, "type name": element.type_name, "name": element.name}
    texts |= {f"property {name}": text for name, text in element.properties.items() if _tells_section(name, rules)}
    for place, text in texts.items():
        for profile in profiles_in(text, rules):
            if profile.form is not Form.RECTANGLE:
                yield place, profile


@per_run(4096)
def _tells_section(name: str, rules: Rules) -> bool:
    return rules.vocabulary.mentions(name, rules.vocabulary.clues.section_properties)


@per_run(4096)
def _recognised(drawn: Section, names: Names, rules: Rules, prismatic: bool) -> tuple[Section, Notes]:
    if drawn.form in SOLID_FORMS:
        return _drawn_solid(drawn, names)
    placed = measured(drawn)
    if placed is None:
        return drawn, _disbelieved(names, drawn) if prismatic else ()
    for place, profile in names:
        if _misfit(profile, placed.profile) <= 2:
            note = Assumption(
                keys.SECTION, profile.name, "Its section is {assumed}, by its {place} and its outline.", place=place
            )
            return profiled(profile, placed.turned), (note,)
    nearest = min(rules.catalogue.profiles.values(), key=lambda profile: round(_misfit(profile, placed.profile), 3))
    if _misfit(nearest, placed.profile) <= 1:
        section, how = profiled(nearest, placed.turned), "which its outline fits"
    else:
        section, how = _section(placed), "as measured from its outline"
    note = Assumption(keys.SECTION, section.name, "Its section is taken as {assumed}, {how}.", how=how)
    return section, (note, *_disbelieved(names, section))


def _misfit(profile: Profile, drawn: Profile) -> float:
    """The largest difference in a dimension, in tolerances."""
    if profile.form is not drawn.form:
        return float("inf")
    overall = max(abs(profile.h - drawn.h), abs(profile.b - drawn.b)) / (1 * MM)
    walls = ((profile.t_w, drawn.t_w), (profile.t_f, drawn.t_f))
    return max(overall, *(abs(true - found) / max(0.11 * MM, 0.02 * true) for true, found in walls))


def _drawn_solid(drawn: Section, names: Names) -> tuple[Section, Notes]:
    """The lightest of the named sections that the solid can stand for."""
    fitting = [(place, placed) for place, profile in names if (placed := _filling(profile, drawn))]
    if fitting:
        place, placed = min(fitting, key=lambda pair: pair[1].profile.A)
        profile = placed.profile
        if profile.form is drawn.form:
            return (_section(placed) if 1 <= profile.h / drawn.h < OCTAGON else drawn), ()
        text = "It is drawn solid ({drawn}); the properties and weight are those of {assumed}, its {place}"
        unsure = profile.form in (Form.I_SHAPE, Form.CHANNEL) and abs(drawn.b - drawn.h) < 1 * MM
        text += ", with the web taken along its depth." if unsure else "."
        note = (Question if unsure else Assumption)(keys.SECTION, profile.name, text, drawn=drawn.name, place=place)
        return _section(placed), (note,)
    if min(drawn.b, drawn.h) > THICKEST_SOLID:
        short, long = sorted((drawn.b, drawn.h))
        section = profiled(stand_in(short, long, drawn.form is Form.CIRCLE), drawn.b > drawn.h)
        text = "Solid steel of {drawn} is not likely, so it is weighed and checked as an {used}."
        return section, (
            Question(keys.SECTION, None, text, drawn=drawn.name, used=section.name),
            *_disbelieved(names, drawn),
        )
    notes = _disbelieved(names, drawn)
    if not notes and min(drawn.b, drawn.h) > THICKEST_LIKELY_SOLID:
        text = "It is taken as solid steel of {assumed}, as drawn, though it may stand for a profile."
        notes = (Question(keys.SECTION, drawn.name, text),)
    return drawn, notes


def _filling(profile: Profile, drawn: Section) -> Placed | None:
    """The profile, turned so as to fill the bounds of the drawn section, if it does."""
    if drawn.form is Form.CIRCLE and profile.form not in ROUND_FORMS:
        return None

    def gap(turned: bool) -> float:
        b, h = (drawn.h, drawn.b) if turned else (drawn.b, drawn.h)
        return round(max(abs(b - profile.b) / max(b, profile.b), abs(h - profile.h) / max(h, profile.h)), 2)

    turned = min((False, True), key=gap)
    return Placed(profile, turned) if gap(turned) <= STAND_IN_SLACK else None


def _disbelieved(names: Names, used: Section) -> Notes:
    """R60 or D12 is as likely a rating or a mark as a round bar, so it contradicts nothing."""
    for place, profile in names:
        if profile.form not in SOLID_FORMS:
            text = "Its {place} says {named}, but it is drawn as {assumed}, which is used."
            return (Question(keys.SECTION, used.name, text, place=place, named=profile.name),)
    return ()
