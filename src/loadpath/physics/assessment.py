"""From the members of a building to its thermal results."""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from importlib.metadata import version

import numpy as np
import shapely

from loadpath.model.building import Building, Member
from loadpath.model.plan import grown, polygons_of
from loadpath.model.shapes import Plate
from loadpath.physics import iso13370
from loadpath.physics.build_ups import Site, opaque, opening
from loadpath.physics.envelope import Surface, surfaces_of
from loadpath.physics.findings import thermal_findings
from loadpath.physics.heated_space import HeatedSpace
from loadpath.physics.layers import LayerReader
from loadpath.physics.losses import Whole, heat_loss, under_finnish_rules
from loadpath.physics.moisture import climate_of
from loadpath.physics.results import BuildUpResult, ThermalResults
from loadpath.project import keys
from loadpath.rules.loading import Rules
from loadpath.rules.physics import load_physics

KINDS = {
    "wall": "W",
    "basement_wall": "W",
    "roof": "R",
    "ground_floor": "F",
    "floor_over_crawl_space": "F",
    "floor_over_air": "F",
    "window": "O",
    "door": "O",
}
MOSTLY_CLOSED = 0.05  # of the envelope
FRAME = "{:.0f} m2 of posts, beams and joints between the walls and slabs is counted as outer wall."
NO_ROOMS = "No space is closed in by walls under a roof, so there is no envelope to check."


def assess(building: Building, rules: Rules, opening_values: Mapping[str, Sequence[str]]) -> ThermalResults:
    """`opening_values` are the U-values that the model states for windows and doors."""
    physics, settings = load_physics(), building.settings
    reader, is_finnish = LayerReader(rules, physics), rules.annex.name == "FI"
    space = HeatedSpace(building, partial(_is_under_attic, building, reader))
    surfaces, floors = surfaces_of(space, building.ground_level), space.floors()
    frame, missing = space.unmodelled()
    surfaces = _with_frame(surfaces, frame)
    site = Site(
        settings=settings,
        physics=physics,
        months=climate_of(settings, physics.energy, is_finnish=is_finnish),
        is_finnish=is_finnish,
        B=_characteristic_width(surfaces),
        w=_wall_thickness(surfaces),
    )
    build_ups = tuple(_build_ups(surfaces, reader, opening_values, site))
    above_ground = [gross for z, _, gross in floors if z > building.ground_level - 1]
    whole = Whole(
        build_ups=build_ups,
        A=settings[keys.HEATED_AREA] or sum(net for _, net, _ in floors),
        storey_area=sum(above_ground),
        V=space.volume,
        storeys=sum(area > 0.2 * max(above_ground) for area in above_ground),
        settings=settings,
        rules=physics.energy,
    )
    loss = heat_loss(whole) if build_ups and whole.A else None
    gaps = [] if loss else [NO_ROOMS]
    if loss and loss.unknown_area_m2 > 0:
        gaps.append(f"{loss.unknown_area_m2:g} m2 of the envelope has no U-value.")
    if loss and missing > MOSTLY_CLOSED * whole.A_env:
        gaps.append(f"About {missing:.0f} m2 of the envelope is not modelled, such as a gable or the lowest floor.")
    energy = None if gaps else under_finnish_rules(whole)
    return ThermalResults(
        version=version("loadpath"),
        models=tuple(file.path.name for file in building.source.files),
        heated_area_m2=round(whole.A, 1),
        volume_m3=round(whole.V),
        envelope_m2=round(whole.A_env, 1),
        storeys=whole.storeys,
        build_ups=build_ups,
        heat_loss=loss,
        energy=energy,
        findings=tuple(thermal_findings(build_ups, energy if is_finnish else None, building.source.project_key)),
        assumptions=(
            *(note.text for note in building.notes[:1]),
            *[FRAME.format(frame)] * bool(loss and frame >= 1),
            *_assumed(site, whole if loss else None),
        ),
        warnings=(
            *(f"{gap} The heat loss is too low by that, and no E-value is given." if loss else gap for gap in gaps),
            *building.source.warnings,
        ),
    )


def _with_frame(surfaces: list[Surface], frame: float) -> list[Surface]:
    walls = sum(each.area for each in surfaces if each.kind == "wall")
    return [replace(each, area=each.area * (1 + frame / walls)) if each.kind == "wall" else each for each in surfaces]


