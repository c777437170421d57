"""The values of keys that are more than a number or a word: choices, notations and small tables."""

import re
from datetime import date
from itertools import pairwise
from math import dist
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, StringConstraints, model_validator

from loadpath.project.ranges import Range
from loadpath.toml_input import Table

Category = Literal["A", "B", "C1", "C2", "C3", "C4", "C5", "D1", "D2", "E1", "F", "G"]
ConsequenceClass = Literal["CC1", "CC2", "CC3"]
Exposure = Literal["X0", "XC1", "XC2", "XC3", "XC4", "XD1", "XD2", "XD3", "XS1", "XS2", "XS3"]
Face = Literal["top", "bottom", "left", "right"]
Fastener = Literal["nail", "screw", "bolt", "dowel"]
Layout = Literal["timber_side", "timber_sides", "gussets", "steel_side", "steel_sides", "steel_middle"]
RobustnessClass = Literal["1", "2a", "2b", "3", "3a", "3b"]
RoleName = Literal[
    "joist", "rafter", "purlin", "beam", "lintel", "sill", "tie", "column", "stud", "brace", "hanger", "plank", "deck",
    "slab", "ground_slab", "bearing_wall", "partition", "cladding", "finish", "stair", "footing", "pile", "fitting",
    "joint_part",
]  # fmt: skip
Topography = Literal["windswept", "normal", "sheltered"]
UnitKind = Literal["clay", "calcium_silicate", "concrete", "lightweight", "aerated", "stone", "unknown"]

_DIAMETER = r"(?:[HTBØ⌀]\s*)(?P<diameter>[4-9]|[1-4]\d|50)"
COUNTED = re.compile(rf"\s*(?P<count>[1-9]\d?)\s*{_DIAMETER}\s*", re.IGNORECASE)
SPACED = re.compile(
    rf"\s*(?:(?P<legs>[1-9])\s*legs?\s*)?{_DIAMETER}\s*(?:at|@|-|/|k)\s*(?P<spacing>[2-9]\d|[1-9]\d\d)\s*",
    re.IGNORECASE,
)
_LAYER = r"[1-9]\d(?:\.\d)?[LT]?"
LAYERS = re.compile(rf"(?<![\w.-]){_LAYER}(?: ?[-/+] ?{_LAYER}){{2,14}}(?!\d|[-/+.]\d)", re.IGNORECASE)
"""Thicknesses in mm, as in 40-20-40. L after one says that it runs along the outer layers, and T across."""
PRODUCT = re.compile(
    r"(?<!\d)(?:(\d{2,3}) ?(?:mm)?[ _-]*)?(?<![a-z])[LC](\d{1,2}s(?:-2(?!\d))?)(?![a-z])", re.IGNORECASE
)
"""As in 160 L5s: the thickness, if it stands first, and the number of layers."""
PLYWOOD = "plywood"
LONGEST_FIRE = 360
UTILISATION = Range(1, 1, 10, 1e12)
"""A finding can show a figure in the millions, and a bound may have been copied from it."""


def _counted(text: str) -> str:
    if not COUNTED.fullmatch(text):
        raise ValueError(f'must be a number of bars and their diameter in mm, such as "3 H16", not {text!r}')
    return text


def _spaced(text: str) -> str:
    if not SPACED.fullmatch(text):
        raise ValueError(f'must be a diameter and a spacing in mm, such as "H10 at 200", not {text!r}')
    return text


def _layup(text: str) -> str:
    if not (LAYERS.fullmatch(text.strip()) or PRODUCT.search(text)):
        raise ValueError(f'must be three or more layers in mm, such as "40-20-40", or like "160 L5s", not {text!r}')
    return text


CountedBars = Annotated[str, AfterValidator(_counted)]
SpacedBars = Annotated[str, AfterValidator(_spaced)]
Layup = Annotated[str, AfterValidator(_layup)]
FindingId = Annotated[str, StringConstraints(pattern=r"^[0-9a-fA-F]{8}[0-9a-fA-F-]{0,28}$")]
Name = Annotated[str, StringConstraints(min_length=1)]
Reason = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]


Label = Annotated[str, BeforeValidator(lambda value: str(value) if isinstance(value, int | date) else value)]
"""Text that is as often written as a number or a date."""


