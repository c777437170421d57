"""Fitting the layers that a file states to the body that it draws, and weighing them at its densities."""

from collections.abc import Iterator
from dataclasses import replace

from loadpath.model.conditions import Assumption, Note, Notes, Question
from loadpath.model.materials import BuildUp, Family, Layer, Material
from loadpath.model.shapes import Plate, Shape, Wall, sizes_of
from loadpath.model.source import Element, NamedLayer
from loadpath.project import keys
from loadpath.recognise.materials.named import known_layer
from loadpath.rules import Rules
from loadpath.units import MM

KN_PER_KG = 9.81e-3
PLAUSIBLE_DENSITY = (1, 22_000)  # kg/m3
NEARLY_AS_HEAVY = 0.9
"""Libraries state plain and dry densities, and the code's weights allow for reinforcement and moisture."""
LIGHTEST_SHARE = 0.15  # aerated concrete, against normal
SAME_THICKNESS = 0.03  # of the layers together


def with_shares_as_layers(element: Element, shape: Shape) -> Element:
    """Constituents that state their fractions are layers of the body's thickness."""
    named = element.materials
    if len(named) < 2 or any(each.thickness or not each.share for each in named):
        return element
    thickness = shape.thickness if isinstance(shape, Plate | Wall) else sizes_of(shape)[0]
    whole = sum(each.share or 0.0 for each in named)
    layers = tuple(replace(each, thickness=round(thickness * (each.share or 0.0) / whole, 5)) for each in named)
    return replace(element, materials=layers)


def with_densities(element: Element, build_up: BuildUp, rules: Rules) -> tuple[BuildUp, Notes]:
    said = element.settings
    if (
        not any(each.density for each in element.materials)
        or said.states(keys.MATERIAL)
        or said.states(keys.UNIT_WEIGHT)
    ):
        return build_up, ()
    notes: list[Note] = []

    def weighed(material: Material, named: NamedLayer) -> Material:
        unit_weight, note = _weight(material, named, rules)
        notes.extend(note)
        return replace(material, unit_weight=unit_weight)

    if not build_up.layers:
        alike = (each for each in element.materials if known_layer(each, rules).family is build_up.core.family)
        core = weighed(build_up.core, next(alike, element.materials[0]))
        return replace(build_up, core=core, unit_weight=core.unit_weight), tuple(notes)
    pairs = list(zip(build_up.layers, (each for each in element.materials if each.thickness), strict=True))
    layers = tuple(Layer(weighed(layer.material, named), layer.thickness) for layer, named in pairs)
    core = next(new.material for new, (old, _) in zip(layers, pairs, strict=True) if old.material == build_up.core)
    return replace(build_up, core=core, layers=layers, unit_weight=_mean(layers)), tuple(dict.fromkeys(notes))


def fitted_to(shape: Shape, build_up: BuildUp) -> tuple[BuildUp, Notes]:
    """Where the body is not as thick as its layers, one of them is laid to falls, and that is not the core."""
    others = [layer for layer in build_up.layers if layer.material != build_up.core]
    if not isinstance(shape, Plate | Wall) or not others:
        return build_up, ()
    stated, varying = sum(layer.thickness for layer in build_up.layers), max(others, key=lambda each: each.thickness)
    face = shape.footprint.area * shape.slope_factor if isinstance(shape, Plate) else shape.elevation.area
    more, more_on_average = shape.thickness - stated, shape.volume / face - stated
    if abs(more) <= SAME_THICKNESS * stated or min(more, more_on_average) <= -varying.thickness:
        return build_up, ()
    if more < 0 and abs(more - more_on_average) < 1e-4 and not shape.gradient:
        return build_up, ()  # an even body that is thinner may lack any of its layers
    layers = tuple(
        Layer(each.material, each.thickness + more_on_average) if each is varying else each for each in build_up.layers
    )
    core_share = build_up.core_share * stated / shape.thickness
    wording = (
        "Its layers add up to {stated:.0f} mm and its body is {drawn:.0f} mm thick. The {layer} makes up for that."
    )
    facts = {"stated": stated / MM, "drawn": (stated + more_on_average) / MM, "layer": varying.material.name}
    note = Assumption(keys.UNIT_WEIGHT, _mean(layers), wording, None, **facts)
    return replace(build_up, layers=layers, unit_weight=_mean(layers), core_share=core_share), (note,)


def _mean(layers: tuple[Layer, ...]) -> float:
    return sum(each.material.unit_weight * each.thickness for each in layers) / sum(each.thickness for each in layers)


def _weight(material: Material, named: NamedLayer, rules: Rules) -> tuple[float, Notes]:
    if not named.density:
        return material.unit_weight, ()
    stated, usual = named.density * KN_PER_KG, material.unit_weight
    states = f'The model states {named.density:.4g} kg/m3 for "{named.name}"'
    if objection := next(_objections(material, named, rules), ""):
        return usual, (Note(f"{states}, but {usual:.3g} kN/m3 is used, as {objection}."),)
    if stated < usual and material.E and material.family is not Family.UNKNOWN:
        wording = "{states}. It is weighed so, though {usual:.3g} kN/m3 is usual, and taken to be as strong as usual."
        return stated, (Question(keys.UNIT_WEIGHT, None, wording, states=states, usual=usual),)
    return stated, (Note(f"{states}, and it is weighed so."),)


def _objections(material: Material, named: NamedLayer, rules: Rules) -> Iterator[str]:
    density, is_known = named.density or 0.0, material.family is not Family.UNKNOWN
    share = density * KN_PER_KG / max(material.unit_weight, 1e-9)
    if not PLAUSIBLE_DENSITY[0] <= density <= PLAUSIBLE_DENSITY[1] or (
        is_known and material.E and share < LIGHTEST_SHARE
    ):
        yield "that is not plausible"
    if share > 2 and material.unit_weight < known_layer(named, rules).unit_weight / 2:
        yield "the layer is not solid"
    if is_known and NEARLY_AS_HEAVY <= share < 1:
        yield "the usual weight is only a little more"
