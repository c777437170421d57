"""The wind on one building: its pressure, its overall force, and the pressures on its walls."""

from dataclasses import replace
from functools import cached_property
from math import ceil, inf

import numpy as np
import shapely

from loadpath.arrays import Floats
from loadpath.errors import InputError
from loadpath.eurocode.en1991 import wind as en
from loadpath.loads.applied import unconfirmed
from loadpath.loads.limits import FULL_PLAN, SQUARE_ON
from loadpath.loads.site import at_site
from loadpath.loads.wind.facades import Facades
from loadpath.loads.wind.outline import Massing, Silhouette
from loadpath.model.building import Building, Member
from loadpath.model.conditions import Assumption, Note, Question
from loadpath.model.plan import grown, normal_to, polygons_of
from loadpath.model.shapes import Plate, Wall
from loadpath.project import keys
from loadpath.project.settings import Setting, Settings
from loadpath.rules import Rules
from loadpath.rules.choices.wind import Velocity

TALLEST_STIFF = 100.0
DAMPING = 0.05  # the lowest for a building in Table F.2
SLENDER = "c_s c_d is {assumed:g} by EN 1991-1-4 Annex B, for a sway at {n_1:g} Hz with a damping of {delta:g}."


class Wind:
    """Every `z` is a level in the model, and pressures are characteristic, in kPa."""

    def __init__(self, building: Building, rules: Rules) -> None:
        self.choices, site = rules.annex.wind, building.settings
        self.outline = Massing(building)
        self.axes: tuple[Floats, Floats] = self.outline.axes
        """Unit vectors in plan, along the longer side first."""
        self.ground, self.height = building.ground_level, max(self.outline.height, 0.0)
        if self.height > en.Z_MAX:
            raise InputError(
                f"The model reaches {self.height:.0f} m above the ground, and EN 1991-1-4 ends at {en.Z_MAX:g} m. "
                "Correct site.ground_level_m, or leave wind out with site.wind_m_s = 0."
            )
        velocity = self.choices.velocity
        self.v_b0 = at_site(site, keys.WIND, keys.WIND_ZONE, velocity.default_v_b0_m_s)
        self._c_alt = velocity.c_alt.at(altitude_m=site[keys.ALTITUDE] if velocity.c_alt.by else None)
        terrain = site.resolve(keys.TERRAIN, assumed=velocity.default_terrain)
        self._terrain = replace(terrain, value=velocity.terrain_named(terrain.value) or terrain.value)
        self._sources = unconfirmed(f"wind.velocity.terrain.{self._terrain.value}", rules)
        self._return_period, slope = site[keys.RETURN_PERIOD], site[keys.HILL_SLOPE]
        self._c_prob = en.c_prob(self._return_period, velocity.K, velocity.n)
        self._hill = (
            en.hill_factor(slope, site[keys.HILL_POSITION], site[keys.HILL_SIDE]) if slope >= en.GENTLEST_HILL else 1.0
        )
        self._c_s_c_d = site.resolve(keys.STRUCTURAL_FACTOR, assumed=self._by_annex_b(site))
        self.q_top = self.q_p(self.ground + self.height)
        self._silhouettes: dict[tuple[float, ...], tuple[Silhouette, Floats]] = {}

    def q_p(self, z: float, in_terrain: str | None = None) -> float:
        """The peak velocity pressure at this level."""
        v_b = self._c_prob * self._c_alt * self.v_b0.value
        return self._hill * peak_pressure(
            self.choices.velocity, in_terrain or self._terrain.value, z - self.ground, v_b
        )

    @cached_property
    def notes(self) -> tuple[Note, ...]:
        """For every member that wind acts on."""
        v_b0, terrain = self.v_b0, self._terrain
        factors = f", c_prob = {self._c_prob:.3f}" * (self._return_period != keys.RETURN_PERIOD.default)
        factors += f", c_alt = {self._c_alt:.3f}" * (self._c_alt != 1)
        factors += f", hill factor {self._hill:.2f}" * (self._hill != 1)
        text = (
            f"Peak wind pressure is {self.q_top:.2f} kN/m2 at the top, {self.height:.1f} m above the ground: "
            f"v_b,0 = {v_b0.value:g} m/s, terrain {terrain.value}{factors} (EN 1991-1-4 4.5)."
        )
        notes = [Note(text), *self._sources]
        if v_b0.is_assumed:
            notes.append(Question(keys.WIND, v_b0.value, "The basic wind is assumed to be {assumed:g} m/s."))
        if terrain.is_assumed:
            notes.append(Question(keys.TERRAIN, terrain.value, "The terrain category is assumed to be {assumed}."))
        if self._n_1 and self._c_s_c_d.is_assumed:
            kind = Question if self._n_1.is_assumed else Assumption
            notes.append(kind(keys.STRUCTURAL_FACTOR, self._c_s_c_d.value, SLENDER, n_1=self._n_1.value, delta=DAMPING))
        return tuple(notes)

    def _by_annex_b(self, site: Settings) -> float:
        """c_s c_d in the worse direction. It is 1 for a building that 6.2(1) counts as stiff."""
        is_slender = self.height >= min(TALLEST_STIFF, max(15.0, 4 * self.outline.size(self.axes[1])))
        self._n_1: Setting[float] | None = None
        if site.states(keys.STRUCTURAL_FACTOR) or not (
            is_slender or (self.height and site.states(keys.SWAY_FREQUENCY))
        ):
            return 1.0
        self._n_1, velocity = (
            site.resolve(keys.SWAY_FREQUENCY, assumed=round(46 / self.height, 2)),
            self.choices.velocity,
        )  # (F.2)
        terrain, v_b = velocity.terrain[self._terrain.value], self._c_prob * self._c_alt * self.v_b0.value
        factors = (
            en.c_s_c_d(
                self.height,
                max(self.outline.size(axis), 0.1),
                self._n_1.value,
                DAMPING,
                v_b,
                terrain.z_0_m,
                terrain.z_min_m,
                terrain.k_I or velocity.k_I,
            )
            for axis in self.axes
        )
        return ceil(100 * max(0.85, *factors)) / 100

    def c_f(self, direction: Floats) -> float:
        force, h = self.choices.force, self.height
        b, d = self.outline.size(normal_to(direction)), self.outline.size(direction)
        if h / d < force.from_h_over_d:
            return (self._c_pe("D", h / d, inf) - self._c_pe("E", h / d, inf)) * en.correlation(h / d)
        slenderness = en.slenderness(h, b)
        c_f = en.c_f(slenderness, d / b, force.slenderness, force.d_over_b, force.c_f)
        return c_f / force.last_psi_lambda if slenderness > force.slenderness[-1] else c_f

    def force_between(self, direction: Floats, z_low: float, z_high: float) -> tuple[float, Floats]:
        """The force along this unit vector on the silhouette between two levels, and its place in plan."""
        direction = np.asarray(direction, dtype=float)[:2]
        silhouette, per_metre = self._facing(direction)
        forces = per_metre * np.diff(np.clip(silhouette.levels, z_low, max(z_low, z_high)))
        total, left = float(forces.sum()), normal_to(direction)
        across = float(forces @ silhouette.middles) / total if total > 0 else sum(self.outline.extent(left)) / 2
        return total, across * left + sum(self.outline.extent(direction)) / 2 * direction

    def on_wall(self, xy: Floats, z: float, outward_normal: Floats, loaded_area: float) -> tuple[float, float]:
        """The greatest net pressure and the greatest net suction from the four directions, both positive."""
        if z < self.ground:
            return 0.0, 0.0
        xy, normal, h = np.asarray(xy)[:2], np.asarray(outward_normal)[:2], self.height
        along, square = sorted(self.axes, key=lambda axis: abs(float(axis @ normal)))
        b, d = self.outline.size(along), self.outline.size(square)
        pressure = self.q_p(self.ground + en.z_e(z - self.ground, h, b)) * self._c_pe("D", h / d, loaded_area)
        low, high = self.outline.extent(along)
        x, e = min(float(xy @ along) - low, high - float(xy @ along)), en.e(d, h)
        if len(self._odd_corners) or abs(float(square @ normal)) < SQUARE_ON:
            e = en.e(max(b, d), h)
            x = min(x, e / 2, float(np.linalg.norm(self._odd_corners - xy, axis=1).min(initial=inf)))
        suction = min(self._c_pe(zone, h / d, loaded_area) for zone in (en.side_zone(round(x, 4), e), "E"))
        inside = self.choices.internal
        return pressure - inside.c_pi_low * self.q_top, (inside.c_pi_high - suction) * self.q_top

    def on_free_wall(self, wall: Wall) -> float:
        """The net pressure by 7.4.1, as the mean over the length at its end that is as long as it is high."""
        table, h = self.choices.free_walls, wall.z_max - max(wall.z_min, self.ground)
        A, B = (en.between(wall.length / h, table.l_over_h, row) for row in (table.c_p_net["A"], table.c_p_net["B"]))
        return self.q_p(wall.z_max) * (0.3 * A + 0.7 * B)

    def stands_free(self, wall: Wall) -> bool:
        return self._facades.stands_free(wall)

    def outward_normal(self, member: Member, xy: Floats) -> Floats | None:
        """The unit vector in plan to the outdoors, if the wall or upright bar is in a facade at this place."""
        return self._facades.outward_normal(member, xy)

    @cached_property
    def _facades(self) -> Facades:
        return Facades(self.outline)

    @cached_property
    def _odd_corners(self) -> Floats:
        """The corners of an irregular plan, each of which is given zone A. A rectangular plan has none."""
        parts = [grown(m.shape.footprint, 0.5) for m in self.outline.members if isinstance(m.shape, Plate | Wall)]
        filled = shapely.MultiPolygon([shapely.Polygon(p.exterior) for p in polygons_of(shapely.union_all(parts))])
        plan = grown(filled, -0.5)
        if plan.area > FULL_PLAN * self.outline.size(self.axes[0]) * self.outline.size(self.axes[1]):
            return np.zeros((0, 2))
        return np.asarray(shapely.get_coordinates(plan.simplify(0.5)))

    def _c_pe(self, zone: str, h_over_d: float, area: float) -> float:
        walls = self.choices.walls
        c_pe_1, c_pe_10 = (en.between(h_over_d, walls.h_over_d, rows[zone]) for rows in (walls.c_pe_1, walls.c_pe_10))
        return en.c_pe(c_pe_1, c_pe_10, area)

    def _facing(self, direction: Floats) -> tuple[Silhouette, Floats]:
        """The silhouette, and the force on each metre of height of its bands."""
        key = tuple(direction.round(9).tolist())
        if key not in self._silhouettes:
            silhouette, b = self.outline.silhouette(direction), self.outline.size(normal_to(direction))
            middles = (silhouette.levels[1:] + silhouette.levels[:-1]) / 2 - self.ground
            q_p = np.array([self.q_p(self.ground + en.z_e(z, self.height, b)) for z in middles.tolist()])
            self._silhouettes[key] = silhouette, self._c_s_c_d.value * self.c_f(direction) * q_p * silhouette.widths
        return self._silhouettes[key]


def peak_pressure(velocity: Velocity, name: str, z: float, v_b: float) -> float:
    """On level ground in the terrain of that name."""
    terrain = velocity.terrain[name]
    if terrain.c_e:
        return terrain.c_e.at(height_m=z) * velocity.rho_kg_m3 / 2000 * v_b**2
    k_r, k_I = terrain.k_r or en.k_r(terrain.z_0_m), terrain.k_I or velocity.k_I
    return en.q_p(z, v_b, terrain.z_0_m, terrain.z_min_m, k_r, k_I, velocity.rho_kg_m3)


def wind_of(building: Building, rules: Rules) -> Wind | None:
    """None when the project leaves wind out."""
    return None if building.settings[keys.WIND] == 0 else Wind(building, rules)
