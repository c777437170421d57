"""The bare sheet as shuttering, and the props that it needs."""

from loadpath.checks.concrete.composite.deck import EC4, Deck
from loadpath.checks.record import Outcome, Term, compared
from loadpath.eurocode.en1994 import slabs
from loadpath.model.conditions import OldNote
from loadpath.project import keys

MOST_PROPS = 5


def check_casting(deck: Deck, L: float) -> tuple[Outcome, int]:
    """With the rows of props that are stated, or else the fewest that will do."""
    stated = deck.subject.settings[keys.PROPS]
    for props in range(MOST_PROPS + 1) if stated is None else (stated,):
        outcome = _between_supports(deck, L / (props + 1), props)
        if all((check.utilisation or 0.0) <= 1 for check in outcome.checks):
            break
    need = f"{props} {'row' if props == 1 else 'rows'} of props" if props else "no props"
    text = f"At casting, a span of {L:.2f} m {'needs' if stated is None else 'has'} {need} (`props`)."
    return outcome + Outcome(notes=(OldNote("props", text, condition=stated is None and props > 0),)), props


def _between_supports(deck: Deck, l: float, props: int) -> Outcome:
    """A simple span's moment is also the largest over a prop."""
    section, annex = deck.section, deck.subject.rules.annex
    K_FI = annex.combinations.K_FI[deck.subject.settings[keys.CONSEQUENCE_CLASS]]
    gamma_G = K_FI * max(each.gamma_G_sup for each in annex.combinations.expressions)
    gamma_Q = K_FI * max(each.gamma_Q for each in annex.combinations.expressions)
    wet, delta = slabs.at_casting(section, l)
    g_p, q_c = slabs.STEEL * section.A_pe, slabs.construction_load(wet)
    terms: list[Term] = [("l", l, "m"), ("props", props, ""), ("g_p", g_p, "kN/m2"), ("q_wet", wet, "kN/m2")]
    limit = annex.composite.span_to_sheet_deflection
    return compared(
        "composite.sheet_bending",
        f"{EC4} 9.5",
        f"{gamma_G:.4g} g_p + {gamma_Q:.4g} (q_wet + q_c)",
        "M_Ed = q_d l^2 / 8 <= M_Rd of the bare sheet",
        ("M_Ed", (gamma_G * g_p + gamma_Q * (wet + q_c)) * l**2 / 8, "kNm/m"),
        ("M_Rd", section.M_pa, "kNm/m"),
        [*terms, ("q_c", q_c, "kN/m2")],
    ) + compared(
        "composite.sheet_deflection",
        f"{EC4} 9.6",
        "g_p + q_wet",
        f"delta_s = 5 q l^4 / (384 E_a I_p) <= l / {limit:g}",
        ("delta_s", delta, "mm"),
        (f"l / {limit:g}", l / limit, "mm"),
        [*terms, ("E_a", slabs.E_A, "MPa"), ("I_p", section.I_p, "cm4")],
    )
