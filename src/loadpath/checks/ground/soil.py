"""The soil under a foundation, as far as the project file states it and the checks use it."""

from collections.abc import Iterator

from loadpath.checks.basis import Basis
from loadpath.checks.subject import Subject
from loadpath.model.conditions import Assumption, Note, Question
from loadpath.project import keys
from loadpath.records import record
from loadpath.units import MM, MPA

SAND = "The ground is taken as sand with a friction angle of {assumed:g} degrees."
DRAINED = Question(keys.SOIL_FRICTION, None, "The drained resistance is taken not to govern.")
DRY = Question(keys.WATER_DEPTH, 20.0, "The ground water is taken to lie well below the base.")
SETTLEMENT = Assumption(
    keys.SOIL_STIFFNESS, None, "Frost is not checked, nor is settlement without the soil's stiffness."
)


@record(eq=True, kw_only=True)
class Soil:
    """What has no effect on the foundation is left as None or 0."""

    allowable_pressure: float | None
    friction_angle_deg: float | None
    """None where it is undrained alone."""
    is_usual_sand: bool
    """Whether the friction angle is assumed."""
    cohesion: float
    undrained_strength: float | None
    unit_weight: float
    water_depth: float | None
    stiffness: float | None = None
    greatest_settlement: float = 0.0

    @property
    def is_stated(self) -> bool:
        return bool(self.allowable_pressure) or not self.is_usual_sand

    def notes(self, slides: bool) -> Iterator[Note]:
        if self.is_usual_sand and (slides or not self.allowable_pressure):
            yield Question(keys.SOIL_FRICTION, self.friction_angle_deg, SAND)
        if self.allowable_pressure:
            return
        if self.friction_angle_deg is None:
            yield DRAINED
        elif self.water_depth is None:
            yield DRY
        if not self.stiffness:
            yield SETTLEMENT


@record(eq=True, kw_only=True)
class Subsoil:
    """The soil, and where in it a base lies."""

    basis: Basis
    soil: Soil
    depth: float
    """Of the earth that weighs on the ground beside the base."""
    below_ground: float
    """From ground level, which the depth of the water is measured from."""
    face: float = 0.0
    """The height of its side, if the soil in front of that is counted on."""


def subsoil_of(subject: Subject, depth: float, *, pushed: bool, covered: bool = False) -> Subsoil:
    """`pushed` is whether it takes horizontal load, and `covered` whether earth on it is weighed."""
    below_ground = subject.building.ground_level - subject.member.shape.z_min
    shape, is_passive = subject.member.shape, pushed and subject.settings[keys.PASSIVE]
    soil, face = _soil_of(subject, pushed, covered or is_passive), (shape.z_max - shape.z_min) * is_passive
    return Subsoil(basis=subject.basis, soil=soil, depth=depth, below_ground=below_ground, face=face)


def _soil_of(subject: Subject, pushed: bool, covered: bool) -> Soil:
    """An allowable pressure takes the place of the strengths in bearing, which leaves them only sliding."""
    settings = subject.settings
    allowed, E_m = settings[keys.ALLOWABLE_PRESSURE], settings[keys.SOIL_STIFFNESS]
    needs_strength = pushed or not allowed
    c_u = settings[keys.UNDRAINED_STRENGTH] if needs_strength else None
    usual = subject.rules.annex.footings.usual_ground.friction_angle_deg
    is_drained = needs_strength and (settings.states(keys.SOIL_FRICTION) or not c_u)
    phi = settings.resolve(keys.SOIL_FRICTION, assumed=usual) if is_drained else None
    return Soil(
        allowable_pressure=allowed,
        friction_angle_deg=phi.value if phi else None,
        is_usual_sand=bool(phi and phi.is_assumed),
        cohesion=settings[keys.SOIL_COHESION] if is_drained and not allowed else 0.0,
        undrained_strength=c_u,
        unit_weight=settings[keys.SOIL_WEIGHT] if covered or not allowed else 0.0,
        water_depth=settings[keys.WATER_DEPTH] if is_drained else None,
        stiffness=E_m and E_m * MPA,
        greatest_settlement=settings[keys.GREATEST_SETTLEMENT] * MM if E_m else 0.0,
    )
