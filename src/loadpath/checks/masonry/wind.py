"""A panel under wind, EN 1996-1-1 6.3: in flexure, or as an arch under its vertical load, or between posts."""

from dataclasses import replace
from math import ceil, floor, sqrt

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.basis import Basis
from loadpath.checks.masonry.panels import strut_of
from loadpath.checks.masonry.strengths import USUAL_MORTAR, Masonry
from loadpath.checks.masonry.wind_resistance import FLEXURE, WindCapacity, as_arch, in_flexure
from loadpath.checks.paired import paired
from loadpath.checks.record import Outcome, Term, highest, holds, worst
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import POSTS_OR_CROSS_WALLS
from loadpath.checks.subject import Subject
from loadpath.checks.trials import entry_of
from loadpath.eurocode.en1996 import bending
from loadpath.model.actions import CASES, WIND_CASES
from loadpath.model.building import WEIGHT_ROLES, Member, Role
from loadpath.model.conditions import MissingPart, Need, Note, Requirement, about
from loadpath.model.face_loads import FIXED, FaceWind, Lateral
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel
from loadpath.project import keys
from loadpath.records import record
from loadpath.surroundings.masonry import FLOOR_ZONE, Restraint, is_facing, leaves_beside
from loadpath.surroundings.wall_heads import Head, Leaf
from loadpath.units import MM

CLOSEST_POSTS, POST_STEP = 0.6, 0.1
THINNEST_LEAF = 70 * MM
TALLEST_PARAPET = 1.5
PIERCED = 1.25  # a pier that takes more wind than this, times its own, stands between windows
IS_WIND = np.isin(np.arange(CASES), WIND_CASES)
HOLD_THE_TOP = Requirement(
    Need.RESTRAINT, "Against wind its top must be held sideways.", settled_by={keys.TOP_HELD: True}
)
TIED_BACK = "Ties to the wall behind it must take its wind, {value:.2f} {unit} (design)."
BONDED = Note("Against wind it must be tied to the floors and bonded to the cross walls that hold it.")
BETWEEN_POSTS = register(
    "masonry.wind_between_posts",
    FLEXURE.clauses,
    FLEXURE.subject,
    DemandKind.FACE_LOAD,
    remedy=POSTS_OR_CROSS_WALLS,
    limits=FLEXURE.limits,
)


