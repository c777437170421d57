"""A connection type set into one member: its sizes, and the range in which section 8 holds for it."""

from loadpath.project.values import PLYWOOD, Connection
from loadpath.records import record
from loadpath.rules.grades import TimberGrade
from loadpath.rules.loading import Rules
from loadpath.units import MM

RHO_PLYWOOD = 410.0
SLOT_PLAY = 2 * MM
DIAMETERS_MM = {"nail": (1.9, 8.0), "screw": (2.4, 24.0), "bolt": (6.0, 30.0), "dowel": (6.0, 30.0)}


@record(eq=True, kw_only=True)
class FittedConnection:
    type: Connection
    grade: TimberGrade
    side_grade: TimberGrade | None
    """None for steel plates."""
    b: float
    """The member's size along the fasteners."""
    h: float

    @property
    def kind(self) -> str:
        return str(self.type.fastener)

    @property
    def d(self) -> float:
        return self.type.diameter_mm * MM

    @property
    def d_ef(self) -> float:
        return self.type.effective_diameter_mm * MM or self.d

    @property
    def plate(self) -> float:
        return self.type.plate_mm * MM

    @property
    def a_1(self) -> float:
        return self.type.spacing_mm * MM

    @property
    def a_2(self) -> float:
        return self.type.row_spacing_mm * MM

    @property
    def a_3(self) -> float:
        return self.type.end_distance_mm * MM

    @property
    def a_4(self) -> float:
        """The group lies on the member's axis."""
        return (self.h - (self.type.rows - 1) * self.a_2) / 2

    @property
    def as_nail(self) -> bool:
        """Thin screws follow the rules for nails and thick ones those for bolts, 8.7.1."""
        return self.kind == "nail" or (self.kind == "screw" and self.d_ef <= 6 * MM)

    @property
    def undrilled(self) -> bool:
        return self.as_nail and not self.type.predrilled

    @property
    def planes(self) -> int:
        return 1 if self.type.layout in ("timber_side", "steel_side", "gussets") else 2

    @property
    def shear_planes(self) -> int:
        """At each place in the group. A gusset on each face has a nail of its own."""
        return 2 if self.type.layout == "gussets" else self.planes

    @property
    def has_plywood(self) -> bool:
        return self.side_grade is not None and self.side_grade.name == PLYWOOD

    @property
    def _length(self) -> float:
        return self.type.length_mm * MM or float("inf")

    @property
    def t_member(self) -> float:
        """The fastener's length in the member, or in each half of a slotted one."""
        if self.type.layout == "steel_middle":
            return (min(self.b, self._length) - self.plate - SLOT_PLAY) / 2
        return min(self.b, self._length - self.plate)

    @property
    def t_side(self) -> float:
        """Its least length in a timber side piece."""
        return min(self.plate, self._length - self.plate - self.b) if self.planes == 2 else self.plate

    @property
    def t_pen(self) -> float:
        return self.t_side if self.planes == 2 else self.t_member

    def out_of_range(self) -> str:
        low, high = DIAMETERS_MM[self.kind]
        rho_k = max(grade.rho_k_kg_m3 for grade in (self.grade, self.side_grade) if grade)
        closest = 7 if self.undrilled else 4
        faults = (
            (
                not low <= self.type.diameter_mm <= high,
                f"`diameter_mm` of a {self.kind} must be from {low:g} to {high:g}",
            ),
            (self.kind == "nail" and self.type.f_u_MPa < 600, "`f_u_MPa` of a nail must be at least 600"),
            (
                self.undrilled and (self.d > 6 * MM or rho_k > 500),
                "it must be `predrilled` for a diameter above 6 mm or a density above 500 kg/m3",
            ),
            (
                self.t_member < MM or (self.side_grade is not None and self.t_side < MM / 2),
                "the fastener does not reach every part (`length_mm`, `plate_mm`)",
            ),
            (
                self.type.layout == "gussets" and self.b - self.t_member < 4 * self.d,
                "nails from the two faces may overlap only if each stops 4 d short of the far one (8.3.1.1(7))",
            ),
            (self.a_4 < MM, f"its `rows` do not fit in a member {self.h / MM:.0f} mm deep"),
            (
                self.as_nail and self.type.per_row > 1 and round(self.a_1 / self.d, 9) < closest,
                f"table 8.1 needs a `spacing_mm` of at least {closest} diameters",
            ),
        )
        return next((text for wrong, text in faults if wrong), "")


def side_grade_of(connection: Connection, rules: Rules) -> TimberGrade | None:
    """Of plywood, only the density is used."""
    if connection.plate_grade == PLYWOOD:
        return rules.timber_grades["C24"].model_copy(update={"name": PLYWOOD, "rho_k_kg_m3": RHO_PLYWOOD})
    side = rules.grade_named(connection.plate_grade) if connection.plate_grade else None
    return side if isinstance(side, TimberGrade) else None
