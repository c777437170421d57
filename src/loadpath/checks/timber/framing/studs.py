"""A wall whose studs exist only as a layer."""

from dataclasses import dataclass
from functools import cached_property
from math import ceil, sqrt

import numpy as np

from loadpath.checks.combinations import Actions, Combinations
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, Term, compared, governing, highest, interaction, not_checked, worst
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.wall_wind import FaceWind, wind_on
from loadpath.checks.timber.framing.layout import Layout, check_layer
from loadpath.checks.timber.framing.stud_wind import check_stud_in_wind, jamb_note
from loadpath.checks.timber.framing.wood import EC5, Wood, core_depth, timber
from loadpath.eurocode.en1995 import bearing, sections, stability, strength
from loadpath.model.actions import CASES, Case
from loadpath.model.arrays import Floats
from loadpath.model.conditions import OldNote
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel, WallForces
from loadpath.project import keys
from loadpath.rules.choices.timber import TimberProduct

ECCENTRICITY = 1 / 6
"""Of the depth: the load reaches a stud at the edge of its middle third."""
LARGEST_GROUP = 6
SHEATHED = OldNote(
    "restraint",
    "Boards or noggings are taken to hold the studs in the wall's plane. Their load is a sixth of the depth off "
    "centre.",
)
VENEER = OldNote("veneer", "Its masonry leaf is taken to stand by itself, and not to hang on the studs.")
TOP_HELD = OldNote(
    "restraint", "The model shows nothing that holds its top sideways, and something must.", condition=True
)


@dataclass(frozen=True, eq=False)
class Stud:
    """Its resistances have one entry for each ultimate combination."""

    layout: Layout
    wood: Wood
    product: TimberProduct
    ultimate: Combinations
    height: float

    def f_d(self, f_k: float) -> Floats:
        return strength.f_d(f_k, self.wood.k_mod[self.ultimate.durations], self.wood.gamma_M)

    @cached_property
    def lambda_rel(self) -> float:
        grade = self.layout.grade
        return stability.lambda_rel(self.height, self.layout.h / sqrt(12), grade.f_c_0_k, grade.E_0_05)

    @cached_property
    def k_c(self) -> float:
        return stability.k_c(self.lambda_rel, self.product.beta_c)

    @cached_property
    def N_Rd(self) -> Floats:
        """The force at which (6.23) comes to 1."""
        b, h = self.layout.b, self.layout.h
        c = 1 / (b * h * self.f_d(self.layout.grade.f_c_0_k))
        m = ECCENTRICITY * h / (sections.W_rectangle(b, h) * self.f_d(self.wood.k_h * self.wood.f_m_k))
        return 1 / (c / self.k_c + m)

    @cached_property
    def f_sill(self) -> Floats:
        return self.product.k_c90_continuous * self.f_d(self.layout.grade.f_c_90_k)

    def terms(self, row: int, N: float) -> list[Term]:
        sizes = [("b", self.layout.b, "mm"), ("h", self.layout.h, "mm"), ("s", self.layout.s, "mm")]
        k_mod = self.wood.k_mod.item(self.ultimate.durations[row])
        return [*sizes, ("N_d", N, "kN"), ("k_mod", k_mod, ""), ("gamma_M", self.wood.gamma_M, "")]


def check_stud_layer(subject: Subject) -> Outcome:
    wall, forces = subject.member.shape, subject.carried.wall
    if not isinstance(wall, Wall) or forces is None or not forces.panels:
        return not_checked("timber.stud_buckling", f"{EC5} 6.3.2", "No length of it stands on a support.")
    winds = [wind_on(subject, wall, panel) for panel in forces.panels]
    blown = [(panel, wind) for panel, wind in zip(forces.panels, winds, strict=True) if wind]
    cuts = [cut for panel in forces.panels for cut in (panel.top, panel.bottom)]
    actions = subject.actions_on(*(cut.N for cut in cuts), *(wind.p for _, wind in blown))
    veneer = _veneer(subject)

    def check(layout: Layout) -> Outcome:
        wood = timber(subject, layout.grade, layout.service_class, layout.h)
        product = subject.rules.annex.timber.product(layout.grade.family)
        studs = [Stud(layout, wood, product, actions.ultimate, panel.clear_height) for panel in forces.panels]
        outcomes = [_panel(*each, veneer) for each in zip(studs, forces.panels, winds, strict=True)]
        outcomes += [check_stud_in_wind(subject, layout, wood, actions.ultimate, wind) for _, wind in blown]
        outcome = governing(outcomes) + jamb_note(layout, blown, max(map(highest, outcomes)))
        return outcome + _groups(subject, max(studs, key=lambda stud: stud.height), forces, actions)

    notes = (SHEATHED, *subject.basis.unconfirmed(*actions.annex_keys))
    if veneer:
        notes += (VENEER,)
    if not all(panel.top_held for panel in forces.panels):
        notes += (TOP_HELD,)
    return check_layer(subject, wall, core_depth(subject.member, wall), "stud", check) + Outcome(notes=notes)


