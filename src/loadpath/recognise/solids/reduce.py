"""Chooses the reading of each solid in a mesh."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.errors import ShapelyError

from loadpath.arrays import Floats, Indices
from loadpath.model.shapes import Block, Shape
from loadpath.model.source import STRUCTURAL_KINDS, Mesh
from loadpath.recognise.solids.assemblies import Piece, pieces_of, volume_once
from loadpath.recognise.solids.bars import straight_bar
from loadpath.recognise.solids.body import Body
from loadpath.recognise.solids.boxes import box_frame, box_shape
from loadpath.recognise.solids.chains import chain_of
from loadpath.recognise.solids.outlines import hull_of, tidy
from loadpath.recognise.solids.plates import plates_of
from loadpath.recognise.solids.proportions import (
    FLAT_KINDS,
    LINEAR_KINDS,
    SHEET_KINDS,
    Family,
    family_of,
    frame_of,
    unrolled_frame,
)
from loadpath.recognise.solids.repair import bodies_of
from loadpath.recognise.solids.walls import walls_of

BLOCK_KINDS = frozenset({"IfcStair", "IfcStairFlight", "IfcRailing"})
MOST_SOLIDS = 600
# Beyond this many triangles an element of no structural class is furniture, planting or terrain.
MOST_PLAIN_TRIANGLES = 1000


def shapes_of(mesh: Mesh, kind: str) -> tuple[Shape, ...]:
    """The bars, plates, walls and blocks of a mesh, whose volumes add up to its own. Empty if it has no size."""
    vertices, faces = mesh.vertices, mesh.faces.astype(np.intp, copy=False)
    if not np.isfinite(vertices).all():
        faces = faces[np.isfinite(vertices[faces]).all(axis=(1, 2))]
        vertices = np.nan_to_num(vertices, posinf=0.0, neginf=0.0)
    if not len(faces):
        return ()
    frame = None if kind in BLOCK_KINDS else box_frame(vertices, faces)
    box = None if frame is None else box_shape(vertices, frame, kind)
    return _general(vertices, faces, kind) if box is None else (box,)


def _general(vertices: Floats, faces: Indices, kind: str) -> tuple[Shape, ...]:
    bodies = bodies_of(vertices, faces)
    if not bodies:
        return ()
    whole = Body.joined(bodies)
    ornate = kind not in STRUCTURAL_KINDS and kind not in SHEET_KINDS and len(faces) > MOST_PLAIN_TRIANGLES
    ornate = ornate and not _is_flat_sided(whole)
    try:
        with np.errstate(divide="ignore", invalid="ignore"):
            if kind in BLOCK_KINDS or ornate or (len(bodies) > MOST_SOLIDS and kind not in (*FLAT_KINDS, "IfcWall")):
                return (whole.block(),)
            shapes = [shape for piece in pieces_of(bodies, kind) for shape in _piece_shapes(piece, kind)]
            if len(bodies) == 1:
                return tuple(shapes)
            if len(shapes) > 1 and all(isinstance(shape, Block) for shape in shapes):
                shapes = [whole.block()]
            return tuple(_weighing(shapes, volume_once(bodies)))
    except (ShapelyError, ValueError, ZeroDivisionError):
        # A surface that crosses itself can have cuts and outlines that bound nothing.
        z_min, z_max = whole.bounds[:, 2].tolist()
        return (Block(footprint=hull_of(whole.points[:, :2]), z_min=z_min, z_max=z_max, volume=whole.volume),)


def _is_flat_sided(body: Body) -> bool:
    """Whether most of its surface faces one way, as that of a slab or a wall does, however many holes it has."""
    return bool(body.facings[1][0] > 0.5 * body.areas.sum()) and float(np.ptp(body.bounds, axis=0).max()) > 2.0


def _piece_shapes(piece: Piece, kind: str) -> list[Shape]:
    shapes = _body_shapes(piece.body, kind) or [piece.body.block()]
    whole = Body.joined([piece.body, *piece.fittings])
    if piece.fittings and len(shapes) == 1:
        host = shapes[0]
        outlines = [host.footprint, *(hull_of(fitting.points[:, :2]) for fitting in piece.fittings)]
        footprint = tidy(shapely.union_all(outlines))
        z_min, z_max = whole.bounds[:, 2].tolist()
        if isinstance(footprint, shapely.Polygon):
            shapes = [replace(host, footprint=footprint, z_min=z_min, z_max=z_max)]
    return _weighing(shapes, whole.volume)


def _body_shapes(body: Body, kind: str) -> Sequence[Shape]:
    frame = frame_of(body)
    family = family_of(frame, kind)
    if family is Family.BAR and (bar := straight_bar(body, frame)):
        return [bar]
    if kind == "IfcWall" and (family is Family.WALL or family_of(unrolled_frame(body), kind) is Family.WALL):
        return walls_of(body)
    if body.volume < 0.45 * frame.sizes.prod() and not (kind in FLAT_KINDS and family is Family.PLATE):
        # The box says little about a body that is bent, folded or mostly holes.
        laid_out = family_of(unrolled_frame(body), kind)
        family = family if family is Family.WALL and kind not in LINEAR_KINDS | FLAT_KINDS else laid_out
    if family is Family.BAR:
        return chain_of(body, frame) if kind in LINEAR_KINDS else []
    if family is Family.WALL:
        return walls_of(body)
    plates = plates_of(body) if family is Family.PLATE else []
    rough = kind not in FLAT_KINDS and kind not in SHEET_KINDS and len(plates) > 8
    return [] if rough else plates


def _weighing(shapes: Sequence[Shape], volume: float) -> list[Shape]:
    """The shapes with their volumes scaled to add up to `volume`."""
    scale = volume / sum(shape.volume for shape in shapes)
    return [shape if abs(scale - 1) < 1e-12 else replace(shape, volume=shape.volume * scale) for shape in shapes]
