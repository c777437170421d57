"""The materials and the cross-sections."""

from math import sqrt

from loadpath.model.building import Member, Role
from loadpath.model.materials import TIMBER_BARS, Family
from loadpath.model.sections import Form, Section
from loadpath.model.shapes import Bar
from loadpath.report.saf.cells import Cells, Sheets, listed
from loadpath.rules import Rules
from loadpath.units import KG, MM, MPA

TYPES = {
    **dict.fromkeys((*TIMBER_BARS, Family.CLT, Family.BOARD, Family.TIMBER_FRAMING), "Timber"),
    **dict.fromkeys((Family.CONCRETE, Family.HOLLOW_CORE), "Concrete"),
    Family.STEEL: "Steel",
    Family.MASONRY: "Masonry",
}
POISSON = {"Concrete": 0.2, "Masonry": 0.2, "Steel": 0.3}
BOARDING = 1 / 30
"""Its stiffness across the grain. With more, it would take load from the joists."""
UNKNOWN_E = 1000 * MPA
FORM_CODES = {Form.I_SHAPE: 1, Form.BOX: 2, Form.TUBE: 3, Form.ANGLE: 4, Form.CHANNEL: 5, Form.TEE: 9}


class Properties:
    def __init__(self, sheets: Sheets, rules: Rules) -> None:
        self._sheets, self._catalogue = sheets, rules.catalogue.profiles
        self._named: dict[tuple[object, ...], str] = {}
        self.stand_ins: dict[Member, str] = {}
        """What stands in for a stiffness or a shape that the format cannot hold."""

    def _once(self, sheet: str, prefix: str, cells: Cells) -> str:
        if (key := (sheet, *cells.values())) not in self._named:
            self._named[key] = self._sheets.add(sheet, prefix, cells)
        return self._named[key]

    def material(self, member: Member) -> str:
        material, is_flat = member.material, not isinstance(member.shape, Bar)
        is_boarding = is_flat and member.role is Role.DECK and material.family in (*TIMBER_BARS, Family.BOARD)
        share = BOARDING if is_boarding else 1.0
        kind, E = TYPES.get(material.family, "Other") if share == 1 else "Other", (material.E or UNKNOWN_E) * share
        if not material.E:
            self.stand_ins[member] = f"Its stiffness is not known, and E = {E / MPA:g} MPa stands in."
        elif share < 1:
            self.stand_ins[member] = "A plate with the modulus across the grain stands in for its boards."
        elif material.family in (Family.TIMBER_FRAMING, Family.METAL_FRAMING):
            self.stand_ins[member], kind = "A plate with a lower modulus stands in for its joists or studs.", "Other"
        nu = POISSON.get(kind, 0.0)
        return self._material(
            kind,
            material.grade or material.name,
            material.unit_weight / KG,
            E,
            (material.G if share == 1 else 0) or E / (2 + 2 * nu),
        )

    def _material(self, kind: str, quality: str, mass: float, E: float, G: float) -> str:
        moduli: Cells = {"E modulus [MPa]": round(E / MPA, 1), "G modulus [MPa]": round(G / MPA, 1)}
        cells: Cells = {"Type": kind, "Quality": quality, "Unit mass [kg/m3]": round(mass), **moduli}
        return self._once("StructuralMaterial", "M", cells | {"Poisson Coefficient": POISSON.get(kind, 0.0)})

    def section(self, member: Member, section: Section) -> str:
        I_y, I_z = (section.I_z, section.I_y) if section.turned else (section.I_y, section.I_z)
        sizes: Cells = {"A [m2]": section.A, "Iy [m4]": I_y, "Iz [m4]": I_z, "It [m4]": section.I_t}
        rounded: Cells = {name: float(f"{size:.5g}") for name, size in sizes.items()}
        return self._once(
            "StructuralCrossSection",
            "CS",
            {"Material": self.material(member), **self._shape(member, section), **rounded},
        )

    def link(self) -> str:
        sizes: Cells = {"A [m2]": 0.04, "Iy [m4]": 1.333e-4, "Iz [m4]": 1.333e-4, "It [m4]": 2.25e-4}
        stiff = self._material("Other", "Link", 0, 210_000 * MPA, 81_000 * MPA)
        return self._once(
            "StructuralCrossSection", "CS", {"Material": stiff, **_parametric("Rectangle", 0.2, 0.2), **sizes}
        )

    def _shape(self, member: Member, section: Section) -> Cells:
        if section.form is Form.RECTANGLE:
            return _parametric("Rectangle", section.h, section.b)
        if section.form is Form.CIRCLE:
            return _parametric("Circle", section.h)
        if (p := section.profile) and p.form in FORM_CODES:
            if p.name in self._catalogue:
                return {
                    "Cross-section type": "Manufactured",
                    "Profile": p.name.replace(" ", ""),
                    "Form code": FORM_CODES[p.form],
                }
            return {
                Form.I_SHAPE: _parametric("I rolled", p.h, p.b, p.t_f, p.t_w, p.r),
                Form.BOX: _parametric("Tube", p.h, p.b, p.t_w, p.r_outer, p.r),
                Form.TUBE: _parametric("Pipe", p.h, p.t_w),
                Form.ANGLE: _parametric("Angle", p.h, p.b, p.t_w, p.r, p.r_outer),
                Form.CHANNEL: _parametric("Channel", p.h, p.b, p.t_f, p.t_w, p.r),
                Form.TEE: _parametric("T Section", p.h, p.b, p.t_f, p.t_w),
            }[p.form]
        self.stand_ins[member] = (
            f"A rectangle of the same area and stiffness stands in for its section, {section.name}."
        )
        h = sqrt(12 * section.I_y / section.A)
        return _parametric("Rectangle", h, section.A / h)


def _parametric(shape: str, *sizes: float) -> Cells:
    return {
        "Cross-section type": "Parametric",
        "Shape": shape,
        "Parameters [mm]": listed(round(each / MM, 1) for each in sizes),
    }
