"""Properties that are measures, in their own unit or the project's. A unit is never guessed from a number's size."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import field

from loadpath.ifc.entities import Entity, attribute, listed, text
from loadpath.ifc.measures import FORCE, LENGTH, LINEAR_FORCE, PLANAR_FORCE, PRESSURE, Units, number
from loadpath.model.source import StatedLoad
from loadpath.records import record
from loadpath.units import MM, N

PLAUSIBLE_MM = {"Cover": (5, 150), "Pitch": (30, 1000)}
PLAUSIBLE_KN_M2 = (0.1, 100)

_LENGTH_NAME = re.compile(r"Concrete(Cover)(?:AtLinks)?|\w+Bar(Pitch)")
_IMPOSED_NAME = re.compile(
    r"load[ _]?bearing[ _]?capacity|(live|imposed|floor|design|variable)[ _]?load|nutzlast|verkehrslast|hyötykuorma"
    r"|nyttig last|nyttelast|(veranderlijke|variabele) belasting|charge d.exploitation|sobrecarga|полезная нагрузка",
    re.IGNORECASE,
)
_LOAD_NAME = re.compile(r"load(?![ _-]?bearing)|last\b|kuorma|belasting|charge|carga|нагрузк", re.IGNORECASE)
_MEASURES = {
    "IfcPlanarForceMeasure": (PLANAR_FORCE, "kN/m2"),
    "IfcPressureMeasure": (PRESSURE, "kN/m2"),
    "IfcLinearForceMeasure": (LINEAR_FORCE, "kN/m"),
    "IfcForceMeasure": (FORCE, "kN"),
}
_WITH_UNIT = re.compile(r"\s*(\d+(?:[.,]\d+)?)\s*(.*?)\s*")
_METRES = {"mm": 0.001, "cm": 0.01, "m": 1.0, "in": 0.0254, '"': 0.0254}
_KN_M2 = {"kn/m2": 1.0, "kn/m²": 1.0, "kn/m^2": 1.0, "kpa": 1.0, "psf": 0.04788}


@record(eq=True)
class Measured:
    lengths: dict[str, float] = field(default_factory=dict)
    imposed: StatedLoad | None = None
    odd_lengths: tuple[str, ...] = ()
    other_loads: tuple[str, ...] = ()
    """These two are not used. Each is a name with its value."""


def is_measure(name: str) -> bool:
    return bool(_LENGTH_NAME.fullmatch(name) or _IMPOSED_NAME.search(name) or _LOAD_NAME.search(name))


def value_of(entry: Entity) -> Entity | None:
    """That of a single value, or the one that is chosen from an enumeration."""
    if entry.is_a("IfcPropertySingleValue"):
        return entry[2]
    return entry[2][0] if entry.is_a("IfcPropertyEnumeratedValue") and len(entry[2] or ()) == 1 else None


def named_values(entries: tuple[Entity, ...], depth: int = 0) -> Iterator[tuple[str, str, Entity]]:
    """Each name and value as text, with the property itself. Complex properties are opened."""
    for entry in entries:
        wrapped = value_of(entry)
        if wrapped is None:
            yield from named_values(listed(entry, "HasProperties"), depth + 1) if depth < 3 else ()
            continue
        name, value = entry[0], wrapped[0] if hasattr(wrapped, "is_a") else wrapped
        if isinstance(name, str) and value not in (None, "", "UNKNOWN"):
            yield name.strip(), str(value), entry


def measured(entries: Mapping[str, Entity], units: Units) -> Measured:
    lengths, imposed, odd, others = {}, [], [], []
    for name, entry in entries.items():
        value = value_of(entry)
        written = value[0] if value is not None and hasattr(value, "is_a") else value
        if number(value) == 0 or isinstance(written, bool):
            continue
        if kind := _LENGTH_NAME.fullmatch(name):
            length, (least, greatest) = _length(entry, written, units), PLAUSIBLE_MM[kind[1] or kind[2]]
            if length and least <= round(length / MM, 3) <= greatest:
                lengths[name] = round(length, 6)
            else:
                odd.append(f"{name} = {f'{length / MM:g} mm' if length else written}")
            continue
        load, unit = _load(entry, written, units)
        if _IMPOSED_NAME.search(name) and unit == "kN/m2" and PLAUSIBLE_KN_M2[0] <= load <= PLAUSIBLE_KN_M2[1]:
            imposed.append(StatedLoad(name=name, value=load, unit="kN/m2"))
        elif unit and load:
            others.append(f"{name} = {load:g} {unit}")
        elif _IMPOSED_NAME.search(name) and re.search("[1-9]", str(written)):
            others.append(f"{name} = {written}")
    return Measured(lengths, max(imposed, key=lambda each: each.value, default=None), tuple(odd), tuple(others))


def _length(entry: Entity, written: object, units: Units) -> float | None:
    """The standard defines these as lengths, so a bare number is in the project's unit."""
    size, unit = _split(written)
    if size is None or (unit and unit not in _METRES):
        return None
    return size * _METRES[unit] if unit else units.si(size, LENGTH, attribute(entry, "Unit"))


def _load(entry: Entity, written: object, units: Units) -> tuple[float, str]:
    """The unit is empty if nothing tells it."""
    (size, unit), name, own_unit = _split(written), text(entry, "Name"), attribute(entry, "Unit")
    value = value_of(entry)
    measure = value.is_a() if value is not None and hasattr(value, "is_a") else ""
    if size is None:
        return 0.0, ""
    if measure in _MEASURES:
        unit_type, shown = _MEASURES[measure]
        return round(units.si(size, unit_type, own_unit) * N, 6), shown
    if unit := unit or next((each for each in _KN_M2 if each in name.lower()), ""):
        return (size * _KN_M2[unit], "kN/m2") if unit in _KN_M2 else (0.0, "")
    if name == "LoadBearingCapacity" or attribute(own_unit, "UnitType") in (PLANAR_FORCE, PRESSURE):
        return round(units.si(size, PLANAR_FORCE, own_unit) * N, 6), "kN/m2"
    return 0.0, ""


def _split(written: object) -> tuple[float | None, str]:
    if not isinstance(written, str):
        return number(written), ""
    found = _WITH_UNIT.fullmatch(written[:60])
    return (float(found[1].replace(",", ".")), found[2].lower()) if found else (None, "")
