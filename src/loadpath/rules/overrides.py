"""The parts of a project file that can only be judged against the rules."""

from loadpath.errors import InputError
from loadpath.model.materials import Family
from loadpath.project import keys
from loadpath.project.file import Project, Stated
from loadpath.project.values import PLYWOOD, Connection
from loadpath.rules.grades import Grade, TimberGrade, suits
from loadpath.rules.loading import Rules
from loadpath.rules.section_names import ALLOWED_FORMS, section_named

ALWAYS = ("fastener", "layout", "diameter_mm", "f_u_MPa", "plate_mm", "end_distance_mm")
ONLY_FOR = {
    "effective_diameter_mm": ("screw",),
    "withdrawal_kN": ("screw",),
    "washer_mm": ("bolt",),
    "length_mm": ("nail", "screw", "dowel"),
}
FASTENERS_IN = {
    "gussets": ("nail", "screw"),
    "steel_side": ("nail", "screw", "bolt"),
    "steel_sides": ("bolt",),
    "steel_middle": ("bolt", "dowel"),
}


def validate_overrides(project: Project, rules: Rules) -> None:
    """Refuses an unknown grade, material, section or connection, and a grade that the material cannot have."""
    names: list[str] = []
    velocity, terrain = rules.annex.wind.velocity, project.stated.get(keys.TERRAIN)
    if terrain is not None and velocity.terrain_named(terrain) is None:
        raise InputError(f"{keys.TERRAIN.path}: must be one of {', '.join(velocity.terrain)}, not {terrain!r}")
    for number, entry in enumerate(project.stated.get(keys.CONNECTIONS, ()), start=1):
        if fault := f"name: {entry.name!r} is given twice" if entry.name in names else _connection_fault(entry, rules):
            raise InputError(f"connection[{number}].{fault}")
        names.append(entry.name)
    for number, member in enumerate(project.stated.get(keys.NEW_MEMBERS, ()), start=1):
        if fault := unknown_name({keys.SECTION: member.section, keys.GRADE: member.grade}, rules):
            raise InputError(f"new_member[{number}].{fault}")
    for override in project.overrides:
        for number, layer in enumerate(override.stated.get(keys.LAYERS, ()), start=1):
            if rules.vocabulary.material_in(layer.material) is None and not (layer.lambda_W_mK and layer.mu):
                fault = f"{layer.material!r} is not known; name a known material, or give lambda_W_mK and mu"
                raise InputError(f"override[{override.number}].layers[{number}].material: {fault}")
        if fault := unknown_name(override.stated, rules) or _unknown_connection(override.stated, names):
            raise InputError(f"override[{override.number}].{fault}")


def _unknown_connection(stated: Stated, names: list[str]) -> str | None:
    for key, spacing in keys.NAMING_A_CONNECTION.items():
        if (name := stated.get(key)) is not None and name not in names:
            known = f"the connections are {', '.join(map(repr, names))}"
            return f"{key.name}: {name!r} is not known; {known if names else 'describe it in a [[connection]] table'}"
        if name is not None and spacing and spacing not in stated:
            return f"{spacing.name}: is required with {key.name}"
    return None


def unknown_name(stated: Stated, rules: Rules) -> str | None:
    """What is wrong with the section, material and grade of one override. It starts with the key."""
    if (name := stated.get(keys.SECTION)) is not None and section_named(name, rules) is None:
        return f"section: {name!r} is not known; give {ALLOWED_FORMS}"
    material = grade = None
    if (name := stated.get(keys.MATERIAL)) is not None:
        material = rules.vocabulary.material_in(name)
        if material is None:
            if rules.grade_named(name):
                return f"material: {name!r} is a grade; give it as grade"
            materials = rules.vocabulary.materials.values()
            known = "; ".join(entry.name for entry in materials if entry.family is not Family.UNKNOWN)
            return f"material: {name!r} is not known; the materials are {known}"
    if (name := stated.get(keys.GRADE)) is not None:
        grade = rules.grade_named(name)
        if grade is None:
            return f"grade: {name!r} is not known; the grades are {', '.join(rules.grades)}"
    if material and grade and not _can_have(material.family, grade):
        return f"grade: {grade.name} is not a grade of {material.name}"
    return None


def _can_have(family: Family, grade: Grade) -> bool:
    """Timber may be any timber product, but glulam and LVL are only themselves."""
    return grade.family is family if family in (Family.GLULAM, Family.LVL) else suits(grade, family)


def _connection_fault(entry: Connection, rules: Rules) -> str | None:
    """Starts with the key."""
    given = entry.model_fields_set
    if entry.capacity_kN is not None:
        extra = sorted(given - {"name", "capacity_kN"})
        return f"{extra[0]}: cannot be given with capacity_kN, which is the whole connection's" if extra else None
    required = dict.fromkeys(ALWAYS, "unless capacity_kN is given") | {
        key: why
        for key, needed, why in (
            ("length_mm", entry.pointed, f"for a {entry.fastener}"),
            ("effective_diameter_mm", entry.fastener == "screw", "for a screw"),
            ("plate_grade", not entry.steel, "for timber side pieces"),
            ("spacing_mm", entry.per_row > 1, "when per_row is more than 1"),
            ("row_spacing_mm", entry.rows > 1, "when rows is more than 1"),
        )
        if needed
    }
    faults = [f"{key}: is required {why}" for key, why in required.items() if key not in given]
    faults += [
        f"{key}: is not a key of a {entry.fastener}"
        for key, kinds in ONLY_FOR.items()
        if key in given and entry.fastener not in kinds
    ]
    return faults[0] if faults else _mismatch(entry, rules)


def _mismatch(entry: Connection, rules: Rules) -> str | None:
    if entry.fastener not in (kinds := FASTENERS_IN.get(str(entry.layout), (entry.fastener,))):
        return f"layout: {entry.layout} takes a {' or '.join(map(str, kinds))}, not a {entry.fastener}"
    if entry.effective_diameter_mm > entry.diameter_mm:
        return "effective_diameter_mm: must be at most diameter_mm"
    if entry.plate_grade is None:
        return None
    if entry.steel:
        return "plate_grade: is only for timber side pieces"
    if entry.plate_grade == PLYWOOD:
        return None if entry.pointed else "plate_grade: plywood takes a nail or a screw"
    if not isinstance(rules.grade_named(entry.plate_grade), TimberGrade):
        return f"plate_grade: {entry.plate_grade!r} is not known; the grades are {', '.join(rules.timber_grades)}"
    return None
