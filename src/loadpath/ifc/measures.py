"""The units that a file declares, and values in them."""

from loadpath.ifc.entities import Entity, attribute, listed

_POWER_OF_TEN = {
    "EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
    "DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}  # fmt: skip
_DIMENSION = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_DEEPEST_CONVERSION = 8

LENGTH, AREA, VOLUME, ANGLE = "LENGTHUNIT", "AREAUNIT", "VOLUMEUNIT", "PLANEANGLEUNIT"
FORCE, LINEAR_FORCE, PLANAR_FORCE = "FORCEUNIT", "LINEARFORCEUNIT", "PLANARFORCEUNIT"
DENSITY, PRESSURE = "MASSDENSITYUNIT", "PRESSUREUNIT"


class Units:
    """Those of one project. Scales are in SI base units: m, kg, N, rad."""

    def __init__(self, project: Entity) -> None:
        self._scales: dict[str, list[float]] = {}
        for unit in (each for group in listed(project, "UnitsInContext") for each in listed(group, "Units")):
            if scale := scale_of(unit):
                self._scales.setdefault(attribute(unit, "UnitType"), []).append(scale)

    def all_declared(self, unit_type: str) -> list[float]:
        return self._scales.get(unit_type, [])

    def declared(self, unit_type: str) -> float | None:
        return next(iter(self.all_declared(unit_type)), None)

    def si(self, value: float, unit_type: str, own_unit: Entity = None) -> float:
        """In its own unit if it has one, else in the project's. A type of unit that is not declared is SI."""
        return value * (scale_of(own_unit) or self.declared(unit_type) or 1.0)


def scale_of(unit: Entity, depth: int = 0) -> float | None:
    if unit is None or depth > _DEEPEST_CONVERSION:
        return None
    if unit.is_a("IfcSIUnit"):
        power = _POWER_OF_TEN.get(unit.Prefix, 0) * _DIMENSION.get(unit.Name, 1)
        return float(10.0 ** (power - 3 * (unit.Name == "GRAM")))
    if elements := listed(unit, "Elements"):
        product = 1.0
        for element in elements:
            scale, exponent = scale_of(element.Unit, depth + 1), element.Exponent
            if scale is None or not isinstance(exponent, int) or abs(exponent) > _DEEPEST_CONVERSION:
                return None
            product *= scale**exponent
        return product
    factor = attribute(unit, "ConversionFactor")
    value, base = number(attribute(factor, "ValueComponent")), scale_of(attribute(factor, "UnitComponent"), depth + 1)
    return value * base if value and value > 0 and base else None


def number(value: object) -> float | None:
    """A plain number, or the one in a measure."""
    value = attribute(value, "wrappedValue") if hasattr(value, "is_a") else value
    return float(value) if isinstance(value, int | float) and not isinstance(value, bool) else None
