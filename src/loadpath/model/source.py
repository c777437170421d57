"""What the IFC files say, before anything is inferred."""

from collections.abc import Mapping
from dataclasses import field
from pathlib import Path
from typing import Literal

from shapely import Polygon

from loadpath.arrays import Floats, Indices
from loadpath.model.conditions import Notes
from loadpath.project.settings import Settings
from loadpath.records import record

STRUCTURAL_KINDS = frozenset(
    {"IfcSlab", "IfcRoof", "IfcBeam", "IfcMember", "IfcColumn", "IfcWall", "IfcFooting", "IfcPile"}
)


APART = 10.0  # m; models of one building lie nearer to each other than this
TANK = "IfcFlowStorageDevice"
PLANT_KINDS = frozenset({TANK, "IfcEnergyConversionDevice"})


@record()
class Mesh:
    """Triangles in metres from `Source.origin`, with the openings cut out."""

    vertices: Floats
    faces: Indices


@record(eq=True)
class NamedLayer:
    """A material as the file names it. It has a thickness only as a layer of a build-up."""

    name: str
    thickness: float | None = None
    category: str = ""
    share: float | None = None
    """Of the whole, for a constituent that has no thickness."""
    density: float | None = None
    """In kg/m3, as the file states it."""
    conductivity: float | None = None
    """In W/mK, likewise."""
    facts: tuple[tuple[str, str], ...] = ()
    """The material's own properties, as text by name."""


@record(kw_only=True)
class StatedLoad:
    """A downward load that the file states."""

    name: str
    value: float
    unit: Literal["kN", "kN/m", "kN/m2"]
    is_permanent: bool | None = False
    """None if the file does not say."""
    points: Floats | None = None
    """Where it acts: its point, the ends of its line or the corners of its area. None for all of the element."""


@record(eq=True, kw_only=True)
class Omitted:
    """A product that has a body, and is no `Element`."""

    guid: str
    ifc_class: str
    reason: str
    is_read: bool = False
    """True if it counts in another way, as an opening, a space or a layer does."""


@record(kw_only=True)
class Element:
    guid: str
    name: str
    ifc_class: str
    kind: str
    """The class without its variants: IfcWall for IfcWallStandardCase."""
    file: int = 0
    """Index into `Source.files`."""
    step_id: int = 0
    predefined_type: str = ""
    type_name: str = ""
    profile_name: str = ""
    storey: str = ""
    whole_kind: str = ""
    """The kind of the element that this one is a part of, such as IfcRoof, IfcStair or IfcCurtainWall."""
    assembly: int = 0
    """The step id of the nearest element that it is a part of, which need have no body. 0 if there is none."""
    assembly_name: str = ""
    materials: tuple[NamedLayer, ...] = ()
    load_bearing: bool | None = None
    is_external: bool | None = None
    properties: Mapping[str, str] = field(default_factory=dict)
    """Single values of the element and its type, as text, by property name."""
    lengths: Mapping[str, float] = field(default_factory=dict)
    """The covers and bar pitches among them, in metres."""
    imposed: StatedLoad | None = None
    """The design load that its properties state."""
    actions: tuple[StatedLoad, ...] = ()
    remarks: Notes = ()
    """On what the file states of it and that is not used, or that disagrees with its body."""
    not_built: str = ""
    """Why it is no part of the finished building."""
    mesh: Mesh | None = None
    mesh_fault: str = ""
    """Why a body that the file has could not be meshed."""
    counted_elsewhere: str = ""
    """Why its body must not be weighed, as when its parts have bodies of their own."""
    settings: Settings = field(default_factory=Settings)
    """With all the overrides that select it."""

    @property
    def is_precast(self) -> bool:
        methods = (self.properties.get(name, "") for name in ("ConstructionMethod", "CastingMethod"))
        texts = (*methods, *(layer.name for layer in self.materials))
        return any(word in text.casefold() for text in texts for word in ("precast", "prefab"))

    @property
    def label(self) -> str:
        """What to call it in a sentence."""
        return self.name or f"{self.ifc_class} {self.guid}"


@record(eq=True)
class Storey:
    name: str
    level: float
    """In the coordinates of the meshes."""
    elevation: float
    """Above the building's own zero, as on the drawings."""
    imposed: StatedLoad | None = None


@record(eq=True)
class Space:
    name: str
    """Its name and long name together."""
    outline: Polygon
    floor_level: float
    is_external: bool | None = None
    imposed: StatedLoad | None = None
    is_gross: bool = False
    """True for a floor area that takes in rooms."""


@record(eq=True)
class SourceFile:
    path: Path
    schema: str
    project_guid: str


@record(kw_only=True)
class Source:
    """One building, from one or several files."""

    files: tuple[SourceFile, ...]
    origin: Floats
    """Add this to a point to get the first file's world coordinates in metres. Its z is always 0."""
    elements: tuple[Element, ...]
    settings: Settings = field(default_factory=Settings)
    storeys: tuple[Storey, ...] = ()
    spaces: tuple[Space, ...] = ()
    omitted: tuple[Omitted, ...] = ()
    warnings: tuple[str, ...] = ()

    @property
    def project_key(self) -> str:
        """Keeps the ids of one project's findings apart from those of another."""
        return min(file.project_guid for file in self.files)
