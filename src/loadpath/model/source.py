"""What the IFC files say, before anything is inferred."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from shapely import Polygon

from loadpath.arrays import Floats, Indices
from loadpath.project.settings import Settings

STRUCTURAL_KINDS = frozenset(
    {"IfcSlab", "IfcRoof", "IfcBeam", "IfcMember", "IfcColumn", "IfcWall", "IfcFooting", "IfcPile"}
)


TANK = "IfcFlowStorageDevice"
PLANT_KINDS = frozenset({TANK, "IfcEnergyConversionDevice"})


@dataclass(frozen=True, eq=False, slots=True)
class Mesh:
    """Triangles in metres from `Source.origin`, with the openings cut out."""

    vertices: Floats
    faces: Indices


@dataclass(frozen=True, slots=True)
class NamedLayer:
    """A material as the file names it. It has a thickness only as a layer of a build-up."""

    name: str
    thickness: float | None = None
    category: str = ""


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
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


@dataclass(frozen=True, slots=True)
class Storey:
    name: str
    level: float
    """In the coordinates of the meshes."""
    elevation: float
    """Above the building's own zero, as on the drawings."""


@dataclass(frozen=True, slots=True)
class Space:
    name: str
    """Its name and long name together."""
    outline: Polygon
    floor_level: float
    is_external: bool | None = None


@dataclass(frozen=True, slots=True)
class SourceFile:
    path: Path
    schema: str
    project_guid: str


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Source:
    """One building, from one or several files."""

    files: tuple[SourceFile, ...]
    origin: Floats
    """Add this to a point to get IFC world coordinates in metres. Its z is always 0."""
    elements: tuple[Element, ...]
    settings: Settings = field(default_factory=Settings)
    storeys: tuple[Storey, ...] = ()
    spaces: tuple[Space, ...] = ()
    warnings: tuple[str, ...] = ()
