"""Arrangements of reinforcement: reading them from text, and choosing a practical one for an area."""

from collections.abc import Sequence
from math import pi

from loadpath.eurocode.en1992.detailing import clear_spacing
from loadpath.project.values import COUNTED, SPACED
from loadpath.records import record
from loadpath.units import MM

MAIN_DIAMETERS = tuple(size * MM for size in (10, 12, 16, 20, 25, 32))
MESH_DIAMETERS = (8 * MM, *MAIN_DIAMETERS)
SPACINGS = tuple(size * MM for size in (400, 300, 250, 200, 175, 150, 125, 100, 75, 50))


@record(eq=True)
class Bars:
    count: int
    diameter: float

    @property
    def area(self) -> float:
        return self.count * pi * self.diameter**2 / 4

    def __str__(self) -> str:
        return f"{self.count} H{self.diameter / MM:.0f}"


@record(eq=True)
class Spaced:
    """Bars at even centres, or links."""

    diameter: float
    spacing: float
    legs: int = 1

    @property
    def area(self) -> float:
        """For each metre."""
        return self.legs * pi * self.diameter**2 / 4 / self.spacing

    def __str__(self) -> str:
        legs = f"{self.legs} legs " if self.legs > 1 else ""
        return f"{legs}H{self.diameter / MM:.0f} at {self.spacing / MM:.0f}"


def parse_bars(text: str | None) -> Bars | None:
    """From "3 H16"."""
    found = COUNTED.fullmatch(text or "")
    return Bars(int(found["count"]), int(found["diameter"]) * MM) if found else None


def parse_spaced(text: str | None, legs: int = 1) -> Spaced | None:
    """From "H10 at 200" or "4 legs H10 at 200"."""
    found = SPACED.fullmatch(text or "")
    if not found:
        return None
    return Spaced(int(found["diameter"]) * MM, int(found["spacing"]) * MM, int(found["legs"] or legs))


def bars_across(width: float, diameter: float) -> int:
    """How many lie side by side in the width inside the links, EN 1992-1-1 8.2."""
    gap = clear_spacing(diameter)
    return max(int((width + gap) / (diameter + gap) + 1e-6), 0)


def spaced_options(greatest_spacing: float, diameters: Sequence[float] = MESH_DIAMETERS, legs: int = 1) -> list[Spaced]:
    """The practical arrangements, lightest first. They are closer than 100 mm only where they have to be."""
    allowed = [spacing for spacing in SPACINGS if spacing <= greatest_spacing + 1e-9]
    spacings = [spacing for spacing in allowed if spacing > 99 * MM] or allowed[:1]
    options = (Spaced(size, s, legs) for size in diameters for s in spacings if s - size >= clear_spacing(size))
    return sorted(options, key=lambda option: (round(option.area, 9), -option.spacing))
