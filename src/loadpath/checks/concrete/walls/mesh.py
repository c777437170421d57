"""The reinforcement of a whole wall: what is stated is checked, and the rest is chosen. EN 1992-1-1 9.6."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace

from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.reinforcement import MESH_DIAMETERS, Spaced, parse_spaced, spaced_options
from loadpath.checks.concrete.walls.core import ReinforcedCore
from loadpath.checks.concrete.walls.demand import PanelDemand
from loadpath.checks.concrete.walls.reinforced import WallMesh, check_sideways, check_upright
from loadpath.checks.record import Outcome, Term, governing, highest, holds
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import walls
from loadpath.model.conditions import Need, Requirement
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM, MM2

TWO_LAYERS_FROM = 0.1395
BAR_TO_THICKNESS = 1 / 8  # thicker bars leave no room to cast the wall
LINKS = Requirement(Need.REINFORCEMENT, "With over 2 % of vertical steel it needs links as a column does (9.6.4).")

LEAST_STEEL, GREATEST_STEEL, BAR_SPACING = (
    register(
        id,
        f"{EC2} 9.6",
        "Walls, amount and spacing of steel",
        DemandKind.DETAILING,
        limits="Listed where bars are stated",
    )
    for id in ("concrete.wall_least_steel", "concrete.wall_greatest_steel", "concrete.wall_bar_spacing")
)
COVER = register(
    "concrete.wall_cover", f"{EC2} 4.4.1", "Walls, cover", DemandKind.DETAILING, limits="Listed where cover is stated"
)


@record(eq=True)
class KnownBars:
    """Of one direction. The standard property set has a pitch, and no diameter."""

    bars: Spaced | None
    pitch: float | None

    @property
    def is_known(self) -> bool:
        return bool(self.bars or self.pitch)

    def options(self, h: float, greatest_spacing: float) -> list[Spaced]:
        sizes = [size for size in MESH_DIAMETERS if size <= max(BAR_TO_THICKNESS * h, MESH_DIAMETERS[1]) + 1e-9]
        if self.bars:
            return [self.bars]
        if self.pitch:
            return [Spaced(size, self.pitch) for size in sizes]
        return spaced_options(max(greatest_spacing, 100 * MM), sizes)


@record(kw_only=True)
class Meshable:
    """A wall that may have a mesh, with what is known of it."""

    core: ReinforcedCore
    vertical: KnownBars
    horizontal: KnownBars
    layers: int


def known_bars(subject: Subject) -> tuple[KnownBars, KnownBars]:
    """The vertical ones and the horizontal."""

    def one(text: str | None, name: str) -> KnownBars:
        return KnownBars(parse_spaced(text), subject.member.element.lengths.get(name))

    said = subject.settings
    return one(said[keys.VERTICAL_BARS], "VerticalBarPitch"), one(said[keys.HORIZONTAL_BARS], "HorizontalBarPitch")


def usual_layers(h: float) -> int:
    return 2 if h > TWO_LAYERS_FROM else 1


def layers_of(subject: Subject, h: float) -> int:
    modelled = {"SINGLE": 1, "DOUBLE": 2}.get(subject.member.element.properties.get("BarAllocationType", "").upper())
    return subject.settings.resolve(keys.BAR_LAYERS, model=modelled, assumed=usual_layers(h)).value


def check_reinforced(wall: Meshable, panels: Sequence[Sequence[PanelDemand]]) -> Outcome:
    """One mesh for the wall. Each panel spans upright, unless only another way holds."""
    upright = _designed(wall, [ways[0] for ways in panels])
    if holds(upright):
        return upright
    others = (
        _designed(wall, [ways[min(k, len(ways) - 1)] for ways in panels]) for k in range(1, max(map(len, panels)))
    )
    return min((upright, *others), key=highest)


def _designed(wall: Meshable, demands: Sequence[PanelDemand]) -> Outcome:
    core, vertical, horizontal, layers = wall.core, wall.vertical, wall.horizontal, wall.layers
    limits, most = core.basis.annex.concrete_walls, core.basis.annex.concrete.rho_max * core.h / layers
    ups = vertical.options(core.h, walls.greatest_vertical_spacing(core.h))
    ups = _between(ups, limits.rho_v_min * core.h / layers, most)
    alongs = horizontal.options(core.h, walls.GREATEST_HORIZONTAL_SPACING)

    def meshed(up: Spaced) -> WallMesh:
        least = max(limits.rho_h_min * core.h / layers, limits.horizontal_share * up.area)
        options = _between(alongs, least, most)
        along = _lightest(options, lambda bars: _all(check_sideways, core, demands, WallMesh(up, bars, layers)))
        return WallMesh(up, along, layers)

    mesh = meshed(_lightest(ups, lambda bars: _all(check_upright, core, demands, meshed(bars))))
    checks = [_all(check, core, demands, mesh) for check in (check_upright, check_sideways)]
    outcome = governing([*checks, *_detailing(core, mesh, vertical, horizontal)])
    notes = [note for demand in demands for note in demand.notes]
    if not (vertical.bars and horizontal.bars):
        notes.append(_needed(mesh, holds(outcome)))
    if mesh.A_sv > walls.RHO_NEEDS_LINKS * core.h:
        notes.append(LINKS)
    return replace(outcome, notes=(*core.steel_notes, *notes))


def _all(
    check: Callable[[ReinforcedCore, PanelDemand, WallMesh], Outcome],
    core: ReinforcedCore,
    demands: Sequence[PanelDemand],
    mesh: WallMesh,
) -> Outcome:
    return governing(check(core, demand, mesh) for demand in demands)


def _between(options: list[Spaced], least: float, most: float) -> list[Spaced]:
    return [each for each in options if least <= each.area <= most] or options[-1:]


def _lightest(options: list[Spaced], check: Callable[[Spaced], Outcome]) -> Spaced:
    """The heaviest if none holds."""
    if len(options) == 1 or holds(check(options[0])):
        return options[0]
    return options[bisect_left(options, True, 1, len(options) - 1, key=lambda bars: holds(check(bars)))]


def _needed(mesh: WallMesh, is_enough: bool) -> Requirement:
    up, along = str(mesh.vertical), str(mesh.horizontal)
    if is_enough:
        wording = "It needs {vertical} vertically ({value:.0f} mm2/m) and {horizontal} horizontally {place}."
    else:
        wording = (
            "No reinforcement that fits is enough. "
            "It is shown with {vertical} vertically ({value:.0f} mm2/m) and {horizontal} horizontally {place}."
        )
    return Requirement(
        Need.REINFORCEMENT,
        wording,
        mesh.vertical.area / MM2,
        "mm2/m",
        {keys.VERTICAL_BARS: up, keys.HORIZONTAL_BARS: along},
        vertical=up,
        horizontal=along,
        place="at each face" if mesh.layers == 2 else "in its middle",
    )


def _detailing(core: ReinforcedCore, mesh: WallMesh, vertical: KnownBars, horizontal: KnownBars) -> list[Outcome]:
    """What was chosen here meets these by design, so they are listed only for what is stated or broken."""
    annex, h, concrete = core.basis.annex, core.h, core.concrete
    limits, up, along = annex.concrete_walls, mesh.vertical, mesh.horizontal
    A_sv: Term = ("A_s,v", mesh.A_sv, "mm2")
    least_along = max(limits.rho_h_min * h, limits.horizontal_share * mesh.A_sv)
    cover = concrete.cover if mesh.layers == 2 else max((h - up.diameter) / 2 - along.diameter, MM)
    A_sh: Term = ("A_s,h", mesh.layers * along.area, "mm2")
    s_v_max, s_h_max = walls.greatest_vertical_spacing(h), walls.GREATEST_HORIZONTAL_SPACING
    rows: list[tuple[CheckType, Term, Term, object]] = [
        (LEAST_STEEL, ("A_s,vmin", limits.rho_v_min * h, "mm2"), A_sv, vertical.bars),
        (LEAST_STEEL, ("A_s,hmin", least_along, "mm2"), A_sh, horizontal.bars),
        (GREATEST_STEEL, A_sv, ("A_s,vmax", annex.concrete.rho_max * h, "mm2"), vertical.bars),
        (BAR_SPACING, ("s_v", up.spacing, "mm"), ("s_v,max", s_v_max, "mm"), vertical.is_known),
        (BAR_SPACING, ("s_h", along.spacing, "mm"), ("s_h,max", s_h_max, "mm"), horizontal.is_known),
    ]
    if concrete.cover_stated or mesh.layers == 1:
        needed = concrete.cover_needed(along.diameter)
        rows.append((COVER, ("c_nom", needed, "mm"), ("c", cover, "mm"), concrete.cover_stated))
    return [
        entry.compared("", f"{a[0]} <= {b[0]}", _tidy(a), _tidy(b), [("h_w", h, "mm")])
        for entry, a, b, stated in rows
        if stated or a[1] > b[1] + 1e-9
    ]


def _tidy(term: Term) -> Term:
    """A limit that is met exactly must not fail on rounding."""
    return term[0], round(term[1], 9), term[2]
