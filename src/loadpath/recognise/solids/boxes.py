"""The quick way with plain boxes, which most elements are."""

import numpy as np
import shapely

from loadpath.arrays import Floats, Indices
from loadpath.memo import per_run
from loadpath.model.sections import Section, rectangle
from loadpath.model.shapes import Bar, Block, Plate, Shape, Wall
from loadpath.recognise.solids.bars import bar_axes, forwards
from loadpath.recognise.solids.outlines import hull_of
from loadpath.recognise.solids.plates import plane_through
from loadpath.recognise.solids.proportions import Family, Frame, family_of

TOLERANCE = 1e-5
SIGNS = np.array([[x, y, z] for x in (0, 1) for y in (0, 1) for z in (0, 1)])


def box_frame(vertices: Floats, faces: Indices) -> Frame | None:
    """None unless the vertices are the corners of a right-angled box."""
    if len(vertices) != 8 or len(faces) != 12:
        return None
    return _frame_of((vertices - vertices[0]).astype(float, copy=False).tobytes())


@per_run(4096)
def _frame_of(corners: bytes) -> Frame | None:
    """From the corners as measured from the first, which equal boxes share."""
    offsets = np.frombuffer(corners).reshape(8, 3)
    squares = (offsets**2).sum(axis=1)
    _, shortest, second, *_, diagonal = squares.argsort()
    edges = offsets[[diagonal, second, shortest]]
    edges[0] -= edges[1] + edges[2]
    sizes = np.sqrt((edges**2).sum(axis=1))
    if sizes.min() < 1e-4:
        return None
    axes = edges / sizes[:, None]
    apart = np.abs((SIGNS @ edges)[:, None] - offsets).max(axis=2).min(axis=1)
    if apart.max() > TOLERANCE or np.abs(axes @ axes.T - np.eye(3)).max() > TOLERANCE:
        return None
    return Frame.sorted(axes, sizes)


@per_run(4096)
def _as_bar(frame: Frame) -> tuple[Floats, Floats, Section]:
    """Half of its axis, its up direction and its section."""
    axes = bar_axes(frame)
    b, h, length = (np.abs(axes @ frame.axes.T) @ frame.sizes).tolist()
    return axes[2] * length / 2, axes[1], rectangle(round(b, 4), round(h, 4))


def box_shape(vertices: Floats, frame: Frame, kind: str) -> Shape | None:
    """None for a leaning wall, which needs the general method."""
    centre, levels = vertices.sum(axis=0) / 8, vertices[:, 2].tolist()
    footprint, z_min, z_max = hull_of(vertices[:, :2]), min(levels), max(levels)
    sizes = frame.sizes.tolist()
    volume = sizes[0] * sizes[1] * sizes[2]
    family = family_of(frame, kind)
    if abs(frame.axes[frame.vertical, 2]) < 1 - 1e-12:
        footprint = shapely.simplify(footprint, TOLERANCE)
    if family is Family.BAR:
        half, up, section = _as_bar(frame)
        return Bar(
            footprint=footprint,
            z_min=z_min,
            z_max=z_max,
            volume=volume,
            start=centre - half,
            end=centre + half,
            up=up,
            section=section,
        )
    if family is Family.PLATE:
        thin = 2 if abs(frame.axes[2, 2]) > 0.14 and sizes[1] > 2 * sizes[2] else frame.vertical
        normal = forwards(frame.axes[thin])
        a, b, c = plane_through(centre + normal * sizes[thin] / 2, normal).tolist()
        return Plate(
            footprint=footprint,
            z_min=z_min,
            z_max=z_max,
            volume=volume,
            plane=(a, b, c),
            thickness=round(sizes[thin], 4),
        )
    if family is Family.WALL:
        if abs(frame.axes[frame.vertical, 2]) < 1 - 1e-9:
            return None
        along, across = (i for i in range(3) if i != frame.vertical)
        half = forwards(frame.axes[along])[:2] * sizes[along] / 2
        return Wall(
            footprint=footprint,
            z_min=z_min,
            z_max=z_max,
            volume=volume,
            start=centre[:2] - half,
            end=centre[:2] + half,
            thickness=round(sizes[across], 4),
            elevation=shapely.box(0, z_min, sizes[along], z_max),
        )
    return Block(footprint=footprint, z_min=z_min, z_max=z_max, volume=volume)
