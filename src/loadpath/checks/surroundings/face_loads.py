"""The load on the face of a wall panel, as moments and shears per metre.

Each force is a size with one entry a `Case`. Add it to the moment of the vertical load whichever way is worse.
"""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.checks.combinations import Combinations
from loadpath.checks.record import Term
from loadpath.checks.subject import Subject
from loadpath.loads.earth import Retained, earth_pressure, retained_by
from loadpath.loads.wind.walls import FaceWind, face_wind, loaded_length, loaded_stretch
from loadpath.model.actions import CASES, WIND_CASES
from loadpath.model.conditions import Need, Note, Notes, Requirement
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel

SLICES = 200
STRIP = 1.0  # the height over which the pressure on a level strip is averaged
STUB = 0.5  # of the height: the longest end that its cross wall can hold out
LEAST_SHARE = 0.05
PROPPED = Note("The floors at its top and foot are taken to prop it before the fill is placed.")
FIXED = Requirement(Need.FIXING, "No floor props its top, so its foot must be fixed against turning and sliding.")


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Way:
    """One way for the panel to carry the whole load. It is enough that one of them holds."""

    name: str
    share: float
    """The part of the load that goes sideways to the cross walls."""
    M: Floats
    """The greatest in an upright strip: in the span, or at the foot of a panel whose top is free."""
    V: Floats
    """At the foot."""
    M_along: Floats
    """In a level strip, as a simple span between cross walls."""
    V_along: Floats


@dataclass(frozen=True, eq=False, slots=True)
class Paired:
    """Combinations with one set of factors for the vertical forces, and another for those of a `Way`."""

    labels: tuple[str, ...]
    vertical: Floats
    lateral: Floats


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Lateral:
    ways: tuple[Way, ...]
    """Spanning upright comes first. Between cross walls, two ways and then sideways follow."""
    height: float
    bay: float | None
    """The longest span between cross walls; None if an end is free and no stub."""
    cantilever: bool
    labels: tuple[str, ...]
    factors: Floats
    """The ultimate combinations of the earth alone that can govern."""
    values: tuple[Term, ...]
    notes: Notes

    def paired_with(self, vertical: Combinations) -> Paired:
        """Every one with every one, so that the full earth pressure also meets the least weight.

        Wind keeps the factor that it has in `vertical`, which must be built with the cases of the ways.
        """
        labels = tuple(" + ".join(filter(None, (down, across))) for down in vertical.labels for across in self.labels)
        down = np.repeat(vertical.factors, len(self.labels), axis=0)
        across = np.tile(self.factors, (len(vertical.labels), 1))
        across[:, WIND_CASES] = down[:, WIND_CASES]
        return Paired(labels, down, across)

    @property
    def wind_effects(self) -> Floats:
        return np.asarray(self.ways[0].M * np.isin(np.arange(CASES), WIND_CASES))


def earth_on(subject: Subject, wall: Wall, panel: Panel) -> Retained | None:
    return retained_by(subject.building, subject.run.neighbours, subject.settings, wall, panel)


def wind_on(subject: Subject, wall: Wall, panel: Panel) -> FaceWind | None:
    wind = subject.run.wind
    return face_wind(wind, subject.member, wall, subject.carried.wall, panel) if wind else None


def timber_deflection_limit(subject: Subject) -> float | None:
    """Span over deflection: the annex's for a secondary member, instantaneous if it has one."""
    limits = subject.rules.annex.timber.deflection.secondary
    return limits.inst_roof or limits.net_fin


