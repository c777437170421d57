"""All the checks of a wall of CLT or of one solid layer of wood."""

from collections.abc import Iterator
from math import sqrt

import numpy as np

from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, Term, governing, interaction, not_checked, worst
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.face_loads import Lateral, lateral_on
from loadpath.checks.timber.clt.beams import check_beam, check_beam_deflection
from loadpath.checks.timber.clt.fire import in_fire
from loadpath.checks.timber.clt.panel import EC5, Situation, TimberPanel, panel_of, persistent, section_terms
from loadpath.checks.timber.clt.wind import check_wind_deflection, check_wind_shear
from loadpath.eurocode.en1995 import clt, stability
from loadpath.model.conditions import OldNote
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Concentrated, Panel, WallSpan
from loadpath.project import keys
from loadpath.units import MM

SLIGHT_TENSION = 0.5  # kN/m, which any fixing holds
LEAST_SEAT = (10 * MM) ** 2
LOG_WORDS = ("log", "logs", "*hirsi*", "timmer")
BEAM_KEYS = ("clt.boards", "clt.k_def", "timber.deflection.main")
HELD_SIDEWAYS = OldNote(
    "restraint", "Where it spans as a beam, its top edge is taken as held sideways by a floor or roof."
)


def check_clt_wall(subject: Subject) -> Outcome:
    wall, forces = subject.member.shape, subject.carried.wall
    if not isinstance(wall, Wall) or forces is None or not forces.panels:
        return not_checked(
            "clt.resistance", EC5, "It carries load, but its forces could not be found. Check it by hand."
        )
    if _is_of_logs(subject):
        return not_checked(
            "clt.resistance", EC5, "A log wall is loaded across its grain. Check it by the maker's rules."
        )
    panel = panel_of(subject, wall.thickness, "up the wall")
    if isinstance(panel, str):
        return not_checked("clt.resistance", EC5, panel)
    # In a wall with no level layers, the take-down has already made each span a condition.
    beams = [span for span in (*forces.heads, *forces.spans) if panel.layered and not span.lintels]
    cuts = [cut for pier in forces.panels for cut in (pier.top, pier.middle, pier.bottom)]
    piers = {pier: lateral_on(subject, pier, with_earth=False) for pier in forces.panels if pier.length > 0}
    blown = {pier: wind for pier, wind in piers.items() if wind}
    effects = [*(cut.N for cut in cuts), *(b.M for b in beams), *(c.N for c in forces.concentrated)]
    actions = subject.actions_on(*effects, *(wind.wind_effects for wind in blown.values()))
    whole = persistent(panel, actions)
    fires, said = in_fire(panel, actions, "from one side at a time")
    outcomes = [said, *(_concentrated(whole, load) for load in forces.concentrated), _tension(whole, forces.panels)]
    for situation in (whole, *fires):
        outcomes += _check_all(situation, wall, piers, beams)
    for wind in blown.values():
        outcomes += [check_wind_shear(whole, wind), check_wind_deflection(panel, wind), Outcome(notes=wind.notes)]
    outcomes += [each for span in beams for each in check_beam_deflection(panel, actions, span)]
    keys = (*actions.annex_keys, *panel.rule_keys, *(BEAM_KEYS if beams else ()))
    notes = (*panel.notes, *([HELD_SIDEWAYS] if beams else []), *subject.basis.unconfirmed(*keys))
    return governing(outcomes) + Outcome(notes=notes)


def _is_of_logs(subject: Subject) -> bool:
    element = subject.member.element
    if subject.member.material.family is Family.CLT or element.settings[keys.OUTER_LAYERS]:
        return False
    names = (element.name, element.type_name, *(material.name for material in element.materials))
    return any(subject.rules.vocabulary.mentions(name, LOG_WORDS) for name in names)


def _check_all(
    situation: Situation, wall: Wall, piers: dict[Panel, Lateral | None], beams: list[WallSpan]
) -> Iterator[Outcome]:
    yield from (_buckling(situation, wall, pier, wind) for pier, wind in piers.items() if pier.clear_height > 0)
    for span in beams:
        yield from check_beam(situation, span)