def _is_under_attic(building: Building, reader: LayerReader, member: Member) -> bool:
    """An insulated ceiling under a roof that is not."""
    if (stated := member.settings[keys.UNHEATED_ABOVE]) is not None:
        return stated
    shape = member.shape
    if shape.z_min < building.ground_level + 2 or not reader.is_insulated(member):
        return False
    spot = shape.footprint.representative_point()
    over = [
        m
        for m in building.members
        if isinstance(m.shape, Plate) and m.shape.z_max > shape.z_max + 0.3 and m.shape.footprint.contains(spot)
    ]
    return bool(over) and all(each.shape.gradient > 0.1 and not reader.is_insulated(each) for each in over)


def _characteristic_width(surfaces: Sequence[Surface]) -> float:
    lowest = [each for each in surfaces if each.kind in ("ground_floor", "floor_over_crawl_space")]
    plan = grown(grown(shapely.union_all([each.leaves[0].shape.footprint for each in lowest]), 0.3), -0.3)
    outline = sum(each.exterior.length for each in polygons_of(plan))
    return iso13370.B(plan.area, outline) if outline else 1.0


def _wall_thickness(surfaces: Sequence[Surface]) -> float:
    walls = [each for each in surfaces if each.kind == "wall"]
    thickness = [sum(getattr(leaf.shape, "thickness", 0.0) for leaf in each.leaves) for each in walls]
    return float(np.average(thickness, weights=[each.area for each in walls])) if walls else 0.3


def _build_ups(
    surfaces: Sequence[Surface], reader: LayerReader, opening_values: Mapping[str, Sequence[str]], site: Site
) -> Iterator[BuildUpResult]:
    groups: dict[tuple[str, Hashable], list[Surface]] = defaultdict(list)
    for each in surfaces:
        leaves = [
            (
                m.element.materials,
                m.settings[keys.LAYERS],
                m.settings[keys.U_VALUE],
                m.element.properties.get("ThermalTransmittance"),
            )
            for m in each.leaves
        ]
        stated = next((leaf[1:3] for leaf in leaves if leaf[1]), None)
        groups[each.kind, None if each.kind in opening_values else (each.under_attic, stated or tuple(leaves))].append(
            each
        )
    counts: Counter[str] = Counter()
    for (kind, _), group in sorted(
        groups.items(), key=lambda pair: (list(KINDS).index(pair[0][0]), -sum(s.area for s in pair[1]))
    ):
        if kind in opening_values:
            glass = (each.leaves[0].element for each in group if each.leaves[0].material.name == "glass")
            stated_on_glass = [each.properties.get("ThermalTransmittance", "") for each in glass]
            found = opening(kind, group, [*opening_values[kind], *stated_on_glass], site)
        else:
            found = opaque(group, reader.of(group[0].leaves, is_floor=KINDS[kind] == "F"), site)
        counts[KINDS[kind]] += 1
        yield replace(found, mark=f"{KINDS[kind]}{counts[KINDS[kind]]}")


def _assumed(site: Site, whole: Whole | None) -> Iterator[str]:
    settings, rules = site.settings, site.physics.energy
    yield (
        "All that is closed in is taken to be heated (unheated, unheated_above, unheated_below). Areas are inner ones."
    )
    if not (settings.states(keys.MONTHLY_C) and settings.states(keys.MONTHLY_HUMIDITY)):
        yield (
            f"The climate is that of {rules.climate}, which no public source confirms "
            "(thermal.monthly_C, monthly_humidity)."
        )
    excess = f"has {rules.vapour_excess_g_m3:g} g/m3 more vapour than that outdoors in winter"
    yield f"Indoor air {excess if site.is_finnish else 'is that of a dwelling by EN ISO 13788 Annex A'}."
    yield "Air leaks, rain and capillary flow are left out of the moisture checks."
    if whole and not (settings.states(keys.Q_50) or settings.states(keys.N_50)):
        yield f"The leakage q_50 is taken as {whole.q_50:g} m3/(h m2) ({keys.Q_50.path})."
    for key, value, _ in settings.unstated if whole else ():
        if key in keys.OF_THERMAL and key not in (keys.EDGE_WIDTH, keys.EDGE_THICKNESS):
            yield f"{key.path} is taken as {key.shown(value)}."
    if not site.is_finnish:
        yield "The Finnish figures are for comparison only, since the annex is not FI."
