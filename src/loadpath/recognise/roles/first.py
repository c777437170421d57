"""A first role for each shape, from its geometry and the evidence on its element. The graph refines it."""

from loadpath.errors import InputError
from loadpath.model.building import WEIGHT_ROLES, Readiness, Role
from loadpath.model.materials import BuildUp, Family
from loadpath.model.plan import long_axis
from loadpath.model.shapes import ROD, Bar, Plate, Shape, Wall
from loadpath.model.source import PLANT_KINDS, STRUCTURAL_KINDS, Element
from loadpath.project import keys
from loadpath.recognise.limits import (
    LEAST_PIER,
    THICKEST_DECK,
    THINNEST_BEARING_WALL,
    THINNEST_CAST_WALL,
    THINNEST_WALL,
    WIDEST_PLANK,
)
from loadpath.records import record

ROLE_OF_KIND = {
    "IfcFooting": Role.FOOTING,
    "IfcPile": Role.PILE,
    "IfcStair": Role.STAIR,
    "IfcStairFlight": Role.STAIR,
    "IfcRamp": Role.STAIR,
    "IfcRampFlight": Role.STAIR,
    "IfcRailing": Role.FITTING,
    **dict.fromkeys(PLANT_KINDS, Role.FITTING),
    "IfcCovering": Role.FINISH,
    "IfcCurtainWall": Role.CLADDING,
}
BAR_ROLES = (Role.JOIST, Role.RAFTER, Role.PURLIN, Role.BEAM, Role.LINTEL, Role.SILL, Role.TIE, Role.BRACE, Role.HANGER)
SHAPES_OF_ROLE: dict[Role, tuple[type | tuple[type, ...], str]] = {
    **dict.fromkeys(BAR_ROLES, (Bar, "a bar")),
    **dict.fromkeys((Role.COLUMN, Role.STUD), ((Bar, Wall), "a bar")),
    **dict.fromkeys((Role.PLANK, Role.DECK, Role.SLAB, Role.GROUND_SLAB), (Plate, "a plate")),
    Role.BEARING_WALL: (Wall, "a wall"),
}
HEAVY = frozenset({Family.CONCRETE, Family.MASONRY, Family.HOLLOW_CORE})


@record(eq=True)
class Casting:
    role: Role
    readiness: Readiness
    reason: str


@record(eq=True)
class Context:
    """What the rest of the model says about how to read one element."""

    ground_level: float
    kinds_marked_bearing: frozenset[str]
    """A LoadBearing of false means something only where the author set it true on others of the kind."""


def casting_of(element: Element, shape: Shape, build_up: BuildUp, context: Context) -> Casting:
    if stated := element.settings[keys.ROLE]:
        return _stated(Role(stated), element, shape)
    casting = _by_class(element) or _by_shape(element, shape, build_up, context)
    said = element.settings[keys.LOAD_BEARING]
    if said is None:
        return casting
    role = _plain_role(shape, build_up) if said and casting.role not in (Role.FOOTING, Role.PILE) else casting.role
    if not said:
        role = Role.PARTITION if isinstance(shape, Wall) else Role.FINISH if isinstance(shape, Plate) else Role.FITTING
    return Casting(role, Readiness.CARRIES if said else Readiness.NEVER, "The project file says so.")


def _stated(role: Role, element: Element, shape: Shape) -> Casting:
    shapes, noun = SHAPES_OF_ROLE.get(role, (object, ""))
    if not isinstance(shape, shapes):
        raise InputError(f"override role: {element.label!r} cannot be a {role}, as its body is not {noun}")
    return Casting(role, Readiness.NEVER if role in WEIGHT_ROLES else Readiness.CARRIES, "The project file says so.")


def _by_class(element: Element) -> Casting | None:
    if role := ROLE_OF_KIND.get(element.kind):
        carries = role in (Role.FOOTING, Role.PILE)
        return Casting(role, Readiness.CARRIES if carries else Readiness.NEVER, f"It is an {element.kind}.")
    role = ROLE_OF_KIND.get(element.whole_kind)
    if role in (Role.STAIR, Role.CLADDING, Role.FITTING):
        return Casting(role, Readiness.NEVER, f"It is a part of an {element.whole_kind}.")
    return None


