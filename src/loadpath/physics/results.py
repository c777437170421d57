"""The results of `loadpath thermal`. `thermal.json` has the same fields."""

from dataclasses import dataclass

from loadpath.results import Check, Finding, Status, Value

FORMAT = 1


@dataclass(frozen=True, slots=True, kw_only=True)
class LayerResult:
    material: str
    thickness_mm: float
    lambda_W_mK: float | None
    """None for air."""
    R_m2K_W: float
    """Between the studs."""
    s_d_m: float
    stud_share: float = 0.0
    is_counted: bool = True
    """False for a ventilated gap and all outside it."""


@dataclass(frozen=True, slots=True, kw_only=True)
class VapourProfile:
    """Through the counted layers from the outside in, in the month with the most water or else the coldest."""

    month: int
    depth_mm: tuple[float, ...]
    temperature_C: tuple[float, ...]
    saturation_Pa: tuple[float, ...]
    vapour_Pa: tuple[float, ...]
    water_g_m2: tuple[float, ...]
    """At the end of each month, from January."""


@dataclass(frozen=True, slots=True, kw_only=True)
class BuildUpResult:
    """All of the envelope that is of one kind and has the same layers."""

    mark: str
    kind: str
    name: str
    elements: tuple[str, ...]
    area_m2: float
    status: Status
    reason: str
    U_W_m2K: float | None
    U_from: str
    layers: tuple[LayerResult, ...] = ()
    checks: tuple[Check, ...] = ()
    profile: VapourProfile | None = None
    assumptions: tuple[str, ...] = ()
    questions: tuple[str, ...] = ()
    """What the model states and cannot be believed."""


@dataclass(frozen=True, slots=True, kw_only=True)
class HeatLoss:
    fabric_W_K: float
    bridges_W_K: float
    leakage_W_K: float
    ventilation_W_K: float
    total_W_K: float
    design_W: float
    design_difference_K: float
    unknown_area_m2: float
    """Of the envelope, with no U-value. Its loss is missing."""


@dataclass(frozen=True, slots=True, kw_only=True)
class Energy:
    rules: str
    note: str
    checks: tuple[Check, ...]
    kWh: dict[str, float]
    E_value: int | None
    energy_class: str


@dataclass(frozen=True, slots=True, kw_only=True)
class ThermalResults:
    format: int = FORMAT
    version: str
    models: tuple[str, ...]
    heated_area_m2: float
    volume_m3: float
    envelope_m2: float
    storeys: int
    build_ups: tuple[BuildUpResult, ...]
    heat_loss: HeatLoss | None
    energy: Energy | None
    """None where some of the envelope is not known."""
    findings: tuple[Finding, ...]
    assumptions: tuple[str, ...]
    warnings: tuple[str, ...]


def compared(name: str, clause: str, formula: str, *terms: tuple[str, float, str], when: str = "") -> Check:
    """The first two terms are the effect and its limit."""
    effect, limit, *values = (
        Value(symbol=symbol, value=float(f"{size:.4g}"), unit=unit) for symbol, size, unit in terms
    )
    return Check(
        id=f"thermal.{name}",
        clause=clause,
        combination=when,
        utilisation=round(float(max(terms[0][1], 0.0) / max(terms[1][1], 1e-9)), 4),
        formula=formula,
        effect=effect,
        resistance=limit,
        values=tuple(values),
    )
