"""The ground under a base: bearing and sliding, or an allowable pressure."""

from collections.abc import Iterator
from dataclasses import replace
from math import ceil

import numpy as np

from loadpath.checks.combinations import Actions
from loadpath.checks.ground.bases import Base
from loadpath.checks.record import Outcome, highest
from loadpath.checks.registry import legacy
from loadpath.checks.subject import Subject
from loadpath.checks.trials import SLIVER, Trial
from loadpath.eurocode.en1997 import spread
from loadpath.model.actions import Case
from loadpath.model.arrays import Floats
from loadpath.model.conditions import Note, OldNote, topic_of
from loadpath.rules.choices.ground import FactorSet
from loadpath.units import DEGREE

WATER = 10.0


def actions_of(subject: Subject, base: Base) -> Actions:
    rocking = (base.rocking.V, base.rocking.H, *base.rocking.M) if base.rocking else ()
    return subject.actions_on(base.V, *base.M, *base.H, *rocking)


def soil_is_stated(subject: Subject) -> bool:
    soil = subject.settings.old("soil")
    return bool(soil.friction_angle_deg or soil.undrained_strength_kPa or soil.allowable_pressure_kPa)


def check_ground(subject: Subject, base: Base, depth: float) -> tuple[Outcome, Base]:
    """Also gives the base as it was checked: held from turning only if it needs to be."""
    outcome = _on_soil(subject, base, depth)
    if highest(outcome) > 1 and base.hold.any() and np.abs(base.M).max() > SLIVER:
        base = replace(base, held=True)
        text = "Its load is off centre. What stands on it, and the floors, must keep it from turning."
        outcome = _on_soil(subject, base, depth) + Outcome(notes=(OldNote("footing_held", text, True),))
    if highest(outcome) > 1 and not soil_is_stated(subject):
        kept = tuple(check for check in outcome.checks if check.id != "ground.bearing")
        notes = tuple(note for note in outcome.notes if topic_of(note) != "soil")
        outcome = _pressure_needed(subject, base) + Outcome(kept, notes)
    if (actions_of(subject, base).ultimate.factors @ base.V).min() < -SLIVER:
        text = "A part of it is lifted in some combination, and must be tied to the rest, which holds it down."
        outcome += Outcome(notes=(OldNote("local_uplift", text, True),))
    return outcome, base


def uplift(subject: Subject, whole: Floats) -> Trial:
    """`whole` is the vertical load on all of the foundation, with the earth on it."""
    on, loads = subject.basis.combiner.equilibrium(subject.actions_on(whole)), whole[:, None]
    lifting, holding = on.upsetting(-loads), on.steadying(loads)
    terms: list[tuple[str, Floats | float, str]] = [("V_dst,d", lifting, "kN"), ("G_stb,d", holding, "kN")]
    return Trial(legacy("ground.uplift", "EN 1997-1 2.4.7.4"), "V_dst,d <= G_stb,d", on.labels, terms)


def trials(subject: Subject, base: Base, depth: float) -> Iterator[Trial]:
    soil, rules = subject.settings.old("soil"), subject.rules.annex.footings
    actions = actions_of(subject, base)
    if soil.allowable_pressure_kPa:
        yield _pressure(base, actions, "p_allowed", soil.allowable_pressure_kPa)
    for factors in rules.approaches[rules.approach]:
        yield from _limit_states(subject, base, depth, factors, actions)


def _on_soil(subject: Subject, base: Base, depth: float) -> Outcome:
    governing: dict[str, Trial] = {}
    for trial in trials(subject, base, depth):
        if trial.type.id not in governing or trial.ratios.max() > governing[trial.type.id].ratios.max():
            governing[trial.type.id] = trial
    approach = f"footings.approaches.{subject.rules.annex.footings.approach}"
    notes = (
        *_soil_notes(subject, "ground.sliding" in governing),
        *subject.basis.unconfirmed(
            approach,
        ),
    )
    return sum((trial.outcome() for trial in governing.values()), Outcome(notes=notes))


