"""The joists or studs in a layer: those that are stated, those that are usual, or those that it would need."""

from collections.abc import Callable, Hashable
from itertools import product
from typing import Any

from loadpath.checks.common.fire_times import rating_of
from loadpath.checks.record import Outcome, holds
from loadpath.checks.registry import TIMBER_UNCHECKED
from loadpath.checks.subject import Subject
from loadpath.checks.timber.framing.wood import core_names, grade_of, is_guessed
from loadpath.checks.timber.service_class import service_class_of
from loadpath.model.conditions import Answers, Assumption, Need, Notes, Question, Requirement
from loadpath.model.shapes import Plate, Wall
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.recognise.materials.framing_names import size_in, spacing_in
from loadpath.records import record
from loadpath.rules.grades import TimberGrade
from loadpath.units import MM

DEEPEST_SAWN = 300 * MM
CLOSEST = 300 * MM
WIDER = (75 * MM,)
WIDER_IF_GUESSED = (75 * MM, 100 * MM, 150 * MM)


@record(eq=True)
class FramingLayout:
    b: float
    h: float
    s: float
    grade: TimberGrade
    service_class: int

    @property
    def answers(self) -> dict[Key[Any], Hashable]:
        sizes = {keys.FRAMING_WIDTH: self.b, keys.FRAMING_DEPTH: self.h, keys.FRAMING_SPACING: self.s}
        return {key: round(size / MM, 1) for key, size in sizes.items()}

    def __str__(self) -> str:
        return f"{self.b / MM:.0f} x {self.h / MM:.0f} mm at {self.s / MM:.0f} mm centres"


@record(kw_only=True)
class LayerFraming:
    """What the joists or studs in a layer could be."""

    noun: str
    layouts: tuple[FramingLayout, ...]
    """The likeliest, and then heavier ones in whatever is only assumed."""
    unknown: tuple[Key[Any], ...]
    """The sizes that neither the project file nor the model gives."""
    thickness: float
    """Of the whole build-up."""
    is_guessed: bool
    notes: Notes
    """They hold only if a layout is checked."""


def framing_of(subject: Subject, shape: Plate | Wall, room: float, noun: str) -> LayerFraming:
    """`room` is the layer's depth."""
    grade, notes = grade_of(subject)
    service_class, assumed = service_class_of(subject)
    minutes, rated = rating_of(subject)
    notes += assumed + rated
    if minutes:
        wording = "Its fire resistance of {value} minutes depends on its lining, and is not checked."
        notes += (Requirement(Need.FIRE_PROTECTION, wording, minutes, "min"),)
    sizes, unknown = _sizes(subject, room)
    return LayerFraming(
        noun=noun,
        layouts=tuple(FramingLayout(*size, grade, service_class) for size in sizes),
        unknown=unknown,
        thickness=shape.thickness,
        is_guessed=is_guessed(subject.member),
        notes=notes,
    )


def _sizes(subject: Subject, room: float) -> tuple[list[tuple[float, float, float]], tuple[Key[Any], ...]]:
    """Widths, depths and spacings from the lightest on, and which of the three are not known."""
    member, usual, settings = subject.member, subject.rules.vocabulary.layers, subject.settings
    names = [*core_names(member), member.element.type_name, member.element.name]
    b, h = size_in(names, room) or (0.0, 0.0)
    if not h and len(member.build_up.layers) > 1 and room <= DEEPEST_SAWN:
        h = room
    s = spacing_in(names) or 0.0
    width = settings.resolve(keys.FRAMING_WIDTH, model=b / MM or None, assumed=usual.framing_width_mm)
    depth = settings.resolve(keys.FRAMING_DEPTH, model=h / MM or None, assumed=min(room, DEEPEST_SAWN) / MM)
    spacing = settings.resolve(keys.FRAMING_SPACING, model=s / MM or None, assumed=usual.framing_spacing_mm)
    b, h, s = width.value * MM, depth.value * MM, spacing.value * MM
    widths = [b, *(WIDER_IF_GUESSED if is_guessed(member) else WIDER)] if width.is_assumed else [b]
    depths = [h, room] if depth.is_assumed and room > DEEPEST_SAWN else [h]
    spacings = [s, min(CLOSEST, s)] if spacing.is_assumed else [s]
    first, *others = dict.fromkeys(product(widths, depths, spacings))
    heavier = sorted((size for size in others if size[0] <= size[2]), key=lambda x: round(x[0] * x[1] ** 3 / x[2], 9))
    return [first, *heavier], tuple(each.key for each in (width, depth, spacing) if each.is_assumed)


def check_framing(framing: LayerFraming, check: Callable[[FramingLayout], Outcome]) -> Outcome:
    """With the first layout that holds, or else the likeliest."""
    noun, (likeliest, *heavier) = framing.noun, framing.layouts

    def noted(outcome: Outcome, taken: FramingLayout, wording: str, **facts: object) -> Outcome:
        note = on_keys(taken.answers, framing.unknown, wording, noun=noun, layout=taken, **facts)
        return outcome.noting(note, *framing.notes)

    if likeliest.b > likeliest.s or likeliest.h > framing.thickness + MM:
        named = ", ".join(f"`{key.name}`" for key in likeliest.answers)
        return TIMBER_UNCHECKED.not_run(f"Its {noun}s, {likeliest}, do not fit in it. Correct {named}.")
    first = check(likeliest)
    if not framing.unknown:
        return noted(first, likeliest, "Its {noun}s are {layout}, as stated.")
    if not _is_shown_to_hold(first):
        for layout in heavier:
            outcome = check(layout)
            if _is_shown_to_hold(outcome) or (layout is heavier[-1] and holds(outcome) and not holds(first)):
                wording = "It needs {noun}s of {layout} or their equal; {too_light} would not do."
                return noted(outcome, layout, wording, too_light=likeliest)
    if not holds(first) and framing.is_guessed:
        return TIMBER_UNCHECKED.not_run(
            f"It is only assumed to be of timber, and no {noun}s that fit in it would carry its load. "
            "Set `material`, or model what holds it up."
        )
    if not holds(first) and heavier:
        wording = "Its {noun}s are not modelled, and are taken as {layout}. Even {heaviest} would not do."
        return noted(first, likeliest, wording, heaviest=heavier[-1])
    return noted(first, likeliest, "Its {noun}s are not modelled, and are taken as {layout}.")


def _is_shown_to_hold(outcome: Outcome) -> bool:
    return holds(outcome) and all(check.utilisation is not None for check in outcome.checks)


def on_keys(taken: Answers, unknown: tuple[Key[Any], ...], wording: str, **facts: object) -> Assumption:
    """One question for all the keys that are unknown. With none, it is no condition and names them all."""
    first, *others = unknown or taken
    kind = Question if unknown else Assumption
    return kind(first, taken[first], wording, {key: taken[key] for key in others}, **facts)
