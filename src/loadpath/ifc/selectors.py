"""IfcOpenShell's selector syntax, with the meaning that its manual gives.

The grammar and the look-ups are the library's. Its own filters negate most operators on materials, locations, groups,
classifications and parents, find one element for a repeated GlobalId, and pass over an unknown class in silence.
"""

import operator
import re
from collections.abc import Callable, Iterable, Iterator
from math import isclose
from typing import Any, TypeAlias

import ifcopenshell
from ifcopenshell.util.element import get_parent

from loadpath.ifc.entities import Entity, Model, attribute
from loadpath.memo import per_run

Wanted: TypeAlias = str | bool | re.Pattern[str] | None
_ORDERS: dict[str, Callable[[float, float], bool]] = {
    "morethan": operator.gt,
    "morethanequalto": operator.ge,
    "lessthan": operator.lt,
    "lessthanequalto": operator.le,
}
_SPECIAL = {"null": None, "true": True, "false": False}
_SCHEMAS = ("IFC2X3", "IFC4", "IFC4X3_ADD2")


class Selection:
    """What one selector finds in one file."""

    def __init__(self, model: Model, selector: str) -> None:
        # Importing these builds their grammars, which a run without overrides should not wait for.
        from ifcopenshell.util import classification, element
        from ifcopenshell.util import selector as syntax

        self._model = model
        self._element: Any = element
        self._classification: Any = classification
        self._syntax: Any = syntax
        self.unknown_classes: list[str] = []
        groups = _parsed(selector).find_data("facet_list") if selector else ()
        self.step_ids = frozenset(each.id() for group in groups for each in self._group(group.children))

    def _group(self, facets: Iterable[Any]) -> set[Entity]:
        found: set[Entity] | None = None
        for facet in (each.children[0] for each in facets):
            if facet.data not in ("instance", "entity"):
                found = set(filter(self._filter(facet), self._everything() if found is None else found))
            elif facet.children[0].data == "not":
                found = (self._everything() if found is None else found) - self._named(facet.children[1])
            else:
                found = (found or set()) | self._named(facet.children[0])
        return found or set()

    def _everything(self) -> set[Entity]:
        return {*self._model.by_type("IfcProduct"), *self._model.by_type("IfcTypeProduct")}

    def _named(self, node: Any) -> set[Entity]:
        name = str(node.children[0])
        if node.data == "globalid":
            return {each for each in self._model.by_type("IfcObjectDefinition") if each[0] == name}
        if _declares(self._model.schema_identifier, name):
            return set(self._model.by_type(name))
        if not any(_declares(schema, name) for schema in _SCHEMAS):
            self.unknown_classes.append(name)
        return set()

    def _filter(self, facet: Any) -> Callable[[Entity], bool]:
        """A negated comparison holds just where the plain one does not."""
        *keys, comparison, value = facet.children
        is_negated, how, wanted = comparison.children[0].data == "not", comparison.children[-1].data, _wanted(value)
        names = [str(each.children[0]) if each.data == "attribute_name" else _wanted(each) for each in keys]

        def holds(entity: Entity) -> bool:
            values = [each for each in _flat(self._values(facet.data, entity, names)) if each is not None]
            found = not values if wanted is None else any(_compares(each, how, wanted) for each in values)
            return found is not is_negated

        return holds

    def _values(self, kind: str, entity: Entity, names: list[Any]) -> Iterable[Any]:
        util = self._element
        match kind:
            case "attribute":
                is_predefined = names[0] == "PredefinedType"
                return [util.get_predefined_type(entity) if is_predefined else getattr(entity, names[0], None)]
            case "property":
                sets = (each for name, each in util.get_psets(entity).items() if _is_called(name, names[0]))
                return [value for each in sets for name, value in each.items() if _is_called(name, names[1])]
            case "query":
                return [self._syntax.get_element_value(entity, names[0])]
            case "material":
                return _attributes(util.get_materials(entity), "Name", "Category")
            case "classification":
                return _attributes(
                    self._classification.get_references(entity), "Name", "Identification", "ItemReference"
                )
            case "type":
                related = [util.get_type(entity)]
            case "group":
                related = [attribute(each, "RelatingGroup") for each in getattr(entity, "HasAssignments", ())]
            case _:  # location and parent
                related = list(_above(entity))
        return _attributes(related, "Name", "GlobalId")


def selected_by_term(model: Model, ifc_class: str, facet: str, wanted: str | re.Pattern[str]) -> set[int]:
    """What `ifc_class, facet=wanted` finds, for a facet of Name or location or none. It needs no parser."""

    def holds(entity: Entity) -> bool:
        values = _attributes([entity], "Name") if facet == "Name" else _attributes(_above(entity), "Name", "GlobalId")
        return any(_compares(each, "equals", wanted) for each in values if each is not None)

    found = model.by_type(ifc_class) if _declares(model.schema_identifier, ifc_class) else ()
    return {each.id() for each in found if not facet or holds(each)}


def _above(entity: Entity) -> Iterator[Entity]:
    seen = {entity}
    while (entity := get_parent(entity)) is not None and entity not in seen:
        seen.add(entity)
        yield entity


@per_run(1024)
def _parsed(selector: str) -> Any:
    from ifcopenshell.util.selector import filter_elements_grammar

    return filter_elements_grammar.parse(selector)


def _declares(schema: str, name: str) -> bool:
    declared: Any = ifcopenshell.schema_by_name(schema)
    try:
        return declared.declaration_by_name(name).as_entity() is not None
    except RuntimeError:
        return False


def _wanted(node: Any) -> Wanted:
    form, content = node.children[0].data, node.children[0].children[0]
    if form == "special":
        return _SPECIAL[content.data]
    if form == "regex_string":
        return re.compile(str(content))
    return str(content)[1:-1].replace('\\"', '"') if form == "quoted_string" else str(content)


def _attributes(entities: Iterable[Entity], *names: str) -> list[Any]:
    return [attribute(entity, name) for entity in entities for name in names]


def _flat(values: Iterable[Any]) -> Iterator[Any]:
    for value in values:
        yield from _flat(value) if isinstance(value, list | tuple | set) else (value,)


def _is_called(name: str, wanted: Wanted) -> bool:
    return name != "id" and bool(wanted.match(name)) if isinstance(wanted, re.Pattern) else name == wanted


def _compares(value: Any, how: str, wanted: str | bool | re.Pattern[str]) -> bool:
    """The wanted value is converted to the type of the element's."""
    if isinstance(wanted, re.Pattern):
        return bool((wanted.search if how == "contains" else wanted.match)(str(value)))
    if isinstance(wanted, bool) or isinstance(value, bool):
        return (
            how == "equals" and {"1": "true", "0": "false"}.get(str(wanted), str(wanted).lower()) == str(value).lower()
        )
    if how == "contains":
        return wanted in str(value)
    if how == "equals" and not isinstance(value, int | float):
        return bool(value == wanted)
    try:
        a, b = float(value), float(wanted)
    except (TypeError, ValueError):
        return False
    is_equal = isclose(a, b, rel_tol=1e-9)
    return is_equal if how == "equals" else _ORDERS[how](b if is_equal else a, b)
