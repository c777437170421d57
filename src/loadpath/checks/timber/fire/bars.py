"""A timber bar in fire, and the assumptions behind its checks."""

from loadpath.checks.procedures import Construction, Turn, legacy_procedure
from loadpath.checks.record import Outcome, not_checked
from loadpath.checks.subject import SolvedBar
from loadpath.checks.surroundings.fire_times import rating_of
from loadpath.checks.surroundings.spans import Stretch, stretches
from loadpath.checks.timber.bars.tapers import taper_of
from loadpath.checks.timber.fire.combinations import fire_keys
from loadpath.checks.timber.fire.neighbours import FACES, shields, without_burnt_bracing
from loadpath.checks.timber.fire.residual import EC5_FIRE, Exposure, check_residual
from loadpath.eurocode.en1995 import fire
from loadpath.model.conditions import Note, OldNote
from loadpath.model.materials import Family
from loadpath.model.sections import SOLID_FORMS
from loadpath.project import keys
from loadpath.project.values import Face

JOINTS = OldNote("fire_joints", "Its connections and any notches are not checked in fire (EN 1995-1-2 6 and 4.3.1).")
BRACING_BURNS = OldNote(
    "fire_restraint",
    "In fire, what it carries is not relied on to hold it sideways, nor is sheathing, as they may burn "
    "(EN 1995-1-2 4.3.2). `lateral_restraint_m` and the buckling lengths change this.",
)


def check_bar_in_fire(solved: SolvedBar) -> Outcome:
    t, notes = rating_of(solved)
    if t is None:
        return Outcome(notes=notes)
    if reason := _out_of_range(solved):
        return not_checked("timber.fire_resistance", f"{EC5_FIRE} 4.2.2", reason) + Outcome(notes=notes)
    bar, settings = solved.bar, solved.settings
    grade = solved.rules.timber_grades[solved.member.material.grade]
    faces, exposed = _exposed(solved, t)
    exposure = Exposure(t, settings[keys.FIRE_PROTECTION] or 0.0, faces)
    spans, _ = stretches(without_burnt_bracing(solved, t))
    lengths = (round(bar.length, 6), settings[keys.BUCKLING_LENGTH_Y], settings[keys.BUCKLING_LENGTH_Z])
    shape = (taper, round(bar.gradient, 6)) if (taper := taper_of(bar)) else None
    outcome = solved.reuse(
        (exposure, spans, bar.upright, lengths, shape), lambda: check_residual(solved, grade, exposure, spans)
    )
    notes += (exposed, _lining(exposure.t_ch), *_restraint(solved, t, spans), JOINTS)
    notes += tuple(OldNote("fire_burn_through", check.reason) for check in outcome.checks if check.reason)
    return outcome + Outcome(notes=notes + solved.basis.unconfirmed(*fire_keys(solved.actions)))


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
        return frozenset(stated), OldNote("fire_faces", text)
    shielded = shields(solved, t)
    faces = [face for face in FACES if face not in shielded]
    covers = "".join(f" Its {face} face is shielded by {solved.name_of(index)}." for face, index in shielded.items())
    reached = f"these faces: {', '.join(faces) or 'none'}" if shielded else "every side"
    return frozenset(faces), OldNote("fire_faces", f"The fire reaches {reached}.{covers} `fire_exposed` changes this.")


def _lining(t_ch: float) -> Note:
    if not t_ch:
        return OldNote("fire_lining", "No ceiling or lining is relied on in fire. `fire_protection_min` changes this.")
    return OldNote("fire_lining", f"A lining keeps it from charring for {t_ch:g} minutes, as the project file says.")


def _restraint(solved: SolvedBar, t: int, spans: tuple[Stretch, ...]) -> tuple[Note, ...]:
    settings = solved.settings
    stated = (settings[keys.LATERAL_RESTRAINT], settings[keys.BUCKLING_LENGTH_Y], settings[keys.BUCKLING_LENGTH_Z])
    notes = (BRACING_BURNS,) if spans != stretches(solved)[0] else ()
    held_between_ends = len(spans) > 1 and solved.bar.upright
    if solved.carried.framing or held_between_ends or any(length is not None for length in stated):
        text = f"What holds it sideways must last {t} minutes of fire (EN 1995-1-2 4.3.5)."
        return (*notes, OldNote("fire_restraint", text, condition=True))
    return notes


legacy_procedure(check_bar_in_fire, Construction.TIMBER_BAR, turn=Turn.FURTHER)
