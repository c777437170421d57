"""The checks of a group of fasteners under the forces on its joint."""

from functools import cached_property

import numpy as np

from loadpath.arrays import Floats
from loadpath.checks.combinations import NEGLIGIBLE
from loadpath.checks.record import Outcome, Term, worst
from loadpath.checks.registry import CheckType, DemandKind, register
from loadpath.checks.remedies import MORE_FASTENERS
from loadpath.checks.timber.bars.properties import EC5
from loadpath.checks.timber.connections.capacity import capacity
from loadpath.checks.timber.connections.joint import FittedConnection
from loadpath.checks.timber.connections.loads import LEAST_SHOWN, JointLoad
from loadpath.eurocode.en1995.connections import groups, spacings
from loadpath.records import record
from loadpath.units import MM


def _entry(id: str, clauses: tuple[str, ...], subject: str, limits: str) -> CheckType:
    in_full = tuple(f"{EC5} {clause}" for clause in clauses)
    return register(id, in_full, subject, DemandKind.JOINT, remedy=MORE_FASTENERS, limits=limits)


TO_TIMBER = _entry(
    "timber.joint_timber",
    ("8.2.2",),
    "Timber to timber, with the rope effect, effective number and groups under moment",
    "Plywood gussets too. The least force of 9.2.1 applies in trusses",
)
TO_STEEL = _entry(
    "timber.joint_steel",
    ("8.2.3",),
    "Steel to timber: thin, thick and central plates",
    "The plate itself is not checked",
)
SPACING = _entry(
    "timber.joint_spacing",
    ("8.3.1.2", "8.5.1.1", "8.6"),
    "Distances of nails and thin screws, of bolts and thick screws, and of dowels",
    "Nails are round and smooth",
)
SPLITTING = _entry("timber.splitting", ("8.1.4",), "Splitting", "In the connected bar, not in its support")
NET_SECTION = _entry("timber.joint_net_section", ("5.2",), "The section between the holes", "In tension alone")
BLOCK_SHEAR = _entry("timber.joint_block_shear", ("Annex A",), "Block and plug shear", "Steel to timber")
PENETRATION = _entry(
    "timber.joint_penetration", ("8.3.1.2",), "Nails and thin screws: penetration", "Round smooth nails"
)
THICKNESS = _entry("timber.joint_thickness", ("8.3.1.2",), "Nails and thin screws: thickness", "Round smooth nails")


@record(slots=False)
class FastenerGroup:
    """Tables have one row a combination and one column a fastener."""

    joint: FittedConnection
    load: JointLoad
    k_mod: Floats
    gamma_M: float

    @cached_property
    def places(self) -> tuple[Floats, Floats]:
        return groups.grid(self.joint.type.rows, self.joint.type.per_row, self.joint.a_1, self.joint.a_2)

    @cached_property
    def e(self) -> float:
        """Unless it is stated, only a steel plate that reaches out from a support carries its shear off centre."""
        joint, beyond_end = self.joint, self.load.beyond_end
        if joint.type.eccentricity_mm is not None:
            return joint.type.eccentricity_mm * MM
        if beyond_end is None or not joint.type.steel:
            return 0.0
        return beyond_end + joint.a_3 + float(self.places[0].max())

    @cached_property
    def M(self) -> Floats:
        return self.load.M + self.load.V * self.e

    @cached_property
    def forces(self) -> tuple[Floats, Floats]:
        """The group is symmetric, so the signs of N, V and M only decide which corner is the worst."""
        return groups.shares(self.load.N, self.load.V, self.M, *self.places)

    @cached_property
    def alpha(self) -> Floats:
        along, across = self.forces
        return np.asarray(np.arctan2(np.abs(across), np.abs(along)))

    def factors(self, row: int) -> list[Term]:
        return [("k_mod", self.k_mod.item(row), ""), ("gamma_M", self.gamma_M, "")]


def check_group(group: FastenerGroup) -> Outcome:
    return _fasteners(group) + _spacing(group) + _splitting(group) + _driving(group.joint) + _in_tension(group)


def _fasteners(group: FastenerGroup) -> Outcome:
    joint, load, n = group.joint, group.load, group.joint.type.per_row
    F, strength = np.hypot(*group.forces), capacity(joint, group.alpha)
    n_ef = (groups.n_ef_nails if joint.as_nail else groups.n_ef_bolts)(n, joint.a_1, joint.d, group.alpha)
    R = joint.shear_planes * n_ef / n * group.k_mod[:, None] * strength.F_v_Rk / group.gamma_M
    row, column = at = worst(F / R)
    x, y = group.places
    return (TO_STEEL if joint.type.steel else TO_TIMBER).compared(
        load.labels[row],
        "F_v,Ed = sqrt((N_d / count - M_d y / sum r^2)^2 + (V_d / count + M_d x / sum r^2)^2) <= F_v,Rd = "
        f"planes (n_ef / n) k_mod F_v,Rk / gamma_M, with F_v,Rk from {strength.equation}",
        ("F_v,Ed", F.item(at), "kN"),
        ("F_v,Rd", R.item(at), "kN"),
        [
            ("N_d", load.N.item(row), "kN"),
            ("V_d", load.V.item(row), "kN"),
            ("e", group.e, "mm"),
            ("M_d", group.M.item(row), "kNm"),
            ("count", len(x), ""),
            ("x", x.item(column), "mm"),
            ("y", y.item(column), "mm"),
            ("sum r^2", float(x @ x + y @ y), "mm2"),
            ("alpha", group.alpha.item(at), "deg"),
            *strength.terms_at(at),
            ("planes", joint.shear_planes, ""),
            ("n", n, ""),
            ("n_ef", n_ef.item(at), ""),
            *group.factors(row),
        ],
    )