def _veneer(subject: Subject) -> float:
    """The weight in kN/m2 of the masonry in its build-up, where the take-down has counted it."""
    member = subject.member
    if not subject.settings[keys.SELF_WEIGHT] or member.settings[keys.UNIT_WEIGHT] is not None:
        return 0.0
    leaves = [layer for layer in member.build_up.layers if layer.material.family is Family.MASONRY]
    return member.weighed_share * sum(layer.material.unit_weight * layer.thickness for layer in leaves)


def _panel(stud: Stud, panel: Panel, wind: FaceWind | None, veneer: float) -> Outcome:
    layout, ultimate = stud.layout, stud.ultimate
    b, h = layout.b, layout.h
    # Even the shortest pier has a stud at each edge.
    width = min(layout.s, panel.length / 2 if panel.length >= 2 * b else panel.length)
    leaf = np.zeros((CASES, 1))
    leaf[Case.G] = veneer * panel.clear_height
    per_metre = np.hstack([panel.top.N, panel.middle.N - leaf / 2, panel.bottom.N - leaf])
    N = width * (ultimate.factors @ per_metre).clip(min=0)
    M = ultimate.factors @ wind.p * layout.s * wind.span**2 / 8 if wind else np.zeros(len(N))
    M_Rd = sections.W_rectangle(b, h) * stud.f_d(stud.wood.k_h * stud.wood.f_m_k)
    total = N / stud.N_Rd[:, None] + (M / M_Rd)[:, None]
    row, _ = at = worst(total)
    buckling = compared(
        "timber.stud_buckling",
        f"{EC5} 6.3.2",
        ultimate.labels[row],
        "N_d / (b h k_c,y f_c,0,d) + 6 (N_d e + M_wind,d) / (b h^2 f_m,d) <= 1",
        *interaction(total.item(at)),
        [
            *stud.terms(row, N.item(at)),
            ("e", ECCENTRICITY * h, "mm"),
            ("M_wind,d", M.item(row), "kNm"),
            *(wind.values if wind else ()),
            ("l_ef", stud.height, "m"),
            ("lambda_rel,y", stud.lambda_rel, ""),
            ("k_c,y", stud.k_c, ""),
            ("f_c,0,d", stud.f_d(layout.grade.f_c_0_k).item(row), "MPa"),
            ("f_m,d", stud.f_d(stud.wood.k_h * stud.wood.f_m_k).item(row), "MPa"),
        ],
    )
    clear = layout.s - b
    A_ef = h * (b + 2 * bearing.spread(b, clear, clear))
    row, _ = at = worst(N / stud.f_sill[:, None])
    return buckling + compared(
        "timber.stud_bearing",
        f"{EC5} 6.1.5",
        ultimate.labels[row],
        "sigma_c,90,d = N_d / A_ef <= k_c,90 f_c,90,d = k_c,90 k_mod f_c,90,k / gamma_M, in the sill",
        ("sigma_c,90,d", N.item(at) / A_ef, "MPa"),
        ("k_c,90 f_c,90,d", stud.f_sill.item(row), "MPa"),
        [
            *stud.terms(row, N.item(at)),
            ("A_ef", A_ef, "mm2"),
            ("k_c,90", stud.product.k_c90_continuous, ""),
            ("f_c,90,k", layout.grade.f_c_90_k, "MPa"),
        ],
    )


def _groups(subject: Subject, stud: Stud, forces: WallForces, actions: Actions) -> Outcome:
    """The studs to be added under the heaviest concentrated load, and beside the heaviest opening."""
    under = [(f"under {subject.name_of(each.bearing.carried)}", each.N) for each in forces.concentrated]
    jambs = [(f"at each jamb of its {head.length:.2f} m opening", head.V) for head in forces.heads]
    resistance = np.minimum(stud.N_Rd, stud.layout.b * stud.layout.h * stud.f_sill)
    outcome = Outcome()
    for loads in filter(None, (under, jambs)):
        N = actions.ultimate.factors @ np.abs(np.column_stack([load[:CASES] for _, load in loads]))
        row, column = at = worst(N / resistance[:, None])
        count = max(1, ceil(N.item(at) / resistance.item(row)))
        text = (
            f"It needs {count} extra stud{'s' * (count > 1)} {loads[column][0]}, for {N.item(at):.1f} kN "
            f"({actions.ultimate.labels[row]}) at {resistance.item(row):.1f} kN each."
        )
        if count > LARGEST_GROUP:
            outcome += not_checked("timber.stud_group", f"{EC5} 6.3.2", f"{text} That calls for a post: model one.")
        else:
            others = " No other such place needs more." if len(loads) > 1 else ""
            outcome += Outcome(notes=(OldNote("studs", text + others, condition=True),))
    return outcome


legacy_procedure(check_stud_layer, Construction.STUD_LAYER)
