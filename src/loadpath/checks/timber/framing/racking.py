"""A sheathed timber frame in its own plane, by method A of EN 1995-1-1 9.2.4.2."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from loadpath.checks.building.hold_downs import held_down, sliding
from loadpath.checks.combinations import DURATIONS
from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome, not_checked
from loadpath.checks.registry import legacy
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.piers import ANNEX_TABLES, Piers, piers_of
from loadpath.checks.timber.framing.wood import EC5, grade_of
from loadpath.checks.timber.service_class import service_class_of
from loadpath.checks.trials import Trial, all_hold
from loadpath.eurocode.en1995 import racking
from loadpath.eurocode.en1995.connections import fasteners, modes
from loadpath.model.arrays import Floats
from loadpath.model.conditions import OldNote
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.units import MM, MPA

CLAUSE = f"{EC5} 9.2.4.2"
SHEET = 1.2
OSB, PLYWOOD = "OSB or particle board", "plywood"
USUAL_BOARD, USUAL_NAIL = 9 * MM, 2.8 * MM
THINNEST = 6 * MM  # b_net / t <= 100 on studs at 600 mm, 9.2.4.2(11)
SPACINGS_MM = (150, 100, 75, 50)
PENETRATION = 12  # in diameters
F_U = 600 * MPA
RHO_PLYWOOD = 410.0
KEYS = "`sheathing_mm`, `sheathed_sides`, `sheathing_nail_mm`, `sheathing_nail_spacing_mm`"


@dataclass(frozen=True, slots=True)
class Sheathing:
    board: str
    t: float
    d: float
    sides: int
    s: float

    def __str__(self) -> str:
        boards = f"{self.t / MM:.0f} mm {self.board} on {'one side' if self.sides == 1 else 'both sides'}"
        nails = f"{self.d / MM:g} x {(self.t + PENETRATION * self.d) / MM:.0f} mm nails at {self.s / MM:.0f} mm"
        return f"{boards}, in sheets {SHEET} m wide, with {nails} along every edge"

    def F_f_Rk(self, rho_k: float) -> float:
        """Of a smooth round nail, with no rope effect."""
        d = self.d
        f_h = racking.f_h_k_plywood(RHO_PLYWOOD, d) if self.board == PLYWOOD else racking.f_h_k_osb(d, self.t)
        shank, f_h_stud = modes.Shank(d=d, M_y_Rk=fasteners.M_y_Rk(F_U, d)), fasteners.f_h_k_undrilled(rho_k, d)
        return float(modes.least(modes.timber_single(shank, f_h, self.t, f_h_stud, PENETRATION * d)))


def check_racking(subject: Subject) -> Outcome:
    return _check(subject, piers_of(subject)).noting(*subject.basis.unconfirmed(*ANNEX_TABLES))


def _check(subject: Subject, piers: Piers) -> Outcome:
    object.__setattr__(piers, "subject", subject)  # TRANSITIONAL
    annex, said = subject.rules.annex, subject.settings
    options, (service_class, _) = _options(piers), service_class_of(subject)
    board = annex.panels[options[0].board].service_class.get(str(service_class))
    if board is None:
        reason = f"{options[0].board} is not made for service class {service_class}. Set `service_class` if it is dry."
        return not_checked("timber.racking", CLAUSE, reason)
    lengths = np.array([racking.racking_length(l, h, SHEET) for l, h in zip(piers.l, piers.h, strict=True)])
    # The piers of one storey add up, (9.20).
    together = (piers.bottom[:, None] < piers.bottom + piers.h / 2) & (
        piers.bottom < (piers.bottom + piers.h / 2)[:, None]
    )
    V, length = piers.V @ together, lengths @ together
    notes = []
    if not length.all():
        text = (
            f"Its sheets are narrower than a quarter of its height, and do not count against racking. Its "
            f"{V[:, length == 0].max():.1f} kN must be taken by other walls, a brace or a rigid frame."
        )
        notes.append(OldNote("racking", text, True))
    if not length.any():
        return Outcome(notes=tuple(notes))
    k_mod = np.sqrt([board.k_mod[each] * annex.timber.k_mod(service_class, each) for each in DURATIONS])
    k_mod = k_mod[piers.actions.ultimate.durations][:, None]
    grade, _ = grade_of(subject, subject.rules.vocabulary.materials["timber"].usual_grade)
    for sheathing in options:
        trial = _racking(piers, sheathing, V * (length > 0), length, k_mod, grade.rho_k_kg_m3)
        if all_hold([trial]):
            break
    stated = (
        said[keys.SHEATHING_NAIL_SPACING] and said[keys.SHEATHING_NAIL] and (said[keys.SHEATHING] or _boards(piers))
    )
    opening = "It has" if stated and len(options) == 1 else "It needs" if all_hold([trial]) else "It fails even with"
    notes.append(OldNote("sheathing", f"{opening} {sheathing} ({KEYS}).", opening != "It has"))
    pull = float((piers.M_sway / piers.l)[:, lengths > 0].max())
    if pull > (said[keys.HOLD_DOWN] or 0.0):
        text = f"By (9.23) its end studs are pulled by {pull:.1f} kN, which anchors or permanent load must hold."
        notes.append(OldNote("end_studs", text, True))
    limits = annex.shear_walls
    anchored = held_down(
        piers, subject.settings[keys.HOLD_DOWN], limits.greatest_hold_down_kN.framing, "anchors", lambda _: []
    )
    slid = sliding(piers, subject.settings[keys.BASE_FIXING], 0.0, limits.greatest_fixing_kN_m.framing)
    return trial.outcome() + anchored + slid + Outcome(notes=tuple(notes))


def _racking(piers: Piers, sheathing: Sheathing, V: Floats, length: Floats, k_mod: Floats, rho_k: float) -> Trial:
    gamma_M, F_f_Rk = piers.basis.rules.annex.connections.gamma_M, sheathing.F_f_Rk(rho_k)
    F_f_Rd = k_mod * F_f_Rk / gamma_M
    return piers.trial(
        legacy("timber.racking", CLAUSE),
        "F_v,Ed <= F_v,Rd = sides 1.2 F_f,Rd sum(b_i c_i) / s, over the piers of the storey",
        ("F_v,Ed", V, "kN"),
        ("F_v,Rd", sheathing.sides * racking.EDGE_FASTENERS * F_f_Rd * length / sheathing.s, "kN"),
        *(("h", piers.h, "m"), ("sum(b_i c_i)", length, "m"), ("sides", sheathing.sides, ""), ("s", sheathing.s, "mm")),
        *(("t", sheathing.t, "mm"), ("d", sheathing.d, "mm"), ("F_f,Rk", F_f_Rk, "N"), ("k_mod", k_mod, "")),
        *(("gamma_M", gamma_M, ""), ("F_f,Rd", F_f_Rd, "N")),
    )


def _boards(piers: Piers) -> list[tuple[float, str]]:
    """The wood-based panels in the model, the thinnest first."""
    member = piers.subject.member
    layers = [(layer.thickness, layer.material.name) for layer in member.build_up.layers]
    if not layers and member.material.family is Family.BOARD:
        layers = [(piers.thickness, member.material.name)]
    return sorted(each for each in layers if each[1] in (OSB, PLYWOOD) and each[0] > THINNEST - 1e-6)


def _options(piers: Piers) -> list[Sheathing]:
    """From the lightest on, in whatever is not stated. A board that is its own element has one side."""
    member, boards = piers.subject.member, _boards(piers)
    said = member.settings
    t, board = boards[0] if boards else (USUAL_BOARD, OSB)
    t, d = (said[keys.SHEATHING] or 0) * MM or t, (said[keys.SHEATHING_NAIL] or 0) * MM or USUAL_NAIL
    spacing = said[keys.SHEATHING_NAIL_SPACING]
    alone = member.material.family is not Family.TIMBER_FRAMING or (spacing and (boards or said[keys.SHEATHING]))
    sides = (said[keys.SHEATHED_SIDES],) if said[keys.SHEATHED_SIDES] else (1,) if alone else (1, 2)
    return [Sheathing(board, t, d, n, s * MM) for n, s in product(sides, (spacing,) if spacing else SPACINGS_MM)]


legacy_procedure(check_racking, Construction.SHEATHED_SHEAR_WALL, turn=Turn.IN_THE_BUILDING)
