"""The design strengths and the cover of a concrete member."""

import re
from math import ceil

from loadpath.checks.concrete.fire import tabulated_for
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1992 import detailing, materials, punching, shear
from loadpath.model.building import Role
from loadpath.model.conditions import Assumption, Note, Notes, Question
from loadpath.project import keys
from loadpath.project.values import Exposure
from loadpath.records import record
from loadpath.rules.choices.concrete import ConcreteFactors
from loadpath.rules.varying import Varying
from loadpath.units import MM, MPA

EC2 = "EN 1992-1-1"
USUAL_GRADE = "C25/30"
USUAL_F_YK_MPA = 500.0
ON_GROUND = frozenset({Role.FOOTING, Role.PILE, Role.GROUND_SLAB})
COVER_ON_BLINDING = 40 * MM
"""The k_1 of 4.4.1.3(4)."""
GRADE_ASSUMED = Question(keys.GRADE, USUAL_GRADE, "Concrete {assumed} is assumed.")
F_YK_ASSUMED = Assumption(keys.F_YK, USUAL_F_YK_MPA, "Any reinforcement is taken to be B{assumed:.0f}.")


@record(eq=True, kw_only=True)
class PlainConcrete:
    grade: str
    f_ck: float
    f_cd: float
    f_cd_strut: float
    f_ctm: float
    f_ctd: float
    E_cm: float
    C_Rd_c: float
    v_min_factor: Varying
    gamma_c_by_size: float | None = None
    """The partial factor, where punching follows Finland's rule."""

    def in_punching(self, D: float, d: float) -> tuple[float, float]:
        """C_Rd,c and the factor of v_min, at a column `D` wide."""
        if self.gamma_c_by_size:
            return punching.C_Rd_c_by_size(self.gamma_c_by_size, D, d), 0.0
        return self.C_Rd_c, self.v_min_factor.at(depth_mm=d / MM)

    def V_Rd_c(self, b_w: float, d: float, A_sl: float, k_1_sigma_cp: float = 0.0) -> float:
        return shear.V_Rd_c(b_w, d, A_sl, self.f_ck, self.C_Rd_c, self.v_min_factor.at(depth_mm=d / MM), k_1_sigma_cp)


@record(eq=True, kw_only=True)
class Concrete(PlainConcrete):
    """With its reinforcing steel and its cover."""

    f_yk: float
    f_yd: float
    exposure: Exposure
    c_min_dur: float
    delta_c_dev: float
    cover: float
    """Nominal, to the outermost bars."""
    cover_stated: bool

    def cover_needed(self, diameter: float) -> float:
        return detailing.c_nom(diameter, self.c_min_dur, self.delta_c_dev)

    def f_bd(self, diameter: float, good_bond: bool = True) -> float:
        """8.4.2(2) counts no more tensile strength than that of C60/75."""
        f_ctd = self.f_ctd * min(materials.f_ctm(60 * MPA) / self.f_ctm, 1.0)
        return detailing.f_bd(f_ctd, diameter, good_bond)


def plain_concrete_of(subject: Subject) -> tuple[PlainConcrete, Notes]:
    """With the question on its grade, if that is assumed. It reads no key of the reinforcement."""
    grades, factors = subject.rules.concrete_grades, subject.rules.annex.concrete
    known = grades.get(subject.member.material.grade)
    grade = known or grades[USUAL_GRADE]
    concrete = PlainConcrete(
        grade=grade.name,
        f_ck=grade.f_ck,
        f_cd=materials.f_cd(grade.f_ck, factors.alpha_cc.at(check="bending"), factors.gamma_c),
        f_cd_strut=materials.f_cd(grade.f_ck, factors.alpha_cc.at(check="shear"), factors.gamma_c),
        f_ctm=materials.f_ctm(grade.f_ck),
        f_ctd=materials.f_ctd(grade.f_ck, factors.alpha_ct, factors.gamma_c),
        E_cm=grade.E_cm,
        C_Rd_c=factors.C_Rd_c,
        v_min_factor=factors.v_min_factor,
        gamma_c_by_size=factors.gamma_c if subject.rules.annex.concrete_slabs.own_punching_rule else None,
    )
    return concrete, () if known else (GRADE_ASSUMED,)


