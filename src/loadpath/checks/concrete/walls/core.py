"""The concrete layer of a wall, and its strengths."""

from dataclasses import dataclass, replace

from loadpath.checks.concrete.properties import Concrete, concrete_of
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import materials, plain, walls
from loadpath.model.conditions import Note, OldNote, topic_of
from loadpath.model.shapes import Wall
from loadpath.units import KG, MM, MPA

LEAST_LIGHTWEIGHT = "LC12/13", 12 * MPA
WATER_AND_STEEL = 150  # kg/m3 between the dry density and the weight, Table 11.1
LIGHT_SHEAR = 0.8  # 0.15 / 0.18 and 0.028 / 0.035 of 11.6.1, and 0.5 / 0.6 of 11.6.2, rounded down


@dataclass(frozen=True, eq=False, slots=True, kw_only=True)
class Core:
    subject: Subject
    h: float
    concrete: Concrete
    f_cd_pl: float
    f_ctd_pl: float
    lightweight: bool
    on_shear: float
    """What section 11 leaves of the shear resistances."""
    notes: tuple[Note, ...]
    steel_notes: tuple[Note, ...]
    """Those that matter only where it is reinforced."""


def core_of(subject: Subject, wall: Wall) -> Core:
    member, annex = subject.member, subject.rules.annex
    concrete, said = concrete_of(subject)
    notes = [note for note in said if topic_of(note) in ("grade", "unconfirmed")]
    steel_notes = tuple(note for note in said if note not in notes)
    h, lightweight = round(wall.thickness * member.build_up.core_share, 4), "lightweight" in member.material.name
    alpha, eta_1, gamma_c = 1.0, 1.0, annex.concrete.gamma_c
    if lightweight:
        alpha, eta_1 = annex.concrete_walls.alpha_lcc, walls.eta_1(member.material.unit_weight / KG - WATER_AND_STEEL)
        grade, f_ck = concrete.grade, concrete.f_ck
        if member.material.grade not in subject.rules.concrete_grades:
            grade, f_ck = LEAST_LIGHTWEIGHT
            text = (
                f"Lightweight concrete {grade} is assumed, the weakest that EN 1992-1-1 covers. Blocks and aerated or "
                "open-textured concrete are weaker. `grade` or `material` changes this."
            )
            notes = [OldNote("grade", text, condition=True), *(note for note in notes if topic_of(note) != "grade")]
        f_cd = materials.f_cd(f_ck, min(alpha, annex.concrete.alpha_cc), gamma_c)
        concrete = replace(concrete, grade=grade, f_ck=f_ck, f_cd=f_cd, f_ctm=eta_1 * materials.f_ctm(f_ck))
    if h < wall.thickness - MM:
        text = f"Only its {h / MM:.0f} mm of concrete count. Loads keep their relative place across that thickness."
        notes.append(OldNote("core", text))
    return Core(
        subject=subject,
        h=h,
        concrete=concrete,
        f_cd_pl=alpha * plain.f_cd_pl(annex.concrete_walls.alpha_cc_pl, concrete.f_ck, gamma_c),
        f_ctd_pl=alpha
        * plain.f_ctd_pl(annex.concrete_walls.alpha_ct_pl, eta_1 * materials.f_ctk(concrete.f_ck), gamma_c),
        lightweight=lightweight,
        on_shear=LIGHT_SHEAR * eta_1 if lightweight else 1.0,
        notes=tuple(notes),
        steel_notes=steel_notes,
    )
