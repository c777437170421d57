"""Which shape a body is, from its proportions. The IFC class only moves the bounds."""

from enum import Enum, auto

import numpy as np

from loadpath.arrays import Floats
from loadpath.memo import per_run
from loadpath.model.shapes import UPRIGHT_SINE
from loadpath.recognise.solids.body import PARALLEL, PLAN, Body, axes_about, cross, unit
from loadpath.recognise.solids.outlines import unrolled
from loadpath.records import record

LINEAR_KINDS = frozenset({"IfcBeam", "IfcMember", "IfcColumn", "IfcPile"})
FLAT_KINDS = frozenset({"IfcSlab", "IfcRoof", "IfcRamp", "IfcRampFlight"})
SHEET_KINDS = frozenset({"IfcCovering", "IfcPlate", "IfcCurtainWall", "IfcBuildingElementPart"})
LEAN = 0.18  # the sine of the greatest lean of a wall, about 10 degrees
STOREY_HIGH = 2.0


class Family(Enum):
    BAR = auto()
    PLATE = auto()
    WALL = auto()
    BLOCK = auto()


@record()
class Frame:
    """A box round a body: unit axes as rows and the sizes along them, longest first."""

    axes: Floats
    sizes: Floats

    @classmethod
    def sorted(cls, axes: Floats, sizes: Floats) -> "Frame":
        order = np.lexsort((np.abs(axes[:, 2]), -sizes.round(5)))
        return cls(axes[order], sizes[order])

    @property
    def vertical(self) -> int:
        """Which axis is nearest to the vertical."""
        return int(np.abs(self.axes[:, 2]).argmax())


def frame_of(body: Body) -> Frame:
    """The box along the line that most of the surface is parallel to, which end cuts and notches do not tilt."""
    facings = body.facings[0][:8]
    lines = cross(facings[:, None], facings[None]).reshape(-1, 3)
    sines = np.sqrt((lines**2).sum(axis=1))
    lines = lines[sines > 0.05] / sines[sines > 0.05, None] if (sines > 0.05).any() else axes_about(facings[0])
    parallel = (np.abs(lines @ body.normals.T) < PARALLEL) @ body.areas
    line = lines[parallel.argmax()]
    if parallel.max() < 0.4 * body.areas.sum():
        line = np.linalg.eigh(body.area_vectors.T @ body.normals)[1][:, 0]
    sides = facings - np.outer(facings @ line, line)
    sides = sides[(sides**2).sum(axis=1) > 0.9]
    side = unit(sides[0]) if len(sides) else axes_about(line)[0]
    axes = np.array([line, cross(side, line), side])
    return Frame.sorted(axes, np.ptp(body.points @ axes.T, axis=0))


def unrolled_frame(body: Body) -> Frame:
    """The level box that a bent or folded body would fill if it were laid out straight."""
    return Frame.sorted(PLAN, np.array([*unrolled(body.footprint), body.volume / body.footprint.area]))


@per_run(4096)
def family_of(frame: Frame, kind: str) -> Family:
    sizes = frame.sizes.round(5).tolist()
    length, width, thickness = sizes
    rise = np.abs(frame.axes[:, 2]).tolist()
    height = sizes.pop(frame.vertical)
    run, breadth = sizes
    on_edge, on_end = rise[2] < LEAN, rise[0] > UPRIGHT_SINE
    post = on_end and length >= 3 * width and width < 4 * thickness

    if kind == "IfcWall":
        if (
            rise[2] > 2 * LEAN
            and (breadth > max(0.6, 2 * height) or max(rise) < UPRIGHT_SINE)
            and width > 3 * thickness
        ):
            return Family.PLATE
        return Family.WALL
    if kind in FLAT_KINDS:
        if post and height > 1.0:
            return Family.BAR
        if on_edge and height > max(0.6, 2.5 * breadth):
            return Family.WALL
        squat = height >= 0.3 and run <= min((5 if height >= 0.4 else 3) * height, 4.0)
        pad = kind == "IfcSlab" and squat and max(rise) > UPRIGHT_SINE
        return Family.BLOCK if pad else Family.PLATE
    if kind == "IfcFooting":
        if post:
            return Family.BAR
        if on_edge and height >= max(0.6, 2.5 * breadth) and run >= 2 * breadth:
            return Family.WALL
        return Family.PLATE if breadth >= max(4.0, 8 * height) else Family.BLOCK
    if kind in LINEAR_KINDS:
        if on_edge and height >= STOREY_HIGH and run > max(4 * breadth, 1.2 if kind == "IfcColumn" else 0.8):
            return Family.WALL
        plank = width >= max(0.55, 4 * thickness) or width >= max(1.1, 2.4 * thickness)
        if not on_edge and plank and (length >= 2.5 or thickness < 0.25):
            return Family.PLATE
        return Family.BAR if length >= max(1.2 * width, 0.1) else Family.BLOCK
    if (width >= 4 * thickness and width >= 0.55) or (kind in SHEET_KINDS and width >= 3 * thickness):
        return Family.WALL if on_edge else Family.PLATE
    return Family.BAR if length >= max(3 * width, 0.3) else Family.BLOCK
