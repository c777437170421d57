"""The concrete layer of a wall, and its strengths."""

from dataclasses import replace

from loadpath.checks.basis import Basis
from loadpath.checks.concrete.properties import Concrete, PlainConcrete, concrete_of, plain_concrete_of
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import materials, plain, walls
from loadpath.model.conditions import Note, Notes, Question, about
from loadpath.model.shapes import Wall
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import KG, MM, MPA

LEAST_LIGHTWEIGHT = "LC12/13", 12 * MPA
WATER_AND_STEEL = 150  # kg/m3 between the dry density and the weight, Table 11.1
LIGHT_SHEAR = 0.8  # 0.15 / 0.18 and 0.028 / 0.035 of 11.6.1, and 0.5 / 0.6 of 11.6.2, rounded down
STEEL_KEYS = keys.F_YK, keys.EXPOSURE_CLASS, keys.COVER
LIGHTWEIGHT_ASSUMED = Question(
    keys.GRADE,
    "C12/15",  # the key knows only ordinary grades, and this one has the same f_ck
    "Lightweight concrete {grade} is assumed, the weakest that EN 1992-1-1 covers. Blocks and aerated or "
    "open-textured concrete are weaker.",
    {keys.MATERIAL: None},
    grade=LEAST_LIGHTWEIGHT[0],
)


@record(kw_only=True)
class Core:
    basis: Basis
    h: float
    share: float
    """Of the thickness of the whole wall."""
    concrete: PlainConcrete
    f_cd_pl: float
    f_ctd_pl: float
    lightweight: bool
    on_shear: float
    """What section 11 leaves of the shear resistances."""


@record(kw_only=True)
class ReinforcedCore(Core):
    concrete: Concrete
    steel_notes: Notes
    """They matter only where bars are counted on."""


def core_of(subject: Subject, wall: Wall) -> tuple[Core, Notes]:
    member, annex = subject.member, subject.basis.annex
    concrete, notes = plain_concrete_of(subject)
    h, lightweight = round(wall.thickness * member.build_up.core_share, 4), "lightweight" in member.material.name
    alpha, eta_1, gamma_c = 1.0, 1.0, annex.concrete.gamma_c
    if lightweight:
        alpha, eta_1 = annex.concrete_walls.alpha_lcc, walls.eta_1(member.material.unit_weight / KG - WATER_AND_STEEL)
        grade, f_ck = concrete.grade, concrete.f_ck
        if member.material.grade not in subject.rules.concrete_grades:
            (grade, f_ck), notes = LEAST_LIGHTWEIGHT, (LIGHTWEIGHT_ASSUMED,)
        f_cd = materials.f_cd(f_ck, min(alpha, annex.concrete.alpha_cc.at(check="bending")), gamma_c)
        concrete = replace(concrete, grade=grade, f_ck=f_ck, f_cd=f_cd, f_ctm=eta_1 * materials.f_ctm(f_ck))
    notes += subject.basis.unconfirmed("concrete")
    if h < wall.thickness - MM:
        text = f"Only its {h / MM:.0f} mm of concrete count. Loads keep their relative place across that thickness."
        notes += (Note(text),)
    f_ctk = eta_1 * materials.f_ctk(concrete.f_ck)
    core = Core(
        basis=subject.basis,
        h=h,
        share=member.build_up.core_share,
        concrete=concrete,
        f_cd_pl=alpha * plain.f_cd_pl(annex.concrete_walls.alpha_cc_pl, concrete.f_ck, gamma_c),
        f_ctd_pl=alpha * plain.f_ctd_pl(annex.concrete_walls.alpha_ct_pl, f_ctk, gamma_c),
        lightweight=lightweight,
        on_shear=LIGHT_SHEAR * eta_1 if lightweight else 1.0,
    )
    return core, notes


def with_steel(subject: Subject, core: Core) -> ReinforcedCore:
    """This reads the keys of the steel and its cover, so it is only for a wall that may have bars."""
    concrete, notes = concrete_of(subject)
    own = core.concrete
    return ReinforcedCore(
        basis=core.basis,
        h=core.h,
        share=core.share,
        concrete=replace(concrete, grade=own.grade, f_ck=own.f_ck, f_cd=own.f_cd, f_ctm=own.f_ctm),
        f_cd_pl=core.f_cd_pl,
        f_ctd_pl=core.f_ctd_pl,
        lightweight=core.lightweight,
        on_shear=core.on_shear,
        steel_notes=tuple(note for key in STEEL_KEYS for note in about(key, notes)),
    )


def is_named_plain(subject: Subject) -> bool:
    return subject.member.material.name == "plain concrete"