def _spacing(group: FastenerGroup) -> Outcome:
    joint, alpha, y = group.joint, group.alpha, np.abs(group.places[1])
    if joint.as_nail:
        rho_k = joint.grade.rho_k_kg_m3
        clause, least = "8.3.1.2", spacings.of_nails(joint.d, alpha, rho_k, joint.type.predrilled, joint.type.steel)
    elif joint.kind == "dowel":
        clause, least = "8.6", spacings.of_dowels(joint.d, alpha)
    else:
        clause, least = "8.5.1.1", spacings.of_bolts(joint.d, alpha)
    pulled = ((group.load.pulls >= LEAST_SHOWN) | (group.M >= LEAST_SHOWN))[:, None]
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
    label = group.load.labels[at[0]]
    return _at_least(SPACING, label, name, needed[name].item(at), distances[name][1], values, f"{EC5} {clause}")


def _splitting(group: FastenerGroup) -> Outcome:
    joint = group.joint
    # Under a moment, the shear between two lines of fasteners can exceed that beside the group.
    lines = group.forces[1].reshape(-1, joint.type.rows, joint.type.per_row).sum(axis=1)
    F = np.abs(lines[:, ::-1].cumsum(axis=1)).max(axis=1)
    if F.max() < NEGLIGIBLE:
        return Outcome()
    b, h_e = joint.t_member * (2 if joint.type.layout == "steel_middle" else 1), joint.h - joint.a_4
    F_90_Rk = groups.F_90_Rk(b, joint.h, h_e)
    row = int((F / group.k_mod).argmax())
    return SPLITTING.compared(
        group.load.labels[row],
        "F_v,Ed <= F_90,Rd = k_mod 14 b sqrt(h_e / (1 - h_e / h)) / gamma_M",
        ("F_v,Ed", F.item(row), "kN"),
        ("F_90,Rd", group.k_mod.item(row) * F_90_Rk / group.gamma_M, "kN"),
        [("b", b, "mm"), ("h", joint.h, "mm"), ("h_e", h_e, "mm"), ("F_90,Rk", F_90_Rk, "kN"), *group.factors(row)],
    )


def _in_tension(group: FastenerGroup) -> Outcome:
    """Nails and thin screws that are not predrilled take nothing from the section, 5.2(3)."""
    joint, N, f_d = group.joint, group.load.pulls, group.k_mod / group.gamma_M
    if N.max() < LEAST_SHOWN:
        return Outcome()
    row, rows, hole = int((N / f_d).argmax()), joint.type.rows, 0.0 if joint.undrilled else joint.d
    t = 2 * joint.t_member if joint.type.layout == "steel_middle" else joint.b
    A_net, f_t, label = t * (joint.h - rows * hole), joint.grade.f_t_0_k, group.load.labels[row]
    pull, shared = ("N_d", N.item(row), "kN"), [("f_t,0,k", f_t, "MPa"), *group.factors(row)]
    net = ("N_Rd", A_net * f_t * f_d.item(row), "kN")
    outcome = NET_SECTION.compared(label, "N_d <= A_net f_t,0,d", pull, net, [("A_net", A_net, "mm2"), *shared])
    if not joint.type.steel or rows < 2:
        return outcome
    L_t, L_v = (
        (rows - 1) * (joint.a_2 - joint.d),
        2 * (joint.a_3 + (joint.type.per_row - 1) * (joint.a_1 - joint.d) - joint.d / 2),
    )
    F_bs_Rk = groups.F_bs_Rk(L_t, L_v, min(t, joint.planes * joint.t_member), f_t, joint.grade.f_v_k)
    values: list[Term] = [("L_net,t", L_t, "mm"), ("L_net,v", L_v, "mm"), ("f_v,k", joint.grade.f_v_k, "MPa"), *shared]
    formula = "N_d <= k_mod max(1.5 A_net,t f_t,0,k, 0.7 A_net,v f_v,k) / gamma_M"
    return outcome + BLOCK_SHEAR.compared(label, formula, pull, ("F_bs,Rd", F_bs_Rk * f_d.item(row), "kN"), values)


def _driving(joint: FittedConnection) -> Outcome:
    """The penetration of the point, and the thickness of timber that is not predrilled."""
    outcome, d = Outcome(), ("d", joint.d, "mm")
    if joint.type.pointed:
        least = spacings.PENETRATION[joint.kind] * joint.d
        outcome += _at_least(PENETRATION, "", "t_pen", least, joint.t_pen, [d])
    if joint.undrilled:
        parts = [(g.rho_k_kg_m3, t) for g, t in ((joint.grade, joint.b), (joint.side_grade, joint.plate)) if g]
        parts = parts[:1] if joint.has_plywood else parts
        rho_k, t = max(parts, key=lambda part: spacings.t_undrilled(joint.d, part[0]) / part[1])
        least = spacings.t_undrilled(joint.d, rho_k)
        outcome += _at_least(THICKNESS, "", "t", least, t, [d, ("rho_k", rho_k, "")])
    return outcome


def _at_least(
    check: CheckType, label: str, name: str, least: float, given: float, values: list[Term], clause: str = ""
) -> Outcome:
    """Rounded, so that a distance at its limit holds."""
    needed, provided = (f"{name},min", round(least, 6), "mm"), (name, round(given, 6), "mm")
    return check.compared(label, f"{name},min <= {name}", needed, provided, values, clause=clause)
