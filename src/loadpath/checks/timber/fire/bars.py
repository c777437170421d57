"""A timber bar in fire, and the assumptions behind its checks."""

from loadpath.checks.common.fire_times import rating_of
from loadpath.checks.common.spans import Stretch, stretches
from loadpath.checks.procedures import Construction, Ready, Turn, procedure
from loadpath.checks.record import Outcome
from loadpath.checks.registry import DemandKind, register
from loadpath.checks.remedies import LINING
from loadpath.checks.subject import SolvedBar, Subject
from loadpath.checks.timber.bars.stability import with_stated_lengths
from loadpath.checks.timber.bars.tapers import taper_of
from loadpath.checks.timber.fire.neighbours import shields, without_burnt_bracing
from loadpath.checks.timber.fire.residual import EC5_FIRE, BarExposure, BarInFire, check_residual
from loadpath.eurocode.en1995 import fire
from loadpath.model.bearings import Seat
from loadpath.model.conditions import Assumption, Need, Note, Notes, Requirement
from loadpath.model.materials import Family
from loadpath.model.sections import SOLID_FORMS
from loadpath.project import keys
from loadpath.project.values import Face
from loadpath.surroundings.shields import FACES

JOINTS = Note("Its seats and any notches are not checked in fire (EN 1995-1-2 4.3.1).")
BARE_JOINTS_LAST = 15  # minutes, Table 6.1
PROTECT_JOINTS = "Its connections must be protected for {value:g} minutes of fire (EN 1995-1-2 6)."
NO_LINING = Assumption(keys.FIRE_PROTECTION, 0.0, "No ceiling or lining is relied on in fire.")
BRACING_BURNS = Assumption(
    keys.LATERAL_RESTRAINT,
    None,
    "In fire, what it carries is not relied on to hold it sideways, nor is sheathing, as they may burn, "
    "EN 1995-1-2 4.3.2.",
    also={keys.BUCKLING_LENGTH_Y: None, keys.BUCKLING_LENGTH_Z: None},
)
STATED_HOLDS = (keys.LATERAL_RESTRAINT, keys.BUCKLING_LENGTH_Y, keys.BUCKLING_LENGTH_Z)

UNCHECKED = register(
    "timber.fire_resistance",
    f"{EC5_FIRE} 4.2.2",
    "A timber bar that cannot be checked in fire",
    DemandKind.FIRE,
    remedy=LINING,
)


def _gather(subject: Subject) -> Ready[BarInFire] | Outcome:
    solved = subject.as_bar
    t, notes = rating_of(solved)
    if t is None:
        return Outcome(notes=notes)
    if reason := _out_of_range(solved):
        return UNCHECKED.not_run(reason).noting(*notes)
    faces, exposed = _exposed(solved, t)
    t_ch, lining = _lining(solved)
    spans, _ = stretches(without_burnt_bracing(solved, t))
    bar = BarInFire(
        loaded=solved.loaded,
        exposure=BarExposure(t, t_ch, faces),
        spans=with_stated_lengths(spans, solved.settings),
        taper=taper_of(solved),
    )
    is_fastened = solved.carried.framing or any(
        each.bearing.seat is not Seat.ON_TOP for each in solved.carried.reactions
    )
    if is_fastened and t > BARE_JOINTS_LAST + t_ch:
        notes += (Requirement(Need.EXECUTION, PROTECT_JOINTS, t, "min"),)
    return Ready(bar, (*notes, exposed, lining, *_restraint(solved, t, spans)))


@procedure(Construction.TIMBER_BAR, gather=_gather, turn=Turn.FURTHER)
def check_bar_in_fire(bar: BarInFire) -> Outcome:
    return check_residual(bar).noting(JOINTS, *bar.loaded.basis.unconfirmed(*bar.loaded.actions.fire_keys))


def _out_of_range(solved: SolvedBar) -> str:
    grade = solved.rules.timber_grades.get(solved.member.material.grade)
    if grade is None:
        return "Fire is not checked without a known strength class. Set `grade` in an override."
    if solved.bar.section.form not in SOLID_FORMS:
        return "Only solid rectangular and round timber is checked in fire."
    least = fire.LEAST_RHO_K_LVL if grade.family is Family.LVL else fire.LEAST_RHO_K
    if grade.rho_k_kg_m3 < least:
        return (
            f"Table 3.1 has no charring rate for {grade.name}, which is lighter than {least} kg/m3. Check it by hand."
        )
    return ""


def _exposed(solved: SolvedBar, t: int) -> tuple[frozenset[Face], Note]:
    stated = solved.settings[keys.FIRE_EXPOSED]
    if stated is not None:
        text = f"The faces exposed to fire are as the project file says: {', '.join(stated) or 'none'}."
        return frozenset(stated), Note(text)
    shielded = shields(solved, t)
    faces = tuple(face for face in FACES if face not in shielded)
    names = {face: solved.name_of(index) for face, index in shielded.items()}
    return frozenset(faces), Assumption(
        keys.FIRE_EXPOSED,
        faces,
        "The fire reaches these faces: {faces}. {covers}" if shielded else "The fire reaches every side.",
        faces=", ".join(faces) or "none",
        covers=" ".join(f"Its {face} face is shielded by {name}." for face, name in names.items()),
        shields=names,
    )


def _lining(solved: SolvedBar) -> tuple[float, Note]:
    t_ch = solved.settings.resolve(keys.FIRE_PROTECTION, assumed=0.0)
    if t_ch.is_assumed:
        return t_ch.value, NO_LINING
    return t_ch.value, Note(f"A lining keeps it from charring for {t_ch.value:g} minutes, as the project file says.")


def _restraint(solved: SolvedBar, t: int, spans: tuple[Stretch, ...]) -> Notes:
    notes = (BRACING_BURNS,) if spans != stretches(solved)[0] else ()
    held_between_ends = len(spans) > 1 and solved.bar.upright
    if solved.carried.framing or held_between_ends or any(map(solved.settings.states, STATED_HOLDS)):
        wording = "What holds it sideways must last {value} minutes of fire (EN 1995-1-2 4.3.5)."
        return (*notes, Requirement(Need.RESTRAINT, wording, t, "min"))
    return notes
