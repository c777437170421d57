"""A value of an annex file that may be a table over one named variable, whose entries may be tables again."""

from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from math import inf, isfinite, log

from pydantic import PlainValidator

from loadpath.errors import InputError

OTHER = "other"
CURVES = ("linear", "power", "steps")
NAMES: Mapping[str, tuple[str, ...]] = {
    "roof": ("monopitch", "duopitch"),
    "floor": ("spreading", "ribbed"),
    "service_class": ("1", "2", "3"),
    "check": ("bending", "shear"),
    "leading": (*"ABCDEFGH", "snow", "wind"),
    "zone": (),
    "floor_class": (),
}
"""The variables that take a name. Where none is listed, the annex chooses the names and the project file states one."""


@dataclass(frozen=True, slots=True)
class Varying:
    usual: float
    """The value where the variable is not known."""
    by: str = ""
    points: tuple[tuple[float, float], ...] = ()
    curve: str = "linear"
    cases: tuple[tuple[str, "Varying"], ...] = ()

    def at(self, **variables: float | str | None) -> float:
        if not self.by:
            return self.usual
        if self.cases:
            return self._case(variables.get(self.by)).at(**variables)
        x = variables.get(self.by)
        return self.usual if x is None else self._on_curve(float(x))

    def turns_on(self, variable: str) -> bool:
        return self.by == variable or any(each.turns_on(variable) for _, each in self.cases)

    def _case(self, name: float | str | None) -> "Varying":
        cases = {key.casefold(): each for key, each in self.cases}
        if name is None or NAMES[self.by]:
            return cases.get(str(name).casefold()) or cases.get(OTHER) or self.cases[0][1]
        if str(name).casefold() not in cases:
            known = ", ".join(key for key, _ in self.cases if key != OTHER)
            raise InputError(f"{self.by.replace('_', ' ')} {name!r} is not in the annex, which has {known}")
        return cases[str(name).casefold()]

    def _on_curve(self, x: float) -> float:
        place = bisect_right(self.points, (x, inf))
        x_0, y_0 = self.points[max(place - 1, 0)]
        if place in (0, len(self.points)) or self.curve == "steps":
            return y_0
        x_1, y_1 = self.points[place]
        if self.curve == "power":
            return float(y_0 * (x / x_0) ** (log(y_1 / y_0) / log(x_1 / x_0)))
        return y_0 + (y_1 - y_0) * (x - x_0) / (x_1 - x_0)


def over(*variables: str, ge: float = 0.0, gt: float = -inf, le: float = inf) -> PlainValidator:
    """Reads a number, or a table over one of these variables."""

    def number(value: object) -> float:
        if not _is_number(value):
            raise ValueError(f"must be a number without quotes or unit, or a table by {' or '.join(variables)}")
        assert isinstance(value, int | float)
        for is_wrong, bound in (
            (value <= gt, f"more than {gt:g}"),
            (value < ge, f"at least {ge:g}"),
            (value > le, f"at most {le:g}"),
        ):
            if is_wrong:
                raise ValueError(f"must be {bound}, not {value}")
        return float(value)

    def read(value: object) -> Varying:
        if not isinstance(value, dict):
            return Varying(number(value))
        if (by := value.get("by")) not in variables:
            raise ValueError(f"by: must be {' or '.join(variables)}, not {by!r}")
        allowed = ("by", "cases") if by in NAMES else ("by", "points", "curve")
        if set(value) - set(allowed) or allowed[1] not in value:
            raise ValueError(f"a table by {by} has the keys {', '.join(allowed)}")
        if by in NAMES:
            cases = tuple((name, read(each)) for name, each in _named(value["cases"], NAMES[by]).items())
            return Varying(dict(cases).get(OTHER, cases[0][1]).usual, by, cases=cases)
        curve = value.get("curve", CURVES[0])
        points = tuple((x, number(y)) for x, y in _rising(value["points"]))
        if curve not in CURVES or (curve == "power" and min(map(min, points)) <= 0):
            raise ValueError(f"curve: must be one of {', '.join(CURVES)}, and a power needs points above 0")
        return Varying(points[0][1], by, points, curve)

    return PlainValidator(read)


def _is_number(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and isfinite(value)


def _named(cases: object, names: tuple[str, ...]) -> dict[str, object]:
    if not isinstance(cases, dict) or not cases:
        raise ValueError("cases: must be a table of names and values")
    if names and (set(cases) - {*names, OTHER} or (OTHER not in cases and len(cases) < len(names))):
        raise ValueError(f"cases: must have each of {', '.join(names)}, or some of them and {OTHER}")
    return cases


def _rising(points: object) -> list[tuple[float, object]]:
    pairs = points if isinstance(points, list) else []
    is_sound = all(isinstance(each, list) and len(each) == 2 and _is_number(each[0]) for each in pairs)
    if not pairs or not is_sound or any(a[0] >= b[0] for a, b in pairwise(pairs)):
        raise ValueError("points: must be pairs of the variable, which rises, and the value")
    return [(float(x), y) for x, y in pairs]
