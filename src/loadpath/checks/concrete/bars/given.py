"""The reinforcement that is stated for a beam or column, and how what is not stated is reported."""

from collections.abc import Mapping
from dataclasses import dataclass

from loadpath.checks.concrete.properties import EC2, Concrete, length_mm
from loadpath.checks.concrete.reinforcement import Bars, Spaced, parse_bars, parse_spaced, spaced_options
from loadpath.checks.record import Outcome, compared, fails, highest
from loadpath.model.conditions import OldNote
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.units import MM

LINK_DIAMETERS = tuple(size * MM for size in (8, 10, 12, 16))
DETAILING = "detailing"
"""In place of a combination."""


@dataclass(frozen=True, slots=True)
class Given:
    bottom: Bars | None
    top: Bars | None
    column: Bars | None
    links: Spaced | None
    pitch: float | None
    """Of the links. The standard property sets give it without a diameter."""

    @property
    def link_diameters(self) -> tuple[float, ...]:
        return (self.links.diameter,) if self.links else LINK_DIAMETERS

    def link_options(self, diameter: float, greatest_spacing: float, legs: int) -> list[Spaced]:
        """Lightest first, and never empty."""
        if self.links:
            return [self.links]
        if self.pitch:
            return [Spaced(diameter, self.pitch, legs)]
        return spaced_options(greatest_spacing, (diameter,), legs) or [Spaced(diameter, 50 * MM, legs)]


def given_for(element: Element) -> Given:
    own = element.settings
    pitches = (length_mm(element.properties.get(name), 50, 1000) for name in ("StirrupBarPitch", "HoopBarPitch"))
    pitch = next(filter(None, pitches), None)
    bottom, top, column = map(parse_bars, (own[keys.BOTTOM_BARS], own[keys.TOP_BARS], own[keys.COLUMN_BARS]))
    return Given(bottom, top, column, parse_spaced(own[keys.LINKS], legs=2), pitch * MM if pitch else None)


def rule(id: str, clause: str, formula: str, effect: float, limit: float, unit: str = "mm") -> Outcome:
    """A detailing rule, whose formula reads "effect <= limit"."""
    left, right = formula.split(" <= ")
    effect, limit = round(effect, 9), round(limit, 9)
    return compared(id, f"{EC2} {clause}", DETAILING, formula, (left, effect, unit), (right, limit, unit), ())


def cover_rule(concrete: Concrete, bar: float, link: float) -> Outcome:
    needed = max(concrete.cover_needed(link), concrete.cover_needed(bar) - link)
    return rule("concrete.cover", "4.4.1", "c_min + delta_c_dev <= c_nom", needed, concrete.cover)


def cover_to_links(concrete: Concrete, bar: float, link: float) -> float:
    """An assumed cover grows to what a thick bar needs for bond."""
    needed = max(concrete.cover_needed(link), concrete.cover_needed(bar) - link)
    return concrete.cover if concrete.cover_stated else max(concrete.cover, needed)


def broken(rules: Outcome) -> Outcome:
    """Bars that were chosen to meet a rule say nothing by meeting it."""
    return Outcome(tuple(check for check in rules.checks if fails(check)))


def reported(chosen: Outcome, greatest: Outcome, needed: Mapping[str, str]) -> Outcome:
    """`needed` has the bars that were chosen and not stated, by the key that states them."""
    if not needed:
        return chosen
    keys = ", ".join(f"`{key}`" for key in needed)
    if highest(chosen) > 1:
        text = f"No reinforcement was found that fits and meets every check. {keys} can state it."
        return chosen + Outcome(notes=(OldNote("reinforcement", text),))
    best = {check.id: check for check in greatest.checks}
    checks = (min(each, best.get(each.id, each), key=lambda check: check.utilisation or 0.0) for each in chosen.checks)
    text = (
        f"It needs {'; '.join(needed.values())}. The utilisation is the demand over what the most steel that fits "
        f"can give. State the real bars with {keys}."
    )
    return Outcome(tuple(checks), (OldNote("reinforcement", text, condition=True), *chosen.notes))
