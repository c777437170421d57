"""The U-value and the verdict of each build-up."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from math import inf
from statistics import median

import numpy as np

from loadpath.model.building import Member
from loadpath.model.plan import extent, long_axis
from loadpath.model.shapes import Plate
from loadpath.physics import iso6946, iso13370, iso13788, moisture
from loadpath.physics.envelope import Surface
from loadpath.physics.iso6946 import Flow
from loadpath.physics.layers import Course, Layered
from loadpath.physics.results import BuildUpResult, LayerResult, compared
from loadpath.project import keys
from loadpath.project.settings import Settings
from loadpath.records import record
from loadpath.results import Check, Status
from loadpath.review.wording import words
from loadpath.rules.physics import PhysicsRules
from loadpath.units import MM

FLOW: dict[str, Flow] = {"wall": "sideways", "basement_wall": "sideways", "roof": "up"}
IN_THE_GROUND = ("ground_floor", "basement_wall")
BELIEVABLE_U = (0.05, 5.9)  # the surfaces alone allow no more
AGREES = 1.5
USUAL_OPENING_U = 1.0
CRAWL_WALLS = {"h": 0.4, "U_w": 1.7, "vents": 0.003 * 4 * 0.05}
SET_LAYERS = "Set `layers` in an override."


@record(kw_only=True)
class Site:
    settings: Settings
    physics: PhysicsRules
    months: moisture.Months
    is_finnish: bool
    B: float
    """Of all the lowest floors together."""
    w: float
    """The mean thickness of the outer walls."""


@dataclass(slots=True)
class _Found:
    U: float | None = None
    source: str = ""
    checks: list[Check] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    questions: list[str] = field(default_factory=list)
    missing: str = ""


def stated_U(text: str | None) -> float | None:
    try:
        return float(text or "") or None
    except ValueError:
        return None


def opening(kind: str, surfaces: Sequence[Surface], texts: Sequence[str], site: Site) -> BuildUpResult:
    found, key = _Found(), keys.WINDOW_U if kind == "window" else keys.DOOR_U
    values = [U for text in texts if (U := stated_U(text))]
    sound = [U for U in values if 0.3 <= U <= BELIEVABLE_U[1]]
    if stated := site.settings[key]:
        found.U, found.source = stated, "project file"
    else:
        found.U, found.source = (median(sound), "model") if sound else (USUAL_OPENING_U, "assumption")
        found.questions += (
            f"Is the U-value of a {kind} really {U:.3g} W/m2K? It is not used."
            for U in sorted({round(U, 2) for U in values if U not in sound})
        )
        how = "the median of those in the model" if sound else "as the model states none"
        found.assumptions.append(f"U is taken as {found.U:.3g} W/m2K, {how} ({key.path}).")
    found.assumptions.append(
        "Each opening in the outer walls and roofs is taken to hold a window, or by its size a door."
    )
    return _result(surfaces, found, site, f"{kind.title()}s", limit="opening")


def opaque(surfaces: Sequence[Surface], layered: Layered, site: Site) -> BuildUpResult:
    first, courses = surfaces[0], layered.courses
    flow, timber = FLOW.get(first.kind, "down"), site.physics.materials["timber"].lam
    gap = max((k for k, each in enumerate(courses) if each.is_ventilated), default=-1)
    counted, R_si = courses[gap + 1 :], iso6946.R_SI[flow]
    R_se = (
        iso6946.R_SE + iso6946.R_ATTIC
        if first.under_attic
        else R_si
        if gap >= 0 or first.kind == "floor_over_crawl_space"
        else iso6946.R_SE
    )
    found = _Found(assumptions=list(layered.assumptions), questions=list(layered.questions))
    found.missing = layered.missing and f"{layered.missing} {SET_LAYERS}"
    own, terms = None, list[tuple[str, float, str]]()
    if counted:
        upper, lower = iso6946.bounds([each.sections(flow, timber) for each in counted], R_si + R_se)
        own, terms = iso6946.U(upper, lower), [("R_upper", upper, "m2K/W"), ("R_lower", lower, "m2K/W")]
        if upper > iso6946.WIDEST_BOUNDS * lower:
            own, found.missing = None, "Its bounds are too far apart for EN ISO 6946. Calculate it, and set `U_W_m2K`."
    U = _chosen(first, own, counted, found)
    profile = None
    if U is not None:
        found.U = U if found.source == "project file" else _with_the_ground(surfaces, U, R_si + R_se, site, found)
    if U is not None and own == U:
        found.checks += moisture.mould(U, site.months) if first.kind not in IN_THE_GROUND else ()
    if counted and not found.missing and first.kind not in IN_THE_GROUND:
        planes = iso13788.planes([(each.d, each.R(flow), each.d * each.mu) for each in counted], R_se, R_si)
        check, profile, conditions = moisture.condensation(planes, site.months)
        found.checks.append(check)
        found.assumptions += conditions
        if gap >= 0 and first.kind == "roof":
            length = max(_gap_length(each.leaves[0]) for each in surfaces)
            found.checks.append(
                moisture.roof_gap(planes.s_d.item(-1), courses[gap].d, length, site.months, site.settings)
            )
            found.assumptions += [
                "The speed and the warming of the air in its gap are assumed (thermal.gap_air_m_s)."
            ] * (not site.settings.states(keys.GAP_AIR))
    elif first.kind in IN_THE_GROUND:
        found.assumptions.append("Moisture from the ground is not checked: it must be drained and kept dry.")
    layers = tuple(_layer(each, flow, is_counted=k > gap) for k, each in enumerate(courses))
    name = " + ".join(dict.fromkeys(each.element.type_name or each.element.label for each in first.leaves))
    return replace(_result(surfaces, found, site, name, "opaque", terms), layers=layers, profile=profile)


def _layer(course: Course, flow: Flow, *, is_counted: bool) -> LayerResult:
    return LayerResult(
        material=course.name,
        thickness_mm=round(course.d / MM, 2),
        lambda_W_mK=course.lam,
        R_m2K_W=round(course.R(flow), 4),
        s_d_m=round(course.d * course.mu, 4),
        stud_share=course.stud_share,
        is_counted=is_counted,
    )


def _gap_length(roof: Member) -> float:
    shape = roof.shape
    if not isinstance(shape, Plate) or shape.gradient < 0.05:
        return long_axis(shape.footprint)[2]
    return float(np.ptp(extent(shape.footprint, np.array(shape.plane[:2]) / shape.gradient))) * shape.slope_factor


def _chosen(surface: Surface, own: float | None, courses: Sequence[Course], found: _Found) -> float | None:
    """Between the project file's U-value, that of the layers and that which the model states."""
    leaves = surface.leaves
    if given := next(filter(None, (each.settings[keys.U_VALUE] for each in leaves)), None):
        found.source = "project file"
        return given
    is_modelled = not any(each.settings[keys.LAYERS] for each in leaves)
    main = max(leaves, key=lambda each: getattr(each.shape, "thickness", 0.0))
    stated = stated_U(main.element.properties.get("ThermalTransmittance")) if is_modelled else None
    found.source = "layers" if own else ""
    if stated is None or (own and own / AGREES <= stated <= own * AGREES):
        return own
    if not BELIEVABLE_U[0] <= stated <= BELIEVABLE_U[1] or (
        own and (stated > own or any(c.insulates for c in courses))
    ):
        against = f"Its layers give {own:.3g}, which is used." if own else "No build-up has that, and it is not used."
        found.questions.append(f"Is its U-value really {stated:.3g} W/m2K, as the model states? {against}")
        return own
    found.source = "model"
    found.assumptions.append(f"The U-value that the model states, {stated:.3g} W/m2K, is taken on trust.")
    if own:
        found.missing = (
            f"Its layers give U = {own:.3g}, so the insulation for the stated {stated:.3g} "
            f"is not modelled. {SET_LAYERS}"
        )
    return stated