def _buckling(situation: Situation, wall: Wall, pier: Panel, wind: Lateral | None) -> Outcome:
    """As a column, with the largest force and moment of its height. Cross walls are not counted on."""
    panel, grade, factors = situation.panel, situation.panel.grade, situation.combinations.factors
    cuts = (pier.top, pier.middle, pier.bottom)
    N = np.max([factors @ cut.N for cut in cuts], axis=0).clip(min=0)
    M = np.max([cut.M.largest(factors) for cut in cuts], axis=0)
    if (beside := _beside_core(panel, wall)) > 0:
        # The moments are about the middle of the whole build-up, but only the panel can take the load.
        M = np.minimum(M + N * beside, N * panel.thickness / 2)
    M_wind = factors @ wind.ways[0].M if wind else np.zeros(len(factors))
    M = M + N * situation.shift + M_wind[:, None]
    l_ef = pier.clear_height * (1.0 if pier.top_held else clt.CANTILEVER)
    section = panel.section(situation.plies, l_ef)
    i = min(sqrt(section.I / section.A), pier.length / sqrt(12))
    lambda_rel = stability.lambda_rel(l_ef, i, grade.f_c_0_k, grade.E_0_05)
    k_c, f_m_k = stability.k_c(lambda_rel, panel.beta_c), grade.f_m_flat_k or grade.f_m_k
    total = stability.column(N / (section.A * grade.f_c_0_k), k_c, M / (section.W * f_m_k)) / situation.strength
    row, at = worst(total)
    values: list[Term] = [
        ("x", pier.places.item(at), "m"),
        ("pier length", pier.length, "m"),
        ("N_d", N.item(row, at), "kN/m"),
        ("M_d", M.item(row, at), "kNm/m"),
        *([("M_wind,d", M_wind.item(row), "kNm/m"), *wind.values] if wind else []),
        *([("e_fi", situation.shift, "mm")] if situation.d_ef else []),
        *section_terms(section),
        ("A_net", section.A, "mm2"),
        ("W_ef", section.W, "cm3"),
        ("i", i, "mm"),
        ("E_0,05", grade.E_0_05, "MPa"),
        ("lambda_rel", lambda_rel, ""),
        ("beta_c", panel.beta_c, ""),
        ("k_c", k_c, ""),
        ("f_c,0,d", grade.f_c_0_k * situation.strength.item(row), "MPa"),
        ("f_m,d", f_m_k * situation.strength.item(row), "MPa"),
    ]
    formula = "N_d / (k_c A_net f_c,0,d) + M_d / (W_ef f_m,d) <= 1"
    return situation.record("buckling", "6.3.2", row, formula, *interaction(total.item(row, at)), values)


def _beside_core(panel: TimberPanel, wall: Wall) -> float:
    """The furthest that the panel's middle can lie from the wall's."""
    return round((wall.thickness - panel.thickness) / 2, 4)


def _concentrated(situation: Situation, load: Concentrated) -> Outcome:
    """Only the end grain of the upright layers is counted."""
    panel = situation.panel
    N = (situation.combinations.factors @ load.N[:, None]).clip(min=0)
    row, _ = worst(N / situation.strength)
    if load.area < LEAST_SEAT:
        text = f"The joint with {panel.subject.name_of(load.bearing.carried)} must carry {N.max():.1f} kN."
        return Outcome(notes=(OldNote("connection", text, condition=True),))
    A = min(load.area, load.length * panel.thickness or load.area) * clt.net_thickness(panel.plies) / panel.thickness
    return situation.record(
        "compression",
        "6.1.4",
        row,
        "sigma_c,0,d = N_d / A_net <= f_c,0,d",
        ("sigma_c,0,d", N.item(row) / A, "MPa"),
        ("f_c,0,d", panel.grade.f_c_0_k * situation.strength.item(row), "MPa"),
        [("x", load.at, "m"), ("N_d", N.item(row), "kN"), ("A_net", A, "mm2"), ("f_c,0,k", panel.grade.f_c_0_k, "MPa")],
    )


def _tension(situation: Situation, piers: tuple[Panel, ...]) -> Outcome:
    factors = situation.combinations.factors
    pull = -min((factors @ cut.N).min() for pier in piers for cut in (pier.top, pier.middle, pier.bottom))
    text = f"The wall and its fixings must carry a tension of {pull:.1f} kN/m."
    return Outcome(notes=(OldNote("connection", text, condition=True),) if pull > SLIGHT_TENSION else ())


legacy_procedure(check_clt_wall, Construction.CLT_WALL)
