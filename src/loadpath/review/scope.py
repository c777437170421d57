"""What holds for the run as a whole: its assumptions, its limits and its warnings."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from loadpath.checks.registry import OWN_FAULT, DemandKind, type_of
from loadpath.graph.path import LoadPath
from loadpath.loads.building import BuildingLoads
from loadpath.model.building import Building
from loadpath.model.source import APART, Source
from loadpath.project import keys
from loadpath.recognise.ground_level import doubtful_levels
from loadpath.results import ElementResult, LeftOut
from loadpath.rules.loading import Rules
from loadpath.takedown.building import TakeDown


def on_gaps_in(rules: Rules) -> tuple[str, ...]:
    missing = dict.fromkeys(
        key.partition(".")[0].replace("_", " ") for key, origin in rules.origins.items() if origin.is_fallback
    )
    said = (
        f"Annex {rules.annex.name} is known only in part. Recommended values stand in for some "
        f"or all of: {', '.join(missing)}."
    )
    return (said,) * bool(missing)


def not_covered(elements: Sequence[ElementResult], *, has_wind: bool) -> tuple[str, ...]:
    in_fire = any(DemandKind.FIRE in type_of(check).settles for element in elements for check in element.checks)
    return (
        *(("wind and stability (wind_m_s = 0)",) if not has_wind else ()),
        "fire, where no time is stated" if in_fire else "fire (no time is stated)",
        "joints, except timber ones that the project file describes",
        "fatigue, earthquake, ponding, dominant openings, chases in masonry, frost and the bending of piles",
    )


def left_out(building: Building, elements: Sequence[ElementResult]) -> tuple[LeftOut, ...]:
    source, listed = building.source, {(element.model, element.step_id) for element in elements}
    guids: dict[tuple[str, str], list[str]] = defaultdict(list)
    for each in source.omitted:
        guids[each.ifc_class, each.reason].append(each.guid)
    for element, reason in building.left_out.items():
        if (source.files[element.file].path.name, element.step_id) not in listed:
            guids[element.ifc_class, reason].append(element.guid)
    return tuple(LeftOut(ifc_class=key[0], reason=key[1], elements=tuple(sorted(guids[key]))) for key in sorted(guids))


def _not_read(source: Source) -> Iterator[str]:
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for each in source.omitted:
        if not each.is_read:
            counts[each.reason][each.ifc_class] += 1
    for reason, classes in sorted(counts.items()):
        yield f"Left out: {', '.join(f'{count} {name}' for name, count in sorted(classes.items()))}. {reason}"


def building_assumptions(building: Building, loads: BuildingLoads, takedown: TakeDown) -> tuple[str, ...]:
    texts = [*(note.text for note in building.notes), *_not_read(building.source)]
    if not building.settings[keys.SELF_WEIGHT]:
        texts.append("The weight of bars, walls and footings is left out (loads.member_self_weight).")
    texts += [note.text for applied in loads.applied for note in applied.notes if note.is_condition]
    return tuple(dict.fromkeys([*texts, *(note.text for note in takedown.notes)]))


def own_faults(elements: Sequence[ElementResult]) -> Iterator[str]:
    struck = [check.reason for element in elements for check in element.checks if check.id == OWN_FAULT.id]
    if struck:
        yield f"A fault in loadpath left checks undone on {len(struck)} element(s). On the first: {struck[0]}"


def run_warnings(path: LoadPath, takedown: TakeDown) -> tuple[str, ...]:
    warnings = list(path.building.source.warnings)
    if gone := [
        each.label for each in path.building.source.elements if each.not_built and each in path.building.left_out
    ]:
        warnings.append(
            f"{len(gone)} element(s) are to be demolished or temporary, and are left out, such as {min(gone)}. "
            "The building is checked as it will be when finished."
        )
    warnings += (
        f"The loads that the model states on {each.label} are not applied, as it is left out. {reason}"
        for each, reason in path.building.left_out.items()
        if each.mesh and (each.actions or each.imposed) and not each.not_built
    )
    warnings += doubtful_levels(path.building.source)
    warnings += _out_of_place(path.building)
    if adrift := [path.building.members[index] for index in path.adrift]:
        weight = sum(member.weight for member in adrift)
        count = len({member.element for member in adrift})
        warnings.append(
            f"{count} fittings and finishes ({weight:.1f} kN) have no structure near them and are left out."
        )
    for action, balance in takedown.balance.items():
        lost = balance.applied_kN - balance.grounded_kN - balance.stranded_kN
        if abs(lost) > 1e-3 * balance.applied_kN + 0.01:
            warnings.append(f"The {action} load is out of balance by {lost:.2f} kN. Do not rely on these results.")
    return tuple(warnings)


def _out_of_place(building: Building) -> Iterator[str]:
    """Models of one building lie on each other, or side by side as wings. Half over each other is a wrong origin."""
    source = building.source
    if len(source.files) < 2:
        return
    plans = []
    for index, file in enumerate(source.files):
        points = [e.mesh.vertices[:, :2] for e in source.elements if e.file == index and e.mesh]
        if points:
            plans.append((file.path.name, shapely.LineString(np.concatenate(points)).convex_hull))
    hulls = sorted(plans, key=lambda plan: -plan[1].area)
    for name, hull in hulls[1:]:
        largest, whole = hulls[0]
        shared = hull.intersection(whole).area / max(hull.area, 1e-9)
        if 0.2 < shared < 0.7 or hull.distance(whole) > APART:
            yield (
                f"Only {shared:.0%} of the plan of {name} lies within that of {largest}. "
                "If they do not share an origin, what is in both is counted twice."
            )
