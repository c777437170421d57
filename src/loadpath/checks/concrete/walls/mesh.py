"""The reinforcement of a whole wall: what is stated is checked, and the rest is chosen. EN 1992-1-1 9.6."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from loadpath.checks.concrete.properties import EC2, length_mm
from loadpath.checks.concrete.reinforcement import MESH_DIAMETERS, Spaced, parse_spaced, spaced_options
from loadpath.checks.concrete.walls.core import Core
from loadpath.checks.concrete.walls.demand import Demand
from loadpath.checks.concrete.walls.reinforced import Mesh, check_sideways, check_upright
from loadpath.checks.record import Outcome, Term, compared, governing, highest
from loadpath.eurocode.en1992 import walls
from loadpath.model.conditions import Note, OldNote
from loadpath.project import keys
from loadpath.units import MM, MM2

TWO_LAYERS_FROM = 0.1395
BAR_TO_THICKNESS = 1 / 8  # thicker bars leave no room to cast the wall
LINKS = OldNote("reinforcement", "With over 2 % of vertical steel it needs links as a column does (9.6.4).", True)


@dataclass(frozen=True, slots=True)
class Given:
    """Of one direction. The standard property set has a pitch, and no diameter."""

    bars: Spaced | None
    pitch: float | None

    def options(self, h: float, greatest_spacing: float) -> list[Spaced]:
        sizes = [size for size in MESH_DIAMETERS if size <= max(BAR_TO_THICKNESS * h, MESH_DIAMETERS[1]) + 1e-9]
        if self.bars:
            return [self.bars]
        if self.pitch:
            return [Spaced(size, self.pitch) for size in sizes]
        return spaced_options(max(greatest_spacing, 100 * MM), sizes)


def given(core: Core) -> tuple[Given, Given]:
    element = core.subject.member.element

    def one(text: str | None, name: str) -> Given:
        pitch = length_mm(element.properties.get(name), 50, 499)
        return Given(parse_spaced(text), pitch * MM if pitch else None)

    said = element.settings
    return one(said[keys.VERTICAL_BARS], "VerticalBarPitch"), one(said[keys.HORIZONTAL_BARS], "HorizontalBarPitch")


def check_reinforced(core: Core, panels: Sequence[Sequence[Demand]]) -> Outcome:
    """One mesh for the wall. Each panel spans upright, unless only another way holds."""
    upright = _designed(core, [ways[0] for ways in panels])
    if highest(upright) <= 1:
        return upright
    others = (
        _designed(core, [ways[min(k, len(ways) - 1)] for ways in panels]) for k in range(1, max(map(len, panels)))
    )
    return min((upright, *others), key=highest)


def _designed(core: Core, demands: Sequence[Demand]) -> Outcome:
    vertical, horizontal = given(core)
    layers, limits = _layers(core), core.subject.rules.annex.concrete_walls
    most = core.subject.rules.annex.concrete.rho_max * core.h / layers
    ups = vertical.options(core.h, walls.greatest_vertical_spacing(core.h))
    ups = _between(ups, limits.rho_v_min * core.h / layers, most)
    alongs = horizontal.options(core.h, walls.GREATEST_HORIZONTAL_SPACING)

    def meshed(up: Spaced) -> Mesh:
        least = max(limits.rho_h_min * core.h / layers, limits.horizontal_share * up.area)
        options = _between(alongs, least, most)
        along = _lightest(options, lambda bars: _all(check_sideways, core, demands, Mesh(up, bars, layers)))
        return Mesh(up, along, layers)

    mesh = meshed(_lightest(ups, lambda bars: _all(check_upright, core, demands, meshed(bars))))
    checks = [_all(check, core, demands, mesh) for check in (check_upright, check_sideways)]
    outcome = governing([*checks, *_detailing(core, mesh, vertical, horizontal)])
    notes = [note for demand in demands for note in demand.notes]
    if not (vertical.bars and horizontal.bars):
        notes.append(_needed(mesh, highest(outcome) <= 1))
    if mesh.A_sv > walls.RHO_NEEDS_LINKS * core.h:
        notes.append(LINKS)
    return replace(outcome, notes=(*core.steel_notes, *notes))


def _all(check: Callable[[Core, Demand, Mesh], Outcome], core: Core, demands: Sequence[Demand], mesh: Mesh) -> Outcome:
    return governing(check(core, demand, mesh) for demand in demands)


def _layers(core: Core) -> int:
    element = core.subject.member.element
    modelled = {"SINGLE": 1, "DOUBLE": 2}.get(element.properties.get("BarAllocationType", "").upper())
    return element.settings[keys.BAR_LAYERS] or modelled or (2 if core.h > TWO_LAYERS_FROM else 1)


def _between(options: list[Spaced], least: float, most: float) -> list[Spaced]:
    return [each for each in options if least <= each.area <= most] or options[-1:]


def _lightest(options: list[Spaced], check: Callable[[Spaced], Outcome]) -> Spaced:
    """The heaviest if none holds."""
    if len(options) == 1 or highest(check(options[0])) <= 1:
        return options[0]
    return options[bisect_left(options, True, 1, len(options) - 1, key=lambda bars: highest(check(bars)) <= 1)]


def _needed(mesh: Mesh, holds: bool) -> Note:
    place = "at each face" if mesh.layers == 2 else "in its middle"
    bars = (
        f"{mesh.vertical} vertically ({mesh.vertical.area / MM2:.0f} mm2/m) and {mesh.horizontal} horizontally {place}"
    )
    text = f"It needs {bars}." if holds else f"No reinforcement that fits is enough. It is shown with {bars}."
    return OldNote("reinforcement", f"{text} `vertical_bars` and `horizontal_bars` state what it has.", condition=True)


def _detailing(core: Core, mesh: Mesh, vertical: Given, horizontal: Given) -> list[Outcome]:
    """What was chosen here meets these by design, so they are listed only for what is stated or broken."""
    annex, h, concrete = core.subject.rules.annex, core.h, core.concrete
    limits, up, along = annex.concrete_walls, mesh.vertical, mesh.horizontal
    A_sv: Term = ("A_s,v", mesh.A_sv, "mm2")
    least_along = max(limits.rho_h_min * h, limits.horizontal_share * mesh.A_sv)
    cover = concrete.cover if mesh.layers == 2 else max((h - up.diameter) / 2 - along.diameter, MM)
    rows: list[tuple[str, str, Term, Term, object]] = [
        ("least_steel", "9.6", ("A_s,vmin", limits.rho_v_min * h, "mm2"), A_sv, vertical.bars),
        (
            "least_steel",
            "9.6",
            ("A_s,hmin", least_along, "mm2"),
            ("A_s,h", mesh.layers * along.area, "mm2"),
            horizontal.bars,
        ),
        ("greatest_steel", "9.6", A_sv, ("A_s,vmax", annex.concrete.rho_max * h, "mm2"), vertical.bars),
        (
            "bar_spacing",
            "9.6",
            ("s_v", up.spacing, "mm"),
            ("s_v,max", walls.greatest_vertical_spacing(h), "mm"),
            vertical.bars or vertical.pitch,
        ),
        (
            "bar_spacing",
            "9.6",
            ("s_h", along.spacing, "mm"),
            ("s_h,max", walls.GREATEST_HORIZONTAL_SPACING, "mm"),
            horizontal.bars or horizontal.pitch,
        ),
    ]
    if concrete.cover_stated or mesh.layers == 1:
        needed = concrete.cover_needed(along.diameter)
        rows.append(("cover", "4.4.1", ("c_nom", needed, "mm"), ("c", cover, "mm"), concrete.cover_stated))
    return [
        compared(
            f"concrete.wall_{name}", f"{EC2} {clause}", "", f"{a[0]} <= {b[0]}", _tidy(a), _tidy(b), [("h_w", h, "mm")]
        )
        for name, clause, a, b, stated in rows
        if stated or a[1] > b[1] + 1e-9
    ]


def _tidy(term: Term) -> Term:
    """A limit that is met exactly must not fail on rounding."""
    return term[0], round(term[1], 9), term[2]