@record(kw_only=True)
class Blown:
    basis: Basis
    leaf: Leaf
    panel: Panel
    head: Head
    restraint: Restraint
    top_is_stated: bool
    carries: bool
    is_plain_panel: bool
    """True for a garden wall, a parapet or whole infill of known masonry. These are built with no hidden posts."""
    is_facing: bool
    has_backing: bool
    """True for a facing leaf beside a bearing wall, which is checked for the wind."""
    other_leaf: float
    """The thickness of a second leaf, in its own build-up or modelled beside it."""
    wind: FaceWind
    earth: Lateral | None
    M_earth: float

    def outcome(self, masonry: Masonry) -> Outcome:
        """The first of these that holds: as it stands, with its top held, and with posts."""
        if self.has_backing:
            W = float(self.basis.greatest(self.wind.p)[1] @ self.wind.p)
            return Outcome(notes=(Requirement(Need.WALL_TIES, TIED_BACK, ceil(20 * W) / 20, "kN/m2"),))
        restraint = self.restraint
        plain = outcome = self._plain(masonry, restraint)
        held: tuple[Note, ...] = ()
        is_settled = restraint.top_held or self.top_is_stated or self.wind.stands_free
        if not (holds(outcome) or is_settled) and restraint.h > TALLEST_PARAPET:
            restraint, held = replace(restraint, top_held=True), (HOLD_THE_TOP,)
            outcome = self._plain(masonry, restraint).noting(*held)
        if not holds(outcome):
            is_hopeless = not holds(self._plain(self._at_best(masonry), restraint))
            posts = None
            if not (is_hopeless and self.is_plain_panel):
                posts = self._with_posts(
                    masonry, restraint, highest(outcome), MissingPart if is_hopeless else Requirement
                )
            outcome = posts.noting(*held) if posts else plain
        bonded = () if self.wind.stands_free else (BONDED,)
        return outcome.noting(*self.wind.notes, *bonded, *self.basis.unconfirmed(*_flexure_keys(masonry)))

    def _at_best(self, masonry: Masonry) -> Masonry:
        best = self.basis.annex.masonry_flexure
        rules = masonry.rules.model_copy(update={"gamma_M": best.best_gamma_M})
        return replace(masonry, rules=rules, f_xk1=best.best[0], f_xk2=best.best[1])

    @property
    def _h(self) -> float:
        return self.restraint.h - self.panel.clear_height + self.wind.span

    def _pressures(self, factors: Floats, top_held: bool) -> Floats:
        """The design wind or the push on a barrier, and the even pressure that gives the moment of any earth."""
        blown = self.wind.p * IS_WIND
        W = np.maximum(factors @ blown, factors @ (self.wind.p - blown)) * self.wind.widening
        if self.earth:
            M = self.M_earth
            W = W + (W > 0) * M * (8 if top_held else 2) / self._h**2
        return np.asarray(W[:, None])

    def _plain(self, masonry: Masonry, restraint: Restraint) -> Outcome:
        panel, wind, h = self.panel, self.wind, self._h
        ultimate = self.basis.actions_on(panel.top.N, panel.bottom.N, wind.p).ultimate
        windy = np.flatnonzero(ultimate.factors @ wind.p)
        ultimate = replace(
            ultimate, labels=tuple(ultimate.labels[i] for i in windy.tolist()), factors=ultimate.factors[windy]
        )
        strut = strut_of(self.leaf, panel, self.head, restraint, ultimate)
        bays = panel.bays
        if restraint.h > panel.clear_height + FLOOR_ZONE and restraint.held_edges < panel.free_edges.count(False):
            bays = [(panel.start, panel.end, 0)]
        of_place = [next((bay for bay in bays if at <= bay[1]), bays[-1]) for at in panel.places.tolist()]
        ways = [
            in_flexure(strut, masonry, h, restraint.top_held, of_place, self.other_leaf),
            as_arch(strut, masonry, h, restraint.top_held, self.head.clamped),
        ]
        W = self._pressures(ultimate.factors, restraint.top_held)
        ratios = np.array([W / way.W_Rd for way in ways])
        at = worst(ratios.min(axis=0))
        way = ways[int(ratios[:, at[0], at[1]].argmin())]
        outcome = self._record(way, at, ultimate.labels[at[0]], W.item(at[0]), masonry)
        if not restraint.top_held:
            outcome = outcome.noting(FIXED)
        if self.other_leaf and way is ways[0]:
            wording = "Its other leaf of {t:.0f} mm shares the wind, and must be tied to it (6.3.1)."
            outcome = outcome.noting(Requirement(Need.FIXING, wording, t=self.other_leaf / MM))
        return outcome

    def _record(self, way: WindCapacity, at: tuple[int, int], label: str, W: float, masonry: Masonry) -> Outcome:
        terms = [(name, entry_of(value, *at), unit) for name, value, unit in way.terms]
        return way.entry.or_exhausted(
            label,
            way.formula,
            ("W_Ed", W, "kN/m2"),
            ("W_Rd", way.W_Rd.item(at), "kN/m2"),
            (("x", self.panel.places.item(at[1]), "m"), *terms, *self._terms, *masonry.terms),
            "its vertical load takes all that it has",
        )

    @property
    def _terms(self) -> tuple[Term, ...]:
        widening = ("loaded length / pier length", self.wind.widening, "")
        return (("t", self.leaf.t, "mm"), ("h", self._h, "m"), *self.wind.values, widening)

    def _with_posts(
        self, masonry: Masonry, restraint: Restraint, plain: float, need: type[Requirement]
    ) -> Outcome | None:
        """It spans sideways between them, and those at its jambs take the openings. None if posts cannot help."""
        t, h, other, gamma_M = self.leaf.t, self._h, self.other_leaf, masonry.rules.gamma_M
        ultimate = self.basis.actions_on(self.wind.p).ultimate
        pressures = self._pressures(ultimate.factors, restraint.top_held)[:, 0] / self.wind.widening
        W, f_xd2 = float(pressures.max()), masonry.f_xk2 / gamma_M
        M_Rd = bending.M_Rd(f_xd2, t) + bending.M_Rd(f_xd2, other)
        widest = floor(min(sqrt(8 * M_Rd / W), 2 * masonry.f_vk0 / gamma_M * t / W) / POST_STEP) * POST_STEP
        # Posts also hold a parapet against buckling.
        posted = replace(restraint, top_held=restraint.top_held or restraint.h <= TALLEST_PARAPET)
        slender = posted.h_ef(0.75 if self.head.clamped else 1.0, t) > masonry.rules.greatest_slenderness * t
        if widest < CLOSEST_POSTS - MM or (slender and self.carries and not self.is_facing):
            return None
        s = min(widest, self.panel.length)
        width = s + (self.wind.widening - 1) * self.panel.length
        posts = need(
            Need.POST,
            "The masonry from x = {start:.1f} to {end:.1f} m does not hold the wind alone (utilisation {alone:.2f}). "
            "It needs wind posts at its free edges and at most {spacing:.1f} m apart, each for M_Ed = {value:.1f} kNm."
            + " Masonry that is tested to be stronger in flexure could do without."
            * (need is Requirement),
            W * width * h**2 / (8 if restraint.top_held else 2),
            "kNm",
            start=self.panel.start,
            end=self.panel.end,
            alone=plain,
            spacing=widest,
        )
        return BETWEEN_POSTS.compared(
            ultimate.labels[int(pressures.argmax())],
            "M_Ed = W_Ed s^2 / 8 <= M_Rd = f_xd2 (t^2 + t_2^2) / 6",
            ("M_Ed", W * s**2 / 8, "kNm/m"),
            ("M_Rd", M_Rd, "kNm/m"),
            (("W_Ed", W, "kN/m2"), ("s", s, "m"), ("f_xd2", f_xd2, "MPa"), ("t_2", other, "mm"), *self._terms),
        ).noting(posts)


