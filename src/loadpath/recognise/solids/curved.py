"""Curved roofs, which the solids come to as many facets that could not stand one by one."""

from collections.abc import Sequence

import numpy as np
import shapely

from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.plan import grown, polygons_of
from loadpath.model.shapes import CurvedPlate, Plate, Shape
from loadpath.recognise.limits import FEWEST_FACETS, FEWEST_SLOPES

CURVED = Requirement(
    Need.EXECUTION, "It is curved, and is taken to span like a flat slab, so its supports must let it spread."
)


def as_one_surface(shapes: Sequence[Shape]) -> tuple[Sequence[Shape], tuple[Note, ...]]:
    facets = tuple(shape for shape in shapes if isinstance(shape, Plate))
    if len(facets) < len(shapes) or not _is_curved(facets):
        return shapes, ()
    plans = polygons_of(grown(shapely.union_all([grown(facet.footprint, 0.01) for facet in facets]), -0.01))
    area = sum(facet.footprint.area for facet in facets)
    if len(plans) != 1 or area > 1.05 * plans[0].area:
        return shapes, ()
    z_max = max(facet.z_max for facet in facets)
    surface = CurvedPlate(
        footprint=shapely.simplify(plans[0], 0.005),
        z_min=min(facet.z_min for facet in facets),
        z_max=z_max,
        volume=sum(facet.volume for facet in facets),
        plane=(0.0, 0.0, z_max),
        thickness=sum(facet.thickness * facet.footprint.area for facet in facets) / area,
        facets=facets,
    )
    return [surface], (CURVED,)


def _is_curved(facets: Sequence[Plate]) -> bool:
    pitches = len({round(facet.pitch / 0.05) for facet in facets})
    falls = np.array([facet.plane[:2] for facet in facets]).reshape(-1, 2)
    is_barrel = len(facets) >= FEWEST_FACETS and np.linalg.matrix_rank(falls, tol=0.05) == 1
    return pitches >= FEWEST_SLOPES or (bool(is_barrel) and pitches >= FEWEST_SLOPES - 1)
