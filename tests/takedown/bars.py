"""Bars, bearings and loads for the tests of beams and columns."""

import numpy as np
import shapely

from loadpath.model.actions import COLUMNS, Case, Loads, Tally
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Readiness, Role
from loadpath.model.materials import BuildUp, Family, Material
from loadpath.model.sections import rectangle
from loadpath.model.shapes import Bar
from loadpath.model.source import Element


def point(place):
    """A number is a place on the x axis."""
    return np.array((place, 0, 0) if np.isscalar(place) else place, dtype=float)


def bar(end, up=(0, 0, 1), b=0.1, h=0.2, E=1e7, G=5e5):
    end = point(end)
    shape = Bar(
        footprint=shapely.box(0, 0, 1, 1),
        z_min=0,
        z_max=end[2],
        volume=b * h * np.linalg.norm(end),
        start=np.zeros(3),
        end=end,
        up=point(up),
        section=rectangle(b, h),
    )
    material = Material(name="timber", family=Family.TIMBER, unit_weight=5, E=E, G=G)
    return Member(
        index=0,
        element=Element(guid="", name="", ifc_class="IfcBeam", kind="IfcBeam"),
        shape=shape,
        build_up=BuildUp(core=material, unit_weight=5),
        role=Role.BEAM,
        readiness=Readiness.CARRIES,
        reason="",
    )


def bearing(start, end=None, seat=Seat.ON_TOP, patch=None):
    patch = shapely.Polygon() if patch is None else patch
    end = start if end is None else end
    return Bearing(carried=0, carrier=1, seat=seat, start=point(start), end=point(end), patch=patch)


def load(start, end=None, G=0.0, Q=0.0):
    values = np.zeros(COLUMNS)
    values[[Case.G, Case.Q_A, Tally.IMPOSED]] = G, Q, Q
    return Loads.line(point(start), point(start if end is None else end), values)
