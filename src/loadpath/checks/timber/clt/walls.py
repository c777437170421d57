"""All the checks of a wall of CLT or of one solid layer of wood."""

from collections.abc import Iterator
from dataclasses import replace
from math import sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.combinations import Actions
from loadpath.checks.procedures import Construction, Ready, procedure
from loadpath.checks.record import Outcome, Term, governing, interaction, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import SHORTER_BUCKLING_LENGTH, STRONGER_MATERIAL
from loadpath.checks.subject import Subject
from loadpath.checks.timber.bars.properties import EC5
from loadpath.checks.timber.clt.beams import PanelBeam, beam_of, check_beam, check_beam_deflection
from loadpath.checks.timber.clt.fire import PanelFire, fire_on, in_fire
from loadpath.checks.timber.clt.panel import (
    LEAST_SEAT,
    UNCHECKED,
    Situation,
    TimberPanel,
    panel_of,
    persistent,
    register_in_fire,
    section_terms,
)
from loadpath.checks.timber.service_class import timber_deflection_limit
from loadpath.eurocode.en1995 import clt, stability
from loadpath.model.conditions import Need, Note, Requirement
from loadpath.model.face_loads import Lateral
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel, WallForces
from loadpath.project import keys
from loadpath.records import record

SLIGHT_TENSION = 0.5  # kN/m, which any fixing holds
LOG_WORDS = ("log", "logs", "*hirsi*", "timmer")
BEAM_KEYS = ("clt.boards", "clt.k_def", "timber.deflection.main")
HELD_SIDEWAYS = Note("Where it spans as a beam, its top edge is taken as held sideways by a floor or roof.")

COMPRESSION = register(
    "clt.compression",
    f"{EC5} 6.1.4",
    "CLT wall under a concentrated load",
    DemandKind.COMPRESSION,
    DemandKind.BEARING,
    remedy=STRONGER_MATERIAL,
)
BUCKLING = register(
    "clt.buckling",
    f"{EC5} 6.3.2",
    "CLT wall, buckling with bending",
    DemandKind.COMPRESSION,
    DemandKind.BUCKLING,
    DemandKind.FACE_LOAD,
    DemandKind.THRUST,
    remedy=SHORTER_BUCKLING_LENGTH,
    limits="Vertical load, and wind and thrust on its face; no earth",
)
FIRE_BUCKLING = register_in_fire("clt.fire_buckling", DemandKind.COMPRESSION, DemandKind.BUCKLING)
WIND_SHEAR = register(
    "clt.wind_shear", f"{EC5} 6.1.7", "CLT walls, shear under wind", DemandKind.SHEAR, DemandKind.FACE_LOAD
)
WIND_DEFLECTION = register(
    "clt.wind_deflection", f"{EC5} 7.2", "CLT walls, deflection under wind", DemandKind.DEFLECTION
)


@record()
class EndGrainSeat:
    """A concentrated load on its top, with no place in the building."""

    at: float
    length: float
    area: float
    N: Floats


@record(kw_only=True)
class CltWall:
    panel: TimberPanel
    thickness: float
    """Of the whole build-up."""
    actions: Actions
    piers: tuple[tuple[Panel, Lateral | None], ...]
    """Each with its foot at level 0, and the wind on it."""
    beams: tuple[PanelBeam, ...]
    seats: tuple[EndGrainSeat, ...]
    fire: PanelFire | None
    deflection_limit: float | None


