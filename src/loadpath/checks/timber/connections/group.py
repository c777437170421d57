"""The checks of a group of fasteners under the forces on its joint."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Outcome, Term, compared, worst
from loadpath.checks.timber.connections.capacity import capacity
from loadpath.checks.timber.connections.demands import LEAST, Demand
from loadpath.checks.timber.connections.joint import Joint
from loadpath.eurocode.en1995.connections import groups, spacings
from loadpath.model.arrays import Floats
from loadpath.units import MM

EC5 = "EN 1995-1-1"


@dataclass(frozen=True, eq=False)
class Group:
    """Tables have one row a combination and one column a fastener."""

    joint: Joint
    demand: Demand
    k_mod: Floats
    gamma_M: float

    @cached_property
    def places(self) -> tuple[Floats, Floats]:
        return groups.grid(self.joint.type.rows, self.joint.type.per_row, self.joint.a_1, self.joint.a_2)

    @cached_property
    def e(self) -> float:
        """Unless it is stated, only a steel plate that reaches out from a support carries its shear off centre."""
        joint, beyond_end = self.joint, self.demand.beyond_end
        if joint.type.eccentricity_mm is not None:
            return joint.type.eccentricity_mm * MM
        if beyond_end is None or not joint.type.steel:
            return 0.0
        return beyond_end + joint.a_3 + float(self.places[0].max())

    @cached_property
    def M(self) -> Floats:
        return self.demand.M + self.demand.V * self.e

    @cached_property
    def forces(self) -> tuple[Floats, Floats]:
        """The group is symmetric, so the signs of N, V and M only decide which corner is the worst."""
        return groups.shares(self.demand.N, self.demand.V, self.M, *self.places)

    @cached_property
    def alpha(self) -> Floats:
        along, across = self.forces
        return np.asarray(np.arctan2(np.abs(across), np.abs(along)))

    def factors(self, row: int) -> list[Term]:
        return [("k_mod", self.k_mod.item(row), ""), ("gamma_M", self.gamma_M, "")]


def check_group(group: Group) -> Outcome:
    return _fasteners(group) + _spacing(group) + _splitting(group) + _driving(group.joint)


def _fasteners(group: Group) -> Outcome:
    joint, demand, n = group.joint, group.demand, group.joint.type.per_row
    F, strength = np.hypot(*group.forces), capacity(joint, group.alpha)
    n_ef = (groups.n_ef_nails if joint.as_nail else groups.n_ef_bolts)(n, joint.a_1, joint.d, group.alpha)
    R = joint.planes * n_ef / n * group.k_mod[:, None] * strength.F_v_Rk / group.gamma_M
    row, column = at = worst(F / R)
    x, y = group.places
    return compared(
        "timber.joint_steel" if joint.type.steel else "timber.joint_timber",
        f"{EC5} {'8.2.3' if joint.type.steel else '8.2.2'}",
        demand.labels[row],
        "F_v,Ed = sqrt((N_d / count - M_d y / sum r^2)^2 + (V_d / count + M_d x / sum r^2)^2) <= F_v,Rd = "
        f"planes (n_ef / n) k_mod F_v,Rk / gamma_M, with F_v,Rk from {strength.equation}",
        ("F_v,Ed", F.item(at), "kN"),
        ("F_v,Rd", R.item(at), "kN"),
        [
            ("N_d", demand.N.item(row), "kN"),
            ("V_d", demand.V.item(row), "kN"),
            ("e", group.e, "mm"),
            ("M_d", group.M.item(row), "kNm"),
            ("count", len(x), ""),
            ("x", x.item(column), "mm"),
            ("y", y.item(column), "mm"),
            ("sum r^2", float(x @ x + y @ y), "mm2"),
            ("alpha", group.alpha.item(at), "deg"),
            *strength.terms_at(at),
            ("planes", joint.planes, ""),
            ("n", n, ""),
            ("n_ef", n_ef.item(at), ""),
            *group.factors(row),
        ],
    )


def _spacing(group: Group) -> Outcome:
    joint, alpha, y = group.joint, group.alpha, np.abs(group.places[1])
    if joint.as_nail:
        rho_k = joint.grade.rho_k_kg_m3
        clause, least = "8.3.1.2", spacings.of_nails(joint.d, alpha, rho_k, joint.type.predrilled, joint.type.steel)
    elif joint.kind == "dowel":
        clause, least = "8.6", spacings.of_dowels(joint.d, alpha)
    else:
        clause, least = "8.5.1.1", spacings.of_bolts(joint.d, alpha)
    pulled = ((group.demand.pulls >= LEAST) | (group.M >= LEAST))[:, None]
    distances = {
        "a_3": (np.where(pulled, least.a_3_t, least.a_3_c), joint.a_3),
        "a_4": (least.a_4_t * (y == y.max()), joint.a_4),
    }
    if joint.type.per_row > 1:
        distances["a_1"] = (np.asarray(least.a_1), joint.a_1)
    if joint.type.rows > 1:
        distances["a_2"] = (np.asarray(least.a_2), joint.a_2)
    needed = {name: np.broadcast_to(table, alpha.shape) for name, (table, _) in distances.items()}
    name = max(needed, key=lambda each: round(float(needed[each].max()) / distances[each][1], 6))
    at = worst(needed[name])
    values: list[Term] = [("d", joint.d, "mm"), ("alpha", alpha.item(at), "deg")]
    for each in sorted(needed):
        values += [(f"{each},min", float(needed[each].max()), "mm"), (each, distances[each][1], "mm")]
    label = group.demand.labels[at[0]]
    return _at_least("timber.joint_spacing", clause, label, name, needed[name].item(at), distances[name][1], values)


def _splitting(group: Group) -> Outcome:
    joint = group.joint
    # Under a moment, the shear between two lines of fasteners can exceed that beside the group.
    lines = group.forces[1].reshape(-1, joint.type.rows, joint.type.per_row).sum(axis=1)
    F = np.abs(lines[:, ::-1].cumsum(axis=1)).max(axis=1)
    if F.max() < NEGLIGIBLE:
        return Outcome()
    b, h_e = joint.t_member * (2 if joint.type.layout == "steel_middle" else 1), joint.h - joint.a_4
    F_90_Rk = groups.F_90_Rk(b, joint.h, h_e)
    row = int((F / group.k_mod).argmax())
    return compared(
        "timber.splitting",
        f"{EC5} 8.1.4",
        group.demand.labels[row],
        "F_v,Ed <= F_90,Rd = k_mod 14 b sqrt(h_e / (1 - h_e / h)) / gamma_M",
        ("F_v,Ed", F.item(row), "kN"),
        ("F_90,Rd", group.k_mod.item(row) * F_90_Rk / group.gamma_M, "kN"),
        [("b", b, "mm"), ("h", joint.h, "mm"), ("h_e", h_e, "mm"), ("F_90,Rk", F_90_Rk, "kN"), *group.factors(row)],
    )


def _driving(joint: Joint) -> Outcome:
    """The penetration of the point, and the thickness of timber that is not predrilled."""
    outcome, d = Outcome(), ("d", joint.d, "mm")
    if joint.type.pointed:
        least = spacings.PENETRATION[joint.kind] * joint.d
        outcome += _at_least("timber.joint_penetration", "8.3.1.2", "", "t_pen", least, joint.t_pen, [d])
    if joint.undrilled:
        parts = [(g.rho_k_kg_m3, t) for g, t in ((joint.grade, joint.b), (joint.side_grade, joint.plate)) if g]
        rho_k, t = max(parts, key=lambda part: spacings.t_undrilled(joint.d, part[0]) / part[1])
        least = spacings.t_undrilled(joint.d, rho_k)
        outcome += _at_least("timber.joint_thickness", "8.3.1.2", "", "t", least, t, [d, ("rho_k", rho_k, "")])
    return outcome


def _at_least(id: str, clause: str, label: str, name: str, least: float, given: float, values: list[Term]) -> Outcome:
    """Rounded, so that a distance at its limit holds."""
    needed, provided = (f"{name},min", round(least, 6), "mm"), (name, round(given, 6), "mm")
    return compared(id, f"{EC5} {clause}", label, f"{name},min <= {name}", needed, provided, values)
