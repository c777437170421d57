"""The bare sheet as shuttering, and the props that it needs."""

from loadpath.checks.concrete.composite.deck import EC4, CompositeDeck
from loadpath.checks.record import Outcome, Term, holds
from loadpath.checks.registry import DemandKind, register
from loadpath.eurocode.en1994 import slabs
from loadpath.model.conditions import Assumption, Need, Note, Requirement
from loadpath.project import keys

MOST_PROPS = 5

SHEET_BENDING = register(
    "composite.sheet_bending",
    f"{EC4} 9.5",
    "Sheet as shuttering: bending, props",
    DemandKind.BENDING,
    limits="Webs over supports are a condition",
)
SHEET_DEFLECTION = register(
    "composite.sheet_deflection", f"{EC4} 9.6", "Sheet as shuttering: deflection", DemandKind.DEFLECTION
)


def check_casting(deck: CompositeDeck, L: float, stated: int | None) -> tuple[Outcome, int]:
    """With the rows of props that are stated, or else the fewest that will do."""
    for props in range(MOST_PROPS + 1) if stated is None else (stated,):
        outcome = _between_supports(deck, L / (props + 1), props)
        if holds(outcome):
            break
    return outcome.noting(_on_props(L, props, is_stated=stated is not None)), props


def _on_props(L: float, props: int, is_stated: bool) -> Note:
    rows = "row" if props == 1 else "rows"
    if is_stated:
        return Note(f"At casting, a span of {L:.2f} m has {f'{props} {rows} of' if props else 'no'} props.")
    if not props:
        return Assumption(keys.PROPS, 0, "At casting, a span of {L:.2f} m needs no props.", L=L)
    wording = "At casting, a span of {L:.2f} m needs {value} {rows} of props."
    return Requirement(Need.EXECUTION, wording, props, settled_by={keys.PROPS: props}, L=L, rows=rows)


def _between_supports(deck: CompositeDeck, l: float, props: int) -> Outcome:
    """A simple span's moment is also the largest over a prop."""
    section, annex = deck.section, deck.basis.annex
    K_FI = annex.combinations.K_FI[deck.basis.consequence_class]
    gamma_G = K_FI * max(each.gamma_G_sup for each in annex.combinations.expressions)
    gamma_Q = K_FI * max(each.gamma_Q for each in annex.combinations.expressions)
    wet, delta = slabs.at_casting(section, l)
    g_p, q_c = slabs.STEEL * section.A_pe, slabs.construction_load(wet)
    terms: list[Term] = [("l", l, "m"), ("props", props, ""), ("g_p", g_p, "kN/m2"), ("q_wet", wet, "kN/m2")]
    limit = annex.composite.span_to_sheet_deflection
    return SHEET_BENDING.compared(
        f"{gamma_G:.4g} g_p + {gamma_Q:.4g} (q_wet + q_c)",
        "M_Ed = q_d l^2 / 8 <= M_Rd of the bare sheet",
        ("M_Ed", (gamma_G * g_p + gamma_Q * (wet + q_c)) * l**2 / 8, "kNm/m"),
        ("M_Rd", section.M_pa, "kNm/m"),
        [*terms, ("q_c", q_c, "kN/m2")],
    ) + SHEET_DEFLECTION.compared(
        "g_p + q_wet",
        f"delta_s = 5 q l^4 / (384 E_a I_p) <= l / {limit:g}",
        ("delta_s", delta, "mm"),
        (f"l / {limit:g}", l / limit, "mm"),
        [*terms, ("E_a", slabs.E_A, "MPa"), ("I_p", section.I_p, "cm4")],
    )