def _gather(subject: Subject) -> Ready[CltWall] | Outcome:
    wall, forces = subject.member.shape, subject.carried.wall
    if not isinstance(wall, Wall) or forces is None or not forces.panels:
        return UNCHECKED.not_run("It carries load, but its forces could not be found. Check it by hand.")
    if _is_of_logs(subject):
        return UNCHECKED.not_run("A log wall is loaded across its grain. Check it by the maker's rules.")
    found = panel_of(subject, wall.thickness, "up the wall")
    if isinstance(found, str):
        return UNCHECKED.not_run(found)
    panel = found.given
    # In a wall with no level layers, the take-down has already made each span a condition.
    beams = tuple(beam_of(span) for span in (*forces.heads, *forces.spans) if panel.layered and not span.lintels)
    cuts = [cut for pier in forces.panels for cut in (pier.top, pier.middle, pier.bottom)]
    piers = [(pier, pier.lateral) for pier in forces.panels if pier.length > 0]
    effects = [*(cut.N for cut in cuts), *(b.M for b in beams), *(c.N for c in forces.concentrated)]
    actions = subject.actions_on(*effects, *(wind.with_the_loads for _, wind in piers if wind))
    fire, rated = fire_on(subject, panel)
    given = CltWall(
        panel=panel,
        thickness=wall.thickness,
        actions=actions,
        piers=tuple((replace(pier, z_bottom=0.0, z_top=pier.clear_height), wind) for pier, wind in piers),
        beams=beams,
        seats=tuple(EndGrainSeat(c.at, c.length, c.area, c.N) for c in forces.concentrated if c.area >= LEAST_SEAT),
        fire=fire,
        deflection_limit=timber_deflection_limit(subject),
    )
    joints = dict.fromkeys(_joints(subject, forces, actions.ultimate.factors))
    return Ready(given, (*rated, *joints, *found.notes, *([HELD_SIDEWAYS] if beams else [])))


def _is_of_logs(subject: Subject) -> bool:
    element = subject.member.element
    if subject.member.material.family is Family.CLT or element.settings.states(keys.OUTER_LAYERS):
        return False
    names = (element.name, element.type_name, *(material.name for material in element.materials))
    return any(subject.rules.vocabulary.mentions(name, LOG_WORDS) for name in names)


def _joints(subject: Subject, forces: WallForces, factors: Floats) -> Iterator[Requirement]:
    """For concentrated loads that have no seat, and for tension."""
    for load in forces.concentrated:
        if load.area < LEAST_SEAT:
            N, other = max(0.0, (factors @ load.N).max()), subject.name_of(load.bearing.carried)
            yield Requirement(Need.JOINT, "The joint with {other} must carry {value:.1f} kN.", N, "kN", other=other)
    pull = -min((factors @ cut.N).min() for pier in forces.panels for cut in (pier.top, pier.middle, pier.bottom))
    if pull > SLIGHT_TENSION:
        yield Requirement(
            Need.FIXING, "The wall and its fixings must carry a tension of {value:.1f} kN/m.", pull, "kN/m"
        )


@procedure(Construction.CLT_WALL, gather=_gather)
def check_clt_wall(wall: CltWall) -> Outcome:
    panel, actions = wall.panel, wall.actions
    whole = persistent(panel, actions)
    fires, said = in_fire(panel, wall.fire, actions, "from one side at a time")
    outcomes = [said, *(_concentrated(whole, seat) for seat in wall.seats)]
    for situation in (whole, *fires):
        outcomes += [_buckling(situation, wall, pier, wind) for pier, wind in wall.piers if pier.clear_height > 0]
        outcomes += [each for beam in wall.beams for each in check_beam(situation, beam)]
    for _, wind in wall.piers:
        if wind:
            outcomes += [_wind_shear(whole, wind).noting(*wind.notes), _wind_deflection(wall, wind)]
    outcomes += [each for beam in wall.beams for each in check_beam_deflection(panel, actions, beam)]
    annex_keys = (*actions.timber_keys, *panel.rule_keys, *(BEAM_KEYS if wall.beams else ()))
    return governing(outcomes).noting(*panel.basis.unconfirmed(*annex_keys))


