"""The size and spacing of joists or studs, as the names of a build-up give them."""

import re
from collections.abc import Iterable

from loadpath.units import MM

INCH = 25.4 * MM
SIZE = re.compile(r'(?<![\d.,])(\d{1,3})"? ?[x*\N{MULTIPLICATION SIGN}] ?(\d{1,3})(?!\d)', re.IGNORECASE)
CENTRES = r"c/c|c-c|cc|ctrs|crs|centres|h\.?o\.?h\.?|o\.?c\.?"
BEFORE = re.compile(rf"(?:(?<![^\W\d_])(?:k/k|kk|k|c|e ?=|{CENTRES})|@)[ .=]?(\d{{2,4}})(?!\d| ?x ?\d)", re.IGNORECASE)
AFTER = re.compile(rf'(?<![\d.,])(\d{{2,4}}) ?(?:mm|"|in)? ?(?:{CENTRES})(?![^\W\d_])', re.IGNORECASE)
INCH_SPACING = re.compile(r'@ ?(12|16|24)(?!\d)|(?<!\d)(12|16|24) ?(?:"|in)? ?o\.?c\b', re.IGNORECASE)
SPACINGS_MM = range(200, 1301)


def size_in(names: Iterable[str], depth: float) -> tuple[float, float] | None:
    """The first width and depth that fill most of a layer this deep. Others are battens, or a whole panel."""
    for name in names:
        for found in SIZE.findall(name):
            b, h = sorted(map(int, found))
            size = (_dressed(b), _dressed(h)) if 2 <= b <= 4 and h <= 16 else (b * MM, h * MM)
            if 30 * MM <= size[0] <= 200 * MM and 0.6 * depth <= size[1] <= depth + 5 * MM:
                return size[0], min(size[1], depth)
    return None


def spacing_in(names: Iterable[str]) -> float | None:
    """The widest that is named, as a closer one may be that of battens."""
    found = []
    for name in names:
        found += [int(n) * MM for n in BEFORE.findall(name) + AFTER.findall(name) if int(n) in SPACINGS_MM]
        found += [int(a or b) * INCH for a, b in INCH_SPACING.findall(name)]
    return max(found, default=None)


def _dressed(nominal: int) -> float:
    """North American timber is smaller than its name in inches."""
    return (nominal - (0.5 if nominal < 8 else 0.75)) * INCH
