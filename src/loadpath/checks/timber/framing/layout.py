"""The joists or studs in a layer: those that are stated, those that are usual, or those that it would need."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import product

from loadpath.checks.record import Outcome, highest, not_checked
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.fire_times import rating_of
from loadpath.checks.timber.framing.wood import EC5, core_names, grade_of, is_guessed
from loadpath.checks.timber.service_class import service_class_of
from loadpath.model.conditions import OldNote
from loadpath.model.shapes import Plate, Wall
from loadpath.project import keys
from loadpath.recognise.materials.framing_names import size_in, spacing_in
from loadpath.rules.grades import TimberGrade
from loadpath.units import MM

DEEPEST_SAWN = 300 * MM
CLOSEST = 300 * MM
WIDER = (75 * MM,)
WIDER_IF_GUESSED = (75 * MM, 100 * MM, 150 * MM)
KEYS = "`framing_width_mm`, `framing_depth_mm`, `framing_spacing_mm`"
LINING = OldNote("fire", "Its fire resistance depends on its lining, and is not checked.", condition=True)


@dataclass(frozen=True, slots=True)
class Layout:
    b: float
    h: float
    s: float
    grade: TimberGrade
    service_class: int

    def __str__(self) -> str:
        return f"{self.b / MM:.0f} x {self.h / MM:.0f} mm at {self.s / MM:.0f} mm centres"


def check_layer(
    subject: Subject, shape: Plate | Wall, room: float, noun: str, check: Callable[[Layout], Outcome]
) -> Outcome:
    """Tries the likeliest layout, and then heavier ones in whatever is only assumed. `room` is the layer's depth."""
    grade, notes = grade_of(subject, subject.rules.vocabulary.materials["timber"].usual_grade)
    service_class, assumed = service_class_of(subject)
    minutes, rated = rating_of(subject)
    notes += assumed + rated + ((LINING,) if minutes else ())
    sizes, stated = _sizes(subject, room)
    layouts = [Layout(*size, grade, service_class) for size in sizes]
    likeliest = layouts[0]
    if likeliest.b > likeliest.s or likeliest.h > shape.thickness + MM:
        reason = f"Its {noun}s, {likeliest}, do not fit in it. Correct {KEYS}."
        return not_checked("timber.resistance", EC5, reason)
    first = check(likeliest)
    if stated:
        return first + Outcome(notes=(OldNote("framing", f"Its {noun}s are {likeliest}, as stated."), *notes))
    if not _holds(first):
        for layout in layouts[1:]:
            if _holds(outcome := check(layout), or_unchecked=highest(first) > 1 and layout is layouts[-1]):
                text = f"It needs {noun}s of {layout} or their equal; {likeliest} would not do ({KEYS})."
                return outcome + Outcome(notes=(OldNote("framing", text, condition=True), *notes))
    if highest(first) > 1 and is_guessed(subject.member):
        reason = (
            f"It is only assumed to be of timber, and no {noun}s that fit in it would carry its load. "
            "Set `material`, or model what holds it up."
        )
        return not_checked("timber.resistance", EC5, reason)
    text = f"Its {noun}s are not modelled, and are taken as {likeliest} ({KEYS})."
    if highest(first) > 1 and len(layouts) > 1:
        text += f" Even {layouts[-1]} would not do."
    return first + Outcome(notes=(OldNote("framing", text, condition=True), *notes))


def _holds(outcome: Outcome, or_unchecked: bool = False) -> bool:
    return highest(outcome) <= 1 and (or_unchecked or all(check.utilisation is not None for check in outcome.checks))


def _sizes(subject: Subject, room: float) -> tuple[list[tuple[float, float, float]], bool]:
    """Widths, depths and spacings from the lightest on, and whether all three are stated."""
    member, usual = subject.member, subject.rules.vocabulary.layers
    settings = member.settings
    names = [*core_names(member), member.element.type_name, member.element.name]
    named_b, named_h = size_in(names, room) or (0.0, 0.0)
    b = (settings[keys.FRAMING_WIDTH] or 0) * MM or named_b
    h = (settings[keys.FRAMING_DEPTH] or 0) * MM or named_h
    s = (settings[keys.FRAMING_SPACING] or 0) * MM or spacing_in(names)
    widths = [b] if b else [usual.framing_width_mm * MM, *(WIDER_IF_GUESSED if is_guessed(member) else WIDER)]
    depths = [h] if h else [min(room, DEEPEST_SAWN), room]
    spacings = [s] if s else [usual.framing_spacing_mm * MM, min(CLOSEST, usual.framing_spacing_mm * MM)]
    first, *others = dict.fromkeys(product(widths, depths, spacings))
    heavier = sorted((size for size in others if size[0] <= size[2]), key=lambda x: round(x[0] * x[1] ** 3 / x[2], 9))
    return [first, *heavier], bool(b and s and (h or (len(member.build_up.layers) > 1 and room <= DEEPEST_SAWN)))