def lateral_on(subject: Subject, panel: Panel, *, with_earth: bool = True, with_wind: bool = True) -> Lateral | None:
    """Earth and wind. None if neither presses on it."""
    wall = subject.member.shape
    if not isinstance(wall, Wall):
        return None
    retained = earth_on(subject, wall, panel) if with_earth else None
    wind = wind_on(subject, wall, panel) if with_wind else None
    if retained:
        foot, height = retained.foot, panel.z_top - retained.foot
    elif wind:
        foot, height = panel.z_bottom, wind.span
    else:
        return None
    bay, x = _bay(panel), (np.arange(SLICES) + 0.5) * height / SLICES
    p, labels, factors = np.zeros((CASES, SLICES)), tuple[str, ...](("",)), np.zeros((1, CASES))
    values: list[Term] = []
    notes: list[Note] = [] if panel.top_held else [FIXED]
    if retained:
        propped = panel.top_held or bay is not None
        pressure = earth_pressure(subject.settings, retained, foot + x, propped)
        p += pressure.p * _solid_share(wall, subject, panel, foot + x)
        labels, factors = _governing(subject.actions_on(p).ultimate)
        values += [
            *(("earth height", retained.top - retained.foot, "m"), ("K_0" if propped else "K_a", pressure.K, "")),
            *(("p_earth,k", pressure.at_foot, "kN/m2"), ("p_surcharge,k", pressure.of_surcharge, "kN/m2")),
        ]
        notes = [*pressure.notes, *(notes or [PROPPED])]
    if wind:
        p += np.outer(wind.p, foot + x > (retained.top if retained else subject.building.ground_level))
        values += wind.values
        notes += wind.notes
    widening = loaded_length(wall, subject.carried.wall, panel) / panel.length
    values += [("span up", height, "m"), ("loaded length / pier length", widening, "")]
    return Lateral(
        ways=_ways(p * widening, x, height, bay, panel.top_held),
        height=height,
        bay=bay,
        cantilever=not panel.top_held,
        labels=labels,
        factors=factors,
        values=(*values, *((("span along", bay, "m"),) if bay else ())),
        notes=tuple(notes),
    )


def bays_of(panel: Panel) -> list[tuple[float, float, int]]:
    """The start and end of each length between cross walls, and how many of its two edges are held."""
    edges = (panel.start, *panel.cross_walls, panel.end)
    held = (not panel.free_edges[0], *(True for _ in panel.cross_walls), not panel.free_edges[1])
    return [(a, b, sum(pair)) for (a, b), pair in zip(pairwise(edges), pairwise(held), strict=True)]


def _bay(panel: Panel) -> float | None:
    """A stub stands out from its cross wall, with the moment and shear of a span twice as long."""
    bays = bays_of(panel)
    if any(held == 0 or (held == 1 and b - a > STUB * panel.clear_height) for a, b, held in bays):
        return None
    return max((b - a) * 2 / held for a, b, held in bays)


def _ways(p: Floats, x: Floats, height: float, bay: float | None, propped: bool) -> tuple[Way, ...]:
    forces = p * height / SLICES
    if propped:
        influence = np.minimum.outer(x, x) * (height - np.maximum.outer(x, x)) / height
        moments = forces @ influence
        # The cases peak at different levels, and the sum of their peaks is on the safe side.
        M, V = moments.max(axis=1), forces @ (1 - x / height)
    else:
        M, V = forces @ x, forces.sum(axis=1)
    none = np.zeros(CASES)
    upright = Way(name="upright", share=0.0, M=M, V=V, M_along=none, V_along=none)
    if bay is None:
        return (upright,)
    strip = p[:, x < STRIP].mean(axis=1)
    strip[list(WIND_CASES)] = p[WIND_CASES, -1]
    # Crossing strips deflect alike: 5 / 384 for a simple span, 1 / 8 for a cantilever.
    softness = height**4 * (1.0 if propped else 384 / 40)
    elastic = softness / (softness + bay**4)

    def shared(name: str, k: float) -> Way:
        along = k * strip * bay
        return Way(name=name, share=k, M=(1 - k) * M, V=(1 - k) * V, M_along=along * bay / 8, V_along=along / 2)

    return (upright,) if elastic < LEAST_SHARE else (upright, shared("two ways", elastic), shared("sideways", 1.0))


def _governing(combinations: Combinations) -> tuple[tuple[str, ...], Floats]:
    factors = combinations.factors
    rows = [
        i for i, row in enumerate(factors) if not ((factors >= row).all(axis=1) & (factors > row).any(axis=1)).any()
    ]
    return tuple(combinations.labels[i].replace("G", "earth").replace("Q", "surcharge") for i in rows), factors[rows]


def _solid_share(wall: Wall, subject: Subject, panel: Panel, z: Floats) -> Floats:
    """At each level, the part of a pier's loaded length that is wall. Earth does not press on a window."""
    start, end = loaded_stretch(wall, subject.carried.wall, panel)
    if end - start <= panel.length + 1e-6:
        return np.ones(len(z))
    cuts = shapely.intersection(shapely.linestrings([[(start, level), (end, level)] for level in z]), wall.elevation)
    return np.asarray(np.maximum(shapely.length(cuts), panel.length) / (end - start))
