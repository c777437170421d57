"""A panel under wind, EN 1996-1-1 6.3: in flexure, or as an arch under its vertical load, or between posts."""

from dataclasses import dataclass, replace
from functools import cached_property
from math import floor, sqrt

import numpy as np

from loadpath.checks.masonry.compression import HIGHEST_UTILISATION, holds
from loadpath.checks.masonry.leaf import Leaf
from loadpath.checks.masonry.panels import Head, strut_of
from loadpath.checks.masonry.restraint import ONE_LEVEL, Restraint, is_facing, leaves_beside
from loadpath.checks.masonry.strengths import EC6, Masonry
from loadpath.checks.masonry.wind_resistance import Capacity, as_arch, in_flexure
from loadpath.checks.record import Outcome, Term, compared, worst
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.face_loads import FIXED, Lateral, bays_of, wind_on
from loadpath.eurocode.en1996 import bending
from loadpath.loads.wind.walls import FaceWind
from loadpath.model.arrays import Floats
from loadpath.model.building import Member, Role
from loadpath.model.conditions import OldNote
from loadpath.model.materials import Family
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel
from loadpath.project import keys
from loadpath.units import MM

CLOSEST_POSTS, POST_STEP = 0.6, 0.1
THINNEST_LEAF = 70 * MM
TALLEST_PARAPET = 1.5
HOLD_THE_TOP = OldNote("restraint", "Against wind its top must be held sideways. `top_held` changes this.", True)
TIED_BACK = OldNote("wind", "It must be tied to the wall behind it, which takes its wind.", condition=True)
BONDED = OldNote("wind", "Against wind it must be tied to the floors and bonded to the cross walls that hold it.")


