"""A timber bar as all its checks of resistance take it."""

from loadpath.checks.subject import SolvedBar
from loadpath.checks.timber.bars.built_up import with_shared_load
from loadpath.checks.timber.bars.properties import BarInService
from loadpath.checks.timber.service_class import service_class_of
from loadpath.eurocode.en1995.strength import K_SYS
from loadpath.model.building import Role
from loadpath.model.conditions import Need, Notes, Requirement
from loadpath.model.figures import Form
from loadpath.model.sections import SOLID_FORMS
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM

IN_ROWS = frozenset({Role.JOIST, Role.RAFTER, Role.STUD})
LOAD_SHARING = Requirement(
    Need.EXECUTION, "It takes k_sys, so a continuous deck or sheathing must share load between it and its neighbours."
)


@record(kw_only=True)
class BarPly:
    """One timber of a built-up member. Most members have only one, and then `alone` is `sharing`."""

    solved: SolvedBar
    """With its share of the forces."""
    sharing: BarInService
    alone: BarInService
    """With its own forces, which its seats and notches take."""
    notes: Notes

    @property
    def is_built_up(self) -> bool:
        return self.sharing is not self.alone


def ply_of(solved: SolvedBar) -> BarPly | None:
    """None if the bar is out of range."""
    if out_of_range(solved):
        return None
    shared, built_up = with_shared_load(solved)
    service_class, assumed = shared.shared(service_class_of)
    takes_k_sys = solved.member.role in IN_ROWS and solved.settings[keys.K_SYS]
    alone = BarInService(solved.loaded, service_class, K_SYS if takes_k_sys else 1.0)
    return BarPly(
        solved=shared,
        sharing=BarInService(shared.loaded, service_class, alone.k_sys) if built_up else alone,
        alone=alone,
        notes=assumed + built_up + ((LOAD_SHARING,) if takes_k_sys else ()),
    )


def out_of_range(solved: SolvedBar) -> str:
    section, grade = solved.bar.section, solved.member.material.grade
    if grade not in solved.rules.timber_grades or solved.member.material.E <= 0:
        fault = f"The strength class {grade} is not in the tables" if grade else "It has no strength class"
        return f"{fault}. Set `grade` in an override."
    if section.form not in (*SOLID_FORMS, Form.I_SHAPE) or (section.I_z > section.I_y and section.form is Form.I_SHAPE):
        return f"Only rectangles, circles and upright I-joists of timber are checked, and it is {section.name}."
    if not (min(section.b, section.h) >= 1 * MM and min(section.A, section.I_y, section.I_z) > 0):
        return "Its section is less than 1 mm thick. Correct its body in the model."
    return ""
