"""The registry of checks. Each module enters its own, and every record in the results is made by an entry."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from types import MappingProxyType

from loadpath.checks.record import Outcome, Term, shown
from loadpath.checks.remedies import MORE_SUPPORT, Remedy
from loadpath.results import Check


class Demand(Enum):
    """What a member can have to answer for."""

    BENDING = auto()
    SHEAR = auto()
    PUNCHING = auto()
    COMPRESSION = auto()
    TENSION = auto()
    TORSION = auto()
    BUCKLING = auto()
    LATERAL_BUCKLING = auto()
    BEARING = auto()
    """The pressure in a seat."""
    NOTCH = auto()
    JOINT = auto()
    FACE_LOAD = auto()
    """Wind or earth on the face of a wall."""
    IN_PLANE = auto()
    """Horizontal load in the plane of a wall or a floor."""
    EQUILIBRIUM = auto()
    """Overturning, sliding and uplift."""
    STOREY_BRACING = auto()
    GROUND = auto()
    """The resistance of the ground under a base, or of a pile."""
    DEFLECTION = auto()
    VIBRATION = auto()
    DETAILING = auto()
    FIRE = auto()


@dataclass(frozen=True, eq=False, slots=True)
class CheckType:
    id: str
    clauses: tuple[str, ...]
    """The first is the usual one."""
    subject: str
    """What it checks, for the coverage page."""
    settles: frozenset[Demand]
    """Empty for an entry that only ever says why a member is not checked."""
    remedy: Remedy
    limits: str
    name: str
    """What it is called in "fails the ... check"."""

    def compared(
        self,
        combination: str,
        formula: str,
        effect: Term,
        resistance: Term,
        values: Iterable[Term] = (),
        *,
        clause: str = "",
        reason: str = "",
    ) -> Outcome:
        """The record of a check whose utilisation is its effect over its resistance."""
        check = Check(
            id=self.id,
            clause=clause or self.clauses[0],
            combination=combination,
            utilisation=float(effect[1] / resistance[1]),
            formula=formula,
            effect=shown(*effect),
            resistance=shown(*resistance),
            values=tuple(shown(*term) for term in values),
            reason=reason,
        )
        return Outcome((check,))

    def not_run(self, reason: str, *, clause: str = "") -> Outcome:
        return Outcome((Check(id=self.id, clause=clause or self.clauses[0], reason=reason),))

    def made(self, check: Check) -> bool:
        return check.id == self.id

    def among(self, checks: Iterable[Check]) -> tuple[Check, ...]:
        return tuple(filter(self.made, checks))


_ENTRIES: dict[str, CheckType] = {}
REGISTRY: Mapping[str, CheckType] = MappingProxyType(_ENTRIES)
"""By id. It is complete once `checks.members` is imported."""


def register(
    id: str,
    clauses: str | tuple[str, ...],
    subject: str,
    *settles: Demand,
    remedy: Remedy = MORE_SUPPORT,
    limits: str = "",
    name: str = "",
) -> CheckType:
    if id in _ENTRIES:
        raise ValueError(f"{id} is registered twice")
    listed = (clauses,) if isinstance(clauses, str) else clauses
    words = name or id.partition(".")[2].replace("_", " ")
    _ENTRIES[id] = CheckType(id, listed, subject, frozenset(settles), remedy, limits, words)
    return _ENTRIES[id]


def type_of(check: Check) -> CheckType:
    return _ENTRIES.get(check.id) or legacy(check.id, check.clause)  # TRANSITIONAL


def legacy(id: str, clause: str) -> CheckType:  # TRANSITIONAL
    from fnmatch import fnmatchcase

    from loadpath.checks import remedies

    table = {
        "LONGER_BEARING_OR_PLATE": ("timber.bearing", "timber.joist_bearing", "clt.bearing"),
        "LONGER_BEARING": ("precast.bearing",),
        "PADSTONE": ("masonry.concentrated", "concrete.wall_bearing"),
        "MORE_FASTENERS": ("timber.joint*", "timber.splitting"),
        "SHALLOWER_NOTCH": ("timber.notch",),
        "STIFFER_FRAME": ("*.frame_deflection",),
        "MORE_BRACING": ("bracing.*",),
        "SHEAR_WALLS_OR_ANCHORS": ("timber.racking", "wall.*"),
        "MORE_TIE_STEEL": ("diaphragm.*",),
        "OTHER_BARS": ("concrete.bar_*", "concrete.cover", "concrete.link_spacing", "*.least_*"),
        "MORE_PILES": ("pile.*",),
        "DEEPER_CAP": ("footing.cap_*",),
        "CENTRED_FOOTING": ("ground.eccentricity", "ground.sliding"),
        "MORE_WEIGHT": ("ground.uplift",),
        "RAFT_OR_PILES": ("ground.*", "footing.*"),
        "COLUMN_HEAD": ("*.punching*",),
        "LINING": ("*fire*",),
        "POSTS_OR_CROSS_WALLS": ("masonry.wind*", "masonry.earth*", "masonry.slenderness"),
        "MORE_SHEAR_WALLS": ("*.in_plane*", "*.plain_in_plane*"),
        "SHORTER_BUCKLING_LENGTH": ("*buckling", "steel.beam_column", "concrete.column"),
        "STRONGER_MATERIAL": ("*compression*", "*.tension", "*.stud_*"),
        "MORE_SUPPORT": ("*",),
    }
    remedy = next(name for name, kinds in table.items() if any(fnmatchcase(id, kind) for kind in kinds))
    demands = {
        Demand.FIRE: ".fire_" in id,
        Demand.BEARING: id.endswith("bearing") and id[:7] != "ground.",
        Demand.GROUND: id.startswith("ground."),
        Demand.LATERAL_BUCKLING: id == "steel.lateral_buckling",
        Demand.STOREY_BRACING: id == "bracing.storey",
    }
    return CheckType(
        id, (clause,), "", frozenset(k for k, v in demands.items() if v), getattr(remedies, remedy), "", ""
    )


# Not run: the member is beyond what the checks of its material cover.
TIMBER_UNCHECKED = register("timber.resistance", "EN 1995-1-1", "Timber that cannot be checked")
CONCRETE_UNCHECKED = register("concrete.resistance", "EN 1992-1-1", "Concrete that cannot be checked")
STEEL_UNCHECKED = register(
    "steel.resistance",
    ("EN 1993-1-1", "EN 1993-1-1 5.5"),
    "Steel that cannot be checked",
    limits="Class 4 is not checked",
)
MASONRY_UNCHECKED = register("masonry.resistance", "EN 1996-1-1", "Masonry that cannot be checked")
MATERIAL_UNCHECKED = register("material.resistance", "EN 1990 6.4.2", "A material that is unknown or not structural")
OWN_FAULT = register("loadpath.fault", "EN 1990 6.4.2", "A member on which loadpath itself failed")
