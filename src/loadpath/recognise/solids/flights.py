"""The waist of a straight flight of stairs."""

from dataclasses import fields

import numpy as np
import shapely
from shapely.geometry.polygon import orient

from loadpath.model.plan import centre_of, edges_of, long_axis, normal_to, polygons_of
from loadpath.model.shapes import Block, Flight
from loadpath.model.source import Mesh
from loadpath.recognise.solids.body import Body, Z

LEAST_RISE, LEAST_RUN = 0.5, 1.0
RECTANGULAR = 0.9
THINNEST, SOLID = 0.04, 0.6  # a thinner body is treads or plate, and a thicker one stands on fill
ENDS = 0.2  # of the run: where its seats shape it


def as_flight(block: Block, mesh: Mesh) -> Block:
    """Unchanged unless it is straight, and one unbroken slab down its middle."""
    along, length, width = long_axis(block.footprint)
    if block.z_max - block.z_min < LEAST_RISE or block.footprint.area < RECTANGULAR * length * width:
        return block
    body = Body(mesh.vertices[mesh.faces])
    for going in (along, normal_to(along)):
        axes = np.array([[*going, 0.0], Z, [*-normal_to(going), 0.0]])
        profiles = polygons_of(body.cut(axes, float(centre_of(block.footprint) @ axes[2, :2]) + 1e-3))
        if len(profiles) == 1 and (waist := _waist(profiles[0], block)):
            sizes = {each.name: getattr(block, each.name) for each in fields(Block)}
            return Flight(**sizes, going=going, waist=round(waist, 3))
    return block


def _waist(profile: shapely.Polygon, block: Block) -> float | None:
    first, low, last, high = profile.bounds
    if last - first < LEAST_RUN or high - low < (block.z_max - block.z_min) * RECTANGULAR:
        return None
    start, end = edges_of(orient(profile))
    inset = ENDS * (last - first)
    inner = (np.maximum(start, end)[:, 0] > first + inset) & (np.minimum(start, end)[:, 0] < last - inset)
    run = (end - start)[:, 0]
    soffit, treads = (
        shapely.MultiLineString(np.stack((start, end), axis=1)[inner & facing].tolist())
        for facing in (run > 1e-3, run < -1e-3)
    )
    if soffit.is_empty or treads.is_empty or np.ptp(shapely.get_coordinates(soffit)[:, 1]) < LEAST_RISE / 2:
        return None
    waist = float(soffit.distance(treads))
    return waist if THINNEST < waist < SOLID else None