def concrete_of(subject: Subject) -> tuple[Concrete, Notes]:
    """With a note for each thing that is assumed."""
    settings, factors = subject.settings, subject.rules.annex.concrete
    plain, on_grade = plain_concrete_of(subject)
    notes: list[Note] = [*on_grade]
    f_yk = settings.resolve(keys.F_YK, model=_modelled_f_yk(subject), assumed=USUAL_F_YK_MPA)
    if f_yk.is_assumed:
        notes.append(F_YK_ASSUMED)
    usual, why = _assumed_exposure(subject)
    exposure = settings.resolve(keys.EXPOSURE_CLASS, model=_modelled_exposure(subject, factors), assumed=usual)
    if exposure.is_assumed:
        notes.append(Assumption(keys.EXPOSURE_CLASS, usual, "Exposure class {assumed} is assumed, as {why}.", why=why))
    c_min_dur, delta_c_dev = factors.c_min_dur_mm[exposure.value] * MM, factors.delta_c_dev_mm * MM
    on_ground = subject.member.role in ON_GROUND
    least = max(detailing.c_nom(0.0, c_min_dur, delta_c_dev), COVER_ON_BLINDING if on_ground else 0.0)
    if in_fire := tabulated_for(subject):
        least = max(least, ceil((in_fire.a - in_fire.to_axis) / (5 * MM) - 1e-6) * 5 * MM)
    cover = settings.resolve(keys.COVER, model=_modelled_cover_mm(subject), assumed=round(least / MM, 3))
    if cover.is_assumed:
        wording = "A nominal cover of {assumed:.0f} mm is assumed, by EN 1992-1-1 4.4.1."
        notes.append(Assumption(keys.COVER, cover.value, wording))
    concrete = Concrete(
        grade=plain.grade,
        f_ck=plain.f_ck,
        f_cd=plain.f_cd,
        f_cd_strut=plain.f_cd_strut,
        f_ctm=plain.f_ctm,
        f_ctd=plain.f_ctd,
        E_cm=plain.E_cm,
        C_Rd_c=plain.C_Rd_c,
        v_min_factor=plain.v_min_factor,
        gamma_c_by_size=plain.gamma_c_by_size,
        f_yk=f_yk.value * MPA,
        f_yd=materials.f_yd(f_yk.value * MPA, factors.gamma_s),
        exposure=exposure.value,
        c_min_dur=c_min_dur,
        delta_c_dev=delta_c_dev,
        cover=least if cover.is_assumed else cover.value * MM,
        cover_stated=not cover.is_assumed,
    )
    return concrete, (*notes, *subject.basis.unconfirmed("concrete"))


def _modelled_cover_mm(subject: Subject) -> float | None:
    lengths = subject.member.element.lengths
    cover = lengths.get("ConcreteCoverAtLinks") or lengths.get("ConcreteCover")
    return round(cover / MM, 3) if cover else None


def _modelled_f_yk(subject: Subject) -> float | None:
    found = re.search(r"(?<!\d)[456]\d0(?!\d)", subject.member.element.properties.get("ReinforcementStrengthClass", ""))
    return min(float(found[0]), 600.0) if found else None


def _modelled_exposure(subject: Subject, factors: ConcreteFactors) -> Exposure | None:
    """The hardest of the classes that the model lists."""
    text = subject.member.element.properties.get("ExposureClass", "").upper().replace(" ", "")
    named = [name for name in factors.c_min_dur_mm if name in text]
    return max(named, key=factors.c_min_dur_mm.__getitem__) if named else None


def _assumed_exposure(subject: Subject) -> tuple[Exposure, str]:
    if subject.member.role in ON_GROUND:
        return "XC2", "it is against the ground"
    if subject.member.element.is_external:
        return "XC4", "the model marks it as external"
    return "XC1", "it is taken to be indoors"
