"""The vibration of one bay of a timber floor, EN 1995-1-1 7.3.3."""

from dataclasses import field, replace
from math import isfinite, sqrt

from loadpath.checks.basis import Basis
from loadpath.checks.record import Outcome, Term, governing, holds
from loadpath.checks.registry import DemandKind, only_together, register
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1995 import vibration
from loadpath.model.conditions import Note, Question
from loadpath.project import keys
from loadpath.project.key import Key
from loadpath.project.settings import Settings
from loadpath.records import record
from loadpath.rules.varying import Varying
from loadpath.units import KG, MM

UNIT_LOAD = 1.0
SHORTEST_SPAN = 1.0
"""Shorter joists are blocking, or battens on a firm base."""
TURNED_OFF = Note("Floor vibration is not checked, as the project file turns it off.")

FREQUENCY, STIFFNESS, VELOCITY = (
    register(id, "EN 1995-1-1 7.3.3", "Floor vibration", DemandKind.VIBRATION, limits="Not below 4.5 Hz")
    for id in ("timber.vibration_frequency", "timber.vibration_stiffness", "timber.vibration_velocity")
)
LOWEST_WITH_ACCELERATION = 4.5  # Hz
USUAL_ACCELERATION = 0.1  # m/s2
DAMPING = 0.02
ACCELERATION = register(
    "timber.vibration_acceleration",
    "EN 1995-1-1 7.3.3(1)",
    "Floor acceleration, as the special investigation",
    DemandKind.VIBRATION,
    limits="After Hamm and Richter; below the lowest frequency, or where a limit is stated",
)
only_together(FREQUENCY, STIFFNESS)


@record(eq=True)
class Beams:
    """Those that a floor lies on."""

    sag: float = 0.0
    """Under permanent load."""
    span: float = 0.0
    floor_length: float = 0.0
    """Across them. It is 0, as the span is, where no one beam stands for them."""


@record(eq=True, kw_only=True)
class FloorBay:
    """One bay, taken as simply supported."""

    span: float
    width: float
    EI_l: float
    EI_b: float
    """Along and across the span, in kNm2 per metre."""
    permanent: float
    """In kN/m2, with its own weight."""
    spacing: float | None = None
    """Of the joists; None in a solid floor."""
    beams: Beams = field(default_factory=Beams)


@record(eq=True)
class VibrationLimits:
    basis: Basis
    lowest_frequency_Hz: float | None
    deflection_mm: float | None
    """Both as the project file states them."""
    acceleration: float | None = None
    floor_class: str | None = None


def vibration_limits(subject: Subject) -> VibrationLimits | None:
    """None if the project file turns the check off."""
    settings, annex = subject.settings, subject.rules.annex.vibration
    wanted = settings[keys.CHECK_VIBRATION]
    if not (settings[keys.VIBRATION] if wanted is None else wanted):
        return None
    by_class = any(each.turns_on("floor_class") for each in (annex.lowest_frequency_Hz, annex.a_mm))
    return VibrationLimits(
        subject.basis,
        _stated(settings, keys.LOWEST_FREQUENCY, annex.lowest_frequency_Hz),
        _stated(settings, keys.UNIT_LOAD_DEFLECTION, annex.a_mm),
        settings[keys.ACCELERATION],
        settings[keys.FLOOR_CLASS] if by_class else None,
    )


def _stated(settings: Settings, key: Key[float], table: Varying) -> float | None:
    if not table.by:
        settings.resolve(key, annex=table.usual)  # which the design basis lists
    return settings[key]


def check_bay(floor: FloorBay, limits: VibrationLimits) -> Outcome:
    annex = limits.basis.annex.vibration
    lowest, a_mm = (
        stated or table.at(span_m=floor.span, floor_class=limits.floor_class)
        for stated, table in (
            (limits.lowest_frequency_Hz, annex.lowest_frequency_Hz),
            (limits.deflection_mm, annex.a_mm),
        )
    )
    m = floor.permanent / KG + annex.added_mass_kg_m2
    if not all(isfinite(x) and x > 0 for x in (floor.span, floor.width, floor.EI_l, floor.EI_b, m)):
        return FREQUENCY.not_run("Its vibration cannot be found with no mass. Set `permanent_kN_m2`.")
    f_1, formula, terms = _frequency(floor, m)
    walked = _acceleration(floor, m, f_1, limits.acceleration or USUAL_ACCELERATION)
    if LOWEST_WITH_ACCELERATION <= f_1 < lowest and (limits.acceleration or holds(walked)):
        sides = ("f_min", LOWEST_WITH_ACCELERATION, "Hz"), ("f_1", f_1, "Hz")
        outcome = FREQUENCY.compared("G", f"f_min <= {formula}", *sides, terms) + _stiffness(floor, a_mm)
        wording = "It is below {lowest:g} Hz, and is taken to be good enough with an acceleration of {assumed:g} m/s2."
        asked = (
            () if limits.acceleration else (Question(keys.ACCELERATION, USUAL_ACCELERATION, wording, lowest=lowest),)
        )
        return outcome + walked.noting(*asked)
    if f_1 < lowest:
        reason = (
            f"The floor's fundamental frequency is {f_1:.1f} Hz over {floor.span:.2f} m with {m:.0f} kg/m2. Below "
            f"{lowest:g} Hz the clause asks for a special investigation: stiffen the floor, or make one and set "
            "`check_vibration = false`."
        )
        return FREQUENCY.not_run(reason)
    outcome = FREQUENCY.compared("G", f"f_min <= {formula}", ("f_min", lowest, "Hz"), ("f_1", f_1, "Hz"), terms)
    outcome += _stiffness(floor, a_mm) + (walked if limits.acceleration else Outcome())
    annex_keys = ["vibration.lowest_frequency_Hz"]
    if limits.deflection_mm is None:
        annex_keys.append("vibration.a_mm")
    if annex.limits_velocity:
        outcome += governing(_velocity(panel, m, f, annex.b, annex.damping) for panel, f in _modes(floor, m, f_1))
        annex_keys += ["vibration.b", "vibration.damping"]
    return outcome.noting(*limits.basis.unconfirmed(*annex_keys))