def _sizes(base: Base, factors: Floats) -> tuple[Floats, Floats, list[tuple[str, Floats | float, str]]]:
    """B', L' and the terms that show them."""
    B, L = (size.clip(min=SLIVER) for size in base.effective(factors))
    terms: list[tuple[str, Floats | float, str]] = [("B", base.B, "m"), ("B'", B, "m")]
    terms += [] if base.strip else [("L", base.L, "m"), ("L'", L, "m")]
    return B, L, terms


def _pressure(base: Base, actions: Actions, symbol: str, allowed: float) -> Trial:
    factors = actions.characteristic.factors
    B, L, sizes = _sizes(base, factors)
    V = (factors @ base.V).clip(min=0)
    terms = [("p", V / (B * L), "kN/m2"), (symbol, allowed, "kN/m2"), ("V", V, "kN/m" if base.strip else "kN"), *sizes]
    formula = f"p = V / A' <= {symbol}"
    return Trial(legacy("ground.pressure", "EN 1997-1 6.5.2.4"), formula, actions.characteristic.labels, terms)


def _pressure_needed(subject: Subject, base: Base) -> Outcome:
    best = subject.rules.annex.footings.usual_ground.greatest_pressure_kPa
    outcome = _pressure(base, actions_of(subject, base), "p_best_ground", best).outcome()
    factors = actions_of(subject, base).ultimate.factors
    pressed = factors @ base.V > SLIVER
    if (np.minimum(*base.effective(factors))[pressed] <= 0).any():
        B, L = base.effective(factors)
        ratio = np.minimum(1 - np.minimum(B / base.B, L / base.L), 1 / SLIVER) * pressed
        labels = actions_of(subject, base).ultimate.labels
        terms: list[tuple[str, Floats | float, str]] = [("2 e / B", ratio, ""), ("limit", 1.0, ""), ("B", base.B, "m")]
        return Trial(legacy("ground.eccentricity", "EN 1997-1 6.5.4"), "e <= B / 2", labels, terms).outcome()
    text = (
        f"The ground must allow a pressure of {10 * ceil(highest(outcome) * best / 10)} kPa, which is more than usual"
        " sand gives a base of this size and depth (soil.allowable_pressure_kPa)."
    )
    return outcome + Outcome(notes=(OldNote("soil_needed", text, True),))


