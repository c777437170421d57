"""The layers of a CLT panel: from the project file, the model's layers or its names, or else a usual set."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from math import ceil

from loadpath.eurocode.en1995.clt import Plies, Ply
from loadpath.model.building import Member
from loadpath.model.conditions import Assumption, Note, Question
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.project.settings import SettingSource
from loadpath.project.values import LAYERS, PRODUCT
from loadpath.records import record
from loadpath.rules.choices.timber import Clt
from loadpath.units import MM

TOLERANCE = 3 * MM
THICKEST_BOARD, THICKEST_DOUBLE_LAYER = 40 * MM, 90 * MM
THINNEST_PANEL, THICKEST_PANEL = 45 * MM, 500 * MM


@record(eq=True)
class PanelLayup:
    plies: Plies
    """From the top or first face; `along` is the way of the outer layers."""
    note: Note
    rule_keys: tuple[str, ...] = ()


def layup_of(member: Member, thickness: float, clt: Clt) -> PanelLayup | str:
    """Or the reason why there is none. `thickness` is that of the core."""
    names = (_named(text, f"its {place}", thickness, clt) for place, text in _names(member))
    modelled, usual = _modelled(member, thickness) or next(filter(None, names), None), _equal_layers(thickness)
    layup = member.settings.resolve(
        keys.LAYUP, model=written(modelled.plies) if modelled else None, assumed=written(usual)
    )
    if layup.source is SettingSource.PROJECT:
        unusable = f'The lay-up "{layup.value}" is not a known one that fits its {thickness / MM:.0f} mm.'
        return (
            _named(layup.value, "the project file", thickness, clt, stated=True)
            or f"{unusable} Set `layup` to its layers."
        )
    if modelled:
        return modelled
    if not THINNEST_PANEL <= round(thickness, 4) <= THICKEST_PANEL:
        return f"No usual CLT panel is {thickness / MM:.0f} mm thick. Set `layup` in an override."
    return PanelLayup(usual, Question(keys.LAYUP, layup.value, "No known lay-up is stated; {assumed} is assumed."))


def written(plies: Plies) -> str:
    return "-".join(f"{ply.t / MM:.3g}{'L' if ply.along else 'T'}" for ply in plies)


def _names(member: Member) -> Iterator[tuple[str, str]]:
    element = member.element
    yield from (("material name", material.name) for material in element.materials)
    yield from (("type name", element.type_name), ("name", element.name))
    yield from ((f"property {key}", text) for key, text in element.properties.items() if PRODUCT.search(text))


def _named(text: str, place: str, thickness: float, clt: Clt, *, stated: bool = False) -> PanelLayup | None:
    rule_keys: tuple[str, ...] = ()
    layers = LAYERS.search(text)
    if not layers and (product := PRODUCT.search(text)):
        key = f"{product[1] or round(thickness / MM)} {product[2].lower()}"
        layers, rule_keys = LAYERS.search(clt.products.get(key, "")), (f"clt.products.{key}",)
    plies = _read(layers[0]) if layers else ()
    if len({ply.along for ply in plies}) < 2:
        return None
    short = thickness - sum(ply.t for ply in plies)
    # Three numbers in a name may be a date or a mark, unless they add up to the panel.
    if short < -TOLERANCE or (short > TOLERANCE and not rule_keys and not stated):
        return None
    return PanelLayup(plies, _origin(plies, place, short, stated=stated), rule_keys)


def _origin(plies: Plies, place: str, rest: float = 0.0, *, stated: bool = False) -> Note:
    """`rest` is the thickness of the body that the layers leave over."""
    wording = "The lay-up is {layers}, from {place}."
    if rest > TOLERANCE:
        wording = "The lay-up is {layers}, from {place}. The other {rest_mm:.0f} mm of the body is only a weight."
    layers = written(plies)
    facts = {"layers": layers, "place": place, "rest_mm": rest / MM}
    if stated:
        return Note(wording.format(**facts), {keys.LAYUP: layers})
    return Assumption(keys.LAYUP, layers if LAYERS.fullmatch(layers) else None, wording, None, **facts)


def _read(text: str) -> Plies:
    layers = re.findall(r"([\d.]+)([LT]?)", text.upper())
    usual = _alternating([float(t) * MM for t, _ in layers])
    return tuple(Ply(ply.t, way == "L" if way else ply.along) for ply, (_, way) in zip(usual, layers, strict=True))


def _alternating(thicknesses: Sequence[float]) -> Plies:
    """Counted from each face, so that an even number has a double layer in the middle."""
    last = len(thicknesses) - 1
    return tuple(Ply(round(t, 5), min(i, last - i) % 2 == 0) for i, t in enumerate(thicknesses))


def _modelled(member: Member, thickness: float) -> PanelLayup | None:
    for family, run in groupby(member.build_up.layers, key=lambda layer: layer.material.family):
        layers = [layer.thickness for layer in run]
        fits = abs(sum(layers) - thickness) <= TOLERANCE and max(layers) <= THICKEST_DOUBLE_LAYER
        if family is Family.CLT and len(layers) >= 3 and fits:
            plies = _alternating(layers)
            return PanelLayup(plies, _origin(plies, "the model's layers"))
    return None


def _equal_layers(thickness: float) -> Plies:
    """Makers mostly put more of the wood along the span than that."""
    thickness = round(thickness, 4)
    count = max(3, ceil(thickness / THICKEST_BOARD - 1e-6)) | 1
    return _alternating([thickness / count] * count)
