"""Plates for the tests, and the same plates in Pynite."""

from dataclasses import replace
from itertools import pairwise, product

import numpy as np
import shapely
from Pynite import FEModel3D

from loadpath.graph.spanning import spanning_of
from loadpath.loads.applied import Applied, Pressure, load_row
from loadpath.model.actions import Case, Tally
from loadpath.model.bearings import Bearing, Seat
from loadpath.model.building import Member, Readiness, Role
from loadpath.model.connections import ROLLER
from loadpath.model.forces import Loading
from loadpath.model.materials import BuildUp, Family, Material
from loadpath.model.shapes import Plate
from loadpath.model.source import Element
from loadpath.takedown.own import own_loads
from loadpath.takedown.plates import carry_plate
from tests.stated import settings_of

UNIT = load_row((Case.G, 1.0), (Case.Q_A, 1.0), (Tally.IMPOSED, 1.0), (Tally.AREA, 1.0))


def around(a, b):
    return list(pairwise([(0, 0), (a, 0), (a, b), (0, b), (0, 0)]))


def supports(lines, built_in=False):
    """Each is a pair of points, or one point for a column."""
    ends = [np.column_stack([np.broadcast_to(np.array(line, dtype=float), (2, 2)), [0, 0]]) for line in lines]
    return [
        Bearing(
            carried=0,
            carrier=number,
            seat=Seat.ON_TOP,
            start=a,
            end=b,
            patch=shapely.LineString([a[:2], b[:2]]).buffer(0.1, cap_style="flat" if (a != b).any() else "square"),
            connection=ROLLER.with_moments() if built_in else ROLLER,
        )
        for number, (a, b) in enumerate(ends, 1)
    ]


def carried(outline, lines, *, family=Family.CONCRETE, built_in=False, incoming=(), point=0.0, rise=0.0, **override):
    """Under 1 kN/m2 of permanent and of imposed load."""
    plate = Plate(footprint=outline, z_min=0, z_max=0.2, volume=1, plane=(rise, 0, 0.2), thickness=0.2)
    element = Element(guid="", name="", ifc_class="IfcSlab", kind="IfcSlab")
    member = Member(
        index=0,
        element=replace(element, settings=settings_of(**override)),
        shape=plate,
        build_up=BuildUp(core=Material(name="", family=family, unit_weight=25), unit_weight=25),
        role=Role.SLAB,
        readiness=Readiness.CARRIES,
        reason="",
    )
    bearings, pressures = supports(lines, built_in), (Pressure(outline, UNIT),)
    loading = Loading(own=own_loads(plate, Applied(pressures=pressures)), incoming=incoming, floor_point=point)
    return carry_plate(member, bearings, spanning_of(member, plate, bearings), pressures, loading)


def reactions(result, count, column=Case.G):
    totals = np.zeros(count)
    for transfer in result.reactions:
        totals[transfer.bearing.carrier - 1] += transfer.loads.total[column]
    return totals


def pynite(outline, lines, step):
    """The reactions and the largest EI w of a thin plate that is held down on rigid supports."""
    model, (_, _, a, b) = FEModel3D(), outline.bounds
    model.add_material("m", 12 * (1 - 0.2**2) / 0.2**3, 600, 0.2, 0)
    for i, j in product(range(round(a / step)), range(round(b / step))):
        if shapely.contains_xy(outline, (i + 0.5) * step, (j + 0.5) * step):
            corners = [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
            for corner in corners:
                if str(corner) not in model.nodes:
                    model.add_node(str(corner), corner[0] * step, corner[1] * step, 0)
            model.add_plate_surface_pressure(model.add_plate(f"p{i},{j}", *map(str, corners), 0.2, "m"), 1.0)
    shapes = [shapely.MultiPoint(np.reshape(line, (-1, 2))).convex_hull for line in lines]
    on = {name: shapely.dwithin(shapes, shapely.Point(node.X, node.Y), 1e-6) for name, node in model.nodes.items()}
    for name, held in on.items():
        model.def_support(name, True, True, bool(held.any()), False, False, True)
    model.analyze_linear(check_stability=False)
    forces = sum(-model.nodes[name].RxnFZ["Combo 1"] * held / held.sum() for name, held in on.items() if held.any())
    return forces, max(node.DZ["Combo 1"] for node in model.nodes.values())