def blown_panel(
    subject: Subject, wall: Wall, leaf: Leaf, panel: Panel, head: Head, restraint: Restraint, earth: Lateral | None
) -> Blown | None:
    """A basement wall is left to the check of its earth pressure, unless half of it or more stands in the wind."""
    buried = subject.building.ground_level > (panel.z_bottom + panel.z_top) / 2
    if buried or (wind := panel.wind) is None:
        return None
    beside, facing = leaves_beside(subject, wall, panel), is_facing(subject.carried, leaf.t)
    backings = (
        (other.role is Role.BEARING_WALL and not is_facing(subject.run.carried[other.index], shape.thickness))
        or (subject.member.role in WEIGHT_ROLES and other.material.family is not Family.MASONRY)
        for other, shape in beside
    )
    if wind.stands_free and restraint.h > panel.clear_height + TALLEST_PARAPET:  # only the top lift of a tall wall
        wind = replace(wind, stands_free=False)
    member, has_floor = subject.member, not is_facing(subject.carried, 0.0)
    carries = member.role not in WEIGHT_ROLES and (has_floor or not wind.stands_free)
    is_known = not about(keys.MATERIAL, member.notes)
    return Blown(
        basis=subject.basis,
        leaf=leaf,
        panel=panel,
        head=head,
        restraint=restraint,
        top_is_stated=subject.settings.states(keys.TOP_HELD),
        is_facing=facing,
        carries=carries,
        is_plain_panel=not carries and is_known and (wind.stands_free or (panel.top_held and wind.widening < PIERCED)),
        has_backing=facing and any(backings),
        other_leaf=other_leaf(subject.member, leaf, beside),
        wind=wind,
        earth=earth,
        M_earth=_greatest_moment(subject, earth) if earth else 0.0,
    )


def _flexure_keys(masonry: Masonry) -> tuple[str]:
    table = "in_thin_layers" if masonry.f_m is None else "below_M5" if masonry.f_m < USUAL_MORTAR else "f_xk1"
    return (f"masonry_flexure.{table}_MPa.{masonry.kind}",)


def other_leaf(member: Member, leaf: Leaf, beside: list[tuple[Member, Wall]]) -> float:
    own = sum(layer.thickness for layer in member.build_up.layers if layer.material.family is Family.MASONRY) - leaf.t
    leaves = [(other, wall) for other, wall in beside if other.material.family is Family.MASONRY]
    t = max([own, *(wall.thickness * other.build_up.core_share for other, wall in leaves)])
    return min(t, leaf.t) if t > THINNEST_LEAF else 0.0


def _greatest_moment(subject: Subject, earth: Lateral) -> float:
    vertical = subject.actions_on(earth.with_the_loads).ultimate
    return float(paired(subject.basis, earth, vertical).design(earth.ways[0])[:, 0].max())
