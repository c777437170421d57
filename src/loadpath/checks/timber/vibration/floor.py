"""The vibration of one bay of a timber floor, EN 1995-1-1 7.3.3."""

from dataclasses import dataclass, fields
from math import isfinite

from loadpath.checks.record import Outcome, not_checked
from loadpath.checks.subject import Subject
from loadpath.eurocode.en1995 import vibration
from loadpath.model.conditions import OldNote
from loadpath.project import keys
from loadpath.results import Check, Value
from loadpath.units import KG, MM

CLAUSE = "EN 1995-1-1 7.3.3"
FREQUENCY = "timber.vibration_frequency"
UNIT_LOAD = 1.0
TURNED_OFF = OldNote("vibration", "Floor vibration is not checked, as the project file turns it off.")

Shown = tuple[str, float, str]
"""A symbol, and its number in the unit that follows."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Floor:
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
    two_way: bool = False
    """Whether all four sides are supported."""
    support_sag: float = 0.0
    """The deflection under permanent load of the beams that it lies on."""


def check_floor_vibration(subject: Subject, floor: Floor) -> Outcome:
    wanted = subject.settings[keys.CHECK_VIBRATION]
    if not (subject.settings[keys.VIBRATION] if wanted is None else wanted):
        return Outcome(notes=(TURNED_OFF,))
    sizes = (getattr(floor, each.name) for each in fields(floor))
    key = ("vibration", *(f"{size:.8g}" if size else size for size in sizes))
    return subject.run.once(key, lambda: _check(subject, floor))


def _check(subject: Subject, floor: Floor) -> Outcome:
    options, annex = subject.settings.old("vibration"), subject.rules.annex.vibration
    m = floor.permanent / KG + annex.added_mass_kg_m2
    if not all(isfinite(x) and x > 0 for x in (floor.span, floor.width, floor.EI_l, floor.EI_b, m)):
        return not_checked(FREQUENCY, CLAUSE, "Its vibration cannot be found with no mass. Set `permanent_kN_m2`.")
    f_1, formula, terms = _frequency(floor, m)
    lowest = options.lowest_frequency_Hz or annex.lowest_frequency_Hz
    if f_1 < lowest:
        reason = (
            f"The floor's fundamental frequency is {f_1:.1f} Hz over {floor.span:.2f} m with {m:.0f} kg/m2. Below "
            f"{lowest:g} Hz the clause asks for a special investigation: stiffen the floor, or make one and set "
            "`check_vibration = false`."
        )
        return not_checked(FREQUENCY, CLAUSE, reason)
    checks = [
        _record(FREQUENCY, "G", f"f_min <= {formula}", ("f_min", lowest, "Hz"), ("f_1", f_1, "Hz"), terms),
        _stiffness(floor, options.deflection_mm or annex.a_mm),
    ]
    keys = ["vibration.lowest_frequency_Hz", *([] if options.deflection_mm else ["vibration.a_mm"])]
    if annex.limits_velocity:
        checks.append(_velocity(floor, m, f_1, annex.b, annex.damping))
        keys += ["vibration.b", "vibration.damping"]
    return Outcome(tuple(checks), subject.basis.unconfirmed(*tuple(keys)))


def _frequency(floor: Floor, m: float) -> tuple[float, str, list[Shown]]:
    f_1, formula = vibration.f_1(floor.span, floor.EI_l, m), "pi / (2 l^2) sqrt(EI_l / m)"
    terms = [*_terms(floor), ("m", m, "kg/m2")]
    if floor.two_way:
        f_1 *= vibration.k_two_way(floor.span, floor.width, floor.EI_l, floor.EI_b)
        formula += " sqrt(1 + (2 (l/B)^2 + (l/B)^4) EI_b / EI_l)"
    if floor.support_sag <= 0 or floor.permanent <= 0:
        return f_1, f"f_1 = {formula}", terms
    sag = floor.support_sag * m * KG / floor.permanent
    f_beam = vibration.f_of_sag(sag)
    terms += [("f_floor", f_1, "Hz"), ("w_beam", sag / MM, "mm"), ("f_beam", f_beam, "Hz")]
    formula = f"f_1 = (f_floor^-2 + f_beam^-2)^-0.5, with f_floor = {formula} and f_beam = 17.8 / sqrt(w_beam)"
    return vibration.in_series(f_1, f_beam), formula, terms


def _stiffness(floor: Floor, a_mm: float) -> Check:
    k_delta, k_formula = vibration.k_delta(floor.EI_l, floor.EI_b), "(EI_b / EI_l)^0.25"
    if not floor.two_way:
        k_delta, k_formula = min(k_delta, floor.width / floor.span), f"min({k_formula}, B / l)"
    w, formula = vibration.w_plate(UNIT_LOAD, floor.span, k_delta, floor.EI_l), "F l^2 / (42 k_delta EI_l)"
    terms = [*_terms(floor), ("F", UNIT_LOAD, "kN"), ("k_delta", k_delta, "")]
    if floor.spacing:
        w = min(w, vibration.w_joist(UNIT_LOAD, floor.span, floor.spacing, floor.EI_l))
        formula = f"min({formula}, F l^3 / (48 s EI_l))"
        terms.append(("s", floor.spacing / MM, "mm"))
    formula = f"w = {formula} <= a, with k_delta = {k_formula}"
    return _record("timber.vibration_stiffness", "1 kN", formula, ("w", w / MM, "mm"), ("a", a_mm, "mm"), terms)


def _velocity(floor: Floor, m: float, f_1: float, b: float, zeta: float) -> Check:
    n_40 = vibration.n_40(f_1, floor.span, floor.width, floor.EI_l, floor.EI_b)
    return _record(
        "timber.vibration_velocity",
        "1 Ns",
        "v = 4 (0.4 + 0.6 n_40) / (m B l + 200) <= v_lim = b^(min(f_1, 40) zeta - 1)",
        ("v", vibration.v(n_40, m, floor.width, floor.span), "m/(Ns2)"),
        ("v_lim", vibration.v_limit(b, min(f_1, vibration.HIGHEST_MODE), zeta), "m/(Ns2)"),
        [*_terms(floor), ("m", m, "kg/m2"), ("f_1", f_1, "Hz"), ("n_40", n_40, ""), ("b", b, ""), ("zeta", zeta, "")],
    )


def _terms(floor: Floor) -> list[Shown]:
    sizes = [("l", floor.span, "m"), ("B", floor.width, "m")]
    return [*sizes, ("EI_l", floor.EI_l, "kNm2/m"), ("EI_b", floor.EI_b, "kNm2/m")]


def _record(id: str, load: str, formula: str, effect: Shown, limit: Shown, terms: list[Shown]) -> Check:
    left, right, *values = (Value(symbol=s, value=float(f"{x:.5g}"), unit=u) for s, x, u in (effect, limit, *terms))
    return Check(
        id=id,
        clause=CLAUSE,
        combination=load,
        utilisation=float(effect[1] / limit[1]),
        formula=formula,
        effect=left,
        resistance=right,
        values=tuple(values),
    )
