"""The layers of a part of the envelope, from the project file or the model."""

import re
from collections.abc import Sequence

from loadpath.model.building import Member
from loadpath.model.source import NamedLayer
from loadpath.physics.iso6946 import Flow, R_air, Sections
from loadpath.project import keys
from loadpath.project.values import ThermalLayer
from loadpath.records import record
from loadpath.rules.loading import Rules
from loadpath.rules.physics import PhysicsRules
from loadpath.units import MM

INSULATING = 0.065  # W/mK
THICKEST_SHEET = 0.005
FOIL = 0.2 * MM
BELIEVABLE = 3.0  # times or parts of the usual conductivity
HOLLOW = ("air", "metal framing", "profiled metal sheet")
CLADDINGS = (
    "timber",
    "timber boarding",
    "timber framing",
    "roof tiles",
    "roofing",
    "profiled metal sheet",
    "metal",
    "steel",
    "zinc",
    "copper",
    "aluminium",
    "stone facing",
    "plywood",
    "OSB or particle board",
)
BREATHES = re.compile(r"breath|wind|tuulensuoja|diffusionsoffen|dampopen|unterspann", re.IGNORECASE)
LININGS = ("gypsum board", "plaster")


@record(eq=True, kw_only=True)
class Course:
    name: str
    """As it was written."""
    material: str
    """Of the vocabulary."""
    d: float
    lam: float | None
    """None for air."""
    mu: float
    stud_share: float = 0.0
    is_ventilated: bool = False

    def R(self, flow: Flow) -> float:
        return self.d / self.lam if self.lam else R_air(self.d, flow)

    def sections(self, flow: Flow, timber: float) -> Sections:
        f = self.stud_share
        return [(1 - f, self.R(flow)), (f, self.d / timber)] if f else [(1.0, self.R(flow))]

    @property
    def insulates(self) -> bool:
        return self.lam is not None and self.lam <= INSULATING and self.d >= 0.02


@record(eq=True)
class Layered:
    courses: tuple[Course, ...] = ()
    """From the outside in. Empty if they are not known."""
    assumptions: tuple[str, ...] = ()
    questions: tuple[str, ...] = ()
    missing: str = ""


class LayerReader:
    def __init__(self, rules: Rules, physics: PhysicsRules) -> None:
        self._vocabulary, self._materials = rules.vocabulary, physics.materials

    def of(self, leaves: Sequence[Member], *, is_floor: bool) -> Layered:
        if stated := next((each.settings[keys.LAYERS] for each in leaves if each.settings[keys.LAYERS]), None):
            return self._stated(stated)
        named: list[NamedLayer] = []
        for leaf in leaves:
            own = list(leaf.element.materials)
            if not own or any(each.thickness is None for each in own):
                return Layered(missing=f"The model gives {leaf.element.label} no layers with thicknesses.")
            is_inside_first = self._name(own[0]) in LININGS and self._name(own[-1]) not in LININGS
            named += own[::-1] if is_floor or is_inside_first else own
        if unknown := [
            each.name for each in named if self._name(each) not in (*self._materials, *HOLLOW) and not each.conductivity
        ]:
            return Layered(missing=f'The material "{unknown[0]}" is not known.')
        return self._modelled(named, is_floor)

    def is_insulated(self, member: Member) -> bool:
        return sum(each.d for each in self.of([member], is_floor=False).courses if each.insulates) >= 0.08

    def _name(self, layer: NamedLayer) -> str:
        known = self._vocabulary.material_in(layer.name) or self._vocabulary.material_in(layer.category)
        return known.name if known else ""

    def _stated(self, layers: Sequence[ThermalLayer]) -> Layered:
        courses, usual = [], list[str]()
        for each in layers:
            material = self._name(NamedLayer(each.material))
            known = self._materials.get(material)
            if known is None and material not in HOLLOW and not each.lambda_W_mK:
                return Layered(missing=f'The conductivity of "{each.material}" is not known.')
            lam, mu = each.lambda_W_mK or (known.lam if known else None), each.mu or (known.mu if known else 1.0)
            usual += [each.material] if known and not (each.lambda_W_mK and each.mu) else []
            d, share = each.thickness_mm * MM, each.stud_share
            courses.append(
                Course(
                    name=each.material,
                    material=material,
                    d=d,
                    lam=lam,
                    mu=mu,
                    stud_share=share,
                    is_ventilated=each.ventilated,
                )
            )
        return Layered(tuple(courses), _usual_values(usual))

    def _modelled(self, named: Sequence[NamedLayer], is_floor: bool) -> Layered:
        courses: list[Course] = []
        said, doubts, usual = (
            [f"The layers are taken to run from {named[0].name} outside to {named[-1].name} inside."]
            * (len(named) > 1),
            [],
            [],
        )
        share = self._vocabulary.layers.framing_width_mm / self._vocabulary.layers.framing_spacing_mm
        for each in named:
            material, d = self._name(each), each.thickness or 0.0
            known = self._materials.get(material)
            is_joists = material == "timber framing" or (
                material == "timber" and d > self._vocabulary.layers.thickest_board_mm * MM and len(named) > 1
            )
            if material in HOLLOW or is_joists or (known and known.lam >= 50 and d > THICKEST_SHEET):
                said += [f"{each.name} is taken to be hollow, with no insulation in it."] * (material != "air")
                is_vented = (
                    not is_floor
                    and material == "air"
                    and bool(courses)
                    and all(c.material in (*CLADDINGS, "membrane", "air") for c in courses)
                )
                said += ["The gap behind its outer skin is taken to be ventilated."] * is_vented
                courses.append(
                    Course(
                        name=each.name,
                        material=material,
                        d=d,
                        lam=None,
                        mu=1.0,
                        stud_share=share * is_joists,
                        is_ventilated=is_vented,
                    )
                )
                continue
            lam, mu = each.conductivity, known.mu if known else 10.0
            if lam and not (known.lam / BELIEVABLE <= lam <= known.lam * BELIEVABLE if known else 0.01 <= lam <= 400):
                doubts.append(f"Is the conductivity of {each.name} really {lam:g} W/mK? It is not used.")
                lam = None
            usual.append(each.name)
            if material == "membrane" or (material == "roofing" and not d):
                # A foil is drawn in any thickness. Behind the outer gap, it is taken to let vapour out.
                is_behind_gap = any(c.lam is None for c in courses) and not any(c.insulates for c in courses)
                is_open = material == "membrane" and (is_behind_gap or bool(BREATHES.search(each.name)))
                mu *= (1e-3 if is_open else 1.0) * FOIL / (d := max(d, FOIL))
                said.append(f"{each.name} is taken to have s_d = {mu * d:.2g} m.")
            courses.append(
                Course(name=each.name, material=material, d=d, lam=lam or (known.lam if known else 1.0), mu=mu)
            )
        said += ["No studs or fixings are taken to cross the insulation."] * any(each.insulates for each in courses)
        return Layered(tuple(each for each in courses if each.d), (*said, *_usual_values(usual)), tuple(doubts))


def _usual_values(names: Sequence[str]) -> tuple[str, ...]:
    return (f"Usual values stand in for what is not stated of {', '.join(dict.fromkeys(names))}.",) if names else ()