def _by_shape(element: Element, shape: Shape, build_up: BuildUp, context: Context) -> Casting:
    family = build_up.core.family
    if element.kind not in STRUCTURAL_KINDS and family in (Family.OTHER, Family.UNKNOWN) and not element.load_bearing:
        return Casting(Role.FITTING, Readiness.NEVER, f"It is an {element.kind} of no structural material.")
    if isinstance(shape, Plate) and family is Family.OTHER and shape.thickness < THICKEST_DECK:
        return Casting(Role.FINISH, Readiness.NEVER, f"It is a thin layer of {build_up.core.name}.")
    match shape:
        case Bar():
            return _bar(element, shape, build_up)
        case Wall():
            return _wall(element, shape, build_up, context)
        case Plate():
            return Casting(_plain_role(shape, build_up), Readiness.CARRIES, _plate_reason(shape, build_up))
    if shape.z_min < context.ground_level - 0.1 and family in (*HEAVY, Family.UNKNOWN):
        return Casting(Role.FOOTING, Readiness.CARRIES, "It is a solid block below ground level.")
    if element.kind in STRUCTURAL_KINDS and family is not Family.OTHER and shape.volume > 0.01:
        return Casting(
            _plain_role(shape, build_up), Readiness.IF_NEEDED, f"It is an {element.kind} of no regular shape."
        )
    return Casting(Role.FITTING, Readiness.NEVER, "It is too small or irregular to be a member.")


def _bar(element: Element, bar: Bar, build_up: BuildUp) -> Casting:
    family = build_up.core.family
    is_trim = family is Family.BOARD and element.kind not in STRUCTURAL_KINDS and not element.load_bearing
    if family is Family.OTHER or is_trim:
        return Casting(Role.FITTING, Readiness.NEVER, f"It is a bar of {build_up.core.name}, which carries nothing.")
    readiness = Readiness.IF_NEEDED if family is Family.UNKNOWN else Readiness.CARRIES
    if not bar.upright:
        return Casting(Role.BEAM, readiness, "It is a bar that spans.")
    is_rod = family is Family.STEEL and (bar.section.h <= 0.065 or bar.slenderness > ROD)
    if is_rod or element.kind != "IfcColumn":
        return Casting(Role.HANGER, readiness, "It is an upright bar that could stand or hang.")
    return Casting(Role.COLUMN, readiness, "It is an upright bar.")


def _wall(element: Element, wall: Wall, build_up: BuildUp, context: Context) -> Casting:
    family = build_up.core.family
    if wall.thickness < THINNEST_WALL:
        return Casting(Role.CLADDING, Readiness.NEVER, "It is a panel too thin to carry load.")
    denied = element.load_bearing is False and element.kind in context.kinds_marked_bearing
    if family in (Family.OTHER, Family.BOARD, Family.METAL_FRAMING) and not element.load_bearing:
        return Casting(Role.PARTITION, Readiness.LAST_RESORT, f"It is a wall of {build_up.core.name}.")
    if denied:
        readiness = Readiness.IF_NEEDED if family in HEAVY and wall.thickness > 0.13 else Readiness.LAST_RESORT
        return Casting(Role.PARTITION, readiness, "The model marks it as not load-bearing.")
    if family is Family.MASONRY and wall.length * wall.thickness < LEAST_PIER:
        return Casting(Role.PARTITION, Readiness.IF_NEEDED, "It is a nib, too small to be a load-bearing wall.")
    if element.load_bearing:
        return Casting(Role.BEARING_WALL, Readiness.CARRIES, "The model marks it as load-bearing.")
    is_cast = family is Family.CONCRETE and not (element.is_precast or element.assembly)
    if wall.thickness * build_up.core_share < (THINNEST_CAST_WALL if is_cast else THINNEST_BEARING_WALL):
        return Casting(Role.PARTITION, Readiness.IF_NEEDED, "It is thin, and not marked as load-bearing.")
    return Casting(Role.BEARING_WALL, Readiness.CARRIES, "It is thick enough to carry load.")


def _plain_role(shape: Shape, build_up: BuildUp) -> Role:
    match shape:
        case Wall():
            return Role.BEARING_WALL
        case Bar():
            return Role.COLUMN if shape.upright else Role.BEAM
        case Plate(ribbed=True):
            return Role.PLANK
        case Plate() if shape.thickness <= THICKEST_DECK or build_up.core.family in (Family.BOARD, Family.OTHER):
            return Role.DECK
        case Plate():
            _, length, width = long_axis(shape.footprint)
            narrow = width <= WIDEST_PLANK and length > 1.2 * width
            return Role.PLANK if narrow and build_up.core.family is Family.HOLLOW_CORE else Role.SLAB
    tall = shape.z_max - shape.z_min > long_axis(shape.footprint)[1]
    return Role.COLUMN if tall else Role.BEAM


def _plate_reason(plate: Plate, build_up: BuildUp) -> str:
    return {
        Role.DECK: "It is a thin or light surface, which spans across what lies under it.",
        Role.PLANK: "It is a narrow precast unit, which spans along its length.",
    }.get(_plain_role(plate, build_up), "It is a plate thick enough to span by itself.")
