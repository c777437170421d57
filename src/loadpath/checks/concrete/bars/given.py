"""The reinforcement that is stated for a beam or column, and how what is not stated is reported."""

from collections.abc import Sequence

from loadpath.checks.concrete.reinforcement import Bars, Spaced, parse_bars, parse_spaced, spaced_options
from loadpath.checks.record import Outcome, holds
from loadpath.model.conditions import Assumption, Need, Requirement
from loadpath.model.source import Element
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.records import record
from loadpath.units import MM, MM2

LINK_DIAMETERS = tuple(size * MM for size in (8, 10, 12, 16))


@record(eq=True, kw_only=True)
class GivenCage:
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


def given_cage(element: Element, as_column: bool) -> GivenCage:
    settings = element.settings
    return GivenCage(
        bottom=None if as_column else parse_bars(settings[keys.BOTTOM_BARS]),
        top=None if as_column else parse_bars(settings[keys.TOP_BARS]),
        column=parse_bars(settings[keys.COLUMN_BARS]) if as_column else None,
        links=parse_spaced(settings[keys.LINKS], legs=2),
        pitch=element.lengths.get("StirrupBarPitch") or element.lengths.get("HoopBarPitch"),
    )


@record(eq=True)
class ChosenBars:
    """Those that are not stated, with the key that would state them."""

    key: Key[str]
    bars: Bars | Spaced
    words: str
    A_s: float = 0.0
    """The area of main bars that is asked for."""


def chosen_links(links: Spaced) -> ChosenBars:
    return ChosenBars(keys.LINKS, links, f"links of {links}")


def reported(outcome: Outcome, chosen: Sequence[ChosenBars]) -> Outcome:
    """`outcome` is that with the chosen bars."""
    if not chosen:
        return outcome
    if not holds(outcome):
        wording = "No reinforcement was found that fits and meets every check."
        return outcome.noting(Assumption(chosen[0].key, None, wording, also={each.key: None for each in chosen}))
    A_s = max(each.A_s for each in chosen)
    need = Requirement(
        Need.REINFORCEMENT,
        "It needs {bars}, and is checked with those.",
        A_s / MM2 if A_s else None,
        "mm2" if A_s else "",
        {each.key: str(each.bars) for each in chosen},
        bars="; ".join(each.words for each in chosen),
    )
    return Outcome(outcome.checks, (need, *outcome.notes))