def _with_the_ground(surfaces: Sequence[Surface], U: float, surface_R: float, site: Site, found: _Found) -> float:
    kind, lam, R = surfaces[0].kind, site.settings[keys.SOIL_CONDUCTIVITY], max(1 / U - surface_R, 0.0)
    z, B = float(np.average([each.depth for each in surfaces], weights=[each.area for each in surfaces])), site.B
    if kind == "basement_wall":
        found.assumptions.append(f"By EN ISO 13370 for a depth of {z:.2f} m, in soil of {lam:g} W/mK.")
        return iso13370.U_basement_wall(max(z, 0.1), R, inf, lam)
    if kind not in ("ground_floor", "floor_over_crawl_space"):
        return U
    said = f"By EN ISO 13370, with B = {B:.2f} m, w = {site.w:.2f} m and soil of {lam:g} W/mK"
    if kind == "floor_over_crawl_space":
        found.assumptions.append(f"{said}, over a ventilated space with bare walls 0.4 m high.")
        return iso13370.U_over_crawl_space(
            U, iso13370.U_floor(B, iso13370.d_t(site.w, lam, 0.0), lam), B, **CRAWL_WALLS
        )
    d_t, depth = iso13370.d_t(site.w, lam, R), z if z > 0.6 else 0.0
    D, d_edge = site.settings[keys.EDGE_WIDTH], site.settings[keys.EDGE_THICKNESS] * MM
    edge = 2 * iso13370.psi_edge(D, d_edge / site.physics.materials["plastic foam"].lam, d_edge, d_t, lam) / B
    found.assumptions.append(said + f", at a depth of {depth:.2f} m" * bool(depth) + ".")
    return iso13370.U_floor(B, d_t, lam, depth) + (0.0 if depth else edge)


