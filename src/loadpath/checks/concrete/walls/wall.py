"""All the checks of a concrete wall."""

from collections.abc import Sequence

from loadpath.checks.concrete.properties import EC2
from loadpath.checks.concrete.walls.beams import check_span
from loadpath.checks.concrete.walls.core import Core, core_of
from loadpath.checks.concrete.walls.demand import Demand, demands_on
from loadpath.checks.concrete.walls.mesh import check_reinforced, given
from loadpath.checks.concrete.walls.plain import check_plain
from loadpath.checks.concrete.walls.seats import check_seat, check_support
from loadpath.checks.procedures import Construction, legacy_procedure
from loadpath.checks.record import Outcome, governing, highest, not_checked
from loadpath.checks.subject import Subject
from loadpath.checks.surroundings.face_loads import earth_on
from loadpath.loads.earth import LEAST_STEP
from loadpath.model.actions import CASES
from loadpath.model.conditions import OldNote
from loadpath.model.shapes import Wall
from loadpath.project import keys
from loadpath.units import MM

THINNEST = 0.0595
HINGED = OldNote("wall", "Floors are taken as hinged to it.")
BALANCED = OldNote("earth", "It is taken to have rooms on both sides, or soil on both. `earth_height_m` changes this.")
HOLDS_PLAIN = OldNote(
    "plain", "It holds as plain concrete, so no mesh is counted on. Shrinkage cracks are not checked."
)


def check_concrete_wall(subject: Subject) -> Outcome:
    wall, forces = subject.member.shape, subject.carried.wall
    if not isinstance(wall, Wall) or forces is None or not (forces.panels or forces.heads or forces.spans):
        return not_checked("concrete.resistance", EC2, "Its forces could not be found. Check it by hand.")
    core = core_of(subject, wall)
    if core.h < THINNEST:
        reason = f"Its concrete is only {core.h / MM:.0f} mm thick. If it carries nothing, set `load_bearing = false`."
        return not_checked("concrete.resistance", EC2, reason)
    panels = [demands_on(core, panel) for panel in forces.panels if panel.clear_height > 0 and panel.length > 0]
    outcomes = [
        *([_check_panels(core, panels)] if panels else []),
        *(check_seat(core, load) for load in forces.concentrated),
        *(check_span(core, head, is_head=True) for head in forces.heads if not head.lintels),
        *(check_span(core, span, is_head=False) for span in forces.spans if not span.lintels),
        *(check_support(core, reaction) for reaction in subject.carried.reactions if forces.spans),
    ]
    buried = wall.z_min < subject.building.ground_level - LEAST_STEP
    retains = buried and any(earth_on(subject, wall, panel) for panel in forces.panels)
    if buried and subject.settings[keys.EARTH_HEIGHT] is None and not retains:
        outcomes.append(Outcome(notes=(BALANCED,)))
    actions = subject.actions_on(subject.carried.loading.everything.total[:CASES])
    notes = (*core.notes, HINGED, *subject.basis.unconfirmed("concrete_walls", *actions.annex_keys))
    return governing([*outcomes, Outcome(notes=notes)])


def _check_panels(core: Core, panels: Sequence[Sequence[Demand]]) -> Outcome:
    member = core.subject.member
    stated = member.settings[keys.PLAIN_WALL]
    has_bars = any(each.bars or each.pitch for each in given(core))
    if stated is False or (has_bars and not stated):
        return check_reinforced(core, panels)
    as_plain = governing(min((check_plain(core, way) for way in ways), key=highest) for ways in panels)
    if stated or member.material.name == "plain concrete":
        return as_plain
    return as_plain + Outcome(notes=(HOLDS_PLAIN,)) if highest(as_plain) <= 1 else check_reinforced(core, panels)


legacy_procedure(check_concrete_wall, Construction.CONCRETE_WALL)
