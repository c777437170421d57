"""Knowing a composite slab, and its cross-section."""

from loadpath.checks.basis import Basis
from loadpath.checks.concrete.properties import PlainConcrete
from loadpath.checks.record import Term
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1994.slabs import Section
from loadpath.model.building import Member
from loadpath.model.materials import Family
from loadpath.model.shapes import Plate
from loadpath.project import keys
from loadpath.project.values import Sheet
from loadpath.records import record
from loadpath.units import CM4, MM, MM2, MPA

EC4 = "EN 1994-1-1"


@record()
class CompositeDeck:
    basis: Basis
    sheet: Sheet
    section: Section
    concrete: PlainConcrete

    @property
    def terms(self) -> list[Term]:
        section = self.section
        return [("b", 1.0, "m"), ("h_c", section.h_c, "mm"), ("d_p", section.d_p, "mm"), ("A_pe", section.A_pe, "mm2")]


def is_composite(subject: Subject) -> bool:
    if subject.settings.states(keys.SHEET):
        return True
    element, rules = subject.member.element, subject.rules
    # A layer counts only next to the concrete, since profiled sheet is also a roofing.
    materials = [] if subject.member.build_up.layers else [each.name for each in element.materials]
    names = (element.name, element.type_name, *materials)
    named = any(rules.vocabulary.mentions(name, rules.annex.composite.names) for name in names)
    return named or _sheet_share(subject.member) is not None


def _sheet_share(member: Member) -> float | None:
    """The part of the thickness that is a layer of sheet against the concrete."""
    layers = member.build_up.layers
    for at, layer in enumerate(layers):
        beside = layers[max(at - 1, 0) : at + 2]
        is_sheet = layer.material.family is Family.METAL_FRAMING and "sheet" in layer.material.name
        if is_sheet and any(each.material == member.material for each in beside):
            return layer.thickness / sum(each.thickness for each in layers)
    return None


def deck_of(subject: Subject, plate: Plate, sheet: Sheet, concrete: PlainConcrete) -> CompositeDeck:
    member, annex = subject.member, subject.rules.annex
    section = Section(
        h=round(plate.thickness * min(member.build_up.core_share + (_sheet_share(member) or 0.0), 1.0), 4),
        h_p=sheet.depth_mm * MM,
        ribs=sheet.rib_width_mm / sheet.pitch_mm,
        A_pe=sheet.area_mm2_m * MM2,
        e=sheet.centroid_mm * MM,
        I_p=sheet.I_cm4_m * CM4,
        M_pa=sheet.M_Rd_kNm_m,
        f_yp_d=sheet.f_yp_MPa * MPA / annex.steel.gamma_M0,
        f_cd=concrete.f_ck / annex.concrete.gamma_c,  # (2.1) has no alpha_cc
    )
    return CompositeDeck(subject.basis, sheet, section, concrete)