def _result(
    surfaces: Sequence[Surface],
    found: _Found,
    site: Site,
    name: str,
    limit: str,
    terms: Sequence[tuple[str, float, str]] = (),
) -> BuildUpResult:
    rules = site.physics.energy
    if found.U is not None and site.is_finnish:
        sides = ("U", found.U, "W/m2K"), ("U_max", rules.greatest_U[limit], "W/m2K")
        found.checks.append(compared("greatest_U", rules.name, "U <= U_max", *sides))
    if found.source == "layers":
        found.assumptions.insert(
            0, ", ".join(f"{symbol} = {size:.3f} {unit}" for symbol, size, unit in terms) + ", by EN ISO 6946."
        )
    worst = max(found.checks, key=lambda check: check.utilisation or 0, default=None)
    if worst and (worst.utilisation or 0) > 1:
        status, reason = Status.FAIL, f"It fails the {words(worst.id.partition('.')[2])} check ({worst.clause})."
    elif found.missing or found.U is None:
        status, reason = Status.NOT_CHECKED, found.missing or f"No layer lies inside its ventilated gap. {SET_LAYERS}"
    elif not worst:
        status, reason = (
            Status.NOT_CHECKED,
            "Its U-value counts in the heat loss. No limit or moisture check applies to it.",
        )
    else:
        is_open = (
            len(found.assumptions) > (found.source == "layers")
            or found.questions
            or not site.settings.states(keys.MONTHLY_C)
        )
        status, reason = (
            (Status.CONDITIONAL, "Its checks hold on what is assumed.")
            if is_open
            else (Status.PASS, "Its checks hold.")
        )
    return BuildUpResult(
        mark="",
        kind=surfaces[0].kind,
        name=name,
        elements=tuple(dict.fromkeys(leaf.element.guid for each in surfaces for leaf in each.leaves)),
        area_m2=round(sum(each.area for each in surfaces), 2),
        status=status,
        reason=reason,
        U_W_m2K=found.U and round(found.U, 4),
        U_from=found.source,
        checks=tuple(found.checks),
        assumptions=tuple(dict.fromkeys(found.assumptions)),
        questions=tuple(dict.fromkeys(found.questions)),
    )