def _buckling(situation: Situation, wall: CltWall, pier: Panel, wind: Lateral | None) -> Outcome:
    """As a column, with the largest force and moment of its height. Cross walls are not counted on."""
    panel, grade, factors = situation.panel, situation.panel.grade, situation.combinations.factors
    cuts = (pier.top, pier.middle, pier.bottom)
    N = np.max([factors @ cut.N for cut in cuts], axis=0).clip(min=0)
    M = np.max([cut.M.largest(factors) for cut in cuts], axis=0)
    if (beside := _beside_core(wall)) > 0:
        # The moments are about the middle of the whole build-up, but only the panel can take the load.
        M = np.minimum(M + N * beside, N * panel.thickness / 2)
    M_wind = factors @ wind.with_the_loads if wind else np.zeros(len(factors))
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
        *([("e_fi", situation.shift, "mm")] if situation.in_fire else []),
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
    entry = FIRE_BUCKLING if situation.in_fire else BUCKLING
    return situation.record(entry, row, formula, *interaction(total.item(row, at)), values)


def _beside_core(wall: CltWall) -> float:
    """The furthest that the panel's middle can lie from the wall's."""
    return round((wall.thickness - wall.panel.thickness) / 2, 4)


def _concentrated(situation: Situation, load: EndGrainSeat) -> Outcome:
    """Only the end grain of the upright layers is counted."""
    panel = situation.panel
    N = (situation.combinations.factors @ load.N[:, None]).clip(min=0)
    row, _ = worst(N / situation.strength)
    A = min(load.area, load.length * panel.thickness or load.area) * clt.net_thickness(panel.plies) / panel.thickness
    return situation.record(
        COMPRESSION,
        row,
        "sigma_c,0,d = N_d / A_net <= f_c,0,d",
        ("sigma_c,0,d", N.item(row) / A, "MPa"),
        ("f_c,0,d", panel.grade.f_c_0_k * situation.strength.item(row), "MPa"),
        [("x", load.at, "m"), ("N_d", N.item(row), "kN"), ("A_net", A, "mm2"), ("f_c,0,k", panel.grade.f_c_0_k, "MPa")],
    )


def _wind_shear(situation: Situation, wind: Lateral) -> Outcome:
    """Rolling shear governs where there is a cross layer between two that carry."""
    panel, section = situation.panel, situation.panel.section(situation.plies)
    V = situation.combinations.factors @ (wind.ways[0].pressed + wind.ways[0].pushed)[:, [1]]
    row, _ = worst(V / situation.strength)
    if section.S_R > 0:
        S, k_cr, f_k = section.S_R, 1.0, panel.basis.annex.clt.boards.f_r_k
    else:
        S, k_cr, f_k = section.S, panel.k_cr, panel.grade.f_v_flat_k or panel.grade.f_v_k
    return situation.record(
        WIND_SHEAR,
        row,
        "tau_d = V_d S / (k_cr I_net b) <= f_d, in rolling shear if it has a cross layer inside",
        ("tau_d", clt.tau(V.item(row) / k_cr, S, section.I), "MPa"),
        ("f_d", f_k * situation.strength.item(row), "MPa"),
        [
            *(("V_d", V.item(row), "kN/m"), ("S", S, "cm3"), ("I_net", section.I, "cm4")),
            *(("k_cr", k_cr, ""), ("f_k", f_k, "MPa"), *wind.values),
        ],
    )


def _wind_deflection(wall: CltWall, wind: Lateral) -> Outcome:
    panel, n, M, h = wall.panel, wall.deflection_limit, wind.ways[0].pressed[:, 0], wind.height
    if not n:
        return Outcome()
    l, shape, written = (2 * h, 1 / 4, "M h^2 / 4") if wind.cantilever else (h, 5 / 48, "5 M h^2 / 48")
    section, E = panel.section(panel.plies, l), panel.grade.E_0_mean
    return WIND_DEFLECTION.compared(
        "W",
        f"w = {written} / (E_0,mean I_ef) <= l_ref / {n:g}",
        ("w", shape * float(M.max()) * h**2 / (E * section.I), "mm"),
        ("w_limit", l / n, "mm"),
        [("M", float(M.max()), "kNm/m"), ("E_0,mean", E, "MPa"), *section_terms(section), *wind.values],
    )
