"""The materials of an element, as the file names them."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from loadpath.ifc.entities import Entity, Model, attribute, listed, text
from loadpath.ifc.measures import DENSITY, LENGTH, PRESSURE, Units, number
from loadpath.ifc.properties import named_values, value_of
from loadpath.model.source import NamedLayer

_CONTENTS = {
    "IfcMaterialLayerSetUsage": "ForLayerSet",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialProfileSetUsage": "ForProfileSet",
    "IfcMaterialProfileSetUsageTapering": "ForProfileSet",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialConstituentSet": "MaterialConstituents",
    "IfcMaterialList": "Materials",
}


_STRENGTHS = ("CompressiveStrength", "YieldStress")


class Library:
    """The materials of one file, each definition read once."""

    def __init__(self, model: Model, units: Units) -> None:
        self._units = units
        self._layers: dict[int, tuple[NamedLayer, ...]] = {}
        self._sets: dict[int, list[Entity]] = defaultdict(list)
        for each in model.by_type("IfcMaterialProperties"):
            for material in listed(each, "Material"):
                self._sets[material.id()].append(each)

    def layers(self, definition: Entity) -> tuple[NamedLayer, ...]:
        """The materials in any kind of material definition, in the file's order."""
        if definition.id() not in self._layers:
            named = map(self._named, _entries(definition))
            self._layers[definition.id()] = tuple(layer for layer in named if layer.name or layer.thickness)
        return self._layers[definition.id()]

    def _named(self, entry: Entity) -> NamedLayer:
        material = attribute(entry, "Material") or entry
        thickness = number(attribute(entry, "LayerThickness"))
        air = "Air" if attribute(entry, "IsVentilated") is True else ""
        facts, density, conductivity = {"Description": text(material, "Description")}, None, None
        for name, written, size, unit in self._stated(material):
            if name == "MassDensity":
                density = self._units.si(size, DENSITY, unit) if size and size > 0 else density
            elif name == "ThermalConductivity":
                conductivity = size or conductivity
            elif name in _STRENGTHS and size:
                facts[name] = f"{self._units.si(size, PRESSURE, unit) / 1e6:.4g} MPa"
            elif size is None:
                facts[name] = written
        return NamedLayer(
            name=text(material, "Name") or text(entry, "Name") or air,
            thickness=self._units.si(thickness, LENGTH) if thickness is not None and thickness >= 0 else None,
            category=text(material, "Category") or text(entry, "Category"),
            share=number(attribute(entry, "Fraction")) or None,
            density=density,
            conductivity=conductivity,
            facts=tuple(sorted(fact for fact in facts.items() if fact[1])),
        )

    def _stated(self, material: Entity) -> Iterator[tuple[str, str, float | None, Entity]]:
        """Each name with its text, its number and its own unit. IFC2X3 has some of them as attributes."""
        for each in self._sets.get(material.id(), ()):
            for name, written, entry in named_values(listed(each, "Properties") + listed(each, "ExtendedProperties")):
                yield name, written, number(value_of(entry)), attribute(entry, "Unit")
            for name in ("MassDensity", "ThermalConductivity", *_STRENGTHS):
                if size := number(attribute(each, name)):
                    yield name, "", size, None


def with_widths(
    layers: tuple[NamedLayer, ...], constituents: Entity, widths: Sequence[tuple[str, float]]
) -> tuple[NamedLayer, ...]:
    """Each constituent with the width of the quantity that has its name, if all have one."""
    entries, left, found = _entries(constituents), list(widths), []
    for layer, entry in zip(layers, entries, strict=False):
        names = (text(entry, "Name"), layer.name)
        width = next((each for name in names for each in left if each[0] == name), None)
        if width is None or len(layers) != len(entries):
            return layers
        left.remove(width)
        found.append(replace(layer, thickness=width[1]))
    return tuple(found)


def profile_name(definition: Entity) -> str:
    names = (text(attribute(entry, "Profile"), "ProfileName") for entry in _entries(definition))
    return next(filter(None, names), "")


def _entries(definition: Entity) -> list[Entity]:
    contents = _CONTENTS.get(definition.is_a())
    if contents is None:
        return [definition]
    return [entry for inner in listed(definition, contents) for entry in _entries(inner)]
