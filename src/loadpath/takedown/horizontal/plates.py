"""What bracing adds to the forces in a floor that it is cast with, or that it stops on."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.graph.supports.standing import plan_lines
from loadpath.model.bearings import Bearing
from loadpath.model.plate_forces import PanelForces, PlateForces, Solved, StripForces

OVER_SUPPORT = 0.3
UNDER_A_POINT = 0.25
"""The moment in a two-way slab under a force on a patch a tenth of its span across, over that force."""


def swayed(plate: PlateForces, turned: Sequence[tuple[Floats, Floats]]) -> PlateForces:
    """With the moment of each column that sways, in a strip half a span wide and in the punching at it."""

    def solve() -> Solved:
        panels, punches = plate.panels, plate.punches
        if panels is not None:
            extra = np.zeros_like(panels.M_x.high)
            for point, M in turned:
                away, span = np.linalg.norm(panels.places - point[:2], axis=1), panels.span.clip(min=1.0)
                extra = np.maximum(extra, np.outer(M, (1 - 2 * away / span).clip(min=0) * 2 / span))
            panels = replace(panels, M_x=panels.M_x.widened(extra), M_y=panels.M_y.widened(extra))
        points = shapely.points(np.reshape([point[:2] for point, _ in turned], (-1, 2)))
        distances = np.asarray(shapely.distance(np.array([each.outline for each in punches], object)[:, None], points))
        moments = [[M for (_, M), a in zip(turned, row, strict=True) if a < 0.1] for row in distances.tolist()]
        punches = tuple(
            replace(p, M_sway=np.max(M, axis=0)) if M and p.is_support else p
            for p, M in zip(punches, moments, strict=True)
        )
        return Solved(strips=plate.strips, panels=panels, punches=punches, limits=plate.limits)

    return PlateForces(solve)


def pressed(plate: PlateForces, standing: Sequence[tuple[Floats, Floats]], seats: Sequence[Bearing]) -> PlateForces:
    """With the force, up or down, at each end of a bracing wall that stands clear of its supports."""
    lines = plan_lines(seats)
    clear = [(point, N, float(shapely.distance(shapely.Point(point), lines).min())) for point, N in standing]
    clear = [each for each in clear if each[2] > OVER_SUPPORT]

    def solve() -> Solved:
        strips = tuple(_pressed_strip(strip, clear) for strip in plate.strips)
        panels = plate.panels and _pressed_panels(plate.panels, clear)
        return Solved(strips=strips, panels=panels, punches=plate.punches, limits=plate.limits)

    return PlateForces(solve) if clear else plate


def _pressed_panels(panels: PanelForces, clear: Sequence[tuple[Floats, Floats, float]]) -> PanelForces:
    M, V = np.zeros_like(panels.M_x.high), np.zeros_like(panels.V.high)
    for point, N, a in clear:
        away = np.linalg.norm(panels.places - point, axis=1)
        M = np.maximum(M, np.outer(N, UNDER_A_POINT * (1 - (away - away.min()) / (2 * a)).clip(min=0)))
        V = np.maximum(V, np.outer(N, 1 / (np.pi * np.linalg.norm(panels.shear_places - point, axis=1).clip(min=a))))
    return replace(panels, M_x=panels.M_x.widened(M), M_y=panels.M_y.widened(M), V=panels.V.widened(V))


def _pressed_strip(strip: StripForces, clear: Sequence[tuple[Floats, Floats, float]]) -> StripForces:
    """Equal strips are kept once, so each takes the force as far from a support as it stands, in a simple span."""
    M, V = np.zeros((2, *strip.M.high.shape))
    for start, end, is_cantilever in strip.spans:
        L, t = end - start, (strip.x - start) / (end - start)
        for _, N, a in (each for each in clear if each[2] <= (L if is_cantilever else L / 2) + OVER_SUPPORT):
            lever, inside = a if is_cantilever else a * (1 - a / L), (t >= 0) & (t <= 1)
            width = min(max(1.0, 2 * lever), max(strip.width, 1.0))  # spreading at 45 degrees
            shape = 1.0 if is_cantilever else (np.minimum(t, 1 - t) * L / a).clip(max=1.0)
            M, V = (
                np.maximum(M, np.outer(N * lever / width, inside * shape)),
                np.maximum(V, np.outer(N / width, inside)),
            )
    return replace(strip, M=strip.M.widened(M), V=strip.V.widened(V))
