"""A steel bar's strength, class and design forces, in the axes of its profile."""

from functools import cached_property, partial
from math import hypot

import numpy as np
import shapely

from loadpath.arrays import Floats, Indices
from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Term
from loadpath.checks.subject import LoadedBar
from loadpath.eurocode.en1993 import classification, resistance
from loadpath.model.profiles import Profile
from loadpath.model.sections import Form, Section
from loadpath.records import record

EC3 = "EN 1993-1-1"
ROUND = (Form.CIRCLE, Form.TUBE)
FLANGED = (Form.I_SHAPE, Form.CHANNEL, Form.BOX)
INCIDENTAL = 0.01
"""A bent angle with less than this share of its squash load is classified as a beam."""

StatedLengths = tuple[float | None, float | None]
"""Buckling lengths about the y and z axes of the bar, where the project file gives them."""


@record(kw_only=True, slots=False)
class SteelBar:
    """Each force has one row a combination and one column a station."""

    bar: LoadedBar
    profile: Profile
    turned: bool
    """Whether the profile's y axis is the bar's z axis."""
    stated_lengths: StatedLengths
    f_y: float
    gamma_M0: float
    gamma_M1: float
    compression: Floats
    tension: Floats
    V_y: Floats
    V_z: Floats
    M_y: Floats
    M_z: Floats
    is_hot_finished: bool = False
    least_class: int = 1

    @property
    def epsilon(self) -> float:
        return classification.epsilon(self.f_y)

    @property
    def bent(self) -> bool:
        return bool(self.M_y.any() or self.M_z.any())

    @property
    def t_webs(self) -> float:
        """The thickness of all its webs together."""
        return self.profile.t_w * (2 if self.profile.form is Form.BOX else 1)

    @property
    def N_Rk(self) -> float:
        return self.profile.A * self.f_y

    @cached_property
    def slender_webs(self) -> tuple[tuple[float, float, int] | None, ...]:
        """Along y and along z: the depth, thickness and number of the plates that can buckle in shear."""
        p, eta, box = self.profile, self.bar.rules.annex.steel.eta, self.profile.form is Form.BOX
        plates = (
            (p.b - 2 * p.t_w, p.t_f, box and self.V_y.any()),
            (p.h_w, p.t_w, p.form in FLANGED and self.V_z.any()),
        )
        return tuple(
            (h_w, t, 2 if box else 1) if sheared and resistance.buckles_in_shear(h_w, t, self.epsilon, eta) else None
            for h_w, t, sheared in plates
        )

    @cached_property
    def signed(self) -> list[tuple[Floats, Floats]]:
        """The highest and the lowest moment, about y and then about z."""
        forces, factors = self.bar.forces, self.bar.actions.ultimate.factors
        moments = (forces.M_z, forces.M_y) if self.turned else (forces.M_y, forces.M_z)
        return [(M.highest(factors), M.lowest(factors)) for M in moments]

    @cached_property
    def I_yz(self) -> float:
        """The product of inertia, which only an angle has."""
        if self.profile.form is not Form.ANGLE:
            return 0.0
        y, z = self._corners
        cross = y[:-1] * z[1:] - y[1:] * z[:-1]
        terms = y[:-1] * z[1:] + 2 * y[:-1] * z[:-1] + 2 * y[1:] * z[1:] + y[1:] * z[:-1]
        return float(cross @ terms / 24 * np.sign(cross.sum()))

    @property
    def _corners(self) -> Floats:
        outline = self.profile.outline
        return np.asarray(shapely.get_coordinates(outline) - shapely.get_coordinates(outline.centroid)).T

    @property
    def I_weak(self) -> float:
        """About the minor principal axis."""
        p = self.profile
        return (p.I_y + p.I_z) / 2 - hypot((p.I_y - p.I_z) / 2, self.I_yz)

    @property
    def skew_flexibility(self) -> float:
        """How much more it deflects for being free to move sideways as well."""
        return 1 / (1 - self.I_yz**2 / (self.profile.I_y * self.profile.I_z))

    @cached_property
    def W_el(self) -> tuple[float, float]:
        """About y and z. An angle is taken as free to bend about its skew principal axes."""
        p = self.profile
        if p.form is not Form.ANGLE:
            return p.W_el_y, p.W_el_z
        (y, z), D = self._corners, p.I_y * p.I_z - self.I_yz**2
        return D / np.abs(p.I_z * z - self.I_yz * y).max(), D / np.abs(p.I_y * y - self.I_yz * z).max()

    def W(self, row: int) -> tuple[float, float]:
        """The moduli that go with its class in one combination."""
        return (self.profile.W_pl_y, self.profile.W_pl_z) if self.classes[row] <= 2 else self.W_el

    def buckling_terms(self, row: int) -> list[Term]:
        strength = [("class", self.classes.item(row), ""), ("f_y", self.f_y, "MPa")]
        return [*strength, ("E", self.bar.material.E, "MPa"), ("gamma_M1", self.gamma_M1, "")]

    @cached_property
    def classes(self) -> Indices:
        """The class in each combination, under its largest compression."""
        N, M_y, M_z = (force.max(axis=1) for force in (self.compression, self.M_y, self.M_z))
        kinds, found = 4 * (N > 0) + 2 * (M_y > 0) + (M_z > 0), np.zeros(len(N), dtype=np.intp)
        for kind in set(kinds.tolist()):
            rows = np.flatnonzero(kinds == kind)
            forces, class_of = N[rows].tolist(), partial(self._class, about_y=bool(kind & 2), about_z=bool(kind & 1))
            # A class changes only one way as the compression grows.
            least, most = class_of(min(forces)), class_of(max(forces))
            found[rows] = least if least == most else list(map(class_of, forces))
        return np.maximum(found, self.least_class)

    def _class(self, N_Ed: float, about_y: bool, about_z: bool) -> int:
        p = self.profile
        if not (N_Ed or about_y or about_z) or p.form in (Form.RECTANGLE, Form.CIRCLE):
            return 1
        if p.form is Form.TUBE:
            return classification.tube(p.h / p.t_w, self.epsilon)
        if p.form is Form.ANGLE:
            t = min(p.t_w, p.t_f)
            if N_Ed > INCIDENTAL * self.N_Rk or not self.bent:
                return classification.angle(p.h, p.b, t, self.epsilon)
            return max(3, classification.outstand_flange((max(p.h, p.b) - t - p.r) / t, self.epsilon))
        if p.form is Form.BOX:
            # The 3 t of Table 5.2 allows for rounded corners.
            c_web, c_flange = (p.h - 3 * p.t_f, p.b - 3 * p.t_w) if p.r_outer else (p.h_w, p.b - 2 * p.t_w)
            web = self._wall(c_web, p.t_w, N_Ed, in_bending=about_y and not about_z)
            return max(web, self._wall(c_flange, p.t_f, N_Ed, in_bending=about_z and not about_y))
        flange = classification.outstand_flange((p.outstand - p.r) / p.t_f, self.epsilon)
        if p.form is Form.TEE:
            return max(flange, classification.outstand_flange((p.h - p.t_f) / p.t_w, self.epsilon))
        # The web of an I lies on the z axis, and that of a channel to one side of it.
        in_bending = (about_y or not N_Ed) if p.form is Form.I_SHAPE else about_y and not about_z
        return max(flange, self._wall(p.h_w - 2 * p.r, p.t_w, N_Ed, in_bending=in_bending))

    def _wall(self, c: float, t: float, N_Ed: float, *, in_bending: bool) -> int:
        if not in_bending:
            return classification.internal_part(c / t, self.epsilon)
        alpha = classification.alpha_of_web(N_Ed, c, t * self.t_webs / self.profile.t_w, self.f_y)
        psi = classification.psi_of_web(N_Ed, self.profile.A, self.f_y)
        return classification.internal_part(c / t, self.epsilon, alpha, psi)


