"""The ground under a base: bearing and sliding, or an allowable pressure."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import compress
from math import ceil

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.combinations import Actions
from loadpath.checks.ground.bases import Base
from loadpath.checks.ground.soil import Subsoil
from loadpath.checks.record import Outcome, highest, holds
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import CENTRED_FOOTING, MORE_WEIGHT, RAFT_OR_PILES
from loadpath.checks.trials import SLIVER, Terms, Trial, recorded
from loadpath.eurocode.en1997 import earth, spread
from loadpath.loads.earth import WATER
from loadpath.model.actions import Case
from loadpath.model.conditions import Need, Question, Requirement
from loadpath.project import keys
from loadpath.rules.choices.ground import FactorSet
from loadpath.units import DEGREE

KEPT_FROM_TURNING = Requirement(
    Need.RESTRAINT, "Its load is off centre. What stands on it, and the floors, must keep it from turning."
)
PARTLY_LIFTED = Requirement(
    Need.TIE, "A part of it is lifted in some combination, and must be tied to the rest, which holds it down."
)
FAR_OFF_CENTRE = (
    "Its load lies {value:g} % of its width off centre, which is over a third. Build it 100 mm larger on each side, "
    "or control its setting out (EN 1997-1 6.5.4)."
)
BETTER_GROUND = (
    "The ground must allow a pressure of {value} kPa, which is more than usual sand gives a base of this size "
    "and depth."
)

BEARING = register(
    "ground.bearing",
    "EN 1997-1 D.4",
    "Drained bearing of pads, strips and ground slabs",
    DemandKind.GROUND,
    remedy=RAFT_OR_PILES,
    limits="Level base and ground",
)
UNDRAINED_BEARING = register(
    "ground.bearing_undrained",
    "EN 1997-1 D.3",
    "Undrained bearing",
    DemandKind.GROUND,
    remedy=RAFT_OR_PILES,
    limits="With a stated undrained strength",
    name="undrained bearing",
)
PRESSURE = register(
    "ground.pressure", "EN 1997-1 6.5.2.4", "Allowable pressure", DemandKind.GROUND, remedy=RAFT_OR_PILES
)
SLIDING = register(
    "ground.sliding",
    "EN 1997-1 6.5.3",
    "Sliding",
    DemandKind.GROUND,
    DemandKind.EQUILIBRIUM,
    remedy=CENTRED_FOOTING,
    limits="Under wind and the thrust of frames; passive resistance only if the project file allows it",
)
ECCENTRICITY = register(
    "ground.eccentricity",
    "EN 1997-1 6.5.4",
    "Resultant outside the base",
    DemandKind.GROUND,
    DemandKind.EQUILIBRIUM,
    remedy=CENTRED_FOOTING,
    limits="Listed only where it fails on an assumed soil, and otherwise part of ground bearing",
)
BUOYANCY = register(
    "ground.buoyancy",
    "EN 1997-1 2.4.7.4",
    "A ground slab under the water table",
    DemandKind.BUOYANCY,
    remedy=MORE_WEIGHT,
    limits="With the EQU factors; no friction on the walls",
)
UPLIFT = register(
    "ground.uplift",
    "EN 1997-1 2.4.7.4",
    "Uplift of foundations",
    DemandKind.GROUND,
    DemandKind.EQUILIBRIUM,
    remedy=MORE_WEIGHT,
    limits="With the EQU factors; only where something lifts",
)


def check_ground(subsoil: Subsoil, base: Base) -> tuple[Outcome, Base]:
    """Also gives the base as it was checked: held from turning only if it needs to be."""
    outcome = _on_soil(subsoil, base)
    if not holds(outcome) and base.hold.any() and np.abs(base.M).max() > SLIVER:
        base = replace(base, held=True)
        outcome = _on_soil(subsoil, base).noting(KEPT_FROM_TURNING)
    if not holds(outcome) and not subsoil.soil.is_stated:
        # The pressure that it needs takes the place of the bearing on usual sand, and of the questions on that.
        kept = tuple(check for check in outcome.checks if not BEARING.made(check))
        notes = tuple(note for note in outcome.notes if not isinstance(note, Question))
        outcome = _pressure_needed(subsoil.basis, base) + Outcome(kept, notes)
    factors = base.actions(subsoil.basis).ultimate.factors
    V, (B, L) = factors @ base.V, base.effective(factors)
    if V.min() < -SLIVER:
        outcome = outcome.noting(PARTLY_LIFTED)
    if holds(outcome) and (left := np.minimum(B / base.B, L / base.L)[V > SLIVER].min(initial=1.0)) < 1 / 3:
        outcome = outcome.noting(Requirement(Need.EXECUTION, FAR_OFF_CENTRE, ceil(50 * (1 - left)), "%"))
    return outcome, base


def uplift(basis: Basis, whole: Floats) -> Trial:
    """`whole` is the vertical load on all of the foundation, with the earth on it."""
    on, loads = basis.combiner.equilibrium(basis.actions_on(whole)), whole[:, None]
    terms: list[Terms] = [("V_dst,d", on.upsetting(-loads), "kN"), ("G_stb,d", on.steadying(loads), "kN")]
    return Trial(UPLIFT, "V_dst,d <= G_stb,d", on.labels, terms)


def trials(subsoil: Subsoil, base: Base) -> Iterator[Trial]:
    rules, actions = subsoil.basis.annex.footings, base.actions(subsoil.basis)
    if allowed := subsoil.soil.allowable_pressure:
        yield _pressure(base, actions, "p_allowed", allowed)
    for factors in rules.approaches[rules.approach]:
        yield from _limit_states(subsoil, base, factors, actions)


def _on_soil(subsoil: Subsoil, base: Base) -> Outcome:
    worst: dict[CheckType, Trial] = {}
    for trial in trials(subsoil, base):
        if trial.type not in worst or trial.ratios.max() > worst[trial.type].ratios.max():
            worst[trial.type] = trial
    unconfirmed = subsoil.basis.unconfirmed(f"footings.approaches.{subsoil.basis.annex.footings.approach}")
    return recorded(worst.values()).noting(*subsoil.soil.notes(slides=SLIDING in worst), *unconfirmed)


def _sizes(base: Base, factors: Floats) -> tuple[Floats, Floats, list[Terms]]:
    """B', L', and the terms that show them and the characteristic loads at that place."""
    B, L = (size.clip(min=SLIVER) for size in base.effective(factors))
    terms: list[Terms] = [("B", base.B, "m"), ("B'", B, "m")]
    terms += [] if base.strip else [("L", base.L, "m"), ("L'", L, "m")]
    acting = compress(Case, factors.any(axis=0) & (np.abs(base.V).max(axis=1) > SLIVER))
    terms += [(f"V_k,{case.name}", base.V[case], "kN/m" if base.strip else "kN") for case in acting]
    return B, L, terms


def _pressure(base: Base, actions: Actions, symbol: str, allowed: float) -> Trial:
    factors = actions.characteristic.factors
    B, L, sizes = _sizes(base, factors)
    V = (factors @ base.V).clip(min=0)
    terms = [("p", V / (B * L), "kN/m2"), (symbol, allowed, "kN/m2"), ("V", V, "kN/m" if base.strip else "kN"), *sizes]
    formula = f"p = V / A' <= {symbol}"
    return Trial(PRESSURE, formula, actions.characteristic.labels, terms)


def _pressure_needed(basis: Basis, base: Base) -> Outcome:
    best, actions = basis.annex.footings.usual_ground.greatest_pressure_kPa, base.actions(basis)
    outcome = _pressure(base, actions, "p_best_ground", best).outcome()
    factors = actions.ultimate.factors
    pressed = factors @ base.V > SLIVER
    B, L = base.effective(factors)
    if (np.minimum(B, L)[pressed] <= 0).any():
        ratio = np.minimum(1 - np.minimum(B / base.B, L / base.L), 1 / SLIVER) * pressed
        labels = actions.ultimate.labels
        terms: list[Terms] = [("2 e / B", ratio, ""), ("limit", 1.0, ""), ("B", base.B, "m")]
        return Trial(ECCENTRICITY, "e <= B / 2", labels, terms).outcome()
    needed = 10 * ceil(highest(outcome) * best / 10)
    return outcome.noting(Requirement(Need.GROUND, BETTER_GROUND, needed, "kPa", {keys.ALLOWABLE_PRESSURE: needed}))


def _limit_states(subsoil: Subsoil, base: Base, on: FactorSet, actions: Actions) -> Iterator[Trial]:
    soil, depth = subsoil.soil, subsoil.depth
    factors, labels = actions.ultimate.factors, actions.ultimate.labels
    if on.gamma_Q:
        factors = actions.characteristic.factors * on.gamma_Q
        factors[:, Case.G] = actions.characteristic.factors[:, Case.G]
        labels = tuple(f"G + {on.gamma_Q:g} ({s[4:]})" if s != "G" else s for s in actions.characteristic.labels)
    labels = tuple(f"{on.name}: {label}" for label in labels)
    along_B, along_L, sizes = _sizes(base, factors)
    A, unit = along_B * along_L, "kN/m" if base.strip else "kN"
    B = along_B if base.strip else np.minimum(along_B, along_L)
    ratio = 0.0 if base.strip else B**2 / A
    V, H = (factors @ base.V).clip(min=1e-9), base.horizontal(factors)
    water = np.inf if soil.water_depth is None else soil.water_depth
    above_base = subsoil.below_ground - water
    q = soil.unit_weight * depth
    shared = [("gamma_R,v", on.gamma_R_v, ""), *sizes, ("H_d", H, unit), ("D", depth, "m")]

    def bearing(entry: CheckType, formula: str, R: Floats | float, *terms: Terms) -> Trial:
        compare = [("V_d", V, unit), ("R_d", A * R / on.gamma_R_v, unit)]
        formula = f"V_d <= R_d = A' ({formula}) / gamma_R,v"
        return Trial(entry, formula, labels, [*compare, *shared, *terms])

    def sliding(formula: str, R: Floats | float, *own: Terms) -> Iterator[Trial]:
        terms = [("H_d", H, unit), ("R_d", R, unit), ("V_d", V, unit), ("gamma_R,h", on.gamma_R_h, ""), *sizes, *own]
        if H.max() > SLIVER:
            yield Trial(SLIDING, f"H_d <= R_d = {formula}", labels, terms)

    if phi_k := soil.friction_angle_deg:
        phi, c = spread.phi_d(phi_k * DEGREE, on.gamma_phi), soil.cohesion / on.gamma_c
        q_eff = q - WATER * min(max(above_base, 0.0), depth)
        gamma = soil.unit_weight - WATER * (above_base > -1.5 * B)
        if not soil.allowable_pressure:
            yield bearing(
                BEARING,
                "c' N_c s_c i_c + q' N_q s_q i_q + 0.5 gamma' B' N_gamma s_gamma i_gamma",
                spread.drained(phi, c, q_eff, gamma, B, ratio, A, V, H),
                *(("phi'_d", phi, "deg"), ("c'_d", c, "kN/m2"), ("q'", q_eff, "kN/m2"), ("gamma' (kN/m3)", gamma, "")),
                *(("N_q", spread.N_q(phi), ""), ("N_c", spread.N_c(phi), ""), ("N_gamma", spread.N_gamma(phi), "")),
                *(("s_q", spread.s_q(ratio, phi), ""), ("s_gamma", spread.s_gamma(ratio), "")),
                ("i_q", spread.i_q(H, V, A, ratio, phi, c), ""),
            )
        friction = spread.sliding_drained((V - WATER * max(above_base, 0.0) * A).clip(min=0), phi) / on.gamma_R_h
        if subsoil.face:
            weight = soil.unit_weight - WATER * (above_base > 0)
            R_p = earth.passive_force(phi, weight, depth, subsoil.face) * np.minimum(
                base.B if not base.strip else 1.0, base.L
            )
            formula = "V'_d tan delta_d / gamma_R,h + R_p,d"
            yield from sliding(
                formula, friction + R_p, ("delta_d", phi, "deg"), ("K_p", earth.K_p(phi), ""), ("R_p,d", R_p, unit)
            )
        else:
            yield from sliding("V'_d tan delta_d / gamma_R,h", friction, ("delta_d", phi, "deg"))
    if soil.undrained_strength:
        c_u = soil.undrained_strength / on.gamma_cu
        strength = ("c_u,d", c_u, "kN/m2")
        if not soil.allowable_pressure:
            yield bearing(
                UNDRAINED_BEARING,
                "(pi + 2) c_u s_c i_c + q",
                spread.undrained(c_u, q, ratio, A, H),
                *(strength, ("q", q, "kN/m2")),
                *(("s_c", spread.s_c_undrained(ratio), ""), ("i_c", spread.i_c_undrained(H, A, c_u), "")),
            )
        adhesion = spread.sliding_undrained(A, c_u, V, on.gamma_R_h)
        yield from sliding("min(A' c_u,d / gamma_R,h, 0.4 V_d)", adhesion, strength)


def floating(basis: Basis, whole: Floats, buoyancy: float) -> Outcome:
    on = basis.combiner.equilibrium(basis.actions_on(whole))
    sides = (
        ("V_dst,d", on.factors[0, Case.G] * buoyancy, "kN"),
        ("G_stb,d", max(float(on.steadying(whole)), SLIVER), "kN"),
    )
    return BUOYANCY.compared(on.labels[0], "V_dst,d <= G_stb,d", *sides, [("U_k", buoyancy, "kN")])
