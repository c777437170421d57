"""What the layers of a wall, floor or roof are, and which of them carries."""

from collections.abc import Sequence
from itertools import groupby

from loadpath.model.conditions import Assumption, Note
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.recognise.limits import METAL
from loadpath.rules.vocabulary import KnownMaterial, Vocabulary
from loadpath.units import MM

ROUNDING = 0.01 * MM
NamedThickness = tuple[KnownMaterial, float]


def as_layer(
    known: KnownMaterial, thickness: float, vocabulary: Vocabulary, *, alone: bool
) -> tuple[KnownMaterial, tuple[Note, ...]]:
    """Architects draw joists, studs and profiled sheets as solid layers of timber or metal."""
    limits = vocabulary.layers
    label = f"The {thickness / MM:.0f} mm layer of {known.name}"
    is_metal = known.family is Family.STEEL or known.unit_weight > METAL
    if is_metal and not alone and thickness > limits.thickest_sheet_metal_mm * MM + ROUNDING:
        sheet = vocabulary.materials["profiled metal sheet"]
        return sheet, (_read_as(label, f"studs or profiled sheet, at {sheet.unit_weight:g} kN/m3"),)
    if known.family is Family.TIMBER and thickness <= limits.thickest_board_mm * MM + ROUNDING:
        return vocabulary.materials["timber boarding"].model_copy(update={"unit_weight": known.unit_weight}), ()
    if known.family not in (Family.TIMBER, Family.TIMBER_FRAMING) or known.solid:
        return known, ()
    timber = known if known.family is Family.TIMBER else vocabulary.materials["timber"]
    framing = vocabulary.materials["timber framing"]
    if alone:
        share = 1.0
        what = "joists or studs, and weighed as solid because no boarding is modelled"
    else:
        share = limits.framing_width_mm / limits.framing_spacing_mm
        size = f"{limits.framing_width_mm:g} mm wide at {limits.framing_spacing_mm:g} mm"
        what = f"joists or studs {size}"
    return framing.model_copy(update={"unit_weight": timber.unit_weight * share}), (_read_as(label, what),)


def _read_as(layer: str, what: str) -> Assumption:
    return Assumption(keys.UNIT_WEIGHT, None, "{layer} is taken as {what}.", layer=layer, what=what)


def core_of(layers: Sequence[NamedThickness]) -> list[int]:
    """The places of the adjoining layers that would carry load, the thickest first.

    Of two equal leaves it is the later, since layers are usually listed from the outside in.
    """
    runs = [list(run) for _, run in groupby(range(len(layers)), key=lambda i: _kind(layers[i][0]))]

    def claim(run: list[int]) -> tuple[float, float]:
        return sum(layers[i][0].core_preference * layers[i][1] for i in run), sum(layers[i][1] for i in run)

    core = max(reversed(runs), key=claim)
    return sorted(core, key=lambda i: -layers[i][1])


def _kind(known: KnownMaterial) -> str:
    return known.name if known.family is Family.OTHER else known.family
