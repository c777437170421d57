"""All the checks of one steel bar, and what they leave open."""

from dataclasses import replace

import numpy as np

from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, fails, not_checked
from loadpath.checks.steel.conditions import fire_conditions, joint_conditions, section_conditions
from loadpath.checks.steel.cross_section import check_cross_section
from loadpath.checks.steel.deflection import check_deflection, check_frame_deflection, limits_key
from loadpath.checks.steel.properties import EC3, SteelBar, steel_bar
from loadpath.checks.steel.stability import check_stability
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.spans import Stretch, stretches
from loadpath.model.building import Role
from loadpath.model.conditions import OldNote
from loadpath.model.profiles import solid
from loadpath.model.sections import SOLID_FORMS, Form
from loadpath.model.shapes import Bar, Shape
from loadpath.model.stand_ins import StandIn
from loadpath.project import keys
from loadpath.results import Check
from loadpath.units import MM

VARYING = "Its section varies, and the least one is checked. Tapers, copes and holes must be checked by hand."
TAPERED = "It tapers. The checks of its cross-section show the forces at each station scaled to its least section."
HAUNCHED = 1.02
"""A body with this much more steel than its least section gives is much stronger somewhere."""


def check_steel_bar(solved: SolvedBar) -> Outcome:
    bar, member = solved.bar, solved.member
    spans, restraint = stretches(solved)
    stated = (member.settings[keys.BUCKLING_LENGTH_Y], member.settings[keys.BUCKLING_LENGTH_Z])
    shape = (bar.section.profile, bar.section.turned, bar.upright, bar.prismatic, bar.drawn, _is_understated(bar))
    outcome = solved.reuse((shape, member.role, _only_braces(solved), spans, stated), lambda: _check(solved, spans))
    if any(check.utilisation is not None for check in outcome.checks):
        frame = solved.carried.framing.frame.members if solved.carried.framing else ()
        sag = check_frame_deflection(solved)
        understated = any(_is_understated(solved.building.members[index].shape) for index in frame)
        outcome += (_without_failures(sag) if understated else sag) + Outcome(notes=(restraint,) if spans else ())
    return outcome + Outcome(notes=(*dict.fromkeys(joint_conditions(solved)), *fire_conditions(solved)))


def _check(solved: SolvedBar, spans: tuple[Stretch, ...]) -> Outcome:
    section, material = solved.bar.section, solved.member.material
    grade = solved.rules.steel_grades.get(material.grade)
    if grade is None:
        return _out_of_range(f"No grade of structural steel is known for its {material.name}. Set `grade`")
    if section.profile is None and section.form not in SOLID_FORMS:
        return _out_of_range(f"Its section ({section.name}) is not a shape that can be classified. Set `section`")
    profile = section.profile or solid(section.name, section.form, max(section.h, section.b), min(section.h, section.b))
    if min(profile.t_w, profile.t_f) < 1 * MM:
        return _out_of_range(f"Its section ({section.name}) is less than 1 mm thick. Set `section`")
    t = max(profile.t_w, profile.t_f)
    f_y = grade.f_y_at(t)
    if f_y is None:
        fault = f"Its section ({section.name}) is {t / MM:.0f} mm thick, for which {grade.name} has no f_y"
        return _out_of_range(f"{fault}. If it is drawn solid in place of a profile, set `section`")
    steel = steel_bar(solved, profile, f_y)
    outcome = _resistance(steel, spans)
    keys = [key for key in solved.actions.annex_keys if not key.startswith("timber.")]
    keys += ["steel.gamma_M0", f"steel_grades.{grade.name}.{'f_y_MPa' if f_y == grade.f_y else 'f_y_thick_MPa'}"]
    used = {
        "steel.shear_buckling": "steel.eta",
        "steel.lateral_buckling": "steel.uses_f",
        "steel.deflection": f"steel_deflection.{limits_key(solved, solved.actions)}",
    }
    keys += [used[check.id] for check in outcome.checks if check.id in used]
    return outcome + Outcome(notes=(*section_conditions(steel), *solved.basis.unconfirmed(*tuple(keys))))


def _out_of_range(reason: str) -> Outcome:
    return not_checked("steel.resistance", EC3, f"{reason} in an override, or check it by hand.")


def _resistance(steel: SteelBar, spans: tuple[Stretch, ...]) -> Outcome:
    bar, scaled = steel.solved.bar, _scaled_to_least_section(steel)
    section, member = check_cross_section(scaled or steel), check_stability(steel, spans)
    if spans and not bar.upright and not _only_braces(steel.solved):
        member += check_deflection(steel, spans)
    if _is_understated(bar):
        section, member = section if scaled else _without_failures(section), _without_failures(member)
    notes = [text for text, applies in ((VARYING, not bar.prismatic), (TAPERED, scaled)) if applies]
    outcome = section + member + Outcome(notes=tuple(OldNote("section", text, condition=True) for text in notes))
    if steel.classes.max() < 4:
        return outcome
    # The gross section is an upper bound on a slender one, so it can show a failure but never a pass.
    failures = Outcome(tuple(filter(fails, outcome.checks)))
    reason = f"Its section ({steel.profile.name}) is in class 4 and buckles locally. Check it by hand to EN 1993-1-5."
    return failures + not_checked("steel.resistance", f"{EC3} 5.5", reason)


def _only_braces(solved: SolvedBar) -> bool:
    return solved.member.role is Role.BRACE and not solved.carried.loading.incoming


def _scaled_to_least_section(steel: SteelBar) -> SteelBar | None:
    """A tapered plate, with the forces that would stress its least section as much as each station is."""
    drawn = steel.solved.bar.drawn
    if not (drawn and drawn.tapered) or steel.profile.form is not Form.RECTANGLE or steel.turned:
        return None
    k = np.minimum(drawn.h / np.maximum(drawn.depth(steel.solved.forces.x), 1 * MM), 1)
    axial = replace(steel, compression=k * steel.compression, tension=k * steel.tension)
    return replace(axial, V_y=k * steel.V_y, V_z=k * steel.V_z, M_y=k**2 * steel.M_y, M_z=k * steel.M_z)


def _is_understated(bar: Shape) -> bool:
    """Whether the real member may be much stronger than the section that it is checked with."""
    if not isinstance(bar, Bar):
        return False
    haunched = not bar.prismatic and bar.volume > HAUNCHED * bar.section.outline.area * bar.length
    return haunched or bool(bar.drawn and bar.drawn.tapered) or isinstance(bar.section.profile, StandIn)


def _without_failures(outcome: Outcome) -> Outcome:
    def left_open(check: Check) -> Check:
        reason = (
            f"With a least or an assumed section throughout, its utilisation would be {check.utilisation:.2f}. "
            "The real steel may be stronger: set `section` in an override, or check it by hand."
        )
        return Check(id=check.id, clause=check.clause, reason=reason)

    return Outcome(tuple(left_open(check) if fails(check) else check for check in outcome.checks))


legacy_procedure(check_steel_bar, Construction.STEEL_BAR)