def _limit_states(subject: Subject, base: Base, depth: float, on: FactorSet, actions: Actions) -> Iterator[Trial]:
    soil = subject.settings.old("soil")
    factors, labels = actions.ultimate.factors, actions.ultimate.labels
    if on.gamma_Q:
        factors = actions.characteristic.factors * on.gamma_Q
        factors[:, Case.G] = 1.0
        labels = tuple(f"G + {on.gamma_Q:g} ({s[4:]})" if s != "G" else s for s in actions.characteristic.labels)
    labels = tuple(f"{on.name}: {label}" for label in labels)
    along_B, along_L, sizes = _sizes(base, factors)
    A, unit = along_B * along_L, "kN/m" if base.strip else "kN"
    B = along_B if base.strip else np.minimum(along_B, along_L)
    ratio = 0 * B if base.strip else B**2 / A
    V, H = (factors @ base.V).clip(min=1e-9), base.horizontal(factors)
    water = np.inf if soil.water_depth_m is None else soil.water_depth_m
    above_base = subject.building.ground_level - subject.member.shape.z_min - water
    q = soil.unit_weight_kN_m3 * depth
    shared = [("gamma_R,v", on.gamma_R_v, ""), *sizes, ("H_d", H, unit), ("D", depth, "m")]

    def bearing(id: str, annex: str, formula: str, R: Floats | float, *terms: tuple[str, Floats | float, str]) -> Trial:
        compare = [("V_d", V, unit), ("R_d", A * R / on.gamma_R_v, unit)]
        formula = f"V_d <= R_d = A' ({formula}) / gamma_R,v"
        return Trial(legacy(id, f"EN 1997-1 {annex}"), formula, labels, [*compare, *shared, *terms])

    def sliding(formula: str, R: Floats | float, term: tuple[str, float, str]) -> Iterator[Trial]:
        terms = [("H_d", H, unit), ("R_d", R, unit), ("V_d", V, unit), ("gamma_R,h", on.gamma_R_h, ""), *sizes, term]
        if H.max() > SLIVER:
            yield Trial(legacy("ground.sliding", "EN 1997-1 6.5.3"), f"H_d <= R_d = {formula}", labels, terms)

    if soil.friction_angle_deg or not soil.undrained_strength_kPa:
        phi_k = soil.friction_angle_deg or subject.rules.annex.footings.usual_ground.friction_angle_deg
        phi, c = spread.phi_d(phi_k * DEGREE, on.gamma_phi), soil.cohesion_kPa / on.gamma_c
        q_eff = q - WATER * min(max(above_base, 0.0), depth)
        gamma = soil.unit_weight_kN_m3 - WATER * (above_base > -1.5 * B)
        if not soil.allowable_pressure_kPa:
            yield bearing(
                "ground.bearing",
                "D.4",
                "c' N_c s_c i_c + q' N_q s_q i_q + 0.5 gamma' B' N_gamma s_gamma i_gamma",
                spread.drained(phi, c, q_eff, gamma, B, ratio, A, V, H),
                *(("phi'_d", phi, "deg"), ("c'_d", c, "kN/m2"), ("q'", q_eff, "kN/m2"), ("gamma' (kN/m3)", gamma, "")),
                *(("N_q", spread.N_q(phi), ""), ("N_c", spread.N_c(phi), ""), ("N_gamma", spread.N_gamma(phi), "")),
                *(("s_q", spread.s_q(ratio, phi), ""), ("s_gamma", spread.s_gamma(ratio), "")),
                ("i_q", spread.i_q(H, V, A, ratio, phi, c), ""),
            )
        friction = spread.sliding_drained((V - WATER * max(above_base, 0.0) * A).clip(min=0), phi) / on.gamma_R_h
        yield from sliding("V'_d tan delta_d / gamma_R,h", friction, ("delta_d", phi, "deg"))
    if soil.undrained_strength_kPa:
        c_u = soil.undrained_strength_kPa / on.gamma_cu
        strength = ("c_u,d", c_u, "kN/m2")
        if not soil.allowable_pressure_kPa:
            yield bearing(
                "ground.bearing_undrained",
                "D.3",
                "(pi + 2) c_u s_c i_c + q",
                spread.undrained(c_u, q, ratio, A, H),
                *(strength, ("q", q, "kN/m2")),
                *(("s_c", spread.s_c_undrained(ratio), ""), ("i_c", spread.i_c_undrained(H, A, c_u), "")),
            )
        adhesion = spread.sliding_undrained(A, c_u, V, on.gamma_R_h)
        yield from sliding("min(A' c_u,d / gamma_R,h, 0.4 V_d)", adhesion, strength)


def _soil_notes(subject: Subject, slides: bool) -> Iterator[Note]:
    soil = subject.settings.old("soil")
    if not soil_is_stated(subject) or (slides and not soil.friction_angle_deg and not soil.undrained_strength_kPa):
        phi = subject.rules.annex.footings.usual_ground.friction_angle_deg
        text = f"The ground is taken as sand with a friction angle of {phi:g} degrees (soil.friction_angle_deg)."
        yield OldNote("soil", text, True)
    if soil.allowable_pressure_kPa:
        return
    if soil.undrained_strength_kPa and not soil.friction_angle_deg:
        yield OldNote("drained", "The drained resistance is taken not to govern (soil.friction_angle_deg).", True)
    elif soil.water_depth_m is None:
        yield OldNote("soil", "The ground water is taken to lie well below the base (soil.water_depth_m).", True)
    yield OldNote("settlement", "Settlement and frost are not checked.")
