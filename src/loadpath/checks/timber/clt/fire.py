"""What a standard fire on one face leaves of a panel, by the reduced cross-section of EN 1995-1-2 4.2.2."""

import numpy as np

from loadpath.checks.combinations import Actions
from loadpath.checks.common.fire_times import rating_of
from loadpath.checks.record import Outcome, Term
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LINING
from loadpath.checks.subject import Subject
from loadpath.checks.timber.clt.layup import written
from loadpath.checks.timber.clt.panel import REDUCED_SECTION, Situation, TimberPanel
from loadpath.eurocode.en1995 import clt, fire
from loadpath.model.conditions import Assumption, Note, Notes
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM

K_FI = {Family.TIMBER: fire.K_FI_SOLID, Family.LVL: fire.K_FI_LVL}
FALLING = Assumption(keys.HEAT_RESISTANT_GLUE, False, "Charred layers are taken to fall off.")

BURN_THROUGH = register(
    "clt.fire_section",
    REDUCED_SECTION,
    "CLT in fire: a panel that burns through",
    DemandKind.FIRE,
    remedy=LINING,
    limits="One face at a time, no linings",
)


@record(eq=True)
class PanelFire:
    minutes: int
    layers_fall: bool


def fire_on(subject: Subject, panel: TimberPanel) -> tuple[PanelFire | None, Notes]:
    """None where there is no demand."""
    minutes, notes = rating_of(subject)
    if not minutes:
        return None, notes
    glued = panel.layered and _has_charring_rate(panel)
    return PanelFire(minutes, glued and not subject.settings[keys.HEAT_RESISTANT_GLUE]), notes


def _has_charring_rate(panel: TimberPanel) -> bool:
    return panel.grade.rho_k_kg_m3 >= (fire.LEAST_RHO_K_LVL if panel.family is Family.LVL else fire.LEAST_RHO_K)


def in_fire(
    panel: TimberPanel, demand: PanelFire | None, actions: Actions, exposure: str
) -> tuple[list[Situation], Outcome]:
    """A situation for each way up of an uneven lay-up, and the notes or the failure beside them."""
    if demand is None:
        return [], Outcome()
    if not _has_charring_rate(panel):
        return [], BURN_THROUGH.not_run("Table 3.1 has no charring rate for so light a wood.")
    basis, family, minutes, outcome = panel.basis, panel.family, demand.minutes, Outcome()
    # Boards that are not glued to each other char at their edges too.
    beta = fire.BETA_N_SOLID if family is Family.TIMBER else fire.BETA_0
    combinations, gamma_M_fi = basis.combiner.in_fire(actions.cases), basis.annex.fire.gamma_M_fi
    k_fi, ones = K_FI.get(family, fire.K_FI_GLULAM), np.ones((len(combinations.labels), 1))
    situations = []
    for plies in dict.fromkeys((panel.plies, panel.plies[::-1])):
        d_char = fire.d_char(beta, minutes)
        if demand.layers_fall:
            d_char = clt.d_char_falling([ply.t for ply in plies], d_char)
        d_ef = d_char + fire.k_0(minutes) * fire.D_0
        terms: tuple[Term, ...] = (("t in min", minutes, ""), ("d_char", d_char, "mm"), ("d_ef", d_ef, "mm"))
        left = clt.residual(plies, d_ef)
        if not clt.net_thickness(left):
            outcome += _burnt_through(plies, minutes, terms)
            continue
        lost = panel.thickness - sum(ply.t for ply in left)
        situation = Situation(
            panel=panel,
            plies=left,
            combinations=combinations,
            strength=ones * fire.f_d_fi(1.0, k_fi, gamma_M_fi),
            factors=(("k_fi", k_fi * ones), ("gamma_M,fi", gamma_M_fi * ones)),
            d_ef=d_ef,
            shift=abs(lost + panel.section(left).centre - panel.section(plies).centre),
            fire_terms=terms,
        )
        situations.append(situation)
        text = f"Fire {exposure} takes {d_ef / MM:.1f} mm and leaves {written(left)}. No lining is counted on."
        outcome = outcome.noting(Note(text))
        if demand.layers_fall and d_char > plies[0].t:
            outcome = outcome.noting(FALLING)
    return situations, outcome.noting(*basis.unconfirmed(*actions.fire_keys))


def _burnt_through(plies: clt.Plies, minutes: int, terms: tuple[Term, ...]) -> Outcome:
    last = max(index for index, ply in enumerate(plies) if ply.along)
    depth = max(sum(ply.t for ply in plies[: last + 1]) - clt.THINNEST_REMNANT, MM)
    formula = "d_ef <= d_max, beyond which no layer that carries is left"
    return BURN_THROUGH.compared(f"{minutes} min of fire", formula, terms[-1], ("d_max", depth, "mm"), terms[:-1])