@dataclass(frozen=True, eq=False, kw_only=True)
class Blown:
    subject: Subject
    leaf: Leaf
    panel: Panel
    head: Head
    restraint: Restraint
    wind: FaceWind
    earth: Lateral | None

    def outcome(self, masonry: Masonry) -> Outcome:
        """The first of these that holds: as it stands, with its top held, and with posts."""
        subject, restraint = self.subject, self.restraint
        if self._has_backing:
            return Outcome(notes=(TIED_BACK,))
        plain = outcome = self._plain(masonry, restraint)
        may_hold = subject.settings[keys.TOP_HELD] is None and restraint.h > TALLEST_PARAPET
        if not holds(outcome) and not restraint.top_held and may_hold:
            restraint = replace(restraint, top_held=True)
            outcome = self._plain(masonry, restraint) + Outcome(notes=(HOLD_THE_TOP,))
        if not holds(outcome):
            posts = self._with_posts(masonry, restraint, max(check.utilisation or 0 for check in outcome.checks))
            outcome = posts + Outcome(notes=tuple({HOLD_THE_TOP} & set(outcome.notes))) if posts else plain
        return outcome + Outcome(
            notes=(
                *self.wind.notes,
                BONDED,
                *subject.basis.unconfirmed(
                    "masonry_flexure",
                ),
            )
        )

    @cached_property
    def _beside(self) -> list[tuple[Member, Wall]]:
        return leaves_beside(self.subject, self.leaf.wall, self.panel)

    @cached_property
    def _has_backing(self) -> bool:
        """A facing leaf, beside a bearing wall that is checked for the wind."""
        return is_facing(self.subject, self.leaf.t) and any(
            other.role is Role.BEARING_WALL
            and not is_facing(replace(self.subject, carried=self.subject.run.carried[other.index]), wall.thickness)
            for other, wall in self._beside
        )

    @cached_property
    def _other_leaf(self) -> float:
        """The thickness of a second leaf, in its own build-up or modelled beside it."""
        layers = self.subject.member.build_up.layers
        own = sum(layer.thickness for layer in layers if layer.material.family is Family.MASONRY) - self.leaf.t
        leaves = [(other, wall) for other, wall in self._beside if other.material.family is Family.MASONRY]
        t = max([own, *(wall.thickness * other.build_up.core_share for other, wall in leaves)])
        return min(t, self.leaf.t) if t > THINNEST_LEAF else 0.0

    @cached_property
    def _h(self) -> float:
        return self.restraint.h - self.panel.clear_height + self.wind.span

    def _pressures(self, factors: Floats, top_held: bool) -> Floats:
        """The design wind, and the even pressure that gives the moment of any earth."""
        W = factors @ self.wind.p * self.wind.widening
        if self.earth:
            M = float((self.earth.factors @ self.earth.ways[0].M).max())
            W = W + (W > 0) * M * (8 if top_held else 2) / self._h**2
        return np.asarray(W[:, None])

    def _plain(self, masonry: Masonry, restraint: Restraint) -> Outcome:
        panel, wind, h = self.panel, self.wind, self._h
        ultimate = self.subject.actions_on(panel.top.N, panel.bottom.N, wind.p).ultimate
        windy = np.flatnonzero(ultimate.factors @ wind.p)
        ultimate = replace(ultimate, labels=tuple(ultimate.labels[i] for i in windy), factors=ultimate.factors[windy])
        strut = strut_of(self.leaf, panel, self.head, restraint, ultimate)
        f_xk1 = self.subject.rules.annex.masonry_flexure.f_xk1[masonry.kind]
        bays = bays_of(panel)
        if restraint.h > panel.clear_height + ONE_LEVEL and restraint.held_edges < panel.free_edges.count(False):
            bays = [(panel.start, panel.end, 0)]
        of_place = [next((bay for bay in bays if at <= bay[1]), bays[-1]) for at in panel.places.tolist()]
        ways = [
            in_flexure(strut, masonry, f_xk1, h, restraint.top_held, of_place, self._other_leaf),
            as_arch(strut, masonry, h, restraint.top_held, self.head.clamped),
        ]
        W = self._pressures(ultimate.factors, restraint.top_held)
        ratios = np.array([W / way.W_Rd for way in ways])
        at = worst(ratios.min(axis=0))
        way = ways[int(ratios[:, at[0], at[1]].argmin())]
        outcome = self._record(way, at, ultimate.labels[at[0]], W.item(at[0]), masonry)
        notes = [] if restraint.top_held else [FIXED]
        if self._other_leaf and way is ways[0]:
            text = f"Its other leaf of {self._other_leaf / MM:.0f} mm shares the wind, and must be tied to it (6.3.1)."
            notes.append(OldNote("wind", text, condition=True))
        return outcome + Outcome(notes=tuple(notes))

    def _record(self, way: Capacity, at: tuple[int, int], label: str, W: float, masonry: Masonry) -> Outcome:
        terms = [(name, float(np.broadcast_to(value, way.W_Rd.shape)[at]), unit) for name, value, unit in way.terms]
        return compared(
            f"masonry.wind_{way.name}",
            f"{EC6} {way.clause}",
            label,
            way.formula,
            ("W_Ed", W, "kN/m2"),
            ("W_Rd", max(way.W_Rd.item(at), W / HIGHEST_UTILISATION), "kN/m2"),
            (("x", self.panel.places.item(at[1]), "m"), *terms, *self._terms, *masonry.terms),
        )

    @property
    def _terms(self) -> tuple[Term, ...]:
        widening = ("loaded length / pier length", self.wind.widening, "")
        return (("t", self.leaf.t, "mm"), ("h", self._h, "m"), *self.wind.values, widening)

    def _with_posts(self, masonry: Masonry, restraint: Restraint, plain: float) -> Outcome | None:
        """It spans sideways between them, and those at its jambs take the openings. None if posts cannot help."""
        t, h, other, gamma_M = self.leaf.t, self._h, self._other_leaf, masonry.rules.gamma_M
        ultimate = self.subject.actions_on(self.wind.p).ultimate
        pressures = self._pressures(ultimate.factors, restraint.top_held)[:, 0] / self.wind.widening
        W, f_xd2 = float(pressures.max()), masonry.units.f_xk2 / gamma_M
        M_Rd = bending.M_Rd(f_xd2, t) + bending.M_Rd(f_xd2, other)
        widest = floor(min(sqrt(8 * M_Rd / W), 2 * masonry.units.f_vk0 / gamma_M * t / W) / POST_STEP) * POST_STEP
        # Posts also hold a parapet against buckling.
        posted = replace(restraint, top_held=restraint.top_held or restraint.h <= TALLEST_PARAPET)
        slender = posted.h_ef(0.75 if self.head.clamped else 1.0, t) > masonry.rules.greatest_slenderness * t
        if widest < CLOSEST_POSTS - MM or (slender and not is_facing(self.subject, t)):
            return None
        s = min(widest, self.panel.length)
        width = s + (self.wind.widening - 1) * self.panel.length
        text = (
            f"The masonry from x = {self.panel.start:.1f} to {self.panel.end:.1f} m does not hold the wind alone "
            f"(utilisation {plain:.2f}). It needs wind posts at its free edges and at most {widest:.1f} m apart, "
            f"each for M_Ed = {W * width * h**2 / (8 if restraint.top_held else 2):.1f} kNm."
        )
        return Outcome(notes=(OldNote("wind_posts", text, condition=True),)) + compared(
            "masonry.wind_between_posts",
            f"{EC6} 6.3.1",
            ultimate.labels[int(pressures.argmax())],
            "M_Ed = W_Ed s^2 / 8 <= M_Rd = f_xd2 (t^2 + t_2^2) / 6",
            ("M_Ed", W * s**2 / 8, "kNm/m"),
            ("M_Rd", M_Rd, "kNm/m"),
            (("W_Ed", W, "kN/m2"), ("s", s, "m"), ("f_xd2", f_xd2, "MPa"), ("t_2", other, "mm"), *self._terms),
        )


def blown_panel(
    subject: Subject, leaf: Leaf, panel: Panel, head: Head, restraint: Restraint, earth: Lateral | None
) -> Blown | None:
    """A basement wall is left to the check of its earth pressure, unless half of it or more stands in the wind."""
    buried = subject.building.ground_level > (panel.z_bottom + panel.z_top) / 2
    if buried or (wind := wind_on(subject, leaf.wall, panel)) is None:
        return None
    return Blown(subject=subject, leaf=leaf, panel=panel, head=head, restraint=restraint, wind=wind, earth=earth)
