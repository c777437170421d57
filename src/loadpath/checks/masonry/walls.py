"""All the checks of a masonry wall."""

from collections.abc import Iterator
from dataclasses import replace

from loadpath.checks.combinations import Combinations
from loadpath.checks.masonry.compression import Strut, check_strut, holds
from loadpath.checks.masonry.concentrated import check_concentrated
from loadpath.checks.masonry.earth import Retaining
from loadpath.checks.masonry.leaf import Leaf, leaf_of
from loadpath.checks.masonry.panels import head_of, strut_of
from loadpath.checks.masonry.restraint import is_backed, is_facing, restraint_of
from loadpath.checks.masonry.shedding import shedding
from loadpath.checks.masonry.strengths import EC6, Masonry, in_weakest_that_holds
from loadpath.checks.masonry.wind import blown_panel
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, governing, not_checked
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.face_loads import lateral_on
from loadpath.eurocode.en1996.compression import LEAST_AREA
from loadpath.model.conditions import Note, OldNote
from loadpath.model.shapes import Wall
from loadpath.model.wall_forces import Panel
from loadpath.project import keys
from loadpath.units import MM

SLIGHT_TENSION = 0.5  # kN/m
LEAST_SEAT = (10 * MM) ** 2
TIED_SLENDERNESS = 10  # h / t between the ties of a facing leaf
FILL_THE_CAVITY = OldNote(
    "earth", "Below ground its cavity must be filled, so that the wall behind it takes the earth.", condition=True
)
TAKEN_AS_SOLID = OldNote(
    "leaf", "It has several materials, but no bearing leaf could be told apart. It is taken as solid.", condition=True
)
TIE_THE_TOP = OldNote(
    "restraint",
    "No floor or roof was found at its top, and it cannot stand free. Its top must be held sideways. "
    "`top_held` changes this.",
    condition=True,
)


def check_masonry_wall(subject: Subject) -> Outcome:
    wall, forces = subject.member.shape, subject.carried.wall
    if not isinstance(wall, Wall) or forces is None or not forces.panels:
        reason = "It carries load, but has no pier or length of wall whose forces could be found. Check it by hand."
        return not_checked("masonry.resistance", EC6, reason)
    leaf = leaf_of(subject.member, wall)
    cuts = [cut for panel in forces.panels for cut in (panel.top, panel.middle, panel.bottom)]
    actions = subject.actions_on(*(cut.N for cut in cuts), *(load.N for load in forces.concentrated))
    panels = [_PanelChecks(subject, leaf, panel, actions.ultimate) for panel in forces.panels]
    if all(panel.too_small for panel in panels):
        reason = f"Its section is below {LEAST_AREA} m2, which the standard does not cover. Enlarge it, or use a post."
        return not_checked("masonry.resistance", f"{EC6} 1.1.2", reason)
    seats = [load for load in forces.concentrated if load.area > LEAST_SEAT]

    def check(masonry: Masonry) -> Outcome:
        outcomes = [outcome for panel in panels for outcome in panel.outcomes(masonry)]
        return governing(outcomes + [check_concentrated(subject, leaf, s, masonry, actions.ultimate) for s in seats])

    notes = list(subject.basis.unconfirmed(*actions.annex_keys))
    if leaf.t < wall.thickness - MM:
        notes.append(OldNote("leaf", f"Only its bearing leaf of {leaf.t / MM:.0f} mm counts."))
    elif len({layer.name for layer in subject.member.element.materials}) > 1:
        notes.append(TAKEN_AS_SOLID)
    return in_weakest_that_holds(subject, leaf.t, check) + Outcome(notes=tuple(notes))


class _PanelChecks:
    """What does not depend on the strength is found once."""

    def __init__(self, subject: Subject, leaf: Leaf, panel: Panel, combinations: Combinations) -> None:
        self.panel, self.combinations = panel, combinations
        self.restraint, head = restraint_of(subject, leaf.wall, panel), head_of(subject, leaf, panel)
        self.strut = strut_of(leaf, panel, head, self.restraint, combinations)
        stated = subject.settings[keys.TOP_HELD] is not None
        held_as_stated = replace(panel, top_held=self.restraint.top_held) if stated else panel
        self.lateral = lateral_on(subject, held_as_stated, with_wind=False)
        facing = is_facing(subject, leaf.t)
        self.backed = bool(self.lateral) and facing and is_backed(subject, leaf.wall, panel)
        self.remedy: tuple[Strut, Note] | None = None
        if facing and not stated and self.restraint.h > TIED_SLENDERNESS * leaf.t:
            tied = replace(self.restraint, top_held=True, h=TIED_SLENDERNESS * leaf.t)
            text = f"It carries no floor, and cannot stand alone. Ties must hold it at least every {tied.h:.1f} m up."
            self.remedy = strut_of(leaf, panel, head, tied, combinations), OldNote("restraint", text, condition=True)
        elif not self.restraint.top_held and not stated:
            held = replace(self.restraint, top_held=True)
            self.remedy = strut_of(leaf, panel, head, held, combinations), TIE_THE_TOP
        self.blown = blown_panel(subject, leaf, panel, head, self.restraint, None if self.backed else self.lateral)
        self.shed = shedding(subject, leaf, panel)
        self.too_small = round(self.strut.area, 6) < LEAST_AREA

    def outcomes(self, masonry: Masonry) -> Iterator[Outcome]:
        panel, strut = self.panel, self.strut
        where = f"{panel.start:.1f} m from its start, above level {panel.z_bottom:.1f} m"
        if self.too_small:
            N = max(float(table.max()) for table in strut.N) * panel.length
            text = f"The pier {where} is too small for masonry. It needs a post for a design load of {N:.0f} kN."
            yield Outcome(notes=(OldNote("pier", text, condition=True),))
            return
        if (tension := -min(float(table.min()) for table in strut.N)) > SLIGHT_TENSION:
            text = f"The panel {where} is in tension, and must be tied for a design force of {tension:.1f} kN/m."
            yield Outcome(notes=(OldNote("uplift", text, condition=True),))
        outcome = governing(check_strut(strut, masonry))
        if self.remedy and not holds(outcome):
            outcome = governing(check_strut(self.remedy[0], masonry)) + Outcome(notes=(self.remedy[1],))
        if self.shed and not holds(outcome):
            eased, note = self.shed.applied(strut, self.combinations, masonry)
            if holds(bonded := governing(check_strut(eased, masonry))):
                outcome = bonded + Outcome(notes=(note,))
        yield outcome
        if self.blown:
            yield self.blown.outcome(masonry)
        if self.backed:
            yield Outcome(notes=(FILL_THE_CAVITY,))
        elif self.lateral:
            yield Retaining(strut, self.lateral, self.combinations, masonry).outcome()


legacy_procedure(check_masonry_wall, Construction.MASONRY_WALL)
