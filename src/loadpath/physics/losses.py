"""The heat loss of the whole building, and how it stands under the Finnish rules."""

import re
from collections import defaultdict
from collections.abc import Sequence
from math import ceil

from loadpath.physics import energy
from loadpath.physics.results import BuildUpResult, Energy, HeatLoss, compared
from loadpath.project import keys
from loadpath.project.settings import Settings
from loadpath.records import record
from loadpath.rules.physics import EnergyRules

NOTE = (
    "This is no energy certificate. It is a monthly balance for one small house in standard "
    "use, with no sun, no cooling "
    "and no losses in the heating system."
)
SOLID_TIMBER = 180.0  # mm


@record(kw_only=True)
class Whole:
    build_ups: Sequence[BuildUpResult]
    A: float
    """The heated net area."""
    storey_area: float
    V: float
    storeys: int
    settings: Settings
    rules: EnergyRules

    @property
    def A_env(self) -> float:
        return sum(each.area_m2 for each in self.build_ups)

    @property
    def q_50(self) -> float:
        n_50 = self.settings[keys.N_50]
        return self.settings[keys.Q_50] or (
            energy.q_50_of(n_50, self.V, self.A_env) if n_50 else self.rules.greatest_q_50
        )

    @property
    def H_leakage(self) -> float:
        return energy.H_leakage(self.q_50, self.A_env, energy.x_for(self.storeys, self.rules))

    def H_fabric(self, *kinds: str) -> float:
        return sum((each.U_W_m2K or 0) * each.area_m2 for each in self.build_ups if not kinds or each.kind in kinds)


def heat_loss(whole: Whole) -> HeatLoss:
    settings, rules, fabric = whole.settings, whole.rules, whole.H_fabric()
    q = settings.resolve(keys.AIR_FLOW, assumed=rules.ventilation_dm3_s_m2).value / 1000 * whole.A
    parts = fabric, fabric * settings[keys.BRIDGES], whole.H_leakage, energy.H_ventilation(q, settings[keys.RECOVERY])
    difference = rules.indoor_C - settings.resolve(keys.DESIGN_OUTDOORS, assumed=rules.design_C).value
    return HeatLoss(
        fabric_W_K=round(parts[0], 1),
        bridges_W_K=round(parts[1], 1),
        leakage_W_K=round(parts[2], 1),
        ventilation_W_K=round(parts[3], 1),
        total_W_K=round(sum(parts), 1),
        design_W=round(sum(parts) * difference),
        design_difference_K=difference,
        unknown_area_m2=round(sum(each.area_m2 for each in whole.build_ups if each.U_W_m2K is None), 1),
    )


def under_finnish_rules(whole: Whole) -> Energy:
    settings, rules, A = whole.settings, whole.rules, whole.A
    q, fabric = rules.ventilation_dm3_s_m2 / 1000 * A, whole.H_fabric()
    vented, areas = energy.H_ventilation(q, settings[keys.RECOVERY]), defaultdict[str, float](float)
    for each in whole.build_ups:
        wood = sum(
            layer.thickness_mm for layer in each.layers if re.search(r"\b(clt|logs?)\b|hirsi", layer.material.lower())
        )
        areas["timber_wall" if each.kind == "wall" and wood >= SOLID_TIMBER else each.kind] += each.area_m2
    reference = energy.H_reference(areas, whole.storey_area, energy.x_for(whole.storeys, rules), q, rules)
    own, names = (fabric, whole.H_leakage, vented), ("fabric", "leakage", "ventilation")
    checks = [
        compared(
            "heat_loss",
            rules.name,
            "H <= H_ref: fabric, leakage and ventilation, without thermal bridges",
            *(("H", sum(own), "W/K"), ("H_ref", sum(reference), "W/K")),
            *((f"H_{name}", H, "W/K") for name, H in zip(names, own, strict=True)),
            *((f"H_ref,{name}", H, "W/K") for name, H in zip(names, reference, strict=True)),
        ),
        compared(
            "airtightness",
            rules.name,
            "q_50 <= q_50,max",
            ("q_50", whole.q_50, "m3/(h m2)"),
            ("q_50,max", rules.greatest_q_50, "m3/(h m2)"),
        ),
    ]
    title = f"{rules.name}, from {rules.valid_from}"
    if rules.largest_house_m2 < A or settings.peek(keys.MAIN_CATEGORY) not in (None, "A"):
        note = f"{NOTE} This building is no small house, so it gets no E-value."
        return Energy(rules=title, note=note, checks=tuple(checks), kWh={}, E_value=None, energy_class="")
    H_ground, year = whole.H_fabric("ground_floor", "basement_wall"), energy.HOURS.sum().item() / 1000
    H_air = fabric * (1 + settings[keys.BRIDGES]) - H_ground + whole.H_leakage + vented
    gains = (rules.electric_gains_W_m2 + rules.people_W_m2) * A
    heat = {
        "heating": energy.net_heating(H_air, H_ground, gains, settings[keys.HEAT_CAPACITY] * A, rules),
        "hot_water": min(rules.hot_water_kWh_m2 * A, rules.most_hot_water_kWh),
    }
    power = {
        "lights_and_appliances": rules.electric_gains_W_m2 * A * year,
        "fans": 1000 * settings[keys.FAN_POWER] * q * year,
    }
    f_heat, f_power = rules.form_factors[settings[keys.HEATING]], rules.form_factors["electricity"]
    E = (f_heat * sum(heat.values()) + f_power * sum(power.values())) / A
    sides = ("E", ceil(E), "kWh/m2"), ("E_max", energy.on_curve(rules.house_limit, A), "kWh/m2")
    terms = (
        ("A", A, "m2"),
        ("f_heat", f_heat, ""),
        ("f_electricity", f_power, ""),
        ("E before rounding up", E, "kWh/m2"),
    )
    checks.append(compared("E_value", rules.name, "E = sum(f Q) / A <= E_max", *sides, *terms))
    has_class = rules.classes_for_m2[0] < A <= rules.classes_for_m2[1]
    return Energy(
        rules=title,
        note=NOTE
        + " The limits of the classes are known only for {:g} to {:g} m2.".format(*rules.classes_for_m2)
        * (not has_class),
        checks=tuple(checks),
        kWh={name: round(kWh) for name, kWh in (heat | power).items()},
        E_value=ceil(E),
        energy_class=energy.class_of(ceil(E), A, rules) if has_class else "",
    )