def is_turned(section: Section) -> bool:
    return section.turned if section.profile else section.b > section.h


def steel_bar(bar: LoadedBar, profile: Profile, f_y: float, stated_lengths: StatedLengths) -> SteelBar:
    forces, factors = bar.forces, bar.actions.ultimate.factors
    V_y, V_z, M_y, M_z = (_real(force.largest(factors)) for force in (forces.V_y, forces.V_z, forces.M_y, forces.M_z))
    turned = is_turned(bar.section)
    if profile.form in ROUND:
        V_y, V_z, M_y, M_z = 0 * V_y, np.hypot(V_y, V_z), np.hypot(M_y, M_z), 0 * M_z
    elif turned:
        V_y, V_z, M_y, M_z = V_z, V_y, M_z, M_y
    return SteelBar(
        bar=bar,
        profile=profile,
        turned=turned,
        stated_lengths=stated_lengths,
        f_y=f_y,
        gamma_M1=bar.rules.annex.steel.gamma_M1,
        gamma_M0=bar.rules.annex.steel.gamma_M0,
        compression=_real(forces.N.highest(factors)),
        tension=_real(-forces.N.lowest(factors)),
        V_y=V_y,
        V_z=V_z,
        M_y=M_y,
        M_z=M_z,
    )


def shear_areas(p: Profile) -> tuple[float, float]:
    """A_v for a force along y, and for one along z."""
    flanges = 2 * p.b * p.t_f
    match p.form:
        case Form.I_SHAPE if p.rolled:
            return flanges, resistance.A_v_rolled_I(p.A, p.b, p.h_w, p.t_w, p.t_f, p.r)
        case Form.CHANNEL if p.rolled:
            return flanges, resistance.A_v_rolled_channel(p.A, p.b, p.t_w, p.t_f, p.r)
        case Form.I_SHAPE | Form.CHANNEL:
            return flanges, p.h_w * p.t_w
        case Form.BOX if p.r_outer and p.t_w == p.t_f:
            return resistance.A_v_hollow(p.A, p.b, p.h), resistance.A_v_hollow(p.A, p.h, p.b)
        case Form.BOX:
            return 2 * (p.b - 2 * p.t_w) * p.t_f, 2 * p.h_w * p.t_w
        case Form.TUBE:
            return resistance.A_v_tube(p.A), resistance.A_v_tube(p.A)
        case Form.ANGLE | Form.TEE:
            return (p.b - p.t_w) * p.t_f, (p.h - p.t_f) * p.t_w
    return p.A, p.A


def _real(force: Floats) -> Floats:
    return np.where(force > NEGLIGIBLE, force, 0.0)
