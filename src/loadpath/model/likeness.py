"""Telling when two shapes are equal but for their place, so that work on one serves for the other."""

from collections.abc import Hashable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from loadpath.arrays import Floats
from loadpath.model.shapes import Bar, CurvedPlate, Plate, Shape, Wall

DIGITS = 6


def rounded(values: Floats) -> bytes:
    return (values.round(DIGITS) + 0.0).tobytes()  # adding 0.0 clears the sign of -0.0


def moved(geometry: BaseGeometry, shift: Floats) -> BaseGeometry:
    return shapely.transform(geometry, lambda xy: xy + shift[:2])


def likeness(shape: Shape) -> tuple[Hashable, Floats]:
    """What equal shapes share, and the point of this one that it is measured from."""
    corners = shapely.get_coordinates(shape.footprint)
    origin = np.array([*corners.min(axis=0), shape.z_min])
    sizes = [(corners - origin[:2]).ravel(), [shape.z_max - shape.z_min, shape.volume]]
    extra: Hashable = None
    match shape:
        case CurvedPlate():
            extra = shape
        case Bar():
            sizes += [shape.start - origin, shape.end - origin, shape.up]
            extra = shape.section.name, shape.section.form, shape.weakenings, shape.prismatic or shape
        case Plate():
            sizes.append([*shape.plane[:2], float(shape.top(origin[:2])) - origin[2], shape.thickness])
        case Wall():
            face = shapely.get_coordinates(shape.elevation) - [0.0, origin[2]]
            sizes += [shape.start - origin[:2], shape.end - origin[:2], [shape.thickness], face.ravel()]
    return (type(shape).__name__, len(corners), extra, rounded(np.concatenate(sizes))), origin