def _frequency(floor: FloorBay, m: float) -> tuple[float, str, list[Term]]:
    f_1, formula = vibration.f_1(floor.span, floor.EI_l, m), "pi / (2 l^2) sqrt(EI_l / m)"
    terms = [*_terms(floor), ("m", m, "kg/m2")]
    if floor.beams.sag <= 0 or floor.permanent <= 0:
        return f_1, f"f_1 = {formula}", terms
    sag = floor.beams.sag * m * KG / floor.permanent
    f_beam = vibration.f_of_sag(sag)
    terms += [("f_floor", f_1, "Hz"), ("w_beam", sag, "mm"), ("f_beam", f_beam, "Hz")]
    formula = f"f_1 = (f_floor^-2 + f_beam^-2)^-0.5, with f_floor = {formula} and f_beam = 17.8 / sqrt(w_beam)"
    return vibration.in_series(f_1, f_beam), formula, terms


def _acceleration(floor: FloorBay, m: float, f_1: float, limit: float) -> Outcome:
    b_m = min(vibration.b_m(floor.span, floor.EI_l, floor.EI_b), floor.width)
    M_gen = m * floor.span * b_m / 2
    return ACCELERATION.compared(
        "700 N, walking",
        "a = 0.4 P_0 alpha / (M_gen sqrt((r^2 - 1)^2 + (2 D r)^2)) <= a_lim, with r = max(f_1 / 6.9, 1)",
        ("a", vibration.acceleration(f_1, M_gen, DAMPING), "m/s2"),
        ("a_lim", limit, "m/s2"),
        [*_terms(floor), ("f_1", f_1, "Hz"), ("b_m", b_m, "m"), ("M_gen", M_gen, "kg"), ("D", DAMPING, "")],
    )


def _stiffness(floor: FloorBay, a_mm: float) -> Outcome:
    k_delta = min(vibration.k_delta(floor.EI_l, floor.EI_b), floor.width / floor.span)
    w, formula = vibration.w_plate(UNIT_LOAD, floor.span, k_delta, floor.EI_l), "F l^2 / (42 k_delta EI_l)"
    terms = [*_terms(floor), ("F", UNIT_LOAD, "kN"), ("k_delta", k_delta, "")]
    if floor.spacing:
        w = min(w, vibration.w_joist(UNIT_LOAD, floor.span, floor.spacing, floor.EI_l))
        formula = f"min({formula}, F l^3 / (48 s EI_l))"
        terms.append(("s", floor.spacing, "mm"))
    formula = f"w = {formula} <= a, with k_delta = min((EI_b / EI_l)^0.25, B / l)"
    return STIFFNESS.compared("1 kN", formula, ("w", w, "mm"), ("a", a_mm * MM, "mm"), terms)


def _modes(floor: FloorBay, m: float, f_1: float) -> list[tuple[FloorBay, float]]:
    """Each panel with its own frequency. On soft beams the mode at f_1 is that of the beams' whole bay."""
    beams, f_floor = floor.beams, vibration.f_1(floor.span, floor.EI_l, m)
    if not beams.span or f_1 > f_floor / sqrt(2):
        return [(floor, f_1)]
    EI = 5 * floor.permanent * beams.span**4 / (384 * beams.sag)
    width = max(beams.floor_length, floor.span)
    return [(floor, f_floor), (replace(floor, span=beams.span, width=width, EI_l=EI, EI_b=floor.EI_l), f_1)]


def _velocity(floor: FloorBay, m: float, f_1: float, b: float, zeta: float) -> Outcome:
    n_40 = vibration.n_40(f_1, floor.span, floor.width, floor.EI_l, floor.EI_b)
    return VELOCITY.compared(
        "1 Ns",
        "v = 4 (0.4 + 0.6 n_40) / (m B l + 200) <= v_lim = b^(min(f_1, 40) zeta - 1)",
        ("v", vibration.v(n_40, m, floor.width, floor.span), "m/(Ns2)"),
        ("v_lim", vibration.v_limit(b, min(f_1, vibration.HIGHEST_MODE), zeta), "m/(Ns2)"),
        [*_terms(floor), ("m", m, "kg/m2"), ("f_1", f_1, "Hz"), ("n_40", n_40, ""), ("b", b, ""), ("zeta", zeta, "")],
    )


def _terms(floor: FloorBay) -> list[Term]:
    sizes = [("l", floor.span, "m"), ("B", floor.width, "m")]
    return [*sizes, ("EI_l", floor.EI_l, "kNm2/m"), ("EI_b", floor.EI_b, "kNm2/m")]
