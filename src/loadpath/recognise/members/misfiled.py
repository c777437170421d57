"""Structure that is exported in a class that says it is none: a proxy, a covering or a plate."""

from collections.abc import Sequence

import shapely

from loadpath.model.building import Member, Readiness
from loadpath.model.levels import nearest_on
from loadpath.model.materials import Family
from loadpath.model.plan import grown
from loadpath.model.shapes import Bar, Plate, Wall
from loadpath.model.source import Element
from loadpath.recognise import limits
from loadpath.recognise.members.scene import Scene, is_stated

KINDS = frozenset({"IfcBuildingElementProxy", "IfcCovering", "IfcPlate"})
SLAB_MATERIALS = frozenset({Family.CONCRETE, Family.HOLLOW_CORE, Family.CLT})
FINISHES = frozenset({"CEILING", "FLOORING", "INSULATION", "MEMBRANE", "ROOFING", "CLADDING"})
REACH = 0.05


def misfiled(members: Sequence[Member]) -> dict[Element, str]:
    """Each with the class that its place in the building shows."""
    doubtful = [m for m in members if m.readiness is Readiness.NEVER and m.element.kind in KINDS and not is_stated(m)]
    doubtful = [m for m in doubtful if m.element.whole_kind not in ("IfcCurtainWall", "IfcStair") and _could_carry(m)]
    scene = Scene(members) if doubtful else None
    found = ((m.element, _class_of(m, scene.structure_near(m, limits.LAYER_GAP))) for m in doubtful if scene)
    return {element: kind for element, kind in found if kind}


def _could_carry(member: Member) -> bool:
    shape, element = member.shape, member.element
    if isinstance(shape, Plate):
        is_unnamed = not element.materials and element.predefined_type not in FINISHES
        thickness = shape.thickness * member.build_up.core_share
        fits = (
            limits.THINNEST_SLAB <= thickness <= limits.THICKEST_SLAB and shape.footprint.area >= limits.SMALLEST_FLOOR
        )
        return fits and (member.material.family in SLAB_MATERIALS or is_unnamed)
    is_bar = isinstance(shape, Bar) and shape.prismatic and shape.length > limits.LARGEST_JOINT_PART
    return is_bar and member.material.family is Family.UNKNOWN


def _class_of(member: Member, near: Sequence[Member]) -> str:
    shape = member.shape
    levels = {other: nearest_on(shape, other.shape)[1:] for other in near}
    if isinstance(shape, Plate):
        plates = shapely.union_all([m.shape.footprint for m in near if isinstance(m.shape, Plate)])
        under = [m.shape.footprint for m in near if not isinstance(m.shape, Plate) and levels[m][0] < shape.z_min - 0.1]
        seats = shapely.union_all(under).intersection(grown(shape.footprint, -0.02))
        is_layer = plates.intersection(shape.footprint).area > shape.footprint.area / 4
        return "IfcSlab" if not is_layer and seats.convex_hull.area > shape.footprint.area / 2 else ""
    assert isinstance(shape, Bar)
    on_it = [
        m for m in near if abs(levels[m][0] - shape.z_max) <= REACH and m.shape.footprint.intersects(shape.footprint)
    ]
    if shape.upright:
        return "IfcColumn" if any(not isinstance(m.shape, Wall) for m in on_it) else ""
    holding = [m.shape.footprint for m in near if levels[m][0] < shape.z_min + REACH and not isinstance(m.shape, Plate)]
    ends = shapely.points([shape.start[:2], shape.end[:2]])
    is_held = bool(holding) and shapely.dwithin(shapely.union_all(holding), ends, limits.LONGEST_STUB).all()
    return "IfcBeam" if on_it and is_held else ""