class Accept(Table):
    """A finding that no longer sets the exit status."""

    finding: FindingId = Field(description="The finding's id, or its first 8 characters.")
    reason: Reason = Field(description="Why the finding is accepted.")
    up_to_utilisation: Annotated[float | None, UTILISATION] = Field(
        default=None, description="The highest utilisation that it covers."
    )
    misreading: bool = Field(default=False, description="True if loadpath has misread the model, so it is not sent.")


class ThermalLayer(Table):
    """One layer of a build-up."""

    material: Name = Field(description='Such as "mineral wool", "gypsum board", "membrane" or "air".')
    thickness_mm: Annotated[float, Range(0.01, 0.1, 1000, 5000)] = Field(description="Its thickness.")
    lambda_W_mK: Annotated[float | None, Range(0.002, 0.015, 200, 500)] = Field(
        default=None, description="The design conductivity."
    )
    mu: Annotated[float | None, Range(1, 1, 1e6, 1e9)] = Field(
        default=None, description="The vapour resistance factor."
    )
    stud_share: Annotated[float, Range(0, 0, 0.3, 0.9)] = Field(
        default=0, description="The part of its area that is timber studs or joists."
    )
    ventilated: bool = Field(default=False, description="True for a gap that is open to the outdoor air.")


Monthly = Annotated[tuple[Annotated[float, Field(ge=-60, le=60)], ...], Field(min_length=12, max_length=12)]
Humidities = Annotated[tuple[Annotated[float, Field(ge=5, le=100)], ...], Field(min_length=12, max_length=12)]
Heating = Literal["district", "electricity", "fossil", "renewable"]
Coordinate = Annotated[float, Field(ge=-1e8, le=1e8)]


class NewMember(Table):
    """A post or a beam that is proposed."""

    name: Name = Field(description="What to call it.")
    start: tuple[Coordinate, Coordinate, Coordinate] = Field(
        description="One end of its axis: x, y and z in the model's coordinates, in metres."
    )
    end: tuple[Coordinate, Coordinate, Coordinate] = Field(description="The other end.")
    section: Name = Field(description="As in an override. The width of a post lies along x.")
    grade: Name = Field(description='Such as "C24", "S355" or "C30/37".')

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if not 0.1 <= dist(self.start, self.end) <= 100:
            raise ValueError("start and end must be between 0.1 and 100 m apart")
        return self


class Sheet(Table):
    """A profiled steel sheet, from its maker's data. Areas and resistances are for a metre of width."""

    depth_mm: Annotated[float, Range(1, 15, 250, 1000)] = Field(description="Height of the ribs, h_p.")
    pitch_mm: Annotated[float, Range(1, 30, 800, 3000)] = Field(description="Distance between the ribs' centres, b_s.")
    rib_width_mm: Annotated[float, Range(1, 10, 400, 3000)] = Field(
        description="Mean width of a concrete rib, or the least if re-entrant, b_0."
    )
    area_mm2_m: Annotated[float, Range(1, 400, 4000, 1e5)] = Field(description="Effective area, A_pe.")
    centroid_mm: Annotated[float, Range(0.1, 5, 150, 1000)] = Field(
        description="Height of its centroid above the underside, e."
    )
    f_yp_MPa: Annotated[float, Range(10, 220, 550, 2000)] = Field(description="Yield strength.")
    I_cm4_m: Annotated[float, Range(0.01, 3, 1500, 1e5)] = Field(
        description="Effective second moment of area of the bare sheet."
    )
    M_Rd_kNm_m: Annotated[float, Range(0.01, 0.5, 50, 1000)] = Field(
        description="Bending resistance of the bare sheet, the lesser of its two ways."
    )
    m_MPa: Annotated[float | None, Range(0.1, 30, 500, 5000)] = Field(default=None, description="m of the m-k method.")
    k_MPa: Annotated[float | None, Range(-10, -0.2, 0.6, 10)] = Field(default=None, description="k of the m-k method.")
    tau_u_Rd_MPa: Annotated[float | None, Range(0.001, 0.03, 0.8, 10)] = Field(
        default=None, description="Design shear strength of a ductile bond."
    )

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.centroid_mm >= self.depth_mm:
            raise ValueError("centroid_mm must be less than depth_mm")
        if self.rib_width_mm > self.pitch_mm:
            raise ValueError("rib_width_mm must not be more than pitch_mm")
        if (self.m_MPa is None) != (self.k_MPa is None):
            raise ValueError("m_MPa and k_MPa go together")
        return self


class PlankLoad(Table):
    """A row of a supplier's table."""

    span_m: Annotated[float, Range(0.1, 1, 22, 100)] = Field(description="The span.")
    load_kN_m2: Annotated[float, Range(0.01, 0.5, 60, 1000)] = Field(
        description="The characteristic load allowed on top of the plank's own weight."
    )


def _in_order(rows: tuple[PlankLoad, ...]) -> tuple[PlankLoad, ...]:
    if any(b.span_m <= a.span_m or b.load_kN_m2 > a.load_kN_m2 for a, b in pairwise(rows)):
        raise ValueError("the spans must rise from row to row, and the loads must not")
    return rows


PlankLoads = Annotated[tuple[PlankLoad, ...], Field(min_length=1), AfterValidator(_in_order)]


class Connection(Table):
    """A group of fasteners, or a connector whose maker states its capacity."""

    name: Name = Field(description="What an override's `connection` calls it.")
    capacity_kN: Annotated[float | None, Range(0.001, 0.5, 1000, 1e5)] = Field(
        default=None, description="A maker's characteristic capacity R_k."
    )
    fastener: Fastener | None = Field(default=None, description="The kind of fastener.")
    layout: Layout | None = Field(default=None, description="What the member is fastened to, and where that lies.")
    diameter_mm: Annotated[float, Range(0.1, 1.8, 36, 200)] = Field(
        default=0, description="Of the fastener; of a screw, over its thread."
    )
    effective_diameter_mm: Annotated[float, Range(0.1, 1.5, 24, 200)] = Field(
        default=0, description="Of a screw, EN 1995-1-1 8.7.1."
    )
    length_mm: Annotated[float, Range(1, 20, 1000, 2000)] = Field(
        default=0, description="Of a nail, a screw or a short dowel."
    )
    f_u_MPa: Annotated[float, Range(10, 300, 1200, 2000)] = Field(
        default=0, description="Tensile strength of the fastener."
    )
    predrilled: bool = Field(default=False, description="Whether nails or thin screws go into drilled holes.")
    washer_mm: Annotated[float, Range(1, 15, 150, 1000)] = Field(
        default=0, description="Diameter of a bolt's washers, for the rope effect."
    )
    withdrawal_kN: Annotated[float, Range(0.001, 0.2, 100, 1000)] = Field(
        default=0, description="A screw's F_ax,Rk, for the rope effect."
    )
    plate_mm: Annotated[float, Range(0.5, 1, 250, 2000)] = Field(
        default=0, description="Thickness of each steel plate or timber side piece."
    )
    plate_grade: str | None = Field(default=None, description='Strength class of timber side pieces, or "plywood".')
    rows: Annotated[int, Range(1, 1, 20, 50)] = Field(
        default=1, strict=True, description="Rows of fasteners along the grain."
    )
    per_row: Annotated[int, Range(1, 1, 30, 50)] = Field(default=1, strict=True, description="Fasteners in each row.")
    spacing_mm: Annotated[float, Range(1, 10, 500, 1e4)] = Field(
        default=0, description="Between the fasteners of a row, a_1."
    )
    row_spacing_mm: Annotated[float, Range(1, 5, 800, 1e4)] = Field(default=0, description="Between rows, a_2.")
    end_distance_mm: Annotated[float, Range(1, 10, 600, 1e4)] = Field(
        default=0, description="From the member's end to the first fastener, a_3."
    )
    eccentricity_mm: Annotated[float | None, Range(0, 0, 1000, 5000)] = Field(
        default=None, description="From the middle of the group to the line of the shear force."
    )

    @property
    def steel(self) -> bool:
        return self.layout in ("steel_side", "steel_sides", "steel_middle")

    @property
    def pointed(self) -> bool:
        """Whether the fastener ends inside the timber."""
        return self.fastener in ("nail", "screw")
